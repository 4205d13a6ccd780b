"""TimedPetriNetEditor's JSON. In an event graph, each place is one arc between two transitions."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

from sunflower_core.errors import InputError
from sunflower_core.formats.events.timed_arcs import TimedArc, timed_entries
from sunflower_core.formats.graphs.positions import coordinates, fitted
from sunflower_core.formats.names import clean_name, made_distinct
from sunflower_core.formats.objects.json_text import decoded, name_text
from sunflower_core.formats.options import Parsed, ReadOptions, Sketch, choose_part, listing
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.entries import refuse_entry
from sunflower_core.plurals import counted

_Fields = dict[str, Any]


@dataclass
class _Place:
    title: str
    tokens: str
    inputs: list[tuple[str, Any]] = field(default_factory=list)  # transitions, with durations
    outputs: list[str] = field(default_factory=list)


def read(text: str, options: ReadOptions) -> Parsed:
    root = decoded(text)
    nets = _objects(root, "nets") if isinstance(root, dict) and "nets" in root else [root]
    if not nets or not isinstance(nets[0], dict):
        raise InputError("it holds no net")
    names = made_distinct(
        clean_name(name_text(net.get("name"))) or f"net {number}"
        for number, net in enumerate(nets, 1)
    )
    parts = {name: partial(_net, net) for name, net in zip(names, nets, strict=True)}
    return choose_part(parts, names[:1], options, "net")


def _objects(holder: _Fields, key: str) -> list[_Fields]:
    items = holder.get(key, [])
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise InputError(f"“{key}” must be a list of objects")
    return items


def _by_id(net: _Fields, key: str, letter: str) -> dict[str, _Fields]:
    found: dict[str, _Fields] = {}
    for number, item in enumerate(_objects(net, key), 1):
        if item.get("id") is None:
            raise InputError(f"item {number} of “{key}” has no id")
        if found.setdefault(name := letter + name_text(item["id"]), item) is not item:
            raise InputError(f"two {key} have the id “{name[1:41]}”")
    return found


def _caption(key: str, item: _Fields) -> str:
    return clean_name(name_text(item.get("caption"))) or key


def _place(key: str, item: _Fields) -> _Place:
    caption = _caption(key, item)
    title = f"place {key[:40]}" + (f" (“{caption[:60]}”)" if caption != key else "")
    return _Place(title, name_text(item.get("tokens", "0")))


def _net(net: _Fields, _: ReadOptions) -> Parsed:
    transitions = _by_id(net, "transitions", "T")
    places = [*_connected_places(net, transitions)]
    if not transitions:
        raise InputError("the net has no transitions")
    _require_event_graph(places)
    node_of = {key: node for node, key in enumerate(transitions)}
    arcs: list[TimedArc] = []
    for place in places:
        (source, duration), target = place.inputs[0], place.outputs[0]
        if duration is None:
            raise InputError(f"{place.title}: the arc from {source} has no duration; give it one")
        arcs.append((node_of[source], node_of[target], name_text(duration), place.tokens))
    captions = [_caption(key, item) for key, item in transitions.items()]
    names, notes = made_distinct(captions), []
    if names != captions:
        notes.append("Some transitions have the same caption, and a number tells them apart.")
    entries = timed_entries(tuple(names), arcs, lambda arc: places[arc].title, notes)
    if (negative := entries.values < 0).any():
        refuse_entry(
            entries, int(negative.argmax()), "a duration cannot be negative in this format"
        )
    points = {
        node: point
        for node, item in enumerate(transitions.values())
        if (point := coordinates(item.get("x"), item.get("y")))
    }
    return Parsed(entries, algebra=Algebra.MAX_PLUS, sketch=Sketch(fitted(points)))


def _connected_places(net: _Fields, transitions: dict[str, _Fields]) -> list[_Place]:
    """With an empty place for each arc that joins two transitions directly."""
    places = {key: _place(key, item) for key, item in _by_id(net, "places", "P").items()}
    implied = []
    for number, arc in enumerate(_objects(net, "arcs"), 1):
        source, target = name_text(arc.get("from")), name_text(arc.get("to"))
        for end in source, target:
            if end not in places and end not in transitions:
                cause = f"“{end[:40]}” is no place or transition; name one by its id, as P0 or T0"
                raise InputError(f"arc {number}: {cause}")
        start = source, arc.get("duration")
        if source in places and target in places:
            raise InputError(f"arc {number}: it joins two places, {source[:40]} and {target[:40]}")
        if source in places:
            places[source].outputs.append(target)
        elif target in places:
            places[target].inputs.append(start)
        else:
            implied.append(_Place(f"arc {number} ({source}→{target})", "0", [start], [target]))
    return [*places.values(), *implied]


def _require_event_graph(places: list[_Place]) -> None:
    odd = [place for place in places if (len(place.inputs), len(place.outputs)) != (1, 1)]
    if not odd:
        return
    first, others = odd[0], [place.title.removeprefix("place ") for place in odd[1:]]
    arcs = f"{counted(len(first.inputs), 'arc')} in and {len(first.outputs):,} out"
    also = f"; the same goes for {listing(others, 5)}" if others else ""
    raise InputError(
        f"the net is not an event graph: {first.title} has {arcs}, "
        f"and a place must have exactly one of each{also}"
    )

"""SDF3's XML: actors with execution times, and channels with rates and initial tokens."""

from dataclasses import replace

import numpy as np

from sunflower_core.errors import Doubt, InputError
from sunflower_core.formats.events.firings import Channel, expanded, repetitions
from sunflower_core.formats.events.timed_arcs import durations
from sunflower_core.formats.names import clean_name, made_distinct
from sunflower_core.formats.options import Parsed, ReadOptions, listing
from sunflower_core.formats.xml_events import Element, elements, text_pieces
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.weights import MOST_TOKENS, parse_tokens
from sunflower_core.plurals import counted

_OTHER_MODELS = {"csdf": "cyclo-static", "sadf": "scenario-aware", "fsmsadf": "scenario-aware"}


def read(text: str, options: ReadOptions) -> Parsed:
    root = next(iter(list(elements(text_pieces(text), {"sdf3"}))), None)
    if root is None:
        raise InputError("it has no <sdf3> element")
    actors: dict[str, Element] = {}
    graph, notes = _only_graph(root), list[str]()
    for actor in graph.children("actor"):
        if actors.setdefault(name := actor.required("name"), actor) is not actor:
            raise InputError(f"line {actor.line}: two actors have the name “{name[:40]}”")
    if not actors:
        raise InputError(f"line {graph.line}: the graph has no actors")
    channels = _channels(graph, actors, notes)
    counts = repetitions(len(actors), channels)
    sources, targets, tokens = expanded(counts, channels)
    timed = _execution_times(root, list(actors), notes)
    times = durations(
        ["0" if each is None else each.required("time").strip() for each in timed],
        lambda actor: f"line {(timed[actor] or graph).line}",
    )
    if max(counts) > 1:
        notes.append(
            f"The graph is multirate: one iteration of its {len(actors):,} actors has "
            f"{sum(counts):,} firings, numbered #1, #2, … Each is a node, and μ is the time of "
            "one iteration."
        )
    # A channel takes as long as the actor that fills it.
    actor_of = np.repeat(np.arange(len(actors)), counts)
    entries = times.entries(
        _firing_names(actors, counts), sources, targets, actor_of[sources], notes
    )
    return Parsed(replace(entries, tokens=tokens), algebra=Algebra.MAX_PLUS)


def _only_graph(root: Element) -> Element:
    model = root.attributes.get("type", "sdf").strip().lower()
    # With one phase to each actor, a cyclo-static graph is synchronous.
    phases = (port.attributes.get("rate", "") for port in root.descendants("port"))
    times = (each.attributes.get("time", "") for each in root.descendants("executionTime"))
    graphs = [*root.descendants("sdf"), *root.descendants("csdf")]
    one_phase = graphs and not any("," in each or "*" in each for each in (*phases, *times))
    if model != "sdf" and not (model == "csdf" and one_phase):
        kind = f"{_OTHER_MODELS[model]} ({model})" if model in _OTHER_MODELS else f"“{model[:40]}”"
        raise InputError(f"it is a {kind} model; only synchronous dataflow (sdf) can be read")
    if not graphs:
        raise InputError("it is an SDF3 file with no application graph: there is no <sdf> in it")
    if len(graphs) > 1:
        raise InputError(f"line {graphs[1].line}: a second graph starts; keep one to a file")
    return graphs[0]


def _channels(graph: Element, actors: dict[str, Element], notes: list[str]) -> list[Channel]:
    number_of = {name: number for number, name in enumerate(actors)}
    ports = {
        (name, port.required("name")): port
        for name, actor in actors.items()
        for port in actor.children("port")
    }
    channels, external = [], 0
    for channel in graph.children("channel"):
        if {"srcInput", "dstOutput"} & channel.attributes.keys():
            external += 1
            continue
        title = f"line {channel.line}, channel “{channel.attributes.get('name', '')[:40]}”"
        ends, rates = [], []
        for end, direction in ("src", "out"), ("dst", "in"):
            actor, name = channel.required(f"{end}Actor"), channel.required(f"{end}Port")
            if actor not in actors:
                raise InputError(f"{title}: there is no actor “{actor[:40]}”")
            port = ports.get((actor, name))
            if port is None or port.attributes.get("type", direction).lower() != direction:
                raise InputError(f"{title}: “{actor[:40]}” has no {direction} port “{name[:40]}”")
            ends.append(number_of[actor])
            rates.append(_rate(port))
        try:
            tokens = parse_tokens(channel.attributes.get("initialTokens", "0"))
        except InputError as error:
            raise error.at(title) from None
        channels.append(Channel(title, ends[0], ends[1], rates[0], rates[1], tokens))
    if external:
        left = counted(external, "channel")
        notes.append(f"The graph's inputs and outputs lie on no circuit: {left} left out.")
    return channels


def _rate(port: Element) -> int:
    text = port.required("rate").strip()
    if not (text.isdecimal() and len(text) < 30 and 1 <= int(text) <= MOST_TOKENS):
        cause = f"a rate is a whole number from 1 to {MOST_TOKENS:,}, not “{text[:40]}”"
        raise InputError(f"line {port.line}: {cause}")
    return int(text)


def _execution_times(root: Element, actors: list[str], notes: list[str]) -> list[Element | None]:
    """As SDF3 has it: the last processor with a `default` attribute, whatever that says."""
    times: dict[str, Element | None] = dict.fromkeys(actors)
    ambiguous = []
    for properties in root.descendants("actorProperties"):
        if (actor := properties.required("actor")) not in times:
            raise InputError(f"line {properties.line}: there is no actor “{actor[:40]}”")
        defaults = [p for p in properties.children("processor") if "default" in p.attributes]
        if defaults:
            times[actor] = next(defaults[-1].children("executionTime"), None)
        ambiguous += [actor] * (len(defaults) > 1)
    if ambiguous:
        rule = "Of several default processors the last gives the time, as in SDF3"
        notes.append(f"{rule}: {listing(ambiguous, 6)}.")
    if untimed := [actor for actor, time in times.items() if time is None]:
        rule = "An actor with no time on a default processor takes 0, as in SDF3"
        notes.append(Doubt(f"{rule}: {listing(untimed, 6)}. Give each an executionTime."))
    return list(times.values())


def _firing_names(actors: dict[str, Element], counts: list[int]) -> tuple[str, ...]:
    stems = [clean_name(name) or "actor" for name in actors]
    return tuple(
        made_distinct(
            stem if count == 1 else f"{stem}#{firing}"
            for stem, count in zip(stems, counts, strict=True)
            for firing in range(1, count + 1)
        )
    )

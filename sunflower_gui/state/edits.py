"""Every change that can be made to a document, each as a function that gives a new one.

A node or an arc that is there before and after keeps its identity.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import compress, count, filterfalse
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Point
from sunflower_core.model.graph import Graph, Indices, NumberedNames, Numerals, Pair
from sunflower_core.model.identity import ArcId
from sunflower_core.model.weights import checked_entry, parse_weight, split_weights, weight_text
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.phrases import is_rounded

LONGEST_NAME = 200

_MOST_SPELLED = 10_000  # numbered names that a deletion writes out


def empty_document(algebra: Algebra) -> Document:
    return Document(Graph.from_arcs((), algebra, {}))


def entry_text(graph: Graph, cell: Pair) -> str:
    arc = graph.find_arc(*cell)
    return "" if arc is None else arc_text(graph, arc)


def arc_text(graph: Graph, arc: int) -> str:
    """A weight as it is shown, or in full where that is rounded: for a field to edit it in."""
    number = weight_number(graph, arc)
    return weight_text(graph.weight(arc)) if is_rounded(number) else str(number).replace("−", "-")


def typed_weight(text: str, algebra: Algebra) -> Fraction:
    """For an arc, which must stay an arc."""
    if (weight := typed_entry(text, algebra)) is None:
        meaning = f"{text.strip()} means no arc in {algebra}" if text.strip() else "it is empty"
        raise InputError(f"an arc needs a weight, and {meaning}")
    return weight


def typed_entry(text: str, algebra: Algebra) -> Fraction | None:
    """A matrix entry as typed, with None for no arc."""
    return checked_entry(parse_weight(text), algebra)


def with_entries(document: Document, changes: Mapping[Pair, Fraction | None]) -> Document:
    """None removes the arcs between two nodes. A weight cannot stand for parallel ones."""
    graph, weights, gone, added = document.graph, {}, list[int](), {}
    for ends, weight in changes.items():
        arcs = graph.arcs_between(*ends)
        if weight is None:
            gone += arcs
        elif arcs:
            require_one_arc_each(graph, [ends])
            weights[arcs[0]] = weight
        else:
            added[ends] = weight
    new = Graph.from_arcs(graph.names, graph.algebra, added)
    return with_arcs_of(without_arcs(with_weights(document, weights), gone), new)


def require_one_arc_each(graph: Graph, cells: Iterable[Pair]) -> None:
    for cell in cells if graph.has_parallel_arcs else ():
        if max(cell) < graph.node_count and (size := len(graph.arcs_between(*cell))) > 1:
            arcs = f"{size:,} parallel arcs {graph.path_text(cell)}"
            raise InputError(f"one entry cannot stand for the {arcs}; edit them under Arcs")


def with_weights(document: Document, weights: Mapping[int, Fraction]) -> Document:
    graph = document.graph
    weights = {arc: weight for arc, weight in weights.items() if graph.weight(arc) != weight}
    if not weights:
        return document
    values, (floats, fractions) = graph.values.copy(), split_weights(weights.values())
    values[list(weights)], exact = floats, graph.exact
    if fractions is not None or (exact is not None and exact[list(weights)].any()):
        exact = _exact_of(graph).copy()
        exact[list(weights)] = fractions
        exact = _if_any(exact) if fractions is None else exact
    return replace(document, graph=replace(graph, values=values, exact=exact))


def without_arcs(document: Document, arcs: Collection[int]) -> Document:
    if not arcs:
        return document
    keep = np.ones(document.graph.arc_count, bool)
    keep[list(arcs)] = False
    graph = document.graph.keeping_arcs(keep)
    if (exact := document.graph.exact) is not None and exact[list(arcs)].any():
        graph = replace(graph, exact=_if_any(graph.exact))
    return _pruned(document, graph)


def unused_names(graph: Graph) -> Iterator[str]:
    if isinstance(graph.names, NumberedNames):
        return map(str, count(graph.node_count + 1))
    return filterfalse(set(graph.names).__contains__, map(str, count(1)))


def with_nodes(document: Document, names: Sequence[str]) -> Document:
    """More nodes at the end, as yet without positions."""
    old = document.graph.names
    numbered = NumberedNames(len(old) + len(names))
    counts_on = isinstance(old, NumberedNames) and tuple(names) == numbered[len(old) :]
    graph = replace(
        document.graph,
        names=numbered if counts_on else (*old, *names),
        offsets=np.pad(document.graph.offsets, (0, len(names)), mode="edge"),
        node_serials=document.graph.node_serials.extended(len(names)),
    )
    return replace(document, graph=graph)


def only_nodes(document: Document, nodes: Iterable[int]) -> Document:
    return _keeping_nodes(document, _marked(document.graph, nodes))


def without_nodes(document: Document, nodes: Iterable[int]) -> Document:
    return _keeping_nodes(document, ~_marked(document.graph, nodes))


def _marked(graph: Graph, nodes: Iterable[int]) -> NDArray[np.bool_]:
    marks = np.zeros(graph.node_count, bool)
    marks[list(nodes)] = True
    return marks


def _keeping_nodes(document: Document, keep: NDArray[np.bool_]) -> Document:
    graph, kept = document.graph, np.flatnonzero(keep)
    number = np.full(graph.node_count, -1, np.int32)
    number[kept] = np.arange(len(kept))
    inner = graph.keeping_arcs(keep.repeat(np.diff(graph.offsets)) & keep[graph.targets])
    names = graph.names
    if isinstance(names, Numerals) and len(kept) > _MOST_SPELLED:
        names = names.taken(kept)
    else:
        names = tuple(compress(names, keep.tolist()))
    part = replace(
        inner,
        names=names,
        offsets=np.append(inner.offsets[kept], inner.offsets[-1:]),
        targets=number[inner.targets],
        node_serials=graph.node_serials.taken(kept),
    )
    placed = document.drawing.positions.items()
    positions = {int(number[node]): point for node, point in placed if number[node] >= 0}
    return _pruned(_drawn(document, positions=positions), part)


def checked_name(typed: str) -> str:
    name = " ".join(typed.split())
    if not name or len(name) > LONGEST_NAME:
        raise InputError(f"a name needs from 1 to {LONGEST_NAME} characters")
    return name


def renamed(document: Document, node: int, name: str) -> Document:
    names = list(document.graph.names)
    if " ".join(name.split()) == names[node]:
        return document
    if (name := checked_name(name)) in names:
        raise InputError(f"another node is called “{name}”")
    names[node] = name
    return replace(document, graph=replace(document.graph, names=tuple(names)))


def with_arcs_reversed(document: Document, arcs: Collection[int]) -> Document:
    """In a plain matrix their opposite arcs turn too, so that two entries change places."""
    graph = document.graph
    links = [ends for ends in map(graph.ends, arcs) if ends[0] != ends[1]]
    turning = sorted(
        {arc for i, j in links for e in ((i, j), (j, i)) for arc in graph.arcs_between(*e)}
    )
    if graph.tokens is not None:
        turning = [arc for arc in turning if arc in arcs]
    if not turning:
        return document
    sources, targets = graph.sources.copy(), graph.targets.copy()
    sources[turning], targets[turning] = graph.targets[turning], graph.sources[turning]
    drawing = document.turned(set(map(graph.arc_id, turning)))
    return replace(document, graph=graph.with_ends(sources, targets), drawing=drawing)


def reconnected(document: Document, arc: int, ends: Pair) -> Document:
    graph = document.graph
    if graph.ends(arc) == ends:
        return document
    if graph.tokens is None and graph.find_arc(*ends) is not None:
        raise InputError(f"there is an arc {graph.path_text(ends)} already")
    sources, targets = graph.sources.copy(), graph.targets.copy()
    sources[arc], targets[arc] = ends
    unbent = {graph.arc_id(arc): None}
    moved_arc = replace(document, graph=graph.with_ends(sources, targets))
    return with_labels_at(bent(moved_arc, unbent), unbent)


def in_algebra(document: Document, algebra: Algebra) -> Document:
    """The same arcs and weights, read in another algebra."""
    graph = document.graph
    if algebra is graph.algebra:
        return document
    if not algebra.additive and (faulty := np.flatnonzero(graph.values <= 0).tolist()):
        named = [
            f"{graph.path_text(graph.ends(arc))} ({weight_text(graph.weight(arc))})"
            for arc in faulty[:8]
        ]
        more = f" and {len(faulty) - 8:,} more" if len(faulty) > 8 else ""
        raise InputError(
            f"In max-times every weight must be above 0. In the way: {', '.join(named)}{more}."
        )
    return replace(document, graph=replace(graph, algebra=algebra))


def with_parameter(document: Document, name: str, value: object) -> Document:
    """Set a parameter to an amount, or to amounts by name. None, or no amounts, takes it away."""

    def text(amount: object) -> str:
        return weight_text(amount) if isinstance(amount, Fraction) else str(amount)

    parameters = dict(document.parameters)
    if value is None or value == {}:
        parameters.pop(name, None)
    elif isinstance(value, Mapping):
        parameters[name] = {node: text(amount) for node, amount in value.items()}
    else:
        parameters[name] = text(value)
    return replace(document, parameters=parameters)


def moved(document: Document, positions: Mapping[int, Point]) -> Document:
    return _drawn(document, positions={**document.drawing.positions, **positions})


def bent(document: Document, bends: Mapping[ArcId, float | None]) -> Document:
    """A bend of None leaves the arc to find its own way again."""
    return _drawn(document, bends=_updated(document.drawing.bends, bends))


def with_labels_at(document: Document, places: Mapping[ArcId, float | None]) -> Document:
    return _drawn(document, label_places=_updated(document.drawing.label_places, places))


def _updated(old: Mapping[ArcId, float], new: Mapping[ArcId, float | None]) -> dict[ArcId, float]:
    return {arc: value for arc, value in {**old, **new}.items() if value is not None}


def _drawn(document: Document, **changes: Any) -> Document:
    return replace(document, drawing=replace(document.drawing, **changes))


def _pruned(document: Document, graph: Graph) -> Document:
    """With a graph that has lost arcs, and without what was drawn for them."""
    drawn = *document.drawing.bends, *document.drawing.label_places
    gone = dict.fromkeys(arc for arc in drawn if graph.number_of(arc) is None)
    return with_labels_at(bent(replace(document, graph=graph), gone), gone)


def with_arcs_of(document: Document, other: Graph, start: int = 0) -> Document:
    """New arcs like those of `other`, whose nodes count from `start`."""
    graph = document.graph
    if not other.arc_count:
        return document
    tails, heads = other.sources + start, other.targets + start
    places = _places_for(graph, tails, heads)
    tokens = exact = None
    if graph.exact is not None or other.exact is not None:
        exact = np.insert(_exact_of(graph), places, _exact_of(other))
    if graph.tokens is not None or other.tokens is not None:
        tokens = np.insert(tokens_of(graph), places, tokens_of(other))
    both = Graph(
        graph.names,
        graph.algebra,
        graph.offsets + tails.searchsorted(np.arange(len(graph.offsets))).astype(np.int32),
        np.insert(graph.targets, places, heads),
        np.insert(graph.values, places, other.values),
        exact,
        tokens,
        graph.node_serials,
        graph.arc_serials.inserting(places),
    )
    return replace(document, graph=both)


def _places_for(graph: Graph, tails: Indices, heads: Indices) -> NDArray[np.intp]:
    """Find where arcs belong that are in order: after any parallel ones."""
    first, last = graph.offsets[[tails[0], tails[-1] + 1]]
    size = np.int64(graph.node_count)
    keys = graph.sources[first:last] * size + graph.targets[first:last]
    places: NDArray[np.intp] = first + keys.searchsorted(tails * size + heads, "right")
    return places


def tokens_of(graph: Graph) -> NDArray[np.int32]:
    return np.ones(graph.arc_count, np.int32) if graph.tokens is None else graph.tokens


def _exact_of(graph: Graph) -> NDArray[np.object_]:
    return np.full(graph.arc_count, None) if graph.exact is None else graph.exact


def _if_any(exact: NDArray[np.object_] | None) -> NDArray[np.object_] | None:
    return exact if exact is not None and exact.astype(bool).any() else None

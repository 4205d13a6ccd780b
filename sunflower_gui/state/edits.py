"""Every change that can be made to a graph, each as a function from a graph to a new one."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Drawing, Graph, Pair, Point
from sunflower_core.model.weights import parse_weight, split_weights, weight_text
from sunflower_core.numbers.arithmetic import entry_number
from sunflower_core.plurals import counted

_LONGEST_NAME = 200


def empty_graph(algebra: Algebra) -> Graph:
    return Graph.from_arcs((), algebra, {})


def entry_text(graph: Graph, cell: Pair) -> str:
    """An entry as it is shown, or in full where that is rounded: for a field to edit it in."""
    weight, shown = graph.entry(*cell), str(entry_number(graph, *cell))
    if weight is None:
        return ""
    return weight_text(weight) if shown.startswith("≈") else shown.replace("−", "-")


def typed_entry(text: str, algebra: Algebra) -> Fraction | None:
    """A matrix entry as typed, with None for no arc."""
    return checked_entry(parse_weight(text), algebra)


def checked_entry(weight: Fraction | float | None, algebra: Algebra) -> Fraction | None:
    if weight is None or weight == algebra.zero or weight == -algebra.sign * np.inf:
        return None
    if not isinstance(weight, Fraction):
        raise InputError(f"{'∞' if weight > 0 else '−∞'} is not a weight in {algebra}")
    if weight < 0 and not algebra.additive:
        raise InputError("a weight cannot be negative in max-times; max-plus allows it")
    return weight


def with_entries(graph: Graph, changes: Mapping[Pair, Fraction | None]) -> Graph:
    changes = {arc: weight for arc, weight in changes.items() if graph.entry(*arc) != weight}
    if not changes:
        return graph
    keep = np.ones(graph.arc_count, bool)
    keep[[arc for ends in changes if (arc := graph.find_arc(*ends)) is not None]] = False
    added = {arc: weight for arc, weight in changes.items() if weight is not None}
    values, exact = split_weights(added.values())
    if exact is not None or graph.exact is not None:
        old = np.full(keep.sum(), None) if graph.exact is None else graph.exact[keep]
        exact = np.concatenate([old, np.full(len(added), None) if exact is None else exact])
    changed = Graph.from_arrays(
        graph.names,
        graph.algebra,
        np.append(graph.sources[keep], [i for i, _ in added]),
        np.append(graph.targets[keep], [j for _, j in added]),
        np.append(graph.values[keep], values),
        exact if exact is not None and exact.astype(bool).any() else None,
    )
    bends = {
        arc: bend for arc, bend in graph.drawing.bends.items() if arc in added or arc not in changes
    }
    return replace(changed, drawing=Drawing(graph.drawing.positions, bends))


def unused_names(graph: Graph) -> Iterator[str]:
    taken = set(graph.names)
    return (name for name in map(str, count(1)) if name not in taken)


def with_nodes(graph: Graph, names: Sequence[str]) -> Graph:
    """More nodes at the end, as yet without positions."""
    offsets = np.pad(graph.offsets, (0, len(names)), mode="edge")
    arcs = offsets, graph.targets, graph.values, graph.exact
    return Graph((*graph.names, *names), graph.algebra, *arcs, graph.drawing)


def only_nodes(graph: Graph, nodes: Iterable[int]) -> Graph:
    kept = sorted(nodes)
    number = np.full(graph.node_count, -1)
    number[kept] = np.arange(len(kept))
    tails, heads = number[graph.sources], number[graph.targets]
    inside = (tails >= 0) & (heads >= 0)
    names = tuple(graph.names[node] for node in kept)
    exact = None if graph.exact is None else graph.exact[inside]
    part = Graph.from_arrays(
        names, graph.algebra, tails[inside], heads[inside], graph.values[inside], exact
    )
    return replace(part, drawing=_renumbered(graph.drawing, dict(zip(kept, count()))))


def joined(graph: Graph, other: Graph) -> Graph:
    """`other` beside `graph`, under new names where its own are taken."""
    taken, start = set(graph.names), graph.node_count
    fresh = (name for name in unused_names(graph) if name not in other.names)
    names = [next(fresh) if name in taken else name for name in other.names]
    weights = in_algebra(other, graph.algebra).weights()
    both = with_entries(
        with_nodes(graph, names), {(i + start, j + start): w for (i, j), w in weights.items()}
    )
    added = _renumbered(other.drawing, {node: node + start for node in range(other.node_count)})
    return bent(moved(both, added.positions), added.bends)


def renamed(graph: Graph, node: int, name: str) -> Graph:
    name, names = " ".join(name.split()), list(graph.names)
    if name == names[node]:
        return graph
    if not name or len(name) > _LONGEST_NAME:
        raise InputError(f"a name needs from 1 to {_LONGEST_NAME} characters")
    if name in names:
        raise InputError(f"another node is called “{name}”")
    names[node] = name
    return replace(graph, names=tuple(names), description="", reread=None)


def with_arcs_reversed(graph: Graph, arcs: Collection[Pair]) -> Graph:
    """Where the opposite arc exists too, the two exchange their weights."""
    both_ways = [ends for i, j in arcs if i != j for ends in ((i, j), (j, i))]
    flipped = with_entries(graph, {(i, j): graph.entry(j, i) for i, j in both_ways})
    old = graph.drawing.bends
    bends = {(i, j): -old[j, i] if (j, i) in old else None for i, j in both_ways}
    return graph if flipped is graph else bent(flipped, bends)


def transposed(graph: Graph) -> Graph:
    return replace(graph.transposed(), description="")


def in_algebra(graph: Graph, algebra: Algebra) -> Graph:
    """The same arcs and weights, read in another algebra."""
    if algebra is graph.algebra:
        return graph
    if not algebra.additive and (faulty := np.flatnonzero(graph.values <= 0).tolist()):
        named = [
            f"{graph.path_text(graph.ends(arc))} ({weight_text(graph.weight(arc))})"
            for arc in faulty[:8]
        ]
        more = f" and {len(faulty) - 8:,} more" if len(faulty) > 8 else ""
        raise InputError(
            f"In max-times every weight must be above 0. In the way: {', '.join(named)}{more}."
        )
    notes = []
    if graph.zeros_dropped and algebra.additive:
        notes.append(
            f"Read in max-times, the file lost {counted(graph.zeros_dropped, 'zero')}, as 0 is no "
            f"arc there. If they are arcs, read it in {algebra} with File > Open with Options."
        )
    return replace(graph, algebra=algebra, description="", notes=tuple(notes), reread=None)


def moved(graph: Graph, positions: Mapping[int, Point]) -> Graph:
    return replace(
        graph, drawing=Drawing({**graph.drawing.positions, **positions}, graph.drawing.bends)
    )


def bent(graph: Graph, bends: Mapping[Pair, float | None]) -> Graph:
    """A bend of None leaves the arc to find its own way again."""
    merged = {
        arc: bend for arc, bend in {**graph.drawing.bends, **bends}.items() if bend is not None
    }
    return replace(graph, drawing=Drawing(graph.drawing.positions, merged))


def _renumbered(drawing: Drawing, number: Mapping[int, int]) -> Drawing:
    return Drawing(
        {number[node]: point for node, point in drawing.positions.items() if node in number},
        {
            (number[i], number[j]): bend
            for (i, j), bend in drawing.bends.items()
            if i in number and j in number
        },
    )

"""Searches that look only at which arcs there are."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.classes import NodeGroups
from sunflower_core.model.graph import Circuit, Floats, Graph, Indices
from sunflower_core.solver.compiled.jit import kernel, signed, subroutine, unsigned
from sunflower_core.solver.compiled.prefetch import prefetch
from sunflower_core.solver.compiled.tokens import copy_tokens

# Numba tests every signed index for wrapping round, which slows the inner loops.
Unsigned = NDArray[np.uint32]

_CLOSES = -2
_MOST_SWEEPS = 3
LEAD = 8  # how many steps before its use memory is asked for


class Rows(NamedTuple):
    """Node i has the arcs `offsets[i]` to `offsets[i + 1]`, with these ends, weights, tokens.

    Where only the structure matters, `weights` is empty.
    """

    offsets: Unsigned
    ends: Unsigned
    weights: Floats
    tokens: Indices | None


class Classes(NamedTuple):
    """The strongly connected classes, numbered so that no arc leads to a higher number.

    Class c is `members[starts[c] : starts[c + 1]]`, in ascending order.
    """

    labels: Unsigned
    starts: Unsigned
    members: Unsigned


def rows_of(graph: Graph, weights: Floats) -> Rows:
    return Rows(
        np.ascontiguousarray(graph.offsets, np.int32).view(np.uint32),
        np.ascontiguousarray(graph.targets, np.int32).view(np.uint32),
        np.ascontiguousarray(weights),
        None if graph.tokens is None else np.ascontiguousarray(graph.tokens, np.int32),
    )


def reversed_rows(rows: Rows) -> Rows:
    """The arcs into each node."""
    size = len(rows.offsets) - 1
    offsets = np.zeros(size + 2, np.uint32)
    _count_ahead(rows.ends, offsets)
    tokens = None if rows.tokens is None else np.empty_like(rows.tokens)
    into = Rows(offsets, np.empty_like(rows.ends), np.empty_like(rows.weights), tokens)
    _scatter_arcs(rows, into)
    return into._replace(offsets=offsets[:-1])


def single_class(out: Rows, into: Rows) -> Classes | None:
    """Two breadth-first searches recognise a single class far sooner than Tarjan's does."""
    size = len(out.offsets) - 1
    queue = np.empty(size + 1, np.uint32)
    for along, against in (out, into), (into, out):
        if _count_reached(along, against, np.ones(size, np.uint8), queue) < size:
            return None
    everything = np.array([0, size], np.uint32), np.arange(size, dtype=np.uint32)
    return Classes(np.zeros(size, np.uint32), *everything)


def strong_classes(offsets: Unsigned, ends: Unsigned) -> Classes:
    size = len(offsets) - 1
    labels, members = np.zeros(size, np.uint32), np.empty(size, np.uint32)
    count = _label_classes(offsets, ends, labels, members, np.empty((size, 3), np.uint32))
    starts = np.zeros(count + 2, np.uint32)
    _count_ahead(labels, starts)
    _scatter_nodes(labels, starts, members)
    return Classes(labels, starts[:-1], members)


def circular_classes(classes: Classes, looped: NDArray[np.bool_]) -> NodeGroups:
    """Those that hold a circuit, by their first nodes. `looped` marks the nodes with a loop."""
    starts, members = classes.starts.view(np.int32), classes.members.view(np.int32)
    circular = np.diff(starts) > 1
    circular[classes.labels[looped]] = True
    kept = np.flatnonzero(circular)
    kept = kept[np.argsort(members[starts[kept]])]
    return NodeGroups(members, starts[kept], starts[kept + 1])


def reached_values(out: Rows, classes: Classes, values: Floats) -> Floats:
    """For each node, the largest of the values of the classes that it reaches."""
    largest = values.copy()
    _spread_back(out, classes, largest)
    return largest[classes.labels]


def tree_into(circuit: Circuit, into: Rows) -> Indices:
    """Each node's successor on a path of the fewest arcs to the circuit and round it, or -1."""
    size = len(into.offsets) - 1
    queue, ahead = np.empty((2, size + 1), np.uint32)
    queue[: len(circuit)], ahead[: len(circuit)] = circuit, (*circuit[1:], circuit[0])
    unseen = np.ones(size, np.uint8)
    unseen[queue[: len(circuit)]] = 0
    count = _search_back(into, len(circuit), unseen, queue, ahead)
    successors = np.full(size, -1, np.int32)
    successors[queue[:count]] = ahead[:count]
    return successors


def shortest_circuit(offsets: Unsigned, ends: Unsigned, node: int) -> Circuit:
    """A circuit of the fewest arcs that starts at `node`, which must lie on one."""
    came_from = np.full(len(offsets) - 1, -1, np.int32)
    closing = np.flatnonzero(ends == node).astype(np.uint32)
    came_from[offsets.searchsorted(closing, "right") - 1] = _CLOSES
    if came_from[node] == _CLOSES:
        return (node,)
    nodes = np.empty_like(came_from)
    length = _search_round(offsets, ends, node, came_from, nodes)
    assert length, "the node lies on no circuit"
    return tuple(nodes[:length][::-1].tolist())


@subroutine
def fetch_rows(later: np.uint32, sooner: np.uint32, rows: Rows, values: Floats) -> None:
    """Ask for what visiting two queued nodes will read. `sooner` has been `later` before."""
    offsets, ends, weights, _ = rows
    prefetch(offsets, later)
    prefetch(values, sooner)
    prefetch(ends, offsets[sooner])
    prefetch(weights, offsets[sooner])


@kernel
def _count_ahead(keys: Unsigned, starts: Unsigned) -> None:
    """Leave the start of key k at k + 1, so that filling the groups moves it to its place."""
    for index in range(len(keys)):
        starts[keys[index] + 2] += 1
    for key in range(2, len(starts)):
        starts[key] += starts[key - 1]


@kernel
def _scatter_arcs(rows: Rows, into: Rows) -> None:
    offsets, targets, weights, tokens = rows
    places, sources, incoming, in_tokens = into
    for node in range(len(offsets) - 1):
        for arc in range(offsets[node], offsets[node + 1]):
            if arc + 2 * LEAD < len(targets):
                later = places[targets[arc + 2 * LEAD] + 1]
                prefetch(sources, later)
                prefetch(incoming, later)
            place = places[targets[arc] + 1]
            places[targets[arc] + 1] = place + 1
            sources[place] = node
            if len(weights):
                incoming[place] = weights[arc]
            copy_tokens(tokens, arc, in_tokens, place)


@kernel
def _scatter_nodes(labels: Unsigned, places: Unsigned, members: Unsigned) -> None:
    for node in range(len(labels)):
        members[places[labels[node] + 1]] = node
        places[labels[node] + 1] += 1


@kernel
def _count_reached(along: Rows, against: Rows, unseen: NDArray[np.uint8], queue: Unsigned) -> int:
    """Breadth first from node 0. Once many nodes are seen and wait to be searched, it is quicker
    for the rest to look for them."""
    offsets, ends, _, _ = along
    back_offsets, back_ends, _, _ = against
    queue[0] = unseen[0] = 0
    head, tail, size, sweeps = 0, 1, len(unseen), 0
    while head < tail < size:
        if tail - head > size - tail and sweeps < _MOST_SWEEPS:
            head, sweeps = tail, sweeps + 1
            for node in range(size):
                if unseen[node]:
                    for back in range(back_offsets[node], back_offsets[node + 1]):
                        if not unseen[back_ends[back]]:
                            queue[tail], unseen[node] = node, 0
                            tail += 1
                            break
            continue
        if head + 2 * LEAD < tail:
            prefetch(offsets, queue[head + 2 * LEAD])
            prefetch(ends, offsets[queue[head + LEAD]])
        row = queue[head]
        arc = unsigned(offsets[row])  # a range would be unrolled, which slows short rows
        while arc < offsets[row + 1]:
            # Overwritten unless it is new: no branch to mispredict.
            queue[unsigned(tail)] = end = ends[arc]
            tail += unseen[end]
            unseen[end] = 0
            arc += unsigned(1)
        head += 1
    return tail


@kernel
def _search_back(
    into: Rows, tail: int, unseen: NDArray[np.uint8], queue: Unsigned, ahead: Unsigned
) -> int:
    """Breadth first from the first `tail` of the queue. `ahead` says whence each was reached."""
    offsets, sources, _, _ = into
    head = 0
    while head < tail < len(unseen):
        if head + 2 * LEAD < tail:
            prefetch(offsets, queue[head + 2 * LEAD])
            prefetch(sources, offsets[queue[head + LEAD]])
        row = queue[head]
        arc = unsigned(offsets[row])
        while arc < offsets[row + 1]:
            queue[unsigned(tail)], ahead[unsigned(tail)] = sources[arc], row
            tail += unseen[sources[arc]]
            unseen[sources[arc]] = 0
            arc += unsigned(1)
        head += 1
    return tail


@kernel
def _spread_back(out: Rows, classes: Classes, values: Floats) -> None:
    offsets, targets, _, _ = out
    labels, _, members = classes
    for node in members:
        for arc in range(offsets[node], offsets[node + 1]):
            values[labels[node]] = max(values[labels[node]], values[labels[targets[arc]]])


@kernel
def _label_classes(
    offsets: Unsigned, ends: Unsigned, marks: Unsigned, waiting: Unsigned, path: Unsigned
) -> int:
    """Tarjan's search. A mark is 0 at first, then a place in `waiting`, then a class's number.

    Source: Tarjan, SIAM Journal on Computing 1 (1972). Invariant: every waiting node reaches a node
    of the current path. Takes O(n + m).
    """
    size = len(marks)
    closed = size + 1  # added to class numbers meanwhile, which puts them above every place
    count = height = depth = 0
    for start in range(size):
        if marks[start]:
            continue
        if offsets[start] == offsets[start + 1]:  # as most are, among the tight arcs
            marks[start] = closed + count
            count += 1
            continue
        node, arc = start, signed(offsets[start])
        waiting[0] = node
        marks[node] = lowest = height = 1
        while True:
            stop = signed(offsets[node + 1])
            while arc < stop and marks[ends[arc]]:
                lowest = min(lowest, signed(marks[ends[arc]]))
                arc += 1
            if arc < stop:
                path[depth, 0], path[depth, 1], path[depth, 2] = node, arc + 1, lowest
                depth += 1
                node = signed(ends[arc])
                arc = signed(offsets[node])
                waiting[height] = node
                marks[node] = lowest = height = height + 1
                continue
            if lowest == marks[node]:
                while height >= lowest:
                    height -= 1
                    marks[waiting[height]] = closed + count
                count += 1
            if depth == 0:
                break
            depth -= 1
            node, arc = signed(path[depth, 0]), signed(path[depth, 1])
            lowest = min(lowest, signed(path[depth, 2]))
    for node in range(size):
        marks[node] -= closed
    return count


@kernel
def _search_round(
    offsets: Unsigned, ends: Unsigned, start: int, came_from: Indices, nodes: Indices
) -> int:
    """Breadth first to a node marked `_CLOSES`. Leaves the circuit in `nodes`, backwards."""
    nodes[0] = start
    head, tail = 0, 1
    while head < tail:
        node = nodes[head]
        head += 1
        for arc in range(offsets[node], offsets[node + 1]):
            ahead = ends[arc]
            if came_from[ahead] == _CLOSES:
                nodes[0], length = ahead, 1
                while node >= 0:
                    nodes[length] = node
                    length += 1
                    node = came_from[node]
                return length
            if came_from[ahead] < 0:
                came_from[ahead] = node
                nodes[tail] = ahead
                tail += 1
    return 0

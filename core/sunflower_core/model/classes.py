"""The strongly connected classes of a graph."""

import heapq
from collections.abc import Container, Iterator, Sequence
from typing import overload

import numpy as np

from sunflower_core.model.graph import Graph, Indices, spans
from sunflower_core.work import checkpoint

_WORTH_IMPORTING_SCIPY = 50_000  # nodes plus arcs


class NodeGroups(Sequence[Sequence[int]]):
    """Slices of one array of nodes, so that a million groups do not take a million lists."""

    def __init__(self, nodes: Indices, starts: Indices, stops: Indices) -> None:
        self._nodes = nodes
        self._starts = starts
        self._stops = stops

    @classmethod
    def singles(cls, nodes: Indices) -> "NodeGroups":
        places = np.arange(len(nodes) + 1, dtype=np.int32)
        return cls(nodes, places[:-1], places[1:])

    @classmethod
    def by_label(cls, nodes: Indices, labels: Indices) -> "NodeGroups":
        """Ascending `nodes`, grouped by their labels in the order of the groups' first nodes."""
        nodes = nodes[np.argsort(labels[nodes], kind="stable")]
        edges = np.flatnonzero(np.diff(labels[nodes], prepend=-1, append=-1)).astype(np.int32)
        order = np.argsort(nodes[edges[:-1]])
        return cls(nodes, edges[:-1][order], edges[1:][order])

    def __len__(self) -> int:
        return len(self._starts)

    @overload
    def __getitem__(self, index: int) -> list[int]: ...
    @overload
    def __getitem__(self, index: slice) -> list[list[int]]: ...
    def __getitem__(self, index: int | slice) -> list[int] | list[list[int]]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        group: list[int] = self.members(index).tolist()
        return group

    def members(self, index: int) -> Indices:
        return self._nodes[self._starts[index] : self._stops[index]]

    def numbers(self, node_count: int) -> Indices:
        """Each node's group, or -1."""
        numbers, sizes = np.full(node_count, -1, np.int32), self._stops - self._starts
        members = self._nodes[spans(self._starts, sizes)]
        numbers[members] = np.repeat(np.arange(len(self)), sizes)
        return numbers


def class_labels(graph: Graph) -> Indices:
    """Each node's class, numbered from 0 in the order of the classes' first nodes."""
    if graph.node_count + graph.arc_count < _WORTH_IMPORTING_SCIPY:
        labels = np.array(_tarjan(graph.offsets.tolist(), graph.targets.tolist()), np.int32)
    else:
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import connected_components

        pattern = np.ones(graph.arc_count), graph.targets, graph.offsets
        matrix = csr_array(pattern, shape=(graph.node_count, graph.node_count))
        if graph.tokens is not None:  # SciPy's search is not made for parallel arcs
            matrix = matrix.copy()
            matrix.sum_duplicates()
        labels = connected_components(matrix, connection="strong")[1]
    return by_first_nodes(labels)


def by_first_nodes(labels: Indices) -> Indices:
    """The same groups, numbered from 0 in the order of their first nodes."""
    nodes = np.arange(len(labels), dtype=np.int32)
    first = np.full(len(labels), len(labels), np.int32)
    np.minimum.at(first, labels, nodes)
    leaders = first[labels]
    return (np.cumsum(leaders == nodes, dtype=np.int32) - 1)[leaders]


def in_normal_form(graph: Graph, labels: Indices) -> tuple[list[list[int]], list[tuple[int, ...]]]:
    """List each class's nodes, and the places of the classes that it leads to, which are all later.

    A topological sort, in O(m + n log n): a class is ready once all that lead to it are placed.
    """
    members: list[list[int]] = [[] for _ in range(labels.max(initial=-1) + 1)]
    for node, label in enumerate(labels.tolist()):
        members[label].append(node)
    tails, heads = labels[graph.sources], labels[graph.targets]
    between = tails != heads
    later: list[set[int]] = [set() for _ in members]
    waiting = [0] * len(members)
    for tail, head in zip(tails[between].tolist(), heads[between].tolist(), strict=True):
        waiting[head] += head not in later[tail]
        later[tail].add(head)
    # Taking the first ready class leaves a matrix that is already in normal form as it is.
    ready = [label for label, count in enumerate(waiting) if not count]
    places: dict[int, int] = {}
    while ready:
        checkpoint()
        label = heapq.heappop(ready)
        places[label] = len(places)
        for head in later[label]:
            waiting[head] -= 1
            if not waiting[head]:
                heapq.heappush(ready, head)
    successors = [tuple(sorted(places[head] for head in later[label])) for label in places]
    return [members[label] for label in places], successors


def arcs_on_circuits(graph: Graph, arcs: Indices) -> tuple[Indices, Indices]:
    """Those of `arcs` that lie on a circuit of such arcs, and the classes that `arcs` make."""
    keep = np.zeros(graph.arc_count, bool)
    keep[arcs] = True
    labels = class_labels(graph.keeping_arcs(keep))
    return arcs[labels[graph.sources[arcs]] == labels[graph.targets[arcs]]], labels


def shortest_path(graph: Graph, start: int, goal: int, arcs: Container[int]) -> tuple[int, ...]:
    """The nodes of a nonempty path of the fewest `arcs`, without the goal. There must be one."""
    came_from, reached = {start: start}, [start]
    for node in reached:
        row = graph.arcs_from(node)
        for arc, target in zip(row, graph.targets[row.start : row.stop].tolist(), strict=True):
            if arc in arcs and target == goal:
                path = [node]
                while path[-1] != start:
                    path.append(came_from[path[-1]])
                return tuple(reversed(path))
            if arc in arcs and target not in came_from:
                came_from[target] = node
                reached.append(target)
    raise AssertionError("the arcs hold no such path")


def circuits_among(successors: Sequence[int]) -> Iterator[list[int]]:
    """Yield the circuits of a graph in which each node has one successor, or -1 for none."""
    walked_from = [-1] * len(successors)
    for start in range(len(successors)):
        node, path = start, []
        while node >= 0 and walked_from[node] < 0:
            walked_from[node] = start
            path.append(node)
            node = successors[node]
        if node >= 0 and walked_from[node] == start:
            yield path[path.index(node) :]


def _tarjan(offsets: list[int], targets: list[int]) -> list[int]:
    count = len(offsets) - 1
    entered, lowest, labels = [0] * count, [0] * count, [-1] * count
    next_arc, open_nodes, clock = offsets[:-1], [], 0
    for start in range(count):
        path = [] if entered[start] else [start]
        while path:
            node = path[-1]
            if not entered[node]:
                entered[node] = lowest[node] = clock = clock + 1
                open_nodes.append(node)
            if next_arc[node] < offsets[node + 1]:
                target = targets[next_arc[node]]
                if not entered[target]:
                    path.append(target)  # the arc is looked at again on the way back
                    continue
                if labels[target] < 0:
                    lowest[node] = min(lowest[node], lowest[target])
                next_arc[node] += 1
                continue
            path.pop()
            while lowest[node] == entered[node] and labels[node] < 0:
                labels[open_nodes.pop()] = node
    return labels

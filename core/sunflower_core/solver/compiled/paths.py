"""Heaviest paths into a critical circuit, and the best mean that each node reaches."""

import math

import numpy as np

from sunflower_core.model.graph import Circuit, Floats, Indices
from sunflower_core.solver.compiled.howard import Optimum
from sunflower_core.solver.compiled.jit import kernel, signed
from sunflower_core.solver.compiled.structure import Classes, Rows, Unsigned
from sunflower_core.solver.compiled.tokens import charge, tokens_at
from sunflower_core.solver.compiled.wide import extended

_UNQUEUED, _SETTLED = -1, -2  # any other place is one in the heap


def paths_into(
    circuit: Circuit, into: Rows, classes: Classes, optimum: Optimum, least_gain: float
) -> tuple[Indices, Floats]:
    """Each node's successor and value, the best value being 0. Outside, they are -1 and -inf."""
    size, nodes, potential = len(classes.labels), np.array(circuit, np.uint32), optimum.potential
    successors, places = np.full(size, -1, np.int32), np.full(size, _UNQUEUED, np.int32)
    successors[nodes[:-1]], successors[nodes[-1]] = nodes[1:], nodes[0]
    places[nodes] = _SETTLED
    values, ready = np.full((size, 2), -np.inf), np.empty(size, np.uint32)
    ready[: len(nodes)] = nodes
    means = optimum.means
    tied = np.flatnonzero(means[:, 0] == means[:, 0].max())
    mean = tuple(means[tied[means[tied, 1].argmax()]].tolist())
    heap = np.empty(size), np.empty(size, np.uint32), places
    _search(into, classes, potential, mean, least_gain, ready, len(nodes), heap, values, successors)
    logs = np.empty(size)
    _scale(values, logs)
    return successors, logs


def reached_means(out: Rows, classes: Classes, optimum: Optimum) -> Floats:
    means = optimum.means[:, 0].copy()
    _spread_means(out, classes, means)
    return means[classes.labels]


@kernel
def _search(
    into: Rows,
    classes: Classes,
    potential: Floats,
    wide_mean: tuple[float, ...],
    least_gain: float,
    ready: Unsigned,
    ready_count: int,
    heap: tuple[Floats, Unsigned, Indices],
    values: Floats,
    successors: Indices,
) -> None:
    """Dijkstra's search backwards from the circuit in `ready`, one class after another.

    A node's key is its potential less its value. One whose key ties with the last is settled
    without going through the heap, so equal weights cost a breadth-first search.

    Source: Dijkstra, Numerische Mathematik 1 (1959). Invariant: within a class, keys leave the heap
    in rising order, each with its node's final value. Takes O(m log n).
    """
    offsets, sources, weights, tokens = into
    labels, starts, members = classes
    keys, queue, places = heap
    mean, mean_low = wide_mean
    # The potential, unlike substitution, does not heap a near-tie's slack on the closing arc.
    base, base_low = potential[ready[0], 0], potential[ready[0], 1]
    for index in range(ready_count):
        node = ready[index]
        values[node, 0], values[node, 1] = extended(
            potential[node, 0], potential[node, 1], 0.0, base, base_low
        )
    done, level = 0, base
    for label in range(signed(labels[ready[0]]), len(starts) - 1):
        queued = signed(0)  # a plain 0 would have the heap compiled a second time
        for place in range(starts[label], starts[label + 1]):
            node = members[place]
            if successors[node] >= 0 and places[node] == _UNQUEUED:
                key = (potential[node, 0] - values[node, 0]) + (
                    potential[node, 1] - values[node, 1]
                )
                _sift_up(keys, queue, places, queued, key, node)
                queued += 1
        while queued or done < ready_count:
            if done < ready_count:
                ahead = ready[done]
                done += 1
            else:
                ahead, level = queue[0], keys[0]
                queued -= 1
                _sift_down(keys, queue, places, queued)
                places[ahead] = _SETTLED
            ahead_high, ahead_low = values[ahead, 0], values[ahead, 1]
            for arc in range(offsets[ahead], offsets[ahead + 1]):
                node, weight = sources[arc], weights[arc]
                place = places[node]
                if place == _SETTLED:
                    continue
                cost = tokens_at(tokens, arc) * mean
                gain = (
                    (ahead_high - values[node, 0]) + (weight - cost) + (ahead_low - values[node, 1])
                )
                if gain <= 0:
                    continue
                cost, cost_low = charge(tokens, arc, mean, mean_low)
                high, low = extended(ahead_high, ahead_low, weight, cost, cost_low)
                values[node, 0], values[node, 1], successors[node] = high, low, ahead
                if labels[node] != label:
                    continue
                key = (potential[node, 0] - high) + (potential[node, 1] - low)
                if place != _UNQUEUED:
                    _sift_up(keys, queue, places, signed(place), min(key, keys[place]), node)
                elif key <= level + least_gain:
                    places[node], ready[ready_count] = _SETTLED, node
                    ready_count += 1
                else:
                    _sift_up(keys, queue, places, queued, key, node)
                    queued += 1


@kernel
def _sift_up(
    keys: Floats, queue: Unsigned, places: Indices, place: int, key: float, node: np.uint32
) -> None:
    while place:
        parent = (place - 1) >> 1
        if keys[parent] <= key:
            break
        keys[place], queue[place], places[queue[parent]] = keys[parent], queue[parent], place
        place = parent
    keys[place], queue[place], places[node] = key, node, place


@kernel
def _sift_down(keys: Floats, queue: Unsigned, places: Indices, count: int) -> None:
    """Replace the top of the heap by the entry at `count`, just past its end."""
    key, node, place = keys[count], queue[count], 0
    child = 1
    while child < count:
        child += keys[child + 1] < keys[child]
        if key <= keys[child]:
            break
        keys[place], queue[place], places[queue[child]] = keys[child], queue[child], place
        place, child = child, 2 * child + 1
    keys[place], queue[place], places[node] = key, node, place


@kernel
def _scale(values: Floats, logs: Floats) -> None:
    top, top_low = -math.inf, 0.0
    for node in range(len(logs)):
        if values[node, 0] > top or (values[node, 0] == top and values[node, 1] > top_low):
            top, top_low = values[node, 0], values[node, 1]
    for node in range(len(logs)):
        logs[node] = (values[node, 0] - top) + (values[node, 1] - top_low)


@kernel
def _spread_means(out: Rows, classes: Classes, means: Floats) -> None:
    offsets, targets, _, _ = out
    labels, _, members = classes
    for node in members:
        for arc in range(offsets[node], offsets[node + 1]):
            means[labels[node]] = max(means[labels[node]], means[labels[targets[arc]]])

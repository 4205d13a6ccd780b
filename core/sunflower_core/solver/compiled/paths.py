"""Heaviest paths into a critical circuit."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Circuit, Floats, Indices
from sunflower_core.numbers.scalars import ROUNDING
from sunflower_core.solver.compiled.frontier import (
    FEW,
    Frontier,
    draw,
    frontier_for,
    precedes,
    push,
    remove_top,
)
from sunflower_core.solver.compiled.howard import Optimum
from sunflower_core.solver.compiled.jit import kernel, signed, subroutine
from sunflower_core.solver.compiled.prefetch import prefetch
from sunflower_core.solver.compiled.shortlist import Arcs
from sunflower_core.solver.compiled.structure import LEAD, Classes, Rows, Unsigned, fetch_rows
from sunflower_core.solver.compiled.tokens import charge
from sunflower_core.solver.compiled.wide import difference, extended, lowered

_SETTLED, _ONE_WAY, _OPEN = 0, 1, 2  # at first, a node's number of arcs, up to 2
_FITS_THE_CACHE = 300_000  # nodes


def paths_into(
    circuit: Circuit, arcs: Arcs, classes: Classes, optimum: Optimum, least_gain: float
) -> tuple[Indices, Floats]:
    """Each node's successor and value, the best value being 0. Outside, they are -1 and -inf."""
    size, nodes = len(classes.labels), np.array(circuit, np.uint32)
    potential, means = optimum.potential, optimum.means
    tied = np.flatnonzero(means[:, 0] == means[:, 0].max())
    mean = means[tied[means[tied, 1].argmax()]]
    successors, values = np.empty(size, np.int32), np.empty((size, 2))
    ready = np.empty(size, np.uint32)
    for part in arcs.shortlists(values, np.zeros(size, np.uint32), mean[None]):
        states = np.minimum(np.diff(part.out.offsets), _OPEN).astype(np.uint8)
        room = frontier_for(len(part.out.ends)), ready, states
        _search(nodes, part.into, classes, potential, mean, least_gain, room, values, successors)
    logs = np.empty(size)
    _scale(values, logs)
    return successors, logs


@kernel
def _search(
    circuit: Unsigned,
    into: Rows,
    classes: Classes,
    potential: Floats,
    wide_mean: Floats,
    least_gain: float,
    room: tuple[Frontier, Unsigned, NDArray[np.uint8]],
    values: Floats,
    successors: Indices,
) -> None:
    """Dijkstra's search backwards from the circuit, one class after another.

    A node's key is its potential less its value. One whose key ties with the last is settled
    at once, so equal weights cost a breadth-first search. So is one with a single arc.

    Source: Dijkstra, Numerische Mathematik 1 (1959). Invariant: within a class, nodes leave the
    frontier in rising order of their keys, each with its final value. Takes O(m log m).
    """
    offsets, sources, weights, tokens = into
    labels, starts, members = classes
    frontier, ready, states = room
    pile, drawn, heap, _ = frontier
    mean, mean_low = wide_mean[0], wide_mean[1]
    for index in range(len(labels)):
        values[index, 0], values[index, 1], successors[index] = -math.inf, 0.0, -1
    # The potential, unlike substitution, does not heap a near-tie's slack on the closing arc.
    level, level_low = potential[circuit[0], 0], potential[circuit[0], 1]
    for index in range(len(circuit)):
        ready[index] = node = circuit[index]
        successors[circuit[index - 1]], states[node] = node, _SETTLED
        values[node, 0], values[node, 1] = difference(
            potential[node, 0], potential[node, 1], level, level_low
        )
    ready_count, vast = len(circuit), len(labels) > _FITS_THE_CACHE
    done = turn = drawn_count = piled = heaped = signed(0)  # a plain 0 compiles callees twice
    for label in range(signed(labels[circuit[0]]), len(starts) - 1):
        limit = -math.inf
        for place in range(starts[label], starts[label + 1]):
            node = members[place]
            if successors[node] < 0 or states[node] == _SETTLED:
                continue
            if starts[label + 1] - starts[label] == 1:
                states[node], ready[ready_count] = _SETTLED, node
                ready_count += 1
            else:
                _enter(pile[piled], node, potential, values)
                piled += 1
        while True:
            if done < ready_count:
                if done + 2 * LEAD < ready_count:
                    fetch_rows(ready[done + 2 * LEAD], ready[done + LEAD], into, values)
                    if vast:
                        _fetch_sources(ready[done + LEAD // 2], into, states, potential, values)
                ahead = ready[done]
                done += 1
            else:
                if turn < drawn_count and not (heaped and precedes(heap[0], drawn[turn])):
                    if turn + 2 * LEAD < drawn_count:
                        later, sooner = drawn[turn + 2 * LEAD], drawn[turn + LEAD]
                        fetch_rows(later["node"], sooner["node"], into, values)
                        if vast:
                            soonest = drawn[turn + LEAD // 2]
                            _fetch_sources(soonest["node"], into, states, potential, values)
                    entry = drawn[turn]
                    ahead, level, level_low = entry["node"], entry["high"], entry["low"]
                    turn += 1
                elif heaped > FEW and limit == math.inf:  # the heap alone no longer pays
                    for index in range(heaped):
                        pile[index] = heap[index]
                    limit, piled, heaped = -math.inf, heaped, 0
                    continue
                elif heaped:
                    ahead, level, level_low = heap[0]["node"], heap[0]["high"], heap[0]["low"]
                    remove_top(heap, heaped)
                    heaped -= 1
                elif piled:
                    limit, piled, drawn_count, heaped = draw(frontier, piled, states)
                    turn = 0
                    continue
                else:
                    break
                if states[ahead] == _SETTLED:
                    continue
                states[ahead] = _SETTLED
            ahead_high, ahead_low = values[ahead, 0], values[ahead, 1]
            for arc in range(offsets[ahead], offsets[ahead + 1]):
                node, weight = sources[arc], weights[arc]
                cost, cost_low = charge(tokens, arc, mean, mean_low)
                # Plain floats turn most arcs away, settled or not, with one early branch.
                blur = 4 * ROUNDING * (abs(ahead_high) + abs(weight) + abs(cost))
                if ahead_high + (weight - cost) + blur < lowered(values[node, 0]):
                    continue
                if states[node] == _SETTLED:
                    continue
                high, low = extended(ahead_high, ahead_low, weight, cost, cost_low)
                if (high - values[node, 0]) + (low - values[node, 1]) <= 0:
                    continue
                values[node, 0], values[node, 1], successors[node] = high, low, ahead
                if states[node] == _ONE_WAY:
                    states[node], ready[ready_count] = _SETTLED, node
                    ready_count += 1
                    continue
                if len(starts) > 2 and labels[node] != label:
                    continue
                entry = pile[piled]  # just past the end, until it is known to belong there
                _enter(entry, node, potential, values)
                if (entry["high"] - level) + (entry["low"] - level_low) <= least_gain:
                    states[node], ready[ready_count] = _SETTLED, node
                    ready_count += 1
                elif entry["high"] <= limit:
                    push(heap, heaped, entry)
                    heaped += 1
                else:
                    piled += 1


@subroutine
def _enter(entry: Any, node: np.uint32, potential: Floats, values: Floats) -> None:
    entry["node"] = node
    entry["high"], entry["low"] = difference(
        potential[node, 0], potential[node, 1], values[node, 0], values[node, 1]
    )


@subroutine
def _fetch_sources(
    node: np.uint32, into: Rows, states: NDArray[np.uint8], potential: Floats, values: Floats
) -> None:
    """Ask for what the arcs into a node will be compared with."""
    offsets, sources, _, _ = into
    for arc in range(offsets[node], offsets[node + 1]):
        source = sources[arc] * (states[sources[arc]] != _SETTLED)
        prefetch(values, source)
        prefetch(potential, source)


@kernel
def _scale(values: Floats, logs: Floats) -> None:
    top, top_low = -math.inf, 0.0
    for node in range(len(logs)):
        if values[node, 0] > top or (values[node, 0] == top and values[node, 1] > top_low):
            top, top_low = values[node, 0], values[node, 1]
    for node in range(len(logs)):
        logs[node] = (values[node, 0] - top) + (values[node, 1] - top_low)

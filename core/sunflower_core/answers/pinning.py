"""Moves a timetable to the times at which some of its events are pinned.

Move each event of a feasible timetable by an amount m. An arc i→j stays feasible while
m_j ≥ m_i − slack. So the pins give every other event a least and a greatest move, each found by one
Dijkstra search over the slacks. Within those, an event moves as the first pin does.
"""

import heapq
from collections.abc import Mapping, Sequence

import numpy as np

from sunflower_core.answers.timetable import EventGraph, Time, Timetable


def pinned_timetable(events: EventGraph, period: Time, pins: Mapping[int, Time]) -> Timetable:
    """Hold these events of round 0 at these times, even where a slack then turns negative."""
    free = events.timetable(period if events.cycle_time is None else max(period, events.cycle_time))
    graph, slacks = events.graph, free.slacks.tolist()
    moves = {node: time - free.times[node] for node, time in pins.items()}
    sources, targets = graph.sources.tolist(), graph.targets.tolist()
    least = _passed_on(moves, sources, targets, slacks)
    negated = _passed_on({node: -move for node, move in moves.items()}, targets, sources, slacks)
    usual, times = next(iter(moves.values())), free.times.copy()
    for node in range(graph.node_count):
        move = min(usual, -negated[node]) if node in negated else usual
        times[node] += max(move, least.get(node, move))
    times[list(pins)] = np.array(list(pins.values()), times.dtype)
    origin = times.min()
    return Timetable(events, period, times - origin, events.slacks(times - origin, period), origin)


def _passed_on(
    fixed: Mapping[int, Time], tails: Sequence[int], heads: Sequence[int], slacks: Sequence[Time]
) -> dict[int, Time]:
    """Find the greatest amount that reaches each node from a fixed one, less the slacks."""
    arcs_out: dict[int, list[int]] = {}
    for arc, tail in enumerate(tails):
        if heads[arc] not in fixed:
            arcs_out.setdefault(tail, []).append(arc)
    reached, queue = dict(fixed), sorted((-amount, node) for node, amount in fixed.items())
    while queue:
        negated, node = heapq.heappop(queue)
        for arc in arcs_out.get(node, ()) if -negated == reached[node] else ():
            head, passed = heads[arc], reached[node] - slacks[arc]
            if head not in reached or passed > reached[head]:
                reached[head] = passed
                heapq.heappush(queue, (-passed, head))
    return reached

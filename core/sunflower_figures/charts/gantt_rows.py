"""What a Gantt chart shows of a schedule, in floats. Making it takes O(m log m); drawing some of
its rows then takes no longer for a huge graph than for a small one."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.answers.delays import Round
from sunflower_core.answers.scheduling import Schedule
from sunflower_core.errors import InputError
from sunflower_core.model.graph import Floats

MOST_ROUNDS = 40
_USUAL_ROUNDS = 4, 8  # at least, and at most
_ROUNDS_FOLLOWED = 20  # of a delay
_MOST_LATE = 5000  # occurrences, after which it is followed no further than the chart goes
_MOST_LINKS = 5000


class Occurrence(NamedTuple):
    node: int
    round: int


@dataclass(frozen=True, eq=False)
class GanttRows:
    """The bottleneck's events come first, in its order, and then the others by their times. A bar
    lasts as long as its event's tightest arc out."""

    plan: Schedule
    rounds: int
    order: NDArray[np.intp]  # the node in each row
    row_of: NDArray[np.intp]
    in_bottleneck: int  # how many of the first rows
    starts: Floats  # by node, in round 0
    arcs: NDArray[np.intp]  # each node's tightest, or -1
    lengths: Floats
    chain: Sequence[Occurrence]  # one way along the bottleneck, from round 0
    late: Sequence[Mapping[int, float]] = ()  # in each of the first rounds
    worst: Mapping[int, float] | None = None
    followed_to_the_end: bool = True  # whether `late` has every late round

    @classmethod
    def of(cls, plan: Schedule, rounds: int | None = None) -> GanttRows:
        """By default with enough rounds to go once round the bottleneck."""
        graph, timetable, item = plan.graph, plan.timetable, plan.solution.basis[0]
        if rounds is None:
            rounds = min(max(item.tokens + 1, _USUAL_ROUNDS[0]), _USUAL_ROUNDS[1])
        if not 1 <= rounds <= MOST_ROUNDS:
            raise InputError(f"A chart has from 1 to {MOST_ROUNDS} rounds, not {rounds:,}.")
        starts, slacks = _floats(timetable.times + timetable.origin), _floats(timetable.slacks)
        _floats(np.array([2 * MOST_ROUNDS * timetable.period], object))
        tightest = np.lexsort((-graph.values, slacks, graph.sources))
        arcs, leaving = np.full(graph.node_count, -1), np.diff(graph.offsets) > 0
        arcs[leaving] = tightest[graph.offsets[:-1][leaving]]
        circuit = graph.sources[list(item.arcs)]
        if not timetable.conflicts:
            arcs[circuit] = item.arcs
        if len(circuit):
            circuit = np.roll(circuit, -int(starts[circuit].argmin()))
        by_time = np.argsort(starts, kind="stable")
        order = np.concatenate([circuit, by_time[~np.isin(by_time, circuit)]])
        chain, number = [], 0
        for node in islice(cycle(circuit[:_MOST_LINKS].tolist()), _MOST_LINKS):
            if number >= rounds or timetable.conflicts:
                break
            chain.append(Occurrence(node, number))
            number += graph.tokens_on(int(arcs[node]))
        lengths = np.append(graph.values, 0.0)[arcs].clip(0)
        row_of = np.argsort(order)
        rows = cls(plan, rounds, order, row_of, len(circuit), starts, arcs, lengths, chain)
        return rows.delayed_as(plan)

    def delayed_as(self, plan: Schedule) -> GanttRows:
        """For a plan with the same timetable."""
        if plan.spread is None or not plan.spread.worst:
            return replace(self, plan=plan, late=(), worst=None, followed_to_the_end=True)
        _floats(np.array([2 * max(plan.spread.initial.values())], object))
        late, count, to_the_end = list[dict[int, float]](), 0, True
        for each in plan.spread.rounds():
            if len(late) >= self.rounds and (len(late) >= _ROUNDS_FOLLOWED or count > _MOST_LATE):
                to_the_end = False
                break
            late.append(_in_floats(each))
            count += len(each)
        worst = _in_floats(plan.spread.worst)
        return replace(self, plan=plan, late=late, worst=worst, followed_to_the_end=to_the_end)

    def at_most(self, count: int) -> GanttRows:
        """Without the rows that matter least: first come the delayed events, then the bottleneck
        and the latest events by turns, then the earliest."""
        if len(self.order) <= count:
            return self
        importance, worst = np.arange(len(self.order)) + 2.0 * len(self.order), self.worst or {}
        importance[: self.in_bottleneck] = np.arange(self.in_bottleneck)
        latest = self.row_of[sorted(worst, key=worst.__getitem__, reverse=True)]
        importance[latest] = np.minimum(importance[latest], np.arange(len(latest)))
        importance[self.row_of[[*(self.plan.spread.initial if self.plan.spread else ())]]] = -1
        kept = np.sort(np.argsort(importance, kind="stable")[:count])
        row_of = np.full(len(self.order), -1)
        row_of[self.order[kept]] = np.arange(count)
        in_bottleneck = int((kept < self.in_bottleneck).sum())
        return replace(self, order=self.order[kept], row_of=row_of, in_bottleneck=in_bottleneck)

    @property
    def period(self) -> float:
        return float(self.plan.timetable.period)

    def planned(self, node: int, round_number: int) -> float:
        return float(self.starts[node]) + round_number * self.period

    def delay(self, node: int, round_number: int) -> float:
        return self.late[round_number].get(node, 0.0) if 0 <= round_number < len(self.late) else 0.0

    def extent(self) -> tuple[float, float]:
        """The first and the last time. Delays do not count, so the scale holds still under them."""
        shift, starts = (self.rounds - 1) * self.period, self.starts[self.order]
        first = float(starts.min()) + min(0.0, shift)
        last = float((starts + self.lengths[self.order]).max()) + max(0.0, shift)
        return first, last if last > first else first + max(1.0, abs(first))


def _in_floats(delays: Round) -> dict[int, float]:
    return {node: float(delay) for node, delay in delays.items()}


def _floats(times: NDArray[np.generic]) -> Floats:
    try:
        floats = times.astype(float)
    except OverflowError:
        floats = np.array([math.inf])
    if not (np.abs(floats) < 1e300).all():
        raise InputError("The times are too large to draw.")
    return floats

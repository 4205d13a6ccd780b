"""A periodic timetable in numbers: each event's first time, and each arc's slack.

An arc i→j asks that round k of j come at least w after round k − t of i. With round k of j at
s_j + k·T, that is a slack s_j − s_i − w + t·T ≥ 0. Round a circuit the times cancel, so T ≥ μ.
The times are heaviest paths in the reversed graph, which the solver finds as an eigenvector.
"""

from __future__ import annotations

import heapq
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any, TypeAlias

import gmpy2
import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import VerificationError
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.model.weights import split_weights
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar, Sum, ratio_of
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.solution import Solution

Time: TypeAlias = Any  # a gmpy2.mpq in exact arithmetic, else a float
Times = NDArray[Any]

_MOST_TOLERANCES = 10_000  # as in the verifier: ties add up along a path
_ROUNDING = 1e-13


class EventGraph:
    """What all timetables of one max-plus solution share."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self.graph = graph = solution.graph
        self.scalars = scalars = replace(solution.principal.scalars, from_decimals=True)
        self.tokens = np.ones(graph.arc_count, int) if graph.tokens is None else graph.tokens
        self.weights = self._times(scalars.of_arcs(graph)) if scalars.exact else graph.values
        value = solution.principal.value
        self.cycle_time: Time | None = None if value is None else _time(value)
        steps = min(4 * graph.node_count, _MOST_TOLERANCES)
        self.tolerance = 0 if scalars.exact else scalars.tolerance * steps

    def time(self, amount: Fraction) -> Time:
        return _time(self.scalars.of(amount))

    def number(self, time: Time) -> Number:
        scalars = self.scalars
        return scalars.number(
            Sum(gmpy2.mpq(time)) if scalars.exact else scalars.from_log(float(time))
        )

    def timetable(self, period: Time) -> Timetable:
        """Make the timetable of a period of at least the cycle time. Only the first is slow."""
        times = self._tightest
        if not self.solution.irreducible and period != self.cycle_time:
            times = self._earliest(times, self._checked_slacks(times, period))
        times = times - times.min()
        return Timetable(self, period, times, self._checked_slacks(times, period))

    def slacks(self, times: Times, period: Time) -> Times:
        """Work out how much longer each arc could take. A negative slack is a conflict."""
        graph = self.graph
        late, early = times[graph.targets], times[graph.sources]
        rounds = self.tokens.astype(times.dtype) * period
        slacks: Times = late - early - self.weights + rounds
        if not self.scalars.exact:
            # The times were found back from the last event, so all are rounded at that size.
            sizes = np.ptp(times) + np.abs(self.weights) + np.abs(rounds)
            slacks[np.abs(slacks) <= self.tolerance + _ROUNDING * sizes] = 0
        return slacks

    def _checked_slacks(self, times: Times, period: Time) -> Times:
        """Work out the slacks of a timetable that must be feasible, and so check it."""
        graph, slacks = self.graph, self.slacks(times, period)
        if not (slacks >= 0).all():
            arc = graph.path_text(graph.ends(int((slacks >= 0).argmin())))
            raise VerificationError(
                f"The timetable leaves too little for {arc}, so it is withheld."
            )
        return slacks

    def _earliest(self, times: Times, slacks: Times) -> Times:
        """Move each event of a feasible timetable forward, as far as 0 and its slacks allow.

        Dijkstra's search, in O(m log m): an event moves at most as far as one before it, plus the
        slack between them.
        """
        moves, room = (times - times.min()).tolist(), slacks.tolist()
        queue = sorted((move, node) for node, move in enumerate(moves))
        while queue:
            move, node = heapq.heappop(queue)
            for arc, target, _ in self.arcs_out[node] if move == moves[node] else ():
                if (allowed := move + room[arc]) < moves[target]:
                    moves[target] = allowed
                    heapq.heappush(queue, (allowed, target))
        earliest: Times = times - np.array(moves, times.dtype)
        return earliest

    @cached_property
    def _tightest(self) -> Times:
        """Times for the shortest period, which are feasible for every longer one."""
        graph, size = self.graph, self.graph.node_count
        if self.solution.irreducible:
            return self._paths_into(graph.transposed(), None)
        # One more event stands for time 0. It precedes all others, and its loop sets the pace.
        period = self.cycle_time or 0
        pace = Fraction(*map(int, ratio_of(period))) if self.scalars.exact else float(period)
        value, exact = split_weights([pace])
        exceptions = [
            np.full(graph.arc_count, None) if graph.exact is None else graph.exact,
            np.full(size, None),
            np.full(1, None) if exact is None else exact,
        ]
        with_origin = Graph.from_arrays(
            NumberedNames(size + 1),
            graph.algebra,
            np.r_[graph.targets, np.arange(size + 1)],
            np.r_[graph.sources, np.full(size + 1, size)],
            np.r_[graph.values, np.zeros(size), value],
            np.concatenate(exceptions) if self.scalars.exact else None,
            np.r_[self.tokens, np.zeros(size), 1].astype(np.int32),
        )
        return self._paths_into(with_origin, size)[:size]

    def _paths_into(self, graph: Graph, node: int | None) -> Times:
        engine = engine_for(graph, self.scalars)
        circuit = engine.critical_circuit(engine.components[0][0]) if node is None else (node,)
        vector = engine.by_paths(circuit).vector
        if not self.scalars.exact:
            return vector.logs
        return self._times([entry for i in range(len(vector)) if (entry := vector.scalar(i))])

    def _times(self, scalars: list[Scalar]) -> Times:
        return np.array([_time(each) for each in scalars], object)

    @cached_property
    def arcs_out(self) -> list[list[tuple[int, int, int]]]:
        """(arc, target, tokens), in Python lists for the walk of a delay."""
        arcs = list(
            zip(
                range(self.graph.arc_count),
                self.graph.targets.tolist(),
                self.tokens.tolist(),
                strict=True,
            )
        )
        return [arcs[first:last] for first, last in pairwise(self.graph.offsets.tolist())]


@dataclass(frozen=True, eq=False)
class Timetable:
    """Holds `times` by node, counted from the first event's, which is `origin`; `slacks` by arc."""

    events: EventGraph
    period: Time
    times: Times
    slacks: Times
    origin: Time = 0

    @cached_property
    def conflicts(self) -> list[int]:
        """The arcs that pinned times leave too little for, the worst first."""
        arcs = np.flatnonzero(self.slacks < 0)
        conflicts: list[int] = arcs[np.argsort(self.slacks[arcs], kind="stable")].tolist()
        return conflicts

    @property
    def has_reserve(self) -> bool:
        """Whether every circuit has some slack."""
        cycle_time = self.events.cycle_time
        return cycle_time is None or bool(self.period > cycle_time)


def _time(scalar: Scalar) -> Time:
    return scalar.amount if isinstance(scalar, Sum) else scalar.log

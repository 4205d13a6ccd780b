"""The facts of a schedule, by name and as Numbers: its period, times, slacks and delays."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import NamedTuple, Self

from sunflower_core.answers.delays import Round, Spread
from sunflower_core.answers.durations import TimeScale, amounts_by_node
from sunflower_core.answers.pinning import pinned_timetable
from sunflower_core.answers.timetable import EventGraph, Time, Timetable
from sunflower_core.errors import Advice, InputError, Remedy
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.model.report import report_of
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import route_text
from sunflower_core.plurals import counted
from sunflower_core.solver.on_demand import OnDemand
from sunflower_core.solver.solution import Solution

_ASSUMED_MINUTES = "The weights have no unit, and are taken to be minutes."


@dataclass(frozen=True)
class ScheduledArc:
    """`slack` is how much longer than `weight` it could take, and make nothing late."""

    source: str
    target: str
    weight: Number
    tokens: int
    slack: Number


class PeriodTooShort(InputError):
    """The period that was asked for is below the cycle time."""


class Pins(NamedTuple):
    """The times at which some events of round 0 are held, by node."""

    times: Mapping[int, Fraction]
    on_the_clock: bool  # one was written as h:mm, and so the timetable is

    @classmethod
    def read(cls, at: object, graph: Graph, scale: TimeScale) -> Pins:
        """Read a mapping from names to times, or None."""
        written = at.values() if isinstance(at, Mapping) else ()
        return cls(amounts_by_node(at, graph, scale, "time"), any(":" in str(x) for x in written))


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """Round k of an event takes place at its entry in `times`, plus k periods.

    `with_period` and `with_delays` give variants that share the solution.
    """

    timetable: Timetable
    scale: TimeScale
    pins: Pins
    spread: Spread | None = None
    rounds: int | None = None  # to show, unless a table or a chart is to choose
    _remarks: frozenset[str] = field(default_factory=frozenset)

    @classmethod
    def of(
        cls,
        solution: Solution,
        period: object = None,
        scale: TimeScale | None = None,
        at: object = None,
    ) -> Self:
        """Make the plan of a solution in max-plus. By default `scale` is that of its file."""
        if solution.graph.algebra is not Algebra.MAX_PLUS:
            raise InputError("A schedule needs the weights as times, in max-plus.")
        report, events = report_of(solution.graph), EventGraph(solution)
        scale = scale or TimeScale(report.unit, report.clock)
        pins = Pins.read(at, solution.graph, scale)
        plan = cls(_timetable(events, period, scale, pins), scale, pins)
        return plan._noting([period, *(at.values() if isinstance(at, Mapping) else ())])

    def with_period(self, period: object) -> Self:
        """Keep the pins and the delays under another period. None is the cycle time."""
        return self.retimed(period, self.pins)._noting([period])

    def retimed(self, period: object, pins: Pins) -> Self:
        """Keep the delays under another period and other pins."""
        timetable = _timetable(self.timetable.events, period, self.scale, pins)
        spread = self.spread and Spread(timetable, self.spread.initial)
        return replace(self, timetable=timetable, pins=pins, spread=spread)

    def with_delays(self, delays: object) -> Self:
        """Keep the timetable, with these events late in round 0: a mapping from their names."""
        amounts, time = read_delays(delays, self.graph, self.scale), self.timetable.events.time
        if not isinstance(delays, Mapping) or not amounts:
            return replace(self, spread=None)
        spread = Spread(self.timetable, {node: time(each) for node, each in amounts.items()})
        return replace(self, spread=spread)._noting([*delays.values()])

    def __repr__(self) -> str:
        return f"<Schedule: cycle time {self.cycle_time}, period {self.period}>"

    @property
    def solution(self) -> Solution:
        return self.timetable.events.solution

    @property
    def graph(self) -> Graph:
        return self.solution.graph

    @property
    def cycle_time(self) -> Number:
        """The shortest period that can be kept. With no circuit it is −∞."""
        return self.solution.eigenvalue.measured()

    @property
    def period(self) -> Number:
        return self.timetable.events.number(self.timetable.period)

    @property
    def circuit(self) -> list[str]:
        """The bottleneck. `solution.basis[0]` has its arcs, total and tokens."""
        return self.solution.basis[0].circuit

    @cached_property
    def times(self) -> dict[str, Number]:
        return self._by_name(dict(enumerate(self.timetable.times + self.timetable.origin)))

    @property
    def dial(self) -> TimeScale:
        """How moments are shown. `scale` is for lengths of time."""
        return self.scale._replace(clock=True) if self.pins.on_the_clock else self.scale

    @property
    def conflicts(self) -> list[ScheduledArc]:
        """The arcs that the pinned times leave too little for, the worst first."""
        return [*map(self._arc, self.timetable.conflicts)]

    @property
    def arcs(self) -> Sequence[ScheduledArc]:
        """In the order of the graph's arc numbers."""
        return OnDemand("arcs", self.graph.arc_count, self._arc, {}, 0)

    @cached_property
    def delays(self) -> list[dict[str, Number]]:
        """The late events of each round from 0. Of a delay that lasts, only the first rounds."""
        return [self._by_name(late) for late in self.spread.listed] if self.spread else []

    def first_delays(self, rounds: int) -> list[dict[str, Number]]:
        """Like `delays`, for at most this many rounds. Quick however long the delay lasts."""
        return list(map(self._by_name, islice(self.spread.rounds(), rounds))) if self.spread else []

    @property
    def worst_delays(self) -> dict[str, Number]:
        """The longest that each event is ever late, for those that are."""
        return self._by_name(self.spread.worst) if self.spread else {}

    @property
    def dies_out(self) -> bool:
        return self.spread is None or self.spread.dies_out

    @property
    def last_late_round(self) -> int | None:
        """None if the delay never dies out, and -1 if nothing is late."""
        if self.spread is None:
            return -1
        return len(self.spread.listed) - 1 if self.dies_out else None

    @property
    def doubts(self) -> tuple[str, ...]:
        return self.solution.doubts

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self.solution.notes, *self._remarks)

    def time_of(self, node: int, round_number: int) -> Number:
        """When an event is planned, by its number in the graph."""
        timetable = self.timetable
        start = timetable.origin + timetable.times[node]
        return timetable.events.number(start + round_number * timetable.period)

    def holding_parameters(self) -> dict[str, object]:
        """Give the parameters that hold this very timetable, whatever becomes of the graph."""

        def exactly(time: Number) -> Fraction:
            return Fraction(repr(time.value)) if time.fraction is None else time.fraction

        def written(time: Number) -> object:
            clock = self.dial.plain(time) if self.pins.on_the_clock else None
            return clock if clock and self.scale.read(clock, "A time") == time else exactly(time)

        times = {name: written(time) for name, time in self.times.items()}
        return {"period": exactly(self.period), "at": times}

    def _noting(self, amounts: Sequence[object]) -> Self:
        if any(map(self.scale.assumes_minutes, amounts)):
            return replace(self, _remarks=frozenset([_ASSUMED_MINUTES]))
        return self

    def _by_name(self, times: Round) -> dict[str, Number]:
        names, number = self.graph.names, self.timetable.events.number
        return {names[node]: number(time) for node, time in times.items()}

    def _arc(self, arc: int) -> ScheduledArc:
        graph, slack = self.graph, self.timetable.events.number(self.timetable.slacks[arc])
        source, target = (graph.names[node] for node in graph.ends(arc))
        return ScheduledArc(source, target, weight_number(graph, arc), graph.tokens_on(arc), slack)


def read_delays(delays: object, graph: Graph, scale: TimeScale) -> dict[int, Fraction]:
    """Read a mapping from names to delays, or None, as amounts by node."""
    amounts = amounts_by_node(delays, graph, scale, "delay")
    for node, delay in amounts.items():
        if delay < 0:
            name = graph.names[node]
            raise InputError(f"The delay of {name} is negative, but no event runs early.")
    return amounts


def _timetable(events: EventGraph, period: object, scale: TimeScale, pins: Pins) -> Timetable:
    # Times that are held show their conflicts, where a period that is too short would be refused.
    held = len(pins.times) > 1 and period is not None
    chosen = _period(events, period, scale, held)
    if not pins.times:
        return events.timetable(chosen)
    times = {node: events.time(time) for node, time in pins.times.items()}
    return pinned_timetable(events, chosen, times)


def _period(events: EventGraph, period: object, scale: TimeScale, held: bool) -> Time:
    least = events.cycle_time
    if period is None:
        if least is None:
            reason = "There is no circuit, so nothing sets the pace. Give a period, with "
            raise InputError(Advice(reason, Remedy("period"), "."))
        return least
    chosen = events.time(scale.read(period, "The period"))
    if least is None:
        if chosen <= 0:
            raise InputError("The period must be positive.")
        return chosen
    if events.number(chosen).ties_with(events.number(least)):
        return least
    if chosen < least and not (held and chosen > 0):
        raise PeriodTooShort(_too_short(events, chosen, scale))
    return chosen


def _too_short(events: EventGraph, period: Time, scale: TimeScale) -> Advice:
    item = events.solution.basis[0]
    total, allowed = events.weights[list(item.arcs)].sum(), item.tokens * period
    asked, least, needed, excess = (
        scale.text(events.number(each))
        for each in (period, events.cycle_time, total, total - allowed)
    )
    return Advice(
        f"A period of {asked} is below the cycle time, {least}. The circuit "
        f"{route_text(item.circuit)} takes {needed} with {counted(item.tokens, 'token')}, so "
        f"{excess} must go from it, or it needs more tokens. To find the fewest, use ",
        Remedy("target", scale.plain(events.number(period))),
        ".",
    )

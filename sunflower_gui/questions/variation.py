"""A schedule as the user wants it. This runs off the interface thread."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.answers.durations import TimeScale
from sunflower_core.answers.pictures import schedule_step
from sunflower_core.answers.plan import PeriodTooShort, Pins, read_delays
from sunflower_core.answers.scheduling import Schedule, read_rounds
from sunflower_core.errors import InputError
from sunflower_core.model.document import Document
from sunflower_core.model.identity import NodeId
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.steps import Step
from sunflower_figures.charts.gantt_rows import MOST_ROUNDS, GanttRows

_NOTCHES = 100  # of the slider, at most


@dataclass(frozen=True)
class Wishes:
    """The document's parameters for a schedule. None leaves the choice to the program."""

    period: Fraction | None = None
    delays: Mapping[NodeId, Fraction] = field(default_factory=dict)
    rounds: int | None = None
    pins: Mapping[NodeId, Fraction] = field(default_factory=dict)
    on_the_clock: bool = False
    complaint: str = ""  # about a parameter that could not be read

    @classmethod
    def of(cls, document: Document) -> "Wishes":
        scale, given, graph = (
            TimeScale(document.unit, document.clock),
            document.parameters,
            document.graph,
        )
        try:
            period = scale.read(given["period"], "The period") if "period" in given else None
            delays = read_delays(given.get("delays"), graph, scale)
            rounds = read_rounds(given.get("rounds"))
            pins = Pins.read(given.get("at"), graph, scale)
        except InputError as error:
            return cls(complaint=str(error))
        rounds = None if rounds is None else min(max(rounds, 1), MOST_ROUNDS)
        late, held = (
            {graph.node_id(node): each for node, each in amounts.items()}
            for amounts in (delays, pins.times)
        )
        return cls(period, late, rounds, held, pins.on_the_clock)


class PeriodScale(NamedTuple):
    """The slider's notches: the cycle time, then round periods up to about twice that."""

    step: Fraction
    first: int  # in steps; notch 0 lies between this and the next
    notches: int
    usual: Fraction | None  # the period of a graph with no circuit

    @classmethod
    def of(cls, solution: Solution, scale: TimeScale) -> "PeriodScale":
        free, least = solution.principal.value is None, solution.eigenvalue
        size = 0.0 if free else abs(least.value)
        size = max(1e-290, size or float(np.abs(solution.graph.values).max(initial=0)) or 1.0)
        step = scale.step_above(size / _NOTCHES)
        if free:
            usual = scale.step_above(size)
            return cls(step, 1, math.ceil(2 * usual / step), usual)
        first = math.floor((least.fraction or Fraction(least.value)) / step)
        return cls(step, first, math.ceil(size / step), None)

    def period_at(self, notch: int) -> Fraction | None:
        return (self.first + notch) * self.step if notch or self.usual else None

    def notch_of(self, period: float) -> int:
        return round(min(period / self.step - self.first, self.notches))


@dataclass(frozen=True)
class Variation:
    wishes: Wishes
    periods: PeriodScale
    rows: GanttRows
    tightest_first: NDArray[np.intp]  # the arcs
    step: Step
    remarks: list[str]
    complaint: str  # why the period is not the one wished for
    too_short: bool  # if that is why

    @property
    def plan(self) -> Schedule:
        return self.rows.plan


def first_variation(solution: Solution, scale: TimeScale, wishes: Wishes) -> Variation:
    periods = PeriodScale.of(solution, scale)
    return _timed(Schedule.of(solution, periods.usual, scale), periods, wishes)


def varied(old: Variation, wishes: Wishes) -> Variation:
    if replace(wishes, delays={}) != replace(old.wishes, delays={}):
        return _timed(old.plan, old.periods, wishes)
    rows = old.rows.delayed_as(_delayed(old.plan, wishes))
    return _told(wishes, old.periods, rows, old.tightest_first, old.complaint, old.too_short)


def _timed(plan: Schedule, periods: PeriodScale, wishes: Wishes) -> Variation:
    complaint, plan = wishes.complaint, plan.with_delays(None)
    numbered = ((plan.graph.number_of(node), time) for node, time in wishes.pins.items())
    pins = Pins({k: time for k, time in numbered if k is not None}, wishes.on_the_clock)
    too_short = False
    try:
        plan = plan.retimed(periods.usual if wishes.period is None else wishes.period, pins)
    except InputError as error:
        too_short = isinstance(error, PeriodTooShort)
        # In the window, a button takes the place of the remedy.
        plan, complaint = plan.retimed(periods.usual, pins), str(error).partition(" To find")[0]
    rows = GanttRows.of(_delayed(plan, wishes), wishes.rounds)
    tightest_first = np.argsort(plan.timetable.slacks.astype(float), kind="stable")
    return _told(wishes, periods, rows, tightest_first, complaint, too_short)


def _delayed(plan: Schedule, wishes: Wishes) -> Schedule:
    numbered = ((plan.graph.number_of(node), delay) for node, delay in wishes.delays.items())
    return plan.with_delays({plan.graph.names[k]: delay for k, delay in numbered if k is not None})


def _told(
    wishes: Wishes,
    periods: PeriodScale,
    rows: GanttRows,
    arcs: NDArray[np.intp],
    complaint: str,
    too_short: bool,
) -> Variation:
    remarks = rows.plan.remarks(counting=rows.followed_to_the_end)
    return Variation(
        wishes, periods, rows, arcs, schedule_step(rows.plan), remarks, complaint, too_short
    )

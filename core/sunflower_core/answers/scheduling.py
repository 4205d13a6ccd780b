"""A timed event graph's cycle time, bottleneck and timetable, and the effect of delays."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

from sunflower_core.answers import schedule_text
from sunflower_core.answers.answer import Answer, Rows
from sunflower_core.answers.catalogue import SCHEDULE
from sunflower_core.answers.durations import TimeScale
from sunflower_core.answers.more_tokens import MoreTokens, fewest_tokens, holding_tokens
from sunflower_core.answers.plan import PeriodTooShort, Plan
from sunflower_core.answers.question import Values
from sunflower_core.answers.slow_circuits import SlowCircuits, slowest_circuits
from sunflower_core.answers.sources import reader_of
from sunflower_core.errors import Advice, InputError, Remedy
from sunflower_core.model.graph import Graph
from sunflower_core.model.report import report_of
from sunflower_core.notation.tables import MOST_HTML_ROWS, delimited_text
from sunflower_core.numbers.as_json import number_dict
from sunflower_core.numbers.number import Number
from sunflower_core.solver.solve import solve

USUAL_ROUNDS = 3
_BOOKS_TRANSPOSE = Advice(
    "Entry (i, j) was read as the wait from i to j. A matrix from a book that writes "
    "x(k+1) = A⊗x(k) has it the other way round, and needs ",
    Remedy("transpose", True),
    ".",
)
_AT_THE_CYCLE_TIME = "The period is too short as things are, so the timetable has the cycle time."


@dataclass(frozen=True, eq=False, repr=False)
class Schedule(Plan, Answer):
    """A plan, with the ways to show it and to make it faster."""

    question = SCHEDULE.name

    for_target: MoreTokens | None = None  # if a target was given

    def slowest(self, count: int = 5) -> SlowCircuits:
        """List the slowest circuits in order, each with its `circuit` and its `cycle_time`."""
        return slowest_circuits(self.solution, count)

    def tokens_for(
        self, target: object, arcs: Iterable[Sequence[object]] | None = None
    ) -> MoreTokens:
        """Find the fewest tokens to add for a cycle time of at most `target`, and where.

        `arcs` are the pairs of names that may get more: by default, those that hold one already.
        """
        allowed = holding_tokens(self.graph) if arcs is None else _arcs_named(self.graph, arcs)
        return self.tokens_on_arcs(target, allowed)

    def tokens_on_arcs(self, target: object, allowed: Collection[int]) -> MoreTokens:
        """Do what `tokens_for` does, with the arcs given by their numbers."""
        if (goal := self.scale.read(target, "The target")) <= 0:
            raise InputError("The target must be positive.")
        return fewest_tokens(self.solution, goal, allowed, self.scale)

    def headline(self) -> tuple[str, str]:
        """Name the bottleneck, and give its figures."""
        return schedule_text.headline(self)

    def remarks(self, counting: bool = True) -> list[str]:
        """Say what the period leaves, and what becomes of the delays. `counting` the rounds until
        they die out can take seconds."""
        return schedule_text.remarks(self, counting)

    def summary(self) -> list[str]:
        return [*self.headline(), *self.remarks()]

    def table(self, rounds: int | None = None) -> Rows:
        """List the timetable: a heading row, then a row for each event, the earliest first."""
        return schedule_text.time_rows(self, self._shown(rounds), TimeScale.cell)

    def spreadsheet_rows(self, rounds: int | None = None) -> Rows:
        return schedule_text.time_rows(self, self._shown(rounds), TimeScale.plain)

    def first_rows(self) -> tuple[Rows, int]:
        rows = schedule_text.time_rows(self, self._shown(None), TimeScale.cell, MOST_HTML_ROWS)
        return rows, self.graph.node_count

    def csv_text(self, rounds: int | None = None) -> str:
        """Write the timetable for a spreadsheet, with each round's delays if there are any."""
        return delimited_text(self.spreadsheet_rows(rounds))

    def text(self, rounds: int | None = None) -> str:
        return "\n".join(schedule_text.report(self, self._shown(rounds), self.for_target))

    def as_dict(self) -> dict[str, Any]:
        result: dict[str, Any] = {
            "cycle_time": number_dict(self.cycle_time),
            "period": number_dict(self.period),
            "circuit": self.circuit,
            "times": _numbers_dict(self.times),
            "arcs": [
                {"from": arc.source, "to": arc.target, "weight": number_dict(arc.weight)}
                | {"tokens": arc.tokens, "slack": number_dict(arc.slack)}
                for arc in self.arcs
            ],
        }
        if self.pins.times:
            result["conflicts"] = [result["arcs"][arc] for arc in self.timetable.conflicts]
        if (more := self.for_target) is not None:
            added = [{"from": i, "to": j, "count": count} for i, j, count in more.added]
            reached = {"cycle_time": number_dict(more.cycle_time), "fewest": more.fewest}
            result["target"] = {"added": added} | reached
        notes = list(self.notes)
        if self.spread is not None:
            result["delays"] = [_numbers_dict(late) for late in self.delays]
            result["last_late_round"] = self.last_late_round
            if not self.dies_out:
                notes.append(
                    f"The delay never dies out; its first {len(self.delays)} rounds are listed."
                )
        return result | {"doubts": list(self.doubts), "notes": notes}

    def _shown(self, rounds: int | None) -> int:
        return next(each for each in (rounds, self.rounds, USUAL_ROUNDS) if each is not None)


def schedule(
    source: object,
    *,
    period: object = None,
    delays: Mapping[Any, object] | None = None,
    at: Mapping[Any, object] | None = None,
    target: object = None,
) -> Schedule:
    """Plan a timed event graph: an arc i→j makes round k of j wait w after round k − t of i.

    `source` is whatever `solve` takes, or a path, and is read in max-plus with its tokens. `period`
    is by default the cycle time. `delays` maps names to how late those events are in round 0,
    and `at` to the times at which they are pinned. A `target` fills `for_target`.
    What is not given is taken from the source, if that is a document.

    >>> plan = schedule([[None, 50], [40, None]], period=50, delays={"1": 12})
    >>> plan.cycle_time, plan.times, plan.last_late_round
    (Number(45), {'1': Number(0), '2': Number(5)}, 2)
    """
    given = {"period": period, "delays": delays, "at": at, "target": target}
    return cast(Schedule, SCHEDULE.ask(reader_of(source, tokens="auto"), given))


def schedule_of(graph: Graph, values: Values) -> Schedule:
    """Plan a graph in max-plus, with the values of the schedule's parameters."""
    solution = solve(graph, method="paths")
    try:
        plan = Schedule.of(solution, values.get("period"), at=values.get("at"))
    except PeriodTooShort:
        if "target" not in values:
            raise
        plan = Schedule.of(solution, at=values.get("at"))
        plan = replace(plan, _remarks=plan._remarks | {_AT_THE_CYCLE_TIME})
    if report_of(graph).bare_matrix:
        plan = replace(plan, _remarks=plan._remarks | {_BOOKS_TRANSPOSE})
    if "target" in values:
        plan = replace(plan, for_target=plan.tokens_for(values["target"]))
    return replace(plan, rounds=read_rounds(values.get("rounds"))).with_delays(values.get("delays"))


def read_rounds(rounds: object) -> int | None:
    """Read how many rounds to show."""
    if rounds is None:
        return None
    try:
        return int(str(rounds))
    except ValueError:
        raise InputError(f"The rounds must be a whole number, not “{rounds}”.") from None


def _arcs_named(graph: Graph, pairs: Iterable[Sequence[object]]) -> list[int]:
    numbers, arcs = {name: node for node, name in enumerate(graph.names)}, list[int]()
    for pair in pairs:
        ends = [numbers.get(str(name), -1) for name in pair]
        if isinstance(pair, str) or len(ends) != 2:
            raise InputError(f'An arc is a pair of names, such as ("Mill", "Saw"), not {pair!r}.')
        if min(ends) < 0 or not (between := graph.arcs_between(*ends)):
            raise InputError(f"There is no arc from “{pair[0]}” to “{pair[1]}”.")
        arcs += between
    return arcs


def _numbers_dict(numbers: Mapping[str, Number]) -> dict[str, Any]:
    return {name: number_dict(number) for name, number in numbers.items()}

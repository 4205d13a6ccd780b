"""A timed event graph's cycle time, bottleneck and timetable, and the effect of delays."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, cast

from sunflower_core.answers import schedule_text
from sunflower_core.answers.answer import Answer, Rows
from sunflower_core.answers.catalogue import SCHEDULE
from sunflower_core.answers.plan import Plan
from sunflower_core.answers.question import Values
from sunflower_core.answers.sources import reader_of
from sunflower_core.errors import InputError
from sunflower_core.model.graph import Graph
from sunflower_core.notation.tables import MOST_HTML_ROWS, delimited_text
from sunflower_core.numbers.as_json import number_dict
from sunflower_core.numbers.number import Number
from sunflower_core.solver.solve import solve

USUAL_ROUNDS = 3


class Schedule(Plan, Answer):
    """A plan, with the ways to show it."""

    question = SCHEDULE.name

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
        return schedule_text.time_rows(self, self._shown(rounds), self.scale.cell)

    def spreadsheet_rows(self, rounds: int | None = None) -> Rows:
        return schedule_text.time_rows(self, self._shown(rounds), self.scale.plain)

    def first_rows(self) -> tuple[Rows, int]:
        rows = schedule_text.time_rows(self, self._shown(None), self.scale.cell, MOST_HTML_ROWS)
        return rows, self.graph.node_count

    def csv_text(self, rounds: int | None = None) -> str:
        """Write the timetable for a spreadsheet, with each round's delays if there are any."""
        return delimited_text(self.spreadsheet_rows(rounds))

    def text(self, rounds: int | None = None) -> str:
        return "\n".join(schedule_text.report(self, self._shown(rounds)))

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
    source: object, *, period: object = None, delays: Mapping[Any, object] | None = None
) -> Schedule:
    """Plan a timed event graph: an arc i→j makes round k of j wait w after round k − t of i.

    `source` is whatever `solve` takes, or a path, and is read in max-plus with its tokens. `period`
    is by default the cycle time. `delays` maps names to how late those events are in round 0.
    What is not given is taken from the source, if that is a document.

    >>> plan = schedule([[None, 50], [40, None]], period=50, delays={"1": 12})
    >>> plan.cycle_time, plan.times, plan.last_late_round
    (Number(45), {'1': Number(0), '2': Number(5)}, 2)
    """
    given = {"period": period, "delays": delays}
    return cast(Schedule, SCHEDULE.ask(reader_of(source, tokens="auto"), given))


def schedule_of(graph: Graph, values: Values) -> Schedule:
    """Plan a graph in max-plus, with the values of the schedule's parameters."""
    plan = Schedule.of(solve(graph, method="paths"), values.get("period"))
    return replace(plan, rounds=read_rounds(values.get("rounds"))).with_delays(values.get("delays"))


def read_rounds(rounds: object) -> int | None:
    """Read how many rounds to show."""
    if rounds is None:
        return None
    try:
        return int(str(rounds))
    except ValueError:
        raise InputError(f"The rounds must be a whole number, not “{rounds}”.") from None


def _numbers_dict(numbers: Mapping[str, Number]) -> dict[str, Any]:
    return {name: number_dict(number) for name, number in numbers.items()}

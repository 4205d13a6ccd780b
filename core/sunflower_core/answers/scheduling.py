"""A timed event graph's cycle time, bottleneck and timetable, and the effect of delays."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sunflower_core.answers import schedule_text
from sunflower_core.answers.plan import Plan
from sunflower_core.answers.sources import reader_of
from sunflower_core.model.algebra import Algebra
from sunflower_core.notation.tables import MOST_HTML_ROWS, delimited_text, html_summary
from sunflower_core.numbers.as_json import number_dict
from sunflower_core.numbers.number import Number
from sunflower_core.solver.solve import solve

USUAL_ROUNDS = 3


class Schedule(Plan):
    """A plan, with the ways to show it."""

    def headline(self) -> tuple[str, str]:
        """The bottleneck by name, and its figures."""
        return schedule_text.headline(self)

    def remarks(self, counting: bool = True) -> list[str]:
        """Sentences on the period, and on what becomes of the delays. `counting` the rounds until
        they die out can take seconds."""
        return schedule_text.remarks(self, counting)

    def table(self, rounds: int = USUAL_ROUNDS) -> list[list[str]]:
        """The timetable: a heading row, then a row for each event, the earliest first."""
        return schedule_text.time_rows(self, rounds, self.scale.cell)

    def csv_text(self, rounds: int = USUAL_ROUNDS) -> str:
        """The timetable for a spreadsheet, with each round's delays if there are any."""
        return delimited_text(schedule_text.time_rows(self, rounds, self.scale.plain))

    def text(self, rounds: int = USUAL_ROUNDS) -> str:
        """What `sunflower schedule` prints."""
        return "\n".join(schedule_text.report(self, rounds))

    def as_dict(self) -> dict[str, Any]:
        """What `sunflower schedule --json` prints."""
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

    def _repr_html_(self) -> str:
        rows = schedule_text.time_rows(self, USUAL_ROUNDS, self.scale.cell, MOST_HTML_ROWS)
        lines = [*self.headline(), *self.remarks()]
        return html_summary(lines, rows, self.graph.node_count, self.notes, self.doubts)


def schedule(
    source: object, *, period: object = None, delays: Mapping[Any, object] | None = None
) -> Schedule:
    """Plan a timed event graph: an arc i→j makes round k of j wait w after round k − t of i.

    `source` is whatever `solve` takes, or a path, and is read in max-plus with its tokens. `period`
    is by default the cycle time. `delays` maps names to how late those events are in round 0.

    >>> plan = schedule([[None, 50], [40, None]], period=50, delays={"1": 12})
    >>> plan.cycle_time, plan.times, plan.last_late_round
    (Number(45), {'1': Number(0), '2': Number(5)}, 2)
    """
    graph = reader_of(source, tokens="auto")(Algebra.MAX_PLUS)
    return Schedule.of(solve(graph, method="paths"), period).with_delays(delays)


def _numbers_dict(numbers: Mapping[str, Number]) -> dict[str, Any]:
    return {name: number_dict(number) for name, number in numbers.items()}

"""Draws a project as a Gantt chart: a bar for each task, with its float and the critical path."""

import math
from collections.abc import Iterator, Sequence

from sunflower_core.answers.projects import UNIT_NOUNS, Project
from sunflower_core.errors import InputError
from sunflower_figures.charts.banded import PAD, BandedChart
from sunflower_figures.charts.pen import CIRCUIT, SMALL, Pen, bar, dot, rule, sample
from sunflower_figures.sheets.blocks import Block, Part, Patch, Tag

_MOST_MEASURED = 400  # rows
_MILESTONE = 5.0


class TaskChart(BandedChart):
    """These tasks of a project, laid out for one width."""

    def __init__(
        self, project: Project, tasks: Sequence[int], width: float, pen: Pen, room: float = 300.0
    ) -> None:
        super().__init__(len(tasks), width, pen, room)
        self.project, self.tasks = project, tasks
        self.row_of = {task: row for row, task in enumerate(tasks)}
        starts, graph = project.starts, project.graph
        if not starts.duration * starts.step < 1e300:
            raise InputError("The times are too large to draw.")
        measured, end = tasks[:_MOST_MEASURED], self._time(starts.duration) or 1.0
        names = pen.widest(["Task", *(graph.names[task] for task in measured)], bold=True)
        self._name_room = min(names, 0.3 * width)
        lengths = (self._told(starts.lengths[task]) for task in measured)
        self._lengths_end = 2 * PAD + self._name_room + pen.widest(["Takes", *lengths], SMALL)
        spare = (self._told(starts.latest[task] - starts.earliest[task]) for task in measured)
        right = width - pen.widest(["Float", *spare], SMALL) - 3.5 * PAD
        self.lay_axis(self._lengths_end + 2 * PAD, right, 0.0, end, project.scale)
        self._links = [
            arc for arc in project.critical_arcs if all(k in self.row_of for k in graph.ends(arc))
        ]

    def headings(self) -> list[Part]:
        note, middle = self.pen.note, self.heading_level
        return [
            note(PAD + middle, "Task"),
            note(self._lengths_end + middle, "Takes", 1),
            note(self.width - PAD + middle, "Float", 1),
        ]

    def body(self, shown: range) -> Block:
        parts = [*self._critical_links(shown)]
        for row in shown:
            parts += self._row(row)
        return Block(parts=parts)

    def key(self) -> Block:
        theme, starts, unit = self.pen.theme, self.project.starts, self.project.scale.shown_unit
        entries = [(sample(bar(0, 18, 0, 10, theme.colour(CIRCUIT))), "critical")]
        if len(self.project.critical) < len(starts.lengths):
            entries.append((sample(bar(0, 18, 0, 10, theme.grey(0.3))), "at its earliest"))
            entries.append((sample(*self._float_line(0, 17, 0)), "float"))
        if 0 in starts.lengths:
            entries.append((sample(dot(9, _MILESTONE, theme.grey(0.55))), "takes no time"))
        if unit:
            entries.append(
                (
                    Block(),
                    f"times in {UNIT_NOUNS[unit]}s" if unit in UNIT_NOUNS else f"times in {unit}",
                )
            )
        return self.under_a_rule([self.pen.legend(entries, self.width - 2 * PAD)])

    def span_of(self, task: int) -> tuple[float, float]:
        """Give the left and the right end of a task's bar."""
        start = self.project.starts.earliest[task]
        return self._x(start), self._x(start + self.project.starts.lengths[task])

    def _time(self, steps: int) -> float:
        return float(steps * self.project.starts.step)

    def _told(self, steps: int) -> str:
        return self.project.scale.rounded(self._time(steps))

    def _x(self, steps: int) -> float:
        return self.x_of(self._time(steps))

    def _row(self, row: int) -> Iterator[Part]:
        task, pen, starts = self.tasks[row], self.pen, self.project.starts
        name, middle = self.project.graph.names[task], (row + 0.5) * self.row_height
        spare, (left, right) = starts.latest[task] - starts.earliest[task], self.span_of(task)
        tag = Tag("bar" if spare else "bar critical", name)
        if spare:
            last = self._x(starts.latest[task] + starts.lengths[task])
            yield from (
                x._replace(tag=Tag("float", name)) for x in self._float_line(right, last, middle)
            )
        if starts.lengths[task]:
            colour = pen.theme.grey(0.3) if spare else pen.theme.colour(CIRCUIT)
            height = math.floor(self.row_height * 0.55)
            yield bar(left, max(right, left + 2), middle, height, colour, tag)
        else:
            colour = pen.theme.grey(0.55) if spare else pen.theme.colour(CIRCUIT)
            yield dot(complex(left, middle), _MILESTONE, colour)._replace(tag=tag)
        yield pen.name(complex(PAD, middle), name, self._name_room, None if spare else CIRCUIT)
        yield pen.note(complex(self._lengths_end, middle), self._told(starts.lengths[task]), 1)
        at, colour = complex(self.width - PAD, middle), "" if spare else pen.muted
        yield pen.text(at, self._told(spare), 1, colour, SMALL, tag=Tag("value", name))

    def _float_line(self, left: float, right: float, middle: float) -> list[Patch]:
        colour = self.pen.theme.grey(0.45)
        return [
            rule(complex(left, middle), complex(right, middle), colour),
            rule(complex(right, middle - 3.5), complex(right, middle + 3.5), colour),
        ]

    def _critical_links(self, shown: range) -> Iterator[Part]:
        """Join the two ends that each critical link holds together, by way of its lag."""
        project, colour = self.project, self.pen.theme.colour(CIRCUIT)
        for arc in self._links:
            (before, after), kind = project.graph.ends(arc), project.kinds[arc]
            rows = self.row_of[before], self.row_of[after]
            if max(rows) >= shown.start and min(rows) < shown.stop:
                leaving = self.span_of(before)[kind.leaves_finish]
                arriving = self.span_of(after)[kind.enters_finish]
                high, low = ((row + 0.5) * self.row_height for row in rows)
                yield rule(complex(leaving - 1, high), complex(arriving, high), colour, 1.5)
                yield rule(complex(arriving, high), complex(arriving, low), colour, 1.5)

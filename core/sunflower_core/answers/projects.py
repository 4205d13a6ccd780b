"""A project's duration, its critical path, and each task's starts and float."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, cast

from sunflower_core.answers.answer import Answer, Rows
from sunflower_core.answers.catalogue import PROJECT
from sunflower_core.answers.critical_path import CircuitTooLong, Starts, starts_of
from sunflower_core.answers.durations import TimeScale, amounts_by_node
from sunflower_core.answers.question import Values
from sunflower_core.answers.sources import reader_of
from sunflower_core.bidi import isolated
from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.model.links import LinkKind, gaps_of, kinds_of
from sunflower_core.model.report import ImportReport
from sunflower_core.notation.tables import MOST_HTML_ROWS, aligned_lines
from sunflower_core.numbers.arithmetic import Scalars, weight_number
from sunflower_core.numbers.as_json import number_dict
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import route_text
from sunflower_core.plurals import counted

_MOST_ROWS = 200
_MOST_NAMED = 14  # tasks of the critical path, in a sentence
UNIT_NOUNS = {"d": "day", "wk": "week"}
_HEADING = ["Task", "Duration", "Earliest start", "Latest start", "Float"]


@dataclass(frozen=True)
class Task(Mapping[str, Number]):
    """A task's times, as attributes and as keys. `total_float` is how long it can be put off."""

    duration: Number
    earliest_start: Number
    latest_start: Number
    total_float: Number

    def __getitem__(self, key: str) -> Number:
        return cast(Number, vars(self)[key])

    def __iter__(self) -> Iterator[str]:
        return (each.name for each in fields(self))

    def __len__(self) -> int:
        return len(fields(self))


@dataclass(frozen=True, eq=False, repr=False)
class Project(Answer):
    """The times of tasks that are done once. Each arc of `graph` is a link, and weighs its lag."""

    question = PROJECT.name

    graph: Graph
    kinds: list[LinkKind]  # by arc
    scale: TimeScale
    starts: Starts
    _numbers: dict[int, Number] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Project of {counted(self.graph.node_count, 'task')}: duration {self.duration}>"

    @property
    def duration(self) -> Number:
        return self.number(self.starts.duration)

    @cached_property
    def critical(self) -> list[str]:
        """The tasks with no float, by their starts."""
        return [self.graph.names[task] for task in self.order if self.is_critical(task)]

    @cached_property
    def tasks(self) -> dict[str, Task]:
        return {name: self.task(task) for task, name in enumerate(self.graph.names)}

    @property
    def notes(self) -> tuple[str, ...]:
        return self.graph.notes

    @property
    def doubts(self) -> tuple[str, ...]:
        return self.graph.doubts

    @cached_property
    def order(self) -> list[int]:
        """The tasks' numbers by their starts. Milestones come before their equals."""
        earliest, lengths = self.starts.earliest, self.starts.lengths
        depths = self.depths
        return sorted(range(len(earliest)), key=lambda k: (earliest[k], lengths[k] > 0, depths[k]))

    @cached_property
    def depths(self) -> list[int]:
        """For each task, how many tasks stand before it on the chain that sets its start."""
        depths, held_by = [-1] * self.graph.node_count, self.starts.held_by
        tails = self.graph.sources.tolist()
        for task in range(len(depths)):
            chain = []
            while depths[task] < 0 and held_by[task] >= 0:
                chain.append(task)
                task = tails[held_by[task]]
            depths[task] = max(depths[task], 0)
            for depth, later in enumerate(reversed(chain), depths[task] + 1):
                depths[later] = depth
        return depths

    @cached_property
    def critical_arcs(self) -> list[int]:
        """The links that hold one critical task up for another."""
        earliest, graph = self.starts.earliest, self.graph
        links = zip(graph.sources.tolist(), graph.targets.tolist(), self.starts.gaps, strict=True)
        return [
            arc
            for arc, (i, j, gap) in enumerate(links)
            if earliest[i] + gap == earliest[j] and self.is_critical(j)
        ]

    @cached_property
    def path(self) -> list[int]:
        """One chain of critical tasks, from the project's start to its end."""
        starts = self.starts
        ends = (k for k in self.order if starts.earliest[k] + starts.lengths[k] == starts.duration)
        chain = [max(ends, key=self.depths.__getitem__)]
        while (arc := starts.held_by[chain[-1]]) >= 0:
            chain.append(int(self.graph.sources[arc]))
        return chain[::-1]

    def is_critical(self, task: int) -> bool:
        return self.starts.earliest[task] == self.starts.latest[task]

    def number(self, steps: int) -> Number:
        """Turn one of the whole numbers in `starts` into a time."""
        if steps not in self._numbers:
            scalars = Scalars(Algebra.MAX_PLUS, True, 0.0, True, self.scale.clock)
            self._numbers[steps] = scalars.number(scalars.of(steps * self.starts.step))
        return self._numbers[steps]

    def task(self, task: int) -> Task:
        """Give the times of a task by its number."""
        starts = self.starts
        early, late = starts.earliest[task], starts.latest[task]
        return Task(*map(self.number, (starts.lengths[task], early, late, late - early)))

    def time_text(self, time: Number) -> str:
        """Word a length of time, such as `76 days`."""
        if (noun := UNIT_NOUNS.get(self.scale.unit)) is None:
            return self.scale.text(time)
        return f"{self.scale._replace(unit='').text(time)} {noun}{'s' * (time != 1)}"

    def link_text(self, arc: int) -> str | None:
        """Write a link's kind and lag, such as `SS−1`. A plain link needs no words."""
        kind, lag = self.kinds[arc], weight_number(self.graph, arc)
        return ("" if kind is LinkKind.FS else kind) + ("+" * (lag > 0) + str(lag)) * bool(
            lag
        ) or None

    def path_text(self) -> str:
        names = [isolated(self.graph.names[task]) for task in self.path]
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED - 4 : -3] = [f"{len(names) - _MOST_NAMED + 1:,} more"]
        return " → ".join(names)

    def summary(self) -> list[str]:
        lines = [f"The project takes {self.time_text(self.duration)}."]
        return [*lines, f"Critical path: {self.path_text()}", *self.remarks()]

    def remarks(self) -> list[str]:
        """Say what else is critical, or else which task comes nearest."""
        if others := len(self.critical) - len(self.path):
            return [f"Critical too, on another path: {counted(others, 'task')}."]
        floats = ((self.starts.latest[k] - self.starts.earliest[k], k) for k in self.order)
        if (nearest := min((each for each in floats if each[0]), default=None)) is None:
            return []
        name, spare = isolated(self.graph.names[nearest[1]]), self.number(nearest[0])
        return [f"Nearest to critical: {name}, with {self.time_text(spare)} of float."]

    def table(self) -> Rows:
        return self._rows(self.order, TimeScale.cell)

    def spreadsheet_rows(self) -> Rows:
        return self._rows(self.order, TimeScale.plain)

    def first_rows(self) -> tuple[Rows, int]:
        return self._rows(self.order[:MOST_HTML_ROWS], TimeScale.cell), len(self.order)

    def text(self) -> str:
        rows, more = (
            self._rows(self.order[:_MOST_ROWS], TimeScale.cell),
            len(self.order) - _MOST_ROWS,
        )
        rest = [f"… and {more:,} more; CSV and JSON list them all"] if more > 0 else []
        return "\n".join([*self.summary(), "", *aligned_lines(rows, "<>>>>"), *rest])

    def as_dict(self) -> dict[str, Any]:
        spelt: dict[int, dict[str, Any]] = {}  # most times occur many times

        def spell(number: Number) -> dict[str, Any]:
            return {**(spelt.get(id(number)) or spelt.setdefault(id(number), number_dict(number)))}

        return {
            "duration": spell(self.duration),
            "critical": list(self.critical),
            "tasks": {
                name: {key: spell(time) for key, time in vars(task).items()}
                for name, task in self.tasks.items()
            },
            "doubts": list(self.doubts),
            "notes": list(self.notes),
        }

    def _rows(self, tasks: list[int], spell: Callable[[TimeScale, Number], str]) -> Rows:
        times = ((task, vars(self.task(task)).values()) for task in tasks)
        rows = ([self.graph.names[k], *(spell(self.scale, x) for x in xs)] for k, xs in times)
        return [[*_HEADING], *rows]


def project(source: object, *, durations: Mapping[Any, object] | None = None) -> Project:
    """Find how long tasks that wait for each other take, and which of them cannot be put off.

    `source` is a list of tasks with their durations and predecessors, as a path or a data frame; or
    whatever `solve` takes, with the times on its arcs. `durations` sets some tasks' own, by name.

    >>> plan = project([[None, 4, 1], [None, None, 2], [None, None, None]])
    >>> plan.duration, plan.critical
    (Number(6), ['1', '2', '3'])
    """
    return cast(Project, PROJECT.ask(reader_of(source), {"durations": durations}))


def project_of(graph: Graph, values: Values, report: ImportReport) -> Project:
    """Time a graph of links. The report has their kinds and the unit."""
    if graph.node_count == 0:
        raise InputError("A project needs at least one task.")
    if graph.tokens is not None and graph.tokens.any():
        raise InputError(
            "Arcs with tokens repeat, round after round, and a project is done once. For the cycle "
            "time, use “sunflower schedule”, schedule() or Ask: Schedule."
        )
    scale, kinds = TimeScale(report.unit, report.clock), kinds_of(graph, report.link_kinds)
    given = amounts_by_node(values.get("durations"), graph, scale, "duration", "task")
    durations = [given.get(task, Fraction(0)) for task in range(graph.node_count)]
    if (least := min(durations)) < 0:
        raise InputError(f"The duration of {graph.names[durations.index(least)]} is negative.")
    gaps = gaps_of(graph, kinds, durations)
    try:
        starts = starts_of(durations, graph.sources.tolist(), graph.targets.tolist(), gaps)
    except CircuitTooLong as circuit:
        route = route_text([graph.names[graph.sources[arc]] for arc in circuit.arcs])
        raise InputError(
            f"The links {route} form a circuit that cannot be kept: each of its tasks would have "
            "to start after itself. Remove a link, or ask for a schedule if the work repeats."
        ) from None
    return Project(graph, kinds, scale, starts)

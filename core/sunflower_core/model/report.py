"""How a graph was read."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from sunflower_core.errors import Doubt, Remedy, offers, remedies_in
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Drawing, Parameters
from sunflower_core.model.graph import Graph
from sunflower_core.model.links import ArcKey, LinkKind
from sunflower_core.model.task_table import TaskTable

TableKind = Literal["matrix", "arcs"]


@dataclass(frozen=True)
class ImportReport:
    """How a file was read. `choices` are the valid values of `select`: sheets, variables or weight
    attributes. `token_choices` are those of `tokens`, and `tokens_from` is the one in use."""

    remarks: tuple[str, ...] = ()  # the notes and the doubts
    format: str = ""
    read_as: TableKind | None = None
    choices: tuple[str, ...] = ()
    selected: str | None = None
    zeros_dropped: int = 0  # entries of 0 that max-times read as no arc
    unit: str = ""  # that the weights shared
    clock: bool = False  # the weights are minutes, and were written as h:mm
    ratios: bool = False  # the weights are known to multiply, as exchange rates do
    token_choices: tuple[str, ...] = ()
    tokens_from: str | None = None
    repeated: tuple[str, str] | None = None  # the ends of an arc that was given unequal weights
    parameters: Parameters = field(default_factory=dict)  # that a document keeps for its questions
    algebra: Algebra | None = None  # that it was read in
    bare_matrix: bool = False  # a square of numbers with no names, read as it stands
    tasks: TaskTable | None = None  # the cells, if they are a list of tasks with durations
    link_kinds: Mapping[ArcKey, LinkKind] = field(default_factory=dict)  # of a project's document

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(each for each in self.remarks if not isinstance(each, Doubt))

    @property
    def doubts(self) -> tuple[str, ...]:
        return tuple(each for each in self.remarks if isinstance(each, Doubt))

    @property
    def doubts_of_pairs(self) -> tuple[str, ...]:
        """The doubts where each pair has one judgement, and a blank half mirrors the other."""
        doubts = tuple(each for each in self.doubts if not offers(each, "mirror"))
        if self.repeated is None or any(offers(each, "where") for each in doubts):
            return doubts
        twice = "{} is compared with {} more than once".format(*self.repeated)
        mend = "Keep one judgement for each pair, such as their geometric mean."
        return (*doubts, Doubt(f"{twice}, and only the largest counts. {mend}"))

    @property
    def remedies(self) -> tuple[Remedy, ...]:
        """The options that would settle the doubts, or that the notes offer."""
        return tuple(remedy for note in self.remarks for remedy in remedies_in(note))


@dataclass(frozen=True, eq=False, repr=False)
class LoadedGraph(Graph):
    """What `load` returns: a graph that brings its report along, for `notes`.

    Which entries of a file are arcs depends on the algebra, so `reread` leaves a way back.
    """

    report: ImportReport = field(default_factory=ImportReport)
    reread: Callable[[Algebra], LoadedGraph] | None = None
    drawing: Drawing = field(default_factory=Drawing)  # the file's own, for a figure

    @classmethod
    def of(cls, graph: Graph, report: ImportReport) -> LoadedGraph:
        return cls(**_fields_of(graph), report=report)

    @property
    def notes(self) -> tuple[str, ...]:
        return self.report.notes

    @property
    def doubts(self) -> tuple[str, ...]:
        return self.report.doubts

    def bare(self) -> Graph:
        return Graph(**_fields_of(self))


def report_of(graph: Graph) -> ImportReport:
    return graph.report if isinstance(graph, LoadedGraph) else ImportReport()


def document_of(graph: Graph) -> Document:
    return Document(graph, graph.drawing) if isinstance(graph, LoadedGraph) else Document(graph)


def _fields_of(graph: Graph) -> dict[str, Any]:
    return {each.name: getattr(graph, each.name) for each in fields(Graph)}

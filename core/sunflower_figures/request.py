"""What a view's figure is made from, and what comes back."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple, TypeVar

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import ArcId, Item
from sunflower_core.model.report import document_of
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.steps import Step, Trace
from sunflower_figures.drawing.lettering import Measure, safe_width
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import LIGHT, Theme
from sunflower_figures.sheets.blocks import Block

# A view's options by name, as they were typed. One that may be repeated has a tuple.
Options = Mapping[str, str | tuple[str, ...]]

_Result = TypeVar("_Result")


class Solved(NamedTuple):
    """A solution, with the eigenvalue and the steps that are on show."""

    solution: Solution
    space: Eigenspace
    trace: Trace


@dataclass(frozen=True)
class FigureRequest:
    """Everything that a view may draw from. It is immutable, so any thread can use it."""

    view: str  # its name in the catalogue
    name: str  # of the document
    document: Document
    _: KW_ONLY
    solved: Solved | None = None
    problem: str = "The graph is not solved yet."  # why `solved` is None
    result: object = None  # the answer to a question, or whatever else was given to `draw`
    options: Options = field(default_factory=dict)
    step: Step | None = None  # for a view that follows the steps; None for the result
    component: int | None = None  # the basis vector that was chosen, from 0
    theme: Theme = LIGHT
    measure: Measure = safe_width
    room: complex | None = None  # the size of a pane; None for a page
    most_shapes: int = 40_000  # of one kind, that the format can hold

    @classmethod
    def of_result(cls, view: str, name: str, result: object) -> "FigureRequest":
        """Ask for the picture of a result, whose graph is empty unless it has one."""
        graph = getattr(result, "graph", None)
        if not isinstance(graph, Graph):
            graph = Graph.from_arcs([], Algebra.MAX_TIMES, {})
        return cls(view, name, document_of(graph), result=result)

    @property
    def graph(self) -> Graph:
        return self.document.graph

    @property
    def solution(self) -> Solution:
        return self._solved.solution

    @property
    def space(self) -> Eigenspace:
        return self._solved.space

    @property
    def trace(self) -> Trace:
        return self._solved.trace

    def result_of(self, kind: type[_Result]) -> _Result:
        """Give the result, which must be of this class."""
        if not isinstance(self.result, kind):
            raise InputError(f"The view “{self.view}” has no {kind.__name__} to draw.")
        return self.result

    def option(self, name: str) -> str | None:
        """Give an option's text, or None where it was left out."""
        return next(reversed(self.repeated(name)), None)

    def repeated(self, name: str) -> tuple[str, ...]:
        """Give each text of an option that may be repeated."""
        given = self.options.get(name, ())
        return (given,) if isinstance(given, str) else given

    @property
    def _solved(self) -> Solved:
        if self.solved is None:
            raise InputError(self.problem)
        return self.solved


class Spot(NamedTuple):
    """A part of a figure that can be pointed at. Of spots that overlap, the last is on top."""

    box: Box
    item: Item | None = None  # the node or arc that it stands for in every pane
    tip: str = ""
    value: object = None  # whatever its own widget needs to know of a click
    path: tuple[ArcId, ...] = ()  # arcs that light up in every pane while it is pointed at


class ViewFigure(NamedTuple):
    """A view's drawing, with the words that go round it."""

    block: Block
    title: str = ""  # above it, with the caption
    remarks: Sequence[str] = ()  # below it, with the caption
    notes: Sequence[str] = ()  # on what it leaves out; always shown
    spots: Sequence[Spot] = ()

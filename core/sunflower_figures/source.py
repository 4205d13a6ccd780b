"""What there is to export."""

from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING

from sunflower_core.model.document import Document, Drawing
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.steps import Trace
from sunflower_figures.layout.arrange import Layout
from sunflower_figures.views.scenery import View

if TYPE_CHECKING:
    from sunflower_core.answers.answer import Answer


@dataclass(frozen=True)
class ExportSource:
    """A snapshot of the window, or of what has been read and solved."""

    name: str  # suggests the file's name
    space: Eigenspace
    trace: Trace
    document: Document  # for data files; `trace.graph` may be its transpose
    drawing: Drawing  # of `trace.graph`, or of an excerpt; missing positions are laid out
    _: KW_ONLY
    step: int = 0  # an index into the trace
    view: View = View.GRAPH  # the window's
    all_weights: bool = False
    layout: Layout | None = None  # in place of the drawing
    answer: "Answer | None" = None  # to the question that was asked

    @classmethod
    def of_answer(cls, name: str, answer: "Answer") -> "ExportSource":
        """Good for its chart alone."""
        space = answer.solution.principal  # type: ignore[attr-defined]
        trace = Trace(name, space.graph, space.scalars, space.value, ())
        return cls(name, space, trace, Document(space.graph), Drawing(), answer=answer)

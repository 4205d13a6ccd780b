"""What there is to export."""

from dataclasses import KW_ONLY, dataclass

from sunflower_core.model.document import Document, Drawing
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.steps import Trace
from sunflower_figures.layout.arrange import Layout


@dataclass(frozen=True)
class ExportSource:
    """What the graph view and the sunflower view are drawn from: a solved graph and its steps."""

    name: str  # suggests the file's name
    space: Eigenspace
    trace: Trace
    document: Document  # for data files; `trace.graph` may be its transpose
    drawing: Drawing  # of `trace.graph`, or of an excerpt; missing positions are laid out
    _: KW_ONLY
    step: int = 0  # an index into the trace
    all_weights: bool = False
    layout: Layout | None = None  # in place of the drawing

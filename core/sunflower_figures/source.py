"""What there is to export."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

from sunflower_core.model.document import Document, Point
from sunflower_core.model.identity import ArcId
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.steps import Trace
from sunflower_figures.layout.arrange import Layout


@dataclass(frozen=True)
class ExportSource:
    """A snapshot of the window, or of what the command has read and solved."""

    name: str  # suggests the file's name
    space: Eigenspace
    trace: Trace
    step: int  # an index into the trace
    positions: Mapping[int, Point]
    all_weights: bool = False
    _: KW_ONLY
    document: Document  # for data files; `trace.graph` may be its transpose
    bends: Mapping[ArcId, float] = field(default_factory=dict)
    layout: Layout | None = None  # the sunflower layout is made anew for each sunflower

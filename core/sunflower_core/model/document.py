"""A graph with everything that is saved beside it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import ArcId
from sunflower_core.model.links import ArcKey, LinkKind, arc_key

Point = tuple[float, float]
Parameters = Mapping[str, str | Mapping[str, str]]  # exact text, or such text by a node's name


@dataclass(frozen=True)
class Drawing:
    """Where the nodes stand and how the arcs run. The mathematics ignores it.

    Positions are by node number, in points, y downwards; a node without one awaits a layout. A bend
    is the distance of an arc's middle from its chord as a share of the chord, positive to the left
    of travel. For a loop it is the direction in degrees, anticlockwise from the right. A label's
    place is the share of its arc, from the tail, at which the weight stands.
    """

    positions: Mapping[int, Point] = field(default_factory=dict)
    bends: Mapping[ArcId, float] = field(default_factory=dict)
    label_places: Mapping[ArcId, float] = field(default_factory=dict)
    automatic: bool = field(default=False, compare=False)  # the file had no positions of its own


@dataclass(frozen=True)
class Document:
    """A graph with its drawing, its question and its worksheet: all that a file keeps."""

    graph: Graph
    drawing: Drawing = field(default_factory=Drawing)
    description: str = ""
    unit: str = ""  # of the weights, such as "min"
    clock: bool = False  # the weights are minutes, and were written as h:mm
    question: str | None = None  # its name in the catalogue; by default, the eigenvectors
    parameters: Parameters = field(default_factory=dict)  # of this question and of any other
    worksheet: tuple[str, ...] = ()  # its lines, as typed
    panes: tuple[str, ...] = field(default=(), compare=False)  # a hint at the views to show
    link_kinds: Mapping[ArcId, LinkKind] = field(
        default_factory=dict
    )  # of a project; by default FS

    def __post_init__(self) -> None:
        graph, measured = self.graph, bool(self.unit)
        if (graph.clock, graph.measured) != (
            self.clock,
            measured,
        ):  # an edit may have built it anew
            object.__setattr__(self, "graph", replace(graph, clock=self.clock, measured=measured))

    @property
    def kinds_by_key(self) -> dict[ArcKey, LinkKind]:
        """The kinds of the links that are still there, by their arcs' ends."""
        numbered = ((self.graph.number_of(arc), kind) for arc, kind in self.link_kinds.items())
        return {arc_key(self.graph, arc): kind for arc, kind in numbered if arc is not None}

    def redrawn(self, positions: Mapping[int, Point]) -> Document:
        """With these positions, and every arc left to find its own way."""
        return replace(self, drawing=Drawing(positions))

    def transposed(self) -> Document:
        """Every arc reversed, along the same curve."""
        arcs = {*self.drawing.bends, *self.drawing.label_places}
        return replace(self, graph=self.graph.transposed(), drawing=self.turned(arcs))

    def turned(self, arcs: set[ArcId]) -> Drawing:
        """The drawing in which these arcs keep their curves once they are reversed."""
        graph, bends, places = self.graph, {**self.drawing.bends}, {**self.drawing.label_places}
        for arc in arcs:
            number = graph.number_of(arc)
            if number is not None and graph.sources[number] != graph.targets[number]:
                if arc in bends:
                    bends[arc] = -bends[arc]
                if arc in places:
                    places[arc] = round(1 - places[arc], 6)
        return Drawing(self.drawing.positions, bends, places)

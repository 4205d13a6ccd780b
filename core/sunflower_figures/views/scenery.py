"""What the canvas and the exports ask of a view."""

from abc import ABC, abstractmethod
from enum import StrEnum
from typing import NamedTuple

from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_core.trace.steps import Step, Trace
from sunflower_figures.drawing.looks import PLAIN, PictureStyle
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.drawing.shapes import Box

_MOST_SHOWN_AS_A_GRAPH = 30  # nodes


class View(StrEnum):
    GRAPH = "graph"
    SUNFLOWER = "sunflower"


def natural_view(document: Document) -> View:
    """Choose a first view: a layout of many nodes is a tangle, and their sunflower is not."""
    undrawn = document.drawing.automatic or not document.drawing.positions
    tangled = undrawn and document.graph.node_count > _MOST_SHOWN_AS_A_GRAPH
    # A project's network has no circuit to grow a sunflower from, and runs from left to right.
    return View.SUNFLOWER if tangled and document.question != "project" else View.GRAPH


class Frame(NamedTuple):
    """Text keeps its size, so a picture is made for one scale, and perhaps for a part."""

    scale: float = 1.0
    window: Box | None = None  # in the picture's units; labels stay inside it
    most_arcs: int = 5_000  # that are drawn one by one; more are merged into bundles
    bundles: bool = True  # without, the smallest branches are left out instead


class Scenery(ABC):
    """Places in a scene, from which a picture of any step can be made at any scale."""

    graph: Graph
    style: PictureStyle
    largest_scale: float
    size: int  # its nodes and arcs

    @abstractmethod
    def fitted(self, room: complex) -> Frame:
        """The frame of this size that shows everything."""

    @abstractmethod
    def picture(self, frame: Frame, trace: Trace | None = None, step: Step = PLAIN) -> Picture:
        """Of one step of a trace, or with no trace, of the plain graph."""

    @abstractmethod
    def place_of(self, node: int) -> complex | None:
        """In the scene, if the node is in it."""


def frame_around(core: Box, margin: complex, room: complex, largest: float) -> Frame:
    """`core` is in the scene, and `margin` is the room on each side for what keeps its size."""
    across = max(room.real - 2 * margin.real, room.real / 3) / max(core.size.real, 1e-9)
    down = max(room.imag - 2 * margin.imag, room.imag / 3) / max(core.size.imag, 1e-9)
    scale = min(across, down, largest)
    return Frame(scale, Box.at(core.centre * scale, room / 2))

"""A picture as plain data, in scene units. Painters and exporters add nothing of their own."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from sunflower_core.model.graph import Pair
from sunflower_core.numbers.number import Number
from sunflower_core.trace.steps import Mark
from sunflower_figures.drawing.shapes import Curve, NodeShape, Points, points_at
from sunflower_figures.drawing.theme import Dashes


class Line(NamedTuple):
    """How an arc is stroked. `name` is "plain", "faded" or the role of its mark."""

    name: str
    colour: str
    width: float
    dashes: Dashes = ()

    @property
    def head(self) -> float:
        """The length of the arrowhead."""
        return 8 + 2.1 * self.width


class Stroke(NamedTuple):
    arc: Pair
    curve: Curve
    line: Line
    mark: Mark | None = None
    glow: str | None = None  # the colour of a broad band beneath: the arc is on the step's circuit


class Disc(NamedTuple):
    node: int
    shape: NodeShape
    fill: str
    outline: str
    width: float
    text_colour: str
    colour_number: int | None = None


class Label(NamedTuple):
    """The weight of an arc, or, with an `outline`, the value at a node."""

    owner: Pair | int
    number: Number
    text: str
    centre: complex
    half_size: complex
    colour: str
    fill: str
    outline: str | None = None
    bold: bool = False

    def covers(self, point: complex) -> bool:
        offset = point - self.centre
        return abs(offset.real) <= self.half_size.real and abs(offset.imag) <= self.half_size.imag


@dataclass(frozen=True, eq=False)
class Picture:
    """Drawn in this order: glows, strokes, discs, labels."""

    strokes: Sequence[Stroke] = ()
    discs: Sequence[Disc] = ()
    labels: Sequence[Label] = ()

    @cached_property
    def bounds(self) -> QRectF:
        """The smallest rectangle that holds all the ink."""
        boxes = [(disc.shape.centre, disc.shape.half_size) for disc in self.discs]
        boxes += [(label.centre, label.half_size) for label in self.labels]
        return bounds_of(boxes, self._controls)

    @cached_property
    def _controls(self) -> Points:
        return np.array([stroke.curve for stroke in self.strokes], complex).reshape(-1, 4)

    def within(self, view: QRectF) -> Picture:
        """Without what certainly lies outside the view."""
        view = view.adjusted(-130, -30, 130, 30)
        xs, ys = self._controls.real, self._controls.imag
        seen = (xs.max(axis=1) > view.left()) & (xs.min(axis=1) < view.right())
        seen &= (ys.max(axis=1) > view.top()) & (ys.min(axis=1) < view.bottom())
        return Picture(
            list(compress(self.strokes, seen.tolist())),
            [d for d in self.discs if view.contains(d.shape.centre.real, d.shape.centre.imag)],
            [each for each in self.labels if view.contains(each.centre.real, each.centre.imag)],
        )

    def split(self, nodes: frozenset[int]) -> tuple[Picture, Picture]:
        """What belongs to these nodes and their arcs, and the rest."""

        def touches(owner: Pair | int) -> bool:
            return owner in nodes if isinstance(owner, int) else not nodes.isdisjoint(owner)

        def part(side: bool) -> Picture:
            return Picture(
                [stroke for stroke in self.strokes if touches(stroke.arc) == side],
                [disc for disc in self.discs if touches(disc.node) == side],
                [label for label in self.labels if touches(label.owner) == side],
            )

        return part(True), part(False)


def bounds_of(boxes: Sequence[tuple[complex, complex]], controls: Points) -> QRectF:
    """Round boxes, given by centre and half size, and curves, with room for their lines."""
    if not boxes:
        return QRectF()
    centres, halves = np.array(boxes).T + np.array([[0], [2 + 2j]])
    along = points_at(controls, np.linspace(0, 1, 17)[None, :]).ravel()
    corners = np.concatenate([centres - halves, centres + halves, along - 7 - 7j, along + 7 + 7j])
    left, top = corners.real.min(), corners.imag.min()
    return QRectF(left, top, corners.real.max() - left, corners.imag.max() - top)

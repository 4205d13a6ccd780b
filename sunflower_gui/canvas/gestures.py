"""One class for each thing that a drag can do. Any of them can be cancelled without a trace."""

from __future__ import annotations

import cmath
import math
from fractions import Fraction
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPen

from sunflower_core.model.document import Point
from sunflower_core.model.graph import Pair
from sunflower_figures.drawing.picture import Line, Picture, Stroke
from sunflower_figures.drawing.shapes import NODE_RADIUS, Curve
from sunflower_gui.canvas.overlay import accent, paint_item
from sunflower_gui.painting.painter import paint
from sunflower_gui.state.editor import GRID

if TYPE_CHECKING:
    from sunflower_gui.canvas.view import Canvas

_PIXELS_PER_NOTCH = 6


class Gesture:
    """Made at the press. `begin` comes once the pointer has really moved; else it was a `click`."""

    hint = ""

    def __init__(self, canvas: Canvas, pressed: QPointF) -> None:
        self.canvas = canvas
        self.session = canvas.session
        self.pressed = pressed
        self.origin = canvas.camera.to_scene(pressed)
        self.point = self.origin

    def begin(self) -> None:
        """Nothing to prepare, by default."""

    def move(self, position: QPointF) -> None:
        self.point = self.canvas.camera.to_scene(position)

    def click(self) -> None:
        """The press has already done the selecting, by default."""

    def finish(self) -> None:
        """The moves have done it all, by default."""

    def cancel(self) -> None:
        self.session.editor.abandon_draft()

    def paint(self, painter: QPainter) -> None:
        """No preview, by default."""


def snapped(point: complex, snap: bool) -> Point:
    step = GRID if snap else 1
    return float(round(point.real / step) * step), float(round(point.imag / step) * step)


class Pan(Gesture):
    def begin(self) -> None:
        self._camera = self.canvas.camera

    def move(self, position: QPointF) -> None:
        camera = self._camera
        self.canvas.look(
            camera._replace(centre=camera.centre + self.origin - camera.to_scene(position))
        )

    def cancel(self) -> None:
        self.canvas.look(self._camera)


class RubberBand(Gesture):
    hint = "Release to select what is inside. Esc cancels."

    def __init__(self, canvas: Canvas, pressed: QPointF, adding: bool) -> None:
        super().__init__(canvas, pressed)
        self._before = self.session.selection.items
        self._kept = self._before if adding else frozenset()

    def _area(self) -> QRectF:
        corners = (QPointF(point.real, point.imag) for point in (self.origin, self.point))
        return QRectF(*corners).normalized()

    def move(self, position: QPointF) -> None:
        super().move(position)
        area, geometry = self._area(), self.canvas.scene.geometry
        nodes = {
            n
            for n, shape in geometry.nodes.items()
            if area.contains(shape.centre.real, shape.centre.imag)
        }
        arcs = [arc for arc in geometry.arcs if nodes.issuperset(arc)]
        self.session.selection.select([*self._kept, *nodes, *arcs])

    def click(self) -> None:
        self.session.selection.select(self._kept)
        if self.canvas.drawing_mode:
            self.canvas.add_node_at(self.origin)

    def cancel(self) -> None:
        self.session.selection.select(self._before)

    def paint(self, painter: QPainter) -> None:
        theme = self.session.preferences.theme
        painter.setPen(QPen(accent(theme, 0.8), 0))
        painter.setBrush(accent(theme, 0.08))
        painter.drawRect(self._area())


class MoveNodes(Gesture):
    hint = "Release to leave them here. Esc cancels."

    def __init__(self, canvas: Canvas, pressed: QPointF, node: int) -> None:
        super().__init__(canvas, pressed)
        self._node = node

    def begin(self) -> None:
        positions = self.session.stage.positions
        nodes = {self._node, *self.session.selection.nodes}
        self._starts = self._positions = {
            node: positions[node] for node in nodes if node in positions
        }
        self.canvas.scene.hold(self._starts)

    def move(self, position: QPointF) -> None:
        super().move(position)
        start = complex(*self._starts[self._node])
        shift = (
            complex(*snapped(start + self.point - self.origin, self.session.preferences.on("snap")))
            - start
        )
        self._positions = {
            n: (x + shift.real, y + shift.imag) for n, (x, y) in self._starts.items()
        }
        self.session.editor.move(self._positions, draft=True)

    def finish(self) -> None:
        self.session.editor.move(self._positions)

    def cancel(self) -> None:
        self.session.editor.move(self._starts, draft=True)
        super().cancel()


class DrawArc(Gesture):
    hint = "Drop on a node for an arc, on this node for a loop, or on empty space for a new node."

    def __init__(self, canvas: Canvas, pressed: QPointF, source: int) -> None:
        super().__init__(canvas, pressed)
        self._source = source

    def _target(self) -> int | None:
        return self.canvas.scene.geometry.node_at(self.point, 12)

    def finish(self) -> None:
        target = self._target()
        if target is None:
            position = snapped(self.point, self.session.preferences.on("snap"))
            target = self.session.editor.add_node(position, draft=True)
        self.canvas.edit((self._source, target))

    def paint(self, painter: QPainter) -> None:
        geometry, theme, target = (
            self.canvas.scene.geometry,
            self.session.preferences.theme,
            self._target(),
        )
        centre = geometry.nodes[self._source].centre
        end = self.point if target is None else geometry.nodes[target].centre
        if target == self._source:
            out = cmath.rect(1, cmath.phase(self.point - centre))
            left, right = out * cmath.rect(1, -0.6), out * cmath.rect(1, 0.6)
            curve = Curve(
                centre + 20 * left, centre + 85 * left, centre + 85 * right, centre + 20 * right
            )
        else:
            along = cmath.rect(NODE_RADIUS, cmath.phase(end - centre))
            curve = Curve.line(centre + along, end - along)
        if target is None:
            painter.setPen(QPen(accent(theme, 0.6), 1.5))
            painter.setBrush(accent(theme, 0.08))
            painter.drawEllipse(QPointF(end.real, end.imag), NODE_RADIUS, NODE_RADIUS)
        else:
            paint_item(painter, geometry, target, accent(theme, 0.45))
        paint(
            painter, Picture([Stroke((self._source, -1), curve, Line("plain", theme.accent, 2.0))])
        )


class BendArc(Gesture):
    hint = "Release to keep this bend. Esc cancels."

    def __init__(self, canvas: Canvas, pressed: QPointF, arc: Pair) -> None:
        super().__init__(canvas, pressed)
        self._arc = arc

    def begin(self) -> None:
        self._tail, self._head = (
            self.canvas.scene.geometry.nodes[node].centre for node in self._arc
        )
        self.canvas.scene.hold(self._arc[:1])

    def _bend(self) -> float:
        if self._arc[0] == self._arc[1]:
            return -math.degrees(cmath.phase(self.point - self._tail))
        local = (self.point - self._tail) / ((self._head - self._tail) or 1)
        along = min(max(local.real, 0.2), 0.8)
        bend = -local.imag / (4 * along * (1 - along))  # so that the curve follows the pointer
        return 0.0 if abs(bend) < 0.02 else min(max(bend, -1.5), 1.5)

    def move(self, position: QPointF) -> None:
        super().move(position)
        self.session.editor.bend(self._arc, self._bend(), draft=True)

    def finish(self) -> None:
        self.session.editor.bend(self._arc, self._bend())


class ScrubWeight(Gesture):
    hint = "Right or up raises the weight, left or down lowers it. Esc cancels."

    def __init__(self, canvas: Canvas, pressed: QPointF, arc: Pair) -> None:
        super().__init__(canvas, pressed)
        self._arc = arc
        self._start = self._weight = self.session.document.graph.entry(*arc) or Fraction(0)

    def move(self, position: QPointF) -> None:
        shift = position - self.pressed
        notches = int((shift.x() - shift.y()) / _PIXELS_PER_NOTCH)
        self._weight = scrubbed(self._start, notches, self.session.document.graph.algebra.additive)
        self.session.editor.set_weight(self._arc, self._weight, draft=True)

    def finish(self) -> None:
        if self._weight == self._start:
            self.cancel()
        else:
            self.session.editor.set_weight(self._arc, self._weight)


def scrubbed(start: Fraction, notches: int, additive: bool) -> Fraction:
    """Round steps of the second digit, so that a drag can land exactly on a tie."""
    if notches == 0:
        return start
    step = Fraction(10) ** (min(max(math.floor(math.log10(abs(start) or 1)), -300), 300) - 1)
    weight = (round(start / step) + notches) * step
    return weight if additive else max(weight, step)

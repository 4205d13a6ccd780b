"""One class for each thing that a drag can do. Any of them can be cancelled without a trace."""

import cmath
import math
from collections.abc import Collection
from fractions import Fraction
from typing import Protocol

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter, QPen

from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_figures.drawing.looks import arrowed
from sunflower_figures.drawing.picture import Picture, Stroke
from sunflower_figures.drawing.shapes import Box, Curve, samples_of
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.guides import Guides, Snapped
from sunflower_gui.canvas.overlay import accent, paint_guides, paint_item
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.painting.painter import as_point, as_rect, paint
from sunflower_gui.state.session import Session

_PIXELS_PER_NOTCH = 6


class Pad(Protocol):
    """What a gesture needs of the canvas."""

    session: Session
    scene: Scene
    drawing_mode: bool

    def look(self, camera: Camera) -> None: ...

    def add_node_at(self, point: complex) -> None: ...

    def edit(self, item: Item) -> None: ...


class Gesture:
    """Made at the press. `begin` comes once the pointer has really moved; else it was a `click`."""

    hint = ""
    free = False  # Ctrl is held, so the guides do not pull

    def __init__(self, canvas: Pad, pressed: QPointF) -> None:
        self.canvas = canvas
        self.session = canvas.session
        self.pressed = pressed
        self.origin = canvas.scene.camera.to_scene(pressed)
        self.point = self.origin

    def begin(self) -> None:
        """Nothing to prepare, by default."""

    def move(self, position: QPointF) -> None:
        self.point = self.canvas.scene.camera.to_scene(position)

    def click(self) -> None:
        """The press has already done the selecting, by default."""

    def finish(self) -> None:
        """The moves have done it all, by default."""

    def cancel(self) -> None:
        self.session.editor.abandon_draft()

    def paint(self, painter: QPainter) -> None:
        """In the units of the scene's picture. No preview, by default."""


def guides_of(canvas: Pad, moving: Collection[int] = ()) -> Guides:
    """Make guides from the nodes on a canvas, but for those that are moving."""
    placed = canvas.scene.stage.positions.items()
    others = (point for node, point in placed if node not in moving)
    return Guides(others, canvas.scene.camera, canvas.session.preferences.on("snap"))


class Pan(Gesture):
    def begin(self) -> None:
        self._camera = self.canvas.scene.camera

    def move(self, position: QPointF) -> None:
        camera = self._camera
        self.canvas.look(
            camera._replace(centre=camera.centre + self.origin - camera.to_scene(position))
        )

    def cancel(self) -> None:
        self.canvas.look(self._camera)


class Roam(Pan):
    """A drag on a sunflower pans, and a click beside it selects nothing."""

    def __init__(self, canvas: Pad, pressed: QPointF, clearing: bool) -> None:
        super().__init__(canvas, pressed)
        self._clearing = clearing

    def click(self) -> None:
        if self._clearing:
            self.session.selection.select(())


class Pick(Pan):
    """In practice a drag pans, and a click answers the question."""

    def __init__(self, canvas: Pad, pressed: QPointF, item: Item | None) -> None:
        super().__init__(canvas, pressed)
        self._item = item

    def click(self) -> None:
        self.session.practising.pick(self._item)


class RubberBand(Gesture):
    hint = "Release to select what is inside. Esc cancels."

    def __init__(self, canvas: Pad, pressed: QPointF, adding: bool) -> None:
        super().__init__(canvas, pressed)
        self._before = self.session.selection.items
        self._kept = self._before if adding else frozenset()

    def _area(self) -> Box:
        return Box.around([self.origin, self.point]).scaled(self.canvas.scene.picture.scale)

    def move(self, position: QPointF) -> None:
        super().move(position)
        area, picture = self._area(), self.canvas.scene.picture
        nodes = {node for node, shape in picture.shapes.items() if area.holds(shape.centre)}
        arcs = [each.arc for each in picture.strokes if each.arc and nodes.issuperset(each.ends)]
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
        painter.drawRect(as_rect(self._area()))


class MoveNodes(Gesture):
    hint = "Release to leave them here. Ctrl ignores the guides, and Esc cancels."

    def __init__(self, canvas: Pad, pressed: QPointF, node: NodeId) -> None:
        super().__init__(canvas, pressed)
        self._node = self.session.document.graph.number_of(node) or 0

    def begin(self) -> None:
        positions = self.canvas.scene.stage.positions
        nodes = {self._node, *self.session.selection.nodes}
        self._starts = self._positions = {
            node: positions[node] for node in nodes if node in positions
        }
        self._guides, self._snapped = guides_of(self.canvas, nodes), Snapped(0j)
        self.canvas.scene.hold(list(map(self.session.document.graph.node_id, self._starts)))

    def move(self, position: QPointF) -> None:
        super().move(position)
        start = complex(*self._starts[self._node])
        self._snapped = self._guides.snap(start + self.point - self.origin, self.free)
        shift = self._snapped.point - start
        self._positions = {
            n: (x + shift.real, y + shift.imag) for n, (x, y) in self._starts.items()
        }
        self.session.editor.move(self._positions, draft=True)

    def finish(self) -> None:
        self.session.editor.move(self._positions)

    def cancel(self) -> None:
        self.session.editor.move(self._starts, draft=True)
        super().cancel()

    def paint(self, painter: QPainter) -> None:
        paint_guides(painter, self._snapped, self.canvas.scene, self.session.preferences.theme)


class DrawArc(Gesture):
    hint = "Drop on a node for an arc, on this node for a loop, or on empty space for a new node."

    def __init__(self, canvas: Pad, pressed: QPointF, source: NodeId) -> None:
        super().__init__(canvas, pressed)
        self._source = source

    def begin(self) -> None:
        self._guides = guides_of(self.canvas)

    def _target(self) -> NodeId | None:
        picture = self.canvas.scene.picture
        disc = picture.disc_at(self.point * picture.scale, 12)
        return disc.node if disc else None

    def finish(self) -> None:
        target, editor = self._target(), self.session.editor
        if target is None:
            position = self._guides.snap(self.point, self.free).position
            target = editor.add_node(position, draft=True)
        self.canvas.edit(editor.arc_between(self._source, target, draft=True))

    def paint(self, painter: QPainter) -> None:
        picture, theme, target = (
            self.canvas.scene.picture,
            self.session.preferences.theme,
            self._target(),
        )
        (centre, _, _, radius), point = picture.shapes[self._source], self.point * picture.scale
        snapped = self._guides.snap(self.point, self.free)
        end = snapped.point * picture.scale if target is None else picture.shapes[target].centre
        if target == self._source:
            out = cmath.rect(1, cmath.phase(point - centre))
            left, right = out * cmath.rect(1, -0.6), out * cmath.rect(1, 0.6)
            curve = Curve(centre + each for each in (20 * left, 85 * left, 85 * right, 20 * right))
        else:
            along = cmath.rect(radius, cmath.phase(end - centre))
            curve = Curve.line(centre + along, end - along)
        if target is None:
            paint_guides(painter, snapped, self.canvas.scene, theme)
            painter.setPen(QPen(accent(theme, 0.6), 1.5))
            painter.setBrush(accent(theme, 0.08))
            painter.drawEllipse(as_point(end), radius, radius)
        else:
            paint_item(painter, picture, target, accent(theme, 0.45))
        paint(painter, Picture([Stroke(curve, arrowed("plain", theme.accent, 2.0))]))


class ArcGesture(Gesture):
    def __init__(self, canvas: Pad, pressed: QPointF, arc: ArcId) -> None:
        super().__init__(canvas, pressed)
        self._arc = arc
        self._number = self.session.document.graph.number_of(arc) or 0


class BendArc(ArcGesture):
    hint = "Release to keep this bend. Esc cancels."

    def begin(self) -> None:
        graph, positions = self.session.document.graph, self.canvas.scene.stage.positions
        self._ends = graph.ends(self._number)
        self._tail, self._head = (complex(*positions[node]) for node in self._ends)
        self.canvas.scene.hold([graph.node_id(self._ends[0])])

    def _bend(self) -> float:
        if self._ends[0] == self._ends[1]:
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


class MoveLabel(ArcGesture):
    """It begins with Shift, so a click adds the arc to the selection or takes it out."""

    hint = "Release to leave the weight here. Esc cancels."

    def begin(self) -> None:
        picture = self.canvas.scene.picture
        self._course = samples_of([picture.curves[self._arc]])[0] / picture.scale

    def _share(self) -> float:
        return float(np.abs(self._course - self.point).argmin()) / (len(self._course) - 1)

    def move(self, position: QPointF) -> None:
        super().move(position)
        self.session.editor.place_label(self._arc, self._share(), draft=True)

    def finish(self) -> None:
        self.session.editor.place_label(self._arc, self._share())

    def click(self) -> None:
        self.session.selection.select(self.session.selection.items ^ {self._arc})


class ScrubWeight(ArcGesture):
    hint = "Right or up raises the weight, left or down lowers it. Esc cancels."

    def begin(self) -> None:
        self._start = self._weight = self.session.document.graph.weight(self._number)

    def move(self, position: QPointF) -> None:
        shift = position - self.pressed
        notches = int((shift.x() - shift.y()) / _PIXELS_PER_NOTCH)
        weight = scrubbed(self._start, notches, self.session.document.graph.algebra.additive)
        if weight != self._weight:
            self._weight = weight
            self.session.editor.drag_weight(self._arc, weight)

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

"""Marks that belong to editing and never to a figure: the grid, the selection and previews."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.shapes import NODE_RADIUS
from sunflower_figures.drawing.theme import Theme
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.painting.painter import box, paint_glow
from sunflower_gui.state.editor import GRID
from sunflower_gui.state.selection import Item

_EMPTY_HELP = (
    "Double-click to add a node.\n"
    "Drag from a node's rim to draw an arc, then type its weight.\n\n"
    "Or paste a matrix, drop a file here, or try the Examples menu."
)


def accent(theme: Theme, opacity: float) -> QColor:
    colour = QColor(theme.accent)
    colour.setAlphaF(opacity)
    return colour


def paint_item(painter: QPainter, geometry: Geometry, item: Item, colour: QColor) -> None:
    if isinstance(item, tuple):
        if curve := geometry.curves.get(item):
            paint_glow(painter, curve, colour)
    elif shape := geometry.nodes.get(item):
        painter.setPen(QPen(colour, 7))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        radius = NODE_RADIUS + 4.5
        painter.drawRoundedRect(box(shape.centre, shape.half_size + 4.5 + 4.5j), radius, radius)


def paint_grid(painter: QPainter, camera: Camera, theme: Theme) -> None:
    step, view = GRID * 2 ** max(0, math.ceil(math.log2(22 / (GRID * camera.zoom)))), camera.view()
    xs = range(math.ceil(view.left() / step) * step, math.ceil(view.right()), step)
    ys = range(math.ceil(view.top() / step) * step, math.ceil(view.bottom()), step)
    colour = QColor(theme.ink)
    colour.setAlphaF(0.22)
    painter.setPen(QPen(colour, 1.5 / camera.zoom))
    painter.drawPoints([QPointF(x, y) for x in xs for y in ys])


def paint_empty_help(painter: QPainter, area: QRectF, theme: Theme) -> None:
    font = painter.font()
    font.setPointSizeF(font.pointSizeF() * 1.2)
    painter.setFont(font)
    painter.setPen(QColor(theme.grey(0.62)))
    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
    painter.drawText(area.adjusted(20, 0, -20, 0), flags, _EMPTY_HELP)

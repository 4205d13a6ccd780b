"""Marks that belong to editing and never to a figure: the grid, the selection and previews."""

import math
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.drawing.shapes import NODE_RADIUS, Box
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.sheets.key import key_block
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.guides import Snapped
from sunflower_gui.canvas.lens import KEY_HEIGHT
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.painting.painter import (
    as_point,
    as_rect,
    paint,
    paint_band,
    paint_block,
    paint_glow,
)
from sunflower_gui.state.editor import GRID
from sunflower_gui.state.session import Session

EMPTY_HELP = (
    "Double-click to add a node.\n"
    "Drag from a node's rim to draw an arc, then type its weight.\n\n"
    "Or paste a matrix, drop a file here, or try the Examples menu."
)


def accent(theme: Theme, opacity: float) -> QColor:
    colour = QColor(theme.accent)
    colour.setAlphaF(opacity)
    return colour


def paint_selection(painter: QPainter, scene: Scene, session: Session, hovering: bool) -> None:
    theme, selection, spotlight = session.preferences.theme, session.selection, scene.spotlight
    items = selection.items
    lit = {item: 0.38 for item in items if len(items) < 300 or isinstance(item, NodeId)}
    if hovering and selection.hovered is not None:
        lit[selection.hovered] = lit.get(selection.hovered, 0) + 0.2
    lit |= dict.fromkeys(selection.path, 0.32)
    for path in spotlight.bundles:
        paint_band(painter, path.points, accent(theme, 0.42), path.width)
    for picture in (scene.shown, spotlight):
        for item, opacity in lit.items():
            paint_item(painter, picture, item, accent(theme, opacity))
    paint(painter, replace(spotlight, bundles=()))


def paint_item(painter: QPainter, picture: Picture, item: Item, colour: QColor) -> None:
    if isinstance(item, ArcId):
        if curve := picture.curves.get(item):
            paint_glow(painter, curve, colour)
    elif shape := picture.shapes.get(item):
        painter.setPen(QPen(colour, 7))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        radius = shape.radius + 4.5
        area = as_rect(Box.at(shape.centre, shape.half_size + 4.5 + 4.5j))
        painter.drawRoundedRect(area, radius, radius)


def paint_guides(painter: QPainter, snapped: Snapped, scene: Scene, theme: Theme) -> None:
    """Draw a dashed line through the nodes that are in line, and brackets over equal gaps."""
    scale, pixel = scene.shown.scale, 1 / scene.placing.zoom
    painter.setPen(QPen(accent(theme, 0.85), pixel, Qt.PenStyle.DashLine))
    for start, end in snapped.lines:
        beyond = 2 * NODE_RADIUS * (end - start) / (abs(end - start) or 1)
        painter.drawLine(as_point(start * scale - beyond), as_point(end * scale + beyond))
    painter.setPen(QPen(accent(theme, 0.85), 1.5 * pixel))
    for start, end in snapped.gaps:
        along = (end - start) / abs(end - start)
        a, b, aside = start * scale + 3 * along, end * scale - 3 * along, 1j * along
        corners = a + 26 * aside, a + 32 * aside, b + 32 * aside, b + 26 * aside
        painter.drawPolyline(list(map(as_point, corners)))


def paint_key(painter: QPainter, picture: Picture, theme: Theme, size: complex) -> None:
    """Along the bottom of a surface of this size."""
    block = key_block(picture, theme, size.real - 16)
    if block.height:
        height = max(KEY_HEIGHT, block.height + 4)
        painter.translate(0, size.imag - height)
        painter.fillRect(as_rect(Box(0j, complex(size.real, height))), QColor(theme.background))
        paint_block(painter, block.within(size.real, height))


def paint_grid(painter: QPainter, camera: Camera, theme: Theme) -> None:
    step, view = GRID * 2 ** max(0, math.ceil(math.log2(22 / (GRID * camera.zoom)))), camera.view()
    xs = range(math.ceil(view.low.real / step) * step, math.ceil(view.high.real), step)
    ys = range(math.ceil(view.low.imag / step) * step, math.ceil(view.high.imag), step)
    colour = QColor(theme.ink)
    colour.setAlphaF(0.22)
    painter.setPen(QPen(colour, 1.5 / camera.zoom))
    painter.drawPoints([QPointF(x, y) for x in xs for y in ys])


def paint_message(painter: QPainter, area: QRectF, theme: Theme, text: str) -> None:
    font = painter.font()
    font.setPointSizeF(font.pointSizeF() * 1.2)
    painter.setFont(font)
    painter.setPen(QColor(theme.grey(0.62)))
    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
    painter.drawText(area.adjusted(20, 0, -20, 0), flags, text)

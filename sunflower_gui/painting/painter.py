"""Painting a picture with QPainter, on the screen or on any other paint device."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

from sunflower_core.trace.steps import Role
from sunflower_figures.drawing.lettering import LABEL_SIZE, NODE_SIZE, picture_font, text_width
from sunflower_figures.drawing.picture import Disc, Label, Line, Picture, Stroke
from sunflower_figures.drawing.shapes import NODE_RADIUS, Curve

GLOW_WIDTH = 12.0
_BASELINE = 0.36  # of the font size, below the middle of a digit
_TOO_SMALL_FOR_TEXT = 0.28  # zoom


def paint(painter: QPainter, picture: Picture, zoom: float | None = None) -> None:
    """Paint in scene units. The screen passes its `zoom`, and gets less detail from afar."""
    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    readable = zoom is None or zoom > _TOO_SMALL_FOR_TEXT
    for stroke in picture.strokes:
        if stroke.glow:
            paint_glow(painter, stroke.curve, QColor(stroke.glow))
    for line, strokes in groupby(picture.strokes, lambda stroke: stroke.line):
        _paint_strokes(painter, line, list(strokes), zoom, readable)
    painter.setFont(picture_font(NODE_SIZE))
    for disc in picture.discs:
        _paint_disc(painter, disc, readable)
    for label in picture.labels if readable else ():
        _paint_label(painter, label)
    painter.restore()


def as_point(point: complex) -> QPointF:
    return QPointF(point.real, point.imag)


def box(centre: complex, half_size: complex) -> QRectF:
    corner = centre - half_size
    return QRectF(corner.real, corner.imag, 2 * half_size.real, 2 * half_size.imag)


def paint_glow(painter: QPainter, curve: Curve, colour: QColor) -> None:
    painter.strokePath(_path(curve), QPen(colour, GLOW_WIDTH, c=Qt.PenCapStyle.RoundCap))


def _path(curve: Curve) -> QPainterPath:
    start, first, second, end = curve
    path = QPainterPath(QPointF(start.real, start.imag))
    path.cubicTo(first.real, first.imag, second.real, second.imag, end.real, end.imag)
    return path


@lru_cache(maxsize=8192)
def _arrow(curve: Curve, head: float) -> tuple[QPainterPath, QPolygonF]:
    back = curve.at(curve.before_end(head)) - curve.end
    corners = 0, back * (1 + 0.36j), back * 0.78, back * (1 - 0.36j)
    tip = QPolygonF([as_point(curve.end + corner) for corner in corners])
    return _path(curve.until(curve.before_end(0.7 * head))), tip


def _paint_strokes(
    painter: QPainter, line: Line, strokes: Sequence[Stroke], zoom: float | None, heads: bool
) -> None:
    colour = QColor(line.colour)
    pen = QPen(colour, line.width, c=Qt.PenCapStyle.FlatCap)
    if line.dashes:
        pen.setDashPattern(list(line.dashes))
    elif zoom is not None and line.width <= 1 and len(strokes) > 150:
        pen.setWidth(0)  # Qt draws hairlines many times faster
    elif zoom is not None and strokes[0].mark:
        pen.setWidthF(max(line.width, 1.0 / zoom))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    head = line.head if heads else 0.0
    for stroke in strokes:
        if head:
            shaft, tip = _arrow(stroke.curve, head)
            painter.drawPolygon(tip)
        painter.strokePath(shaft if head else _path(stroke.curve), pen)
        if line.name == Role.REMOVED:
            middle = stroke.curve.at(0.5)
            for arm in (5 + 5j, 5 - 5j):
                painter.strokePath(_path(Curve.line(middle - arm, middle + arm)), QPen(colour, 2.2))


def _paint_disc(painter: QPainter, disc: Disc, with_text: bool) -> None:
    painter.setPen(QPen(QColor(disc.outline), disc.width if with_text or disc.width > 2 else 0))
    painter.setBrush(QColor(disc.fill))
    painter.drawRoundedRect(box(disc.shape.centre, disc.shape.half_size), NODE_RADIUS, NODE_RADIUS)
    if with_text:
        _paint_text(painter, disc.shape.text, disc.shape.centre, disc.text_colour, NODE_SIZE, False)


def _paint_label(painter: QPainter, label: Label) -> None:
    fill = QColor(label.fill)
    if label.outline:
        painter.setPen(QPen(QColor(label.outline), 1))
    else:
        painter.setPen(Qt.PenStyle.NoPen)
        fill.setAlphaF(0.8)
    painter.setBrush(fill)
    painter.drawRoundedRect(box(label.centre, label.half_size), 5, 5)
    painter.setFont(picture_font(LABEL_SIZE, label.bold))
    _paint_text(painter, label.text, label.centre, label.colour, LABEL_SIZE, label.bold)


def _paint_text(
    painter: QPainter, text: str, centre: complex, colour: str, size: int, bold: bool
) -> None:
    painter.setPen(QColor(colour))
    start = centre + complex(-text_width(text, size, bold) / 2, _BASELINE * size)
    painter.drawText(as_point(start), text)

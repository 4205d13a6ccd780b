"""Painting a picture with QPainter, on the screen or on any other paint device."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np
from PySide6.QtCore import QByteArray, QDataStream, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from sunflower_core.work import checkpoint
from sunflower_figures.drawing.lettering import BASELINE, LABEL_SIZE, NODE_SIZE, lines_of
from sunflower_figures.drawing.motion import Layer, Placing
from sunflower_figures.drawing.picture import (
    GLOW_WIDTH,
    LABEL_GROUND,
    Bundle,
    Disc,
    Label,
    Line,
    Picture,
    Stroke,
)
from sunflower_figures.drawing.shapes import Box, Curve, Points
from sunflower_figures.sheets.blocks import Block, Inset, Patch, Shape, Text
from sunflower_gui.painting.formulas import paint_text

_SMOOTH = QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing
_MANY_STROKES = 150
# Qt holds the interpreter's lock while it strokes, and is slow on a wide path that crosses itself.
_CORNERS_AT_ONCE = {True: 1500, False: 120}  # by whether the pen is a hairline
_PATH_ELEMENT = np.dtype([("kind", ">i4"), ("x", ">f8"), ("y", ">f8")])


def paint(
    painter: QPainter, picture: Picture, quick: bool = False, window: Box | None = None
) -> None:
    """In the picture's units. `quick` lets hairlines stand for thin lines, as on the screen.
    What lies outside a `window` may be left out."""
    painter.setRenderHints(_SMOOTH)
    zoom = painter.deviceTransform().m11() if quick else math.inf
    thin = 1.3 / zoom if len(picture.strokes) > _MANY_STROKES else 0
    if window is not None:
        picture = picture.within(window)
    for bundle in picture.bundles:
        _paint_bundle(painter, bundle, zoom)
    for stroke in picture.strokes:
        if stroke.glow:
            paint_glow(painter, stroke.curve, QColor(stroke.glow))
    for line, strokes in groupby(picture.strokes, lambda stroke: stroke.line):
        checkpoint()
        _paint_strokes(painter, line, list(strokes), line.width <= thin)
    for disc in picture.discs:
        _paint_disc(painter, disc)
    for label in picture.labels:
        _paint_label(painter, label)


def paint_block(painter: QPainter, block: Block, quick: bool = False) -> None:
    painter.setRenderHints(_SMOOTH)
    for part in block.parts:
        checkpoint()  # a worker gives way to a frame
        match part:
            case Inset(at, picture):
                painter.translate(as_point(at))
                paint(painter, picture, quick)
                painter.translate(as_point(-at))
            case Patch(at, size, colour, corner, _, rim) if corner or rim:
                painter.setPen(_pen(colour, rim))
                painter.setBrush(Qt.BrushStyle.NoBrush if rim else _brush(colour))
                painter.drawRoundedRect(as_rect(Box(at, at + size)), corner, corner)
            case Patch(at, size, colour):
                painter.fillRect(as_rect(Box(at, at + size)), QColor(colour))
            case Shape():
                _paint_shape(painter, part)
            case Text(at, text, size, colour, bold, turned=True):
                painter.save()
                painter.translate(as_point(at))
                painter.rotate(-90)
                paint_text(painter, text, 0j, colour, size, bold, part.align)
                painter.restore()
            case Text(at, text, size, colour, bold):
                paint_text(painter, text, at, colour, size, bold, part.align)


def paint_layers(
    painter: QPainter,
    layers: Iterable[Layer],
    usual: Placing,
    show: Callable[[Picture, Placing], None],
    area: Box | None = None,
) -> None:
    """`show` must cover the surface with a picture on its opaque background. It is called with the
    same few pictures again and again, so it can keep their pixels. `area` limits the painting to
    whole pixels of the surface."""
    for picture, opacity, still, circle, placing in layers:
        origin, zoom = placing = placing or usual
        painter.save()
        try:
            painter.setOpacity(opacity)
            if area is not None:
                painter.setClipRect(as_rect(area).toRect())
            if circle is not None:
                clip, radius = QPainterPath(), zoom * circle[1]
                clip.addEllipse(as_point(origin + zoom * circle[0]), radius, radius)
                painter.setClipPath(clip, Qt.ClipOperation.IntersectClip)
            if still:
                show(picture, placing)
            else:
                painter.setTransform(as_transform(placing), combine=True)
                paint(painter, picture, True, area and placing.source_of(area))
        finally:  # painting can be cancelled
            painter.restore()


def as_point(point: complex) -> QPointF:
    return QPointF(point.real, point.imag)


def as_rect(box: Box) -> QRectF:
    return QRectF(as_point(box.low), as_point(box.high))


def as_transform(placing: Placing) -> QTransform:
    origin, zoom = placing
    return QTransform(zoom, 0, 0, zoom, origin.real, origin.imag)


def paint_glow(painter: QPainter, curve: Curve, colour: QColor) -> None:
    painter.strokePath(_path(curve), QPen(colour, GLOW_WIDTH, c=Qt.PenCapStyle.RoundCap))


def paint_band(painter: QPainter, points: Points, colour: QColor, width: float) -> None:
    """Along each row of points. A translucent colour does not darken where they meet."""
    pen = QPen(colour, width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    painter.strokePath(_lines(points), pen)


@lru_cache(maxsize=1024)
def _pen(colour: str | None, width: float) -> QPen:
    return QPen(QColor(colour), width) if colour and width else QPen(Qt.PenStyle.NoPen)


@lru_cache(maxsize=1024)
def _brush(colour: str, opacity: float = 1.0) -> QBrush:
    fill = QColor(colour)
    fill.setAlphaF(opacity)
    return QBrush(fill)


@lru_cache(maxsize=8192)
def _path(curve: Curve) -> QPainterPath:
    path = QPainterPath(as_point(curve[0]))
    for first, second, end in curve.pieces():
        path.cubicTo(first.real, first.imag, second.real, second.imag, end.real, end.imag)
    return path


@lru_cache(maxsize=8192)
def _arrow(curve: Curve, head: float) -> tuple[QPainterPath, QPolygonF]:
    shaft, corners = Stroke(curve, Line("", "", 0, head=head)).arrow()
    return _path(shaft), QPolygonF(list(map(as_point, corners)))


def _paint_strokes(painter: QPainter, line: Line, strokes: Sequence[Stroke], thin: bool) -> None:
    colour = QColor(line.colour)
    pen = QPen(colour, line.width, c=Qt.PenCapStyle.FlatCap)
    if line.dashes:
        pen.setDashPattern(list(line.dashes))
    elif thin:
        pen.setWidth(0)  # Qt draws hairlines many times faster
    painter.setPen(_pen(None, 0.0))
    painter.setBrush(_brush(line.colour))
    for stroke in strokes:
        if line.head:
            shaft, tip = _arrow(stroke.curve, line.head)
            painter.drawPolygon(tip)
        painter.strokePath(shaft if line.head else _path(stroke.curve), pen)
        for arm in stroke.cross():
            painter.strokePath(_path(arm), QPen(colour, 2.2))


def _paint_bundle(painter: QPainter, bundle: Bundle, zoom: float) -> None:
    colour, pixels = QColor(bundle.colour), bundle.width * zoom
    hairline = pixels <= 1.3
    colour.setAlphaF(min(1.0, pixels) if hairline else 1.0)
    pen = QPen(colour, 0 if hairline else bundle.width, c=Qt.PenCapStyle.FlatCap)
    rows = max(1, _CORNERS_AT_ONCE[hairline] // bundle.points.shape[1])
    for start in range(0, len(bundle.points), rows):
        checkpoint()
        painter.strokePath(_lines(bundle.points[start : start + rows]), pen)


def _lines(points: Points) -> QPainterPath:
    """Read from Qt's own serial form of a path, as a call for each corner would take seconds."""
    elements = np.empty(points.shape, _PATH_ELEMENT)
    elements["kind"], elements["x"], elements["y"] = 1, points.real, points.imag
    elements["kind"][:, 0] = 0  # move, not draw
    data = elements.size.to_bytes(4) + elements.tobytes() + bytes(8)
    path = QPainterPath()
    QDataStream(QByteArray(data)) >> path
    return path


def _paint_shape(painter: QPainter, shape: Shape) -> None:
    path = QPainterPath()
    path.addPolygon(QPolygonF([as_point(shape.at + point) for point in shape.points]))
    if not shape.width:
        painter.fillPath(path, _brush(shape.colour))
        return
    pen = QPen(QColor(shape.colour), shape.width, j=Qt.PenJoinStyle.RoundJoin)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap if shape.dashes else Qt.PenCapStyle.RoundCap)
    if shape.dashes:
        pen.setDashPattern(list(shape.dashes))
    painter.strokePath(path, pen)


def _paint_disc(painter: QPainter, disc: Disc) -> None:
    shape = disc.shape
    painter.setPen(_pen(disc.outline, disc.width))
    painter.setBrush(_brush(disc.fill))
    if shape.stretch:
        area = as_rect(Box.at(shape.centre, shape.half_size))
        painter.drawRoundedRect(area, shape.radius, shape.radius)
    else:
        painter.drawEllipse(as_point(shape.centre), shape.radius, shape.radius)
    if shape.text:
        at = shape.centre + BASELINE * NODE_SIZE * 1j
        for line, place in lines_of(shape.text, at, NODE_SIZE):
            paint_text(painter, line, place, disc.text_colour, NODE_SIZE, False, 0)


def _paint_label(painter: QPainter, label: Label) -> None:
    half, centre = label.half_size, label.centre
    if label.angle:
        painter.save()
        painter.translate(as_point(centre))
        painter.rotate(math.degrees(label.angle))
        centre = 0j
    painter.setPen(_pen(label.outline, 1.0))
    painter.setBrush(_brush(label.fill, 1.0 if label.outline else LABEL_GROUND))
    painter.drawRoundedRect(as_rect(Box.at(centre, half)), label.corner, label.corner)
    at = centre + complex(label.align * (half.real - 1), BASELINE * LABEL_SIZE)
    for line, place in lines_of(label.text, at, LABEL_SIZE):
        paint_text(painter, line, place, label.colour, LABEL_SIZE, label.bold, label.align)
    if label.angle:
        painter.restore()

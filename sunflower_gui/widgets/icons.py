"""Small icons, drawn in the colours of the theme."""

from collections.abc import Sequence
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap

_Shape = Sequence[tuple[float, float]]


def _bar(left: float, width: float = 2) -> _Shape:
    return (left, 3), (left + width, 3), (left + width, 13), (left, 13)


# On a 16×16 grid.
_GLYPHS: dict[str, Sequence[_Shape]] = {
    "play": [((4, 2), (14, 8), (4, 14))],
    "pause": [_bar(3.5, 3), _bar(9.5, 3)],
    "next": [((5, 2), (11.5, 8), (5, 14), (3.7, 12.6), (8.7, 8), (3.7, 3.4))],
    "previous": [((11, 2), (4.5, 8), (11, 14), (12.3, 12.6), (7.3, 8), (12.3, 3.4))],
    "last": [((3, 3), (11, 8), (3, 13)), _bar(11)],
    "first": [((13, 3), (5, 8), (13, 13)), _bar(3)],
}
_FRAME = (2, 3), (14, 3), (14, 13), (2, 13), (2, 3)
# Lines on the same grid. A single point is a small ring.
_OUTLINES: dict[str, Sequence[_Shape]] = {
    "pointer": [((3.5, 2), (13, 8), (8.4, 9.2), (6, 13.6), (3.5, 2))],
    "pencil": [
        ((2.5, 13.5), (3.2, 10.2), (11, 2.4), (13.6, 5), (5.8, 12.8), (2.5, 13.5)),
        ((9.3, 4.2), (11.8, 6.7)),
    ],
    "layout": [
        ((8, 3.4),),
        ((3.2, 12.4),),
        ((12.8, 12.4),),
        ((7, 5.3), (4.2, 10.5)),
        ((9, 5.3), (11.8, 10.5)),
        ((5.4, 12.4), (10.6, 12.4)),
    ],
    "screen": [
        ((2, 2.5), (14, 2.5), (14, 10.5), (2, 10.5), (2, 2.5)),
        ((5.5, 14), (8, 10.5), (10.5, 14)),
    ],
    "export": [
        ((2.5, 9.5), (2.5, 13.5), (13.5, 13.5), (13.5, 9.5)),
        ((8, 10), (8, 2)),
        ((5, 5), (8, 2), (11, 5)),
    ],
    "side": [_FRAME, ((10.5, 3), (10.5, 13))],
    "split": [_FRAME, ((8, 3), (8, 13))],
    "close": [((4, 4), (12, 12)), ((12, 4), (4, 12))],
    "enlarge": [
        ((9, 3), (13, 3), (13, 7)),
        ((7, 13), (3, 13), (3, 9)),
        ((13, 3), (9.3, 6.7)),
        ((3, 13), (6.7, 9.3)),
    ],
    "shrink": [
        ((9.5, 3), (9.5, 6.5), (13, 6.5)),
        ((6.5, 13), (6.5, 9.5), (3, 9.5)),
        ((13.5, 2.5), (9.5, 6.5)),
        ((2.5, 13.5), (6.5, 9.5)),
    ],
}
_SCALE = 4


def glyph(name: str, colour: str) -> QIcon:
    pixels = _blank()
    with _painter(pixels, colour) as painter:
        for shape in _GLYPHS[name]:
            painter.drawPolygon([QPointF(*corner) for corner in shape])
    return QIcon(pixels)


@cache
def outline(name: str, colour: str, when_checked: str | None = None) -> QIcon:
    """Draw an icon in thin lines, and perhaps in another colour for a button that is checked."""
    icon = QIcon()
    for state, ink in ((QIcon.State.Off, colour), (QIcon.State.On, when_checked or colour)):
        pixels = _blank()
        with _painter(pixels, ink) as painter:
            ends, corners = Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin
            painter.setPen(QPen(QColor(ink), 1.3, c=ends, j=corners))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            for line in _OUTLINES[name]:
                points = [QPointF(*corner) for corner in line]
                painter.drawPolyline(points) if points[1:] else painter.drawEllipse(points[0], 2, 2)
        icon.addPixmap(pixels, state=state)
    return icon


@cache
def swatch(colour: str) -> QIcon:
    pixels = _blank()
    with _painter(pixels, colour) as painter:
        painter.drawRoundedRect(QRectF(3, 3, 10, 10), 2.5, 2.5)
    icon = QIcon(pixels)
    icon.addPixmap(pixels, QIcon.Mode.Selected)  # a tinted swatch would be another colour
    return icon


def _blank() -> QPixmap:
    pixels = QPixmap(16 * _SCALE, 16 * _SCALE)
    pixels.fill(Qt.GlobalColor.transparent)
    return pixels


def _painter(pixels: QPixmap, colour: str) -> QPainter:
    painter = QPainter(pixels)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.scale(_SCALE, _SCALE)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    return painter

"""Small icons, drawn in the colours of the theme."""

from collections.abc import Sequence
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap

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
_SCALE = 4


def glyph(name: str, colour: str) -> QIcon:
    pixels = _blank()
    with _painter(pixels, colour) as painter:
        for shape in _GLYPHS[name]:
            painter.drawPolygon([QPointF(*corner) for corner in shape])
    return QIcon(pixels)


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

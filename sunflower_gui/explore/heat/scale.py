"""The colours of a heat map, and their legend.

Lightness runs one way along each scale, so it reads with any colour vision and in grey. The best
entries stand out most from the background.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from sunflower_core.model.graph import Floats
from sunflower_figures.drawing.theme import DARK, LIGHT, Theme

_ON_LIGHT = "#e3f2b0", "#9ad6b6", "#41b0c3", "#2272b2", "#1f2f86"
_ON_DARK = "#3f3d7c", "#2f6a8e", "#21988b", "#63c85f", "#f3e55c"


def _stops(theme: Theme) -> Sequence[str]:
    return _ON_DARK if theme is DARK else _ON_LIGHT


def shades(grades: Floats, theme: Theme) -> NDArray[np.uint32]:
    """A pixel 0xffrrggbb for each grade from 0 to 1, and the background for NaN."""
    stops = np.array([list(bytes.fromhex(stop[1:])) for stop in _stops(theme)])
    known, places = np.nan_to_num(grades), np.linspace(0, 1, len(stops))
    pixels = np.full(grades.shape, 0xFF, np.uint32)
    for channel in stops.T:
        pixels = pixels << 8 | np.interp(known, places, channel).round().astype(np.uint32)
    pixels[np.isnan(grades)] = QColor(theme.background).rgb()
    return pixels


def ink_on(shade: QColor) -> QColor:
    luma = 0.299 * shade.redF() + 0.587 * shade.greenF() + 0.114 * shade.blueF()
    return QColor("#10141c" if luma > 0.5 else "#ffffff")


class Legend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.ends: Sequence[str] = ()
        self._middle = ""
        self._theme = LIGHT
        self.setAccessibleName("Colour scale")
        self.setFixedHeight(self.fontMetrics().height() + 11)

    def show_scale(self, ends: Sequence[str], middle: str, theme: Theme) -> None:
        """`ends` are the worst entry and the best, one if they are equal, or none."""
        self.ends, self._middle, self._theme = ends, middle, theme
        self.setAccessibleDescription(" to ".join(ends))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        below, sides = self.rect().adjusted(0, 11, 0, 0), Qt.AlignmentFlag
        stops = _stops(self._theme)
        with QPainter(self) as painter:
            painter.setPen(QColor(self._theme.grey(0.68)))
            if len(self.ends) < 2:
                text = f"Every entry is {self.ends[0]}" if self.ends else "No entries"
                painter.drawText(below, sides.AlignHCenter, text)
                if self.ends:
                    painter.fillRect(QRect(0, 0, self.width(), 8), QColor(stops[-1]))
                return
            gradient = QLinearGradient(0, 0, self.width(), 0)
            for place, stop in enumerate(stops):
                gradient.setColorAt(place / (len(stops) - 1), QColor(stop))
            painter.fillRect(QRect(0, 0, self.width(), 8), gradient)
            advance = self.fontMetrics().horizontalAdvance
            if 2 * max(map(advance, self.ends)) + advance(self._middle) + 16 < self.width():
                painter.drawText(below, sides.AlignHCenter, self._middle)
            painter.setPen(QColor(self._theme.ink))
            painter.drawText(below, sides.AlignLeft, self.ends[0])
            painter.drawText(below, sides.AlignRight, self.ends[1])

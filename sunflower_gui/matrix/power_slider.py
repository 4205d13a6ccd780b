"""The slider for the exponent k, marked where the powers are periodic."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSlider

from sunflower_figures.drawing.theme import Theme

if TYPE_CHECKING:
    from sunflower_core.analysis.powers import Periodicity, Powers

_USUAL_END = 32
_HANDLE = 14  # pixels wide, as the style sheet has it


class PowerSlider(QSlider):
    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.periodicity: Periodicity | None = None
        self._colour = QColor()
        self.setAccessibleName("Exponent k")
        self.setPageStep(1)
        self.setValue(1)
        self.setFixedHeight(32)

    def show_powers(self, powers: Powers | None, exponent: int, theme: Theme) -> None:
        """Move to an exponent. Without `powers`, nothing is known of their period."""
        self.periodicity = powers.periodicity if powers else None
        self._colour = QColor(theme.grey(0.55))
        self.blockSignals(True)
        self.setMaximum(max(powers.slider_end if powers else _USUAL_END, exponent))
        if not self.isSliderDown():
            self.setValue(exponent)
        self.blockSignals(False)
        self.setAccessibleDescription(powers.text() if powers else "")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        """A bar under the periodic powers, with a tick at the start of each period."""
        super().paintEvent(event)
        if (found := self.periodicity) is None:
            return
        starts = range(found.transient, self.maximum() + 1, found.period)
        places = [_HANDLE / 2 + (self.width() - _HANDLE) * k / self.maximum() for k in starts]
        with QPainter(self) as painter:
            bottom = self.height()
            painter.fillRect(QRectF(places[0], bottom - 2, self.width(), 2), self._colour)
            for place in places:
                painter.fillRect(QRectF(place - 1, bottom - 7, 2, 7), self._colour)

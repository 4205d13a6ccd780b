"""A label that typesets captions, and shows only whole lines."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QContextMenuEvent, QFontInfo, QGuiApplication, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QMenu

from sunflower_core.bidi import without_isolates
from sunflower_core.notation.latex_formulas import latex_caption
from sunflower_figures.drawing.captions import broken, extent_of
from sunflower_gui.painting.fonts import text_width
from sunflower_gui.painting.formulas import paint_text

_PARAGRAPH_GAP = 0.35  # font sizes
_NARROWEST = 40  # pixels


class PlacedLine(NamedTuple):
    text: str
    size: int
    top: int
    baseline: int
    bottom: int

    def lowered(self, by: int) -> "PlacedLine":
        return PlacedLine(self.text, self.size, self.top + by, self.baseline + by, self.bottom + by)


@lru_cache(maxsize=2048, typed=True)
def placed_lines(paragraph: str, width: int, size: int, bold: bool) -> list[PlacedLine]:
    """Break a paragraph into lines as Qt will paint them, on whole pixels from the top."""
    lines, top = list[PlacedLine](), 0
    for text, fitting in broken(paragraph, max(width, _NARROWEST), size, bold, text_width):
        _, height, depth = extent_of(text, fitting, bold, text_width)
        bottom = top + round(height + depth - 0.1 * size)
        lines.append(PlacedLine(text, fitting, top, top + round(height - 0.05 * size), bottom))
        top = bottom
    return lines


class CaptionLabel(QLabel):
    """`name` picks its look in the style sheet. Its text is never markup, and never widens it."""

    def __init__(self, text: str = "", name: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setObjectName(name)
        self.setIndent(0)
        self.paragraphs: tuple[str, ...] = ()
        self.first_line = 0  # that is shown
        self.factor = 1.0  # times the size of its font
        self.ink: str | None = None  # in place of the style sheet's colour
        self.setText(text)

    def setText(self, text: str) -> None:
        self.set_paragraphs([text])

    def clear(self) -> None:
        self.set_paragraphs([])

    def set_paragraphs(self, paragraphs: Sequence[str]) -> None:
        self.paragraphs = tuple(filter(None, paragraphs))
        super().setText("\n".join(self.paragraphs))
        self.update()

    def lines(self, width: int | None = None) -> list[PlacedLine]:
        """Lay the text out for a label of this width."""
        self.ensurePolished()
        margins, font = self.contentsMargins(), self.font()
        room = (self.width() if width is None else width) - margins.left() - margins.right()
        lines, size = list[PlacedLine](), self._size()
        for paragraph in self.paragraphs:
            top = lines[-1].bottom + round(_PARAGRAPH_GAP * size) if lines else 0
            placed = placed_lines(paragraph, room, size, font.bold())
            lines += [line.lowered(top) for line in placed] if top else placed
        return lines

    def fits_on_a_line(self, text: str) -> bool:
        """Tell whether this text would take one line, at full size."""
        self.ensurePolished()
        extent = extent_of(text, self._size(), self.font().bold(), text_width)
        return extent.width <= self.contentsRect().width()

    def shown_lines(self) -> list[PlacedLine]:
        """List the lines that fit whole, and always the first."""
        lines, room = self.lines()[self.first_line :], self.contentsRect().height()
        return lines[:1] + [line for line in lines[1:] if line.bottom - lines[0].top <= room]

    def _size(self) -> int:
        return round(QFontInfo(self.font()).pixelSize() * self.factor)

    def heightForWidth(self, width: int) -> int:
        lines, margins = self.lines(width), self.contentsMargins()
        height = lines[-1].bottom if lines else self.fontMetrics().height()
        return height + margins.top() + margins.bottom()

    def sizeHint(self) -> QSize:
        return QSize(_NARROWEST, self.heightForWidth(self.width()))

    def minimumSizeHint(self) -> QSize:
        return QSize(_NARROWEST, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        area, lines = self.contentsRect(), self.shown_lines()
        if not lines:
            return
        top = area.top() - lines[0].top
        if self.alignment() & Qt.AlignmentFlag.AlignVCenter:
            top += max(0, area.height() - (lines[-1].bottom - lines[0].top)) // 2
        colour, bold = self.ink or self.palette().color(self.foregroundRole()), self.font().bold()
        with QPainter(self) as painter:
            self.drawFrame(painter)
            for line in lines:
                at = complex(area.left(), top + line.baseline)
                paint_text(painter, line.text, at, colour, line.size, bold)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu, clipboard = QMenu(self), QGuiApplication.clipboard()
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        plain = without_isolates(self.text()).replace("\N{NO-BREAK SPACE}", " ")
        latex = "\n\n".join(map(latex_caption, self.paragraphs))
        menu.addAction("&Copy", lambda: clipboard.setText(plain))
        menu.addAction("Copy as &LaTeX", lambda: clipboard.setText(latex))
        menu.popup(event.globalPos())

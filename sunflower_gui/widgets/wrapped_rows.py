"""Rows of a list that wrap and are typeset, with quieter details under their subjects."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFontInfo, QPainter
from PySide6.QtWidgets import QListView, QStyledItemDelegate, QStyleOptionViewItem

from sunflower_gui.painting.formulas import paint_text
from sunflower_gui.widgets.caption_label import PlacedLine, placed_lines
from sunflower_gui.widgets.grid_model import Index
from sunflower_gui.widgets.whole_rows import WholeRows

_INDENT, _PAD = 22, 2


class WrappedRows(QStyledItemDelegate):
    """An item's first line is its subject, and any others are its details.

    Qt would make plain text of a caption, so the owner can give each row's lines in `captions`.
    """

    def __init__(self, view: QListView) -> None:
        super().__init__(view)
        self._view = view
        self.captions: Sequence[Sequence[str]] = ()
        self._measured_at = self._room = self._size = 0
        view.setItemDelegate(self)
        view.setWordWrap(True)
        view.setResizeMode(QListView.ResizeMode.Adjust)
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        WholeRows(view)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        height = sum(line.bottom - line.top for lines in self._lines(index) for line in lines)
        return QSize(_INDENT, height + 2 * _PAD)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        area, palette, paragraphs = option.rect, self._view.palette(), self._lines(index)
        painter.save()
        if self._view.selectionModel().isSelected(index):
            painter.fillRect(area, palette.highlight())
        top, side, ink = (
            area.top() + _PAD,
            option.fontMetrics.height(),
            QColor(palette.text().color()),
        )
        if (icon := index.data(Qt.ItemDataRole.DecorationRole)) and paragraphs[0]:
            middle = top + paragraphs[0][0].baseline - side // 3
            icon.paint(painter, QRect(area.left() + 4, middle - side // 2, side, side))
        left = area.left() + (_INDENT if icon else _INDENT // 3)
        for lines in paragraphs:
            for line in lines:
                paint_text(painter, line.text, complex(left, top + line.baseline), ink, line.size)
            top += lines[-1].bottom if lines else 0
            ink.setAlphaF(0.68)
        painter.restore()

    def _lines(self, index: Index) -> list[list[PlacedLine]]:
        row, view = index.row(), self._view
        texts = self.captions[row] if row < len(self.captions) else index.data().split("\n")
        if self._measured_at != (width := view.width()):  # Qt asks for every row in turn
            # With room for a scroll bar, so that its coming does not wrap the rows anew.
            self._room = width - view.verticalScrollBar().sizeHint().width() - _INDENT - 4
            self._measured_at, self._size = width, QFontInfo(view.font()).pixelSize()
        return [placed_lines(text, self._room, self._size, False) for text in texts]

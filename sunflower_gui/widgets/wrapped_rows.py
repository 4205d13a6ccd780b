"""Rows of a list that wrap, with a quieter second paragraph."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QListView, QStyledItemDelegate, QStyleOptionViewItem

from sunflower_gui.widgets.grid_model import Index

_WRAPPED = Qt.TextFlag.TextWordWrap.value
_INDENT, _PAD = 22, 3


class WrappedRows(QStyledItemDelegate):
    """An item's first line is its subject, and any others are its details."""

    def __init__(self, view: QListView) -> None:
        super().__init__(view)
        self._view = view
        view.setItemDelegate(self)
        view.setWordWrap(True)
        view.setResizeMode(QListView.ResizeMode.Adjust)
        view.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(_INDENT, self._height(index.data()) + 2 * _PAD)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        area, palette = option.rect, self._view.palette()
        subject, _, details = index.data().partition("\n")
        painter.save()
        if self._view.selectionModel().isSelected(index):
            painter.fillRect(area, palette.highlight())
        side = option.fontMetrics.height()
        if icon := index.data(Qt.ItemDataRole.DecorationRole):
            icon.paint(painter, QRect(area.left() + 4, area.top() + _PAD, side, side))
        left = area.left() + (_INDENT if icon else _INDENT // 3)
        text = QRect(left, area.top() + _PAD, self._width(), area.height())
        ink = QColor(palette.text().color())
        painter.setPen(ink)
        painter.drawText(text, _WRAPPED, subject)
        ink.setAlphaF(0.68)
        painter.setPen(ink)
        painter.drawText(text.translated(0, self._height(subject)), _WRAPPED, details)
        painter.restore()

    def _width(self) -> int:
        """With room for a scroll bar, so that its coming does not wrap the rows anew."""
        return self._view.width() - self._view.verticalScrollBar().sizeHint().width() - _INDENT - 4

    def _height(self, text: str) -> int:
        return (
            self._view.fontMetrics().boundingRect(0, 0, self._width(), 0, _WRAPPED, text).height()
        )

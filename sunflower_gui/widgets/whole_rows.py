"""Keeping a list or a table from ending in half a row."""

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QAbstractItemView, QWidget


class WholeRows(QWidget):
    """A cover over the last row of a view, while only a part of that row would show."""

    def __init__(
        self, view: QAbstractItemView, ground: QPalette.ColorRole = QPalette.ColorRole.Base
    ) -> None:
        super().__init__(view)
        self._view, self._ground = view, ground
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setGeometry(0, 0, 0, 0)
        view.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerItem)
        view.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint:
            self._follow()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.window().palette().color(self._ground))

    def _follow(self) -> None:
        view, port = self._view, self._view.viewport().geometry()
        last = view.visualRect(view.indexAt(QPoint(1, port.height() - 1)))
        cut = port.height() - last.top() if last.top() > 0 and last.bottom() >= port.height() else 0
        left = view.contentsRect().left()
        self.setGeometry(left, port.bottom() + 1 - cut, port.right() + 1 - left, cut)
        if view.children()[-1] is not self:
            self.raise_()

"""A field in which a weight or a name is typed where it stands."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from sunflower_core.errors import InputError
from sunflower_gui.widgets.complaint import Complaint


class InlineEditor(QLineEdit):
    """`accept` takes the text, or raises InputError: then the reason shows and the field stays."""

    closed = Signal()
    dropped = Signal(str)  # why text that was left behind was not accepted

    def __init__(self, canvas: QWidget) -> None:
        super().__init__(canvas)
        self.setObjectName("inline")
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.complaint = Complaint(canvas)
        self.textEdited.connect(self.complaint.hide)
        self.textChanged.connect(self._fit)
        self._canvas, self._centre = canvas, QPoint()
        self._accept: Callable[[str], None] | None = None
        self.hide()

    def open(self, centre: QPoint, name: str, text: str, accept: Callable[[str], None]) -> None:
        self._accept, self._centre = accept, centre
        self.setAccessibleName(name)
        self.setText(text)
        self._fit()
        self.show()
        self.selectAll()
        self.setFocus()

    def leave(self) -> None:
        """Keep what was typed if it is valid, and else the old value."""
        if error := self._try():
            self.dropped.emit(f"Not changed: {error}.")
            self.abandon()

    def abandon(self) -> None:
        if self._accept is not None:
            self._close()

    def event(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.ShortcutOverride:
            event.accept()  # no command may act on a half-typed change
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.abandon()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if error := self._try():
                self.complaint.show_beside(self.geometry(), error)
                self.selectAll()
        else:
            super().keyPressEvent(event)
        event.accept()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (
            Qt.FocusReason.PopupFocusReason,
            Qt.FocusReason.ActiveWindowFocusReason,
        ):
            self.leave()

    def _fit(self) -> None:
        """It grows with its text, as far as the canvas allows."""
        width = self.fontMetrics().horizontalAdvance(f"{self.text()}000000")
        self.resize(min(width, self._canvas.width()), self.sizeHint().height())
        room, corner = self._canvas.size() - self.size(), self._centre - self.rect().center()
        self.move(max(0, min(corner.x(), room.width())), max(0, min(corner.y(), room.height())))

    def _try(self) -> str:
        accept, self._accept = self._accept, None
        if accept is None:
            return ""
        try:
            accept(self.text())
        except InputError as error:
            self._accept = accept
            return str(error)
        self._close()
        return ""

    def _close(self) -> None:
        self._accept = None
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()
        self.complaint.hide()
        self.closed.emit()

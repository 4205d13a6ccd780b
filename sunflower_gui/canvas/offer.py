"""A button that floats over the canvas, to offer what the camera would not do unasked."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QWidget

_MARGIN = 10  # pixels
_LOOK = "QToolButton { background: palette(base); border-color: palette(highlight); }"


class Offer(QToolButton):
    """Stands at the top of its canvas, and takes neither room nor the focus from it."""

    def __init__(self, canvas: QWidget) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.setStyleSheet(_LOOK)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setToolTip("Fit (Ctrl+0) shows everything")
        self.hide()

    def make(self, text: str) -> None:
        self.setText(text)
        self.place()
        self.show()

    def place(self) -> None:
        self.adjustSize()
        self.move((self._canvas.width() - self.width()) // 2, _MARGIN)

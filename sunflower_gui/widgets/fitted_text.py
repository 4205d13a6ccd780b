"""Text that takes the height that it needs, and scrolls beyond a limit."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea

from sunflower_gui.widgets.text import plain_label


class FittedText(QScrollArea):
    """`look` names its style. It is at most `share` of the window high, and hides when empty."""

    def __init__(self, name: str, look: str, share: float) -> None:
        super().__init__(widgetResizable=True)
        self.share = share
        self.label = plain_label(name=look)
        self.label.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWidget(self.label)

    def text(self) -> str:
        return self.label.text()

    def set_text(self, text: str) -> None:
        self.label.setText(text)
        self.setVisible(bool(text))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        self.label.ensurePolished()
        most = max(round(self.share * self.window().height()), 3 * self.fontMetrics().height())
        needed = max(0, self.label.heightForWidth(self.width()))
        if self.label.minimumSizeHint().width() > self.width():  # one word is wider than the panel
            needed += self.horizontalScrollBar().sizeHint().height()
        self.setFixedHeight(min(needed, most))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if needed > most else Qt.FocusPolicy.NoFocus)

"""Text that takes the height that it needs, and scrolls beyond a limit."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea

from sunflower_gui.widgets.text import plain_label

_BAR, _NO_BAR = Qt.ScrollBarPolicy.ScrollBarAlwaysOn, Qt.ScrollBarPolicy.ScrollBarAlwaysOff


class FittedText(QScrollArea):
    """`look` names its style. It is at most `share` of the window high, and hides when empty."""

    def __init__(self, name: str, look: str, share: float) -> None:
        super().__init__(widgetResizable=True)
        self.share = share
        self._given = 0  # pixels, to its neighbours
        self.label = plain_label(name=look)
        self.label.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWidget(self.label)

    def text(self) -> str:
        return self.label.text().replace("\N{NO-BREAK SPACE}", " ")

    def set_text(self, text: str) -> None:
        self.label.setText(text)
        self.setVisible(bool(text))
        self._fit()

    def set_look(self, look: str) -> None:
        if look != self.label.objectName():
            self.label.setObjectName(look)
            self.label.style().polish(self.label)

    def give_way(self, pixels: int) -> int:
        """Be this much lower than it would be, but keep a few lines. Returns how much that was."""
        spare = 0 if self.isHidden() else self._wanted_height() - self._least_height()
        self._given = max(0, min(pixels, spare))
        self._fit()
        return self._given

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()

    def _least_height(self) -> int:
        return 3 * self.fontMetrics().height() + 2 * self.label.contentsMargins().top()

    def _needed_height(self) -> int:
        self.label.ensurePolished()
        needed = max(0, self.label.heightForWidth(self.width()))
        if self.label.minimumSizeHint().width() > self.width():  # one word is wider than the panel
            needed += self.horizontalScrollBar().sizeHint().height()
        return needed

    def _wanted_height(self) -> int:
        most = max(round(self.share * self.window().height()), self._least_height())
        return min(self._needed_height(), most)

    def _fit(self) -> None:
        wanted = self._wanted_height()
        self.setFixedHeight(max(wanted - self._given, min(wanted, self._least_height())))
        scrolls = self._needed_height() > self.height()
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if scrolls else Qt.FocusPolicy.NoFocus)
        # Left to itself, a bar can narrow the text until it is needed.
        self.setVerticalScrollBarPolicy(_BAR if scrolls else _NO_BAR)

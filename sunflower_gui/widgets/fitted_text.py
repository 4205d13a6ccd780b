"""Text that takes the height that it needs, and scrolls by whole lines beyond a limit."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar, QSizePolicy, QWidget

from sunflower_core.errors import worded
from sunflower_gui.widgets.caption_label import CaptionLabel, PlacedLine
from sunflower_gui.widgets.remedies import as_menu_path

_FEWEST_LINES = 3


class FittedText(QWidget):
    """`look` names its style. It is at most `share` of the window high, and hides when empty."""

    def __init__(self, name: str, look: str, share: float) -> None:
        super().__init__()
        self.share = share
        self._given = 0  # pixels, to its neighbours
        self.label, self.bar = CaptionLabel(name=look), QScrollBar(Qt.Orientation.Vertical)
        self.label.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setAccessibleName(name)
        for part in (self.label, self.bar):
            part.setParent(self)
        self.bar.hide()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.bar.valueChanged.connect(self._scroll_to)

    def text(self) -> str:
        return self.label.text().replace("\N{NO-BREAK SPACE}", " ")

    def set_text(self, *paragraphs: str) -> None:
        """Show those that are not empty, with any remedy in them named as the menus name it."""
        self.label.set_paragraphs([worded(text, as_menu_path) for text in paragraphs])
        self.setVisible(any(paragraphs))
        self._fit()

    def set_look(self, look: str) -> None:
        if look != self.label.objectName():
            self.label.setObjectName(look)
            self.label.style().polish(self.label)

    def give_way(self, pixels: int) -> int:
        """Be about this much lower than it would be, but keep a few lines. Return how much."""
        self._given = 0
        full = self._fit()
        self._given = max(0, pixels)
        return 0 if self.isHidden() else full - self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.bar.event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self.bar.event(event)

    def _scroll_to(self, line: int) -> None:
        self.label.first_line = line
        self.label.update()

    def _fit(self) -> int:
        lines = self.label.lines(self.width())
        margins = self.label.contentsMargins()
        padding, needed = margins.top() + margins.bottom(), lines[-1].bottom if lines else 0
        room = min(needed, round(self.share * self.window().height()) - padding) - self._given
        scrolls = _whole_lines(lines, room) < needed
        width = self.width() - scrolls * self.bar.sizeHint().width()
        lines = self.label.lines(width)
        height = _whole_lines(lines, room)
        self.setFixedHeight(height + padding)
        self.label.setGeometry(0, 0, width, height + padding)
        self.bar.setGeometry(width, 0, self.width() - width, height + padding)
        hidden = sum(lines[-1].bottom - line.top > height for line in lines[:-1])
        self.bar.setRange(0, hidden)
        self.bar.setPageStep(max(1, len(lines) - hidden))
        self.bar.setVisible(scrolls)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if scrolls else Qt.FocusPolicy.NoFocus)
        return height


def _whole_lines(lines: list[PlacedLine], room: int) -> int:
    """Measure the first few lines, and as many more as fit."""
    fitting = (line for k, line in enumerate(lines) if k < _FEWEST_LINES or line.bottom <= room)
    return max((line.bottom for line in fitting), default=0)

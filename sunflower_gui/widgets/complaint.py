"""The reason why some input was refused, shown right beside it."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QLabel, QWidget

from sunflower_gui.widgets.text import breakable, sentence


class Complaint(QLabel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self._parent = parent
        self.setObjectName("complaint")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def show_beside(self, field: QRect, reason: str) -> None:
        from PySide6.QtGui import QAccessible, QAccessibleEvent  # slow to build, and rarely needed

        self.setText(breakable(sentence(reason)))
        room = self._parent.rect()
        width = min(room.width() - 8, 42 * self.fontMetrics().averageCharWidth())
        self.resize(width, self.heightForWidth(width))
        below = field.bottom() + 5
        top = below if below + self.height() < room.height() else field.top() - 5 - self.height()
        self.move(
            max(4, min(field.center().x() - width // 2, room.width() - width - 4)), max(0, top)
        )
        self.show()
        self.raise_()
        QAccessible.updateAccessibility(QAccessibleEvent(self, QAccessible.Event.Alert))

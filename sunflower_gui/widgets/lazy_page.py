"""A tab's page that costs nothing until it is opened."""

from collections.abc import Callable

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget


class LazyPage(QWidget):
    def __init__(self, make: Callable[[], QWidget]) -> None:
        super().__init__()
        self._make = make
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 2, 0, 0)

    def showEvent(self, event: QShowEvent) -> None:
        if self._column.isEmpty():
            self._column.addWidget(page := self._make())
            page.show()

"""A tab's page that costs nothing until it is opened."""

from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

_Page = TypeVar("_Page", bound=QWidget)


class LazyPage(QWidget, Generic[_Page]):
    made = Signal(QWidget)

    def __init__(self, make: Callable[[], _Page], top_margin: int = 2) -> None:
        super().__init__()
        self._make = make
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, top_margin, 0, 0)

    @cached_property
    def page(self) -> _Page:
        self._column.addWidget(page := self._make())
        if page.focusProxy():
            self.setFocusProxy(page)
        self.made.emit(page)
        return page

    def showEvent(self, event: QShowEvent) -> None:
        self.page.show()

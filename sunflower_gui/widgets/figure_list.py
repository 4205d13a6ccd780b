"""A short list of words with a figure beside each."""

from collections.abc import Iterable

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from sunflower_gui.widgets.text import tooltip


class FigureList(QTreeWidget):
    """A few lines, each with a figure at its right. It is as tall as they are."""

    def __init__(self, name: str) -> None:
        super().__init__(columnCount=2)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setAccessibleName(name)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)

    @property
    def row(self) -> int | None:
        """The one that is selected."""
        return next(map(self.indexOfTopLevelItem, self.selectedItems()), None)

    def show_lines(self, lines: Iterable[tuple[str, str]]) -> None:
        with QSignalBlocker(self):
            self.clear()
            for words, figure in lines:
                item = QTreeWidgetItem(self, [words, figure])
                item.setToolTip(0, tooltip(words))
                item.setTextAlignment(
                    1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                )
        count = self.topLevelItemCount()
        self.setVisible(count > 0)
        self.setFixedHeight(count * max(self.sizeHintForRow(0), 0) + 2 * self.frameWidth())

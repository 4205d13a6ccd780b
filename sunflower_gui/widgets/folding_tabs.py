"""Tabs that fold into a menu where their titles have no room."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QTabWidget


class FoldingTabs(QTabWidget):
    def __init__(self, name: str) -> None:
        super().__init__(documentMode=True, usesScrollButtons=False)
        self.setAccessibleName(name)
        self.tabBar().setDrawBase(False)
        self.tabBar().setStyleSheet("QTabBar::tab { padding: 5px 3px; }")
        self.chooser = QComboBox(self)
        self.chooser.setAccessibleName(name)
        self.chooser.hide()
        self.chooser.activated.connect(self.setCurrentIndex)
        self.currentChanged.connect(self.chooser.setCurrentIndex)

    def tabInserted(self, index: int) -> None:
        self.chooser.insertItem(index, self.tabText(index))
        self._fold()

    def minimumSizeHint(self) -> QSize:
        return QSize(self.chooser.minimumSizeHint().width(), super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fold()

    def _fold(self) -> None:
        """The menu covers the bar, which keeps its place so that the pages hold still."""
        bar = self.tabBar().sizeHint()
        self.chooser.setGeometry(0, 0, self.width(), bar.height())
        self.chooser.setVisible(bar.width() > self.width())
        self.chooser.raise_()

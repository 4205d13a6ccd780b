"""The left panel: the graph's numbers, as a matrix and in other ways."""

from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from sunflower_gui.panels.matrix_panel import MatrixPanel
from sunflower_gui.state.session import Session


class DataPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.matrix = MatrixPanel(session)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.setAccessibleName("The graph's numbers")
        self.tabs.addTab(self.matrix, "Matrix")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 4, 6)
        layout.addWidget(self.tabs)
        self.tabs.currentChanged.connect(self._follow_tab)
        self._follow_tab()

    def natural_width(self) -> int:
        return self.matrix.natural_width() + 14

    def start_typing(self) -> None:
        self.tabs.setCurrentWidget(self.matrix)
        self.matrix.start_typing()

    def _follow_tab(self) -> None:
        page = self.tabs.currentWidget()
        self.setFocusProxy(page if page.focusProxy() else self.tabs)

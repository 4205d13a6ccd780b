"""The left panel: the graph's numbers, as a matrix, as a table of arcs, and in other ways."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from sunflower_gui.panels.matrix_panel import MatrixPanel
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.lazy_page import LazyPage

if TYPE_CHECKING:
    from sunflower_gui.panels.arcs_panel import ArcsPanel

_SMALL = 9  # nodes, whose matrix is easy to take in however empty


class DataPanel(QWidget):
    width_wanted = Signal()  # `natural_width` has changed, and not by an edit

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.matrix = MatrixPanel(session)
        self.arcs = LazyPage(self._make_arcs, top_margin=0)
        self._measured = False  # whether the table of arcs has had rows of this graph
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.setAccessibleName("The graph's numbers")
        self.tabs.addTab(self.matrix, "Matrix")
        self.tabs.addTab(self.arcs, "Arcs")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 4, 6)
        layout.addWidget(self.tabs)
        self.tabs.currentChanged.connect(self._follow_tab)
        self._follow_tab()

    def natural_width(self) -> int:
        if self.tabs.currentWidget() is self.arcs:
            return self.arcs.page.natural_width() + 12
        return 0 if self._session.stage.partial else self.matrix.natural_width() + 14

    def welcome(self) -> None:
        """Show a new graph in the way that suits it. An exploring tab stays open."""
        document, self._measured = self._session.document, False
        size, arcs = document.graph.node_count, document.graph.arc_count
        sparse = 0 < 4 * arcs <= size * size and size > _SMALL
        came_as_arcs = document.origin.report.read_as == "arcs" and 2 * arcs <= size * size
        listed = sparse or came_as_arcs or (arcs > 0 and document.graph.tokens is not None)
        if self.tabs.currentWidget() in (self.matrix, self.arcs) or not arcs:
            self.tabs.setCurrentWidget(self.arcs if listed else self.matrix)
        self.width_wanted.emit()

    def _make_arcs(self) -> "ArcsPanel":
        from sunflower_gui.panels.arcs_panel import ArcsPanel

        arcs = ArcsPanel(self._session)
        arcs.relisted.connect(self._follow_listing)
        return arcs

    def _follow_listing(self) -> None:
        if not self._measured:
            self._measured = self.arcs.page.table.listing.distances is not None
            self.width_wanted.emit()

    def _follow_tab(self) -> None:
        page = self.tabs.currentWidget()
        self.setFocusProxy(page if page.focusProxy() else self.tabs)
        if page in (self.matrix, self.arcs):
            self.width_wanted.emit()

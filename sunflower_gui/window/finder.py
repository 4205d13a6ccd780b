"""The Find field, which lists the matching nodes as the user types."""

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QWidget

from sunflower_core.errors import SunflowerError
from sunflower_core.model.identity import NodeId
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.names import name_index
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.properties import configured

_MOST_LISTED = 10
_PATIENCE = 0.03  # seconds
_Key = Qt.Key


class Finder(QLineEdit):
    found = Signal(object)  # a NodeId

    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(placeholderText="Find a node", clearButtonEnabled=True)
        self._document, self._window = session.document, window
        self._nodes: list[NodeId] = []  # for the first rows of `matches`
        self._job = Job("Finding", self)
        self.matches = configured(
            QListWidget(window),
            objectName="matches",
            accessibleName="Matching nodes",
            focusPolicy=Qt.FocusPolicy.NoFocus,
            horizontalScrollBarPolicy=Qt.ScrollBarPolicy.ScrollBarAlwaysOff,
            verticalScrollBarPolicy=Qt.ScrollBarPolicy.ScrollBarAlwaysOff,
        )
        self.matches.setFocusProxy(self)  # so that a click on a match does not close the list
        self.matches.hide()
        self.setAccessibleName("Find a node")
        self.setMaximumWidth(11 * self.fontMetrics().height())
        self.textChanged.connect(lambda: self._search(then_go=False))
        self.matches.itemClicked.connect(self._go)
        self._document.replaced.connect(self.clear)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in (_Key.Key_Down, _Key.Key_Up) and self._nodes:
            row = self.matches.currentRow() + (1 if key == _Key.Key_Down else -1)
            self.matches.setCurrentRow(row % len(self._nodes))
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            if self._job.busy or not self.matches.isVisible():
                self._search(then_go=True)
            else:
                self._go()
        else:
            if key == _Key.Key_Escape:
                self.clear()
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._job.cancel()
        self.matches.hide()

    def _search(self, then_go: bool) -> None:
        graph, text = self._document.graph, self.text().strip()

        def show(nodes: list[int]) -> None:
            self._nodes = [graph.node_id(node) for node in nodes[:_MOST_LISTED]]
            more = len(nodes) - _MOST_LISTED
            remark = f"and {more:,} more" if more > 0 else "" if nodes else "No node matches"
            self._list([graph.names[node] for node in nodes[:_MOST_LISTED]], remark)
            if then_go:
                self._go()

        def refuse(error: SunflowerError) -> None:
            self._nodes = []
            self._list([], str(error))

        if text:
            index = name_index(graph.names)
            self._job.start(lambda: index.matches(text), show, refuse, _PATIENCE)
            self._job.wait()  # the next key may be an arrow, which moves in this list
        else:
            self._job.cancel()
            self._nodes = []
            self.matches.hide()

    def _list(self, names: list[str], remark: str) -> None:
        matches = self.matches
        matches.clear()
        matches.addItems(names)
        if remark:
            QListWidgetItem(remark, matches).setFlags(Qt.ItemFlag.NoItemFlags)
        matches.setCurrentRow(0 if names else -1)
        width = min(max(self.width(), matches.sizeHintForColumn(0) + 8), 2 * self.width())
        corner = self.mapTo(self._window, QPoint(self.width() - width, self.height() + 2))
        height = matches.count() * matches.sizeHintForRow(0) + 2 * matches.frameWidth()
        matches.setGeometry(corner.x(), corner.y(), width, height)
        matches.show()
        matches.raise_()

    def _go(self) -> None:
        row = self.matches.currentRow()
        if 0 <= row < len(self._nodes):
            node = self._nodes[row]
            self.clear()
            self.found.emit(node)

"""What the matrix and the table of arcs share: the keys of a spreadsheet."""

from abc import abstractmethod

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QTableView

from sunflower_core.model.graph import Pair
from sunflower_core.model.identity import ArcId
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.cell_editor import ENTER, TABS, CellEditor, Field
from sunflower_gui.widgets.grid import NumberGrid

_Key, _Action = Qt.Key, QTableView.CursorAction
_MOVES: dict[int, QTableView.CursorAction] = {
    _Key.Key_Left: _Action.MoveLeft,
    _Key.Key_Right: _Action.MoveRight,
    _Key.Key_Up: _Action.MoveUp,
    _Key.Key_Down: _Action.MoveDown,
    _Key.Key_Tab: _Action.MoveNext,
    _Key.Key_Backtab: _Action.MovePrevious,
}


class EditableGrid(NumberGrid):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(name)
        self.session = session
        self.typing = CellEditor(self, self._field_of_this_graph)
        self.complaint = self.typing.complaint
        self._tabbed_from: Pair | None = None  # the cell at which the current run of Tabs began
        self._arc_hovered = False
        self.content.item_flags |= Qt.ItemFlag.ItemIsEditable
        self.setItemDelegate(self.typing)
        self.setMouseTracking(True)
        triggers = QTableView.EditTrigger
        self.setEditTriggers(
            triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed
        )
        self.typing.began.connect(session.player.interrupt)
        self.typing.left.connect(self.move_on)
        self.typing.refused.connect(session.told)
        self.told.connect(session.told)
        self.viewportEntered.connect(lambda: session.selection.hover(None))
        session.selection.hover_changed.connect(self._follow_hover)
        session.document.changed.connect(self.complaint.hide)
        session.document.changed.connect(self.typing.abandon)
        session.document.replaced.connect(self.typing.abandon)  # first: clearing would store it
        session.document.replaced.connect(self.rewind)
        session.command_coming.connect(self.typing.leave)

    @abstractmethod
    def field_at(self, cell: Pair) -> Field:
        """What there is to edit in a cell."""

    def _field_of_this_graph(self, cell: Pair) -> Field:
        """Return a field that takes nothing once the graph has changed. A new document can move
        the focus, and so end the typing, before this table hears of it."""
        graph, (text, accept) = self.session.document.graph, self.field_at(cell)
        return text, lambda typed: graph is self.session.document.graph and accept(typed)

    def rewind(self) -> None:
        self._tabbed_from = None
        super().rewind()

    def move_on(self, key: int) -> None:
        """After a run of Tabs, Enter goes to the next row under the cell where the run began."""
        current, start = self.currentIndex(), self._tabbed_from
        here = current.row(), current.column()
        self._tabbed_from = (start or here) if key in TABS else None
        if key in ENTER:
            row, column = start or here
            index = current.sibling(max(row + 1, here[0]), column)
        else:
            index = self.moveCursor(_MOVES[key], Qt.KeyboardModifier.NoModifier)
        if index.isValid():
            self.selectionModel().setCurrentIndex(index, self.selectionCommand(index))

    def _follow_hover(self) -> None:
        """Only an arc under the pointer shows in the cells."""
        was, self._arc_hovered = (
            self._arc_hovered,
            isinstance(self.session.selection.hovered, ArcId),
        )
        if was or self._arc_hovered:
            self.refresh()

    def event(self, event: QEvent) -> bool:
        if (
            isinstance(event, QKeyEvent)
            and event.type() is QEvent.Type.KeyPress
            and event.key() in TABS
            and self.tabKeyNavigation()
            and self.currentIndex().isValid()
        ):
            self.move_on(event.key())
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, idle = event.key(), self.state() is not QTableView.State.EditingState
        self.typing.typed_over = event.text().isprintable() and bool(event.text().strip())
        if key == _Key.Key_Space:
            return  # Qt would open a blank editor
        if key in ENTER and idle and self._tabbed_from:
            self.move_on(key)
        elif key in ENTER and idle:
            if self.currentIndex().isValid():
                self.edit(self.currentIndex())
        else:
            before = self.currentIndex()
            super().keyPressEvent(event)
            if self.currentIndex() != before:
                self._tabbed_from = None

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Leave:
            self.session.selection.hover(None)
        elif event.type() is QEvent.Type.MouseButtonPress:
            self.typing.typed_over, self._tabbed_from = False, None
            self.complaint.hide()
        return super().viewportEvent(event)

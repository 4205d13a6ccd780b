"""Typing into one cell of a table."""

from collections.abc import Callable

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from sunflower_core.errors import InputError
from sunflower_core.model.graph import Pair
from sunflower_gui.widgets.complaint import Complaint
from sunflower_gui.widgets.grid_model import Index

_Key = Qt.Key
ENTER = _Key.Key_Return, _Key.Key_Enter
TABS = _Key.Key_Tab, _Key.Key_Backtab
_SIDEWAYS = _Key.Key_Left, _Key.Key_Right

Field = tuple[str, Callable[[str], object]]  # a cell's text, and what takes or refuses a new one


class CellEditor(QStyledItemDelegate):
    """As in a spreadsheet: Enter, Tab and the arrows keep the entry and move on."""

    began = Signal()
    left = Signal(int)  # by this key, with the entry kept
    refused = Signal(str)

    def __init__(self, view: QTableView, field_at: Callable[[Pair], Field]) -> None:
        super().__init__(view)
        self._view, self._field_at = view, field_at
        self.complaint = Complaint(view.viewport())
        self.typed_over = False  # editing began with a character, not with F2 or a double-click
        self.font_size: int | None = None  # in pixels, where it is not the table's
        self._line: QLineEdit | None = None
        self._field: Field = "", lambda text: None
        self._storing = False

    def leave(self) -> None:
        """Keep what was typed if it is valid, and else the old value."""
        if self._line is not None:
            self._store(self._line)
        self.abandon()

    def abandon(self) -> None:
        if (line := self._line) is not None and not self._storing:
            self._line = None
            self.closeEditor.emit(line, self.EndEditHint.NoHint)

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        if editor is self._line:
            self._line = None
        super().destroyEditor(editor, index)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        self.began.emit()
        self._field = self._field_at((index.row(), index.column()))
        self._line = line = QLineEdit(parent, alignment=Qt.AlignmentFlag.AlignCenter)
        line.setAccessibleName("Entry")
        if self.font_size is not None:
            line.setStyleSheet(f"font-size: {self.font_size}px;")
        return line

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        area = option.rect
        area.setWidth(max(area.width(), 8 * self._view.fontMetrics().averageCharWidth()))
        area.moveRight(min(area.right(), self._view.viewport().width() - 1))
        editor.setGeometry(area)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        editor.setText(self._field[0])

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        if editor is self._line:
            self._store(editor)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if (
            isinstance(editor, QLineEdit)
            and isinstance(event, QKeyEvent)
            and event.type() is QEvent.Type.KeyPress
        ):
            key = event.key()
            if key == _Key.Key_Space and editor.selectedText() == editor.text():
                return True  # it is the key that plays, and must not blank the entry
            if key in (*ENTER, *TABS, _Key.Key_Up, _Key.Key_Down) or (
                key in _SIDEWAYS and self.typed_over
            ):
                if self._store(editor):
                    self.abandon()
                    self.left.emit(key)
                else:
                    editor.selectAll()
                return True
            if key == _Key.Key_Escape:
                self.complaint.hide()
        return super().eventFilter(editor, event)

    def _store(self, editor: QLineEdit) -> bool:
        (before, accept), text = self._field, editor.text()
        self._storing = True
        try:
            if text != before:
                accept(text)
                self._field = text, accept
        except InputError as error:
            self.complaint.show_beside(editor.geometry(), str(error))
            self.refused.emit(f"Not changed: {error}.")
            return False
        finally:
            self._storing = False
        self.complaint.hide()
        return True

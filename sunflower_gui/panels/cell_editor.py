"""Typing into one cell of the matrix."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from sunflower_core.errors import InputError
from sunflower_core.model.graph import Pair
from sunflower_gui.state.edits import entry_text
from sunflower_gui.widgets.grid import Index

if TYPE_CHECKING:
    from sunflower_gui.panels.matrix_sheet import MatrixSheet

_Key = Qt.Key
ENTER = _Key.Key_Return, _Key.Key_Enter
_MOVES: dict[int, Pair] = {
    _Key.Key_Left: (0, -1),
    _Key.Key_Right: (0, 1),
    _Key.Key_Up: (-1, 0),
    _Key.Key_Down: (1, 0),
}


class CellEditor(QStyledItemDelegate):
    def __init__(self, sheet: "MatrixSheet") -> None:
        super().__init__(sheet)
        self._sheet = sheet
        self.field: QLineEdit | None = None
        self.cell = 0, 0
        self._storing = False

    def leave(self) -> None:
        """Keep what was typed if it is valid, and else the old value."""
        if self.field is not None:
            self._store(self.field)
        self.abandon()

    def abandon(self) -> None:
        if (field := self.field) is not None and not self._storing:
            self.field = None
            self.closeEditor.emit(field, self.EndEditHint.NoHint)

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        if editor is self.field:
            self.field = None
        super().destroyEditor(editor, index)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        self._sheet.editing_began.emit()
        self.cell = index.row(), index.column()
        self.field = field = QLineEdit(parent, alignment=Qt.AlignmentFlag.AlignCenter)
        field.setAccessibleName("Matrix entry")
        return field

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        area = option.rect
        area.setWidth(max(area.width(), 8 * editor.fontMetrics().averageCharWidth()))
        area.moveRight(min(area.right(), self._sheet.viewport().width() - 1))
        editor.setGeometry(area)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        editor.setText(
            entry_text(self._sheet.session.document.graph, (index.row(), index.column()))
        )

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        if editor is self.field:
            self._store(editor)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """As in a spreadsheet: Enter and the arrows keep the entry and move on."""
        if (
            isinstance(editor, QLineEdit)
            and isinstance(event, QKeyEvent)
            and event.type() is QEvent.Type.KeyPress
        ):
            key = event.key()
            move = (1, 0) if key in ENTER else _MOVES.get(key)
            inside_text = key in (_Key.Key_Left, _Key.Key_Right) and not self._sheet.typed_over
            leaving = key in (_Key.Key_Tab, _Key.Key_Backtab) or (move and not inside_text)
            if leaving and not self._store(editor):
                editor.selectAll()
                return True
            if leaving and move:
                self.closeEditor.emit(editor, self.EndEditHint.NoHint)
                self._sheet.step_by(*move)
                return True
            if key == _Key.Key_Escape:
                self._sheet.complaint.hide()
        return super().eventFilter(editor, event)

    def _store(self, editor: QLineEdit) -> bool:
        self._storing = True
        try:
            self._sheet.session.editor.type_entry(self.cell, editor.text())
        except InputError as error:
            self._sheet.complaint.show_beside(editor.geometry(), str(error))
            self._sheet.session.told.emit(f"Not changed: {error}.")
            return False
        finally:
            self._storing = False
        self._sheet.complaint.hide()
        return True

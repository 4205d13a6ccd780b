"""The field in which one line is typed, with its list of completions."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QWidget

from sunflower_core.worksheet.parsing import MOST_CHARACTERS
from sunflower_core.worksheet.typing_aids import Completion, completions, pasted_lines
from sunflower_gui.widgets.menu import PopupMenu

_Key, _Keys, _Modifier = Qt.Key, QKeySequence.StandardKey, Qt.KeyboardModifier
_MOST_OFFERED = 6


class LineEditor(QLineEdit):
    """Says what the user wants of the line, and leaves the doing to its sheet."""

    entered = Signal()
    insert_wanted = Signal()
    stepped = Signal(int)  # to the line above or below
    shifted = Signal(int)  # the line itself
    emptied = Signal()  # Backspace in an empty line
    escaped = Signal()
    tabbed = Signal()  # with nothing to complete
    left = Signal()  # the focus has gone elsewhere in the window
    pasted = Signal(object)  # several lines
    copy_wanted = Signal()  # with nothing selected
    offer_changed = Signal()

    def __init__(self, parent: QWidget, names: Callable[[], Iterable[str]]) -> None:
        super().__init__(parent, maxLength=MOST_CHARACTERS)
        self._names = names
        self._offers: list[Completion] = []
        self._browsed = False  # the user has moved in the list, so Enter takes from it
        self._offered_at = 0  # the place of the cursor
        self.list = QListWidget(parent)
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.hide()
        self.list.setObjectName("matches")
        self.list.setAccessibleName("Completions")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemClicked.connect(self._complete)
        self.list.currentRowChanged.connect(self.offer_changed)
        self.setStyleSheet("QLineEdit { border: none; background: transparent; padding: 0 7px; }")
        self.setAccessibleName("Line of the worksheet")
        self.textEdited.connect(self._offer)
        self.cursorPositionChanged.connect(self._offer_no_more)

    @property
    def offer(self) -> Completion | None:
        """The completion that Tab would take."""
        return self._offers[max(0, self.list.currentRow())] if self._offers else None

    @property
    def before_cursor(self) -> str:
        return self.text().encode("utf-16-le")[: 2 * self.cursorPosition()].decode("utf-16-le")

    def paste(self) -> None:
        """Take a table as one typed matrix, and several statements as several lines."""
        lines = pasted_lines(QGuiApplication.clipboard().text())
        if len(lines) == 1:
            self.insert(lines[0])
            self.close_list()
        elif lines:
            self.pasted.emit(lines)

    def copy(self) -> None:
        super().copy() if self.hasSelectedText() else self.copy_wanted.emit()

    def select_all(self) -> None:
        self.selectAll()

    def place_list(self) -> None:
        """Put the completions under the word, or above it where there is no room."""
        if not self._offers:
            return
        frame = 2 * self.list.frameWidth()
        height = self.list.sizeHintForRow(0) * min(len(self._offers), _MOST_OFFERED) + frame
        width = min(self.list.sizeHintForColumn(0) + frame + 24, self.width())
        word = self.fontMetrics().horizontalAdvance(self.before_cursor[-self._offers[0].typed :])
        left = min(max(0, self.cursorRect().left() - word), self.width() - width)
        parent = self.parentWidget()
        below = parent is None or self.geometry().bottom() + height < parent.height()
        corner = self.pos() + QPoint(left, self.height() + 1 if below else -height - 1)
        self.list.setGeometry(corner.x(), corner.y(), width, height)

    def close_list(self) -> None:
        if self._offers:
            self._offers = []
            self.list.hide()
            self.offer_changed.emit()

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return super().event(event)
        if event.type() is QEvent.Type.ShortcutOverride:
            # With nothing typed to take back, Undo and Redo are the document's.
            undoes = event.matches(_Keys.Undo) and not self.isUndoAvailable()
            if undoes or (event.matches(_Keys.Redo) and not self.isRedoAvailable()):
                event.ignore()
                return False
            if event.key() in (_Key.Key_Up, _Key.Key_Down, _Key.Key_Return, _Key.Key_Enter):
                event.accept()
                return True
        if event.type() is QEvent.Type.KeyPress and event.key() == _Key.Key_Tab:
            self._complete() if self._offers else self.tabbed.emit()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers = event.key(), event.modifiers()
        way = {_Key.Key_Up: -1, _Key.Key_Down: 1}.get(_Key(key), 0)
        if event.matches(_Keys.Paste):
            self.paste()
        elif event.matches(_Keys.Copy):
            self.copy()
        elif way and self._offers:
            self._browsed = True
            self.list.setCurrentRow((self.list.currentRow() + way) % len(self._offers))
        elif way:
            (self.shifted if modifiers & _Modifier.AltModifier else self.stepped).emit(way)
        elif key in (_Key.Key_Return, _Key.Key_Enter) and self._offers and self._browsed:
            self._complete()
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            self.close_list()
            (self.insert_wanted if modifiers & _Modifier.ShiftModifier else self.entered).emit()
        elif key == _Key.Key_Escape:
            self.close_list() if self._offers else self.escaped.emit()
        elif key == _Key.Key_Backspace and not self.text():
            if not event.isAutoRepeat():
                self.emptied.emit()
        elif event.text() == ")" and self._closes_a_call():
            self.cursorForward(False)
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.close_list()
        away = Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason
        if event.reason() not in away:
            self.left.emit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = PopupMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for title, command in ("Cu&t", self.cut), ("&Copy", self.copy):
            menu.addAction(title, command).setEnabled(self.hasSelectedText())
        menu.addAction("&Paste", self.paste)
        menu.popup(event.globalPos())

    def insert_call(self, opening: str) -> None:
        """Type `name(`, and its closing bracket too where nothing follows."""
        rest = self.text()[len(self.before_cursor) :]
        closes = opening.endswith("(") and not rest.strip(" )")
        self.insert(opening.removesuffix("(") if rest.startswith("(") else opening + ")" * closes)
        self.cursorBackward(False, closes)
        self.close_list()

    def _closes_a_call(self) -> bool:
        """Whether the bracket after the cursor is the one that a completion put there."""
        text = self.text()
        return text[len(self.before_cursor) :].startswith(")") and text.count("(") <= text.count(
            ")"
        )

    def _offer(self) -> None:
        offers = completions(self.before_cursor, self._names())
        if not offers:
            self.close_list()
            return
        self._offers, self._browsed, self._offered_at = [], False, self.cursorPosition()
        self.list.clear()
        self.list.setFont(self.font())
        for offer in offers:
            self.list.addItem(QListWidgetItem(offer.usage))
        self._offers = offers
        self.list.setCurrentRow(0)
        self.place_list()
        self.list.show()
        self.list.raise_()

    def _offer_no_more(self, _old: int, new: int) -> None:
        if self._offers and new != self._offered_at:
            self.close_list()

    def _complete(self) -> None:
        if (offer := self.offer) is not None:
            self.cursorBackward(True, offer.typed)
            self.del_()
            self.insert_call(offer.text)

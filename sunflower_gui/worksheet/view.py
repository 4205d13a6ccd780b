"""The Worksheet view, which joins the lines, their results and the commands on them."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QToolButton, QVBoxLayout, QWidget

from sunflower_core.worksheet.functions import FUNCTIONS
from sunflower_core.worksheet.typing_aids import function_at
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.caption_label import CaptionLabel
from sunflower_gui.widgets.menu import PopupMenu
from sunflower_gui.widgets.pane_view import PaneView
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import with_decimal
from sunflower_gui.worksheet.commands import ResultCommands
from sunflower_gui.worksheet.lines import Lines
from sunflower_gui.worksheet.outcomes import Order, Outcomes
from sunflower_gui.worksheet.sheet import Entry, Sheet
from sunflower_gui.worksheet.walks import Walks

_Key = Qt.Key
_ARROWS = {_Key.Key_Up: -1j, _Key.Key_Down: 1j, _Key.Key_Left: -1, _Key.Key_Right: 1}
_PAUSE = 120  # milliseconds without a key, after which a line is worked out as it stands
_PRESENTED, _ZOOMS = 1.6, (0.7, 3.0)
_SYNTAX = "* is ⊗, + is ⊕, \\ solves, ' transposes, and . is the zero."


class WorksheetView(PaneView):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.lines, self.outcomes = Lines(session, self), Outcomes(self)
        self.sheet = Sheet(session, self.lines, self.outcomes)
        self.editor = self.sheet.editor
        self.outcomes.changed.connect(self._follow_outcomes)
        self.walks = Walks(session, self.sheet, self.outcomes)
        self.commands = ResultCommands(session, self.sheet, self.lines)
        self.help = CaptionLabel(name="hint")
        self.functions = self._button("Functions", "Insert a function")
        self.copy_all = self._button("Copy LaTeX", "Copy the whole worksheet as LaTeX")
        self.stop = self._button("Stop", "Give up the line that is being worked out (Esc)")
        self._zoom = 1.0
        self._pausing = QTimer(self, singleShot=True, interval=_PAUSE)
        self._coming = QTimer(self, singleShot=True, interval=0)
        self._urgent = False
        self._arrange()
        self._connect()
        self._take_up_line()
        self.stop.hide()

    def controls(self) -> Sequence[QWidget]:
        return self.functions, self.copy_all, self.stop

    def key_targets(self) -> Sequence[QWidget]:
        return [self.sheet]

    def natural_size(self) -> QSize:
        return QSize(460, 520)

    def zoom(self, factor: float) -> None:
        self._zoom = min(max(self._zoom * factor, _ZOOMS[0]), _ZOOMS[1])
        self.sheet.magnify(self._zoom * (_PRESENTED if self.sheet.presented else 1))
        self._order_soon()

    def fit(self) -> None:
        self.zoom(1 / self._zoom)

    def present(self, on: bool) -> None:
        self.sheet.presented = on
        self.help.setVisible(not on)
        self.zoom(1)

    def copy(self) -> None:
        """Copy as LaTeX the chosen entry's line, or else the line in hand, or else every line."""
        chosen = self.sheet.chosen
        line = chosen.line if chosen and self.sheet.hasFocus() else self.lines.place
        self.commands.copy_latex(line if self.lines.shown[line] else None)

    def paste(self) -> None:
        self.editor.setFocus()
        self.editor.paste()

    def showEvent(self, event: QEvent) -> None:
        self._order_soon(urgent=True)

    def hideEvent(self, event: QEvent) -> None:
        if not event.spontaneous():
            self.walks.choose(None)
            self.outcomes.forget()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Give the sheet its keys: the arrows go from entry to entry, and Enter to the line."""
        if event.type() is not QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        key, chosen = _Key(event.key()), self.sheet.chosen
        if chosen is not None and key in _ARROWS:
            self._move(chosen, _ARROWS[key])
        elif key in (_Key.Key_Return, _Key.Key_Enter) or (chosen and key == _Key.Key_Escape):
            self.walks.choose(None)
            if chosen is not None and key != _Key.Key_Escape:
                self.lines.go_to(chosen.line)
            self.editor.setFocus()
        elif event.text().isprintable() and event.text().strip():
            self.editor.setFocus()
            self.editor.keyPressEvent(event)
        else:
            return False
        return True

    def _button(self, text: str, tip: str) -> QToolButton:
        button = configured(QToolButton(), objectName="quiet", text=text, toolTip=tip)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        return button

    def _arrange(self) -> None:
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.sheet, 1)
        column.addWidget(self.help)
        self.help.setContentsMargins(14, 4, 10, 4)
        self.help.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.help.setFixedHeight(round(2.3 * self.fontMetrics().height()) + 8)
        self.functions.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.functions.setStyleSheet("padding-right: 18px")
        self.functions.setMenu(menu := PopupMenu(self.functions))
        for each in FUNCTIONS:
            menu.addAction(f"{each.usage}\t{each.help}", partial(self._insert, each.name))
        self.setAccessibleName("Worksheet")
        self.setFocusProxy(self.editor)

    def _connect(self) -> None:
        session, lines, editor, sheet = self.session, self.lines, self.editor, self.sheet
        self._pausing.timeout.connect(partial(self._order_soon, urgent=True))
        self._coming.timeout.connect(self._order)
        for signal in (session.document.changed, session.preferences.changed, sheet.resized):
            signal.connect(self._order_soon)
        session.results.changed.connect(self._order_soon)  # for the choice of arithmetic
        session.document.replaced.connect(self.outcomes.forget)
        session.document.replaced.connect(partial(self.walks.choose, None))
        session.command_coming.connect(lines.enter)
        lines.taken_up.connect(self._take_up_line)
        editor.textEdited.connect(self._follow_typing)
        editor.entered.connect(self._enter)
        editor.insert_wanted.connect(lines.insert_below)
        editor.stepped.connect(lambda way: lines.go_to(lines.place + way))
        editor.shifted.connect(lines.shift)
        editor.emptied.connect(lambda: lines.go_to(lines.place - 1))
        editor.escaped.connect(self._escape)
        editor.left.connect(lines.enter)
        editor.pasted.connect(lines.insert)
        editor.tabbed.connect(self._choose_first_entry)
        editor.copy_wanted.connect(self.copy)
        for signal in (editor.offer_changed, editor.cursorPositionChanged, self.walks.explained):
            signal.connect(self._show_help)
        sheet.installEventFilter(self)
        sheet.pointed.connect(self._hint)
        sheet.opened.connect(self.commands.show_in_matrix_view)
        sheet.menu_wanted.connect(lambda line, at: self.commands.menu(line).popup(at))
        self.copy_all.clicked.connect(lambda: self.commands.copy_latex(None))
        self.stop.clicked.connect(self.outcomes.stop)

    # Lines

    def _take_up_line(self) -> None:
        self.editor.close_list()
        if self.editor.text() != self.lines.text or not self.lines.is_typed:
            position, same = self.editor.cursorPosition(), self.editor.text() == self.lines.text
            self.editor.setText(self.lines.text)  # which also empties its own history
            if same:
                self.editor.setCursorPosition(position)
        self.sheet.follow_editor() if self.editor.hasFocus() else self.sheet.lay_out()
        self._order_soon(urgent=True)
        self._show_help()

    def _follow_typing(self, text: str) -> None:
        self.lines.type(text)
        self.sheet.follow_editor()
        self._pausing.start()

    def _enter(self) -> None:
        self.outcomes.retry(self.lines.text)
        self.lines.go_to(self.lines.place + 1)

    def _escape(self) -> None:
        if self.outcomes.slow:
            self.outcomes.stop()
        elif self.lines.is_typed:
            self.lines.put_back()
        elif self.sheet.chosen is not None:
            self.walks.choose(None)
        elif self.sheet.presented:
            self.command_wanted.emit("present")

    def _insert(self, name: str) -> None:
        self.editor.setFocus()
        self.editor.insert_call(f"{name}(")

    # Results

    def _order_soon(self, urgent: bool = False) -> None:
        self._urgent |= urgent
        if self.isVisible():
            self._coming.start()

    def _order(self) -> None:
        session, lines = self.session, self.lines
        urgent, self._urgent = self._urgent, False
        self._pausing.stop()
        if self.isVisible():
            typing, arithmetic = (
                lines.place if lines.is_typed else None,
                session.results.setup.arithmetic,
            )
            order = Order(lines.shown, session.document.graph, arithmetic, self.sheet.look, typing)
            self.outcomes.order(order, urgent)

    def _follow_outcomes(self) -> None:
        self.sheet.lay_out()
        self.stop.setVisible(self.outcomes.slow)
        self._show_help()
        outcome = self.sheet.shown[min(self.lines.place, len(self.sheet.shown) - 1)]
        self.editor.setAccessibleDescription(outcome.words if outcome else "")

    def _choose_first_entry(self) -> None:
        """Give the sheet the focus, at the nearest result above."""
        self.sheet.setFocus()
        shown = self.sheet.shown[: self.lines.place + 1]
        for line, outcome in reversed(list(enumerate(shown))):
            if outcome is not None and outcome.shown.cells and self.sheet.chosen is None:
                self.walks.choose(Entry(line, outcome.shown.cells[0][0]))

    def _move(self, entry: Entry, way: complex) -> None:
        """Go to the nearest entry that lies that way, in any line."""
        if (start := self.sheet.box_of(entry)) is None:
            return
        found: list[tuple[float, Entry]] = []
        for other, box in self.sheet.entries_near(entry.line):
            gap = box.center() - start.center()
            ahead = complex(gap.x(), gap.y()) / way
            if ahead.real > 1 and (way.imag or abs(ahead.imag) < 2):
                found.append((ahead.real + abs(ahead.imag) / 20, other))
        if found:
            self.walks.choose(min(found)[1])
            self.sheet.show_entry(min(found)[1])

    # Words

    def _show_help(self) -> None:
        offer, function = self.editor.offer, function_at(self.editor.before_cursor)
        step, text = self.walks.step, self.outcomes.failure or _SYNTAX
        if offer is not None:
            text = (
                f"{offer.usage}: {offer.help}." if offer.help else f"Tab completes {offer.usage}."
            )
        elif function is not None:
            text = f"{function.usage}: {function.help}."
        elif step is not None and self.session.document.question is not None:
            text = step.caption  # A question has no player to show it.
        if text != self.help.text():
            self.help.setText(text)

    def _hint(self, entry: Entry | None) -> None:
        outcome = self.sheet.shown[entry.line] if entry else None
        matrix = outcome.result.matrix if outcome else None
        if entry is None or matrix is None:
            self.hinted.emit("")
            return
        names = (x[k] if x else str(k + 1) for x, k in zip(matrix.names, entry.cell, strict=True))
        number = matrix[entry.cell]
        value = "the zero" if number.is_zero else "⊤" if number.is_top else with_decimal(number)
        self.hinted.emit(
            f"({', '.join(names)}) is {value}. Click to see why; double-click for the Matrix view."
        )

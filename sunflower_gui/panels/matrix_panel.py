"""The matrix in its forms, following the step on the canvas."""

from enum import IntEnum
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.model.graph import Graph
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.trace.steps import Kind, Role, Step
from sunflower_core.trace.wording import less_tokens, vector_name, words_for
from sunflower_figures.drawing.theme import hue_of
from sunflower_gui.panels.matrix_sheet import MatrixSheet
from sunflower_gui.panels.matrix_tokens import cell_remark, entry_with_tokens, matrix_meaning
from sunflower_gui.state.session import Session
from sunflower_gui.state.setup import SUNFLOWERS
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import Cell
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.segments import Segments
from sunflower_gui.widgets.text import plain_label

_CHOSEN = Role.CRITICAL, Role.KEPT, Role.NEAREST
_SAMPLED = 120  # arcs looked at to size the columns
_MEANING = "Row i, column j is the arc i→j. Type to edit; a dot is no arc."


class Form(IntEnum):
    MATRIX = 0
    NORMALISED = 1
    SUNFLOWER = 2
    TABLE = 3


def _entry_text(graph: Graph, arcs: range) -> str:
    return entry_with_tokens(graph, arcs, lambda arc: str(weight_number(graph, arc)))


class MatrixPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.forms = Segments("Form of the matrix", ["A", "A/μ", "S", "Table"])
        self.sheet = MatrixSheet(session)
        self.table = NumberGrid("The method's table")
        self.subtitle = plain_label(name="hint")
        self._arrange()
        self.forms.chosen.connect(self._show_form)
        self.sheet.typing.began.connect(partial(self.choose, Form.MATRIX))
        self.table.told.connect(session.told)
        session.player.trace_changed.connect(self._follow_trace)
        session.player.step_changed.connect(self._follow_step)
        session.preferences.changed.connect(self._show_form)
        session.question_changed.connect(self._follow_question)
        self._follow_trace()

    def natural_width(self) -> int:
        return (self.table if self.forms.current == Form.TABLE else self.sheet).natural_width()

    def choose(self, form: Form) -> None:
        self.forms.set_current(form)
        self._show_form()

    def start_typing(self) -> None:
        self.choose(Form.MATRIX)
        self.sheet.setFocus()
        question = self._session.document.question
        judging = question is not None and question.compares_pairs
        self.sheet.setCurrentIndex(self.sheet.content.index(0, int(judging)))

    def showEvent(self, event: QShowEvent) -> None:
        self._show_form()
        if not event.spontaneous():
            self.sheet.follow_selection()

    def _arrange(self) -> None:
        editor, buttons = self._session.editor, QHBoxLayout()
        for text, name, act in (
            ("+", "Add a node", lambda: editor.add_node()),
            ("−", "Remove the selected node, or the last", self.sheet.remove_node),
            ("Aᵀ", "Transpose", editor.transpose),
        ):
            button = configured(QToolButton(), text=text, toolTip=name, accessibleName=name)
            button.clicked.connect(self._session.command_coming)
            button.clicked.connect(act)
            buttons.addWidget(button)
        self._copy = configured(
            QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup), text="Copy as"
        )
        buttons.addStretch()
        buttons.addWidget(self._copy)
        self._menus = {grid: grid.copy_menu("Copy as") for grid in (self.sheet, self.table)}
        self.subtitle.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.subtitle.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 6, 0, 0)
        layout.setSpacing(4)
        for widget in (self.forms, self.subtitle, self.sheet, self.table):
            layout.addWidget(widget)
        layout.addLayout(buttons)

    def _follow_question(self) -> None:
        self.forms.setVisible(self._session.document.question is None)
        self.choose(Form.MATRIX)

    def _follow_trace(self) -> None:
        graph, trace = self._session.document.graph, self._session.player.trace
        outcome = self._session.results.outcome
        symbol = outcome.space.symbol if outcome else "μ"
        self.forms.buttons[Form.NORMALISED].setText(f"A{words_for(graph.algebra).over}{symbol}")
        for form, offered in (
            (Form.TABLE, bool(trace and any(step.table for step in trace.steps))),
            (Form.NORMALISED, not trace or trace.eigenvalue is not None),
            (Form.SUNFLOWER, not outcome or outcome.algorithm == SUNFLOWERS),
        ):
            if not offered and self.forms.current == form:
                self.forms.set_current(Form.MATRIX)
            self.forms.buttons[form].setVisible(offered)
        self.sheet.algebra = self.table.algebra = graph.algebra
        self._show_form()

    def _follow_step(self) -> None:
        step, player = self._session.player.step, self._session.player
        outcome = self._session.results.outcome
        if player.aside is not None:
            self._show_form()
        elif self._session.document.question is not None:
            self.choose(Form.MATRIX)
        elif step.table and not self.sheet.hasFocus():
            self.choose(Form.TABLE)
        elif step.component is not None and outcome and outcome.algorithm == SUNFLOWERS:
            self.choose(Form.SUNFLOWER)
        else:
            self.choose(Form.NORMALISED if step.normalised else Form.MATRIX)

    def _show_form(self) -> None:
        index = self.forms.current
        self.setFocusProxy(self.table if index == Form.TABLE else self.sheet)
        self.sheet.setVisible(index != Form.TABLE)
        self.table.setVisible(index == Form.TABLE)
        self._copy.setMenu(self._menus[self.table if index == Form.TABLE else self.sheet])
        if self.isHidden():  # behind another tab
            return
        if index == Form.TABLE:
            self._show_table()
        else:
            self._show_matrix(Form(index))

    def _show_matrix(self, form: Form) -> None:
        graph, player = self._session.document.graph, self._session.player
        step, trace, words = player.step, player.trace, words_for(graph.algebra)
        scaled = self.forms.buttons[Form.NORMALISED].text()
        if form is Form.SUNFLOWER:
            if step.component is None and trace and (finished := trace.find(Kind.VERIFY)):
                step = trace.steps[finished]
            name = "" if step.component is None else f" of {vector_name(step.component)}"
            source = scaled if step.normalised else "A"
            subtitle = f"The sunflower matrix{name}: one entry of {source} in each row."
        elif form is Form.NORMALISED:
            subtitle = f"The normalised matrix: critical circuits have {words.product} {words.one}."
            if graph.tokens is not None:
                best = " Of parallel arcs, the best." * graph.has_parallel_arcs
                formula = less_tokens(graph, "w", scaled[-1], "t")
                subtitle = f"A weight w with t tokens becomes {formula}.{best}"
        else:
            question = self._session.document.question
            subtitle = matrix_meaning(graph) or (question.entry_meaning if question else _MEANING)
        self.subtitle.setText(subtitle)
        normalised = form is Form.NORMALISED or (form is Form.SUNFLOWER and step.normalised)
        look_up = partial(self._matrix_cell, graph, step, normalised, form is Form.SUNFLOWER)
        self.sheet.show_cells(
            graph.names, graph.names, look_up, self._widest_entry(graph, normalised)
        )
        if arcs := step.traced or self._critical_arcs(step):
            new = next((arc for arc in arcs if step.arcs[arc] == step.newcomer), arcs[0])
            self.sheet.reveal(*graph.ends(new))

    def _critical_arcs(self, step: Step) -> tuple[int, ...]:
        """Where to look in a matrix so large that its corner shows nothing."""
        outcome = self._session.results.outcome
        if outcome is None or not self._session.stage.partial or self._session.document.modified:
            return ()
        arcs = outcome.space.arcs_of(next(iter(outcome.vectors.values())).construction.circuit)
        return tuple(arc for arc in arcs[:1] if arc in step.arcs)

    def _entry(self, graph: Graph, arc: int, normalised: bool) -> Number | None:
        trace = self._session.player.trace
        if not normalised:
            return weight_number(graph, arc)
        return trace.weight(arc, True) if trace else None

    def _widest_entry(self, graph: Graph, normalised: bool) -> str:
        _, arcs = np.unique(graph.values[: 8 * _SAMPLED], return_index=True)
        sample = arcs[:: 1 + len(arcs) // 24].tolist()
        texts = [str(self._entry(graph, arc, normalised) or "") for arc in sample]
        if not normalised and matrix_meaning(graph):
            cells = map(graph.ends, range(min(graph.arc_count, _SAMPLED)))
            texts += (_entry_text(graph, graph.arcs_between(*cell)) for cell in cells)
        return max(["1/4", *texts], key=len)

    def _matrix_cell(
        self, graph: Graph, step: Step, normalised: bool, only_marked: bool, row: int, column: int
    ) -> Cell:
        theme, selection = self._session.preferences.theme, self._session.selection
        zero, arcs = Number(graph.algebra, None, True), graph.arcs_between(row, column)
        if not arcs:
            return Cell(zero, "·", theme.grey(0.4))
        trace = self._session.player.trace
        if normalised and trace and len(arcs) > 1:
            arc = trace.scalars.best_arc(graph, row, column, trace.eigenvalue) or arcs[0]
        else:
            arc = next((each for each in arcs if each in step.arcs), arcs[0])
        number, mark = self._entry(graph, arc, normalised), step.arcs.get(arc)
        text = "…" if number is None else str(number)
        if not normalised:
            text = _entry_text(graph, range(arc, arc + 1) if only_marked else arcs)
        frame = (
            theme.accent
            if any(
                each == selection.hovered or each in selection.items
                for each in map(graph.arc_id, arcs)
            )
            else None
        )
        cell = Cell(number, text, frame=frame, remark=cell_remark(graph, arcs))
        if mark is None:
            return Cell(zero, "·", theme.grey(0.4), frame=frame) if only_marked else cell
        if mark.role not in _CHOSEN:
            return cell._replace(number=zero if only_marked else number, colour=theme.grey(0.45))
        new = theme.colour(hue_of(mark)) if arc in step.traced else None
        return cell._replace(fill=theme.tint(hue_of(mark), 0.28), bold=True, frame=frame or new)

    def _show_table(self) -> None:
        table, theme = self._session.player.step.table, self._session.preferences.theme
        if table is None:
            self.subtitle.setText("This step has no table.")
            self.table.show_cells((), (), self.table.content.look_up)
            return

        def look_up(row: int, column: int) -> Cell:
            number, colour = table.rows[row][column], table.marked.get((row, column))
            fill = None if colour is None else theme.tint(colour, 0.28)
            return Cell(
                number, "" if number is None else str(number), None, fill, colour is not None
            )

        corner = (row[:16] for row in table.rows[:16])
        widest = max(
            ["000", *(str(number) for row in corner for number in row if number is not None)],
            key=len,
        )
        self.subtitle.setText(table.title)
        self.table.show_cells(table.row_names, table.column_names, look_up, widest)

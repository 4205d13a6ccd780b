"""The basis vectors, a column each."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QMenu,
    QSpinBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.numbers.phrases import column_texts
from sunflower_core.numbers.vector import Vector
from sunflower_core.trace.wording import vector_name
from sunflower_gui.panels.algebra_words import PLAIN_WORDS
from sunflower_gui.state.names import name_index
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import NAMES, Cell, Sorting
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label

_MOST_SCALED = 500  # nodes; whole numbers of a larger vector would be unreadable
_MOST_COMPARED = 1000  # entries, each given the digits that tell it from its neighbours


class BasisView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._columns: list[tuple[int, Vector]] = []
        self.grid = NumberGrid("Basis vectors")
        self._texts: list[Sequence[str]] = []
        self._unseen = True  # no vector of this graph has been shown yet
        self.grid.allow_sorting("Node")
        self.meaning = plain_label(name="hint")
        self.whole = configured(
            QCheckBox("Whole numbers"), toolTip="Scale each vector to its smallest whole numbers"
        )
        self.remark = plain_label(name="hint")
        self.first = configured(QSpinBox(prefix="From vector ", minimum=1), keyboardTracking=False)
        self.first.setAccessibleName("First vector shown")
        copy = configured(
            QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup), text="Copy as"
        )
        menu = QMenu(copy)
        menu.addMenu(self.grid.copy_menu("This &Vector", self._current_column))
        menu.addMenu(self.grid.copy_menu("&All Vectors"))
        copy.setMenu(menu)
        options, layout = QHBoxLayout(), QVBoxLayout(self)
        options.addWidget(self.whole)
        options.addStretch()
        options.addWidget(copy)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        for widget in (self.meaning, self.grid, self.remark, self.first):
            layout.addWidget(widget)
        layout.addLayout(options)
        self.whole.setChecked(session.preferences.on("whole_numbers"))
        self.whole.toggled.connect(partial(session.preferences.set, "whole_numbers"))
        self.grid.clicked.connect(self._show_cell)
        self.grid.activated.connect(self._show_cell)
        self.grid.sorting_changed.connect(self._follow_results)
        session.document.replaced.connect(self.grid.rewind)
        session.replacing.connect(self._start_afresh)
        self.grid.told.connect(session.told)
        self.first.valueChanged.connect(lambda first: session.results.ask(first_vector=first - 1))
        session.results.changed.connect(self._follow_results)
        session.preferences.changed.connect(self._follow_results)
        session.player.step_changed.connect(self.grid.refresh)
        session.selection.changed.connect(self.grid.refresh)
        session.selection.changed.connect(self._reveal_selected_node)
        self._follow_results()

    def natural_height(self) -> int:
        """With room for a few rows even while there are none, so that the tabs hold still."""
        return self.height_for(max(self._session.document.graph.node_count, 3))

    def height_for(self, rows: int) -> int:
        return self.height() - self.grid.height() + self.grid.height_for(rows)

    def _start_afresh(self) -> None:
        self._unseen = True
        self.meaning.clear()

    def _reveal_selected_node(self) -> None:
        selection = self._session.selection
        if selection.single and selection.nodes and self._columns:
            (node,) = selection.nodes
            self.grid.reveal(self.grid.row_of(node), self._current_column()[1].start)

    def _follow_results(self) -> None:
        outcome, preferences = self._session.results.outcome, self._session.preferences
        self._columns = [(k, item.vector) for k, item in outcome.vectors.items()] if outcome else []
        unscaled = []
        if preferences.on("whole_numbers"):
            for place, (index, vector) in enumerate(self._columns):
                whole = vector.in_whole_numbers() if len(vector) <= _MOST_SCALED else None
                self._columns[place] = index, whole or vector
                unscaled += [] if whole else [vector_name(index)]
        self.remark.setText(f"No whole form to show for {', '.join(unscaled)}.")
        self.remark.setVisible(bool(unscaled))
        if outcome is not None:
            self.first.setVisible(len(outcome.space.basis) > len(self._columns))
        elif not self._session.results.job.busy:  # hiding it for a moment would take its focus
            self.first.hide()
        if outcome:
            self.first.blockSignals(True)
            self.first.setMaximum(len(outcome.space.basis))
            self.first.setSuffix(f" of {len(outcome.space.basis):,}")
            self.first.setSingleStep(outcome.page_size)
            self.first.setValue(self._columns[0][0] + 1)
            self.first.blockSignals(False)
            self.grid.algebra = outcome.space.graph.algebra
        self.grid.content.column_colours = [preferences.theme.colour(k) for k, _ in self._columns]
        names = outcome.space.graph.names if outcome else ()
        few = len(names) * len(self._columns) <= _MOST_COMPARED
        self._texts = [column_texts(vector) for _, vector in self._columns if few]
        sample = (
            self._cell(i, j).text
            for i in range(len(names) if few else min(len(names), 30))
            for j in range(len(self._columns))
        )
        titles = [vector_name(index) for index, _ in self._columns]
        widest = max(["00000000", *sample], key=len)
        self.grid.show_cells(names, titles, self._cell, widest, self._order(self.grid.sorting))
        if outcome is not None or self._session.document.graph.node_count == 0:
            self.meaning.setText(self._meaning())
        if outcome is not None and self._unseen:
            self._unseen, (_, vector) = False, self._columns[0]
            if vector[0].is_zero:  # the top of the table would show nothing but zeros
                self.grid.reveal(self.grid.row_of(int(vector.logs.argmax())), 0)

    def _order(self, sorting: Sorting | None) -> NDArray[np.intp] | None:
        outcome = self._session.results.outcome
        if outcome is None or sorting is None or sorting.column >= len(self._columns):
            return None
        graph = outcome.space.graph
        if sorting.column == NAMES:
            keys = name_index(graph.names).ranks.astype(float)
        else:
            keys = graph.algebra.sign * self._columns[sorting.column][1].logs
        return np.argsort(-keys if sorting.descending else keys, kind="stable")

    def _meaning(self) -> str:
        outcome, document = self._session.results.outcome, self._session.document
        if outcome is None:
            return ""
        if outcome.space.value is None:
            return "Each vector marks one node that no arc enters."
        graph, unit = document.graph, document.shown.unit
        return PLAIN_WORDS[graph.algebra].entries.format(
            unit=f" in {unit}" if unit and not graph.clock else "",
            way="from" if document.flipped else "to",
            symbol=outcome.space.symbol,
            step="arc" if graph.tokens is None else "token",
        )

    def _cell(self, row: int, column: int) -> Cell:
        (index, vector), preferences = self._columns[column], self._session.preferences
        number, theme, step = vector[row], preferences.theme, self._session.player.step
        text = self._texts[column][row] if self._texts else str(number)
        selected = self._session.selection.items
        on_show = step.component == index and row in step.values
        return Cell(
            number,
            text,
            theme.text_colour(index),
            theme.tint(index, 0.14) if on_show else None,
            on_show,
            theme.accent if self._session.document.graph.node_id(row) in selected else None,
        )

    def _current_column(self) -> tuple[range, range]:
        column = max(0, self.grid.currentIndex().column())
        return range(self.grid.content.rowCount()), range(column, column + 1)

    def _show_cell(self, index: QModelIndex) -> None:
        self._session.show_vector(self._columns[index.column()][0])

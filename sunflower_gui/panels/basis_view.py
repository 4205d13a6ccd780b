"""The basis vectors, a column each."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMenu,
    QSpinBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.formulas import Caption, joined, say
from sunflower_core.numbers.number import Style, spelled_as
from sunflower_core.numbers.phrases import column_style, column_texts
from sunflower_core.numbers.vector import Vector
from sunflower_core.trace.wording import vector_name
from sunflower_gui.panels.algebra_words import PLAIN_WORDS
from sunflower_gui.panels.scale_chooser import ScaleChooser
from sunflower_gui.panels.vector_grid import VectorGrid
from sunflower_gui.state.names import name_index
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.caption_label import CaptionLabel
from sunflower_gui.widgets.grid_model import NAMES, Cell, Sorting
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import paragraphs, plain_label

_SPACING = 3
_SAMPLED = 40  # entries of a longer vector
_FEW_ROWS = 6
_MOST_COMPARED = 1000  # entries, each given the digits that tell it from its neighbours


class BasisView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._columns: list[tuple[int, Vector]] = []
        self.grid = VectorGrid("Eigenvectors")
        self._texts: list[Sequence[str]] = []
        self._styles: list[Style] = []  # of columns that are too long to spell at once
        self._unseen = True  # no vector of this graph has been shown yet
        self.grid.allow_sorting("Node")
        self.heading = plain_label("Eigenvector", "hint")
        self.heading.setWordWrap(False)
        self.scale = ScaleChooser(session)
        self.meaning, self.remark = CaptionLabel(name="hint"), CaptionLabel(name="hint")
        self.first = configured(QSpinBox(prefix="From vector ", minimum=1), keyboardTracking=False)
        self.first.setAccessibleName("First vector shown")
        copy = configured(
            QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup),
            text="Copy",
        )
        menu = QMenu(copy)
        menu.addMenu(self.grid.copy_menu("This &Vector", self._current_column))
        menu.addMenu(self.grid.copy_menu("&All Vectors"))
        copy.setMenu(menu)
        options, layout = QHBoxLayout(), QVBoxLayout(self)
        options.setSpacing(0)
        options.addWidget(self.heading, 1)
        options.addWidget(self.scale)
        options.addWidget(copy)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(_SPACING)
        layout.addLayout(options)
        layout.addWidget(self.grid, 1)
        for widget in (self.remark, self.first, self.meaning):
            layout.addWidget(widget)
        self.grid.clicked.connect(self._show_cell)
        self.grid.activated.connect(self._show_cell)
        self.grid.sorting_changed.connect(self._follow_results)
        session.document.replaced.connect(self.grid.rewind)
        session.replacing.connect(self._start_afresh)
        self.grid.told.connect(session.told)
        self.first.valueChanged.connect(lambda first: session.results.ask(first_vector=first - 1))
        session.results.changed.connect(self._follow_results)
        session.preferences.changed.connect(self._follow_results)
        session.player.step_changed.connect(self._follow_step)
        session.selection.changed.connect(self.grid.refresh)
        session.selection.changed.connect(self._reveal_selected_node)
        self._follow_results()

    def height_within(self, share: int, limit: int) -> int:
        """Return the height to take: up to `share`, or up to `limit` for a short vector.
        Where the rows are short of room, the words under them go."""
        rows = max(self._session.document.graph.node_count, 3)  # so that the tabs hold still
        words = self.meaning.heightForWidth(self.width()) + _SPACING
        few = self.height_for(min(rows, _FEW_ROWS))
        most = max(share, min(few, limit)) if rows <= _FEW_ROWS else share
        self.meaning.setVisible(few + words <= most)
        words *= not self.meaning.isHidden()
        fitting = (k for k in range(min(rows, 100), 0, -1) if self.height_for(k) + words <= most)
        return self.height_for(next(fitting, 1)) + words

    def height_for(self, rows: int) -> int:
        """Measure it with this many rows, and without the words under them."""
        height = self.scale.sizeHint().height() + _SPACING + self.grid.height_for(rows)
        if not self.remark.isHidden():
            height += _SPACING + self.remark.heightForWidth(self.width())
        return height + (0 if self.first.isHidden() else _SPACING + self.first.sizeHint().height())

    def _start_afresh(self) -> None:
        self._unseen = True
        self.meaning.clear()

    def _reveal_selected_node(self) -> None:
        selection = self._session.selection
        if selection.single and selection.nodes and self._columns:
            (node,) = selection.nodes
            self.grid.reveal(self.grid.row_of(node), self._current_column()[1].start)

    def _follow_results(self) -> None:
        if self._session.pacing.puts_off(self, self._follow_results):
            return
        outcome, preferences = self._session.results.outcome, self._session.preferences
        self._columns = [(k, item.vector) for k, item in outcome.vectors.items()] if outcome else []
        self.remark.setText(_unscaled(outcome) if outcome else "")
        self.remark.setVisible(bool(self.remark.text()))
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
            count = len(outcome.space.basis)
            self.heading.setText("Eigenvector" if count == 1 else f"{count:,} eigenvectors")
        elif not self._session.results.job.busy:
            self.heading.setText("Eigenvectors")
        groups = map(outcome.space.group, outcome.vectors) if outcome else ()
        self.grid.content.column_colours = list(map(preferences.theme.text_colour, groups))
        names = outcome.space.graph.names if outcome else ()
        few = len(names) * len(self._columns) <= _MOST_COMPARED
        self._texts = [column_texts(vector) for _, vector in self._columns if few]
        spread = range(0, 0 if few else len(names), 1 + len(names) // _SAMPLED)
        self._styles = [column_style(vector[row] for row in spread) for _, vector in self._columns]
        sample = [
            self._cell(i, j).text
            for i in range(len(names) if few else min(len(names), 30))
            for j in range(len(self._columns))
        ]
        titles = [vector_name(index) for index, _ in self._columns]
        if sample:
            self.grid.stacked = any("/" in text for text in sample)
        widest = max(["000", *sample], key=len)
        self.grid.show_cells(names, titles, self._cell, widest, self._order(self.grid.sorting))
        if outcome is not None or self._session.document.graph.node_count == 0:
            self.meaning.setText(self._meaning())
            self.heading.setToolTip(paragraphs([self.meaning.text()]))
        if outcome is not None and self._unseen:
            self._unseen, (_, vector) = False, self._columns[0]
            if vector[0].is_zero:  # the top of the table would show nothing but zeros
                self.grid.reveal(self.grid.row_of(int(vector.logs.argmax())), 0)

    def _follow_step(self) -> None:
        if not self._session.pacing.puts_off(self, self._follow_step):
            self.grid.refresh()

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
        return say(
            PLAIN_WORDS[graph.algebra].entries,
            unit=f", in {unit}," if unit and not graph.clock else "",
            way="from" if document.flipped else "to",
            symbol=outcome.space.symbol,
            step="arc" if graph.tokens is None else "token",
        )

    def _cell(self, row: int, column: int) -> Cell:
        (index, vector), preferences = self._columns[column], self._session.preferences
        number, theme, step = vector[row], preferences.theme, self._session.player.step
        with spelled_as(self._styles[column]):
            text = self._texts[column][row] if self._texts else Caption(number)
        selected = self._session.selection.items
        on_show = step.component == index and row in step.values
        return Cell(
            number,
            text,
            None,
            theme.tint(step.group, 0.14) if on_show else None,
            on_show,
            theme.accent if self._session.document.graph.node_id(row) in selected else None,
        )

    def _current_column(self) -> tuple[range, range]:
        column = max(0, self.grid.currentIndex().column())
        return range(self.grid.content.rowCount()), range(column, column + 1)

    def _show_cell(self, index: QModelIndex) -> None:
        self._session.show_vector(self._columns[index.column()][0])


def _unscaled(outcome: SolveOutcome) -> str:
    """Say which vectors cannot be scaled as was asked, if any."""
    asked = outcome.space.choices.scaling
    names = [vector_name(k) for k, item in outcome.vectors.items() if item.scaling != asked]
    return (
        joined(", ", names) + f" {asked.obstacle(outcome.space.graph, len(names))}" if names else ""
    )

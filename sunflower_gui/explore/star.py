"""The Δ tab: the Kleene star, and on the canvas the path behind the current entry."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np
from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout

from sunflower_core import Eigenspace, InputError
from sunflower_core.analysis.star import KleeneStar
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.trace.steps import Step
from sunflower_core.trace.wording import vector_name, words_for
from sunflower_core.work import checkpoint
from sunflower_figures.layout.arrange import Layout
from sunflower_gui.explore.page import Page
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import Cell
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label

_MOST_CRITICAL = 24  # columns shown of a star that is too large to show whole
_LONGEST_LAID_OUT = 150  # nodes of a path


@dataclass(frozen=True)
class StarColumns:
    space: Eigenspace
    star: KleeneStar
    nodes: list[int]
    columns: list[Vector]
    critical: Mapping[int, int]
    whole: bool
    widest: str


def star_columns(space: Eigenspace) -> StarColumns:
    """All of Δ, or where that is too much, its first critical columns."""
    star, size = KleeneStar(space), space.graph.node_count
    critical = star.critical_columns
    if space.value is None and not space.principal:
        raise InputError("Nothing can be divided by the algebra's zero. Choose another eigenvalue.")
    nodes = np.flatnonzero(star.covered).tolist()
    whole = size <= star.affordable_columns or not critical
    if whole:
        star.require_affordable("The whole Kleene star")
    else:
        nodes = list(critical)[: min(_MOST_CRITICAL, star.affordable_columns)]
    columns = []
    for place, node in enumerate(nodes):
        checkpoint(place / len(nodes))
        columns.append(star.column(node))
    sample = (str(entry) for column in columns[:20] for entry in column[:40] if not entry.is_zero)
    widest = max(["1/4", *sample], key=len)
    return StarColumns(space, star, nodes, columns, critical, whole, widest)


class StarPage(Page[StarColumns]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Kleene star")
        self.subtitle = plain_label(name="hint")
        self.grid = NumberGrid("Entries of the Kleene star")
        self._excerpt: list[int] = []  # what a large graph showed before a path took its place
        copy = configured(
            QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup), text="Copy as"
        )
        copy.setMenu(self.grid.copy_menu("Copy as"))
        layout, foot = QVBoxLayout(self.body), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.subtitle)
        layout.addWidget(self.grid, 1)
        layout.addLayout(foot)
        foot.addStretch()
        foot.addWidget(copy)
        self.setFocusProxy(self.grid)
        self.grid.told.connect(session.told)
        self.grid.selectionModel().currentChanged.connect(self._show_path)
        self.grid.pressed.connect(self._show_path)
        self.grid.activated.connect(self._show_path)

    def work(self, outcome: SolveOutcome) -> Callable[[], StarColumns]:
        return partial(star_columns, outcome.space)

    def display(self, found: StarColumns) -> None:
        space, graph = found.space, found.space.graph
        words = words_for(graph.algebra)
        matrix = "A" if space.value is None else f"A{words.over}{space.symbol}"
        tinted = " Tinted columns are eigenvectors." if found.critical else ""
        if not found.whole:
            tinted = f" Too large to show beyond {counted(len(found.nodes), 'critical column')}."
        elif len(found.nodes) < graph.node_count:
            tinted += " Nodes that a better circuit reaches are left out."
        self.subtitle.setText(
            f"The {words.heaviest} paths in {matrix}. Click one to draw it.{tinted}"
        )
        self.grid.algebra = graph.algebra
        theme = self.session.preferences.theme
        self.grid.content.column_colours = [
            theme.colour(found.critical[node]) if node in found.critical else "transparent"
            for node in found.nodes
        ]
        names = [graph.names[node] for node in found.nodes]
        self.grid.show_cells(graph.names, names, partial(self._cell, found), found.widest)

    def illustrate(self, found: StarColumns) -> None:
        if self.grid.selected_block():
            self._show_path(self.grid.currentIndex())

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        stage, count = self.session.stage, self.session.document.graph.node_count
        if not event.spontaneous() and self._excerpt:
            if stage.partial and max(self._excerpt) < count and self.window().isVisible():
                stage.lay_out(Layout.AUTO, self._excerpt)
            self._excerpt = []

    def draw(self, step: Step, animate: bool = False) -> None:
        stage, path = self.session.stage, [*step.nodes, *step.values][:_LONGEST_LAID_OUT]
        if stage.partial and not all(node in stage.positions for node in path):
            self._excerpt = self._excerpt or list(stage.positions)
            # Springs would stretch a long path into a line too thin to read.
            stage.lay_out(Layout.CIRCLE, dict.fromkeys(path))
        super().draw(step, animate)

    def _cell(self, found: StarColumns, row: int, column: int) -> Cell:
        theme, number = self.session.preferences.theme, found.columns[column][row]
        index = found.critical.get(found.nodes[column])
        fill = None if index is None else theme.tint(index, 0.14)
        remark = "" if index is None else f"This column scales to {vector_name(index)}."
        if number.is_zero:
            return Cell(number, "·", theme.grey(0.4), fill, remark=remark)
        return Cell(number, str(number), None, fill, remark=remark)

    def _show_path(self, index: QModelIndex) -> None:
        if self.found is not None and index.isValid():
            target = self.found.nodes[index.column()]
            self.draw_when_ready(partial(self.found.star.path_step, index.row(), target))

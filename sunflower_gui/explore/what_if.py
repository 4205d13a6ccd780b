"""The What if tab: the arcs in order of how near they are to critical."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from html import escape
from itertools import chain, islice

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QToolButton, QVBoxLayout

from sunflower_core import Graph, InputError
from sunflower_core.analysis.limits import TooLarge
from sunflower_core.analysis.margins import Margins
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.number import Style, spelled_as
from sunflower_core.numbers.phrases import column_style
from sunflower_core.plurals import counted
from sunflower_figures.drawing.theme import hue_of
from sunflower_gui.explore.page import Page
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import Cell
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label

_MOST_COLOURED = 30  # nodes
_SAMPLED = 500  # arcs


@dataclass(frozen=True)
class RankedArcs:
    graph: Graph
    margins: Margins
    names: list[str]
    style: Style  # of the columns that are computed


def rank_arcs(outcome: SolveOutcome, drawn: frozenset[int]) -> RankedArcs:
    """All arcs, or where that is too much, those between the `drawn` nodes of an excerpt."""
    graph = outcome.space.graph
    if graph.arc_count == 0:
        raise InputError("There are no arcs yet.")
    try:
        margins = Margins(outcome.space)
    except TooLarge:
        if not drawn:
            raise
        margins = Margins(outcome.space, drawn)
    found = filter(None, islice(margins.thresholds.values(), _SAMPLED))
    style = column_style(number for each in found for number in (each.margin, each.weight))
    return RankedArcs(graph, margins, [_arc_name(graph, arc) for arc in margins.arcs], style)


def _arc_name(graph: Graph, arc: int) -> str:
    ends = graph.ends(arc)
    parallel = len(graph.arcs_between(*ends)) > 1
    return graph.path_text(ends) + (f" ({counted(graph.tokens_on(arc), 'token')})" * parallel)


def _is_crowded(graph: Graph) -> bool:
    """Tell whether colouring the arcs would give a tangle, so that the curve must tell instead."""
    return graph.node_count > _MOST_COLOURED


class WhatIfPage(Page[RankedArcs]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "What if")
        self._drawn: frozenset[int] = frozenset()
        self.legend = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.scope = plain_label("Of this large graph, only the arcs drawn.", "hint")
        self.all = configured(
            QToolButton(), text="All", toolTip="Colour all arcs", accessibleName="Colour all arcs"
        )
        self.all.setStyleSheet("padding: 0 4px")
        self.curve = configured(
            QToolButton(),
            text="Curve",
            toolTip="Show μ as a function of this arc's weight",
            accessibleName="Show the curve of μ",
        )
        self.curve.setStyleSheet(self.all.styleSheet())
        self._introduced = False  # whether the curve has been brought on show since the tab opened
        self.grid = NumberGrid("Arcs, the nearest to critical first")
        self.grid.setSelectionBehavior(NumberGrid.SelectionBehavior.SelectRows)
        layout, head = QVBoxLayout(self.body), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        head.addWidget(self.legend, 1)
        head.addWidget(self.all)
        head.addWidget(self.curve)
        layout.addLayout(head)
        layout.addWidget(self.scope)
        layout.addWidget(self.grid, 1)
        self.setFocusProxy(self.grid)
        self.all.clicked.connect(self._show_all)
        self.curve.clicked.connect(self._show_curve)
        self.grid.told.connect(session.told)
        self.grid.selectionModel().currentRowChanged.connect(self._show_arc)
        self.grid.pressed.connect(self._show_arc)
        self.grid.activated.connect(self._show_arc)
        session.stage.changed.connect(self._follow_stage, Qt.ConnectionType.QueuedConnection)

    def work(self, outcome: SolveOutcome) -> Callable[[], RankedArcs]:
        self._drawn = self._excerpt()
        return partial(rank_arcs, outcome, self._drawn)

    def display(self, found: RankedArcs) -> None:
        theme, margins = self.session.preferences.theme, found.margins
        keys = [(theme.colour(hue_of(band.mark)), band.label) for band in margins.bands]
        self.legend.setText(
            "&nbsp; ".join(
                f"<nobr><span style='color:{colour}'>■</span>&nbsp;{escape(label)}</nobr>"
                for colour, label in keys
            )
        )
        self.scope.setVisible(len(margins.arcs) < found.graph.arc_count)
        self.all.setVisible(not _is_crowded(found.graph))
        self.grid.algebra = found.graph.algebra
        titles = ["Now", f"May {margins.move}", "To"]
        self.grid.show_cells(found.names, titles, partial(self._cell, found))
        self._size_sections(found)

    def _size_sections(self, found: RankedArcs) -> None:
        """Long names take a line each, and the numbers share what room is left by their need."""
        metrics, names, content = self.fontMetrics(), found.names[:200], self.grid.content
        widest, lines = max(map(metrics.horizontalAdvance, names), default=0), 1
        if widest > 7 * metrics.height():
            content.row_names = [name.replace("→", "\n→ ", 1) for name in found.names]
            halves = (half for name in content.row_names[:200] for half in name.split("\n"))
            widest, lines = max(map(metrics.horizontalAdvance, halves)), 2
        # Qt would cut two lines as if they were one.
        self.grid.verticalHeader().setTextElideMode(Qt.TextElideMode.ElideNone)
        self.grid.verticalHeader().setFixedWidth(min(widest + 10, 10 * metrics.height()))
        self.grid.verticalHeader().setDefaultSectionSize(lines * metrics.height() + 4)
        self.grid.fit_columns(range(min(len(names), 60)), yielding=range(content.columnCount()))

    def illustrate(self, found: RankedArcs) -> None:
        self.grid.clearSelection()
        self.detail_job.cancel()
        if not _is_crowded(found.graph):
            self.draw(found.margins.step())
        elif not self._introduced:
            self._introduced = True
            self._show_curve()

    def showEvent(self, event: QShowEvent) -> None:
        self._introduced &= event.spontaneous()
        super().showEvent(event)

    def _show_curve(self) -> None:
        """Bring the Curve view on show, for the chosen row or the arc nearest to critical."""
        if self.found is None or not self.found.margins.arcs:
            return
        margins = self.found.margins
        chosen = (margins.arcs[row.row()] for row in self.grid.selectionModel().selectedRows())
        near = (arc for arc in margins.arcs if (x := margins.thresholds[arc]) and not x.critical)
        arc = next(chain(chosen, near, margins.arcs))
        self.session.selection.select([self.found.graph.arc_id(arc)])
        self.session.panes.reveal("curve")

    def _cell(self, found: RankedArcs, row: int, column: int) -> Cell:
        margins, theme = found.margins, self.session.preferences.theme
        arc = margins.arcs[row]
        threshold, mark = margins.thresholds[arc], margins.marks.get(arc)
        if column == 0:
            weight = weight_number(found.graph, arc)
            return Cell(weight, str(weight))
        if threshold is None:
            return Cell(None, "freely" if column == 1 else "·", theme.grey(0.6))
        with spelled_as(found.style):
            if column == 2:
                return Cell(threshold.weight, str(threshold.weight))
            text = "critical" if threshold.critical else margins.amount(threshold)
        fill = None if mark is None else theme.tint(hue_of(mark), 0.25)
        return Cell(threshold.margin, text, fill=fill)

    def _show_all(self) -> None:
        if self.found is not None:
            self.illustrate(self.found)

    def _show_arc(self, index: QModelIndex) -> None:
        if self.found is not None and index.isValid():
            graph, margins = self.found.graph, self.found.margins
            arc = margins.arcs[index.row()]
            if "curve" in self.session.panes.in_sight or _is_crowded(graph):
                self.session.selection.select([graph.arc_id(arc)])
            if _is_crowded(graph):
                self.session.panes.reveal("curve")
            else:
                self.draw_when_ready(partial(margins.arc_step, arc))

    def _excerpt(self) -> frozenset[int]:
        stage = self.session.stage
        return frozenset(stage.positions if stage.partial else ())

    def _follow_stage(self) -> None:
        complete = self.found and len(self.found.names) == self.found.graph.arc_count
        if self.isVisible() and not complete and self._excerpt() != self._drawn:
            self.refresh()

"""A schedule's times and slacks as tables that share the selection with the canvas."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import QMenu, QTableView

from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_core.numbers.number import Number
from sunflower_figures.charts.pen import ALARM, CIRCUIT
from sunflower_gui.questions.variation import Variation
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import Cell

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_SAMPLED = 40  # rows that size the columns


class ScheduleTable(NumberGrid):
    """A row for each node, or for each arc."""

    copy_wanted = Signal()

    def __init__(self, session: Session, name: str, kind: type[NodeId] | type[ArcId]) -> None:
        super().__init__(name)
        self._session, self._kind = session, kind
        self._graph: Graph | None = None
        self.named_rows = False
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.selectionModel().currentRowChanged.connect(self._select)
        session.selection.changed.connect(self._follow_selection)

    def copy(self) -> bool:
        self.copy_wanted.emit()
        return True

    def fill_menu(self, menu: QMenu) -> None:
        menu.addAction("&Copy the Table", self.copy)

    def show_times(self, found: Variation) -> None:
        rows, plan, theme = found.rows, found.plan, self._session.preferences.theme

        def look_up(node: int, column: int) -> Cell:
            if column == 0:
                return self._name(
                    plan.graph.names[node], int(rows.row_of[node]) < rows.in_bottleneck
                )
            time, late = plan.time_of(node, column - 1), rows.delay(node, column - 1)
            text = plan.dial.cell(time) + (f" +{plan.scale.rounded(late)}" if late else "")
            number = None if plan.dial.clock else time
            return Cell(number, text, fill=theme.tint(ALARM, 0.2) if late else None)

        columns = ["Event", *(f"Round {k}" for k in range(rows.rounds))]
        late = [node for each in rows.late[: rows.rounds] for node in [*each][:3]]
        self._show(plan.graph, columns, 1, look_up, np.argsort(rows.starts, kind="stable"), late)

    def show_slacks(self, found: Variation) -> None:
        plan, on_circuit = found.plan, set(found.plan.solution.basis[0].arcs)

        def timed(number: Number) -> Cell:
            return Cell(None if plan.scale.clock else number, plan.scale.cell(number))

        def look_up(number: int, column: int) -> Cell:
            arc = plan.arcs[number]
            if column < 2:
                return self._name((arc.source, arc.target)[column], number in on_circuit)
            slack = timed(arc.slack)
            if arc.slack < 0:
                slack = slack._replace(fill=self._session.preferences.theme.tint(ALARM, 0.2))
            return (timed(arc.weight), Cell(None, f"{arc.tokens:,}"), slack)[column - 2]

        columns = "From", "To", "Time", "Tokens", "Slack"
        self._show(plan.graph, columns, 2, look_up, found.tightest_first)

    def _name(self, name: str, critical: bool) -> Cell:
        colour = self._session.preferences.theme.text_colour(CIRCUIT) if critical else None
        return Cell(None, name, colour, bold=critical, remark=name)

    def _show(
        self,
        graph: Graph,
        columns: Sequence[str],
        names: int,
        look_up: Callable[[int, int], Cell],
        order: NDArray[np.intp],
        wide: Sequence[int] = (),
    ) -> None:
        self._graph = graph
        self.content.column_sides = {k: _LEFT if k < names else _RIGHT for k in range(len(columns))}
        self.show_cells(NumberedNames(len(order)), columns, look_up, order=order)
        self.fit_columns([*order[:_SAMPLED].tolist(), *order[-3:].tolist(), *wide], range(names))
        self._follow_selection()

    def _select(self, index: QModelIndex) -> None:
        if self._graph is not None and index.isValid() and self.hasFocus():
            identify = self._graph.node_id if self._kind is NodeId else self._graph.arc_id
            item: Item = identify(self.content.item_at(index.row()))
            self._session.selection.select([item])

    def _follow_selection(self) -> None:
        item, number = self._session.selection.single, None
        if self._graph is not None and isinstance(item, self._kind):
            number = self._graph.number_of(item)
        if number is None:
            self.clearSelection()
        else:
            self.selectRow(self.row_of(number))

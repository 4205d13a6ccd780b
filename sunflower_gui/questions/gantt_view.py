"""A schedule's Gantt chart in the window."""

from fractions import Fraction

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPainter

from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import NodeId
from sunflower_figures.charts.gantt import Gantt
from sunflower_figures.charts.gantt_rows import GanttRows
from sunflower_figures.charts.running import cursor
from sunflower_gui.painting.painter import paint_block
from sunflower_gui.questions.rows_view import RowsView
from sunflower_gui.state.session import Session


class GanttView(RowsView[Gantt]):
    """Dragging anywhere in a row delays its event of round 0."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Gantt chart")
        self.setAccessibleDescription("Up and Down pick an event. Left and Right change its delay.")
        session.clock.moved.connect(self.update)

    def show_rows(self, rows: GanttRows) -> None:
        self.show_chart(lambda width, room: Gantt(rows, width, self.pen, room))

    def graph_of(self, gantt: Gantt) -> Graph:
        return gantt.rows.plan.graph

    def node_in(self, gantt: Gantt, row: int) -> int:
        return int(gantt.rows.order[row])

    def row_with(self, gantt: Gantt, node: int) -> int:
        return int(gantt.rows.row_of[node])

    def step_of(self, gantt: Gantt) -> Fraction:
        return gantt.rows.plan.scale.step_above(1 / gantt.pixels_per_time)

    def remark_on(self, gantt: Gantt, node: int, x: float) -> list[str]:
        rows, plan, number = gantt.rows, gantt.rows.plan, gantt.round_at(node, x)
        late, time = rows.delay(node, number), plan.dial.text(plan.time_of(node, number))
        lines = [f"{plan.graph.names[node]}, round {number}: {time}"]
        lines += [f"Late by {plan.scale.rounded(late)}"] if late else []
        if rows.arcs[node] >= 0:
            arc, text = plan.arcs[int(rows.arcs[node])], plan.scale.text
            lines.append(f"{text(arc.weight)} to {arc.target}, with {text(arc.slack)} of slack")
        return lines

    def knob_of(self, node: NodeId) -> complex:
        """Give the place, in pixels, at which an event of round 0 is planned."""
        row = self._row(node)
        assert self.gantt is not None and row is not None
        x = self.gantt.x_of(self.gantt.rows.planned(self.node_in(self.gantt, row), 0))
        return complex(x, self._origin + (row + 0.5) * self._pitch) * self.zoom

    def paint_chart(self, painter: QPainter) -> None:
        super().paint_chart(painter)
        if self.gantt is not None and (time := self.session.clock.time) is not None:
            paint_block(painter, cursor(self.gantt, time, self.rows_height))

    def takes(self, event: QKeyEvent) -> bool:
        return event.key() == Qt.Key.Key_Space or super().takes(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self.session.clock.toggle()
        else:
            super().keyPressEvent(event)

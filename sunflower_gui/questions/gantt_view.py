"""The Gantt chart in the window. Only the rows in sight are drawn."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication, QScrollBar, QSizePolicy, QToolTip

from sunflower_core.model.identity import NodeId
from sunflower_figures.charts.gantt import ROW_HEIGHT, Gantt
from sunflower_figures.charts.gantt_rows import GanttRows
from sunflower_figures.sheets.blocks import Block
from sunflower_gui.painting.painter import paint_block
from sunflower_gui.questions.chart_view import ChartView
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.text import tooltip

_Key = Qt.Key
_ROW_KEYS: dict[int, int] = {
    _Key.Key_Up: -1,
    _Key.Key_Down: 1,
    _Key.Key_PageUp: -10,
    _Key.Key_PageDown: 10,
}
_DELAY_KEYS: dict[int, int] = {_Key.Key_Left: -1, _Key.Key_Right: 1}
_BESIDES_ROWS = 130  # the axis, and the key with a delay
_NATURAL_WIDTH, _ROWS_IN_SIGHT = 640, 14
_CLEARING_KEYS = _Key.Key_Delete, _Key.Key_Backspace


class _Drag(NamedTuple):
    node: NodeId
    x: float  # where it began
    delay: Fraction  # until then
    moved: bool = False


class GanttView(ChartView):
    """Dragging anywhere in a row moves its event of round 0."""

    delayed = Signal(object, object, bool)  # a NodeId, a Fraction, and whether a drag goes on
    typed = Signal(str)  # the first digit of the selected event's delay

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Gantt chart")
        self.gantt: Gantt | None = None
        self.delays: Mapping[NodeId, Fraction] = {}  # as asked for; the rows may lag behind
        self._axis = self._key = Block()
        self._drag: _Drag | None = None
        self.scroll_bar = QScrollBar(Qt.Orientation.Vertical, self)
        self.scroll_bar.setSingleStep(round(ROW_HEIGHT))
        self.scroll_bar.setCursor(Qt.CursorShape.ArrowCursor)
        self.scroll_bar.valueChanged.connect(lambda: self.update())
        self.setAccessibleDescription("Up and Down pick an event. Left and Right change its delay.")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.setMinimumHeight(round(5 * ROW_HEIGHT))
        session.selection.changed.connect(self._reveal_selection)

    def show_rows(self, rows: GanttRows) -> None:
        # The bar keeps its room while hidden, so the scale holds still when the key grows.
        bar = self.scroll_bar.sizeHint().width()
        room = self.height() / self.zoom - _BESIDES_ROWS
        if self._drag is not None:  # the rows must stay under the pointer
            room = self._pitch * len(rows.order)
        self.gantt = gantt = Gantt(rows, (self.width() - bar) / self.zoom, self.pen, room)
        self._axis, self._key = gantt.axis(), gantt.key()
        top, height = (round(each * self.zoom) for each in (self._axis.height, self._room))
        self.scroll_bar.setGeometry(self.width() - bar - 1, top, bar, height)
        self.scroll_bar.setRange(0, max(0, math.ceil(len(rows.order) * self._pitch - self._room)))
        self.scroll_bar.setPageStep(round(self._room))
        self.scroll_bar.setVisible(self.scroll_bar.maximum() > 0)
        self.update()

    def node_at(self, point: complex) -> NodeId | None:
        if self.gantt is None or not 0 <= point.imag - self._axis.height < self._room:
            return None
        rows, row = self.gantt.rows, int((point.imag - self._origin) // self._pitch)
        return rows.plan.graph.node_id(int(rows.order[row])) if row < len(rows.order) else None

    def rows_of(self, node: NodeId) -> Iterable[tuple[float, float]]:
        row = self._row(node)
        return [] if row is None else [(row * self._pitch, self._pitch)]

    def knob_of(self, node: NodeId) -> complex:
        """Where an event of round 0 is planned, in pixels."""
        row = self._row(node)
        assert self.gantt is not None and row is not None
        x = self.gantt.x_of(self.gantt.rows.planned(int(self.gantt.rows.order[row]), 0))
        return complex(x, self._origin + (row + 0.5) * self._pitch) * self.zoom

    def paint_chart(self, painter: QPainter) -> None:
        if self.gantt is None:
            return
        top, count = self.scroll_bar.value(), len(self.gantt.rows.order)
        shown = range(
            int(top // self._pitch), min(count, int((top + self._room) // self._pitch) + 1)
        )
        painter.save()
        painter.setClipRect(QRectF(0, self._axis.height, self.width(), self._room))
        painter.translate(0, self._origin)
        paint_block(painter, self.gantt.ground(shown))
        self.paint_selection(painter)
        paint_block(painter, self.gantt.body(shown))
        painter.restore()
        paint_block(painter, self._axis)
        painter.translate(0, self._axis.height + min(self._room, count * self._pitch))
        paint_block(painter, self._key)

    def takes(self, event: QKeyEvent) -> bool:
        own = *_ROW_KEYS, *_DELAY_KEYS, *_CLEARING_KEYS
        return event.key() in own or super().takes(event)

    def natural_size(self) -> QSize:
        rows = min(self.session.document.graph.node_count, _ROWS_IN_SIGHT)
        return QSize(_NATURAL_WIDTH, round(_BESIDES_ROWS + rows * ROW_HEIGHT))

    def lay_out(self) -> None:
        if self.gantt is not None:
            self.show_rows(self.gantt.rows)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.scroll_bar.event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        point, left = self.point_of(event), event.button() is Qt.MouseButton.LeftButton
        node = self.node_at(point)
        self._drag = _Drag(node, point.real, self._delay(node)) if node and left else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, drag = self.point_of(event), self._drag
        if drag is None or self.gantt is None or not event.buttons():
            self._end_drag()
            super().mouseMoveEvent(event)
            over = self.session.selection.hovered is not None
            self.setCursor(Qt.CursorShape.SizeHorCursor if over else Qt.CursorShape.ArrowCursor)
        elif drag.moved or abs(point.real - drag.x) >= QApplication.startDragDistance() / 2:
            self._drag, shift = drag._replace(moved=True), min(point.real, self.width()) - drag.x
            delay = drag.delay + Fraction(shift / self.gantt.pixels_per_time)
            self._set_delay(drag.node, round(delay / self._step) * self._step)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._end_drag()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, node = event.key(), self.session.selection.single
        if self.gantt is None:
            return
        rows, row = self.gantt.rows, self._row(node) if isinstance(node, NodeId) else None
        if key == _Key.Key_Escape and self._drag is not None:
            self._set_delay(self._drag.node, self._drag.delay)
            self._end_drag()
        elif key in _ROW_KEYS:
            row = 0 if row is None else min(max(row + _ROW_KEYS[key], 0), len(rows.order) - 1)
            self.session.selection.select([rows.plan.graph.node_id(int(rows.order[row]))])
        elif key in _DELAY_KEYS and isinstance(node, NodeId):
            self._set_delay(node, self._delay(node) + _DELAY_KEYS[key] * self._step)
        elif key in _CLEARING_KEYS and isinstance(node, NodeId):
            self._set_delay(node, Fraction(0))
        elif event.text().isdecimal() and isinstance(node, NodeId):
            self.typed.emit(event.text())
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            point = complex(event.x(), event.y()) / self.zoom
            QToolTip.showText(event.globalPos(), self.remark_at(point), self)
            return True
        return super().event(event)

    def remark_at(self, point: complex) -> str:
        node = self.node_at(point)
        if self.gantt is None or node is None or (row := self._row(node)) is None:
            return ""
        rows, plan = self.gantt.rows, self.gantt.rows.plan
        number, text = int(rows.order[row]), plan.scale.text
        round_number = self.gantt.round_at(number, point.real)
        late, time = rows.delay(number, round_number), text(plan.time_of(number, round_number))
        lines = [f"{plan.graph.names[number]}, round {round_number}: {time}"]
        lines += [f"Late by {plan.scale.rounded(late)}"] if late else []
        if rows.arcs[number] >= 0:
            arc = plan.arcs[int(rows.arcs[number])]
            lines.append(f"{text(arc.weight)} to {arc.target}, with {text(arc.slack)} of slack")
        return tooltip(*lines)

    @property
    def _pitch(self) -> float:
        return ROW_HEIGHT if self.gantt is None else self.gantt.row_height

    @property
    def _room(self) -> float:
        """For the rows."""
        return max(self._pitch, self.height() / self.zoom - self._axis.height - self._key.height)

    @property
    def _origin(self) -> float:
        """Where the first row is, or would be."""
        return self._axis.height - self.scroll_bar.value()

    @property
    def _step(self) -> Fraction:
        assert self.gantt is not None
        return self.gantt.rows.plan.scale.step_above(1 / self.gantt.pixels_per_time)

    def _row(self, node: NodeId) -> int | None:
        if self.gantt is None or (number := self.gantt.rows.plan.graph.number_of(node)) is None:
            return None
        return int(self.gantt.rows.row_of[number])

    def _delay(self, node: NodeId) -> Fraction:
        return self.delays.get(node, Fraction(0))

    def _set_delay(self, node: NodeId, delay: Fraction) -> None:
        if max(delay, Fraction(0)) != self._delay(node):
            self.delayed.emit(node, max(delay, Fraction(0)), self._drag is not None)

    def _end_drag(self) -> None:
        drag, self._drag = self._drag, None
        if drag is not None and drag.moved:
            self.delayed.emit(drag.node, self._delay(drag.node), False)

    def _reveal_selection(self) -> None:
        node, bar = self.session.selection.single, self.scroll_bar
        if isinstance(node, NodeId) and (row := self._row(node)) is not None:
            lowest = math.ceil((row + 1) * self._pitch - self._room)
            bar.setValue(max(lowest, min(bar.value(), round(row * self._pitch))))

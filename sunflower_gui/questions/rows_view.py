"""The widget for a chart with a row for each node. Only the rows in sight are drawn."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import QEvent, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication, QScrollBar, QSizePolicy, QToolTip

from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import NodeId
from sunflower_figures.charts.banded import ROW_HEIGHT, BandedChart
from sunflower_figures.sheets.blocks import Block
from sunflower_gui.painting.painter import paint_block
from sunflower_gui.questions.chart_view import ChartView
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.text import tooltip

_Chart = TypeVar("_Chart", bound=BandedChart)
_Key = Qt.Key
_ROW_KEYS: dict[int, int] = {
    _Key.Key_Up: -1,
    _Key.Key_Down: 1,
    _Key.Key_PageUp: -10,
    _Key.Key_PageDown: 10,
}
_AMOUNT_KEYS: dict[int, int] = {_Key.Key_Left: -1, _Key.Key_Right: 1}
_BESIDES_ROWS = 130  # the axis, and the largest key
_NATURAL_WIDTH, _ROWS_IN_SIGHT = 640, 14
_CLEARING_KEYS = _Key.Key_Delete, _Key.Key_Backspace


class _Drag(NamedTuple):
    node: NodeId
    x: float  # where it began
    amount: Fraction  # until then
    pixels_per_time: float  # as it was then, since the chart may grow under the drag
    step: Fraction
    moved: bool = False


class RowsView(ChartView, Generic[_Chart]):
    """A chart in which each row has an amount of time, which a drag or the arrow keys change."""

    adjusted = Signal(object, object, bool)  # a NodeId, a Fraction, and whether a drag goes on
    typed = Signal(str)  # the first digit of the selected row's amount

    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        self.gantt: _Chart | None = None
        self.amounts: Mapping[NodeId, Fraction] = {}  # as asked for; the chart may lag behind
        self._make: Callable[[float, float], _Chart] | None = None
        self._axis = self._key = Block()
        self._drag: _Drag | None = None
        self.scroll_bar = QScrollBar(Qt.Orientation.Vertical, self)
        self.scroll_bar.setSingleStep(round(ROW_HEIGHT))
        self.scroll_bar.setCursor(Qt.CursorShape.ArrowCursor)
        self.scroll_bar.valueChanged.connect(lambda: self.update())
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.setMinimumHeight(round(5 * ROW_HEIGHT))
        session.selection.changed.connect(self._reveal_selection)

    @abstractmethod
    def graph_of(self, gantt: _Chart) -> Graph: ...

    @abstractmethod
    def node_in(self, gantt: _Chart, row: int) -> int: ...

    @abstractmethod
    def row_with(self, gantt: _Chart, node: int) -> int: ...

    @abstractmethod
    def step_of(self, gantt: _Chart) -> Fraction:
        """Give the least by which an amount changes."""

    @abstractmethod
    def remark_on(self, gantt: _Chart, node: int, x: float) -> list[str]:
        """Give the lines of the tooltip at this place in a node's row."""

    @property
    def dragging(self) -> bool:
        return self._drag is not None

    @property
    def rows_height(self) -> float:
        """Of the rows that are in sight."""
        return 0.0 if self.gantt is None else min(self._room, self.gantt.count * self._pitch)

    def show_chart(self, make: Callable[[float, float], _Chart]) -> None:
        """Show the chart that `make` lays out for a width, and the height for its rows."""
        # The bar keeps its room while hidden, so the scale holds still when the key grows.
        self._make, bar = make, self.scroll_bar.sizeHint().width()
        room = self.height() / self.zoom - _BESIDES_ROWS
        if self._drag is not None and self.gantt is not None:  # rows must stay under the pointer
            room = self._pitch * self.gantt.count
        self.gantt = gantt = make((self.width() - bar) / self.zoom, room)
        self._axis, self._key = gantt.axis(), gantt.key()
        top, height = (round(each * self.zoom) for each in (self._axis.height, self._room))
        self.scroll_bar.setGeometry(self.width() - bar - 1, top, bar, height)
        self.scroll_bar.setRange(0, max(0, math.ceil(gantt.count * self._pitch - self._room)))
        self.scroll_bar.setPageStep(round(self._room))
        self.scroll_bar.setVisible(self.scroll_bar.maximum() > 0)
        self.update()

    def node_at(self, point: complex) -> NodeId | None:
        if self.gantt is None or not 0 <= point.imag - self._axis.height < self._room:
            return None
        gantt, row = self.gantt, int((point.imag - self._origin) // self._pitch)
        return self.graph_of(gantt).node_id(self.node_in(gantt, row)) if row < gantt.count else None

    def rows_of(self, node: NodeId) -> Iterable[tuple[float, float]]:
        row = self._row(node)
        return [] if row is None else [(row * self._pitch, self._pitch)]

    def paint_chart(self, painter: QPainter) -> None:
        if self.gantt is None:
            return
        top, count = self.scroll_bar.value(), self.gantt.count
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
        paint_block(
            painter, Block(parts=self._key.moved((self._axis.height + self.rows_height) * 1j))
        )

    def takes(self, event: QKeyEvent) -> bool:
        own = *_ROW_KEYS, *_AMOUNT_KEYS, *_CLEARING_KEYS
        return event.key() in own or super().takes(event)

    def natural_size(self) -> QSize:
        rows = min(self.session.document.graph.node_count, _ROWS_IN_SIGHT)
        return QSize(_NATURAL_WIDTH, round(_BESIDES_ROWS + rows * ROW_HEIGHT))

    def lay_out(self) -> None:
        if self._make is not None:
            self.show_chart(self._make)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.scroll_bar.event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        point, left = self.point_of(event), event.button() is Qt.MouseButton.LeftButton
        node = self.node_at(point)
        self._drag = None
        if node and left and (gantt := self.gantt):
            scale = gantt.pixels_per_time, self.step_of(gantt)
            self._drag = _Drag(node, point.real, self._amount(node), *scale)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, drag = self.point_of(event), self._drag
        if drag is None or self.gantt is None or not event.buttons():
            self._end_drag()
            super().mouseMoveEvent(event)
            over = self.session.selection.hovered is not None
            self.setCursor(Qt.CursorShape.SizeHorCursor if over else Qt.CursorShape.ArrowCursor)
        elif drag.moved or abs(point.real - drag.x) >= QApplication.startDragDistance() / 2:
            self._drag, shift = drag._replace(moved=True), min(point.real, self.width()) - drag.x
            amount = drag.amount + Fraction(shift / drag.pixels_per_time)
            self._set_amount(drag.node, round(amount / drag.step) * drag.step)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._end_drag()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, node = event.key(), self.session.selection.single
        if self.gantt is None:
            return
        gantt, row = self.gantt, self._row(node) if isinstance(node, NodeId) else None
        if key == _Key.Key_Escape and self._drag is not None:
            self._set_amount(self._drag.node, self._drag.amount)
            self._end_drag()
        elif key in _ROW_KEYS:
            row = 0 if row is None else min(max(row + _ROW_KEYS[key], 0), gantt.count - 1)
            self.session.selection.select([self.graph_of(gantt).node_id(self.node_in(gantt, row))])
        elif key in _AMOUNT_KEYS and isinstance(node, NodeId):
            self._set_amount(node, self._amount(node) + _AMOUNT_KEYS[key] * self.step_of(gantt))
        elif key in _CLEARING_KEYS and isinstance(node, NodeId):
            self._set_amount(node, Fraction(0))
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
        return tooltip(*self.remark_on(self.gantt, self.node_in(self.gantt, row), point.real))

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

    def _row(self, node: NodeId) -> int | None:
        if self.gantt is None or (number := self.graph_of(self.gantt).number_of(node)) is None:
            return None
        return self.row_with(self.gantt, number)

    def _amount(self, node: NodeId) -> Fraction:
        return self.amounts.get(node, Fraction(0))

    def _set_amount(self, node: NodeId, amount: Fraction) -> None:
        if max(amount, Fraction(0)) != self._amount(node):
            self.adjusted.emit(node, max(amount, Fraction(0)), self._drag is not None)

    def _end_drag(self) -> None:
        drag, self._drag = self._drag, None
        if drag is not None and drag.moved:
            self.adjusted.emit(drag.node, self._amount(drag.node), False)

    def _reveal_selection(self) -> None:
        node, bar = self.session.selection.single, self.scroll_bar
        if isinstance(node, NodeId) and (row := self._row(node)) is not None:
            lowest = math.ceil((row + 1) * self._pitch - self._room)
            bar.setValue(max(lowest, min(bar.value(), round(row * self._pitch))))

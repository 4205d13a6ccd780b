"""Painting a chart in the window."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QEvent, QObject, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QMouseEvent, QPainter
from PySide6.QtWidgets import QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_figures.charts.pen import SIZE, Pen
from sunflower_figures.sheets.blocks import Block
from sunflower_gui.explore.page import scrolling
from sunflower_gui.painting.fonts import text_width
from sunflower_gui.painting.painter import paint_block
from sunflower_gui.state.session import Session

_LARGEST_FILL = 1.5  # times its own size, to which a short chart grows in a large pane


class ChartView(QWidget):
    """A chart as wide as the widget, with rows that stand for nodes and share the selection.

    Lengths are in the chart's units, which grow with a large system font.
    """

    copy_wanted = Signal()

    def __init__(self, session: Session, name: str) -> None:
        super().__init__()
        self.session, self.magnification = session, 1.0
        self.setAccessibleName(name)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        session.selection.changed.connect(self.update)
        session.selection.hover_changed.connect(self.update)

    @property
    def pen(self) -> Pen:
        return Pen(self.session.preferences.theme, text_width)

    @property
    def zoom(self) -> float:
        return max(1.0, self.fontInfo().pixelSize() / SIZE) * self.magnification

    def magnify(self, factor: float) -> None:
        """Draw the chart at this many times its usual size."""
        self.magnification = factor
        self.lay_out()

    def resizeEvent(self, event: object) -> None:
        self.lay_out()

    @abstractmethod
    def lay_out(self) -> None:
        """Make the chart again, for the present size and zoom."""

    @abstractmethod
    def natural_size(self) -> QSize:
        """Give the size at which it reads well."""

    def point_of(self, event: QMouseEvent) -> complex:
        return complex(event.position().x(), event.position().y()) / self.zoom

    @abstractmethod
    def node_at(self, point: complex) -> NodeId | None: ...

    @abstractmethod
    def rows_of(self, node: NodeId) -> Iterable[tuple[float, float]]:
        """The top and the height of each."""

    @abstractmethod
    def paint_chart(self, painter: QPainter) -> None: ...

    def takes(self, event: QKeyEvent) -> bool:
        """Whether a key is the chart's own, and no shortcut of the window."""
        return event.matches(QKeySequence.StandardKey.Copy)

    def nodes_of(self, items: Iterable[Item | None]) -> set[NodeId]:
        """An arc stands for its ends."""
        graph, nodes = self.session.document.graph, set[NodeId]()
        for item in items:
            if isinstance(item, NodeId):
                nodes.add(item)
            elif isinstance(item, ArcId) and (arc := graph.number_of(item)) is not None:
                nodes.update(map(graph.node_id, graph.ends(arc)))
        return nodes

    def paint_selection(self, painter: QPainter) -> None:
        selection, wash = self.session.selection, QColor(self.pen.theme.accent)
        few = selection.items if len(selection.items) <= 500 else ()
        for items, strength in ((few, 0.16), ([selection.hovered], 0.07)):
            wash.setAlphaF(strength)
            for node in self.nodes_of(items):
                for top, height in self.rows_of(node):
                    painter.fillRect(QRectF(0, top, self.width(), height), wash)

    def paintEvent(self, event: object) -> None:
        theme = self.pen.theme
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.background))
            painter.scale(self.zoom, self.zoom)
            self.paint_chart(painter)

    def event(self, event: QEvent) -> bool:
        overriding = event.type() is QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and self.takes(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy_wanted.emit()
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        node = self.node_at(self.point_of(event))
        self.session.selection.select([] if node is None else [node])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.session.selection.hover(self.node_at(self.point_of(event)))

    def leaveEvent(self, event: object) -> None:
        self.session.selection.hover(None)


class WholeChart(ChartView):
    """A chart that takes the height that it needs, and grows to fill a large pane."""

    def __init__(self, session: Session, name: str, top: float, pitch: float, width: int) -> None:
        """`top` and `pitch` place its rows, and `width` is the least at which it reads well."""
        super().__init__(session, name)
        self._top, self._pitch, self._natural_width = top, pitch, width
        self._area: QScrollArea | None = None
        self._fill = 1.0
        self._make: Callable[[float, Pen], Block] = lambda width, pen: Block()
        self._nodes: Sequence[NodeId] = ()
        self.block = Block()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    @property
    def zoom(self) -> float:
        return max(super().zoom, self._fill)

    def in_scroll_area(self) -> QScrollArea:
        """Put the chart in the middle of an area, which scrolls where the chart is taller."""
        column = QVBoxLayout(content := QWidget())
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self, 0, Qt.AlignmentFlag.AlignVCenter)
        self._area = scrolling(content)
        self._area.setObjectName("paper")
        self._area.setFocusProxy(self)
        self._area.installEventFilter(self)
        return self._area

    def eventFilter(self, area: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Resize:
            self.lay_out()
        return False

    def natural_size(self) -> QSize:
        rows = self.session.document.graph.node_count
        return QSize(self._natural_width, round(min(100 + rows * self._pitch, 420)))

    def show_chart(self, make: Callable[[float, Pen], Block], nodes: Sequence[NodeId]) -> None:
        """`make` takes a width, and `nodes` are those of its rows."""
        self._make, self._nodes = make, nodes
        self.lay_out()

    def node_at(self, point: complex) -> NodeId | None:
        row = int((point.imag - self._top) // self._pitch)
        return self._nodes[row] if 0 <= row < len(self._nodes) else None

    def rows_of(self, node: NodeId) -> Iterable[tuple[float, float]]:
        rows = (row for row, each in enumerate(self._nodes) if each == node)
        return [(self._top + row * self._pitch, self._pitch) for row in rows]

    def paint_chart(self, painter: QPainter) -> None:
        self.paint_selection(painter)
        paint_block(painter, self.block)

    def lay_out(self) -> None:
        if self._area is not None:
            height, room = self._top + len(self._nodes) * self._pitch + 100, self._area.size()
            self._fill = min(
                room.width() / self._natural_width, room.height() / height, _LARGEST_FILL
            )
        self.block = self._make(self.width() / self.zoom, self.pen)
        self.setFixedHeight(round(self.block.height * self.zoom))
        self.update()

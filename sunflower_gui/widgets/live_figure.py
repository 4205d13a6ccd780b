"""The widget for a view that is just its figure, drawn again whenever the window changes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from sunflower_core.errors import SunflowerError, worded
from sunflower_figures.catalogue import Needs, view_named
from sunflower_figures.drawing.motion import Placing
from sunflower_figures.pages import figure_of
from sunflower_figures.request import FigureRequest, Options, Spot, ViewFigure
from sunflower_gui.painting.fonts import text_width
from sunflower_gui.painting.painter import as_rect, as_transform, paint_block
from sunflower_gui.state.figure_request import figure_request
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.option_fields import OptionFields
from sunflower_gui.widgets.pane_view import PaneView
from sunflower_gui.widgets.remedies import as_menu_path
from sunflower_gui.widgets.text import tooltip

_PATIENCE = 0.025  # seconds that a frame waits for the figure
_STALE_FOR = 150  # milliseconds that an outdated figure stays, so that an edit does not flicker
_MARGIN = 10 + 10j
_LARGEST_FIT, _PRESENTED, _LARGEST_ZOOM = 1.4, 1.5, 12.0


class LiveFigure(PaneView):
    """Draws its view's figure on a worker, fitted to the pane, and shares pointing and selection
    through the figure's spots. A subclass gives a click or a drag another meaning, and may add
    to the `request`. Points are in the figure's own units."""

    hint = ""  # for the status bar while it has the focus, if its keys are not the usual ones

    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session)
        self.view = view_named(name)
        self.figure: ViewFigure | None = None
        self.message = ""  # in place of the figure
        self.fields = OptionFields(self.view.options, self)
        self.job = Job("Drawing", self)
        self._current = False  # whether `figure` is of the graph on show
        self._magnification = self._zoom = 1.0
        self._pan = 0j
        self._pointed: Spot | None = None
        self._pressed: QPointF | None = None
        self._dragging = False
        self._outdating = QTimer(self, singleShot=True, interval=_STALE_FOR)
        self._outdating.timeout.connect(partial(self._say, "Working…"))
        self._coming = QTimer(self, singleShot=True, interval=0)
        self._coming.timeout.connect(self._draw)
        self.setAccessibleName(self.view.title)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(160, 120)
        for signal in (session.document.changed, session.results.changed):
            signal.connect(self._outdate)
        for signal in (session.preferences.changed, self.fields.changed):
            signal.connect(self.refresh)
        if self.view.follows_steps or self.view.per_component:
            session.player.step_changed.connect(self.refresh)
        session.document.replaced.connect(self.fit)
        session.selection.changed.connect(self.update)
        session.selection.hover_changed.connect(self.update)

    def request(self) -> FigureRequest:
        """Say what to draw now."""
        return replace(
            figure_request(self.session, self.view.name),
            options=self.options(),
            theme=self.session.preferences.theme,
            measure=text_width,
            room=self._room / self._text_zoom,
        )

    def refresh(self) -> None:
        """Draw the figure again, once the present event is over."""
        if self.isVisible():
            self._coming.start()

    def accepted(self, figure: ViewFigure) -> None:
        """Take note of a figure that has just been drawn."""

    @property
    def is_current(self) -> bool:
        """Whether there is a figure, and it is of the graph on show."""
        return self.figure is not None and self._current

    def clicked(self, spot: Spot | None) -> None:
        """Act on a click. By default it selects what the spot stands for."""
        self.session.selection.select([spot.item] if spot and spot.item else [])

    def dragged(self, point: complex) -> None:
        """Follow the pointer while the left button is down."""

    def released(self, point: complex) -> None:
        """End a drag."""

    def controls(self) -> Sequence[QWidget]:
        return self.fields.widgets

    def key_targets(self) -> Sequence[QWidget]:
        return [self]

    def options(self) -> Options:
        return self.fields.values()

    def set_options(self, options: Options) -> None:
        self.fields.set_values(options)
        self.refresh()

    def zoom(self, factor: float, fixed: complex = 0j) -> None:
        """Enlarge the figure. `fixed` holds still, and is measured from the pane's middle."""
        before, self._zoom = self._zoom, min(max(self._zoom * factor, 1.0), _LARGEST_ZOOM)
        self._move_to(fixed + (self._pan - fixed) * self._zoom / before)

    def fit(self) -> None:
        self._zoom = 1.0
        self._move_to(0j)

    def present(self, on: bool) -> None:
        self._magnification = _PRESENTED if on else 1.0
        self.refresh()

    def sizeHint(self) -> QSize:
        return self.natural_size()

    @property
    def placing(self) -> Placing:
        """Where the figure's origin falls in the widget, and the pixels to one of its units."""
        size, room = self._size, self._room
        fitting = min(room.real / size.real, room.imag / size.imag, _LARGEST_FIT * self._text_zoom)
        zoom = fitting * self._zoom
        return Placing(_MARGIN + (room - size * zoom) / 2 + self._pan, zoom)

    def point_of(self, position: QPointF) -> complex:
        """Turn a position in the widget into the figure's units."""
        origin, zoom = self.placing
        return (complex(position.x(), position.y()) - origin) / zoom

    def spot_at(self, point: complex) -> Spot | None:
        """Find the spot on top. An outdated figure has none."""
        spots = self.figure.spots if self.figure and self._current else ()
        return next((spot for spot in reversed(spots) if spot.box.holds(point)), None)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, selection = self.session.preferences.theme, self.session.selection
        words = "\n".join(self.figure.notes) if self.figure else self.message
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.background))
            if self.figure is not None:
                painter.save()
                painter.setTransform(as_transform(self.placing))
                paint_block(painter, self.figure.block, quick=True)
                painter.setPen(Qt.PenStyle.NoPen)
                for spot in self.figure.spots:
                    pointed = spot.item == selection.hovered if spot.item else spot is self._pointed
                    if strength := 0.2 * (spot.item in selection.items) + 0.1 * pointed:
                        wash = QColor(theme.accent)
                        wash.setAlphaF(strength)
                        painter.setBrush(wash)
                        painter.drawRoundedRect(as_rect(spot.box), 5, 5)
                painter.restore()
            level = Qt.AlignmentFlag.AlignBottom if self.figure else Qt.AlignmentFlag.AlignVCenter
            flags = level | Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap
            painter.setPen(QColor(theme.grey(0.68)))
            painter.drawText(QRectF(self.rect()).adjusted(16, 4, -16, -4), flags, words)

    def showEvent(self, event: QEvent) -> None:
        self._coming.start()

    def hideEvent(self, event: QEvent) -> None:
        if not event.spontaneous():
            self._coming.stop()
            self.job.cancel()
            self._say("")

    def focusInEvent(self, event: QEvent) -> None:
        self.hinted.emit(self.hint)

    def focusOutEvent(self, event: QEvent) -> None:
        self.hinted.emit("")

    def resizeEvent(self, event: QEvent) -> None:
        self.refresh()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed, self._dragging = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        position = event.position()
        if self._pressed is None:
            self._point_at(self.spot_at(self.point_of(position)))
            return
        way = position - self._pressed
        self._dragging |= way.manhattanLength() >= QApplication.startDragDistance() / 2
        if not event.buttons() & Qt.MouseButton.LeftButton:
            self._pressed = position
            self._move_to(self._pan + complex(way.x(), way.y()))
        elif self._dragging:
            self._point_at(None)
            self.dragged(self.point_of(position))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, None
        if pressed is not None and event.button() is Qt.MouseButton.LeftButton:
            point = self.point_of(event.position())
            if self._dragging:
                self.released(point)
                if not self._current:
                    self._outdating.start()
            else:
                self.clicked(self.spot_at(point))

    def wheelEvent(self, event: QWheelEvent) -> None:
        fixed = event.position() - QRectF(self.rect()).center()
        self.zoom(1.0015 ** event.angleDelta().y(), complex(fixed.x(), fixed.y()))

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def event(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            spot = self.spot_at(self.point_of(QPointF(event.pos())))
            lines = spot.tip.splitlines() if spot else []
            QToolTip.showText(event.globalPos(), tooltip(*lines) if lines else "", self)
            return True
        if event.type() is QEvent.Type.ShortcutOverride and self._pressed is not None:
            event.accept()  # no command may change the graph under a drag
            return True
        return super().event(event)

    @property
    def _usual_hint(self) -> str:
        return self.hint if self.hasFocus() else ""

    @property
    def _text_zoom(self) -> float:
        return max(1.0, self.fontMetrics().height() / 17) * self._magnification

    @property
    def _room(self) -> complex:
        noted = self.figure is not None and bool(self.figure.notes)
        room = complex(self.width(), self.height() - noted * self.fontMetrics().height())
        return room - 2 * _MARGIN

    @property
    def _size(self) -> complex:
        block = self.figure and self.figure.block
        return complex(max(block.width, 1), max(block.height, 1)) if block else 1 + 1j

    def _move_to(self, pan: complex) -> None:
        """Pan, but no further than the figure reaches beyond the pane."""
        spare = (self._size * self.placing.zoom - self._room) / 2
        across, down = max(spare.real, 0), max(spare.imag, 0)
        self._pan = complex(min(max(pan.real, -across), across), min(max(pan.imag, -down), down))
        self.update()

    def _point_at(self, spot: Spot | None) -> None:
        if spot is not self._pointed:
            self._pointed = spot
            self.session.selection.hover(spot.item if spot else None, spot.path if spot else ())
            self.hinted.emit(spot.tip.replace("\n", " ") if spot else self._usual_hint)
            hand, arrow = Qt.CursorShape.PointingHandCursor, Qt.CursorShape.ArrowCursor
            self.setCursor(hand if spot else arrow)
            self.update()

    def _outdate(self) -> None:
        self._current = False
        self.job.cancel()
        # Under a drag the figure stays, since it gives the pointer's position its meaning.
        if self.isVisible() and not (self._outdating.isActive() or self._pressed is not None):
            self._outdating.start()
        self.refresh()

    def _draw(self) -> None:
        results = self.session.results
        if not self.session.document.graph.node_count:
            self._say("There is no graph yet. Draw one, or open an example.")
        elif results.outcome or self.view.needs is Needs.GRAPH:
            self.job.start(
                partial(figure_of, self.request()), self._accept, self._refuse, _PATIENCE
            )
        elif results.problem:
            self._say(worded(results.problem, as_menu_path))

    def _accept(self, figure: ViewFigure) -> None:
        self._outdating.stop()
        self.figure, self.message, self._current = figure, "", True
        self.setAccessibleDescription(figure.title)
        self.accepted(figure)
        if self._usual_hint and self._pointed is None:
            self.hinted.emit(self.hint)
        self._move_to(self._pan)

    def _refuse(self, error: SunflowerError) -> None:
        self._say(worded(error.message, as_menu_path))

    def _say(self, message: str) -> None:
        self._outdating.stop()
        self.figure, self.message = None, message
        self.setAccessibleDescription(message)
        self.update()

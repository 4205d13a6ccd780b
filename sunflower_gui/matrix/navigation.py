"""Moving over a matrix: the wheel, dragging, the scroll bars, and zooms that take a moment."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QEvent, QObject, QPointF, Qt, QVariantAnimation, Signal
from PySide6.QtGui import QMouseEvent, QNativeGestureEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar, QWidget

from sunflower_figures.matrices.sizes import TALLEST
from sunflower_gui.matrix.camera import MatrixCamera

_ZOOM_TIME = 160  # milliseconds
_STEPS = 1_000_000  # of a scroll bar, whose range cannot count the pixels of a huge matrix
_BAR = 10  # pixels thick
_PANNING = Qt.MouseButton.RightButton | Qt.MouseButton.MiddleButton
_Modifier = Qt.KeyboardModifier


def point_of(position: QPointF) -> complex:
    return complex(position.x(), position.y())


class Navigation(QObject):
    """Holds the camera of a surface. The mouse moves it as it moves the canvas's."""

    moved = Signal()

    def __init__(
        self,
        surface: QWidget,
        camera: MatrixCamera,
        still: Callable[[], bool],
        aim: Callable[[complex], complex],
    ) -> None:
        """`still` tells whether the user has asked for no motion, and `aim` moves the point that
        a zoom closes in on."""
        super().__init__(surface)
        self.camera, self._still, self._aim = camera, still, aim
        self.panned = False  # by the button that is down, or was last
        self._grip: complex | None = None
        self._pivot = 0j, 0j  # a position in the matrix, and the point that a zoom keeps it at
        self._zoomed: tuple[complex, MatrixCamera] | None = None  # round which point, and to what
        self._zooming = QVariantAnimation(self, duration=_ZOOM_TIME)
        self._zooming.setEasingCurve(QEasingCurve.Type.OutCubic)
        self._zooming.valueChanged.connect(self._zoom_on)
        self._from = self._to = 1.0
        self.bars = [QScrollBar(way, surface) for way in Qt.Orientation]
        for bar in self.bars:
            bar.hide()
            bar.valueChanged.connect(self._follow_bars)

    @property
    def zooming(self) -> bool:
        return self._zooming.state() is QVariantAnimation.State.Running

    def look(self, camera: MatrixCamera) -> None:
        self.camera = camera
        self._place_bars()
        self.moved.emit()

    def rewind(self) -> None:
        """Show the whole at once."""
        self._zooming.stop()
        self.look(replace(self.camera, wanted=None, corner=0j))

    def fit(self) -> None:
        self.zoom_to(self.camera.sizes.fitted, self.camera.placement.window.centre)

    def zoom(self, factor: float, about: complex) -> None:
        self.zoom_to(
            factor * (self._to if self.zooming else self.camera.zoom), about, aimed=factor > 1
        )

    def zoom_to(
        self, zoom: float, about: complex, at_once: bool = False, aimed: bool = False
    ) -> None:
        """Zoom round a point. A run of zooms round one point keeps to one place in the matrix,
        though the edges may hold that off the point for a while."""
        self._zooming.stop()
        last = self._zoomed
        if last is None or last[1] is not self.camera or abs(last[0] - about) > 2:
            at = self._aim(about) if aimed else about
            self._pivot = self.camera.position_at(at), at
        self._zoomed = about, self.camera
        zoom = max(self.camera.sizes.fitted, min(zoom, TALLEST))
        if at_once or self._still():
            self._zoom_now(zoom)
        elif zoom != self.camera.zoom:
            self._from, self._to = self.camera.zoom, zoom
            self._zooming.setStartValue(0.0)
            self._zooming.setEndValue(1.0)
            self._zooming.start()

    def handles(self, event: QEvent) -> bool:
        """Act on an event of the surface if it moves the view, and tell whether it did."""
        if isinstance(event, QWheelEvent):
            self._turn(event)
            return True
        if isinstance(event, QNativeGestureEvent):
            if event.gestureType() is Qt.NativeGestureType.ZoomNativeGesture:
                zoom = self.camera.zoom * (1 + event.value())
                self.zoom_to(zoom, point_of(event.position()), at_once=True)
            return True
        if not isinstance(event, QMouseEvent) or not (event.buttons() | event.button()) & _PANNING:
            return False
        point = point_of(event.position())
        if event.type() is not QEvent.Type.MouseMove:
            self._grip = point if event.buttons() & _PANNING else None
            self.panned &= self._grip is None
        elif self._grip is not None and (self.panned or abs(point - self._grip) > 4):
            self.look(self.camera.moved(point - self._grip))
            self._grip, self.panned = point, True
        return True

    def _turn(self, event: QWheelEvent) -> None:
        notches, modifiers = event.angleDelta(), event.modifiers()
        by_touchpad = event.phase() is not Qt.ScrollPhase.NoScrollPhase
        if by_touchpad and not modifiers & _Modifier.ControlModifier:
            self.look(self.camera.moved(point_of(QPointF(event.pixelDelta()))))
        elif modifiers & _Modifier.ShiftModifier or not notches.y():
            self.look(self.camera.moved(0.75 * point_of(QPointF(notches))))
        else:
            # A huge matrix is a thousand times too small to read, and so gets there faster.
            pace = 1.0015 if self.camera.zoom > 3 else 1.004
            self.zoom(pace ** notches.y(), point_of(event.position()))

    def _zoom_on(self, share: float) -> None:
        if self.zooming:
            zoom = self._to if share >= 1 else self._from * (self._to / self._from) ** share
            self._zoom_now(zoom)

    def _zoom_now(self, zoom: float) -> None:
        camera = self.camera.zoomed(zoom, *self._pivot)
        self._zoomed = self._zoomed and (self._zoomed[0], camera)
        self.look(camera)

    def _place_bars(self) -> None:
        (low, high), (rows, columns) = self.camera.in_sight, self.camera.shape
        start, end = self.camera.placement.window
        size = end - start
        spans = (low.real, high.real, columns), (low.imag, high.imag, rows)
        areas = (
            (start.real, end.imag + 1, size.real, _BAR),
            (end.real + 1, start.imag, _BAR, size.imag),
        )
        for bar, (first, last, count), area in zip(self.bars, spans, areas, strict=True):
            page = min(_STEPS, max(1, round(_STEPS * (last - first) / max(count, 1))))
            bar.blockSignals(True)
            bar.setRange(0, _STEPS - page)
            bar.setPageStep(page)
            bar.setSingleStep(max(1, page // 10))
            bar.setValue(round(_STEPS * first / max(count, 1)))
            bar.blockSignals(False)
            bar.setGeometry(*map(int, area))
            bar.setVisible(last - first < count - 1e-6)

    def _follow_bars(self) -> None:
        (rows, columns), (across, down) = self.camera.shape, self.bars
        corner = complex(across.value() * columns, down.value() * rows) / _STEPS
        self.camera = replace(self.camera, corner=corner)
        self.moved.emit()

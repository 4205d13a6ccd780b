"""Moving the camera, and gliding the nodes from one layout to the next."""

from collections.abc import Mapping

from PySide6.QtCore import QEasingCurve, QObject, QSize, QTimer, QVariantAnimation, Signal
from PySide6.QtWidgets import QWidget

from sunflower_core.model.document import Point
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.state.session import Session

_MOST_GLIDING_ARCS = 500
_WORTH_GLIDING = 30  # scene units


class Navigation(QObject):
    """The view stays fitted to the graph until the user moves the camera or edits by hand."""

    changed = Signal()

    def __init__(self, session: Session, scene: Scene, parent: QWidget) -> None:
        super().__init__(parent)
        self._session, self._scene = session, scene
        self.camera = Camera()
        self.fitted = True
        self._largest_fit = self._ordinary_fit = 1.45 * max(1, parent.fontMetrics().height() / 17)
        self._positions: Mapping[int, Point] = {}
        self._glide_from: tuple[Mapping[int, Point], Camera, Camera] = {}, self.camera, self.camera
        self._settling = QTimer(self, singleShot=True, interval=120)
        self._settling.timeout.connect(self.changed)
        self._glide = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=550)
        self._glide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._glide.valueChanged.connect(self._glide_to)
        self._glide.finished.connect(self._land)
        session.document.replaced.connect(self._start_afresh)
        session.stage.rearranging.connect(self._keep_fitted)

    @property
    def moving(self) -> bool:
        return self._settling.isActive()

    @property
    def gliding(self) -> bool:
        return self._glide.state() is QVariantAnimation.State.Running

    def look(self, camera: Camera) -> None:
        self.finish_glide()
        self.camera, self.fitted = camera, False
        self._settling.start()
        self.changed.emit()

    def zoom(self, factor: float, fixed: complex | None = None) -> None:
        self.look(self.camera.zoomed(factor, self.camera.centre if fixed is None else fixed))

    def bring_into_view(self, point: complex) -> None:
        if not self.camera.view().adjusted(30, 30, -30, -30).contains(point.real, point.imag):
            self.look(self.camera._replace(centre=point))

    def fit(self) -> None:
        self.finish_glide()
        self.camera, self.fitted = self._fitted_camera(), True
        self.changed.emit()

    def enlarge(self, on: bool) -> None:
        """Let a small graph fill a projector's screen."""
        self._largest_fit = 4.0 if on else self._ordinary_fit
        self.fit()

    def resize(self, size: QSize) -> None:
        self.finish_glide()
        drawn = self._scene.geometry.bounds
        was_whole = self.camera.view().contains(drawn)
        self.camera = self.camera.resized(size)
        self._settling.start()
        if self.fitted or (was_whole and not self.camera.view().contains(drawn)):
            self.fit()

    def follow_stage(self, by_hand: bool) -> None:
        """The shapes have changed. What the user does by hand must not shift under the pointer."""
        self._glide.stop()
        self._scene.glide(None)
        old, new, before = self._positions, self._session.stage.positions, self.camera
        self._positions = new
        if by_hand:
            self.fitted = False
        elif new is not old:
            view = self.camera.view()
            self.fitted |= any(
                not view.contains(*point) for n, point in new.items() if old.get(n) != point
            )
            if self.fitted:
                self.camera = self._fitted_camera()
            if self._should_glide(old, new):
                self._glide_from = old, before, self.camera
                self._glide.start()
                self._glide_to(0.0)
        self.changed.emit()

    def finish_glide(self) -> None:
        if self.gliding:
            self._glide.stop()
            self._land()

    def _fitted_camera(self) -> Camera:
        if not self._session.stage.positions:
            return self.camera._replace(centre=0j, zoom=min(1.15, self._largest_fit))
        return self.camera.fitted(self._scene.bounds(), self._largest_fit)

    def _should_glide(self, old: Mapping[int, Point], new: Mapping[int, Point]) -> bool:
        return (
            old.keys() == new.keys()
            and any(abs(complex(*old[n]) - complex(*new[n])) > _WORTH_GLIDING for n in new)
            and not self._session.preferences.on("reduced_motion")
            and self._scene.geometry.arc_count <= _MOST_GLIDING_ARCS
        )

    def _glide_to(self, share: float) -> None:
        if not self.gliding:
            return
        old, before, after = self._glide_from
        self._scene.glide(
            {
                node: (
                    old[node][0] + (x - old[node][0]) * share,
                    old[node][1] + (y - old[node][1]) * share,
                )
                for node, (x, y) in self._positions.items()
            }
        )
        self.camera = before.towards(after, share)
        self.changed.emit()

    def _land(self) -> None:
        self._scene.glide(None)
        self.camera = self._glide_from[2]
        self.changed.emit()

    def _keep_fitted(self) -> None:
        self.fitted = True

    def _start_afresh(self) -> None:
        self._glide.stop()
        self._positions, self.fitted = {}, True

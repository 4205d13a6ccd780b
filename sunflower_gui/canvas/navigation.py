"""Moving the camera, and gliding the nodes from one arrangement to the next."""

from collections.abc import Mapping

from PySide6.QtCore import QObject, QSize, QTimer, QVariantAnimation, Signal

from sunflower_core.model.document import Point
from sunflower_figures.drawing.glide import GLIDE_SECONDS
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.views.scenery import View
from sunflower_figures.views.sunflower_view import SunflowerView
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.scene import Gliding, Scene
from sunflower_gui.canvas.shots import Arrival
from sunflower_gui.state.session import Session

_EDGE = 30 + 30j  # pixels; what is nearer to the edge is not in view


class Navigation(QObject):
    """The view stays fitted to the graph until the user moves the camera or edits by hand."""

    changed = Signal()
    steered = Signal()  # the user has moved the camera
    left_out = Signal(list)  # an edit has put these nodes out of sight

    def __init__(self, session: Session, scene: Scene, text_factor: float, parent: QObject) -> None:
        super().__init__(parent)
        self._session, self._scene = session, scene
        self.fitted = True
        # It runs from the news of another drawing until that has come, in the same turn.
        self._announcement = QTimer(self, singleShot=True, interval=0)
        self._largest_fit = self._ordinary_fit = 1.45 * text_factor
        self._arrangement = scene.stage.arrangement
        self._settling = QTimer(self, singleShot=True, interval=120)
        self._settling.timeout.connect(self._settle)
        duration = round(1000 * GLIDE_SECONDS)
        self._glide = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=duration)
        self._glide.valueChanged.connect(self._glide_to)
        self._glide.finished.connect(self.finish_glide)
        scene.glide_began.connect(self._start_glide)
        session.document.replaced.connect(self._start_afresh)
        scene.stage.rearranging.connect(self._keep_fitted)

    @property
    def camera(self) -> Camera:
        return self._scene.camera

    @property
    def gliding(self) -> bool:
        return isinstance(self._scene.motion, Gliding)

    @property
    def sight(self) -> Box | None:
        """The part of the drawing in which a new node would be well in view."""
        if self._scene.stage.bed is not None:
            return None
        return self.camera.view().grown(-1.4 * _EDGE / min(1.0, self.camera.zoom))

    def look(self, camera: Camera) -> None:
        self.steered.emit()
        self.carry(camera)

    def carry(self, camera: Camera) -> None:
        """Like `look`, but of the program's own accord."""
        self.finish_glide()
        self._scene.camera, self.fitted = camera, False
        self._begin_settling()
        self.changed.emit()

    def zoom(self, factor: float, fixed: complex | None = None) -> None:
        """With no `fixed` point, zooming in goes to the selected item, if that is in view."""
        camera = self.camera
        if fixed is None:
            item = self._session.selection.single
            place = None if item is None or factor < 1 else self._scene.place_of(item)
            fixed = place if place is not None and camera.view().holds(place) else camera.centre
            camera = camera._replace(centre=fixed)
        self.look(camera.zoomed(factor, fixed, self._scene.lens.largest_zoom))

    def bring_into_view(self, point: complex) -> None:
        if not self.camera.view().grown(-_EDGE / self.camera.zoom).holds(point):
            self.carry(self.camera._replace(centre=point))
            self._settle()

    def close_in(self, node: int) -> None:
        """In a sunflower so crowded that the node has no name, go near enough to read it."""
        scene, scenery = self._scene, self._scene.scenery
        if isinstance(scenery, SunflowerView) and (place := scenery.place_of(node)) is not None:
            zoom = scenery.legible_scale(node) * scene.lens.text_zoom(self.camera)
            if zoom > 1.5 * self.camera.zoom:
                self.carry(Camera(place, min(zoom, scene.lens.largest_zoom), self.camera.size))
                self._settle()

    def fit(self) -> None:
        self.finish_glide()
        self._scene.camera, self.fitted = self._scene.fitted(self._largest_fit), True
        self.changed.emit()

    def enlarge(self, on: bool) -> None:
        """Let a small graph fill a projector's screen."""
        self._largest_fit = 4.0 if on else self._ordinary_fit
        self.fit()

    def resize(self, size: QSize) -> None:
        self.finish_glide()
        was_whole = not self.fitted and self._shows_all()
        self._scene.camera = self.camera.resized(size)
        self._begin_settling()
        if self.fitted or (was_whole and not self._shows_all()):
            self.fit()

    def follow_stage(self, by_hand: bool) -> None:
        """Follow nodes that may have moved. An edit of the drawing never moves the camera: only
        another view does, or another drawing, such as a layout or its undoing."""
        old, new = self._arrangement, self._scene.stage.arrangement
        self._arrangement = new
        if new.places is not old.places or new.flowers != old.flowers:
            switched = (new.view, new.flowers) != (old.view, old.flowers)
            announced = self._announcement.isActive()
            self._announcement.stop()
            self.finish_glide()
            if by_hand and not switched:
                self.fitted = False
            elif switched or announced or new.view is not View.GRAPH:
                self.fitted |= switched
                self._fit_and_glide(switched)
            else:
                self._follow_edit(old.places if isinstance(old.places, dict) else {})
        self.changed.emit()

    def _follow_edit(self, before: Mapping[int, Point]) -> None:
        now, earlier, view = self._scene.stage.positions, set(before.values()), self.camera.view()
        moved = [node for node, point in now.items() if point not in earlier]
        unseen = [node for node in moved if not view.holds(complex(*now[node]))]
        none_stays = len(moved) == len(now) and min(len(before), len(now)) > 1
        if (none_stays and (unseen or self.fitted)) or (unseen and not before):
            self.fitted = True
            self._fit_and_glide(False)
            return
        self._begin_glide(False)
        if unseen:
            self.fitted = False
            self.left_out.emit(unseen)

    def _fit_and_glide(self, switched: bool) -> None:
        if self.fitted:
            self._settle()
            self._scene.camera = self._scene.fitted(self._largest_fit)
        self._begin_glide(switched)

    def finish_glide(self) -> None:
        if self.gliding:
            self._glide.stop()
            self._scene.motion = None
            self.changed.emit()

    def _shows_all(self) -> bool:
        picture, view = self._scene.shown, self.camera.view()
        centres = (disc.shape.centre / picture.scale for disc in picture.discs)
        return not picture.bundles and all(
            map(view.grown(-_EDGE / self.camera.zoom).holds, centres)
        )

    def _begin_glide(self, switched: bool) -> None:
        if not self._session.preferences.on("reduced_motion"):
            self._scene.expect(Arrival.GLIDING if switched else Arrival.GLIDING_IF_FAR)

    def _start_glide(self) -> None:
        self._glide.stop()
        self._glide.start()

    def _glide_to(self, progress: float) -> None:
        if isinstance(self._scene.motion, Gliding):
            self._scene.motion.progress = progress
            self.changed.emit()

    def _begin_settling(self) -> None:
        self._scene.camera_moving = True
        self._settling.start()

    def _settle(self) -> None:
        self._settling.stop()
        self._scene.camera_moving = False
        self.changed.emit()

    def _keep_fitted(self) -> None:
        self.fitted = True
        self._announcement.start()

    def _start_afresh(self) -> None:
        self.finish_glide()
        self._scene.forget()
        self._keep_fitted()

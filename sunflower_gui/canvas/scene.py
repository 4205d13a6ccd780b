"""What the canvas has to draw, derived from the session when it is first needed."""

from collections.abc import Collection, Mapping
from functools import cached_property

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from sunflower_core.model.document import Point
from sunflower_figures.drawing.compose import Style, compose
from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.lettering import LABEL_SIZE, text_width
from sunflower_figures.drawing.motion import Transition
from sunflower_figures.drawing.picture import Label, Picture
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.layers import Layers
from sunflower_gui.painting.painter import paint
from sunflower_gui.state.session import Session

_LABEL_ROOM = 36


class Scene:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._layers = Layers()
        self._transition: Transition | None = None
        self._held: frozenset[int] = frozenset()
        self._still = Picture()
        self._gliding: Mapping[int, Point] | None = None

    @cached_property
    def geometry(self) -> Geometry:
        """During a drag, only the arcs that move."""
        positions = self._gliding or self._session.stage.positions
        return Geometry(self._session.document.shown, positions, self._held or None)

    @cached_property
    def picture(self) -> Picture:
        preferences, player = self._session.preferences, self._session.player
        style = Style(preferences.theme, preferences.on("all_weights"), self._gliding is None)
        return compose(self.geometry, style, player.trace, player.step)

    def bounds(self) -> QRectF:
        """Room for every step, so that the view holds still during playback."""
        outcome = self._session.results.outcome
        values = (
            [str(x) for item in outcome.vectors.values() for x in item.vector[:12]]
            if outcome
            else []
        )
        across = max(
            _LABEL_ROOM, 20 + text_width(max(values, key=len, default=""), LABEL_SIZE, True)
        )
        return self.geometry.bounds.adjusted(-across, -_LABEL_ROOM, across, _LABEL_ROOM)

    def label_at(self, point: complex) -> Label | None:
        return next((label for label in self.picture.labels if label.covers(point)), None)

    def shapes_changed(self) -> None:
        vars(self).pop("geometry", None)
        self.looks_changed()

    def looks_changed(self) -> None:
        vars(self).pop("picture", None)
        self._transition = None

    def step_changed(self) -> None:
        player, before = self._session.player, vars(self).get("picture")
        self.looks_changed()
        if player.progress < 1 and before is not None:
            theme = self._session.preferences.theme
            self._transition = Transition(
                before, self.picture, player.step, theme, self.geometry.graph
            )

    def hold(self, nodes: Collection[int]) -> None:
        """Until this is called with none, only these nodes and their arcs are drawn anew."""
        held = frozenset(nodes)
        self._still = self.picture.split(held)[1] if held else Picture()
        self._held = held
        self.shapes_changed()

    def glide(self, positions: Mapping[int, Point] | None) -> None:
        """Stand the nodes on their way to a new layout, or with None, where they belong."""
        self._gliding = positions
        self.shapes_changed()

    def paint(self, painter: QPainter, camera: Camera, moving: bool) -> None:
        background, progress = (
            self._session.preferences.theme.background,
            self._session.player.progress,
        )

        def show(picture: Picture) -> None:
            self._layers.show(painter, picture, camera, background, moving)

        if self._held:
            show(self._still)
            paint(painter, self.picture.split(self._held)[0], camera.zoom)
        elif self._transition is not None and progress < 1:
            self._transition.paint(painter, progress, show, camera.zoom)
        else:
            show(self.picture)

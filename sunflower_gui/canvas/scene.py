"""What the canvas has to draw, derived from the session when it is first needed."""

import time
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtGui import QPainter

from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_core.trace.steps import Step, Trace
from sunflower_figures.drawing.glide import Glide
from sunflower_figures.drawing.lettering import LABEL_SIZE
from sunflower_figures.drawing.looks import BEADS_AT, PLAIN, PictureStyle
from sunflower_figures.drawing.motion import Layer, Placing, Transition
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.views.graph_view import GraphView
from sunflower_figures.views.scenery import Frame, Scenery
from sunflower_figures.views.sunflower_view import SunflowerView
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.layers import QUICK, Layers, Surface
from sunflower_gui.canvas.lens import Lens
from sunflower_gui.painting.fonts import text_width
from sunflower_gui.painting.painter import paint_layers
from sunflower_gui.state.session import Session

_Made = TypeVar("_Made")

_MOST_SPOTLIT = 6  # selected items whose hidden arcs are shown


class Latest(Generic[_Made]):
    """Keeps what was last made, for as long as it is asked for from the very same things."""

    def __init__(self) -> None:
        self._entry: tuple[tuple[object, ...], object, _Made] | None = None

    def of(self, things: tuple[object, ...], settings: object, make: Callable[[], _Made]) -> _Made:
        """`things` are compared by identity, and `settings` by value."""
        entry = self._entry
        if entry is None or entry[1] != settings or [*map(id, entry[0])] != [*map(id, things)]:
            self._entry = entry = things, settings, make()
        return entry[2]


class Shot(NamedTuple):
    """A picture, with what it was made from."""

    picture: Picture
    scenery: Scenery
    frame: Frame
    seconds: float


@dataclass(frozen=True)
class Dragging:
    """Only these nodes and their arcs are drawn anew."""

    nodes: frozenset[NodeId]
    rest: Picture
    start: Shot


@dataclass(frozen=True)
class Stepping:
    transition: Transition
    towards: Picture


@dataclass
class Gliding:
    glide: Glide
    progress: float = 0.0


class Scene:
    """It is at rest, or in one `motion`."""

    def __init__(self, session: Session, text_factor: float) -> None:
        self._session, self._text_factor = session, text_factor
        self.camera = Camera()
        self.camera_moving = False
        self.pointer: complex | None = None  # in the scene
        self.motion: Dragging | Stepping | Gliding | None = None
        self.painted: tuple[Shot, Placing] | None = None  # what the user last saw
        self._layers = Layers()
        self._sceneries, self._shots = Latest[Scenery](), Latest[Shot]()
        self._spotlights = Latest[Picture]()

    @property
    def scenery(self) -> Scenery:
        session, stage = self._session, self._session.stage
        style = PictureStyle(
            session.preferences.theme, session.preferences.on("all_weights"), text_width
        )
        if (bed := stage.bed) is not None:
            shown = stage.flowers_on_show
            flowers = {index: bed.flowers[index] for index in shown}
            return self._sceneries.of(
                (bed,), (style, shown), lambda: SunflowerView(bed.space, flowers, style)
            )
        graph, drawing = session.document.graph, stage.drawing
        return self._sceneries.of((graph, drawing), style, lambda: GraphView(graph, drawing, style))

    @property
    def lens(self) -> Lens:
        return Lens(self.scenery, self._text_factor)

    @property
    def shot(self) -> Shot:
        scenery, frame, (trace, step) = self.scenery, self.lens.frame(self.camera), self._moment()
        if self._stretching and self.painted and self.painted[0].scenery is scenery:
            frame = self.painted[0].frame

        def make() -> Shot:
            started = time.perf_counter()
            if isinstance(self.motion, Dragging) and isinstance(scenery, GraphView):
                nodes = self._numbers(self.motion.nodes, NodeId)
                picture = scenery.around(nodes, self.motion.start.picture, frame, trace, step)
            else:
                picture = scenery.picture(frame, trace, step)
            return Shot(picture, scenery, frame, time.perf_counter() - started)

        dragging = isinstance(self.motion, Dragging)
        return self._shots.of((scenery, trace, step), (frame, dragging), make)

    @property
    def picture(self) -> Picture:
        return self.shot.picture

    @property
    def placing(self) -> Placing:
        return self.camera.placing(self.picture.scale)

    @property
    def spotlight(self) -> Picture:
        """In the sunflower view, what pointing and selecting bring out."""
        shot, selection = self.shot, self._session.selection
        scenery = shot.scenery
        items = {*selection.items} if len(selection.items) <= _MOST_SPOTLIT else set()
        items |= {selection.hovered} if selection.hovered else set()

        def make() -> Picture:
            if not (isinstance(scenery, SunflowerView) and items):
                return Picture()
            nodes, arcs = self._numbers(items, NodeId), self._numbers(items, ArcId)
            near = self.pointer if selection.hovered else None
            return scenery.spotlight(shot.picture, shot.frame, nodes, arcs, *self._moment(), near)

        return self._spotlights.of((shot,), items, make)

    def fitted(self, largest: float) -> Camera:
        """With room for every step, so that the view holds still during playback."""
        outcome = self._session.results.outcome
        vectors = outcome.vectors.values() if outcome else ()
        widest = max((str(x) for item in vectors for x in item.vector[:12]), key=len, default="")
        return self.lens.fitted(self.camera, largest, text_width(widest, LABEL_SIZE, True))

    def place_of(self, item: Item) -> complex | None:
        """Where its name or weight stands in the scene, if it is in this view."""
        for picture in (self.spotlight, self.picture):
            if (place := picture.place_of(item)) is not None:
                return place / picture.scale
        scenery = self.scenery
        if (number := scenery.graph.number_of(item)) is None:
            return None
        return scenery.place_of(
            number if isinstance(item, NodeId) else scenery.graph.ends(number)[0]
        )

    def place_of_tokens(self, arc: Item) -> complex | None:
        """Where its beads stand in the scene, or would stand."""
        curve = self.picture.curves.get(arc) if isinstance(arc, ArcId) else None
        return self.place_of(arc) if curve is None else curve.at(BEADS_AT) / self.picture.scale

    def follow_step(self) -> None:
        player, painted = self._session.player, self.painted
        if isinstance(self.motion, Stepping):
            self.motion = None
        if self.motion is None and player.progress < 1 and painted is not None:
            before, after = painted[0], self.shot
            if (before.scenery, before.frame) == (after.scenery, after.frame):
                theme = self._session.preferences.theme
                transition = Transition(before.picture, after.picture, player.step, theme)
                self.motion, self.painted = Stepping(transition, after.picture), (after, painted[1])

    def hold(self, nodes: Collection[NodeId]) -> None:
        """Begin a drag of these nodes, or with none, end it."""
        self.motion = None
        if nodes:
            shot = self.shot
            self.motion = Dragging(frozenset(nodes), shot.picture.split(nodes)[1], shot)

    def paint(self, painter: QPainter) -> None:
        camera, motion, shot = self.camera, self.motion, self.shot
        ratio, background = (
            painter.device().devicePixelRatioF(),
            shot.scenery.style.theme.background,
        )
        surface, placing, rough = (
            Surface(camera.size, ratio, background),
            self.placing,
            self._stretching,
        )
        progress, layers = self._session.player.progress, [Layer(shot.picture)]
        match motion:
            case Dragging():
                layers = [Layer(motion.rest), Layer(shot.picture, still=False)]
            case Gliding():
                layers, rough = list(motion.glide.layers(motion.progress)), True
            case Stepping() if progress < 1 and motion.towards is shot.picture:
                layers = list(motion.transition.layers(progress))
        paint_layers(
            painter,
            layers,
            placing,
            lambda what, at: self._layers.show(painter, what, at, surface, rough),
        )
        if not isinstance(motion, Dragging):
            self.painted = shot, placing

    @property
    def _stretching(self) -> bool:
        """Whether the last picture is too slow to make again for each move of the camera."""
        if not self.camera_moving or self.painted is None:
            return False
        shot = self.painted[0]
        return shot.seconds + self._layers.seconds(shot.picture) > QUICK

    def _moment(self) -> tuple[Trace | None, Step]:
        player, graph = self._session.player, self.scenery.graph
        if self._session.results.deadlock and graph is self._session.document.graph:
            return None, player.step
        # Old sunflowers stay for a moment after an edit, and a step of the new graph is not theirs.
        if player.trace is None or not player.trace.graph.same_matrix(graph):
            return None, PLAIN
        return player.trace, player.step

    def _numbers(self, items: Collection[Item], kind: type) -> list[int]:
        numbers = (self.scenery.graph.number_of(item) for item in items if isinstance(item, kind))
        return sorted(number for number in numbers if number is not None)

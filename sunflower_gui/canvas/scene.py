"""What the canvas has to draw, derived from the session when it is first needed."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from sunflower_core.model.document import Drawing
from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_figures.drawing.glide import Glide
from sunflower_figures.drawing.lettering import LABEL_SIZE
from sunflower_figures.drawing.looks import PLAIN, PictureStyle
from sunflower_figures.drawing.motion import Layer, Placing, Transition
from sunflower_figures.drawing.picture import Picture, Says
from sunflower_figures.views.graph_view import GraphView
from sunflower_figures.views.sunflower_view import SunflowerView
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.lens import Lens
from sunflower_gui.canvas.shots import Arrival, Delivery, Recipe, Seen, delivery_of
from sunflower_gui.painting.fonts import text_width
from sunflower_gui.painting.painter import paint_layers
from sunflower_gui.painting.stills import Stills, Surface
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.state.stage import Stage

_Made = TypeVar("_Made")

_MOST_SPOTLIT = 6  # selected items whose hidden arcs are shown
_MOST_MADE_AT_ONCE = 60  # nodes plus arcs; the picture of more is made on a worker
_MOST_AFTER_AN_EDIT = 250  # it then shows on the canvas and in the panels in one frame
_QUICK = 0.012  # seconds; a slower picture is stretched while the camera moves, then redrawn
_NOTHING = Picture()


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


@dataclass
class Gliding:
    glide: Glide
    progress: float = 0.0


class Commission(NamedTuple):
    """A picture that a worker makes, or has made, to follow the one on show."""

    recipe: Recipe
    placing: Placing
    surface: Surface

    def matches(self, other: "Commission | None") -> bool:
        return other is not None and self.recipe.matches(other.recipe) and self[1:] == other[1:]


class Scene(QObject):
    """A large picture is made and painted on a worker, and so is the next step's, ahead of time.
    Until it arrives the last one stays on show, stretched if the camera has moved."""

    changed = Signal()
    glide_began = Signal()

    def __init__(self, session: Session, stage: Stage, text_factor: float, canvas: QWidget) -> None:
        super().__init__(canvas)
        self._session, self._text_factor, self._canvas = session, text_factor, canvas
        self.stage = stage
        self.camera = Camera()
        self.camera_moving = False
        self.pointer: complex | None = None  # in the scene
        self.motion: Transition | Gliding | None = None
        self._seen: Seen | None = None
        self._arrival = Arrival.AT_ONCE  # of the next picture, if not as the player has it
        self._held: frozenset[NodeId] = frozenset()
        self._awaited: Commission | None = None
        self._ahead: tuple[Commission, Delivery] | None = None
        self._job, self._stills = Job("Drawing", self), Stills()
        self._sceneries, self._spotlights = Latest[GraphView | SunflowerView](), Latest[Picture]()

    @property
    def scenery(self) -> GraphView | SunflowerView:
        preferences, stage = self._session.preferences, self.stage
        style = PictureStyle(preferences.theme, preferences.on("all_weights"), text_width)
        if (bed := stage.bed) is not None:
            shown = stage.flowers_on_show
            flowers = {index: bed.flowers[index] for index in shown}
            make = partial(SunflowerView, bed.space, flowers, style)
            return self._sceneries.of((bed,), (style, shown), make)
        graph, drawing = self._session.document.graph, stage.drawing
        return self._sceneries.of(
            (graph, drawing), style, partial(self._graph_view, graph, drawing, style)
        )

    def _graph_view(self, graph: Graph, drawing: Drawing, style: PictureStyle) -> GraphView:
        view = GraphView(graph, drawing, style)
        if self._seen and isinstance(earlier := self._seen.shot.recipe.scenery, GraphView):
            view.inherit(earlier)
        return view

    @property
    def lens(self) -> Lens:
        return Lens(self.scenery, self._text_factor)

    @property
    def picture(self) -> Picture:
        """As it should be now. It is made here and now if need be."""
        self.catch_up()
        return self.shown

    @property
    def shown(self) -> Picture:
        """As the user sees it."""
        return self._seen.shot.picture if self._seen else _NOTHING

    @property
    def placing(self) -> Placing:
        """Of the picture on show. It keeps its place while a glide away from it is prepared."""
        if self._seen and self._arrival is not Arrival.AT_ONCE:
            return self._seen.placing
        return self.camera.placing(self.shown.scale)

    @property
    def spotlight(self) -> Picture:
        """In the sunflower view, what pointing and selecting bring out."""
        selection, shot = self._session.selection, self._seen and self._seen.shot
        items = {*selection.items} if len(selection.items) <= _MOST_SPOTLIT else set()
        items |= {selection.hovered} if selection.hovered else {*selection.path[:_MOST_SPOTLIT]}
        if not (shot and items and isinstance(view := shot.recipe.scenery, SunflowerView)):
            return _NOTHING
        (_, frame, trace, step, _), numbers = shot.recipe, [view.graph.number_of(x) for x in items]
        nodes, arcs = (
            sorted(
                n
                for x, n in zip(items, numbers, strict=True)
                if isinstance(x, kind) and n is not None
            )
            for kind in (NodeId, ArcId)
        )
        near = self.pointer if selection.hovered else None
        make = partial(view.spotlight, shot.picture, frame, nodes, arcs, trace, step, near)
        return self._spotlights.of((shot,), items, make)

    def fitted(self, largest: float) -> Camera:
        """With room for every step, so that the view holds still during playback."""
        outcome = self._session.results.outcome
        vectors = outcome.vectors.values() if outcome else ()
        widest = max((str(x) for item in vectors for x in item.vector[:12]), key=len, default="")
        return self.lens.fitted(self.camera, largest, text_width(widest, LABEL_SIZE, True))

    def place_of(self, item: Item) -> complex | None:
        """Where its name or weight stands in the scene, if it is in this view."""
        scenery = self.scenery
        if (number := scenery.graph.number_of(item)) is None:
            return None
        if isinstance(item, NodeId):
            return scenery.place_of(number)
        self.catch_up()
        for picture in (self.spotlight, self.shown):
            if (place := picture.place_of(item)) is not None:
                return place / picture.scale
        return scenery.place_of(scenery.graph.ends(number)[0])

    def place_of_tokens(self, arc: Item) -> complex | None:
        """Where its beads stand in the scene, or for an arc without any, its weight."""
        picture = self.picture
        beads = [x.centre for x in picture.labels if x.owner == arc and x.says is Says.TOKENS]
        return beads[len(beads) // 2] / picture.scale if beads else self.place_of(arc)

    def expect(self, arrival: Arrival) -> None:
        """Say that the nodes have moved, and begin the picture that shows it."""
        if not self._canvas.isVisible():
            self.forget()
            return
        if self._seen is not None and self._arrival is not Arrival.GLIDING:
            self._arrival = arrival
        self.refresh()

    def forget(self) -> None:
        """Another document has come, so nothing leads from the last picture to the next."""
        self._job.cancel()
        self._seen = self._awaited = self._ahead = self.motion = None
        self._arrival = Arrival.AT_ONCE

    def hold(self, nodes: Collection[NodeId]) -> None:
        """Begin a drag of these nodes, or with none, end it."""
        if nodes:
            self.catch_up()
        self._held = frozenset(nodes)

    def catch_up(self) -> None:
        recipe = self._recipe()
        if self._seen is None or not recipe.matches(self._seen.shot.recipe):
            self._take(self._maker(recipe, None)())

    def refresh(self) -> None:
        """See to it that the right picture is on show, or on its way."""
        recipe, seen = self._recipe(), self._seen
        dragging = recipe.held and seen is not None and seen.shot.rest is not None
        edited = seen is not None and seen.shot.recipe.scenery.graph is not recipe.scenery.graph
        if dragging or recipe.scenery.size <= (
            _MOST_AFTER_AN_EDIT if edited else _MOST_MADE_AT_ONCE
        ):
            self.catch_up()
            return
        wanted = Commission(recipe, self.camera.placing(recipe.frame.scale), self._surface)
        if seen and recipe.matches(seen.shot.recipe):
            if self.camera_moving or self._stills.has(seen.shot.picture, *wanted[1:]):
                self._arrival = Arrival.AT_ONCE
                self._prepare_next_step(wanted)
                return
        elif self._ahead and wanted.matches(self._ahead[0]):
            self._take(self._ahead[1])
            return
        # A drag does not wait for its first picture to be the very latest.
        if not (
            wanted.matches(self._awaited)
            or (recipe.held and self._awaited and self._awaited.recipe.held)
        ):
            self._commission(wanted, self._maker(recipe, wanted.surface))

    def paint(self, painter: QPainter) -> None:
        self.refresh()
        seen, motion, placing, surface = self._seen, self.motion, self.placing, self._surface
        progress, layers = (
            self._session.player.progress,
            seen.shot.layers() if seen else [Layer(_NOTHING)],
        )
        if isinstance(motion, Gliding):
            layers = list(motion.glide.layers(motion.progress))
        elif motion is not None and progress < 1:
            layers = list(motion.layers(progress))
        else:
            self.motion = None
        rough = self._stretching or self._awaited is not None or isinstance(motion, Gliding)
        paint_layers(
            painter,
            layers,
            placing,
            lambda what, at: self._stills.show(painter, what, at, surface, rough),
        )
        self._seen = seen and seen._replace(placing=placing)

    @property
    def _surface(self) -> Surface:
        background = self._session.preferences.theme.background
        return Surface(self.camera.size, self._canvas.devicePixelRatioF(), background)

    @property
    def _stretching(self) -> bool:
        """Whether the picture on show is too slow to make again for each move of the camera."""
        if not self.camera_moving or self._seen is None:
            return False
        shot = self._seen.shot
        slow = shot.seconds + self._stills.seconds(shot.picture) > _QUICK
        return slow or shot.recipe.scenery.size > _MOST_MADE_AT_ONCE

    def _recipe(self) -> Recipe:
        scenery, player, frame = self.scenery, self._session.player, self.lens.frame(self.camera)
        if self._stretching and self._seen and self._seen.shot.recipe.scenery is scenery:
            frame = self._seen.shot.recipe.frame
        if self._session.results.deadlock and scenery.graph is self._session.document.graph:
            return Recipe(scenery, frame, None, player.step, self._held)
        # Old sunflowers stay for a moment after an edit, and a step of the new graph is not theirs.
        if player.trace is None or not player.trace.graph.same_matrix(scenery.graph):
            return Recipe(scenery, frame, None, PLAIN, self._held)
        return Recipe(scenery, frame, player.trace, player.step, self._held)

    def _maker(self, recipe: Recipe, surface: Surface | None) -> Callable[[], Delivery]:
        arrival = self._arrival
        if arrival is Arrival.AT_ONCE and self._session.player.progress < 1:
            arrival = Arrival.AS_A_STEP
        placing = self.camera.placing(recipe.frame.scale)
        return partial(delivery_of, recipe, self._seen, arrival, placing, surface)

    def _prepare_next_step(self, now: Commission) -> None:
        player, recipe = self._session.player, now.recipe
        if recipe.trace is None or player.index == player.last or self.camera_moving or recipe.held:
            return
        step = recipe.trace.steps[player.index + 1]
        wanted = now._replace(recipe=recipe._replace(step=step))
        if not (wanted.matches(self._awaited) or (self._ahead and wanted.matches(self._ahead[0]))):
            make = partial(delivery_of, wanted.recipe, self._seen, Arrival.AS_A_STEP, *wanted[1:])
            self._commission(wanted, make)

    def _commission(self, wanted: Commission, make: Callable[[], Delivery]) -> None:
        def deliver(delivery: Delivery) -> None:
            self._awaited, now = None, self._recipe()
            if now.matches(wanted.recipe) or (now.held and now.held == wanted.recipe.held):
                self._take(delivery)
            else:
                self._ahead = wanted, delivery
            self.changed.emit()

        self._awaited = wanted
        self._job.start(make, deliver, lambda error: self._session.told.emit(str(error)))

    def _take(self, delivery: Delivery) -> None:
        shot, motion, pixels = delivery
        for picture, each in pixels.items():
            self._stills.keep(picture, each)
        if self._seen and shot is self._seen.shot:
            return  # only its pixels are new
        self._job.cancel()
        self._awaited = self._ahead = None
        self._arrival, self._seen = (
            Arrival.AT_ONCE,
            Seen(shot, self.camera.placing(shot.picture.scale)),
        )
        if isinstance(motion, Glide):
            self.motion = Gliding(motion)
            self.glide_began.emit()
        elif not isinstance(self.motion, Gliding):
            self.motion = motion

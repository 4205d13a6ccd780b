"""A picture for the canvas, with all that is needed to show it. Any thread can make one."""

import time
from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple

from sunflower_core.model.identity import NodeId
from sunflower_core.trace.steps import Step, Trace
from sunflower_figures.drawing.glide import Glide
from sunflower_figures.drawing.motion import Layer, Placing, Transition
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.views.graph_view import GraphView
from sunflower_figures.views.scenery import Frame, Scenery
from sunflower_gui.painting.stills import Pixels, Surface, pixels_of

_WORTH_GLIDING = 30  # scene units


class Recipe(NamedTuple):
    """What a picture is made from."""

    scenery: Scenery
    frame: Frame
    trace: Trace | None
    step: Step
    held: frozenset[NodeId] = frozenset()  # in a drag: only these and their arcs are drawn anew

    def matches(self, other: "Recipe") -> bool:
        same = self.scenery is other.scenery and self.trace is other.trace
        return (
            same
            and self.step is other.step
            and (self.frame, self.held) == (other.frame, other.held)
        )


class Shot(NamedTuple):
    recipe: Recipe
    picture: Picture
    rest: Picture | None = None  # in a drag, what holds still
    lifted: Picture | None = None  # and what moves, as it was at first
    seconds: float = 0.0  # that it took to make

    def layers(self) -> list[Layer]:
        if self.rest is None:
            return [Layer(self.picture)]
        return [Layer(self.rest), Layer(self.picture, still=False)]


class Arrival(Enum):
    """How the next picture takes the place of the one on show."""

    AT_ONCE = auto()
    AS_A_STEP = auto()
    GLIDING_IF_FAR = auto()
    GLIDING = auto()


class Seen(NamedTuple):
    shot: Shot
    placing: Placing


class Delivery(NamedTuple):
    shot: Shot
    motion: Transition | Glide | None = None
    pixels: Mapping[Picture, Pixels] = {}


def shot_of(recipe: Recipe, before: Shot | None) -> Shot:
    if before is not None and recipe.matches(before.recipe):
        return before
    started, (scenery, frame, trace, step, held) = time.perf_counter(), recipe
    if not (held and before and isinstance(scenery, GraphView)):
        picture = scenery.picture(frame, trace, step)
        return Shot(recipe, picture, seconds=time.perf_counter() - started)
    lifted, rest = (before.lifted, before.rest) if before.lifted else before.picture.split(held)
    return Shot(recipe, scenery.moved(lifted, frame, trace, step), rest, lifted)


def delivery_of(
    recipe: Recipe, before: Seen | None, arrival: Arrival, placing: Placing, surface: Surface | None
) -> Delivery:
    """With a `surface`, the pictures that hold still are painted too."""
    shot = shot_of(recipe, before.shot if before else None)
    motion = _motion(before, shot, arrival, placing) if before else None
    stills = [
        shot.rest or shot.picture,
        *([motion.stage] if isinstance(motion, Transition) else []),
    ]
    painted = {each: pixels_of(each, placing, surface) for each in {*stills}} if surface else {}
    return Delivery(shot, motion, painted)


def _motion(
    before: Seen, shot: Shot, arrival: Arrival, placing: Placing
) -> Transition | Glide | None:
    old, new, theme = before.shot.picture, shot.picture, shot.recipe.scenery.style.theme
    if arrival is Arrival.AT_ONCE or old is new or before.shot.rest is not None:
        return None
    if arrival is Arrival.AS_A_STEP:
        alike = before.shot.recipe[:2] == shot.recipe[:2]
        return Transition(old, new, shot.recipe.step, theme) if alike else None
    if old.discs and new.discs and (arrival is Arrival.GLIDING or _far_apart(old, new)):
        return Glide(old, before.placing, new, placing, theme)
    return None


def _far_apart(before: Picture, after: Picture) -> bool:
    """Or, in a sunflower, joined by other arcs."""
    shifts = (
        shape.centre / after.scale - before.shapes[node].centre / before.scale
        for node, shape in after.shapes.items()
        if node in before.shapes
    )
    regrown = after.key is not None and before.curves.keys() != after.curves.keys()
    return regrown or any(abs(shift) > _WORTH_GLIDING for shift in shifts)

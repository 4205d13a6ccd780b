"""The animation from one step to the next, as layers that a painter stacks.

The still parts are whole pictures that fade into each other, so a frame costs two blits and the
few arcs that are growing, however large the graph is.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sunflower_core.model.identity import ArcId
from sunflower_core.trace.steps import Role, Step
from sunflower_figures.drawing.looks import role_line, tracing_colour
from sunflower_figures.drawing.picture import Picture, Says, Stroke
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import Theme

FADE_SECONDS = 0.3
_ARC_SECONDS = 0.36
_LONGEST_TRACING = 2.6
_GLANCE_SECONDS, _WORD_SECONDS = 0.4, 0.27  # about 220 words a minute; a sign counts as one


class Placing(NamedTuple):
    """Where a picture falls on a surface."""

    origin: complex = 0j
    zoom: float = 1.0

    def place(self, box: Box) -> Box:
        return box.scaled(self.zoom).moved(self.origin)

    def source_of(self, area: Box) -> Box:
        """The part of the picture that falls on this part of the surface."""
        return area.moved(-self.origin).scaled(1 / self.zoom)


class Layer(NamedTuple):
    picture: Picture
    opacity: float = 1.0
    still: bool = True  # it comes again and again, and covers what is below with its background
    circle: tuple[complex, float] | None = None  # only this part of it
    placing: Placing | None = None  # where that is not the usual one


def tracing_seconds(step: Step) -> float:
    return min(_LONGEST_TRACING, _ARC_SECONDS * (len(step.traced) + 0.5)) if step.traced else 0.0


def motion_seconds(step: Step) -> float:
    """How long the step takes to appear, at normal speed."""
    return tracing_seconds(step) + (2 if step.traced else 1.5) * FADE_SECONDS


def reading_seconds(step: Step) -> float:
    """How long the finished step stays on show during playback, at normal speed."""
    return _GLANCE_SECONDS + _WORD_SECONDS * len(step.caption.split())


def eased(share: float) -> float:
    share = min(1.0, max(0.0, share))
    return share * share * (3 - 2 * share)


class Transition:
    """Old marks fade, the step's arcs are traced one by one, and then the rest settles.

    A sunflower that has grown is revealed from its ring outwards.
    """

    def __init__(self, before: Picture, after: Picture, step: Step, theme: Theme) -> None:
        self._before, self._after, self._step = before, after, step
        strokes = {stroke.arc: stroke for stroke in after.strokes if stroke.mark}
        arcs = [after.graph.arc_id(arc) for arc in step.traced] if after.graph else []
        colour = tracing_colour(step)
        self.tracers = [_tracer(strokes[arc], colour, theme) for arc in arcs if arc in strokes]
        # The picture over which the arcs are traced.
        self.stage = _stage(before, after, arcs) if self.tracers else after

    def layers(self, progress: float) -> Iterator[Layer]:
        """The frame at `progress`, from 0 to 1."""
        before, after = self._before, self._after
        if before.front and after.front and before.front[1] < after.front[1]:
            radius = before.front[1] + (after.front[1] - before.front[1]) * min(1, 1.25 * progress)
            yield from (Layer(before), Layer(after, circle=(after.front[0], radius)))
            yield from _blend(None, after, 5 * progress - 4)
        elif not self.tracers:
            yield from _blend(before, after, progress)
        else:
            seconds, tracing = progress * motion_seconds(self._step), tracing_seconds(self._step)
            yield from _blend(before, self.stage, seconds / FADE_SECONDS)
            grown = (seconds - FADE_SECONDS) / tracing * len(self.tracers)
            yield Layer(self._growing(grown), still=False)
            yield from _blend(None, after, (seconds - tracing) / FADE_SECONDS - 1)

    def _growing(self, grown: float) -> Picture:
        strokes = [
            stroke._replace(curve=stroke.curve.until(min(1.0, grown - place)))
            for place, stroke in enumerate(self.tracers)
            if grown - place > 0.08
        ]
        done = {stroke.arc for stroke in self.tracers[: max(0, int(grown + 0.4))]}
        labels = [label for label in self._after.labels if label.owner in done]
        return Picture(strokes, (), labels, scale=self._after.scale)


def _tracer(stroke: Stroke, colour: int, theme: Theme) -> Stroke:
    role = Role.CRITICAL if stroke.line.name == Role.CRITICAL else Role.KEPT
    line = role_line(theme, role, colour)
    return stroke._replace(line=line._replace(head=stroke.line.head or line.head), glow=None)


def _stage(before: Picture, after: Picture, traced: list[ArcId]) -> Picture:
    """The new picture, but with the arcs that are about to change still as they were."""
    removed = (stroke.arc for stroke in after.strokes if stroke.line.name == Role.REMOVED)
    pending = {*traced, *removed}
    old = {each.arc: each._replace(glow=None) for each in before.strokes if each.arc in pending}
    kept = (old.get(each.arc) if each.arc in pending else each for each in after.strokes)
    known = {(label.says, label.owner): label for label in before.labels}
    labels = []
    for label in after.labels:
        earlier = known.get((label.says, label.owner))
        if label.says is Says.WEIGHT and label.owner in pending:
            labels += [earlier._replace(centre=label.centre)] if earlier else []
        elif earlier or label.says is not Says.VALUE:
            labels.append(label)
    return replace(after, strokes=[stroke for stroke in kept if stroke], labels=labels)


def _blend(below: Picture | None, above: Picture, share: float) -> Iterator[Layer]:
    if below is not None and share < 1:
        yield Layer(below)
    if share > 0:
        yield Layer(above, eased(share))

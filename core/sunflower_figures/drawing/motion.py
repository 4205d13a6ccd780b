"""The animation from one step to the next.

The still parts are whole pictures that fade into each other, so a frame costs two blits and the
few arcs that are growing, however large the graph is.
"""

from collections.abc import Callable

from PySide6.QtGui import QPainter

from sunflower_core.model.graph import Graph, Pair
from sunflower_core.trace.steps import Mark, Role, Step
from sunflower_figures.drawing.compose import marked_line, tracing_colour
from sunflower_figures.drawing.picture import Picture, Stroke
from sunflower_figures.drawing.theme import Theme
from sunflower_gui.painting.painter import paint

_FADE_SECONDS = 0.3
_ARC_SECONDS = 0.36
_LONGEST_TRACING = 2.6


def tracing_seconds(step: Step) -> float:
    return min(_LONGEST_TRACING, _ARC_SECONDS * (len(step.traced) + 0.5)) if step.traced else 0.0


def motion_seconds(step: Step) -> float:
    """How long the step takes to appear, at normal speed."""
    return tracing_seconds(step) + (2 if step.traced else 1.5) * _FADE_SECONDS


def reading_seconds(step: Step) -> float:
    """How long the finished step stays on show during playback, at normal speed."""
    return min(3.2, 0.15 + len(step.caption) / 75)


class Transition:
    """Old marks fade, the step's arcs are traced one by one, and then the rest settles."""

    def __init__(
        self, before: Picture, after: Picture, step: Step, theme: Theme, graph: Graph
    ) -> None:
        traced = list(map(graph.ends, step.traced))
        self._before, self._after, self._step = before, after, step
        strokes = {stroke.arc: stroke for stroke in after.strokes if stroke.mark}
        colour = tracing_colour(step)
        self._traced = [_tracer(strokes[arc], colour, theme) for arc in traced if arc in strokes]
        self._stage = _stage(before, after, traced) if self._traced else after

    def paint(
        self,
        painter: QPainter,
        progress: float,
        show: Callable[[Picture], None],
        zoom: float | None = None,
    ) -> None:
        """Paint the frame at `progress`, from 0 to 1, with `painter` set to scene units.

        `show` must cover the frame with a picture on its opaque background, at the painter's
        opacity. It is called with the same three pictures again and again, so it can cache them.
        """
        if not self._traced:
            _blend(painter, show, self._before, self._after, progress)
            return
        seconds, tracing = progress * motion_seconds(self._step), tracing_seconds(self._step)
        _blend(painter, show, self._before, self._stage, seconds / _FADE_SECONDS)
        grown = (seconds - _FADE_SECONDS) / tracing * len(self._traced)
        paint(painter, self._growing(grown), zoom)
        _blend(painter, show, None, self._after, (seconds - tracing) / _FADE_SECONDS - 1)

    def _growing(self, grown: float) -> Picture:
        strokes = [
            stroke._replace(curve=stroke.curve.until(min(1.0, grown - place)))
            for place, stroke in enumerate(self._traced)
            if grown - place > 0.08
        ]
        done = {stroke.arc for stroke in self._traced[: max(0, int(grown + 0.4))]}
        return Picture(strokes, (), [label for label in self._after.labels if label.owner in done])


def _tracer(stroke: Stroke, colour: int, theme: Theme) -> Stroke:
    role = Role.CRITICAL if stroke.line.name == Role.CRITICAL else Role.KEPT
    return stroke._replace(line=marked_line(theme, Mark(role, "", colour)), glow=None)


def _stage(before: Picture, after: Picture, traced: list[Pair]) -> Picture:
    """The new picture, but with the arcs that are about to change still as they were."""
    removed = (stroke.arc for stroke in after.strokes if stroke.line.name == Role.REMOVED)
    pending = {*traced, *removed}
    old = {
        stroke.arc: stroke._replace(glow=None) for stroke in before.strokes if stroke.arc in pending
    }
    strokes = [old.get(stroke.arc, stroke) for stroke in after.strokes]
    known = {label.owner: label for label in before.labels}
    labels = [
        known[label.owner]._replace(centre=label.centre) if label.owner in pending else label
        for label in after.labels
        if label.owner in known or not (label.outline or label.owner in pending)
    ]
    return Picture(strokes, after.discs, labels)


def _blend(
    painter: QPainter,
    show: Callable[[Picture], None],
    below: Picture | None,
    above: Picture,
    share: float,
) -> None:
    share = min(1.0, max(0.0, share))
    if below is not None and share < 1:
        show(below)
    if share > 0:
        painter.setOpacity(share * share * (3 - 2 * share))
        show(above)
        painter.setOpacity(1)

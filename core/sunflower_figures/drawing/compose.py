"""Deciding how each arc, node and number of a step looks."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from sunflower_core.model.graph import Pair
from sunflower_core.numbers.arithmetic import entry_number
from sunflower_core.numbers.number import Number
from sunflower_core.trace.steps import Kind, Mark, Role, Step, Trace
from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.labels import placed
from sunflower_figures.drawing.lettering import LABEL_SIZE, text_width
from sunflower_figures.drawing.picture import Disc, Label, Line, Picture, Stroke
from sunflower_figures.drawing.theme import INK, LIGHT, Theme, hue_of

PLAIN = Step(Kind.GRAPH, "The graph", "", focused=False)

_LAYERS = [
    "faded",
    "plain",
    Role.REMOVED,
    Role.NEAR,
    Role.PASSING,
    Role.NEAREST,
    Role.KEPT,
    Role.CRITICAL,
]
_MOST_LABELS = 160  # a graph with more is seen from too far away to read them


@dataclass(frozen=True)
class Style:
    theme: Theme = LIGHT
    all_weights: bool = False  # label unmarked arcs in a dense graph too
    labels: bool = True


def compose(
    geometry: Geometry, style: Style, trace: Trace | None = None, step: Step = PLAIN
) -> Picture:
    """The picture of one step of a trace, or with no trace, of the plain graph."""
    theme = style.theme
    unmarked = unmarked_line(theme, step.focused, geometry.dense)
    glowing = set(map(geometry.graph.ends, step.traced)) if step.kind != Kind.VALUE else set()
    glow = theme.tint(tracing_colour(step), 0.22)
    strokes = []
    for arc, curve in geometry.curves.items():
        mark = step.arcs.get(geometry.graph.arcs_between(*arc)[0])
        line = unmarked if mark is None else marked_line(theme, mark)
        strokes.append(Stroke(arc, curve, line, mark, glow if arc in glowing else None))
    # Labels of a sparse graph ignore the marks, so that they hold still from step to step.
    ink = np.array([1.0 if stroke.mark or not geometry.dense else 0.03 for stroke in strokes])
    strokes.sort(key=lambda stroke: _LAYERS.index(stroke.line.name))
    labels = []
    if style.labels:
        weights = _weights(geometry, style, trace, step, strokes)
        labels = placed(geometry, [*_values(geometry, theme, step), *weights], ink)
    return Picture(strokes, [_disc(geometry, theme, step, node) for node in geometry.nodes], labels)


def tracing_colour(step: Step) -> int:
    """The colour in which a step's arcs are traced: that of the ones which it brings in."""
    mark = step.newcomer or (step.arcs.get(step.traced[-1]) if step.traced else None)
    return INK if mark is None else hue_of(mark)


@cache
def unmarked_line(theme: Theme, faded: bool, dense: bool) -> Line:
    if faded:
        return Line("faded", theme.grey(0.1 if dense else 0.2), 1.0)
    return Line("plain", theme.grey(0.36), 1.0) if dense else Line("plain", theme.grey(0.62), 1.3)


@cache
def marked_line(theme: Theme, mark: Mark) -> Line:
    colour, dashes = theme.colour(hue_of(mark)), theme.dashes(hue_of(mark))
    match mark.role:
        case Role.CRITICAL:
            return Line(mark.role, colour, 4.0, dashes)
        case Role.KEPT | Role.NEAREST:
            return Line(mark.role, colour, 2.4, dashes)
        case Role.PASSING | Role.NEAR:
            return Line(mark.role, colour, 1.4, (3.0, 3.0))
        case Role.REMOVED:
            return Line(mark.role, theme.grey(0.55), 1.8, (1.2, 2.2))


def _disc(geometry: Geometry, theme: Theme, step: Step, node: int) -> Disc:
    shape, colour = geometry.nodes[node], step.nodes.get(node)
    if colour is None:
        return Disc(node, shape, theme.background, theme.grey(0.8), 1.4, theme.ink)
    return Disc(node, shape, theme.tint(colour), theme.colour(colour), 2.4, theme.ink, colour)


def _label(
    owner: Pair | int, number: Number, colour: str, fill: str, outline: str | None, bold: bool
) -> Label:
    text = str(number)
    padding = 6 + 3j if outline else 2 + 1j
    half_size = complex(text_width(text, LABEL_SIZE, bold), LABEL_SIZE) / 2 + padding
    return Label(owner, number, text, 0j, half_size, colour, fill, outline, bold)


def _values(geometry: Geometry, theme: Theme, step: Step) -> Iterator[Label]:
    if len(geometry.nodes) > _MOST_LABELS:
        return
    for node in geometry.nodes:
        if (value := step.values.get(node)) is not None:
            colour = step.nodes.get(node, INK if step.component is None else step.component)
            fill, outline = theme.tint(colour, 0.14), theme.tint(colour, 0.6)
            yield _label(node, value, theme.ink, fill, outline, True)


def _weights(
    geometry: Geometry, style: Style, trace: Trace | None, step: Step, strokes: list[Stroke]
) -> Iterator[Label]:
    theme = style.theme
    wanted = [stroke for stroke in reversed(strokes) if stroke.mark]
    if len(wanted) > _MOST_LABELS and not style.all_weights:
        return
    if style.all_weights or not geometry.dense:
        wanted += [stroke for stroke in strokes if not stroke.mark]
    for arc, _, line, mark, _ in wanted:
        if mark is None:
            colour = theme.grey(0.38 if step.focused else 0.85)
        else:
            colour = line.colour if mark.role is Role.REMOVED else theme.text_colour(hue_of(mark))
        number = (
            trace.weight(geometry.graph.arcs_between(*arc)[0], step.normalised)
            if trace
            else entry_number(geometry.graph, *arc)
        )
        bold = mark is not None and mark.role in (Role.CRITICAL, Role.KEPT)
        yield _label(arc, number, colour, theme.background, None, bold)

"""How what a step says is shown: the lines of arcs, and the labels of names and numbers."""

import cmath
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sunflower_core.model.graph import Graph
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.trace.steps import Kind, Mark, Role, Step, Trace
from sunflower_figures.drawing.lettering import (
    LABEL_SIZE,
    Measure,
    safe_width,
    shown_name,
    size_of,
    wrapped_name,
)
from sunflower_figures.drawing.picture import Label, Line, Says, Stroke
from sunflower_figures.drawing.shapes import Curve
from sunflower_figures.drawing.theme import INK, LIGHT, Theme, group_hue, hue_of

PLAIN = Step(Kind.GRAPH, "The graph", "", focused=False)
CHOSEN = Role.CRITICAL, Role.KEPT
# From the bottom up.
LAYERS = [
    "faded",
    "plain",
    Role.REMOVED,
    Role.NEAR,
    Role.PASSING,
    "tree",
    Role.NEAREST,
    *CHOSEN[::-1],
]

BEADS_AT = 0.3  # of the arc, from its tail
_MOST_BEADS = 4  # more tokens are shown as a number
_BAR, _BAR_PITCH = 2 + 8j, 6.0  # half the size of a token on a level arc


class PictureStyle(NamedTuple):
    theme: Theme = LIGHT
    all_weights: bool = False  # label unmarked arcs in a dense graph too
    measure: Measure = safe_width


def tracing_colour(step: Step) -> int:
    """The colour in which a step's arcs are traced: that of the ones which it brings in."""
    mark = step.newcomer or (step.arcs.get(step.traced[-1]) if step.traced else None)
    return INK if mark is None else hue_of(mark)


def arrowed(name: str, colour: str, width: float, dashes: tuple[float, ...] = ()) -> Line:
    return Line(name, colour, width, dashes, 8 + 2.1 * width)


@cache
def unmarked_line(theme: Theme, faded: bool, dense: bool) -> Line:
    if faded:
        return arrowed("faded", theme.grey(0.1 if dense else 0.2), 1.0)
    return arrowed("plain", theme.grey(0.36 if dense else 0.62), 1.0 if dense else 1.3)


@cache
def role_line(theme: Theme, role: Role, hue: int) -> Line:
    colour, dashes = theme.colour(hue), theme.dashes(hue)
    match role:
        case Role.CRITICAL:
            return arrowed(role, colour, 4.0, dashes)
        case Role.KEPT | Role.NEAREST:
            return arrowed(role, colour, 2.4, dashes)
        case Role.PASSING | Role.NEAR:
            return arrowed(role, colour, 1.4, (3.0, 3.0))
        case Role.REMOVED:
            return arrowed(role, theme.grey(0.55), 1.8, (1.2, 2.2))


class Stylist:
    """Dresses the nodes and arcs of one graph for one step."""

    def __init__(self, graph: Graph, style: PictureStyle, trace: Trace | None, step: Step) -> None:
        self.graph, self.theme, self.step = graph, style.theme, step
        self.all_weights, self._measure, self._trace = style.all_weights, style.measure, trace
        self._glowing = set(step.traced) if step.kind is not Kind.VALUE else set()
        self._glow = self.theme.tint(tracing_colour(step), 0.22)

    def marked_line(self, mark: Mark) -> Line:
        return role_line(self.theme, mark.role, hue_of(mark))

    def stroke(self, arc: int, curve: Curve, line: Line, mark: Mark | None) -> Stroke:
        graph, glow = self.graph, self.glow_of(arc)
        ends = tuple(map(graph.node_id, graph.ends(arc)))
        return Stroke(curve, line, graph.arc_id(arc), ends, mark, glow)

    def glow_of(self, arc: int) -> str | None:
        return self._glow if arc in self._glowing else None

    def hue_at(self, node: int) -> int | None:
        group = self.step.nodes.get(node)
        return None if group is None else group_hue(group)

    def name(self, node: int, bold: bool = False, whole: bool = True) -> Label:
        theme, text = self.theme, (wrapped_name if whole else shown_name)(self.graph.names[node])
        half_size = size_of(text, LABEL_SIZE, bold, self._measure) / 2 + 1 + 1j
        owner = self.graph.node_id(node)
        return Label(Says.NAME, owner, text, half_size, theme.ink, theme.background, bold=bold)

    def value(self, node: int, value: Number) -> Label:
        theme, step, text, hue = self.theme, self.step, str(value), self.hue_at(node)
        if hue is None:
            hue = step.group
        looks = theme.ink, theme.tint(hue, 0.14), theme.tint(hue, 0.6), True
        half_size = self._half_size(text, True) + 6 + 3j
        return Label(Says.VALUE, self.graph.node_id(node), text, half_size, *looks, value)

    def weight(self, arc: int, stroke: Stroke) -> Label:
        theme, step, mark, trace = self.theme, self.step, stroke.mark, self._trace
        if stroke.line.name == "faded":
            colour = theme.grey(0.38)
        elif mark is None or stroke.line.name == "tree":
            colour = theme.grey(0.85 if mark is None else 0.62)
        else:
            colour = (
                stroke.line.colour if mark.role is Role.REMOVED else theme.text_colour(hue_of(mark))
            )
        number = trace.weight(arc, step.normalised) if trace else weight_number(self.graph, arc)
        text, bold = str(number), stroke.line.name in CHOSEN
        if step.arc_texts is not None and arc in step.arc_texts:
            text = step.arc_texts[arc]
        half_size = self._half_size(text, bold) + 2 + 1j
        return Label(
            Says.WEIGHT, stroke.arc, text, half_size, colour, theme.background, None, bold, number
        )

    def tokens(self, arc: int, stroke: Stroke) -> Iterator[Label]:
        """Yield a bar across the arc for each token, or a square tag with their number."""
        count, curve, theme = self.graph.tokens_on(arc), stroke.curve, self.theme
        if self.graph.tokens is None or not count:
            return
        fill = theme.grey(0.3) if stroke.line.name == "faded" else theme.ink
        centre, ahead = curve.at(BEADS_AT), curve.at(BEADS_AT + 0.01) - curve.at(BEADS_AT - 0.01)
        bead = Label(Says.TOKENS, stroke.arc, "", _BAR, theme.background, fill, theme.background)
        if count > _MOST_BEADS:
            half_size = self._half_size(str(count), True) + 4 + 1.5j
            yield bead._replace(text=str(count), half_size=half_size, bold=True, centre=centre)
        else:
            pitch = _BAR_PITCH * ahead / (abs(ahead) or 1)
            bead = bead._replace(angle=cmath.phase(pitch))
            for k in range(count):
                yield bead._replace(centre=centre + pitch * (k - (count - 1) / 2))

    def heading(self, text: str) -> Label:
        half_size = self._half_size(text, True) + 2 + 1j
        return Label(
            Says.HEADING, None, text, half_size, self.theme.ink, self.theme.background, bold=True
        )

    def _half_size(self, text: str, bold: bool) -> complex:
        return complex(self._measure(text, LABEL_SIZE, bold), LABEL_SIZE) / 2

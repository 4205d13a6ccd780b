"""One picture as TikZ commands. Arcs and labels hang on named nodes, and follow if one moves."""

import cmath
import math
import re
from collections.abc import Iterator

from sunflower_core.notation.entries import shown_latex
from sunflower_core.notation.latex_text import can_typeset, latex_name, one_line
from sunflower_core.trace.steps import Role
from sunflower_figures.drawing.compose import tracing_colour
from sunflower_figures.drawing.picture import Disc, Label, Picture, Stroke
from sunflower_figures.drawing.shapes import NODE_RADIUS, Curve
from sunflower_figures.drawing.theme import COLOURS, INK, hue_of
from sunflower_figures.latex.tikz_styles import POINTS_PER_UNIT, Styles, points
from sunflower_figures.sheets.content import Panel
from sunflower_gui.painting.painter import GLOW_WIDTH

CENTIMETRES_PER_UNIT = POINTS_PER_UNIT * 2.54 / 72.27

_FRACTION, _SLASHED = re.compile(r"\\frac\{(.*)\}\{(\d+)\}"), r"\1/\2"
_PLACES = [k / 20 for k in range(21)]


def coordinate(point: complex) -> str:
    """In centimetres, with y upwards."""
    x, y = (round(part * CENTIMETRES_PER_UNIT, 2) + 0.0 for part in (point.real, -point.imag))
    return f"({x:g},{y:g})"


class GraphCommands:
    def __init__(
        self, panel: Panel, origin: complex, styles: Styles, prefix: str, stacked: bool
    ) -> None:
        """Fractions are `stacked`, or in a figure that will shrink, written larger as 1/2."""
        self._frame, self._stacked = panel.frame, stacked
        self._picture: Picture = panel.picture
        self._step, self._origin, self._styles, self._prefix = panel.step, origin, styles, prefix
        self._shapes = {disc.node: disc.shape for disc in self._picture.discs}
        self._labels = {label.owner: label for label in self._picture.labels}

    def lines(self) -> Iterator[str]:
        picture = self._picture
        yield "% Nodes"
        yield from map(self._node, picture.discs)
        yield "% Arcs and their weights. TikZ would make room for their control points, so this"
        yield "% rectangle sets the size instead."
        corners = self._frame.topLeft(), self._frame.bottomRight()
        first, last = (coordinate(self._origin + complex(each.x(), each.y())) for each in corners)
        yield rf"\path {first} rectangle {last};"
        yield r"\begin{scope}[overlay]"
        yield from (f"  {self._glow(each, each.glow)}" for each in picture.strokes if each.glow)
        yield from (f"  {self._arc(stroke)}" for stroke in picture.strokes)
        yield r"\end{scope}"
        values = [(node, label) for node, label in self._labels.items() if isinstance(node, int)]
        if values:
            yield "% Values"
        yield from (self._value(node, label) for node, label in values)

    def _formula(self, label: Label) -> str:
        text = shown_latex(label.number)
        stacked = self._stacked and r"\sqrt" not in text  # a stacked root outgrows its place
        return f"${text if stacked else _FRACTION.sub(_SLASHED, text)}$"

    def _name(self, node: int) -> str:
        return f"{self._prefix}{node + 1}"

    def _node(self, disc: Disc) -> str:
        styles, shape, number = self._styles, disc.shape, disc.colour_number
        keys = styles.style(
            "vertex", f"circle, draw, inner sep=0pt, minimum size={points(2 * NODE_RADIUS)}"
        )
        base = INK if number is None else number
        look = (
            f"{keys}, draw={styles.colour(disc.outline, base)}, "
            f"fill={styles.colour(disc.fill, base)}, line width={points(disc.width)}"
        )
        keys = styles.style("plain vertex" if number is None else f"vertex {_tag(number)}", look)
        if shape.stretch:
            wide = styles.style("wide", f"rectangle, rounded corners={points(NODE_RADIUS - 0.5)}")
            keys += f", {wide}, minimum width={points(2 * shape.half_size.real)}"
        place, text = coordinate(self._origin + shape.centre), latex_name(shape.text, disc.node)
        remark = "" if can_typeset(shape.text) else f" % {one_line(shape.text)}"
        return rf"\node[{keys}] ({self._name(disc.node)}) at {place} {{{text}}};{remark}"

    def _glow(self, stroke: Stroke, colour: str) -> str:
        shade = self._styles.colour(colour, tracing_colour(self._step))
        style = self._styles.style("glow", f"draw={shade}, line width={points(GLOW_WIDTH)}")
        return rf"\draw[{style}] {self._path(stroke, '')};"

    def _arc(self, stroke: Stroke) -> str:
        riders = ""
        if stroke.line.name == Role.REMOVED:
            cross = self._styles.style("struck", f"text={self._styles.colour(stroke.line.colour)}")
            riders += rf" node[{cross}] {{\Large$\times$}}"
        if label := self._labels.get(stroke.arc):
            riders += self._weight(stroke, label)
        return rf"\draw[{self._styles.line(stroke.line)}] {self._path(stroke, riders)};"

    def _weight(self, stroke: Stroke, label: Label) -> str:
        styles, number = self._styles, hue_of(stroke.mark) if stroke.mark else INK
        base = styles.style(
            "weight",
            "inner sep=1pt, rounded corners=2pt, fill=white, fill opacity=0.8, text opacity=1",
        )
        if stroke.mark is None:
            name = f"{stroke.line.name} weight"
        else:
            name = (
                "removed weight" if stroke.mark.role is Role.REMOVED else f"weight {_tag(number)}"
            )
        style = styles.style(name, f"{base}, text={styles.text_colour(label.colour, number)}")
        place = min(_PLACES, key=lambda t: abs(stroke.curve.at(t) - label.centre))
        shift = coordinate(label.centre - stroke.curve.at(place))
        return f" node[{style}, pos={place:g}, shift={{{shift}}}] {{{self._formula(label)}}}"

    def _path(self, stroke: Stroke, riders: str) -> str:
        (tail, head), curve = stroke.arc, stroke.curve
        start, end = self._foot(tail, curve.start), self._foot(head, curve.end)
        if tail != head and _is_straight(curve):
            if not (self._shapes[tail].stretch or self._shapes[head].stretch):
                start, end = f"({self._name(tail)})", f"({self._name(head)})"
            return f"{start} --{riders} {end}"
        first, second = _polar(curve.first - curve.start), _polar(curve.second - curve.end)
        return f"{start} .. controls +{first} and +{second} ..{riders} {end}"

    def _foot(self, node: int, point: complex) -> str:
        shape, name = self._shapes[node], self._name(node)
        if shape.stretch:  # TikZ would end the arc on the rectangle, short of a rounded corner
            return f"([shift={{{coordinate(point - shape.centre)}}}]{name}.center)"
        return f"({name}.{_degrees(point - shape.centre)})"

    def _value(self, node: int, label: Label) -> str:
        styles, step = self._styles, self._step
        number = step.nodes.get(node, INK if step.component is None else step.component)
        base = styles.style(
            "value", "draw, rounded corners=3pt, inner xsep=3.5pt, inner ysep=1.5pt"
        )
        outline, fill = styles.colour(label.outline or label.fill, number), label.fill
        look = f"{base}, draw={outline}, fill={styles.colour(fill, number)}"
        shift = coordinate(label.centre - self._shapes[node].centre)
        keys = f"{styles.style(f'value {_tag(number)}', look)}, shift={{{shift}}}"
        # The box has room for one line, and a stacked fraction would reach the node.
        formula = _FRACTION.sub(_SLASHED, self._formula(label))
        return rf"\node[{keys}] at ({self._name(node)}) {{{formula}}};"


def _tag(number: int) -> str:
    return "ink" if number == INK else str(number % COLOURS + 1)


def _is_straight(curve: Curve) -> bool:
    return abs(curve.at(0.5) - (curve.start + curve.end) / 2) < 0.5


def _degrees(direction: complex) -> int:
    return round(-math.degrees(cmath.phase(direction))) % 360


def _polar(offset: complex) -> str:
    return f"({_degrees(offset)}:{abs(offset) * CENTIMETRES_PER_UNIT:.2f})"

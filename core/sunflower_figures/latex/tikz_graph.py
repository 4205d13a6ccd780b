"""One picture as TikZ commands. Arcs and labels hang on named nodes, and follow if one moves."""

import cmath
import math
import re
from collections.abc import Iterator

from sunflower_core.model.identity import Item, NodeId
from sunflower_core.notation.entries import shown_latex
from sunflower_core.notation.latex_formulas import latex_caption
from sunflower_core.notation.latex_text import can_typeset, latex_name, latex_text, one_line
from sunflower_core.trace.steps import Role, Step
from sunflower_figures.drawing.looks import PLAIN, tracing_colour
from sunflower_figures.drawing.picture import GLOW_WIDTH, Bundle, Disc, Label, Picture, Says, Stroke
from sunflower_figures.drawing.shapes import NODE_RADIUS, Box, Curve
from sunflower_figures.drawing.theme import COLOURS, INK, group_hue, hue_of
from sunflower_figures.latex.tikz_styles import POINTS_PER_UNIT, Styles, points

CENTIMETRES_PER_UNIT = POINTS_PER_UNIT * 2.54 / 72.27

_FRACTION, _SLASHED = re.compile(r"\\frac\{(.*)\}\{(\d+)\}"), r"\1/\2"
_PLACES = [k / 20 for k in range(21)]


def coordinate(point: complex) -> str:
    """In centimetres, with y upwards."""
    x, y = (round(part * CENTIMETRES_PER_UNIT, 2) + 0.0 for part in (point.real, -point.imag))
    return f"({x:g},{y:g})"


def _name_lines(text: str, node: int, align: int = 0) -> str:
    """Write a node's name, as a table of one column if it has several lines."""
    *lines, last = text.split("\n")
    if not lines:
        return latex_name(last, node)
    rows = r"\\".join(f"{{{latex_text(line)}}}" for line in [*lines, last])
    return rf"\begin{{tabular}}{{@{{}}{'lcr'[align + 1]}@{{}}}}{rows}\end{{tabular}}"


class GraphCommands:
    def __init__(
        self,
        picture: Picture,
        origin: complex,
        styles: Styles,
        prefix: str,
        stacked: bool = False,
        step: Step = PLAIN,
    ) -> None:
        """Fractions are `stacked`, or in a figure that will shrink, written larger as 1/2."""
        self._picture, self._stacked = picture, stacked
        self._step, self._origin, self._styles, self._prefix = step, origin, styles, prefix
        self._shapes = self._picture.shapes
        self._weights = {x.owner: x for x in self._picture.labels if x.says is Says.WEIGHT}

    def lines(self, frame: Box | None = None) -> Iterator[str]:
        """Write the picture. It takes the room of its `frame`, if it has one."""
        picture = self._picture
        yield from map(self._bundle, picture.bundles)
        yield "% Nodes"
        yield from map(self._node, picture.discs)
        if frame is not None:
            yield "% TikZ would make room for the arcs' control points, so this sets the size."
            first, last = (coordinate(self._origin + each) for each in frame)
            yield rf"\path {first} rectangle {last};"
        yield "% Arcs and their weights"
        yield r"\begin{scope}[overlay]"
        strokes = list(map(self._between_rims, picture.strokes))
        yield from (f"  {self._glow(each, each.glow)}" for each in strokes if each.glow)
        yield from (f"  {self._arc(stroke)}" for stroke in strokes)
        yield r"\end{scope}"
        for says, command in (
            (Says.TOKENS, self._bead),
            (Says.NAME, self._name_beside),
            (Says.HEADING, self._name_beside),
            (Says.VALUE, self._value),
        ):
            if labels := [label for label in picture.labels if label.says is says]:
                yield f"% {says.capitalize().removesuffix('s')}s"
                yield from map(command, labels)

    def _between_rims(self, stroke: Stroke) -> Stroke:
        """Cut off what a node covers in the picture, since here the arcs lie over the nodes."""
        curve = stroke.curve
        for node in stroke.ends:
            curve, shape = Curve(curve[::-1]), self._shapes.get(node)
            if shape is not None and shape.distance(curve[-1]) < -1:
                curve = curve.shortened(shape.radius - abs(curve[-1] - shape.centre))
        return stroke._replace(curve=curve)

    def _bundle(self, bundle: Bundle) -> str:
        """Only a ring is bundled here, and its nodes are too close to tell apart."""
        points_on_it = bundle.points[:: 1 + len(bundle.points) // 200, 0]
        corners = " -- ".join(coordinate(self._origin + point) for point in points_on_it)
        keys = f"draw={self._styles.colour(bundle.colour)}, line width={points(bundle.width)}"
        return rf"\draw[{keys}] {corners} -- cycle;"

    def _bead(self, label: Label) -> str:
        width, height = points(2 * label.half_size.real - 1), points(2 * label.half_size.imag - 1)
        keys = f"inner sep={1 if label.text else 0}pt, minimum width={width}"
        keys += f", minimum height={height}"
        keys += f", rotate={_degrees(cmath.rect(1, label.angle))}" if label.angle else ""
        keys += f", fill={self._styles.colour(label.fill)}, text=white"
        return rf"\node[{keys}] at {coordinate(self._origin + label.centre)} {{{label.text}}};"

    def _name_beside(self, label: Label) -> str:
        styles, turn = self._styles, cmath.rect(1, label.angle)
        keys = styles.style("beside", r"inner sep=0.5pt, font=\small, text depth=0pt")
        keys += {-1: ", anchor=west", 0: "", 1: ", anchor=east"}[label.align]
        keys += f", rotate={_degrees(turn)}" if label.angle else ""
        keys += rf", font=\small\bfseries, text={styles.colour(label.colour)}" * label.bold
        foot = label.centre + label.align * label.half_size.real * turn
        if not isinstance(label.owner, NodeId):
            place = coordinate(self._origin + foot)
            return rf"\node[{keys}] at {place} {{{latex_caption(label.text)}}};"
        shift = coordinate(foot - self._shapes[label.owner].centre)
        text = _name_lines(label.text, self._number(label.owner), label.align)
        return (
            rf"\node[{keys}] at ([shift={{{shift}}}]{self._name(label.owner)}.center) {{{text}}};"
        )

    def _number(self, item: Item) -> int:
        assert self._picture.graph is not None
        return self._picture.graph.number_of(item) or 0

    def _formula(self, label: Label) -> str:
        assert label.number is not None
        text = shown_latex(label.number)
        stacked = self._stacked and r"\sqrt" not in text  # a stacked root outgrows its place
        return f"${text if stacked else _FRACTION.sub(_SLASHED, text)}$"

    def _name(self, node: NodeId) -> str:
        return f"{self._prefix}{self._number(node) + 1}"

    def _node(self, disc: Disc) -> str:
        styles, shape, number = self._styles, disc.shape, disc.hue
        if not shape.text:
            dot = styles.style("dot", "circle, inner sep=0pt")
            keys = (
                f"{dot}, minimum size={points(2 * shape.radius)}, fill={styles.colour(disc.fill)}"
            )
            if disc.critical:
                keys += f", draw={styles.colour(disc.outline)}, line width={points(disc.width)}"
            place = coordinate(self._origin + shape.centre)
            return rf"\node[{keys}] ({self._name(disc.node)}) at {place} {{}};"
        keys = styles.style(
            "vertex", f"circle, draw, inner sep=0pt, minimum size={points(2 * NODE_RADIUS)}"
        )
        base = INK if number is None else number
        if shape.radius != NODE_RADIUS:  # of several lines, or of a sunflower in its own colour
            keys += (
                f", minimum size={points(2 * shape.radius)}, text={styles.colour(disc.text_colour)}"
            )
        look = (
            f"{keys}, draw={styles.colour(disc.outline, base)}, "
            f"fill={styles.colour(disc.fill, base)}, line width={points(disc.width)}"
        )
        name = "plain vertex" if number is None else f"vertex {_tag(number)}"
        keys = styles.style(name, look) if shape.radius == NODE_RADIUS else look
        if shape.stretch:
            wide = styles.style("wide", f"rectangle, rounded corners={points(NODE_RADIUS - 0.5)}")
            keys += f", {wide}, minimum width={points(2 * shape.half_size.real)}"
            if shape.radius != NODE_RADIUS:
                keys += f", rounded corners={points(shape.radius - 0.5)}"
        place, text = (
            coordinate(self._origin + shape.centre),
            _name_lines(shape.text, self._number(disc.node)),
        )
        remark = "" if can_typeset(shape.text.replace("\n", " ")) else f" % {one_line(shape.text)}"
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
        if label := self._weights.get(stroke.arc):
            riders += self._weight(stroke, label)
        return rf"\draw[{self._styles.line(stroke.line)}] {self._path(stroke, riders)};"

    def _weight(self, stroke: Stroke, label: Label) -> str:
        styles, number = self._styles, hue_of(stroke.mark) if stroke.mark else INK
        base = styles.style(
            "weight",
            "inner sep=1pt, rounded corners=2pt, fill=white, fill opacity=0.8, text opacity=1",
        )
        if stroke.mark is None or stroke.line.name == "tree":
            name = f"{stroke.line.name} weight"
        else:
            name = (
                "removed weight" if stroke.mark.role is Role.REMOVED else f"weight {_tag(number)}"
            )
        style = styles.style(name, f"{base}, text={styles.text_colour(label.colour, number)}")
        last = Curve(stroke.curve[-4:])  # what rides on a path rides on its last piece
        place = min(_PLACES, key=lambda t: abs(last.at(t) - label.centre))
        shift = coordinate(label.centre - last.at(place))
        return f" node[{style}, pos={place:g}, shift={{{shift}}}] {{{self._formula(label)}}}"

    def _path(self, stroke: Stroke, riders: str) -> str:
        if not stroke.ends or not all(end in self._shapes for end in stroke.ends):
            start, *rest = (coordinate(self._origin + point) for point in stroke.curve)
            if _is_straight(stroke.curve):
                return f"{start} --{riders} {rest[-1]}"
            pieces = zip(rest[::3], rest[1::3], rest[2::3], strict=True)
            return start + "".join(f" .. controls {a} and {b} .. {c}" for a, b, c in pieces)
        (tail, head), curve = stroke.ends, stroke.curve
        start, end = self._foot(tail, curve[0]), self._foot(head, curve[-1])
        if tail != head and _is_straight(curve):
            if not (self._shapes[tail].stretch or self._shapes[head].stretch):
                start, end = f"({self._name(tail)})", f"({self._name(head)})"
            return f"{start} --{riders} {end}"
        path = start
        for place in range(0, len(curve) - 1, 3):
            a, b, c, d = curve[place : place + 4]
            stop = (
                f"{riders} {end}" if place + 4 == len(curve) else f" {coordinate(self._origin + d)}"
            )
            path += f" .. controls +{_polar(b - a)} and +{_polar(c - d)} ..{stop}"
        return path

    def _foot(self, node: NodeId, point: complex) -> str:
        shape, name = self._shapes[node], self._name(node)
        if shape.distance(point) < -1:
            return f"({name}.center)"
        if shape.stretch:  # TikZ would end the arc on the rectangle, short of a rounded corner
            return f"([shift={{{coordinate(point - shape.centre)}}}]{name}.center)"
        return f"({name}.{_degrees(point - shape.centre)})"

    def _value(self, label: Label) -> str:
        styles, step, node = self._styles, self._step, label.owner
        assert isinstance(node, NodeId)
        number = group_hue(step.nodes.get(self._number(node), step.group))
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
    chord = Curve.line(curve[0], curve[-1])
    return len(curve) == 4 and all(abs(curve.at(t) - chord.at(t)) < 0.5 for t in (0.25, 0.5, 0.75))


def _degrees(direction: complex) -> int:
    return round(-math.degrees(cmath.phase(direction))) % 360


def _polar(offset: complex) -> str:
    return f"({_degrees(offset)}:{abs(offset) * CENTIMETRES_PER_UNIT:.2f})"

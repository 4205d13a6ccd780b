"""The Cone view: the eigenvectors in the plane, inside the polygon of A⊗x ≤ μ⊗x."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from sunflower_core.analysis.eigencone import Combination
from sunflower_core.analysis.plane import Hull, Orbit, Window, path_between, point_of
from sunflower_core.formulas import Caption, Formula, Name, maths, say, separated
from sunflower_core.model.graph import Floats
from sunflower_core.numbers.phrases import equals
from sunflower_core.plurals import counted
from sunflower_figures.charts.pen import Pen, dot, rule, sample
from sunflower_figures.drawing.captions import broken
from sunflower_figures.drawing.lettering import shown_name
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.plots.axes import (
    BELOW,
    BESIDE,
    BEYOND,
    SIZE,
    Axes,
    arrowhead,
    round_ticks,
    stroke,
    widest,
)
from sunflower_figures.plots.cone_scene import ConeScene
from sunflower_figures.plots.labels import Labeller
from sunflower_figures.request import FigureRequest, Spot, ViewFigure
from sunflower_figures.sheets.blocks import (
    Block,
    Part,
    Patch,
    Tag,
    abreast,
    line_of,
    stacked,
)

_PAGE, _SMALLEST, _LARGEST = 540 + 540j, 330 + 350j, 1000.0
_EDGE = BEYOND  # over and to the right of the plot
_WORDS = 52.0  # for the legend and a line under it
_NAME_SIZE, _DISC = 18, 7.0
_MOST_DRAWN_STEPS, _MOST_TERMS = 60, 4
_FILL = 0.27  # the grey of a cone that covers an area
_DASHED = (3.5, 2.5)


class ConePlot(NamedTuple):
    """What a pane needs to follow a drag. It is the value of the figure's first spot."""

    scene: ConeScene
    hull: Hull
    axes: Axes  # its places are the plane's points times the algebra's sign
    window: Window
    mix: Combination | None


class ConeState(NamedTuple):
    """What a pane gives as the request's result: the last scene, and the mix that is on show."""

    scene: ConeScene | None = None
    mix: Combination | None = None
    window: Window | None = None  # which must hold still, under a drag
    on_cone: bool = False  # the point stands for the mix below it, though it was rounded


def cone_figure(request: FigureRequest) -> ViewFigure:
    """Draw the eigencone at three nodes, with a mix of the basis or the orbit of a `point`."""
    state = request.result if isinstance(request.result, ConeState) else ConeState()
    scene, space, axes = state.scene, request.space, request.option("axes")
    if scene is None or scene.space is not space or scene.axes != axes:
        scene = ConeScene(space, axes)
    return _Drawing(request, scene).figure(request.option("point"), state)


class _Drawing:
    def __init__(self, request: FigureRequest, scene: ConeScene) -> None:
        self._scene, self._space = scene, scene.space
        self._pen, self._theme = Pen(request.theme, request.measure), request.theme
        self._sign = scene.space.graph.algebra.sign
        room = request.room or _PAGE
        height = min(
            max(room.imag, _SMALLEST.imag), _LARGEST, 1.35 * max(room.real, _SMALLEST.real)
        )
        self._size = complex(min(max(room.real, _SMALLEST.real), 1.5 * height), height)
        self._in_pane = request.room is not None

    def figure(self, typed: str | None, state: ConeState) -> ViewFigure:
        scene, pen, orbit = self._scene, self._pen, None
        mix = state.mix if state.mix and state.mix.space is self._space else None
        self._lay_out([], state.window)
        if typed and mix is None:
            entries = scene.read_point(typed)
            logs = np.array([entry.log for entry in entries])
            if state.on_cone or self._hull.holds(point_of(logs)):
                mix = scene.mix_below(entries)
                seen = [mix.vector.logs[scene.nodes]]
            else:
                orbit = scene.orbit_from(logs)
                seen = orbit.entries[: 4 if orbit.period is None else _MOST_DRAWN_STEPS]
            self._lay_out([point_of(x) for x in seen if np.isfinite(x).all()], state.window)
        parts = [*self._grid(), *self._polygon(), *self._cone(), *self._frame()]
        status, legend = self._fate(orbit) if orbit else "", self._legend()
        parts += self._orbit(orbit) if orbit else ()
        spots = [Spot(Box(), value=ConePlot(scene, self._hull, self._axes, self._window, mix))]
        parts += self._basis(spots)
        if orbit:
            parts += self._dragged(orbit.entries[0], maths("x"), self._theme.accent)
        elif mix and mix.vector.logs[scene.nodes].max() > -math.inf:
            parts += self._dragged(mix.vector.logs[scene.nodes], maths("x"), self._theme.ink)
            status = say("$x = {}$", _mix_formula(mix))
        elif self._in_pane:
            status = "Drag on the cone to mix the basis, or off it to see an orbit."
        width, colour = self._size.real, self._theme.ink if orbit or mix else pen.muted
        lines = broken(status, width - 8, SIZE - 1, False, pen.measure)
        words = stacked((line_of(*x, colour, False, True, pen.measure) for x in lines), 0, True)
        plot = Block(width, self._axes.box.high.imag + BELOW, parts)
        block = stacked([plot, legend, words], 2, centred=True)
        block = block._replace(height=max(block.height, self._size.imag * self._in_pane))
        title = say("The eigenvectors for ${}$", self._eigenvalue())
        return ViewFigure(block, title, list(self._remarks()), list(self._notes()), spots)

    def _lay_out(self, also: Sequence[complex], held: Window | None) -> None:
        """Choose the window and the axes, to one scale in both directions."""
        left, bottom = BESIDE + 26, self._size.imag - BELOW - _WORDS
        for _ in range(2):  # the upright axis's numbers need room, which moves them
            box = Box(complex(left, _EDGE / 2), complex(self._size.real - _EDGE, bottom))
            self._window: Window = held or self._scene.window(box.size, also)
            low, high = (
                self._sign * x for x in (self._window.low, self._window.high)[:: self._sign]
            )
            scalars, span = self._space.scalars, max((high - low).real, (high - low).imag)
            self._up = round_ticks(low.imag, high.imag, box.size.imag / 44, scalars, span)
            self._across = round_ticks(low.real, high.real, box.size.real / 44, scalars, span)
            left = BESIDE + widest(self._pen, self._up)
        self._axes = Axes(box, low, high)
        self._hull = Hull(list(self._scene.generators.values()), self._window)
        self._labeller = Labeller(self._pen, box)

    def _at(self, point: complex) -> complex:
        return self._axes.on_page(self._sign * point)

    def _visible(self, start: complex, end: complex) -> tuple[complex, complex] | None:
        return self._axes.visible(self._sign * start, self._sign * end)

    def _point(self, entries: Floats) -> complex:
        return point_of(self._window.within_reach(entries))

    def _grid(self) -> Iterator[Part]:
        (low, high), faint = self._axes.box, self._theme.grey(0.06)
        for tick in self._across:
            x = self._axes.on_page(tick.place).real
            yield rule(complex(x, low.imag), complex(x, high.imag), faint, 0.8)
        for tick in self._up:
            y = self._axes.on_page(tick.place * 1j).imag
            yield rule(complex(low.real, y), complex(high.real, y), faint, 0.8)

    def _frame(self) -> Iterator[Part]:
        names, size = self._space.graph.names, self._axes.box.size
        room = (min(size.real, size.imag) - 50) / 2
        shown = (self._pen.shortened(shown_name(names[node]), room) for node in self._scene.nodes)
        first, *others = (maths("x({})", Name(name)) for name in shown)
        sign = " − " if self._space.graph.algebra.additive else "/"
        level, upright = (Caption(separated([other, first], sign)) for other in others)
        yield from self._axes.parts(self._pen, self._across, self._up, (level, upright))

    def _polygon(self) -> Iterator[Part]:
        corners = list(map(self._at, self._polygon_points()[:-1]))
        if len(corners) > 2:
            yield stroke(corners, self._theme.grey(0.1), 0, classes="polygon")
        inside = self._axes.box.grown(-0.01 - 0.01j)
        for start, end in pairwise([*corners, *corners[:1]]):
            if inside.holds((start + end) / 2):  # the frame is no side of it
                yield stroke([start, end], self._theme.grey(0.5), 1.1)
                self._labeller.avoid(start, end, 0.3)

    def _cone(self) -> Iterator[Part]:
        for cell in self._hull.cells:
            corners = list(map(self._at, cell))
            yield stroke(corners, self._theme.grey(_FILL), 0, classes="cone")
            yield stroke([*corners, corners[0]], self._theme.grey(_FILL), 1.0)  # hides the seams
            for corner in corners:
                self._labeller.avoid(corner, sum(corners) / len(corners), 0.3)
        for start, end in self._hull.stretches:
            if (ends := self._visible(start, end)) and not self._is_inner(*ends):
                yield stroke(ends, self._theme.ink, 3.2, classes="cone")
                self._labeller.avoid(*ends)

    def _is_inner(self, start: complex, end: complex) -> bool:
        """Tell whether a stretch on the page has the cone on both sides, from end to end."""
        aside = (end - start) / abs(end - start) * 1j if start != end else 0j
        beside = (start + (end - start) * k / 8 + s * aside for k in range(1, 8) for s in (1, -1))
        return all(self._hull.holds(self._sign * self._axes.place_at(each)) for each in beside)

    def _basis(self, spots: list[Spot]) -> list[Part]:
        """Draw a disc for each vector, or an arrow where the cone leaves the frame towards it."""
        groups: dict[tuple[int, int], list[tuple[int, complex, complex | None]]] = {}
        for k, entries in self._scene.generators.items():
            at, way = self._seat(entries)
            groups.setdefault((round(at.real), round(at.imag)), []).append((k, at, way))
        seats = [group[0][1] for group in groups.values()]
        self._labeller.avoid_dots(seats, _DISC + 1)
        middle, parts = sum(seats) / len(seats), list[Part]()
        for group in groups.values():
            (k, at, way), indices = group[0], [each[0] for each in group]
            hue = self._space.group(k)
            colour, names = (
                self._theme.colour(hue),
                separated(maths("x_{}", i + 1) for i in indices),
            )
            if way is None:
                parts.append(dot(at, _DISC + 1.5, self._theme.background))
                parts.append(dot(at, _DISC, colour)._replace(tag=Tag("vector")))
            else:
                parts.append(arrowhead(at + 5 * way, way, 21, colour)._replace(tag=Tag("vector")))
                at -= 8 * way
            text = Caption(names) if way is None else say("${}$ at $∞$", names)
            size, ink = _NAME_SIZE - 3 * (way is not None), self._theme.text_colour(hue)
            parts += self._labeller.place(at, text, size, ink, at - middle or 1 - 1j)
            tips = (f"Basis vector {i + 1}: {self._scene.vectors[i].text(8)}" for i in indices)
            spots.append(Spot(Box.at(at, 11 + 11j), tip="\n".join(tips), value=k))
        return parts

    def _seat(self, entries: Floats) -> tuple[complex, complex | None]:
        """Give a vector's point on the page; or where it leaves the frame, and which way."""
        at, window = self._at(self._point(entries)), self._window
        if self._axes.box.grown(0.5 + 0.5j).holds(at):
            return at, None
        near = self._hull.nearest((window.low + window.high) / 2)
        if not self._axes.box.holds(self._at(near)):
            near = (window.low + window.high) / 2
        path = path_between(np.array([0, near.real, near.imag]), window.within_reach(entries))
        shown = [ends for each in pairwise(path) if (ends := self._visible(*each))]
        start, end = next(
            (x for x in reversed(shown) if abs(x[1] - x[0]) > 0.01), (self._at(near), at)
        )
        way = (end - start) / abs(end - start)
        return self._axes.on_page(self._axes.place_at(end)), way

    def _orbit(self, orbit: Orbit) -> Iterator[Part]:
        colour, points = self._theme.accent, list(map(self._point, orbit.entries))
        for step, (start, end) in enumerate(pairwise(points[: _MOST_DRAWN_STEPS + 1])):
            ends = self._visible(start, end)
            if ends is None or (length := abs(ends[1] - ends[0])) < 1:
                continue
            (tail, tip), way = ends, (ends[1] - ends[0]) / length
            circling = orbit.arrival is not None and step >= orbit.arrival
            if circling and orbit.period == 2:  # there and back would hide each other
                tail, tip = tail + 3j * way, tip + 3j * way
            dashes = () if circling else _DASHED
            yield stroke([tail, tip - min(9, length) * way], colour, 1.7, dashes, "orbit")
            if length > 17:
                yield arrowhead(tip - 4 * way, way, 10, colour)
            self._labeller.avoid(tail, tip)
        for point in points[1 : _MOST_DRAWN_STEPS + 1]:
            if self._axes.box.holds(at := self._at(point)):
                yield dot(at, 4.6, self._theme.background)
                yield dot(at, 3.6, colour)

    def _dragged(self, entries: Floats, name: Formula, colour: str) -> Iterator[Part]:
        at = self._seat(entries)[0]
        yield dot(at, 7.5, self._theme.background)
        yield dot(at, 5.2, colour)._replace(rim=2.6, tag=Tag("point"))
        yield from self._labeller.place(at, Caption(name), _NAME_SIZE, colour, -1 - 1j)

    def _fate(self, orbit: Orbit) -> str:
        steps = len(orbit.entries) - 1
        if orbit.arrival is None:
            return say("The orbit of $x$ has not settled after {}.", counted(steps, "step"))
        after = f"after {counted(orbit.arrival, 'step')}" if orbit.arrival else "from the start"
        if orbit.period == 1:
            return say("The orbit of $x$ lands on an eigenvector {}.", after)
        return say("The orbit of $x$ circles with period {}, {}.", str(orbit.period), after)

    def _polygon_points(self) -> list[complex]:
        """List the polygon's corners and its middle, or nothing if there is no polygon."""
        bounds = self._scene.bounds
        corners = [] if bounds is None else self._window.polygon(bounds)
        return [*corners, sum(corners) / len(corners)] if corners else []

    def _legend(self) -> Block:
        theme, timed = self._theme, self._space.graph.tokens is not None
        left = maths("A({})⊗x", self._space.symbol) if timed else maths("A⊗x")
        right = maths("x") if timed else maths("{}⊗x", self._space.symbol)
        patch = Patch(-6j, 22 + 12j, theme.grey(0.1))
        marks: list[Part] = [stroke([1, 21], theme.ink, 3.2)]
        if self._hull.cells:
            marks = [
                patch._replace(colour=theme.grey(_FILL)),
                patch._replace(colour=theme.ink, rim=2),
            ]
        elif not self._hull.stretches:
            marks = [
                dot(14, 6, theme.colour(self._space.group(next(iter(self._scene.generators)))))
            ]
        equation, points = say("${} = {}$", left, right), self._polygon_points()
        inequality = say("${} {} {}$", left, "≤" if self._sign > 0 else "≥", right)
        entries = [(sample(*marks, width=22), equation)]
        if not all(map(self._hull.holds, points)):
            marks = [patch, patch._replace(colour=theme.grey(0.5), rim=1.0)]
            entries.append((sample(*marks, width=22), inequality))
        elif points:  # the polygon is the cone itself
            entries = [(entries[0][0], say("{}, here the same as {}", equation, inequality))]
        measure = self._pen.measure
        return abreast(
            (
                abreast([x, line_of(t, SIZE, theme.ink, False, False, measure)], 7)
                for x, t in entries
            ),
            26,
        )

    def _eigenvalue(self) -> Formula:
        return maths("{} {}", self._space.symbol, equals(self._space.eigenvalue).formula())

    def _remarks(self) -> Iterator[str]:
        graph = self._space.graph
        scale = "" if graph.algebra.additive else ", on logarithmic axes"
        yield f"A vector and its multiples are one point{scale}."
        if graph.node_count > 3:
            yield f"Of the {graph.node_count:,} entries of each vector, three are shown."
        if graph.tokens is not None:
            symbol = self._space.symbol
            yield say("In $A({0})$, each arc loses ${0}$ once for each of its tokens.", symbol)
        if any(np.isinf(each).any() for each in self._scene.generators.values()):
            yield "A vector with an entry that is the algebra's zero lies at infinity."

    def _notes(self) -> Iterator[str]:
        scene, count = self._scene, len(self._space.basis)
        if len(scene.vectors) < count:
            yield f"Of {count:,} basis vectors, this is the cone of the first {len(scene.vectors)}."
        if hidden := len(scene.vectors) - len(scene.generators):
            verb = "is" if hidden == 1 else "are"
            yield f"{counted(hidden, 'basis vector')} {verb} zero at all three nodes."


def _mix_formula(mix: Combination) -> Formula:
    sign = "⊗" if mix.space.graph.algebra.additive else " · "
    terms = []
    for k, coefficient in enumerate(mix.coefficients):
        if not coefficient.is_zero:
            factor = maths("({})", coefficient) if coefficient < 0 else coefficient
            plain = coefficient.scalar == mix.space.scalars.one
            terms.append(separated([factor] * (not plain) + [maths("x_{}", k + 1)], sign))
    return separated(terms[:_MOST_TERMS] + ["…"] * (len(terms) > _MOST_TERMS), " ⊕ ")

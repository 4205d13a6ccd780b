"""One sunflower, dressed for one step in one frame."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.sunflower import Method
from sunflower_core.trace.narrator import Narrator
from sunflower_core.trace.steps import Kind, Mark
from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.looks import LAYERS, Stylist
from sunflower_figures.drawing.picture import Bundle, Disc, Line, Picture, Stroke
from sunflower_figures.drawing.routing import routed
from sunflower_figures.drawing.shapes import Curve, NodeShape
from sunflower_figures.drawing.theme import SHADES, ink_on
from sunflower_figures.layout.flower import Flower
from sunflower_figures.views.bloom_labels import ALL_NAMES, HEADS, SOME_NAMES, VALUES, BloomLabels
from sunflower_figures.views.detail import Bundler, curves_of, detail_of
from sunflower_figures.views.scenery import Frame

# The steps in which colour shows the vector. In the others it shows the step's marks.
SHADED = Kind.GROW, Kind.VALUE, Kind.VERIFY, Kind.RESULT
_ARROWED_GAP = 24.0  # between two nodes of the ring
_MOST_CHORDS = 200  # arcs outside the sunflower that a step marks
_LEAST_DISC, _DISC = 12.5, 15.0  # the radius of a node with its name in it


class Plant:
    """A flower at its place in the scene, with what its pictures share."""

    def __init__(self, space: Eigenspace, component: int, flower: Flower, centre: complex) -> None:
        self.component, self.flower, self.centre = component, flower, centre
        self.narrator = Narrator(space, component)
        self.logs = self.narrator.sunflower.vector.logs[flower.nodes]
        self.parts: _Parts | None = None  # of its last picture

    def arcs_at(self, places: list[int]) -> list[int]:
        tails, heads = self.flower.nodes[places], self.flower.nodes[self.flower.parents[places]]
        return list(map(self.narrator.arc, zip(tails.tolist(), heads.tolist(), strict=True)))


class NodeLook(NamedTuple):
    """What decides how a flower's nodes are drawn and labelled."""

    crowd: float  # the nodes in view, as if the window had the size of a page
    disc: float | None  # the radius of a node with its name in it, or None for dots


def common_look(framed: Iterable[tuple[Plant, Frame]]) -> NodeLook:
    """Return the look that suits every one of some flowers that stand side by side."""
    looks = []
    for plant, frame in framed:
        window = frame.window and frame.window.scaled(1 / frame.scale).moved(-plant.centre)
        points = plant.flower.points
        seen = int(window.holds_each(points).sum()) if window else len(points)
        looks.append(_look(plant, frame, seen))
    discs = [look.disc or 0.0 for look in looks]
    return NodeLook(max(look.crowd for look in looks), min(discs) or None)


def _look(plant: Plant, frame: Frame, seen: int) -> NodeLook:
    size = frame.window.size if frame.window else (1 + 1j) * 1100 * frame.scale
    crowd = seen * max(1.0, (900_000 / (size.real * size.imag + 1)) ** 0.5)
    return NodeLook(crowd, _radius_with_name(plant, frame.scale))


def _radius_with_name(plant: Plant, scale: float) -> float | None:
    """If names fit inside. Beside a dot, a name such as 4 would be taken for a weight."""
    flower, names = plant.flower, plant.narrator.graph.names
    if len(flower.nodes) > VALUES or any(len(names[n]) > 2 for n in flower.nodes.tolist()):
        return None
    apart = np.abs(flower.points[:, None] - flower.points) * scale
    np.fill_diagonal(apart, math.inf)
    nearest = float(apart.min())
    if nearest < 2.6 * _LEAST_DISC:
        return None
    return round(min(_DISC, max(_LEAST_DISC, nearest / 3.1)), 1)


class _Parts:
    """What the steps share in one frame. Each step changes the looks of only a few places."""

    def __init__(self, plant: Plant, frame: Frame, setting: object) -> None:
        self.setting, flower, centre = setting, plant.flower, plant.centre * frame.scale
        window = frame.window and frame.window.moved(-centre)
        self.detail = detail = detail_of(flower, frame._replace(window=window))
        places = detail.single.tolist()
        self.arcs = dict(zip(places, plant.arcs_at(places), strict=True))
        curves = curves_of(flower, detail.single, frame.scale, centre)
        self.curves = dict(zip(places, curves, strict=True))
        self.bundler = Bundler(flower, detail.bundled, frame.scale, centre)
        self.strokes: dict[tuple[int, bool, Mark | None, str | None], Stroke] = {}
        self.discs: dict[tuple[int, bool, int | None], Disc] = {}
        self.shapes: dict[int, NodeShape] = {}
        self.geometry: Geometry | None = None  # the last


class Bloom:
    def __init__(
        self,
        plant: Plant,
        stylist: Stylist,
        frame: Frame,
        shades: NDArray[np.intp],
        look: NodeLook | None = None,
    ) -> None:
        """`shades` gives each place's colour, by its vector entry. `look` is that of the flowers
        beside it, if there are any."""
        self._plant, self._stylist, self._frame, self._shades = plant, stylist, frame, shades
        self._flower, self._step, self._theme = plant.flower, stylist.step, stylist.theme
        self._centre = plant.centre * frame.scale
        parts, setting = plant.parts, (frame, self._theme, look, id(shades))
        if parts is None or parts.setting != setting:
            plant.parts = parts = _Parts(plant, frame, setting)
        self._parts, self._detail = parts, parts.detail
        self._crowd, self._disc_radius = look or _look(plant, frame, self._detail.seen)
        self._shaded = self._step.kind in SHADED
        self._reach = math.inf if self._step.depth is None else self._step.depth
        self._places = self._detail.single[self._grown(self._detail.single)].tolist()

    def picture(self) -> Picture:
        stylist, flower, frame = self._stylist, self._flower, self._frame
        shapes = self._shapes()
        strokes = dict(self._strokes(shapes))
        chords = self._chords(strokes, shapes)
        bends: Mapping[int, float] = {}
        if chords:
            geometry = routed(stylist.graph, shapes, np.array(sorted(chords), np.int32), {})
            bends = geometry.bends
            for arc, mark in chords.items():
                strokes[arc] = stylist.stroke(
                    arc, geometry.curves[arc], stylist.marked_line(mark), mark
                )
        curves = {arc: stroke.curve for arc, stroke in strokes.items()}
        inward = dict.fromkeys(self._arcs[: flower.ring], -1.0 if flower.ring > 1 else 1.0)
        geometry = self._geometry(shapes, curves, {**bends, **inward})
        arcs, front = dict(zip(self._places, self._arcs, strict=True)), None
        if self._step.depth is not None:
            front = self._centre, flower.radii[self._step.depth] * frame.scale + 12
        return Picture(
            [
                *sorted(strokes.values(), key=lambda s: LAYERS.index(s.line.name)),
                *self._ring_arrows(),
            ],
            self._discs(shapes)[::-1],
            BloomLabels(
                flower,
                stylist,
                geometry,
                strokes,
                self._ink(strokes),
                arcs,
                self._crowd,
                self._ring_gap,
                frame.window,
            ).placed(),
            list(self._bundles()),
            stylist.graph,
            frame.scale,
            front=front,
        )

    @cached_property
    def _arcs(self) -> list[int]:
        return [self._parts.arcs[place] for place in self._places]

    def _ink(self, strokes: dict[int, Stroke]) -> dict[int, float]:
        """Say how much it matters that labels keep off each arc. In a crowd a tree's arc counts
        as it will when it is lit, so that the ring's labels hold still from step to step."""
        widths = {arc: stroke.line.width for arc, stroke in strokes.items()}
        if self._crowd > SOME_NAMES:
            trees = zip(self._places, self._arcs, self._widths(self._places).tolist(), strict=True)
            widths |= {arc: width for place, arc, width in trees if place >= self._flower.ring}
        return {arc: min(width / 2, 2.0) for arc, width in widths.items()}

    def _geometry(
        self, shapes: dict[int, NodeShape], curves: dict[int, Curve], bends: dict[int, float]
    ) -> Geometry:
        """Return the last step's if it is the same, as it knows its surroundings by now."""
        last = self._parts.geometry
        if last and (last.nodes, last.curves, last.bends) == (shapes, curves, bends):
            return last
        self._parts.geometry = made = Geometry(
            self._stylist.graph, shapes, curves, bends, self._centre
        )
        return made

    def _grown(self, places: NDArray[np.intp]) -> NDArray[np.bool_]:
        """While the trees grow, what is still to come is not there."""
        by_paths = self._plant.narrator.sunflower.method is Method.PATHS
        growing = by_paths and self._step.kind in (Kind.CIRCUIT, Kind.GROW)
        return self._flower.depths[places] <= (self._reach if growing else math.inf)

    @cached_property
    def _lit(self) -> list[bool]:
        """Whether the entry of each node on show is known by now."""
        if self._step.kind is Kind.VALUE and self._step.depth is None:
            return [node in self._step.values for node in self._flower.nodes[self._places].tolist()]
        lit: list[bool] = (
            self._shaded & (self._flower.depths[self._places] <= self._reach)
        ).tolist()
        return lit

    @cached_property
    def _ring_gap(self) -> float:
        flower = self._flower
        return math.tau * flower.radii[0] * self._frame.scale / flower.ring or math.inf

    def _shapes(self) -> dict[int, NodeShape]:
        flower, crowd = self._flower, self._crowd
        dot = float(
            np.interp(math.log(crowd + 1), np.log([25, 100, 400, 5000]), [6.5, 5, 3.2, 1.2])
        )
        on_ring = min(max(6.0, dot + 2.5), max(1.2, self._ring_gap / 4))
        places = np.union1d(self._places, flower.parents[self._places]).astype(np.intp)
        centres = (flower.points[places] * self._frame.scale + self._centre).tolist()
        if disc := self._disc_radius:
            names = (
                (node, self._stylist.graph.names[node]) for node in flower.nodes[places].tolist()
            )
            rows_inside = zip(names, centres, strict=True)
            return {node: NodeShape(at, 0.0, name, disc) for (node, name), at in rows_inside}
        radii = np.where(places < flower.ring, on_ring, dot).round(1).tolist()
        rows = zip(flower.nodes[places].tolist(), centres, radii, strict=True)
        known = self._parts.shapes
        return {
            node: known.get(node) or known.setdefault(node, NodeShape(centre, radius=radius))
            for node, centre, radius in rows
        }

    def _widths(self, places: NDArray[np.intp] | list[int]) -> NDArray[np.float64]:
        """They grow with the logarithm of the subtree behind."""
        crowd, known = math.log(self._crowd + 1), np.log([60, 1000, 20_000, 200_000])
        thinnest = np.interp(crowd, known, [1.7, 1.0, 0.6, 0.35])
        growth = np.interp(crowd, known, [0.5, 0.3, 0.2, 0.17])
        widths = np.minimum(thinnest + growth * np.log2(self._flower.sizes[places]), 4.0)
        return np.asarray((widths * 5).round() / 5)

    def _strokes(self, shapes: dict[int, NodeShape]) -> Iterator[tuple[int, Stroke]]:
        flower, stylist, narrator = self._flower, self._stylist, self._plant.narrator
        widths, known = self._widths(self._places).tolist(), self._parts.strokes
        for place, arc, lit, width in zip(self._places, self._arcs, self._lit, widths, strict=True):
            mark = None if self._shaded else self._step.arcs.get(arc)
            if stroke := known.get(look := (place, lit, mark, stylist.glow_of(arc))):
                yield arc, stroke
                continue
            curve = self._parts.curves[place]
            if place < flower.ring:
                mark = mark or narrator.circuit_mark
                line = stylist.marked_line(mark)
                line = self._on_ring(line)
            elif mark is not None and self._crowd <= ALL_NAMES:
                line = stylist.marked_line(mark)
                line = line._replace(head=0.75 * line.head)
            elif mark is not None:
                line = stylist.marked_line(mark)._replace(width=width, head=0.0)
            elif lit:
                mark, colour = narrator.tree_mark, self._theme.shade(self._shades[place])
                line = Line(
                    "tree", colour, width, head=(6.5 + 1.5 * width) * (self._crowd <= HEADS)
                )
            else:
                line = Line("faded", self._theme.grey(0.2), min(width, 1.4))
            if line.head:
                curve, line = self._pointed(
                    curve, line, shapes[int(flower.nodes[flower.parents[place]])]
                )
            yield arc, known.setdefault(look, stylist.stroke(arc, curve, line, mark))

    def _on_ring(self, line: Line) -> Line:
        if self._ring_gap >= _ARROWED_GAP:
            return line._replace(head=0.85 * line.head)
        return line._replace(width=min(line.width, 2.6), head=0.0)

    def _ring_arrows(self) -> Iterator[Stroke]:
        """Where the ring's arcs are too short for heads, a few beside it show the way round."""
        radius = self._flower.radii[0] * self._frame.scale + 9
        if self._ring_gap < _ARROWED_GAP and radius > 40:
            line = Line("plain", self._theme.colour(self._plant.narrator.group), 1.6, head=11.0)
            for out in np.exp(1j * math.tau * (np.arange(8) + 0.5) / 8).tolist():
                foot = self._centre + radius * out
                yield Stroke(Curve.line(foot - 13j * out, foot + 13j * out), line)

    def _pointed(self, curve: Curve, line: Line, head: NodeShape) -> tuple[Curve, Line]:
        """Ending at the rim with an arrowhead, if it is long enough for one."""
        length = abs(curve[1] - curve[0]) + abs(curve[-1] - curve[1])
        if line.name == "tree" and length < 2 * head.radius + 1.8 * line.head:
            return curve, line._replace(head=0.0)
        return curve.shortened(head.radius + 0.5), line._replace(head=min(line.head, 0.6 * length))

    def _chords(self, drawn: dict[int, Stroke], shapes: dict[int, NodeShape]) -> dict[int, Mark]:
        """What the step marks outside the sunflower."""
        step, graph = self._step, self._stylist.graph
        if step.kind in (*SHADED, Kind.SUNFLOWER) or self._crowd > SOME_NAMES:
            return {}
        arcs = list(islice(step.arcs, len(drawn) + _MOST_CHORDS + 1))
        chords = [a for a in arcs if a not in drawn and all(end in shapes for end in graph.ends(a))]
        return {arc: step.arcs[arc] for arc in chords} if len(chords) <= _MOST_CHORDS else {}

    def _discs(self, shapes: dict[int, NodeShape]) -> list[Disc]:
        nodes, known = self._flower.nodes[self._places].tolist(), self._parts.discs
        hues = [None] * len(nodes) if self._shaded else map(self._stylist.hue_at, nodes)
        return [
            known.get(look) or known.setdefault(look, self._disc(*look, shapes))
            for look in zip(self._places, self._lit, hues, strict=True)
        ]

    def _disc(self, place: int, lit: bool, hue: int | None, shapes: dict[int, NodeShape]) -> Disc:
        theme, node = self._theme, int(self._flower.nodes[place])
        on_ring = place < self._flower.ring
        hue = self._plant.narrator.group if on_ring and hue is None else hue
        if lit:
            fill = theme.shade(self._shades[place])
        else:
            fill = (
                theme.grey(0.14 if shapes[node].text else 0.4) if hue is None else theme.colour(hue)
            )
        shape, rim = shapes[node], (theme.background, 1.0 if self._crowd <= SOME_NAMES else 0.0)
        if on_ring and hue is not None:
            rim = theme.colour(hue), min(3.4, round(shape.radius / 3, 1))
        return Disc(
            self._stylist.graph.node_id(node), shape, fill, *rim, ink_on(fill), hue, on_ring
        )

    def _bundles(self) -> Iterator[Bundle]:
        flower, theme = self._flower, self._theme
        places = self._detail.bundled[self._grown(self._detail.bundled)]
        faint, ring = SHADES, SHADES + 1
        lit = (flower.depths[places] <= self._reach) & (
            self._shaded or self._step.kind is Kind.SUNFLOWER
        )
        colours = np.where(places < flower.ring, ring, np.where(lit, self._shades[places], faint))
        widths = np.where(places < flower.ring, 4, self._widths(places))

        @cache
        def pen(look: int) -> tuple[str, float]:
            fifths, colour = divmod(look, ring + 1)
            if colour == ring:
                return theme.colour(self._plant.narrator.group), 4.0
            return theme.grey(0.2) if colour == faint else theme.shade(colour), fifths / 5

        looks = (widths * 5).round().astype(np.intp) * (ring + 1) + colours
        return self._parts.bundler.bundles(places, looks, pen)

"""Finding room for labels: by their own arc or node, off all other nodes and off each other.

The method is greedy. Each label has a few dozen possible spots, ranked by the ink that they would
hide, and takes the best that is free. With none it is left out, so the most important go first.
"""

import cmath
import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sunflower_core.model.graph import Floats
from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.picture import Label, Says, Stroke
from sunflower_figures.drawing.room import InkMap, Obstacles, covers_of
from sunflower_figures.drawing.shapes import SAMPLES, Box, Points, distances_to, unit

# A weight's spots: along the outer side of its arc, along the inner one, and on the arc itself.
_SHARES = 0.5 + 0.055 * np.array([0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6, -7])
_ALONG, _SIDES = np.tile(_SHARES, 3), np.repeat([1, -1, 0], len(_SHARES))
_ON_THE_ARC = 9.0  # its cost
_AROUND = np.exp(
    1j * np.radians([-45, -135, 45, 135, -90, 90, 0, 180, -22, -68, -112, -158, 22, 68, 112, 158])
)
_AROUND = np.concatenate([_AROUND, np.exp(1j * np.radians([-10, 10, 170, -170]))])
_DOT_INK = 30.0
_GAP = 2 + 1j  # between two labels


class Wish(NamedTuple):
    """A label that awaits its place."""

    label: Label
    number: int  # of its node or arc
    place: float | None = None  # the share of its arc at which the user has put it
    ray: float = math.inf  # the cost of turning a name to point along the radius
    most_ink: float = math.inf  # that it may hide


class Placer:
    def __init__(
        self,
        geometry: Geometry,
        strokes: Mapping[int, Stroke],
        ink: Mapping[int, float],
        rivals: Collection[int],
        window: Box | None = None,
        present: Iterable[Label] = (),
    ) -> None:
        """`ink` says how much it matters that labels keep off an arc. The weight of one of the
        `rivals` must be nearer to its arc than to the others; any other weight, than to all."""
        self._geometry, self._strokes, self._ink = geometry, strokes, ink
        self._rivals = np.array([arc in rivals for arc in geometry.curves], bool)
        self._window, self._present = window, list(present)

    def placed(self, wishes: Sequence[Wish]) -> list[Label]:
        taken = Obstacles(self._window)
        for shape in self._geometry.nodes.values():
            taken.add(shape.centre, shape.half_size - (3 + 3j if shape.text else -1 - 1j))
        for label in self._present:
            taken.add_label(label)
        weights = [wish for wish in wishes if wish.label.says is Says.WEIGHT]
        others = [wish for wish in wishes if wish.label.says is not Says.WEIGHT]
        by_arcs, by_nodes = self._by_arcs(weights), self._by_nodes(others)
        labels = []
        for wish in wishes:
            if wish.label.says is Says.WEIGHT:
                found = self._weight(wish, *next(by_arcs), taken)
            else:
                found = self._beside_node(wish, *next(by_nodes), taken)
            if found is not None:
                taken.add_label(found)
                labels.append(found)
        return labels

    def _weight(self, wish: Wish, spots: Points, costs: Floats, taken: Obstacles) -> Label | None:
        geometry, half = self._geometry, wish.label.half_size
        row = geometry.rows[wish.number]
        own, near = geometry.samples[row], None
        head = self._strokes[wish.number].line.head
        shaft = own[: max(2, int((np.abs(own - own[-1]) > head).nonzero()[0].max(initial=0)) + 1)]
        for spot in spots[costs.argsort(kind="stable")].tolist():
            if not taken.free(spot, half + _GAP):
                continue
            if near is None:
                near = self._near(row, Box.around(spots).grown(1.2 * abs(half) * (1 + 1j) + 9 + 9j))
            distance = distances_to(shaft[None, :], spot)[0]
            if (distances_to(near, spot) > 1.25 * distance + 3).all():
                return wish.label._replace(centre=spot)
        return None

    def _near(self, row: int, box: Box) -> Points:
        """The arcs that a weight within the box could be taken to belong to."""
        left, top, right, bottom = self._extents
        near = (right > box.low.real) & (left < box.high.real)
        near &= (bottom > box.low.imag) & (top < box.high.imag)
        near &= self._rivals | ~self._rivals[row]
        near[row] = False
        return np.asarray(self._geometry.samples[near])

    def _beside_node(
        self, wish: Wish, spots: Points, costs: Floats, taken: Obstacles
    ) -> Label | None:
        label, shape = wish.label, self._geometry.nodes[wish.number]
        half = label.half_size
        options = [
            (cost, spot, 0.0) for cost, spot in zip(costs.tolist(), spots.tolist(), strict=True)
        ]
        if wish.ray < math.inf:
            out = cmath.rect(1, cmath.phase(shape.centre - self._geometry.middle))
            upright = cmath.phase(out if out.real >= 0 else -out)
            reach = out * (shape.radius * 1.3 + 3.5 + half.real)
            options += [(wish.ray, shape.centre + reach, upright)]
            options += [(wish.ray + 4, shape.centre - reach, upright)]
        for cost, spot, angle in sorted(options, key=lambda option: option[0]):
            if cost > wish.most_ink:
                break
            if all(
                taken.free(c, h if angle else h + _GAP) for c, h in covers_of(spot, half, angle)
            ):
                aside = ((shape.centre - spot) * cmath.rect(1, -angle)).real
                align = 0 if label.outline or abs(aside) < half.real / 2 else 1 if aside > 0 else -1
                return label._replace(centre=spot, angle=angle, align=align)
        return None

    def _by_arcs(self, wishes: Sequence[Wish]) -> Iterator[tuple[Points, Floats]]:
        geometry, graph = self._geometry, self._geometry.graph
        samples = geometry.samples[[geometry.rows[wish.number] for wish in wishes]]
        halves = np.array([wish.label.half_size for wish in wishes])[:, None]
        wanted = np.array([np.nan if w.place is None else w.place for w in wishes])[:, None]
        along = (_ALONG + np.nan_to_num(wanted - 0.5)).clip(0.04, 0.96)
        before = (along * (SAMPLES - 1)).astype(int)
        starts, ends = (np.take_along_axis(samples, before + k, axis=1) for k in (0, 1))
        outer = np.array([-1 if geometry.bends.get(w.number, 0) < 0 else 1 for w in wishes])
        normals = -1j * unit(ends - starts) * _SIDES * outer[:, None]
        reach = halves.real * np.abs(normals.real) + halves.imag * np.abs(normals.imag)
        spots = starts + (ends - starts) * (along * (SAMPLES - 1) - before)
        spots += normals * (reach * 0.92 + 3)
        # Inside a loop, or between two opposite arcs, a label would seem to be another's.
        back = [graph.arcs_between(*graph.ends(wish.number)[::-1]) for wish in wishes]
        hemmed = np.array([any(arc in geometry.rows for arc in arcs) for arcs in back])[:, None]
        costs = np.where(np.isnan(wanted), 26, 9000) * np.abs(_ALONG - 0.5)
        costs += (_SIDES < 0) * np.where(hemmed, 30, 1.5) + (_SIDES == 0) * _ON_THE_ARC
        yield from zip(spots, costs + self._hidden(spots, halves), strict=True)

    def _by_nodes(self, wishes: Sequence[Wish]) -> Iterator[tuple[Points, Floats]]:
        geometry = self._geometry
        shapes = [geometry.nodes[wish.number] for wish in wishes]
        centres = np.array([shape.centre for shape in shapes])[:, None]
        halves = np.array([wish.label.half_size for wish in wishes])[:, None]
        apart = halves + np.array([shape.half_size for shape in shapes])[:, None]
        apart += np.array([1 + 1j if shape.text else 3.1 + 2.1j for shape in shapes])[:, None]
        across, down = np.abs(_AROUND.real) + 1e-9, np.abs(_AROUND.imag) + 1e-9
        spots = centres + _AROUND * np.minimum(apart.real / across, apart.imag / down)
        outwards = unit(centres - geometry.middle)
        costs = 5 + 0.1 * np.arange(len(_AROUND)) - 5 * (_AROUND * outwards.conj()).real
        for row, wish in enumerate(wishes):
            for loop in geometry.graph.arcs_between(wish.number, wish.number):
                if loop in geometry.curves:  # its hollow has no ink, but is no place
                    towards = unit(geometry.curves[loop].at(0.5) - centres[row])
                    costs[row] += 60 * self._ink[loop] * ((_AROUND * towards.conj()).real > 0.6)
        yield from zip(spots, costs + self._hidden(spots, halves), strict=True)

    def _hidden(self, spots: Points, halves: Points) -> Floats:
        """Ink that is merely near counts a little too: there, a label could be anyone's."""
        ink = self._ink_map
        return ink.under(spots, halves) + 0.2 * ink.under(spots, halves + 14 + 14j)

    @cached_property
    def _ink_map(self) -> InkMap:
        geometry = self._geometry
        samples, strengths = geometry.samples, [self._ink[arc] for arc in geometry.curves]
        steps = np.diff(samples)
        amounts = np.abs(steps) * np.array(strengths)[:, None] / 2
        amounts[:, -2:] *= 3  # the arrowhead
        dots = [shape.centre for shape in geometry.nodes.values() if not shape.text]
        points = np.concatenate(
            [(samples[:, 1:] - steps / 2).ravel(), samples[:, 1:].ravel(), dots]
        )
        weights = np.concatenate([amounts.ravel(), amounts.ravel(), np.full(len(dots), _DOT_INK)])
        return InkMap(points, weights, self._window or geometry.bounds)

    @cached_property
    def _extents(self) -> list[Floats]:
        xs, ys = self._geometry.samples.real, self._geometry.samples.imag
        return [xs.min(axis=1), ys.min(axis=1), xs.max(axis=1), ys.max(axis=1)]

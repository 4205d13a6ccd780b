"""The course of each arc: apart from its fellows, clear of other nodes, from rim to rim."""

import cmath
import math
from collections.abc import Mapping

import numpy as np

from sunflower_core.model.graph import Floats, Graph, Indices
from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.shapes import (
    NODE_RADIUS,
    Box,
    Curve,
    NodeShape,
    Points,
    points_at,
    rim_distances,
    unit,
    velocities_at,
)
from sunflower_figures.drawing.weaving import woven
from sunflower_figures.layout.angles import spread

_RIM_GAP = 1.0  # half the outline of a node
# The detours that an arc may take: how far aside, and how far along the chord its handles stand.
# With handles near its ends it turns aside at once, and so passes a row of nodes closely.
_ROUND, _FLAT = 1 / 3, 0.1
_ASIDE = {_ROUND: (14, 22, 30, 42, 56, 78, 104), _FLAT: (30, 38, 46, 58)}
_DETOURS, _HANDLES = np.array(
    [(0, _ROUND), *((s * x, handle) for handle, xs in _ASIDE.items() for x in xs for s in (1, -1))]
).T
_DETOUR_COSTS = np.abs(_DETOURS) / 7 + (_HANDLES == _FLAT) + 0.01 * (_DETOURS < 0)
_LEAST_CLEARANCE, _GOOD_CLEARANCE = 6.0, 16.0  # from the rim of a node in the way
_LARGE_DETOUR = 60.0
_MOST_WOVEN = 12  # arcs; in a drawing with more in their way, it would make no order
_PARALLEL_GAP = 30.0
_MOST_PAIRS_CHECKED = 400_000  # arcs times nodes
_LOOP_SPREAD = 0.7
_LOOP_DIRECTIONS = np.exp(1j * np.radians(np.arange(-90, 270, 15)))
_LEAST_ANGLE = math.radians(9)  # between two arcs at a node, if it has room
_MOST_FANNED = 1_500  # arcs
_COURSE = np.linspace(0, 1, 25)[None, :]


def routed(
    graph: Graph, nodes: Mapping[int, NodeShape], arcs: Indices, chosen: Mapping[int, float]
) -> Geometry:
    """`arcs` ascend, and lie between `nodes`. `chosen` holds the bends that the user has set."""
    router = _Router(graph, nodes, arcs, chosen)
    curves = dict(zip(arcs.tolist(), map(Curve, router.controls().tolist()), strict=True))
    for row in router.blocked if len(router.blocked) <= _MOST_WOVEN else ():
        arc = int(arcs[row])
        tail, head = (nodes[node] for node in graph.ends(arc))
        near = Box.around([tail.centre, head.centre]).grown(200 + 120j)
        others = [x for x in nodes.values() if near.holds(x.centre) and x not in (tail, head)]
        if arc not in chosen and others and (curve := woven(tail, head, others)):
            curves[arc], router.bends[row] = curve, 0.0
    bends = dict(zip(arcs.tolist(), router.bends.tolist(), strict=True))
    return Geometry(graph, nodes, curves, bends, router.centres.mean() if nodes else 0j)


class _Router:
    def __init__(
        self,
        graph: Graph,
        nodes: Mapping[int, NodeShape],
        arcs: Indices,
        chosen: Mapping[int, float],
    ) -> None:
        numbers = np.array(sorted(nodes), np.int32)
        shapes = [nodes[node] for node in numbers.tolist()]
        self.centres = np.array([shape.centre for shape in shapes], complex)
        self._stretches = np.array([shape.stretch for shape in shapes], float)
        self._radii = np.array([shape.radius for shape in shapes], float)
        self._tails = numbers.searchsorted(graph.sources[arcs])
        self._heads = numbers.searchsorted(graph.targets[arcs])
        self._chosen = np.array([chosen.get(arc, np.nan) for arc in arcs.tolist()])
        pairs = self._tails * len(numbers) + self._heads
        self._opposed = np.isin(self._heads * len(numbers) + self._tails, pairs)
        self._places = np.arange(len(pairs)) - pairs.searchsorted(pairs)  # among parallel arcs
        self._parallel = pairs.searchsorted(pairs, "right") - pairs.searchsorted(pairs)
        self.bends = np.zeros(len(arcs))
        self.blocked: list[int] = []  # the rows of lone arcs for which no small bend will do

    def controls(self) -> Points:
        tails, heads = self._tails, self._heads
        links, loops = np.flatnonzero(tails != heads), np.flatnonzero(tails == heads)
        chosen = self._chosen[links]
        bends, handles = self._automatic_bends(links)
        self.bends[links] = np.where(np.isnan(chosen), bends, chosen)
        shares = np.full(len(tails), _ROUND)
        shares[links] = np.where(np.isnan(chosen), handles, _ROUND)
        starts, ends = self.centres[tails], self.centres[heads]
        ahead, lift = (ends - starts) * shares, -1j * (ends - starts) * self.bends * 4 / 3
        controls = np.stack([starts, starts + ahead + lift, ends - ahead + lift, ends], axis=1)
        if len(links) <= _MOST_FANNED:
            self._fan_out(controls, links[np.isnan(chosen)])
        courses = points_at(controls[links], _COURSE)
        affordable = len(loops) * len(links) <= 10_000
        for row in loops.tolist():
            own = (tails[links] == tails[row]) | (heads[links] == tails[row])
            controls[row] = self._loop(row, courses if affordable else courses[own])
        return self._trimmed(controls)

    def _automatic_bends(self, links: np.ndarray) -> tuple[Floats, Floats]:
        """Choose the least detour that clears the nodes in the way: its bend, and its handles."""
        centres, tails, heads = self.centres, self._tails[links], self._heads[links]
        opposed, places, parallel = self._opposed[links], self._places[links], self._parallel[links]
        chords = centres[heads] - centres[tails]
        lengths = np.maximum(np.abs(chords), 1e-6)
        heights = opposed * np.clip(0.13 * lengths, 0.72 * self._radii[tails], 26)
        heights += _PARALLEL_GAP * np.where(opposed, places, places - (parallel - 1) / 2)
        if len(tails) * len(centres) > _MOST_PAIRS_CHECKED:
            return heights / lengths, np.full(len(links), _ROUND)
        directions = unit(chords)
        local = (centres[None, :] - centres[tails, None]) * directions.conj()[:, None]
        along, aside = local.real / lengths[:, None], -local.imag
        near = np.abs(aside) < 120 + np.abs(heights)[:, None] + self._stretches
        arc, node = np.nonzero((along > 0.02) & (along < 0.98) & near)
        others = (node != tails[arc]) & (node != heads[arc])
        arc, node = arc[others], node[others]
        place = np.rint(along[arc, node] * _PROFILE_STEPS).astype(np.intp)
        options = (heights[:, None] + _DETOURS)[arc]
        slopes = options * _SLOPES[place] / lengths[arc, None]
        misses = np.abs(aside[arc, node][:, None] - options * _HEIGHTS[place]) / np.hypot(1, slopes)
        radii = self._radii[node][:, None]
        gaps = misses - radii - (self._stretches[node] * np.abs(directions[arc].imag))[:, None]
        small = np.minimum(radii / NODE_RADIUS, 1)  # a dot needs less room
        crowding = 0.5 * np.maximum(small * _GOOD_CLEARANCE - gaps, 0)
        crowding += 4 * np.maximum(small * _LEAST_CLEARANCE - gaps, 0)
        costs = np.tile(_DETOUR_COSTS, (len(tails), 1))
        np.add.at(costs, arc, crowding)
        costs[opposed[:, None] & (_DETOURS < 0)] = np.inf  # opposite arcs keep their own sides
        # A slight detour would leave its node along the same line as a longer, straight arc.
        costs[~opposed[:, None] & (np.abs(_DETOURS) == 14)] = np.inf
        steepest = np.where(_HANDLES == _FLAT, 0.17, 0.6)
        costs[np.abs(_DETOURS) > steepest * lengths[:, None]] = np.inf
        best = costs.argmin(axis=1)[np.arange(len(links)) - places]  # side by side
        blocked = np.abs(_DETOURS[best]) > _LARGE_DETOUR
        blocked[arc[gaps[np.arange(len(arc)), best[arc]] < 2]] = True
        self.blocked = links[blocked & ~opposed & (parallel == 1) & (lengths > 1)].tolist()
        return (heights + _DETOURS[best]) / lengths, _HANDLES[best]

    def _fan_out(self, controls: Points, rows: np.ndarray) -> None:
        """Turn the ends of arcs that would leave a node almost together."""
        nodes = np.concatenate([self._tails[rows], self._heads[rows]])
        handles = np.concatenate([controls[rows, 1], controls[rows, 2]]) - self.centres[nodes]
        # Where an arc meets the rim, it has bent a little from the line of its handle.
        reach = self._radii[nodes] / np.maximum(3 * np.abs(handles), 2.5 * self._radii[nodes])
        t = np.concatenate([reach[: len(rows)], 1 - reach[len(rows) :]])[:, None]
        feet = points_at(controls[np.tile(rows, 2)], t)[:, 0] - self.centres[nodes]
        angles = np.angle(feet)
        order = np.lexsort((angles, nodes))
        for ends in np.split(order, np.flatnonzero(np.diff(nodes[order])) + 1):
            if len(ends) > 1:
                angles[ends] = spread(angles[ends], min(_LEAST_ANGLE, 3.6 / len(ends)))
        turned = self.centres[nodes] + handles * np.exp(1j * (angles - np.angle(feet)))
        controls[rows, 1], controls[rows, 2] = turned.reshape(2, -1)

    def _loop(self, row: int, courses: Points) -> tuple[complex, ...]:
        node = self._tails[row]
        reach = 98 * (0.4 + 0.6 * self._radii[node] / NODE_RADIUS)
        if np.isnan(self._chosen[row]):
            direction = _loop_direction(self.centres[node], courses, self.centres, reach)
        else:
            direction = cmath.rect(1, -math.radians(self._chosen[row]))
        foot = self.centres[node] + self._stretches[node] * np.clip(2 * direction.real, -1, 1)
        return loop_at(foot, direction * (reach + 1.6 * _PARALLEL_GAP * self._places[row]))

    def _trimmed(self, controls: Points) -> Points:
        """Cut the curves at the rims, found by bisection."""
        ends = np.stack([self._tails, self._heads], axis=1)
        centres, stretches, radii = self.centres[ends], self._stretches[ends], self._radii[ends]
        inside = np.tile([0.0, 1.0], (len(controls), 1))
        outside = np.full_like(inside, 0.5)
        for _ in range(13):
            middle = (inside + outside) / 2
            offsets = points_at(controls, middle) - centres
            within = rim_distances(offsets, stretches, radii) < _RIM_GAP
            inside, outside = np.where(within, middle, inside), np.where(within, outside, middle)
        feet = points_at(controls, outside)
        handles = velocities_at(controls, outside) * (outside[:, [1]] - outside[:, [0]]) / 3
        inner = feet[:, 0] + handles[:, 0], feet[:, 1] - handles[:, 1]
        return np.stack([feet[:, 0], *inner, feet[:, 1]], axis=1)


def _profiles() -> tuple[Floats, Floats]:
    """Tabulate each detour's height and slope along its chord, for a middle of height 1."""
    t, along = np.linspace(0, 1, 201), np.linspace(0, 1, _PROFILE_STEPS + 1)
    xs = (3 * t * (1 - t) * (h + t * (1 - 2 * h)) + t**3 for h in _HANDLES)
    heights = np.stack([np.interp(along, x, 4 * t * (1 - t)) for x in xs], axis=1)
    return heights, np.gradient(heights, along, axis=0)


_PROFILE_STEPS = 200
_HEIGHTS, _SLOPES = _profiles()


def loop_at(foot: complex, reach: complex) -> Curve:
    turn = cmath.rect(1, _LOOP_SPREAD)
    return Curve((foot, foot + reach / turn, foot + reach * turn, foot))


def _loop_direction(centre: complex, courses: Points, centres: Points, reach: float) -> complex:
    """Away from near nodes, from the arcs whose points are the rows of `courses`, and outwards."""
    offsets, passing = centres - centre, courses - centre
    near = unit(offsets[(np.abs(offsets) > 1e-6) & (np.abs(offsets) < 1.33 * reach)])
    misses = np.abs(np.abs(passing) - 0.4 * reach)  # from the ring that the loop would sweep
    nearest = passing[np.arange(len(passing)), misses.argmin(axis=1)]
    leaving = unit(nearest[misses.min(axis=1) < 26])
    angles = np.angle(_LOOP_DIRECTIONS[:, None] * np.concatenate([leaving, near]).conj())
    crowding = np.exp(-((angles / 0.9) ** 2)).sum(axis=1)
    inwards = unit(np.array(offsets.mean() + 1e-3j))
    crowding += 0.05 * (_LOOP_DIRECTIONS * inwards.conj()).real
    return complex(_LOOP_DIRECTIONS[crowding.argmin()])

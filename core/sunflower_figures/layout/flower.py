"""The layout of the sunflower view: the circuit as a ring, and its trees around it.

It is a radial tree drawing (Eades, *Drawing free trees*, 1992): depth gives the radius, and each
subtree has a sector in proportion to its leaves. The invariant is that every level keeps its nodes
in the order of their parents, within one turn. An arc blends the angles of its ends as its radius
changes, in the same way for a whole level, so no two arcs cross. Any change that keeps the order
is safe, and two are made: small flowers are relaxed, and levels that lie close are twisted.
It takes O(n log n) time.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats, Indices
from sunflower_core.solver.sunflower import Sunflower
from sunflower_core.work import checkpoint
from sunflower_figures.layout.angles import spread

_Points = NDArray[np.complex128]

RADIUS = 480.0  # of a full flower
_LONGEST_STEP = 110.0
_FIRST_STEP = 95.0  # the ring's names need the room
_RING_GAP, _BEADED_RING_GAP = 62.0, 92.0
_LOOP_WEDGE = 1.3  # radians that the first level leaves free for a single loop
_MOST_RELAXED = 400  # nodes
_MOST_CURLED = 30  # nodes
_TIGHTEST_COIL = 34.0
_EASING = 0.8  # 0 gives plain spirals, and 1 arcs that leave both ends along the radius
_LANDSCAPE = 1.25


@dataclass(frozen=True, eq=False)
class Flower:
    """Its arrays go by *place*: the ring in its order, then the trees level by level."""

    nodes: Indices  # each one's number in the graph
    places: NDArray[np.intp]  # by number, or -1
    ring: int  # how many of them are on it
    parents: NDArray[np.intp]  # the place of each one's successor
    depths: Indices
    sizes: NDArray[np.intp]  # of the subtree behind each
    angles: Floats  # before the twist
    sweeps: Floats  # from there to the successor's
    radii: Floats  # by depth
    twists: Floats  # by depth

    @cached_property
    def points(self) -> _Points:
        return np.asarray(self.radii[self.depths] * np.exp(1j * self.bearings))

    @cached_property
    def bearings(self) -> Floats:
        return np.asarray(self.angles + self.twists[self.depths])

    @cached_property
    def turns(self) -> Floats:
        """The angle that each arc covers."""
        inner = np.maximum(self.depths - 1, 0)
        return np.asarray(self.sweeps + self.twists[inner] - self.twists[self.depths])

    @cached_property
    def by_importance(self) -> NDArray[np.intp]:
        """The ring first. Every node comes after its successor."""
        return np.lexsort((-self.sizes, self.depths > 0))

    def place_of(self, node: int) -> int | None:
        return int(self.places[node]) if self.places[node] >= 0 else None

    def path_to_ring(self, place: int) -> list[int]:
        """The places whose arcs lead there."""
        path = []
        while place >= self.ring:
            path.append(place)
            place = int(self.parents[place])
        return path

    def courses(self, places: NDArray[np.intp], count: int) -> tuple[_Points, _Points]:
        """A row of `count` points along the arc out of each place, and the velocities there."""
        t, depths = np.linspace(0, 1, count), self.depths[places, None]
        inner, easing = np.maximum(depths - 1, 0), _EASING * (depths > 0)
        sweeps, twist = self.sweeps[places, None], self.twists[inner] - self.twists[depths]
        angles = self.bearings[places, None] + twist * t
        angles += sweeps * (t + easing * (t * t * (3 - 2 * t) - t))
        turning = twist + sweeps * (1 + easing * (6 * t * (1 - t) - 1))
        step = self.radii[inner] - self.radii[depths]
        radii, directions = self.radii[depths] + step * t, np.exp(1j * angles)
        return radii * directions, (step + 1j * radii * turning) * directions


def flower_of(sunflower: Sunflower, name_width: float, beaded: bool = False) -> Flower:
    """`name_width` is the room that the longer names take. Arcs with tokens are `beaded`."""
    all_depths, circuit = sunflower.depths(), np.array(sunflower.circuit, np.int32)
    trees = np.flatnonzero(all_depths > 0)
    nodes = np.concatenate([circuit, trees[all_depths[trees].argsort(kind="stable")]])
    ring, depths, places = len(circuit), all_depths[nodes], np.full(len(all_depths), -1)
    places[nodes] = np.arange(len(nodes))
    parents = places[sunflower.successors[nodes]]
    checkpoint()
    # A leaf near the ring needs little of the rim, which would stay empty beyond it.
    sizes, leaves = _subtrees(
        parents, ring, 0.1 + np.minimum(depths / max(1, np.median(depths)), 1) ** 2
    )
    checkpoint()
    angles = _sector_middles(parents, ring, sizes, leaves)
    angles[:ring] = _ring_angles(angles[:ring], leaves[:ring])
    counts = np.bincount(depths)
    gap = _BEADED_RING_GAP if beaded else _RING_GAP
    radii = _radii(counts, _ring_radius(ring, gap, len(nodes), len(counts) - 1, name_width))
    if len(nodes) <= _MOST_RELAXED:
        _relax(angles, parents, counts, radii, name_width)
    if ring == 1 and len(nodes) > 1:
        _clear_wedge(angles, counts[1])
    sweeps = angles[parents] - angles
    sweeps[ring - 1] += math.tau
    if ring == 1:
        sweeps[depths <= 1] = 0  # from the centre, the way is straight
    shape = nodes.astype(np.int32), places, ring, parents, depths, sizes
    return _upright(Flower(*shape, angles, sweeps, radii, _twists(counts, radii, len(nodes))))


def _subtrees(
    parents: NDArray[np.intp], ring: int, claims: Floats
) -> tuple[NDArray[np.intp], Floats]:
    """Behind each node, itself included: the nodes, and the sum of the leaves' claims."""
    is_leaf = np.bincount(parents[ring:], minlength=len(parents)) == 0
    above, sizes, leaves = parents.tolist(), [1] * len(parents), (is_leaf * claims).tolist()
    for place in range(len(above) - 1, ring - 1, -1):
        sizes[above[place]] += sizes[place]
        leaves[above[place]] += leaves[place]
    return np.array(sizes), np.array(leaves, float)


def _sector_middles(
    parents: NDArray[np.intp], ring: int, sizes: NDArray[np.intp], leaves: Floats
) -> Floats:
    # The largest of siblings stands in the middle, so that a trunk runs straight.
    children = ring + np.lexsort((-sizes[ring:], parents[ring:]))
    eldest = parents[children].searchsorted(parents[children])
    ranks = np.arange(len(children)) - eldest
    children = children[np.lexsort((np.where(ranks % 2, -ranks, ranks), parents[children]))]
    before = np.cumsum(leaves[children]) - leaves[children]
    gap = leaves[:ring].sum() * min(0.012, 0.12 / ring)  # between two trees
    starts = np.zeros(len(parents))
    starts[children] = before - before[eldest]
    ahead = np.where(np.arange(len(parents)) < ring, np.arange(len(parents)), parents)
    while ahead.max() >= ring:  # each round doubles the stride
        starts += starts[ahead]
        ahead = ahead[ahead]
    starts += (np.cumsum(leaves[:ring] + gap) - leaves[:ring] - gap)[ahead]
    return np.asarray((starts + leaves / 2) * math.tau / (leaves[:ring].sum() + gap * ring))


def _ring_angles(middles: Floats, leaves: Floats) -> Floats:
    """Nearly even, which looks like a ring, and leaning towards the trees."""
    even = math.tau * np.arange(len(middles)) / len(middles)
    even += np.average(middles - even, weights=leaves)
    lean = 0.3 if len(middles) <= 8 else 0.15 if len(middles) <= 40 else 0.6
    return np.asarray(even + lean * (middles - even))


def _ring_radius(ring: int, gap: float, count: int, deepest: int, name_width: float) -> float:
    if ring == 1:
        return 0.0
    around = ring * gap / math.tau
    # Names that find no room among the trees have to fit inside, if need be along the radii.
    for_names = min(1.15 * name_width + 14 + 3.8 * ring, 0.35 * name_width + 14 * ring + 20)
    wanted = max(66 + 9 * math.log10(count), around, for_names)
    if ring <= 24:
        return wanted
    by_share = RADIUS * (0.4 + 0.5 * math.sqrt(ring / count))
    return min(wanted, by_share if deepest else RADIUS)


def _radii(counts: NDArray[np.intp], ring_radius: float) -> Floats:
    """Fuller levels get more room."""
    steps = counts[1:] ** (0.15 if counts.sum() <= _MOST_RELAXED else 0.3)
    if len(steps):
        room = RADIUS - ring_radius
        first = _FIRST_STEP * (
            1.3 if not ring_radius else 1 if counts.sum() <= _MOST_RELAXED else 0.65
        )
        first = min(first, room * max(0.3, 1 / len(steps)))
        if first > steps[0] * room / steps.sum() and len(steps) > 1:
            steps = np.append(first, steps[1:] * (room - first) / steps[1:].sum())
        else:
            steps *= room / steps.sum()
        crowded = counts[1:] * 30 / math.tau  # the radius at which a level has room for its dots
        steps = np.minimum(steps, np.maximum(_LONGEST_STEP, crowded - ring_radius))
    return np.asarray(ring_radius + np.append(0, np.cumsum(steps)))


def _relax(
    angles: Floats,
    parents: NDArray[np.intp],
    counts: NDArray[np.intp],
    radii: Floats,
    name_width: float,
) -> None:
    """Draw each node towards its parent and its children, as far as room for names allows."""
    ring, starts = counts[0], np.cumsum(counts)
    levels = [a + angles[a : a + n].argsort() for a, n in zip(starts, counts[1:], strict=False)]
    room = min(90.0, 1.35 * RADIUS / math.sqrt(len(angles))) * max(1, name_width / 95)
    gaps = np.minimum(room / radii[1:], 0.97 * math.tau / counts[1:])
    children = np.bincount(parents[ring:], minlength=len(angles))
    for _ in range(max(2, min(8, 160 // len(counts)))):
        below = np.bincount(parents[ring:], angles[ring:], len(angles)) / np.maximum(children, 1)
        for depth, (level, gap) in enumerate(zip(levels, gaps, strict=True)):
            above = angles[level if ring == 1 and depth == 0 else parents[level]]
            wanted = np.where(children[level], (above + below[level]) / 2, above)
            angles[level] = spread(wanted, gap)


def _clear_wedge(angles: Floats, count: int) -> None:
    """Point a single loop into the widest gap of the first level, and widen that if need be."""
    first = angles[1 : 1 + count]
    ordered = np.sort(first)
    gaps = np.diff(ordered, append=ordered[0] + math.tau)
    angles[0] = ordered[gaps.argmax()] + gaps.max() / 2
    if gaps.max() < _LOOP_WEDGE:
        from_opposite = (first - angles[0]) % math.tau - math.pi
        first -= from_opposite * (1 - (math.tau - _LOOP_WEDGE) / (math.tau - gaps.max()))


def _twists(counts: NDArray[np.intp], radii: Floats, total: int) -> Floats:
    """Where levels lie close, each is turned against the last, so that chains curl."""
    steps, around = np.diff(radii), math.tau * radii[1:] / counts[1:]
    wanted = np.minimum(min(56.0, 430 / math.sqrt(total)) + 2, np.sqrt(steps * around))
    aside = np.sqrt(np.maximum(wanted**2 - steps**2, 0))
    if total <= _MOST_CURLED and len(steps) > 3:  # or a lone chain would be one long spoke
        aside[1:] = np.maximum(aside, 0.75 * steps)[1:]
    turns = np.minimum(aside, around * steps / _TIGHTEST_COIL) / radii[1:]
    return np.append(0.0, np.cumsum(turns))


def _upright(flower: Flower) -> Flower:
    """Turned so that it fills a landscape page best. A round one starts at the top."""
    turns = -math.pi / 2 - flower.angles[0] + np.arange(24) * math.tau / 24
    if flower.ring == len(flower.nodes) == 2:
        return replace(flower, angles=flower.angles + turns[18])
    sample = flower.points[:: 1 + len(flower.nodes) // 2000]
    turned = np.append(sample, flower.points[-1]) * np.exp(1j * turns)[:, None]
    sides = np.maximum(np.ptp(turned.real, axis=1) / _LANDSCAPE, np.ptp(turned.imag, axis=1))
    best = (sides <= 1.06 * sides.min()).argmax()
    return replace(flower, angles=flower.angles + turns[best])

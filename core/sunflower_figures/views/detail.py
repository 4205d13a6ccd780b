"""How much of a flower one frame can show: which arcs are drawn singly, and which in bundles."""

import cmath
import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_figures.drawing.picture import Bundle
from sunflower_figures.drawing.routing import loop_at
from sunflower_figures.drawing.shapes import Box, Curve, Points, through
from sunflower_figures.layout.flower import Flower
from sunflower_figures.views.scenery import Frame

Places = NDArray[np.intp]

_LOOP_REACH = 112.0
_TURN_PER_PIECE = 0.36
# The corners that stand for an arc, by how far it runs round the flower.
_RUNS, _CORNERS = (3, 30, 200), (2, 5, 13, 49)
_MOST_BUNDLED = 120_000  # beyond, arcs that end on the same pixels are drawn once
_MOST_KEPT = 20_000  # arcs, whose corners take up to 16 MB


class Detail(NamedTuple):
    single: Places  # ascending, so the ring comes first
    bundled: Places
    seen: int  # nodes in the window


def detail_of(flower: Flower, frame: Frame) -> Detail:
    """`frame.window` is relative to the flower's centre."""
    window = frame.window and frame.window.scaled(1 / frame.scale)
    everything = np.ones(len(flower.nodes), bool)
    seen = everything if window is None else window.holds_each(flower.points)
    passing = everything if window is None else _passing(flower, window) | seen
    # An arc is needed singly if either of its ends is in view.
    single, count = seen | (seen[flower.parents] & passing), int(seen.sum())
    if single.sum() > 1.5 * frame.most_arcs:
        single = seen.copy()
    if count > frame.most_arcs:
        single[:] = False
        kept = flower.ring if frame.bundles else frame.most_arcs
        single[flower.by_importance[:kept]] = kept <= frame.most_arcs
    if flower.ring <= frame.most_arcs:
        single[: flower.ring] = True
    elif not frame.bundles:
        single[:] = False
    bundled = passing & ~single & (frame.bundles | (flower.depths == 0))
    return Detail(np.flatnonzero(single), np.flatnonzero(bundled), count)


def _passing(flower: Flower, window: Box) -> NDArray[np.bool_]:
    """The arcs whose ranges of radius and of angle both meet the window's."""
    low, high = window
    corners = np.array([low, high, complex(low.real, high.imag), complex(high.real, low.imag)])
    nearest = abs(complex(max(low.real, -high.real, 0), max(low.imag, -high.imag, 0)))
    outer, inner = flower.radii[flower.depths], flower.radii[np.maximum(flower.depths - 1, 0)]
    passing = (outer >= nearest) & (inner <= np.abs(corners).max())
    if nearest:
        half = np.abs(np.angle(corners / window.centre)).max()
        middles = flower.bearings + flower.turns / 2 - cmath.phase(window.centre)
        apart = np.abs((middles + math.pi) % math.tau - math.pi)
        passing &= (
            apart <= half + (np.abs(flower.sweeps) + np.abs(flower.turns - flower.sweeps)) / 2
        )
    return np.asarray(passing)


def curves_of(flower: Flower, places: Places, scale: float, centre: complex) -> list[Curve]:
    """From node to node, true to a few thousandths of a unit: neighbours can run very close."""
    turns = np.abs(flower.turns[places]) + np.abs(flower.sweeps[places])
    pieces = np.clip(np.ceil(turns / _TURN_PER_PIECE * max(1, scale) ** 0.25), 1, 24)
    curves: dict[int, Curve] = {}
    for count in np.unique(pieces).astype(int).tolist():
        alike = places[pieces == count]
        controls = through(*flower.courses(alike, count + 1)) * scale + centre
        curves |= zip(alike.tolist(), map(Curve, controls.tolist()), strict=True)
    if flower.ring == 1:
        reach = _LOOP_REACH * min(1.0, max(0.6, 1.2 * scale))
        curves[0] = loop_at(centre, cmath.rect(reach, flower.angles[0]))
    return [curves[place] for place in places.tolist()]


class Bundler:
    """Bundles some of the arcs out of `places`, which ascend. Their corners serve every step."""

    def __init__(self, flower: Flower, places: Places, scale: float, centre: complex) -> None:
        self._flower, self._places, self._scale, self._centre = flower, places, scale, centre

    def bundles(
        self, places: Places, looks: NDArray[np.intp], pen: Callable[[int], tuple[str, float]]
    ) -> Iterator[Bundle]:
        """Arcs with the same number in `looks` share a colour and a width, which `pen` gives."""
        flower = self._flower
        if len(places) > _MOST_BUNDLED:
            ends = np.stack([flower.points[places], flower.points[flower.parents[places]]])
            cells = np.round(ends * self._scale / 2).view(float).astype(np.int64)
            cells = cells.reshape(2, -1, 2) % 2**15
            keys = (cells * np.array([[[1, 2**15]], [[2**30, 2**45]]])).sum(axis=(0, 2))
            distinct = np.unique(keys, return_index=True)[1]
            places, looks = places[distinct], looks[distinct]
        groups = looks * len(_CORNERS) + self._kinds(places)
        order = groups.argsort(kind="stable")
        cuts = np.flatnonzero(np.diff(groups[order])) + 1
        for rows in np.split(order, cuts) if len(order) else ():
            look, kind = divmod(int(groups[rows[0]]), len(_CORNERS))
            if len(self._places) > _MOST_KEPT:
                yield Bundle(self._corners(places[rows], kind), *pen(look))
            else:
                alike, corners = self._kept[kind]
                yield Bundle(corners[alike.searchsorted(places[rows])], *pen(look))

    @cached_property
    def _kept(self) -> list[tuple[Places, Points]]:
        kinds = self._kinds(self._places)
        groups = (self._places[kinds == kind] for kind in range(len(_CORNERS)))
        return [(alike, self._corners(alike, kind)) for kind, alike in enumerate(groups)]

    def _kinds(self, places: Places) -> NDArray[np.intp]:
        flower = self._flower
        runs = np.abs(flower.turns[places]) * flower.radii[flower.depths[places]] * self._scale
        return np.digitize(runs, _RUNS)

    def _corners(self, places: Places, kind: int) -> Points:
        return self._flower.courses(places, _CORNERS[kind])[0] * self._scale + self._centre

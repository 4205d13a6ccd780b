"""What is taken already, where labels look for room."""

from __future__ import annotations

import cmath
from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats, Pair
from sunflower_figures.drawing.shapes import Box, Points

FIXED = -1

_BUCKET = 80.0
_MOST_CELLS = 300  # along the longer side of a map of ink

Upright = tuple[complex, complex]  # a centre and a half size


class Obstacles:
    """Upright rectangles, bucketed so that a query looks only at near ones. Each has a number, by
    which it can be taken away again, or is FIXED."""

    def __init__(self, window: Box | None) -> None:
        self._window = window
        self._buckets: dict[Pair, list[tuple[complex, complex, int]]] = defaultdict(list)

    def add(self, covers: Iterable[Upright], number: int = FIXED) -> None:
        for centre, half in covers:
            for key in _buckets_of(centre, half):
                self._buckets[key].append((centre, half, number))

    def remove(self, covers: Iterable[Upright], number: int) -> None:
        for key in {key for cover in covers for key in _buckets_of(*cover)}:
            self._buckets[key] = [each for each in self._buckets[key] if each[2] != number]

    def in_the_way(self, covers: Iterable[Upright]) -> Iterator[int]:
        """Their numbers, some perhaps twice. The window's edge is fixed."""
        window = self._window
        for centre, half in covers:
            if window and not (window.holds(centre - half) and window.holds(centre + half)):
                yield FIXED
            for key in _buckets_of(centre, half):
                for other, other_half, number in self._buckets.get(key, ()):
                    offset, apart = centre - other, half + other_half
                    if abs(offset.real) < apart.real and abs(offset.imag) < apart.imag:
                        yield number

    def free(self, covers: Iterable[Upright]) -> bool:
        return next(self.in_the_way(covers), None) is None


class InkMap:
    """The ink in any upright rectangle, in constant time, from a summed-area table (Crow, 1984)."""

    def __init__(self, points: Points, amounts: Floats, area: Box) -> None:
        inside = area.holds_each(points)
        self._corner = area.low
        self._cell = max(3.0, area.size.real / _MOST_CELLS, area.size.imag / _MOST_CELLS)
        cells, size = (points[inside] - area.low) / self._cell, area.size / self._cell
        height, width = int(size.imag) + 2, int(size.real) + 2
        places = (cells.imag.astype(int) + 1) * width + cells.real.astype(int) + 1
        table = np.bincount(places, amounts[inside], height * width).reshape(height, width)
        self._table: Floats = table.astype(float, copy=False)
        for axis in (0, 1):
            self._table.cumsum(axis, out=self._table)

    def under(self, centres: Points, halves: Points) -> Floats:
        table = self._table
        corners = (np.stack([centres - halves, centres + halves]) - self._corner) / self._cell
        height, width = table.shape
        x0, x1 = _nearest(corners.real, width)
        y0, y1 = _nearest(corners.imag, height) * width
        at = table.take
        return np.asarray(at(y1 + x1) - at(y0 + x1) - at(y1 + x0) + at(y0 + x0))


def _nearest(places: Floats, count: int) -> NDArray[np.intp]:
    return np.minimum(np.maximum(np.rint(places), 0), count - 1).astype(np.intp)


def covers_of(centre: complex, half: complex, angle: float) -> list[Upright]:
    """Upright rectangles that together cover the letters of a turned label."""
    if not angle:
        return [(centre, half)]
    side, along = 0.82 * half.imag, cmath.rect(1, angle)
    reach = max(0.0, half.real - half.imag)
    count = 1 + int(reach / side)
    offsets = (reach * k / count for k in range(-count, count + 1))
    return [(centre + along * offset, complex(side, side)) for offset in offsets]


def _buckets_of(centre: complex, half: complex) -> list[Pair]:
    low, high = centre - half, centre + half
    columns = range(int(low.real // _BUCKET), int(high.real // _BUCKET) + 1)
    rows = range(int(low.imag // _BUCKET), int(high.imag // _BUCKET) + 1)
    return [(column, row) for column in columns for row in rows]

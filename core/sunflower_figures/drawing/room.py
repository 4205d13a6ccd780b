"""What is taken already, where labels look for room."""

from __future__ import annotations

import cmath
from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats, Pair
from sunflower_figures.drawing.shapes import Box, NodeShape, Points

FIXED = -1
DOT = -2  # fixed too, but a label that insists may cover it

_BUCKET = 80.0
_MOST_CELLS = 300  # along the longer side of a map of ink
_TRAFFIC_CELL = 6.0

Flags = NDArray[np.bool_]
Upright = tuple[complex, complex]  # a centre and a half size


class Obstacles:
    """Upright rectangles, bucketed so that a query looks only at near ones. Each has a number, by
    which it can be taken away again, or is FIXED or a DOT."""

    def __init__(self, window: Box | None) -> None:
        self._window = window
        self._buckets: dict[Pair, list[tuple[complex, complex, int]]] = defaultdict(list)

    def copied(self, window: Box | None) -> Obstacles:
        """Return the same in another window, to add to."""
        copy = Obstacles(window)
        copy._buckets.update((key, held.copy()) for key, held in self._buckets.items())
        return copy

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

    def free(self, covers: Iterable[Upright], over_dots: bool = False) -> bool:
        return all(over_dots and number == DOT for number in self.in_the_way(covers))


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


class Traffic:
    """Which arcs pass near any spot, roughly, from a raster of the least and greatest row there."""

    def __init__(self, samples: Points, area: Box) -> None:
        self._area = area
        self._cell = max(_TRAFFIC_CELL, max(area.size.real, area.size.imag) / (2 * _MOST_CELLS))
        starts, spans = samples[:, :-1], np.diff(samples)
        near = area.grown(np.abs(spans).max() * (1 + 1j)).holds_each(starts)
        rows, starts, spans = near.nonzero()[0], starts[near], spans[near]
        counts = np.minimum(np.abs(spans) / self._cell, _MOST_CELLS).astype(np.intp) + 1
        owners = np.repeat(np.arange(len(counts)), counts)
        shares = (np.arange(len(owners)) - (counts.cumsum() - counts)[owners]) / counts[owners]
        points = starts[owners] + spans[owners] * shares
        inside = area.holds_each(points)
        size = area.size / self._cell
        self._shape = int(size.imag) + 3, int(size.real) + 3
        cells, rows = self._cells(points[inside]), rows[owners][inside]
        self._least = np.full(self._shape[0] * self._shape[1], len(samples))
        self._greatest = np.full_like(self._least, -1)
        np.minimum.at(self._least, cells, rows)
        np.maximum.at(self._greatest, cells, rows)

    def others_near(self, rows: NDArray[np.intp], spots: Points, wide: NDArray[np.bool_]) -> Flags:
        """Tell for each spot whether any arc but its row's crosses its cell, or if it is `wide`,
        a cell beside that."""
        cells, width = self._cells(spots), self._shape[1]
        found = np.zeros(spots.shape, bool)
        for step in (down * width + across for down in (-1, 0, 1) for across in (-1, 0, 1)):
            crossed = (self._least[cells + step] < rows) | (self._greatest[cells + step] > rows)
            found |= crossed & (wide | (step == 0))
        return found

    def _cells(self, points: Points) -> NDArray[np.intp]:
        places, (height, width) = (points - self._area.low) / self._cell, self._shape
        down, across = places.imag.clip(0, height - 3), places.real.clip(0, width - 3)
        return (down.astype(np.intp) + 1) * width + across.astype(np.intp) + 1


def _nearest(places: Floats, count: int) -> NDArray[np.intp]:
    return np.minimum(np.maximum(np.rint(places), 0), count - 1).astype(np.intp)


def room_of(shape: NodeShape) -> Upright:
    """Return what labels keep off at a node. They may enter the corners round a disc."""
    return shape.centre, shape.half_size - (3 + 3j if shape.text else -1 - 1j)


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
    left, right = int(low.real // _BUCKET), int(high.real // _BUCKET)
    top, bottom = int(low.imag // _BUCKET), int(high.imag // _BUCKET)
    if left == right and top == bottom:
        return [(left, top)]
    return [(column, row) for column in range(left, right + 1) for row in range(top, bottom + 1)]

"""Guides that pull a node into line with others, or to an even distance from them."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from sunflower_core.model.document import Point
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.state.editor import GRID

_REACH = 6.0  # pixels
_IN_LINE = 0.75  # scene units
_MOST_NODES = 60  # the nearest ones; among more, every place would be in line with something


class Snapped(NamedTuple):
    """Where a node goes, and the guides that show why."""

    point: complex
    lines: tuple[tuple[complex, complex], ...] = ()  # through the nodes that are in line
    gaps: tuple[tuple[complex, complex], ...] = ()  # between nodes at equal distances

    @property
    def position(self) -> Point:
        return self.point.real, self.point.imag


class Guides:
    """Snaps to the nodes in view that hold still, and else to the grid or to whole units."""

    def __init__(self, others: Iterable[Point], camera: Camera, on_grid: bool) -> None:
        points = np.array([complex(*each) for each in others], complex)
        self._points = points[camera.view().holds_each(points)]
        self._reach, self._step = _REACH / camera.zoom, GRID if on_grid else 1

    def snap(self, point: complex, free: bool = False) -> Snapped:
        """Snap a point. A `free` one ignores the other nodes."""
        near = self._points[np.argsort(np.abs(self._points - point))[: 0 if free else _MOST_NODES]]
        x, y = self._nearest(point.real, near.real), self._nearest(point.imag, near.imag)
        row = near[np.abs(near.imag - y) < _IN_LINE] if y is not None else near[:0]
        column = near[np.abs(near.real - x) < _IN_LINE] if x is not None else near[:0]
        gaps: list[complex] = []
        if x is None and y is not None and (even := self._even(point.real, row.real)):
            x, gaps = even[0], [complex(each, y) for each in sorted(even)]
        elif y is None and x is not None and (even := self._even(point.imag, column.imag)):
            y, gaps = even[0], [complex(x, each) for each in sorted(even)]
        place = complex(
            round(point.real / self._step) * self._step if x is None else x,
            round(point.imag / self._step) * self._step if y is None else y,
        )
        lines = [_ends([*line.tolist(), place]) for line in (row, column) if len(line)]
        return Snapped(place, tuple(lines), tuple(pairwise(gaps)))

    def _nearest(self, value: float, offers: np.ndarray) -> float | None:
        if not len(offers):
            return None
        best = float(offers[np.abs(offers - value).argmin()])
        return best if abs(best - value) <= self._reach else None

    def _even(self, value: float, line: np.ndarray) -> tuple[float, float, float] | None:
        """Find a place midway between two neighbours in a line, or one more step beyond them."""
        places = np.unique(line).tolist()
        offers = [
            (place, a, b)
            for a, b in pairwise(places)
            for place in ((a + b) / 2, 2 * a - b, 2 * b - a)
            if abs(place - value) <= self._reach
        ]
        return min(offers, key=lambda offer: abs(offer[0] - value), default=None)


def _ends(line: list[complex]) -> tuple[complex, complex]:
    ordered = sorted(line, key=lambda point: point.real + point.imag)
    return ordered[0], ordered[-1]

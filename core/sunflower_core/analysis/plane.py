"""The eigencone as a picture in the plane, seen at three nodes.

A vector x falls at the point (x₂ − x₁) + (x₃ − x₁)i, of its logarithms in max-times, so that its
multiples fall together. Here the greater number is the better one, as for scalars, and all numbers
are floats. An entry that is the algebra's zero is put so far off that it lies outside any window.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

import numpy as np

from sunflower_core.model.graph import Floats, Graph
from sunflower_core.numbers.arithmetic import arc_logs
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.work import checkpoint

MOST_STEPS = 400  # of an orbit
_ORBIT_WORK = 4_000_000  # steps times arcs
_FAR = 1e4  # times the size of the window
_CLOSE = 1e-7  # likewise

Polygon = list[complex]
Segment = tuple[complex, complex]

# The slope of x_i − x_j over the plane is _SLOPES[i] − _SLOPES[j].
_SLOPES = 0j, 1 + 0j, 1j


def point_of(entries: Floats) -> complex:
    return complex(entries[1] - entries[0], entries[2] - entries[0])


def entries_at(point: complex) -> Floats:
    return np.array([0.0, point.real, point.imag])


@dataclass(frozen=True)
class Window:
    """The rectangle of the plane that is on show."""

    low: complex
    high: complex

    @property
    def close(self) -> float:
        """The distance within which two points are one."""
        return _CLOSE * abs(self.high - self.low)

    def within_reach(self, entries: Floats) -> Floats:
        """Scale so that the best entry is 0, and move the algebra's zero to far below."""
        far = _FAR * (abs(self.low) + abs(self.high))
        return np.asarray(np.maximum(entries - entries.max(), -far))

    def polygon(self, least: Floats) -> Polygon:
        """Give the corners of the part where x_i − x_j ≥ least[i, j] for all i and j."""
        low, high = self.low, self.high
        corners = [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]
        for i, j in permutations(range(3), 2):
            if corners and least[i, j] > -np.inf:
                corners = _cut(corners, _SLOPES[i] - _SLOPES[j], least[i, j] - self.close / 8)
        return [a for a, b in pairwise([*corners, *corners[:1]]) if abs(a - b) > self.close] or (
            corners[:1]
        )


class Hull:
    """The max-plus hull of some points: the stretches between them, and the cells they enclose."""

    def __init__(self, generators: Sequence[Floats], window: Window) -> None:
        """Each generator has three entries, of which one at least is finite."""
        self._window = window
        self.generators = kept = [window.within_reach(each) for each in generators]
        for k in reversed(range(len(kept))):
            if (others := kept[:k] + kept[k + 1 :]) and self._spans(others, kept[k]):
                kept = others
        self.stretches = [
            (start, end)
            for pair in combinations(kept, 2)
            for start, end in pairwise(path_between(*pair))
            if abs(end - start) > window.close
        ]
        # In a cell, each of three generators attains an entry of its own.
        cells = (
            window.polygon(np.array([each - each[j] for j, each in enumerate(three)]).T)
            for three in permutations(kept, 3)
        )
        self.cells = [cell for cell in cells if len(cell) > 2]

    def holds(self, point: complex) -> bool:
        return self._spans(self.generators, entries_at(point))

    def nearest(self, point: complex) -> complex:
        """Give the point of the hull that is nearest to the eye."""
        if self.holds(point):
            return point
        feet = [_foot(point, *stretch) for stretch in self.stretches]
        return min([*feet, *map(point_of, self.generators)], key=lambda foot: abs(foot - point))

    def _spans(self, generators: Sequence[Floats], entries: Floats) -> bool:
        below = np.max([each + (entries - each).min() for each in generators], axis=0)
        return bool((entries - below).max() <= self._window.close)


def path_between(first: Floats, second: Floats) -> list[complex]:
    """Give the three corners of the max-plus segment from one point to another."""
    shifts = np.sort(first - second)
    return [point_of(np.maximum(first, second + shift)) for shift in shifts]


class Orbit(NamedTuple):
    """The vectors x, A⊗x, … up to scale, at three nodes.

    From step `arrival` they repeat with this `period`. Both are None if they were not seen to.
    """

    entries: list[Floats]
    arrival: int | None = None
    period: int | None = None


def orbit_of(graph: Graph, mean: Scalar, start: Floats, nodes: Sequence[int]) -> Orbit:
    """Multiply by the normalised matrix until a vector comes back, or the budget is spent."""
    weights = arc_logs(graph) - mean.log * (1 if graph.tokens is None else graph.tokens)
    close = 1e-9 * (np.abs(start[np.isfinite(start)]).max() + abs(mean.log) or 1.0)
    seen, shown, vector = dict[bytes, int](), list[Floats](), start
    for step in range(max(3, min(MOST_STEPS, _ORBIT_WORK // (graph.arc_count + graph.node_count)))):
        checkpoint()
        if vector[list(nodes)].max() == -np.inf:
            break
        shown.append(vector[list(nodes)])
        # A vector that rounding puts over the edge of its bucket is caught one period later.
        key = (np.round(vector / close + 0.31) + 0.0).tobytes()
        if key in seen:
            return Orbit(shown, seen[key], step - seen[key])
        seen[key], image = step, np.full(graph.node_count, -np.inf)
        np.maximum.at(image, graph.sources, weights + vector[graph.targets])
        vector = image
    return Orbit(shown)


def _cut(corners: Polygon, slope: complex, least: float) -> Polygon:
    """Keep the part of a convex polygon where the form with this slope is at least `least`."""

    def kept() -> Iterator[complex]:
        for a, b in pairwise([*corners, corners[0]]):
            over, next_over = ((each * slope.conjugate()).real - least for each in (a, b))
            if over >= 0:
                yield a
            if (over >= 0) != (next_over >= 0):
                yield a + (b - a) * over / (over - next_over)

    return list(kept())


def _foot(point: complex, start: complex, end: complex) -> complex:
    return start + (end - start) * min(max(((point - start) / (end - start)).real, 0), 1)

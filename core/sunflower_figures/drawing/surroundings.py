"""What lies round a spot among a geometry's arcs. The steps of a trace ask the same questions."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats
from sunflower_figures.drawing.room import InkMap
from sunflower_figures.drawing.shapes import Box, Points, distances_along, segments_of

_DOT_INK = 30.0
_MOST_REMEMBERED = 50_000


class Surroundings:
    """Arcs go by their rows in `samples`."""

    def __init__(self, samples: Points, dots: Sequence[complex]) -> None:
        self._samples, self._dots = samples, dots
        self._segments = segments_of(samples)
        xs, ys = samples.real, samples.imag
        self._extents = np.stack([side.min(axis=1) for side in (xs, ys, -xs, -ys)])
        self._shafts: dict[tuple[int, float], Points] = {}
        self._contenders: dict[tuple[int, float, complex, bool], NDArray[np.intp]] = {}
        self._inked: tuple[Sequence[float], Box, InkMap] | None = None

    def contenders(self, row: int, head: float, spot: complex, inside: bool) -> NDArray[np.intp]:
        """The other arcs that a weight at this spot could be taken to belong to."""
        key = row, head, spot, inside
        if (found := self._contenders.get(key)) is None:
            distance = float(distances_along(self._shaft(row, head), spot))
            # Inside a ring, the nearest arc is plain to see, however little nearer it is.
            reach = distance + (0.9 if inside else 0.25 * distance + 3)
            sides = np.array([[spot.real], [spot.imag], [-spot.real], [-spot.imag]]) + reach
            near = (self._extents < sides).all(axis=0)
            near[row] = False
            (rows,) = near.nonzero()
            found = rows[distances_along(self._segments[:, rows], spot) <= reach]
            if len(self._contenders) < _MOST_REMEMBERED:
                self._contenders[key] = found
        return found

    def ink_map(self, strengths: Sequence[float], area: Box) -> InkMap:
        """`strengths` says how much it matters that labels keep off each arc."""
        inked = self._inked
        if inked is None or inked[:2] != (strengths, area):
            self._inked = inked = strengths, area, InkMap(*self._ink(strengths), area)
        return inked[2]

    def _shaft(self, row: int, head: float) -> Points:
        if (row, head) not in self._shafts:
            own = self._samples[row]
            last = int((np.abs(own - own[-1]) > head).nonzero()[0].max(initial=1))
            self._shafts[row, head] = self._segments[:, row, :last]
        return self._shafts[row, head]

    def _ink(self, strengths: Sequence[float]) -> tuple[Points, Floats]:
        ends, steps = self._samples[:, 1:], self._segments[1]
        amounts = np.abs(steps) * np.array(strengths)[:, None] / 2
        amounts[:, -2:] *= 3  # the arrowhead
        points = np.concatenate([(ends - steps / 2).ravel(), ends.ravel(), self._dots])
        of_dots = np.full(len(self._dots), _DOT_INK)
        return points, np.concatenate([amounts.ravel(), amounts.ravel(), of_dots])

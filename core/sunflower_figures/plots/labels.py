"""Finds room for the labels of a plot, clear of its lines and of each other."""

import cmath
import math
from collections.abc import Iterable

import numpy as np

from sunflower_figures.charts.pen import Pen
from sunflower_figures.drawing.captions import extent_of
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.sheets.blocks import Part, Tag, Text

_DIRECTIONS = [cmath.rect(1, turn * math.tau / 16) for turn in range(16)]
_STRIDE = 4.0  # between the points that stand for a line


class Labeller:
    """Remembers what has been drawn within a frame, and sets each label where it hides least."""

    def __init__(self, pen: Pen, frame: Box) -> None:
        self._pen, self._frame = pen, frame
        self._points: list[complex] = []
        self._costs: list[float] = []
        self._taken: list[Box] = []

    def avoid(self, start: complex, end: complex, cost: float = 1.0) -> None:
        steps = 1 + int(abs(end - start) / _STRIDE)
        self._points += [start + (end - start) * step / steps for step in range(steps + 1)]
        self._costs += [cost] * (steps + 1)

    def avoid_dots(self, centres: Iterable[complex], radius: float) -> None:
        self._taken += [Box.at(centre, radius * (1 + 1j)) for centre in centres]

    def place(
        self,
        near: complex,
        text: str,
        size: int,
        colour: str,
        towards: complex = 1,
        gap: float = 11.0,
    ) -> list[Part]:
        """Set a label beside a point, if possible in the direction `towards`."""
        width, height, depth = extent_of(text, size, False, self._pen.measure)
        half = complex(width, height + depth - 0.3 * size) / 2
        points, costs = np.array(self._points, complex), np.array(self._costs)

        def cost(box: Box, way: complex, distance: float) -> float:
            hidden = costs[box.grown(2 + 2j).holds_each(points)].sum()
            turn = abs(cmath.phase(way / towards))
            return float(60 * sum(map(box.meets, self._taken)) + hidden) + (
                0.3 * turn + 0.06 * distance
            )

        def seat(way: complex, distance: float) -> tuple[float, Box]:
            side = way / max(abs(way.real), abs(way.imag))
            centre = near + way * distance + complex(side.real * half.real, side.imag * half.imag)
            low, high = self._frame.grown(-half)
            x = min(max(centre.real, low.real), high.real)
            inside = complex(x, min(max(centre.imag, low.imag), high.imag))
            box = Box.at(inside, half)
            covering = 200 * box.grown(6 + 6j).holds(near)
            return cost(box, way, distance) + 0.3 * abs(inside - centre) + covering, box

        seats = (seat(way, gap + more) for more in (0, 10, 22) for way in _DIRECTIONS)
        box = min(seats, key=lambda pair: pair[0])[1]
        self._taken.append(box)
        baseline = box.centre + (height - depth) / 2 * 1j
        return [Text(baseline, text, size, colour, centred=True, tag=Tag("label"))]

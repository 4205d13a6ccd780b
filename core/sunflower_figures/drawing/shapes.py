"""Node outlines and arc curves. A point is a complex number, x + iy, with y downwards."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats

Points = NDArray[np.complex128]

NODE_RADIUS = 19.0


class NodeShape(NamedTuple):
    """A circle, stretched sideways by `stretch` on each side where the name needs it."""

    centre: complex
    stretch: float
    text: str

    @property
    def half_size(self) -> complex:
        return complex(NODE_RADIUS + self.stretch, NODE_RADIUS)

    def distance(self, point: complex) -> float:
        """From the rim: negative inside."""
        return float(rim_distances(np.array(point - self.centre), np.array(self.stretch)))


class Curve(NamedTuple):
    """A cubic Bézier curve."""

    start: complex
    first: complex
    second: complex
    end: complex

    @classmethod
    def line(cls, start: complex, end: complex) -> Curve:
        return cls(start, start + (end - start) / 3, end + (start - end) / 3, end)

    def at(self, t: float) -> complex:
        s = 1 - t
        return s * s * (s * self.start + 3 * t * self.first) + t * t * (
            3 * s * self.second + t * self.end
        )

    def until(self, t: float) -> Curve:
        first = self.start + (self.first - self.start) * t
        middle = self.first + (self.second - self.first) * t
        return Curve(self.start, first, first + (middle - first) * t, self.at(t))

    def before_end(self, length: float) -> float:
        """The parameter of the point that lies about `length` short of the end."""
        share = min(1.0, length / (3 * abs(self.end - self.second) + 1e-9))
        share *= length / (abs(self.end - self.at(1 - share)) + 1e-9)
        return max(0.0, 1 - share)


def rim_distances(offsets: Points, stretches: Floats) -> Floats:
    """How far outside their nodes lie the points at these offsets from the centres."""
    across = np.maximum(np.abs(offsets.real) - stretches, 0)
    return np.asarray(np.hypot(across, offsets.imag) - NODE_RADIUS)


def points_at(controls: Points, t: Floats) -> Points:
    """Points on many curves. `controls` has shape (curves, 4), and `t` (curves or 1, points)."""
    s = 1 - t
    a, b, c, d = (controls[:, [index]] for index in range(4))
    return np.asarray(s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d))


def velocities_at(controls: Points, t: Floats) -> Points:
    s = 1 - t
    a, b, c, d = (controls[:, [index]] for index in range(4))
    return np.asarray(3 * (s * s * (b - a) + 2 * s * t * (c - b) + t * t * (d - c)))


def unit(points: Points) -> Points:
    return np.asarray(points / np.maximum(np.abs(points), 1e-9))

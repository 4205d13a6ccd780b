"""Boxes, node outlines and arc curves. A point is a complex number, x + iy, with y downwards."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats

Points = NDArray[np.complex128]

NODE_RADIUS = 19.0
SAMPLES = 33  # points that stand for a curve
_ALONG = np.linspace(0, 1, SAMPLES)


class Box(NamedTuple):
    low: complex = 0j  # the top left corner
    high: complex = 0j

    @classmethod
    def at(cls, centre: complex, half_size: complex) -> Box:
        return cls(centre - half_size, centre + half_size)

    @classmethod
    def around(cls, points: Points | Sequence[complex]) -> Box:
        if not len(points):
            return cls()
        if isinstance(points, np.ndarray):
            xs, ys = points.real, points.imag
            return cls(complex(xs.min(), ys.min()), complex(xs.max(), ys.max()))
        across, down = [each.real for each in points], [each.imag for each in points]
        return cls(complex(min(across), min(down)), complex(max(across), max(down)))

    @classmethod
    def over(cls, boxes: Iterable[Box | None]) -> Box | None:
        """The smallest that holds all, or None if there are none."""
        corners = [corner for box in boxes if box for corner in box]
        return cls.around(corners) if corners else None

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    def grown(self, margin: complex) -> Box:
        return Box(self.low - margin, self.high + margin)

    def moved(self, offset: complex) -> Box:
        return Box(self.low + offset, self.high + offset)

    def scaled(self, factor: float) -> Box:
        return Box(self.low * factor, self.high * factor)

    def in_whole_units(self) -> Box:
        """Grown to the next whole numbers."""
        low, high = self
        return Box(
            complex(math.floor(low.real), math.floor(low.imag)),
            complex(math.ceil(high.real), math.ceil(high.imag)),
        )

    def cut_to(self, other: Box) -> Box:
        return Box(
            complex(max(self.low.real, other.low.real), max(self.low.imag, other.low.imag)),
            complex(min(self.high.real, other.high.real), min(self.high.imag, other.high.imag)),
        )

    def meets(self, other: Box) -> bool:
        ahead, behind = other.high - self.low, self.high - other.low
        return ahead.real >= 0 and ahead.imag >= 0 and behind.real >= 0 and behind.imag >= 0

    def holds(self, point: complex) -> bool:
        low, high = self
        return low.real <= point.real <= high.real and low.imag <= point.imag <= high.imag

    def holds_each(self, points: Points) -> NDArray[np.bool_]:
        low, high, xs, ys = self.low, self.high, points.real, points.imag
        return (xs >= low.real) & (xs <= high.real) & (ys >= low.imag) & (ys <= high.imag)


class NodeShape(NamedTuple):
    """A circle, stretched sideways by `stretch` on each side where the name in it needs that.

    Without `text` it is a dot, and its name stands beside it.
    """

    centre: complex
    stretch: float = 0.0
    text: str = ""
    radius: float = NODE_RADIUS

    @property
    def half_size(self) -> complex:
        return complex(self.radius + self.stretch, self.radius)

    def distance(self, point: complex) -> float:
        """From the rim: negative inside."""
        offset = point - self.centre
        return abs(complex(max(abs(offset.real) - self.stretch, 0), offset.imag)) - self.radius


class Curve(tuple[complex, ...]):
    """Cubic Bézier pieces end to end: a start, then three points for each piece."""

    __slots__ = ()

    @classmethod
    def line(cls, start: complex, end: complex) -> Curve:
        return cls((start, start + (end - start) / 3, end + (start - end) / 3, end))

    def pieces(self) -> Iterator[tuple[complex, ...]]:
        """Each piece's two handles and its end."""
        return (self[place : place + 3] for place in range(1, len(self), 3))

    def at(self, t: float) -> complex:
        piece = min(int(t * (len(self) // 3)), len(self) // 3 - 1)
        a, b, c, d = self[3 * piece : 3 * piece + 4]
        t = t * (len(self) // 3) - piece
        s = 1 - t
        return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d)

    def until(self, t: float) -> Curve:
        count = len(self) // 3
        piece = min(int(t * count), count - 1)
        t = t * count - piece
        a, b, c, d = self[3 * piece : 3 * piece + 4]
        ab, bc, cd = a + (b - a) * t, b + (c - b) * t, c + (d - c) * t
        abc, bcd = ab + (bc - ab) * t, bc + (cd - bc) * t
        return Curve((*self[: 3 * piece + 1], ab, abc, abc + (bcd - abc) * t))

    def before_end(self, length: float) -> float:
        """The parameter of the point that lies about `length` short of the end."""
        count, end = len(self) // 3, self[-1]
        piece = next((k for k in reversed(range(count)) if abs(self[3 * k] - end) >= length), None)
        if piece is None and abs(self.at(0.5) - end) < length:
            return 0.0
        # A loop starts where it ends, so the search keeps to its second half.
        far, near = (0.5, 1.0) if piece is None else (piece / count, (piece + 1) / count)
        for _ in range(3):
            middle = (far + near) / 2
            far, near = (middle, near) if abs(self.at(middle) - end) >= length else (far, middle)
        over, under = abs(self.at(far) - end) - length, length - abs(self.at(near) - end)
        return far + (near - far) * over / (over + under or 1)

    def shortened(self, length: float) -> Curve:
        return self.until(self.before_end(length))


def rim_distances(offsets: Points, stretches: Floats, radius: float | Floats) -> Floats:
    """How far outside their nodes lie the points at these offsets from the centres."""
    across = np.maximum(np.abs(offsets.real) - stretches, 0)
    return np.asarray(np.hypot(across, offsets.imag) - radius)


def points_at(controls: Points, t: Floats) -> Points:
    """Points on single pieces. `controls` has shape (curves, 4), and `t` (curves or 1, points)."""
    s = 1 - t
    a, b, c, d = (controls[:, index, None] for index in range(4))
    return np.asarray(s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d))


def velocities_at(controls: Points, t: Floats) -> Points:
    s = 1 - t
    a, b, c, d = (controls[:, index, None] for index in range(4))
    return np.asarray(3 * (s * s * (b - a) + 2 * s * t * (c - b) + t * t * (d - c)))


def samples_of(curves: Sequence[Curve]) -> Points:
    """A row of points along each curve, evenly spaced in its parameter."""
    samples, rows_by_pieces = np.empty((len(curves), SAMPLES), complex), defaultdict(list)
    for row, curve in enumerate(curves):
        rows_by_pieces[len(curve) // 3].append(row)
    for count, rows in rows_by_pieces.items():
        controls = np.array([curves[row] for row in rows], complex)
        places, shares = _blend_of(count)
        samples[rows] = np.einsum("ikj,kj->ij", controls[:, places], shares)
    return samples


@cache
def _blend_of(pieces: int) -> tuple[NDArray[np.intp], Floats]:
    """For each sample, its four controls and their shares."""
    piece = np.minimum((_ALONG * pieces).astype(np.intp), pieces - 1)
    t = _ALONG * pieces - piece
    shares = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
    return 3 * piece + np.arange(4)[:, None], np.array(shares)


def through(points: Points, velocities: Points) -> Points:
    """The controls of curves through rows of evenly timed points, by Hermite's interpolation."""
    pieces = points.shape[1] - 1
    controls = np.empty((len(points), 3 * pieces + 1), complex)
    controls[:, ::3] = points
    controls[:, 1::3] = (points + velocities / (3 * pieces))[:, :-1]
    controls[:, 2::3] = (points - velocities / (3 * pieces))[:, 1:]
    return controls


def segments_of(samples: Points) -> Points:
    """Of the lines whose corners are the rows of `samples`: the starts of their pieces, the spans,
    and what projects an offset onto a span."""
    starts = samples[:, :-1]
    spans = samples[:, 1:] - starts
    return np.stack([starts, spans, spans.conj() / (spans.real**2 + spans.imag**2 + 1e-9)])


def distances_along(segments: Points, point: complex) -> Floats:
    offsets = point - segments[0]
    along = np.minimum(np.maximum((offsets * segments[2]).real, 0.0), 1.0)
    return np.asarray(np.abs(offsets - along * segments[1]).min(axis=-1))


def distances_to(samples: Points, point: complex) -> Floats:
    """From a point to each of the lines whose corners are the rows of `samples`."""
    return distances_along(segments_of(samples), point)


def unit(points: Points) -> Points:
    return np.asarray(points / np.maximum(np.abs(points), 1e-9))

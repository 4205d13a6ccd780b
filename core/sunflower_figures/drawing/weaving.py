"""An arc that winds between the nodes in its way, where no single bend would clear them."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from sunflower_figures.drawing.shapes import Curve, NodeShape, points_at, rim_distances

_MOST_TURNS = 5
_LEAST_GAP, _GAP = 4.0, 9.0  # from a node's rim
_ALONG = np.linspace(0, 1, 17)[None, :]


def woven(tail: NodeShape, head: NodeShape, others: Sequence[NodeShape]) -> Curve | None:
    """Find a course from rim to rim that keeps close to the chord, if there is a simple one.

    It starts straight, and gains a waypoint beside each node that it still touches.
    """
    length = abs(head.centre - tail.centre)
    heading = (head.centre - tail.centre) / length
    centres = np.array([each.centre for each in others])
    stretches = np.array([each.stretch for each in others])
    radii = np.array([each.radius for each in others])
    local = (centres - tail.centre) / heading  # the chord is the real axis
    waypoints = [0j, complex(length)]
    for _ in range(_MOST_TURNS + 1):
        controls = _spline(waypoints)
        course = points_at(controls, _ALONG).ravel()
        offsets = tail.centre + heading * course[:, None] - centres
        gaps = rim_distances(offsets, stretches, radii).min(axis=0)
        if gaps[node := int(gaps.argmin())] >= _LEAST_GAP:
            points = tail.centre + heading * np.append(controls[:, :3], length)
            return _until_rim(Curve(_until_rim(Curve(points[::-1].tolist()), tail)[::-1]), head)
        at = complex(local[node])
        if not 0 < at.real < length or any(abs(at.real - x.real) < 8 for x in waypoints):
            break
        side = 1 if np.interp(at.real, course.real, course.imag) > at.imag + 1 else -1
        room = radii[node] + stretches[node] * abs(heading.imag) + _GAP
        waypoints = sorted([*waypoints, at + 1j * side * room], key=lambda point: point.real)
    return None


def _spline(points: Sequence[complex]) -> np.ndarray:
    """Give the controls of smooth pieces through points that run from left to right."""
    secants = [(b - a).imag / (b - a).real for a, b in pairwise(points)]
    inner = [(a + b) / 2 if a * b > 0 else 0.0 for a, b in pairwise(secants)]
    slopes = [secants[0], *inner, secants[-1]]
    return np.array(
        [
            (a, a + third * complex(1, m), b - third * complex(1, n), b)
            for (a, b), (m, n) in zip(pairwise(points), pairwise(slopes), strict=True)
            for third in [(b - a).real / 3]
        ]
    )


def _until_rim(curve: Curve, shape: NodeShape) -> Curve:
    outside, inside = 0.5, 1.0
    for _ in range(13):
        middle = (outside + inside) / 2
        within = shape.distance(curve.at(middle)) < 1
        outside, inside = (outside, middle) if within else (middle, inside)
    return curve.until(outside)

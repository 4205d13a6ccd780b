"""Lining up some nodes, or spacing them evenly."""

import cmath
import math
from collections.abc import Mapping
from enum import StrEnum

import numpy as np

from sunflower_core.model.document import Point

_LEAST_GAP = 70.0  # between two nodes that would else cover each other


class Alignment(StrEnum):
    LEFT = "left"
    CENTRE = "centre"
    RIGHT = "right"
    TOP = "top"
    MIDDLE = "middle"
    BOTTOM = "bottom"
    ACROSS = "across"
    DOWN = "down"
    CIRCLE = "circle"

    @property
    def distributes(self) -> bool:
        """Whether it spaces nodes evenly, which takes three, and does not just line them up."""
        return self in (Alignment.ACROSS, Alignment.DOWN, Alignment.CIRCLE)


_A = Alignment
_AXES = {_A.LEFT: 0, _A.CENTRE: 0, _A.RIGHT: 0, _A.ACROSS: 0}  # the others work on y
_SHARES = {_A.LEFT: 0, _A.TOP: 0, _A.CENTRE: 0.5, _A.MIDDLE: 0.5, _A.RIGHT: 1, _A.BOTTOM: 1}


def aligned(positions: Mapping[int, Point], alignment: Alignment) -> dict[int, Point]:
    """Move these nodes. They keep their order, and none ends on top of another."""
    if len(positions) < 2:
        return dict(positions)
    points, axis = np.array(list(positions.values()), float), _AXES.get(alignment, 1)
    low, high = points[:, axis].min(), points[:, axis].max()
    if alignment is Alignment.CIRCLE:
        points = _on_circle(points)
    elif alignment.distributes:
        order = np.lexsort((points[:, 1 - axis], points[:, axis]))
        points[order, axis] = np.linspace(low, high, len(points))
        if np.hypot(*np.diff(points[order], axis=0).T).min() < _LEAST_GAP / 2:
            points[order, axis] = _apart(points[order, axis])
    else:
        order = np.lexsort((points[:, axis], points[:, 1 - axis]))
        points[:, axis] = low + (high - low) * _SHARES[alignment]
        points[order, 1 - axis] = _apart(points[order, 1 - axis])
    return {node: (x, y) for node, (x, y) in zip(positions, points.round(1).tolist(), strict=True)}


def _apart(places: np.ndarray) -> np.ndarray:
    """Widen the gaps between ascending places that are too small, around the same middle."""
    gaps = np.diff(places)
    wider = np.append(0, np.where(gaps < 0.6 * _LEAST_GAP, _LEAST_GAP, gaps).cumsum())
    return np.asarray(places[0] + wider - (wider[-1] - gaps.sum()) / 2)


def _on_circle(points: np.ndarray) -> np.ndarray:
    count, centre = len(points), complex(*points.mean(axis=0))
    offsets = points[:, 0] + 1j * points[:, 1] - centre
    radius = max(np.abs(offsets).mean(), _LEAST_GAP / 2 / math.sin(math.pi / count))
    spokes = np.exp(2j * np.pi * np.angle(offsets).argsort(kind="stable").argsort() / count)
    turn = cmath.rect(radius, cmath.phase((offsets * spokes.conj()).sum()))  # the least movement
    placed = centre + turn * spokes
    return np.stack([placed.real, placed.imag], axis=1)

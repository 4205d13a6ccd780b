"""Bringing another program's coordinates to the scale of our drawings."""

from collections.abc import Mapping

import numpy as np

from sunflower_core.model.document import Point

_SPACING = 110.0
_NODE_ROOM = 55.0
_FARTHEST = 1e12


def coordinates(x: object, y: object) -> Point | None:
    """A point, or None if either part is missing or no usable number."""
    try:
        point = float(str(x)), float(str(y))
    except ValueError:
        return None
    return point if all(abs(each) <= _FARTHEST for each in point) else None


def fitted(points: Mapping[int, Point]) -> dict[int, Point]:
    """The same picture about the origin, with neighbours at the usual distance."""
    if len(points) < 2:
        return dict.fromkeys(points, (0.0, 0.0))
    spots = np.array(list(points.values()))
    distinct = np.unique(spots[:, 0] + 1j * spots[:, 1])
    # Many programs write 0, 0 for a node that was never placed.
    if 2 * len(distinct) <= len(spots):
        return {}
    sample = distinct[:: max(len(distinct) // 100, 1)]
    gaps = [np.partition(np.abs(distinct - spot), 1)[1] for spot in sample]
    if (usual := float(np.median(gaps))) < 1e-12:
        return {}
    # Part the closest nodes too, unless that would scatter all the others.
    scale = _SPACING / usual * min(max(_NODE_ROOM / _SPACING * usual / max(min(gaps), 1e-12), 1), 2)
    moved = np.round((spots - spots.mean(axis=0)) * scale, 2).tolist()
    return {node: (x, y) for node, (x, y) in zip(points, moved, strict=True)}

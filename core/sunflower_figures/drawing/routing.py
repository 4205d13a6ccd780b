"""The course of each arc: apart from its opposite, clear of other nodes, from rim to rim."""

import numpy as np

from sunflower_core.model.graph import Floats, Indices
from sunflower_figures.drawing.shapes import (
    NODE_RADIUS,
    Points,
    points_at,
    rim_distances,
    unit,
    velocities_at,
)

_CLEARANCE = 17.0
_RIM_GAP = 1.0  # half the outline of a node
_DETOURS = np.array([0, 14, -14, 28, -28, 42, -42, 58, -58, 78, -78, 104, -104, 140, -140.0])
_MOST_PAIRS_CHECKED = 400_000  # arcs times nodes
_LOOP_REACH, _LOOP_SPREAD = 98.0, 0.7
_LOOP_DIRECTIONS = np.exp(1j * np.radians(np.arange(-90, 270, 15)))


def automatic_bends(
    centres: Points, stretches: Floats, tails: Indices, heads: Indices, opposed: Floats
) -> Floats:
    """For arcs that are not loops. `opposed` is 1 where the reverse arc exists, else 0."""
    chords = centres[heads] - centres[tails]
    lengths = np.maximum(np.abs(chords), 1e-6)
    heights = opposed * np.clip(0.13 * lengths, 14, 26)
    if len(tails) * len(centres) > _MOST_PAIRS_CHECKED:
        return np.asarray(heights / lengths)
    directions = unit(chords)
    local = (centres[None, :] - centres[tails, None]) * directions.conj()[:, None]
    along, aside = local.real / lengths[:, None], -local.imag
    arc, node = np.nonzero((along > 0.02) & (along < 0.98) & (np.abs(aside) < 220))
    others = (node != tails[arc]) & (node != heads[arc])
    arc, node = arc[others], node[others]
    t, options = along[arc, node][:, None], heights[:, None] + _DETOURS
    slope = 4 * options[arc] * (1 - 2 * t) / lengths[arc, None]
    gaps = np.abs(aside[arc, node][:, None] - 4 * options[arc] * t * (1 - t)) / np.hypot(1, slope)
    needed = NODE_RADIUS + _CLEARANCE + stretches[node] * np.abs(directions[arc].imag)
    costs = np.tile(np.arange(len(_DETOURS), dtype=float), (len(tails), 1))
    np.add.at(costs, arc, 3 * np.maximum(needed[:, None] - gaps, 0))
    costs[(opposed[:, None] > 0) & (_DETOURS < 0)] = np.inf  # opposite arcs keep their own sides
    # A slight detour would leave its node along the same line as a longer, straight arc.
    costs[(opposed[:, None] == 0) & (np.abs(_DETOURS) == 14)] = np.inf
    costs[np.abs(_DETOURS) > 0.6 * lengths[:, None]] = np.inf
    return np.asarray(options[np.arange(len(tails)), costs.argmin(axis=1)] / lengths)


def bent_curves(starts: Points, ends: Points, bends: Floats) -> Points:
    chords = ends - starts
    lift = -1j * chords * bends * 4 / 3
    return np.stack([starts, starts + chords / 3 + lift, ends - chords / 3 + lift, ends], axis=1)


def loop_direction(centre: complex, courses: Points, centres: Points) -> complex:
    """Away from near nodes, from the arcs whose points are the rows of `courses`, and outwards."""
    offsets, passing = centres - centre, courses - centre
    near = unit(offsets[(np.abs(offsets) > 1e-6) & (np.abs(offsets) < 130)])
    misses = np.abs(np.abs(passing) - 0.4 * _LOOP_REACH)  # from the ring that the loop would sweep
    nearest = passing[np.arange(len(passing)), misses.argmin(axis=1)]
    leaving = unit(nearest[misses.min(axis=1) < 26])
    angles = np.angle(_LOOP_DIRECTIONS[:, None] * np.concatenate([leaving, near]).conj())
    crowding = np.exp(-((angles / 0.9) ** 2)).sum(axis=1)
    inwards = unit(np.array(offsets.mean() + 1e-3j))
    crowding += 0.05 * (_LOOP_DIRECTIONS * inwards.conj()).real
    return complex(_LOOP_DIRECTIONS[crowding.argmin()])


def loop_curves(centres: Points, stretches: Floats, directions: Points) -> Points:
    feet = centres + stretches * np.clip(2 * directions.real, -1, 1)
    reach = _LOOP_REACH * directions
    turn = np.exp(1j * _LOOP_SPREAD)
    return np.stack([feet, feet + reach / turn, feet + reach * turn, feet], axis=1)


def trimmed(controls: Points, centres: Points, stretches: Floats) -> Points:
    """Cut the curves at the rims. `centres` and `stretches` have a column for each end."""
    inside = np.tile([0.0, 1.0], (len(controls), 1))
    outside = np.full_like(inside, 0.5)
    for _ in range(13):
        middle = (inside + outside) / 2
        within = rim_distances(points_at(controls, middle) - centres, stretches) < _RIM_GAP
        inside, outside = np.where(within, middle, inside), np.where(within, outside, middle)
    ends = points_at(controls, outside)
    handles = velocities_at(controls, outside) * (outside[:, [1]] - outside[:, [0]]) / 3
    inner = ends[:, 0] + handles[:, 0], ends[:, 1] - handles[:, 1]
    return np.stack([ends[:, 0], *inner, ends[:, 1]], axis=1)

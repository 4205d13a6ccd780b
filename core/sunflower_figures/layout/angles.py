"""Keeping directions apart."""

import math

import numpy as np

from sunflower_core.model.graph import Floats


def spread(angles: Floats, gap: float) -> Floats:
    """Nearby angles in the same order round the circle, with at least `gap` between neighbours.

    `gap` times their number must not exceed a turn. With the gaps taken off, this is a monotone
    fit: the mean of the running maximum and the backward running minimum, in linear time.
    """
    count = len(angles)
    gaps = gap * np.arange(3 * count)
    slack = np.concatenate([angles - math.tau, angles, angles + math.tau]) - gaps
    fitted = (np.maximum.accumulate(slack) + np.minimum.accumulate(slack[::-1])[::-1]) / 2
    return np.asarray((fitted + gaps)[count : 2 * count])

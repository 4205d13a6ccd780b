"""Round coefficients for sliding through an eigencone."""

import math
import sys
from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from sunflower_core.analysis.products import ScalarList
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.vector import Vector

_RUNGS = 24  # roughly; the distance between them is rounded
_MOST_HALVINGS = 1000  # a float holds no smaller weight


def coefficient_ladder(scalars: Scalars, basis: Iterable[Vector]) -> ScalarList:
    """The algebra's zero, then rising round numbers up to its one.

    They span the ratio of the basis's best entry to its worst, and a little more: further down, a
    term wins only where it is alone.
    """
    logs = np.concatenate([vector.logs[np.isfinite(vector.logs)] for vector in basis])
    depth = float(logs.max()) - float(logs.min())
    if depth <= scalars.tolerance:
        depth = 10 if scalars.algebra.additive else math.log(4)
    if scalars.algebra.additive:
        reach = min(depth, sys.float_info.max / 4) * 1.1
        gap = _round_up(reach / _RUNGS)
        weights = [-scalars.algebra.sign * k * gap for k in range(math.ceil(reach / gap) + 1)]
    elif depth < math.log(2) * 0.9:
        reach = -math.expm1(-depth) * 1.1
        gap = _round_up(reach / _RUNGS)
        weights = [1 - k * gap for k in range(math.ceil(reach / gap) + 1)]
    elif depth < math.log(15):
        weights = [Fraction(k, 16) for k in range(16, 0, -1)]
    else:
        halvings = min(math.ceil(depth / math.log(2)) + 1, _MOST_HALVINGS)
        weights = [Fraction(top, 4 << k) for k in range(halvings) for top in (4, 3)]
        weights = [*weights[: -1 : math.ceil(halvings / _RUNGS)], weights[-1]]
    return [None, *map(scalars.of, reversed(weights))]


def _round_up(amount: float) -> Fraction:
    """To 1, 2 or 5 times a power of ten."""
    unit = Fraction(10) ** math.floor(math.log10(amount))
    return next(unit * digit for digit in (1, 2, 5, 10, 20) if unit * digit >= amount)

"""Numbers held as the sum of two floats, a high part and what rounding left of it.

With about 32 digits, neither a path of a million arcs nor a weight of 1e18 blurs a tie.
Source: Dekker, Numerische Mathematik 18 (1971).
"""

from sunflower_core.numbers.scalars import ROUNDING
from sunflower_core.solver.compiled.jit import subroutine


@subroutine
def split_sum(first: float, second: float) -> tuple[float, float]:
    """The rounded sum, and exactly what the rounding lost."""
    total = first + second
    share = total - first
    return total, (first - (total - share)) + (second - share)


@subroutine
def lowered(value: float) -> float:
    """Below whatever rounds to `value`: for a quick test in plain floats that misses no gain."""
    return value - ROUNDING * abs(value)


@subroutine
def difference(high: float, low: float, other: float, other_low: float) -> tuple[float, float]:
    total, lost = split_sum(high, -other)
    return split_sum(total, lost + (low - other_low))


@subroutine
def extended(
    high: float, low: float, weight: float, mean: float, mean_low: float
) -> tuple[float, float]:
    """A path's value after one more arc: value + weight − mean."""
    step, step_low = split_sum(weight, -mean)
    total, lost = split_sum(high, step)
    return split_sum(total, low + (lost + (step_low - mean_low)))


@subroutine
def split_product(first: float, second: float) -> tuple[float, float]:
    """The rounded product, and exactly what the rounding lost."""
    product = first * second
    (a, a_low), (b, b_low) = _halves(first), _halves(second)
    return product, ((a * b - product) + a * b_low + a_low * b) + a_low * b_low


@subroutine
def _halves(value: float) -> tuple[float, float]:
    """Two parts of 26 bits, whose products a float holds exactly."""
    stretched = value * (2.0**27 + 1)
    high = stretched - (stretched - value)
    return high, value - high

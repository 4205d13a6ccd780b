"""The limits on the size of exact numbers, which are checked before the numbers are made.

GMP aborts the whole process when it is asked for a number that it cannot hold, so every power
of a rational is taken by `raised`, and whoever multiplies in a loop calls `require_room` first.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sunflower_core.errors import Advice, InputError, Remedy

MOST_BITS = 2**25  # of one number, about ten million digits
MOST_BITS_IN_ALL = 2**31  # of the numbers of one computation, about 270 MB
_QUICK_BITS = 2**20  # a longer number counts for more than its bits, as it is slower for each


class TooLong(InputError):
    """Exact numbers would have too many digits. Float arithmetic has no such limit."""


def has_room(bits: ArrayLike, count: int = 1) -> bool:
    """Tell whether numbers of these sizes, `count` of each, are within the limits."""
    sizes = np.asarray(bits, np.float64)
    if sizes.max(initial=0) > MOST_BITS:
        return False
    return bool(count * (sizes * np.maximum(1, sizes / _QUICK_BITS)).sum() <= MOST_BITS_IN_ALL)


def require_room(bits: ArrayLike, count: int = 1) -> None:
    """Raise TooLong unless numbers of these sizes, `count` of each, are within the limits."""
    if not has_room(bits, count):
        raise _too_long(math.log10(np.max(np.asarray(bits, np.float64))))


def rational_bits(rational: Any) -> int:
    return int(rational.numerator.bit_length() + rational.denominator.bit_length())


def raised(rational: Any, exponent: int) -> Any:
    """Return a whole power of a rational, or raise TooLong."""
    least = (rational_bits(rational) - 2) * abs(exponent)
    if least > MOST_BITS:
        raise _too_long(math.log10(least))
    if least <= 0 and exponent:  # 0, 1 and −1, whose exponent may be too long for GMP
        exponent = (2 - exponent % 2) * (1 if exponent > 0 else -1)
    return rational**exponent


def _too_long(log_bits: float) -> TooLong:
    size = min(log_bits, 1e9) + math.log10(math.log10(2))
    digits = f"{float(f'{10**size:.1g}'):,.0f}" if size < 12 else f"10^{round(size)}"
    return TooLong(
        Advice(
            f"Exact arithmetic would need numbers of about {digits} digits here, which is "
            "beyond its limit. Use ",
            Remedy("arithmetic", "float"),
            ".",
        )
    )

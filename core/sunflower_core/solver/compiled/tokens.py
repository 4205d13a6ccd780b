"""An arc's tokens, in kernels that serve plain matrices too.

Numba compiles a kernel apart for `tokens` of None, and drops the branches for an array. So a plain
matrix pays nothing for tokens.
"""

from sunflower_core.model.graph import Indices
from sunflower_core.solver.compiled.jit import subroutine
from sunflower_core.solver.compiled.wide import split_product


@subroutine
def tokens_at(tokens: Indices | None, place: int) -> float:
    if tokens is None:
        return 1.0
    return float(tokens[place])


@subroutine
def charge(tokens: Indices | None, place: int, mean: float, mean_low: float) -> tuple[float, float]:
    """What normalising takes off an arc: its tokens times the mean, in a high and a low part."""
    if tokens is None:
        return mean, mean_low
    count = float(tokens[place])
    high, lost = split_product(count, mean)
    return high, lost + count * mean_low


@subroutine
def copy_tokens(source: Indices | None, origin: int, target: Indices | None, place: int) -> None:
    if source is not None and target is not None:
        target[place] = source[origin]

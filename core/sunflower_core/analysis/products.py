"""Vectors of scalars, and the product A⊗x."""

from collections.abc import Iterable, Sequence

from sunflower_core.numbers.scalars import Scalar, better_product
from sunflower_core.solver.stepwise.network import ScalarNetwork, Values
from sunflower_core.work import checkpoint

ScalarList = list[Scalar | None]

_ARCS_PER_ENTRY = 6
_BITS_PER_ARC = 100


def apply(
    network: ScalarNetwork, vector: Values, weights: Sequence[Scalar] | None = None
) -> tuple[ScalarList, list[int]]:
    """A⊗x, and for each row the first column that attains it, or -1. `weights` replace A's own."""
    checkpoint()
    image: ScalarList = [None] * network.size
    columns = [-1] * network.size
    arcs = zip(network.sources, network.targets, weights or network.weights, strict=True)
    for row, column, weight in arcs:
        entry = vector[column]
        if entry is not None and (gain := better_product(weight, entry, image[row])):
            image[row], columns[row] = gain, column
    return image, columns


def work_of(network: ScalarNetwork, image: Values) -> int:
    """What it cost to make and scale this A⊗x, in arcs looked at. Long exact numbers cost more."""
    bits = sum(entry.bits for entry in image if entry)
    return len(network.weights) + _ARCS_PER_ENTRY * len(image) + bits // _BITS_PER_ARC


def best_of(entries: Iterable[Scalar | None]) -> Scalar | None:
    """⊕ of the entries."""
    return max((entry for entry in entries if entry is not None), default=None)


def divided(entries: Values, divisor: Scalar | None) -> ScalarList:
    """Every entry over `divisor`. The algebra's zero divides nothing, and leaves them alone."""
    return [entry and entry / divisor for entry in entries] if divisor else list(entries)


def scaled(entries: Values) -> ScalarList:
    """The multiple whose best entry is the algebra's one."""
    return divided(entries, best_of(entries))

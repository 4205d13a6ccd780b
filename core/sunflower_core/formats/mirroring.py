"""Adding the way back for arcs that are given in one direction only."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.entries import Entries, refuse_entry
from sunflower_core.model.weights import shortest_decimal, split_weights
from sunflower_core.work import checkpoint

# The notes on a matrix that is blank above its diagonal, and on one that is blank below it.
BLANK_HALF = tuple(
    f"The matrix is blank {side} its diagonal, and was read as it stands."
    for side in ("above", "below")
)


def one_way(entries: Entries) -> NDArray[np.intp]:
    """The entries that have none opposite them."""
    size = np.int64(len(entries.names))
    there, back = entries.sources * size + entries.targets, entries.targets * size + entries.sources
    return np.flatnonzero(~np.isin(back, there) & np.isfinite(entries.values))


def mirrored(entries: Entries, *, reciprocal: bool) -> Entries:
    return with_reversed(entries, entries, one_way(entries), reciprocal=reciprocal)


def with_reversed(
    entries: Entries, other: Entries, picked: NDArray[np.intp], *, reciprocal: bool
) -> Entries:
    """`entries`, and then the picked ones of `other` the other way round."""
    values, exact = other.values[picked], None if other.exact is None else other.exact[picked]
    if reciprocal:
        values, exact = split_weights(_reciprocal(other, index) for index in picked.tolist())
    count, joined = len(entries.values), None
    if exact is not None or entries.exact is not None:
        joined = np.full(count + len(picked), None, object)
        joined[:count], joined[count:] = entries.exact, exact
    here, there = entries.place, other.place

    def place(index: int) -> str:
        assert here is not None and there is not None
        return here(index) if index < count else there(int(picked[index - count]))

    tokens = None
    if entries.tokens is not None and other.tokens is not None:
        tokens = np.concatenate([entries.tokens, other.tokens[picked]])
    return replace(
        entries,
        tokens=tokens,
        sources=np.concatenate([entries.sources, other.targets[picked]]),
        targets=np.concatenate([entries.targets, other.sources[picked]]),
        values=np.concatenate([entries.values, values]),
        exact=joined,
        place=place if here and there else None,
    )


def _reciprocal(entries: Entries, index: int) -> Fraction:
    checkpoint()
    value = float(entries.values[index])
    if not 0 < value < np.inf:
        refuse_entry(entries, index, "the way back is a reciprocal, so this must be above 0")
    stored = None if entries.exact is None else entries.exact[index]
    return 1 / (shortest_decimal(value) if stored is None else Fraction(stored))

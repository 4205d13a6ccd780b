"""Noticing when a sequence of rational vectors comes back to a multiple of an earlier term."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from sunflower_core.analysis.products import ScalarList, best_of, divided
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.scalars import Radical, Scalar, Sum
from sunflower_core.solver.stepwise.network import Values

_TOLERANCES_PER_BUCKET = 1000


class Repetition(NamedTuple):
    """Term p is `factor` times term q. The factor is None where both terms are zero."""

    p: int
    q: int
    factor: Scalar | None


class RepetitionFinder:
    def __init__(self, scalars: Scalars) -> None:
        self._bucket = scalars.tolerance * _TOLERANCES_PER_BUCKET or 1.0
        self._terms: list[tuple[Scalar | None, ScalarList]] = []
        self._alike: dict[int, list[int]] = defaultdict(list)

    def add(self, term: Values) -> Repetition | None:
        """Take the next term, and say whether it repeats an earlier one."""
        top = best_of(term)
        shape = divided(term, top)
        alike = self._alike[hash(tuple(map(self._key, shape)))]
        for q in alike:
            earlier_top, earlier_shape = self._terms[q]
            if shape == earlier_shape:
                return Repetition(len(self._terms), q, top and top / earlier_top)
        alike.append(len(self._terms))
        self._terms.append((top, shape))
        return None

    def _key(self, entry: Scalar | None) -> Hashable:
        """Only narrows the search: whether two terms are equal is decided by their scalars."""
        if isinstance(entry, Radical):
            return hash(entry.rational())
        if isinstance(entry, Sum):
            return hash(entry.amount)
        return None if entry is None else round(entry.log / self._bucket, 0)

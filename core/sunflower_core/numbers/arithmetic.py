"""The choice between exact and floating-point arithmetic, and the scalars that each gives."""

from __future__ import annotations

import math
import sys
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction
from functools import cached_property, lru_cache

import gmpy2
import numpy as np

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Floats, Graph, spans
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Approximate, Radical, Scalar, Sum, normalised

EXACT_NODES = 4_000
EXACT_ARCS = 25_000
EXACT_POWER = 10_000  # tokens on one arc in max-times, where μ is raised to them
TOLERANCE = 1e-10
_SAMPLED_ROWS = 64
_WIDEST_SPREAD = 1000


class Arithmetic(StrEnum):
    AUTO = "auto"
    EXACT = "exact"
    FLOAT = "float"


@dataclass(frozen=True)
class Scalars:
    """Makes the scalars of one algebra and one arithmetic.

    In float arithmetic, two logs within `tolerance` of each other are equal. Two circuit means
    must be closer, since an arc multiplies their difference by its tokens.
    """

    algebra: Algebra
    exact: bool
    tolerance: float
    from_decimals: bool = False  # the data was written in decimals, so answers are shown so
    clock: bool = False  # likewise, as h:mm
    most_tokens: int = 1  # on one arc

    @classmethod
    def for_graph(cls, graph: Graph, arithmetic: Arithmetic = Arithmetic.AUTO) -> Scalars:
        """Choose by the graph's size. The solver's `scalars_for` also foresees long numbers."""
        most = 1 if graph.tokens is None else int(graph.tokens.max(initial=1))
        affordable = graph.node_count <= EXACT_NODES and graph.arc_count <= EXACT_ARCS
        affordable &= graph.algebra.additive or most <= EXACT_POWER
        exact = arithmetic is Arithmetic.EXACT or (arithmetic is Arithmetic.AUTO and affordable)
        exact &= not graph.is_rounded
        unit = max(_typical_size(graph), sys.float_info.min)  # smaller floats have fewer digits
        shown_as = graph.prefers_decimals, graph.clock
        return cls(graph.algebra, exact, TOLERANCE * unit, *shown_as, most)

    @cached_property
    def for_means(self) -> Scalars:
        """The same scalars, with the tolerance within which two circuit means are equal."""
        return replace(self, tolerance=self.tolerance / self.most_tokens, most_tokens=1)

    @property
    def one(self) -> Scalar:
        return self.of(Fraction(0 if self.algebra.additive else 1))

    def of(self, weight: Fraction) -> Scalar:
        sign, additive = self.algebra.sign, self.algebra.additive
        if not self.exact:
            return self.from_log(sign * float(weight) if additive else log_of(weight))
        rational = gmpy2.mpq(sign * weight.numerator, weight.denominator)
        return Sum(rational) if additive else Radical.of(rational)

    def from_log(self, log: float) -> Approximate:
        return Approximate(log, self.tolerance / 2)

    def of_arcs(self, graph: Graph) -> list[Scalar]:
        if not self.exact:
            return [self.from_log(log) for log in arc_logs(graph).tolist()]
        values, where = np.unique(graph.values, return_inverse=True)
        distinct = [self.of_float(value) for value in values.tolist()]
        scalars = [distinct[index] for index in where.tolist()]
        for arc, weight in enumerate(() if graph.exact is None else graph.exact):
            if weight is not None:
                scalars[arc] = self.of(weight)
        return scalars

    def of_float(self, value: float) -> Scalar:
        """Its shortest decimal, exactly. Going by way of a Fraction takes five times as long."""
        if self.algebra.additive:
            return Sum(gmpy2.mpq(repr(self.algebra.sign * value)))
        # A subnormal float can be far from its decimal.
        log = math.log(value) if value >= sys.float_info.min else None
        return Radical.of(gmpy2.mpq(repr(value)), log)

    def normalised(self, graph: Graph, arc: int, mean: Scalar | None) -> Scalar:
        """An arc's weight in A/mean. The algebra's zero divides nothing, and leaves it alone."""
        weight = self.of(graph.weight(arc))
        return normalised(weight, mean, graph.tokens_on(arc)) if mean else weight

    def best_arc(self, graph: Graph, source: int, target: int, mean: Scalar | None) -> int | None:
        """Of the arcs between two nodes, the first that is best in A/mean."""
        arcs = graph.arcs_between(source, target)
        if len(arcs) < 2:
            return arcs.start if arcs else None
        if self.exact:
            return max(arcs, key=lambda arc: self.normalised(graph, arc, mean))
        return max(arcs, key=lambda arc: self.normalised(graph, arc, mean).log)

    def number(self, scalar: Scalar | None) -> Number:
        return Number(self.algebra, scalar, self.exact, self.from_decimals, self.clock)


def log_of(value: Fraction) -> float:
    """Return the logarithm of a positive fraction, also beyond the range of floats."""
    if abs(value.numerator.bit_length() - value.denominator.bit_length()) < 1000:
        return math.log(value)
    return math.log(value.numerator) - math.log(value.denominator)


def entry_number(graph: Graph, source: int, target: int) -> Number:
    """A matrix entry for display, as a decimal or a fraction, whichever suits the matrix."""
    weight = graph.entry(source, target)
    return _entry_number(graph.algebra, weight, graph.prefers_decimals, graph.clock)


def weight_number(graph: Graph, arc: int) -> Number:
    """Like `entry_number`, for one of what may be parallel arcs."""
    return _entry_number(graph.algebra, graph.weight(arc), graph.prefers_decimals, graph.clock)


@lru_cache(maxsize=4096)  # a Number remembers its spelling, and tables ask again and again
def _entry_number(
    algebra: Algebra, weight: Fraction | None, from_decimals: bool, clock: bool
) -> Number:
    scalar = None if weight is None else Scalars(algebra, True, 0.0).of(weight)
    return Number(algebra, scalar, True, from_decimals, clock)


def arc_logs(graph: Graph) -> Floats:
    """The weights as floats that add along a path, the better path having the larger sum."""
    if not graph.algebra.additive:
        return np.log(graph.values)
    return -graph.values if graph.algebra.sign < 0 else graph.values


def _typical_size(graph: Graph) -> float:
    """The unit of the tolerance: a low quantile of the size of a row's best nonzero weight.

    The other weights cannot serve, as most may be 1e9 or so and stand in for missing arcs.
    """
    if not graph.algebra.additive or not graph.arc_count:
        return 1.0
    sampled = np.arange(0, graph.arc_count, 1 + graph.arc_count // _SAMPLED_ROWS, dtype=np.int32)
    rows = np.unique(graph.offsets.searchsorted(sampled, "right") - 1)
    starts, lengths = graph.offsets[rows], graph.offsets[rows + 1] - graph.offsets[rows]
    merits = graph.algebra.sign * graph.values[spans(starts, lengths)]
    merits[merits == 0] = -np.inf
    best = np.maximum.reduceat(merits, np.cumsum(lengths) - lengths)
    sizes = best[np.isfinite(best)] if np.isfinite(best).any() else graph.values[graph.values != 0]
    if not len(sizes):
        return 1.0
    sizes = np.sort(np.abs(sizes))
    # Even most rows may hold nothing but such stand-ins, and must not blur the few others.
    # Nor must huge gains blur the ordinary weights beside them.
    least = min(float(sizes[0]), _WIDEST_SPREAD * float(np.abs(merits).min()))
    return min(float(sizes[len(sizes) // 4]), max(1.0, _WIDEST_SPREAD * least))

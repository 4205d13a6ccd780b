"""Counting operations by one rule: run any algorithm over scalars that keep a tally."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from fractions import Fraction

from sunflower_core.model.graph import Graph
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.scalars import Scalar


@dataclass
class Operations:
    """`products` are ⊗, divisions, powers and roots. `comparisons` are ⊕ and tests of equality."""

    products: int = 0
    comparisons: int = 0

    @property
    def total(self) -> int:
        return self.products + self.comparisons


class Counted(Scalar):
    """Its error is infinite, so no float shortcut can settle a step behind the tally's back."""

    __slots__ = ("_inner", "_tally")

    def __init__(self, inner: Scalar, tally: Operations) -> None:
        self._inner = inner
        self._tally = tally
        self.log = inner.log
        self.error = math.inf

    def __mul__(self, other: Counted) -> Counted:
        return self._made(self._inner * other._inner)

    def __truediv__(self, other: Counted) -> Counted:
        return self._made(self._inner / other._inner)

    def __pow__(self, exponent: int) -> Counted:
        return self._made(self._inner**exponent)

    def root(self, degree: int) -> Counted:
        return self._made(self._inner.root(degree))

    @property
    def bits(self) -> int:
        return self._inner.bits

    def _compare_close(self, other: Counted) -> int:
        self._tally.comparisons += 1
        return self._inner.compare(other._inner)

    def _made(self, result: Scalar) -> Counted:
        self._tally.products += 1
        return Counted(result, self._tally)


@dataclass(frozen=True)
class CountingScalars(Scalars):
    tally: Operations = field(default_factory=Operations)

    @classmethod
    def like(cls, scalars: Scalars) -> CountingScalars:
        return cls(scalars.algebra, scalars.exact, scalars.tolerance)

    def of(self, weight: Fraction) -> Scalar:
        return Counted(self._plain.of(weight), self.tally)

    def of_arcs(self, graph: Graph) -> list[Scalar]:
        return [Counted(weight, self.tally) for weight in self._plain.of_arcs(graph)]

    @property
    def _plain(self) -> Scalars:
        return Scalars(self.algebra, self.exact, self.tolerance)

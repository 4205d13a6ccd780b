"""The numbers that the algorithms compute with.

Whatever the algebra, `a * b` is ⊗, `a / b` undoes it, and the greater scalar is the better one
(min-plus weights are negated on the way in). So each algorithm is written once. The algebra's
zero is not a scalar: it is None.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import gmpy2

from sunflower_core.numbers.limits import raised, rational_bits

Rational: TypeAlias = Any  # gmpy2.mpq, which ships no type information

ROUNDING = 2.0**-50  # bounds the relative error of a few float operations
_FLOATS = gmpy2.context()  # The current context is the caller's, and may have any precision.
_ONE = gmpy2.mpq(1)
_LONG_BITS = 4000


class Scalar(ABC):
    """`log` is a float image under which ⊗ is +, and `error` bounds how far off it may be."""

    __slots__ = ("error", "log")
    log: float
    error: float

    @abstractmethod
    def __mul__(self, other: Any) -> Scalar: ...

    @abstractmethod
    def __truediv__(self, other: Any) -> Scalar: ...

    @abstractmethod
    def __pow__(self, exponent: int) -> Scalar: ...

    @abstractmethod
    def root(self, degree: int) -> Scalar:
        """The mean of a circuit with this product and this many tokens."""

    @abstractmethod
    def _compare_close(self, other: Any) -> int: ...

    @property
    def bits(self) -> int:
        """The size of the exact form, for budgets counted in work."""
        return 0

    @property
    def spelled_bits(self) -> int:
        """The size of the exact form once the whole powers of its root are multiplied out."""
        return self.bits

    def nearest_log(self) -> float:
        """Return `log` without the rounding that it has gathered on its way."""
        return self.log

    def compare(self, other: Scalar) -> int:
        """-1, 0 or 1. Floats decide the clear cases."""
        gap, doubt = self.log - other.log, self.error + other.error
        if gap > doubt:
            return 1
        if gap < -doubt:
            return -1
        return self._compare_close(other)

    def __lt__(self, other: Scalar) -> bool:
        return self.compare(other) < 0

    def __gt__(self, other: Scalar) -> bool:
        return self.compare(other) > 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scalar) and self.compare(other) == 0


def normalised(weight: Scalar, mean: Scalar, tokens: int = 1) -> Scalar:
    """An arc's weight in A/μ: the mean is divided out once for each of its tokens."""
    if tokens == 1:
        return weight / mean
    return weight / mean**tokens if tokens else weight


def multiply(factors: Sequence[Scalar]) -> Scalar:
    """The product, taken in halves so that long ones stay quick and accurate."""
    if len(factors) == 1:
        return factors[0]
    half = len(factors) // 2
    return multiply(factors[:half]) * multiply(factors[half:])


def better_product(left: Scalar, right: Scalar, known: Scalar | None) -> Scalar | None:
    """left ⊗ right, if that beats `known`. Floats rule out the clear losers unmultiplied."""
    if known is None:
        return left * right
    if left.log + right.log + 2 * (left.error + right.error + known.error) < known.log:
        return None
    product = left * right
    return product if product.compare(known) > 0 else None


class Approximate(Scalar):
    """A float in the log domain. Two that lie within their errors of each other are equal."""

    __slots__ = ()

    def __init__(self, log: float, error: float) -> None:
        self.log = log
        self.error = max(error, 8 * ROUNDING * abs(log))

    def __mul__(self, other: Approximate) -> Approximate:
        return Approximate(self.log + other.log, max(self.error, other.error))

    def __truediv__(self, other: Approximate) -> Approximate:
        return Approximate(self.log - other.log, max(self.error, other.error))

    def __pow__(self, exponent: int) -> Approximate:
        return Approximate(self.log * exponent, self.error)

    def root(self, degree: int) -> Approximate:
        return Approximate(self.log / degree, self.error)

    def _compare_close(self, other: Approximate) -> int:
        return 0


class _Top(Approximate):
    """⊤, which is greater than every scalar. Only `Cells` computes with it."""

    __slots__ = ()

    def __init__(self) -> None:
        self.log, self.error = math.inf, 0.0

    def __reduce__(self) -> str:
        return "TOP"


TOP = _Top()


class Sum(Scalar):
    """An exact number of the additive algebras."""

    __slots__ = ("amount",)

    def __init__(self, amount: Rational) -> None:
        self.amount = amount
        try:
            self.log = float(amount)
        except OverflowError:
            self.log = math.inf if amount > 0 else -math.inf
        self.error = ROUNDING * abs(self.log) + 1e-320

    def __mul__(self, other: Sum) -> Sum:
        return Sum(self.amount + other.amount)

    def __truediv__(self, other: Sum) -> Sum:
        return Sum(self.amount - other.amount)

    def __pow__(self, exponent: int) -> Sum:
        return Sum(self.amount * exponent)

    def root(self, degree: int) -> Sum:
        return Sum(self.amount / degree)

    @property
    def bits(self) -> int:
        return rational_bits(self.amount)

    def _compare_close(self, other: Sum) -> int:
        return int(gmpy2.cmp(self.amount, other.amount))


class Surd(NamedTuple):
    """base^(1/degree) in lowest terms, so its k-th power is rational only if degree divides k."""

    base: Rational
    degree: int


_NO_SURD = Surd(_ONE, 1)


class Radical(Scalar):
    """An exact number of max-times: coefficient · surd^power. The surd is usually μ."""

    __slots__ = ("coefficient", "power", "surd")

    def __init__(
        self, coefficient: Rational, surd: Surd, power: int, log: float, error: float
    ) -> None:
        self.coefficient = coefficient
        self.surd = surd
        self.power = power
        self.log = log
        self.error = error + ROUNDING * abs(log)

    @classmethod
    def of(cls, rational: Rational, log: float | None = None) -> Radical:
        log = float(_FLOATS.log(rational)) if log is None else log
        return cls(rational, _NO_SURD, 0, log, ROUNDING)

    def __mul__(self, other: Radical) -> Radical:
        surd = self._shared_surd(other)
        if surd is None:
            degree = math.lcm(self.surd.degree, other.surd.degree)
            return _root_of((self**degree).rational() * (other**degree).rational(), degree)
        coefficient, power = self.coefficient * other.coefficient, self.power + other.power
        return Radical(coefficient, surd, power, self.log + other.log, self.error + other.error)

    def __truediv__(self, other: Radical) -> Radical:
        surd = self._shared_surd(other)
        if surd is None:
            return self * other**-1
        coefficient, power = self.coefficient / other.coefficient, self.power - other.power
        return Radical(coefficient, surd, power, self.log - other.log, self.error + other.error)

    def __pow__(self, exponent: int) -> Radical:
        coefficient = raised(self.coefficient, exponent)
        log, error = self.log * exponent, self.error * abs(exponent)
        return Radical(coefficient, self.surd, self.power * exponent, log, error)

    def root(self, degree: int) -> Radical:
        if self.is_rational:
            return _root_of(self.rational(), degree)
        return _root_of((self**self.surd.degree).rational(), degree * self.surd.degree)

    @property
    def bits(self) -> int:
        return rational_bits(self.coefficient)

    @property
    def spelled_bits(self) -> int:
        turns = -(-abs(self.power) // self.surd.degree)
        return self.bits + turns * rational_bits(self.surd.base)

    @property
    def is_rational(self) -> bool:
        return self.power % self.surd.degree == 0

    def rational(self) -> Rational:
        """The value, where `is_rational` holds."""
        if self.power == 0:
            return self.coefficient
        return self.coefficient * raised(self.surd.base, self.power // self.surd.degree)

    def precise_log(self) -> Any:
        """The logarithm at the precision of the current gmpy2 context."""
        base, degree = self.surd
        return gmpy2.log(self.coefficient) + gmpy2.log(base) * self.power / degree

    def nearest_log(self) -> float:
        with gmpy2.context(precision=128):
            return float(self.precise_log())

    def _shared_surd(self, other: Radical) -> Surd | None:
        if not other.power or self.surd is other.surd:
            return self.surd
        return other.surd if not self.power or self.surd == other.surd else None

    def _compare_close(self, other: Radical) -> int:
        surd = self._shared_surd(other)
        if surd is None:
            mine, theirs = self._as_single_root(), other._as_single_root()
            if (mine.coefficient, mine.surd) == (theirs.coefficient, theirs.surd):
                return 0
        else:
            turns, rest = divmod(self.power - other.power, surd.degree)
            if rest == 0:
                return _compare_scaled(self.coefficient, surd.base, turns, other.coefficient)
        return self._compare_unequal(other)

    def _as_single_root(self) -> Radical:
        return self if self.power == 1 and self.coefficient == 1 else self.root(1)

    def _compare_unequal(self, other: Radical) -> int:
        # Integer powers would settle it too, but run to millions of digits on a long circuit.
        size = sum(
            each.bits + abs(each.power) * rational_bits(each.surd.base) for each in (self, other)
        )
        precision = 128
        while True:
            with gmpy2.context(precision=precision):
                gap = self.precise_log() - other.precise_log()
                if abs(gap) > gmpy2.mpfr(2) ** (8 - precision) * size:
                    return 1 if gap > 0 else -1
            precision *= 4


def ratio_of(rational: Rational) -> tuple[Any, Any]:
    """Return the numerator and the denominator. gmpy2's `as_integer_ratio` never frees them."""
    return rational.numerator, rational.denominator


def _compare_scaled(left: Rational, base: Rational, turns: int, right: Rational) -> int:
    """The sign of left·base^turns − right. Long fractions are multiplied out only if they must."""
    if not turns and _identical(left, right):
        return 0
    if rational_bits(right) > _LONG_BITS:
        with gmpy2.context(precision=192):
            gap = gmpy2.mpfr(left) * gmpy2.mpfr(base) ** turns / gmpy2.mpfr(right) - 1
            if gmpy2.is_finite(gap) and gap != -1 and abs(gap) > (4 + abs(turns)) * 2.0**-180:
                return 1 if gap > 0 else -1
    if turns:
        left = left * raised(base, turns)
    return 0 if _identical(left, right) else int(gmpy2.cmp(left, right))


def _identical(first: Rational, second: Rational) -> bool:
    # gmpy2's == multiplies across, which on long fractions takes a hundred times as long.
    return bool(first.numerator == second.numerator and first.denominator == second.denominator)


def _root_of(base: Rational, degree: int) -> Radical:
    rest, prime = degree, 2
    while rest > 1:
        if rest % prime:
            prime = prime + 1 if prime * prime < rest else rest
            continue
        rest //= prime
        top, top_exact = gmpy2.iroot(base.numerator, prime)
        bottom, bottom_exact = gmpy2.iroot(base.denominator, prime)
        if top_exact and bottom_exact:
            base, degree = gmpy2.mpq(top, bottom), degree // prime
    if degree == 1:
        return Radical.of(base)
    return Radical(_ONE, Surd(base, degree), 1, float(_FLOATS.log(base)) / degree, ROUNDING)

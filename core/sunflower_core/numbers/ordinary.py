"""Ordinary arithmetic on Numbers: exact where the result has an exact form, and else a float."""

import math
import operator
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

import gmpy2
import numpy as np

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.weights import shortest_decimal
from sunflower_core.numbers.limits import TooLong
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Radical, Sum
from sunflower_core.numbers.typed import HIGHEST_DEGREE, is_scalar

Operator = Callable[[Any, Any], Any]


class _Signed(NamedTuple):
    """An exact real number: its sign, and its size, which 0 does not have."""

    sign: int
    size: Radical | None = None

    @classmethod
    def of(cls, rational: Any) -> "_Signed":
        if not rational:
            return cls(0)
        return cls(1 if rational > 0 else -1, Radical.of(abs(gmpy2.mpq(rational))))

    @property
    def rational(self) -> Any:
        """None for a root."""
        if self.size is None:
            return gmpy2.mpq(0)
        return self.sign * self.size.rational() if self.size.is_rational else None


def combined(operation: Operator, left: Any, right: Any) -> Any:
    """One of + − * / ** on two operands, of which at least one is a Number."""
    if isinstance(left, np.ndarray) or isinstance(right, np.ndarray):
        return operation(*(float(x) if isinstance(x, Number) else x for x in (left, right)))
    if not (is_scalar(left) and is_scalar(right)):
        return NotImplemented
    first, second = _exactly(left), _exactly(right)
    if first is not None and second is not None:
        numbers = [each for each in (left, right) if isinstance(each, Number)]
        with suppress(TooLong):
            result = _EXACTLY[operation](first, second)
            if result is not None and (number := _number(result, operation, numbers)) is not None:
                return number
    return operation(float(left), float(right))


def _exactly(value: Any) -> _Signed | None:
    if isinstance(value, Number):
        if isinstance(value.scalar, Radical):
            return _Signed(1, value.scalar)
        value = value.fraction
    if isinstance(value, Rational):
        return _Signed.of(Fraction(int(value.numerator), int(value.denominator)))
    if value is None or not math.isfinite(value):
        return None
    if isinstance(value, Decimal):
        return _Signed.of(Fraction(value)) if abs(value.adjusted()) < 10_000 else None
    return _Signed.of(shortest_decimal(float(value)))


def _sum(first: _Signed, second: _Signed) -> _Signed | None:
    if first.size is None or second.size is None:
        return first if first.sign else second
    ratio = second.size / first.size
    if not ratio.is_rational:
        return None
    return _product(first, _Signed.of(1 + first.sign * second.sign * ratio.rational()))


def _difference(first: _Signed, second: _Signed) -> _Signed | None:
    return _sum(first, _Signed(-second.sign, second.size))


def _product(first: _Signed, second: _Signed) -> _Signed:
    if first.size is None or second.size is None:
        return _Signed(0)
    return _Signed(first.sign * second.sign, first.size * second.size)


def _quotient(first: _Signed, second: _Signed) -> _Signed:
    if second.size is None:
        raise ZeroDivisionError("division by zero")
    return _product(first, _Signed(second.sign, second.size**-1))


def _power(base: _Signed, exponent: _Signed) -> _Signed | None:
    if (power := exponent.rational) is None or power.denominator > HIGHEST_DEGREE:
        return None
    if base.size is None:
        return None if power < 0 else _Signed.of(int(power == 0))
    above, below = int(power.numerator), int(power.denominator)
    if base.sign < 0 and below > 1:
        return None
    size = base.size.root(below) if below > 1 else base.size
    return _Signed(base.sign if above % 2 else 1, size**above)


_EXACTLY: dict[Operator, Callable[[_Signed, _Signed], _Signed | None]] = {
    operator.add: _sum,
    operator.sub: _difference,
    operator.mul: _product,
    operator.truediv: _quotient,
    operator.pow: _power,
}


def _number(result: _Signed, operation: Operator, operands: list[Number]) -> Number | None:
    """The result, shown as its operands are. None for a negative root, which no algebra has."""
    algebra, rational = operands[0].algebra, result.rational
    decimals = any(each.from_decimals for each in operands)
    if result.sign >= 0 and (rational is None or not algebra.additive):
        return Number(Algebra.MAX_TIMES, result.size, True, decimals)
    if rational is None:
        return None
    clocks = sum(each.is_clock for each in operands)
    if operation not in (operator.add, operator.sub):  # a ratio of two times is no time
        clocks = clocks == 1 and operation is not operator.pow
    algebra = algebra if algebra.additive else Algebra.MAX_PLUS
    return Number(algebra, Sum(algebra.sign * rational), True, decimals, bool(clocks))

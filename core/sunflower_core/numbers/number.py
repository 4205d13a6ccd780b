"""A number as the user sees it."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import cached_property, total_ordering
from numbers import Real
from typing import Any

import gmpy2

from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers import spelling
from sunflower_core.numbers.scalars import Radical, Scalar, Sum, rational_bits

_LONGEST_SHOWN = 13  # characters; a longer exact form gives way to its decimal
_LONGEST_FORMULA = 9
_MOST_BITS_SPELLED = 25_000


@total_ordering
class Number:
    """An eigenvalue or a vector entry.

    `float(x)` and `x.value` approximate it, `x.exact` spells it, and `x.fraction` gives it where
    it is rational. It compares with ordinary numbers, as in `x == Fraction(1, 2)`.
    """

    def __init__(
        self, algebra: Algebra, scalar: Scalar | None, exact: bool, prefer_decimal: bool = False
    ) -> None:
        self._prefer_decimal = prefer_decimal or algebra.additive
        self._algebra = algebra
        self._scalar = scalar
        self._is_exact = exact

    @property
    def value(self) -> float:
        """The nearest float. The algebra's zero is 0, -inf or inf."""
        return float(self._real) + 0.0

    @property
    def exact(self) -> str | None:
        """Such as `3/2*6^(1/3)`. None in float arithmetic, and for an infinity."""
        return None if self._form is None else spelling.plain(self._form)

    @property
    def fraction(self) -> Fraction | None:
        """The exact value, if it is known and rational."""
        if isinstance(self._scalar, Radical) and not self._scalar.is_rational:
            return None
        if self._form is None:
            return None
        return Fraction(*map(int, self._form.coefficient.as_integer_ratio()))

    @property
    def is_zero(self) -> bool:
        """Whether this is the algebra's zero, which stands for no path."""
        return self._scalar is None

    def decimal(self, digits: int = 6) -> str:
        """Rounded to significant digits, also where a float would overflow."""
        if gmpy2.is_infinite(self._real):
            return "∞" if self._real > 0 else "−∞"
        if self._real == 0 or 1e-300 < abs(self._real) < 1e300:
            text = f"{self.value:.{digits}g}"
        else:
            exponent = int(gmpy2.floor(gmpy2.log10(abs(self._real))))
            text = f"{float(self._real / gmpy2.mpfr(10) ** exponent):.{digits}g}e{exponent}"
        return text.replace("e+", "e").replace("e0", "e").replace("e-0", "e-").replace("-", "−")

    def text(self, longest: int) -> str:
        """Like `str`, where there is room for a longer exact form."""
        return self._pretty if self._pretty and len(self._pretty) <= longest else str(self)

    def latex(self) -> str:
        """For math mode: exact where that is short, else a decimal."""
        if self._form is not None and self._short_text is not None:
            return spelling.latex(self._form, self._prefer_decimal)
        mantissa, _, exponent = self.decimal().replace("−", "-").partition("e")
        return mantissa.replace("∞", r"\infty") + (rf"\cdot10^{{{exponent}}}" if exponent else "")

    def __str__(self) -> str:
        """Such as `5/16` or `√6`; `≈1.25992` where the exact form is too long to read."""
        if self._short_text is not None:
            return self._short_text
        return f"≈{self.decimal()}" if self._is_exact and self._scalar else self.decimal()

    def __repr__(self) -> str:
        return f"Number({self})"

    def __float__(self) -> float:
        return self.value

    def __format__(self, specification: str) -> str:
        return format(self.value, specification) if specification else str(self)

    def __hash__(self) -> int:
        return hash(self.value if self.fraction is None else self.fraction)

    def __eq__(self, other: object) -> bool:
        return self._compare(other) == 0 if isinstance(other, Number | Real) else NotImplemented

    def __lt__(self, other: Number | float | Fraction) -> bool:
        return self._compare(other) < 0

    def _compare(self, other: Any) -> float:
        mine = self.value if self.fraction is None else self.fraction
        if isinstance(other, Number):
            if isinstance(self._scalar, Radical) and isinstance(other._scalar, Radical):
                return self._scalar.compare(other._scalar)
            other = other.value if other.fraction is None else other.fraction
        elif isinstance(other, float):
            mine = self.value
        return 0 if mine == other else -1 if mine < other else 1 if mine > other else math.nan

    @cached_property
    def _real(self) -> Any:
        scalar, sign = self._scalar, self._algebra.sign
        with gmpy2.context(precision=128):
            if scalar is None:
                return gmpy2.mpfr(self._algebra.zero)
            if isinstance(scalar, Sum):
                return gmpy2.mpfr(sign * scalar.amount)
            if isinstance(scalar, Radical):
                if scalar.power == 0:
                    return gmpy2.mpfr(scalar.coefficient)
                return gmpy2.exp(scalar.precise_log())
            if self._algebra.additive:
                return gmpy2.mpfr(sign * scalar.log)
            return gmpy2.exp(gmpy2.mpfr(scalar.log))

    @cached_property
    def _form(self) -> spelling.Form | None:
        if isinstance(self._scalar, Radical):
            return spelling.reduced_form(self._scalar)
        if isinstance(self._scalar, Sum):
            return spelling.Form(self._algebra.sign * self._scalar.amount)
        finite_zero = self._is_exact and not self._algebra.additive
        return spelling.Form(gmpy2.mpq(0)) if finite_zero else None

    @cached_property
    def _short_text(self) -> str | None:
        text = self._pretty
        is_formula = text and not text.replace(".", "").lstrip("−").isdigit()
        longest = _LONGEST_FORMULA if is_formula else _LONGEST_SHOWN
        return text if text and len(text) <= longest else None

    @cached_property
    def _pretty(self) -> str | None:
        if too_long_to_spell(self._scalar) or self._form is None:
            return None
        form, text = self._form, spelling.pretty(self._form, self._prefer_decimal)
        if isinstance(self._scalar, Radical) and form.powers and form.coefficient.denominator != 1:
            inverse = spelling.reduced_form(self._scalar**-1)
            if inverse.powers[0][0] <= form.powers[0][0]:  # 2/∛30, not (1/15)∛900
                text = spelling.pretty_reciprocal(inverse)
        return None if "^" in text else text


def too_long_to_spell(scalar: Scalar | None) -> bool:
    """Whether the exact form would run to thousands of digits."""
    if scalar is None:
        return False
    if isinstance(scalar, Radical) and scalar.power:
        return max(scalar.bits, rational_bits(scalar.surd.base)) > _MOST_BITS_SPELLED
    return scalar.bits > _MOST_BITS_SPELLED

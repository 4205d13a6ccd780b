"""A number as the user sees it."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from numbers import Rational, Real
from typing import Any

import gmpy2

from sunflower_core.formulas.parts import Formula
from sunflower_core.formulas.templates import numeral
from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers import spelling
from sunflower_core.numbers.limits import rational_bits
from sunflower_core.numbers.roots import RootForm, root_form
from sunflower_core.numbers.scalars import TOP, Radical, Scalar, Sum, ratio_of

MOST_DIGITS = 30
_USUAL_DIGITS = 6
_SURE_FLOAT_DIGITS = 11
_LONGEST_SHOWN = 13  # characters; a longer exact form gives way to its decimal
_LONGEST_FORMULA = 9
_MOST_BITS_SPELLED = 25_000
_ROOT_SIGNS = frozenset("√∛∜")
_MOST_CLOCK_MINUTES = 1e9


class Style(StrEnum):
    """How numbers are shown. In every style, an exact form too long to read becomes a decimal."""

    AUTO = "auto"  # DECIMAL for data that was written in decimals, else EXACT
    EXACT = "exact"  # 5/16, √6
    DECIMAL = "decimal"  # 0.3125, ≈2.44949


_style = ContextVar("style", default=Style.AUTO)


def current_style() -> Style:
    return _style.get()


def spell_from_now_on(style: Style) -> None:
    """Like `spelled_as`, for a thread that runs an event loop and so has no block to wrap."""
    _style.set(style)


@contextmanager
def spelled_as(style: Style) -> Iterator[None]:
    """Have every Number in this block, on this thread, spell itself so: in captions, tables, LaTeX.

    >>> from sunflower_core import solve
    >>> with spelled_as(Style.DECIMAL):
    ...     print(solve([[0, 2], [3, 0]]).eigenvalue)
    ≈2.44949
    """
    token = _style.set(style)
    try:
        yield
    finally:
        _style.reset(token)


_Operator = Callable[[Any, Any], Any]


def _operators(operation: _Operator) -> tuple[_Operator, _Operator]:
    """A Number's method for an operator, and its reflection."""

    def forward(left: Any, right: Any) -> Any:
        from sunflower_core.numbers.ordinary import combined  # which makes Numbers

        return combined(operation, left, right)

    return forward, lambda right, left: forward(left, right)


class Number:
    """An eigenvalue or a vector entry.

    `float(x)` and `x.value` approximate it, `x.exact` spells it, and `x.fraction` gives it where
    it is rational. It compares and hashes as its `fraction` does, or without one as its `value`.
    Its + − * / ** are ordinary arithmetic in every algebra: exact where the result has an exact
    form, and else a float.
    """

    def __init__(
        self,
        algebra: Algebra,
        scalar: Scalar | None,
        exact: bool,
        from_decimals: bool = False,
        clock: bool = False,
    ) -> None:
        self._from_decimals, self._clock = from_decimals, clock
        self._algebra = algebra
        self._scalar = scalar
        self.is_exact = exact

    @property
    def value(self) -> float:
        """The nearest float. The algebra's zero is 0, -inf or inf."""
        with gmpy2.context():  # The caller's own may round another way.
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
        return Fraction(*map(int, ratio_of(self._form.coefficient)))

    @property
    def is_zero(self) -> bool:
        """Whether this is the algebra's zero, which stands for no path."""
        return self._scalar is None

    @property
    def is_top(self) -> bool:
        """Whether this is ⊤, where a star diverges or nothing bounds a residual."""
        return self._scalar is TOP

    @property
    def algebra(self) -> Algebra:
        return self._algebra

    @property
    def scalar(self) -> Scalar | None:
        """The value to compute with, or None for the algebra's zero."""
        return self._scalar

    @property
    def from_decimals(self) -> bool:
        return self._from_decimals

    @property
    def is_clock(self) -> bool:
        """Whether it is minutes that are shown as h:mm, in every style."""
        return self._clock and self._algebra.additive and abs(self.value) < _MOST_CLOCK_MINUTES

    def without_clock(self) -> Number:
        """The same number, shown as plain minutes."""
        if not self._clock:
            return self
        return Number(self._algebra, self._scalar, self.is_exact, self._from_decimals)

    def measured(self) -> Number:
        """Return the same number, shown as a decimal unless exact forms are asked for."""
        if self._from_decimals:
            return self
        return Number(self._algebra, self._scalar, self.is_exact, True, self._clock)

    def clock_text(self) -> str:
        """Taken as minutes: `1:25`, or `≈0:34:17` where it is rounded to a second."""
        exact = 60 * (Fraction(self.value) if self.fraction is None else self.fraction)
        seconds = round(exact)
        rounded = abs(exact - seconds) > (0 if self.is_exact else 1e-6)
        return "≈" * rounded + spelling.clock(seconds, in_full=rounded)

    @cached_property
    def telling_digits(self) -> int:
        """How many significant digits show the whole part, and tell a factor from 1."""
        most = MOST_DIGITS if self.is_exact else _SURE_FLOAT_DIGITS
        with gmpy2.context():
            size, gap = float(abs(self._real)), float(abs(self._real - 1))
        if 1e5 <= size < 10**_SURE_FLOAT_DIGITS:
            return len(str(int(size))) + 1
        if self._algebra.additive or not 10.0 ** (1 - most) < gap < 1e-4:
            return _USUAL_DIGITS
        return 2 - math.floor(math.log10(gap))

    def decimal(self, digits: int | None = None) -> str:
        """Rounded to significant digits, also where a float would overflow."""
        if not digits or digits == self.telling_digits:
            return self._usual_decimal
        with gmpy2.context():
            return self._rounded(digits)

    @cached_property
    def _usual_decimal(self) -> str:
        with gmpy2.context():
            return self._rounded(self.telling_digits)

    def _rounded(self, digits: int) -> str:
        if gmpy2.is_infinite(self._real):
            return "∞" if self._real > 0 else "−∞"
        if self._real == 0 or 1e-300 < abs(self._real) < 1e300:
            if digits > 16 and self.is_exact and 1e-4 < abs(self._real) < 1e16:
                text = f"{self._real:.{digits}g}".removesuffix(".0")
            else:
                text = f"{self.value:.{digits}g}"
        else:
            exponent = int(gmpy2.floor(gmpy2.log10(abs(self._real))))
            text = f"{float(self._real / gmpy2.mpfr(10) ** exponent):.{digits}g}e{exponent}"
        return text.replace("e+", "e").replace("e0", "e").replace("e-0", "e-").replace("-", "−")

    def text(self, longest: int) -> str:
        """Like `str`, where there is room for a longer exact form."""
        whole = self._decimal_text if self._in_decimals else self._pretty
        return whole if whole and len(whole) <= longest and not self.is_clock else str(self)

    def formula(self, longest: int = 0) -> Formula:
        """Give what `str` says, or `text(longest)`, as a formula to typeset."""
        text = self.text(longest) if longest else str(self)
        if not _ROOT_SIGNS.isdisjoint(text) and self.root_form is not None:
            return self.root_form.formula()
        return numeral(text)

    def latex(self) -> str:
        """For math mode: exact where that is short, else a decimal."""
        if self.is_top:
            return r"\top"
        if self.is_clock:
            return self.clock_text().removeprefix("≈").replace("−", "-").replace(":", "{:}")
        if (text := self._short_text) is not None:
            if self.root_form is not None:
                return self.root_form.latex()
            top, _, bottom = text.removeprefix("−").partition("/")
            return "-" * text.startswith("−") + (rf"\frac{{{top}}}{{{bottom}}}" if bottom else top)
        mantissa, _, exponent = self.decimal().replace("−", "-").partition("e")
        return mantissa.replace("∞", r"\infty") + (rf"\cdot10^{{{exponent}}}" if exponent else "")

    def ties_with(self, other: Number) -> bool:
        """Equality within one result, which in float arithmetic allows for its tolerance."""
        return self._scalar == other._scalar

    def __str__(self) -> str:
        """Such as `5/16` or `√6`; `≈1.25992` where the exact form is too long to read."""
        if self.is_top:
            return "⊤"
        if self.is_clock:
            return self.clock_text()
        if (text := self._short_text) is not None:
            return text
        return f"≈{self.decimal()}" if self.is_exact and self._scalar else self.decimal()

    def __repr__(self) -> str:
        with spelled_as(Style.EXACT):
            return f"Number({self})"

    def __float__(self) -> float:
        return self.value

    def __format__(self, specification: str) -> str:
        return format(self.value, specification) if specification else str(self)

    def __bool__(self) -> bool:
        """False for the number 0, in any algebra. `is_zero` asks about the algebra's zero."""
        return bool(self._real != 0)

    def __hash__(self) -> int:
        return hash(self._ordinary)

    def __eq__(self, other: object) -> bool:
        return self._holds(operator.eq, other)

    def __lt__(self, other: Comparable) -> bool:
        return self._holds(operator.lt, other)

    def __le__(self, other: Comparable) -> bool:
        return self._holds(operator.le, other)

    def __gt__(self, other: Comparable) -> bool:
        return self._holds(operator.gt, other)

    def __ge__(self, other: Comparable) -> bool:
        return self._holds(operator.ge, other)

    __add__, __radd__ = _operators(operator.add)
    __sub__, __rsub__ = _operators(operator.sub)
    __mul__, __rmul__ = _operators(operator.mul)
    __truediv__, __rtruediv__ = _operators(operator.truediv)
    __pow__, __rpow__ = _operators(operator.pow)

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Number:
        return self

    def __abs__(self) -> Any:
        return -self if self < 0 else self

    def _holds(self, relation: Callable[[Any, Any], Any], other: Any) -> bool:
        if isinstance(other, Number):
            if isinstance(self._scalar, Radical) and isinstance(other._scalar, Radical):
                return bool(relation(self._scalar.compare(other._scalar), 0))
            other = other._ordinary
        elif isinstance(other, Decimal):
            if other.is_nan():
                return False
            other = Fraction(other) if other.is_finite() else float(other)
        elif isinstance(other, Rational):
            other = Fraction(int(other.numerator), int(other.denominator))
        elif isinstance(other, Real):
            other = float(other)
        else:
            return NotImplemented  # type: ignore[no-any-return]
        return bool(relation(self._ordinary, other))

    @cached_property
    def _ordinary(self) -> Any:
        """What it compares and hashes as. Beyond a float's range, that is a float with no limit."""
        if (fraction := self.fraction) is not None:
            return fraction
        in_range = sys.float_info.min <= abs(self.value) < math.inf or self.value == self._real
        return self.value if in_range else gmpy2.mpfr(self._real, 53, gmpy2.context())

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
    def _form(self) -> spelling.RootProduct | None:
        if isinstance(self._scalar, Radical):
            return spelling.reduced_form(self._scalar)
        if isinstance(self._scalar, Sum):
            return spelling.RootProduct(self._algebra.sign * self._scalar.amount)
        finite_zero = self.is_exact and self.is_zero and not self._algebra.additive
        return spelling.RootProduct(gmpy2.mpq(0)) if finite_zero else None

    @property
    def _in_decimals(self) -> bool:
        style = _style.get()
        return style is Style.DECIMAL or (style is Style.AUTO and self._from_decimals)

    @property
    def _prefers_decimal(self) -> bool:
        """Whether an exact form may be 2.5 where 5/2 is no longer."""
        return self._from_decimals or self._algebra.additive

    @cached_property
    def _decimal_text(self) -> str | None:
        """The decimal in full, if it ends."""
        if too_long_to_spell(self._scalar) or self._form is None or self._form.powers:
            return None
        text = spelling.ending_decimal(self._form.coefficient)
        return text and text.replace("-", "−")

    @property
    def _short_text(self) -> str | None:
        text = self._decimal_text if self._in_decimals else self._pretty
        if not text or len(text) <= _LONGEST_FORMULA:
            return text
        is_formula = not text.replace(".", "").lstrip("−").isdigit()
        return None if is_formula or len(text) > _LONGEST_SHOWN else text

    @cached_property
    def _pretty(self) -> str | None:
        if too_long_to_spell(self._scalar) or self._form is None:
            return None
        if self._form.powers:
            return None if self.root_form is None else str(self.root_form.formula())
        text = spelling.rational_text(self._form.coefficient, self._prefers_decimal)
        return text.replace("-", "−")

    @cached_property
    def root_form(self) -> RootForm | None:
        """The form in which it is shown, if it is an irrational root that has a short one."""
        scalar = self._scalar
        if not isinstance(scalar, Radical) or scalar.is_rational or too_long_to_spell(scalar):
            return None
        return root_form(scalar)


Comparable = Number | float | Fraction | Decimal


def too_long_to_spell(scalar: Scalar | None) -> bool:
    """Whether the exact form would run to thousands of digits."""
    if scalar is None:
        return False
    if isinstance(scalar, Radical) and scalar.power:
        parts = max(scalar.bits, rational_bits(scalar.surd.base))
        return parts > _MOST_BITS_SPELLED or scalar.spelled_bits > 8 * _MOST_BITS_SPELLED
    return scalar.bits > _MOST_BITS_SPELLED

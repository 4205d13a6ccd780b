"""The one form in which a root is shown: the one that a student would write."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import gmpy2

from sunflower_core.formulas.parts import Digits, Formula, Over, Root, Row
from sunflower_core.numbers.limits import rational_bits
from sunflower_core.numbers.scalars import Radical, Rational, ratio_of
from sunflower_core.numbers.spelling import PRIMES, reduced_form

_MOST_BITS = 2000  # of a number's rational power, for it to be worked out


class RootForm(NamedTuple):
    """top/bottom times a root, or divided by it if that stands `below` the line."""

    top: Any
    bottom: Any
    radicand: Rational
    degree: int
    below: bool = False

    @property
    def digits(self) -> int:
        whole = self.top, self.bottom, *ratio_of(self.radicand)
        return sum(len(str(each)) for each in whole if each != 1)

    def formula(self) -> Formula:
        above, under = (Digits(str(each)) for each in ratio_of(self.radicand))
        root = Root(above if under.text == "1" else Over(above, under), self.degree)
        factor = self.bottom if self.below else self.top
        side: Formula = root
        if factor != 1:  # in plain text, 2⁵√3 would read as a power of 2
            side = Row((Digits(str(factor)), root), f"{factor}{'·' * (self.degree > 4)}{root}")
        if self.below:
            return Over(Digits(str(self.top)), side)
        return side if self.bottom == 1 else Over(side, Digits(str(self.bottom)))

    def plain(self) -> str:
        """Write it in ASCII, such as `(64/3)^(1/5)`."""
        radicand = self.radicand if ratio_of(self.radicand)[1] == 1 else f"({self.radicand})"
        factor, side = self.bottom if self.below else self.top, f"{radicand}^(1/{self.degree})"
        side = side if factor == 1 else f"{factor}*{side}"
        if self.below:
            return f"{self.top}/{side if factor == 1 else f'({side})'}"
        return side if self.bottom == 1 else f"{side}/{self.bottom}"

    def latex(self) -> str:
        above, under = ratio_of(self.radicand)
        radicand = above if under == 1 else rf"\frac{{{above}}}{{{under}}}"
        factor = self.bottom if self.below else self.top
        index = "" if self.degree == 2 else f"[{self.degree}]"
        side = rf"{'' if factor == 1 else factor}\sqrt{index}{{{radicand}}}"
        if self.below:
            return rf"\frac{{{self.top}}}{{{side}}}"
        return side if self.bottom == 1 else rf"\frac{{{side}}}{{{self.bottom}}}"


def root_form(number: Radical) -> RootForm | None:
    """Choose the form of an irrational number that has the fewest digits, if it has a short one.

    That gives 2√3, 1/√2, √3/2 and ⁵√(64/3). It depends on the value alone.
    """
    return min(_forms(number), key=lambda form: form.digits, default=None)


def _forms(number: Radical) -> Iterator[RootForm]:
    """Yield the candidates, the most natural first."""
    base, degree = number.surd
    lowest = degree // math.gcd(degree, number.power)
    if (
        lowest * number.bits + abs(number.power) * lowest // degree * rational_bits(base)
        < _MOST_BITS
    ):
        power = (number**lowest).rational()
        (top, above), (bottom, under) = (_split(each, lowest) for each in ratio_of(power))
        if under == 1:
            yield RootForm(top, bottom, gmpy2.mpq(above), lowest)
        elif above == 1:
            yield RootForm(top, bottom, gmpy2.mpq(under), lowest, below=True)
        else:
            yield RootForm(1, 1, power, lowest)
            if bottom == 1:
                yield RootForm(top, 1, gmpy2.mpq(above, under), lowest)
    for below in (False, True):
        coefficient, ((radicand, exponent), *others) = reduced_form(number ** (-1 if below else 1))
        if not others and exponent.numerator == 1:
            top, bottom = ratio_of(1 / coefficient if below else coefficient)
            yield RootForm(top, bottom, gmpy2.mpq(radicand), exponent.denominator, below)


def _split(whole: Any, degree: int) -> tuple[Any, Any]:
    """Return what comes out from under a root, and what stays."""
    outside, inside, rest = 1, 1, whole
    for prime in PRIMES:
        if rest == 1:
            break
        rest, count = gmpy2.remove(rest, prime)
        if count:
            outside *= prime ** (count // degree)
            inside *= prime ** (count % degree)
    root, exact = gmpy2.iroot(rest, degree)
    return (outside * root, inside) if exact else (outside, inside * rest)

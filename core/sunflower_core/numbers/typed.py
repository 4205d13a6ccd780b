"""A scalar from what a user typed or passed: a number of any kind, a root, the zero or the top."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.weights import (
    MAX_CHARACTERS,
    checked_entry,
    parse_weight,
    shortest_decimal,
)
from sunflower_core.numbers.arithmetic import TOLERANCE, Scalars
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import TOP, Approximate, Scalar

HIGHEST_DEGREE = 1000
TOP_WORDS = ("⊤", "top", "%top", "\\top")

_DEGREES = {"√": 2, "∛": 3, "∜": 4}
_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_DECIMAL = r"\d+(?:\.\d+)?"
_BRACKETED = rf"\((?:{_DECIMAL})(?:/{_DECIMAL})?\)"
_FACTOR = re.compile(
    rf"(?:(?P<degree>[⁰¹²³⁴-⁹]{{1,4}})?(?P<sign>[√∛∜]))?(?P<base>{_DECIMAL}|{_BRACKETED})"
    r"(?:\^\((?P<above>\d{1,3})/(?P<below>[1-9]\d{0,3})\))?"
)
_HOW = "write a root like √6/3 or 3/2*6^(1/3), with positive numbers"


def scalar_of(value: object, algebra: Algebra) -> Scalar | None:
    """The value in this algebra, with None for the zero. It is exact wherever it can be, and
    else `Approximate`. A binary float stands for its shortest decimal."""
    if isinstance(value, Number):
        return _of_number(value, algebra)
    if isinstance(value, str):
        return _of_text(value.strip(), algebra)
    if value is None or isinstance(value, bool | np.bool_):
        return _of_weight(Fraction(1) if value else None, algebra)
    if isinstance(value, Rational):
        return _of_weight(Fraction(int(value.numerator), int(value.denominator)), algebra)
    if isinstance(value, Decimal | np.floating):
        return _of_weight(parse_weight(str(value)), algebra)
    if isinstance(value, Real):
        if math.isnan(real := float(value)):
            raise InputError("NaN is not a weight")
        return _of_weight(real if math.isinf(real) else shortest_decimal(real), algebra)
    raise InputError(f"a weight must be a real number, not {type(value).__name__}")


def is_scalar(value: object) -> bool:
    """Whether an operator should take `value` for one number."""
    return isinstance(value, Number | Real | Decimal)


def has_root(text: str) -> bool:
    return any(sign in text for sign in "√∛∜^") and len(text) <= MAX_CHARACTERS


def parse_root(text: str) -> Scalar:
    """A product of rationals and roots, as Sunflower writes them: `2/√6`, `3/2*6^(1/3)`."""
    scalars = Scalars(Algebra.MAX_TIMES, True, 0.0)
    above, below = text, ""
    if over := re.fullmatch(r"(.+)/\((.*[√∛∜].*)\)", text):
        above, below = over.groups()
    powers = _powers(above) + [(base, -power) for base, power in _powers(below)]
    if math.lcm(*(exponent.denominator for _, exponent in powers)) > HIGHEST_DEGREE:
        raise InputError(f"a root's degree may be at most {HIGHEST_DEGREE}")
    product = scalars.one
    for base, exponent in powers:
        product *= scalars.of(base).root(exponent.denominator) ** exponent.numerator
    return product


def _powers(text: str) -> list[tuple[Fraction, Fraction]]:
    """The factors, each as a base and an exponent."""
    powers: list[tuple[Fraction, Fraction]] = []
    text, place = re.sub(r"\s*([*·/])\s*", r"\1", text), 0
    while place < len(text):
        joint = text[place] if place and text[place] in "*·/" else ""
        factor = _FACTOR.match(text, place + len(joint))
        if factor is None or (place and not joint and not factor["sign"]):
            raise InputError(_HOW)
        base = parse_weight(factor["base"].strip("()"))
        degree = int((factor["degree"] or "").translate(_PLAIN_DIGITS) or -1)
        if not isinstance(base, Fraction) or not base or not degree:
            raise InputError(_HOW)
        exponent = Fraction(int(factor["above"] or 1), int(factor["below"] or 1))
        exponent /= degree if degree > 0 else _DEGREES.get(factor["sign"], 1)
        powers.append((base, -exponent if joint == "/" else exponent))
        place = factor.end()
    return powers


def _of_text(text: str, algebra: Algebra) -> Scalar | None:
    if text.lower() in TOP_WORDS:
        return TOP
    if not has_root(text):
        return _of_weight(parse_weight(text), algebra)
    negative = text[0] in "-−"
    root = Number(Algebra.MAX_TIMES, parse_root(text[negative:]), True)
    if not negative:
        return _of_number(root, algebra)
    if root.fraction is not None or not algebra.additive:
        return _of_weight(-(root.fraction or Fraction(1)), algebra)
    return _approximate(-root.value, algebra)


def _of_weight(weight: Fraction | float | None, algebra: Algebra) -> Scalar | None:
    if weight == algebra.sign * math.inf:
        return TOP
    entry = checked_entry(weight, algebra)
    return None if entry is None else Scalars(algebra, True, 0.0).of(entry)


def _of_number(number: Number, algebra: Algebra) -> Scalar | None:
    scalar = number.scalar
    if number.algebra is algebra or (scalar is None and number.algebra.additive):
        return scalar
    if number.fraction is not None:
        return _of_weight(number.fraction, algebra)
    if math.isinf(number.value) or (number.value <= 0 and not algebra.additive):
        return scalar_of(number.value, algebra)
    return _approximate(number.value, algebra)


def _approximate(value: float, algebra: Algebra) -> Approximate:
    if algebra.additive:
        return Approximate(algebra.sign * value, TOLERANCE * abs(value))
    return Approximate(math.log(value), TOLERANCE)

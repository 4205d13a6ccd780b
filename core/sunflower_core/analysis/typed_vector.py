"""Reading a vector that a user typed, such as `1, 1/2, 1` or `(√6/3 1)`."""

import math
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeVar

from sunflower_core.analysis.products import ScalarList
from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.weights import MAX_CHARACTERS, checked_entry, parse_weight
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.plurals import counted

TypedVector = str | Iterable[object]

_Entry = TypeVar("_Entry")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_DEGREES = {"√": 2, "∛": 3, "∜": 4}
_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_ROOT = re.compile(
    r"([0-9]+)?([²³⁴-⁹]|[¹²³⁴-⁹][⁰¹²³⁴-⁹])?([√∛∜])\(?([0-9]+(?:/[0-9]+(?=\)))?)\)?(?:/([0-9]+))?"
)
_POWER = re.compile(r"([0-9]+)\^\(([0-9]{1,2})/([1-9][0-9]?)\)")
_HIGHEST_DEGREE = 1000


def read_rationals(typed: TypedVector, size: int, algebra: Algebra) -> list[Fraction | None]:
    """`size` rational entries, with None for the algebra's zero."""
    return _read(typed, size, lambda text: _rational(text, algebra))


def read_scalars(typed: TypedVector, size: int, scalars: Scalars) -> ScalarList:
    """Like `read_rationals`, but max-times also has roots, as Sunflower itself writes them."""
    return _read(typed, size, lambda text: _scalar(text, scalars))


def read_scalar(typed: object, scalars: Scalars) -> Scalar | None:
    """Read one such entry. A Number of the same algebra and arithmetic is taken as it is."""
    if isinstance(typed, Number) and (typed.algebra, typed.is_exact) == (
        scalars.algebra,
        scalars.exact,
    ):
        return typed.scalar
    return _scalar(_text(typed).strip(), scalars)


def _read(typed: TypedVector, size: int, read: Callable[[str], _Entry]) -> list[_Entry]:
    if not isinstance(typed, Iterable):
        raise InputError(f"A vector must be a list or text, not {type(typed).__name__}.")
    texts = _split(typed) if isinstance(typed, str) else list(map(_text, typed))
    if len(texts) != size:
        wanted = counted(size, "entry", "entries")
        raise InputError(f"Give {wanted}, not {len(texts):,}, with commas or spaces between.")
    entries = []
    for place, text in enumerate(texts, 1):
        try:
            entries.append(read(text.strip()))
        except InputError as error:
            raise InputError(f"Entry {place}: {error}.") from None
    return entries


def _split(text: str) -> list[str]:
    text = text.strip().removesuffix("ᵀ")
    if text and _CLOSING.get(text[0]) == text[-1]:
        text = text[1:-1]
    # Between semicolons, a comma is a decimal comma.
    return text.split(";" if ";" in text else "," if "," in text else None)


def _text(entry: object) -> str:
    if isinstance(entry, Number):
        return entry.exact or repr(entry.value)
    return "" if entry is None else str(entry)


def _rational(text: str, algebra: Algebra) -> Fraction | None:
    return checked_entry(parse_weight(text), algebra)


def _scalar(text: str, scalars: Scalars) -> Scalar | None:
    has_root = any(sign in text for sign in "√∛∜^") and len(text) <= MAX_CHARACTERS
    if scalars.algebra.additive or not has_root:
        weight = _rational(text, scalars.algebra)
        return None if weight is None else scalars.of(weight)
    powers = [
        power for factor in re.split(r"[*·](?![^(]*\))", text) for power in _powers(factor.strip())
    ]
    if math.lcm(*(exponent.denominator for _, exponent in powers)) > _HIGHEST_DEGREE:
        raise InputError(f"a root's degree may be at most {_HIGHEST_DEGREE}")
    product = scalars.one
    for base, exponent in powers:
        product *= scalars.of(base).root(exponent.denominator) ** exponent.numerator
    return product


def _powers(factor: str) -> list[tuple[Fraction, Fraction]]:
    """The factor as a product of (base, exponent)."""
    if over := re.fullmatch(r"([0-9]+)/\(?([^()/]*[√∛∜][0-9]+)\)?", factor):
        below = [power for part in over[2].split("·") for power in _powers(part)]
        return [(_positive(over[1]), Fraction(1)), *((base, -power) for base, power in below)]
    if bracketed := re.fullmatch(r"\(([^()]+)\)([^()^]+)", factor):
        return [(_positive(bracketed[1]), Fraction(1)), *_powers(bracketed[2])]
    if root := _ROOT.fullmatch(factor):
        degree = int(root[2].translate(_PLAIN_DIGITS)) if root[2] else _DEGREES[root[3]]
        return [
            (_positive(root[1] or "1"), Fraction(1)),
            (_positive(root[4]), Fraction(1, degree)),
            (_positive(root[5] or "1"), Fraction(-1)),
        ]
    if power := _POWER.fullmatch(factor):
        return [(_positive(power[1]), Fraction(int(power[2]), int(power[3])))]
    return [(_positive(factor), Fraction(1))]


def _positive(text: str) -> Fraction:
    weight = _rational(text, Algebra.MAX_TIMES)
    if weight is None:
        raise InputError("write a root like √6/3 or 3/2*6^(1/3), with positive numbers")
    return weight

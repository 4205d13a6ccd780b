"""A single weight: reading it from text, writing it as text, and storing it as a float."""

import math
import re
import unicodedata
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.work import checkpoint

MOST_TOKENS = 2**31 - 1
_TOKEN_TITLE = re.compile(
    r"(?:initial|init|n|num|number)?(?:of)?(?:(tokens?(?:count)?)|(markings?))|(transits?)"
)
MAX_CHARACTERS = 1000
# A weight typed within that limit can be longer once it is saved as one fraction.
LONGEST_SAVED = 4000

_DECIMAL = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?"
_NUMBER = re.compile(rf"({_DECIMAL})(?:\s*/\s*({_DECIMAL})|\s*(%))?")
_MIXED = re.compile(r"([+-]?)([0-9]+) +([0-9]+)/([0-9]+)")
_INFINITY = re.compile(r"([+-]?)\s*(?:inf|infinity|∞)")
_NO_ARC = {"", "-", ".", "·", "⋅", "ε", "ϵ", "eps", "epsilon"}
_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑‒", "-") | dict.fromkeys("⁄∕", "/") | {"٫": "."})
_RANGE = "a weight's size must lie between about 1e-308 and 1e308"

_MONTH = "(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\\.?"
_DATE = re.compile(
    rf"\d{{1,4}}([-/.])\d{{1,2}}\1\d{{1,4}}(?:[ t]\d\d?:.*)?"
    rf"|\d{{1,2}}[-/. ]+{_MONTH}(?:[-/ ]\d{{2,4}})?|{_MONTH}[-/ ]\d{{1,4}}"
)
_COMPLEX = re.compile(r"\(?[-+0-9.e ]*[0-9.] ?\*? ?(?:i|j|im)\)?")


def parse_weight(text: str, *, longest: int = MAX_CHARACTERS) -> Fraction | float | None:
    """Read `3`, `0.25`, `0,25`, `1/3`, `25%` or `1e-3`. None is no arc; a float is an infinity."""
    text = text.strip()
    if len(text) > longest:
        raise InputError(f"a number may have at most {longest} characters")
    plain = plain_spelling(text)
    if plain in _NO_ARC:
        return None
    if infinity := _INFINITY.fullmatch(plain):
        return -math.inf if infinity[1] == "-" else math.inf
    if number := _NUMBER.fullmatch(plain.replace(",", ".")):
        weight = _quotient(number[1], "100" if number[3] else number[2], text)
    elif (mixed := _MIXED.fullmatch(plain)) and int(mixed[3]) < int(mixed[4]):
        weight = int(mixed[2]) + Fraction(int(mixed[3]), int(mixed[4]))
        weight = -weight if mixed[1] == "-" else weight
    else:
        raise InputError(f"“{text[:40]}” {_fault(plain)}")
    to_float(weight)
    return weight


def parse_tokens(text: str) -> int:
    try:
        count = parse_weight(text)
    except InputError:
        count = None
    if not isinstance(count, Fraction) or count.denominator != 1 or not 0 <= count <= MOST_TOKENS:
        raise InputError(f"tokens are a whole number from 0 to {MOST_TOKENS:,}, not “{text[:40]}”")
    return int(count)


def token_title_rank(title: str) -> int | None:
    """How surely a column or an attribute of this title holds tokens: 1 is surest, None is not."""
    found = _TOKEN_TITLE.fullmatch(re.sub(r"[\W_]", "", title.lower()))
    return None if found is None else found.lastindex


def checked_entry(weight: Fraction | float | None, algebra: Algebra) -> Fraction | None:
    """What `parse_weight` gave, as a number of the algebra, with None for its zero."""
    if weight is None or weight in (algebra.zero, -algebra.sign * math.inf):
        return None
    if not isinstance(weight, Fraction):
        raise InputError(f"{'∞' if weight > 0 else '−∞'} is not a weight in {algebra}")
    if weight < 0 and not algebra.additive:
        raise InputError("a weight cannot be negative in max-times; max-plus allows it")
    return weight


def plain_spelling(text: str) -> str:
    """Lower case, with the digits, signs and fractions of any script in ASCII."""
    return text.lower() if text.isascii() else _transliterated(text.lower())


def _transliterated(text: str) -> str:
    return re.sub(r"^([+-]?) +", r"\1", "".join(map(_plain, text)))


def _plain(character: str) -> str:
    # Not NFKC throughout, which would turn 10² into 102 and 1½ into 11/2.
    if character.isdecimal():
        return str(int(character))
    if character.isspace():
        return " "
    form = unicodedata.decomposition(character)
    if form.startswith(("<fraction>", "<wide>")):
        gap = " " if form.startswith("<fraction>") else ""
        character = gap + unicodedata.normalize("NFKC", character)
    return character.translate(_SIGNS)


def is_numeric(text: str) -> bool:
    """Whether `text` is meant as a weight or as no arc, even one that will be refused."""
    plain = plain_spelling(text.strip()[:MAX_CHARACTERS])
    return (
        plain in _NO_ARC
        or plain.lstrip("+-") == "nan"
        or any(form.fullmatch(plain.replace(",", ".")) for form in (_NUMBER, _MIXED, _INFINITY))
    )


def _fault(plain: str) -> str:
    if plain.lstrip("+-") in ("nan", "na", "n/a", "#n/a", "null", "none"):
        return "is not a weight; in place of NaN or a missing value, write “.” for no arc"
    if _DATE.fullmatch(plain):
        return (
            "is a date, not a number; a spreadsheet turns 1/3 into a date, "
            "so format the cell as text and type it again"
        )
    if plain.startswith("="):
        return "is a formula with no saved result; open the file in a spreadsheet and save it"
    if plain in ("...", "…", "⋯", "⋮", r"\dots", r"\cdots", r"\ldots", r"\vdots", r"\ddots"):
        return "stands for entries that are left out; give every entry"
    if _COMPLEX.fullmatch(plain):
        return "is complex, and weights must be real"
    return "is not a number; write it like 3, 0.25, 1/3 or 1e-3"


def _quotient(dividend: str, divisor: str | None, text: str) -> Fraction:
    if divisor is None:
        return _decimal(dividend)
    if _decimal(divisor) == 0:
        raise InputError(f"“{text[:40]}” divides by zero")
    return _decimal(dividend) / _decimal(divisor)


def _decimal(text: str) -> Fraction:
    # Checked first, since Fraction would compute 10**999999999.
    if abs(int(text.partition("e")[2] or 0)) > 2 * MAX_CHARACTERS:
        raise InputError(f"“{text[:40]}” is out of range: {_RANGE}")
    return Fraction(Decimal(text))


def to_float(weight: Fraction) -> float:
    """The nearest float, or an error where that would be 0 or infinite."""
    try:
        value = float(weight)
    except OverflowError:
        raise InputError(f"the number is too large: {_RANGE}") from None
    if value == 0 and weight != 0:
        raise InputError(f"the number is too small: {_RANGE}")
    return value


def shortest_decimal(value: float) -> Fraction:
    """What a binary float stands for: 0.1 is 1/10."""
    return Fraction(Decimal(repr(value)))


def split_weights(
    weights: Iterable[Fraction | float],
) -> tuple[NDArray[np.float64], NDArray[np.object_] | None]:
    """A graph's `values` and `exact`: floats, and the Fractions that those do not stand for."""
    values: list[float] = []
    exceptions: dict[int, Fraction] = {}
    for index, weight in enumerate(weights):
        if isinstance(weight, Fraction):
            values.append(to_float(weight))
            if shortest_decimal(values[-1]) != weight:
                exceptions[index] = weight
        else:
            values.append(weight)
    if not exceptions:
        return np.array(values, np.float64), None
    exact = np.full(len(values), None, dtype=object)
    exact[list(exceptions)] = list(exceptions.values())
    return np.array(values, np.float64), exact


def weight_text(weight: Fraction) -> str:
    """The natural exact spelling, which `parse_weight` reads back: `3`, `1/4`, `4.2`, `1e-300`."""
    fraction, decimal = str(weight), repr(float(weight)).removesuffix(".0")
    if Fraction(Decimal(decimal)) != weight:
        return fraction
    if weight.denominator == 1:
        return fraction if len(fraction) <= 12 else min(fraction, decimal.replace("+", ""), key=len)
    halves = weight.denominator in (2, 4, 8, 16, 32, 64) and abs(weight) < 2
    return fraction if halves else decimal


def weight_texts(values: NDArray[np.float64], exact: NDArray[np.object_] | None) -> Iterator[str]:
    """The `weight_text` of each of a graph's weights, without a Fraction for every one."""
    for index, value in enumerate(map(float, values)):
        if index % 4096 == 0:
            checkpoint(index / len(values))
        if exact is not None and exact[index] is not None:
            yield weight_text(exact[index])
        elif not value.is_integer() and (abs(value) >= 2 or not (value * 64).is_integer()):
            yield repr(value)
        elif value.is_integer() and abs(value) < 1e11:
            yield str(int(value))
        else:
            yield weight_text(shortest_decimal(value))

"""A single weight: reading it from text, writing it as text, and storing it as a float."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import InputError

MAX_CHARACTERS = 1000

_DECIMAL = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?"
_NUMBER = re.compile(rf"({_DECIMAL})(?:\s*/\s*({_DECIMAL}))?")
_INFINITY = re.compile(r"([+-]?)\s*(?:inf|infinity|∞)")
_NO_ARC = {"", "-", ".", "·", "ε", "ϵ", "eps", "epsilon"}
_SIGNS = str.maketrans({"−": "-", "–": "-", "—": "-", "⁄": "/"})
_RANGE = "a weight's size must lie between about 1e-308 and 1e308"


def parse_weight(text: str) -> Fraction | float | None:
    """Read `3`, `0.25`, `0,25`, `1/3` or `1e-3`. None is no arc; a float is an infinity."""
    text = text.strip()
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"a number may have at most {MAX_CHARACTERS} characters")
    plain = text.lower().translate(_SIGNS)
    if plain in _NO_ARC:
        return None
    if infinity := _INFINITY.fullmatch(plain):
        return -math.inf if infinity[1] == "-" else math.inf
    number = _NUMBER.fullmatch(plain.replace(",", "."))
    if number is None:
        raise InputError(f"“{text[:40]}” is not a number; write it like 3, 0.25, 1/3 or 1e-3")
    weight = _decimal(number[1])
    if number[2] is not None:
        divisor = _decimal(number[2])
        if divisor == 0:
            raise InputError(f"“{text[:40]}” divides by zero")
        weight /= divisor
    to_float(weight)
    return weight


def _decimal(text: str) -> Fraction:
    # Checked first, since Fraction would compute 10**999999999.
    if abs(int(text.partition("e")[2] or 0)) > 2 * MAX_CHARACTERS:
        raise InputError(f"“{text[:40]}” is out of range: {_RANGE}")
    return Fraction(text)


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

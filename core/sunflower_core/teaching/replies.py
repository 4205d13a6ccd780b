"""Reads what a student types. `replies.js` in the web player does the same, and one test holds
both to the same cases."""

import math
import re
import unicodedata
from collections.abc import Sequence

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LONGEST = 200
_TOKEN = re.compile(
    r"[0-9]+:[0-9]{2}(?::[0-9]{2})?|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?|\S"
)
# In this order, on lower-case text. A root of degree n becomes “r n”, and a power “^ n”.
_BEFORE_NORMALISING = (
    (r"^.*[=≈]", ""),
    (rf"([{_RAISED}]+)√", r" r \1 "),
    (rf"([0-9)])([{_RAISED}]+)", r"\1^\2"),
    (r"([¼-¾⅐-⅞])", r" \1"),
)
_AFTER_NORMALISING = (
    (r"√|sqrt", " r 2 "),
    (r"∛|cbrt", " r 3 "),
    (r"∜", " r 4 "),
    (r"\*\*", "^"),
    (r"[−–]", "-"),
    (r"[·⋅×]", "*"),
    (r"[÷⁄]", "/"),
    (r"^\s*(-?)\s*([0-9]+) +([0-9]+/[0-9]+)\s*$", r"\1(\2+\3)"),
)


def numbers_in(text: str) -> list[float]:
    """List what a typed number can mean: nothing if it is none, and two things for `1,500`.

    >>> numbers_in("6/4"), numbers_in("1½"), numbers_in("2·∛8"), numbers_in("1,500")
    ([1.5], [1.5], [4.0], [1.5, 1500.0])
    """
    if len(text) > _LONGEST:
        return []
    text = text.lower()
    for pattern, replacement in _BEFORE_NORMALISING:
        text = re.sub(pattern, replacement, text)
    text = unicodedata.normalize("NFKC", text)
    for pattern, replacement in _AFTER_NORMALISING:
        text = re.sub(pattern, replacement, text)
    values = []
    for reading in dict.fromkeys([text.replace(",", "."), re.sub(r",(?=[0-9]{3})", "", text)]):
        try:
            values.append(_Expression(reading).whole())
        except (ArithmeticError, ValueError):
            continue
    return [value for value in values if math.isfinite(value)]


class _Expression:
    """Works out sums, products, powers and roots by recursive descent."""

    def __init__(self, text: str) -> None:
        self._ahead = ["", *reversed(_TOKEN.findall(text))]

    def whole(self) -> float:
        value = self._sum()
        if self._ahead != [""]:
            raise ValueError
        return value

    def _takes(self, *signs: str) -> str:
        return self._ahead.pop() if self._ahead[-1] in signs else ""

    def _sum(self) -> float:
        value = self._product()
        while sign := self._takes("+", "-"):
            value += self._product() * (1 if sign == "+" else -1)
        return value

    def _product(self) -> float:
        value = self._power()
        while (sign := self._takes("*", "/")) or self._ahead[-1] in ("r", "("):
            value = value / self._power() if sign == "/" else value * self._power()
        return value

    def _power(self) -> float:
        if sign := self._takes("+", "-"):
            return self._power() * (1 if sign == "+" else -1)
        base = self._atom()
        return math.pow(base, self._power()) if self._takes("^") else base

    def _atom(self) -> float:
        if self._takes("r"):
            degree = self._atom()
            return math.pow(self._atom(), 1 / degree)
        if self._takes("("):
            value = self._sum()
            if not self._takes(")"):
                raise ValueError
            return value
        if not re.search("[0-9]", self._ahead[-1]):
            raise ValueError
        first, *parts = map(float, self._ahead.pop().split(":"))
        return first * 60 + parts[0] + sum(parts[1:]) / 60 if parts else first


def names_in(text: str, names: Sequence[str]) -> list[str]:
    """Split a typed path at its arrows, else its commas, else its spaces or dashes.

    Where every name is one character, they may also run together.

    >>> names_in("1 -> 2, 3", "123"), names_in("(1231)", "123"), names_in("New York", ["New York"])
    (['1', '2', '3'], ['1', '2', '3', '1'], ['New York'])
    """

    def split(piece: str, level: int) -> list[str]:
        piece = piece.strip()
        if piece in names or not piece:
            return [piece] if piece else []
        if level == len(separators):
            return list(piece) if all(len(name) == 1 for name in names) else [piece]
        return [
            name for part in re.split(separators[level], piece) for name in split(part, level + 1)
        ]

    separators = "→|->", "[,;>()]", r"\s+", "-"
    return split(text, 0)

"""The parts that a formula is made of. `str` gives any of them as plain text."""

from __future__ import annotations

from dataclasses import dataclass

from sunflower_core.bidi import isolated

RELATIONS = frozenset("=≈≠<>≤≥→←↦∈⊂⊆≡")
OPERATORS = frozenset("+−·×⊗⊕±∖")
SUPERSCRIPTS, SUBSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"

_SPACED = RELATIONS | OPERATORS | {",", ";", "/"}
_RAISED = str.maketrans("0123456789", SUPERSCRIPTS)
_LOWERED = str.maketrans("0123456789", SUBSCRIPTS)
_MARKS = {"^*": "*", "^+": "⁺", "^T": "ᵀ", "^−1": "⁻¹"}
_ROOT_SIGNS = {2: "√", 3: "∛", 4: "∜"}


@dataclass(frozen=True, slots=True)
class _Leaf:
    text: str

    def __str__(self) -> str:
        return self.text


class Variable(_Leaf):
    """A letter, set in italics."""

    __slots__ = ()


class Digits(_Leaf):
    """An unsigned number, such as `1,248.5` or `1:25`."""

    __slots__ = ()


class Sign(_Leaf):
    """An operator, a relation or a stop. Spaces round it count only in plain text."""

    __slots__ = ()


class Word(_Leaf):
    """Upright letters, such as `max` or a unit."""

    __slots__ = ()


class Name(_Leaf):
    """The user's own text, such as a node's name. It is never read as notation."""

    __slots__ = ()

    def __str__(self) -> str:
        return isolated(self.text)


@dataclass(frozen=True, slots=True)
class Row:
    """Parts side by side. `text` replaces their plain text, as `1e−9` does for a power of ten."""

    items: tuple[Formula, ...]
    text: str | None = None

    def __str__(self) -> str:
        return self.text or "".join(map(str, self.items))


@dataclass(frozen=True, slots=True)
class Over:
    """A stacked fraction. It is set small enough for a line of text, unless it is `large`."""

    top: Formula
    bottom: Formula
    large: bool = False

    def __str__(self) -> str:
        top = str(self.top)
        if " " in top or isinstance(self.top, Over):
            top = _grouped(self.top)
        return f"{top}/{_grouped(self.bottom)}"


@dataclass(frozen=True, slots=True)
class Root:
    """A radical with a bar."""

    radicand: Formula
    degree: int = 2

    def __str__(self) -> str:
        sign = _ROOT_SIGNS.get(self.degree) or f"{str(self.degree).translate(_RAISED)}√"
        return sign + _grouped(self.radicand)


@dataclass(frozen=True, slots=True)
class Script:
    """A base with a subscript, a superscript or both."""

    base: Formula
    below: Formula | None = None
    above: Formula | None = None

    def __str__(self) -> str:
        text = str(self.base)
        for script, mark, small in ((self.below, "_", _LOWERED), (self.above, "^", _RAISED)):
            if script is None:
                continue
            if (plain := str(script)).isascii() and plain.isdigit():
                text += plain.translate(small)
            else:
                text += _MARKS.get(mark + plain) or mark + _grouped(script)
        return text


@dataclass(frozen=True, slots=True)
class Fenced:
    """Brackets that grow with what they hold: `()`, `[]`, `{}` or `||`."""

    inner: Formula
    brackets: str = "()"

    def __str__(self) -> str:
        return f"{self.brackets[0]}{self.inner}{self.brackets[1]}"


@dataclass(frozen=True, slots=True)
class Grid:
    """Rows of equal length, in centred columns. Fenced, it is a matrix."""

    rows: tuple[tuple[Formula, ...], ...]

    def __str__(self) -> str:
        return "; ".join(", ".join(map(str, row)) for row in self.rows)


Formula = Variable | Digits | Sign | Word | Name | Row | Over | Root | Script | Fenced | Grid


def flattened(formula: Formula) -> list[Formula]:
    """List the parts of a formula from left to right, with rows within rows opened.

    A space beside an operator, a relation or a comma is left out, as those space themselves.
    """
    parts = _opened(formula)
    return [
        part
        for place, part in enumerate(parts)
        if not (
            _sign_of(part) == ""
            and any(_sign_of(each) in _SPACED for each in parts[max(0, place - 1) : place + 2])
        )
    ]


def _opened(formula: Formula) -> list[Formula]:
    if not isinstance(formula, Row):
        return [formula]
    return [part for item in formula.items for part in _opened(item)]


def _sign_of(part: Formula) -> str | None:
    return part.text.strip() if isinstance(part, Sign) else None


def _grouped(formula: Formula) -> str:
    if isinstance(formula, _Leaf):
        return str(formula)
    parts = _opened(formula)
    single = len(parts) == 1 and not isinstance(parts[0], Over)
    return str(formula) if single else f"({formula})"

"""Making formulas from short templates and from numbers."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import count
from string import Formatter
from typing import NamedTuple, Protocol

from sunflower_core.formulas.parts import (
    SUBSCRIPTS,
    SUPERSCRIPTS,
    Digits,
    Fenced,
    Formula,
    Grid,
    Over,
    Row,
    Script,
    Sign,
    Variable,
    Word,
)

_TOKEN = re.compile(
    rf"(?P<below>[{SUBSCRIPTS}]+)|(?P<above>[{SUPERSCRIPTS}ᵀ⁺⁻]+)"
    r"|(?P<digits>[0-9]+(?:[.:][0-9]+|,[0-9]{3})*)|(?P<word>[A-Za-z]{2,} ?| [A-Za-z]{2,} ?)"
    r"|(?P<letter>[A-Za-zΑ-Ωα-ω])|(?P<sign> *[^ \w()\[\]^*] *|.)",
    re.DOTALL,
)
_FULL_SIZE = str.maketrans(f"{SUBSCRIPTS}{SUPERSCRIPTS}ᵀ⁺⁻", "0123456789" * 2 + "T+−")
_NUMBER = re.compile(r"(≈?)(−?)([0-9.,:]+)(?:/([0-9]+)|e(−?[0-9]+))?")
_BELOW, _ABOVE = Sign("_"), Sign("^")


class HasFormula(Protocol):
    """A `Number`, a `Vector` or a `Caption`."""

    def formula(self) -> Formula: ...


Term = Formula | HasFormula | str | int  # a str is notation, so the user's text must be a Name


def maths(template: str, /, *values: Term, **named: Term) -> Formula:
    """Make a formula from notation, with fields as for `str.format`.

    A lone letter is a variable, and several are a word. `_` and `^` take the next part, without
    its round brackets. Brackets grow. The plain text keeps the template's spaces.

    >>> print(maths("x_1 = max({}, μ^(k − 1))", Over(Digits("1"), Digits("2"))))
    x₁ = max(1/2, μ^(k − 1))
    """
    return formula_from(parsed(template), values, named)


class Field(NamedTuple):
    """A place in a template, by its number or its name."""

    key: int | str

    def value(self, values: Sequence[Term], named: Mapping[str, Term]) -> Term:
        return values[self.key] if isinstance(self.key, int) else named[self.key]


@lru_cache(maxsize=1024)
def parsed(template: str) -> tuple[str | Field, ...]:
    """Split a template into its own text and its fields."""
    pieces: list[str | Field] = []
    unnumbered = count()
    for text, field, _, _ in Formatter().parse(template):
        pieces += [text] if text else []
        if field is not None:
            pieces.append(Field(int(field) if field.isdigit() else field or next(unnumbered)))
    return tuple(pieces)


def formula_from(
    pieces: Iterable[str | Field], values: Sequence[Term], named: Mapping[str, Term]
) -> Formula:
    """Make one formula of notation and of the values of fields."""
    tokens: list[Formula] = []
    for piece in pieces:
        term = piece if isinstance(piece, str) else piece.value(values, named)
        if type(term) is str:
            tokens += _tokens(term)
        else:
            tokens.append(as_formula(term))
    return _structured(tokens)


def as_formula(term: Term) -> Formula:
    """Return the formula of a number, a vector or some notation."""
    if hasattr(term, "formula"):
        return term.formula()
    if isinstance(term, str):
        return _notation(term)
    return term if isinstance(term, Formula) else numeral(str(term).replace("-", "−"))


@lru_cache(maxsize=8192)
def numeral(text: str) -> Formula:
    """Set a number that is spelled without a root, such as `−3/4`, `≈1.5e−9`, `1:25` or `∞`."""
    found = _NUMBER.fullmatch(text)
    if found is None:
        return _notation(text)
    rounded, minus, digits, bottom, exponent = found.groups()
    items: list[Formula] = [Sign(sign) for sign in rounded + minus]
    if exponent:
        factor: list[Formula] = [] if digits == "1" else [Digits(digits), Sign("·")]
        return Row((*items, *factor, Script(Digits("10"), above=numeral(exponent))), text)
    body = Over(Digits(digits), Digits(bottom)) if bottom else Digits(digits)
    return Row((*items, body)) if items else body


def separated(terms: Iterable[Term], sign: str = ", ") -> Formula:
    """Join terms with a sign, such as ` · `."""
    items = [item for term in terms for item in (Sign(sign), as_formula(term))]
    return _row(items[1:])


def matrix(rows: Iterable[Iterable[Term]], brackets: str = "()") -> Fenced:
    """Make a bracketed matrix."""
    return Fenced(Grid(tuple(tuple(map(as_formula, row)) for row in rows)), brackets)


def column(entries: Iterable[Term]) -> Fenced:
    """Make a bracketed column vector."""
    return matrix([entry] for entry in entries)


@lru_cache(maxsize=1024)
def _notation(text: str) -> Formula:
    return _structured(_tokens(text))


@lru_cache(maxsize=1024)
def _tokens(notation: str) -> tuple[Formula, ...]:
    tokens: list[Formula] = []
    for found in _TOKEN.finditer(notation):
        text = found[0]
        match found.lastgroup:
            case "below" | "above":
                script = Row(_tokens(text.translate(_FULL_SIZE)))
                tokens += _BELOW if found["below"] else _ABOVE, script
            case "digits":
                tokens.append(Digits(text))
            case "word":
                tokens.append(Word(text))
            case "letter":
                tokens.append(Variable(text))
            case _:
                tokens.append(Sign(text))
    return tuple(tokens)


def _structured(tokens: Sequence[Formula]) -> Formula:
    """Pair the brackets. One without a partner stays a sign."""
    if not any(type(token) is Sign and token.text in "([_^" for token in tokens):
        return _row(tokens)
    items: list[Formula] = []
    unclosed: list[tuple[int, str]] = []
    for token in tokens:
        sign = token.text if type(token) is Sign else ""
        if unclosed and (brackets := unclosed[-1][1] + sign) in ("()", "[]"):
            start, _ = unclosed.pop()
            items[start:] = [Fenced(_scripted(items[start + 1 :]), brackets)]
        else:
            unclosed += [(len(items), sign)] if sign in ("(", "[") else []
            items.append(token)
    return _scripted(items)


def _scripted(tokens: list[Formula]) -> Formula:
    items: list[Formula] = []
    for token in tokens:
        if len(items) < 2 or not (type(items[-1]) is Sign and items[-1].text in ("_", "^")):
            items.append(token)
            continue
        mark, base = items.pop(), items.pop()
        script = token.inner if isinstance(token, Fenced) and token.brackets == "()" else token
        if mark == _BELOW:
            items.append(Script(base, script))
        elif isinstance(base, Script) and base.above is None:
            items.append(Script(base.base, base.below, script))
        else:
            items.append(Script(base, above=script))
    return _row(items)


def _row(items: Sequence[Formula]) -> Formula:
    return items[0] if len(items) == 1 else Row(tuple(items))

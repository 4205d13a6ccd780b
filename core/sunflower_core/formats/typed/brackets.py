"""Matrices in brackets: MATLAB, Scilab, Julia, Python, NumPy, Mathematica, Sage and Maple.

Nothing is evaluated. A matrix that is only part of an expression is refused.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise, takewhile

from sunflower_core.errors import Doubt, InputError
from sunflower_core.formats.limits import MAX_TYPED_BYTES, require_depth, require_size
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.typed.constructors import plain_lists
from sunflower_core.formats.typed.literals import TypedMatrix, choose_literal
from sunflower_core.formats.typed.tokens import Token, plain_value, tokens
from sunflower_core.formats.typed.toolboxes import CONSTRUCTOR, plain_code, stated_algebra
from sunflower_core.model.weights import is_numeric

_CLOSERS = {"[": "]", "(": ")", "{": "}"}
# Functions and types that leave a matrix as it is.
_WRAPPER = re.compile(
    r"(?:\w+\.)*(?:array|asarray|matrix|mat|tensor|dataframe|sparse|full|double|matrixform|n"
    rf"|{CONSTRUCTOR}|print|disp|c(?:sr|sc|oo)_(?:array|matrix)|float\d*|int\d*|rational)",
    re.IGNORECASE,
)
_PROMPTS = {">>>", ">>", "-->", "julia>", "sage:", ">", "const", "return", "local", "let", "var"}
_HARMLESS_SUFFIX = {"", ".", ":", "matrixform", "tableform", ".astype"}
_TUPLES = Doubt("Three tuples were read as a matrix. If they are arcs, write them as “0 -> 1: 4”.")
_TRANSPOSES = {"'", ".'", ".T", "’"}


@dataclass
class _Group:
    """What stands between a pair of brackets."""

    opener: str
    line: int
    items: list["Token | _Group"] = field(default_factory=list)


_Item = Token | _Group


def read(text: str, options: ReadOptions) -> Parsed:
    return choose_literal(find_literals(text), options)


def find_literals(text: str) -> list[TypedMatrix]:
    require_size(len(text), MAX_TYPED_BYTES, "the text")
    algebra = stated_algebra(text)
    text = plain_lists(plain_code(text))
    if not re.search(r"[\[({]", text):
        text = f"[{text}\n]"
    statements = list(_split(_nested(text).items, ("\n", ";", ",")))
    constants = _constants(statements)
    found = [
        replace(literal, algebra=algebra).with_symbols(constants)
        for statement in statements
        if (literal := _literal(statement))
    ]
    changed = {
        statement[0][1]
        for statement in statements
        if isinstance(statement[0], tuple) and _assigns(statement) and not _literal_in(statement)
    }
    return [
        replace(each, fault=f"line {each.line}: other lines change {each.name}; code is not run")
        if each.name in changed
        else each
        for each in found
    ]


def _constants(statements: list[list[_Item]]) -> dict[str, str]:
    """Find the names that are given one number once, as in `e = -Inf`, and are never changed."""
    assigned = [each for each in statements if _assigns(each)]
    changes = Counter(
        _word(item).rstrip("+-*/")
        for each in assigned
        for item in takewhile(lambda item: _word(item) != "=", each)
    )
    values = {
        name: plain_value("".join(map(_word, right)))
        for name, right in map(_right_side, assigned)
        if changes[name] == 1 and (len(right) == 1 or [*map(_word, right[:-1])] == ["-"])
        if _word(right[-1])
    }
    return {name: value for name, value in values.items() if is_numeric(value)}


def _nested(text: str) -> _Group:
    stack = [_Group("", 1)]
    for token in tokens(text):
        kind, word, line = token
        if kind == "open":
            require_depth(len(stack))
            group = _Group(word, line)
            stack[-1].items.append(group)
            stack.append(group)
        elif kind == "close":
            if _CLOSERS.get(stack.pop().opener) != word:
                raise InputError(f"line {line}: this “{word}” closes no bracket")
        else:
            stack[-1].items.append(token)
    if len(stack) > 1:
        cause = f"the matrix is cut short: this “{stack[1].opener}” is never closed"
        raise InputError(f"line {stack[1].line}: {cause}")
    return stack[0]


def _word(item: _Item) -> str:
    return item[1] if isinstance(item, tuple) else ""


def _split(items: list[_Item], marks: tuple[str, ...]) -> Iterator[list[_Item]]:
    part: list[_Item] = []
    for item in items:
        if isinstance(item, tuple) and item[0] == "mark" and item[1] in marks:
            if part:
                yield part
            part = []
        else:
            part.append(item)
    if part:
        yield part


def _assigns(statement: list[_Item]) -> bool:
    return any(_word(item) == "=" for item in statement)


def _right_side(statement: list[_Item]) -> tuple[str, list[_Item]]:
    items = [item for item in statement if _word(item) not in _PROMPTS]
    signs = [index for index, item in enumerate(items) if _word(item) == "="]
    if not signs:
        return "", items
    left = items[: signs[-1]]
    return _word(left[-1]) if left else "", items[signs[-1] + 1 :]


def _literal_in(statement: list[_Item]) -> bool:
    name, right = _right_side(statement)
    return bool(name) and _matrix_group(right) is not None


def _literal(statement: list[_Item]) -> TypedMatrix | None:
    name, right = _right_side(statement)
    found = _matrix_group(right)
    if found is None:
        return None
    group, around = found
    transposes = sum(word in _TRANSPOSES for word in around)
    literal = _with_rows(TypedMatrix(name, group.line, (), transposed=transposes % 2 == 1), group)
    for word in around:
        if not (
            word in _TRANSPOSES or word.lower() in _HARMLESS_SUFFIX or _WRAPPER.fullmatch(word)
        ):
            fault = (
                f"line {group.line}: the matrix is part of an expression with “{word[:40]}”, "
                "and code is not run; give the matrix alone, or print it and paste that"
            )
            return replace(literal, fault=fault)
    return literal


def _matrix_group(items: list[_Item]) -> tuple[_Group, list[str]] | None:
    """The brackets that hold the matrix, and every word that stands around them."""
    words = [_word(item) for item in items]
    for index, group in enumerate(items):
        if not isinstance(group, _Group):
            continue
        arguments = list(_split([each for each in group.items if _word(each) != "\n"], (",",)))
        caller = words[index - 1] if index else ""
        called = caller[-1:].isalnum() and caller[0].isalpha()
        wraps = len(arguments) > 0 and (
            group.opener == "(" or (called and _has_opener(arguments[0], "{"))
        )
        others = [
            word or "another matrix"
            for place, word in enumerate(words)
            if place != index and (word or words[place - 1] != ".astype")
        ]
        if wraps and (called or len(arguments) == 1):
            if inner := _matrix_group(arguments[0]):
                return inner[0], inner[1] + others
        elif group.opener == "(":
            if arguments and all(_has_opener(each, "([") for each in arguments):
                return group, others
        # After a name, brackets that hold one row are an index, as in A[1, 2].
        elif not called or _WRAPPER.fullmatch(caller) or _has_rows(group):
            return group, others
    return None


def _has_rows(group: _Group) -> bool:
    return any(isinstance(item, _Group) or item[1] in (";", "\n") for item in group.items)


def _has_opener(items: list[_Item], openers: str) -> bool:
    return any(isinstance(item, _Group) and item.opener in openers for item in items[:1])


def _with_rows(literal: TypedMatrix, group: _Group) -> TypedMatrix:
    inner = [item for item in group.items if isinstance(item, _Group)]
    parts = [row.items for row in inner] or list(_split(group.items, ("\n", ";")))
    rows = [
        tuple(
            plain_value(item[1]) for item in part if isinstance(item, tuple) and item[0] != "mark"
        )
        for part in parts
    ]
    tuples = len(inner) == 3 and group.opener == "[" and all(row.opener == "(" for row in inner)
    if tuples and all(len(row) == 3 and (row[0] + row[1]).isdigit() for row in rows):
        literal = replace(literal, notes=(_TUPLES,))
    fault = _fault(group, inner)
    return replace(literal, rows=rows, fault=fault and f"line {group.line}: {fault}")


def _fault(group: _Group, inner: list[_Group]) -> str | None:
    outer = [item for item in group.items if isinstance(item, tuple)]
    if any(word in ("...", "…") for _, word, _ in outer):
        return "the printout leaves entries out (“...”); print the whole matrix, or save it"
    for part in inner or [group]:
        words = [word for item in part.items if (word := _word(item)) != "\n"]
        if words[:1] == [","] or (",", ",") in pairwise(words):
            return "an entry is missing between commas; write -inf or None for no arc"
    if not inner:
        return None
    if stray := next((word for kind, word, _ in outer if kind != "mark"), None):
        return f"“{stray[:40]}” is neither a row nor a number; expressions are not evaluated"
    for row in inner:
        if any(isinstance(item, _Group) for item in row.items):
            return "a row holds more brackets; a matrix has two dimensions, and only numbers"
        if any(_word(item) == ";" for item in row.items):
            return "the matrix is built from blocks; give it entry by entry"
    # Side by side with nothing between them, MATLAB joins rows and Julia takes columns.
    commas = any(_word(item) == "," for item in inner[0].items)
    if len(inner) > 1 and not outer and commas:
        return "put commas or semicolons between the rows; without them they may be columns"
    return None

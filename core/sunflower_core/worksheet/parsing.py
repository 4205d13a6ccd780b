"""From the text of a statement to its parts.

    statement  = [name "="] comparison [";"] [comment]
    comparison = sum ["==" sum]
    sum        = product {"+" product}
    product    = factor {("*" | "/" | "\\") factor}
    factor     = atom {"'" | "^" exponent | "(" arguments ")"}
    atom       = number | name | matrix | "(" comparison ")"

A matrix of numbers goes to the reader of typed matrices. Any other is made of blocks.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from sunflower_core.errors import InputError
from sunflower_core.formats.rectangles import typed_rows
from sunflower_core.formats.typed import brackets, latex
from sunflower_core.formats.typed.literals import TypedMatrix
from sunflower_core.model.weights import is_numeric
from sunflower_core.numbers.typed import TOP_WORDS
from sunflower_core.worksheet.syntax import (
    Blocks,
    Call,
    Chain,
    Expression,
    Link,
    Mark,
    Marked,
    Mistake,
    Numeral,
    Power,
    Reference,
    Sign,
    Span,
    Statement,
    Typed,
)

MOST_CHARACTERS = 1_000_000
DEEPEST = 50

_SMALL = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?"
_RATIO = rf"\({_DECIMAL}(?:/{_DECIMAL})?\)"
_RADICAL = rf"(?:[{_SMALL}]{{0,4}}[√∛∜](?:{_DECIMAL}|{_RATIO}))"
_MULTIPLE = rf"(?:(?:{_DECIMAL}·?|{_RATIO})?{_RADICAL})"
_ROOT = rf"(?:{_DECIMAL}/(?:{_MULTIPLE}|\({_MULTIPLE}\))|{_MULTIPLE}(?:/{_DECIMAL})?)"
_INFINITY = r"(?:%?(?i:inf(?:inity)?)\b|∞)"
_NUMBER = re.compile(
    rf"[-+−]?(?:{_ROOT}|{_DECIMAL}(?:/{_DECIMAL})?|[0-9]*[½⅓⅔¼¾⅕⅙⅛]|{_INFINITY})"
    r"|[.·εϵ⊤]|%(?:0|eps|top)\b|(?:eps|top)\b"
)
_EXPONENT = re.compile(rf"[-+−]?{_DECIMAL}")
_RAISED = re.compile(rf"⁻?[{_SMALL}]+(?![{_SMALL}]*[√∛∜])")
_FULL_SIZE = str.maketrans(f"⁻{_SMALL}", "-0123456789")
_ROOT_CELL = re.compile(rf"(?<![\w.\"'])[-+−]?(?:{_ROOT}|(?:{_RATIO}|[0-9]+)\^\([0-9]+/[0-9]+\))")
NAME = re.compile(rf"[^\W\d_{_SMALL}ᵀ][^\W{_SMALL}ᵀ]*")
_ASSIGNED = re.compile(rf"\s*({NAME.pattern})\s*(?::?=(?!=)|<-|←)")
COMMENT = re.compile(r"(?:#|//|%(?!(?:[01]|top|eps|inf)\b)).*")
_LATEX = re.compile(
    r"\\begin ?\{(\w+\*?)\}(?s:.*?)\\end ?\{\1\}|\\left ?[(\[](?s:.*?)\\right ?[)\]]"
)
_WRAPPED = re.compile(
    r"(?:(?:np|numpy|sympy|sp)\.)?(?:array|asarray|[Mm]atrix|maxplus|minplus|MP)\("
)
_BRACKET = re.compile(r"[()\[\]{}]")

_COMPARISONS: dict[str, Sign] = {"==": "=="}
_SUMS: dict[str, Sign] = {"+": "+", "⊕": "+"}
_PRODUCTS: dict[str, Sign] = {"*": "*", "⊗": "*", "@": "*", "/": "/", "⊘": "/", "\\": "\\"}
_MARKS: dict[str, Mark] = {
    **{".'": "T", "'": "T", "’": "T", "′": "T", "ᵀ": "T", ".T": "T"},
    **{"^*": "*", "⁺": "+"},
}
_NO_SUBTRACTION = "there is no subtraction in this algebra; / undoes ⊗"


def parse(text: str) -> Statement:
    """Read one statement, or raise Mistake."""
    if len(text) > MOST_CHARACTERS:
        raise Mistake(f"a statement may have at most {MOST_CHARACTERS:,} characters")
    return _Parser(text).statement()


def assigned_name(text: str) -> str | None:
    """The name before the equals sign, also of a statement with a mistake."""
    found = _ASSIGNED.match(text)
    return found[1] if found else None


def open_brackets(line: str) -> int:
    """How many more matrices a line opens than it closes."""
    code = COMMENT.sub("", line)
    opened = code.count("[") + code.count("{") + code.count("\\begin")
    return opened - code.count("]") - code.count("}") - code.count("\\end")


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._depth = text, 0
        self._at = self._end = 0  # the next character, and the end of the last word
        self._in_row = False  # where a space or the end of a line parts the entries

    def statement(self) -> Statement:
        assigned = _ASSIGNED.match(self._text)
        if assigned and _NUMBER.fullmatch(assigned[1]):
            raise Mistake(f"{assigned[1]} is a number, and cannot be a name", *assigned.span(1))
        self._at = assigned.end() if assigned else 0
        expression = None
        if assigned or self._next():
            expression = self._comparison()
            self._take(";")
        if self._next():
            raise self._unexpected()
        comment = COMMENT.search(self._text, self._end if expression else 0)
        remark = comment[0].lstrip("#%/").strip() if comment else ""
        return Statement(assigned[1] if assigned else None, expression, remark)

    # Characters

    def _next(self) -> str:
        """The next character that counts, after spaces and comments."""
        text = self._text
        while self._at < len(text):
            if comment := COMMENT.match(text, self._at):
                self._at = comment.end()
            elif text[self._at].isspace() and not (self._in_row and text[self._at] == "\n"):
                self._at += 1
            else:
                break
        return text[self._at : self._at + 1]

    def _take(self, word: str) -> bool:
        self._next()
        if found := self._text.startswith(word, self._at):
            self._at = self._end = self._at + len(word)
        return found

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self._text, self._at):
            self._at = self._end = found.end()
        return found

    def _unexpected(self) -> Mistake:
        found = self._next()
        if found in ("-", "−"):
            cause = _NO_SUBTRACTION
        elif found == "=":
            cause = "only a name can stand before =; to compare, write =="
        elif found in (")", "]", "}"):
            cause = f"this {found} closes no bracket"
        elif found.isalnum() or found in ("(", "["):
            cause = "an operator is missing here; write * for ⊗"
        else:
            cause = f"“{found}” is not expected here"
        return Mistake(cause, self._at)

    @contextmanager
    def _inside(self, in_row: bool = False) -> Iterator[None]:
        outer = self._depth, self._in_row
        self._deepen()
        self._in_row = in_row
        try:
            yield
        finally:
            self._depth, self._in_row = outer

    def _deepen(self) -> None:
        self._depth += 1
        if self._depth > DEEPEST:
            raise Mistake(f"it is nested too deeply: the limit is {DEEPEST} levels", self._at)

    def _close(self, start: int) -> None:
        if not self._take(")"):
            raise self._unexpected() if self._next() else Mistake("this ( is never closed", start)

    # Operations

    def _comparison(self) -> Expression:
        return self._chain(_COMPARISONS, self._sum)

    def _sum(self) -> Expression:
        return self._chain(_SUMS, self._product)

    def _product(self) -> Expression:
        return self._chain(_PRODUCTS, self._factor)

    def _chain(self, signs: Mapping[str, Sign], operand: Callable[[], Expression]) -> Expression:
        first, links = operand(), []
        while word := next((each for each in signs if self._take(each)), None):
            links.append(Link(self._at - len(word), self._at, signs[word], operand()))
        return Chain(links[0].start, links[0].stop, first, links) if links else first

    def _factor(self) -> Expression:
        result, depth = self._atom(), self._depth
        while True:
            self._at = self._end
            touching = self._text.startswith("(", self._at)
            self._next()
            start = self._at
            if mark := next((each for each in _MARKS if self._take(each)), None):
                result = Marked(start, self._at, result, _MARKS[mark])
            elif raised := self._match(_RAISED):
                exponent = Numeral(start, self._at, raised[0].translate(_FULL_SIZE))
                result = Power(start, self._at, result, exponent)
            elif self._take("^") or self._take("**"):
                result = self._raised(result, start)
            elif (touching or not self._in_row) and _takes_arguments(result) and self._take("("):
                result = Call(result.start, result.stop, result, self._arguments(start))
            else:
                self._depth = depth
                return result
            self._deepen()

    def _raised(self, base: Expression, start: int) -> Expression:
        self._next()
        if whole := self._match(_EXPONENT):  # so A^2/3 is a third of A²
            return Power(start, start + 1, base, Numeral(*whole.span(), whole[0]))
        if self._take("+"):
            return Marked(start, self._at, base, "+")
        return Power(start, start + 1, base, self._atom())

    def _arguments(self, start: int) -> list[Expression]:
        with self._inside():
            arguments = [] if self._next() == ")" else [self._argument()]
            while self._take(","):
                arguments.append(self._argument())
            self._close(start)
        return arguments

    def _argument(self) -> Expression:
        if self._take(":"):
            return Span(self._at - 1, self._at)
        first = self._comparison()
        return Span(self._at - 1, self._at, first, self._sum()) if self._take(":") else first

    # Operands

    def _atom(self) -> Expression:
        found, start = self._next(), self._at
        if found in ("[", "{") or _WRAPPED.match(self._text, start):
            return self._matrix()
        if self._match(_LATEX):
            return _typed(self._text[start : self._at], start, latex.find_literals)
        if number := self._match(_NUMBER):
            return Numeral(start, self._at, _plain(number[0]))
        if self._take("%1"):
            return Reference(start, self._at, "%1")
        if name := self._match(NAME):
            return Reference(start, self._at, name[0])
        if self._take("("):
            with self._inside():
                inner = self._comparison()
                self._close(start)
            return inner
        if found in ("-", "−"):
            raise Mistake(_NO_SUBTRACTION, start)
        if found in ("", "\n"):
            raise Mistake("a number, a name or a matrix is missing at the end", start)
        raise Mistake(f"a number, a name or a matrix must come here, not “{found}”", start)

    def _matrix(self) -> Expression:
        start = self._at
        stop = self._closing(start)
        source = self._text[start:stop]
        quoted = _ROOT_CELL.sub(lambda root: f'"{root[0]}"', source.replace("%top", "⊤"))
        is_plain = source[0] == "[" and "%1" not in source
        try:
            typed = _typed(quoted, start, brackets.find_literals, stop)
        except Mistake as mistake:
            is_flat = not _BRACKET.search(source[1:-1]) and not NAME.search(source)
            if source[0] != "[" or (is_plain and is_flat) or "missing between" in mistake.message:
                raise
        else:
            cells = {cell for row in typed.rows for cell in row}
            if source[0] != "[" or (is_plain and all(map(_is_number, cells))):
                self._at = self._end = stop
                return typed
        return self._blocks()

    def _closing(self, start: int) -> int:
        depth = 0
        for bracket in _BRACKET.finditer(self._text, start):
            depth += 1 if bracket[0] in "([{" else -1
            if depth == 0:
                return bracket.end()
        opening = _BRACKET.search(self._text, start)
        assert opening is not None
        raise Mistake(f"this {opening[0]} is never closed", opening.start())

    def _blocks(self) -> Blocks:
        start, rows = self._at, list[list[Expression]]([[]])
        self._take("[")
        with self._inside(in_row=True):
            while not self._take("]"):
                if self._take(";") or self._take("\n"):
                    rows.append([])
                    continue
                if rows[-1] and not self._take(",") and self._at == self._end:
                    raise self._unexpected()
                rows[-1].append(self._sum())
        return Blocks(start, self._at, [row for row in rows if row])


def _takes_arguments(subject: Expression) -> bool:
    return not isinstance(subject, Numeral | Power | Chain)


def _plain(number: str) -> str:
    return "." if number == "%0" else number.replace("%", "")


def _is_number(cell: str) -> bool:
    return is_numeric(cell) or cell in TOP_WORDS or bool(_ROOT_CELL.fullmatch(cell))


def _typed(
    source: str, start: int, find: Callable[[str], list[TypedMatrix]], stop: int = 0
) -> Typed:
    stop = stop or start + len(source)
    try:
        literals = find(source)
        if len(literals) != 1:
            raise InputError("this is not one matrix")
        return Typed(start, stop, typed_rows(literals[0]))
    except InputError as error:
        raise Mistake(re.sub(r"^line \d+: ", "", error.message), start, stop) from None

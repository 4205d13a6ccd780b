"""The parts of a statement, as the parser finds them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, Self

from sunflower_core.errors import Advice, InputError

Sign = Literal["+", "*", "/", "\\", "=="]
Mark = Literal["T", "*", "+"]


class Mistake(InputError):
    """What is wrong with a statement. `start` and `stop` bound the characters at fault."""

    def __init__(self, cause: str, start: int = 0, stop: int = 0) -> None:
        super().__init__(cause)
        self.start, self.stop = start, max(stop, start + 1)

    def on_line(self, line: int, text: str) -> Self:
        """The same, with its line and column in front. `text` is the statement, begun on `line`."""
        before = text[: self.start]
        line, column = line + before.count("\n"), len(before.rpartition("\n")[2]) + 1
        message = Advice(f"line {line}, column {column}: ", self.message)
        return type(self)(message, self.start, self.stop)


@dataclass(frozen=True)
class Place:
    """The characters that a part was read from. An operation has those of its sign."""

    start: int
    stop: int

    def mistake(self, cause: str) -> Mistake:
        return Mistake(cause, self.start, self.stop)


@dataclass(frozen=True)
class Numeral(Place):
    text: str


@dataclass(frozen=True)
class Typed(Place):
    """A matrix of numbers, as the texts of its cells."""

    rows: list[list[str]]


@dataclass(frozen=True)
class Blocks(Place):
    """A matrix that is put together from expressions."""

    rows: list[list[Expression]]


@dataclass(frozen=True)
class Reference(Place):
    name: str


@dataclass(frozen=True)
class Span(Place):
    """`2:4` or a bare `:`, as an index."""

    first: Expression | None = None
    last: Expression | None = None


@dataclass(frozen=True)
class Call(Place):
    """A function with its arguments, or a matrix with its indices."""

    subject: Expression
    arguments: list[Expression]


@dataclass(frozen=True)
class Marked(Place):
    """A transpose, a star or a plus."""

    operand: Expression
    mark: Mark


@dataclass(frozen=True)
class Power(Place):
    base: Expression
    exponent: Expression


@dataclass(frozen=True)
class Link(Place):
    sign: Sign
    operand: Expression


@dataclass(frozen=True)
class Chain(Place):
    """Operations of one precedence, from left to right. However long, it adds one level."""

    first: Expression
    links: list[Link]


Expression = Numeral | Typed | Blocks | Reference | Span | Call | Marked | Power | Chain


@dataclass(frozen=True)
class Statement:
    """`expression` is None for a blank line or a comment."""

    name: str | None
    expression: Expression | None
    comment: str = ""

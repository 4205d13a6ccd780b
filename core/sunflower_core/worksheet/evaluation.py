"""Working out the lines of a worksheet, each with its own result or its own mistake."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from fractions import Fraction

import numpy as np

from sunflower_core.analysis.limits import NotApplicable
from sunflower_core.errors import InputError, SunflowerError
from sunflower_core.matrices.matrix import Matrix
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.model.weights import parse_weight
from sunflower_core.work import checkpoint
from sunflower_core.worksheet import operators, syntax
from sunflower_core.worksheet.functions import BY_NAME, Function, Value
from sunflower_core.worksheet.parsing import assigned_name, open_brackets, parse
from sunflower_core.worksheet.syntax import Expression, Mistake, Place, Statement

Names = Mapping[str, Matrix | str]  # a text says why the name has no value
_MOST_TOKEN_MATRICES = 20
_MARKED = {"*": "star", "+": "plus"}


@dataclass(frozen=True)
class Result:
    """A line has a `value` or a `mistake`, or neither if it is blank or a comment."""

    text: str
    statement: Statement
    value: Value | None = None
    mistake: Mistake | None = None
    used: Mapping[str, Matrix | str | None] = field(default_factory=dict)  # the names it read

    @property
    def name(self) -> str | None:
        return self.statement.name

    @property
    def matrix(self) -> Matrix | None:
        return None if self.value is None else self.value.matrix


def evaluate(
    lines: Iterable[str],
    algebra: Algebra,
    names: Names,
    arithmetic: str = "auto",
    earlier: Iterable[Result] = (),
) -> Iterator[Result]:
    """Yield each line's result. One of the `earlier` results, in the same algebra and arithmetic,
    serves again if its line and all that it read are as they were."""
    known, kept = dict(names), {each.text: each for each in earlier}
    for text in lines:
        checkpoint()
        result = kept.get(text)
        if result is None or any(known.get(name) is not was for name, was in result.used.items()):
            result = _Evaluator(algebra, known, arithmetic).result(text)
        if result.name is not None:
            failed = f"{result.name} has no value, as its own line has a mistake"
            known[result.name] = failed if result.matrix is None else result.matrix
        yield result


def statements(text: str) -> Iterator[tuple[int, str]]:
    """Yield each statement with its line, from 1. A matrix may run over several lines."""
    pending: list[str] = []
    depth = first = 0
    for number, line in enumerate(text.splitlines(), 1):
        first = first if pending else number
        pending.append(line)
        if (depth := depth + open_brackets(line)) <= 0:
            yield first, "\n".join(pending)
            pending, depth = [], 0
    if pending:
        yield first, "\n".join(pending)


def graph_names(graph: Graph, arithmetic: str = "auto") -> dict[str, Matrix | str]:
    """`A` is the graph. With tokens it is no one matrix: then `A0`, `A1`, … hold the arcs with
    that many, as in x(k) = A0⊗x(k) ⊕ A1⊗x(k−1) ⊕ …"""
    if not graph.node_count:
        return {"A": "A is the graph, which has no node yet"}
    try:
        return {"A": Matrix(graph, arithmetic=arithmetic)}
    except NotApplicable as error:
        if graph.tokens is None:
            return {"A": error.message}
    parts: dict[str, Matrix | str] = {}
    for count in np.unique(graph.tokens)[:_MOST_TOKEN_MATRICES].tolist():
        part = replace(graph.keeping_arcs(graph.tokens == count), tokens=None)
        parts[f"A{count}"] = Matrix(part, arithmetic=arithmetic)
    why = (
        f"the graph has tokens, so it is not one matrix; use {', '.join(parts)}, its arcs by tokens"
    )
    return {"A": why, **parts}


def matrix_of(line: str, graph: Graph, worksheet: Sequence[str] = ()) -> Matrix:
    """The result of one line, in which `A` is the graph and the worksheet's names are known."""
    lines = list(worksheet)
    lines = lines[: lines.index(line)] if line in lines else lines
    needed = [each for each in lines if assigned_name(each)]
    *_, last = evaluate([*needed, line], graph.algebra, graph_names(graph))
    if last.mistake is not None:
        raise last.mistake.on_line(1, line)
    if last.matrix is None:
        raise InputError("The line is empty: give one such as A^2.")
    return last.matrix


@contextmanager
def _blaming(place: Place) -> Iterator[None]:
    try:
        yield
    except Mistake:
        raise
    except SunflowerError as error:
        raise place.mistake(error.message) from None
    except FloatingPointError:
        raise place.mistake("the result is beyond the range of float arithmetic") from None
    except MemoryError:
        raise place.mistake("there is not enough memory for this") from None


class _Evaluator:
    def __init__(self, algebra: Algebra, names: Names, arithmetic: str) -> None:
        self._algebra, self._names, self._arithmetic = algebra, names, arithmetic
        self._used: dict[str, Matrix | str | None] = {}

    def result(self, text: str) -> Result:
        statement = Statement(assigned_name(text), None)
        try:
            statement = parse(text)
            value = None if statement.expression is None else self._value(statement.expression)
        except Mistake as mistake:
            return Result(text, statement, None, mistake.with_traceback(None), self._used)
        return Result(text, statement, value, None, self._used)

    def _matrix(self, expression: Expression) -> Matrix:
        return self._value(expression).matrix

    def _value(self, expression: Expression) -> Value:
        checkpoint()
        with _blaming(expression):
            found = self._computed(expression)
        return found if isinstance(found, Value) else Value(found)

    def _computed(self, expression: Expression) -> Matrix | Value:
        match expression:
            case syntax.Numeral(text=text):
                return self._number(text)
            case syntax.Typed(rows=rows):
                return Matrix(rows, self._algebra, arithmetic=self._arithmetic)
            case syntax.Blocks(rows=rows):
                strips = [operators.side_by_side(list(map(self._matrix, row))) for row in rows]
                return operators.stacked(strips)
            case syntax.Reference():
                return self._named(expression)
            case syntax.Span():
                raise InputError("a range stands only as an index, as in A(:, 1)")
            case syntax.Call(subject=syntax.Reference(name=name)) if name in BY_NAME:
                return self._call(BY_NAME[name], expression.arguments)
            case syntax.Call(subject=subject, arguments=indices):
                return self._part(self._matrix(subject), indices)
            case syntax.Marked(operand=operand, mark=mark):
                matrix = self._matrix(operand)
                return matrix.T if mark == "T" else BY_NAME[_MARKED[mark]].compute(matrix)
            case syntax.Power(exponent=syntax.Reference(name="T")) if self._lookup("T") is None:
                return self._matrix(expression.base).T
            case syntax.Power(base=base, exponent=exponent):
                return operators.raised(self._matrix(base), self._ordinary(exponent))
            case syntax.Chain(first=first, links=links):
                value = self._value(first)
                for link in links:
                    right = self._matrix(link.operand)
                    with _blaming(link):
                        value = operators.OPERATORS[link.sign](value.matrix, right)
                return value

    def _number(self, text: str) -> Matrix:
        try:
            return Matrix([text], self._algebra, arithmetic=self._arithmetic)
        except InputError as error:
            raise InputError(error.message.removeprefix("row 1, column 1: ")) from None

    def _one(self) -> Matrix:
        return self._number("0" if self._algebra.additive else "1")

    def _lookup(self, name: str) -> Matrix | str | None:
        found = self._used[name] = self._names.get(name)
        return found

    def _named(self, reference: syntax.Reference) -> Matrix:
        name = reference.name
        if isinstance(found := self._lookup(name), Matrix):
            return found
        if found is not None:
            raise InputError(found)
        if name in ("e", "%1"):
            return self._one()
        if name in BY_NAME:
            raise InputError(f"{name} is a function: write {BY_NAME[name].usage}")
        choices = {each.lower(): each for each in (*BY_NAME, *self._names)}
        close = get_close_matches(name[:40].lower(), choices, 1, 0.7)
        hint = f"; did you mean {choices[close[0]]}?" if close else ""
        raise InputError(f"there is no “{name[:40]}”{hint}")

    def _call(self, function: Function, arguments: Sequence[Expression]) -> Matrix | Value:
        function.require_arguments(len(arguments))
        if function.makes and len(arguments) == 1 and not isinstance(arguments[0], syntax.Numeral):
            model = self._matrix(arguments[0])
            if model.shape != operators.NUMBER:
                return function.compute(self._one(), *model.shape)
        values = [
            self._count(each) if function.counts(place) else self._matrix(each)
            for place, each in enumerate(arguments)
        ]
        return function.compute(*[self._one()] * function.makes, *values)

    def _part(self, matrix: Matrix, indices: Sequence[Expression]) -> Matrix:
        if len(indices) == 1 and 1 in matrix.shape:
            everything = syntax.Span(0, 0)
            indices = [everything, *indices] if len(matrix) == 1 else [*indices, everything]
        if len(indices) != 2:
            raise InputError("give a row and a column, as in A(1, 2) or A(:, 1); for ⊗, write *")
        rows, columns = (self._range(each, matrix, axis) for axis, each in enumerate(indices))
        return matrix[rows, columns]

    def _range(self, index: Expression, matrix: Matrix, axis: int) -> slice:
        ends = (index.first, index.last) if isinstance(index, syntax.Span) else (index, index)
        if ends[0] is None or ends[1] is None:
            return slice(None)
        first, last = self._count(ends[0]), self._count(ends[1])
        for place, end in (first, ends[0]), (last, ends[1]):
            if not 1 <= place <= matrix.shape[axis]:
                kind = "column" if axis else "row"
                cause = f"a {matrix.shape_text} matrix has no {kind} {place:,}; they count from 1"
                raise end.mistake(cause)
        if first > last:
            raise index.mistake(f"{first}:{last} is empty")
        return slice(first - 1, last)

    def _ordinary(self, expression: Expression) -> Fraction:
        """A number as an exponent or a size, where the algebra does not matter."""
        number: object = None
        if isinstance(expression, syntax.Numeral):
            with _blaming(expression):
                number = parse_weight(expression.text)
        elif (matrix := self._matrix(expression)).shape != operators.NUMBER:
            raise expression.mistake(f"a number must come here, not a {matrix.shape_text} matrix")
        elif matrix.is_exact:
            number = matrix[0, 0].fraction
        elif np.isfinite(value := matrix[0, 0].value):
            number = Fraction(f"{value:.10g}")
        if not isinstance(number, Fraction):
            raise expression.mistake("a whole number or a fraction must come here")
        return number

    def _count(self, expression: Expression) -> int:
        number = self._ordinary(expression)
        if number.denominator != 1 or not 0 <= number < 10**18:
            raise expression.mistake("a whole number from 0 to 10^18 must come here")
        return int(number)

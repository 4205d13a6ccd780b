"""Statements and their results as mathematics, to typeset or to copy as LaTeX."""

import re
from collections.abc import Iterable
from contextlib import suppress

from sunflower_core.formulas import (
    Digits,
    Fenced,
    Formula,
    Name,
    Over,
    Root,
    Row,
    Script,
    Sign,
    Variable,
    matrix,
    separated,
)
from sunflower_core.formulas.templates import numeral
from sunflower_core.matrices.display import entry_formula
from sunflower_core.model.algebra import Algebra
from sunflower_core.notation.latex_formulas import latex_caption, latex_formula
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.typed import TOP_WORDS, has_root, parse_root
from sunflower_core.work import checkpoint
from sunflower_core.worksheet import syntax
from sunflower_core.worksheet.evaluation import Result
from sunflower_core.worksheet.syntax import Expression

_SIGNS = {"+": " ⊕ ", "*": " ⊗ ", "/": "/", "\\": "\\", "==": " = "}
_PRECEDENCE = {"==": 0, "+": 1, "*": 2, "/": 2, "\\": 2}
_MARKS: dict[str, Formula] = {"T": Variable("T"), "*": Sign("*"), "+": Sign("+")}
_AS_MARKS = {"star": _MARKS["*"], "plus": _MARKS["+"], "inv": numeral("−1")}
_LETTERS = {"mu": "μ", "µ": "μ", "lambda": "λ", "delta": "Δ", "%1": "e"}
_MOST_ECHOED = 36  # entries of a typed matrix, beyond which its expression is not written out
_MOST_IN_LATEX = 10_000


class _TooLong(Exception):
    """The expression would take more room than its result."""


def subject_of(
    result: Result, most: int = _MOST_ECHOED, with_expression: bool = True
) -> Formula | None:
    """What stands left of the equals sign: the name, the expression, or both. The expression is
    left out if it only spells the result, or holds a typed matrix of more than `most` entries."""
    name, expression = result.statement.name, result.statement.expression
    sides = [] if name is None else [_name(name)]
    is_literal = isinstance(expression, syntax.Typed | syntax.Numeral)
    if with_expression and expression is not None and not is_literal:
        with suppress(_TooLong):
            if (written := _formula(expression, most)) not in sides:
                sides.append(written)
    return separated(sides, " = ") if sides else None


def latex_of(results: Iterable[Result]) -> str:
    """Each result as a displayed equation that needs no package, with its remark."""
    pieces = []
    for result in results:
        checkpoint()
        if result.statement.comment:
            pieces.append(latex_caption(result.statement.comment))
        if result.value is None:
            continue
        values, subject = result.value.matrix, subject_of(result, _MOST_IN_LATEX)
        sides = [] if subject is None else [subject]
        remark = result.value.remark
        if values.shape[0] * values.shape[1] > _MOST_IN_LATEX:
            remark = f"A {values.shape_text} matrix, which is too large to write out. {remark}"
        elif not result.value.is_truth:
            rows = [list(map(entry_formula, row)) for row in values.tolist()]
            sides.append(rows[0][0] if values.shape == (1, 1) else matrix(rows))
        pieces += [rf"\[ {latex_formula(separated(sides, ' = '))} \]"] * bool(sides)
        pieces += [latex_caption(remark)] * bool(remark)
    return "\n".join(pieces)


def _name(name: str) -> Formula:
    name = _LETTERS.get(name, name)
    if found := re.fullmatch(r"([A-Za-zΑ-Ωα-ω])_?([0-9]*)", name):
        letter = Variable(found[1])
        return Script(letter, Digits(found[2])) if found[2] else letter
    return Name(name)


def _number(text: str) -> Formula:
    text = text.replace("-", "−").removeprefix("+")
    if text in ("", ".", "·", "−", "eps", "ϵ"):
        return Variable("ε")
    if text in TOP_WORDS:
        return Sign("⊤")
    if has_root(text):
        root = Number(Algebra.MAX_TIMES, parse_root(text.removeprefix("−")), True).formula()
        return Row((Sign("−"), root)) if text.startswith("−") else root
    return numeral(re.sub(r"(?i)inf(?:inity)?", "∞", text))


def _formula(expression: Expression, most: int) -> Formula:
    def inner(part: Expression) -> Formula:
        return _formula(part, most)

    def operand(part: Expression, least: int = 3) -> Formula:
        """In brackets if it binds less tightly than its place needs."""
        loose = isinstance(part, syntax.Chain) and _PRECEDENCE[part.links[0].sign] < least
        signed = isinstance(part, syntax.Numeral) and part.text[0] in "-−"
        return Fenced(inner(part)) if loose or signed else inner(part)

    def raised(base: Expression, above: Formula) -> Formula:
        written = operand(base)
        is_raised = isinstance(written, Script) and written.above is not None
        needs_brackets = is_raised or isinstance(written, Over | Root)
        return Script(Fenced(written) if needs_brackets else written, above=above)

    match expression:
        case syntax.Numeral(text=text):
            return _number(text)
        case syntax.Typed(rows=rows):
            if len(rows) * len(rows[0]) > most:
                raise _TooLong
            return matrix(map(_number, row) for row in rows)
        case syntax.Blocks(rows=blocks):
            if len({len(row) for row in blocks}) > 1 or sum(map(len, blocks)) > most:
                raise _TooLong
            return matrix((map(inner, row) for row in blocks), "[]")
        case syntax.Reference(name=name):
            return _name(name)
        case syntax.Span(first=first, last=last):
            ends = [inner(each) for each in (first, last) if each is not None]
            return separated(ends, ":") if ends else Sign(":")
        case syntax.Call(subject=syntax.Reference(name=name), arguments=[only]) if (
            name in _AS_MARKS
        ):
            return raised(only, _AS_MARKS[name])
        case syntax.Call(subject=subject, arguments=arguments):
            return Row((operand(subject), Fenced(separated(map(inner, arguments)))))
        case syntax.Marked(operand=marked, mark=mark):
            return raised(marked, _MARKS[mark])
        case syntax.Power(base=base, exponent=exponent):
            return raised(base, inner(exponent))
        case syntax.Chain(first=first, links=links):
            if len(links) > _MOST_ECHOED:
                raise _TooLong
            level = _PRECEDENCE[links[0].sign]
            items = [inner(first) if isinstance(first, syntax.Numeral) else operand(first, level)]
            for link in links:
                items += Sign(_SIGNS[link.sign]), operand(link.operand, level + 1)
            return Row(tuple(items))

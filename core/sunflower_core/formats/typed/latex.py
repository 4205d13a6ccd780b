"""Matrices in LaTeX, alone or within a formula or a whole paper."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from sunflower_core.errors import Doubt, InputError
from sunflower_core.formats.limits import MAX_TYPED_BYTES, require_size
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.typed.latex_cells import plain_cell
from sunflower_core.formats.typed.literals import TypedMatrix, choose_literal
from sunflower_core.model.weights import is_numeric, parse_weight
from sunflower_core.work import checkpoint

_COMMENT = re.compile(r"(\\.)|%.*")
_GROUP = r"\{(?>(?:[^{}]++|\{(?>(?:[^{}]++|\{[^{}]*+\})*)\})*)\}"
_OPENING = re.compile(
    r"\\begin\s*\{(?P<environment>(?:[a-zA-Z]{0,12}[mM]atrix|array|tabular)\*?)\}"
    r"|\\(?P<macro>[a-z]{0,7}matrix)\s*(?=\{)"
)
_ARGUMENTS = re.compile(rf"\s*(?:\[[a-z]\]\s*)?({_GROUP})")
_ALIGNMENT = re.compile(r"\[[lcr|]+\]")
_ROW_END = re.compile(r"\\\\\*?(?:\[[-\d. ]+[a-z]{2}\])?|\\cr\b|\\tabularnewline\b")
_RULES = re.compile(r"\\(?:hline|hdashline|toprule|midrule|bottomrule|c(?:line|midrule)\{[^}]*\})")
_SPACE = r"(?>(?:\s|~|\\[,;:! ])*)"
_LEFT = re.compile(r"(?:\\(?:left|[bB]igg?l?)\s*(?:\\\{|[(\[|.])|(?<!\\)[(\[])\s*$")
_RIGHT = re.compile(rf"{_SPACE}(?:\\(?:right|[bB]igg?r?)\s*(?:\\\}}|[)\]|.])|[)\]])?{_SPACE}")
_TRANSPOSE = re.compile(r"\^\s*\{?\s*(?:\\(?:math\w+|text|rm)\s*\{?)?(?:[Tt]\b|\\top|\\intercal)|'")
_BEFORE_FORMULA = re.compile(
    r"\\\[|\\\]|\$|\\q?quad|\\begin\{[^}]*\}|\\label\{[^}]*\}|[,&]|\n\s*\n"
)
_FACTOR = re.compile(
    r"(?:^|[=$&]|\\\[)\s*(-?\s*(?:\\[dt]?frac\s*(?:\{\d+\}|\d)\s*(?:\{\d+\}|\d)|[\d./]+)|-)"
    rf"{_SPACE}(?:\\cdot|\\times)?{_SPACE}$"
)
_OPERATOR = r"\\otimes|\\oplus|\\cdot\b|\\times|\+"
_OPERAND = re.compile(rf"(?:{_OPERATOR}|-|\\[dt]?frac[^=]*|\\(?:lambda|mu|ln|log|exp))\s*$")
_MACRO = re.compile(r"\\(?:(?:re)?newcommand|def)\s*\{?\\([a-zA-Z]+)\}?\s*\{([^{}]{1,20})\}")
_MOST_MACROS = 200
_CONTEXT = 200


def read(text: str, options: ReadOptions) -> Parsed:
    return choose_literal(find_literals(text), options)


def find_literals(text: str) -> list[TypedMatrix]:
    require_size(len(text), MAX_TYPED_BYTES, "the text")
    if "%" in text:
        text = _COMMENT.sub(r"\1", text)
    for name, body in _MACRO.findall(text)[:_MOST_MACROS]:
        if is_numeric(plain_cell(body)):
            text = re.sub(rf"\\{name}(?![a-zA-Z])", body.replace("\\", "\\\\") + " ", text)
    literals = list(_literals(text))
    if not literals and "&" in text and "\\begin" not in text:
        body = re.sub(r"\\end\s*\{.*", "", text, flags=re.S)
        literals = [_with_rows(TypedMatrix("", 1, ()), body)]
    return [each.with_symbols({}) for each in literals]


def _literals(text: str) -> Iterator[TypedMatrix]:
    position, line, counted_to, name = 0, 1, 0, ""
    while opening := _OPENING.search(text, position):
        checkpoint(position / len(text))
        line, counted_to = line + text.count("\n", counted_to, opening.start()), opening.start()
        kind = opening["environment"] or opening["macro"]
        start, stop, end = _extent(text, opening, line)
        if _OPENING.search(text, start, stop):  # An array that only lays out other matrices.
            position = start
            continue
        before = _LEFT.sub("", text[max(position, opening.start() - _CONTEXT) : opening.start()])
        after = text[end : end + _CONTEXT]
        if closing := _RIGHT.match(after):
            after = after[closing.end() :]
        # In `A = (symbols) = (numbers)`, both matrices are A.
        name = name if re.fullmatch(r"(?:\s|\\right.)*=\s*", before) else _name(before)
        literal = _with_rows(TypedMatrix(name, line, ()), text[start:stop])
        ruled = "|" in text[opening.end() : start] and "\\hline" in text[start:stop]
        if "border" in kind or "tabular" in kind or ruled:
            literal = replace(literal, labelled=True)
        yield _in_context(literal, before, after)
        position = end


def _extent(text: str, opening: re.Match[str], line: int) -> tuple[int, int, int]:
    """Where the cells start and stop, and where the matrix ends."""
    start, environment = opening.end(), opening["environment"]
    if environment is None:
        if group := re.compile(_GROUP).match(text, start):
            return start + 1, group.end() - 1, group.end()
        raise InputError(f"line {line}: the matrix is cut short: its brace is never closed")
    arguments = _ARGUMENTS if environment.startswith(("array", "tabular")) else _ALIGNMENT
    if found := arguments.match(text, start):
        start = found.end()
    closing = re.compile(rf"\\end\s*\{{{re.escape(environment)}\}}").search(text, start)
    if closing is None:
        raise InputError(f"line {line}: the matrix is cut short: \\end{{{environment}}} is missing")
    return start, closing.start(), closing.end()


def _name(before: str) -> str:
    left, equals, _ = before.rpartition("=")
    if not equals or re.search(r"\\\]|\$", before[len(left) :]):
        return ""
    formula = _BEFORE_FORMULA.split(left)[-1].split("=")[0]
    name = re.sub(r"[\s{}\\]", "", formula).replace("^'", "'").replace("^*", "*")
    return name if len(name) <= 24 else ""


def _with_rows(literal: TypedMatrix, body: str) -> TypedMatrix:
    rows, fault = [], None
    spelt: dict[str, str] = {}
    for row in _ROW_END.split(_RULES.sub("", body)):
        checkpoint()
        cells = [cell.strip() for cell in re.split(r"(?<!\\)&", row)]
        for cell in cells:
            if cell not in spelt:
                spelt[cell] = plain_cell(cell)
        plain = tuple(spelt[cell] for cell in cells)
        if plain == ("",):  # An empty row only adds space.
            continue
        rows.append(plain)
        if fault is None and "\\" in row:
            fault = _irrational(plain, literal, len(rows))
    return replace(literal, rows=rows, fault=fault)


def _irrational(cells: tuple[str, ...], literal: TypedMatrix, row: int) -> str | None:
    for column, cell in enumerate(cells):
        if cell.startswith(("\\ln", "\\log")):
            return (
                f"{literal.place(row, column)}: “{cell[:40]}” is a logarithm, and weights are "
                "exact fractions; for the same matrix, use max-times and the numbers themselves"
            )
        if "\\sqrt" in cell:
            cause = "is a root, and weights are exact fractions; write it as a decimal"
            return f"{literal.place(row, column)}: “{cell[:40]}” {cause}"
    return None


def _in_context(literal: TypedMatrix, before: str, after: str) -> TypedMatrix:
    """Apply the factor or transpose around a matrix, and own up to any other operation."""
    factor = _FACTOR.search(before)
    operated_on = factor is None and _OPERAND.search(_BEFORE_FORMULA.split(before)[-1])
    if _TRANSPOSE.match(after):
        literal = replace(literal, transposed=True)
    elif re.match(rf"[\^/]|{_OPERATOR}", after) or operated_on:
        doubt = Doubt("The matrix is part of a formula, but was read alone. Give the result.")
        literal = replace(literal, notes=(doubt,))
    if factor is None or literal.fault is not None:
        return literal
    try:
        scale = -1 if factor[1] == "-" else parse_weight(plain_cell(factor[1]))
        if not isinstance(scale, int | Fraction) or literal.labelled:
            return literal
        rows = [tuple(_scaled(cell, Fraction(scale)) for cell in row) for row in literal.rows]
    except InputError as error:
        return replace(literal, fault=f"line {literal.line}: {error}")
    note = f"Every entry was multiplied by the factor {scale} in front of the matrix."
    return replace(literal, rows=rows, notes=(*literal.notes, note))


def _scaled(cell: str, scale: Fraction) -> str:
    weight = parse_weight(cell)
    if isinstance(weight, float):
        return str(weight if scale > 0 else -weight)
    return cell if weight is None else str(weight * scale)

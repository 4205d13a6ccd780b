"""A pasted rectangle of cells, of any shape."""

import re
from collections.abc import Sequence
from fractions import Fraction

from sunflower_core.errors import InputError
from sunflower_core.formats.catalogue import BRACKETS, LATEX, TABLE, text_format
from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.limits import MAX_TYPED_BYTES, require_size
from sunflower_core.formats.tables.cell_kinds import is_name
from sunflower_core.formats.tables.delimited import text_table
from sunflower_core.formats.tables.headings import merely_count
from sunflower_core.formats.typed import brackets, latex
from sunflower_core.formats.typed.literals import TypedMatrix
from sunflower_core.formats.weight_column import WeightColumn, Weights
from sunflower_core.model.weights import is_numeric
from sunflower_core.plurals import counted

WeightRows = list[list[Fraction | float | None]]


def block_weights(text: str) -> WeightRows | None:
    require_size(len(text), MAX_TYPED_BYTES, "the text")
    if not text:
        raise InputError("there is nothing to paste")
    found = text_format(text, "")
    if found in (LATEX, BRACKETS):
        literals = (latex if found is LATEX else brackets).find_literals(text)
        return None if any(_has_names(each.rows) for each in literals) else _typed_block(literals)
    if found is not TABLE:
        return None
    rows, separator = _cells(text)
    if _has_names(rows):
        return None
    width = len(rows[0])
    for number, row in enumerate(rows, 1):
        if len(row) != width:
            entries = counted(len(row), "entry", "entries")
            raise InputError(f"row {number} has {entries}, but the first has {width}")
    # One cell is read as if it were typed, where 1,250 has a decimal comma.
    marks = DecimalMarks(separator) if width * len(rows) > 1 else None
    column = WeightColumn(lambda i: f"row {i // width + 1}, column {i % width + 1}", marks)
    for row in rows:
        column.extend(row)
    return _rows_of(column.finish(), width)


def _has_names(rows: Sequence[Sequence[str]]) -> bool:
    """One stray word is a slip. Numbers are names where they stand beside an empty corner."""
    top, beside = list(rows[0] if rows else ()), [row[0] for row in rows[1:] if row]
    if len(rows) > 2 and top[:1] == [""] and top[1:] == beside and merely_count(beside):
        return all(map(all, rows[1:]))
    return len(rows) > 1 and sum(map(is_name, top[:200] + beside[:200])) > 1


def _cells(text: str) -> tuple[list[list[str]], str | None]:
    # A spreadsheet ends its last row with a line end, and an empty line is an empty cell.
    lines = text.removesuffix("\n").split("\n")
    if "\t" in text:
        rows = [line.split("\t") for line in lines if line.strip(" ")]
        return [[cell.strip().strip('"') for cell in row] for row in rows], "\t"
    if len(lines) == 2 and all(re.fullmatch(r"-?\d+,\d+", line) for line in lines):
        raise InputError(
            f"“{lines[0]}” may be two entries or one with a decimal comma; "
            "put a space after the comma, or use a decimal point"
        )
    if all(is_numeric(line) and " " not in line.strip() for line in lines):
        return [[line.strip()] for line in lines], "\t"
    table = text_table(text)
    rows = [cells for _, cells in table.rows() if cells]
    if not rows:
        raise InputError("there is nothing to paste")
    return rows, table.marks.separator


def _typed_block(literals: list[TypedMatrix]) -> WeightRows:
    blocks, errors = [], []
    for literal in literals:
        try:
            block = _rows_of(literal.weights(), len(literal.rows[0]))
        except InputError as error:
            errors.append(error)
        else:
            blocks.append(
                list(map(list, zip(*block, strict=True))) if literal.transposed else block
            )
    if len(blocks) > 1:
        raise InputError(f"the text holds {len(blocks)} matrices; copy just one")
    if not blocks:
        raise errors[0] if errors else InputError("there is no matrix in it")
    return blocks[0]


def _rows_of(weights: Weights, width: int) -> WeightRows:
    starts = range(0, len(weights.values), width)
    return [[weights.weight(start + column) for column in range(width)] for start in starts]

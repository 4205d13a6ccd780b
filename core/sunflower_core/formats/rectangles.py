"""Reading a file as a matrix of any shape. A table is never taken for a list of arcs."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sunflower_core.errors import Advice, InputError, Remedy
from sunflower_core.formats import catalogue
from sunflower_core.formats.archives import damage_reported, gunzip
from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.decoding import decode, tidy
from sunflower_core.formats.limits import MAX_SHEET_CELLS, require_count
from sunflower_core.formats.options import ReadOptions, pick
from sunflower_core.formats.reading import file_contents, read_bytes
from sunflower_core.formats.tables.cell_kinds import is_name
from sunflower_core.formats.typed.literals import TypedMatrix
from sunflower_core.formats.weight_column import WeightColumn
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.model.weights import is_numeric
from sunflower_core.plurals import counted


@dataclass(frozen=True)
class Rectangle:
    """`entries` are rows of weights or of their texts, a NumPy array or a SciPy sparse array."""

    entries: Any
    shape: tuple[int, ...]
    row_names: tuple[str, ...] | None = None
    column_names: tuple[str, ...] | None = None
    algebra: Algebra | None = None


def read_rectangle(
    path: str | os.PathLike[str], algebra: Algebra | None = None, select: str | None = None
) -> Graph | Rectangle:
    """A square matrix comes as `load` reads it, with its names, its algebra and its notes."""
    name = os.fspath(path)
    try:
        data = file_contents(Path(path))
    except InputError as error:
        raise error.at(name) from None
    found, fault = None, None
    try:
        found = _rectangle(gunzip(data) if data.startswith(b"\x1f\x8b") else data, name, select)
    except InputError as error:
        fault = error.at(name)
    if found is not None and found.shape[:1] != found.shape[1:]:
        return found
    is_table = found is not None or fault is not None
    options = ReadOptions(algebra, select=select, read_as="matrix" if is_table else None)
    try:
        graph = read_bytes(data, name, options).graph
    except InputError as error:
        if found is None:
            raise fault or error from None
        return found
    if graph.report.read_as == "arcs":
        raise fault or InputError(_ARCS).at(name)
    idle = [note for note in graph.report.remarks if "has no effect" in note]
    if idle:
        graph = read_bytes(data, name, ReadOptions(algebra, select=select)).graph
    is_bare = found is not None and not (found.row_names or found.column_names)
    return found if found and is_bare and graph.node_count != found.shape[0] else graph


_ARCS = Advice(
    "it is a list of arcs, not a matrix; to have its graph's matrix, load it with ",
    Remedy("read_as", "arcs"),
)


def typed_rows(literal: TypedMatrix) -> list[list[str]]:
    """The texts of a typed matrix's cells."""
    if literal.fault is not None:
        raise InputError(literal.fault)
    rows = _even(literal.rows)
    return [list(row) for row in zip(*rows, strict=True)] if literal.transposed else rows


def _rectangle(data: bytes, name: str, select: str | None) -> Rectangle | None:
    """None for a format that holds only graphs."""
    binary = catalogue.binary_format(data, name)
    if binary is catalogue.WORKBOOK:
        from sunflower_core.formats.tables.workbook import sheets_of

        sheets = sheets_of(data)
        shown = [title for title, sheet in sheets.items() if select or not sheet.hidden]
        sheet = sheets[pick(shown or list(sheets), select, "sheets")]
        return _of_table(sheet.filled_rows().values(), None)
    if binary is not None:
        from sunflower_core.formats.numeric import matlab, numpy_files

        return _of_arrays(
            (matlab if binary is catalogue.MATLAB else numpy_files).arrays(data), select
        )
    text = tidy(decode(data)[0])
    if not text.strip():
        raise InputError("it is empty")
    match catalogue.text_format(text, name):
        case catalogue.TABLE:
            return text_rectangle(text)
        case catalogue.BRACKETS | catalogue.LATEX as typed:
            from sunflower_core.formats.typed import brackets, latex

            literals = (latex if typed is catalogue.LATEX else brackets).find_literals(text)
            titles = [each.name or f"matrix on line {each.line}" for each in literals]
            if not literals:
                raise InputError("there is no matrix in it")
            return _of_table(
                typed_rows(literals[titles.index(pick(titles, select, "matrices"))]), "&"
            )
        case catalogue.MATRIX_MARKET:
            return _of_matrix_market(text)
    return None


def text_rectangle(text: str) -> Rectangle:
    """Read a table of numbers, with or without names, from text with any separator."""
    from sunflower_core.formats.tables.delimited import text_table

    table = text_table(text)
    return _of_table((cells for _, cells in table.rows()), table.marks.separator)


def _of_arrays(arrays: Mapping[str, Any], select: str | None) -> Rectangle:
    # MATLAB saves every plain number as a 1×1 matrix.
    larger = [name for name, array in arrays.items() if max(array.shape, default=0) > 1]
    if not arrays:
        raise InputError("there is no matrix of numbers in it")
    array = arrays[pick(list(arrays) if select or not larger else larger, select, "matrices")]
    if hasattr(array, "check_format"):
        with damage_reported("sparse matrix"):
            array.check_format(full_check=True)  # Converting trusts the indices blindly.
    return Rectangle(array, array.shape)


def _of_matrix_market(text: str) -> Rectangle | None:
    from scipy.sparse import coo_array

    from sunflower_core.formats.numeric.matrix_market import oblong_entries

    if (found := oblong_entries(text)) is None:
        return None
    shape, rows, columns, weights = found
    return Rectangle(coo_array((weights.values, (rows, columns)), shape), shape)


def _of_table(lines: Iterable[Sequence[str]], separator: str | None) -> Rectangle:
    """Numbers, with or without names above them and beside them."""
    rows = [list(cells) for cells in lines if any(cells)]
    width = max(map(len, rows), default=0)
    require_count(len(rows) * width, MAX_SHEET_CELLS, "cells")
    if separator is None:  # A sheet's rows end at their last entry, and it may have a margin.
        margin = min((next(k for k, cell in enumerate(row) if cell) for row in rows), default=0)
        rows = [[*row, *[""] * (width - len(row))][margin:] for row in rows]
    above = beside = None
    counting = [str(number) for number in range(1, width)]
    top = rows[0][1:] or rows[0] if rows else []
    if len(rows) > 1 and (_are_names(top) or (rows[0] == ["", *counting] and rows[1][0] == "1")):
        above, *rows = rows
    if rows and width > 1 and (_are_names([row[0] for row in rows]) or (above and not above[0])):
        beside, rows = tuple(row[0] for row in rows), [row[1:] for row in rows]
    if beside and rows[0] and _are_names([row[0] for row in rows]):
        raise InputError(_ARCS)
    rows = _even(rows)
    shape, algebra = (len(rows), len(rows[0])), None
    if above is not None:
        if len(above) - shape[1] not in (0, bool(beside)):
            raise InputError(f"it has {counted(shape[1], 'column')} under {len(above)} names")
        algebra = Algebra(above[0]) if above[0] in list(Algebra) else None
    names = None if above is None else tuple(above[-shape[1] :])
    return Rectangle(_weights(rows, separator), shape, beside, names, algebra)


def _are_names(cells: Sequence[str]) -> bool:
    return 2 * sum(is_name(cell) and not _is_special(cell) for cell in cells) > len(cells)


def _is_special(cell: str) -> bool:
    """Whether it is a root or the top, which only a matrix can hold."""
    return cell in ("⊤", "top", "\\top") or any(sign in cell for sign in "√∛∜^")


def _even(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    if not rows or not rows[0]:
        raise InputError("the matrix is empty")
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            entries = counted(len(row), "entry", "entries")
            raise InputError(f"row {number} has {entries}, but the first has {len(rows[0])}")
    return [list(row) for row in rows]


def _weights(rows: list[list[str]], separator: str | None) -> list[list[Any]]:
    width = len(rows[0])
    if any(_is_special(cell) for row in rows for cell in row if not is_numeric(cell)):
        return rows
    column = WeightColumn(
        lambda index: f"row {index // width + 1}, column {index % width + 1}",
        DecimalMarks(separator),
    )
    for row in rows:
        column.extend(row)
    weights = column.finish()
    # A float stands for its shortest decimal, and shows that the file is written in decimals.
    exact = [None] * len(weights.values) if weights.exact is None else weights.exact
    values = zip(weights.values.tolist(), exact, strict=True)
    cells = [
        None if weights.weight(place) is None else value if fraction is None else fraction
        for place, (value, fraction) in enumerate(values)
    ]
    return [cells[start : start + width] for start in range(0, len(cells), width)]

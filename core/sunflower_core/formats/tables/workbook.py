"""Spreadsheets: choosing a sheet, and reading it as a table."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from sunflower_core.errors import InputError
from sunflower_core.formats.archives import open_zip
from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.limits import MAX_MARKUP_BYTES, MAX_SHEET_CELLS, require_count
from sunflower_core.formats.options import Parsed, ReadOptions, pick
from sunflower_core.formats.tables.interpret import interpret
from sunflower_core.formats.tables.table import Row, Table

# For each sheet that is not empty, a function that yields the rows that are not empty.
Sheets = Mapping[str, Callable[[], Iterator[Row]]]


def read(data: bytes, options: ReadOptions) -> Parsed:
    sheets = _sheets(data)
    if not sheets:
        raise InputError("every sheet is empty")
    choices = tuple(sheets)
    # With one sheet, a selection that is not its name is that of a weight column.
    if len(choices) == 1 and (options.select or "").casefold() != choices[0].casefold():
        name = choices[0]
    else:
        name, options = pick(choices, options.select, "sheets"), replace(options, select=None)

    def place(line: int, column: int | None) -> str:
        spot = f"row {line}" if column is None else f"cell {_letters(column)}{line}"
        return f"sheet “{name}”, {spot}"

    table = Table(_rectangle(sheets[name]()), place, DecimalMarks(None))
    if len(choices) > 1:
        table.notes.append(f"Read the sheet “{name}”.")
    parsed = interpret(table, options)
    if len(choices) == 1 and parsed.choices:
        return parsed
    return replace(parsed, choices=choices, selected=name)


def _sheets(data: bytes) -> Sheets:
    archive = open_zip(data, MAX_MARKUP_BYTES)
    members = archive.namelist()
    if "content.xml" in members:
        from sunflower_core.formats.tables.ods import ods_sheets

        return ods_sheets(archive)
    if any(member.startswith("xl/") and member.endswith("workbook.xml") for member in members):
        from sunflower_core.formats.tables.xlsx import xlsx_sheets

        return xlsx_sheets(data, archive)
    raise InputError("it is a zip archive, but not an .xlsx, .ods or .npz file")


def _rectangle(rows: Iterator[Row]) -> Iterator[Row]:
    """Every row from the first, all of one width, as the sheet shows them."""
    filled: dict[int, tuple[str, ...]] = {}
    width = height = 0
    for line, cells in rows:
        width, height = max(width, len(cells)), max(height, line)
        require_count(width * height, MAX_SHEET_CELLS, "cells in a sheet")
        filled[line] = tuple(cells)
    for line in range(1, height + 1):
        kept = filled.pop(line, ())
        yield line, [*kept, *[""] * (width - len(kept))]


def _letters(column: int) -> str:
    higher, letter = divmod(column, 26)
    return (_letters(higher - 1) if higher else "") + chr(ord("A") + letter)

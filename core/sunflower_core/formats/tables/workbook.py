"""Spreadsheets: choosing a sheet, and reading it as a table."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from sunflower_core.errors import InputError
from sunflower_core.formats.archives import open_zip
from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.limits import MAX_MARKUP_BYTES
from sunflower_core.formats.options import Parsed, ReadOptions, choose_part
from sunflower_core.formats.tables.cell_kinds import numbers_in
from sunflower_core.formats.tables.headings import end_columns
from sunflower_core.formats.tables.interpret import interpret
from sunflower_core.formats.tables.table import HEAD_ROWS, CellTable, Row, column_letters
from sunflower_core.formats.tables.worksheet import Worksheet
from sunflower_core.formats.units import split_pair


def read(data: bytes, options: ReadOptions) -> Parsed:
    sheets = sheets_of(data)
    if not sheets:
        raise InputError("every sheet is empty")
    likely = [name for name, sheet in sheets.items() if not sheet.hidden] or list(sheets)
    if len(likely) > 1:
        likely = [name for name in likely if not _is_prose(sheets[name])] or likely
    parts = {name: partial(_read_sheet, name, sheet) for name, sheet in sheets.items()}
    return choose_part(parts, likely, options, "sheet")


def _is_prose(sheet: Worksheet) -> bool:
    """Whether there are few numbers in it, and no names that make arcs."""
    rows = [[cell for cell in cells if cell] for _, cells in islice(sheet.rows(), HEAD_ROWS)]
    if any(numbers_in(cells) > 1 or end_columns(cells[:200]) for cells in rows):
        return False
    pairs = [cells for cells in rows if len(cells) > 1]
    if {cells[0] for cells in pairs} & {cells[1] for cells in pairs}:
        return False
    weighed = sum(numbers_in(cells) for cells in pairs if len(cells) > 2 or split_pair(cells[0]))
    return 2 * weighed <= len(pairs) and 2 * sum(map(numbers_in, rows)) < sum(map(len, rows))


def _read_sheet(name: str, sheet: Worksheet, options: ReadOptions) -> Parsed:
    def place(line: int, column: int | None) -> str:
        spot = f"row {line}" if column is None else f"cell {column_letters(column)}{line}"
        return f"sheet “{name}”, {spot}"

    filled = sheet.filled_rows()
    parsed = interpret(CellTable(lambda _: _rectangle(filled), place, DecimalMarks(None)), options)
    if formula := next((each for each in parsed.entries.names if each in sheet.uncalculated), None):
        raise InputError(
            f"sheet “{name}”: the name “{formula[:40]}” is a formula with no saved result; "
            "open the file in a spreadsheet and save it"
        )
    return parsed


def sheets_of(data: bytes) -> dict[str, Worksheet]:
    archive = open_zip(data, MAX_MARKUP_BYTES)
    members = archive.namelist()
    if "content.xml" in members:
        from sunflower_core.formats.tables.ods import ods_sheets

        return ods_sheets(archive)
    if any(member.startswith("xl/") and member.endswith("workbook.xml") for member in members):
        from sunflower_core.formats.tables.xlsx import xlsx_sheets

        return xlsx_sheets(data, archive)
    raise InputError("it is a zip archive, but not an .xlsx, .ods or .npz file")


def _rectangle(filled: dict[int, list[str]]) -> Iterator[Row]:
    """Every row from the first, all of one width, as the sheet shows them."""
    width = max(map(len, filled.values()), default=0)
    for line in range(1, max(filled, default=0) + 1):
        kept = filled.get(line, [])
        yield line, [*kept, *[""] * (width - len(kept))]

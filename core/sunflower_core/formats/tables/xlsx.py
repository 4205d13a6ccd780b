"""The cells of an Excel workbook, as text."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import repeat
from typing import Any

import openpyxl
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.datetime import to_excel
from openpyxl.utils.escape import unescape

from sunflower_core.errors import InputError
from sunflower_core.formats.archives import damage_reported
from sunflower_core.formats.decimal_marks import stored_number
from sunflower_core.formats.limits import MAX_SHEET_CELLS, MEGABYTE, require_count
from sunflower_core.formats.tables.table import Row, trimmed
from sunflower_core.formats.tables.worksheet import Merge, Worksheet, duration_text, moment_text
from sunflower_core.work import checkpoint

_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >]")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
# A program that cannot calculate saves 0 for each result, and leaves the work to the spreadsheet.
_RECALCULATE = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_ZEROS = ("0", "0:00")
_LAST_ROW = 1 << 20

# It warns of styles and extensions that it cannot keep, which matter only to a writer.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")


def xlsx_sheets(data: bytes, archive: zipfile.ZipFile) -> dict[str, Worksheet]:
    sheets = {}
    with damage_reported("workbook"):
        marks = _marks(archive)
        formulas = _workbook(data, results=False) if _FORMULA in marks else None
        for sheet in _workbook(data, results=True).worksheets:
            sources, uncalculated = formulas and formulas[sheet.title], set[str]()
            rows = partial(_rows, sheet, sources, _RECALCULATE in marks, uncalculated)
            merges = partial(_merges, archive, sheet) if _MERGE in marks else tuple
            sheets[sheet.title] = Worksheet(
                rows, merges, sheet.sheet_state != "visible", uncalculated
            )
    return {name: sheet for name, sheet in sheets.items() if next(sheet.rows(), None)}


def _workbook(data: bytes, *, results: bool) -> Any:
    return openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=results, keep_links=False
    )


def _marks(archive: zipfile.ZipFile) -> set[re.Pattern[bytes]]:
    """Which of the three patterns occur. Also refuses entities, in the one pass over the parts."""
    found: set[re.Pattern[bytes]] = set()
    for member in archive.infolist():
        if member.filename.endswith((".xml", ".rels")):
            with archive.open(member) as part:
                piece = b""
                while more := part.read(MEGABYTE):
                    checkpoint()
                    piece = piece[-64:] + more
                    if b"<!ENTITY" in piece:
                        raise InputError("the XML declares entities, which are not read")
                    found.update(p for p in (_FORMULA, _MERGE, _RECALCULATE) if p.search(piece))
    return found


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # Some programs save a wrong size, which would cut the sheet short.
    yield from sheet.iter_rows()


def _rows(results: Any, formulas: Any, stale: bool, uncalculated: set[str]) -> Iterator[Row]:
    count = 0
    with damage_reported("workbook"):
        pairs = zip(_cells(results), _cells(formulas) if formulas else repeat(()), strict=False)
        for line, (cells, sources) in enumerate(pairs, 1):
            checkpoint()
            count += len(cells)
            require_count(line, _LAST_ROW, "rows")
            require_count(count, MAX_SHEET_CELLS, "cells in a sheet")
            texts = [_text(cell) for cell in cells]
            for column, (cell, source) in enumerate(zip(cells, sources, strict=False)):
                unsaved = cell.value is None and cell.data_type == "n"
                if source.data_type == "f" and (unsaved or (stale and texts[column] in _ZEROS)):
                    # Left as it is, it would silently be no arc.
                    formula = getattr(source.value, "text", source.value)
                    texts[column] = f"={str(formula).lstrip('=')}"
                    uncalculated.add(texts[column])
            if any(texts):
                yield line, trimmed(texts)


def _merges(archive: zipfile.ZipFile, sheet: Any) -> list[Merge]:
    with damage_reported("workbook"):
        # A workbook that is opened for reading only does not list them.
        found = _MERGE.findall(archive.read(sheet._worksheet_path))
        corners = (range_boundaries(cells.decode()) for cells in found)
        return [
            Merge(range(top, bottom + 1), range(left - 1, right))
            for left, top, right, bottom in corners
        ]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(int(value))
    if isinstance(value, float):
        return stored_number(repr(value).removesuffix(".0"))
    if isinstance(value, datetime.timedelta):
        return duration_text(value.total_seconds())
    if isinstance(value, datetime.time):
        return duration_text(to_excel(value) * 86_400)
    if isinstance(value, datetime.datetime):
        # A time of 24 hours or more comes as a day at the start of the calendar.
        form = cell.number_format.lower()
        if (
            value.year < 1905
            and "y" not in re.sub(r'"[^"]*"', "", form)
            and re.search("h|^[^d]*$", form)
        ):
            return duration_text(to_excel(value, cell.parent.parent.epoch) * 86_400)
        return moment_text(value)
    return unescape(value).strip() if isinstance(value, str) else str(value)

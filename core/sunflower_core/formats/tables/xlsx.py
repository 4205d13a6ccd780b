"""The cells of an Excel workbook, as text."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import repeat
from typing import Any

import openpyxl

from sunflower_core.errors import InputError
from sunflower_core.formats.archives import damage_reported
from sunflower_core.formats.decimal_marks import stored_number
from sunflower_core.formats.limits import MAX_SHEET_CELLS, MEGABYTE, require_count
from sunflower_core.formats.tables.table import Row, trimmed
from sunflower_core.work import checkpoint

_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >]")
_LAST_ROW = 1 << 20

# It warns of styles and extensions that it cannot keep, which matter only to a writer.
warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")


def xlsx_sheets(data: bytes, archive: zipfile.ZipFile) -> dict[str, Callable[[], Iterator[Row]]]:
    with damage_reported("workbook"):
        formulas = _workbook(data, results=False) if _has_formulas(archive) else None
        sheets: dict[str, Callable[[], Iterator[Row]]] = {
            sheet.title: partial(_rows, sheet, formulas and formulas[sheet.title])
            for sheet in _workbook(data, results=True).worksheets
        }
    return {name: rows for name, rows in sheets.items() if next(rows(), None)}


def _workbook(data: bytes, *, results: bool) -> Any:
    return openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=results, keep_links=False
    )


def _has_formulas(archive: zipfile.ZipFile) -> bool:
    """Also refuses entities, in the one pass over the workbook's parts."""
    found = False
    for member in archive.infolist():
        if member.filename.endswith((".xml", ".rels")):
            with archive.open(member) as part:
                piece = b""
                while more := part.read(MEGABYTE):
                    checkpoint()
                    piece = piece[-16:] + more
                    if b"<!ENTITY" in piece:
                        raise InputError("the XML declares entities, which are not read")
                    found = found or _FORMULA.search(piece) is not None
    return found


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # Some programs save a wrong size, which would cut the sheet short.
    yield from sheet.iter_rows()


def _rows(results: Any, formulas: Any) -> Iterator[Row]:
    count = 0
    with damage_reported("workbook"):
        pairs = zip(_cells(results), _cells(formulas) if formulas else repeat(()), strict=False)
        for line, (cells, sources) in enumerate(pairs, 1):
            checkpoint()
            count += len(cells)
            require_count(line, _LAST_ROW, "rows")
            require_count(count, MAX_SHEET_CELLS, "cells in a sheet")
            texts = [_text(cell.value) for cell in cells]
            for column, (cell, source) in enumerate(zip(cells, sources, strict=False)):
                if source.data_type == "f" and cell.value is None and cell.data_type == "n":
                    # Left empty, it would silently be no arc.
                    texts[column] = f"={str(source.value).lstrip('=')}"
            if any(texts):
                yield line, trimmed(texts)


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(int(value))
    if isinstance(value, float):
        return stored_number(repr(value).removesuffix(".0"))
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return str(value).strip()

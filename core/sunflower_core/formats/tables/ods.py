"""The cells of an OpenDocument spreadsheet, as text."""

import zipfile
from collections.abc import Callable, Iterator
from functools import partial

from sunflower_core.errors import InputError
from sunflower_core.formats.archives import damage_reported
from sunflower_core.formats.decimal_marks import stored_number
from sunflower_core.formats.limits import MAX_SHEET_CELLS, require_count
from sunflower_core.formats.tables.table import Row
from sunflower_core.formats.xml_events import Element, elements

# The first line, how many lines repeat it, and the cells.
_Run = tuple[int, int, tuple[str, ...]]


def ods_sheets(archive: zipfile.ZipFile) -> dict[str, Callable[[], Iterator[Row]]]:
    runs: dict[str, list[_Run]] = {}
    next_line: dict[str, int] = {}
    count = 0
    with damage_reported("spreadsheet"), archive.open("content.xml") as content:
        for row in elements(iter(partial(content.read, 1 << 16), b""), {"table-row"}):
            sheet = row.ancestor("table")
            name = "" if sheet is None else sheet.attributes.get("name", "")
            line, times = next_line.get(name, 1), _repeats(row, "number-rows-repeated")
            next_line[name] = line + times
            if cells := _cells(row):
                count += len(cells) * times
                require_count(count, MAX_SHEET_CELLS, "cells in a spreadsheet")
                runs.setdefault(name, []).append((line, times, cells))
    return {name: partial(_rows, each) for name, each in runs.items()}


def _rows(runs: list[_Run]) -> Iterator[Row]:
    for first, times, cells in runs:
        for line in range(first, first + times):
            yield line, list(cells)


def _repeats(element: Element, attribute: str) -> int:
    times = int(element.attributes.get(attribute, 1))
    if times < 1:
        raise InputError("the spreadsheet is damaged: a row or a cell is there less than once")
    return times


def _cells(row: Element) -> tuple[str, ...]:
    """Empty cells are counted until a full one follows: a sheet ends with thousands of them."""
    cells: list[str] = []
    empty = 0
    for cell in row.content:
        if isinstance(cell, Element) and cell.tag.endswith("table-cell"):
            times = _repeats(cell, "number-columns-repeated")
            if text := _text(cell):
                require_count(len(cells) + empty + times, MAX_SHEET_CELLS, "cells in a row")
                cells += [""] * empty + [text] * times
                empty = 0
            else:
                empty += times
    return tuple(cells)


def _text(cell: Element) -> str:
    attributes = cell.attributes
    shown = " ".join(paragraph.text for paragraph in cell.children("p")).strip()
    if shown.startswith(("#", "Err:")) and "formula" in attributes:
        return shown
    if "date-value" in attributes:
        return attributes["date-value"][:10]
    if "boolean-value" in attributes:
        return "1" if attributes["boolean-value"] == "true" else "0"
    if "value" in attributes and attributes.get("value-type") != "string":
        return stored_number(attributes["value"])
    if "formula" in attributes and next(cell.children("p"), None) is None:
        return attributes.get("string-value", "=" + attributes["formula"].partition("=")[2])
    return shown or attributes.get("string-value", "")

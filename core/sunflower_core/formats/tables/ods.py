"""The cells of an OpenDocument spreadsheet, as text."""

import datetime
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from sunflower_core.errors import InputError
from sunflower_core.formats.archives import damage_reported
from sunflower_core.formats.decimal_marks import stored_number
from sunflower_core.formats.limits import MAX_SHEET_CELLS, require_count
from sunflower_core.formats.tables.table import Row
from sunflower_core.formats.tables.worksheet import Merge, Worksheet, duration_text, moment_text
from sunflower_core.formats.xml_events import Element, elements

_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_DAY_ZERO = datetime.datetime(1899, 12, 30)
# The first line, how many lines repeat it, and the cells.
_Run = tuple[int, int, tuple[str, ...]]


def ods_sheets(archive: zipfile.ZipFile) -> dict[str, Worksheet]:
    runs: dict[str, list[_Run]] = {}
    merges: dict[str, list[Merge]] = defaultdict(list)
    next_line: dict[str, int] = {}
    styles: dict[str, str | None] = {}
    hiding: set[str | None] = set()
    count = 0
    with damage_reported("spreadsheet"), archive.open("content.xml") as content:
        pieces = iter(partial(content.read, 1 << 16), b"")
        for row in elements(pieces, {"table-row", "table-properties"}):
            if row.tag == "table-properties":
                if row.attributes.get("display") == "false" and row.parent is not None:
                    hiding.add(row.parent.attributes.get("name", ""))
                continue
            sheet = row.ancestor("table")
            name = "" if sheet is None else sheet.attributes.get("name", "")
            styles[name] = None if sheet is None else sheet.attributes.get("style-name")
            line, times = next_line.get(name, 1), _repeats(row, "number-rows-repeated")
            next_line[name] = line + times
            if cells := _cells(row, line, merges[name]):
                count += len(cells) * times
                require_count(count, MAX_SHEET_CELLS, "cells in a spreadsheet")
                runs.setdefault(name, []).append((line, times, cells))
    return {
        name: Worksheet(partial(_rows, each), merges[name].copy, styles[name] in hiding)
        for name, each in runs.items()
    }


def _rows(runs: list[_Run]) -> Iterator[Row]:
    for first, times, cells in runs:
        for line in range(first, first + times):
            yield line, list(cells)


def _repeats(element: Element, attribute: str) -> int:
    times = int(element.attributes.get(attribute, 1))
    if times < 1:
        raise InputError("the spreadsheet is damaged: a row or a cell is there less than once")
    return times


def _cells(row: Element, line: int, merges: list[Merge]) -> tuple[str, ...]:
    """Empty cells are counted until a full one follows: a sheet ends with thousands of them."""
    cells: list[str] = []
    empty = 0
    for cell in row.content:
        if isinstance(cell, Element) and cell.tag.endswith("table-cell"):
            times = _repeats(cell, "number-columns-repeated")
            # What a merged cell covers is still in the file, but nobody sees it.
            if cell.tag == "table-cell" and (text := _text(cell)):
                down, across = (
                    max(int(cell.attributes.get(f"number-{way}-spanned", 1)), 1)
                    for way in ("rows", "columns")
                )
                if down * across > 1:
                    column = len(cells) + empty
                    merges.append(Merge(range(line, line + down), range(column, column + across)))
                require_count(len(cells) + empty + times, MAX_SHEET_CELLS, "cells in a row")
                cells += [""] * empty + [text] * times
                empty = 0
            else:
                empty += times
    return tuple(cells)


def _shown(element: Element) -> str:
    """A paragraph's text, in which spaces, tabs and line breaks are elements."""
    if element.tag in ("s", "tab", "line-break"):
        return " "
    return "".join(part if isinstance(part, str) else _shown(part) for part in element.content)


def _text(cell: Element) -> str:
    attributes = cell.attributes
    shown = " ".join(map(_shown, cell.children("p"))).strip()
    if shown.startswith(("#", "Err:")) and "formula" in attributes:
        return shown
    if "date-value" in attributes:
        moment = datetime.datetime.fromisoformat(attributes["date-value"])
        # A duration that is shown with its days is saved as a date at the start of the calendar.
        seconds = (moment.replace(tzinfo=None) - _DAY_ZERO).total_seconds()
        lasts = 0 <= seconds < 366 * 86_400 and ":" in shown and str(moment.year) not in shown
        return duration_text(seconds) if lasts else moment_text(moment)
    if duration := _DURATION.fullmatch(attributes.get("time-value", "")):
        days, hours, minutes, seconds = (float(part or 0) for part in duration.groups()[1:])
        total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
        return duration_text(-total if duration[1] else total)
    if "boolean-value" in attributes:
        return "1" if attributes["boolean-value"] == "true" else "0"
    if "value" in attributes and attributes.get("value-type") != "string":
        return stored_number(attributes["value"])
    if "formula" in attributes and next(cell.children("p"), None) is None:
        return attributes.get("string-value", "=" + attributes["formula"].partition("=")[2])
    return shown or attributes.get("string-value", "")

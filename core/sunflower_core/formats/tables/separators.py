"""Telling what parts the cells of a table that is saved as text."""

import re
from collections import Counter

from sunflower_core.formats.tables.headings import end_columns, own_algebra
from sunflower_core.model.weights import is_numeric

SPACES = " "

_CANDIDATES = ("\t", ";", "|", ",", "&", SPACES)
_NUMBERS_APART = re.compile(r"[-+]?[\d.,/]+(?: +[-+]?[\d.,/]+)+")
_GROUPED = re.compile(r"[-+]?\d{1,3}(?: \d{3})+(?:[.,]\d+)?")
_QUOTED = re.compile(r'"[^"]*"')
_LONGEST_SAMPLE_LINE = 2000


def find_separator(lines: list[str]) -> str:
    """The separator that splits most of these lines into cells that need no further splitting."""
    if lines and own_algebra(lines[0].partition(",")[0]) and "," in lines[0]:
        return ","
    if any(line.lstrip().startswith("[1,]") for line in lines):
        return SPACES
    # What is quoted holds no separator.
    sample = _QUOTED.sub("q", "\n".join(line[:_LONGEST_SAMPLE_LINE] for line in lines)).split("\n")
    if _is_headed_with_commas(sample):
        return ","
    return min(_CANDIDATES, key=lambda separator: _misfit(sample, separator))


def _is_headed_with_commas(lines: list[str]) -> bool:
    """Then a semicolon further down is within a cell, as in a list of predecessors."""
    header = lines[0].split(",")
    even = all(line.count(",") == len(header) - 1 for line in lines)
    return even and not re.search(r"[\t;|]", lines[0]) and end_columns(header[:200]) is not None


def _misfit(lines: list[str], separator: str) -> tuple[bool, float]:
    rows = [line.split() if separator == SPACES else line.split(separator) for line in lines]
    # Titles are at the top, so the lower half shows the table's own shape.
    body = rows[len(rows) // 2 :]
    splits = Counter(len(row) > 1 for row in body)
    if splits[True] < splits[False] or not body:
        return True, float(separator != SPACES)
    faults = sum(_faults(cell.strip()) for row in body for cell in row[:40])
    return False, faults / len(body)


def _faults(cell: str) -> int:
    if is_numeric(cell) or _GROUPED.fullmatch(cell):
        return 0
    if "\t" in cell or ";" in cell or _NUMBERS_APART.fullmatch(cell):
        return 3
    return int(("," in cell and not is_numeric(re.sub("[.,]", "", cell))) or "|" in cell)

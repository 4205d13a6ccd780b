"""The cells, rows and columns of a table that the caller chose. None of that is guessed at."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from sunflower_core.errors import InputError
from sunflower_core.formats.names import clean_name, loose_name, made_distinct
from sunflower_core.formats.options import listing
from sunflower_core.formats.tables.cell_kinds import is_text, numbers_in
from sunflower_core.formats.tables.headings import end_columns
from sunflower_core.formats.tables.table import (
    CELLS,
    HEAD_ROWS,
    CellTable,
    Row,
    TableLayout,
    trimmed,
)
from sunflower_core.formats.token_column import NONE
from sunflower_core.plurals import counted

_CORNER = r"([A-Z]{1,3})([1-9][0-9]{0,8})?"
_BLOCK = re.compile(f"{_CORNER}:{_CORNER}")
_ENDLESS = 10**9
_LARGEST_PADDED = 1000


def block_of(cells: object) -> tuple[range, range]:
    """Find the rows and the columns, from 0, of `B2:E5`. `B2:E` runs to the last row."""
    found = _BLOCK.fullmatch(re.sub(r"[\s$]", "", str(cells)).upper())
    if found is None:
        raise InputError(f"“{str(cells)[:40]}” is no block of cells; give one such as B2:E5")
    top, bottom = sorted((int(found[2] or 1), int(found[4] or _ENDLESS)))
    left, right = sorted(
        sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))
        for letters in (found[1], found[3])
    )
    return range(top - 1, bottom), range(left - 1, right)


def within(table: CellTable, cells: str) -> CellTable:
    """Cut a table down to a block. Messages still give places in the whole table."""
    down, across = block_of(cells)
    # A square block is a whole matrix, though a file may end before its empty last row or column.
    blank = [""] * len(across) if len(down) == len(across) <= _LARGEST_PADDED else []

    def source(each: CellTable) -> Iterator[Row]:
        line = count = 0
        for line, row in islice(table.source(each), down.start, down.stop):
            count += 1
            yield line, [*row[across.start : across.stop], *blank][: len(across)]
        yield from ((line + more, [*blank]) for more in range(1, len(blank) - count + 1))

    def place(line: int, column: int | None) -> str:
        return table.place(line, None if column is None else column + across.start)

    if not any(any(row) for _, row in source(table.fork())):
        raise InputError(f"the cells {cells} are empty")
    notes = [*table.notes, f"Only the cells {cells.upper()} were read."]
    return replace(table, source=source, place=place, notes=notes, bounded=True)


def having(table: CellTable, key: str | int, wanted: object, in_use: Sequence[object]) -> CellTable:
    """Keep the header, and the rows whose column `key` holds the `wanted` value, or one of them."""
    head = list(islice((row for row in table.fork().rows() if any(row[1])), HEAD_ROWS))
    header = _header_with([key], head) or _header_above_numbers(head)
    titles = titles_of(header[1] if header else [""] * max((len(c) for _, c in head), default=0))
    (column,), last_title = columns_of(key, titles), header[0] if header else -1
    values = [str(v) for v in (wanted if isinstance(wanted, list | tuple | set) else [wanted])]
    keys = set(map(_value_key, values))
    # In front of a matrix, such a column would pass for the names of its rows.
    needed = column in (end_columns(titles) or ()) or any(
        column in (_resolved(each, titles) or ()) for each in in_use
    )
    dropped = column == 0 and len(keys) == 1 and len(titles) > 3 and not needed

    def source(each: CellTable) -> Iterator[Row]:
        for line, row in table.source(each):
            if line <= last_title or _value_key("".join(row[column : column + 1])) in keys:
                yield line, ["", *row[1:]] if dropped else row

    asked = " or ".join(f"“{value[:40]}”" for value in values)
    if not any(line > last_title and any(row) for line, row in source(table.fork())):
        seen = (c for line, row in head if line > last_title for c in row[column : column + 1] if c)
        known = listing(list(dict.fromkeys(seen)), 12)
        raise InputError(f"no row has {asked} under “{titles[column]}”, which holds {known}")
    note = f"Only the rows with {asked} under “{titles[column]}” were read."
    return replace(table, source=source, notes=[*table.notes, note])


def _value_key(cell: str) -> str:
    """Letter case, a full stop and the zeros after a decimal point tell no values apart."""
    cell = unicodedata.normalize("NFKC", cell).rstrip(".")
    return re.sub(r"(?<=\d)\.0+$|(\.\d*[1-9])0+$", r"\1", clean_name(cell).casefold())


def _header_above_numbers(head: list[Row]) -> Row | None:
    start = next((i for i, (_, cells) in enumerate(head) if numbers_in(cells)), None)
    if start is None:
        return next((row for row in head if end_columns(row[1][:200])), None)
    return head[start - 1] if start else None


def titles_of(header: Sequence[str]) -> list[str]:
    """Give each column a title of its own, such as “column 3” for one with none."""
    return made_distinct(clean_name(cell) or f"column {i}" for i, cell in enumerate(header, 1))


def _resolved(choice: object, titles: Sequence[str]) -> list[int] | None:
    text = clean_name(str(choice))
    if text.isascii() and text.isdigit() and 1 <= int(text[:9]) <= len(titles):
        return [int(text) - 1]
    alike = [i for i, title in enumerate(titles) if title == text] or [
        i for i, title in enumerate(titles) if loose_name(title) == loose_name(text)
    ]
    # A unit in brackets may be left off.
    alike = alike or [
        i for i, t in enumerate(titles) if loose_name(re.split(r"[(\[]", t)[0]) == loose_name(text)
    ]
    if len(alike) == 1:
        return alike
    if text.lower() == NONE:
        return []
    parts = [_resolved(part, titles) for part in text.split("+")[:200]] if "+" in text else [None]
    return [part[0] for part in parts if part] if all(parts) else None


def columns_of(choice: object, titles: Sequence[str], *, several: bool = False) -> list[int]:
    """Find a column by its title or its number from 1. With `several`, `+` joins some, and “none”
    is none."""
    found = _resolved(choice, titles)
    if found is None or not (several or len(found) == 1):
        known = f"there are {counted(len(titles), 'column')}: {listing(titles, 12)}"
        raise InputError(f"“{str(choice)[:40]}” is not one of its columns; {known}")
    return found


def _header_with(choices: Sequence[object], head: list[Row]) -> Row | None:
    """Find the row with the titles among `choices`, or else the likeliest one for a message."""
    named = [each for each in choices if _resolved(each, titles_of([""] * 200)) is None]
    if not named or not head:
        return None

    def fit(row: Row) -> tuple[int, int]:
        titles = titles_of(row[1])
        return sum(_resolved(each, titles) is not None for each in named), sum(map(is_text, row[1]))

    return next((row for row in head if fit(row)[0] == len(named)), None) or max(head, key=fit)


def mapped_layout(head: list[Row], table: CellTable, chosen: Mapping[str, object]) -> TableLayout:
    """Lay out a list of arcs whose ends the caller named. Only its first row is left to find."""
    header, width = _header_with([*chosen.values()], head), max(len(cells) for _, cells in head)
    short = header and all(len(c) == len(header[1]) + 1 for line, c in head if line > header[0])
    if header and short and head[-1] is not header:  # R gives the column of row names no title.
        header = header[0], ["", *header[1]]
    titles = titles_of([*(header[1] if header else ()), *[""] * width][:width])
    found = {
        role: columns_of(c, titles, several=role not in ("from", "to"))
        for role, c in chosen.items()
    }
    taken = [column for columns in found.values() for column in columns]
    if twice := [column for column in taken if taken.count(column) > 1]:
        raise InputError(f"the column “{titles[twice[0]]}” is chosen twice")
    ends = _both_ends(found, titles, [cells for _, cells in head[-2:]])
    if header is None:
        header = _header_above_arcs(head, table, ends, found.get("weight"))
    above = [cells for line, cells in head if header and line < header[0]]
    if above:
        table.skipped += above
        table.notes.append(f"Skipped {counted(len(above), 'line')} above the header.")
    line, cells = header or (head[0][0] - 1, [])
    padded = [*cells, *[""] * (max(taken) + 1 if header else width)]
    padded = padded[: max(len(cells), max(*taken, *ends) + 1) if header else width]
    return TableLayout("arcs", line + 1, header=(line, padded), supported=True, ends=ends)


def _both_ends(
    found: Mapping[str, list[int]], titles: list[str], rows: list[list[str]]
) -> tuple[int, int]:
    """An end that was not chosen is the one that the header names, or the only one there can be."""
    taken = {column for columns in found.values() for column in columns}
    free = [column for column in range(len(trimmed(rows[-1]))) if column not in taken]
    named = [column for column in end_columns(titles) or () if column in free]
    ends = [found.get(role) or named or free for role in ("from", "to")]
    if any(len(each) != 1 for each in ends):
        raise InputError("choose a column for each end of an arc: one for “from” and one for “to”")
    return ends[0][0], ends[1][0]


def _header_above_arcs(
    head: list[Row], table: CellTable, ends: tuple[int, int], weights: list[int] | None
) -> Row | None:
    """The arcs start at the first row with two ends, and a number or an end that comes again."""

    def picked(cells: list[str], columns: Sequence[int]) -> list[str]:
        return [cells[column] for column in columns if column < len(cells) and cells[column]]

    for index, (_, cells) in enumerate(head):
        names = picked(cells, ends)
        later = {name for _, others in head[index + 1 :] for name in picked(others, ends)}
        weighed = numbers_in(picked(cells, [*ends, *weights]) if weights else cells)
        if len(names) == 2 and (weighed or (later.intersection(names) and not end_columns(names))):
            titles = picked(head[index - 1][1], ends) if index else []
            if len(titles) == 2 and not (numbers_in(cells) or end_columns(titles)):
                start = f"“{', '.join(titles)[:60]}” was read as a header. If it is an arc, add one"
                table.doubt(start, "; if not, leave it out with ", CELLS, ".")
            return head[index - 1] if index else None
    return head[0] if end_columns(picked(head[0][1], ends)) else None

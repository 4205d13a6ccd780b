"""Deciding from a table's first rows where it starts, and whether it is a matrix or arcs."""

import re
from collections import Counter
from dataclasses import replace
from functools import lru_cache

from sunflower_core.errors import InputError
from sunflower_core.formats.names import clean_name, loose_name
from sunflower_core.formats.options import TableKind, counted
from sunflower_core.formats.tables.headings import (
    end_columns,
    merely_count,
    own_algebra,
    whole_number,
)
from sunflower_core.formats.tables.table import Layout, Row, Table, trimmed
from sunflower_core.model.weights import is_numeric

HEAD_ROWS = 60

_GROUPING = re.compile(r"(?<=\d)[.,'’\s](?=\d{3})")
# A cell that stands where a number was meant: a date, a complex number or a spreadsheet's error.
_SPOILT = re.compile(r"#[A-Z/0]+[!?]?|[-+(]?\d[-+\d./:e ]*(?:[ij]\)?|[A-Z][a-z]{2})?|N/?A")


def find_layout(head: list[Row], table: Table, read_as: TableKind | None) -> Layout:
    """`head` holds the first rows that are not blank. Notes on guesses go to `table`."""
    start = _table_start(head)
    if start:
        _note_titles(head[:start], table)
    margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in head[start:])
    rows = [(line, cells[margin:]) for line, cells in head[start:]]
    layout = _decide(rows, table, read_as)
    if layout.kind == "matrix" and layout.header is None and not layout.row_names:
        # In a bare matrix, an empty first row or column may be a node.
        return Layout("matrix", head[start][0] if start else 0)
    return replace(layout, margin=margin)


@lru_cache(maxsize=4096)
def _is_text(cell: str) -> bool:
    return not (is_numeric(cell) or is_numeric(_GROUPING.sub("", cell)))


def _is_name(cell: str) -> bool:
    return _is_text(cell) and not _SPOILT.fullmatch(cell)


def _numbers_in(cells: list[str]) -> int:
    return sum(1 for cell in cells[:200] if cell and not _is_text(cell))


def _loose(cells: list[str]) -> set[str]:
    return {loose_name(clean_name(cell)) for cell in cells if cell}


def _table_start(head: list[Row]) -> int:
    """How many rows of titles stand above the table."""
    for index, (_, cells) in enumerate(head):
        if _is_own_header(cells):
            return index
        if _names_ends(head[index:]) and (index == 0 or not _numbers_in(cells)):
            return index
        if _numbers_in(cells) > 2:
            break
    body = head[len(head) // 2 :]
    length = Counter(len(cells) for _, cells in body).most_common(1)[0][0]
    start = 0
    while start < len(head) - 1 and _is_title(head[start:], length):
        start += 1
    return start


def _is_own_header(cells: list[str]) -> bool:
    return len(cells) > 1 and own_algebra(cells[0]) is not None and all(cells)


def _is_title(rows: list[Row], length: int) -> bool:
    (line, cells), (next_line, following) = rows[:2]
    filled = [cell for cell in cells if cell]
    if not any(map(_is_name, filled[:200])):
        return False
    below = _loose([cell for _, others in rows[1:] for cell in others[:3] if _is_text(cell)])
    if len(filled) == 1:
        return not _loose(filled) & below
    if filled[-1].endswith((":", "=")) or filled[0].endswith(":"):
        return True
    if len(cells) == length and _numbers_in(cells) >= min(2, len(filled) - 1):
        return False
    if not length - 1 <= len(cells) <= length + 1:
        return _numbers_in(cells) * 2 <= len(filled) and len(_loose(filled) & below) < 2
    if _loose(filled[-2:]) & below and len(_loose(filled) & below) > 1:
        return False
    # Of two rows of words above numbers, the lower one is the header.
    words_follow = not _numbers_in(following) or (
        not following[0] and merely_count(trimmed(following)[1:])
    )
    if words_follow and any(_numbers_in(others) for _, others in rows[2:]):
        return True
    return next_line > line + 1 and (len(cells) != length or _numbers_in(cells) > 0)


def _note_titles(titles: list[Row], table: Table) -> None:
    for line, cells in titles:
        if re.fullmatch(r"[\d.e+-]+ ?\*", " ".join(trimmed(cells))):
            raise InputError(
                f"{table.place(line, None)}: the printout has a common factor and rounded "
                "entries; print the matrix with mat2str instead"
            )
    first = " ".join(filter(None, titles[0][1]))[:40]
    note = f"Skipped {counted(len(titles), 'line')} above the table: “{first}”."
    if any(_numbers_in(cells) and len(trimmed(cells)) > 1 for _, cells in titles):
        table.guess(note)
    else:
        table.notes.append(note)


def _names_ends(rows: list[Row]) -> bool:
    """Whether the first row heads a list of arcs, and not a matrix with nodes so called."""
    header = rows[0][1]
    ends = end_columns(header[:200])
    if ends is None:
        return False
    words = _loose([header[ends[0]], header[ends[1]]])
    beside = _loose([cell for _, cells in rows[1:] for cell in trimmed(cells)[:1]])
    has_text = any(_is_text(cell) for _, cells in rows[1:] for cell in cells[1:200])
    if words <= beside and not has_text:
        return False
    letters = all(len(word) == 1 for word in words)
    return not (letters and not has_text and len(rows) - 1 == len(trimmed(header)) > 3)


def _decide(rows: list[Row], table: Table, read_as: TableKind | None) -> Layout:
    line, first = rows[0]
    if _is_own_header(first) and read_as != "arcs":
        return Layout("matrix", line + 1, 0, rows[0], True, own_algebra(first[0]))
    if read_as == "arcs" or (read_as is None and _names_ends(rows)):
        return _arc_layout(rows, table)
    matrix, fits = _matrix_layout(rows, table)
    if read_as == "matrix":
        return matrix
    body = [trimmed(cells) for number, cells in rows if number >= matrix.first_line]
    if fits:
        if not matrix.row_names and _could_be_arcs(body):
            numbered = matrix.header is not None and _numbers_in(first) > 0
            distinct = len({tuple(cells[:2]) for _, cells in rows}) == len(rows)
            if numbered and distinct:
                table.guess(
                    "Read as a list of arcs. If the first row numbers the columns of a matrix, "
                    "use --as matrix."
                )
                return Layout("arcs", line)
            note = "A square table of numbers is read as a matrix; --as arcs reads it as arcs."
            table.notes.append(note)
            table.guessed |= _suggests_arcs(body)
        return matrix
    arcs = _arc_layout(rows, replace(table, notes=[]))
    body = [trimmed(cells) for number, cells in rows if number >= arcs.first_line]
    if not _could_be_arcs(body):
        return matrix
    note = "The table is not a square matrix, so it is read as a list of arcs: from, to, weight."
    table.notes.append(note)
    # A few rows of bare numbers may be a matrix with a row too many or too few.
    table.guessed |= len(body) <= 4 and not any(_is_text(row[0]) for row in body)
    return _arc_layout(rows, table)


def _could_be_arcs(body: list[list[str]]) -> bool:
    if not body or max(map(len, body)) not in (2, 3):
        return False
    full = [row for row in body if len(row) > 1 and row[0] and row[1]]
    ends = [cell for row in full for cell in row[:2]]
    names = sum(map(_is_name, ends))
    if names * 2 > len(ends) or (full and all(_is_name(row[0]) for row in full)):
        return len(full) * 2 > len(body)
    # One stray word in what is otherwise a square of numbers is a slip, not a node.
    if len(full) < len(body) or (names == 1 and len(body) == len(body[0])):
        return False
    return all(_is_name(cell) or whole_number(cell) is not None for cell in ends)


def _suggests_arcs(body: list[list[str]]) -> bool:
    """Whether a square of numbers also makes a natural list of arcs, such as a triangle."""
    if any(len(row) != 3 for row in body) or len({tuple(row[:2]) for row in body}) < len(body):
        return False
    sources, targets = ({row[end] for row in body} for end in (0, 1))
    numbered = merely_count(sorted(sources | targets))
    no_loops = all(row[0] != row[1] for row in body)
    return numbered and no_loops and all(row[2] != "0" for row in body)


def _arc_layout(rows: list[Row], table: Table) -> Layout:
    line, first = rows[0]
    body = [cells for _, cells in rows[1:]]
    if end_columns(first[:200]) is not None:
        algebra = next(filter(None, map(own_algebra, first)), None)
        if body and all(len(cells) == len(first) + 1 and cells[-1] for cells in body):
            first = ["", *first]  # R writes no heading above its row names.
        return Layout("arcs", line + 1, 0, (line, first), algebra=algebra)
    ends = [cell for cells in body for cell in cells[:2]]
    if body and not _numbers_in(first) and not _loose(first[:2]) & _loose(ends):
        weighted = len(first) > 2 and _is_name(first[2])
        if weighted or not any(map(_is_text, ends)):
            table.notes.append(f"The first row, “{', '.join(trimmed(first))[:60]}”, is a header.")
            return Layout("arcs", line + 1, 0, rows[0])
        table.guess(
            f"The first row, “{', '.join(trimmed(first))[:60]}”, was read as an arc. "
            "If it is a header, name its columns Source and Target."
        )
    return Layout("arcs", line)


def _matrix_layout(rows: list[Row], table: Table) -> tuple[Layout, bool]:
    """The table's layout as a matrix, and whether it has the shape of one."""
    (line, first), body = rows[0], [cells for _, cells in rows[1:]]
    top, beside = trimmed(first), [cells[0] for cells in body]
    width = max(len(trimmed(cells)) for _, cells in rows)
    # Names inside the table, where a matrix has numbers, are the targets of arcs.
    numeric = sum(_is_name(cell) for cells in body for cell in cells[1:2]) * 2 <= len(body)
    if body and _heads_columns(top, body, table):
        short = top[0] != "" and all(len(cells) == len(first) + 1 for cells in body)
        short = short and (len(top) == len(first) or all(cells[len(top)] for cells in body))
        if short and (width > len(top) or _loose(top) & _loose(beside)):
            return Layout("matrix", line + 1, 0, (line, ["", *first]), True), numeric
        shared = bool(_loose(top[1:]) & _loose(beside))
        counter = merely_count(beside) and len(body) == len(top) - 1 > 3
        if not top[0] or shared or counter or sum(map(_is_name, beside)) * 2 > len(beside):
            fits = shared or not top[0] or len(body) == len(top) - 1
            return Layout("matrix", line + 1, 0, rows[0], True), numeric and fits
        return Layout("matrix", line + 1, 0, rows[0]), numeric and len(body) == len(top)
    if sum(_is_name(cells[0]) for _, cells in rows) * 2 > len(rows):
        fits = numeric and len(rows) == width - 1 and not any(map(_is_name, top[1:2]))
        return Layout("matrix", line, row_names=True), fits
    names = sum(_is_name(cell) for _, cells in rows for cell in cells[:2])
    return Layout("matrix", line), names < 2 and len(rows) in (width, len(first))


def _heads_columns(top: list[str], body: list[list[str]], table: Table) -> bool:
    """Whether the first row holds names, which may be numbers, rather than weights."""
    beside = [cells[0] for cells in body]
    if sum(map(_is_name, top[1:200])) > _numbers_in(top[1:]) or (
        len(top) == 1 and _is_name(top[0])
    ):
        return True
    if len(set(top)) < len(top) or len(set(beside)) < len(beside) or not all(top[1:] + beside):
        return False
    if all(len(cells) == len(top) + 1 for cells in body) and set(beside) <= set(top):
        return len(body) == len(top) or len(body) > 3
    if top[0] and not _is_text(top[0]):
        longer = len(body) == len(top) or len(top) > len(body) == HEAD_ROWS - 1
        # Only the row count tells a header of 0, 1, 2, … from a first row of weights.
        return merely_count(top) and longer and len(top) > 1
    if any(map(_is_name, top[1:])) and set(beside) <= set(top[1:]):
        return True
    if any(whole_number(cell) is None and not _is_name(cell) for cell in top[1:]):
        return False
    if all(map(_is_name, beside)):
        return not top[0] or (merely_count(top[1:]) and len(body) == len(top) - 1 > 2)
    if top[0]:
        return set(beside) <= set(top[1:])
    return _numbers_are_names(top, body, table)


def _numbers_are_names(top: list[str], body: list[list[str]], table: Table) -> bool:
    """With an empty corner and only numbers, the first row and column may still be weights."""
    beside = [cells[0] for cells in body]
    gaps = any(not all(cells[: len(top)]) for cells in body)
    if not set(beside) <= set(top[1:]):
        if not gaps and set(beside) & set(top[1:]):
            table.guess("The first row and column differ, so they are read as weights, not names.")
        return False
    if merely_count(top[1:]) and not gaps:
        return True
    diagonal = [cells[row] for row, cells in enumerate(body, 1) if row < len(cells)]
    names = not gaps or (merely_count(top[1:]) and (any(diagonal) or len(top) > 3))
    table.guess(
        f"The numbers in the first row and column are read as {'names' if names else 'weights'}. "
        f"If they are not, put {'“.”' if names else 'a word'} in the empty corner."
    )
    return names

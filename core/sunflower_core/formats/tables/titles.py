"""Finding where a table starts, below its titles."""

import re
from collections import Counter

from sunflower_core.errors import InputError
from sunflower_core.formats.tables.cell_kinds import is_name, is_text, loose_names, numbers_in
from sunflower_core.formats.tables.headings import end_columns, merely_count, own_algebra
from sunflower_core.formats.tables.table import Row, Table, trimmed
from sunflower_core.plurals import counted


def skip_titles(head: list[Row], table: Table) -> int:
    """How many rows of titles stand above the table. A note says that they were skipped."""
    for line, cells in head:
        if len(cells) < 3 and re.fullmatch(r"[\d.e+-]+ ?\*", " ".join(cells)):
            raise InputError(
                f"{table.place(line, None)}: the printout has a common factor and rounded "
                "entries; print the matrix with mat2str instead"
            )
    start = _table_start(head, spaced=table.marks.separator == " ")
    if start:
        _note_titles(head[:start], table)
    return start


def _table_start(head: list[Row], *, spaced: bool) -> int:
    for index, (_, cells) in enumerate(head):
        if is_own_header(cells):
            return index
        if names_ends(head[index:]) and (index == 0 or not numbers_in(cells)):
            return index
        if numbers_in(cells) > 2:
            break
    body = head[len(head) // 2 :]
    length = Counter(len(cells) for _, cells in body).most_common(1)[0][0]
    start = 0
    while start < len(head) - 1 and (
        _is_title(head[start:], length)
        or _states_size(head[start:], length)
        or (spaced and _is_phrase(head[start:]))
    ):
        start += 1
    return start


def _states_size(rows: list[Row], length: int) -> bool:
    """Whether the first row is the `3` or `3 3` that many programs expect above a matrix."""
    cells = rows[0][1]
    square = len(rows) - 1 == length or len(rows) > 50
    return square and len(cells) < min(length, 3) and set(cells) == {str(length)}


def _is_phrase(rows: list[Row]) -> bool:
    """Where spaces part the cells, a title such as “Example 3” may be as long as a row."""
    (line, cells), (next_line, following) = rows[:2]
    if len(rows) < 3 or len(cells) != len(following) or not is_name(cells[0]):
        return False
    if any(is_text(cell) for _, others in rows[1:] for cell in others[:3]):
        return False
    if numbers_in(cells):
        return len(cells[0]) > 3
    return next_line > line + 1


def is_own_header(cells: list[str]) -> bool:
    return len(cells) > 1 and own_algebra(cells[0]) is not None and all(cells)


def _is_title(rows: list[Row], length: int) -> bool:
    (line, cells), (next_line, following) = rows[:2]
    filled = [cell for cell in cells if cell]
    if not any(map(is_name, filled[:200])):
        return False
    below = loose_names([cell for _, others in rows[1:] for cell in others[:3] if is_text(cell)])
    if len(filled) == 1:
        return not loose_names(filled) & below
    if filled[-1].endswith((":", "=")) or filled[0].endswith(":"):
        return True
    if len(cells) == length and numbers_in(cells) >= min(2, len(filled) - 1):
        return False
    if not length - 1 <= len(cells) <= length + 1:
        return numbers_in(cells) * 2 <= len(filled) and len(loose_names(filled) & below) < 2
    if loose_names(filled[-2:]) & below and len(loose_names(filled) & below) > 1:
        return False
    # Of two rows of words above numbers, the lower one is the header.
    words_follow = not numbers_in(following) or (
        not following[0] and merely_count(trimmed(following)[1:])
    )
    if words_follow and any(numbers_in(others) for _, others in rows[2:]):
        return True
    return next_line > line + 1 and (len(cells) != length or numbers_in(cells) > 0)


def _note_titles(titles: list[Row], table: Table) -> None:
    first = " ".join(filter(None, titles[0][1]))[:40]
    note = f"Skipped {counted(len(titles), 'line')} above the table: “{first}”."
    if any(numbers_in(cells) and len(trimmed(cells)) > 1 for _, cells in titles):
        table.guess(note)
    else:
        table.notes.append(note)


def names_ends(rows: list[Row]) -> bool:
    """Whether the first row heads a list of arcs, and not a matrix with nodes so called."""
    header = rows[0][1]
    ends = end_columns(header[:200])
    if ends is None:
        return False
    if own_algebra(header[-1]) is not None and len(header) == 3 and "(" in header[-1]:
        return True
    words = loose_names([header[ends[0]], header[ends[1]]])
    beside = loose_names([cell for _, cells in rows[1:] for cell in trimmed(cells)[:1]])
    has_text = any(is_text(cell) for _, cells in rows[1:] for cell in cells[1:200])
    if words <= beside and not has_text:
        return False
    letters = all(len(word) == 1 for word in words)
    return not (letters and not has_text and len(rows) - 1 == len(trimmed(header)) > 3)

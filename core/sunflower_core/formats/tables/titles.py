"""Finding where a table starts, below its titles."""

import re
from collections import Counter

from sunflower_core.errors import InputError
from sunflower_core.formats.tables.cell_kinds import is_name, is_text, loose_names, numbers_in
from sunflower_core.formats.tables.comparisons import compares
from sunflower_core.formats.tables.headings import (
    end_columns,
    merely_count,
    names_weights,
    own_algebra,
    whole_number,
)
from sunflower_core.formats.tables.table import CellTable, Row, trimmed
from sunflower_core.formats.units import split_pair
from sunflower_core.plurals import counted

_USUAL_SOURCES = ("source", "from", "src", "origin", "von")


def skip_titles(head: list[Row], table: CellTable) -> int:
    """How many rows of titles stand above the table. A note says that they were skipped."""
    for line, cells in head:
        if len(cells) < 3 and re.fullmatch(r"[\d.e+-]+ ?\*", " ".join(cells)):
            raise InputError(
                f"{table.place(line, None)}: the printout has a common factor and rounded "
                "entries; print the matrix with mat2str instead"
            )
    start = _table_start(head, spaced=table.spaced)
    if start:
        _note_titles(head[:start], table)
    return start


def _table_start(head: list[Row], *, spaced: bool) -> int:
    for index, (_, cells) in enumerate(head):
        if is_own_header(cells):
            return index
        if names_ends(head[index:], spaced=spaced) and (index == 0 or _is_late_header(head, index)):
            return index
        if numbers_in(cells) > 2:
            break
    body = head[len(head) // 2 :]
    length = Counter(len(cells) for _, cells in body).most_common(1)[0][0]
    start = 0
    while start < len(head) - 1 and (
        _is_title(head[start:], length) or (spaced and _is_phrase(head[start:]))
    ):
        start += 1
    return start


def _is_late_header(head: list[Row], index: int) -> bool:
    """Below other rows, `u v` is an arc if those rows have its nodes too."""
    cells = head[index][1]
    above = [others for _, others in head[:index] if len(others) == len(cells) == 2]
    return not numbers_in(cells) and not any({*cells} & {*others} for others in above)


def _is_phrase(rows: list[Row]) -> bool:
    """Where spaces part the cells, a title such as “Example 3” may be as long as a row."""
    (line, cells), (next_line, following) = rows[:2]
    if len(rows) < 3 or len(cells) != len(following) or not is_name(cells[0]):
        return False
    if any(is_text(cell) for _, others in rows[1:] for cell in others[:3]):
        return False
    if numbers_in(cells):
        beside = {others[0] for _, others in rows[1:]}
        return len(cells[0]) > 3 and not (len(cells) > 2 and beside <= set(cells))
    return next_line > line + 1


def is_own_header(cells: list[str]) -> bool:
    return len(cells) > 1 and own_algebra(cells[0]) is not None and all(cells)


def _is_title(rows: list[Row], length: int) -> bool:
    (line, cells), (next_line, following) = rows[:2]
    filled = [cell for cell in cells if cell]
    if not any(map(is_name, filled[:200])) or _heads_rows(filled, rows[1:]):
        return False
    below = loose_names([cell for _, others in rows[1:] for cell in others[:3] if is_text(cell)])
    if len(filled) == 1:
        return not loose_names(filled) & below
    if split_pair(filled[0]) and numbers_in(filled):
        return False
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


def _heads_rows(filled: list[str], rows: list[Row]) -> bool:
    """Whether these words name the rows that follow, whatever the lengths of those rows."""
    beside = loose_names([cells[0] for _, cells in rows[: len(filled)] if numbers_in(cells)])
    return len(beside) > 1 and len(beside - loose_names(filled)) < 2 <= len(
        beside & loose_names(filled)
    )


def _note_titles(titles: list[Row], table: CellTable) -> None:
    table.skipped += [cells for _, cells in titles]
    first = " ".join(filter(None, titles[0][1]))[:40]
    note = f"Skipped {counted(len(titles), 'line')} above the table: “{first}”."
    if any(numbers_in(cells) and len(trimmed(cells)) > 1 for _, cells in titles):
        table.guess(note)
    else:
        table.notes.append(note)


def _names_columns(beside: set[str], header: list[str]) -> bool:
    return bool(beside) and beside <= loose_names([cell for cell in header[1:] if is_name(cell)])


def names_ends(rows: list[Row], *, spaced: bool) -> bool:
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
    if not has_text and (words <= beside or _names_columns(beside, header)):
        return False
    body = [trimmed(cells) for _, cells in rows[1:]]
    nodes = [cell for cells in body for end in ends for cell in cells[end : end + 1]]
    usual = any(word.startswith(_USUAL_SOURCES) for word in words)
    if numbers_in(header) and not (usual and body):
        return False
    if words & loose_names(nodes) and (numbers_in(header) or (len(header) == 2 and not usual)):
        return False  # It is an arc between nodes that are so called.
    if spaced and body and ends != (0, 1) and len(body[-1]) - len(header) not in (0, 1):
        return False  # It is a sentence.
    if has_text or len(body) != len(trimmed(header)):
        return True
    # The rest is a square of numbers, which may be a matrix whose nodes are so called.
    if all(len(word) == 1 for word in words):
        return len(body) <= 3
    if None in map(whole_number, nodes) or (not usual and compares(body)):
        return False
    measures = [title for column, title in enumerate(header) if column not in ends]
    natural = usual or (len(body) == 3 and 2 not in ends and hang_together(nodes))
    return (abs(ends[0] - ends[1]) == 1 and natural) or any(map(names_weights, measures))


def hang_together(ends: list[str]) -> bool:
    """Whether these sources and targets, in turn, are distinct arcs on few nodes."""
    pairs = set(zip(ends[::2], ends[1::2], strict=False))
    return 2 * len(pairs) == len(ends) and len(set(ends)) <= len(pairs) + 1

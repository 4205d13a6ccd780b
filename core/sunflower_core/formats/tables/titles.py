"""Finding where a table starts, below its titles."""

import re
from collections import Counter
from itertools import pairwise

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
    """Judge the first of these rows, where a row of the table has `length` cells."""
    cells = rows[0][1]
    filled = [cell for cell in cells if cell]
    if not any(map(is_name, filled[:200])) or _heads_rows(filled, rows[1:]):
        return False
    below = loose_names([cell for _, others in rows[1:] for cell in others[:3] if is_text(cell)])
    shared, numbers = loose_names(filled) & below, numbers_in(cells)
    if len(filled) == 1:
        return not shared
    if numbers and split_pair(filled[0]):
        return False
    if filled[-1].endswith((":", "=")) or filled[0].endswith(":"):
        return True
    if abs(len(cells) - length) > 1:
        return numbers * 2 <= len(filled) and len(shared) < 2
    like_data = len(cells) == length and numbers >= min(2, len(filled) - 1)
    like_header = len(shared) > 1 and loose_names(filled[-2:]) & below
    return not (like_data or like_header) and _stands_above_table(rows, length)


def _stands_above_table(rows: list[Row], length: int) -> bool:
    """Tell whether a header, or a gap, follows a row that is about as long as the table's."""
    (line, cells), (next_line, following) = rows[:2]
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
    table.notes.append(f"Skipped {counted(len(titles), 'line')} above the table: “{first}”.")


def _names_columns(beside: set[str], header: list[str]) -> bool:
    return bool(beside) and beside <= loose_names([cell for cell in header[1:] if is_name(cell)])


def names_ends(rows: list[Row], *, spaced: bool) -> bool:
    """Tell whether the first row heads a list of arcs, and not a matrix with nodes so called."""
    header, body = rows[0][1], [trimmed(cells) for _, cells in rows[1:]]
    ends = end_columns(header[:200])
    if ends is None:
        return False
    if len(header) == 3 and "(" in header[-1] and own_algebra(header[-1]) is not None:
        return True
    if spaced and body and ends != (0, 1) and len(body[-1]) - len(header) not in (0, 1):
        return False  # It is a sentence.
    named = _NamedEnds(header, body, ends)
    if named.is_an_arc():
        return False
    if any(is_text(cell) for cells in body for cell in cells[1:200]):
        return True
    return not named.are_rows() and (len(body) != len(trimmed(header)) or named.head_a_square())


class _NamedEnds:
    """Two titles that are words for an arc's ends, and the ways in which they may be nodes."""

    def __init__(self, header: list[str], body: list[list[str]], ends: tuple[int, int]) -> None:
        self._header, self._body, self._ends = header, body, ends
        self._words = loose_names([header[end] for end in ends])
        self._nodes = [cell for cells in body for end in ends for cell in cells[end : end + 1]]
        self._usual = any(word.startswith(_USUAL_SOURCES) for word in self._words)

    def is_an_arc(self) -> bool:
        come_again = bool(self._words & loose_names(self._nodes))
        if numbers_in(self._header):
            return come_again or not (self._usual and self._body)
        return come_again and len(self._header) == 2 and not self._usual

    def are_rows(self) -> bool:
        beside = loose_names([cell for cells in self._body for cell in cells[:1]])
        return self._words <= beside or _names_columns(beside, self._header)

    def head_a_square(self) -> bool:
        """Tell whether the square of numbers below them is a list of arcs all the same."""
        body, ends = self._body, self._ends
        if all(len(word) == 1 for word in self._words):
            return len(body) <= 3
        if None in map(whole_number, self._nodes) or (not self._usual and compares(body)):
            return False
        measures = [title for column, title in enumerate(self._header) if column not in ends]
        natural = self._usual or (len(body) == 3 and 2 not in ends and hang_together(self._nodes))
        return (abs(ends[0] - ends[1]) == 1 and natural) or any(map(names_weights, measures))


def hang_together(ends: list[str]) -> bool:
    """Whether these sources and targets, in turn, are distinct arcs on few nodes."""
    pairs = set(zip(ends[::2], ends[1::2], strict=False))
    return 2 * len(pairs) == len(ends) and len(set(ends)) <= len(pairs) + 1


def second_table(head: list[Row]) -> int | None:
    """Find the line at which titles or a header start again, between rows of numbers."""
    numeric = [index for index, (_, cells) in enumerate(head) if numbers_in(cells)]
    for before, after in pairwise(numeric[1:]):
        words = head[before + 1 : after]
        apart = len(words) > 1 or (words and words[0][0] > head[before][0] + 1)
        again = any(
            len(loose_names(c) & loose_names(head[numeric[0] - 1][1])) > 2 for _, c in words
        )
        if (apart or again) and len(trimmed(words[-1][1])) > 1:
            return words[0][0]
    return None

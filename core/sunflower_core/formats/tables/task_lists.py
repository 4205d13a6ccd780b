"""A table with a row for each task, and a column that lists the tasks before it or after it."""

import re
from collections.abc import Iterable, Iterator

from sunflower_core.formats.names import clean_name
from sunflower_core.formats.options import listing
from sunflower_core.formats.tables.headings import listed_end
from sunflower_core.formats.tables.table import CellTable, Row, column_of
from sunflower_core.plurals import counted

_SEPARATOR = re.compile(r"[,;\n]")
_NO_TASK = ("", "-", "–", "—", "none", "n/a", "nil")


def task_columns(
    header: list[str], sample: list[list[str]], ends: tuple[int, int]
) -> tuple[tuple[int, int], int | None]:
    """The two ends, and the one that lists other tasks, if one does. Such a list may name tasks by
    another column than the one that is titled Task, as by their numbers."""
    lists = [end for end in ends if end < len(header) and listed_end(header[end]) is not None]
    if len(lists) != 1:
        return ends, None
    (listed,), (own,) = lists, {*ends} - {*lists}
    cells = column_of(sample, listed)
    named = {part for cell in cells for part in (cell, *_parts(cell), *cell.split())}
    if named.isdisjoint(column_of(sample, own)):
        # An identifier stands to the left, and a duration may be a small number too.
        keys = (k for k in range(own) if k != listed and named & {*column_of(sample, k)})
        own = next(keys, own)
    return ((own, listed) if listed_end(header[listed]) else (listed, own)), listed


def one_arc_to_a_row(rows: Iterable[Row], own: int, listed: int, table: CellTable) -> Iterator[Row]:
    """A task with an empty list gives a row with its name at the `listed` end left blank."""
    rows = [(line, cells + [""] * (max(own, listed) + 1 - len(cells))) for line, cells in rows]
    tasks = {clean_name(cells[own]) for _, cells in rows}
    strangers, alone = dict[str, None](), 0
    for line, cells in rows:
        others = _tasks_in(cells[listed], tasks) if cells[own] else [cells[listed]]
        alone += not others
        strangers |= dict.fromkeys(x for x in others if x and clean_name(x) not in tasks)
        for other in others or [""]:
            yield line, [*cells[:listed], other, *cells[listed + 1 :]]
    if strangers:
        table.doubt(
            f"Listed with no row of their own, and taken as tasks: {listing([*strangers])}. "
            "Give each a row, or mend its spelling."
        )
    if alone:
        table.notes.append(f"A task that lists no other gives no arc: {counted(alone, 'row')}.")


def _tasks_in(cell: str, tasks: set[str]) -> list[str]:
    if cell and clean_name(cell) in tasks:
        return [cell]
    if cell.lower() in _NO_TASK:
        return []
    return cell.split() if tasks.issuperset(cell.split()) else _parts(cell)


def _parts(cell: str) -> list[str]:
    return [part for each in _SEPARATOR.split(cell) if (part := each.strip())]

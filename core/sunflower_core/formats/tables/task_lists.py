"""A table with a row for each task, and a column that lists the tasks before it or after it."""

import re
from collections.abc import Iterable, Iterator

from sunflower_core.formats.names import clean_name
from sunflower_core.formats.options import ReadOptions, listing
from sunflower_core.formats.tables.headings import listed_end, title_words
from sunflower_core.formats.tables.table import CellTable, Row, column_of
from sunflower_core.formats.units import MINUTES_IN, unit_in_title
from sunflower_core.model.task_table import NO_TASK, TaskTable
from sunflower_core.plurals import counted

_SEPARATOR = re.compile(r"[,;\n]")
_WIDEST = 100  # columns; a wider table is a matrix, and slow to search
_ABOUT_LINKS = re.compile("(?i)type|lag|count")
_DURATION_WORDS = {"duration", "dur", "dauer", "durée", "duración"}, {"time", "length", "estimate"}


def task_table(head: list[Row], table: CellTable, options: ReadOptions) -> TaskTable | None:
    """Keep the cells of a list of tasks with durations, by its header or else by its first rows."""
    for line, header in [*head[:10], (0, [])]:
        ends = [None if _ABOUT_LINKS.search(x) else listed_end(x) for x in header[:_WIDEST]]
        lists = [k for k, end in enumerate(ends) if end == (0 not in ends)]
        durations = _duration_columns(header, options.select) if lists else []
        if (durations and len(header) > 2) or (not header and _lists_bare_tasks(head)):
            padding, data = [""] * max(3, len(header)), table.fork().rows()
            rows = [
                (table.place(k, None), x + padding[len(x) :])
                for k, x in data
                if k > line and any(x)
            ]
            return TaskTable(header, rows, durations or [1], lists or [2], options.tokens)
    return None


def _duration_columns(header: list[str], select: str | None) -> list[int]:
    words = {k: set(title_words(x)) for k, x in enumerate(header) if listed_end(x) is None}
    words = {k: each for k, each in words.items() if not each & {"lag", "delay", "start", "finish"}}
    chosen = [k for k in words if header[k].casefold() == (select or "?").casefold()]
    surely, perhaps = ([k for k in words if words[k] & each] for each in _DURATION_WORDS)
    return (
        chosen or surely or perhaps or [k for k in words if unit_in_title(header[k]) in MINUTES_IN]
    )


def _lists_bare_tasks(head: list[Row]) -> bool:
    rows = [[*cells, ""][:3] for _, cells in head if len(cells) in (2, 3) and cells[1].isdecimal()]
    tasks = {row[0] for row in rows if not row[0].isdecimal()}
    named = [_tasks_in(row[2], tasks) for row in rows] if len(tasks) == len(head) > 2 else []
    return any(named) and not all(named) and all(map(tasks.issuperset, named))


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
    if cell.lower() in NO_TASK:
        return []
    return cell.split() if tasks.issuperset(cell.split()) else _parts(cell)


def _parts(cell: str) -> list[str]:
    return [part for each in _SEPARATOR.split(cell) if (part := each.strip())]

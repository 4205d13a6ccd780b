"""A sheet of either kind of workbook, and the text of its cells."""

import datetime
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from sunflower_core.formats.limits import MAX_SHEET_CELLS, require_count
from sunflower_core.formats.tables.cell_kinds import is_text
from sunflower_core.formats.tables.table import Row
from sunflower_core.formats.units import StoredTime


class Merge(NamedTuple):
    """The lines and the columns (from 0) that one cell covers."""

    lines: range
    columns: range


@dataclass(frozen=True)
class Worksheet:
    """`rows` yields those that are not empty, and adds to `uncalculated` as it meets formulas."""

    rows: Callable[[], Iterator[Row]]
    merges: Callable[[], Iterable[Merge]]
    hidden: bool
    uncalculated: set[str] = field(default_factory=set)

    def filled_rows(self) -> dict[int, list[str]]:
        """The rows by line, with a merged cell's content in each place where it counts.

        That is where other cells make a row and a column; elsewhere merging is mere spacing.
        A text that spans columns is a title.
        """
        rows: dict[int, list[str]] = {}
        width = height = 0
        for line, cells in self.rows():
            width, height = max(width, len(cells)), max(height, line)
            require_count(width * height, MAX_SHEET_CELLS, "cells in a sheet")
            rows[line] = cells
        merges = list(self.merges())
        used = (
            {i for cells in rows.values() for i, cell in enumerate(cells) if cell} if merges else ()
        )
        covered = 0
        for lines, columns in merges:
            text = next(iter(rows.get(lines[0], [])[columns[0] : columns[0] + 1]), "")
            if not text or (is_text(text) and len(columns) > 1):
                continue
            lines, columns = lines[:height], columns[:width]
            require_count(covered := covered + len(lines) * len(columns), MAX_SHEET_CELLS, "cells")
            for cells in filter(None, map(rows.get, lines)):
                for column in (each for each in columns if each in used):
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = cells[column] or text
        return rows


def duration_text(seconds: float) -> str:
    """As `h:mm` or `h:mm:ss`, to the millisecond that a spreadsheet can hold."""
    minutes, rest = divmod(round(abs(seconds) * 1000), 60_000)
    tail = f":{rest / 1000:06.3f}".removesuffix(".000") if rest else ""
    return StoredTime(f"{'-' * (seconds < 0)}{minutes // 60}:{minutes % 60:02}{tail}")


def moment_text(moment: datetime.datetime) -> str:
    """The date, and as much of the time of day as tells it from others."""
    text = moment.isoformat(" ", "milliseconds").removesuffix(".000").removesuffix(":00")
    return text.removesuffix(" 00:00")

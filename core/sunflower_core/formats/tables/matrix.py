"""A table read as a matrix."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import Doubt, InputError, Remedy
from sunflower_core.formats.mirroring import BLANK_HALF, mirrored
from sunflower_core.formats.names import clean_name, loose_name
from sunflower_core.formats.options import Parsed
from sunflower_core.formats.quantities import Quantities
from sunflower_core.formats.tables.matching import Matching, match_names
from sunflower_core.formats.tables.table import (
    CELLS,
    TOTALS,
    CellTable,
    Row,
    TableLayout,
    trimmed,
    unguarded,
)
from sunflower_core.formats.weight_column import WeightColumn, Weights
from sunflower_core.model.entries import Entries
from sunflower_core.model.graph import NumberedNames
from sunflower_core.plurals import counted

# Short rows under a very wide one would otherwise cost far more memory than the file has bytes.
_MOST_PADDING = 1_000_000
_MISSING = ("NaN", "NA", "<NA>")  # as pandas and R print the gaps of a pivoted table
_Picks = NDArray[np.intp]


@dataclass(frozen=True)
class _Grid:
    """The cells beside and below the names, row by row. `filled` marks those that are not empty."""

    weights: Weights
    filled: NDArray[np.bool_]
    lines: Sequence[int]
    row_names: list[str]
    offset: int
    dashes: int

    @property
    def used(self) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Which rows, and which columns, are not empty."""
        return np.asarray(self.filled.any(axis=1)), np.asarray(self.filled.any(axis=0))


def read_matrix(rows: Iterable[Row], table: CellTable, layout: TableLayout) -> Parsed:
    grid = _GridReader(table, layout).read(rows)
    if layout.row_names and layout.header is not None:
        picked_rows, picked_columns, matching = _named_both_ways(grid, table, layout)
    else:
        picked_rows, picked_columns, names = _by_position(grid, table, layout)
        nodes = list(range(len(names)))
        matching = Matching(names, nodes, nodes)
    cells = (picked_rows[:, None] * grid.filled.shape[1] + picked_columns).ravel()
    sources = np.repeat(np.array(matching.rows, np.int32), len(picked_columns))
    targets = np.tile(np.array(matching.columns, np.int32), len(picked_rows))
    entries = grid.weights.entries(matching.names, sources, targets, cells, table.notes)
    if layout.triangular and table.spaced:
        note = "A printed triangle, such as R's dist, is symmetric: each entry is two arcs."
        entries = replace(mirrored(entries, reciprocal=False), notes=(*entries.notes, note))
    elif layout.algebra is None:
        remarks = _blank_triangle(entries, grid, cells[sources != targets])
        entries = replace(entries, notes=(*entries.notes, *remarks))
    corner = layout.header[1][:1] if layout.header and layout.row_names else []
    return Parsed(
        entries,
        dense=True,
        caption=" ".join(cell for cells in (*table.skipped[:5], corner) for cell in cells[:20]),
        read_as="matrix",
        algebra=layout.algebra,
        unit=grid.weights.unit,
        clock=grid.weights.clock,
    )


def missing_note(count: int) -> str:
    return f"A missing value, such as NaN, is no arc: {counted(count, 'entry', 'entries')}."


def _blank_triangle(entries: Entries, grid: _Grid, cells: _Picks) -> tuple[str, ...]:
    """Doubt a half of the table that was left blank. `cells` are those off the diagonal."""
    size, sources, targets = len(entries.names), entries.sources, entries.targets
    above, below = np.count_nonzero(sources < targets), np.count_nonzero(sources > targets)
    # A “.” or an “ε” says that there is no arc. A blank or a dash may only save ink.
    denied = np.count_nonzero(grid.filled.ravel()[cells]) - above - below > grid.dashes
    if size < 3 or (above and below) or 3 * (above + below) < size * (size - 1) or denied:
        return ()
    ratios = np.array_equal(entries.values[sources == targets], np.ones(size))
    filling = "with reciprocals" if ratios else "by symmetry"
    doubt = f"Half of the matrix is blank, so no arc leads back. To fill it {filling}, use "
    mirror = Remedy("mirror", "reciprocal" if ratios else "equal")
    return BLANK_HALF[bool(above)], Doubt(doubt, mirror, ".")


class _GridReader:
    """Takes a matrix's rows as they stream past, and keeps only their names and numbers."""

    def __init__(self, table: CellTable, layout: TableLayout) -> None:
        self._table, self._layout, header = table, layout, layout.header
        self._offset = layout.margin + (layout.row_names and not layout.names_last)
        self._lines, self._names, self._filled = array("q"), list[str](), bytearray()
        self._width = layout.size if header is None else len(header[1]) - layout.row_names
        self._model_line = 0 if header is None else header[0]
        self._shortest, self._blanks = (np.inf, 0), list[int]()
        self._padding = self._dashes = self._missing = 0
        self._column = WeightColumn(self._place, table.marks, Quantities())

    def _place(self, index: int) -> str:
        row, column = divmod(index, self._width or 1)
        return self._table.place(self._lines[row], self._offset + column)

    def _ragged(self, line: int, count: int, expected: int) -> InputError:
        here, there = (self._table.place(each, None) for each in (line, self._model_line))
        cause = f"this row has {counted(count, 'entry', 'entries')}, but {there} has {expected}"
        return InputError(f"{here}: the table is ragged: {cause}")

    def read(self, rows: Iterable[Row]) -> _Grid:
        for line, cells in rows:
            if any(cells):
                self._add(line, self._entries(line, cells))
            elif len(cells) > 1 and not self._layout.row_names:
                # Only a row with all its separators can be a node without arcs.
                self._blanks.append(line)
        return self._finish()

    def _entries(self, line: int, cells: list[str]) -> list[str]:
        layout, entries = self._layout, cells[self._offset :]
        if any(cells[: layout.margin]):
            raise InputError(f"{self._table.place(line, None)}: this row starts left of the table")
        if layout.names_last:
            *entries, name = trimmed(entries)
            self._names.append(name)
        elif layout.row_names:
            self._names.append(cells[layout.margin])
        joined = "".join(entries)
        if self._table.spaced and layout.row_names and layout.header and "N" in joined:
            self._missing += sum(cell in _MISSING for cell in entries)
            entries = ["" if cell in _MISSING else cell for cell in entries]
        self._dashes += sum(entries.count(dash) for dash in "-–—" if dash in joined)
        return entries

    def _add(self, line: int, entries: list[str]) -> None:
        if (width := self._width) is None:
            width, self._width, self._model_line = len(entries), len(entries), line
        if any(entries[width + self._layout.remarks :]):
            raise self._ragged(line, len(trimmed(entries)), width)
        self._shortest = min(self._shortest, (len(entries), line))
        self._padding += max(width - len(entries), 0) + len(self._blanks) * width
        if self._padding > _MOST_PADDING + len(self._filled) // 2:
            raise InputError("the table is ragged, or mostly blank").at(
                self._table.place(line, None)
            )
        entries = entries[:width] + [""] * (width - len(entries))
        for number, row in (*((blank, [""] * width) for blank in self._blanks), (line, entries)):
            self._lines.append(number)
            self._filled.extend(map(bool, row))
            self._column.extend(row)
        self._blanks.clear()

    def _finish(self) -> _Grid:
        layout, width, lines = self._layout, self._width, self._lines
        if not width or not lines:
            raise InputError("there are no numbers in it")
        if self._missing:
            self._table.notes.append(missing_note(self._missing))
        mask = np.frombuffer(self._filled, bool).reshape(-1, width)
        needed = int(np.flatnonzero(mask.any(axis=0)).max(initial=-1)) + 1
        if layout.header is not None:
            needed = max(needed, len(trimmed(layout.header[1])) - layout.row_names)
        if self._shortest[0] < needed and not layout.triangular:
            raise self._ragged(self._shortest[1], int(self._shortest[0]), needed)
        for blank in self._blanks[: min(width, _MOST_PADDING // width)]:
            lines.append(blank)
            self._column.extend([""] * width)
        mask = np.vstack([mask, np.zeros((len(lines) - len(mask), width), bool)])
        return _Grid(self._column.finish(), mask, lines, self._names, self._offset, self._dashes)


def _names(cells: Iterable[str], layout: TableLayout) -> list[str]:
    return [clean_name(unguarded(cell) if layout.algebra else str(cell)) for cell in cells]


def _column_names(grid: _Grid, table: CellTable, layout: TableLayout) -> tuple[_Picks, list[str]]:
    line, header = layout.header or (0, [])
    names = _names(header[layout.row_names :], layout)
    used = grid.used[1]
    picked = [column for column, name in enumerate(names) if name or used[column]]
    places = [table.place(line, grid.offset + column) for column in picked]
    return np.array(picked, np.intp), _checked([names[each] for each in picked], places, "column")


def _row_names(grid: _Grid, table: CellTable, layout: TableLayout) -> list[str]:
    places = [table.place(line, layout.margin) for line in grid.lines]
    return _checked(_names(grid.row_names, layout), places, "row")


def _checked(names: list[str], places: list[str], kind: str) -> list[str]:
    seen = set()
    for name, place in zip(names, places, strict=True):
        if not name:
            raise InputError(f"{place}: this {kind} has entries but no name")
        if name in seen:
            raise InputError(f"{place}: two {kind}s are named “{name[:40]}”")
        seen.add(name)
    return names


def _named_both_ways(
    grid: _Grid, table: CellTable, layout: TableLayout
) -> tuple[_Picks, _Picks, Matching]:
    columns, above = _column_names(grid, table, layout)
    rows, beside = np.arange(len(grid.lines)), _row_names(grid, table, layout)
    if layout.triangular and above[0] not in beside:  # The first node has no row.
        nodes = list(range(len(above) + 1))
        if above[1:] != beside[:-1]:
            raise InputError("the rows of the triangle are not those that its header names")
        return rows, columns, Matching((above[0], *beside), nodes[1:], nodes[:-1])
    if layout.algebra is None and min(len(rows), len(columns)) > 1:
        row_total, column_total = (loose_name(names[-1]) in TOTALS for names in (beside, above))
        if row_total and column_total and not _last_row_adds_up(grid, columns):
            row_total = column_total = False
        if row_total and (column_total or beside[-1] not in above):
            table.notes.append(f"The row “{beside.pop()}” holds totals, and is left out.")
            rows = rows[:-1]
        if column_total and above[-1] not in beside:
            table.notes.append(f"The column “{above.pop()}” holds totals, and is left out.")
            columns = columns[:-1]
    return rows, columns, match_names(beside, above, table)


def _last_row_adds_up(grid: _Grid, columns: _Picks) -> bool:
    values = grid.weights.values.reshape(grid.filled.shape)[:, columns]
    values = np.where(np.abs(values) < 1e200, values, 0)
    return bool(np.allclose(values[:-1].sum(axis=0), values[-1], rtol=0.02, atol=0))


def _by_position(
    grid: _Grid, table: CellTable, layout: TableLayout
) -> tuple[_Picks, _Picks, Sequence[str]]:
    row_options, column_options = map(_extents, grid.used)
    names = None
    if layout.header is not None:
        columns, names = _column_names(grid, table, layout)
        column_options = [columns]
    elif layout.row_names:
        names = _row_names(grid, table, layout)
        row_options = [np.arange(len(names))]
    rows, columns = _square(grid, row_options, column_options, table, bare=names is None)
    return rows, columns, NumberedNames(len(rows)) if names is None else tuple(names)


def _extents(used: NDArray[np.bool_]) -> list[_Picks]:
    """The rows, or columns, that a matrix may have: first to last used, only the used, or all."""
    taken = np.flatnonzero(used)
    if not len(taken):
        return [np.arange(len(used))]
    return [np.arange(taken[0], taken[-1] + 1), taken, np.arange(len(used))]


def _square(
    grid: _Grid, rows: list[_Picks], columns: list[_Picks], table: CellTable, bare: bool
) -> tuple[_Picks, _Picks]:
    """Empty cells are no arcs, so an empty row or column may be a node or mere spacing."""
    squares = [(down, across) for down in rows for across in columns if len(down) == len(across)]
    used = grid.used
    gaps = not grid.filled[np.ix_(*used)].all()
    whole = rows[-1], columns[-1]
    shifted = rows[0][0] != columns[0][0]
    if bare and len(whole[0]) == len(whole[1]) and (gaps or shifted or table.bounded):
        squares.insert(0, whole)
    if not squares:
        height, width = (len(each[min(1, len(each) - 1)]) for each in (rows, columns))
        hint = "; write “.” for no arc in an otherwise empty row or column" if gaps else ""
        raise InputError(
            f"the matrix must be square, but it has {counted(height, 'row')} and "
            f"{counted(width, 'column')}{hint}"
        )
    down, across = squares[0]
    several = len({len(each) for each, _ in squares}) > 1
    padded = not (used[0][down].all() and used[1][across].all())
    # A sheet does not show where a matrix with empty edges begins.
    adrift = table.marks.separator is None and gaps and (down[0] or across[0])
    chosen = table.bounded and len(down) == len(whole[0]) == len(whole[1])
    if bare and not chosen and (several or adrift or (padded and not gaps)):
        first, last = (
            table.place(grid.lines[down[end]], grid.offset + int(across[end])) for end in (0, -1)
        )
        table.doubt(
            "Empty rows or columns may be nodes or spacing. The matrix was read as "
            f"{len(down)}×{len(down)}, from {first} to {last}. Choose it with ",
            CELLS,
            ".",
        )
    return down, across

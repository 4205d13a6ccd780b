"""A table read as a list of arcs, one to a row."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from sunflower_core.errors import Doubt, InputError
from sunflower_core.formats.limits import MAX_NODES, require_count
from sunflower_core.formats.names import clean_name, loose_name
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.quantities import Quantities
from sunflower_core.formats.tables.arc_columns import ArcColumns, find_columns
from sunflower_core.formats.tables.headings import whole_number
from sunflower_core.formats.tables.table import (
    COLUMNS,
    TOTALS,
    CellTable,
    Row,
    TableLayout,
    trimmed,
    unguarded,
)
from sunflower_core.formats.tables.task_lists import one_arc_to_a_row
from sunflower_core.formats.token_column import TokenColumn
from sunflower_core.formats.units import known_unit, unit_in_title
from sunflower_core.formats.weight_column import WeightColumn, added_up, both_ways
from sunflower_core.model.graph import Floats, Indices
from sunflower_core.plurals import counted

_BATCH = 4096
_MOST_REPEATS = 50


def read_arc_list(
    rows: Iterable[Row],
    head: list[Row],
    table: CellTable,
    layout: TableLayout,
    options: ReadOptions,
) -> Parsed:
    sample = [cells for line, cells in head if line >= layout.first_line]
    columns = find_columns(sample, table, layout, options)
    arcs = _Arcs(table, columns)
    if columns.listed is not None:
        tasks = columns.source + columns.target - columns.listed
        rows = one_arc_to_a_row(rows, tasks, columns.listed, table)
        table.notes += _meaning_of_tasks(columns, options)
    header = None if layout.header is None else [""] * layout.margin + layout.header[1]
    arcs.read(row for row in rows if row[1] != header)  # Each page of a report may repeat it.
    weights = added_up([each.finish() for each in arcs.weights], arcs.titles)
    if columns.tokens is not None:
        weights = replace(weights, tokens=arcs.tokens.finish(table.notes))
    if not arcs.spellings:
        raise InputError("there is a header, but no arcs below it")
    own = layout.algebra is not None
    names, node_of = _nodes(list(arcs.spellings), own=own, listed=own and arcs.lone > 0)
    if arcs.lone and not own:
        table.notes.append(f"{counted(arcs.lone, 'row')} named a node and no arc.")
    if missing := int(np.count_nonzero(~weights.present)):
        note = f"A row with no weight is no arc: {counted(missing, 'row')} left out."
        chosen = options.select is not None or "weight" in options.columns
        mend = " If that is meant, choose the weights with ", COLUMNS, "."
        table.notes.append(note if chosen else Doubt(note, *mend))
    undirected = np.zeros(len(arcs.lines), bool)
    undirected[np.asarray(arcs.undirected, np.intp)] = True
    if undirected.any():
        table.notes.append("Each undirected edge is two arcs.")
    ends = node_of[np.asarray(arcs.ends, np.intp)]
    if table.spare and columns.tokens is None:
        table.repeats = _repeats(ends, weights.values, arcs.lines)
    return Parsed(
        weights.entries(names, *both_ways(ends[0::2], ends[1::2], undirected), table.notes),
        caption=columns.selected or "",
        read_as="arcs",
        choices=columns.choices,
        selected=columns.selected,
        algebra=layout.algebra,
        unit=weights.unit or unit_in_title(columns.selected or ""),
        clock=weights.clock,
        unweighted=columns.weight is None,
        token_choices=columns.token_choices,
        tokens_from=columns.tokens_from,
    )


def _repeats(ends: Indices, values: Floats, lines: Sequence[int]) -> list[tuple[int, int]]:
    """Find the first lines that give one arc two weights."""
    pairs = ends[0::2].astype(np.int64) << 32 | ends[1::2]
    order = np.argsort(pairs, kind="stable")
    order = order[np.isfinite(values[order])]
    unequal = np.flatnonzero((np.diff(pairs[order]) == 0) & (np.diff(values[order]) != 0))
    return [(lines[order[at]], lines[order[at + 1]]) for at in unequal[:_MOST_REPEATS].tolist()]


def _meaning_of_tasks(columns: ArcColumns, options: ReadOptions) -> Iterator[str]:
    if "duration" in loose_name(columns.selected or ""):
        moment = "ends" if columns.listed == columns.source else "starts"
        yield f"An arc weighs the duration in its row, so a task's time is when it {moment}."
    if columns.tokens is None and options.tokens is not None:
        yield (
            "Each task waits for its predecessors of the round before. "
            "A column “Tokens” with 0 in it makes it wait for those of its own round."
        )


class _Arcs:
    """The rows of a list, kept as numbers only, so that a million of them take little memory."""

    def __init__(self, table: CellTable, columns: ArcColumns) -> None:
        self.spellings: dict[str, int] = {}
        self.ends = array("i")
        self.lines = array("q")
        self.undirected = array("q")
        self.lone = 0
        self.titles = [columns.selected or "", *(title for _, title in columns.addends)]
        places = [columns.weight, *(column for column, _ in columns.addends)]
        self.weights = [
            WeightColumn(
                partial(self._place, column),
                table.marks if column == columns.weight else table.fork().marks,
                Quantities(title),
            )
            for column, title in zip(places, self.titles, strict=True)
        ]
        self.tokens = TokenColumn(partial(self._place, columns.tokens))
        self._table, self._columns = table, columns

    def _place(self, column: int | None, index: int) -> str:
        return self._table.place(self.lines[index], column)

    def read(self, rows: Iterable[Row]) -> None:
        columns, spellings = self._columns, self.spellings
        source, target, weight = columns.source, columns.target, columns.weight
        direction, unit, width = columns.direction, columns.unit, columns.width
        needed = max(source, target, weight or 0) + 1
        tokens, counts, texts = columns.tokens, list[str](), list[str]()
        addends = [(c, w) for (c, _), w in zip(columns.addends, self.weights[1:], strict=True)]
        for line, cells in self._without_totals(rows):
            if len(cells) < needed or not cells[source] or not cells[target]:
                self._incomplete(line, cells, needed)
                continue
            if len(cells) > width and any(cells[width:]):
                raise self._ragged(line, len(trimmed(cells)), width)
            if direction is not None and _is_undirected(cells[direction : direction + 1]):
                self.undirected.append(len(self.lines))
            self.lines.append(line)
            self.ends.append(spellings.setdefault(cells[source], len(spellings)))
            self.ends.append(spellings.setdefault(cells[target], len(spellings)))
            texts.append("1" if weight is None else cells[weight])
            if unit is not None and texts[-1][-1:].isdigit():
                texts[-1] = " ".join([texts[-1], *cells[unit : unit + 1]]).strip()
            if tokens is not None:
                counts.append(cells[tokens] if tokens < len(cells) else "")
            for column, addend in addends:
                addend.extend(cells[column : column + 1] or [""])
            if len(texts) == _BATCH:
                require_count(len(spellings), MAX_NODES, "nodes")
                self.weights[0].extend(texts)
                self.tokens.extend(counts)
                texts, counts = [], []
        self.weights[0].extend(texts)
        self.tokens.extend(counts)

    def _without_totals(self, rows: Iterable[Row]) -> Iterator[Row]:
        """A last row with "Total" at both ends would be a loop, heavier than any circuit."""
        source, target = self._columns.source, self._columns.target
        last_end, held = max(source, target), None
        for row in rows:
            cells = row[1]
            if held and any(cells):
                yield held
                held = None
            loop = len(cells) > last_end and (name := cells[source]) == cells[target]
            fresh = loop and len(self.lines) > 1 and name not in self.spellings
            if fresh and "total" in (word := loose_name(name)) and word in TOTALS:
                held = row
            else:
                yield row
        if held:
            self._table.notes.append(f"The row “{held[1][source]}” holds totals, and is left out.")

    def _incomplete(self, line: int, cells: list[str], needed: int) -> None:
        filled = [cell for cell in cells if cell]
        if not filled:
            return
        source, target, listed = self._columns.source, self._columns.target, self._columns.listed
        if len(filled) > 1 and loose_name(filled[0]) in TOTALS and filled[0] not in self.spellings:
            self._table.notes.append(f"The row “{filled[0]}” holds totals, and is left out.")
        elif (
            not self.spellings
            and all(known_unit(cell.strip("()[]")) for cell in filled[:9])
            and not any(cells[source : source + 1])
        ):
            self._table.notes.append(f"The row of units, “{', '.join(filled[:9])}”, is left out.")
        elif listed is not None and not cells[listed] and (task := cells[source] or cells[target]):
            self.spellings.setdefault(task, len(self.spellings))
        elif len(cells) < needed:
            raise self._ragged(line, len(cells), needed)
        elif cells[source] and len(filled) == 1:
            self.spellings.setdefault(cells[source], len(self.spellings))
            self.lone += 1
        else:
            column, end = (target, "target") if cells[source] else (source, "source")
            raise InputError(f"{self._table.place(line, column)}: the arc has no {end}")

    def _ragged(self, line: int, count: int, expected: int) -> InputError:
        return InputError(
            f"{self._table.place(line, None)}: the table is ragged: this row has "
            f"{counted(count, 'cell')}, but the others have {expected}"
        )


def _is_undirected(cell: list[str]) -> bool:
    return bool(cell) and cell[0].lower() in ("undirected", "mutual")


def _nodes(spellings: list[str], *, own: bool, listed: bool) -> tuple[Sequence[str], Indices]:
    """The names, and the node of each spelling. Numbered nodes go in numerical order."""
    cleaned = [clean_name(unguarded(each) if own else each) for each in spellings]
    numbers = [] if listed else [whole_number(name) for name in cleaned]
    # A leading zero marks a code, such as a postcode, and not a number.
    if numbers and None not in numbers and not any(_is_code(name) for name in cleaned):
        distinct, node_of = np.unique(np.array(numbers, np.int64), return_inverse=True)
        return tuple([str(number) for number in distinct.tolist()]), node_of.astype(np.int32)
    nodes: dict[str, int] = {}
    order = [nodes.setdefault(name, len(nodes)) for name in cleaned]
    return tuple(nodes), np.array(order, np.int32)


def _is_code(name: str) -> bool:
    return name[0] == "0" and name[1:2].isdigit()

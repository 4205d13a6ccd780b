"""From the rows of any table to its entries."""

from collections.abc import Iterator
from itertools import dropwhile, takewhile

from sunflower_core.errors import Advice, InputError, Remedy
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.accounting import best_reading
from sunflower_core.formats.tables.arc_list import read_arc_list
from sunflower_core.formats.tables.candidates import candidates
from sunflower_core.formats.tables.cell_kinds import is_name, numbers_in
from sunflower_core.formats.tables.counts import held_to_counts
from sunflower_core.formats.tables.currency_pairs import read_pairs
from sunflower_core.formats.tables.headings import numbers_columns, whole_number
from sunflower_core.formats.tables.matrix import read_matrix
from sunflower_core.formats.tables.table import HEAD_ROWS, Candidate, CellTable, Row, TableLayout
from sunflower_core.formats.token_column import AUTO, NONE
from sunflower_core.model.weights import token_title_rank


def interpret(table: CellTable, options: ReadOptions) -> Parsed:
    """Only the first rows suggest layouts, so the rest can stream past."""
    head = first_rows(table)
    if not head:
        raise InputError("there are no numbers in it")

    for line, cells in head:
        if len(cells) > 1 and all(cell in ("..", "...", "…", "⋮") for cell in cells):
            cause = "the printout leaves rows out; print the whole table, or save it as CSV"
            raise InputError(f"{table.place(line, None)}: {cause}")

    def read(candidate: Candidate) -> Parsed:
        layout, table = candidate.layout, candidate.table
        if layout.kind == "neither":
            cause = (
                "the table is neither a matrix of numbers nor a list of arcs whose columns can be "
                "told apart; name them Source, Target and Weight, or use "
            )
            error = InputError(Advice(cause, Remedy("read_as", "arcs")))
            raise error.at(table.place(layout.first_line, None))
        if layout.kind == "pairs":
            return read_pairs(lambda each: _data(each, layout), head, table, layout, options.select)
        if layout.kind == "matrix":
            parsed = read_matrix(_data(table, layout), table, layout)
        else:
            parsed = read_arc_list(_data(table, layout), head, table, layout, options)
        return held_to_counts(parsed, layout.counts, table) if layout.counts else parsed

    read_as = options.read_as or ("arcs" if _has_tokens(head, options.tokens) else None)
    return best_reading(candidates(head, table, read_as), read, forced=read_as is not None)


def _has_tokens(head: list[Row], asked: str | None) -> bool:
    """Whether a column holds the tokens that are asked for, as only a list of arcs can."""
    rows = [cells for _, cells in head]
    if asked is None or asked == NONE:
        return False
    if asked.removeprefix("column ").isdecimal():
        return True
    if any(cell == asked or (asked == AUTO and token_title_rank(cell)) for cell in rows[0]):
        # With named nodes, the usual rules tell a list from a matrix that has a node so called.
        return len(rows) > 1 and whole_number(rows[1][0]) is not None
    if asked != AUTO or any(len(cells) != 4 or whole_number(cells[3]) is None for cells in rows):
        return False
    sources, targets = ({cells[end] for cells in rows} for end in (0, 1))
    return bool(sources & targets) and (len(rows) > 5 or all(map(is_name, sources | targets)))


def first_rows(table: CellTable) -> list[Row]:
    """The first rows that are not blank."""
    head: list[Row] = []
    wanted = HEAD_ROWS
    for row in _without_footnotes(table.fork()):
        if any(row[1]):
            # A wide table that is numbered 0, 1, … must be seen whole to tell if that is a header.
            if not head and numbers_columns(row[1]):
                wanted = max(wanted, len(row[1]) + 2)
            head.append(row)
            if len(head) == wanted:
                break
    return head


def _data(table: CellTable, layout: TableLayout) -> Iterator[Row]:
    first, last = layout.first_line, layout.last_line
    rows = dropwhile(lambda row: row[0] < first, _without_footnotes(table))
    return rows if last is None else takewhile(lambda row: row[0] <= last, rows)


def _is_remark(cells: list[str]) -> bool:
    # Below a long frame, pandas prints its size.
    return (cells[0][:1] == "[" and cells[-1] == "columns]") or (
        is_name(cells[0])
        and (not any(cells[1:]) or (cells[0][-1] == ":" and not numbers_in(cells)))
    )


def _without_footnotes(table: CellTable) -> Iterator[Row]:
    """The rows, less the lone lines of words that end the table after a blank line."""
    held: list[Row] = []
    for row in table.rows():
        cells = row[1]
        if not any(cells) or (held and _is_remark(cells)):
            if cells or not held:
                held.append(row)
            continue
        if held:
            yield from held
            held.clear()
        yield row
    if footnotes := [cells for _, cells in held if any(cells)]:
        text = " ".join(filter(None, footnotes[0]))
        table.notes.append(f"Skipped the text below the table: “{text[:40]}”.")
        table.skipped += footnotes
    else:
        yield from held

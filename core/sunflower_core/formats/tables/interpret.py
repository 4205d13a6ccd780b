"""From the rows of any table to its entries."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import dropwhile, islice, starmap, takewhile

from sunflower_core.errors import Advice, InputError
from sunflower_core.formats.options import Parsed, ReadOptions, Survey
from sunflower_core.formats.tables.accounting import best_reading
from sunflower_core.formats.tables.arc_list import read_arc_list
from sunflower_core.formats.tables.by_hand import block_of, having, mapped_layout, within
from sunflower_core.formats.tables.candidates import candidates
from sunflower_core.formats.tables.cell_kinds import is_name, numbers_in
from sunflower_core.formats.tables.counts import held_to_counts
from sunflower_core.formats.tables.currency_pairs import read_pairs, refuse_one_base
from sunflower_core.formats.tables.headings import numbers_columns, whole_number
from sunflower_core.formats.tables.leftovers import doubts_of
from sunflower_core.formats.tables.matrix import read_matrix
from sunflower_core.formats.tables.table import (
    AS_ARCS,
    CELLS,
    COLUMNS,
    HEAD_ROWS,
    Candidate,
    CellTable,
    Row,
    TableLayout,
)
from sunflower_core.formats.tables.task_lists import task_table
from sunflower_core.formats.tables.titles import second_table
from sunflower_core.formats.token_column import AUTO, NONE
from sunflower_core.model.weights import token_title_rank

_SURVEYED_ROWS, _SURVEYED_COLUMNS = 1000, 200


def interpret(table: CellTable, options: ReadOptions, *, shown: bool = True) -> Parsed:
    """Read any table, as far as possible as the caller chose, and doubt the rest.

    A table is `shown` if its cells are the user's own, who can then map them by hand.
    """
    survey = options.survey if shown else None
    lines = [] if survey is None else _survey_cells(table, survey)
    if options.cells is not None:
        table = within(table, options.cells)
    for key, wanted in options.where.items():
        table = having(table, key, wanted, [*options.columns.values()])
    head, mapped = first_rows(table), options.columns or options.read_as
    tasks = None if mapped else task_table(head, table, options)
    try:
        parsed, chosen = _first_table(head, table, options)
    except InputError as error:
        if tasks is not None:
            vars(error)["tasks"] = tasks  # they may still be a project
        if shown and not options.by_hand:
            way = ". To map the table by hand, use ", COLUMNS, " or ", CELLS
            error.args = (Advice(error.message, *way),)
        raise
    if survey is not None:
        _survey_reading(chosen, lines, survey, options)
    return replace(parsed, tasks=tasks)


def _first_table(
    head: list[Row], table: CellTable, options: ReadOptions
) -> tuple[Parsed, Candidate]:
    """Read the table, or if that fails because another one follows it, the rows above that."""
    try:
        return _accounted(head, table.fork(), options)
    except InputError as error:
        refuse_one_base(head)
        if (start := second_table(head)) is None or table.bounded:
            raise
        first = table.fork()
        first.source = lambda each: takewhile(lambda row: row[0] < start, table.source(each))
        doubt = f"A second table starts at {table.place(start, None)}, and was left out. "
        first.doubt(doubt, "Choose one with ", CELLS, ".")
        try:
            return _accounted(first_rows(first), first, options)
        except InputError:
            raise error from None


def _accounted(head: list[Row], table: CellTable, options: ReadOptions) -> tuple[Parsed, Candidate]:
    """Only the first rows suggest layouts, so the rest can stream past."""
    if not head:
        raise InputError("there are no numbers in it")
    for line, cells in head:
        if len(cells) > 1 and all(cell in ("..", "...", "…", "⋮") for cell in cells):
            cause = "the printout leaves rows out; print the whole table, or save it as CSV"
            raise InputError(f"{table.place(line, None)}: {cause}")
    listed = options.columns or _has_tokens(head, options.tokens)
    table.chosen = options.read_as or ("arcs" if listed else None)
    if "from" in options.columns or "to" in options.columns:
        found = [Candidate(mapped_layout(head, table, options.columns), table)]
    else:
        found = candidates(head, table)
    read = partial(_read, head, options)
    parsed, chosen = best_reading(found, read, forced=table.chosen is not None)
    notes = (*parsed.entries.notes, *doubts_of(parsed, chosen, head, options))
    return replace(parsed, entries=replace(parsed.entries, notes=notes)), chosen


def _read(head: list[Row], options: ReadOptions, candidate: Candidate) -> Parsed:
    layout, table = candidate.layout, candidate.table
    if layout.kind == "neither":
        cause = (
            "the table is neither a matrix of numbers nor a list of arcs whose columns can be "
            "told apart; name them Source, Target and Weight, or use "
        )
        raise InputError(Advice(cause, AS_ARCS)).at(table.place(layout.first_line, None))
    if layout.kind == "pairs":
        return read_pairs(lambda each: _data(each, layout), head, table, layout, options)
    if layout.kind == "matrix":
        parsed = read_matrix(_data(table, layout), table, layout)
    else:
        seen = list(_rewritten((row for row in head if row[0] >= layout.first_line), candidate))
        rows = _rewritten(_data(table, layout), candidate)
        parsed = read_arc_list(rows, seen, table, layout, options)
    return held_to_counts(parsed, layout.counts, table) if layout.counts else parsed


def _rewritten(rows: Iterable[Row], candidate: Candidate) -> Iterable[Row]:
    margin, rewrite = candidate.layout.margin, candidate.layout.rewrite
    if rewrite is None:
        return rows

    def plain(line: int, cells: list[str]) -> Row:
        try:
            return line, cells[:margin] + rewrite(cells[margin:]) if any(cells) else cells
        except InputError as error:
            raise error.at(candidate.table.place(line, None)) from None

    return starmap(plain, rows)


def _survey_cells(table: CellTable, survey: Survey) -> list[int]:
    """Copy the first cells into the survey, and give the line of each row."""
    lines = []
    with suppress(InputError):  # Reading will tell of it.
        for line, cells in islice(table.fork().rows(), _SURVEYED_ROWS):
            lines.append(line)
            survey.rows.append(cells[:_SURVEYED_COLUMNS])
    survey.cut_short = len(lines) == _SURVEYED_ROWS
    return lines


def _survey_reading(
    chosen: Candidate, lines: list[int], survey: Survey, options: ReadOptions
) -> None:
    layout, row_of = chosen.layout, {line: row for row, line in enumerate(lines)}
    data = takewhile(lambda row: row[0] in row_of, _data(chosen.table.fork(), layout))
    survey.used = {row_of[line] for line, cells in data if any(cells)}
    if layout.header is not None and layout.header[0] < layout.first_line:
        survey.header = row_of.get(layout.header[0])
    left = 0 if options.cells is None else block_of(options.cells)[1].start
    made = layout.kind == "pairs" or layout.rewrite is not None  # Its ends are no columns.
    roles = chosen.table.roles.items()
    survey.roles = {left + c: role for c, role in roles if not (made and role in ("from", "to"))}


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

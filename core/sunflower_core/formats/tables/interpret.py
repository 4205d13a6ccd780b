"""From the rows of any table to its entries."""

from collections.abc import Iterator
from itertools import chain

from sunflower_core.errors import InputError
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.arc_list import read_arc_list
from sunflower_core.formats.tables.cell_kinds import is_name, numbers_in
from sunflower_core.formats.tables.layout import HEAD_ROWS, find_layout
from sunflower_core.formats.tables.matrix import read_matrix
from sunflower_core.formats.tables.table import Row, Table


def interpret(table: Table, options: ReadOptions) -> Parsed:
    """Only the first rows decide the layout, so the rest can stream past."""
    rows = _without_footnotes(table)
    seen: list[Row] = []
    head: list[Row] = []
    for row in rows:
        if row[1]:
            seen.append(row)
        if any(row[1]):
            head.append(row)
            # A wide table that is numbered 0, 1, … must be seen whole to tell if that is a header.
            numbered = head[0][1][:3] == ["0", "1", "2"]
            if len(head) >= max(HEAD_ROWS, numbered * (len(head[0][1]) + 2)):
                break
    if not head:
        raise InputError("there are no numbers in it")
    layout = find_layout(head, table, options.read_as)
    data = chain((row for row in seen if row[0] >= layout.first_line), rows)
    if layout.kind == "arcs":
        return read_arc_list(data, head, table, layout, options.select)
    return read_matrix(data, table, layout)


def _is_remark(cells: list[str]) -> bool:
    return is_name(cells[0]) and (
        not any(cells[1:]) or (cells[0][-1] == ":" and not numbers_in(cells))
    )


def _without_footnotes(table: Table) -> Iterator[Row]:
    """The rows, less the lone lines of words that end the table after a blank line."""
    held: list[Row] = []
    for row in table.rows:
        cells = row[1]
        if not any(cells) or (held and _is_remark(cells)):
            if cells or not held:
                held.append(row)
            continue
        if held:
            yield from held
            held.clear()
        yield row
    if footnote := next((cells[0] for _, cells in held if any(cells)), None):
        table.notes.append(f"Skipped the text below the table: “{footnote[:40]}”.")
    else:
        yield from held

"""From the rows of any table to its entries."""

from itertools import chain

from sunflower_core.errors import InputError
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.arc_list import read_arc_list
from sunflower_core.formats.tables.layout import HEAD_ROWS, find_layout
from sunflower_core.formats.tables.matrix import read_matrix
from sunflower_core.formats.tables.table import Row, Table


def interpret(table: Table, options: ReadOptions) -> Parsed:
    """Only the first rows decide the layout, so the rest can stream past."""
    rows = iter(table.rows)
    seen: list[Row] = []
    head: list[Row] = []
    for row in rows:
        if row[1]:
            seen.append(row)
        if any(row[1]):
            head.append(row)
            if len(head) == HEAD_ROWS:
                break
    if not head:
        raise InputError("there are no numbers in it")
    layout = find_layout(head, table, options.read_as)
    data = chain((row for row in seen if row[0] >= layout.first_line), rows)
    if layout.kind == "arcs":
        return read_arc_list(data, head, table, layout, options.select)
    return read_matrix(data, table, layout)

"""Finding an arc's two ends by what the columns hold, where no header names them."""

from itertools import combinations

from sunflower_core.formats.foreign import SIF, foreign_format
from sunflower_core.formats.tables.cell_kinds import is_name, is_text, may_be_weight, numbers_in
from sunflower_core.formats.tables.headings import (
    merely_count,
    names_weights,
    numbers_columns,
    whole_number,
)
from sunflower_core.formats.tables.layout import suggests_arcs
from sunflower_core.formats.tables.table import CellTable, Row, TableLayout, column_of, trimmed
from sunflower_core.formats.tables.titles import names_ends
from sunflower_core.model.weights import is_numeric

_WIDEST = 40


def layout_by_content(rows: list[Row], table: CellTable) -> TableLayout | None:
    """The ends are the two columns that share most names, as those of any circuit do."""
    (line, first), body = rows[0], [trimmed(cells) for _, cells in rows[1:]]
    width = max(map(len, body), default=0)
    if not 2 <= width <= _WIDEST or names_ends(rows, spaced=table.spaced):
        return None
    if len(first) == width - 1 and not numbers_in(first):
        first = ["", *first]
    columns = [column_of(body, column) for column in range(width)]
    ends = _sharing_names(first, columns, len(body))
    if ends is None and (ends := _beside_weights(first, columns, len(body))):
        table.guess(f"Read as a list of arcs from “{first[ends[0]]}” to “{first[ends[1]]}”.")
        return TableLayout("arcs", line + 1, header=(line, first), supported=True, ends=ends)
    ends = ends or _after_index(columns, len(body))
    if ends is None or len(first) <= ends[1]:
        return None
    others = [column for column in range(width) if column not in ends]
    numeric = [column for column in others if any(map(may_be_weight, columns[column]))]
    titles = [cell for cell in first if cell]
    strangers = not {first[end] for end in ends} & {*columns[ends[0]], *columns[ends[1]]}
    which = f"columns {ends[0] + 1} and {ends[1] + 1}"
    if numeric and strangers and (not any(map(may_be_weight, titles)) or numbers_columns(titles)):
        which = f"the columns “{first[ends[0]][:40]}” and “{first[ends[1]][:40]}”"
        layout = TableLayout("arcs", line + 1, header=(line, first), ends=ends)
    else:
        indexed = 0 in others and merely_count([first[0], *columns[0]])
        weights = [column for column in numeric if column or not indexed]
        if ends == (0, 2) and not weights and table.marks.separator in (" ", "\t"):
            raise foreign_format(SIF)
        if len(weights) > 1 or (not weights and len(others) > indexed):
            if not strangers or any(map(may_be_weight, titles)):
                return None
            layout = TableLayout("arcs", line + 1, header=(line, first), ends=ends)
        else:
            # With no title, numbers in front of the ends would pass for an index.
            titles = [f"column {i + 1}" if i in weights else "" for i in range(width)]
            layout = TableLayout("arcs", line, header=(line, titles), ends=ends)
    table.guess(f"Read as a list of arcs, whose two ends are {which}.")
    return layout


def _sharing_names(
    first: list[str], columns: list[list[str]], height: int
) -> tuple[int, int] | None:
    names = {
        column: {*cells, *filter(None, first[column : column + 1])}
        for column, cells in enumerate(columns)
        if len(cells) == height and not any(map(is_numeric, cells))
    }
    # Times of day may be nodes, but not beside other times: that is a matrix.
    quantities = [column for column in names if not any(map(is_text, names[column]))]
    if len(quantities) > 2 or (
        quantities and len(columns) == height + 1 == len(quantities) + 1 > 3
    ):
        names = {column: cells for column, cells in names.items() if column not in quantities}
    shared = {(i, j): len(names[i] & names[j]) for i, j in combinations(names, 2)}
    ends = max(shared, key=lambda pair: shared[pair], default=None)
    return ends if ends and shared[ends] > (height > 2) else None


def _beside_weights(
    header: list[str], columns: list[list[str]], height: int
) -> tuple[int, int] | None:
    """The two columns of numbered nodes, where the header says that another one is weights."""
    titles = header[: len(columns)]
    if len(titles) < 4 or not any(map(names_weights, titles)) or set(titles) & set(columns[0]):
        return None
    numeric = [i for i, title in enumerate(titles) if is_name(title) and numbers_in(columns[i])]
    ends = [column for column in numeric if not names_weights(titles[column])]
    if len(ends) != 2 or any(len(columns[column]) < height for column in numeric):
        return None
    sources, targets = (columns[end] for end in ends)
    if None in map(whole_number, sources + targets) or not set(sources) & set(targets):
        return None
    rows = [list(cells) for cells in zip(*(columns[column] for column in numeric), strict=True)]
    return (ends[0], ends[1]) if len(numeric) != height or suggests_arcs(rows) else None


def _after_index(columns: list[list[str]], height: int) -> tuple[int, int] | None:
    """Numbered nodes are told from weights only in the plainest case: index, ends and weight."""
    if len(columns) != 4 or height < 5 or any(len(cells) < height for cells in columns):
        return None
    index = [whole_number(cell) for cell in columns[0]]
    counts = index[0] is not None and index == list(range(index[0], index[0] + height))
    numbered = None not in map(whole_number, columns[1] + columns[2])
    return (1, 2) if counts and numbered and set(columns[1]) & set(columns[2]) else None

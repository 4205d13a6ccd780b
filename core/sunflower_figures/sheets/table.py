"""The table of numbers that goes with a step."""

from sunflower_core.numbers.phrases import column_texts
from sunflower_core.trace.steps import Table
from sunflower_figures.drawing.captions import has_formula
from sunflower_figures.drawing.lettering import LABEL_SIZE, shown_name
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.sheets.blocks import Block, Patch, abreast, line_of, stacked

_MOST_LINES = 20  # rows, or columns
_ROW_HEIGHT = 31.0  # with room for a fraction
_PADDING = 18.0


def bounded(table: Table, most: int = _MOST_LINES) -> Table:
    """Give the table itself, or if it is too large, its footer and the part round its centre."""
    height, width = len(table.row_names), len(table.column_names)
    if max(height, width) <= most:
        return table
    (row, column), footer = table.centre, int(table.footer)
    rows = [*_around(row, height - footer, most - footer), *[height - 1] * footer]
    columns = _around(column, width, most)
    return Table(
        f"{table.title} (in part)",
        [table.column_names[j] for j in columns],
        [table.row_names[i] for i in rows],
        [[table.rows[i][j] for j in columns] for i in rows],
        {
            (rows.index(i), j - columns.start): colour
            for (i, j), colour in table.marked.items()
            if i in rows and j in columns
        },
        (rows.index(row), column - columns.start),
        table.footer,
    )


def _around(index: int, count: int, most: int) -> range:
    start = max(0, min(index - most // 2, count - most))
    return range(start, min(count, start + most))


def cell_texts(table: Table) -> list[list[str]]:
    """Spell a table's numbers, row by row, with one form in each column."""
    texts = [[""] * len(table.column_names) for _ in table.rows]
    for j in range(len(table.column_names)):
        known = {i: number for i, row in enumerate(table.rows) if (number := row[j]) is not None}
        for i, text in zip(known, column_texts(list(known.values())), strict=True):
            texts[i][j] = text
    return texts


def table_block(table: Table, theme: Theme) -> Block:
    def name(text: str) -> Block:
        return line_of(text if has_formula(text) else shown_name(text), LABEL_SIZE, theme.grey(0.7))

    texts = cell_texts(table)
    columns = [_column([name(""), *map(name, table.row_names)], {})]
    for j, heading in enumerate(table.column_names):
        fills = {i + 1: theme.tint(colour) for (i, k), colour in table.marked.items() if k == j}
        cells = [line_of(row[j], LABEL_SIZE, theme.ink) for row in texts]
        columns.append(_column([name(heading), *cells], fills))
    grid = abreast(columns)
    rules = [
        Patch(_ROW_HEIGHT * 1j, complex(grid.width, 1), theme.grey(0.5)),
        Patch(complex(columns[0].width), complex(1, grid.height), theme.grey(0.5)),
    ]
    title = line_of(table.title, LABEL_SIZE, theme.ink, bold=True)
    return stacked([title, Block(grid.width, grid.height, [*grid.parts, *rules])], 6, centred=True)


def _column(cells: list[Block], fills: dict[int, str]) -> Block:
    width = max(cell.width for cell in cells) + _PADDING
    column = stacked(cell.within(width, _ROW_HEIGHT) for cell in cells)
    size = complex(width, _ROW_HEIGHT)
    patches = [Patch(row * _ROW_HEIGHT * 1j, size, fill) for row, fill in fills.items()]
    return Block(width, column.height, [*patches, *column.parts])

"""Finding an arc's two ends by what the columns hold, where no header names them."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import combinations

from sunflower_core.errors import InputError
from sunflower_core.formats.foreign import SIF, foreign_format
from sunflower_core.formats.names import loose_name
from sunflower_core.formats.tables.cell_kinds import is_name, is_text, may_be_weight, numbers_in
from sunflower_core.formats.tables.headings import (
    end_columns,
    merely_count,
    names_weights,
    numbers_columns,
    title_words,
    whole_number,
)
from sunflower_core.formats.tables.layout import suggests_arcs
from sunflower_core.formats.tables.table import (
    COLUMNS,
    CellTable,
    Row,
    TableLayout,
    column_of,
    trimmed,
)
from sunflower_core.model.weights import is_numeric

_WIDEST = 40
_WINNER = re.compile(r"more|prefer|better|winner|dominan|choice|chosen|favou?r|which", re.I)
_SIDES = ("a", "left", "first"), ("b", "right", "second")
_DRAWS = ("", "=", "-", "equal", "both", "same", "tie", "neither")
_JOINED = re.compile(r"(.+?)(?: \([^()]+\) | to | ?(?:->|→|>) ?)(.+)")


def with_winners(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Find pairs with a column that says which of the two is preferred. Arcs leave that one."""
    (line, header), body = rows[0], [cells for _, cells in rows[1:]]
    asked = [i for i, title in enumerate(header[:_WIDEST]) if _WINNER.search(title)]
    for column in asked if body and len(header) > 3 else ():
        named = [
            i for i, cell in enumerate(body[0][: len(header)]) if is_name(cell) and i != column
        ]
        if len(ends := end_columns(header) or named[-2:]) < 2:
            continue
        rewrite = partial(_winner_first, header, column, (ends[0], ends[1]))
        with suppress(InputError):
            if any(rewrite(cells) and any(cells[column : column + 1]) for cells in body[:1]):
                table.notes.append(f"Each arc leaves the one that “{header[column]}” names.")
                layout = TableLayout("arcs", line + 1, 0, rows[0], supported=True)
                return replace(layout, ends=(ends[0], ends[1]), rewrite=rewrite)
    return None


def _winner_first(
    header: list[str], column: int, ends: tuple[int, int], cells: list[str]
) -> list[str]:
    cells = cells + [""] * (len(header) - len(cells))
    answer, cells[column] = loose_name(cells[column]), ""
    by_name = [loose_name(cells[end]) == answer for end in ends]
    by_side = [
        answer in (*words, loose_name(header[end]), *title_words(header[end])[-1:])
        for end, words in zip(ends, _SIDES, strict=True)
    ]
    wins = by_name if any(by_name) else by_side
    if not any(wins) and answer not in _DRAWS:
        raise InputError(f"“{answer[:40]}” under “{header[column]}” is neither of the two")
    if wins[1]:
        cells[ends[0]], cells[ends[1]] = cells[ends[1]], cells[ends[0]]
    return cells


def joined_ends(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Find a column that holds both ends, as `A to B` and Cytoscape's `A (binds) B` do."""
    (line, first), width = rows[0], len(rows[0][1])
    headed = not numbers_in(first)
    body = [cells for _, cells in rows[headed:]]
    if not 2 <= width <= _WIDEST or len(body) < 2 or end_columns(first):
        return None
    for column in range(width):
        cells = column_of(body, column)
        found = [match for cell in cells if (match := _JOINED.fullmatch(cell[:200]))]
        # Such cells are nodes where they also head columns, or stand in other rows beside others.
        elsewhere = {c for row in body for c in row if c not in row[column : column + 1]}
        if len(found) < len(body) or {*cells} & {*elsewhere, *(first if headed else ())}:
            continue
        if {match[1] for match in found} & {match[2] for match in found}:
            titles = first if headed else [f"column {i + 1}" * (i >= column) for i in range(width)]
            table.notes.append(f"Both ends of each arc are in “{titles[column][:40]}”.")
            layout = TableLayout("arcs", line + headed, 0, (line, [*titles, "From", "To"]))
            rewrite = partial(_ends_apart, column, width)
            return replace(layout, supported=True, ends=(width, width + 1), rewrite=rewrite)
    return None


def _ends_apart(column: int, width: int, cells: list[str]) -> list[str]:
    cells = cells + [""] * (width - len(cells))
    found = _JOINED.fullmatch(cells[column][:200])
    if found is None or any(cells[width:]):
        raise InputError("this row is not like the others, which have both ends in one cell")
    return [*("" if cell == cells[column] else cell for cell in cells[:width]), *found.groups()]


def layout_by_content(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Find the ends as the two columns that share most names, as those of any circuit do."""
    (line, first), body = rows[0], [trimmed(cells) for _, cells in rows[1:]]
    width = max(map(len, body), default=0)
    if not 2 <= width <= _WIDEST:
        return None
    if len(first) == width - 1 and not numbers_in(first):
        first = ["", *first]
    columns = [column_of(body, column) for column in range(width)]
    ends = _sharing_names(first, columns, len(body))
    if ends is None and (ends := _beside_weights(first, columns, len(body))):
        doubt = f"Read as a list of arcs from “{first[ends[0]]}” to “{first[ends[1]]}”, though any "
        table.doubt(doubt, "numbers could be nodes. Choose the ends with ", COLUMNS, ".")
        return TableLayout("arcs", line + 1, header=(line, first), supported=True, ends=ends)
    ends = ends or _after_index(columns, len(body))
    if ends is None or len(first) <= ends[1]:
        return None
    return _around_ends((line, first), columns, ends, table)


def _around_ends(
    top: Row, columns: list[list[str]], ends: tuple[int, int], table: CellTable
) -> TableLayout | None:
    """Lay out a list with these ends, whose `top` row is a header or the first arc."""
    line, first = top
    others = [column for column in range(len(columns)) if column not in ends]
    numeric = [column for column in others if any(map(may_be_weight, columns[column]))]
    titles = [cell for cell in first if cell]
    strangers = not {first[end] for end in ends} & {*columns[ends[0]], *columns[ends[1]]}
    words = strangers and not any(map(may_be_weight, titles))
    indexed = 0 in others and merely_count([first[0], *columns[0]])
    weights = [column for column in numeric if column or not indexed]
    unclear = len(weights) > 1 or (not weights and len(others) > indexed)
    headed = numeric and (words or (strangers and numbers_columns(titles)))
    if not headed and ends == (0, 2) and not weights and table.marks.separator in (" ", "\t"):
        raise foreign_format(SIF)
    if headed or (unclear and words):
        source, target = (first[end][:40] for end in ends)
        table.notes.append(f"Read as a list of arcs, from “{source}” to “{target}”.")
        return TableLayout("arcs", line + 1, header=top, ends=ends)
    table.notes.append(f"Read as a list of arcs, from column {ends[0] + 1} to {ends[1] + 1}.")
    # With no title, numbers in front of the ends would pass for an index.
    titles = [f"column {i + 1}" if i in weights else "" for i in range(len(columns))]
    return None if unclear else TableLayout("arcs", line, header=(line, titles), ends=ends)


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

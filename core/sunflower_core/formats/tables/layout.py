"""The plain layouts of a table: a matrix with names above or beside it, or arcs from the left."""

from dataclasses import replace

from sunflower_core.errors import Advice, Remedy
from sunflower_core.formats.options import TableKind
from sunflower_core.formats.tables.cell_kinds import (
    is_name,
    is_text,
    loose_names,
    may_be_weight,
    numbers_in,
)
from sunflower_core.formats.tables.comparisons import compares
from sunflower_core.formats.tables.headings import (
    end_columns,
    merely_count,
    names_weights,
    numbers_columns,
    own_algebra,
    whole_number,
)
from sunflower_core.formats.tables.table import Candidate, CellTable, Row, TableLayout, trimmed
from sunflower_core.formats.tables.titles import hang_together, is_own_header, names_ends
from sunflower_core.formats.units import split_quantity
from sunflower_core.model.weights import is_numeric

_AS_ARCS, _AS_MATRIX = Remedy("read_as", "arcs"), Remedy("read_as", "matrix")


def plain_layouts(
    rows: list[Row], table: CellTable, read_as: TableKind | None
) -> tuple[list[Candidate], list[Candidate]]:
    """Those that fit the first rows, likeliest first; or else one that will tell what is wrong."""
    line, first = rows[0]
    if is_own_header(first) and read_as != "arcs":
        own = TableLayout("matrix", line + 1, 0, rows[0], True, own_algebra(first[0]), True)
        return [Candidate(own, table.fork())], []
    headed = names_ends(rows, spaced=table.spaced)
    as_arcs, as_matrix = table.fork(), table.fork()
    arcs = Candidate(
        _arc_layout(rows, as_arcs, headed or _is_forced_header(first, read_as)), as_arcs
    )
    if read_as == "arcs" or (read_as is None and headed):
        return [arcs], []
    layout, fits = _matrix_layout(rows, as_matrix)
    if layout.header is not None and layout.row_names:
        named = loose_names(layout.header[1][1:]) & loose_names([row[0] for _, row in rows[1:]])
        layout = replace(layout, supported=fits and len(named) > 1)
        layout = _without_remarks(layout, layout.header or rows[0], rows[1:], as_matrix)
    matrix = Candidate(layout, as_matrix)
    if read_as == "matrix":
        return [matrix], []
    if fits:
        return _fitting_matrix(rows, matrix, arcs), []
    body = [trimmed(cells) for number, cells in rows if number >= arcs.layout.first_line]
    if not _could_be_arcs(body):
        if len(first) > 3 and all(len(row) > 1 and is_name(row[1]) for row in body or [[]]):
            return [], [Candidate(replace(layout, kind="neither", first_line=line), as_matrix)]
        return [], [matrix]
    note = "The table is not a square matrix, so it is read as a list of arcs: from, to, weight."
    as_arcs.notes.insert(len(table.notes), note)
    # A few rows of bare numbers may be a matrix with a row too many or too few.
    as_arcs.guessed |= len(body) <= 4 and not any(is_text(row[0]) for row in body)
    # So may rows of numbers with a name in front.
    as_arcs.guessed |= all(is_text(row[0]) and not any(map(is_text, row[1:])) for row in body)
    return [arcs], []


def _is_forced_header(first: list[str], read_as: TableKind | None) -> bool:
    return read_as == "arcs" and not numbers_in(first)


def _fitting_matrix(rows: list[Row], matrix: Candidate, arcs: Candidate) -> list[Candidate]:
    """A table with the shape of a matrix, and the list of arcs that it may also be."""
    layout, table, first = matrix.layout, matrix.table, trimmed(rows[0][1])
    body = [trimmed(cells) for number, cells in rows if number >= layout.first_line]
    if layout.row_names:
        return [matrix]
    if _could_be_arcs(body) and all(_only_last_has_unit(cells) for cells in body):
        return [arcs]
    if layout.header is not None and numbers_in(first):
        table.guess(f"The first row, “{', '.join(first)[:40]}”, is read as a header of names.")
        listed = [first, *body]
        floats = all("." in cell for cells in body for cell in cells)
        if (
            floats
            or len({tuple(cells[:2]) for cells in listed}) < len(rows)
            or not _could_be_arcs(body)
        ):
            return [matrix]
        doubt = "Read as a list of arcs. If the first row is a matrix's header, use "
        arcs.table.guess(Advice(doubt, _AS_MATRIX, "."))
        ends = sorted({cell for cells in listed for cell in cells[:2]}, key=lambda c: (len(c), c))
        if (
            merely_count(ends) and len(ends) <= len(listed) + 1
        ):  # Nodes numbered without a gap are no chance.
            return [arcs]
        return [arcs, matrix]
    if layout.header is not None and _could_be_arcs(body) and _ends_then_weight(first, body):
        doubt = "Read as a list of arcs. If the first row names a matrix's nodes, use "
        arcs.table.guess(Advice(doubt, _AS_MATRIX, "."))
        return [arcs]
    if layout.header is not None and table.spaced and max(map(len, first)) > 2:
        table.guess(f"The first line, “{' '.join(first)[:60]}”, is read as the nodes' names.")
    if len(body) == 4 and layout.header is None and merely_count([cells[0] for cells in body]):
        if _could_be_arcs(tails := [cells[1:] for cells in body]) and suggests_arcs(tails):
            table.guess("A square table is read as a matrix; if it lists arcs, give it a header.")
    elif _could_be_arcs(body) and suggests_arcs(body):
        doubt = "A square table of numbers is read as a matrix; for a list of arcs, use "
        table.guess(Advice(doubt, _AS_ARCS, "."))
    return [matrix]


def _only_last_has_unit(cells: list[str]) -> bool:
    return [split_quantity(cell) is None for cell in cells] == [True, True, False]


def _ends_then_weight(header: list[str], body: list[list[str]]) -> bool:
    """Whether three titles above three rows are those of arcs, and not a matrix's nodes."""
    if len(header) != 3 or any(map(names_weights, header[:2])):
        return False
    if compares(body) or not hang_together([cell for cells in body for cell in cells[:2]]):
        return False
    lettered = header[2] in ("w", "d", "n") and "".join(header) not in ("uvw", "bcd", "lmn")
    return names_weights(header[2]) or (lettered and suggests_arcs(body))


def _without_remarks(
    layout: TableLayout, header: Row, body: list[Row], table: CellTable
) -> TableLayout:
    """Leave out the last columns of a matrix if they hold only words and are named for no row."""
    line, names = header[0], trimmed(header[1])
    beside = loose_names([cells[0] for _, cells in body])
    stop = len(names)
    while stop - 1 > len(body) and not loose_names(names[stop - 1 : stop]) & beside:
        column = [cell for _, cells in body for cell in cells[stop - 1 : stop] if cell]
        if not column or not all(map(is_name, column)):
            break
        stop -= 1
        table.notes.append(f"The column “{names[stop]}” holds words, and is left out.")
    if stop == len(names):
        return layout
    return replace(layout, header=(line, names[:stop]), remarks=len(names) - stop)


def _could_be_arcs(body: list[list[str]]) -> bool:
    if not body or max(map(len, body)) not in (2, 3):
        return False
    full = [row for row in body if len(row) > 1 and row[0] and row[1]]
    ends = [cell for row in full for cell in row[:2]]
    names = sum(map(is_name, ends))
    second = [row[1] for row in full[1:]]
    if not any(map(is_text, second)) and None in map(whole_number, second):
        return False  # That column holds weights.
    if names * 2 > len(ends):
        return len(full) * 2 > len(body)
    # One stray word in what is otherwise a square of numbers is a slip, not a node.
    if len(full) < len(body) or (names == 1 and len(body) == len(body[0])):
        return False
    return all(is_name(cell) or whole_number(cell) is not None for cell in ends)


def suggests_arcs(body: list[list[str]]) -> bool:
    """Whether a square of numbers also makes a natural list of arcs, such as a triangle."""
    if any(len(row) != 3 for row in body) or len({tuple(row[:2]) for row in body}) < len(body):
        return False
    sources, targets = ({row[end] for row in body} for end in (0, 1))
    numbered = merely_count(sorted(sources | targets)) or sources == targets
    no_loops = all(row[0] != row[1] for row in body)
    return numbered and no_loops and all(row[2] != "0" for row in body)


def _arc_layout(rows: list[Row], table: CellTable, may_be_headed: bool) -> TableLayout:
    line, first = rows[0]
    body = [cells for _, cells in rows[1:]]
    if may_be_headed and end_columns(first[:200]) is not None:
        algebra = next(filter(None, map(own_algebra, first)), None)
        longer = body and all(len(cells) == len(first) + 1 and cells[-1] for cells in body)
        index = [cells[0] for cells in body]
        # A frame that was filtered or sorted is printed with the numbers that its rows had.
        printed = table.spaced and len(set(index)) == len(index) and all(map(str.isdigit, index))
        if longer and (merely_count(index) or printed):
            table.guess("The header is one cell short, so the first column numbers the rows.")
            first = ["", *first]
        return TableLayout("arcs", line + 1, 0, (line, first), algebra=algebra, supported=True)
    ends = [cell for cells in body for cell in cells[:2]]
    strangers = body and not loose_names(first[:2]) & loose_names(ends)
    if strangers and not numbers_in(first):
        weighted = len(first) > 2 and bool(first[2]) and not may_be_weight(first[2])
        if weighted or not any(map(is_text, ends)):
            table.notes.append(f"The first row, “{', '.join(trimmed(first))[:60]}”, is a header.")
            return TableLayout("arcs", line + 1, 0, rows[0])
        table.guess(
            f"The first row, “{', '.join(trimmed(first))[:60]}”, was read as an arc. "
            "If it is a header, name its columns Source and Target."
        )
    elif table.spaced and strangers and all(map(is_name, first[:2])):
        table.guess(
            f"The first line, “{' '.join(first)[:60]}”, was read as an arc. "
            "If it is a title, start it with #."
        )
    return TableLayout("arcs", line)


def _matrix_layout(rows: list[Row], table: CellTable) -> tuple[TableLayout, bool]:
    """The table's layout as a matrix, and whether it has the shape of one."""
    (line, first), body = rows[0], [cells for _, cells in rows[1:]]
    top, beside = trimmed(first), [cells[0] for cells in body]
    width = max(len(trimmed(cells)) for _, cells in rows)
    # Names inside the table, where a matrix has numbers, are the targets of arcs.
    numeric = sum(is_name(cell) for cells in body for cell in cells[1:2]) * 2 <= len(body)
    if len(body) == len(top) == width and numbers_columns(top):
        # Only the row count tells the header that pandas writes from a first row of weights.
        return TableLayout("matrix", line + 1, 0, rows[0]), numeric
    if body and _heads_columns(top, body, table):
        short = top[0] != "" and all(len(cells) == len(first) + 1 for cells in body)
        short = short and (len(top) == len(first) or all(cells[len(top)] for cells in body))
        if short and (width > len(top) or loose_names(top) & loose_names(beside)):
            return TableLayout("matrix", line + 1, 0, (line, ["", *first]), True), numeric
        shared = bool(loose_names(top[1:]) & loose_names(beside))
        counter = merely_count(beside) and len(body) == len(top) - 1 > 3
        if not top[0] or shared or counter or sum(map(is_name, beside)) * 2 > len(beside):
            fits = shared or not top[0] or len(body) == len(top) - 1
            return TableLayout("matrix", line + 1, 0, rows[0], True), numeric and fits
        return TableLayout("matrix", line + 1, 0, rows[0]), numeric and len(body) == len(top)
    if sum(is_name(cells[0]) for _, cells in rows) * 2 > len(rows):
        fits = numeric and len(rows) == width - 1 and not any(map(is_name, top[1:2]))
        return TableLayout("matrix", line, row_names=True), fits
    names = sum(is_name(cell) for _, cells in rows for cell in cells[:2])
    return TableLayout("matrix", line), names < 2 and len(rows) in (width, len(first))


def _heads_columns(top: list[str], body: list[list[str]], table: CellTable) -> bool:
    """Whether the first row holds names, which may be numbers, rather than weights."""
    beside = [cells[0] for cells in body]
    if sum(map(is_name, top[1:200])) > numbers_in(top[1:]) or (len(top) == 1 and is_name(top[0])):
        return True
    if len(set(top)) < len(top) or len(set(beside)) < len(beside) or not all(top[1:] + beside):
        return False
    if all(len(cells) == len(top) + 1 for cells in body) and set(beside) <= set(top):
        return len(body) == len(top) or len(body) > 3
    if len(beside) > 1 and set(beside) == set(top[1:]) and not any(map(is_numeric, beside)):
        return True  # Dates, times of day or prices are names where they stand on both sides.
    if top[0] and not is_text(top[0]):
        return False
    if any(map(is_name, top[1:])) and set(beside) <= set(top[1:]):
        return True
    if any(whole_number(cell) is None and not is_name(cell) for cell in top[1:]):
        return False
    if all(map(is_name, beside)):
        return not top[0] or (merely_count(top[1:]) and len(body) == len(top) - 1 > 2)
    if top[0]:
        return set(beside) <= set(top[1:])
    return _numbers_are_names(top, body, table)


def _numbers_are_names(top: list[str], body: list[list[str]], table: CellTable) -> bool:
    """With an empty corner and only numbers, the first row and column may still be weights."""
    beside = [cells[0] for cells in body]
    gaps = any(not all(cells[: len(top)]) for cells in body)
    if not set(beside) <= set(top[1:]):
        if not gaps and set(beside) & set(top[1:]):
            table.guess("The first row and column differ, so they are read as weights, not names.")
        return False
    with_units = any(split_quantity(cell) for cells in body for cell in cells[1:200])
    if with_units or (merely_count(top[1:]) and not gaps):
        return True
    diagonal = [cells[row] for row, cells in enumerate(body, 1) if row < len(cells)]
    names = not gaps or (merely_count(top[1:]) and (any(diagonal) or len(top) > 3))
    table.guess(
        f"The numbers in the first row and column are read as {'names' if names else 'weights'}. "
        f"If they are not, put {'“.”' if names else 'a word'} in the empty corner."
    )
    return names

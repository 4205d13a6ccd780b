"""The plain layouts of a table: a matrix with names above or beside it, or arcs from the left."""

from dataclasses import replace
from typing import NamedTuple

from sunflower_core.errors import Remedy
from sunflower_core.formats.names import loose_name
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
from sunflower_core.formats.tables.table import (
    AS_ARCS,
    AS_MATRIX,
    CELLS,
    CellTable,
    Row,
    TableLayout,
    trimmed,
)
from sunflower_core.formats.tables.titles import hang_together, is_own_header, names_ends
from sunflower_core.formats.units import split_quantity
from sunflower_core.model.weights import is_numeric


class _Shape(NamedTuple):
    """A table's layout as a matrix, whether it `fits` that, and the rows below any header."""

    layout: TableLayout
    fits: bool
    first: list[str]
    body: list[list[str]]

    @property
    def numbered(self) -> bool:
        """Whether the header holds numbers, and so may be a row of data."""
        return self.layout.header is not None and numbers_in(self.first) > 0


def _shape(rows: list[Row], table: CellTable) -> _Shape:
    layout, fits = _matrix_layout(rows, table)
    body = [trimmed(cells) for line, cells in rows if line >= layout.first_line]
    return _Shape(layout, fits, trimmed(rows[0][1]), body)


def exported_matrix(rows: list[Row], _: CellTable) -> TableLayout | None:
    """Find a matrix with its algebra in the corner."""
    line, first = rows[0]
    if not is_own_header(first):
        return None
    return TableLayout("matrix", line + 1, 0, rows[0], True, own_algebra(first[0]), True)


def exported_arcs(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Find a list of arcs with its algebra above the weights."""
    return named_ends(rows, table) if any(map(own_algebra, rows[0][1][:200])) else None


def named_ends(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Find a list of arcs whose header names their ends."""
    (line, first), body = rows[0], [cells for _, cells in rows[1:]]
    forced = table.chosen == "arcs" and not numbers_in(first) and end_columns(first[:200])
    if not (forced or names_ends(rows, spaced=table.spaced)):
        return None
    algebra = next(filter(None, map(own_algebra, first)), None)
    longer = body and all(len(cells) == len(first) + 1 and cells[-1] for cells in body)
    index = [cells[0] for cells in body]
    # A frame that was filtered or sorted is printed with the numbers that its rows had.
    printed = table.spaced and len(set(index)) == len(index) and all(map(str.isdigit, index))
    if longer and (merely_count(index) or printed):
        table.notes.append("The header is one cell short, so the first column numbers the rows.")
        first = ["", *first]
    return TableLayout("arcs", line + 1, 0, (line, first), algebra=algebra, supported=True)


def arcs_from_the_left(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Find a list with the columns from, to and weight, which no header names."""
    layout = _arc_layout(rows, table)
    body = [trimmed(cells) for line, cells in rows if line >= layout.first_line]
    if table.chosen == "arcs":
        return layout
    if max(map(len, body), default=0) > 3:
        return None
    if (shape := _shape(rows, table.fork())).fits:
        if "arcs" not in _readings(shape):
            return None
        if not all(map(_only_last_has_unit, shape.body)):
            doubt = "Read as a list of arcs. If the first row is a matrix's header, use "
            table.doubt(doubt, AS_MATRIX, "; if not, ", AS_ARCS, ".")
        return layout
    if not _could_be_arcs(body):
        return None
    table.notes.append(
        "The table is not a square matrix, so it is read as a list of arcs: from, to, weight."
    )
    few = len(body) <= 4 and not any(is_text(row[0]) for row in body)
    if few or all(is_text(row[0]) and not any(map(is_text, row[1:])) for row in body):
        doubt = "These rows of numbers may be a matrix with one too many or too few. "
        table.doubt(doubt, "If they are arcs, use ", AS_ARCS, ".")
    return layout


def plain_matrix(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Find a matrix with names above it, beside it, on both sides or on neither."""
    shape = _shape(rows, table)
    layout = shape.layout
    if table.chosen is None and not (shape.fits and "matrix" in _readings(shape)):
        return None
    if layout.header is not None and layout.row_names:
        named = loose_names(layout.header[1][1:]) & loose_names([row[0] for _, row in rows[1:]])
        layout = replace(layout, supported=shape.fits and len(named) > 1)
        return _without_remarks(layout, layout.header or rows[0], rows[1:], table)
    if table.chosen is None and not layout.row_names and (doubt := _other_reading(shape, table)):
        table.doubt(doubt, "If they are, use ", AS_ARCS, "; if not, ", AS_MATRIX, ".")
    return layout


def misfit(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Lay out a table that is plainly neither kind, so that reading it tells what is wrong."""
    if table.chosen or _shape(rows, table.fork()).fits or arcs_from_the_left(rows, table.fork()):
        return None
    start = _arc_layout(rows, table.fork()).first_line
    body = [trimmed(cells) for line, cells in rows if line >= start]
    if len(rows[0][1]) > 3 and all(len(row) > 1 and is_name(row[1]) for row in body or [[]]):
        return TableLayout("neither", rows[0][0])
    table.chosen = "matrix"
    return plain_matrix(rows, table)


def _readings(shape: _Shape) -> tuple[TableKind, ...]:
    """Tell what a table with the shape of a matrix may be."""
    layout, _, first, body = shape
    if layout.row_names or not _could_be_arcs(body):
        return ("matrix",)
    if all(map(_only_last_has_unit, body)):
        return ("arcs",)
    if not shape.numbered:
        return ("arcs",) if layout.header and _ends_then_weight(first, body) else ("matrix",)
    listed = [first, *body]
    floats = all("." in cell for cells in body for cell in cells)
    if floats or len({tuple(cells[:2]) for cells in listed}) < len(listed):
        return ("matrix",)
    ends = sorted({cell for cells in listed for cell in cells[:2]}, key=lambda c: (len(c), c))
    # Nodes that are numbered without a gap are no chance.
    return ("arcs",) if merely_count(ends) and len(ends) <= len(listed) + 1 else ("arcs", "matrix")


def _other_reading(shape: _Shape, table: CellTable) -> str | None:
    """Say why a matrix with no row names may be a list of arcs, if it may."""
    layout, _, first, body = shape
    if layout.header is not None:
        table.notes.append(f"The first row, “{', '.join(first)[:60]}”, names the nodes.")
    if shape.numbered and _could_be_arcs(body):
        return "The first row was read as a matrix's header, but all the rows could be arcs. "
    indexed = len(body) == 4 and layout.header is None and merely_count([row[0] for row in body])
    rest = [row[1:] for row in body] if indexed else body
    if may_list_arcs(rest):
        return "A square table of numbers is read as a matrix, but its rows could be arcs. "
    return None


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


def may_list_arcs(body: list[list[str]]) -> bool:
    """Tell whether a square of numbers makes sense as arcs too: one that suggests them, one with
    a way there and back, or one whose nodes each come twice."""
    if (
        len(body) < 3
        or not _could_be_arcs(body)
        or any(len(row) != 3 or row[2] == "0" for row in body)
    ):
        return False
    pairs, ends = {(row[0], row[1]) for row in body}, [end for row in body for end in row[:2]]
    nodes = {whole_number(end) or 0 for end in ends}
    # A symmetric matrix, or one of a few small numbers, has a way back by chance.
    unlike = body[2][:2] != [body[0][2], body[1][2]] and any(row[2] not in ends for row in body)
    back = (
        any(i != j and (j, i) in pairs for i, j in pairs) and max(nodes) - min(nodes) < 3 and unlike
    )
    triangle = all(i != j and ends.count(i) == ends.count(j) == 2 for i, j in pairs)
    return len(pairs) == len(body) and (back or triangle or suggests_arcs(body))


def _arc_layout(rows: list[Row], table: CellTable) -> TableLayout:
    """Lay out arcs from the left. A first row that shares no name with the rest may be a header."""
    line, first = rows[0]
    ends = [cell for _, cells in rows[1:] for cell in cells[:2]]
    if len(rows) == 1 or loose_names(first[:2]) & loose_names(ends):
        return TableLayout("arcs", line)
    shown, words = ", ".join(trimmed(first))[:60], not numbers_in(first)
    weighted = len(first) > 2 and bool(first[2]) and not may_be_weight(first[2])
    if words and (weighted or not any(map(is_text, ends))):
        table.notes.append(f"The first row, “{shown}”, is a header.")
        if loose_name(first[0]) in ("between", "zwischen", "entre"):
            start = f"“{first[0]}” suggests both ways, but each row is one arc. For both, use "
            table.doubt(start, Remedy("mirror", "equal"), ".")
        return TableLayout("arcs", line + 1, 0, rows[0])
    if not table.bounded and (words or (table.spaced and all(map(is_name, first[:2])))):
        doubt = f"The first row, “{shown}”, was read as an arc, but may be a heading. "
        table.doubt(doubt, "Choose the rows of arcs with ", CELLS, ".")
    return TableLayout("arcs", line)


def _matrix_layout(rows: list[Row], table: CellTable) -> tuple[TableLayout, bool]:
    """Lay a table out as a matrix, and tell whether it has the shape of one."""
    (line, first), body = rows[0], [cells for _, cells in rows[1:]]
    top, width = trimmed(first), max(len(trimmed(cells)) for _, cells in rows)
    # Names inside the table, where a matrix has numbers, are the targets of arcs.
    numeric = sum(is_name(cell) for cells in body for cell in cells[1:2]) * 2 <= len(body)
    if len(body) == len(top) == width and numbers_columns(top):
        # Only the row count tells the header that pandas writes from a first row of weights.
        return TableLayout("matrix", line + 1, 0, rows[0]), numeric
    if body and _heads_columns(top, body, table):
        layout, fits = _headed_matrix(rows[0], body, width)
        return layout, fits and numeric
    if sum(is_name(cells[0]) for _, cells in rows) * 2 > len(rows):
        fits = numeric and len(rows) == width - 1 and not any(map(is_name, top[1:2]))
        return TableLayout("matrix", line, row_names=True), fits
    names = sum(is_name(cell) for _, cells in rows for cell in cells[:2])
    return TableLayout("matrix", line), names < 2 and len(rows) in (width, len(first))


def _headed_matrix(header: Row, body: list[list[str]], width: int) -> tuple[TableLayout, bool]:
    (line, first), top, beside = header, trimmed(header[1]), [cells[0] for cells in body]
    if _lacks_corner(first, body) and (width > len(top) or loose_names(top) & loose_names(beside)):
        return TableLayout("matrix", line + 1, 0, (line, ["", *first]), True), True
    cornered = not top[0] or bool(loose_names(top[1:]) & loose_names(beside))
    square = len(body) == len(top) - 1
    counter = square and len(body) > 3 and merely_count(beside)
    if cornered or counter or sum(map(is_name, beside)) * 2 > len(beside):
        return TableLayout("matrix", line + 1, 0, header, True), cornered or square
    return TableLayout("matrix", line + 1, 0, header), len(body) == len(top)


def _lacks_corner(first: list[str], body: list[list[str]]) -> bool:
    """Tell whether a header is one cell short, with nothing above the names of the rows."""
    filled = len(trimmed(first))
    short = first[0] != "" and all(len(cells) == len(first) + 1 for cells in body)
    return short and (filled == len(first) or all(cells[filled] for cells in body))


def _heads_columns(top: list[str], body: list[list[str]], table: CellTable) -> bool:
    """Tell whether the first row holds names, which may be numbers, rather than weights."""
    beside = [cells[0] for cells in body]
    if sum(map(is_name, top[1:200])) > numbers_in(top[1:]) or (len(top) == 1 and is_name(top[0])):
        return True
    if len(set(top)) < len(top) or len(set(beside)) < len(beside) or not all(top[1:] + beside):
        return False
    if all(len(cells) == len(top) + 1 for cells in body) and set(beside) <= set(top):
        return len(body) == len(top) or len(body) > 3
    if len(beside) > 1 and set(beside) == set(top[1:]) and not any(map(is_numeric, beside)):
        return True  # Dates, times of day or prices are names where they stand on both sides.
    return (not top[0] or is_text(top[0])) and _numbers_head_columns(top, body, table)


def _numbers_head_columns(top: list[str], body: list[list[str]], table: CellTable) -> bool:
    """Judge a first row that is mostly distinct numbers, after a corner that is no number."""
    beside = [cells[0] for cells in body]
    repeated = set(beside) <= set(top[1:])
    if repeated and any(map(is_name, top[1:])):
        return True
    if any(whole_number(cell) is None and not is_name(cell) for cell in top[1:]):
        return False
    if all(map(is_name, beside)):
        return not top[0] or (merely_count(top[1:]) and len(body) == len(top) - 1 > 2)
    return repeated if top[0] else _numbers_are_names(top, body, table)


def _numbers_are_names(top: list[str], body: list[list[str]], table: CellTable) -> bool:
    """With an empty corner and only numbers, the first row and column may still be weights."""
    beside = [cells[0] for cells in body]
    gaps = any(not all(cells[: len(top)]) for cells in body)
    if not set(beside) <= set(top[1:]):
        if not gaps and set(beside) & set(top[1:]):
            table.doubt(
                "The first row and column differ, so they are read as weights. "
                "If they are names, make them agree; if not, put “.” in the empty corner."
            )
        return False
    with_units = any(split_quantity(cell) for cells in body for cell in cells[1:200])
    if with_units or (merely_count(top[1:]) and not gaps):
        return True
    diagonal = [cells[row] for row, cells in enumerate(body, 1) if row < len(cells)]
    names = not gaps or (merely_count(top[1:]) and (any(diagonal) or len(top) > 3))
    table.doubt(
        f"The numbers in the first row and column are read as {'names' if names else 'weights'}. "
        f"If they are not, put {'“.”' if names else 'a word'} in the empty corner."
    )
    return names

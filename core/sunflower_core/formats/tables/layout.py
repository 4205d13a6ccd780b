"""Deciding from a table's first rows where it starts, and whether it is a matrix or arcs."""

from dataclasses import replace

from sunflower_core.errors import InputError
from sunflower_core.formats.options import TableKind
from sunflower_core.formats.tables.cell_kinds import is_name, is_text, loose_names, numbers_in
from sunflower_core.formats.tables.headings import (
    end_columns,
    merely_count,
    own_algebra,
    whole_number,
)
from sunflower_core.formats.tables.table import Layout, Row, Table, trimmed
from sunflower_core.formats.tables.titles import is_own_header, names_ends, skip_titles

HEAD_ROWS = 60


def find_layout(head: list[Row], table: Table, read_as: TableKind | None) -> Layout:
    """`head` holds the first rows that are not blank. Notes on guesses go to `table`."""
    start = skip_titles(head, table)
    margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in head[start:])
    rows = [(line, cells[margin:]) for line, cells in head[start:]]
    layout = _decide(rows, table, read_as)
    if layout.kind == "matrix" and layout.header is None and not layout.row_names:
        # In a bare matrix, an empty first row or column may be a node.
        return Layout("matrix", head[start][0] if start else 0)
    if layout.kind == "matrix" and layout.header is not None and layout.row_names:
        layout = _without_remarks(layout, layout.header, rows[1:], table)
    return replace(layout, margin=margin)


def _without_remarks(layout: Layout, header: Row, body: list[Row], table: Table) -> Layout:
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


def _decide(rows: list[Row], table: Table, read_as: TableKind | None) -> Layout:
    line, first = rows[0]
    if is_own_header(first) and read_as != "arcs":
        return Layout("matrix", line + 1, 0, rows[0], True, own_algebra(first[0]))
    if read_as == "arcs" or (read_as is None and names_ends(rows)):
        return _arc_layout(rows, table)
    matrix, fits = _matrix_layout(rows, table)
    if read_as == "matrix":
        return matrix
    body = [trimmed(cells) for number, cells in rows if number >= matrix.first_line]
    if fits and matrix.header is not None and not matrix.row_names:
        if numbers_in(first):
            distinct = len({tuple(cells[:2]) for _, cells in rows}) == len(rows)
            if distinct and _could_be_arcs(body):
                table.guess(
                    "Read as a list of arcs. If the first row numbers the columns of a matrix, "
                    "use --as matrix."
                )
                return Layout("arcs", line)
            table.guess("The first row, 0, 1, …, is read as the names of the columns.")
        elif table.marks.separator == " " and max(map(len, first)) > 2:
            table.guess(f"The first line, “{' '.join(first)[:60]}”, is read as the nodes' names.")
    if fits and not matrix.row_names and _could_be_arcs(body) and _suggests_arcs(body):
        table.guess("A square table of numbers is read as a matrix; --as arcs reads it as arcs.")
    if fits:
        return matrix
    arcs = _arc_layout(rows, replace(table, notes=[]))
    body = [trimmed(cells) for number, cells in rows if number >= arcs.first_line]
    if not _could_be_arcs(body):
        if len(first) > 3 and all(len(row) > 1 and is_name(row[1]) for row in body or [[]]):
            raise InputError(
                f"{table.place(line, None)}: the table is neither a matrix of numbers nor two or "
                "three columns of arcs; name them Source, Target and Weight, or use --as arcs"
            )
        return matrix
    note = "The table is not a square matrix, so it is read as a list of arcs: from, to, weight."
    table.notes.append(note)
    # A few rows of bare numbers may be a matrix with a row too many or too few.
    table.guessed |= len(body) <= 4 and not any(is_text(row[0]) for row in body)
    # So may rows of numbers with a name in front.
    table.guessed |= all(is_text(row[0]) and not any(map(is_text, row[1:])) for row in body)
    return _arc_layout(rows, table)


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


def _suggests_arcs(body: list[list[str]]) -> bool:
    """Whether a square of numbers also makes a natural list of arcs, such as a triangle."""
    if any(len(row) != 3 for row in body) or len({tuple(row[:2]) for row in body}) < len(body):
        return False
    sources, targets = ({row[end] for row in body} for end in (0, 1))
    numbered = merely_count(sorted(sources | targets))
    no_loops = all(row[0] != row[1] for row in body)
    return numbered and no_loops and all(row[2] != "0" for row in body)


def _arc_layout(rows: list[Row], table: Table) -> Layout:
    line, first = rows[0]
    body = [cells for _, cells in rows[1:]]
    if end_columns(first[:200]) is not None:
        algebra = next(filter(None, map(own_algebra, first)), None)
        longer = body and all(len(cells) == len(first) + 1 and cells[-1] for cells in body)
        if longer and merely_count([cells[0] for cells in body]):
            table.guess("The header is one cell short, so the first column numbers the rows.")
            first = ["", *first]
        return Layout("arcs", line + 1, 0, (line, first), algebra=algebra)
    ends = [cell for cells in body for cell in cells[:2]]
    strangers = body and not loose_names(first[:2]) & loose_names(ends)
    if strangers and not numbers_in(first):
        weighted = len(first) > 2 and is_name(first[2])
        if weighted or not any(map(is_text, ends)):
            table.notes.append(f"The first row, “{', '.join(trimmed(first))[:60]}”, is a header.")
            return Layout("arcs", line + 1, 0, rows[0])
        table.guess(
            f"The first row, “{', '.join(trimmed(first))[:60]}”, was read as an arc. "
            "If it is a header, name its columns Source and Target."
        )
    elif table.marks.separator == " " and strangers and all(map(is_name, first[:2])):
        table.guess(
            f"The first line, “{' '.join(first)[:60]}”, was read as an arc. "
            "If it is a title, start it with #."
        )
    return Layout("arcs", line)


def _matrix_layout(rows: list[Row], table: Table) -> tuple[Layout, bool]:
    """The table's layout as a matrix, and whether it has the shape of one."""
    (line, first), body = rows[0], [cells for _, cells in rows[1:]]
    top, beside = trimmed(first), [cells[0] for cells in body]
    width = max(len(trimmed(cells)) for _, cells in rows)
    # Names inside the table, where a matrix has numbers, are the targets of arcs.
    numeric = sum(is_name(cell) for cells in body for cell in cells[1:2]) * 2 <= len(body)
    if len(body) == len(top) == width > 1 and top == [str(number) for number in range(width)]:
        # Only the row count tells the header that pandas writes from a first row of weights.
        return Layout("matrix", line + 1, 0, rows[0]), numeric
    if body and _heads_columns(top, body, table):
        short = top[0] != "" and all(len(cells) == len(first) + 1 for cells in body)
        short = short and (len(top) == len(first) or all(cells[len(top)] for cells in body))
        if short and (width > len(top) or loose_names(top) & loose_names(beside)):
            return Layout("matrix", line + 1, 0, (line, ["", *first]), True), numeric
        shared = bool(loose_names(top[1:]) & loose_names(beside))
        counter = merely_count(beside) and len(body) == len(top) - 1 > 3
        if not top[0] or shared or counter or sum(map(is_name, beside)) * 2 > len(beside):
            fits = shared or not top[0] or len(body) == len(top) - 1
            return Layout("matrix", line + 1, 0, rows[0], True), numeric and fits
        return Layout("matrix", line + 1, 0, rows[0]), numeric and len(body) == len(top)
    if sum(is_name(cells[0]) for _, cells in rows) * 2 > len(rows):
        fits = numeric and len(rows) == width - 1 and not any(map(is_name, top[1:2]))
        return Layout("matrix", line, row_names=True), fits
    names = sum(is_name(cell) for _, cells in rows for cell in cells[:2])
    return Layout("matrix", line), names < 2 and len(rows) in (width, len(first))


def _heads_columns(top: list[str], body: list[list[str]], table: Table) -> bool:
    """Whether the first row holds names, which may be numbers, rather than weights."""
    beside = [cells[0] for cells in body]
    if sum(map(is_name, top[1:200])) > numbers_in(top[1:]) or (len(top) == 1 and is_name(top[0])):
        return True
    if len(set(top)) < len(top) or len(set(beside)) < len(beside) or not all(top[1:] + beside):
        return False
    if all(len(cells) == len(top) + 1 for cells in body) and set(beside) <= set(top):
        return len(body) == len(top) or len(body) > 3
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


def _numbers_are_names(top: list[str], body: list[list[str]], table: Table) -> bool:
    """With an empty corner and only numbers, the first row and column may still be weights."""
    beside = [cells[0] for cells in body]
    gaps = any(not all(cells[: len(top)]) for cells in body)
    if not set(beside) <= set(top[1:]):
        if not gaps and set(beside) & set(top[1:]):
            table.guess("The first row and column differ, so they are read as weights, not names.")
        return False
    if merely_count(top[1:]) and not gaps:
        return True
    diagonal = [cells[row] for row, cells in enumerate(body, 1) if row < len(cells)]
    names = not gaps or (merely_count(top[1:]) and (any(diagonal) or len(top) > 3))
    table.guess(
        f"The numbers in the first row and column are read as {'names' if names else 'weights'}. "
        f"If they are not, put {'“.”' if names else 'a word'} in the empty corner."
    )
    return names

"""Matrices with something odd at an edge: names last, results beside them, or rows cut short."""

import re

from sunflower_core.formats.names import clean_name, loose_name
from sunflower_core.formats.options import listing
from sunflower_core.formats.tables.cell_kinds import is_name, loose_names
from sunflower_core.formats.tables.comparisons import compares
from sunflower_core.formats.tables.table import (
    CELLS,
    HEAD_ROWS,
    TOTALS,
    CellTable,
    Row,
    TableLayout,
    trimmed,
)
from sunflower_core.formats.tables.titles import names_ends

_RESULT = re.compile(
    r"weight|priorit|eigen|lambda|λ|consisten|normali[sz]|geo\w*mean|gewicht"
    r"|^(?:row|col|column)?(?:sum|total|mean|average|avg|product|rank|ranking|score)s?$"
    r"|^(?:[cr]i|cr|gm|ev|pv|w|%|lmax|nthroot|randomindex)$"
)


def names_last(rows: list[Row], table: CellTable) -> TableLayout | None:
    """A matrix whose row names follow its entries."""
    (line, first), body = rows[0], [trimmed(cells) for _, cells in rows[1:]]
    size = len(body[0]) - 1 if body else 0
    if size < 2 or any(len(cells) != size + 1 or any(map(is_name, cells[:-1])) for cells in body):
        return None
    beside, top = [cells[-1] for cells in body], trimmed(first)
    numbered = len(top) == size + 1 and is_name(top[-1]) and set(beside) == set(top[:size])
    if not (numbered or all(map(is_name, beside))) or len(set(beside)) < len(beside):
        return None
    if len(top) - size in (0, 1) and loose_names(beside) <= loose_names(top[:size]):
        table.notes.append("The rows are named in the last column.")
        header = line, ["", *top[:size]]
        return TableLayout("matrix", line + 1, 0, header, True, supported=True, names_last=True)
    if len(rows) == size == len(top) - 1 and is_name(top[-1]) and not any(map(is_name, top[:-1])):
        table.notes.append("The rows are named in the last column.")
        return TableLayout("matrix", line, row_names=True, names_last=True)
    return None


def staircase(rows: list[Row], table: CellTable) -> TableLayout | None:
    """A lower triangle whose rows stop at the diagonal, or short of it as R prints a `dist`."""
    (line, first), body = rows[0], [trimmed(cells) for _, cells in rows[1:]]
    if len(body) < 2 or len(body[0]) > 2:
        return None
    if any(len(cells) != len(body[0]) + row for row, cells in enumerate(body)):
        return None
    if not table.spaced and len(rows[1][1]) >= len(trimmed(first)):
        return None  # Its blank cells are all there, so it is a matrix like any other.
    beside, top = [cells[0] for cells in body], trimmed(first)
    for above in top, top[1:]:
        seen = len(beside) if len(rows) >= HEAD_ROWS else len(above)
        shifted = len(body[0]) == 2 and above[1 : seen + 1] == beside[: len(above) - 1]
        if above[:seen] == beside or (shifted and seen == len(beside) and above[0] not in beside):
            header = line, ["", *above]
            return TableLayout("matrix", line + 1, 0, header, True, supported=True, triangular=True)
    return None


def comparison_named_twice(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Find a comparison matrix whose columns have other names than its rows, such as their codes.

    Its ones and reciprocals show that both are in one order.
    """
    (line, first), body = rows[0], [cells for _, cells in rows[1:]]
    if len(rows) >= HEAD_ROWS:
        return None
    beside, entries = [cells[0] for cells in body], [cells[1:] for cells in body]
    size = 0
    while size < min(len(body), len(first) - 1) and compares(entries[: max(size + 1, 3)]):
        size += 1
    pairs = zip(beside[:size], first[1:], strict=False)
    odd = {row: column for row, column in pairs if loose_names([row]) != loose_names([column])}
    names = [*odd, *odd.values()]
    elsewhere = loose_names(names) & loose_names(beside) & loose_names(first[1:])
    if size < 3 or not odd or elsewhere or not all(map(is_name, names)):
        return None
    if _RESULT.search(loose_name(beside[size - 1])) and _RESULT.search(loose_name(first[size])):
        return None
    row, column = next(iter(odd.items()))
    table.notes.append(f"The columns match the rows by position: “{column}” is “{row}”.")
    header = line, ["", *beside[:size], *first[size + 1 :]]
    whole = TableLayout("matrix", line + 1, 0, header, True, supported=True)
    return without_results([header, *rows[1:]], table) or whole


def without_results(rows: list[Row], table: CellTable) -> TableLayout | None:
    """Find a matrix beside the results that were worked out from it, such as weights and CR.

    They are known by their names, or because the rest is a comparison matrix.
    """
    (line, first), body = rows[0], rows[1:]
    if len(rows) >= HEAD_ROWS or names_ends(rows, spaced=table.spaced):
        return None
    if table.spaced and body and first[0] and len(body[0][1]) == len(first) + 1:
        first = ["", *first]
    above = [loose_name(clean_name(cell)) for cell in first[1:]]
    beside = [loose_name(clean_name(cells[0])) for _, cells in body]
    if not (size := _size_before_results(body, above, beside)):
        return None
    width = max(len(trimmed(cells)) for _, cells in rows) - 1
    columns = [
        "".join(first[column : column + 1]) or f"column {column + 1}"
        for column in range(size + 1, width + 1)
        if any(any(cells[column : column + 1]) for _, cells in rows[: size + 1])
    ]
    below = [next(filter(None, cells)) for _, cells in body[size:]]
    # Totals on both sides may also be a node, which only their sums can tell.
    both_sides = bool(set(above[size:]) & set(beside[size:]))
    if not _leave_out(columns, below, table, _compares(body, above, size), both_sides):
        return None
    header, last_line = (line, first[: size + 1]), body[size - 1][0]
    return TableLayout(
        "matrix", line + 1, 0, header, True, supported=True, last_line=last_line, remarks=width
    )


def _size_before_results(body: list[Row], above: list[str], beside: list[str]) -> int:
    """Count the first rows and columns that share their names, or give 0 for no matrix."""
    shared = set(above) & set(beside) - {""}
    size = next((row for row, name in enumerate(beside) if name not in shared), len(beside))
    while size > 2 and _RESULT.search(beside[size - 1]) and not _compares(body, above, size):
        if not _compares(body, above, size - 1):
            break
        size -= 1  # Such as a sum of the rows beside a sum of the columns.
    core = set(beside[:size])
    whole = len(core) == size > 1 and set(above[:size]) == core
    return size if whole and not core & {*above[size:], *beside[size:]} else 0


def _leave_out(
    columns: list[str], below: list[str], table: CellTable, compared: bool, both_sides: bool
) -> bool:
    """Note these columns and rows as results, unless they may as well be nodes."""
    named = [re.sub(r"[:=][\d,%]*$", "", loose_name(name)) for name in columns + below]
    recognised = all(map(_RESULT.search, named))
    # Beside any other matrix, “w” or “RI” is as likely a node that no arc leaves.
    if not named or not (compared or (recognised and not both_sides and min(map(len, named)) > 2)):
        return False
    for kind, names in ("Beside", columns), ("Below", below):
        if names:
            table.notes.append(f"{kind} the matrix, results are left out: {listing(names, 6)}.")
    unknown = [n for n, key in zip(columns + below, named, strict=True) if not _RESULT.search(key)]
    if not table.bounded and (unknown if compared else not TOTALS.issuperset(named)):
        doubt = f"“{(unknown or columns + below)[0][:40]}” was left out as a result, but may be a "
        table.doubt(doubt, "node. Choose the matrix with ", CELLS, ".")
    return True


def comparison_named_once(rows: list[Row], table: CellTable) -> TableLayout | None:
    """A comparison matrix with names only above it or only beside it, and results after it."""
    line, first = rows[0]
    if len(rows) >= HEAD_ROWS or not is_name(first[0]) or names_ends(rows, spaced=table.spaced):
        return None
    beside = first[1:2] == ["1"]
    body = rows if beside else rows[1:]
    entries = [trimmed(cells[beside:]) for _, cells in body]
    size = next((n for n in range(len(body), 2, -1) if compares(entries[:n])), 0)
    names = [cells[0] for _, cells in body] if beside else trimmed(first)
    width = max(map(len, entries), default=0)
    if not size or len(body) == width == size or not all(map(is_name, names[:size])):
        return None
    results = [name for name in names[size:] if name]
    named = bool(results) and all(_RESULT.search(loose_name(name)) for name in results)
    if len(names) < size or (not named and len(body) == max(width, len(names))):
        return None  # It is square, so only its first nodes compare so well.
    if not named and (results if beside else results and len(body) > size):
        return None
    which = f": {listing(results, 6)}" if results else ""
    table.notes.append(f"What follows the {size}×{size} comparison matrix is left out{which}.")
    header, last = None if beside else (line, names[:size]), body[size - 1][0]
    return TableLayout(
        "matrix",
        body[0][0],
        header=header,
        row_names=beside,
        supported=True,
        last_line=last,
        remarks=width - size,
        size=size,
    )


def _compares(body: list[Row], above: list[str], size: int) -> bool:
    """Whether the first rows, put in the order of the columns, are a comparison matrix."""
    named = {loose_name(clean_name(cells[0])): cells[1:] for _, cells in body[:size]}
    return compares([named.get(name, []) for name in above[:size]])

"""Every layout that a table's first rows allow, likeliest first."""

from collections.abc import Iterator
from dataclasses import replace

from sunflower_core.formats.options import TableKind
from sunflower_core.formats.tables.cell_kinds import Label, is_name, is_text, numbers_in
from sunflower_core.formats.tables.counts import count_lines, suits_arcs
from sunflower_core.formats.tables.layout import may_list_arcs, misfit, suggests_arcs
from sunflower_core.formats.tables.rules import RULES
from sunflower_core.formats.tables.table import (
    AS_ARCS,
    AS_MATRIX,
    Candidate,
    CellTable,
    Row,
    TableLayout,
    column_of,
    trimmed,
)
from sunflower_core.formats.tables.titles import skip_titles
from sunflower_core.formats.units import split_quantity
from sunflower_core.model.weights import is_numeric


def candidates(head: list[Row], table: CellTable) -> list[Candidate]:
    """`head` holds the first rows that are not blank."""
    head = _with_stack_titled(head)
    labelled, likely = _named_by_quantities(head, table.fork())
    found = _below_titles(head, table)
    return labelled + found if likely else found + labelled


def _with_stack_titled(head: list[Row]) -> list[Row]:
    """pandas heads a stacked matrix with `,,0`, or with `level_0,level_1,0`."""
    line, first = head[0]
    listed = len(head) > 4 or any(is_name(cells[0]) for _, cells in head[1:])
    if first[-3:] == ["level_0", "level_1", "0"] or (first == ["", "", "0"] and listed):
        return [(line, [*first[:-3], "Source", "Target", "Weight"]), *head[1:]]
    return head


def _named_by_quantities(head: list[Row], table: CellTable) -> tuple[list[Candidate], bool]:
    """The layouts in which `1h`, `3m` or `8:30` are names, and whether those are the likelier.

    They may be names where no weight has a unit, and are likely so beside bare numbers, or if
    fewer lines must then be skipped.
    """
    seen = {cell for _, cells in head for cell in cells[:200]}
    amounts = {cell for cell in seen if not is_text(cell) and split_quantity(cell)}
    if not amounts:
        return [], False
    titles = skip_titles(head, table.fork())
    head = [(line, [Label(c) if c in amounts else c for c in cells]) for line, cells in head]
    start = skip_titles(head, table.fork())
    rows = [cells for _, cells in _without_margin(head[start:])[1]]
    if any(cell in amounts for cells in rows[1:] for cell in cells[2:200]):
        return [], False
    found = [each for each in _below_titles(head, table) if _labels_fit(each.layout, rows)]
    numbers = (cell for cells in rows[1:] for cell in cells[1:200] if is_numeric(cell))
    return found, start < titles or any(cell.strip("0.-") for cell in numbers)


def _labels_fit(layout: TableLayout, rows: list[list[str]]) -> bool:
    """Whether each label stands where a name does, among others like it."""

    def has_label(cells: list[str]) -> bool:
        return any(isinstance(cell, Label) for cell in cells)

    body = rows[layout.header is not None :]
    if layout.kind != "arcs":
        return not any(has_label(cells[layout.row_names :]) for cells in body)
    if any(has_label(cells[2:]) for cells in body):
        return False
    sources, targets = column_of(body, 0), column_of(body, 1)
    if (set(sources) & set(targets)) - {"0", ".", "-"} or layout.supported:
        return True
    # In “A,5km,3” the 5km is a weight beside one that lacks its unit.
    alike = not has_label(targets) or all(name[0].isdigit() for name in sources[:1] + targets[:1])
    return alike and not numbers_in(sources + targets)


def _without_margin(head: list[Row]) -> tuple[int, list[Row]]:
    margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in head)
    return margin, [(line, cells[margin:]) for line, cells in head]


def _below_titles(head: list[Row], table: CellTable) -> list[Candidate]:
    start = skip_titles(head, table)
    plain = _layouts(head[start:], table, from_top=start == 0)
    counted = list(_below_counts(head[start:], table, plain[0].layout))
    if not counted or _counts_may_be_data(head[start:], plain[0].layout):
        return plain + counted
    return counted + plain


def _layouts(head: list[Row], table: CellTable, *, from_top: bool = False) -> list[Candidate]:
    """Try the rules in turn. The last candidate may be one that only tells what is wrong."""
    margin, rows = _without_margin(head)
    found = []
    for rule in RULES:
        if table.chosen in (None, rule.kind) and (layout := rule.find(rows, fork := table.fork())):
            found.append(Candidate(layout, fork))
            if layout.supported:
                found = found[-1:]
                break
    else:
        if layout := misfit(rows, fork := table.fork()):
            found.append(Candidate(layout, fork))
    return [replace(each, layout=_placed(each.layout, margin, from_top)) for each in found]


def _placed(layout: TableLayout, margin: int, from_top: bool) -> TableLayout:
    if layout.kind == "matrix" and layout.header is None and not layout.row_names:
        # In a bare matrix, an empty first row or column may be a node.
        return replace(layout, first_line=0 if from_top else layout.first_line)
    return replace(layout, margin=margin)


def _below_counts(head: list[Row], table: CellTable, plain: TableLayout) -> Iterator[Candidate]:
    """The layouts of what follows the numbers of nodes and arcs that many programs expect first."""
    taken = count_lines(head)
    if not taken or plain.supported:
        return
    counts, rest = [cell for _, cells in head[:taken] for cell in cells if cell], head[taken:]
    body = [trimmed(cells) for _, cells in rest]
    kinds = _counted_kinds(counts, body)
    either = len(kinds) > 1 and table.chosen is None and may_list_arcs(body)
    if either and len(counts) > 1 and suggests_arcs(body):
        nodes = {cell for cells in body for cell in cells[:2]}
        kinds = ["arcs" if len(nodes) <= int(counts[0]) else "matrix"]
    for kind in kinds:
        if table.chosen in (None, kind):
            found = _layouts(rest, replace(table, chosen=kind))[0]
            if either:
                doubt = "The three rows could be a matrix or a list of arcs. Say which with "
                found.table.doubt(doubt, AS_MATRIX, " or ", AS_ARCS, ".")
            layout = replace(found.layout, counts=(head[0][0], counts), supported=False)
            yield Candidate(layout, found.table)


def _counted_kinds(counts: list[str], body: list[list[str]]) -> list[TableKind]:
    size, kinds = int(counts[0]), list[TableKind]()
    last = body[min(size, len(body)) - 1]  # Results may follow a matrix.
    if len(set(counts)) == 1 and len(counts) < 3 and len(last) - size in (0, 1):
        kinds.append("matrix")
    if suits_arcs(counts, body):
        return ["arcs"] if len(body) != size and numbers_in(body[0]) else [*kinds, "arcs"]
    return kinds


def _counts_may_be_data(head: list[Row], plain: TableLayout) -> bool:
    first, body = trimmed(head[0][1]), [trimmed(cells) for _, cells in head[1:]]
    width = max(map(len, body))
    if plain.kind == "matrix":
        return plain.header is not None or len(head) == width == len(head[0][1])
    nodes = {cell for cells in body for cell in cells[:2]}
    return len(first) == width == 2 and first[0] != first[1] and set(first) <= nodes

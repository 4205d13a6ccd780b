"""Every layout that a table's first rows allow, likeliest first."""

from collections.abc import Iterator
from dataclasses import replace

from sunflower_core.formats.options import TableKind
from sunflower_core.formats.tables.cell_kinds import numbers_in
from sunflower_core.formats.tables.counts import count_lines, suits_arcs
from sunflower_core.formats.tables.currency_pairs import pairs_layout
from sunflower_core.formats.tables.ends import layout_by_content
from sunflower_core.formats.tables.layout import plain_layouts, suggests_arcs
from sunflower_core.formats.tables.margins import names_last, staircase, without_results
from sunflower_core.formats.tables.table import Candidate, CellTable, Row, TableLayout, trimmed
from sunflower_core.formats.tables.titles import skip_titles
from sunflower_core.formats.units import split_quantity


def candidates(head: list[Row], table: CellTable, read_as: TableKind | None) -> list[Candidate]:
    """`head` holds the first rows that are not blank."""
    start = skip_titles(head, table)
    plain = _layouts(head[start:], table, read_as, from_top=start == 0)
    counted = list(_below_counts(head[start:], table, read_as, plain[0].layout))
    if not counted or _counts_may_be_data(head[start:], plain[0].layout):
        return plain + counted
    return counted + plain


def _layouts(
    head: list[Row], table: CellTable, read_as: TableKind | None, *, from_top: bool = False
) -> list[Candidate]:
    margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in head)
    rows = [(line, cells[margin:]) for line, cells in head]
    fitting, unfit = plain_layouts(rows, table, read_as)
    special = list(_named_by_quantities(rows, table)) if read_as != "arcs" else []
    if not any(each.layout.algebra for each in fitting):
        finders = [pairs_layout] * (read_as != "matrix")
        finders += [staircase, names_last, without_results] * (read_as != "arcs")
        finders += [layout_by_content] * (read_as != "matrix")
        for find in finders:
            if layout := find(rows, fork := table.fork()):
                special.append(Candidate(layout, fork))
    supported = [each for each in special if each.layout.supported]
    found = supported + fitting + [each for each in special if not each.layout.supported] + unfit
    return [replace(each, layout=_placed(each.layout, margin, from_top)) for each in found]


def _named_by_quantities(rows: list[Row], table: CellTable) -> Iterator[Candidate]:
    """Along the edge of a matrix of bare numbers, `1s` and `2s`, or `3m` and `6m`, are names."""
    edge = {cell for cell in rows[0][1] + [cells[0] for _, cells in rows] if split_quantity(cell)}
    if not edge or any(split_quantity(cell) for _, cells in rows[1:] for cell in cells[1:200]):
        return
    disguise = {cell: f"node {cell}" for cell in edge}
    disguised = [(line, [disguise.get(cell, cell) for cell in cells]) for line, cells in rows]
    plain = {name: cell for cell, name in disguise.items()}
    for each in plain_layouts(disguised, table, None)[0]:
        if (layout := each.layout).kind == "matrix" and len(edge) > 1:
            if layout.header is not None:
                line, titles = layout.header
                layout = replace(layout, header=(line, [plain.get(t, t) for t in titles]))
            yield Candidate(layout, table.fork())


def _placed(layout: TableLayout, margin: int, from_top: bool) -> TableLayout:
    if layout.kind == "matrix" and layout.header is None and not layout.row_names:
        # In a bare matrix, an empty first row or column may be a node.
        return replace(layout, first_line=0 if from_top else layout.first_line)
    return replace(layout, margin=margin)


def _below_counts(
    head: list[Row], table: CellTable, read_as: TableKind | None, plain: TableLayout
) -> Iterator[Candidate]:
    """The layouts of what follows the numbers of nodes and arcs that many programs expect first."""
    taken = count_lines(head)
    if not taken or plain.supported:
        return
    counts, rest = [cell for _, cells in head[:taken] for cell in cells if cell], head[taken:]
    body = [trimmed(cells) for _, cells in rest]
    kinds: list[TableKind] = []
    if len(set(counts)) == 1 and len(counts) < 3 and len(body[-1]) - int(counts[0]) in (0, 1):
        kinds.append("matrix")
    if suits_arcs(counts, body):
        kinds.append("arcs")
        if len(body) != int(counts[0]) and numbers_in(body[0]):
            kinds = ["arcs"]
    either = len(kinds) > 1 and read_as is None and suggests_arcs(body)
    if either and len(counts) > 1:
        kinds = ["arcs"]
    for kind in kinds:
        if read_as in (None, kind):
            found = _layouts(rest, table, kind)[0]
            if either:
                found.table.guess("The three rows could be a matrix or a list of arcs.")
            layout = replace(found.layout, counts=(head[0][0], counts), supported=False)
            yield Candidate(layout, found.table)


def _counts_may_be_data(head: list[Row], plain: TableLayout) -> bool:
    first, body = trimmed(head[0][1]), [trimmed(cells) for _, cells in head[1:]]
    width = max(map(len, body))
    if plain.kind == "matrix":
        return plain.header is not None or len(head) == width == len(head[0][1])
    nodes = {cell for cells in body for cell in cells[:2]}
    return len(first) == width == 2 and first[0] != first[1] and set(first) <= nodes

"""The numbers of nodes and arcs on a table's first lines."""

from dataclasses import replace

import numpy as np

from sunflower_core.errors import Doubt, InputError
from sunflower_core.formats.limits import MAX_NODES
from sunflower_core.formats.names import numbered_names
from sunflower_core.formats.options import Parsed
from sunflower_core.formats.tables.cell_kinds import is_name
from sunflower_core.formats.tables.headings import whole_number
from sunflower_core.formats.tables.table import CELLS, HEAD_ROWS, CellTable, Row, trimmed
from sunflower_core.model.entries import Entries
from sunflower_core.plurals import counted


def count_lines(head: list[Row]) -> int:
    """How many rows may hold counts: `n`, `n m`, `n n m`, or `n` above `m`."""
    first, second, *_ = [*(trimmed(cells) for _, cells in head[:2]), []]
    if not second or not _are_counts(first):
        return 0
    if len(first) == len(second) == 1 and len(head) > 2 and _are_counts(second):
        return 2
    return int(len(first) < 3 or (len(first) == 3 and first[0] == first[1]))


def _are_counts(cells: list[str]) -> bool:
    return all(cell.isascii() and cell.isdigit() and cell[0] != "0" for cell in cells) and (
        max(map(len, cells)) < 10
    )


def suits_arcs(counts: list[str], body: list[list[str]]) -> bool:
    """Whether the rows that were seen can be the arcs of a graph with these counts."""
    if len({len(cells) for cells in body}) > 1 or len(body[0]) not in (2, 3):
        return False
    ends = {cell for cells in body for cell in cells[:2]}
    if not all(is_name(cell) or whole_number(cell) is not None for cell in ends):
        return False
    if len(counts) < len(body[0]):  # The line cannot be an arc.
        return True
    size, count = int(counts[0]), int(counts[-1])
    whole = len(body) < HEAD_ROWS - 5
    fits = max(whole_number(cell) or len(ends) for cell in ends) <= size
    return fits and (count == len(body) if whole else count >= len(body))


def held_to_counts(parsed: Parsed, counts: Row, table: CellTable) -> Parsed:
    """The reading with the nodes that only the count mentions, if it agrees with the counts."""
    line, cells = counts
    numbers, entries = [int(cell) for cell in cells], parsed.entries
    found, arcs = len(entries.names), len(entries.values)
    stated = f"“{' '.join(cells)}”"
    if parsed.read_as == "matrix":
        if numbers[0] != found:
            cause = f"the size is given as {stated}, but the matrix is {found}×{found}"
            raise InputError(f"{table.place(line, None)}: {cause}")
        note = f"The first line, {stated}, gives the size of the matrix."
        return replace(parsed, entries=replace(entries, notes=(note, *entries.notes)))
    labels = [whole_number(name) for name in entries.names]
    numbered = [label for label in labels if label is not None] if None not in labels else []
    # Nodes count from 1, unless there is a 0. Other numbers are mere names.
    least = max(numbered) + (min(numbered) == 0) if numbered else found
    # A line as long as an arc's may be one.
    doubtful = len(numbers) == 3 or (len(numbers) == 2 and parsed.unweighted)
    if len(numbers) == 1:
        size = None if numbers[0] == arcs and numbers[0] != least else numbers[0]
        doubtful = size not in (None, least, found)
    elif numbers[-1] == arcs or numbers[0] == arcs:
        size = numbers[0] if numbers[-1] == arcs else numbers[-1]
    else:
        cause = f"{stated} promises {counted(numbers[-1], 'arc')}, but there are {arcs:,}"
        raise InputError(f"{table.place(line, None)}: {cause}")
    if size is not None and not found <= size <= MAX_NODES:
        cause = f"{stated} does not count the {counted(found, 'node')} and {counted(arcs, 'arc')}"
        raise InputError(f"{table.place(line, None)}: {cause} below it")
    what = "arcs" if size is None else "nodes" if len(numbers) == 1 else "nodes and arcs"
    notes = [f"At the top, {stated} counts the {what}."]
    if size is not None and size > found:
        if numbered and least <= size:
            entries = _with_all_nodes(entries, numbered, size)
        else:
            notes.append(f"No arc names {counted(size - found, 'node')}, so they are left out.")
    if doubtful:
        doubt = f"At the top, {stated} was read as a count, but may be data. Choose the arcs with "
        notes.append(Doubt(doubt, CELLS, "."))
    return replace(parsed, entries=replace(entries, notes=(*notes, *entries.notes)))


def _with_all_nodes(entries: Entries, numbers: list[int], size: int) -> Entries:
    first = min(*numbers, 1)
    node_of = np.array(numbers, np.int32) - np.int32(first)
    sources, targets = node_of[entries.sources], node_of[entries.targets]
    names = numbered_names(range(first, first + size))
    return replace(entries, names=names, sources=sources, targets=targets)

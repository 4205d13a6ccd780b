"""Knowing a matrix of pairwise comparisons by its entries."""

from itertools import combinations

from sunflower_core.errors import InputError
from sunflower_core.formats.tables.cell_kinds import is_text
from sunflower_core.model.weights import parse_weight


def compares(rows: list[list[str]]) -> bool:
    """Whether the rows start with a square that has 1 on its diagonal, and rounded reciprocals
    across it."""
    size = len(rows)
    square = [[*cells, *[""] * size][:size] for cells in rows]
    try:
        entries = [[None if is_text(c) else parse_weight(c) for c in cells] for cells in square]
    except InputError:
        return False
    if any(entries[node][node] != 1 for node in range(size)):
        return False
    pairs = [(entries[i][j], entries[j][i]) for i, j in combinations(range(size), 2)]
    return all(0.85 < x * y < 1.15 if x and y else bool(x or y) for x, y in pairs) and any(
        (x or y) != 1 for x, y in pairs
    )

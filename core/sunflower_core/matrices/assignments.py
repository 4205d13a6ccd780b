"""The permanent: the best way to give each row a column of its own.

SciPy finds an assignment in floats. Prices for the columns then prove it best in the matrix's own
arithmetic, or show a circuit of swaps that improves it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from sunflower_core.matrices.display import Readable, entry_text
from sunflower_core.matrices.products import applied, attaining, without_tops
from sunflower_core.model.classes import circuits_among
from sunflower_core.model.graph import Floats
from sunflower_core.numbers.cells import Cells, Places, WholeNumbers, at_most, greater, times
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import TOP, Scalar, multiply
from sunflower_core.work import checkpoint

_MOST_WRITTEN = 20


@dataclass(frozen=True, repr=False)
class Permanent(Readable):
    """`permutation` gives each row's column, and is None where every assignment takes a zero.
    `unique` says that no other assignment is as good."""

    value: Number
    permutation: list[int] | None
    unique: bool

    @property
    def remark(self) -> str:
        if self.permutation is None:
            return "Every assignment takes a zero."
        shown = enumerate(self.permutation[:_MOST_WRITTEN], 1)
        pairs = ", ".join(f"{row} → {column + 1}" for row, column in shown)
        more = ", …" * (len(self.permutation) > _MOST_WRITTEN)
        which = "The only best assignment" if self.unique else "One of several best assignments"
        return f"{which}: {pairs}{more}."

    def text(self) -> str:
        return f"The permanent is {entry_text(self.value)}. {self.remark}"


def permanent_of(matrix: Cells) -> Permanent:
    number = matrix.scalars.number
    if matrix.tops.any() and (columns := _through_a_top(matrix)) is not None:
        return Permanent(number(TOP), columns.tolist(), _alone_through_a_top(matrix, columns))
    finite = without_tops(matrix)
    whole = WholeNumbers.of([finite], 4 * matrix.shape[0])
    working = whole.arrays[0] if whole else finite
    if (columns := guessed_assignment(working.logs)) is None:
        return Permanent(number(None), None, False)
    unique = _settle(working, columns)
    return Permanent(number(weight_of(finite, columns)), columns.tolist(), unique)


def best_assignment(matrix: Cells) -> Places | None:
    """Each row's column, in a matrix with no top."""
    whole = WholeNumbers.of([matrix], 4 * matrix.shape[0])
    columns = guessed_assignment(whole.arrays[0].keys if whole else matrix.logs)
    if columns is not None and matrix.exact and not whole:
        _settle(matrix, columns)
    return columns


def guessed_assignment(logs: Floats) -> Places | None:
    checkpoint()
    try:
        return np.asarray(linear_sum_assignment(logs, maximize=True)[1], np.intp)
    except ValueError:  # Every assignment takes a −∞.
        return None


def weight_of(matrix: Cells, columns: Places) -> Scalar:
    chosen = matrix[np.arange(len(columns)), columns].entries()
    return multiply([matrix.scalars.one, *(each for each in chosen if each is not None)])


def _settle(matrix: Cells, columns: Places) -> bool:
    """Make the assignment best, in place, and tell whether no other is as good. Floats rule out
    most swaps, and exact arithmetic is left the rows that have a close one."""
    rows, doubt = np.arange(len(columns)), 8 * len(columns) * matrix.palette.doubt
    if matrix.exact and 0 < doubt < 1:
        floats = Cells(replace(matrix.scalars, exact=False, tolerance=doubt), matrix.logs)
        offers = floats.keys + _improve(floats, columns).keys
        close = offers >= offers.max(axis=1, keepdims=True) - 4 * len(columns) * doubt
        wanting, wanted = np.nonzero(close)
        groups = _swapping_groups(wanting, wanted, columns)
        rows = np.flatnonzero(np.bincount(groups)[groups[columns]] > 1)
    if not len(rows):
        return True
    own, order = columns[rows], np.arange(len(rows))
    part = matrix[rows][:, own].compact()
    prices = _improve(part, order)
    columns[rows] = own[order]
    groups = _swapping_groups(*attaining(part, prices, applied(part, prices)), order)
    return len(np.unique(groups)) == len(rows)


def _improve(matrix: Cells, columns: Places) -> Cells:
    """Make the assignment best, in place. Returns prices under which each row's own column is
    among its best, which proves that."""
    size, rows = len(columns), np.arange(len(columns))
    while True:
        owners = np.argsort(columns)
        own = matrix[rows, columns].inverse()
        prices = Cells.ones_at(matrix.scalars, np.ones(size, bool))
        successors, circuit = np.full(size, -1), None
        while circuit is None:
            checkpoint()
            best = applied(matrix, prices)
            needed = times(best, own)[owners]
            rising = ~at_most(needed, prices, own[owners])
            if not rising.any():
                return prices
            # A column whose price rises points to the one that its row would rather have.
            wanting, wanted = attaining(matrix, prices, best)
            moved = rising[columns[wanting]]
            successors[columns[wanting[moved]]] = wanted[moved]
            prices = greater(prices, needed)
            circuit = next(circuits_among(successors.tolist()), None)
        columns[owners[circuit]] = successors[circuit]


def _swapping_groups(rows: Places, tied: Places, columns: Places) -> Places:
    """Each column's group. Another best assignment differs by circuits of rows that swap to
    columns which tie for them, and each such circuit lies within a group."""
    swaps = coo_array((np.ones(len(rows)), (columns[rows], tied)), (len(columns), len(columns)))
    return np.asarray(connected_components(swaps, connection="strong")[1], np.intp)


def _through_a_top(matrix: Cells) -> Places | None:
    columns = guessed_assignment(np.where(matrix.present, matrix.tops, -np.inf))
    found = columns is not None and matrix.tops[np.arange(len(columns)), columns].any()
    return columns if found else None


def _alone_through_a_top(matrix: Cells, columns: Places) -> bool:
    for place in enumerate(columns.tolist()):
        keys = matrix.keys.copy()
        keys[place] = -np.inf
        if _through_a_top(matrix.keyed(keys)) is not None:
            return False
    return True

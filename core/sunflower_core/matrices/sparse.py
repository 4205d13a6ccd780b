"""A matrix that lists only its entries other than the zero."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sunflower_core.analysis.limits import TooLarge
from sunflower_core.matrices.limits import MOST_CELLS, require_cells
from sunflower_core.model.graph import spans
from sunflower_core.numbers.cells import Cells, Places, joined, times
from sunflower_core.work import checkpoint


@dataclass(frozen=True, eq=False)
class Sparse:
    """The entries are in order of row and then column, with no place twice and no zero."""

    shape: tuple[int, ...]
    rows: Places
    columns: Places
    values: Cells

    @classmethod
    def of(cls, shape: tuple[int, ...], rows: Places, columns: Places, values: Cells) -> Sparse:
        """From entries in any order. Of those in one place, the best stays."""
        kept = values.present
        places, keys = (rows.astype(np.int64) * shape[1] + columns)[kept], values.keys[kept]
        if (np.diff(places) <= 0).any():
            order = np.argsort(places, kind="stable")
            starts = np.flatnonzero(np.diff(places[order], prepend=-1))
            places, keys = places[order[starts]], np.maximum.reduceat(keys[order], starts)
        rows, columns = np.divmod(places, max(1, shape[1]))
        return cls(shape, rows, columns, values.keyed(keys))

    @classmethod
    def listing(cls, matrix: Store) -> Sparse:
        if isinstance(matrix, Sparse):
            return matrix
        rows, columns = np.nonzero(matrix.present)
        return cls(matrix.shape, rows, columns, matrix[rows, columns])

    @cached_property
    def offsets(self) -> Places:
        """Where each row starts, and where the last ends."""
        return self.rows.searchsorted(np.arange(self.shape[0] + 1))

    @cached_property
    def T(self) -> Sparse:
        return Sparse.of(self.shape[::-1], self.columns, self.rows, self.values)

    def holding(self, values: Cells) -> Sparse:
        """Other values, none of them the zero, in the same places."""
        return (
            self if values is self.values else Sparse(self.shape, self.rows, self.columns, values)
        )

    def key(self, row: int, column: int) -> float:
        start, stop = self.offsets[row : row + 2]
        place = start + self.columns[start:stop].searchsorted(column)
        found = place < stop and self.columns[place] == column
        return float(self.values.keys[place]) if found else -np.inf

    def part(self, rows: Places, columns: Places) -> Cells:
        """The full matrix of some rows and columns."""
        require_cells((len(rows), len(columns)))
        keys = np.empty((len(rows), len(columns)))
        line = np.full(self.shape[1], -np.inf)
        for place, row in enumerate(rows.tolist()):
            own = slice(*self.offsets[row : row + 2])
            line[self.columns[own]] = self.values.keys[own]
            keys[place] = line[columns]
            line[self.columns[own]] = -np.inf
        return self.values.keyed(keys)

    def full(self) -> Cells:
        require_cells(self.shape)
        keys = np.full(self.shape, -np.inf)
        keys[self.rows, self.columns] = self.values.keys
        return self.values.keyed(keys)

    def applied(self, right: Cells) -> Cells:
        """The product with a full matrix, in time that grows with the listed entries alone."""
        require_cells((self.shape[0], right.shape[1]))
        filled = np.flatnonzero(np.diff(self.offsets))
        if not right.shape[1]:
            return right.keyed(np.empty((self.shape[0], 0)))
        parts = []
        for column in range(right.shape[1]):
            checkpoint(column / right.shape[1])
            terms = times(self.values, right[:, column][self.columns])
            keys = np.full((self.shape[0], 1), -np.inf)
            keys[filled, 0] = np.maximum.reduceat(terms.keys, self.offsets[filled])
            parts.append(terms.keyed(keys))
        return joined(parts, 1)

    def followed_by(self, right: Sparse) -> Sparse:
        """The product with another such matrix."""
        counts = np.diff(right.offsets)[self.columns]
        if counts.sum() > MOST_CELLS:
            raise TooLarge(
                f"This product has {counts.sum():,} terms, and the limit is {MOST_CELLS:,}."
            )
        mine = np.repeat(np.arange(len(counts)), counts)
        theirs = spans(right.offsets[self.columns].astype(np.int32), counts.astype(np.int32))
        terms = times(self.values[mine], right.values[theirs])
        shape = self.shape[0], right.shape[1]
        return Sparse.of(shape, self.rows[mine], right.columns[theirs], terms)


Store = Cells | Sparse


def values_of(matrix: Store) -> Cells:
    """The cells that a matrix stores."""
    return matrix.values if isinstance(matrix, Sparse) else matrix


def full(matrix: Store) -> Cells:
    return matrix.full() if isinstance(matrix, Sparse) else matrix


def in_floats(matrix: Store) -> Store:
    floats = values_of(matrix).in_floats()
    return matrix.holding(floats) if isinstance(matrix, Sparse) else floats

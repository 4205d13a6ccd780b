"""The inverse of a matrix, and the columns that generate all the others."""

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.matrices.products import attaining, residual
from sunflower_core.matrices.sparse import Sparse, Store
from sunflower_core.numbers.cells import Cells
from sunflower_core.plurals import counted
from sunflower_core.work import checkpoint


def inverse_of(matrix: Store) -> Store:
    listed = Sparse.listing(matrix)
    for kind, places in ("row", listed.rows), ("column", listed.columns):
        counts = np.bincount(places, minlength=matrix.shape[0])
        if (counts != 1).any():
            first = int((counts != 1).argmax())
            raise InputError(
                f"The matrix has no inverse: {kind} {first + 1} has "
                f"{counted(int(counts[first]), 'entry', 'entries')} other than the zero, and an "
                "inverse needs exactly one in each row and column."
            )
    if listed.values.tops.any():
        raise InputError("The matrix has no inverse: it holds ⊤.")
    inverse = listed.holding(listed.values.inverse()).T
    return inverse if isinstance(matrix, Sparse) else inverse.full()


def needed_columns(matrix: Cells) -> list[int]:
    """The columns that are left when each that the remaining ones generate is dropped."""
    multiples, listed = residual(matrix, matrix), Sparse.listing(matrix)
    kept = np.ones(matrix.shape[1], bool)
    for column in reversed(range(len(kept))):
        checkpoint(1 - column / len(kept))
        kept[column] = False
        wanted = matrix[:, column]
        rows, columns = attaining(listed, multiples[:, column], wanted)
        kept[column] = len(np.unique(rows[kept[columns]])) < np.count_nonzero(wanted.present)
    needed: list[int] = np.flatnonzero(kept).tolist()
    return needed

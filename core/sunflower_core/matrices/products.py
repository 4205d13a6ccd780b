"""Sums, products, powers and residuals of stored matrices."""

import numpy as np

from sunflower_core.matrices.limits import (
    EXACT_BITS,
    EXACT_CELLS,
    MOST_CELLS,
    require_cells,
    worth_sparseness,
)
from sunflower_core.matrices.sparse import Sparse, Store, full, in_floats, values_of
from sunflower_core.model.graph import Floats
from sunflower_core.numbers.cells import (
    Cells,
    Mask,
    Places,
    WholeNumbers,
    alike,
    equal,
    greater,
    joined,
    times,
)
from sunflower_core.work import checkpoint

LARGEST_FLOAT = 1.7e308
WORTH_COMPILING = 30_000_000  # terms, which NumPy takes in less time than Numba takes to load
_TERMS_AT_ONCE = 100_000
_FEW_COLUMNS = 8


def total(first: Store, second: Store) -> Store:
    """first ⊕ second."""
    if not (isinstance(first, Sparse) and isinstance(second, Sparse)):
        return greater(full(first), full(second))
    rows, columns = np.r_[first.rows, second.rows], np.r_[first.columns, second.columns]
    return Sparse.of(first.shape, rows, columns, joined([first.values, second.values]))


def scaled(matrix: Store, factor: Cells) -> Store:
    """Every entry times the one cell of `factor`."""
    values = times(values_of(matrix), factor)
    if isinstance(matrix, Sparse):
        return Sparse.of(matrix.shape, matrix.rows, matrix.columns, values)
    return values


def same(first: Store, second: Store) -> bool:
    if not (isinstance(first, Sparse) and isinstance(second, Sparse)):
        return bool(equal(full(first), full(second)).all())
    places = np.array_equal(first.rows, second.rows)
    places &= np.array_equal(first.columns, second.columns)
    return places and bool(equal(first.values, second.values).all())


def identity(like: Cells, size: int) -> Store:
    if not worth_sparseness((size, size), size):
        return Cells.ones_at(like.scalars, np.eye(size, dtype=bool))
    nodes = np.arange(size)
    return Sparse((size, size), nodes, nodes, Cells.ones_at(like.scalars, np.ones(size, bool)))


def product(left: Store, right: Store) -> Store:
    """left ⊗ right, which is sparse where both are and few of their entries meet."""
    shape = left.shape[0], right.shape[1]
    if isinstance(left, Sparse) and isinstance(right, Sparse):
        if _has_few_terms(left, right):
            return left.followed_by(right)
    elif isinstance(left, Sparse) and _stays_sparse(left, shape[1]):
        return left.applied(full(right))
    elif isinstance(right, Sparse) and _stays_sparse(right, shape[0]):
        return right.T.applied(full(left).T).T
    require_cells(shape)
    return _full_product(full(left), full(right))


def is_heavy(left: Store, right: Store) -> bool:
    """Whether the product is a large full matrix, or has very long exact entries."""
    if values_of(left).palette.bits + values_of(right).palette.bits > EXACT_BITS:
        return True
    if left.shape[0] * right.shape[1] <= EXACT_CELLS:
        return False
    return (
        not (isinstance(left, Sparse) and isinstance(right, Sparse))
        or _terms(left, right) > 10 * EXACT_CELLS
    )


def _terms(left: Sparse, right: Sparse) -> int:
    return int(np.diff(right.offsets)[left.columns].sum())


def _has_few_terms(left: Sparse, right: Sparse) -> bool:
    sizes = *left.shape, right.shape[1]
    return _terms(left, right) < sizes[0] * sizes[2] or max(sizes) ** 2 > MOST_CELLS


def _stays_sparse(matrix: Sparse, vectors: int) -> bool:
    return vectors <= _FEW_COLUMNS or matrix.shape[0] * matrix.shape[1] > MOST_CELLS


def applied(matrix: Store, vectors: Cells) -> Cells:
    """matrix ⊗ vectors, for one flat vector or a matrix of them."""
    if len(vectors.shape) == 1:
        return full(product(matrix, vectors[:, None]))[:, 0]
    return full(product(matrix, vectors))


def residual(matrix: Store, bound: Cells) -> Cells:
    """The greatest X with matrix ⊗ X ≤ bound."""
    return applied(matrix.T, bound.inverse()).inverse()


def power(matrix: Store, exponent: int, may_round: bool) -> Store:
    """By squaring. With `may_round`, floats take over where exact work grows heavy."""
    result: Store | None = None
    while exponent:
        if exponent % 2:
            result = matrix if result is None else product(result, matrix)
        if exponent := exponent // 2:
            if may_round and is_heavy(matrix, matrix):
                matrix = in_floats(matrix)
            matrix = product(matrix, matrix)
    return identity(values_of(matrix), matrix.shape[0]) if result is None else result


def attaining(matrix: Store, vector: Cells, image: Cells) -> tuple[Places, Places]:
    """The rows i and columns j, in order, where matrix[i, j] ⊗ vector[j] = image[i] ≠ ε."""
    listed = Sparse.listing(matrix)
    values, vector, image = alike(listed.values, vector, image)
    rows, columns = listed.rows, listed.columns
    likely = vector.present[columns] & image.present[rows]
    if values.exact:  # Floats rule out most of them unmultiplied.
        doubt = values.palette.doubt + vector.palette.doubt + image.palette.doubt
        with np.errstate(invalid="ignore"):
            likely &= ~(np.abs(values.logs + vector.logs[columns] - image.logs[rows]) > doubt)
    rows, columns, values = rows[likely], columns[likely], values[likely]
    found = equal(times(values, vector[columns]), image[rows], values)
    return rows[found], columns[found]


def meets(left: Mask, right: Mask) -> Mask:
    """The Boolean product."""
    return np.asarray(left.astype(np.float32) @ right.astype(np.float32) > 0)


def without_tops(cells: Cells) -> Cells:
    return cells.keyed(np.where(cells.tops, -np.inf, cells.keys))


def _full_product(left: Cells, right: Cells) -> Cells:
    left, right = alike(left, right)
    if not (left.keys.size and right.keys.size):
        return left.keyed(np.full((left.shape[0], right.shape[1]), -np.inf))
    if max(left.keys.max(), right.keys.max()) == np.inf:
        tops = meets(left.tops, right.present) | meets(left.present, right.tops)
        rest = _full_product(without_tops(left), without_tops(right))
        return rest.keyed(np.where(tops, np.inf, rest.keys))
    if not left.exact:
        return left.keyed(float_product(left.keys, right.keys))
    if whole := WholeNumbers.of((left, right), 2):
        return whole.restored(_full_product(*whole.arrays))
    return _exact_product(left, right)


def _exact_product(left: Cells, right: Cells) -> Cells:
    """Floats find the terms that may be best, and only those are multiplied exactly."""
    doubt = 2 * (left.palette.doubt + right.palette.doubt)
    columns, parts = np.ascontiguousarray(right.logs.T), []
    height = max(1, 10 * _TERMS_AT_ONCE // columns.size)
    for start in range(0, left.shape[0], height):
        checkpoint(start / left.shape[0])
        logs = left.logs[start : start + height, None, :] + columns
        floor = logs.max(axis=2, keepdims=True) - doubt
        floor[floor == -np.inf] = np.inf
        places, between = np.divmod(np.flatnonzero(logs >= floor), left.shape[1])
        row, column = np.divmod(places, len(columns))
        terms = times(left[start + row, between], right[between, column])
        keys = np.full(floor.size, -np.inf)
        np.maximum.at(keys, places, terms.keys)
        parts.append(terms.keyed(keys.reshape(floor.shape[:2])))
    return joined(parts).compact()


def float_product(left: Floats, right: Floats) -> Floats:
    """The max-plus product of matrices with no +inf."""
    (rows, depth), columns = left.shape, right.shape[1]
    if rows * depth * columns > WORTH_COMPILING and min(rows, columns) > 2:
        from sunflower_core.matrices import kernel

        require_range(left, right)
        result = np.full(kernel.padded_shape(rows, columns), -np.inf)
        kernel.raise_to_product(result, left, right)
        return result[:rows, :columns]
    if columns < min(rows, _FEW_COLUMNS):  # NumPy is quick only along a long last axis
        with np.errstate(over="raise"):
            return np.stack([(left + column).max(axis=1) for column in right.T], axis=1)
    result = np.empty((rows, columns))
    height = max(1, _TERMS_AT_ONCE // right.size)
    for start in range(0, rows, height):
        checkpoint(start / rows)
        with np.errstate(over="raise"):
            terms = left[start : start + height, :, None] + right
        terms.max(axis=1, out=result[start : start + height])
    return result


def require_range(*matrices: Floats, limit: float = LARGEST_FLOAT / 2) -> None:
    """Raise FloatingPointError, as NumPy does on overflow, if a finite entry is beyond `limit`."""
    for matrix in matrices:
        if matrix.min(initial=0) >= -limit and matrix.max(initial=0) <= limit:
            continue
        if np.abs(matrix).max(where=np.isfinite(matrix), initial=0) > limit:
            raise FloatingPointError("overflow")

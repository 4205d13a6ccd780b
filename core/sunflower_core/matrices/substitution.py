"""Checking solutions by substitution, term by term.

This uses neither the products nor the residuals that found them, and skips no term because
floats say that it cannot matter.
"""

import numpy as np

from sunflower_core.errors import VerificationError
from sunflower_core.matrices.sparse import Sparse
from sunflower_core.numbers.cells import Cells, Places, at_most, equal, times


def require_greatest(matrix: Sparse, x: Cells, bound: Cells, unmet: Places) -> None:
    """Raise VerificationError unless x is greatest with A⊗x ≤ b, and fails just the rows given."""
    terms, limits = times(matrix.values, x[matrix.columns]), bound[matrix.rows]
    tight = equal(terms, limits, matrix.values)
    met, bounded = ~bound.present, x.tops.copy()
    met[matrix.rows[tight]] = True
    # A ⊤ holds its column down to the zero, with no term that is tight.
    bounded[matrix.columns[(tight | matrix.values.tops) & ~limits.tops]] = True
    within = at_most(terms, limits, matrix.values).all()
    if not (within and bounded.all() and np.array_equal(np.flatnonzero(~met), unmet)):
        raise VerificationError("The computed vector fails its check against b, so it is withheld.")


def sides_agree(left: Sparse, right: Sparse, x: Cells) -> bool:
    """Whether A⊗x = B⊗x."""
    return bool(equal(_image(left, x), _image(right, x)).all())


def _image(matrix: Sparse, x: Cells) -> Cells:
    terms, keys = times(matrix.values, x[matrix.columns]), np.full(matrix.shape[0], -np.inf)
    np.maximum.at(keys, matrix.rows, terms.keys)
    return terms.keyed(keys)

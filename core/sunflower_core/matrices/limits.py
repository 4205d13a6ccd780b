"""The sizes at which matrices change their arithmetic or their storage, or are refused."""

from sunflower_core.analysis.limits import TooLarge
from sunflower_core.numbers.arithmetic import EXACT_ARCS, EXACT_NODES

EXACT_CELLS = 90_000
EXACT_BITS = 100_000  # of an entry of a power, before it goes on in floats
LARGEST_LOG = 5e8  # of a max-times float, beyond which it has too few digits to show
MOST_CELLS = 36_000_000
MOST_EXPONENT = 10**15
MOST_STEPS = 100_000
MOST_COEFFICIENTS = 12  # rows of a matrix whose polynomial has its coefficients listed
_SPARSE_SHARE = 0.1


def worth_exactness(shape: tuple[int, ...], stored: int) -> bool:
    """Whether a new matrix with so many entries other than the zero is exact by default. Any
    matrix is whose graph is solved exactly."""
    rows, columns = shape
    return rows * columns <= EXACT_CELLS or (max(shape) <= EXACT_NODES and stored <= EXACT_ARCS)


def worth_sparseness(shape: tuple[int, ...], stored: int) -> bool:
    cells = shape[0] * shape[1]
    return cells > EXACT_CELLS and (stored < _SPARSE_SHARE * cells or cells > MOST_CELLS)


def require_cells(shape: tuple[int, ...]) -> None:
    if shape[0] * shape[1] > MOST_CELLS:
        raise TooLarge(
            f"This needs a full {shape[0]:,}×{shape[1]:,} matrix, and the limit is "
            f"{MOST_CELLS:,} entries."
        )

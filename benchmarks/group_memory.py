"""The peak memory of a process that holds a SciPy array and solves it."""

from functools import partial
from pathlib import Path

from scipy import sparse

import graphs
from measuring import Group, Row, in_fresh_process, judged, peak_megabytes
from sunflower_core import solve

_MOST_MEGABYTES = 1500


def peaks(path: str) -> tuple[float, float]:
    """With the libraries and the array loaded, and then after solving."""
    solve(graphs.ring(5000, 10), "max-plus")
    matrix = sparse.load_npz(path)
    before = peak_megabytes()
    solve(matrix, "max-plus")
    return before, peak_megabytes()


def measure(size: int, scratch: Path) -> Row:
    matrix, path = graphs.random_graph(size, 5 * size), scratch / "matrix.npz"
    sparse.save_npz(path, matrix, compressed=False)
    solve(graphs.ring(5000, 10), "max-plus")  # so that the compiler's memory is not counted
    before, after = in_fresh_process(peaks, str(path))
    verdict = judged(f"{_MOST_MEGABYTES:,} MB", after < _MOST_MEGABYTES)
    return f"{size:,}", f"{matrix.nnz:,}", f"{after:.0f} MB", f"{after - before:.0f} MB", verdict


GROUP = Group(
    "Peak memory",
    ("Nodes", "Arcs", "Whole process", "Of which solving", "Target"),
    {"random-1e5": partial(measure, 10**5), "random-1e6": partial(measure, 10**6)},
)

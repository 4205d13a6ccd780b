"""Matrix algebra from NumPy arrays and back, beside the best that Python users have."""

import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.sparse.csgraph import floyd_warshall

import graphs
from measuring import Group, Row, Skipped, WrongAnswer, duration, judged, times
from sunflower_core import Matrix, orbit


def _race(ours: Callable[[], Any], theirs: Callable[[], Any], target: float, runs: int) -> Row:
    """The best of several runs by the clock, in turns, since either side may use threads."""
    if not np.allclose(ours(), np.array(theirs(), float).reshape(ours().shape)):
        raise WrongAnswer("the two results differ")
    best = [np.inf, np.inf]
    for _ in range(runs):
        for side, work in enumerate((ours, theirs)):
            start = time.perf_counter()
            work()
            best[side] = min(best[side], time.perf_counter() - start)
    ratio = best[1] / best[0]
    return *map(duration, best), times(ratio), judged(f"{target:g}×", ratio >= target)


def float_product(_scratch: Path) -> Row:
    try:
        from tropical_gemm import maxplus_matmul_f64
    except ImportError:
        raise Skipped("pip install tropical-gemm") from None
    a, b = np.random.default_rng(1).random((2, 1000, 1000))

    def ours() -> Any:
        return np.asarray(Matrix(a, "max-plus") @ Matrix(b, "max-plus"))

    return "tropical-gemm", *_race(ours, partial(maxplus_matmul_f64, a, b), 2, 5)


def float_star(_scratch: Path) -> Row:
    a = np.random.default_rng(2).random((1000, 1000)) + 0.01

    def ours() -> Any:
        return np.asarray(Matrix(a, "min-plus").star())

    return "floyd_warshall", *_race(ours, partial(floyd_warshall, a), 5, 3)


def exact_product(algebra: str, _scratch: Path) -> Row:
    a, b = np.random.default_rng(3).integers(1, 100, (2, 100, 100))
    rows, columns = ([list(map(Fraction, row)) for row in each.tolist()] for each in (a, b.T))

    def ours() -> Any:
        product = Matrix(a, algebra) @ Matrix(b, algebra)
        if not product.is_exact:
            raise WrongAnswer("the default arithmetic was float")
        return np.asarray(product)

    def theirs() -> Any:
        times = Fraction.__mul__ if algebra == "max-times" else Fraction.__add__
        return [[max(map(times, row, column)) for column in columns] for row in rows]

    return "Fractions", *_race(ours, theirs, 20, 3)


def sparse_orbit(_scratch: Path) -> Row:
    matrix, start = graphs.random_graph(100_000, 1_000_000, graphs.uniform), np.zeros(100_000)
    began = time.perf_counter()
    np.asarray(orbit(matrix, start, 100, "max-plus"))
    return "", duration(time.perf_counter() - began), "", "", ""


GROUP = Group(
    "Matrix algebra, from NumPy arrays and back",
    ("Beside", "Ours", "Theirs", "Ratio", "Target"),
    {
        "float-product-1000": float_product,
        "float-star-1000": float_star,
        "exact-product-100-max-plus": partial(exact_product, "max-plus"),
        "exact-product-100-max-times": partial(exact_product, "max-times"),
        "sparse-orbit-100000": sparse_orbit,
    },
)

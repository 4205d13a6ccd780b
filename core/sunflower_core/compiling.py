"""Compiling the kernels ahead of time, so that the first large graph need not wait for them.

`python -m sunflower_core.compiling` does it, and Numba keeps the code on disk. With `--idle` it
gives way to every other process.
"""

import os
import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from sunflower_core import Matrix, solve
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph, NumberedNames

_NODES = 4_200  # just enough for the compiled solver
_ROWS = 400  # and for the compiled product


def compile_kernels() -> None:
    """Solve one graph of each kind for which a kernel is compiled, and multiply two matrices."""
    for graph in _graphs():
        solution = solve(graph, arithmetic="float")
        solution.as_dict()
        list(solution.spectrum)
    entries = np.random.default_rng(0).random((_ROWS, _ROWS))
    square = Matrix(entries, "max-plus", arithmetic="float")
    square @ square


def _graphs() -> Iterator[Graph]:
    """Yield sparse graphs and a full one, with equal weights and others, and with tokens."""
    dice, nodes, half = np.random.default_rng(0), np.arange(_NODES), _NODES // 2
    sources = np.repeat(nodes, 2)
    ahead = np.stack([nodes + 1, nodes + dice.integers(2, half, _NODES)], axis=1).ravel()
    two_classes = ahead % half + half * (sources >= half)
    two_classes[1] = half
    shapes = [
        (sources, ahead % _NODES),
        (sources, two_classes),
        np.divmod(np.arange(_ROWS**2), _ROWS),
    ]
    for algebra, (tails, heads) in product((Algebra.MAX_PLUS, Algebra.MAX_TIMES), shapes):
        names = NumberedNames(int(tails.max()) + 1)
        for weights in (1 + dice.random(len(tails)), np.ones(len(tails))):
            graph = Graph.from_arrays(names, algebra, tails, heads, weights)
            yield graph
            yield replace(graph, tokens=dice.integers(1, 4, len(tails), dtype=np.int32))


def main() -> None:
    if "--idle" in sys.argv and hasattr(os, "nice"):
        os.nice(19)
    compile_kernels()


if __name__ == "__main__":
    main()

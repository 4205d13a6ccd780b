"""Seeded families of graphs, as SciPy arrays whose stored entries are the arcs."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from measuring import CHECKOUT, Skipped
from sunflower_core import Graph
from sunflower_core.model.coerce import as_graph

Matrix: TypeAlias = "csr_array[np.float64]"
Weights = Callable[[int], NDArray[np.float64]]
Nodes = NDArray[Any]


def uniform(count: int) -> NDArray[np.float64]:
    """Between 1 and 1000, with all 17 digits."""
    return np.random.default_rng(2).uniform(1, 1000, count)


def whole(count: int) -> NDArray[np.float64]:
    return np.ceil(uniform(count))


def equal(count: int) -> NDArray[np.float64]:
    return np.full(count, 3.0)


def near_ties(count: int) -> NDArray[np.float64]:
    """Equal in their first 13 digits."""
    return 1 + uniform(count) * 1e-16


def from_ends(size: int, sources: Nodes, targets: Nodes, weights: Weights) -> Matrix:
    """An arc that is named twice is taken once."""
    keys = np.sort(sources.astype(np.int64) * size + targets)
    keys = keys[np.diff(keys, prepend=-1) > 0]
    offsets = np.searchsorted(keys, np.arange(size + 1) * size).astype(np.int32)
    columns = (keys % size).astype(np.int32)
    return csr_array((weights(len(keys)), columns, offsets), shape=(size, size))


def random_graph(size: int, arcs: int, weights: Weights = uniform) -> Matrix:
    """Random arcs, and a circuit through all nodes in random order to connect them."""
    chance = np.random.default_rng(1)
    tour, (sources, targets) = (
        chance.permutation(size),
        chance.integers(size, size=(2, arcs - size)),
    )
    return from_ends(size, np.r_[tour, sources], np.r_[np.roll(tour, -1), targets], weights)


def dense(size: int, weights: Weights = uniform) -> Matrix:
    return from_ends(size, *np.divmod(np.arange(size * size), size), weights)


def ring(size: int, chords: int, weights: Weights = uniform) -> Matrix:
    nodes, (sources, targets) = np.arange(size), _random_ends(size, chords)
    return from_ends(size, np.r_[nodes, sources], np.r_[np.roll(nodes, -1), targets], weights)


def grid(height: int, width: int, weights: Weights = uniform) -> Matrix:
    """Arcs both ways between neighbours. Height 1 makes a chain, and height 2 a ladder."""
    nodes = np.arange(height * width).reshape(height, width)
    near = np.r_[nodes[:, :-1].ravel(), nodes[:-1].ravel()]
    far = np.r_[nodes[:, 1:].ravel(), nodes[1:].ravel()]
    return from_ends(nodes.size, np.r_[near, far], np.r_[far, near], weights)


def two_way_ring(size: int) -> Matrix:
    """A critical loop on a ring that is heavier one way. Plain policy iteration crawls here."""
    nodes, noise = np.arange(size), uniform(size) / 10_000
    ends = np.r_[nodes, nodes, 0], np.r_[np.roll(nodes, -1), np.roll(nodes, 1), 0]
    return csr_array((np.r_[2 + noise, 1 + noise, 3], ends))


def tied_rings(count: int, length: int, chords: int, weights: Weights = uniform) -> Matrix:
    """Critical circuits with the same weights in different orders, and light arcs between."""
    size, chance = count * length, np.random.default_rng(3)
    matrix = from_ends(size, *_random_ends(size, chords), lambda arcs: weights(arcs) / 2**20)
    heavy = np.concatenate([chance.permutation(weights(length) + 20_000) for _ in range(count)])
    nodes = np.arange(size).reshape(count, length)
    rings = from_ends(size, nodes.ravel(), np.roll(nodes, -1, axis=1).ravel(), lambda _: heavy)
    return csr_array(matrix.maximum(rings))


def with_tokens(matrix: Matrix) -> Graph:
    """In max-plus, with 1 to 10 tokens on each arc."""
    tokens = np.random.default_rng(4).integers(1, 11, matrix.nnz, np.int32)
    return replace(as_graph(matrix, "max-plus"), tokens=tokens)


def sample(name: str) -> Path:
    """A file from the samples beside the checkout."""
    path = CHECKOUT.parent / "shared" / "samples" / name
    if not path.exists():
        raise Skipped(f"../shared/samples/{name} is absent")
    return path


def sample_circuit(name: str) -> Matrix:
    """A DIMACS file, without its transit times. Of parallel arcs the heaviest stays."""
    lines = [line.split() for line in sample(name).read_text().splitlines()]
    size = next(int(line[2]) for line in lines if line[:1] == ["p"])
    arcs = sorted(tuple(map(int, line[1:4])) for line in lines if line[:1] == ["a"])
    heaviest = {(source - 1, target - 1): weight for source, target, weight in arcs}
    sources, targets = np.array(list(heaviest)).T
    return from_ends(size, sources, targets, lambda _: np.array(list(heaviest.values()), float))


def _random_ends(size: int, count: int) -> tuple[Nodes, Nodes]:
    sources, targets = np.random.default_rng(1).integers(size, size=(2, count))
    return sources, targets

"""Exact arithmetic at 2,000 nodes: `solve` and `as_dict()`, as a new process's first calls."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import graphs
from graphs import Matrix, equal, near_ties, uniform, whole
from measuring import Group, Row, WrongAnswer, cpu_seconds, duration, in_fresh_process, judged
from sunflower_core import solve

_TARGET = 2.0

FAMILIES: dict[str, Callable[[], Matrix]] = {
    "random-integers": partial(graphs.random_graph, 2000, 20_000, whole),
    "random-17-digits": partial(graphs.random_graph, 2000, 20_000, uniform),
    "all-equal": partial(graphs.random_graph, 2000, 20_000, equal),
    "ring-with-chords": partial(graphs.ring, 2000, 20),
    "grid": partial(graphs.grid, 40, 50),
    "chain": partial(graphs.grid, 1, 2000),
    "ladder": partial(graphs.grid, 2, 1000),
    "two-way-ring": partial(graphs.two_way_ring, 2000),
    "near-ties": partial(graphs.grid, 2, 1000, near_ties),
    "critical-2000-arcs": partial(graphs.tied_rings, 1, 2000, 18_000),
    "two-tied-circuits": partial(graphs.tied_rings, 2, 1000, 18_000),
}


def first_solve(family: str, algebra: str) -> tuple[float, str]:
    matrix, results = FAMILIES[family](), []
    seconds = cpu_seconds(lambda: results.append(solve(matrix, algebra).as_dict()))
    return seconds, results[0]["arithmetic"]


def measure(family: str, _scratch: Path) -> Row:
    matrix, taken = FAMILIES[family](), []
    for algebra in ("max-times", "max-plus"):
        seconds, arithmetic = min(in_fresh_process(first_solve, family, algebra) for _ in range(2))
        if arithmetic != "exact":
            raise WrongAnswer(f"the default arithmetic was {arithmetic}")
        taken.append(seconds)
    verdict = judged(f"{_TARGET:g} s", max(taken) < _TARGET)
    return f"{matrix.shape[0]:,}", f"{matrix.nnz:,}", *map(duration, taken), verdict


GROUP = Group(
    "Exact arithmetic: solve and as_dict, cold",
    ("Nodes", "Arcs", "max-times", "max-plus", "Target"),
    {family: partial(measure, family) for family in FAMILIES},
)

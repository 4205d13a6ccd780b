"""μ as a function of the weight of some arcs, at 100 nodes, with every corner."""

import random
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from measuring import Group, Row, cpu_seconds, duration, judged
from sunflower_core import solve, sweep

_NODES, _TARGET = 100, 1.0


def measure(density: float, arcs: int, timed: bool, _scratch: Path) -> Row:
    chance, nodes, taken = random.Random(1), range(_NODES), []
    matrix = [
        [
            chance.uniform(1, 10) if chance.random() < density or j == (i + 1) % _NODES else None
            for j in nodes
        ]
        for i in nodes
    ]
    varied = [(k + 1, k + 2) for k in range(arcs)]
    for algebra in ("max-times", "max-plus", "min-plus"):
        graph = solve(matrix, algebra, "paths").graph
        if timed:
            tokens = np.array([chance.randint(1, 5) for _ in graph.targets], np.int32)
            graph = replace(graph, tokens=tokens)
        taken.append(min(cpu_seconds(partial(sweep, graph, varied)) for _ in range(3)))
    verdict = judged(f"{_TARGET:g} s", max(taken) < _TARGET)
    return f"{graph.arc_count:,}", *map(duration, taken), verdict


GROUP = Group(
    "The curve of μ at 100 nodes, exactly",
    ("Arcs", "max-times", "max-plus", "min-plus", "Target"),
    {
        "sparse": partial(measure, 0.04, 1, False),
        "dense": partial(measure, 1.0, 1, False),
        "dense-8-varied": partial(measure, 1.0, 8, False),
        "dense-tokens": partial(measure, 1.0, 1, True),
    },
)

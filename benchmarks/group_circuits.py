"""The search for circuits: against listing them all, and how soon `auto` gives it up."""

import math
from collections.abc import Callable
from functools import partial
from importlib.resources import as_file, files
from pathlib import Path

import networkx as nx

import graphs
from graphs import Matrix, whole
from measuring import Group, Row, WrongAnswer, cpu_seconds, duration, judged, times
from sunflower_core import Graph, load, solve
from sunflower_core.model.coerce import as_graph
from sunflower_core.trace.sunflowers import sunflower_trace

_LEAST_RATIO = 50
_MOST_SECONDS = 0.5


def listed_and_sorted(graph: Graph) -> list[tuple[float, list[int]]]:
    """Every circuit with its geometric mean, the best first."""
    weights = {ends: float(weight) for ends, weight in graph.weights().items()}
    rated = []
    for circuit in nx.simple_cycles(nx.DiGraph(list(weights))):
        arcs = zip(circuit, circuit[1:] + circuit[:1], strict=True)
        rated.append((math.prod(weights[arc] for arc in arcs) ** (1 / len(circuit)), circuit))
    return sorted(rated, key=lambda pair: pair[0], reverse=True)


def against_listing(_scratch: Path) -> Row:
    with as_file(files("sunflower_resources") / "examples" / "paper-15x15.sunflower") as path:
        graph = load(path)
    ours = theirs = math.inf
    best_means = []
    for _ in range(2):
        runs = (cpu_seconds(lambda: sunflower_trace(solve(graph).principal)) for _ in range(5))
        ours = min(ours, *runs)
        theirs = min(theirs, cpu_seconds(lambda: best_means.append(listed_and_sorted(graph)[0][0])))
    if not math.isclose(best_means[0], solve(graph).eigenvalue.value):
        raise WrongAnswer(f"the best listed circuit has the mean {best_means[0]}")
    figure = f"{times(theirs / ours)} faster"
    verdict = judged(times(_LEAST_RATIO), theirs / ours >= _LEAST_RATIO)
    return f"{duration(ours)} with its trace", f"NetworkX, {duration(theirs)}", figure, verdict


def giving_up(build: Callable[[], Matrix], _scratch: Path) -> Row:
    """What `auto` takes beyond `paths`, over the whole basis."""
    graph = as_graph(build())
    if not any(item.gave_up for item in solve(graph).basis):
        raise WrongAnswer("the search finished, so this case measures nothing")

    def whole_basis(method: str) -> float:
        return cpu_seconds(lambda: list(solve(graph, method=method).basis))

    rounds = [(whole_basis("auto"), whole_basis("paths")) for _ in range(3)]
    auto, paths = map(min, zip(*rounds, strict=True))
    verdict = judged(f"{_MOST_SECONDS:g} s", auto - paths <= _MOST_SECONDS)
    return duration(auto), f"`paths`, {duration(paths)}", f"{auto - paths:+.2f} s", verdict


GROUP = Group(
    "The search for circuits",
    ("Method `auto`", "Compared with", "Difference", "Target"),
    {
        "paper-15x15": against_listing,
        "give-up-dense": partial(giving_up, partial(graphs.dense, 110)),
        "give-up-ties": partial(
            giving_up, partial(graphs.grid, 12, 12, lambda n: 1 + whole(n) % 2)
        ),
        "give-up-ladder": partial(giving_up, partial(graphs.grid, 2, 1000)),
        "give-up-random": partial(giving_up, partial(graphs.random_graph, 2000, 20_000)),
    },
)

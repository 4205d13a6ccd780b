"""`solve`, up to its first verified vector, against the peers' eigenvalue."""

import math
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import graphs
import peers
from graphs import Matrix
from measuring import Group, Row, WrongAnswer, cpu_seconds, duration, judged, times
from sunflower_core import Graph, load, solve
from sunflower_core.model.coerce import as_graph

_MOST_ROUNDS = 40
_SECONDS_PER_PEER = 6  # no further round is begun once this much is spent
_PEER_LIMIT = 120


def compare(
    build: Callable[[], "Matrix | Graph"], target: float, scratch: Path, algebra: str = "max-plus"
) -> Row:
    """Best times of rounds that take turns, so that all three meet the same disturbances."""
    matrix = build()
    graph, eigenvalue = as_graph(matrix, algebra), solve(matrix, algebra).eigenvalue.value
    if algebra == "max-times":
        eigenvalue = math.log(eigenvalue)
    ours, names = math.inf, peers.NAMES if graph.tokens is None else peers.WITH_TOKENS
    with ExitStack() as stack:
        rivals = [stack.enter_context(peers.started(name, graph, scratch)) for name in names]
        for done in range(_MOST_ROUNDS):
            ours = min(ours, cpu_seconds(lambda: solve(matrix, algebra)))
            due = [
                rival for rival in rivals if not done or done * rival.seconds < _SECONDS_PER_PEER
            ]
            for rival in due:
                rival.run(_PEER_LIMIT)
            if done >= 2 and not due:
                break
    cells, agreeing = ["no ratios"] * (len(peers.NAMES) - len(names)), []
    for rival in rivals:
        if rival.eigenvalue is None:
            cells.append(rival.failure)
        elif math.isclose(rival.eigenvalue, eigenvalue, rel_tol=1e-9):
            cells.append(duration(rival.seconds))
            agreeing.append(rival.seconds)
        elif rival.eigenvalue < eigenvalue:  # Boost gives up after 100 iterations
            cells.append(f"{duration(rival.seconds)}, too low")
        else:
            raise WrongAnswer(f"a peer found {rival.eigenvalue}, above our {eigenvalue}")
    if not agreeing:
        raise WrongAnswer(f"no peer confirms {eigenvalue}: {'; '.join(cells)}")
    ratio = min(agreeing) / ours
    size = f"{graph.node_count:,}", f"{graph.arc_count:,}"
    return *size, duration(ours), *cells, times(ratio), judged(f"{target:g}×", ratio >= target)


GROUP = Group(
    "Float arithmetic against LEMON and Boost",
    ("Nodes", "Arcs", "Sunflower", "LEMON", "Boost", "Faster peer ÷ Sunflower", "Target"),
    {
        "random-1e4": partial(compare, partial(graphs.random_graph, 10**4, 5 * 10**4), 4),
        "random-1e5": partial(compare, partial(graphs.random_graph, 10**5, 5 * 10**5), 6),
        "random-1e6": partial(compare, partial(graphs.random_graph, 10**6, 5 * 10**6), 6),
        "dense": partial(compare, partial(graphs.dense, 1000), 2),
        "dense-max-times": partial(compare, partial(graphs.dense, 1000), 2, algebra="max-times"),
        "s38417": partial(compare, partial(graphs.sample_circuit, "s38417.d"), 2.5),
        "ring-with-chords": partial(compare, partial(graphs.ring, 10**5, 1000), 0.5),
        "grid": partial(compare, partial(graphs.grid, 300, 300), 0.5),
        "all-equal": partial(
            compare, partial(graphs.random_graph, 10**5, 5 * 10**5, graphs.equal), 1.2
        ),
        "ratio-random-1e5": partial(
            compare, lambda: graphs.with_tokens(graphs.random_graph(10**5, 5 * 10**5)), 3
        ),
        "ratio-s38417": partial(
            compare, lambda: load(graphs.sample("s38417.d"), algebra="max-plus", tokens="auto"), 3
        ),
    },
)

"""Works out how far a ranking's scores can move, and what another judgement would leave of μ.

Both take O(n³) on a dense matrix of logarithms, where NumPy is far quicker than exact numbers.
Those decide only what the floats leave open.
"""

from dataclasses import replace

import numpy as np

from sunflower_core.analysis.star import KleeneStar
from sunflower_core.model.graph import Floats, Graph, Pair
from sunflower_core.numbers.scalars import Scalar, multiply
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.solve import solve
from sunflower_core.solver.stepwise.network import ScalarNetwork
from sunflower_core.work import checkpoint

_MOST_DENSE = 300  # items; a larger ranking has few judgements for each
_CLOSE = 1e-8  # logarithms that floats cannot be trusted to tell apart


def star_logs(space: Eigenspace) -> Floats:
    """Give the logarithms of Δ, the Kleene star of A/μ, for a strongly connected graph."""
    graph, potential = space.graph, space.basis[0].vector.logs
    if graph.node_count > _MOST_DENSE:
        star = KleeneStar(space)
        return np.array([star.column(node).logs for node in range(graph.node_count)]).T
    assert space.value is not None
    # Rescaled by an eigenvector no entry is above 0, so rounding cannot make a circuit grow.
    rescaling = potential - potential[:, None]
    logs = np.minimum(_dense_logs(graph) - space.value.log + rescaling, 0.0)
    np.fill_diagonal(logs, 0.0)
    for node in range(graph.node_count):  # Floyd and Warshall
        checkpoint(node / graph.node_count)
        np.maximum(logs, logs[:, node, None] + logs[node], out=logs)
    restored: Floats = logs - rescaling
    return restored


def undecided_pairs(space: Eigenspace, logs: Floats) -> list[Pair]:
    """Find, exactly, the pairs i < j for which both Δ_ij and Δ_ji are below 1."""
    components = space.component_numbers
    together = (components[:, None] == components) & (components >= 0)  # then Δ_ij·Δ_ji = 1
    below = (logs < _CLOSE) & (logs.T < _CLOSE) & ~together
    np.fill_diagonal(below, False)
    unsure, graph = below & (logs > -_CLOSE), space.graph
    assert space.value is not None
    normalised = np.log(graph.values) - space.value.log
    for target in np.flatnonzero(unsure.any(axis=0)).tolist():
        checkpoint()
        column, sources = logs[:, target].copy(), np.flatnonzero(unsure[:, target]).tolist()
        close = normalised + column[graph.targets] - column[graph.sources] > -_CLOSE
        below[sources, target] = _below_one(space, graph.keeping_arcs(close), sources, target)
    return [(i, j) for i, j in np.argwhere(np.triu(below & below.T)).tolist()]


def eigenvalue_with(graph: Graph, cell: Pair, value: float) -> float:
    """Find μ, in floats, once a judgement has this value and its mirror the reciprocal."""
    (i, j), values, size = cell, graph.values.copy(), graph.node_count
    values[[graph.arcs_between(i, j)[0], graph.arcs_between(j, i)[0]]] = value, 1 / value
    changed = replace(graph, values=values, exact=None)
    if size > _MOST_DENSE:
        return solve(changed, method="paths", arithmetic="float").eigenvalue.value
    checkpoint()
    # Karp's algorithm. Every item has its loop, so there are walks of every length.
    logs, walks = _dense_logs(changed), np.zeros((size + 1, size))
    for length in range(size):
        walks[length + 1] = (logs + walks[length]).max(axis=1)
    means = (walks[size] - walks[:size]) / np.arange(size, 0, -1)[:, None]
    return float(np.exp(means.min(axis=0).max()))


def _dense_logs(graph: Graph) -> Floats:
    logs = np.full((graph.node_count, graph.node_count), -np.inf)
    logs[graph.sources, graph.targets] = np.log(graph.values)
    return logs


def _below_one(space: Eigenspace, close: Graph, sources: list[int], target: int) -> list[bool]:
    """Say exactly whether entries of Δ are below 1, given the arcs `close` to their best paths."""
    scalars, first_arcs = space.scalars, np.full(close.node_count, -1)
    reached = np.arange(close.node_count) == target
    while len(arcs := np.flatnonzero(reached[close.targets] & ~reached[close.sources])):
        first_arcs[close.sources[arcs]], reached[close.sources[arcs]] = arcs, True

    def one_path(node: int) -> Scalar:
        weights = []
        while node != target:
            weights.append(scalars.normalised(close, arc := int(first_arcs[node]), space.value))
            node = int(close.targets[arc])
        return multiply(weights)

    # What floats find tied is nearly always so, and then any one path shows it.
    if not any(one_path(node) < scalars.one for node in sources):
        return [False] * len(sources)
    network, vector = ScalarNetwork(close, scalars), space.basis[0].vector
    potential = [vector.scalar(node) for node in range(close.node_count)]
    column, _ = network.heaviest_paths(
        network.normalised(space.value), {target: scalars.one}, potential
    )
    return [(column[node] or scalars.one) < scalars.one for node in sources]

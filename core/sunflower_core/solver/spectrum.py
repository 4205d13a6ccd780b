"""Every eigenvalue of a reducible matrix."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from sunflower_core.model.graph import Graph, Indices
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.on_demand import OnDemand
from sunflower_core.work import checkpoint

_KEPT_WORK = 1_000_000  # eigenspaces times (nodes plus arcs)


def eigenspaces(principal: Eigenspace) -> Sequence[Eigenspace]:
    """The principal eigenspace first, and that of the algebra's zero last.

    A class's mean is an eigenvalue when no class that reaches it has a larger one. So the
    eigenvalues are the cycle times of the reversed graph, and each is the principal eigenvalue
    of the nodes whose reversed cycle time does not exceed it.
    """
    graph, scalars, choices = principal.graph, principal.scalars, principal.choices
    if principal.value is None:
        return [principal]
    values, ranks = _levels(engine_for(graph.transposed(), scalars).cycle_times())
    zero = Eigenspace(graph, scalars, choices, None, None)

    def build(rank: int) -> Eigenspace:
        return Eigenspace(graph, scalars, choices, values[rank], partial(_part, graph, ranks, rank))

    # A solved eigenspace is as large as the graph, and there may be one for every node.
    keep = 16 + _KEPT_WORK // (graph.node_count + graph.arc_count)
    count = len(values) + bool(zero.components)
    return OnDemand("eigenspaces", count, build, {0: principal, len(values): zero}, keep)


def _part(graph: Graph, ranks: Indices, rank: int) -> Graph:
    return graph.keeping_arcs(ranks[graph.targets] >= rank)


def _levels(times: Vector) -> tuple[list[Scalar], Indices]:
    """The distinct entries, best first, and each node's place among them. Zero comes after all."""
    # Exact means can share a float, but equal ones share one object.
    exact = times.scalars.exact
    keys = (
        np.array([id(times.scalar(node)) for node in range(len(times))]) if exact else -times.logs
    )
    _, first, where = np.unique(keys, return_index=True, return_inverse=True)
    found = [(time, key) for key, node in enumerate(first.tolist()) if (time := times.scalar(node))]
    if exact:  # floats are in order already, and comparing within a tolerance could not sort them
        found.sort(key=lambda pair: pair[0], reverse=True)
    values: list[Scalar] = []
    places = np.full(len(first), len(first), np.int32)
    for time, key in found:
        if not values or time < values[-1]:
            checkpoint()
            values.append(time)
        places[key] = len(values) - 1
    return values, places[where]

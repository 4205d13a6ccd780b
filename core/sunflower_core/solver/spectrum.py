"""Every eigenvalue of a reducible matrix."""

from collections.abc import Callable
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

_Levels = tuple[list[Scalar], Indices]


class Spectrum(OnDemand[Eigenspace]):
    """The principal eigenspace first, and that of the algebra's zero last.

    A class's mean is an eigenvalue when no class that reaches it has a larger one. So the
    eigenvalues are the cycle times of the reversed graph, and each is the principal eigenvalue
    of the nodes whose reversed cycle time does not exceed it. Listing them takes one solution of
    the reversed graph, and each eigenspace one more when it is first used.
    """

    def __init__(
        self,
        principal: Eigenspace,
        class_groups: Callable[[], Indices],
        levels: _Levels | None = None,
    ) -> None:
        self._class_groups = class_groups
        graph, scalars, choices = principal.graph, principal.scalars, principal.choices
        self._levels = levels or levels_of(engine_for(graph.transposed(), scalars).cycle_times())
        zero, last = (
            Eigenspace(graph, scalars, choices, None, None, class_groups),
            len(self._levels[0]),
        )
        # A solved eigenspace is as large as the graph, and there may be one for every node.
        keep = 16 + _KEPT_WORK // (graph.node_count + graph.arc_count)
        build = partial(_eigenspace, principal, class_groups, self._levels)
        built = {0: principal, last: zero}
        super().__init__("eigenspaces", last + bool(zero.components), build, built, keep)

    def renamed(self, principal: Eigenspace) -> "Spectrum":
        twin = Spectrum(principal, self._class_groups, self._levels)
        built = list(self._built.items())
        twin._built |= {rank: space.renamed(principal.graph) for rank, space in built if rank}
        return twin


def _eigenspace(
    principal: Eigenspace, class_groups: Callable[[], Indices], levels: _Levels, rank: int
) -> Eigenspace:
    graph, (values, ranks) = principal.graph, levels
    part = partial(_part, graph, ranks, rank)
    return Eigenspace(graph, principal.scalars, principal.choices, values[rank], part, class_groups)


def _part(graph: Graph, ranks: Indices, rank: int) -> Graph:
    return graph.keeping_arcs(ranks[graph.targets] >= rank)


def levels_of(times: Vector) -> _Levels:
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

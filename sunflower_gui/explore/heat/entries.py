"""The matrices that can be mapped, each as a list of its entries."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sunflower_core import Eigenspace, Graph
from sunflower_core.model.graph import Floats, Indices
from sunflower_core.numbers.arithmetic import arc_logs, weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.vector import Vector


@dataclass(frozen=True)
class MapEntries:
    """All but the algebra's zeros. The better of two entries has the larger log."""

    rows: Indices | NDArray[np.intp]
    columns: Indices | NDArray[np.intp]
    logs: Floats
    number: Callable[[int, int], Number]


def of_arcs(graph: Graph) -> MapEntries:
    return _best_of_parallel(graph, arc_logs(graph), lambda arc: weight_number(graph, arc))


def _best_of_parallel(graph: Graph, logs: Floats, number: Callable[[int], Number]) -> MapEntries:
    def best(row: int, column: int) -> Number:
        return number(max(graph.arcs_between(row, column), key=logs.__getitem__))

    if not graph.has_parallel_arcs:
        return MapEntries(graph.sources, graph.targets, logs, best)
    cells = graph.sources.astype(np.int64) * graph.node_count + graph.targets
    firsts = np.unique(cells, return_index=True)[1]
    return MapEntries(
        graph.sources[firsts], graph.targets[firsts], np.maximum.reduceat(logs, firsts), best
    )


def normalised(graph: Graph, space: Eigenspace) -> MapEntries:
    """The arcs of `graph` over the eigenvalue. The algebra's zero divides nothing."""
    value, scalars = space.value, space.scalars
    if value is None:
        return of_arcs(graph)

    def number(arc: int) -> Number:
        return scalars.number(scalars.normalised(graph, arc, value))

    # With one token on each arc, dividing shifts every log alike, which changes no colour.
    logs = arc_logs(graph) if graph.tokens is None else arc_logs(graph) - graph.tokens * value.log
    return _best_of_parallel(graph, logs, number)


def of_sunflower(space: Eigenspace, index: int) -> MapEntries:
    graph, successors = space.graph, space.basis[index].construction.successors
    return normalised(graph.keeping_arcs(successors[graph.sources] == graph.targets), space)


def of_rows(rows: Sequence[Vector]) -> MapEntries:
    logs = np.array([row.logs for row in rows])
    where = np.nonzero(logs > -np.inf)
    return MapEntries(where[0], where[1], logs[where], lambda i, j: rows[i][j])

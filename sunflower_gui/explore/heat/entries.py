"""The matrices that can be mapped, each as a list of its entries."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sunflower_core import Eigenspace, Graph
from sunflower_core.model.graph import Floats, Indices
from sunflower_core.numbers.arithmetic import arc_logs, entry_number
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.vector import Vector


@dataclass(frozen=True)
class Entries:
    """All but the algebra's zeros. The better of two entries has the larger log."""

    rows: Indices | NDArray[np.intp]
    columns: Indices | NDArray[np.intp]
    logs: Floats
    number: Callable[[int, int], Number]


def of_arcs(graph: Graph) -> Entries:
    return Entries(
        graph.sources, graph.targets, arc_logs(graph), lambda i, j: entry_number(graph, i, j)
    )


def normalised(graph: Graph, space: Eigenspace) -> Entries:
    """The arcs of `graph` over the eigenvalue. The algebra's zero divides nothing."""
    value, scalars = space.value, space.scalars
    if value is None:
        return of_arcs(graph)

    def number(row: int, column: int) -> Number:
        weight = graph.entry(row, column)
        return scalars.number(None if weight is None else scalars.of(weight) / value)

    # Dividing shifts every log alike, which changes no colour.
    return Entries(graph.sources, graph.targets, arc_logs(graph), number)


def of_sunflower(space: Eigenspace, index: int) -> Entries:
    graph, successors = space.graph, space.basis[index].construction.successors
    return normalised(graph.keeping_arcs(successors[graph.sources] == graph.targets), space)


def of_rows(rows: Sequence[Vector]) -> Entries:
    logs = np.array([row.logs for row in rows])
    where = np.nonzero(logs > -np.inf)
    return Entries(where[0], where[1], logs[where], lambda i, j: rows[i][j])

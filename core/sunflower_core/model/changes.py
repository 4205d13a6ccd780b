"""Compares a graph with what an edit made of it, by the identities of their nodes."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.document import Parameters
from sunflower_core.model.graph import Graph, Pair


def changed_cells(before: Graph, after: Graph) -> set[Pair]:
    """Find the cells of `after` whose entry was added, removed or changed."""
    size, numbers = after.node_count, _new_numbers(before, after)
    rows, columns = numbers[before.sources], numbers[before.targets]
    old_arcs = np.flatnonzero((rows >= 0) & (columns >= 0))
    old_cells = rows[old_arcs] * size + columns[old_arcs]
    new_cells = after.sources.astype(np.int64) * size + after.targets
    both, old, new = np.intersect1d(old_cells, new_cells, return_indices=True)
    differs = before.values[old_arcs[old]] != after.values[new]
    if before.exact is not None or after.exact is not None:
        differs |= _exact(before)[old_arcs[old]] != _exact(after)[new]
    cells = np.concatenate([np.setxor1d(old_cells, new_cells), both[differs]])
    return {divmod(cell, size) for cell in cells.tolist()}


def carried_parameters(parameters: Parameters, before: Graph, after: Graph) -> Parameters:
    """Let the amounts that are kept by name follow renamed nodes, and go with deleted ones."""
    if before.names is after.names or all(isinstance(x, str) for x in parameters.values()):
        return parameters
    numbers = zip(before.names, _new_numbers(before, after).tolist(), strict=True)
    names = {name: after.names[number] for name, number in numbers if number >= 0}
    carried: dict[str, str | Mapping[str, str]] = {}
    for key, value in parameters.items():
        if isinstance(value, str):
            carried[key] = value
        elif amounts := {names[name]: each for name, each in value.items() if name in names}:
            carried[key] = amounts
    return carried


def _new_numbers(before: Graph, after: Graph) -> NDArray[np.int64]:
    """Give each old node's number in `after`, or -1."""
    if before.node_serials is after.node_serials:
        return np.arange(before.node_count)
    found = (after.number_of(before.node_id(node)) for node in range(before.node_count))
    return np.array([-1 if number is None else number for number in found], np.int64)


def _exact(graph: Graph) -> NDArray[np.object_]:
    return np.full(graph.arc_count, None) if graph.exact is None else graph.exact

"""The entries of a matrix on show, listed sparsely, from a graph's arcs or from rows of numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Floats, Graph, Pair
from sunflower_core.numbers.arithmetic import arc_logs, weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.work import checkpoint

Integers = NDArray[np.integer]


@dataclass(frozen=True, eq=False)
class Entries:
    """All of a matrix but the algebra's zeros, by row and then by column.

    An entry goes by its index in these arrays. The better of two has the larger log.
    """

    algebra: Algebra
    row_names: Sequence[str]
    column_names: Sequence[str]
    rows: Integers
    columns: Integers
    logs: Floats
    number: Callable[[int], Number]
    graph: Graph | None = None  # whose nodes head the rows or the columns
    row_nodes: Integers | None = None  # None where the rows are not nodes
    column_nodes: Integers | None = None
    arcs: Integers | None = None  # each entry's arc, if the entries are weights of arcs
    raw: bool = False  # they are A itself, so that a cell shows its tokens and parallel arcs
    unknown: frozenset[Pair] = frozenset()  # cells that a method has not filled in yet
    notebook: dict[Any, Any] = field(default_factory=dict, init=False)  # what the cells say

    @property
    def shape(self) -> Pair:
        return len(self.row_names), len(self.column_names)

    def __len__(self) -> int:
        return len(self.rows)

    def find(self, row: int, column: int) -> int | None:
        """Return the entry in a cell, or None where it holds the zero."""
        key = row * len(self.column_names) + column
        entry = int(self._keys.searchsorted(key))
        return entry if entry < len(self) and self._keys[entry] == key else None

    def find_all(self, rows: Integers, columns: Integers) -> Integers:
        """Return the entries in cells that all hold one."""
        return self._keys.searchsorted(rows.astype(np.int64) * len(self.column_names) + columns)

    def at(self, row: int, column: int) -> Number | None:
        """Return the number in a cell, or None where it is not known yet."""
        if (entry := self.find(row, column)) is not None:
            return self.number(entry)
        return None if (row, column) in self.unknown else Number(self.algebra, None, True)

    def cell(self, entry: int) -> Pair:
        return int(self.rows[entry]), int(self.columns[entry])

    def arcs_in(self, entry: int) -> range:
        """Return the arcs that an entry shows: in A itself, the parallel ones too."""
        if self.graph is None or self.arcs is None:
            return range(0)
        if self.raw and self.graph.has_parallel_arcs:
            return self.graph.arcs_between(*self.cell(entry))
        return range(self.arcs[entry], self.arcs[entry] + 1)

    @cached_property
    def _keys(self) -> NDArray[np.int64]:
        return self.rows.astype(np.int64) * len(self.column_names) + self.columns


def of_graph(graph: Graph) -> Entries:
    """List A. Of parallel arcs, the best weight stands for the cell."""
    logs = arc_logs(graph)
    return _of_arcs(graph, _best_of_parallel(graph, logs), logs, None, raw=True)


def normalised(space: Eigenspace) -> Entries:
    """List A over the eigenvalue. Of parallel arcs, the best there stands for the cell."""
    logs = _normalised_logs(space)
    return _of_arcs(space.graph, _best_of_parallel(space.graph, logs), logs, space)


def of_some_arcs(space: Eigenspace, arcs: Integers, divided: bool = False) -> Entries:
    """List these ascending arcs, with their weights in A or, if `divided`, in A/μ."""
    graph = space.graph
    if graph.has_parallel_arcs:
        cells = graph.sources[arcs].astype(np.int64) * graph.node_count + graph.targets[arcs]
        arcs = arcs[np.unique(cells, return_index=True)[1]]
    logs = _normalised_logs(space) if divided else arc_logs(graph)
    return _of_arcs(graph, arcs, logs, space if divided else None)


def critical_arcs(space: Eigenspace) -> Integers:
    """Return the critical arcs by their numbers in the whole graph, ascending."""
    if space.value is None:
        return np.zeros(0, np.intp)
    graph, critical = space.graph, space.critical_graph
    if not graph.has_parallel_arcs:
        return _arcs_at(graph, critical.sources, critical.targets)
    numbers = (graph.number_of(critical.arc_id(arc)) for arc in range(critical.arc_count))
    return np.array([arc for arc in numbers if arc is not None], np.intp)


def sunflower_arcs(space: Eigenspace, successors: Integers) -> Integers:
    """Return the arc from each node to its successor, ascending. A successor of -1 has none."""
    rows = np.flatnonzero(successors >= 0)
    if not space.graph.has_parallel_arcs:
        return _arcs_at(space.graph, rows, successors[rows])
    return np.array([space.arc_between(i, int(successors[i])) for i in rows.tolist()], np.intp)


def of_rows(
    algebra: Algebra,
    rows: Sequence[Sequence[Number | None]],
    row_names: Sequence[str],
    column_names: Sequence[str],
) -> Entries:
    """List a dense matrix. A cell of None is not known yet."""
    logs, unknown = np.empty((len(row_names), len(column_names))), set[Pair]()
    for i, row in enumerate(rows):
        checkpoint()
        if isinstance(row, Vector):
            logs[i] = row.logs
        else:
            logs[i] = [_log_of(number) for number in row]
            unknown.update((i, j) for j, number in enumerate(row) if number is None)
    tails, heads = np.nonzero(logs > -np.inf)

    def number(entry: int) -> Number:
        found = rows[int(tails[entry])][int(heads[entry])]
        assert found is not None
        return found

    listed = tails, heads, logs[tails, heads], number
    return Entries(algebra, row_names, column_names, *listed, unknown=frozenset(unknown))


def _log_of(number: Number | None) -> float:
    if number is None or number.scalar is None:
        return -np.inf
    return number.scalar.log


def _of_arcs(
    graph: Graph, arcs: Integers, logs: Floats, over: Eigenspace | None, raw: bool = False
) -> Entries:
    known: dict[tuple[Fraction, int], Number] = {}  # by weight and tokens; each keeps its spelling

    def number(entry: int) -> Number:
        arc = int(arcs[entry])
        if over is None or over.value is None:
            return weight_number(graph, arc)
        arc = over.arc_between(*graph.ends(arc)) if graph.has_parallel_arcs else arc
        if (key := (graph.weight(arc), graph.tokens_on(arc))) not in known:
            known[key] = over.scalars.number(over.normalised(arc))
        return known[key]

    nodes, whole = np.arange(graph.node_count, dtype=np.int32), len(arcs) == graph.arc_count
    arrays = graph.sources, graph.targets, logs
    rows, columns, logs = arrays if whole else (arrays[0][arcs], arrays[1][arcs], logs[arcs])
    headings = graph.algebra, graph.names, graph.names
    return Entries(*headings, rows, columns, logs, number, graph, nodes, nodes, arcs, raw)


def _normalised_logs(space: Eigenspace) -> Floats:
    graph, logs = space.graph, arc_logs(space.graph)
    # With one token on each arc, dividing shifts every log alike, which changes no colour.
    if graph.tokens is None or space.value is None:
        return logs
    with np.errstate(over="ignore"):
        return np.nan_to_num(logs - graph.tokens * space.value.log)


def _best_of_parallel(graph: Graph, logs: Floats) -> Integers:
    if not graph.has_parallel_arcs:
        return np.arange(graph.arc_count, dtype=np.int32)
    cells = graph.sources.astype(np.int64) * graph.node_count + graph.targets
    ranked = np.lexsort((-logs, cells))
    return ranked[np.unique(cells, return_index=True)[1]]


def _arcs_at(graph: Graph, rows: Integers, columns: Integers) -> Integers:
    size = np.int64(graph.node_count)
    return (graph.sources * size + graph.targets).searchsorted(rows * size + columns)

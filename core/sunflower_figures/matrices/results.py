"""Any `Matrix` as a subject: one that a program made, or the result of a worksheet's line."""

from collections.abc import Sequence

import numpy as np

from sunflower_core.matrices.matrix import Matrix
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.trace.steps import Step
from sunflower_core.worksheet import matrix_of
from sunflower_figures.matrices.entries import Entries
from sunflower_figures.matrices.subjects import Subject


def line_subject(line: str, graph: Graph, worksheet: Sequence[str]) -> Subject:
    """Work out a line, in which A is the graph and the worksheet's names are known."""
    return matrix_subject(matrix_of(line, graph, worksheet), line, graph)


def matrix_subject(matrix: Matrix, key: str, graph: Graph | None = None) -> Subject:
    """Make a subject of a matrix. Its entries lead to walks in the `graph` that it came from."""
    logs, shape = matrix.logs, matrix.shape
    rows, columns = np.nonzero(logs > -np.inf)
    names = [own or NumberedNames(count) for own, count in zip(matrix.names, shape, strict=True)]
    nodes = [np.arange(len(each)) if graph and _are_nodes(each, graph) else None for each in names]
    entries = Entries(
        matrix.algebra,
        names[0],
        names[1],
        rows,
        columns,
        logs[rows, columns],
        lambda entry: matrix[int(rows[entry]), int(columns[entry])],
        graph,
        nodes[0],
        nodes[1],
    )
    title = " ".join(key.split())
    meaning = f"A {shape[0]:,}×{shape[1]:,} matrix in {matrix.algebra}."
    if graph is None:
        return Subject(key, title, meaning, entries)

    def walk(row: int, column: int) -> tuple[int, ...]:
        return matrix.explain(row, column).arcs_in(graph)

    def walk_step(row: int, column: int) -> Step:
        return matrix.explain(row, column).step(graph, title)

    return Subject(key, title, meaning, entries, walk=walk, walk_step=walk_step, slow_walks=True)


def _are_nodes(names: Sequence[str], graph: Graph) -> bool:
    return len(names) == graph.node_count and list(names) == list(graph.names)

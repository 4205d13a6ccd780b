"""A graph whose arcs all weigh the same, such as a list of arcs with no weights.

Every circuit is critical and every path is a heaviest one, so searches that look only at which
arcs there are give the whole answer, in O(n + m).
"""

from functools import cached_property

import numpy as np

from sunflower_core.model.classes import by_first_nodes
from sunflower_core.model.graph import Circuit, Graph, Indices
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.compiled.structure import (
    circular_classes,
    reached_values,
    reversed_rows,
    rows_of,
    shortest_circuit,
    single_class,
    strong_classes,
    tree_into,
)
from sunflower_core.solver.sunflower import Method, Sunflower
from sunflower_core.work import checkpoint


class UniformEngine:
    def __init__(self, graph: Graph, scalars: Scalars) -> None:
        self.graph, self._scalars = graph, scalars
        self._out = out = rows_of(graph, np.empty(0))
        self._into = reversed_rows(out)
        classes = single_class(out, self._into) or strong_classes(out.offsets, out.ends)
        self._classes = classes
        checkpoint()
        looped = np.zeros(graph.node_count, np.bool_)
        if (np.diff(classes.starts) == 1).any():
            looped[graph.targets[graph.sources == graph.targets]] = True
        self.components = circular_classes(classes, looped)
        self.eigenvalue = scalars.of(graph.weight(0)) if self.components else None

    @cached_property
    def critical_arcs(self) -> Indices:
        labels, graph = self._classes.labels, self.graph
        return np.flatnonzero(labels[graph.sources] == labels[graph.targets]).astype(np.int32)

    def classes(self) -> Indices:
        return by_first_nodes(self._classes.labels.view(np.int32))

    def critical_circuit(self, node: int) -> Circuit:
        return shortest_circuit(self._out.offsets, self._out.ends, int(node))

    def by_paths(self, circuit: Circuit) -> Sunflower:
        checkpoint()
        successors = tree_into(circuit, self._into)
        vector = Vector(self._scalars, np.where(successors < 0, -np.inf, 0.0))
        return Sunflower(circuit, successors, vector, Method.PATHS)

    def cycle_times(self) -> Vector:
        classes = self._classes
        means = np.full(len(classes.starts) - 1, -np.inf)
        if self.eigenvalue is not None:
            means[classes.labels[self.graph.sources[self.critical_arcs]]] = self.eigenvalue.log
        return Vector(self._scalars, reached_values(self._out, classes, means))

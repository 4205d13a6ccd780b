"""Solving a graph in which nearly every node has no arc, at the cost of the others."""

import numpy as np

from sunflower_core.model.classes import NodeGroups, class_labels
from sunflower_core.model.graph import Circuit, Graph, Indices
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.interface import Engine
from sunflower_core.solver.sunflower import Sunflower


class WithIsolatedNodes:
    """An engine for `graph`, from one for its part on `nodes`, which holds every arc.

    An isolated node is on no circuit and reaches none, so its entry in each vector is the zero.
    """

    def __init__(self, graph: Graph, nodes: Indices, part: Engine) -> None:
        self.graph = graph
        self._nodes, self._part = nodes, part
        self.eigenvalue = part.eigenvalue
        labels = np.zeros(graph.node_count, np.int32)
        labels[nodes] = numbers = part.components.numbers(len(nodes))
        self.components = NodeGroups.by_label(nodes[numbers >= 0], labels)

    @property
    def critical_arcs(self) -> Indices:
        return self._part.critical_arcs

    def classes(self) -> Indices:
        return class_labels(self.graph)

    def critical_circuit(self, node: int) -> Circuit:
        circuit = self._part.critical_circuit(int(self._nodes.searchsorted(node)))
        return tuple(self._nodes[list(circuit)].tolist())

    def by_paths(self, circuit: Circuit) -> Sunflower:
        found = self._part.by_paths(tuple(self._nodes.searchsorted(circuit).tolist()))
        successors = np.full(self.graph.node_count, -1, np.int32)
        successors[self._nodes] = np.where(found.successors < 0, -1, self._nodes[found.successors])
        return Sunflower(circuit, successors, self._padded(found.vector), found.method)

    def cycle_times(self) -> Vector:
        return self._padded(self._part.cycle_times())

    def _padded(self, vector: Vector) -> Vector:
        logs = np.full(self.graph.node_count, -np.inf)
        logs[self._nodes] = vector.logs
        return Vector(vector.scalars, logs)

"""The eigenvalue, the critical graph and heaviest paths, over arrays of floats."""

import math
import sys

import numpy as np

from sunflower_core.model.classes import by_first_nodes
from sunflower_core.model.graph import Circuit, Floats, Graph, Indices
from sunflower_core.numbers.arithmetic import Scalars, arc_logs
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.compiled.critical import CriticalGraph
from sunflower_core.solver.compiled.howard import best_means
from sunflower_core.solver.compiled.paths import paths_into
from sunflower_core.solver.compiled.shortlist import Arcs
from sunflower_core.solver.compiled.structure import reached_values, rows_of
from sunflower_core.solver.sunflower import Method, Sunflower
from sunflower_core.work import checkpoint

# Gains that are passed over add up along a path, so each must lie well inside the tolerance.
_GAINS_PER_TOLERANCE = 4096


class CompiledEngine:
    def __init__(self, graph: Graph, scalars: Scalars) -> None:
        self.graph = graph
        self._scalars = scalars
        logs = arc_logs(graph)
        self._unit = _safe_unit(logs, graph) if graph.algebra.additive else 1.0
        tolerance = scalars.tolerance / self._unit
        self._least_gain = max(tolerance / _GAINS_PER_TOLERANCE, math.ulp(0.0))
        out = rows_of(graph, logs if self._unit == 1 else logs / self._unit)
        self._arcs = arcs = Arcs(out)
        checkpoint()
        self._classes = arcs.classes()
        self._optimum = best_means(arcs, self._classes, self._least_gain)
        checkpoint()
        self._critical = CriticalGraph(
            out, self._classes, self._optimum, tolerance, scalars.most_tokens
        )
        self.components = self._critical.components
        best = float(self._optimum.means[:, 0].max())
        self.eigenvalue = scalars.for_means.from_log(best * self._unit) if self.components else None

    @property
    def critical_arcs(self) -> Indices:
        return self._critical.arcs

    def classes(self) -> Indices:
        return by_first_nodes(self._classes.labels.view(np.int32))

    def critical_circuit(self, node: int) -> Circuit:
        return self._critical.circuit_through(node)

    def by_paths(self, circuit: Circuit) -> Sunflower:
        checkpoint()
        successors, logs = paths_into(
            circuit, self._arcs, self._classes, self._optimum, self._least_gain
        )
        return Sunflower(circuit, successors, self._vector(logs), Method.PATHS)

    def cycle_times(self) -> Vector:
        times = reached_values(self._arcs.out, self._classes, self._optimum.means[:, 0])
        return Vector(self._scalars.for_means, self._vector(times).logs)

    def _vector(self, logs: Floats) -> Vector:
        with np.errstate(over="ignore"):
            return Vector(self._scalars, logs if self._unit == 1 else logs * self._unit)


def _safe_unit(logs: Floats, graph: Graph) -> float:
    """A power of two to divide the weights by, so that no sum of them can overflow."""
    headroom = 2.0 ** (graph.node_count.bit_length() + 8)
    if graph.tokens is not None:  # a mean can be a whole circuit's sum, and is multiplied again
        headroom *= 2.0 ** (graph.node_count.bit_length() + 32)
    largest = max(logs.max(initial=0), -logs.min(initial=0))
    return headroom if largest > sys.float_info.max / headroom else 1.0

"""What a solver must provide, and the choice of one for a graph."""

from typing import Protocol

import numpy as np

from sunflower_core.model.classes import NodeGroups
from sunflower_core.model.graph import Circuit, Graph, Indices
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.isolated import WithIsolatedNodes
from sunflower_core.solver.sizes import mostly_isolated, worth_compiling
from sunflower_core.solver.stepwise.engine import StepwiseEngine
from sunflower_core.solver.sunflower import Sunflower


class Engine(Protocol):
    """The principal eigenproblem of one graph."""

    @property
    def graph(self) -> Graph: ...

    @property
    def eigenvalue(self) -> Scalar | None:
        """The largest circuit mean, or None with no circuit."""

    @property
    def critical_arcs(self) -> Indices:
        """In ascending order."""

    @property
    def components(self) -> NodeGroups:
        """The nodes of each critical component, ascending; the components by their first nodes."""

    def classes(self) -> Indices:
        """Each node's strongly connected class, numbered in the order of their first nodes."""

    def critical_circuit(self, node: int) -> Circuit:
        """A shortest critical circuit through a critical node, starting there."""

    def by_paths(self, circuit: Circuit) -> Sunflower:
        """The sunflower of heaviest paths into a critical circuit, and its scaled vector."""

    def cycle_times(self) -> Vector:
        """For each node, the largest mean of a circuit that it reaches."""


def engine_for(graph: Graph, scalars: Scalars) -> Engine:
    if scalars.exact or not worth_compiling(graph):
        return StepwiseEngine(graph, scalars)
    if mostly_isolated(graph):
        nodes = np.union1d(np.append(graph.sources, np.int32(0)), graph.targets)  # never none
        return WithIsolatedNodes(graph, nodes, engine_for(graph.keeping_nodes(nodes), scalars))
    if _weighs_evenly(graph):
        from sunflower_core.solver.compiled.uniform import UniformEngine

        return UniformEngine(graph, scalars)
    from sunflower_core.solver.compiled.engine import CompiledEngine

    return CompiledEngine(graph, scalars)


def _weighs_evenly(graph: Graph) -> bool:
    values = graph.values
    if graph.tokens is not None or not len(values) or values[0] != values[-1]:
        return False
    return bool(values.min() == values.max())

"""Chooses the solver for a graph."""

import numpy as np

from sunflower_core.model.graph import Graph
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.solver.interface import Engine
from sunflower_core.solver.isolated import WithIsolatedNodes
from sunflower_core.solver.sizes import mostly_isolated, worth_compiling
from sunflower_core.solver.stepwise.engine import StepwiseEngine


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

"""Foresees how long the exact numbers of a solution will be, and chooses the arithmetic by that.

An entry of a vector is the product along a path in A/μ. So its size is that of the path's weights,
and that of μ once for each of the path's tokens. A bound from the weights alone clears nearly all
graphs. The others are solved in floats, which shows the paths that matter.
"""

from dataclasses import replace

import numpy as np

from sunflower_core.model.graph import Floats, Graph, Indices
from sunflower_core.numbers.arithmetic import Arithmetic, Scalars
from sunflower_core.numbers.limits import has_room, rational_bits, require_room
from sunflower_core.solver.sizes import size_bound
from sunflower_core.solver.stepwise.engine import StepwiseEngine


def scalars_for(graph: Graph, arithmetic: Arithmetic) -> Scalars:
    """Choose the scalars for a graph with no deadlock.

    Where exact numbers would be too long, `auto` takes floats, and `exact` raises TooLong.
    """
    scalars = Scalars.for_graph(graph, arithmetic)
    if not scalars.exact or has_room(sizes := size_bound(graph)):
        return scalars
    floats = replace(scalars, exact=False)
    if not graph.algebra.additive:
        # The spectrum and a timetable follow the arcs backwards.
        both = (_sizes_on_best_paths(each, floats) for each in (graph, graph.transposed()))
        sizes = max(both, key=np.sum)
    if arithmetic is Arithmetic.EXACT:
        require_room(sizes)
    return scalars if has_room(sizes) else floats


def _sizes_on_best_paths(graph: Graph, floats: Scalars) -> Floats:
    """Estimate the bits of each arc of A/μ, and of each entry of the costliest vector."""
    engine = StepwiseEngine(graph, floats)
    policy, tokens = engine.policy, np.array(engine.network.tokens, np.float64)
    weights = np.array([rational_bits(graph.weight(arc)) - 2 for arc in range(graph.arc_count)])
    circuits = [[policy.arcs[node] for node in circuit] for circuit in policy.circuits]
    per_token = max((weights[arcs].sum() / tokens[arcs].sum() for arcs in circuits), default=0)
    sizes = weights + tokens * per_token
    arcs = np.array(policy.arcs, np.int32)
    vectors = [_along(graph, sizes, arcs, [circuit[0] for circuit in policy.circuits])]
    # Each node's own best circuit may be near, and the one that a vector leads to far away.
    for index in {0, -1} if len(engine.components) > 1 else ():
        circuit = engine.critical_circuit(engine.components[index][0])
        successors = enumerate(engine.by_paths(circuit).successors.tolist())
        arcs = np.array([engine.arc(i, j) if j >= 0 else -1 for i, j in successors], np.int32)
        vectors.append(_along(graph, sizes, arcs, [circuit[0]]))
    return np.concatenate([sizes, max(vectors, key=np.sum)])


def _along(graph: Graph, sizes: Floats, arcs: Indices, goals: list[int]) -> Floats:
    """Add up the sizes on each node's way to a goal, given each node's arc or -1."""
    ends = arcs < 0
    ends[goals] = True
    ahead = np.where(ends, np.arange(len(ends)), graph.targets[arcs])
    totals: Floats = np.where(ends, 0.0, sizes[arcs])
    while not ends[ahead].all():  # each round doubles the stride
        totals += totals[ahead]
        ahead = ahead[ahead]
    return totals

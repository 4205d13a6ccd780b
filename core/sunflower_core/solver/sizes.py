"""What the solver does differently for a large graph."""

import math

import numpy as np

from sunflower_core.model.graph import Floats, Graph
from sunflower_core.numbers.limits import rational_bits

_DECIMAL_BITS = 116  # of a fraction near 1 with 17 digits above and below the bar


def worth_compiling(graph: Graph) -> bool:
    """Whether plain Python would take longer than importing Numba does."""
    return graph.node_count > 4_000 or graph.arc_count > 25_000


def mostly_isolated(graph: Graph) -> bool:
    """Whether so many nodes must be without an arc that it pays to set them aside."""
    return graph.node_count > 4_000 + 8 * graph.arc_count


def worth_ranking(graph: Graph) -> bool:
    """Whether a search for circuits has any hope within the budget of the method `auto`."""
    return graph.node_count <= 4_000 and graph.arc_count <= 25_000


def size_bound(graph: Graph) -> Floats:
    """Bound the bits of a solution's exact numbers, from the weights and the tokens alone."""
    size = graph.node_count
    fractions = [] if graph.exact is None else [x for x in graph.exact if x is not None]
    if graph.algebra.additive:
        # A sum's denominator divides the product of those on a path and on a circuit.
        distinct = sorted(each.bit_length() for each in {x.denominator for x in fractions})
        return np.full(size, 2.0 * sum(distinct[-2 * size :]))
    if not graph.arc_count:
        return np.zeros(0)
    decimal = _DECIMAL_BITS + np.abs(np.log2(graph.values + math.ulp(0.0))).max()
    weight = max([decimal, *map(rational_bits, fractions)])
    most = per_token = 1
    if graph.tokens is not None:  # a circuit of every node may have a single token
        most, per_token = int(graph.tokens.max()), 1 if graph.tokens.all() else size
    arc = weight * (1.0 + most * per_token)
    return np.concatenate([np.full(graph.arc_count, arc), arc * np.arange(size)])

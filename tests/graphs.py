"""Graphs with tokens, from lists of arcs."""

from fractions import Fraction

import numpy as np

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.model.weights import split_weights


def event_graph(nodes, arcs, algebra="max-plus"):
    """`nodes` is a count or the names, and an arc is (source, target, weight, tokens) by number."""
    sources, targets, weights, tokens = zip(*arcs, strict=True) if arcs else [()] * 4
    names = NumberedNames(nodes) if isinstance(nodes, int) else tuple(nodes)
    values = split_weights(map(Fraction, weights))
    tokens = np.array(tokens, np.int32)
    return Graph.from_arrays(names, Algebra(algebra), sources, targets, *values, tokens)

import pickle

import numpy as np

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph


def parallel():
    tokens = np.array([2, 1, 0, 3], np.int32)
    arcs = [0, 1, 0, 1], [1, 0, 1, 1], [5, 6, 7, 8]
    return Graph.from_arrays("ab", Algebra.MAX_PLUS, *arcs, tokens=tokens)


def by_identity(graph):
    return {graph.arc_id(a): (graph.weight(a), graph.tokens_on(a)) for a in range(graph.arc_count)}


def test_parallel_arcs_keep_their_order_and_their_tokens():
    graph = parallel()
    assert [(graph.weight(a), graph.tokens_on(a)) for a in graph.arcs_between(0, 1)] == [
        (5, 2),
        (7, 0),
    ]
    assert not graph.arcs_between(0, 0)


def test_derived_graphs_keep_identities_and_strangers_share_none():
    graph = parallel()
    turned, part = graph.transposed(), graph.keeping_arcs(graph.values > 6)
    assert by_identity(turned) == by_identity(graph)
    assert by_identity(part).items() < by_identity(graph).items()
    assert [part.number_of(graph.arc_id(arc)) for arc in range(4)] == [None, 0, None, 1]
    assert turned.ends(turned.number_of(graph.arc_id(0))) == (1, 0)
    assert part.number_of(graph.node_id(1)) == 1
    assert parallel().number_of(graph.node_id(0)) is parallel().number_of(graph.arc_id(0)) is None
    assert by_identity(pickle.loads(pickle.dumps(part))) == by_identity(part)

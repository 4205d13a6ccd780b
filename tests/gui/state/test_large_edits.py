"""The short cuts that edits take in a large graph give what the plain way gives."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from sunflower_core.formats import document_text, read_document
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_gui.state import edits


def graph_of(size, arcs):
    tails, heads, weights = np.array(arcs, int).reshape(-1, 3).T
    tokens = weights.astype(np.int32)
    return Graph.from_arrays(
        NumberedNames(size), Algebra.MAX_PLUS, tails, heads, weights, None, tokens
    )


def listed(graph):
    return [
        (*(graph.names[end] for end in graph.ends(arc)), graph.weight(arc), graph.tokens_on(arc))
        for arc in range(graph.arc_count)
    ]


def arcs_among(size):
    node = st.integers(0, size - 1)
    return st.lists(st.tuples(node, node, st.integers(1, 99)), max_size=12)


@settings(derandomize=True, max_examples=150)
@given(arcs_among(5), arcs_among(3), st.integers(0, 2))
def test_new_arcs_go_where_sorting_would_put_them(old, new, start):
    graph = graph_of(5, old)
    both = edits.with_arcs_of(Document(graph), graph_of(3, new), start).graph
    moved = [(tail + start, head + start, weight) for tail, head, weight in new]
    assert listed(both) == listed(graph_of(5, old + moved))
    kept = [both.number_of(graph.arc_id(arc)) for arc in range(graph.arc_count)]
    assert [listed(both)[arc] for arc in kept] == listed(graph)
    assert len({both.arc_id(arc) for arc in range(both.arc_count)}) == both.arc_count


def test_deleting_from_a_large_graph_keeps_the_other_names_and_arcs(monkeypatch):
    monkeypatch.setattr(edits, "_MOST_SPELLED", 10)
    graph = graph_of(600, np.random.default_rng(0).integers(1, 600, (2000, 3)))
    document = edits.without_nodes(edits.without_nodes(Document(graph), [7]), [0, 597])
    part, gone = document.graph, {"1", "8", "599"}
    assert list(part.names) == [name for name in graph.names if name not in gone]
    assert (part.names[-1], part.names[5:7]) == ("600", ("7", "9"))
    assert listed(part) == [arc for arc in listed(graph) if gone.isdisjoint(arc[:2])]
    assert listed(graph)[graph.number_of(part.arc_id(1500))] == listed(part)[1500]
    assert listed(read_document(document_text(document), "x").graph) == listed(part)
    assert next(edits.unused_names(part)) == "1"

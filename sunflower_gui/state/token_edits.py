"""The edits that concern tokens and parallel arcs. Each gives a new document."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph, Pair
from sunflower_gui.state.edits import tokens_of, with_arcs_of


def with_tokens(document: Document, arcs: Collection[int], count: int) -> Document:
    """In a plain graph, the other arcs get the one token that they always stood for."""
    graph = document.graph
    tokens = tokens_of(graph).copy()
    tokens[list(arcs)] = count
    if graph.tokens is not None and np.array_equal(tokens, graph.tokens):
        return document
    return replace(document, graph=replace(graph, tokens=tokens))


def without_tokens(document: Document) -> Document:
    graph = document.graph
    if graph.has_parallel_arcs:
        twin = next(a for a in range(graph.arc_count) if graph.ends(a) == graph.ends(a + 1))
        raise InputError(
            "A plain matrix has one arc between two nodes. Remove the parallel arcs first, "
            f"such as {graph.path_text(graph.ends(twin))}."
        )
    return replace(document, graph=replace(graph, tokens=None))


def with_timed_arc(document: Document, ends: Pair, weight: Fraction, count: int) -> Document:
    """It comes last among any arcs that have these ends already."""
    new = Graph.from_arcs(document.graph.names, document.graph.algebra, {ends: weight})
    return with_arcs_of(document, replace(new, tokens=np.array([count], np.int32)))

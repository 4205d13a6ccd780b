"""Which arcs the table of arcs lists, and in what order. It works on arrays, off the interface."""

from __future__ import annotations

import re
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Graph
from sunflower_gui.state.edits import tokens_of
from sunflower_gui.state.names import name_index

if TYPE_CHECKING:  # the analyses are imported on first use
    from sunflower_core.analysis.distances import Distances

_ARROW = re.compile("→|->|>")


class ArcColumn(Enum):
    FROM = "From"
    TO = "To"
    WEIGHT = "Weight"
    TOKENS = "Tokens"
    DISTANCE = "To critical"


def columns_of(graph: Graph) -> list[ArcColumn]:
    return [each for each in ArcColumn if each is not ArcColumn.TOKENS or graph.tokens is not None]


class ArcQuery(NamedTuple):
    """`text` is part of a name at either end, or `from > to` with either side left open."""

    text: str = ""
    column: ArcColumn = ArcColumn.DISTANCE
    descending: bool = False


class ArcListing(NamedTuple):
    graph: Graph
    distances: Distances | None
    order: NDArray[np.intp]  # arc numbers, from the top


def listed(graph: Graph, distances: Distances | None, query: ArcQuery) -> ArcListing:
    """Among arcs equally far from critical, those that weigh most in their algebra come first."""
    arcs = np.flatnonzero(_matching(graph, query.text))
    keys: list[NDArray[np.number]]  # the last is the main one
    if query.column is ArcColumn.DISTANCE:
        keys = [-graph.algebra.sign * graph.values[arcs]]
        if distances is not None:  # equal margins can differ in the last bits of their floats
            keys.append(np.clip(distances.sizes[arcs], None, 3e38).astype(np.float32))
    elif query.column is ArcColumn.WEIGHT:
        keys = [graph.values[arcs]]
    elif query.column is ArcColumn.TOKENS:
        keys = [tokens_of(graph)[arcs]]
    else:
        ranks = name_index(graph.names).ranks
        keys = [ranks[graph.targets[arcs]], ranks[graph.sources[arcs]]]
        if query.column is ArcColumn.TO:
            keys.reverse()
    if query.descending:
        keys[-1] = -keys[-1]
    return ArcListing(graph, distances, arcs[np.lexsort(keys)])


def _matching(graph: Graph, text: str) -> NDArray[np.bool_]:
    def named(part: str) -> NDArray[np.bool_]:
        nodes = np.full(graph.node_count, not part.strip())
        if part.strip():
            nodes[name_index(graph.names).containing(part)] = True
        return nodes

    nodes, sides = named(text), _ARROW.split(text, maxsplit=1)
    found: NDArray[np.bool_] = nodes[graph.sources] | nodes[graph.targets]
    if len(sides) == 2:
        found |= named(sides[0])[graph.sources] & named(sides[1])[graph.targets]
    return found

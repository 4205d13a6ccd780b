"""A matrix made ready to paint: reordered, graded, and binned if it is large."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core import Graph
from sunflower_core.analysis.orders import NodeOrder
from sunflower_core.model.graph import Floats
from sunflower_core.numbers.number import Number
from sunflower_core.work import checkpoint
from sunflower_gui.explore.heat.entries import MapEntries
from sunflower_gui.widgets.text import with_decimal

_FINEST = 600  # bins along a side
_MOST_SPELLED = 40  # nodes; no panel has room for the numbers of more

_Integers = NDArray[np.intp]


class Tiles(NamedTuple):
    """Tile t covers places `edges[t]` to `edges[t + 1]`, and shows the best entry in it."""

    edges: _Integers
    ranks: _Integers  # of that entry among all, from the worst; -1 for none
    grades: Floats  # from 0 for the worst entry to 1 for the best; NaN for none


class HeatMap:
    """A place is a position in the chosen order, along either side."""

    def __init__(self, graph: Graph, entries: MapEntries, order: NodeOrder | None) -> None:
        self.graph, self.size = graph, graph.node_count
        self._entries = entries
        self._nodes = np.arange(self.size) if order is None else np.array(order.nodes)
        self.boundaries = np.array(() if order is None else order.boundaries, np.intp)
        self._ascending = np.argsort(entries.logs, kind="stable")
        checkpoint()
        count = min(self.size, _FINEST)
        self._edges = np.arange(count + 1) * self.size // count
        bins = np.empty(self.size, np.intp)
        bins[self._nodes] = np.repeat(np.arange(count), np.diff(self._edges))
        self._ranks = np.full((count, count), -1)
        cells = bins[entries.rows[self._ascending]], bins[entries.columns[self._ascending]]
        np.maximum.at(self._ranks, cells, np.arange(len(self._ascending)))
        self.extremes: Sequence[Number] = ()  # the worst entry and the best
        if len(self._ascending):
            self.extremes = [entries.number(*self._ends(rank)) for rank in (0, -1)]
        self.texts: dict[tuple[int, int], str] = {}
        if self.size <= _MOST_SPELLED:
            for row, column in np.argwhere(self._ranks >= 0).tolist():
                number = entries.number(*self._ends(self._ranks[row, column]))
                self.texts[row, column] = str(number)

    def name(self, place: int) -> str:
        return self.graph.names[int(self._nodes[place])]

    def tiles(self, most: int) -> Tiles:
        """At most this many along a side."""
        fine = len(self._ranks)
        count = max(1, min(most, fine))
        starts = np.arange(count) * fine // count
        ranks = np.maximum.reduceat(np.maximum.reduceat(self._ranks, starts, 0), starts, 1)
        grades = np.full(ranks.shape, np.nan)
        if self.extremes:
            # Halved, so that the span of two huge weights cannot overflow.
            worst, best = self._entries.logs[self._ascending[[0, -1]]] / 2
            logs = self._entries.logs[self._ascending[ranks[ranks >= 0]]] / 2
            level = self.is_level or best == worst
            grades[ranks >= 0] = 1.0 if level else (logs - worst) / (best - worst)
        return Tiles(np.append(self._edges[starts], self.size), ranks, grades)

    @property
    def is_level(self) -> bool:
        """Whether all entries read the same, so that only rounding could tell their logs apart."""
        return len(set(map(with_decimal, self.extremes))) == 1

    def describe(self, tiles: Tiles, row: int, column: int) -> str:
        rank, edges = tiles.ranks[row, column], tiles.edges
        height, width = edges[row + 1] - edges[row], edges[column + 1] - edges[column]
        if rank < 0:
            corner = f"({self.name(edges[row])}, {self.name(edges[column])})"
            if height == width == 1:
                return f"{corner}: {Number(self.graph.algebra, None, True)}, no entry"
            return f"No entry in the {height:,}×{width:,} block from {corner}"
        source, target = self._ends(rank)
        names, value = self.graph.names, with_decimal(self._entries.number(source, target))
        block = "" if height == width == 1 else f", the best of a {height:,}×{width:,} block"
        return f"({names[source]}, {names[target]}): {value}{block}"

    def _ends(self, rank: int) -> tuple[int, int]:
        entry = self._ascending[rank]
        return int(self._entries.rows[entry]), int(self._entries.columns[entry])

"""A matrix made ready to paint: in its order, in its colours, and quick to ask about any part.

A *place* is a position along a side in the chosen order; a row or a column is the matrix's own.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Pair
from sunflower_core.numbers.number import Number
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.steps import Kind, Mark, Role, Step
from sunflower_core.work import checkpoint
from sunflower_figures.drawing.looks import CHOSEN, PLAIN
from sunflower_figures.drawing.theme import COLOURS, INK, group_hue, hue_of
from sunflower_figures.matrices import entries as listing
from sunflower_figures.matrices.entries import Entries, Integers
from sunflower_figures.matrices.inks import SHADES, Tone, code_of
from sunflower_figures.matrices.subjects import CRITICAL, Subject

Codes = NDArray[np.uint8]

_MOST_LOOKED_UP = 30_000  # arcs; the marks of a larger graph are taken from its arrays
_KEPT_SIDE = 1024  # tiles; a view of the whole that is no finer than this is kept
_FILLING = Kind.CIRCUIT, Kind.FILL, Kind.REPAIR
_TONES = {Role.PASSING: Tone.PASSING, Role.NEAR: Tone.PASSING, Role.REMOVED: Tone.REMOVED}


class Order(StrEnum):
    GIVEN = "given"
    CLASSES = "classes"
    CRITICAL = "critical"


@dataclass(frozen=True, eq=False)
class Ordering:
    """An order of the nodes. Its blocks end at `edges`, and have `hues`, of which INK is none."""

    nodes: Integers
    edges: Integers
    hues: Integers
    washed: bool  # whether the entries within a block take its colour


def ordering(order: Order, solution: Solution, space: Eigenspace) -> Ordering | None:
    """Return the nodes in this order, or None for the one that they have."""
    if order is Order.GIVEN:
        return None
    from sunflower_core.analysis.classes import node_groups
    from sunflower_core.analysis.orders import by_class, critical_first

    found = by_class(space.graph) if order is Order.CLASSES else critical_first(space)
    nodes, edges = np.array(found.nodes, np.intp), np.array(found.boundaries, np.intp)
    hues = node_groups(solution) if order is Order.CLASSES else space.node_groups
    return Ordering(
        nodes, edges, hues[nodes[edges[:-1]]], order is Order.CLASSES and len(edges) > 2
    )


class Side:
    """The rows or the columns in their order."""

    def __init__(self, names: Sequence[str], nodes: Integers | None, by: Ordering | None) -> None:
        self.names, self.nodes = names, nodes
        self.order: Integers | None = None  # what stands at each place, unless that is the place
        self.places: Integers | None = None
        self.edges: Integers | None = None  # of the ordering's blocks
        if by is not None and nodes is not None:
            ranks = np.argsort(by.nodes)[nodes]
            self.edges = np.sort(ranks).searchsorted(by.edges)
            if (np.diff(ranks) < 0).any():
                self.order = np.argsort(ranks)
                self.places = np.argsort(self.order)

    def __len__(self) -> int:
        return len(self.names)

    def at(self, place: int) -> int:
        return place if self.order is None else int(self.order[place])

    def place_of(self, line: int) -> int:
        return line if self.places is None else int(self.places[line])

    def name(self, place: int) -> str:
        return self.names[self.at(place)]

    def node(self, place: int) -> int | None:
        return None if self.nodes is None else int(self.nodes[self.at(place)])

    def place_of_node(self, node: int) -> int | None:
        if self.nodes is None:
            return None
        if node < len(self.nodes) and self.nodes[node] == node:
            return self.place_of(node)
        found = np.flatnonzero(self.nodes == node)
        return self.place_of(int(found[0])) if len(found) else None


class Filled(NamedTuple):
    """A row that the step fills, by its place, and the colour of its new entry."""

    row: int
    hue: int
    turn: int  # of that entry's arc, among those that the step follows


@dataclass(frozen=True, eq=False)
class Board:
    """A subject in an order, coloured as a step colours the canvas."""

    subject: Subject
    step: Step = PLAIN
    by: Ordering | None = None
    space: Eigenspace | None = None  # that the step is about
    _overviews: dict[int, Codes] = field(default_factory=dict, init=False)

    @property
    def entries(self) -> Entries:
        return self.subject.entries

    @property
    def shape(self) -> Pair:
        return self.entries.shape

    @cached_property
    def rows(self) -> Side:
        return Side(self.entries.row_names, self.entries.row_nodes, self.by)

    @cached_property
    def columns(self) -> Side:
        return Side(self.entries.column_names, self.entries.column_nodes, self.by)

    def prepared(self) -> "Board":
        """Do now what the first painting would, so that a worker can. Return the board."""
        for costly in ("codes", "extremes", "_by_place"):
            checkpoint()
            getattr(self, costly)
        return self

    def cell(self, row: int, column: int) -> Pair:
        """Return the matrix's own row and column at two places."""
        return self.rows.at(row), self.columns.at(column)

    def places_of(self, entry: int) -> Pair:
        row, column = self.entries.cell(entry)
        return self.rows.place_of(row), self.columns.place_of(column)

    def places_of_arc(self, arc: int) -> Pair | None:
        """Return the places that an arc's ends head, if they both head one."""
        assert self.entries.graph is not None
        tail, head = self.entries.graph.ends(arc)
        row, column = self.rows.place_of_node(tail), self.columns.place_of_node(head)
        return None if row is None or column is None else (row, column)

    def within(self, rows: range, columns: range) -> tuple[Integers, Integers, Integers]:
        """Return the entries at these places, with the place of each one's row and column."""
        entries, tails, heads = self._by_place
        first, last = tails.searchsorted(np.array([rows.start, rows.stop], tails.dtype))
        inside = (heads[first:last] >= columns.start) & (heads[first:last] < columns.stop)
        found = first + np.flatnonzero(inside)
        return found if entries is None else entries[found], tails[found], heads[found]

    def tiles(self, rows: range, columns: range, span: int = 1) -> Codes:
        """Return a code for each square of `span` places. The ranges count such squares."""
        counts = [-(-side // span) for side in self.shape]
        if max(counts) > _KEPT_SIDE:
            return self._tiles(rows, columns, span)
        if span not in self._overviews:
            self._overviews[span] = self._tiles(range(counts[0]), range(counts[1]), span)
        return self._overviews[span][rows.start : rows.stop, columns.start : columns.stop]

    def best_within(self, rows: range, columns: range) -> int | None:
        """Return the entry that a tile over these places shows."""
        found = self.within(rows, columns)[0]
        if not len(found):
            return None
        return int(found[np.lexsort((self.entries.logs[found], self.codes[found]))[-1]])

    def blocks(self) -> Iterator[tuple[range, range, int]]:
        """Yield the rows, the columns and the hue of each block on the diagonal, largest first."""
        rows, columns = self.rows.edges, self.columns.edges
        if self.by is not None and rows is not None and columns is not None and len(rows) > 2:
            for k in np.argsort(-np.diff(rows), kind="stable").tolist():
                yield range(*rows[k : k + 2]), range(*columns[k : k + 2]), int(self.by.hues[k])

    def heading_hue(self, node: int | None) -> int | None:
        if node is None:
            return None
        if self._node_washes is not None:
            return int(self._node_washes[node]) if self._node_washes[node] != INK else None
        group = self.step.nodes.get(node)
        return None if group is None else group_hue(group)

    @cached_property
    def filled(self) -> list[Filled]:
        """The rows that the step fills, in the order in which it follows their arcs."""
        step, graph = self.step, self.entries.graph
        if graph is None or not self._follows_step or step.kind not in _FILLING:
            return []
        marks = ((turn, arc, step.arcs[arc]) for turn, arc in enumerate(step.traced))
        return [
            Filled(self.rows.place_of(graph.ends(arc)[0]), hue_of(mark), turn)
            for turn, arc, mark in marks
            if mark.role in CHOSEN and step.newcomer in (None, mark)
        ]

    @cached_property
    def extremes(self) -> Sequence[Number]:
        """The worst entry and the best; one if all read the same; none if there are none."""
        logs = self.entries.logs
        finite = np.flatnonzero(logs < np.inf)
        if not len(finite):
            return ()
        ends = finite[[logs[finite].argmin(), logs[finite].argmax()]]
        worst, best = (self.entries.number(int(entry)) for entry in ends)
        return (best,) if worst.decimal(12) == best.decimal(12) else (worst, best)

    @cached_property
    def codes(self) -> Codes:
        """The ink of each entry."""
        entries, subject = self.entries, self.subject
        faint = self._follows_step and self.step.focused
        codes = np.full(len(entries), code_of(Tone.FAINT if faint else Tone.PLAIN), np.uint8)
        washes = self._washes(faint)
        codes[washes != INK] = _WASHED[washes[washes != INK] % COLOURS]
        codes += self._shades()
        for cell, hue in subject.hues.items():
            if (entry := entries.find(*cell)) is not None:
                codes[entry] = code_of(Tone.CHOSEN, group_hue(hue))
        if entries.arcs is not None:
            self._mark_arcs(codes)
        return codes

    @property
    def _follows_step(self) -> bool:
        """Whether the step's marks colour it. A part of A keeps its own, but while it is built."""
        if self.subject.component is not None:
            return self.step.component == self.subject.component
        return self.entries.arcs is not None and self.subject.key != CRITICAL

    @cached_property
    def meaning(self) -> str:
        """What the matrix is, and what its colours are where they are not the components'."""
        marks = self.step.arcs.values() if isinstance(self.step.arcs, dict) else ()
        if self._follows_step and any(mark.rank is not None for mark in marks):
            return self.subject.meaning + " Each ranked circuit has a colour of its own."
        return self.subject.meaning

    @cached_property
    def _node_washes(self) -> Integers | None:
        if self.by is None or not self.by.washed or self.step.component is not None:
            return None
        hues = np.empty(len(self.by.nodes), np.intp)
        hues[self.by.nodes] = np.repeat(self.by.hues, np.diff(self.by.edges))
        return hues

    def _washes(self, faint: bool) -> Integers:
        entries, by_column = self.entries, self.subject.column_hues
        if by_column:
            hues = np.full(self.shape[1], INK)
            hues[list(by_column)] = list(by_column.values())
            return hues[entries.columns]
        tails, heads, by = entries.row_nodes, entries.column_nodes, self.by
        if faint or by is None or self._node_washes is None or tails is None or heads is None:
            return np.full(len(entries), INK, np.int8)
        blocks = np.repeat(np.arange(len(by.hues)), np.diff(by.edges))[np.argsort(by.nodes)]
        tails, heads = tails[entries.rows], heads[entries.columns]
        return np.where(blocks[tails] == blocks[heads], self._node_washes[tails], INK)

    def _shades(self) -> Codes:
        logs = self.entries.logs / 2  # halved, so that the span of two huge weights is finite
        finite = logs[logs < np.inf]
        if len(self.extremes) < 2 or finite.min() == finite.max():
            return np.full(len(logs), SHADES - 1, np.uint8)
        grades = (np.minimum(logs, finite.max()) - finite.min()) / (finite.max() - finite.min())
        return np.asarray(np.rint(grades * (SHADES - 1)), np.uint8)

    def _mark_arcs(self, codes: Codes) -> None:
        entries, space, step, own = self.entries, self.space, self.step, self.subject.component
        graph = entries.graph
        assert graph is not None and entries.arcs is not None
        if not self._follows_step:
            assert space is not None
            hues = space.node_groups[entries.rows] if own is None else space.group(own)
            codes[:] = _CHOSEN[hues % COLOURS]
        elif isinstance(step.arcs, dict) or graph.arc_count <= _MOST_LOOKED_UP:
            self._mark(codes, step.arcs)
        elif space is not None and space.value is not None and step.kind is not Kind.CLASSES:
            if step.component is None:
                arcs = listing.critical_arcs(space)
                hues = space.node_groups[graph.sources[arcs]]
            else:
                sunflower = space.basis[step.component].construction
                arcs = listing.sunflower_arcs(space, sunflower.successors)
                if step.kind is Kind.GROW and step.depth is not None:
                    arcs = arcs[sunflower.depths()[graph.sources[arcs]] <= step.depth]
                hues = np.full(len(arcs), step.group)
            codes[entries.find_all(graph.sources[arcs], graph.targets[arcs])] = _CHOSEN[
                hues % COLOURS
            ]

    def _mark(self, codes: Codes, marks: Mapping[int, Mark]) -> None:
        graph = self.entries.graph
        assert graph is not None
        for arc, mark in marks.items():
            if (entry := self.entries.find(*graph.ends(arc))) is not None:
                tone = _TONES.get(mark.role, Tone.CHOSEN)
                code = code_of(tone, INK if tone is Tone.REMOVED else hue_of(mark))
                codes[entry] = max(codes[entry], code)

    @cached_property
    def _by_place(self) -> tuple[Integers | None, Integers, Integers]:
        """The entries from the top row down, unless they are so already, and their places."""
        entries, rows, columns = self.entries, self.rows.places, self.columns.places
        heads = entries.columns if columns is None else columns[entries.columns]
        if rows is None:
            return None, entries.rows, heads
        order = np.argsort(rows[entries.rows], kind="stable")
        return order, rows[entries.rows][order], heads[order]

    def _tiles(self, rows: range, columns: range, span: int) -> Codes:
        places = (range(each.start * span, each.stop * span) for each in (rows, columns))
        found, tails, heads = self.within(*places)
        tiles = np.zeros(len(rows) * len(columns), np.uint8)
        at = (tails // span - rows.start) * len(columns) + (heads // span - columns.start)
        np.maximum.at(tiles, at, self.codes[found])
        return tiles.reshape(len(rows), len(columns))


_WASHED, _CHOSEN = (
    np.array([code_of(tone, hue) for hue in range(COLOURS)], np.uint8)
    for tone in (Tone.WASHED, Tone.CHOSEN)
)

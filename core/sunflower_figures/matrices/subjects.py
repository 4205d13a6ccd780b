"""The matrices that the view can show of one graph, each by a key. Costly ones are kept."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formulas import say
from sunflower_core.model.graph import Graph, Pair
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.steps import Kind, Role, Step, Table
from sunflower_core.trace.wording import less_tokens, vector_name, words_for
from sunflower_core.work import checkpoint
from sunflower_figures.matrices import entries as listing
from sunflower_figures.matrices.entries import Entries

if TYPE_CHECKING:  # the first screen shows A, and need not wait for the analyses
    from sunflower_core.analysis.powers import Powers

A, NORMALISED, CRITICAL, SUNFLOWER, DELTA = "A", "normalised", "critical", "sunflower", "delta"
TABLE = "table"

_NUMBERED_SUNFLOWER = re.compile(rf"{SUNFLOWER} ([1-9]\d{{0,8}})")
_POWER = re.compile(r"(A|\(A/mu\(A\)\))\^(\d{1,9})")
_MOST_CRITICAL = 24  # columns shown of a star that is too large to show whole
_BUILDING = Kind.CIRCUIT, Kind.FILL, Kind.REPAIR, Kind.GROW


@dataclass(frozen=True, eq=False)
class Subject:
    """A matrix with its name, and what it says of its cells."""

    key: str
    title: str
    meaning: str  # in a sentence or two
    entries: Entries
    hues: Mapping[Pair, int] = field(default_factory=dict)  # of the cells that it picks out
    column_hues: Mapping[int, int] = field(default_factory=dict)
    walk: Callable[[int, int], Sequence[int]] | None = None  # the arcs that give a cell
    walk_step: Callable[[int, int], Step] | None = None  # which draws them, and says why
    slow_walks: bool = False  # too slow to look through all of a large matrix's
    powers: Powers | None = None  # if it is one of them, and their period is known
    component: int | None = None  # of the sunflower, if it is one


def power_key(exponent: int, divided: bool) -> str:
    """Return the key of a power, which is also a line of the worksheet."""
    return f"{'(A/mu(A))' if divided else 'A'}^{exponent}"


def power_in(key: str) -> tuple[int, bool] | None:
    """Return the exponent of a power's key, and whether it is of A/μ."""
    found = _POWER.fullmatch(key.replace(" ", ""))
    return None if found is None else (int(found[2]), found[1] != "A")


def is_of_arcs(key: str) -> bool:
    """Tell whether the entries of a key's matrix are weights of arcs."""
    return key in (A, NORMALISED, CRITICAL, SUNFLOWER) or bool(_NUMBERED_SUNFLOWER.fullmatch(key))


def key_for(step: Step) -> str:
    """Return the key of the matrix that a step speaks of."""
    return TABLE if step.table else NORMALISED if step.normalised else A


def plain_subject(graph: Graph) -> Subject:
    """Return A itself, which needs no solution."""
    meaning = "Row i, column j is the arc i→j, and a dot is no arc."
    if graph.has_parallel_arcs:
        meaning = "A dot under a weight is a token, and | parts parallel arcs."
    elif graph.tokens is not None:
        meaning = "Row i, column j is the arc i→j, with a dot under it for each token."
    return Subject(A, "A", meaning, listing.of_graph(graph))


class Subjects:
    """Makes the subjects of one eigenvalue of a solved graph."""

    def __init__(self, solution: Solution, space: Eigenspace) -> None:
        self.solution, self.space = solution, space
        self._graph, self._words = space.graph, words_for(space.graph.algebra)
        self._last_power: Subject | None = None
        self._divided = "A" if space.value is None else f"A{self._words.over}{space.symbol}"

    def offered(self, components: Sequence[int]) -> dict[str, str]:
        """Return a line for a menu by key. What needs a circuit is left out where there is none."""
        space, graph, titles = self.space, self._graph, {A: "A, the matrix"}
        if space.value is not None:
            titles[NORMALISED] = f"{self._divided}, normalised"
            titles[CRITICAL] = "The critical matrix"
            titles[SUNFLOWER] = "S, the sunflower matrix"
            for index in components if len(space.components) > 1 else ():
                titles[f"{SUNFLOWER} {index + 1}"] = f"S of {vector_name(index)}"
        if space.value is not None or space.principal:
            titles[DELTA] = "Δ, the Kleene star"
        if graph.tokens is None or (graph.tokens == 1).all():  # a power counts arcs
            titles[power_key(2, False)] = "Powers of A"
            if self.solution.principal.value is not None:
                titles[power_key(2, True)] = f"Powers of A{self._words.over}μ"
        return titles

    def named(self, key: str, step: Step, component: int = 0) -> Subject | None:
        """Return the subject of a key at a step, or None if the key is no word of ours."""
        if numbered := _NUMBERED_SUNFLOWER.fullmatch(key):
            return self._sunflower(key, int(numbered[1]) - 1, step)
        if key == SUNFLOWER:
            index = component if step.component is None else step.component
            return self._sunflower(key, index, step)
        if key == TABLE:
            if step.table is None:
                raise InputError("This step has no table.")
            return self._table(step.table)
        if (power := power_in(key)) and self._has_powers(power[0]):
            if self._last_power is None or self._last_power.key != key:
                self._last_power = self._power(key, *power)
            return self._last_power
        kept = {A: "_plain", NORMALISED: "_normalised", CRITICAL: "_critical", DELTA: "_delta"}
        return getattr(self, kept[key]) if key in kept else None

    @cached_property
    def _plain(self) -> Subject:
        return plain_subject(self._graph)

    @cached_property
    def _normalised(self) -> Subject:
        graph, words, space = self._graph, self._words, self.space
        if space.value is None:
            meaning = say("The algebra's zero divides nothing, so this is $A$.")
        elif graph.tokens is None:
            meaning = words.say("Normalised, so that critical circuits have {product} ${one}$.")
        else:
            meaning = say(
                "A weight $w$ with $t$ tokens becomes {}.",
                less_tokens(graph, "w", space.symbol, "t"),
            )
            meaning += " Of parallel arcs, the best." * graph.has_parallel_arcs
        return Subject(NORMALISED, self._divided, meaning, listing.normalised(space))

    @cached_property
    def _critical(self) -> Subject:
        entries = listing.of_some_arcs(self.space, listing.critical_arcs(self.space))
        meaning = say("The entries of $A$ that lie on a critical circuit.")
        return Subject(CRITICAL, "Critical matrix", meaning, entries)

    def _sunflower(self, key: str, index: int, step: Step) -> Subject:
        """While the steps build this sunflower, it holds the rows that are filled so far."""
        space, count = self.space, len(self.space.components)
        if space.value is None:
            raise InputError("With no circuit there is no sunflower.")
        if index >= count:
            raise InputError(f"There is no sunflower {index + 1}: the basis has {count:,}.")
        arcs = listing.sunflower_arcs(space, space.basis[index].construction.successors)
        if step.component == index and step.kind is Kind.GROW and step.depth is not None:
            depths = space.basis[index].construction.depths()
            arcs = arcs[depths[self._graph.sources[arcs]] <= step.depth]
        elif step.component == index and step.kind in _BUILDING:
            kept = (a for a, mark in step.arcs.items() if mark.role in (Role.CRITICAL, Role.KEPT))
            arcs = np.array(sorted(kept), np.intp)
        divided = step.component == index and step.normalised
        meaning = say(
            "The sunflower matrix: one entry of ${}$ to a row.", self._divided if divided else "A"
        )
        entries = listing.of_some_arcs(space, arcs, divided)
        return Subject(key, f"S of {vector_name(index)}", meaning, entries, component=index)

    def _table(self, table: Table) -> Subject:
        graph, names = self._graph, (table.row_names, table.column_names)
        nodes = [np.arange(len(each)) if each is graph.names else None for each in names]
        entries = listing.of_rows(graph.algebra, table.rows, *names)
        entries = replace(entries, graph=graph, row_nodes=nodes[0], column_nodes=nodes[1])
        return Subject(TABLE, "Table", table.title + ".", entries, table.marked)

    @cached_property
    def _delta(self) -> Subject:
        """All of Δ, or where that is too much, its first critical columns."""
        from sunflower_core.analysis.star import KleeneStar

        space, graph = self.space, self._graph
        if space.value is None and not space.principal:
            raise InputError(
                "Nothing can be divided by the algebra's zero. Choose another eigenvalue."
            )
        star = KleeneStar(space)
        critical, nodes = star.critical_columns, np.flatnonzero(star.covered).tolist()
        meaning = self._words.say("The {heaviest} paths in ${}$.", self._divided)
        if graph.node_count > star.affordable_columns and critical:
            nodes = list(critical)[: min(_MOST_CRITICAL, star.affordable_columns)]
            meaning += f" Too large to show beyond {counted(len(nodes), 'critical column')}."
        else:
            star.require_affordable("The whole Kleene star")
            meaning += " Coloured columns are eigenvectors." * bool(critical)
            if len(nodes) < graph.node_count:
                meaning += " Nodes that a better circuit reaches are left out."
        columns = []
        for place, node in enumerate(nodes):
            checkpoint(place / len(nodes))
            columns.append(star.column(node))
        hues = {
            place: space.group(critical[node])
            for place, node in enumerate(nodes)
            if node in critical
        }

        def path(row: int, column: int) -> list[int]:
            return [
                space.arc_between(*ends) for ends in pairwise(star.path(row, nodes[column]) or ())
            ]

        def path_step(row: int, column: int) -> Step:
            return star.path_step(row, nodes[column])

        entries = _of_columns(graph, nodes, columns)
        return Subject(DELTA, "Δ", meaning, entries, {}, hues, path, path_step)

    @cached_property
    def _powers(self) -> Powers:
        from sunflower_core.analysis.powers import Powers

        return Powers(self.solution)

    def _has_powers(self, exponent: int) -> bool:
        """Tell whether this power is among those that are kept. The worksheet has the others."""
        from sunflower_core.analysis.limits import TooLarge

        try:
            return exponent <= self._powers.slider_end
        except TooLarge:
            return False

    def _power(self, key: str, exponent: int, divided: bool) -> Subject:
        graph, powers = self._graph, self._powers
        rows, nodes = powers.rows(exponent, divided), np.arange(graph.node_count)
        entries = listing.of_rows(graph.algebra, rows, graph.names, graph.names)
        entries = replace(entries, graph=graph, row_nodes=nodes, column_nodes=nodes)
        title = powers.name(exponent, divided)
        meaning = (
            f"The {self._words.heaviest} walks of {counted(exponent, 'arc')}. " + powers.text()
        )
        walk, step = partial(powers.walk, exponent), partial(powers.walk_step, exponent, divided)
        return Subject(key, title, meaning, entries, walk=walk, walk_step=step, powers=powers)


def _of_columns(graph: Graph, nodes: Sequence[int], columns: Sequence[Vector]) -> Entries:
    logs = np.array([column.logs for column in columns]).reshape(-1, graph.node_count).T
    rows, places = np.nonzero(logs > -np.inf)
    return Entries(
        graph.algebra,
        graph.names,
        [graph.names[node] for node in nodes],
        rows,
        places,
        logs[rows, places],
        lambda entry: columns[places[entry]][int(rows[entry])],
        graph,
        np.arange(graph.node_count),
        np.array(nodes, np.intp),
    )

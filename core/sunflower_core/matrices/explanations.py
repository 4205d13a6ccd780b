"""Why an entry of a result is what it is: the terms, or the walk, that attain it.

A result remembers its `Origin`, and a walk is looked for only when someone asks.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from sunflower_core.bidi import isolated
from sunflower_core.formulas import Caption, Fenced, say, separated
from sunflower_core.matrices.display import Readable, entry_formula, entry_text
from sunflower_core.matrices.products import applied, attaining
from sunflower_core.matrices.sparse import full, values_of
from sunflower_core.matrices.stars import positive_circuit
from sunflower_core.model.graph import Graph, Pair, from_smallest
from sunflower_core.numbers.cells import Cells, Mask, greater, times
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import equals
from sunflower_core.plurals import counted
from sunflower_core.trace.steps import UNGROUPED, Kind, Mark, Role, Step

if TYPE_CHECKING:
    from sunflower_core.matrices.matrix import Matrix

LONGEST_WALK = 1000  # factors
_DEEPEST = 24
_MOST_KEPT = 8_000_000  # entries that a result keeps alive for the sake of its explanations
_MOST_WRITTEN = 12


class Operation(Enum):
    SUM = auto()
    PRODUCT = auto()
    MULTIPLE = auto()
    POWER = auto()
    TRANSPOSE = auto()
    STAR = auto()
    PLUS = auto()
    RESIDUAL = auto()


@dataclass(frozen=True, eq=False)
class Origin:
    operation: Operation
    operands: tuple[Matrix, ...]
    exponent: int = 0
    factor: Cells | None = None

    @cached_property
    def depth(self) -> int:
        return 1 + max(each.origin.depth if each.origin else 0 for each in self.operands)

    @cached_property
    def kept(self) -> int:
        own = sum(values_of(each.store).keys.size for each in self.operands)
        return own + sum(each.origin.kept for each in self.operands if each.origin)

    def bounded(self) -> Origin:
        """The same, without the operands' own origins where a loop has piled those up."""
        if self.depth <= _DEEPEST and self.kept <= _MOST_KEPT:
            return self
        return replace(self, operands=tuple(type(each)(each) for each in self.operands))


@dataclass(frozen=True, repr=False)
class Explanation(Readable):
    """`path` runs from the entry's row to its column, and the ⊗ of `weights` is its `value`.

    `terms` are the inner indices that attain an entry of a product, or the rows that bound one of
    a residual. `circuit` makes a star diverge, and lies on the `path`. `arcs` are the steps that
    are arcs of the graph which a matrix was made from. `words` is `text()` without the sum.
    """

    value: Number
    words: str
    path: tuple[int, ...] = ()
    weights: tuple[Number, ...] = ()
    terms: tuple[int, ...] = ()
    circuit: tuple[int, ...] = ()
    arcs: tuple[Pair, ...] = ()

    def text(self) -> str:
        """A sentence, as a `Caption` whose sum is a formula."""
        if not self.weights:
            return f"{self.words}."
        if not 1 < len(self.weights) <= _MOST_WRITTEN:
            return Caption(f"{self.words}: ", entry_formula(self.value), ".")
        first, *others = self.weights
        factors = [first, *(Fenced(x.formula()) if x < 0 else x for x in others)]
        sign = " + " if self.value.algebra.additive else " · "
        return say("{}: ${} {}$.", self.words, separated(factors, sign), equals(self.value))

    def arcs_in(self, graph: Graph) -> tuple[int, ...]:
        """The numbers of `arcs` in the graph that the matrix was made from."""
        return tuple(arc for ends in self.arcs if (arc := graph.find_arc(*ends)) is not None)

    def step(self, graph: Graph, title: str) -> Step:
        """A picture of the walk in that graph, with `text()` as its caption."""
        arcs = self.arcs_in(graph)
        marks = dict.fromkeys(arcs, Mark(Role.KEPT, "the walk behind the entry", UNGROUPED))
        traced = arcs if len(arcs) <= _MOST_WRITTEN else ()
        return Step(Kind.PATH, title, self.text(), marks, traced, focused=bool(arcs))


class _Walk(NamedTuple):
    path: tuple[int, ...]
    weights: tuple[Number, ...] = ()
    arcs: tuple[Pair, ...] = ()
    circuit: tuple[int, ...] = ()


class _Endless(Exception):
    """The walk has more than `LONGEST_WALK` factors."""


def explained(matrix: Matrix, row: int, column: int) -> Explanation:
    value, origin = matrix[row, column], matrix.origin
    entry = f"Entry ({_name(matrix, 0, row)}, {_name(matrix, 1, column)})"
    if origin is not None and origin.operation is Operation.RESIDUAL:
        return _of_residual(origin, entry, value, row, column)
    if value.is_zero:
        return Explanation(value, f"{entry} is the zero{_why_zero(origin)}")
    terms = _terms(matrix, row, column) if origin and origin.operation is Operation.PRODUCT else []
    try:
        walk = _walk(matrix, row, column)
    except _Endless:
        words = f"{entry} is a walk of more than {LONGEST_WALK:,} arcs, which is too long to list"
        return Explanation(value, words, terms=tuple(terms))
    words = f"{entry} {_words(matrix, walk, terms)}"
    weights = () if walk.circuit else walk.weights
    return Explanation(value, words, walk.path, weights, tuple(terms), walk.circuit, walk.arcs)


def _why_zero(origin: Origin | None) -> str:
    match origin and origin.operation:
        case Operation.PRODUCT:
            return ", as each of its terms is"
        case Operation.POWER if origin:
            return f": no walk of {counted(origin.exponent, 'arc')} leads there"
        case Operation.STAR | Operation.PLUS:
            return ": no walk leads there"
    return ""


def _words(matrix: Matrix, walk: _Walk, terms: list[int]) -> str:
    best = "lightest" if matrix.algebra.sign < 0 else "heaviest"
    arcs, origin = len(walk.path) - 1, matrix.origin
    if origin is None:
        return "is an arc" if matrix.is_graph else "is given"
    if walk.circuit:
        start = origin.operands[0] if terms else matrix
        route = _route(start, [*walk.circuit, walk.circuit[0]])
        return f"is ⊤: a walk can go round {route} as often as it likes, and gains each time"
    if terms and len(walk.arcs) != arcs:
        inner = [_name(origin.operands[0], 1, each) for each in terms[:_MOST_WRITTEN]]
        ties = f", which ties with k = {', '.join(inner[1:])}" if inner[1:] else ""
        return f"is the term with k = {inner[0]}{ties}{' …' * (len(terms) > len(inner))}"
    if not arcs:
        return "is the walk with no arc, which weighs the algebra's one"
    if arcs == 1 and origin.operation in (Operation.SUM, Operation.MULTIPLE, Operation.TRANSPOSE):
        return f"comes from the arc {_route(matrix, (walk.arcs or [walk.path])[0])}"
    length = f" of {counted(arcs, 'arc')}" if origin.operation is Operation.POWER else ""
    return f"is the {best} walk{length}, {_route(matrix, walk.path)}"


def _name(matrix: Matrix, axis: int, place: int) -> str:
    names = matrix.names[axis]
    return names[place] if names and place < len(names) else str(place + 1)


def _route(matrix: Matrix, nodes: Iterable[int]) -> str:
    names = [_name(matrix, 0, node) for node in nodes]
    if len(names) > _MOST_WRITTEN + 1:
        names[_MOST_WRITTEN - 3 : -2] = ["…"]
    return " → ".join(map(isolated, names))


def _of_residual(origin: Origin, entry: str, value: Number, row: int, column: int) -> Explanation:
    matrix, bound = origin.operands
    if value.is_top:
        return Explanation(value, f"{entry} is ⊤, as no row bounds it")
    entries, limits = matrix[:, row].cells, bound[:, column].cells
    best = Cells.of_any(entries.scalars, [value.scalar]).inverse()
    rows = attaining(entries[None, :], limits.inverse(), best)[1].tolist()
    first = rows[0]
    words = (
        f"{entry} is bounded by row {_name(matrix, 0, first)}, where it takes "
        f"{entry_text(matrix[first, row])} to at most {entry_text(bound[first, column])}"
    )
    if matrix.algebra.sign < 0:
        words = words.replace("at most", "at least")
    return Explanation(value, words, weights=(value,), terms=tuple(rows))


def _terms(product: Matrix, row: int, column: int) -> list[int]:
    assert product.origin is not None
    left, right = product.origin.operands
    return _best_steps(left[row].cells, right[:, column].cells)


def _best_steps(row: Cells, column: Cells) -> list[int]:
    terms = times(row, column)
    best = terms.keyed(terms.keys.max(keepdims=True))
    steps: list[int] = attaining(row[None, :], column, best)[1].tolist()
    return steps


def _walk(matrix: Matrix, row: int, column: int) -> _Walk:
    """The walk behind an entry other than the zero, through the matrices that were given."""
    origin = matrix.origin
    if origin is None or origin.operation is Operation.RESIDUAL:
        return _Walk((row, column), (matrix[row, column],), ((row, column),) * matrix.is_graph)
    first = origin.operands[0]
    match origin.operation:
        case Operation.SUM:
            wins = first[row, column].ties_with(matrix[row, column])
            return _walk(first if wins else origin.operands[1], row, column)
        case Operation.PRODUCT:
            inner = _terms(matrix, row, column)[0]
            return _joined([_walk(first, row, inner), _walk(origin.operands[1], inner, column)])
        case Operation.MULTIPLE:
            assert origin.factor is not None
            walk = _walk(first, row, column)
            if len(walk.weights) == 1:
                return walk._replace(weights=(matrix[row, column],))
            factor = origin.factor.scalars.number(origin.factor.scalar())
            return walk._replace(weights=(factor, *walk.weights))
        case Operation.TRANSPOSE:
            walk = _walk(first, column, row)
            return walk._replace(path=walk.path[::-1], weights=walk.weights[::-1])
        case Operation.POWER:
            return _along(first, _power_path(first, origin.exponent, row, column))
        case Operation.STAR | Operation.PLUS:
            return _star_walk(matrix, first, row, column, origin.operation is Operation.STAR)


def _joined(walks: Iterable[_Walk]) -> _Walk:
    whole: _Walk | None = None
    for walk in walks:
        if whole is not None:
            path, weights = whole.path + walk.path[1:], whole.weights + walk.weights
            walk = _Walk(path, weights, whole.arcs + walk.arcs, whole.circuit or walk.circuit)
        if len((whole := walk).weights) > LONGEST_WALK:
            raise _Endless
    assert whole is not None
    return whole


def _along(matrix: Matrix, path: list[int]) -> _Walk:
    if len(path) == 1:
        return _Walk((path[0],))
    return _joined(_walk(matrix, *arc) for arc in pairwise(path))


def _power_path(matrix: Matrix, exponent: int, row: int, column: int) -> list[int]:
    if exponent > LONGEST_WALK:
        raise _Endless
    onward = [Cells.ones_at(values_of(matrix.store).scalars, np.arange(len(matrix)) == column)]
    while len(onward) < exponent:
        onward.append(applied(matrix.store, onward[-1]))
    path = [row]
    for rest in reversed(onward[:exponent]):
        path.append(_best_steps(matrix[path[-1]].cells, rest)[0])
    return path


def _star_walk(result: Matrix, matrix: Matrix, row: int, column: int, may_stay: bool) -> _Walk:
    if result[row, column].is_top:
        return _diverging_walk(matrix, row, column)
    if may_stay and row == column:
        return _Walk((row,))
    values = result[:, column].cells
    at_end = np.arange(len(matrix)) == column
    onward = greater(values, Cells.ones_at(values.scalars, at_end))
    tight = np.zeros(matrix.shape, bool)
    tight[attaining(matrix.store, onward, values)] = True
    return _along(matrix, _shortest_path(tight, row, column))


def _diverging_walk(matrix: Matrix, row: int, column: int) -> _Walk:
    cells = full(matrix.store)
    arcs = cells.present
    between = _reached(arcs, row) & _reached(arcs.T, column)
    nodes = np.flatnonzero(between)
    part, circuit = cells[nodes][:, nodes], []
    if part.tops.any():
        middle = nodes[np.argwhere(part.tops)[0]].tolist()
    else:
        circuit = list(from_smallest(nodes[positive_circuit(part)].tolist()))
        middle = [*circuit, circuit[0]]
    into = [] if row == middle[0] else _shortest_path(arcs, row, middle[0])
    last = middle[-1]
    onward = [] if last == column else _shortest_path(arcs, last, column)
    walk = _along(matrix, into[:-1] + middle + onward[1:])
    return walk._replace(circuit=tuple(circuit) or walk.circuit)


def _reached(arcs: Mask, start: int) -> Mask:
    reached = fresh = np.arange(len(arcs)) == start
    while (fresh := arcs[fresh].any(axis=0) & ~reached).any():
        reached = reached | fresh
    return np.asarray(reached)


def _shortest_path(arcs: Mask, start: int, end: int) -> list[int]:
    """A path with the fewest arcs, but at least one."""
    queue, seen = deque([[start]]), np.zeros(len(arcs), bool)
    while True:
        path = queue.popleft()
        for node in np.flatnonzero(arcs[path[-1]] & ~seen).tolist():
            if node == end:
                return [*path, node]
            seen[node] = True
            queue.append([*path, node])

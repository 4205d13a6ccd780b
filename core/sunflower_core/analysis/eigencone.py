"""Combining basis vectors, and taking a typed vector apart into them."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from sunflower_core.analysis.limits import require_at_most
from sunflower_core.analysis.products import ScalarList, apply
from sunflower_core.analysis.typed_vector import TypedVector, read_scalars
from sunflower_core.errors import InputError
from sunflower_core.formulas import Caption, Name, joined, say, separated
from sunflower_core.model.graph import Graph, circuit_arcs
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar, better_product, normalised
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.stepwise.network import ScalarNetwork
from sunflower_core.trace.overview import eigenvalue_equation
from sunflower_core.trace.steps import FAILING, Computed, Kind, Mark, Role, Step
from sunflower_core.trace.wording import (
    listed,
    rows_text,
    vector_equals,
    vector_name,
    words_for,
)
from sunflower_core.work import checkpoint

CONE_WORK = 1_000_000  # basis vectors times (nodes plus arcs)
_MOST_TERMS = 4


@dataclass(frozen=True, eq=False)
class Combination:
    """x = ⊕ α_k·x_k. A node's winner is the first k that attains its entry, or None for zero."""

    space: Eigenspace = field(repr=False)
    coefficients: Vector
    vector: Vector
    winners: tuple[int | None, ...]

    def formula(self) -> str:
        """Such as `1 · x₁ ⊕ 1/2 · x₂`."""
        words = words_for(self.space.graph.algebra)
        terms = [
            words.joined([coefficient, vector_name(index)])
            for index, coefficient in enumerate(self.coefficients)
            if not coefficient.is_zero
        ]
        if self.space.graph.algebra.additive and len(terms) > 1:
            terms = [say("$({})$", term) for term in terms]
        shown = [*terms[:_MOST_TERMS], *["…"] * (len(terms) > _MOST_TERMS)]
        return Caption(separated(shown, " ⊕ "))

    def step(self) -> Step:
        """Each node in its winner's group, with its arc in that winner's sunflower."""
        graph, vector = self.space.graph, self.vector
        nodes = {node: index for node, index in enumerate(self.winners) if index is not None}
        won: dict[int, list[int]] = {}
        for node, index in nodes.items():
            won.setdefault(index, []).append(node)
        marks = {}
        for index, rows in won.items():
            sunflower = self.space.basis[index].construction
            circuit = set(circuit_arcs(sunflower.circuit))
            for arc in ((row, int(sunflower.successors[row])) for row in rows):
                if arc[1] >= 0:
                    role = Role.CRITICAL if arc in circuit else Role.KEPT
                    meaning = ("circuit of " if arc in circuit else "tree arc of ") + vector_name(
                        index
                    )
                    marks[self.space.arc_between(*arc)] = Mark(
                        role, meaning, self.space.group(index)
                    )
        shares = [
            vector_name(k) + f" wins at {listed(graph, rows, 6 if len(rows) <= 6 else 4)}"
            for k, rows in sorted(won.items())
        ]
        winning = joined("; ", [*shares[:_MOST_TERMS], *["…"] * (len(shares) > _MOST_TERMS)])
        caption = "Every coefficient is the algebra's zero, and the zero vector is no eigenvector."
        if won:
            caption = say("$x = {} {}$. {}.", self.formula(), vector_equals(vector, 8), winning)
        values = Computed(lambda: range(len(vector)), lambda node: vector[node])
        groups = {node: self.space.group(index) for node, index in nodes.items()}
        return Step(
            Kind.COMBINATION, "A vector of the eigencone", caption, marks, (), groups, values
        )


def combine(space: Eigenspace, coefficients: ScalarList) -> Combination:
    """One coefficient for each basis vector. None leaves a vector out."""
    size = space.graph.node_count
    _require_affordable(space, sum(each is not None for each in coefficients))
    entries: ScalarList = [None] * size
    winners: list[int | None] = [None] * size
    for index, coefficient in enumerate(coefficients):
        if coefficient is None:
            continue
        checkpoint(index / len(coefficients))
        for node, entry in enumerate(map(space.basis[index].vector.scalar, range(size))):
            if entry and (gain := better_product(coefficient, entry, entries[node])):
                entries[node], winners[node] = gain, index
    vectors = Vector.of(space.scalars, coefficients), Vector.of(space.scalars, entries)
    return Combination(space, *vectors, tuple(winners))


def _require_affordable(space: Eigenspace, vectors: int) -> None:
    work = vectors * (space.graph.node_count + space.graph.arc_count)
    require_at_most(work, CONE_WORK, "for vectors × (nodes + arcs)", "Combining basis vectors")


@dataclass(frozen=True)
class FailingRow:
    """In the row of `node`, A⊗x gives `left`, by the arc to `column`, and μ·x gives `right`."""

    row: int
    node: str
    left: Number
    right: Number
    column: int | None


@dataclass(frozen=True, eq=False)
class VectorCheck:
    """Whether a vector is an eigenvector, for any eigenvalue. If not, the rows that fail for μ."""

    graph: Graph = field(repr=False)
    vector: Vector
    space: Eigenspace | None = field(repr=False)
    failing_rows: tuple[FailingRow, ...]
    _best_arcs: tuple[int, ...] = field(default=(), repr=False)  # of the failing rows

    @property
    def is_eigenvector(self) -> bool:
        return self.space is not None

    @property
    def eigenvalue(self) -> Number | None:
        return None if self.space is None else self.space.eigenvalue

    @property
    def coefficients(self) -> Vector | None:
        """The best α with x = ⊕ α_k·x_k, over the basis of `eigenvalue`."""
        return None if self.combination is None else self.combination.coefficients

    @cached_property
    def combination(self) -> Combination | None:
        space = self.space
        if space is None:
            return None
        # On its own critical component, a basis vector's term always attains x.
        anchors = [int(nodes[0]) for nodes in space.components]
        entries = [self.vector.scalar(node) for node in anchors]
        _require_affordable(space, sum(entry is not None for entry in entries))
        coefficients = [
            entry and entry / space.basis[index].vector.scalar(node)
            for index, (node, entry) in enumerate(zip(anchors, entries, strict=True))
        ]
        return combine(space, coefficients)

    def text(self) -> str:
        """The verdict, in a sentence or two."""
        if (combination := self.combination) is not None:
            value = eigenvalue_equation(combination.space)
            return say("An eigenvector for {}: $x = {}$.", value, combination.formula())
        first, rows = self.failing_rows[0], [failure.row for failure in self.failing_rows]
        return words_for(self.graph.algebra).say(
            "Not an eigenvector: $A⊗x = μ {times} x$ fails in {}. "
            "In row {}, $A⊗x$ has {} and $μ {times} x$ has {}.",
            *(rows_text(self.graph, rows), Name(first.node), first.left, first.right),
        )

    def step(self) -> Step:
        """An eigenvector with its winners, or else the failing rows with their best arcs."""
        if (combination := self.combination) is not None:
            return replace(combination.step(), caption=self.text())
        vector, failures = self.vector, self.failing_rows
        return Step(
            Kind.CHECK,
            "Not an eigenvector",
            self.text() + say(" Each failing row is marked, with the arc that gives its $A⊗x$."),
            dict.fromkeys(self._best_arcs, Mark(Role.KEPT, "best arc of a failing row", FAILING)),
            nodes={each.row: FAILING for each in failures},
            values=Computed(lambda: range(len(vector)), lambda node: vector[node]),
        )


def check_typed_vector(solution: Solution, typed: TypedVector) -> VectorCheck:
    """Raises InputError for text that is no vector of the right size, and for the zero vector."""
    graph, principal, scalars = solution.graph, solution.principal, solution.principal.scalars
    entries = read_scalars(typed, graph.node_count, scalars)
    if not any(entries):
        raise InputError("Every entry is the algebra's zero, and an eigenvector needs another.")
    vector, number, network = (
        Vector.of(scalars, entries),
        scalars.number,
        ScalarNetwork(graph, scalars),
    )

    def failing(value: Scalar | None) -> tuple[FailingRow, ...]:
        # λ⊗x on the right accounts for one token of each arc, and the left for any others.
        arcs = zip(network.weights, network.tokens, strict=True)
        weights = (
            [normalised(weight, value, tokens - 1) for weight, tokens in arcs] if value else None
        )
        image, columns = apply(network, entries, weights)
        wanted = (value and entry and entry * value for entry in entries)
        return tuple(
            FailingRow(
                row, graph.names[row], number(left), number(right), None if column < 0 else column
            )
            for row, (left, right, column) in enumerate(zip(image, wanted, columns, strict=True))
            if left != right
        )

    failures = failing(principal.value)
    if not failures:
        return VectorCheck(graph, vector, principal, ())
    # An eigenvector's eigenvalue is the best mean among the nodes where it is not zero.
    present = np.array([entry is not None for entry in entries])
    part = graph.keeping_arcs(present[graph.sources] & present[graph.targets])
    other = engine_for(part, scalars).eigenvalue
    if other != principal.value and not failing(other):
        for space in solution.spectrum:
            if space.value == other:
                return VectorCheck(graph, vector, space, ())
    best = [
        principal.arc_between(each.row, each.column) for each in failures if each.column is not None
    ]
    return VectorCheck(graph, vector, None, failures, tuple(best))

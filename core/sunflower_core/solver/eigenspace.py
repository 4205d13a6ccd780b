"""An eigenvalue and its basis, each vector built and verified when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.model.classes import NodeGroups, class_labels
from sunflower_core.model.graph import Circuit, Graph, Indices
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.choices import Choices, is_circuit
from sunflower_core.solver.circuit_figures import CircuitFigures, arcs_round
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.every_sunflower import every_sunflower
from sunflower_core.solver.interface import Engine
from sunflower_core.solver.on_demand import OnDemand
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.sizes import worth_ranking
from sunflower_core.solver.stepwise.circuits import by_circuits, tied_circuits
from sunflower_core.solver.stepwise.engine import StepwiseEngine
from sunflower_core.solver.stepwise.ranking import Budget, OverBudget
from sunflower_core.solver.sunflower import Method, Sunflower
from sunflower_core.solver.verification import Verifier

AUTO_BUDGET = 90_000  # shared by all components
NAMED_BUDGET = 5_000_000  # for each component
_KEPT_ENTRIES = 2_000_000


@dataclass(frozen=True, eq=False, repr=False)
class BasisVector:
    """A verified eigenvector, with the critical component and the sunflower that it came from."""

    graph: Graph
    _members: Indices
    construction: Sunflower
    value: Scalar | None  # the eigenvalue
    gave_up: bool = False  # `auto` ran out of budget for the circuit search
    scaling: Scaling = field(default_factory=Scaling)  # that the vector has
    _usual: Sunflower | None = None  # the method's own, where another was chosen in its place

    @property
    def vector(self) -> Vector:
        """Unless another scale was asked for, the best entry is 1, or 0 where weights add."""
        return self.construction.vector

    @cached_property
    def nodes(self) -> Sequence[int]:
        """The critical component's nodes, by number."""
        nodes: list[int] = self._members.tolist()
        return nodes

    @property
    def component(self) -> list[str]:
        return [self.graph.names[node] for node in self.nodes]

    @property
    def circuit(self) -> list[str]:
        return [self.graph.names[node] for node in self.construction.circuit]

    @cached_property
    def arcs(self) -> tuple[int, ...]:
        """The circuit's arcs, by number."""
        return arcs_round(self.graph, self.vector.scalars, self.value, self.construction.circuit)

    @cached_property
    def total(self) -> Number | None:
        """The circuit's own sum or product in A. None for the algebra's zero, which has none."""
        return (
            CircuitFigures.of(self.graph, self.vector.scalars, self.arcs).total
            if self.arcs
            else None
        )

    @property
    def tokens(self) -> int:
        """The circuit's tokens: its length, in a plain matrix."""
        return sum(map(self.graph.tokens_on, self.arcs))

    @property
    def method(self) -> str:
        return self.construction.method.value

    @property
    def sunflower(self) -> list[str | None]:
        """Each node's successor, or None for a node that cannot reach the component."""
        return self._named(self.construction)

    def sunflowers(self) -> Iterator[list[str | None]]:
        """Yield every sunflower of this vector, like `sunflower`, which comes first.

        There can be exponentially many. Each is found when it is asked for, in O(n·m).
        """
        return map(self._named, self.constructions())

    def constructions(self) -> Iterator[Sunflower]:
        """Yield the same sunflowers by number, each with its circuit."""
        return every_sunflower(self.graph, self.value, self._members, self.construction)

    def usual(self) -> BasisVector:
        """Return this vector with the sunflower that the method built, whichever was chosen."""
        return self if self._usual is None else replace(self, construction=self._usual, _usual=None)

    def _named(self, sunflower: Sunflower) -> list[str | None]:
        names = self.graph.names
        return [names[j] if j >= 0 else None for j in sunflower.successors.tolist()]

    @property
    def repaired_rows(self) -> list[str]:
        return [self.graph.names[repair.row] for repair in self.construction.repairs]

    def __repr__(self) -> str:
        return f"Basis{self.vector!r}"


class Eigenspace:
    """One eigenvalue of a graph, with a basis of its eigencone."""

    def __init__(
        self,
        graph: Graph,
        scalars: Scalars,
        choices: Choices,
        value: Scalar | None,
        engine: Engine | Callable[[], Graph] | None,
        class_groups: Callable[[], Indices] | None = None,
    ) -> None:
        """`engine` has solved the part of the graph whose largest mean is `value`, or is a function
        that cuts that part out. For the algebra's zero it is None. Unless the eigenvalue is the
        principal one, `class_groups` gives the group of each node's class."""
        self.graph = graph
        self.scalars = scalars
        self.choices = choices
        self.value = value
        self._source, self._class_groups = engine, class_groups
        self._built: dict[int, BasisVector] = {}
        self.principal = not (engine is None or callable(engine))
        self.symbol = "μ" if self.principal else "λ"

    def renamed(self, graph: Graph) -> Eigenspace:
        """The same results for a graph with the same arcs and other names."""
        twin = copy(self)
        twin.graph = graph
        twin._built = {k: replace(item, graph=graph) for k, item in list(self._built.items())}
        for holds_names in ("critical_graph", "_verifier"):
            vars(twin).pop(holds_names, None)
        return twin

    @property
    def eigenvalue(self) -> Number:
        return self.scalars.number(self.value)

    @property
    def basis(self) -> Sequence[BasisVector]:
        """One vector for each critical component."""
        # Not stored: a cycle of references would hold a large graph's arrays until the next sweep.
        keep = 4 + _KEPT_ENTRIES // self.graph.node_count
        return OnDemand("basis vectors", len(self.components), self._build, self._built, keep)

    @cached_property
    def engine(self) -> Engine:
        assert self._source is not None
        return engine_for(self._source(), self.scalars) if callable(self._source) else self._source

    @cached_property
    def components(self) -> NodeGroups:
        if self.value is not None:
            return self.engine.components
        entered = np.zeros(self.graph.node_count, bool)
        entered[self.graph.targets] = True
        return NodeGroups.singles(np.flatnonzero(~entered).astype(np.int32))

    @cached_property
    def critical_graph(self) -> Graph:
        """All the nodes, with only the critical arcs."""
        part = self.graph if self.value is None else self.engine.graph
        keep = np.zeros(part.arc_count, bool)
        if self.value is not None:
            keep[self.engine.critical_arcs] = True
        return replace(part.keeping_arcs(keep), names=self.graph.names)

    @cached_property
    def is_reducible(self) -> bool:
        """Whether the graph has several classes, which the paper does not foresee."""
        return bool(class_labels(self.graph).any())

    @cached_property
    def component_numbers(self) -> Indices:
        """Each node's critical component, or -1."""
        return self.components.numbers(self.graph.node_count)

    @cached_property
    def groups(self) -> Indices:
        """The group, and so the colour, of each component, which no other eigenvalue's shares.

        A class lends its own to its first component, so that colours stay as eigenvalues change.
        """
        groups = np.arange(len(self.components), dtype=np.int32)
        if self._class_groups is not None:
            of_class, nodes = self._class_groups(), np.flatnonzero(self.component_numbers >= 0)
            groups[self.component_numbers[nodes]] = of_class[nodes]
            lacking = np.ones(len(groups), bool)
            lacking[np.unique(groups, return_index=True)[1]] = False
            lacking |= groups < 0
            groups[lacking] = of_class.max() + 1 + np.arange(lacking.sum())
        return groups

    @cached_property
    def node_groups(self) -> Indices:
        """The group of each node's critical component, or -1."""
        numbers = self.component_numbers
        return numbers if self._class_groups is None else np.append(self.groups, -1)[numbers]

    def group(self, component: int) -> int:
        """Give the group of one component."""
        return int(self.groups[component])

    def arc_between(self, source: int, target: int) -> int:
        """Of the arcs between two nodes, the one that counts under this eigenvalue."""
        arc = self.scalars.best_arc(self.graph, source, target, self.value)
        assert arc is not None, "there is no such arc"
        return arc

    def arcs_of(self, circuit: Circuit) -> tuple[int, ...]:
        return arcs_round(self.graph, self.scalars, self.value, circuit)

    def normalised(self, arc: int) -> Scalar:
        """An arc's weight in A over this eigenvalue."""
        return self.scalars.normalised(self.graph, arc, self.value)

    def measure(self, circuit: Circuit) -> CircuitFigures:
        """A circuit's own figures in A, along the arcs that count under this eigenvalue."""
        return CircuitFigures.of(self.graph, self.scalars, self.arcs_of(circuit))

    def is_critical_arc(self, arc: int) -> bool:
        return self.critical_graph.number_of(self.graph.arc_id(arc)) is not None

    def is_critical(self, circuit: Circuit) -> bool:
        return is_circuit(self.critical_graph, circuit)

    def tied_circuits(self, index: int, rank: int, most: int = 12) -> list[Circuit]:
        """Circuits that tie with the one at `rank` in the ranking behind vector `index`."""
        sunflower = self.basis[index].construction
        return tied_circuits(self._stepwise, sunflower, rank, Budget(AUTO_BUDGET // 6), most)

    @cached_property
    def _verifier(self) -> Verifier:
        return Verifier(self.graph)

    @cached_property
    def _stepwise(self) -> StepwiseEngine:
        engine = self.engine
        if isinstance(engine, StepwiseEngine):
            return engine
        return StepwiseEngine(engine.graph, self.scalars)

    def _build(self, index: int) -> BasisVector:
        nodes = self.components.members(index)
        if self.value is None:
            sunflower, gave_up = self._unit_vector(int(nodes[0])), False
        else:
            sunflower, gave_up = self._grow(self._circuit_for(nodes))
        self._verifier.require(self.value, sunflower.vector)
        vector, scaling = self.choices.scaling.of(sunflower.vector)
        scaled = replace(sunflower, vector=vector)
        if (chosen := self._chosen_for(nodes, scaled)) is not None:
            return BasisVector(self.graph, nodes, chosen, self.value, False, scaling, scaled)
        return BasisVector(self.graph, nodes, scaled, self.value, gave_up, scaling)

    def _chosen_for(self, nodes: Indices, built: Sunflower) -> Sunflower | None:
        """Return the chosen sunflower of a component, if it still has only tight arcs."""
        vector = built.vector

        def is_tight(row: int, head: int) -> bool:
            arc = self.scalars.best_arc(self.graph, row, head, self.value)
            if arc is None or (rest := vector.scalar(head)) is None:
                return False
            return self.normalised(arc) * rest == vector.scalar(row)

        for circuit, successors in self.choices.sunflowers:
            if circuit[0] in nodes and np.array_equal(successors >= 0, built.successors >= 0):
                rows = np.flatnonzero(successors != built.successors).tolist()
                if all(is_tight(row, int(successors[row])) for row in rows):
                    return Sunflower(circuit, successors, vector, Method.PATHS) if rows else None
        return None

    def _unit_vector(self, node: int) -> Sunflower:
        size = self.graph.node_count
        vector = Vector.unit(self.scalars, size, node)
        return Sunflower((), np.full(size, -1, np.int32), vector, Method.PATHS)

    def _circuit_for(self, nodes: Indices) -> Circuit:
        for circuit in self.choices.critical:
            if circuit[0] in nodes and self.is_critical(circuit):
                return circuit
        return self.engine.critical_circuit(int(nodes[0]))

    def _grow(self, circuit: Circuit) -> tuple[Sunflower, bool]:
        choices, part = self.choices, self.engine.graph
        if choices.method is Method.PATHS:
            return self.engine.by_paths(circuit), False
        by_name = choices.method is Method.CIRCUITS or choices.known is not None
        if not by_name and not worth_ranking(self.graph):
            return self.engine.by_paths(circuit), True
        preferred = [each for each in choices.preferred if is_circuit(part, each)]
        known = choices.known and [each for each in choices.known if is_circuit(part, each)]
        budget = Budget(NAMED_BUDGET if by_name else AUTO_BUDGET // len(self.components))
        paths = self._stepwise.paths_to(circuit)
        try:
            return by_circuits(self._stepwise, paths, budget, preferred, known), False
        except OverBudget:
            if by_name:
                raise InputError(
                    f"The search for circuits through {self.graph.circuit_text(circuit)} is too "
                    "large to finish. The method “paths” gives the same vectors."
                ) from None
            return self._stepwise.along(paths), True

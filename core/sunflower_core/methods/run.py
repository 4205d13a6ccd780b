"""What the runs of all methods have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from copy import copy
from fractions import Fraction
from functools import cached_property
from typing import ClassVar

from sunflower_core.analysis.products import ScalarList
from sunflower_core.methods.counting import CountingScalars, Operations
from sunflower_core.model.graph import Graph, Indices
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.stepwise.network import ScalarNetwork
from sunflower_core.solver.verification import Verifier
from sunflower_core.work import checkpoint

Start = Sequence[Fraction | None]


class MethodRun(ABC):
    """One method on one graph. Making it does the work, or says why it cannot."""

    title: ClassVar[str]
    finds_basis: ClassVar[bool] = False  # or just one eigenvector

    def __init__(self, graph: Graph, scalars: Scalars, start: Start | None = None) -> None:
        self.graph = graph
        self.scalars = scalars
        self.start = start
        self.scaling = Scaling()  # of the vectors that its steps show
        self.value: Scalar | None = None
        self._found: Sequence[Vector] = ()
        self._require_within_limit()
        self._compute()

    @abstractmethod
    def _require_within_limit(self) -> None: ...

    @abstractmethod
    def _compute(self) -> None:
        """Call `_answer`, unless the method reaches none."""

    def renamed(self, graph: Graph) -> "MethodRun":
        """This run for a graph with the same arcs and other names."""
        twin = copy(self)
        twin.graph = graph
        return twin

    def scaled(self, index: int) -> tuple[Vector, Scaling]:
        """Return a vector as the steps show it, with the scaling that it has."""
        return self.scaling.of(self.vectors[index])

    @property
    def eigenvalue(self) -> Number | None:
        """None if the method reached no answer."""
        return self.scalars.number(self.value) if self.vectors else None

    @cached_property
    def vectors(self) -> Sequence[Vector]:
        """Scaled eigenvectors, each checked against the whole matrix."""
        verifier = Verifier(self.graph)
        for vector in self._found:
            checkpoint()
            verifier.require(self.value, vector)
        return self._found

    @cached_property
    def operations(self) -> Operations:
        """Counted in a second run, so that counting never slows the first."""
        counting = CountingScalars.like(self.scalars)
        type(self)(self.graph, counting, self.start)
        return counting.tally

    @cached_property
    def component_numbers(self) -> Indices:
        """Each node's critical component as `solve` counts them, or -1: for the steps' colours."""
        return engine_for(self.graph, self.scalars).components.numbers(self.graph.node_count)

    @cached_property
    def network(self) -> ScalarNetwork:
        return ScalarNetwork(self.graph, self.scalars)

    def _start_entries(self) -> ScalarList:
        if self.start is None:
            return [self.scalars.one for _ in range(self.graph.node_count)]
        return [None if entry is None else self.scalars.of(entry) for entry in self.start]

    def _answer(self, value: Scalar | None, vectors: Sequence[ScalarList]) -> None:
        self.value = value
        self._found = [Vector.of(self.scalars, entries) for entries in vectors]

    def _answer_without_circuit(self) -> None:
        """The eigenvalue is the algebra's zero, with a unit vector for each node not entered."""
        nodes, one = range(self.graph.node_count), self.scalars.one
        unentered = [node for node in nodes if not self.network.arcs_in[node]]
        wanted = unentered if self.finds_basis else unentered[:1]
        self._answer(None, [[one if i == node else None for i in nodes] for node in wanted])

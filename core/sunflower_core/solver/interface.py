"""What a solver must provide."""

from typing import Protocol

from sunflower_core.model.classes import NodeGroups
from sunflower_core.model.graph import Circuit, Graph, Indices
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.sunflower import Sunflower


class Engine(Protocol):
    """The principal eigenproblem of one graph."""

    @property
    def graph(self) -> Graph: ...

    @property
    def eigenvalue(self) -> Scalar | None:
        """The largest circuit mean, or None with no circuit."""

    @property
    def critical_arcs(self) -> Indices:
        """In ascending order."""

    @property
    def components(self) -> NodeGroups:
        """The nodes of each critical component, ascending; the components by their first nodes."""

    def classes(self) -> Indices:
        """Each node's strongly connected class, numbered in the order of their first nodes."""

    def critical_circuit(self, node: int) -> Circuit:
        """A shortest critical circuit through a critical node, starting there."""

    def by_paths(self, circuit: Circuit) -> Sunflower:
        """The sunflower of heaviest paths into a critical circuit, and its scaled vector."""

    def cycle_times(self) -> Vector:
        """For each node, the largest mean of a circuit that it reaches."""

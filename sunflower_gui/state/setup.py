"""How the user wants the graph solved, in terms that outlast its edits."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from sunflower_core.model.graph import Circuit, Graph
from sunflower_core.model.identity import NodeId
from sunflower_core.numbers.arithmetic import Arithmetic
from sunflower_core.solver.choices import Choices, Pick
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.sunflower import Method, Sunflower

SUNFLOWERS = "sunflowers"


class KeptCircuit(NamedTuple):
    """A circuit by the identities of its nodes. `flipped` if it was chosen in the transpose."""

    nodes: tuple[NodeId, ...]
    flipped: bool

    @classmethod
    def of(cls, graph: Graph, circuit: Circuit, flipped: bool) -> "KeptCircuit":
        return cls(tuple(map(graph.node_id, circuit)), flipped)

    def numbered(self, graph: Graph, flipped: bool) -> Circuit | None:
        """None while one of its nodes is not in the graph."""
        found = [node for node in map(graph.number_of, self.nodes) if node is not None]
        if len(found) < len(self.nodes):
            return None
        return tuple(found) if flipped == self.flipped else (found[0], *found[:0:-1])


class KeptSunflower(NamedTuple):
    """A sunflower by the identities of its nodes, with the successor of each that has one."""

    circuit: KeptCircuit
    arcs: tuple[tuple[NodeId, NodeId], ...]

    @classmethod
    def of(cls, graph: Graph, sunflower: Sunflower, flipped: bool) -> "KeptSunflower":
        ends = (each for each in enumerate(sunflower.successors.tolist()) if each[1] >= 0)
        arcs = tuple((graph.node_id(tail), graph.node_id(head)) for tail, head in ends)
        return cls(KeptCircuit.of(graph, sunflower.circuit, flipped), arcs)

    def numbered(self, graph: Graph, flipped: bool) -> Pick | None:
        """Return it for the solver, or None in the transpose or while it lacks a node."""
        circuit = self.circuit.numbered(graph, flipped)
        if circuit is None or flipped != self.circuit.flipped:
            return None
        successors = np.full(graph.node_count, -1, np.int32)
        for ends in self.arcs:
            tail, head = map(graph.number_of, ends)
            if tail is None or head is None:
                return None
            successors[tail] = head
        return Pick(circuit, successors)


@dataclass(frozen=True)
class SolveSetup:
    method: Method = Method.AUTO
    arithmetic: Arithmetic = Arithmetic.AUTO
    scaling: Scaling = field(default_factory=Scaling)
    scaled_node: NodeId | None = None  # whose entry the scaling sets, if it sets one
    preview: bool = False  # of an outcome that a fuller one will soon replace
    critical: tuple[KeptCircuit, ...] = ()
    preferred: tuple[KeptCircuit, ...] = ()
    known: tuple[KeptCircuit, ...] = ()
    sunflowers: tuple[KeptSunflower, ...] = ()  # chosen in the gallery, the latest first
    algorithm: str = SUNFLOWERS  # whose steps are played
    start: str | None = None  # the power method's start vector, as typed
    eigenvalue: int = 0  # its place in the spectrum
    first_vector: int = 0  # a large basis is shown a page at a time

    def choices(self, graph: Graph, flipped: bool) -> Choices:
        """For the solver. A circuit that has lost a node is left out until the node is back."""
        critical, preferred, known = (
            tuple(filter(None, (each.numbered(graph, flipped) for each in circuits)))
            for circuits in (self.critical, self.preferred, self.known)
        )
        picks = tuple(filter(None, (each.numbered(graph, flipped) for each in self.sunflowers)))
        return Choices(
            self.method,
            self.arithmetic,
            False,
            critical,
            preferred,
            known or None,
            sunflowers=picks,
            scaling=self.scaling_for(graph),
        )

    def scaling_for(self, graph: Graph) -> Scaling:
        """Return the scaling, or the usual one while the node that it sets is not in the graph."""
        if self.scaled_node is None:
            return self.scaling
        node = graph.number_of(self.scaled_node)
        return Scaling() if node is None else replace(self.scaling, node=node)

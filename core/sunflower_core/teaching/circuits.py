"""Lists every circuit of a small graph, as a student would."""

from itertools import islice, product
from typing import NamedTuple

from sunflower_core.model.graph import Circuit, Graph, circuit_arcs, from_smallest
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.number import Number
from sunflower_core.solver.circuit_figures import CircuitFigures
from sunflower_core.work import checkpoint

_LARGEST_GRAPH = 2_000  # nodes plus arcs


class RatedCircuit(NamedTuple):
    """A circuit from its smallest node, with its sum or product in A, its tokens and its mean."""

    nodes: Circuit
    arcs: tuple[int, ...]
    total: Number
    tokens: int
    mean: Number

    @classmethod
    def along(cls, graph: Graph, scalars: Scalars, arcs: tuple[int, ...]) -> "RatedCircuit":
        nodes = from_smallest([graph.ends(arc)[0] for arc in arcs])
        return cls(nodes, arcs, *CircuitFigures.of(graph, scalars, arcs))


def every_circuit(graph: Graph, scalars: Scalars, most: int) -> list[RatedCircuit] | None:
    """List the circuits, shortest first, or give None if there are more than `most`.

    Each choice among parallel arcs is a circuit of its own.
    """
    import networkx

    if graph.node_count + graph.arc_count > _LARGEST_GRAPH:
        return None
    digraph = networkx.DiGraph(map(graph.ends, range(graph.arc_count)))
    choices = (
        (nodes, arcs)
        for nodes in map(from_smallest, networkx.simple_cycles(digraph))
        for arcs in product(*(graph.arcs_between(*ends) for ends in circuit_arcs(nodes)))
    )
    found = list(islice(choices, most + 1))
    if len(found) > most:
        return None
    checkpoint()
    found.sort(key=lambda each: (len(each[0]), each))
    return [RatedCircuit.along(graph, scalars, arcs) for _, arcs in found]

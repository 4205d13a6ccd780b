"""The part of a graph that is drawn when the whole would be too large to read."""

from collections.abc import Iterable

import numpy as np

from sunflower_core.model.graph import Circuit, Graph, Indices, spans
from sunflower_core.solver.sunflower import Sunflower

MOST_NODES = 1_200
MOST_ARCS = 4_000
_NEIGHBOURS = 12
LONGEST_CIRCUIT = 200


def too_large(graph: Graph) -> bool:
    return graph.node_count > MOST_NODES or graph.arc_count > MOST_ARCS


def arcs_among(graph: Graph, nodes: Indices) -> Indices:
    """The numbers of the arcs between these nodes, both in ascending order."""
    if len(nodes) == graph.node_count:
        return np.arange(graph.arc_count, dtype=np.int32)
    arcs = spans(graph.offsets[nodes], graph.offsets[nodes + 1] - graph.offsets[nodes])
    return arcs[np.isin(graph.targets[arcs], nodes)].astype(np.int32)


def centre_of(sunflower: Sunflower) -> Circuit:
    """Its circuit, or for the algebra's zero, the one node of its unit vector."""
    return sunflower.circuit or (int(sunflower.vector.logs.argmax()),)


def around_circuit(graph: Graph, sunflower: Sunflower) -> list[int]:
    """A critical circuit and the nearest nodes of its sunflower, as many as stay readable."""
    shown, successors = list(centre_of(sunflower)[:LONGEST_CIRCUIT]), sunflower.successors
    on_circuit, frontier = len(shown), list(shown)
    while frontier and len(shown) < on_circuit + _NEIGHBOURS:
        followers = np.setdiff1d(np.flatnonzero(np.isin(successors, frontier)), shown)
        frontier = followers[: on_circuit + _NEIGHBOURS - len(shown)].tolist()
        shown += frontier
    return _thinned(graph, shown, min(on_circuit, 40), 600)


def with_neighbours(graph: Graph, shown: Iterable[int], nodes: Iterable[int]) -> list[int]:
    """`shown`, then `nodes` and some of the hidden nodes that share an arc with them."""
    wanted = list(nodes)
    kept = list(dict.fromkeys([*shown, *wanted]))
    leaving, entering = np.isin(graph.sources, wanted), np.isin(graph.targets, wanted)
    near = np.setdiff1d(np.concatenate([graph.targets[leaving], graph.sources[entering]]), kept)
    grown = [*kept, *near[:_NEIGHBOURS].tolist()][:MOST_NODES]
    return _thinned(graph, grown, len(kept), MOST_ARCS)


def _thinned(graph: Graph, nodes: list[int], at_least: int, most_arcs: int) -> list[int]:
    while len(nodes) > at_least and len(arcs_among(graph, np.sort(nodes))) > most_arcs:
        nodes = nodes[: max(at_least, len(nodes) * 9 // 10)]
    return nodes

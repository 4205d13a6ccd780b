"""A circuit with no token: each of its events waits for the one before it in the same round."""

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.model.classes import arcs_on_circuits, shortest_path
from sunflower_core.model.graph import Circuit, Graph, circuit_arcs

_LONGEST_NAMED = 40


class Deadlock(InputError):
    """`circuit` names the nodes of a circuit with no token. `nodes` and `arcs` number them."""

    circuit: tuple[str, ...] = ()
    nodes: Circuit = ()
    arcs: tuple[int, ...] = ()


def require_no_deadlock(graph: Graph) -> None:
    """Looks for a strongly connected class among the arcs with no token, in O(n + m)."""
    if graph.tokens is None or graph.tokens.all():
        return
    stuck = arcs_on_circuits(graph, np.flatnonzero(graph.tokens == 0).astype(np.int32))[0]
    if not len(stuck):
        return
    start = int(graph.sources[stuck[0]])
    nodes = shortest_path(graph, start, start, set(stuck.tolist()))
    error = Deadlock(
        f"There is a deadlock: the circuit {graph.circuit_text(nodes, _LONGEST_NAMED)} has no "
        "token, so none of its events can come first. Put a token on one of its arcs."
    )
    error.circuit, error.nodes = tuple(graph.names[node] for node in nodes), nodes
    error.arcs = tuple(
        min(graph.arcs_between(*ends), key=graph.tokens_on) for ends in circuit_arcs(nodes)
    )
    raise error

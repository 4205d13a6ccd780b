"""What a caller may decide about how a graph is solved."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from sunflower_core.bidi import isolated, without_isolates
from sunflower_core.errors import InputError
from sunflower_core.model.graph import Circuit, Graph, Indices, circuit_arcs
from sunflower_core.numbers.arithmetic import Arithmetic
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.sunflower import Method


class Pick(NamedTuple):
    """A sunflower that was chosen from among a vector's, perhaps before an edit."""

    circuit: Circuit
    successors: Indices  # by node; they all lead into the circuit, or are -1


@dataclass(frozen=True)
class Choices:
    method: Method = Method.AUTO
    arithmetic: Arithmetic = Arithmetic.AUTO
    spectrum: bool = False
    critical: tuple[Circuit, ...] = ()  # each stands for its component, if it is critical
    preferred: tuple[Circuit, ...] = ()  # these win their ties in the ranking
    known: tuple[Circuit, ...] | None = None  # ranked in place of a search
    scaling: Scaling = field(default_factory=Scaling)
    sunflowers: tuple[Pick, ...] = ()  # each stands for its component, if it is one of its own


def named_circuit(graph: Graph, names: str | Iterable[object]) -> Circuit:
    """The circuit through these nodes, given as `"4,5,8,6"`, `"4→5→4"` or a list of names."""
    if isinstance(names, str):
        arrows = without_isolates(names).replace(
            "->", "→"
        )  # which also serve for names that hold a comma
        names = arrows.split("→" if "→" in arrows or names in graph.names else ",")
    listed = [str(name).strip() for name in names]
    if len(listed) > 1 and listed[0] == listed[-1]:
        listed.pop()
    if not any(listed):
        raise InputError("A circuit needs at least one node.")
    wanted = set(listed)
    index = {name: node for node, name in enumerate(graph.names) if name in wanted}
    text = "→".join(map(isolated, [*listed, listed[0]]))
    for name in listed:
        if name not in index:
            raise InputError(f"{text} is not a circuit: there is no node “{name}”.")
    if len(wanted) < len(listed):
        raise InputError(f"{text} is not a circuit: it visits a node twice.")
    circuit = tuple(index[name] for name in listed)
    for ends in circuit_arcs(circuit):
        if graph.find_arc(*ends) is None:
            raise InputError(f"{text} is not a circuit: there is no arc {graph.path_text(ends)}.")
    return circuit


def is_circuit(graph: Graph, circuit: Circuit) -> bool:
    return max(circuit) < graph.node_count and all(
        graph.find_arc(*ends) is not None for ends in circuit_arcs(circuit)
    )

"""Steps about the graph as a whole, with which a trace opens and closes."""

from collections.abc import Iterator, Mapping

import numpy as np

from sunflower_core.model.graph import Graph
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.steps import Computed, Kind, Mark, Role, Step
from sunflower_core.trace.wording import (
    equals,
    less_tokens,
    mean_word,
    node_set,
    vector_name,
    words_for,
)

_MOST_SPELLED = 8  # weights written out in a caption
MOST_NAMED = 24  # nodes of a circuit that a caption has room for
MOST_TRACED = 60  # arcs that are worth drawing one after another


def graph_step(graph: Graph) -> Step:
    words = words_for(graph.algebra)
    caption = (
        f"The graph has {counted(graph.node_count, 'node')} and {counted(graph.arc_count, 'arc')}: "
        f"the entry a(i,j) of A is the weight of the arc i→j. We want μ and every x such that, "
        f"in each row i, the {words.largest} a(i,j) {words.times} x(j) equals μ {words.times} x(i)."
    )
    if graph.tokens is not None:
        caption = (
            f"{caption.partition(':')[0]}. An arc i→j has a weight w and t tokens. We want μ and "
            f"every x such that, over the arcs out of each node i, the {words.largest} "
            f"{less_tokens(graph, 'w', 'μ', 't')} {words.times} x(j) equals x(i)."
        )
    return Step(Kind.GRAPH, "The graph", caption, focused=False)


def eigenvalue_step(space: Eigenspace) -> Step:
    graph, words = space.graph, words_for(space.graph.algebra)
    title = f"Eigenvalue {space.symbol} {equals(space.eigenvalue)}"
    if space.value is None:
        reason = "The graph has no circuit, so the only" if space.principal else "Another"
        caption = (
            f"{reason} eigenvalue is the algebra's zero, {space.eigenvalue}. "
            "Each node that no arc enters gives a basis vector."
        )
        return Step(Kind.EIGENVALUE, title, caption, nodes=critical_nodes(space), focused=False)
    circuit = space.basis[0].construction.circuit
    arcs, length = space.arcs_of(circuit), len(circuit)
    working = ""
    tokens = space.basis[0].tokens
    if length <= _MOST_SPELLED and (length > 1 or tokens > 1):
        total = words.joined(weight_number(graph, arc) for arc in arcs)
        working = (
            f"= ({total})/{tokens} " if graph.algebra.additive else f"= ({total})^(1/{tokens}) "
        )
    noun = "loop" if length == 1 else "circuit"
    marking = "" if graph.tokens is None else f", with {counted(tokens, 'token')},"
    scope = "" if space.principal else " among the nodes that no better circuit reaches"
    caption = (
        f"The eigenvalue is the {words.largest} {mean_word(graph)} of the weights round a circuit"
        f"{scope}. The {noun} {graph.circuit_text(circuit, MOST_NAMED)}{marking} attains it: "
        f"{space.symbol} {working}{equals(space.eigenvalue)}."
    )
    return Step(
        Kind.EIGENVALUE,
        title,
        caption,
        dict.fromkeys(arcs, Mark(Role.CRITICAL, "a critical circuit")),
        arcs if length <= MOST_TRACED else (),
        dict.fromkeys(circuit, 0),
        circuit=circuit,
    )


def normalising_step(space: Eigenspace, before: Step) -> Step:
    words, value = words_for(space.graph.algebra), f"{space.symbol} {equals(space.eigenvalue)}"
    additive = space.graph.algebra.additive
    action = (
        f"Subtract {value} from every weight" if additive else f"Divide every weight by {value}"
    )
    if space.graph.tokens is not None:
        action += ", once for each token on its arc"
    bound = "below" if space.graph.algebra.sign < 0 else "above"
    matrix = f"A{words.over}{space.symbol}"
    scope = "" if space.principal else " on the nodes that no better circuit reaches,"
    caption = (
        f"{action}. In {matrix},{scope} the best circuits have {words.product} {words.one} and "
        f"none is {bound} that, so {words.heaviest} paths exist. The eigenvectors stay the same."
    )
    title = f"Normalise to {matrix}"
    return Step(Kind.NORMALISE, title, caption, before.arcs, (), before.nodes, {}, False, True)


def critical_step(space: Eigenspace) -> Step:
    graph, words, count = space.graph, words_for(space.graph.algebra), len(space.components)
    circuits = "Circuits" if space.principal else "There, circuits"
    sets = ", ".join(node_set(graph, nodes) for nodes in space.components[:4])
    caption = (
        f"{circuits} with {words.product} {words.one} are critical. Their arcs form "
        f"{counted(count, 'connected component')}: {sets}{', …' if count > 4 else ''}. "
        f"{'It' if count == 1 else 'Each'} gives one basis vector."
    )
    marks, nodes = critical_marks(space), critical_nodes(space)
    return Step(Kind.CRITICAL, "The critical graph", caption, marks, (), nodes, normalised=True)


def result_step(space: Eigenspace) -> Step:
    count = len(space.components)
    if count <= 3 and count * space.graph.node_count <= 18:
        named = [f"{vector_name(k)} = {item.vector.text(18)}" for k, item in enumerate(space.basis)]
        basis = f"the basis {', '.join(named)}"
    else:
        basis = f"a basis of {counted(count, 'vector')}"
    if space.value is None:
        ending = "There is no circuit." if space.principal else "They are unit vectors."
    else:
        ending = "The critical circuits are in colour."
    caption = f"{space.symbol} {equals(space.eigenvalue)}, with {basis}. {ending}"
    marks, nodes = critical_marks(space), critical_nodes(space)
    return Step(Kind.RESULT, "Result", caption, marks, (), nodes, focused=False)


def critical_nodes(space: Eigenspace) -> Mapping[int, int]:
    """Each critical node's component."""
    numbers = space.component_numbers
    return Computed(
        lambda: np.flatnonzero(numbers >= 0).tolist(),
        lambda node: int(numbers[node]) if numbers[node] >= 0 else None,
    )


def critical_marks(space: Eigenspace) -> Mapping[int, Mark]:
    graph, critical, numbers = space.graph, space.critical_graph, space.component_numbers

    def arcs() -> Iterator[int]:
        found = (graph.number_of(critical.arc_id(arc)) for arc in range(critical.arc_count))
        return (arc for arc in found if arc is not None)

    def mark(arc: int) -> Mark | None:
        component = int(numbers[graph.sources[arc]])
        if component < 0 or critical.number_of(graph.arc_id(arc)) is None:
            return None
        return component_mark(component)

    return Computed(arcs, mark)


def component_mark(component: int) -> Mark:
    return Mark(Role.CRITICAL, f"critical component {component + 1}", component)

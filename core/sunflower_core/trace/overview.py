"""Steps about the graph as a whole, with which a trace opens and closes."""

from collections.abc import Iterator, Mapping

import numpy as np

from sunflower_core.formulas import Caption, joined, say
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
    vector_equals,
    vector_name,
    words_for,
)

_MOST_SPELLED = 8  # weights written out in a caption
MOST_NAMED = 24  # nodes of a circuit that a caption has room for
MOST_TRACED = 60  # arcs that are worth drawing one after another


def graph_step(graph: Graph) -> Step:
    words = words_for(graph.algebra)
    size = (
        f"The graph has {counted(graph.node_count, 'node')} and {counted(graph.arc_count, 'arc')}"
    )
    if graph.tokens is None:
        caption = size + words.say(
            ": the entry $a(i,j)$ of $A$ is the weight of the arc $i→j$. We want $μ$ and every $x$ "
            "such that, in each row $i$, the {largest} $a(i,j) {times} x(j)$ equals "
            "$μ {times} x(i)$."
        )
    else:
        caption = size + words.say(
            ". An arc $i→j$ has a weight $w$ and $t$ tokens. We want $μ$ and every $x$ such that, "
            "over the arcs out of each node $i$, the {largest} ${} {times} x(j)$ equals $x(i)$.",
            less_tokens(graph, "w", "μ", "t"),
        )
    return Step(Kind.GRAPH, "The graph", caption, focused=False)


def eigenvalue_equation(space: Eigenspace) -> Caption:
    """Write `μ = 2`."""
    return say("${} {}$", space.symbol, equals(space.eigenvalue))


def worked_eigenvalue(space: Eigenspace, index: int = 0) -> Caption:
    """Write `μ = ∛(4 · 2 · 1) = 2` for the circuit of a basis vector, if that is short."""
    graph, item, words = space.graph, space.basis[index], words_for(space.graph.algebra)
    if not 0 < len(item.arcs) <= _MOST_SPELLED or item.tokens == len(item.arcs) == 1:
        return eigenvalue_equation(space)
    mean = words.mean_of(words.joined(weight_number(graph, arc) for arc in item.arcs), item.tokens)
    if mean == space.eigenvalue.formula():
        return eigenvalue_equation(space)
    return say("${} = {} {}$", space.symbol, mean, equals(space.eigenvalue))


def eigenvalue_step(space: Eigenspace) -> Step:
    graph, words = space.graph, words_for(space.graph.algebra)
    title = "Eigenvalue " + eigenvalue_equation(space)
    if space.value is None:
        reason = "The graph has no circuit, so the only" if space.principal else "Another"
        caption = say(
            "{} eigenvalue is the algebra's zero, {}. "
            "Each node that no arc enters gives a basis vector.",
            reason,
            space.eigenvalue,
        )
        return Step(Kind.EIGENVALUE, title, caption, nodes=critical_nodes(space), focused=False)
    circuit = space.basis[0].construction.circuit
    arcs, length = space.arcs_of(circuit), len(circuit)
    tokens = space.basis[0].tokens
    noun = "loop" if length == 1 else "circuit"
    marking = "" if graph.tokens is None else f", with {counted(tokens, 'token')},"
    scope = "" if space.principal else " among the nodes that no better circuit reaches"
    caption = words.say(
        "The eigenvalue is the {largest} {} of the weights round a circuit{}. "
        "The {} {}{} attains it: {}.",
        mean_word(graph),
        scope,
        noun,
        graph.circuit_text(circuit, MOST_NAMED),
        marking,
        worked_eigenvalue(space),
    )
    return Step(
        Kind.EIGENVALUE,
        title,
        caption,
        dict.fromkeys(arcs, Mark(Role.CRITICAL, "a critical circuit", space.group(0))),
        arcs if length <= MOST_TRACED else (),
        dict.fromkeys(circuit, space.group(0)),
        circuit=circuit,
    )


def normalising_step(space: Eigenspace, before: Step) -> Step:
    words, additive = words_for(space.graph.algebra), space.graph.algebra.additive
    action = "Subtract {} from every weight" if additive else "Divide every weight by {}"
    caption = say(action, eigenvalue_equation(space))
    if space.graph.tokens is not None:
        caption += ", once for each token on its arc"
    caption += words.say(
        ". In {},{} the best circuits have {product} ${one}$ and none is {} that, "
        "so {heaviest} paths exist. The eigenvectors stay the same.",
        words.normalised(space.symbol),
        "" if space.principal else " on the nodes that no better circuit reaches,",
        "below" if space.graph.algebra.sign < 0 else "above",
    )
    title = "Normalise to " + words.normalised(space.symbol)
    return Step(Kind.NORMALISE, title, caption, before.arcs, (), before.nodes, {}, False, True)


def critical_step(space: Eigenspace) -> Step:
    graph, words, count = space.graph, words_for(space.graph.algebra), len(space.components)
    circuits = "Circuits" if space.principal else "There, circuits"
    sets = ", ".join(node_set(graph, nodes) for nodes in space.components[:4])
    caption = words.say("{} with {product} ${one}$ are critical. Their arcs form ", circuits) + (
        f"{counted(count, 'connected component')}: {sets}{', …' if count > 4 else ''}. "
        f"{'It' if count == 1 else 'Each'} gives one basis vector."
    )
    marks, nodes = critical_marks(space), critical_nodes(space)
    return Step(Kind.CRITICAL, "The critical graph", caption, marks, (), nodes, normalised=True)


def result_step(space: Eigenspace) -> Step:
    count = len(space.components)
    if count <= 3 and count * space.graph.node_count <= 18:
        named = (
            say("${} {}$", vector_name(index), vector_equals(item.vector, 18))
            for index, item in enumerate(space.basis)
        )
        basis = "the basis " + joined(", ", named)
    else:
        basis = say("a basis of {}", counted(count, "vector"))
    if space.value is None:
        ending = "There is no circuit." if space.principal else "They are unit vectors."
    else:
        ending = "The critical circuits are in colour."
    caption = say("{}, with {}. {}", eigenvalue_equation(space), basis, ending)
    marks, nodes = critical_marks(space), critical_nodes(space)
    return Step(Kind.RESULT, "Result", caption, marks, (), nodes, focused=False)


def critical_nodes(space: Eigenspace) -> Mapping[int, int]:
    """Give each critical node's group. With no circuit, no node is critical."""
    if space.value is None:
        return {}
    numbers = space.node_groups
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
        return component_mark(component)._replace(group=space.group(component))

    return Computed(arcs, mark)


def component_mark(component: int) -> Mark:
    return Mark(Role.CRITICAL, f"critical component {component + 1}", component)

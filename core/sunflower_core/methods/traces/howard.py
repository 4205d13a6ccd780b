"""The steps of Howard's algorithm."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sunflower_core.formulas import Caption, say
from sunflower_core.methods.howard import Howard
from sunflower_core.methods.traces import pictures
from sunflower_core.model.graph import Circuit, Pair
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.solver.stepwise.howard import Policy
from sunflower_core.trace.overview import MOST_TRACED
from sunflower_core.trace.steps import UNGROUPED, Kind, Mark, Role, Step, Table
from sunflower_core.trace.wording import (
    equals,
    less_tokens,
    mean_word,
    name_of,
    rows_text,
    vector_equals,
    words_for,
)
from sunflower_core.work import checkpoint


def howard_steps(run: Howard) -> Iterator[Step]:
    if run.value is None:
        reason = "Every walk comes to a dead end, so there is no circuit and no policy to improve."
        yield pictures.no_circuit_step(run, reason)
        return
    shown = pictures.watched(len(run.policies))
    for place, index in enumerate(shown):
        checkpoint()
        drawn = _policy(run, index, pictures.leap(shown, place, "policy", "policies"))
        yield drawn
        valued = _values(run, index, drawn)
        yield valued
        if index + 1 < len(run.policies):
            yield _improvement(run, run.policies[index], run.policies[index + 1], valued)
    yield _result(run, valued)


def _groups(run: Howard, policy: Policy) -> Iterator[tuple[int, Circuit]]:
    """Number a policy's circuits. Only a critical one takes a component's number."""
    numbers = run.component_numbers
    spare = itertools.count(int(numbers.max()) + 1)
    for circuit in policy.circuits:
        mean = policy.means[policy.ranks[circuit[0]]]
        component = int(numbers[circuit[0]]) if mean == run.value else -1
        yield next(spare) if component < 0 else component, circuit


def _sunflowers(run: Howard, policy: Policy) -> dict[int, Mark]:
    """Each circuit of the policy, with the trees that lead into it, as a group of its own."""
    network, marks = run.network, dict[int, Mark]()
    for group, circuit in _groups(run, policy):
        text = run.graph.circuit_text(circuit, 8)
        on_circuit = Mark(Role.CRITICAL, f"circuit {text} of the policy", group)
        marks |= dict.fromkeys((policy.arcs[node] for node in circuit), on_circuit)
        reached = list(circuit)
        for node in reached:
            for arc in network.arcs_in[node]:
                source = network.sources[arc]
                if policy.arcs[source] == arc and arc not in marks:
                    marks[arc] = Mark(Role.KEPT, f"leads into {text}", group)
                    reached.append(source)
    return marks


def _policy(run: Howard, index: int, opening: str) -> Step:
    graph, words, policy = run.graph, words_for(run.graph.algebra), run.policies[index]
    circuit, count = policy.circuits[0], len(policy.circuits)
    if index == 0:
        dead_ends = ", dead ends aside" if -1 in policy.arcs else ""
        opening = f"A policy keeps one arc out of each node. Begin with the {words.heaviest}"
        opening += f"{dead_ends}. "
    caption = (
        f"{opening}Policy {index + 1} makes {counted(count, 'sunflower')}"
        f"{': a' if count == 1 else ', each a'} circuit with trees that lead into it. "
        f"{'Its' if count == 1 else 'The best'} circuit, {graph.circuit_text(circuit)}, has "
    ) + say("{} {}.", mean_word(graph), run.scalars.number(policy.means[0]))
    nodes = {node: group for group, each in _groups(run, policy) for node in each}
    marks, arcs = _sunflowers(run, policy), _traced(policy, circuit)
    means = Vector.of(run.scalars, [policy.means[r] if r >= 0 else None for r in policy.ranks])
    title, unknown = f"Policy {index + 1}", [None] * graph.node_count
    table = Table(
        words.say("{}: each node's {mean} $η$ and value $v$", title),
        graph.names,
        [say("$η$"), say("$v$")],
        [means, unknown],
    )
    return Step(Kind.POLICY, title, caption, marks, arcs, nodes, circuit=circuit, table=table)


def _values(run: Howard, index: int, drawn: Step) -> Step:
    assert drawn.table is not None
    policy, earlier = run.policies[index], run.policies[max(index - 1, 0)]
    graph, words, number = run.graph, words_for(run.graph.algebra), run.scalars.number
    values, means = Vector.of(run.scalars, policy.values), drawn.table.rows[0]
    anchors = {circuit[0] for circuit in policy.circuits}
    caption = words.say(
        "Each node takes the mean $η$ of its circuit. One node of each circuit gets the value "
        "${one}$, and each arc $i→j$ gives $v(i) = {}$.",
        _rule(run),
    )

    def interest(arc: Pair) -> tuple[bool, bool]:
        """A row that has just changed makes the best example, and then a value that differs."""
        row, head = arc
        return policy.arcs[row] != earlier.arcs[row], policy.values[row] != policy.values[head]

    if arc := max(
        (e for e in map(graph.ends, drawn.arcs) if e[0] not in anchors), key=interest, default=None
    ):
        mean, taken = number(policy.means[policy.ranks[arc[0]]]), policy.arcs[arc[0]]
        if graph.tokens is None:
            product = words.joined([weight_number(graph, taken), values[arc[1]]])
            working = Caption(words.quotient(product, mean))
        else:
            weight = less_tokens(graph, weight_number(graph, taken), mean, graph.tokens_on(taken))
            working = words.joined([weight, values[arc[1]]])
        value = equals(number(policy.values[arc[0]]))
        caption += say(" So $v({}) = {} {}$.", name_of(graph, arc[0]), working, value)
    table = replace(drawn.table, rows=[means, values])
    return replace(
        drawn,
        kind=Kind.VALUE,
        title=f"Values of {drawn.title.lower()}",
        caption=caption,
        traced=(),
        values=pictures.on_nodes(values),
        table=table,
    )


def _improvement(run: Howard, old: Policy, new: Policy, valued: Step) -> Step:
    graph = run.graph
    rows = [row for row, arc in enumerate(new.arcs) if arc != old.arcs[row]]
    marks = dict(valued.arcs)
    marks |= {old.arcs[row]: Mark(Role.REMOVED, "given up", UNGROUPED) for row in rows}
    marks |= {new.arcs[row]: Mark(Role.KEPT, "improvement", UNGROUPED) for row in rows}
    reason = _reason(run, old, [new.arcs[row] for row in rows])
    caption = reason + f" The policy changes in {rows_text(graph, rows)}."
    title = f"Improve {counted(len(rows), 'row')}"
    return replace(
        valued,
        kind=Kind.IMPROVE,
        title=title,
        caption=caption,
        arcs=marks,
        traced=_traced(new, rows),
        circuit=(),
        table=valued.table and replace(valued.table, marked={(1, row): UNGROUPED for row in rows}),
    )


def _reason(run: Howard, old: Policy, taken: list[int]) -> str:
    graph, words, number = run.graph, words_for(run.graph.algebra), run.scalars.number
    for row, head in map(graph.ends, taken):
        if old.ranks[head] < old.ranks[row]:
            better, worse = (number(old.means[old.ranks[node]]) for node in (head, row))
            return say(
                "The arc {} leads to a better circuit: $η$ is {} there, against {}. "
                "Every node that can reach a better circuit turns to it.",
                *(graph.path_text((row, head)), better, worse),
            )
    row = graph.ends(taken[0])[0]
    # With one token on each arc, η takes the same off them all, and is left out.
    mean = None if graph.tokens is None else old.means[old.ranks[row]]

    def worth(arc: int) -> str:
        value, weight = old.values[graph.ends(arc)[1]], weight_number(graph, arc)
        gain = value and run.scalars.normalised(graph, arc, mean) * value
        less = less_tokens(graph, weight, "η", graph.tokens_on(arc)) if mean else weight
        factors = words.joined([less, number(value)])
        route = graph.path_text(graph.ends(arc))
        return say("{} gives ${} {}$", route, factors, equals(number(gain)))

    return words.say(
        "No arc leads to a better $η$, so each row takes its {largest} {} at the same $η$: "
        "{}, where {}.",
        _rule(run) if mean else words.say("$a(i,j) {times} v(j)$"),
        worth(taken[0]),
        worth(old.arcs[row]),
    )


def _rule(run: Howard) -> Caption:
    """Write what an arc i→j makes of v(j)."""
    words = words_for(run.graph.algebra)
    if run.graph.tokens is None:
        return Caption(words.quotient(words.joined(["a(i,j)", "v(j)"]), "η"))
    return words.joined([less_tokens(run.graph, "w", "η", "t"), "v(j)"])


def _traced(policy: Policy, rows: Sequence[int]) -> tuple[int, ...]:
    return tuple(policy.arcs[row] for row in rows) if len(rows) <= MOST_TRACED else ()


def _result(run: Howard, valued: Step) -> Step:
    vector, _ = run.scaled(0)
    caption = say(
        "No row can improve, so the policy is optimal: {}. "
        "Its values{}, scaled, are the eigenvector $x {}$. {}",
        pictures.eigenvalue_equation(run),
        say(" on the nodes with $η = μ$") if any(run.policies[-1].ranks) else "",
        vector_equals(vector, 10),
        pictures.verified_text(run),
    )
    values = pictures.on_nodes(vector)
    return replace(valued, kind=Kind.RESULT, title="Result", caption=caption, values=values)

"""The work of Karp's algorithm, the power method, the Kleene star and Howard's algorithm."""

from collections.abc import Iterator

from sunflower_core.methods.howard import Howard
from sunflower_core.methods.karp import Karp
from sunflower_core.methods.kleene import KleeneMethod
from sunflower_core.methods.power import PowerMethod
from sunflower_core.methods.run import MethodRun
from sunflower_core.notation.entries import shown_latex
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.stepwise.howard import Policy
from sunflower_core.trace.wording import words_for
from sunflower_figures.latex.names import MOST_LISTED_NODES
from sunflower_figures.latex.typesetting import (
    LARGEST_MATRIX,
    Signs,
    Typesetter,
    display,
    entry,
    equals,
    formula,
    listed,
    table,
    won,
)
from sunflower_figures.latex.worked_eigenvalue import (
    is_timed,
    karp_table,
    mean_working,
    normalised_matrix,
    normalised_name,
)
from sunflower_figures.latex.worked_vector import checked

_FIRST_ROUNDS, _LAST_ROUNDS = 12, 13  # of a long orbit
_MOST_POLICIES = 8
_MOST_STAGES = 8  # of the closure; a larger matrix shows only the last
_MOST_VECTORS = 8
_MOST_SWITCHES = 6


def method_sections(run: MethodRun, space: Eigenspace) -> Iterator[str]:
    """Yield the work of a method, and the check of its vectors. `space` is that of μ."""
    symbol = r"\mu" if run.value == space.value else r"\lambda"
    if isinstance(run, Karp):
        yield from _karp(run, space)
    elif isinstance(run, PowerMethod):
        yield from _power(run, symbol)
    elif isinstance(run, KleeneMethod):
        yield from _kleene(run, space)
    else:
        assert isinstance(run, Howard), "a method needs its worked solution"
        yield from _howard(run)
    if not run.vectors:
        return
    yield r"\section{The result}"
    yield f"The eigenvalue is ${symbol} {equals(run.scalars.number(run.value))}$." + (
        " That is the algebra's zero." * (run.value is None)
        + rf" This start misses $\mu {equals(space.eigenvalue)}$." * (symbol != r"\mu")
    )
    for index in range(min(len(run.vectors), _MOST_VECTORS)):
        vector, name = run.scaled(index)[0], f"x_{{{index + 1}}}" if run.vectors[1:] else "x"
        if len(vector) <= LARGEST_MATRIX:
            yield f"Scaled, the eigenvector is ${name} = {listed(vector)}$."
        yield from checked(run.graph, vector, run.value, name, symbol)
    if len(run.vectors) > _MOST_VECTORS:
        yield f"The other {len(run.vectors) - _MOST_VECTORS} vectors go alike."


def _karp(run: Karp, space: Eigenspace) -> Iterator[str]:
    setter, words = Typesetter(run.graph), words_for(run.graph.algebra)
    yield r"\section{Karp's table}"
    yield from karp_table(run, r"\mu")
    if run.value is None:
        return
    yield r"\section{A critical circuit}"
    yield (
        f"Follow the arcs that won their rows, from node {setter.name(run.walk[0])} in "
        f"$x({run.graph.node_count})$ back to $x(0)$: {setter.path(run.walk)}. Every circuit on "
        f"this walk is critical, and the first is {setter.circuit(run.circuit)}."
    )
    yield from normalised_matrix(space)
    yield (
        f"The {words.heaviest} paths in ${normalised_name(space)}$ from each node to node "
        f"{setter.name(run.circuit[0])} make an eigenvector."
    )


def _power(run: PowerMethod, symbol: str) -> Iterator[str]:
    graph, number, signs = run.graph, run.scalars.number, Signs(run.graph.algebra)
    last, marked = run.iterations, run.repetition[:2] if run.repetition else ()
    nodes = range(min(graph.node_count, LARGEST_MATRIX))
    rounds = {*range(min(last, _FIRST_ROUNDS)), *range(max(0, last - _LAST_ROUNDS + 1), last + 1)}
    if run.repetition is None:
        rounds = {k for k in rounds if k < _FIRST_ROUNDS or k == last}
    rows: list[list[str]] = []
    for k in sorted(rounds := rounds | {*marked}):
        if k and k - 1 not in rounds:
            rows.append([r"$\vdots$", *[""] * len(nodes)])
        label = won(f"x({k})", k in marked)
        rows.append([f"${label}$", *(formula(number(run.iterates[k][i])) for i in nodes)])
    yield r"\section{The iterates}"
    yield (
        rf"Put $x(k+1) = A \otimes x(k)$, until $x(p) = c {signs.times} x(q)$ for an earlier $q$."
        + f" The table has the first {len(nodes)} nodes." * (len(nodes) < graph.node_count)
    )
    yield table("l" + "c" * len(nodes), ["Node", *map(Typesetter(graph).name, nodes)], rows)
    if run.repetition is None and run.vectors:
        yield f"The orbit dies out, so $x({last - 1})$ is an eigenvector for the algebra's zero."
    elif run.repetition is None:
        yield f"Nothing repeats in {last} iterations, so this start gives no answer."
    else:
        p, q, factor = run.repetition
        c, value = shown_latex(number(factor)), equals(number(run.value))
        growth = f"{symbol} {value}" if p - q == 1 else f"{symbol} = {signs.mean(c, p - q)} {value}"
        term = rf"x(k) - k\,{symbol}" if signs.additive else f"x(k)/{symbol}^k"
        vector = f"x({q})" if p - q == 1 else rf"{signs.best}_{{{q} \le k < {p}}} ({term})"
        yield (
            f"Here $x({p}) = {signs.product(c, f'x({q})')}$, so ${growth}$, and ${vector}$ is an "
            "eigenvector."
        )


def _kleene(run: KleeneMethod, space: Eigenspace) -> Iterator[str]:
    graph, setter, words = run.graph, Typesetter(run.graph), words_for(run.graph.algebra)
    size, times = graph.node_count, Signs(graph.algebra).times

    def stage(k: int) -> str:
        before, after = run.stages[k - 1], run.stages[k]
        return setter.matrix(
            lambda i, j: won(entry(run.scalars.number(after[i][j])), after[i][j] != before[i][j])
        )

    yield r"\section{The Kleene star}"
    if run.value is not None:
        yield from normalised_matrix(space)
    yield (
        f"Call {'this' if run.value else '$A$ itself'} $D_0$. To get $D_k$, allow a stop at the "
        f"$k$th node: each entry $d_{{ij}}$ gives way to $d_{{ik}} {times} d_{{kj}}$ where that is "
        "better." + " Such entries are boxed." * (size <= _MOST_STAGES)
    )
    for k in range(1, size + 1) if size <= _MOST_STAGES else ():
        same = run.stages[k] == run.stages[k - 1]
        yield display(f"D_{{{k}}} = {f'D_{{{k - 1}}}' if same else stage(k)}")
    yield (
        f"A node is critical where the diagonal of $D_{{{size}}}$ holds ${words.one}$. With "
        rf"${words.one}$ all along the diagonal, that matrix is the star $\Delta$."
    )
    if size <= LARGEST_MATRIX:
        star = setter.matrix(lambda i, j: entry(run.scalars.number(run.star[i][j])))
        yield display(rf"\Delta = {star}")
    if run.value is None:
        yield "No node is critical, as there is no circuit."
        return
    sets = ", ".join(map(setter.node_set, run.components[:_MOST_VECTORS]))
    columns = setter.nodes([nodes[0] for nodes in run.components])
    yield (
        f"The critical nodes form {counted(len(run.components), 'component')}: {sets}. Columns of "
        f"one component are multiples of each other, so a basis has one of each: {columns}."
    )


def _howard(run: Howard) -> Iterator[str]:
    graph, signs, words = run.graph, Signs(run.graph.algebra), words_for(run.graph.algebra)
    yield r"\section{The policies}"
    if run.value is None:
        yield "Every walk comes to a dead end, so there is no circuit and no policy."
        return
    less = r"w - t\,\eta" if signs.additive else r"w\,\eta^{-t}"
    weight = less if is_timed(graph) else signs.quotient("a_{ij}", r"\eta")
    yield (
        f"A policy keeps one arc out of each node; the first keeps the {words.heaviest}. Each node "
        rf"takes the mean $\eta$ of the circuit that it leads to. One node of each circuit gets "
        rf"the value ${words.one}$, and each arc $i \to j$ gives $v(i) = {weight} {signs.times} "
        r"v(j)$. A row then changes its arc for a better $\eta$, or else for a better value."
    )
    count = len(run.policies)
    for index, policy in enumerate(run.policies):
        if _MOST_POLICIES - 1 <= index < count - 1:
            continue
        yield from _policy(run, index, policy)
        if index + 1 < count:
            yield _switches(run, policy, run.policies[index + 1])
    yield "No row can improve, so the policy is optimal, and $v$ gives an eigenvector." + (
        r" Nodes whose $\eta$ falls short of $\mu$ get the algebra's zero."
        * any(run.policies[-1].ranks)
    )


def _policy(run: Howard, index: int, policy: Policy) -> Iterator[str]:
    graph, setter, number = run.graph, Typesetter(run.graph), run.scalars.number
    circuits = (
        f"{setter.circuit(each)} has the mean $"
        + mean_working(
            graph, [policy.arcs[node] for node in each], number(policy.node_means[each[0]])
        )
        + "$"
        for each in policy.circuits[:_MOST_SWITCHES]
    )
    yield rf"\paragraph{{Policy {index + 1}.}} The circuit {'; '.join(circuits)}."
    rows = (
        [
            setter.path(graph.ends(arc)),
            formula(weight_number(graph, arc)),
            formula(number(mean)),
            formula(number(value)),
        ]
        for arc, mean, value in zip(policy.arcs, policy.node_means, policy.values, strict=True)
        if arc >= 0
    )
    heads = [r"Arc $i \to j$", "Weight", r"$\eta(i)$", "$v(i)$"]
    yield table("lccc", heads, list(rows)[:MOST_LISTED_NODES])


def _switches(run: Howard, old: Policy, new: Policy) -> str:
    graph, setter = run.graph, Typesetter(run.graph)
    changed = [arc for arc, was in zip(new.arcs, old.arcs, strict=True) if arc != was]
    by_value = all(old.ranks[row] == old.ranks[head] for row, head in map(graph.ends, changed))

    def shown(scalar: Scalar | None) -> str:
        return formula(run.scalars.number(scalar))

    def reason(arc: int) -> str:
        row, head = graph.ends(arc)
        means, value = old.node_means, old.values[head]
        if old.ranks[head] < old.ranks[row]:
            gain = rf"which leads to $\eta$ = {shown(means[head])}, against {shown(means[row])}"
        elif by_value:
            worth = value and run.scalars.normalised(graph, arc, means[row]) * value
            gain = f"worth {shown(worth)} against {shown(old.values[row])}"
        else:
            gain = r"which now leads to a better $\eta$ too"
        return f"Row {setter.name(row)} takes {setter.path((row, head))}, {gain}."

    more = len(changed[_MOST_SWITCHES:])
    return " ".join(map(reason, changed[:_MOST_SWITCHES])) + (
        f" Changes follow in {counted(more, 'more row')}." * bool(more)
    )

"""The parts of a worked solution that derive the eigenvalue, and those of a reducible matrix."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from sunflower_core.methods.karp import Karp
from sunflower_core.model.graph import Graph
from sunflower_core.notation.entries import shown_latex
from sunflower_core.numbers.arithmetic import Scalars, weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.node_classes import NodeClass
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve_graph
from sunflower_core.teaching.circuits import RatedCircuit, every_circuit
from sunflower_core.trace.wording import words_for
from sunflower_figures.latex.typesetting import (
    LARGEST_MATRIX,
    ROWS_KEPT_TOGETHER,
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

MOST_CIRCUITS = 12  # that are listed; beyond them, Karp's table is the shorter work
_MOST_WITH_TOKENS = 28  # where Karp's table does not apply
_MOST_SPELLED = 8  # weights in the mean of a circuit
_MOST_DERIVED_CLASSES = 6
_MOST_EIGENVALUES, _MOST_VECTORS = 12, 4


def is_timed(graph: Graph) -> bool:
    """Tell whether a matrix would not say all about a graph."""
    return graph.tokens is not None or graph.has_parallel_arcs


def symbol_of(space: Eigenspace) -> str:
    return r"\mu" if space.principal else r"\lambda"


def normalised_name(space: Eigenspace) -> str:
    """Name the matrix A/μ, for math mode."""
    symbol = symbol_of(space)
    if is_timed(space.graph):
        return f"A_{{{symbol}}}"
    return f"A - {symbol}" if space.graph.algebra.additive else f"A/{symbol}"


def mean_phrase(graph: Graph) -> str:
    words = words_for(graph.algebra)
    if is_timed(graph):
        return f"{words.product} of a circuit's weights, taken per token"
    return f"{words.mean} of the weights round a circuit"


def few_circuits(graph: Graph, scalars: Scalars) -> list[RatedCircuit] | None:
    """List the circuits, unless there are too many to go through by hand."""
    return every_circuit(graph, scalars, _MOST_WITH_TOKENS if is_timed(graph) else MOST_CIRCUITS)


def mean_working(graph: Graph, arcs: Sequence[int], mean: Number) -> str:
    """Write a circuit's mean with its weights, such as `\\sqrt{2 \\cdot 8} = 4`."""
    signs, tokens = Signs(graph.algebra), sum(map(graph.tokens_on, arcs))
    if len(arcs) > _MOST_SPELLED or len(arcs) == tokens == 1:
        return shown_latex(mean)
    total = signs.product(*(shown_latex(weight_number(graph, arc)) for arc in arcs))
    return f"{signs.mean(total, tokens)} {equals(mean)}"


def derived_mean(space: Eigenspace, symbol: str) -> Iterator[str]:
    """Derive a graph's best mean: from all its circuits if they are few, else by Karp's table."""
    graph, words = space.graph, words_for(space.graph.algebra)
    if (circuits := few_circuits(graph, space.scalars)) is not None:
        count = len(circuits)
        yield "There is one circuit:" if count == 1 else f"There are {count} circuits:"
        yield circuit_table(graph, circuits, [space.eigenvalue] * count)
        yield f"So ${symbol} {equals(space.eigenvalue)}$."
    elif not is_timed(graph) and graph.node_count <= LARGEST_MATRIX:
        yield "There are many circuits, so use Karp's table."
        yield from karp_table(Karp(graph, space.scalars), symbol)
    else:
        item = space.basis[0]
        working = mean_working(graph, item.arcs, space.eigenvalue)
        relation = "" if working.startswith(r"{\approx}") else "="
        yield (
            "There are too many circuits to list. Howard's algorithm finds "
            f"{Typesetter(graph).circuit(item.construction.circuit)}, which gives "
            f"${symbol} {relation} {working}$. No circuit is better: for one that was, there would "
            f"be no {words.heaviest} paths into it."
        )


def circuit_table(graph: Graph, circuits: Sequence[RatedCircuit], best: Sequence[Number]) -> str:
    """Tabulate circuits with their means, boxing each that equals its entry of `best`."""
    setter, timed = Typesetter(graph), is_timed(graph)
    rows = [
        [
            setter.circuit(each.nodes),
            *[str(each.tokens)] * timed,
            f"${won(mean_working(graph, each.arcs, each.mean), each.mean.ties_with(goal))}$",
        ]
        for each, goal in zip(circuits, best, strict=True)
    ]
    first = r"p{0.55\linewidth}" if max(len(each.nodes) for each in circuits) > 8 else "l"
    return table(first + "c" * timed + "l", ["Circuit", *["Tokens"] * timed, "Mean"], rows)


def karp_table(run: Karp, symbol: str) -> Iterator[str]:
    """Tabulate the iterates and each node's least growth, and take the best of those."""
    graph, size, number = run.graph, run.graph.node_count, run.scalars.number
    setter, signs, words = Typesetter(graph), Signs(graph.algebra), words_for(graph.algebra)
    growth = signs.mean(signs.quotient(f"x_i({size})", "x_i(k)"), f"{size} - k")
    yield (
        rf"Put $x(k+1) = A \otimes x(k)$. Node $i$ has the growth "
        rf"$g_i = {signs.worst}_{{k < {size}}} {growth}$, and ${symbol} = {signs.best}_i\, g_i$."
    )
    rows = [
        [f"$x({k})$", *(formula(number(each)) for each in iterate)]
        for k, iterate in enumerate(run.iterates)
    ]
    if run.value is not None:
        bounds = [run.bounds.get(node) for node in range(size)]
        means = (b and f"${won(shown_latex(number(b.mean)), b.mean == run.value)}$" for b in bounds)
        rows.append([r"\midrule $g_i$", *(mean or "--" for mean in means)])
        rows.append(["at $k$", *(str(bound.k) if bound else "--" for bound in bounds)])
    yield table("l" + "c" * size, ["Node", *map(setter.name, range(size))], rows)
    if run.value is None:
        yield f"No walk has {counted(size, 'arc')}, so there is no circuit."
        return
    node = run.walk[0]
    k = run.bounds[node].k
    ends = (shown_latex(number(run.iterates[each][node])) for each in (size, k))
    yield (
        f"The {words.largest} is at node {setter.name(node)}: ${symbol} = "
        f"{signs.mean(signs.quotient(*ends), size - k)} {equals(number(run.value))}$."
    )


def classes_section(solution: Solution) -> Iterator[str]:
    """Give a reducible matrix's classes with their means, and say which are spectral."""
    graph, classes = solution.graph, solution.classes
    setter, words = Typesetter(graph), words_for(graph.algebra)
    places = [k for k, each in enumerate(classes) if not each.mean.is_zero]
    if len(classes) <= ROWS_KEPT_TOGETHER // 2:
        places = list(range(len(classes)))
    yield r"\section{The classes}"
    yield (
        f"The matrix is reducible. Its nodes fall into {counted(len(classes), 'class', 'classes')} "
        f"of nodes that reach each other. The mean of a class is the {words.largest} "
        f"{mean_phrase(graph)} in it."
    )
    yield from _means_of_classes(solution)
    left_out = len(classes) - len(places[:ROWS_KEPT_TOGETHER])
    yield (
        f"A class is spectral, and its mean an eigenvalue, unless a class with a "
        f"{'smaller' if graph.algebra.sign < 0 else 'larger'} mean reaches it."
        + f" The table leaves out {counted(left_out, 'class', 'classes')}."
        * bool(left_out)
    )

    def row(place: int) -> list[str]:
        each = classes[place]
        verdict = "yes" if each.spectral else f"no: $K_{{{(each.outdone_by or 0) + 1}}}$ reaches it"
        mean = "no circuit" if each.mean.is_zero else formula(each.mean)
        return [f"$K_{{{place + 1}}}$", setter.nodes(each.members), mean, verdict]

    rows = list(map(row, places[:ROWS_KEPT_TOGETHER]))
    nodes = r"p{0.4\linewidth}" if max(len(each[1]) for each in rows) > 30 else "l"
    yield table(f"l{nodes}cl", ["Class", "Nodes", "Mean", "Spectral"], rows)
    values = [shown_latex(space.eigenvalue) for space in solution.spectrum[:_MOST_EIGENVALUES]]
    more = len(solution.spectrum) - len(values)
    yield (
        f"So the {'eigenvalues are' if values[1:] else 'only eigenvalue is'} "
        f"{', '.join(f'${value}$' for value in values)}{f' and {more:,} more' * bool(more)}."
        + " The algebra's zero is one since some node has no arc into it."
        * (solution.spectrum[-1].value is None)
        + rf" The {words.largest} is $\mu {equals(solution.eigenvalue)}$." * (len(values) > 1)
    )


def _means_of_classes(solution: Solution) -> Iterator[str]:
    graph, space = solution.graph, solution.principal
    if (circuits := few_circuits(graph, space.scalars)) is not None:
        owner = {node: k for k, each in enumerate(solution.classes) for node in each.members}
        circuits.sort(key=lambda each: owner[each.nodes[0]])
        yield "These are all the circuits, class by class, with the best of each class boxed:"
        best = [solution.classes[owner[each.nodes[0]]].mean for each in circuits]
        yield circuit_table(graph, circuits, best)
        return
    larger = [(k, each) for k, each in enumerate(solution.classes) if len(each.members) > 1]
    for place, each in larger[:_MOST_DERIVED_CLASSES]:
        yield rf"\paragraph{{Class $K_{{{place + 1}}}$.}}"
        part = solve_graph(_graph_of(each), replace(space.choices, critical=(), known=None))
        yield from derived_mean(part.principal, rf"\mu_{{{place + 1}}}")
    if larger[_MOST_DERIVED_CLASSES:]:
        yield "The other classes go alike."


def _graph_of(node_class: NodeClass) -> Graph:
    graph, members = node_class.graph, np.array(sorted(node_class.members), np.int32)
    inside = np.isin(graph.sources, members) & np.isin(graph.targets, members)
    part = graph.keeping_arcs(inside).keeping_nodes(members)
    return replace(part, names=[graph.names[node] for node in members], clock=graph.clock)


def other_eigenvalues(solution: Solution, worked: Eigenspace) -> Iterator[str]:
    """Give the basis of each eigenvalue but the one that was worked in full."""
    spaces = [each for each in solution.spectrum[:_MOST_EIGENVALUES] if each.value != worked.value]
    if not spaces:
        return
    setter, words = Typesetter(solution.graph), words_for(solution.graph.algebra)
    yield rf"\section{{The other eigenvalue{'s' * (len(spaces) > 1)}}}"
    if any(space.value is not None for space in spaces):
        yield (
            f"Each vector holds the {words.heaviest} paths into a best circuit of a spectral "
            r"class, with $\lambda$ in place of the eigenvalue above. Nodes that do not reach the "
            "class get the algebra's zero."
        )
    for space in spaces:
        parts = []
        for item in space.basis[:_MOST_VECTORS]:
            source = f"No arc enters {setter.name(item.nodes[0])}"
            if space.value is not None:
                source = f"The circuit is {setter.circuit(item.construction.circuit)}"
            fits = len(item.vector) <= LARGEST_MATRIX
            parts.append(source + (f", which gives ${listed(item.vector)}$." if fits else "."))
        if more := len(space.basis) - len(parts):
            parts.append(f"There {'is' if more == 1 else 'are'} {more:,} more.")
        yield rf"\paragraph{{$\lambda {equals(space.eigenvalue)}$.}} {' '.join(parts)}"


def normalised_matrix(space: Eigenspace) -> Iterator[str]:
    """Say how A/μ comes about, and print it with its critical entries boxed."""
    graph, symbol, name = space.graph, symbol_of(space), normalised_name(space)

    def cell(row: int, column: int) -> str:
        arc = space.scalars.best_arc(graph, row, column, space.value)
        if arc is None:
            return r"\cdot"
        return won(entry(space.scalars.number(space.normalised(arc))), space.is_critical_arc(arc))

    action = f"Divide every weight by ${symbol}$"
    if graph.algebra.additive:
        action = f"Subtract ${symbol}$ from every weight"
    action += ", once for each token on its arc" * is_timed(graph)
    action += ", and of parallel arcs keep the best" * graph.has_parallel_arcs
    if graph.node_count > LARGEST_MATRIX:
        yield f"{action}, to get ${name}$."
        return
    yield f"{action}. The arcs of critical circuits are boxed:"
    yield display(f"{name} = {Typesetter(graph).matrix(cell)}")

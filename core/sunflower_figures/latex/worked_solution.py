"""A complete LaTeX document that works through the solution."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sunflower_core.notation.entries import shown_latex
from sunflower_core.notation.latex_text import can_typeset, latex_text
from sunflower_core.numbers.arithmetic import entry_number, weight_number
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.wording import words_for
from sunflower_core.work import checkpoint
from sunflower_figures.choices import ExportChoices
from sunflower_figures.latex.names import MOST_LISTED_NODES, missing_letter_notes
from sunflower_figures.latex.tikz import tikz_figure
from sunflower_figures.latex.typesetting import (
    LARGEST_MATRIX,
    PREAMBLE,
    Typesetter,
    centred,
    display,
    equals,
    formula,
    table,
)
from sunflower_figures.latex.worked_vector import WorkedVector, is_timed, timed_term
from sunflower_figures.sheets.content import Figure
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_figures.source import ExportSource

_FIGURE_HEIGHT = 310.0  # points, so that a matrix and its figure share a page
_MOST_SPELLED = 12  # weights in the mean of a circuit
_MOST_COMPONENTS = 30


def worked_solution(source: ExportSource, choices: ExportChoices) -> tuple[str, list[str]]:
    """The document, and notes on what it leaves out. The document repeats them at its end."""
    maker = FigureMaker(source, replace(choices, caption=False))
    space, components = source.space, maker.components()
    figures: list[Figure] = []

    def drawn(figure: Figure) -> str:
        figures.append(figure)
        return tikz_figure(figure, _FIGURE_HEIGHT)

    symbol = r"\mu" if space.principal else r"\lambda"
    normalised = f"A - {symbol}" if space.graph.algebra.additive else f"A/{symbol}"
    if is_timed(space.graph):
        normalised = f"A_{{{symbol}}}"
    title = source.name if can_typeset(source.name) else "Eigenvectors"
    paragraphs = [
        PREAMBLE,
        r"\begin{document}",
        centred(
            f"{{\\LARGE {latex_text(title)}\\par}}\n"
            "\\large A worked solution by mutation sunflowers\n"
        ),
        *_problem(space, symbol),
        centred(drawn(maker.graph())),
        *_eigenvalue(space, symbol),
    ]
    if space.value is not None:
        paragraphs += _critical_components(space, symbol, normalised)
        paragraphs.append(centred(drawn(maker.critical_graph())))
    for done, index in enumerate(components):
        checkpoint(done / len(components))
        figure = drawn(maker.sunflowers([index]))
        paragraphs += WorkedVector(space, index).paragraphs(figure, symbol, normalised)
    paragraphs += _basis(space, components, symbol)
    notes = [*maker.notes, *_size_notes(space), *missing_letter_notes(space.graph, figures)]
    if notes:
        paragraphs += [r"\section*{Notes}", *map(latex_text, notes)]
    return "\n\n".join([*paragraphs, "\\end{document}\n"]), notes


def _size_notes(space: Eigenspace) -> Iterator[str]:
    count = space.graph.node_count
    if count > LARGEST_MATRIX:
        yield f"A matrix of {count:,} rows does not fit a page, so the matrices are left out."
    if max(count, space.graph.arc_count * is_timed(space.graph)) > MOST_LISTED_NODES:
        yield f"The tables show the first {MOST_LISTED_NODES} rows."


def _problem(space: Eigenspace, symbol: str) -> Iterator[str]:
    yield r"\section{The problem}"
    yield from (_list_of_arcs if is_timed(space.graph) else _matrix)(space, symbol)
    if not space.scalars.exact:
        yield "The arithmetic is floating-point, and the numbers are rounded to six digits."
    yield "Its graph" + (", with a bar for each token:" if is_timed(space.graph) else ":")


def _list_of_arcs(space: Eigenspace, symbol: str) -> Iterator[str]:
    graph, setter = space.graph, Typesetter(space.graph)
    yield (
        f"An event graph $A$ has {counted(graph.node_count, 'node')} and "
        rf"{counted(graph.arc_count, 'arc')}. Each arc $i \to j$ has a weight $w$ and $t$ tokens. "
        f"In the {graph.algebra} algebra, find ${symbol}$ and the vectors $x$ with "
        f"${timed_term(graph, symbol, 'x')} = x(i)$ at every node $i$. The arcs:"
    )
    rows = (
        [
            setter.path(graph.ends(arc)),
            formula(weight_number(graph, arc)),
            f"{graph.tokens_on(arc)}",
        ]
        for arc in range(min(graph.arc_count, MOST_LISTED_NODES))
    )
    yield table("lcc", ["Arc", "Weight $w$", "Tokens $t$"], rows)


def _matrix(space: Eigenspace, symbol: str) -> Iterator[str]:
    def cell(row: int, column: int) -> str:
        entry = entry_number(graph, row, column)
        return r"\cdot" if entry.is_zero else shown_latex(entry)

    graph, words = space.graph, words_for(space.graph.algebra)
    times = "+" if graph.algebra.additive else r"\cdot"
    yield (
        rf"In the {graph.algebra} algebra, find ${symbol}$ and the vectors $x$ with "
        rf"$A \otimes x = {symbol} \otimes x$, that is, "
        rf"$\{words.best}_j\, (a_{{ij}} {times} x(j)) = {symbol} {times} x(i)$ in every row $i$. "
        rf"The entry $a_{{ij}}$ is the weight of the arc $i \to j$ in a graph with "
        f"{counted(graph.node_count, 'node')} and {counted(graph.arc_count, 'arc')}."
    )
    if graph.node_count <= LARGEST_MATRIX:
        zero, full = formula(space.scalars.number(None)), graph.arc_count == graph.node_count**2
        dots = "" if full else f", with a dot for {zero}, where there is no arc"
        yield f"The matrix{dots}:"
        yield display(f"A = {Typesetter(graph).matrix(cell)}")


def _eigenvalue(space: Eigenspace, symbol: str) -> Iterator[str]:
    graph, words, value = space.graph, words_for(space.graph.algebra), equals(space.eigenvalue)
    yield r"\section{The eigenvalue}"
    if space.value is None:
        reason = "The graph has no circuit, so the only" if space.principal else "One"
        yield (
            f"{reason} eigenvalue is the algebra's zero: ${symbol} {value}$. "
            "Each node that no arc enters gives a basis vector."
        )
        return
    circuit = space.basis[0].construction.circuit
    scope = "" if space.principal else ", among the nodes that no better circuit reaches"
    working, tokens = "", space.basis[0].tokens
    if len(circuit) <= _MOST_SPELLED and max(len(circuit), tokens) > 1:
        weights = [shown_latex(weight_number(graph, arc)) for arc in space.basis[0].arcs]
        terms = [f"({weight})" if weight.startswith("-") else weight for weight in weights]
        if graph.algebra.additive:
            working = rf"= \frac{{{' + '.join(terms)}}}{{{tokens}}} "
        else:
            working = r"= \left(" + r" \cdot ".join(terms) + rf"\right)^{{1/{tokens}}} "
    measure, marking = f"{words.mean} of the weights round a circuit", ""
    if is_timed(graph):
        measure = f"{words.product} of a circuit's weights, taken per token"
        marking = f", with {counted(tokens, 'token')},"
    yield (
        f"The eigenvalue is the {words.largest} {measure}"
        f"{scope}. The circuit {Typesetter(graph).circuit(circuit)}{marking} attains it:\n"
        + display(f"{symbol} {working}{value}.")
    )


def _critical_components(space: Eigenspace, symbol: str, normalised: str) -> Iterator[str]:
    setter, words = Typesetter(space.graph), words_for(space.graph.algebra)
    count = len(space.components)
    additive = space.graph.algebra.additive
    action = (
        f"subtract ${symbol}$ from every weight"
        if additive
        else f"divide every weight by ${symbol}$"
    )
    if is_timed(space.graph):
        action += ", once for each token on its arc"
    if space.graph.has_parallel_arcs:
        action += ", and of parallel arcs keep the best"
    sets = [rf"\{{{setter.nodes(nodes)}\}}" for nodes in space.components[:_MOST_COMPONENTS]]
    yield r"\section{The critical components}"
    yield (
        f"To get the matrix ${normalised}$, {action}. "
        f"A circuit is critical if its {words.product} there is ${words.one}$. The arcs of "
        f"critical circuits form {counted(count, 'component')}: {', '.join(sets)}"
        f"{' and others' if count > len(sets) else ''}. "
        f"{'It' if count == 1 else 'Each'} gives one basis vector."
    )


def _basis(space: Eigenspace, components: Sequence[int], symbol: str) -> Iterator[str]:
    count, size = len(space.components), space.graph.node_count
    names = [f"x_{{{index + 1}}}" for index in components]
    vectors = [space.basis[index].vector for index in components]
    shown = "" if len(components) == count else f", of which this shows {len(components)}"
    yield r"\section{The basis}"
    yield (
        f"The eigenvalue is ${symbol} {equals(space.eigenvalue)}$. Its eigenvectors are the "
        f"{space.graph.algebra} combinations of {counted(count, 'basis vector')}{shown}."
    )
    setter = Typesetter(space.graph)
    rows = (
        [setter.name(node), *(formula(vector[node]) for vector in vectors)]
        for node in range(min(size, MOST_LISTED_NODES))
    )
    yield table("l" + "c" * len(names), ["Node", *(f"${name}$" for name in names)], rows)

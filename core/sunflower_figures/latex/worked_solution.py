"""A complete LaTeX document that works through the solution, as a student would hand it in."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from sunflower_core.errors import InputError
from sunflower_core.methods.catalogue import MethodTrace
from sunflower_core.methods.karp import Karp
from sunflower_core.methods.kleene import KleeneMethod
from sunflower_core.model.graph import Graph
from sunflower_core.notation.latex_text import can_typeset, latex_text
from sunflower_core.numbers.arithmetic import entry_number, weight_number
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve_graph
from sunflower_core.trace.wording import words_for
from sunflower_core.work import checkpoint
from sunflower_figures.choices import ExportChoices
from sunflower_figures.latex import worked_eigenvalue as eigenvalue
from sunflower_figures.latex.names import MOST_LISTED_NODES, missing_letter_notes
from sunflower_figures.latex.tikz import tikz_figure
from sunflower_figures.latex.typesetting import (
    LARGEST_MATRIX,
    ROWS_KEPT_TOGETHER,
    Signs,
    Typesetter,
    centred,
    display,
    document,
    entry,
    equals,
    formula,
    listed,
    table,
    title_lines,
)
from sunflower_figures.latex.worked_eigenvalue import is_timed, symbol_of
from sunflower_figures.latex.worked_methods import method_sections
from sunflower_figures.latex.worked_vector import WorkedVector, timed_term
from sunflower_figures.sheets.content import Figure
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_figures.source import ExportSource

_FIGURE_HEIGHT, _COLUMN_FIGURE_HEIGHT = 310.0, 170.0  # points
_MOST_NODES_IN_A_COLUMN, _LONGEST_NAME_IN_A_COLUMN = 8, 4
_MOST_DRAWN_IN_A_COLUMN = 2  # sunflowers; with more, their matrices have to do
_COLUMN_PAGE, _MOST_ARCS_DRAWN_SMALL = 420 + 340j, 20  # so that its labels need not shrink much
_MOST_COMPONENTS = 30


def worked_solution(source: ExportSource, choices: ExportChoices) -> tuple[str, list[str]]:
    """Write the document, and notes on what it leaves out. The document repeats them at its end."""
    space, trace, narrow = source.space, source.trace, _fits_a_column(source.space.graph)
    sparse = narrow and space.graph.arc_count <= _MOST_ARCS_DRAWN_SMALL
    maker = FigureMaker(source, replace(choices, caption=False), _COLUMN_PAGE if sparse else None)
    figures: list[Figure] = []

    def drawn(figure: Figure) -> str:
        figures.append(figure)
        return tikz_figure(figure, _COLUMN_FIGURE_HEIGHT if narrow else _FIGURE_HEIGHT)

    solution = solve_graph(space.graph, space.choices)
    paragraphs = list(_problem(space))
    if isinstance(trace, MethodTrace):
        if isinstance(trace.run, Karp) and space.graph.node_count > LARGEST_MATRIX:
            raise InputError(f"Karp's table fits a page for at most {LARGEST_MATRIX} nodes.")
        paragraphs += ["Its graph:", centred(drawn(maker.graph()))]
        if isinstance(trace.run, KleeneMethod):  # It needs μ beforehand.
            paragraphs += _eigenvalue(solution, solution.principal)
        paragraphs += method_sections(trace.run, solution.principal)
    else:
        paragraphs += _by_sunflowers(solution, space, maker, drawn)
    notes = [*maker.notes, *_size_notes(space), *missing_letter_notes(space.graph, figures)]
    if notes:
        paragraphs += [r"\section*{Notes}", *map(latex_text, notes)]
    heading = title_lines(
        latex_text(source.name if can_typeset(source.name) else "Eigenvectors"),
        f"A worked solution: {latex_text(trace.title)}",
    )
    return document(paragraphs, heading, narrow), notes


def _fits_a_column(graph: Graph) -> bool:
    return (
        graph.node_count <= _MOST_NODES_IN_A_COLUMN
        and (graph.node_count <= 4 or max(map(len, graph.names)) <= _LONGEST_NAME_IN_A_COLUMN)
        and not (is_timed(graph) and graph.arc_count > ROWS_KEPT_TOGETHER)
    )


def _by_sunflowers(
    solution: Solution, space: Eigenspace, maker: FigureMaker, drawn: Callable[[Figure], str]
) -> Iterator[str]:
    components = maker.components()
    marking = " and its tokens" * is_timed(space.graph)
    if space.value is None:
        yield from (f"Its graph{marking}:", centred(drawn(maker.graph())))
    yield from _eigenvalue(solution, space)
    if space.value is not None:
        yield from _critical_components(space)
        yield f"The graph{marking}, with the critical circuits marked:"
        yield centred(drawn(maker.critical_graph(focused=False)))
    crowded = _fits_a_column(space.graph) and (
        len(components) > _MOST_DRAWN_IN_A_COLUMN - (not solution.irreducible)
    )
    for done, index in enumerate(components):
        checkpoint(done / len(components))
        figure = "" if crowded or space.value is None else drawn(maker.sunflowers([index]))
        yield from WorkedVector(space, index).paragraphs(figure)
    yield from _basis(space, components)
    if not solution.irreducible:
        yield from eigenvalue.other_eigenvalues(solution, space)


def _size_notes(space: Eigenspace) -> Iterator[str]:
    count = space.graph.node_count
    if count > LARGEST_MATRIX:
        yield f"A matrix of {count:,} rows does not fit a page, so the matrices are left out."
    if max(count, space.graph.arc_count * is_timed(space.graph)) > MOST_LISTED_NODES:
        yield f"The tables show the first {MOST_LISTED_NODES} rows."


def _problem(space: Eigenspace) -> Iterator[str]:
    yield r"\section{The problem}"
    yield from (_list_of_arcs if is_timed(space.graph) else _matrix)(space, symbol_of(space))
    if not space.scalars.exact:
        yield "The arithmetic is floating-point, and the numbers are rounded to six digits."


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
    graph, signs = space.graph, Signs(space.graph.algebra)
    text = (
        rf"In the {graph.algebra} algebra, find ${symbol}$ and the vectors $x$ with "
        rf"${signs.best}_j\, (a_{{ij}} {signs.times} x(j)) = {symbol} {signs.times} x(i)$ in every "
        rf"row $i$. The entry $a_{{ij}}$ is the weight of the arc $i \to j$ in a graph with "
        f"{counted(graph.node_count, 'node')} and {counted(graph.arc_count, 'arc')}."
    )
    if graph.node_count > LARGEST_MATRIX:
        yield text
        return
    zero, full = formula(space.scalars.number(None)), graph.arc_count == graph.node_count**2
    yield text + ("" if full else f" A dot stands for {zero}, where there is no arc.")
    yield display(f"A = {Typesetter(graph).matrix(lambda *at: entry(entry_number(graph, *at)))}")


def _eigenvalue(solution: Solution, space: Eigenspace) -> Iterator[str]:
    graph, value = space.graph, f"{symbol_of(space)} {equals(space.eigenvalue)}"
    if solution.principal.value is None:
        yield r"\section{The eigenvalue}"
        yield (
            f"The graph has no circuit, so the only eigenvalue is the algebra's zero: ${value}$. "
            "Each node that no arc enters gives a basis vector."
        )
    elif solution.irreducible:
        yield r"\section{The eigenvalue}"
        yield rf"$\mu$ is the {words_for(graph.algebra).largest} {eigenvalue.mean_phrase(graph)}."
        yield from eigenvalue.derived_mean(space, r"\mu")
    else:
        yield from eigenvalue.classes_section(solution)
        if not space.principal:
            yield f"What follows is for ${value}$, on the nodes that reach its classes."


def _critical_components(space: Eigenspace) -> Iterator[str]:
    setter, words = Typesetter(space.graph), words_for(space.graph.algebra)
    count = len(space.components)
    sets = list(map(setter.node_set, space.components[:_MOST_COMPONENTS]))
    yield r"\section{The critical components}"
    yield from eigenvalue.normalised_matrix(space)
    yield (
        f"Critical circuits have the {words.product} ${words.one}$ there. They form "
        f"{counted(count, 'component')}: {', '.join(sets)}"
        f"{' and others' if count > len(sets) else ''}. "
        f"{'It' if count == 1 else 'Each'} gives one basis vector."
    )


def _basis(space: Eigenspace, components: Sequence[int]) -> Iterator[str]:
    count, size = len(space.components), space.graph.node_count
    vectors = {f"x_{{{index + 1}}}": space.basis[index].vector for index in components}
    shown = "" if len(components) == count else f", of which this shows {len(components)}"
    yield r"\section{The basis}"
    text = (
        f"The eigenvalue is ${symbol_of(space)} {equals(space.eigenvalue)}$. Its eigenvectors are "
        f"the {space.graph.algebra} combinations of {counted(count, 'basis vector')}{shown}:"
    )
    if _fits_a_column(space.graph):
        yield f"{text} {', '.join(f'${name} = {listed(x)}$' for name, x in vectors.items())}."
        return
    setter = Typesetter(space.graph)
    rows = (
        [setter.name(node), *(formula(vector[node]) for vector in vectors.values())]
        for node in range(min(size, MOST_LISTED_NODES))
    )
    yield text
    yield table("l" + "c" * len(vectors), ["Node", *(f"${name}$" for name in vectors)], rows)

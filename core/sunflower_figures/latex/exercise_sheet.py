"""A sheet of exercises in LaTeX, with its answer key and, if wanted, short solutions."""

from collections.abc import Iterator, Sequence

from sunflower_core.notation.latex_text import latex_text
from sunflower_core.numbers.arithmetic import entry_number
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.wording import words_for
from sunflower_core.work import checkpoint
from sunflower_figures.latex.typesetting import (
    Signs,
    Typesetter,
    document,
    entry,
    equals,
    formula,
    listed,
    title_lines,
)
from sunflower_figures.latex.worked_eigenvalue import (
    derived_mean,
    few_circuits,
    mean_working,
    normalised_name,
)
from sunflower_figures.latex.worked_vector import WorkedVector

_LINE_WIDTH = 470  # points, less a little
_ENTRY_WIDTH, _FRAME_WIDTH = 16, 48  # of a matrix's column; of its brackets and its number
_MOST_NODES_IN_A_COLUMN = 8


def exercise_sheet(spaces: Sequence[Eigenspace], origin: str, solutions: bool = False) -> str:
    """Write the exercises, then the key on a page of its own, which `origin` says how to remake."""
    graph, signs = spaces[0].graph, Signs(spaces[0].graph.algebra)
    task = (
        rf"Work in the {graph.algebra} algebra, where $(A \otimes x)(i) = {signs.best}_j\, "
        rf"(a_{{ij}} {signs.times} x(j))$. A dot stands for "
        rf"{formula(spaces[0].scalars.number(None))}. For each matrix $A$, draw its graph and find "
        r"the eigenvalue $\mu$. Then build a sunflower for each critical component, read off a "
        rf"basis of the $x$ with $A \otimes x = \mu {signs.times} x$, and check it."
    )
    paragraphs = [task + r"\medskip", *_matrices(spaces), *_key(spaces, origin)]
    if solutions:
        paragraphs += _solutions(spaces)
    subtitle = f"Eigenvectors in the {graph.algebra} algebra"
    return document(paragraphs, title_lines("Exercises", subtitle))


def _matrices(spaces: Sequence[Eigenspace]) -> Iterator[str]:
    def box(number: int, space: Eigenspace) -> str:
        graph = space.graph
        matrix = Typesetter(graph).matrix(lambda *at: entry(entry_number(graph, *at)))
        return (
            rf"\begin{{minipage}}{{{0.999 / across:.3f}\linewidth}}"
            rf"\fit{{\makebox[2em][r]{{\bfseries {number}.}} ${matrix}$}}\end{{minipage}}"
        )

    width = _FRAME_WIDTH + _ENTRY_WIDTH * spaces[0].graph.node_count
    across = max(1, _LINE_WIDTH // width)
    boxes = [box(number, space) for number, space in enumerate(spaces, 1)]
    for first in range(0, len(boxes), across):
        yield "%\n".join(boxes[first : first + across]) + r"\par\medskip"


def _key(spaces: Sequence[Eigenspace], origin: str) -> Iterator[str]:
    words = words_for(spaces[0].graph.algebra)
    yield r"\clearpage\section*{Answer key}"
    yield (
        f"Each vector has the {words.largest} entry ${words.one}$; any "
        f"{'shift' if spaces[0].graph.algebra.additive else 'positive multiple'} of it is right "
        "too. Beside it stands its critical circuit."
    )
    yield rf"{{\footnotesize\raggedright\texttt{{{latex_text(origin)}}}\par}}"
    yield from _in_columns(spaces, (_answer(*each) for each in enumerate(spaces, 1)))


def _answer(number: int, space: Eigenspace) -> str:
    setter, lines = Typesetter(space.graph), []
    for index, item in enumerate(space.basis, 1):
        rows = [repair.row for repair in item.construction.repairs]
        lines.append(
            f"$x_{{{index}}} = {listed(item.vector)}$, {setter.circuit(item.construction.circuit)}"
            + f", repair in row{'s' * (len(rows) > 1)}~{setter.nodes(rows)}" * bool(rows)
        )
    opening = rf"\makebox[2em][r]{{\bfseries {number}.}} $\mu {equals(space.eigenvalue)}$;"
    body = "\\newline\n".join(lines)
    return rf"{{\hangindent=2.3em {opening} {body}\par}}"


def _solutions(spaces: Sequence[Eigenspace]) -> Iterator[str]:
    def paragraphs() -> Iterator[str]:
        for number, space in enumerate(spaces, 1):
            checkpoint(number / len(spaces))
            yield rf"\section*{{Exercise {number}}}"
            yield from _eigenvalue(space)
            for index in range(len(space.basis)):
                yield "\\\\\n".join(WorkedVector(space, index).outline())

    words = words_for(spaces[0].graph.algebra)
    yield r"\clearpage" + title_lines(
        "Solutions",
        f"{words.product.capitalize()}s and worths are those of ${normalised_name(spaces[0])}$.",
    )
    yield from _in_columns(spaces, paragraphs())


def _eigenvalue(space: Eigenspace) -> Iterator[str]:
    graph, setter = space.graph, Typesetter(space.graph)
    if (circuits := few_circuits(graph, space.scalars)) is None:
        yield from derived_mean(space, r"\mu")
        return
    means = (
        f"{setter.circuit(each.nodes)}:~${{{mean_working(graph, each.arcs, each.mean)}}}$"
        for each in circuits
    )
    yield rf"Means: {'; '.join(means)}. So $\won{{\mu {equals(space.eigenvalue)}}}$."


def _in_columns(spaces: Sequence[Eigenspace], paragraphs: Iterator[str]) -> Iterator[str]:
    if spaces[0].graph.node_count > _MOST_NODES_IN_A_COLUMN:
        yield from paragraphs
    else:
        yield from (r"\begin{multicols}{2}\raggedcolumns", *paragraphs, r"\end{multicols}")

"""The parts of a graph's solution, as pieces of a LaTeX document."""

from collections.abc import Callable, Iterable, Sequence

from sunflower_core.model.graph import Circuit, Graph
from sunflower_core.notation.entries import shown_latex
from sunflower_core.notation.latex_text import latex_name
from sunflower_core.notation.matrices import latex_matrix
from sunflower_core.numbers.number import Number
from sunflower_core.trace.wording import is_rounded
from sunflower_figures.drawing.lettering import shown_name

LARGEST_MATRIX = 24
_LONGEST_LIST = 30
_ROWS_KEPT_TOGETHER = 30

PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath,booktabs,longtable,tikz}
\setlength\parindent{0pt}
\setlength\parskip{0.6em}
\setlength\emergencystretch{4em}
\renewcommand\arraystretch{1.25}
\interlinepenalty=10000
\makeatletter\@beginparpenalty=10000\makeatother % a figure or table stays with the words above it
\newcommand\tall{\rule[-0.9ex]{0pt}{3.2ex}} % keeps the fractions of two rows apart
% Shrinks its argument if that is wider than the line.
\newcommand\fit[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}"""


def equals(number: Number) -> str:
    return rf"\approx {number.latex()}" if is_rounded(number) else f"= {number.latex()}"


def formula(number: Number) -> str:
    return f"${shown_latex(number)}$"


def display(mathematics: str) -> str:
    return centred(f"\\fit{{$\\displaystyle {mathematics}$}}\n")


def centred(figure: str) -> str:
    return f"\\begin{{center}}\n{figure}\\end{{center}}"


def table(columns: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A short table shrinks to the line and stays on one page; a long one runs over pages."""
    head = "\\toprule\n" + " & ".join(heads) + " \\\\\n\\midrule\n"
    lines = [" & ".join(row) for row in rows]
    lines = [line + (" \\\\[0.6ex]\n" if r"\sqrt" in line else " \\\\\n") for line in lines]
    body = "".join(lines) + "\\bottomrule\n"
    if len(lines) > _ROWS_KEPT_TOGETHER:
        return f"\\begin{{longtable}}{{{columns}}}\n{head}\\endhead\n{body}\\end{{longtable}}"
    return centred(f"\\fit{{\\begin{{tabular}}{{{columns}}}\n{head}{body}\\end{{tabular}}}}\n")


class Typesetter:
    """Names are set in text mode, so that they read the same inside and outside a formula."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def name(self, node: int) -> str:
        return latex_name(shown_name(self._graph.names[node]), node)

    def nodes(self, nodes: Sequence[int]) -> str:
        return self._listed(nodes, ", ")

    def path(self, nodes: Sequence[int]) -> str:
        return self._listed(nodes, r" $\to$ ")

    def circuit(self, circuit: Circuit) -> str:
        return self.path([*circuit, circuit[0]])

    def matrix(self, cell: Callable[[int, int], str]) -> str:
        nodes = range(self._graph.node_count)
        rows = [[cell(i, j) for j in nodes] for i in nodes]
        for row in rows:
            row[0] = rf"\tall {row[0]}"
        return latex_matrix(rows, [rf"\scriptsize {self.name(node)}" for node in nodes])

    def _listed(self, nodes: Sequence[int], separator: str) -> str:
        if len(nodes) <= _LONGEST_LIST:
            return separator.join(map(self.name, nodes))
        first = map(self.name, nodes[: _LONGEST_LIST - 2])
        return separator.join([*first, r"\dots{}", self.name(nodes[-1])])

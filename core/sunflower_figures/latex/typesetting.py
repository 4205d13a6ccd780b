"""The parts of a graph's solution, as pieces of a LaTeX document."""

import re
from collections.abc import Callable, Iterable, Sequence

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Circuit, Graph
from sunflower_core.notation.entries import shown_latex
from sunflower_core.notation.latex_text import latex_name
from sunflower_core.notation.matrices import latex_matrix
from sunflower_core.numbers.number import Number
from sunflower_core.trace.wording import is_rounded
from sunflower_figures.drawing.lettering import shown_name

LARGEST_MATRIX = 24
ROWS_KEPT_TOGETHER = 30
_LONGEST_LIST = 30
_FEW_ROWS = 6
_SIMPLE = re.compile(r"[\w.()]+|\\[a-z]+")  # a divisor that needs no brackets

_PREAMBLE = r"""\documentclass[a4paper%s]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[margin=%s]{geometry}
\usepackage{amsmath,booktabs,longtable,multicol,tikz}
\setlength\parindent{0pt}
\setlength\parskip{0.4em}
\setlength\columnsep{8mm}
\setlength\emergencystretch{4em}
\renewcommand\arraystretch{1.2}
\raggedbottom\raggedright
\setlength\lineskiplimit{1pt}\setlength\lineskip{2pt}
\interlinepenalty=10000
\makeatletter
\renewcommand\section{\@startsection{section}{1}{0pt}{-1.8ex}{0.2ex}{\large\bfseries}}
\renewcommand\paragraph{\@startsection{paragraph}{4}{0pt}{0.3ex}{-0.5em}{\bfseries}}
\makeatother
%% A figure or a table, which stays with the words above it.
\newenvironment{shown}{\par\nopagebreak\centering}{\par\smallskip}
\newcommand\tall{\rule[-0.9ex]{0pt}{3.2ex}} %% keeps the fractions of two rows apart
\newcommand\won[1]{{\setlength\fboxsep{2pt}\boxed{\textstyle#1}}} %% the best of several
%% Shrinks its argument if that is wider than the line.
\newcommand\fit[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}"""


def document(paragraphs: Iterable[str], heading: str = "", two_columns: bool = False) -> str:
    """Write a whole document. Two columns suit small matrices, and cannot hold a long table."""
    preamble = _PREAMBLE % ((",twocolumn", "18mm") if two_columns else ("", "22mm"))
    if two_columns and heading:
        heading = f"\\twocolumn[{{%\n{heading}}}]"
    parts = preamble, r"\begin{document}", heading, *paragraphs, "\\end{document}\n"
    return "\n\n".join(filter(None, parts))


def title_lines(title: str, subtitle: str) -> str:
    """Write the heading of a document, from two pieces of LaTeX."""
    return f"{{\\centering\\Large {title}\\par\\normalsize {subtitle}\\par}}\\bigskip"


def equals(number: Number) -> str:
    return rf"\approx {number.latex()}" if is_rounded(number) else f"= {number.latex()}"


def formula(number: Number) -> str:
    return f"${shown_latex(number)}$"


def won(mathematics: str, best: bool = True) -> str:
    """Box a term if it is the best."""
    return rf"\won{{{mathematics}}}" if best else mathematics


def entry(number: Number) -> str:
    """Write a matrix's entry for math mode, with a dot for the algebra's zero."""
    return r"\cdot" if number.is_zero else shown_latex(number)


def bracketed(rows: Iterable[Iterable[str]], names: Sequence[str] = ()) -> str:
    """Write a matrix of cells that are LaTeX already."""
    cells = [list(row) for row in rows]
    if names or any(r"\frac" in cell or r"\won" in cell for row in cells for cell in row):
        for row in cells:
            row[0] += r"\tall "
    return latex_matrix(cells, names)


def listed(numbers: Iterable[Number]) -> str:
    """Write a vector in a row, for math mode. A long one may break across lines."""
    entries = list(map(shown_latex, numbers))
    comma = r",\allowbreak " if len(entries) > _FEW_ROWS else ", "
    return f"({comma.join(entries)})"


class Signs:
    """Writes the operations of one algebra for math mode, from operands that are LaTeX already."""

    def __init__(self, algebra: Algebra) -> None:
        self.additive = algebra.additive
        self.times = "+" if algebra.additive else r"\cdot"
        self.best, self.worst = (r"\min", r"\max") if algebra.sign < 0 else (r"\max", r"\min")

    def product(self, *factors: str) -> str:
        return f" {self.times} ".join([factors[0], *map(_unless_negative, factors[1:])])

    def quotient(self, top: str, bottom: str) -> str:
        if self.additive:
            return f"{top} - {_unless_negative(bottom)}"
        return f"{top}/{bottom}" if _SIMPLE.fullmatch(bottom) else f"{top}/({bottom})"

    def mean(self, total: str, count: int | str) -> str:
        if count == 1:
            return total
        if self.additive:
            return rf"\frac{{{total}}}{{{count}}}"
        return rf"\sqrt{'' if count == 2 else f'[{count}]'}{{{total}}}"

    def best_of(self, terms: Sequence[str]) -> str:
        return terms[0] if len(terms) == 1 else rf"{self.best}({', '.join(terms)})"


def _unless_negative(term: str) -> str:
    return f"({term})" if term.removeprefix(r"{\approx}").startswith("-") else term


def display(mathematics: str) -> str:
    return centred(f"\\fit{{$\\displaystyle {mathematics}$}}\n")


def centred(figure: str) -> str:
    return f"\\begin{{shown}}\n{figure}\\end{{shown}}"


def table(columns: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A short table shrinks to the line and stays on one page; a long one runs over pages."""
    head = "\\toprule\n" + " & ".join(heads) + " \\\\\n\\midrule\n"
    lines = [" & ".join(row) for row in rows]
    lines = [line + (" \\\\[0.6ex]\n" if r"\sqrt" in line else " \\\\\n") for line in lines]
    body = "".join(lines) + "\\bottomrule\n"
    if len(lines) > ROWS_KEPT_TOGETHER:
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
        long = sum(2 + len(self._graph.names[node]) for node in nodes) > _LONGEST_LIST
        return self._listed(nodes, r"$\to$" + r"\allowbreak{}" * long)

    def circuit(self, circuit: Circuit) -> str:
        return self.path([*circuit, circuit[0]])

    def node_set(self, nodes: Sequence[int]) -> str:
        return rf"\{{{self.nodes(nodes)}\}}"

    def at(self, vector: str, node: int) -> str:
        """Write a vector's entry at a node, for math mode."""
        return rf"{vector}(\mbox{{{self.name(node)}}})"

    def matrix(self, cell: Callable[[int, int], str]) -> str:
        """Write a square matrix, headed by the names unless they are few and count from 1."""
        nodes = range(self._graph.node_count)
        names = [self.name(node) for node in nodes]
        plain = len(names) <= _FEW_ROWS and names == [str(node + 1) for node in nodes]
        heads = [] if plain else [rf"\scriptsize {name}" for name in names]
        return bracketed(([cell(i, j) for j in nodes] for i in nodes), heads)

    def _listed(self, nodes: Sequence[int], separator: str) -> str:
        if len(nodes) <= _LONGEST_LIST:
            return separator.join(map(self.name, nodes))
        first = map(self.name, nodes[: _LONGEST_LIST - 2])
        return separator.join([*first, r"\dots{}", self.name(nodes[-1])])

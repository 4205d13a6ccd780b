import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sunflower_core import solve
from sunflower_core.formats import ReadOptions, read_text
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.notation import Notation, matrix_text, vector_text
from sunflower_core.notation.latex_text import can_typeset, latex_name, latex_text
from sunflower_core.numbers.arithmetic import entry_number

AWKWARD = ["a_1 & 50%", "<b>x</b>", "a:b", "=1+1", "Čas", '"q"', "[1]"]
WEIGHTS = st.one_of(
    st.fractions(Fraction(1, 50), 50, max_denominator=50),
    st.builds(Fraction, st.integers(1, 10**20), st.integers(1, 10**20)),
    st.builds(
        lambda top, power: top * Fraction(10) ** power, st.integers(1, 99), st.integers(-99, 99)
    ),
)


def text_of(graph, notation):
    nodes = range(graph.node_count)
    rows = [[entry_number(graph, i, j) for j in nodes] for i in nodes]
    return matrix_text(rows, notation, graph.algebra, graph.names)


def pasted(graph, notation):
    return read_text(
        text_of(graph, notation), "clipboard", ReadOptions(algebra=graph.algebra)
    ).graph


@st.composite
def graphs(draw):
    size, algebra = draw(st.sampled_from([1, 2, 3, 11])), draw(st.sampled_from(Algebra))
    nodes = st.integers(0, size - 1)
    weights = WEIGHTS | WEIGHTS.map(lambda weight: -weight) | st.just(Fraction(0))
    arcs = st.dictionaries(st.tuples(nodes, nodes), weights if algebra.additive else WEIGHTS)
    return Graph.from_arcs([str(node + 1) for node in range(size)], algebra, draw(arcs))


@pytest.mark.parametrize("notation", Notation)
@settings(max_examples=60)
@given(graph=graphs())
def test_a_rational_matrix_pastes_back_unchanged(notation, graph):
    again = pasted(graph, notation)
    assert (again.node_count, again.weights()) == (graph.node_count, graph.weights())


@pytest.mark.parametrize("notation", Notation)
@pytest.mark.parametrize("names", [AWKWARD, ["10", "20", "30"], ["3", "1", "2"], ["a\nb]", "%{"]])
def test_names_do_not_disturb_the_matrix(notation, names):
    arcs = {(node, (node + 1) % len(names)): Fraction(node + 1, 3) for node in range(len(names))}
    assert pasted(Graph.from_arcs(names, Algebra.MAX_PLUS, arcs), notation).weights() == arcs


def test_a_spreadsheet_gets_names_as_text_and_halves_as_decimals():
    graph = Graph.from_arcs(AWKWARD, Algebra.MAX_TIMES, {(0, 0): Fraction(1, 2)})
    cells = text_of(graph, Notation.TAB_SEPARATED).replace("\n", "\t").split("\t")
    assert {"'=1+1", "0.5"} <= set(cells)
    assert not any(cell.startswith("=") for cell in cells)
    assert list(pasted(graph, Notation.TAB_SEPARATED).names) == AWKWARD


@pytest.mark.parametrize(
    ("algebra", "zeros"),
    [
        (Algebra.MAX_TIMES, ["0"] * 4),
        (Algebra.MAX_PLUS, [r"-\infty", "-Inf", "-np.inf", "-inf"]),
        (Algebra.MIN_PLUS, [r"\infty", "Inf", "np.inf", "inf"]),
    ],
)
def test_the_zero_of_each_algebra(algebra, zeros):
    zero = entry_number(Graph.from_arcs(["1"], algebra, {}), 0, 0)
    assert [vector_text([zero], notation, algebra) for notation in Notation] == [
        rf"\begin{{pmatrix}} {zeros[0]} \end{{pmatrix}}",
        f"[{zeros[1]}]",
        f"np.array([{zeros[2]}], dtype=float)",
        zeros[3],
    ]


def test_roots_stay_exact_where_the_notation_has_them():
    vector = solve([[0, 2], [3, 0]]).basis[0].vector
    latex, matlab, _, tabs = (vector_text(vector, each, Algebra.MAX_TIMES) for each in Notation)
    assert latex == r"\begin{pmatrix} \frac{1}{3}\sqrt{6} \\ 1 \end{pmatrix}"
    assert matlab == "[1/3*6^(1/2); 1]"
    assert float(tabs.split()[0]) == pytest.approx(math.sqrt(6) / 3, rel=1e-14)


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_numpy_evaluates_a_vector_that_the_window_shows_rounded(arithmetic):
    matrix = [[0, "1234567/89", 0], [0, 0, "7654321/97"], ["1000003/101", 0, 0]]
    vector = solve(matrix, arithmetic=arithmetic).basis[0].vector
    text = vector_text(vector, Notation.NUMPY, Algebra.MAX_TIMES)
    assert ("**" in text) == (arithmetic == "exact")
    assert eval(text, {"np": np}) == pytest.approx(np.asarray(vector), rel=1e-13)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("a_1 & 50%", r"a\_1 \& 50\%"),
        ("<b>", r"\textless{}b\textgreater{}"),
        (r"\bye{", r"\textbackslash{}bye\textbraceleft{}"),
        ("Čas C\u030c í", r"\v{C}as \v{C} \'{\i}"),
        ("a--b", "a-{}-b"),
        ("x₁₂ → ∛3", r"x$_{12}$ $\to$ $\sqrt[3]{3}$"),
        ("two\n\nlines\x00", "two lines"),
    ],
)
def test_text_stays_text_in_latex(text, latex):
    assert latex_text(text) == latex
    assert can_typeset(text)


def test_names_that_lose_their_letters_stay_distinct():
    assert not can_typeset("東京")
    assert [latex_name("東京", 0), latex_name("大阪", 1)] == ["DongJing$_{1}$", "DaBan$_{2}$"]

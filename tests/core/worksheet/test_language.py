from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from matrix_oracle import TOP, plain
from sunflower_core import InputError, Matrix
from sunflower_core.formats import read_text
from sunflower_core.model.algebra import Algebra
from sunflower_core.worksheet import evaluate, graph_names, matrix_of
from sunflower_core.worksheet.evaluation import statements
from sunflower_core.worksheet.functions import FUNCTIONS

E, HALF = None, Fraction(1, 2)


def last(*lines, algebra="max-plus"):
    names = {"A": Matrix([[1, 6], [None, 3]], algebra)}
    return list(evaluate(lines, Algebra(algebra), names))[-1]


@pytest.mark.parametrize(
    ("line", "rows"),
    [
        ("2*3", [[5]]),
        ("2 + 3*1 ⊕ 1⊗1", [[4]]),
        ("1/2", [[HALF]]),
        ("1 / 2", [[-1]]),
        ("-2^3", [[-6]]),
        ("3^(1/2)", [[3 * HALF]]),
        ("B = [1 2; . 1/2]  # a comment", [[1, 2], [E, HALF]]),
        ("[1, ε; -inf, %0];", [[1, E], [E, E]]),
        ("[e %1 top; ⊤ %top eps]", [[0, 0, TOP], [TOP, TOP, E]]),
        ("[1 -2\n 3 4]", [[1, -2], [3, 4]]),
        ("[[1, None], [3, 4]]'", [[1, 3], [E, 4]]),
        ("{{1, 2}, {3, 4}}", [[1, 2], [3, 4]]),
        ("np.array([[1, -np.inf]]) * 1", [[2, E]]),
        (r"\begin{pmatrix} 1 & \frac12 \\ \varepsilon & 4 \end{pmatrix}", [[1, HALF], [E, 4]]),
        ("[A [7; 8]; 0 2*3 (1)]", [[1, 6, 7], [E, 3, 8], [0, 5, 1]]),
        ("A^3", [[3, 12], [E, 9]]),
        ("A²ᵀ", [[2, E], [9, 6]]),
        ("A^T", [[1, E], [6, 3]]),
        ("A^2/3", [[-1, 6], [E, 3]]),
        ("A^0 + A*-7", [[0, -1], [E, 0]]),
        ("star(A / mu(A)) * [0; .]", [[0], [E]]),
        ("A^*", [[TOP, TOP], [E, TOP]]),
        ("(-3*A)^+", [[-2, 3], [E, 0]]),
        (r"A \ [4; 7]", [[3], [-2]]),
        ("[4 7] / A", [[1, 4]]),
        ("A(1, 2) * A(:, 2)", [[12], [9]]),
        ("A(2, 1:2)(2)", [[3]]),
        ("basis(A)", [[0], [-3]]),
        ("basis([3 1 .; . 2 1; . . 4], 3)", [[0], [E], [E]]),
        ("basis(A, eig(A)(1)) == eigenvectors(A)", [[0]]),
        ("[spectrum(A) cycle_times(A) roots(A) diag(A)]", [[3, 3, 3, 1], [1, 3, 1, 3]]),
        ("[perm(A) trace(A) cyclicity(A) poly(A)']", [[4, 3, 1, 4, 3, 0]]),
        ("inv([. 2; 3 .]) + diag([1 2])^-1", [[-1, -3], [-2, -2]]),
        ("[eye(A) zeros(2, 1) ones(2) eye(2, 1)]", [[0, E, E, 0, 0, 0], [E, 0, E, 0, 0, E]]),
        ("meet(delta(A), column_basis([A A]))", [[0, 3], [E, 0]]),
        ("orbit(A, [0; 0], 2)", [[0, 0], [6, 3], [9, 6]]),
        ("simulate(A, [.; 0], [0 .], [0; 1])", [[E], [6]]),
        ("latest_inputs(A, [.; 0], [0 .], [5; 9])", [[3], [TOP]]),
        ("nearest([0; 0], [0; 1])", [[HALF]]),
        ("two_sided([1 0], [0 3])", [[0], [-2]]),
        ("A*basis(A) == mu(A)*basis(A)", [[0]]),
    ],
)
def test_a_line_in_max_plus(line, rows):
    result = last(line)
    assert result.mistake is None
    assert plain(result.matrix) == rows


def test_roots_in_max_times():
    lines = "B = [0 2; 3 0]", "mu = mu(B)"
    for truth in (
        "mu == √6",
        "6^(1/2) == mu",
        "mu(B / mu) == 1",
        "basis(B / mu) == [2/√6; 1]",
        "[⁵√(64/3) 2√3 √3/2 2/(3√5)](1)^5 == 64/3",
        "[3^(1/2)] * 2√3 == 6",
        "[. 2; 4 .]^-1 == [0 1/4; 1/2 0]",
    ):
        assert last(*lines, truth, algebra="max-times").value.remark == "True.", truth
    assert last("float(A) == A").value.remark.startswith("True, within")
    assert last("A == A'").value.remark == "False in entry (1, 2): the sides are 6 and ε."


def test_an_equation_says_whether_it_is_solved():
    assert last(r"A \ [4; 7]").value.remark == "No solution: row 2 reaches 1, not 7."
    assert last(r"A \ [9; 4]").value.remark == "The only solution."
    assert "many solutions" in last(r"A \ [7; 4]").value.remark
    assert last(r"A \ A^2").value.remark == "It solves the equation."


@pytest.mark.parametrize(
    ("line", "column", "words"),
    [
        ("A * [1 2 3]", 3, "2×2 matrix and a 1×3 one"),
        ("A + A + 1", 7, "2×2 matrix and a 1×1 one"),
        (r"A \ [1; 2; 3]", 3, "2×2 matrix and a 3×1 one"),
        ("[A [1 2]]", 1, "2×2 matrix and a 1×2 one"),
        ("A - A", 3, "no subtraction"),
        ("2A", 2, "operator is missing"),
        ("star(A", 5, "never closed"),
        ("x = [1 2; 3", 5, "never closed"),
        ("A)", 2, "closes no bracket"),
        ("A *", 4, "missing at the end"),
        ("[1 2; 3]", 1, "row 2 has 1 entry"),
        ("[1 x]", 4, "no “x”"),
        ("1 + strar(A)", 5, "did you mean star"),
        ("star(A, A)", 1, "write star(A)"),
        ("star", 1, "is a function"),
        ("1 + inv(A)", 5, "no inverse"),
        ("A(3, 1)", 3, "no row 3"),
        ("A^A", 3, "not a 2×2"),
        ("A^1.5", 2, "whole"),
        ("1/0", 1, "divides by zero"),
        ("top = 1", 1, "cannot be a name"),
        ("A^1e99", 2, "at most"),
        ("eye(100000)", 1, "limit is 1,000,000"),
        ("orbit(A, [0; 0], 1e9)", 1, "limit is 100,000"),
        ("(" * 9999 + "A" + ")" * 9999, 52, "nested too deeply"),
        ("A" + "'" * 9999, 53, "nested too deeply"),
        ("__import__('os').system('x')", 1, "must come here"),
        ("A.__class__", 2, "not expected"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_mistake_has_its_place(line, column, words):
    message = last(line).mistake.on_line(3, line).message
    assert message.startswith(f"line 3, column {column}: ")
    assert words in message


def test_a_long_sum_is_no_deep_one_and_deep_brackets_are_refused():
    assert last("+".join(["A"] * 1200)).matrix.shape == (2, 2)
    assert "deeply" in last("[" * 3000 + "A" + "]" * 3000).mistake.message


WORDS = [*"()[]{};,:'^*+/\\=.-#% \n√²A1e0", "star", "eye(", "mu(", "1/2", "top", "\\begin{a}", '"']


@settings(max_examples=400)
@given(st.lists(st.sampled_from(WORDS), max_size=9), st.sampled_from(list(Algebra)))
def test_any_text_gives_a_result_or_a_mistake(words, algebra):
    result = last("".join(words), algebra=algebra)
    assert (result.value is None) == (result.mistake is not None or not result.statement.expression)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda each: each.name)
def test_a_function_takes_any_matrix_without_a_crash(function):
    for argument in "A", "[1 2]", "top", ".", "2", "float(A)", "column_basis(zeros(2))", "√2*A":
        arguments = ", ".join([argument] * len(function.parameters.split()))
        for algebra in "max-times", "min-plus":
            result = last(f"{function.name}({arguments})", algebra=algebra)
            assert result.mistake is not None or str(result.matrix)


def test_a_mistake_keeps_to_its_line_and_no_older_value_stands_in():
    results = list(evaluate(["B = 1", "B = [", "B", "# note", "2"], Algebra.MAX_PLUS, {}))
    assert [each.mistake is not None for each in results] == [False, True, True, False, False]
    assert "its own line" in results[2].mistake.message


def test_only_lines_whose_names_changed_are_worked_out_again():
    lines = ["B = [1 2]", "C = A*B", "C'", "e"]
    before = list(evaluate(lines, Algebra.MAX_TIMES, {"A": Matrix([1])}))
    after = list(evaluate(lines, Algebra.MAX_TIMES, {"A": Matrix([2])}, earlier=before))
    assert [old is new for old, new in zip(before, after, strict=True)] == [
        True,
        False,
        False,
        True,
    ]
    assert plain(after[2].matrix) == [[2], [4]]


def test_a_matrix_may_run_over_lines():
    text = "A = [1 2  # [\n 3 4]\n\nA'"
    assert list(statements(text)) == [(1, "A = [1 2  # [\n 3 4]"), (3, ""), (4, "A'")]
    line = "B = [1 2\n 3 x]"
    assert last(line).mistake.on_line(1, line).message.startswith("line 2, column 4")


def test_the_graph_is_a_and_with_tokens_one_matrix_for_each_count():
    graph = Matrix([[1, 2], [3, 4]]).to_graph()
    assert plain(matrix_of("B(1, :)", graph, ["B = A'", "oops("])) == [[1, 3]]
    timed = read_text("TimedEventGraph 2 2\n0 1: 5 0\n1 0: 3 1", "").graph
    assert list(graph_names(timed)) == ["A", "A0", "A1"]
    assert plain(matrix_of("mu(star(A0) * A1)", timed)) == [[8]]
    with pytest.raises(InputError, match="use A0, A1"):
        matrix_of("A^2", timed)

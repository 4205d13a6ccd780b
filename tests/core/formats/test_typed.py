import json
import math
import re
from fractions import Fraction

import pytest

from fixtures import doubts, notes, read, refusal, rows
from sunflower_core.errors import InputError
from sunflower_core.formats import ChoiceNeeded, read_block


@pytest.mark.parametrize(
    "text",
    [
        "A = [1 1/2; -Inf 4];  % times",
        "[1, ...\n 0.5\n eps, 4]",
        "[1 -inf; 0.5 4]'",
        "[1 .5; -%inf 4] // Scilab",
        "Rational[1 1//2; -Inf 4]",
        "1 0.5; -inf 4",
        "import numpy as np\nA = np.array([[1, Fraction(1, 2)],\n  [-np.inf, 4]], dtype=object)",
        "[[1, '1/2'], [None, 4],]",
        "((1, 0.5), (float('-inf'), 4))",
        "np.array([[1, -math.inf], [0.5, 4]]).T",
        "[[ 1.   0.5]\n [-inf  4. ]]",
        "array([[1.e+00, 5.e-01],\n       [  -inf, 4.e+00]])",
        "m = {{1, 5.*^-1}, {-Infinity, 4}} // MatrixForm",
        "MatrixForm[{{1, 1/2}, (* none *) {-\\[Infinity], 4}}]",
        r"\[ A=\begin{pmatrix} 1 & \frac{1}{2} \\ \\ -\infty & 4 \\ \end{pmatrix}. \]",
        r"\left[\begin{array}{r|r} \mathbf{1} & \tfrac12 \\[2pt] \varepsilon & 4\end{array}\right]",
        "\\begin{bmatrix} 1 & 0{,}5 \\\\ % 7 & 7 \\\\\n \\cdot & 0.4\\times10^{1} \\end{bmatrix}",
        r"$\frac{1}{2}\begin{pmatrix} 2 & -\infty \\ 1 & 8 \end{pmatrix}^{T}$",
        r"\begin{tabular}{c|cc} & a & b \\ \hline a & $1$ & $1/2$ \\ b & -- & 4 \end{tabular}",
        r"A=\begin{pmatrix} a & b \\ 0 & c \end{pmatrix}=\pmatrix{1 & 1/2 \cr & 4}",
        r"1 & 0.5 \\ \epsilon & 4",
    ],
)
def test_a_typed_matrix(text):
    reading = read(text, algebra="max-plus")
    assert (rows(reading.graph), bool(doubts(reading))) == ("1 1/2; . 4", False)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2*[1 2; 3 4]", "expression"),
        ("[1 2; 3 4]/4", "expression"),
        ("np.log([[1, 2], [3, 4]])", "expression"),
        ("__import__('os').getcwd([[1, 2], [3, 4]])", "code is not run"),
        ("A = [1 2; 3 4]\nA(1,2) = 5", "other lines change A"),
        ("[[1, 2], [3", "cut short"),
        ("[[1, 2], [3]]", "row 2: the matrix is ragged"),
        ("[[1,, 2], [3, 4]]", "missing"),
        ("[[1, 2] [3, 4]]", "columns"),
        ("[[[1]]]", "two dimensions"),
        ("[[1 2 ... 3]\n ...\n [1 2 ... 3]]", "left out"),
        ("[1 2 3; 4 5 6]", "2×3"),
        ("[1+2i 1; 1 1]", "complex"),
        ("A = [1 " + "[" * 10_000, "nested"),
        (r"\begin{pmatrix} 1 & 2 \\ 3", "cut short"),
        (r"\begin{pmatrix} 1 & a_{12} \\ 3 & 4 \end{pmatrix}", "row 1, column 2"),
        (r"\begin{pmatrix} 1 & \ln 2 \\ 3 & 4 \end{pmatrix}", "logarithm"),
        (r"\begin{pmatrix} 1 & 2^3 \\ 3 & 4 \end{pmatrix}", "not a number"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals(text, cause):
    assert cause in refusal(text)


def test_a_matrix_inside_a_formula_is_a_guess():
    reading = read(r"\frac{1}{\mu}\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}")
    assert doubts(reading)
    assert "formula" in notes(reading)


def test_several_matrices_are_offered_by_name():
    text = "A = [1 2; 3 4]\nx = [1 2]\nB = [5 6; 7 8]"
    with pytest.raises(ChoiceNeeded, match="A, B") as caught:
        read(text)
    assert caught.value.choices == ("A", "B")
    assert rows(read(text, select="B").graph) == "5 6; 7 8"


def test_every_square_matrix_of_numbers_in_the_paper(shared):
    paper = (shared / "paper.tex").read_text(encoding="utf-8")
    found = set()
    for match in re.finditer(r"\\begin\{pmatrix\}(.*?)\\end\{pmatrix\}", paper, re.DOTALL):
        body = re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", match[1])
        cells = [row.split("&") for row in body.split("\\\\") if row.strip()]
        if len(cells) == len(cells[0]) and not re.search("[a-zA-Z]", body):
            wanted = "; ".join(" ".join(str(Fraction(c) or ".") for c in row) for row in cells)
            for text in match[0], f"\\[\nA={match[0]}.\n\\]":
                assert rows(read(text).graph) == wanted
            found.add(len(cells))
    assert found == {3, 4, 9, 15}


@pytest.mark.parametrize(
    ("text", "block"),
    [
        ("1\t\t0,5\r\n\t\t\r\n", [[1, None, 0.5], [None, None, None]]),
        ("0,5\n", [[0.5]]),
        ("1,5\n\n3\n", [[1.5], [None], [3]]),
        ("-inf\t1/4", [[-math.inf, 0.25]]),
        ("1 2 3\n4 5 6", [[1, 2, 3], [4, 5, 6]]),
        ("[1 2 3]'", [[1], [2], [3]]),
        (json.dumps([[1, None]]), [[1, None]]),
        (r"\begin{pmatrix} 4 \\ \frac{5}{4} \end{pmatrix}", [[4], [1.25]]),
    ],
)
def test_a_block_may_have_any_shape(text, block):
    assert read_block(text) == block


@pytest.mark.parametrize(
    "text",
    [
        "\ta\tb\na\t1\t2\nb\t3\t4",
        "\t1\t2\n1\t5\t2\n2\t3\t4",
        "a b\n1 2\n3 4",
        "a,b,4\nb,a,2",
        "a -> b: 4",
        "digraph { a -> b }",
        r"\begin{tabular}{ccc} & a & b \\ a & 1 & 2 \\ b & 3 & 4 \end{tabular}",
    ],
)
def test_a_table_with_names_is_no_block(text):
    assert read_block(text) is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1\tx", "row 1, column 2"),
        ("1\t2\n3", "row 2"),
        ("1,2\n3,4", "decimal comma"),
        ("", "nothing"),
    ],
)
def test_a_bad_block_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_block(text)

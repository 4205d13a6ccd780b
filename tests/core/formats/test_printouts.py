"""Matrices as programs print and save them in text."""

import numpy as np
import pytest
import scipy.sparse

from fixtures import notes, read, refusal, rows
from sunflower_core.formats import ChoiceNeeded

OCTAVE = "# Created by Octave 8.4.0\n# name: A\n# type: "


@pytest.mark.parametrize(
    "text",
    [
        "[   1 -1/2]\n[   0    4]",
        "sage: A\n[   1 -1/2]\n[   0    4]",
        "     [1  -1/2]\nA := [       ]\n     [0     4]",
        "⎡1  -1/2⎤\n⎢       ⎥\n⎣0   4  ⎦",
        "[1, -0.5]\n[0, 4]",
        "sage: A = matrix(QQ, 2, 2, [1, -1/2, 0, 4])",
        "matrix(RDF, 2, [1, -0.5, 0, 4], sparse=False)",
        "matrix(QQ, [(1, -1/2), (0, 4)])",
        "matrix(QQ, 2, 2, {(0, 0): 1, (0, 1): -1/2, (1, 1): 4})",
        "Matrix([\n[1, -1/2],\n[0,    4]])",
        "> A := Matrix(2, 2, [[1, -1/2], [0, 4]]):",
        "Matrix(2, 2, {(1, 1) = 1, (1, 2) = -1/2, (2, 2) = 4}, datatype = anything, shape = [])",
        "A := <<1, 0> | <-1/2, 4>>;",
        "<<1 | -1/2>, <0 | 4>>",
        "<1, -1/2; 0, 4>",
        "julia> A\n2×2 Matrix{Rational{Int64}}:\n 1//1  -1//2\n 0//1   4//1",
        "Rational{Int64}[1//1 -1//2; 0//1 4//1]",
        "Matrix{Float64}([1 -0.5; 0 4])",
        OCTAVE + "matrix\n# rows: 2\n# columns: 2\n 1 -0.5\n 0 4\n\n# name: s\n# type: string\n1 2",
        OCTAVE + "float matrix\n# ndims: 2\n 2 2\n 1\n 0\n -0.5\n 4",
    ],
)
def test_a_full_matrix(text):
    assert rows(read(text, algebra="max-plus").graph) == "1 -1/2; 0 4"


@pytest.mark.parametrize(
    "text",
    [
        str(scipy.sparse.csr_array(np.array([[0, 2.5], [3, 0]]))),
        str(scipy.sparse.coo_matrix(np.array([[0, 2.5], [3, 0]]))),
        "  (0, 1)\t2.5\n  (1, 0)\t3.0",
        "ans =\n\n   (2,1)       3.0000\n   (1,2)       2.5000\n",
        "S = 2×2 sparse double matrix (2 nonzeros)\n   (2,1)   3\n   (1,2)   2.5",
        "Compressed Column Sparse (rows = 2, cols = 2, nnz = 2 [50%])\n\n"
        " (2, 1) -> 3\n (1, 2) -> 2.5",
        "2×2 SparseMatrixCSC{Float64, Int64} with 2 stored entries:\n  ⋅   2.5\n 3.0   ⋅ ",
        "2×2 SparseMatrixCSC{Float64,Int64} with 2 stored entries:\n"
        " [2, 1]  =  3.0\n [1, 2]  =  2.5",
        "sparse([2, 1], [1, 2], [3.0, 2.5], 2, 2)",
        OCTAVE + "sparse matrix\n# nnz: 2\n# rows: 2\n# columns: 2\n2 1 3\n1 2 2.5\n",
    ],
)
def test_what_a_sparse_matrix_does_not_store_is_no_arc(text):
    assert rows(read(text, algebra="max-plus").graph) == ". 5/2; 3 ."


def test_the_stated_shape_keeps_isolated_nodes():
    assert read(str(scipy.sparse.coo_array(([1.0], ([1], [2])), (5, 5)))).graph.node_count == 5
    assert "gives no size" in notes(read("(1,2) 3\n(2,1) 4"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (str(scipy.sparse.csr_array(np.ones((9, 9)))), "leaves entries out"),
        (str(scipy.sparse.csr_array(np.ones((2, 2)))).rpartition("\n")[0], "3 of 4"),
        (str(scipy.sparse.csr_array(np.ones((2, 3)))), "square"),
        ("S =\n 1.0e+03 *\n (1,2) 0.0030\n (2,1) 4.0000\n (2,2) 1.0000", "common factor"),
        ("matrix(GF(5), [[1, 7], [3, 4]])", "GF(5)"),
        ("Matrix(2, 2, [[1, 2], [3, 4]], scan=columns)", "scan=columns"),
        ("Matrix(3, 3, [[1, 2], [3, 4]])", "3×3"),
        ("matrix(2, 2, [1, 2, 3])", "3 entries"),
        ("2 * Matrix(2, 2, [1, 2, 3, 4])", "expression"),
        ("sparse([1 1], [2 2], [3 4])", "twice"),
        (OCTAVE + "matrix\n# rows: 2\n# columns: 2\n 1 2\n 3", "cut short"),
        (OCTAVE + "complex matrix\n# rows: 2\n# columns: 2\n (1,0) (2,0)\n (1,0) (2,0)", "complex"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(text, cause):
    assert cause in refusal(text)


def test_octave_variables_are_offered_by_name():
    diagonal = "diagonal matrix\n# rows: 2\n# columns: 2\n3\n4\n"
    text = f"{OCTAVE}{diagonal}# name: B\n# type: matrix\n# rows: 2\n# columns: 2\n1 2\n3 4"
    with pytest.raises(ChoiceNeeded, match="A, B"):
        read(text)
    assert rows(read(text, select="A").graph) == "3 .; . 4"

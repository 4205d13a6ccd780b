"""A file read as a Matrix has any shape, and is never a list of arcs."""

import gzip

import numpy as np
import openpyxl
import pytest
from scipy.io import mmwrite, savemat
from scipy.sparse import coo_array, save_npz

from matrix_oracle import TOP, plain
from sunflower_core import InputError, Matrix

ROWS = [[1, 2, 5], [2, 3, 7], [3, 1, 4], [1, 3, 2], [2, 1, 9]]


def lines(form, separator):
    return "".join(form.format(separator.join(map(str, row))) for row in ROWS)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", lines("{}\n", " ")),
        ("a.csv", lines("{}\n", ",")),
        ("a.csv", "x,y,z\n" + lines("{}\n", ",")),
        ("a.tsv", "# five by three\n" + lines("{}\n", "\t")),
        ("a.m", "B = [" + lines("{};\n", " ") + "];"),
        ("a.json", str(ROWS)),
        ("a.tex", "\\begin{pmatrix}" + lines("{}\\\\\n", "&") + "\\end{pmatrix}"),
    ],
)
def test_text_that_could_list_arcs(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    (tmp_path / f"{name}.gz").write_bytes(gzip.compress(text.encode()))
    assert plain(Matrix(tmp_path / name)) == plain(Matrix(f"{tmp_path / name}.gz")) == ROWS


def test_binary_and_numeric_formats(tmp_path):
    array, book = np.array(ROWS), openpyxl.Workbook()
    np.save(tmp_path / "a.npy", array)
    np.savez(tmp_path / "a.npz", B=array)
    save_npz(tmp_path / "b.npz", coo_array(array))
    savemat(tmp_path / "a.mat", {"B": array, "k": 3})
    mmwrite(tmp_path / "a.mtx", array)
    mmwrite(tmp_path / "b.mtx", coo_array(array))
    for row in ROWS:
        book.active.append([None, *row])
    book.save(tmp_path / "a.xlsx")
    for path in tmp_path.iterdir():
        assert plain(Matrix(path)) == ROWS, path.name


@pytest.mark.parametrize(
    ("text", "rows", "names"),
    [
        ("1 2 5\n2 3 7\n3 1 4\n", ROWS[:3], (None, None)),
        ("4\n.\n-1\n", [[4], [None], [-1]], (None, None)),
        ("4 -inf 0\n", [[4, None, 0]], (None, None)),
        ("0 ⊤\nε 0\n", [[0, TOP], [None, 0]], (None, None)),
        (",cut,weld,paint\nAnn,1,2,\nBo,3,4,5\n", [[1, 2, None], [3, 4, 5]], ("Ann", "cut")),
        (",cut,weld\nAnn,1,2\nBo,3,4\n", [[1, 2], [3, 4]], None),
        (",b,a\na,1,2\nb,3,4\n", [[2, 1], [4, 3]], ("a", "a")),
        ("digraph { a -> b [weight=3] }", [[None, 3], [None, None]], ("a", "a")),
    ],
)
def test_shapes_and_names(tmp_path, text, rows, names):
    (tmp_path / "a.txt").write_text(text, encoding="utf-8")
    matrix = Matrix(tmp_path / "a.txt", "max-plus")
    assert plain(matrix) == rows
    assert names in (None, tuple(each and each[0] for each in matrix.names))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to,weight\na,b,1\nb,c,2\nc,a,3\na,c,1\n", "a.csv: it is a list of arcs"),
        ("1,2,3\n4,5\n", "row 2 has 2 entries"),
        ("1,2,3\n4,x,6\n", "row 2, column 2"),
        ("1,-2,3\n", "a.csv: row 1, column 2"),
        ("", "empty"),
    ],
)
def test_refusals(tmp_path, text, words):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(InputError, match=words):
        Matrix(tmp_path / "a.csv")

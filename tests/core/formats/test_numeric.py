import io
import random
import tracemalloc

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from fixtures import arcs, doubts, notes, read, refusal, rows
from sunflower_core.errors import InputError
from sunflower_core.formats import ChoiceNeeded

MATRIX = np.array([[0.1, 2], [0, 4]])
ROWS = "1/10 2; . 4"
COORDINATE = "%%MatrixMarket matrix coordinate real general\n"


def saved(save, *arguments, **keywords):
    file = io.BytesIO()
    save(file, *arguments, **keywords)
    return file.getvalue()


@pytest.mark.parametrize("sparse", [False, True])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
def test_matrix_market_agrees_with_scipy(sparse, symmetry):
    matrix = np.random.default_rng(1).integers(-9, 9, (5, 5)) / 4
    matrix = {"symmetric": matrix + matrix.T, "skew-symmetric": matrix - matrix.T}.get(
        symmetry, matrix
    )
    stored = scipy.sparse.coo_array(matrix) if sparse else matrix
    graph = read(saved(scipy.io.mmwrite, stored, symmetry=symmetry), algebra="max-plus").graph
    found = np.zeros((5, 5))
    found[graph.sources, graph.targets] = graph.values
    assert (found == matrix).all()
    assert graph.arc_count == (stored.nnz if sparse else 25)


def test_fortran_exponents():
    assert rows(read(f"{COORDINATE}1 1 1\n1 1 2.5d-01").graph) == "1/4"


def test_half_the_promised_edges_may_be_all_or_not():
    reading = read("p edge 3 4\ne 1 2\ne 2 3")
    assert doubts(reading) and "promises 4 edges" in notes(reading)


def test_a_pattern_weighs_one():
    reading = read("%%matrixmarket MATRIX coordinate pattern symmetric\n% c\n\n3 3 2\n2 1\n2 2\n")
    assert rows(reading.graph) == ". 1 .; 1 1 .; . . ."
    assert "weighs 1" in notes(reading)


def test_dimacs_arcs_edges_and_costs():
    reading = read("c a circuit\np name 3 2\na 1 2 5 9\na 2 1 7 9\n")
    assert rows(reading.graph) == ". 5 .; 7 . .; . . ."
    assert "transit" in notes(reading)
    assert arcs(read("p edge 2 1\ne 1 2").graph) == {"1>2": "1", "2>1": "1"}
    assert arcs(read("p min 2 1\nn 1 4\na 1 2 0 9 3").graph) == {"1>2": "3"}


def test_places_hold_far_into_a_large_file():
    count = 40_000
    lines = [f"{i % 200 + 1} {i // 200 + 1} {i + 1}.5" for i in range(count)]
    head = f"{COORDINATE}200 200 {count}\n"
    graph = read(head + "\n".join(lines)).graph
    assert (graph.arc_count, graph.values[-1]) == (count, count + 0.5)
    lines[35_000] = "1 1 -3"
    assert "line 35003: the weight is negative" in refusal(head + "\n".join(lines))
    assert "line 35001, column 3: the weight is negative" in refusal("\n".join(lines))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{COORDINATE}{10**11} {10**11} 1\n1 1 1", "line 2: 100,000,000,000 nodes are too many"),
        (f"{COORDINATE}2 3 0", "square"),
        (f"{COORDINATE}2 2 2\n1 1 1", "cut short"),
        (f"{COORDINATE}2 2 1\n1 1 1\n2 2 1", "line 4: there are more entries"),
        (f"{COORDINATE}2 2 1\n0 1 1", "line 3: “0” is not a node"),
        (f"{COORDINATE}2 2 1\n1 1", "line 3: expected 3 numbers"),
        (f"{COORDINATE}2 2 1\n1 1 nan", "NaN"),
        ("%%MatrixMarket matrix array real general\n9000 9000\n1", "cut short"),
        ("%%MatrixMarket matrix array complex general\n1 1\n1 1", "complex"),
        (f"p sp {10**11} 1\na 1 2 3", "too many"),
        ("p sp 2 2\na 1 2 3", "cut short"),
        ("p sp 2 1\na 1 3 3", "line 2: “3” is not a node"),
    ],
)
def test_text_refusals(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (f"{COORDINATE}9999999 9999999 1\n1 2 3", ("1", "2", "9999999")),
        ("p sp 9999999 1\na 1 2 3", ("1", "2", "9999999")),
        ("*Vertices 9999999\n1 a\n2 9999999\n*Arcs\n1 2 3", ("a", "9999999", "9999999 (2)")),
        ("9999999 1\n0 1 3", ("0", "1", "9999998")),
        ("TimedEventGraph 9999999 1\n0 1: 3 1", ("0", "1", "9999998")),
    ],
)
def test_nodes_that_only_the_header_mentions_take_little_memory(text, names):
    read("p sp 2 1\na 1 2 3")
    tracemalloc.start()
    graph = read(text).graph
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (*graph.names[:2], graph.names[-1]) == names
    assert (graph.node_count, graph.weights()) == (9_999_999, {(0, 1): 3})
    assert peak < 6 * graph.node_count


@pytest.mark.parametrize(
    "data",
    [
        saved(np.save, MATRIX),
        saved(np.save, np.asfortranarray(MATRIX, ">f4")),
        saved(np.savez_compressed, A=MATRIX, x=np.ones(2)),
        saved(scipy.sparse.save_npz, scipy.sparse.csr_array(MATRIX)),
        saved(
            scipy.io.savemat, {"A": MATRIX, "n": 2, "title": "ab", "c": np.array([1, "x"], object)}
        ),
        saved(scipy.io.savemat, {"A": scipy.sparse.csc_array(MATRIX)}, do_compression=True),
        saved(scipy.io.savemat, {"Problem": {"A": MATRIX, "name": "x"}}),
        saved(scipy.io.savemat, {"A": MATRIX}, format="4"),
    ],
    ids=range(8),
)
def test_binary_arrays(data):
    assert rows(read(data, "input.mat").graph) == ROWS


@pytest.mark.parametrize("save", [lambda file, v: np.savez(file, **v), scipy.io.savemat])
def test_several_variables_need_a_choice(save):
    data = saved(save, {"A": MATRIX, "B": np.eye(3), "wide": np.ones((2, 3))})
    with pytest.raises(ChoiceNeeded) as caught:
        read(data)
    assert caught.value.choices == ("A", "B")
    assert rows(read(data, select="A").graph) == ROWS
    assert "2×3" in refusal(data, select="wide")


def test_binary_refusals():
    objects = np.array([[{}]], object)
    assert "pickled" in refusal(saved(np.save, objects))
    assert "pickled" in refusal(saved(np.savez, A=objects))
    assert "complex" in refusal(saved(np.save, MATRIX * 1j))
    assert "row 1, column 1: NaN" in refusal(saved(np.save, MATRIX * np.nan))
    assert "cut short" in refusal(saved(np.save, MATRIX)[:-8])
    assert "7.3" in refusal(b"MATLAB 7.3 MAT-file".ljust(600))
    header = {"descr": "<f8", "fortran_order": False, "shape": (10**6, 10**6)}
    assert "too many" in refusal(saved(np.lib.format.write_array_header_1_0, header))


def test_a_damaged_matlab_file_never_reaches_the_compiled_reader_unchecked():
    data = saved(
        scipy.io.savemat, {"A": scipy.sparse.csc_array(MATRIX), "s": {"b": np.ones((1, 2))}}
    )
    chance, refused = random.Random(1), 0
    for _ in range(400):
        damaged = bytearray(data)
        damaged[chance.randrange(128, len(data))] = chance.randrange(256)
        try:
            assert read(bytes(damaged)).graph.node_count == 2
        except InputError:
            refused += 1
    assert refused > 100

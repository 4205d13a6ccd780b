"""What callers hand to `solve`, and what they do with what `load` returns."""

import os
import pickle
import subprocess
import sys

import gmpy2
import networkx as nx
import numpy as np
import pytest
import scipy.sparse

from fixtures import arcs, read, rows
from sunflower_core import solve
from sunflower_core.errors import Advice, InputError, Remedy, worded
from sunflower_core.formats import ChoiceNeeded, read_object


class Frame:
    """As much of a data frame as is looked at."""

    def __init__(self, columns, index=None):
        self._columns, self.columns = columns, list(columns)
        self.index = index or range(len(self))

    def __len__(self):
        return len(self._columns[self.columns[0]])

    def __getitem__(self, label):
        return self._columns[label]

    def __array__(self, dtype=None, copy=None):
        return np.array(list(self._columns.values()), object).T


@pytest.mark.parametrize(
    ("columns", "index"),
    [
        ({"a": [np.nan, 3], "b": [2, np.nan]}, ["a", "b"]),
        ({10: [np.nan, 3], 20: [2, np.nan], "All": [2, 3]}, [10, 20]),
        ({"a": [np.nan, 3, 3], "b": [2, np.nan, 2], "All": [2, 3, 5]}, ["a", "b", "All"]),
        ({"from": ["a", "b", "a"], "to": ["b", "a", "a"], "km": [2, 3, np.nan]}, None),
    ],
)
def test_the_gaps_and_margins_of_a_pivoted_frame_are_no_arcs(columns, index):
    graph = read_object(Frame(columns, index), "max-plus")
    assert rows(graph) == ". 2; 3 ."
    assert graph.notes


@pytest.mark.parametrize(("title", "asked"), [("tokens", "auto"), ("trains", "trains")])
def test_a_column_of_a_frame_may_hold_tokens(title, asked):
    frame = Frame({"from": [1, 2], "to": [2, 1], "time": [5, 7], title: [0.0, 3.0]})
    assert solve(frame, "max-plus", tokens=asked).eigenvalue == 4


def test_the_labels_of_a_frame_name_and_align_its_nodes():
    graph = solve(Frame({"b": [2, 4], "a": [1, 3]}, ["a", "b"])).graph
    assert (list(graph.names), rows(graph)) == (["a", "b"], "1 2; 3 4")
    assert list(read_object(Frame({0: [1, 3], 1: [2, 4]})).names) == ["1", "2"]
    assert "position" in read_object(Frame({"x": [1, 3], "y": [2, 4]}, ["a", "b"])).doubts[0]
    crosstab = Frame({"a": [1, 3], "b": [2, 4], "c": [5, 0]}, ["a", "b"])
    assert rows(read_object(crosstab)) == "1 2 5; 3 4 .; . . ."


@pytest.mark.parametrize("titles", [("source", "target", "weight"), ("x", "y", "cost")])
def test_a_frame_of_three_arcs_is_no_matrix(titles):
    frame = Frame(dict(zip(titles, ([1, 2, 3], [2, 3, 1], [0.1, 1.125, 7.0]), strict=True)))
    assert arcs(read_object(frame)) == {"1>2": "1/10", "2>3": "9/8", "3>1": "7"}


def test_durations_in_a_frame_are_minutes():
    times = np.array([90, 3600], "timedelta64[s]")
    assert rows(read_object(Frame({"from": ["a", "b"], "to": ["b", "a"], "t": times}))) == (
        ". 3/2; 60 ."
    )


@pytest.mark.parametrize(
    "matrix",
    [
        scipy.sparse.bsr_array(np.array([[0, 1], [1, 0]]), blocksize=(2, 2)),
        scipy.sparse.dia_array(([[0, 0], [1, 0], [0, 1]], [0, -1, 1]), shape=(2, 2)),
        np.array([[False, True], [True, False]]),
        [[False, True], [1, False]],
        scipy.sparse.csr_array(([False, True, True], ([0, 0, 1], [0, 1, 0]))),
    ],
)
def test_padding_and_false_are_no_arcs(matrix):
    assert rows(read_object(matrix, "max-plus")) == ". 1; 1 ."


def test_a_masked_float32_keeps_its_shortest_decimal():
    matrix = np.ma.masked_invalid(np.array([[0.1, np.nan], [0, 2]], np.float32))
    assert rows(read_object(matrix, "max-plus")) == "1/10 .; 0 2"


def test_an_edge_with_no_weight_gets_a_note():
    graph = nx.DiGraph([(1, 2, {"weight": 3}), (2, 1, {"time": 5})])
    assert solve(graph).notes == ("An edge with no “weight” weighs 1: 1 edge.",)


@pytest.mark.parametrize("algebra", ["max-times", "max-plus"])
def test_the_callers_precision_changes_nothing(algebra):
    def result():
        solution = solve([[1, "7/3", None], [None, 1, 1001], ["2/11", 0.002, 1]], algebra)
        return solution.as_dict(), solution.eigenvalue.decimal(20), str(solution.basis[0].vector)

    with gmpy2.context(precision=8, round=gmpy2.RoundUp):
        coarse = result()
    assert coarse == result()


@pytest.mark.parametrize("text", ["1 2 5\n2 3 1\n3 1 4", "1,2,0\n,1,4\n,,1", "EUR/USD,1.25"])
def test_a_loaded_graph_survives_pickling_with_its_notes_and_its_way_back(text):
    graph = read(text).graph
    again = pickle.loads(pickle.dumps(graph))
    assert (again.weights(), again.report) == (graph.weights(), graph.report)
    assert again.report.remedies == graph.report.remedies
    assert rows(solve(again, "max-plus").graph) == rows(read(text, algebra="max-plus").graph)


def test_an_error_keeps_its_remedies_as_data():
    with pytest.raises(ChoiceNeeded) as caught:
        read("from,to,time,cost\na,b,1,2")
    again = pickle.loads(pickle.dumps(caught.value))
    assert (again.choices, again.remedies[0]) == (("time", "cost"), Remedy("select"))
    error = InputError(Advice("use ", Remedy("read_as", "arcs"))).at("line 2")
    assert str(error) == 'line 2: use read_as="arcs"'
    assert worded(error.message, lambda remedy: remedy.value.upper()) == "line 2: use ARCS"


def test_results_can_be_printed_on_a_cp1252_console():
    code = (
        "from sunflower_core import solve; result = solve([[0, 2], [3, 0]]);"
        "print(result.eigenvalue, result.basis[0].vector, 'Z\\xfcrich \\u2192 \\u0141')"
    )
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, env=environment)
    assert done.stdout.decode("cp1252").strip() == "sqrt 6 Vector(sqrt (2/3), 1) Zürich -> \\u0141"


def test_a_negative_duration_in_a_frame_keeps_its_size():
    times = np.array([-10, 70], "timedelta64[m]")
    frame = Frame({"from": ["a", "b"], "to": ["b", "a"], "lag": times})
    assert solve(frame, "max-plus").eigenvalue == 30


def test_a_pivot_with_two_levels_of_columns_is_matched_by_name():
    class Levels(list):
        nlevels = 2

    frame = Frame({("time", "b"): [1, 2], ("time", "a"): [3, 4]}, ["a", "b"])
    frame.columns = Levels(frame.columns)
    assert read_object(frame).weights() == {(0, 1): 1, (0, 0): 3, (1, 1): 2, (1, 0): 4}

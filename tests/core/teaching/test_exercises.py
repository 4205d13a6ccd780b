import json
from fractions import Fraction
from itertools import permutations

import networkx as nx
import pytest

from sunflower_core import InputError, Matrix, exercises, solve
from sunflower_gui.cli import main

ALGEBRAS = ["max-times", "max-plus", "min-plus"]


def rows_of(matrix):
    return [[None if x.is_zero else x.fraction for x in row] for row in matrix.tolist()]


def critical_components(rows, algebra, mean):
    """By listing every circuit, none of which may beat the mean."""
    arcs = [(i, j) for i, row in enumerate(rows) for j, x in enumerate(row) if x is not None]
    graph, critical = nx.DiGraph(arcs), nx.Graph()
    assert len(graph) == len(rows) and nx.is_strongly_connected(graph)
    for circuit in nx.simple_cycles(graph):
        ends = list(zip(circuit, circuit[1:] + circuit[:1], strict=True))
        if algebra == "max-times":
            excess = Fraction(1)
            for i, j in ends:
                excess *= rows[i][j] / mean
            excess -= 1
        else:
            excess = sum(rows[i][j] - mean for i, j in ends) * (1 if algebra == "max-plus" else -1)
        assert excess <= 0
        critical.add_edges_from(ends if excess == 0 else [])
    return nx.number_connected_components(critical)


@pytest.mark.parametrize("algebra", ALGEBRAS)
@pytest.mark.parametrize(
    ("nodes", "vectors", "repair"),
    [(1, 1, None), (2, 2, False), (3, 1, True), (3, 3, True), (4, 1, None), (7, 5, False)],
)
def test_each_is_what_was_ordered(algebra, nodes, vectors, repair):
    made = exercises(4, nodes=nodes, vectors=vectors, algebra=algebra, repair=repair, seed=nodes)
    assert len(made) == 4
    for matrix in made:
        assert isinstance(matrix, Matrix) and matrix.shape == (nodes, nodes)
        rows, solution = rows_of(matrix), solve(matrix, method="circuits")
        assert {x for row in rows for x in row} <= {None, *range(1, 10)}
        assert solution.eigenvalue.fraction.denominator == 1
        assert critical_components(rows, algebra, solution.eigenvalue.fraction) == vectors
        assert repair in (None, any(item.repaired_rows for item in solution.basis))


def test_no_two_are_the_same_up_to_renumbering():
    def canonical(rows):
        orders = permutations(range(len(rows)))
        return min(tuple(rows[i][j] or 0 for i in order for j in order) for order in orders)

    for nodes, count in (2, 150), (3, 300):
        made = exercises(count, nodes=nodes, vectors=nodes, seed=0)
        assert len({canonical(rows_of(matrix)) for matrix in made}) == count


def test_a_seed_repeats_them_and_a_longer_list_extends_them():
    assert exercises(6, seed=3)[:4] == exercises(4, seed=3) != exercises(4, seed=-3)
    assert exercises(4) != exercises(4)


@pytest.mark.parametrize(
    ("count", "order", "words"),
    [
        (1, {"nodes": 3, "vectors": 4}, "cannot have 4 basis vectors"),
        (1, {"nodes": 2, "repair": True}, "at least 3 nodes"),
        (10, {"nodes": 1}, "Only 9 different exercises"),
        (0, {}, "number of exercises"),
        (1, {"nodes": 2.5}, "number of nodes"),
        (1, {"vectors": 0}, "number of basis vectors"),
        (1, {"algebra": "plus"}, "Unknown algebra"),
    ],
)
def test_the_impossible_is_refused(count, order, words):
    with pytest.raises(InputError, match=words):
        exercises(count, **order)


@pytest.mark.parametrize("algebra", ALGEBRAS)
def test_the_command_s_data_holds_the_same_exercises(tmp_path, algebra):
    options = ["--count", "3", "--vectors", "2", "--seed", "5", "--algebra", algebra]
    assert main(["exercises", *options, "-o", str(tmp_path / "a.json")]) == 0
    written = json.loads((tmp_path / "a.json").read_text())["exercises"]
    for each, matrix in zip(written, exercises(3, vectors=2, seed=5, algebra=algebra), strict=True):
        assert Matrix(each["matrix"], algebra) == matrix and len(each["basis"]) == 2
        for item in each["basis"]:
            vector = Matrix(item["vector_exact"], algebra)
            assert matrix @ vector == int(each["eigenvalue"]["exact"]) * vector


def test_the_command_refuses_and_tells_its_seed(tmp_path, capsys):
    for options in (
        ["-o", "a.pdf"],
        ["--solutions", "-o", "a.json"],
        ["--vectors=5", "-o", "a.tex"],
    ):
        assert main(["exercises", *options[:-1], str(tmp_path / options[-1])]) == 2
    assert not list(tmp_path.iterdir())
    assert main(["exercises", "-o", str(tmp_path / "a.json")]) == 0
    seed = json.loads((tmp_path / "a.json").read_text())["seed"]
    assert f"--seed {seed} repeats" in capsys.readouterr().err

import json
import math
import pickle
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from sunflower_core import InputError, kleene_star, rank
from sunflower_core.answers.catalogue import likely_question
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Document

SCALE = [Fraction(k) ** sign for k in (1, 2, 3, 4, 9) for sign in (1, -1)]


@st.composite
def judgements(draw):
    """Reciprocal and connected, with some pairs missing."""
    size = draw(st.integers(2, 5))
    matrix = [[1 if i == j else None for j in range(size)] for i in range(size)]
    for i, j in combinations(range(size), 2):
        if value := draw(st.sampled_from(SCALE + [None] * 3 * (j > i + 1))):
            matrix[i][j], matrix[j][i] = value, 1 / value
    return matrix


class Program:
    """In logarithms: the least e with a_ij + x_j − x_i ≤ e, and what such x allow."""

    def __init__(self, matrix):
        size = len(matrix)
        self.unit = np.eye(size + 1)
        given = [(i, j) for i in range(size) for j in range(size) if matrix[i][j]]
        self.rows = [self.unit[j] - self.unit[i] - self.unit[size] for i, j in given]
        self.limits = [-math.log(matrix[i][j]) for i, j in given]
        self.bounds = [(0, 0)] + [(None, None)] * size
        self.error = linprog(self.unit[size], self.rows, self.limits, bounds=self.bounds).fun
        self.bounds[-1] = (None, self.error + 1e-9)

    def least_gap(self, i, j):
        return linprog(self.unit[i] - self.unit[j], self.rows, self.limits, bounds=self.bounds).fun


@settings(max_examples=60)
@given(judgements())
def test_scores_ranges_and_undecided_pairs_against_a_linear_program(matrix):
    ranking, program, size = rank(matrix), Program(matrix), len(matrix)
    scores = np.array(list(ranking.scores.values()))
    assert scores.sum() == pytest.approx(1)
    assert [ranking.scores[name] for name in ranking.order] == sorted(scores, reverse=True)
    assert math.log(ranking.inconsistency) == pytest.approx(program.error, abs=1e-7)
    assert (
        np.array(program.rows) @ [*np.log(scores), program.error] <= np.add(program.limits, 1e-7)
    ).all()
    gaps = np.zeros((size, size))
    for i, j in permutations(range(size), 2):
        gaps[i, j] = program.least_gap(i, j)
    open_pairs = [
        (i, j) for i, j in combinations(range(size), 2) if max(gaps[i, j], gaps[j, i]) < -1e-6
    ]
    assert ranking.undecided == [(str(i + 1), str(j + 1)) for i, j in open_pairs]
    assert ranking.unique == (np.abs(gaps + gaps.T).max() < 1e-6)
    for i, ends in enumerate(ranking.score_ranges.values()):
        assert ends == pytest.approx(
            (1 / np.exp(-gaps[i]).sum(), 1 / np.exp(gaps[:, i]).sum()), 1e-5
        )
    assert (ranking.perron is None) == any(None in row for row in matrix)
    if ranking.perron:
        weights = np.array(list(ranking.perron.values()))
        assert np.ptp(np.array(matrix, float) @ weights / weights) < 1e-9


@given(judgements())
def test_each_fitting_value_settles_the_worst_circuit(matrix):
    ranking = rank(matrix)
    circuit = [int(name) - 1 for name in ranking.worst_circuit]
    assert len(circuit) == len(ranking.worst_judgements)
    assert bool(circuit) == (ranking.inconsistency > 1)
    for each in ranking.worst_judgements:
        (i, j), mended = each.cell, [list(row) for row in matrix]
        assert matrix[i][j] == each.value >= 1
        mended[i][j], mended[j][i] = each.fitting.fraction, 1 / each.fitting.fraction
        assert (
            math.prod(
                mended[a][b] for a, b in zip(circuit, [*circuit[1:], circuit[0]], strict=True)
            )
            == 1
        )


def test_published_rankings(shared):
    cases = json.loads((shared / "cases" / "answers.json").read_text())
    cases = [case for case in cases if case["kind"] == "rank"]
    assert cases
    for case in cases:
        found = rank(case["matrix"]).as_dict()
        assert found["inconsistency"]["value"] == pytest.approx(case["inconsistency"])
        assert likely_question(Document(as_graph(case["matrix"]))).name == "ranking"
        if "perron" in case:
            assert list(found["perron"].values()) == pytest.approx(case["perron"], abs=1e-3)
            assert found["consistency_ratio"] == pytest.approx(case["consistency_ratio"], abs=1e-3)
        else:
            scores = np.array(list(found["scores"].values()))
            assert scores / scores.max() == pytest.approx(case["scores"])
            assert found["unique"] == case["scores_unique"]


def named(*judgements):
    return nx.DiGraph([(a, b, {"weight": value}) for a, b, value in judgements])


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (
            [("A", "B", 3), ("B", "C", 2), ("A", "C", 2)],
            "A is 3× B and B is 2× C, yet A is only 2× C.",
        ),
        (
            [("A", "B", 2), ("B", "C", 2), ("A", "C", 9)],
            "A is 2× B and B is 2× C, yet A is 9× C.",
        ),
        ([("A", "B", 3), ("B", "C", 4), ("C", "A", 2)], "A is 3× B and B is 4× C, yet C is 2× A."),
        ([("A", "B", 3), ("B", "A", 2)], "A is 3× B, yet B is 2× A."),
    ],
)
def test_the_contradiction_in_words(given, words):
    assert f"Least consistent: {words}" in rank(named(*given)).remarks()


def test_what_people_type():
    whole = rank([[1, 3, 7], ["1/3", 1, 2], ["1/7", "1/2", 1]])
    upper, lower = [[1, 3, 7], [0, 1, 2], [0, 0, 1]], [[0, 0, 0], ["1/3", 0, 0], ["1/7", 0.5, 0]]
    rounded = [[1, 3, 7], [0.33, 1, 2], [0.14, 0.5, 1]]
    for matrix, note in (
        (upper, "3 empty cells"),
        (lower, "3 empty"),
        (rounded, "1 and 2; 1 and 3."),
    ):
        assert rank(matrix).scores == whole.scores and note in rank(matrix).notes[0]
    assert {likely_question(Document(as_graph(each))).name for each in (upper, rounded)} == {
        "ranking"
    }
    assert whole.notes == () and rank([[1, 3], [0.5, 1]]).notes == (
        "Not reciprocal, and kept as typed: 1 and 2.",
    )


def test_equal_scores_share_a_place():
    ranking = rank(named(("A", "B", 1), ("C", "B", 2)))
    assert ranking.headline() == "C > A = B" and ranking.places == {"A": 2, "B": 2, "C": 1}


def test_it_says_when_the_perron_order_differs():
    chance, found = np.random.default_rng(0), 0
    for _ in range(20):
        matrix = np.triu(chance.choice([1 / 4, 1 / 2, 2, 3, 9], (4, 4)), 1)
        ranking = rank(matrix)
        for a, b in ranking.perron_reversals:
            assert ranking.scores[a] > ranking.scores[b] and ranking.perron[a] < ranking.perron[b]
            assert f"{b} above {a}" in ranking.text()
            found += 1
    assert found


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ([[1]], "at least two items"),
        ([[1, -2], [0.5, 1]], "Row 1, column 2 is negative"),
        (named(("A", "B", 2), ("B", "C", 2), ("X", "Y", 3)), "connects X and Y with A, B and C"),
        (np.ones((300, 300)), "limited to"),
    ],
)
def test_bad_input(source, cause):
    with pytest.raises(InputError, match=cause):
        rank(source)


def test_a_ranking_travels_and_shows_names_as_text():
    ranking = rank(named(("<b>", "B", 1e200), ("B", "C", 1e200), ("<b>", "C", 2)))
    assert json.dumps(pickle.loads(pickle.dumps(ranking)).as_dict(), allow_nan=False)
    assert "<td>&lt;b&gt;</td>" in ranking._repr_html_()


@settings(derandomize=True, deadline=None, max_examples=120)
@given(st.lists(st.sampled_from([*SCALE, None]), min_size=12, max_size=12))
def test_what_is_said_is_true_of_judgements_that_are_not_reciprocal(cells):
    typed = dict(zip(permutations(range(4), 2), cells, strict=True))
    typed = {cell: value for cell, value in typed.items() if value} | {(0, k): 2 for k in (1, 2, 3)}
    ranking = rank([[typed.get((i, j)) for j in range(4)] for i in range(4)])
    x = [math.log(ranking.scores[str(k + 1)]) for k in range(4)]
    missed = max(abs(math.log(value) + x[j] - x[i]) for (i, j), value in typed.items())
    rows = [
        ([sign * ((k == j) - (k == i)) for k in range(4)] + [-1], -sign * math.log(value))
        for (i, j), value in typed.items()
        for sign in (1, -1)
    ]
    least = linprog([0, 0, 0, 0, 1], *zip(*rows, strict=True), bounds=(None, None)).fun
    assert math.log(ranking.inconsistency.value) == pytest.approx(missed) == pytest.approx(least)
    assert ("are consistent" in ranking.text()) == (least < 1e-9)
    assert ranking.consistency_ratio is None or ranking.consistency_ratio >= 0
    for each in ranking.worst_judgements:
        i, j = each.cell
        assert each.value.fraction == (typed.get((i, j)) or 1 / Fraction(typed[j, i]))


def test_two_items_that_are_each_a_third_of_the_other():
    ranking = rank([[1, "1/3", 2], ["1/3", 1, 2], ["1/2", "1/2", 1]])
    assert (ranking.inconsistency, ranking.consistency_ratio) == (3, None)
    assert "1 is 1/3× 2, yet 2 is only 1/3× 1" in ranking.text()


def test_rounded_mirrors_are_not_called_consistent_as_they_stand():
    assert rank([[1, 3], ["0.33", 1]]).remarks()[0].startswith("With nearly reciprocal pairs made")


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.sampled_from([*SCALE[2:6], 2 + Fraction(1, 10**12)]), min_size=15, max_size=15))
def test_undecided_pairs_are_exact_even_where_floats_tie(values):
    upper = dict(zip(combinations(range(6), 2), values, strict=True))
    ranking = rank([[upper.get((i, j)) for j in range(6)] for i in range(6)])
    star = kleene_star(ranking.solution.graph)
    expected = [(i, j) for i, j in upper if star[i][j] < 1 and star[j][i] < 1]
    assert ranking.undecided == [(str(i + 1), str(j + 1)) for i, j in expected]

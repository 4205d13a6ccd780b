import json
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from sunflower_core import InputError, VerificationError, solve
from sunflower_core.model.coerce import as_graph
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.choices import Choices
from sunflower_core.solver.solve import solve_graph
from sunflower_core.solver.verification import Verifier
from sunflower_core.work import Cancelled, supervised

THREE = [[1, 2, 1], [2, 2, 1], [1, 1, 2]]


def ring(weights):
    size = len(weights)
    return sparse.coo_array((weights, (range(size), np.roll(range(size), -1))))


def test_the_documented_json():
    common = {"method": "circuits", "repaired_rows": []}
    assert solve(THREE).as_dict() == {
        "algebra": "max-times",
        "arithmetic": "exact",
        "nodes": ["1", "2", "3"],
        "arcs": 9,
        "doubts": [],
        "irreducible": True,
        "eigenvalue": {"exact": "2", "value": 2.0},
        "basis": [
            {
                "component": ["1", "2"],
                "circuit": ["1", "2"],
                "total": {"exact": "4", "value": 4.0},
                "tokens": 2,
                "sunflower": ["2", "1", "1"],
            }
            | {"vector": [1.0, 1.0, 0.5], "vector_exact": ["1", "1", "1/2"], **common},
            {
                "component": ["3"],
                "circuit": ["3"],
                "total": {"exact": "2", "value": 2.0},
                "tokens": 1,
                "sunflower": ["2", "3", "3"],
            }
            | {"vector": [0.5, 0.5, 1.0], "vector_exact": ["1/2", "1/2", "1"], **common},
        ],
        "verified": True,
        "notes": [],
    }


@pytest.mark.parametrize(
    "matrix",
    [
        [[None, "1/10"], [Fraction(10), 0]],
        np.array([[0, 0.1], [10, 0]]),
        np.array([[0, 0.1], [10, 0]], np.float32),
        sparse.csr_array([[0, 0.1], [10, 0]]),
        sparse.csc_matrix([[0, 0.1], [10, 0]]),
        nx.DiGraph([(1, 2, {"weight": 0.1}), (2, 1, {"weight": 10})]),
    ],
)
def test_every_kind_of_input_is_read_exactly(matrix):
    solution = solve(matrix)
    assert solution.eigenvalue == 1
    assert solution.basis[0].vector == [Fraction(1, 10), 1]


def test_a_stored_zero_is_an_arc_in_max_plus():
    assert solve(sparse.csr_array(([0.0], ([0], [0]))), "max-plus").eigenvalue == 0


@pytest.mark.parametrize(
    ("matrix", "options", "words"),
    [
        ([], {}, "empty"),
        ([[1, 2]], {}, "square"),
        ([1, 2], {}, "row 1 must be a list"),
        ([[1, -2], [1, 1]], {}, "row 1, column 2.*negative"),
        ([[float("nan")]], {}, "NaN"),
        (np.array([[1j]]), {}, "complex"),
        ([[10**400]], {}, "too large"),
        ([["x"]], {}, "not a number"),
        ("a.csv", {}, "load"),
        (THREE, {"algebra": "max"}, "max-times, max-plus, min-plus"),
        (THREE, {"circuit": "1,3"}, "not critical: its mean is 1, and μ is 2"),
        (THREE, {"circuit": "1,9"}, "no node “9”"),
        (THREE, {"circuit": "1,2,2"}, "twice"),
        ([[1, 1], [0, 1]], {"circuit": "1,2"}, "no arc 2→1"),
    ],
)
def test_bad_input_is_refused_with_its_cause(matrix, options, words):
    with pytest.raises(InputError, match=words):
        solve(matrix, **options)


def test_no_circuit_leaves_the_algebras_zero():
    assert solve([[0]]).as_dict()["eigenvalue"] == {"exact": "0", "value": 0.0}
    result = solve([[None, 1], [None, None]], "min-plus").as_dict()
    assert result["eigenvalue"] == {"exact": None, "value": None}
    assert [item["vector"] for item in result["basis"]] == [[0.0, None]]


def test_all_equal_weights_need_no_search():
    (item,) = solve(np.full((40, 40), 3)).basis
    assert item.method == "circuits"
    assert item.vector == [1] * 40


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_products_beyond_a_floats_range(arithmetic):
    solution = solve(ring([1e300] * 3 + [1e-300] * 3), arithmetic=arithmetic)
    result = json.loads(json.dumps(solution.as_dict(), allow_nan=False))
    assert result["eigenvalue"]["value"] == pytest.approx(1)
    assert result["basis"][0]["vector_log10"] == pytest.approx([0, -300, -600, -900, -600, -300])
    assert solution.basis[0].vector[3].decimal() in ("1e−900",)


def test_sums_beyond_a_floats_range():
    solution = solve(ring([1.5e308] * 2 + [-1.5e308] * 2), "max-plus")
    assert solution.eigenvalue == 0
    assert solution.basis[0].vector[2] == -3 * 10**308


def test_a_rounded_third_is_not_a_tie_and_gets_a_note():
    assert len(solve([[1, 0, 0], [0, 0, 3], [0, "1/3", 0]]).basis) == 2
    for link in (0, 0.5):
        solution = solve([[1, link, 0], [link, 0, 3], [0, 0.3333333333333333, 0]])
        assert len(solution.basis) == 1
        assert "2→3→2 misses" in solution.notes[0]


def test_irrational_means_that_floats_cannot_part():
    below, above = "1.41421356237309504880168872420969", "1.41421356237309504880168872420970"
    assert solve([[0, 2, 1], [1, 0, 0], [1, 0, below]]).basis[0].component == ["1", "2"]
    assert solve([[0, 2, 1], [1, 0, 0], [1, 0, above]]).basis[0].component == ["3"]


def test_a_critical_circuit_of_2000_arcs():
    weights = np.random.default_rng(1).uniform(1, 2, 2000)
    result = solve(ring(weights)).as_dict()
    assert result["arithmetic"] == "exact"
    assert result["eigenvalue"]["value"] == pytest.approx(np.exp(np.log(weights).mean()))
    assert "thousands of digits" in result["notes"][0]


def test_auto_says_when_it_gives_up_on_circuits():
    chance = random.Random(1)
    result = solve([[chance.randint(1, 1000) for _ in range(110)] for _ in range(110)]).as_dict()
    assert result["basis"][0]["method"] == "paths"
    assert "“paths” was used" in result["notes"][0]


def test_a_large_basis_is_cut_short_with_a_note():
    solution = solve(sparse.eye_array(1500), arithmetic="float", method="paths")
    result = solution.as_dict()
    assert len(result["basis"]) < len(solution.basis) == 1500
    assert "vectors=" in result["notes"][-1]
    assert solution.as_dict(range(1499, 1500))["basis"][0]["component"] == ["1500"]


def test_the_four_first_sunflowers_of_the_3x3_matrix_can_all_be_chosen():
    graph, found = as_graph(THREE), set()
    for critical in [(0, 1), (1,)]:
        space = solve_graph(graph, Choices(critical=(critical,))).principal
        for tie in [space.basis[0].construction.fills[0].circuit, *space.tied_circuits(0, 0)]:
            item = solve_graph(graph, Choices(critical=(critical,), preferred=(tie,))).basis[0]
            assert item.vector == [1, 1, Fraction(1, 2)]
            found.add("".join(item.sunflower))
    assert found == {"211", "212", "221", "222"}


def test_an_incomplete_list_of_circuits_is_repaired():
    matrix = [[1, 3, 4, 1], [1, 2, 0, 1], [4, 1, 1, 3], [5, 2, 1, 2]]
    item = solve(matrix, known_circuits=["1,2"]).basis[0]
    assert [fill.circuit for fill in item.construction.fills] == [(0, 1)]
    assert item.repaired_rows == ["4", "2"]
    assert item.vector == solve(matrix).basis[0].vector


def test_solving_can_be_cancelled():
    with supervised(lambda: True), pytest.raises(Cancelled):
        solve(THREE)


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@pytest.mark.parametrize("algebra", ["max-times", "max-plus", "min-plus"])
def test_the_verifier_catches_a_spoilt_entry(algebra, arithmetic):
    space = solve(
        [[None, 2, 1], [3, None, 1], [1, 5, None]], algebra, arithmetic=arithmetic
    ).principal
    nudge = Fraction(1, 10**30 if space.scalars.exact else 10**6) + (algebra == "max-times")
    good = [space.basis[0].vector.scalar(node) for node in range(3)]
    for spoilt in (good[0] * space.scalars.of(nudge), good[0] / space.scalars.of(nudge), None):
        with pytest.raises(VerificationError, match="withheld"):
            Verifier(space.graph).require(
                space.value, Vector.of(space.scalars, [spoilt, *good[1:]])
            )


@pytest.mark.parametrize("huge", [1e9, 1e18, 1e300])
@pytest.mark.parametrize("method", ["circuits", "paths"])
def test_huge_stand_ins_for_missing_arcs_hide_no_circuit_from_floats(huge, method):
    chance = np.random.default_rng(1)
    for size in [*range(3, 13)] * 4:
        matrix = np.where(
            chance.random((size, size)) < 0.8, huge, chance.integers(1, 99, (size, size))
        )
        matrix[0, 0] = 50
        exact = solve(matrix / 10, "min-plus", "paths")
        rounded = solve(
            matrix / 10, "min-plus", method if size < 7 else "paths", arithmetic="float"
        )
        assert rounded.eigenvalue.value == pytest.approx(exact.eigenvalue.value, rel=1e-12)
        for ours, theirs in zip(rounded.basis, exact.basis, strict=True):
            assert ours.component == theirs.component
            np.testing.assert_allclose(ours.vector, theirs.vector, 1e-12, 1e-6)


def test_long_exact_products_that_floats_cannot_part():
    # Two ways of 100 arcs into a loop, whose products differ in the 40th digit or not at all.
    weights = [Fraction(10**17 + step, 10**17 + 7) for step in range(100)]
    for nudge, successor in [(Fraction(1, 10**40), "102"), (-Fraction(1, 10**40), "2"), (0, "2")]:
        graph = nx.DiGraph()
        graph.add_nodes_from(range(1, 203))
        graph.add_weighted_edges_from([(202, 202, 2), (1, 2, 1), (1, 102, 1 + nudge)])
        for first, ordered in ((2, weights), (102, weights[::-1])):
            nodes = [*range(first, first + 100), 202]
            graph.add_weighted_edges_from(zip(nodes, nodes[1:], ordered, strict=False))
        assert solve(graph, method="paths").basis[0].sunflower[0] == successor


def test_a_gain_runs_down_a_long_chain_in_a_few_policies():
    # The first policy goes forwards all round, but a third of the nodes do better backwards.
    size, checkpoints = 900, []
    matrix = (
        ring([2.0] * size)
        + ring([1.0] * size).T
        + sparse.coo_array(([3.0], ([0], [0])), (size, size))
    )
    with supervised(lambda: bool(checkpoints.append(1))):
        (item,) = solve(matrix, "max-plus", "paths").basis
    assert item.vector == [-min(2 * node, size - node) for node in range(size)]
    assert len(checkpoints) < 30


def test_terms_of_either_sign_and_any_size_in_floats():
    chance = np.random.default_rng(1)
    for _ in range(100):
        matrix = chance.choice([-1, 1], (8, 8)) * 10 ** chance.uniform(-300, 300, (8, 8))
        matrix[chance.random((8, 8)) < 0.75] = -np.inf
        exact, rounded = (
            solve(matrix, "max-plus", "paths", arithmetic=a) for a in ("exact", "float")
        )
        assert rounded.eigenvalue.value == pytest.approx(exact.eigenvalue.value, rel=1e-12, abs=0)
        assert any(set(exact.basis[0].nodes) <= set(item.nodes) for item in rounded.basis)


def test_arrows_name_a_circuit_whose_names_hold_commas():
    graph = nx.DiGraph([("a, b", "c"), ("c", "a, b")])
    assert solve(graph, circuit="c -> a, b").basis[0].circuit == ["c", "a, b"]

"""Every method against brute force, and so against each other."""

import json
import random
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracle import ALGEBRAS, Oracle, problems
from sunflower_core import InputError, compare, solve
from sunflower_core.analysis.limits import TooLarge
from sunflower_core.methods.catalogue import RUNS, run_method
from sunflower_core.model.coerce import as_graph
from sunflower_core.work import Cancelled, supervised


def ring(size):
    return as_graph(np.roll(np.eye(size), 1, axis=1))


@settings(max_examples=150)
@given(problems(), st.sampled_from(["exact", "float"]))
def test_eigenvalues_circuits_and_bases_match_brute_force(problem, arithmetic):
    oracle, graph = Oracle(*problem), as_graph(*problem)
    mean, basis = oracle.spectrum()[0]
    runs = {name: run_method(name, graph, arithmetic) for name in ("karp", "kleene", "howard")}

    def matches(number, expected):
        if arithmetic == "exact":
            return oracle.same(oracle.read(number.exact), expected)
        if expected is None:
            return number.is_zero
        return number.value == pytest.approx(oracle.as_float(expected), abs=1e-9)

    assert all(matches(run.eigenvalue, mean) for run in runs.values())
    for vector, (_, expected) in zip(runs["kleene"].vectors, basis, strict=True):
        assert all(map(matches, vector, expected))
    if mean is not None:
        assert runs["kleene"].components == [component for component, _ in basis]
        circuit = runs["karp"].circuit
        assert circuit in oracle.circuits
        assert oracle.same(oracle.mean(circuit), mean)
        assert all(map(matches, runs["karp"].vectors[0], oracle.vector(circuit[0], mean)))


@settings(max_examples=80)
@given(problems(4), st.data())
def test_the_power_method_finds_the_best_mean_that_leads_to_its_start(problem, data):
    oracle, graph = Oracle(*problem), as_graph(*problem)
    entries = st.lists(st.sampled_from([None, 1, 2]), min_size=oracle.size, max_size=oracle.size)
    start = data.draw(entries.filter(any))
    seen = [c for c in oracle.circuits if any(start[j] for i, j in oracle.reaches if i == c[0])]
    run = run_method("power", graph, start=start)
    if run.eigenvalue is None:
        # Only nodes that grow at different rates can keep so small an orbit from repeating.
        assert not solve(graph).irreducible
        assert run.iterations == 500
    else:
        assert oracle.same(oracle.read(run.eigenvalue.exact), oracle.best_mean(seen))


@pytest.mark.parametrize("algebra", ALGEBRAS)
@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_all_methods_agree_beyond_the_reach_of_brute_force(algebra, arithmetic):
    for seed in range(3):
        rng = random.Random(seed)
        cells = [*range(1, 10), *[None] * 20]
        matrix = [[rng.choice(cells) for _ in range(12)] for _ in range(12)]
        comparison = compare(matrix, algebra, arithmetic=arithmetic)
        assert comparison.agree
        assert sum(each.status == "answered" for each in comparison.outcomes) >= 5
        expected = solve(matrix, algebra).eigenvalue.value
        assert comparison.outcomes[0].eigenvalue.value == pytest.approx(expected)


def test_the_papers_kleene_stars_and_iterates(shared):
    cases = json.loads((shared / "cases" / "paper.json").read_text())
    for case in cases:
        run = run_method("kleene", as_graph(case["matrix"]))
        star = [[run.scalars.number(entry).exact for entry in row] for row in run.star]
        assert star == case["kleene_star"]
    railway, first = as_graph(cases[2]["matrix"]), [1, *[0] * 8]
    karp, power = (run_method(name, railway, start=first) for name in ("karp", "power"))
    for run, count in (karp, 10), (power, 6):
        iterates = [list(map(run.scalars.number, iterate)) for iterate in run.iterates]
        assert iterates == cases[2]["iterates_from_e1"][:count]
        assert run.eigenvalue == 4
        assert [entry.exact for entry in run.vectors[0]] == cases[2]["basis"][0]["vector"]
    assert power.repetition[:2] == (5, 4)


@pytest.mark.parametrize("name", RUNS)
def test_an_irrational_eigenvalue_is_exact(name):
    run = run_method(name, as_graph([[0, 2], [3, 0]]))
    assert run.eigenvalue.exact == "6^(1/2)"
    assert run.vectors[0].text() == "(√(2/3), 1)"


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_products_beyond_the_range_of_a_float(arithmetic):
    matrix = [[0, 1e300, 0], [1e-300, 0, 1e300], [1e300, 0, 1e-300]]
    outcomes = compare(matrix, arithmetic=arithmetic).outcomes
    assert [each.eigenvalue.value for each in outcomes] == pytest.approx([1e300] * 6)


def test_the_power_method_is_not_fooled_by_a_drift_too_small_for_floats():
    graph = as_graph([[1, 0], [0, 1 + Fraction(1, 10**30)]])
    assert run_method("power", graph).eigenvalue is None


def test_karp_refuses_a_start_that_hides_a_circuit():
    with pytest.raises(InputError, match="miss the circuits through 2"):
        run_method("karp", as_graph([[1, 1], [0, 2]]), start="1 0")


@pytest.mark.parametrize(
    ("name", "start", "message"),
    [("power", "0 0", "other than"), ("power", "1", "Give 2"), ("newton", None, "choose karp")],
)
def test_bad_requests_are_explained(name, start, message):
    with pytest.raises(InputError, match=message):
        run_method(name, ring(2), start=start)


@pytest.mark.parametrize(("name", "limit"), [("karp", 150), ("kleene", 100)])
def test_dense_methods_state_their_limit(name, limit):
    assert run_method(name, ring(limit)).eigenvalue == 1
    with pytest.raises(TooLarge, match=f"limited to {limit} nodes; this matrix has {limit + 1}"):
        run_method(name, ring(limit + 1))


@pytest.mark.parametrize("name", RUNS)
def test_every_method_can_be_cancelled(name):
    with supervised(lambda: True), pytest.raises(Cancelled):
        run_method(name, ring(3))


def test_long_exact_numbers_lower_the_power_methods_limit():
    graph = as_graph(np.diag([1e300, 1 / 3, 1e-300, 1 / 7]))
    exact, floats = (run_method("power", graph, arithmetic) for arithmetic in ("exact", "float"))
    assert (exact.eigenvalue, floats.eigenvalue) == (None, None)
    assert exact.iterations < floats.iterations == 500

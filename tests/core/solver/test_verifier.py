"""Planted errors: no row may borrow tolerance from a huge number in another."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from oracle import ALGEBRAS, problems
from sunflower_core import Vector, solve
from sunflower_core.solver.verification import Verifier


def failing(space, node, change):
    logs = space.basis[0].vector.logs.copy()
    logs[node] += change
    return Verifier(space.graph).failing_rows(space.value, Vector(space.scalars, logs))


@pytest.mark.parametrize("algebra", ALGEBRAS)
@pytest.mark.parametrize("size", [3, 40, 5000], ids=["one", "most", "compiled"])
@pytest.mark.parametrize("change", [1000, -1000, 0.05, -0.05])
def test_huge_rows_hide_no_error_in_an_ordinary_one(algebra, size, change):
    loop, huge = {"max-times": (1, 1e-300), "max-plus": (0, -1e18), "min-plus": (0, 1e18)}[algebra]
    weights = np.r_[loop, 5, np.full(size - 2, huge)]
    matrix = sparse.coo_array((weights, (range(size), [0] * size)), shape=(size, size))
    space = solve(matrix, algebra, arithmetic="float").principal
    assert failing(space, 1, 0) == []
    assert failing(space, 1, change) == [1]
    assert failing(space, 2, space.basis[0].vector.logs[2] * 1e-5) == [2]


@settings(max_examples=200)
@given(problems(), st.integers(0, 5), st.sampled_from([1e-6, -1e-6, np.inf, -np.inf, np.nan]))
def test_an_error_off_the_critical_graph_is_found_in_its_row(problem, node, change):
    space = solve(*problem, arithmetic="float").principal
    logs = space.basis[0].vector.logs
    node %= len(logs)
    if space.value and np.isfinite(logs[node]) and space.component_numbers[node] < 0:
        assert node in failing(space, node, change)


@pytest.mark.parametrize("size", [3, 5000])
def test_a_row_in_which_huge_numbers_cancel_is_not_refused(size):
    arcs = [1e18, -1e18, 5, *[-1] * (size - 3)], (range(size), [1, 2, 0, *[0] * (size - 3)])
    solution = solve(sparse.coo_array(arcs, shape=(size, size)), "max-plus", arithmetic="float")
    assert np.asarray(solution.basis[0].vector)[:3] == pytest.approx([-10 / 3, -1e18, 0])


@pytest.mark.parametrize("weight", [0.5, 1e-129, 1e-131, 1e-300], ids=str)
def test_a_large_max_times_check_loses_no_term_however_small(weight):
    arcs = [1, weight, weight], ([0, 1, 2], [0, 0, 1])
    rest = sparse.eye_array(5000, k=-1) * np.r_[0, 0, 0, np.ones(4997)]  # their entries are zero
    matrix = sparse.coo_array(arcs, shape=rest.shape) + rest
    space = solve(matrix, arithmetic="float").principal
    assert space.basis[0].vector.logs[2] == pytest.approx(2 * np.log(weight))
    assert failing(space, 2, 0) == []
    assert [failing(space, 2, change) for change in (0.01, -0.01, -np.inf)] == [[2]] * 3

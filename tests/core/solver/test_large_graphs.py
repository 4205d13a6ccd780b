"""`solve` as a whole on graphs for which float arithmetic is the default."""

import gc
import weakref

import numpy as np
import pytest
from scipy import sparse

from sunflower_core import VerificationError, load, solve
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.verification import Verifier

SIZE = 5000


def random_matrix(arcs):
    chance = np.random.default_rng(1)
    ends = chance.integers(SIZE, size=(2, arcs))
    return sparse.csr_array((chance.integers(1, 100, arcs) * 1.0, ends), shape=(SIZE, SIZE))


def test_the_spectrum_agrees_with_exact_arithmetic():
    loops = sparse.diags_array(np.arange(SIZE) % 7 * 10.0 * (np.arange(SIZE) % 50 == 0)).tocsr()
    matrix = random_matrix(SIZE) + loops
    fast, exact = solve(matrix), solve(matrix, method="paths", arithmetic="exact")
    assert fast.arithmetic == "float"
    assert len(exact.spectrum) > 5
    for ours, theirs in zip(fast.spectrum, exact.spectrum, strict=True):
        assert ours.eigenvalue.value == pytest.approx(theirs.eigenvalue.value)
        assert ours.component_numbers.tolist() == theirs.component_numbers.tolist()
        np.testing.assert_allclose(
            ours.basis[-1].vector.logs, theirs.basis[-1].vector.logs, 0, 1e-9
        )


def test_a_hundred_thousand_components_are_solved_on_demand():
    solution = solve(sparse.eye_array(100_000, format="csr"))
    assert len(solution.basis) == 100_000
    assert solution.basis[-1].component == ["100000"]
    assert solution.principal.component_numbers.tolist() == list(range(100_000))
    assert solution.principal.is_critical((7,))
    assert not solution.principal.is_critical((7, 8))
    result = solution.as_dict()
    assert len(result["basis"]) == 2
    assert "vectors=" in result["notes"][-1]


def test_thousands_of_eigenvalues_are_not_all_held():
    spectrum = solve(sparse.diags_array(np.arange(1.0, SIZE + 1))).spectrum
    spaces = [weakref.ref(space) for space in spectrum]
    assert len(spaces) == SIZE
    assert sum(space() is not None for space in spaces) < SIZE // 10
    assert spectrum[-2].eigenvalue.value == pytest.approx(2)
    assert spectrum[-2].basis[0].component == ["2"]


def test_a_solution_is_freed_without_the_cycle_collector():
    gc.disable()
    try:
        graph = weakref.ref(solve(random_matrix(3 * SIZE)).graph)
        assert graph() is None
    finally:
        gc.enable()


def test_a_graph_with_no_circuit_has_unit_vectors():
    solution = solve(sparse.eye_array(SIZE, k=2, format="csr"), "min-plus")
    assert solution.eigenvalue.is_zero
    assert [np.flatnonzero(np.asarray(item.vector) == 0).tolist() for item in solution.basis] == [
        [0],
        [1],
    ]
    assert np.isposinf(solution.cycle_times).all()


def test_the_method_circuits_can_still_be_named():
    matrix = sparse.block_diag([[[1, 4, 1], [4, 0, 2], [1, 1, 0]], sparse.eye_array(SIZE)])
    (item,) = solve(matrix, method="circuits", circuit="2,1").basis
    assert (item.method, item.circuit) == ("circuits", ["2", "1"])
    assert np.asarray(item.vector)[:4] == pytest.approx([1, 1, 0.25, 0])


@pytest.mark.parametrize("algebra", ["max-times", "max-plus", "min-plus"])
@pytest.mark.parametrize("change", [1e-3, -1e-3, -np.inf, np.nan])
def test_the_verifier_catches_a_spoilt_entry(algebra, change):
    space = solve(random_matrix(3 * SIZE), algebra).principal
    logs = space.basis[0].vector.logs.copy()
    logs[np.flatnonzero(np.isfinite(logs))[-1]] += change
    with pytest.raises(VerificationError, match="withheld"):
        Verifier(space.graph).require(space.value, Vector(space.scalars, logs))


def test_a_real_circuit(shared):
    solution = solve(load(shared / "samples" / "s38417.d", algebra="max-plus"))
    assert solution.eigenvalue.value == pytest.approx(20840 / 9, rel=1e-14)

import numpy as np
import pytest

from sunflower_core import solve
from sunflower_core.analysis.distances import CRITICAL, Distances


@pytest.mark.parametrize("algebra", ["max-times", "max-plus", "min-plus"])
def test_the_bounds_never_exceed_the_distances_and_agree_on_what_is_critical(algebra):
    random, informative = np.random.default_rng(1), 0
    for _ in range(60):
        weights, present = random.integers(1, 9, (6, 6)), random.random((6, 6)) < 0.35
        solution = solve(np.where(present, weights, None).tolist(), algebra, "paths")
        for space in solution.spectrum:
            exact = Distances.exact(space).sizes
            bounds = Distances.bounded(space, solution.class_labels).sizes
            assert (bounds <= exact + 1e-9).all()
            assert ((bounds == CRITICAL) == (exact == CRITICAL)).all()
            if space.principal:
                assert (np.isinf(bounds) == np.isinf(exact)).all()
            informative += int(((bounds > 0) & np.isfinite(exact)).sum())
    assert informative > 50


def test_a_distance_is_what_the_best_circuit_through_the_arc_lacks():
    distances = Distances.exact(solve([[5, 1, 9], [2, 0, None], [None] * 3], "max-plus").principal)
    assert [distances.margin(arc) for arc in range(5)] == [0, 7, None, 7, 5]

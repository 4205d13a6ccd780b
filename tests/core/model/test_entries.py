from fractions import Fraction

import numpy as np
import pytest

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.entries import Entries, build_graph
from sunflower_core.model.weights import split_weights


def parallel(*weights):
    ends = np.zeros(len(weights), np.int32), np.ones(len(weights), np.int32)
    return Entries(("a", "b"), *ends, *split_weights(weights))


@pytest.mark.parametrize(("algebra", "best"), [(Algebra.MAX_PLUS, 2), (Algebra.MIN_PLUS, 0)])
def test_parallel_arcs_are_compared_exactly(algebra, best):
    weights = [Fraction(1, 3) + Fraction(step, 10**30) for step in range(3)]
    graph = build_graph(parallel(weights[1], weights[0], weights[2]), algebra)
    assert graph.weights() == {(0, 1): weights[best]}
    assert "2 dropped" in graph.notes[0]


def test_zero_is_an_arc_only_in_the_additive_algebras():
    counts = [build_graph(parallel(Fraction(0)), algebra).arc_count for algebra in Algebra]
    assert counts == [0, 1, 1]


def test_a_negative_weight_is_refused_with_its_place_unless_sizes_are_taken():
    entries = parallel(Fraction(-1, 3))
    with pytest.raises(InputError, match=r"row a, column b: .*absolute=True.*max-plus"):
        build_graph(entries, Algebra.MAX_TIMES)
    assert build_graph(entries, Algebra.MAX_TIMES, absolute=True).weight(0) == Fraction(1, 3)


def test_the_wrong_infinity_points_to_the_other_algebra():
    with pytest.raises(InputError, match=r"no arc with .*min-plus"):
        build_graph(parallel(np.inf), Algebra.MAX_PLUS)

"""The analyses that feed the window's tabs."""

import random
from itertools import pairwise

import pytest

from sunflower_core import solve
from sunflower_core.analysis.coefficients import coefficient_ladder
from sunflower_core.analysis.margins import Margins
from sunflower_core.analysis.star import KleeneStar
from sunflower_core.analysis.thresholds import WhatIf
from sunflower_core.methods.catalogue import method_trace

ALGEBRAS = "max-times", "max-plus", "min-plus"


def random_space(seed, algebra):
    chance = random.Random(seed)
    matrix = [[chance.choice([None, chance.randint(1, 9)]) for _ in range(7)] for _ in range(7)]
    return solve(matrix, algebra, "paths").principal


@pytest.mark.parametrize("algebra", ALGEBRAS)
@pytest.mark.parametrize("weight", ["2", "1.99", "1.2", "1", "1/5", "1e-4", "1e-200"])
def test_the_ladder_rises_to_one_from_below_the_worst_entry(algebra, weight):
    loop = weight if algebra == "min-plus" else 2
    space = solve([[loop, None], [2 if algebra == "min-plus" else weight, None]], algebra).principal
    vector = space.basis[0].vector
    zero, *rungs = coefficient_ladder(space.scalars, [vector])
    assert zero is None
    assert rungs[0] < min(vector.scalar(0), vector.scalar(1))
    assert rungs[-1] == space.scalars.one
    assert all(low < high for low, high in pairwise(rungs))
    assert 8 < len(rungs) <= 50


@pytest.mark.parametrize("algebra", ALGEBRAS)
def test_equal_margins_share_a_band_and_bands_follow_the_order(algebra):
    for seed in range(10):
        margins = Margins(random_space(seed, algebra))
        order, bands = [band.mark for band in margins.bands] + [None], {}
        places = [order.index(margins.marks.get(arc)) for arc in margins.arcs]
        assert places == sorted(places)
        for arc, place in zip(margins.arcs, places, strict=True):
            if threshold := margins.thresholds[arc]:
                assert bands.setdefault(threshold.margin.exact, place) == place


def test_thresholds_among_some_nodes_are_those_of_the_whole_graph():
    space = random_space(1, "max-times")
    what_if, among, ends = WhatIf(space), {0, 2, 3, 6}, space.graph.ends
    expected = {
        arc: found for arc, found in what_if.thresholds().items() if set(ends(arc)) <= among
    }
    assert what_if.thresholds(among) == expected != {}


def test_the_star_of_another_eigenvalue_has_no_entry_where_a_better_circuit_reaches():
    star = KleeneStar(solve([[1, 1], [None, 2]]).spectrum[1])
    assert star.rows() == [[1, 0], [0, 0]]
    assert "better circuit" in star.path_step(1, 1).caption


def test_each_stop_of_the_kleene_method_draws_the_path_that_it_improves():
    drawn = 0
    for seed in range(10):
        trace = method_trace("kleene", random_space(seed, "max-plus").graph, "exact", None)
        for step in trace.steps:
            if step.kind == "pivot" and step.traced:
                entry = step.table.rows[trace.graph.sources[step.traced[0]]][
                    trace.graph.targets[step.traced[-1]]
                ]
                assert sum(trace.weight(arc, True).fraction for arc in step.traced) == entry
                drawn += 1
    assert drawn > 20


def test_the_star_of_a_reducible_matrix_whose_weights_span_all_floats():
    matrix = [[1e308, 1e308, None], [None, -1e308, 1e308], [None, None, -1e308]]
    assert KleeneStar(solve(matrix, "max-plus").principal).column(2) == [0, 0, 0]

"""Nodes with no arc are set aside, and the answer is that of the others."""

from fractions import Fraction

import numpy as np
import pytest

from sunflower_core import solve
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.verification import Verifier

SIZE = 20_000


def graph_of(size, algebra, arcs):
    return Graph.from_arcs(NumberedNames(size), algebra, arcs)


@pytest.mark.parametrize("algebra", list(Algebra))
@pytest.mark.parametrize("seed", range(12))
def test_scattering_the_nodes_changes_nothing(algebra, seed):
    random = np.random.default_rng(seed)
    arcs = {(i, j): Fraction(w + 1) for i, j, w in random.integers(7, size=(seed + 3, 3)).tolist()}
    arcs[6, 6] = Fraction(3)
    places = np.sort(random.choice(SIZE, 7, replace=False)).tolist()
    small = solve(graph_of(7, algebra, arcs))
    large = solve(
        graph_of(SIZE, algebra, {(places[i], places[j]): w for (i, j), w in arcs.items()})
    )
    assert large.eigenvalue.value == pytest.approx(small.eigenvalue.value)
    assert not large.irreducible
    assert np.asarray(large.cycle_times)[places] == pytest.approx(np.asarray(small.cycle_times))
    for mine, known in zip(large.basis, small.basis, strict=True):
        assert list(mine.nodes) == [places[node] for node in known.nodes]
        assert np.asarray(mine.vector)[places] == pytest.approx(np.asarray(known.vector))
        reached = np.flatnonzero(mine.construction.successors >= 0).tolist()
        assert reached == np.flatnonzero(np.isfinite(mine.vector.logs)).tolist()
        assert all(large.graph.entry(i, mine.construction.successors[i]) for i in reached)


def test_with_no_arc_each_node_gives_a_vector():
    assert len(solve(graph_of(SIZE, Algebra.MAX_PLUS, {})).basis) == SIZE


@pytest.mark.parametrize("entry", [0.0, np.nan, np.inf])
def test_the_verifier_still_sees_an_isolated_row(entry):
    solution = solve(graph_of(SIZE, Algebra.MAX_PLUS, {(5, 5): Fraction(2)}))
    vector = solution.basis[0].vector
    logs = vector.logs.copy()
    logs[77] = entry
    wrong = Vector(vector.scalars, logs)
    assert Verifier(solution.graph).failing_rows(solution.principal.value, wrong) == [77]

import json
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracle import Oracle, problems
from sunflower_core import Graph, InputError, kleene_star, solve, what_if
from sunflower_core.analysis.star import KleeneStar
from sunflower_core.analysis.thresholds import WhatIf
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import circuit_arcs


@settings(max_examples=150)
@given(problems(), st.sampled_from(["exact", "float"]))
def test_every_entry_and_its_path_match_brute_force(problem, arithmetic):
    oracle = Oracle(*problem)
    mean = oracle.best_mean(oracle.circuits) or (Fraction(0 if oracle.additive else 1), 1)
    star = KleeneStar(solve(*problem, "paths", arithmetic=arithmetic).principal)
    rows = star.rows()
    for i, j in product(range(oracle.size), repeat=2):
        expected, path = oracle.heaviest(i, j, mean), star.path(i, j)
        if expected is None:
            assert rows[i][j].is_zero
            assert path is None
            continue
        assert rows[i][j].value == pytest.approx(oracle.as_float(expected), abs=1e-9)
        assert arithmetic == "float" or oracle.same(oracle.read(rows[i][j].exact), expected)
        assert (path[0], path[-1]) == (i, j)
        assert oracle.same(oracle.normalised(path, mean), expected)


def test_published_kleene_stars(shared):
    checked = 0
    for name in "paper.json", "published.json":
        for case in json.loads((shared / "cases" / name).read_text()):
            if star := case.get("kleene_star") or case.get("kleene_star_of_normalised"):
                expected = [list(map(Fraction, row)) for row in star]
                assert kleene_star(case["matrix"], case.get("algebra")) == expected
                checked += 1
    assert checked >= 8


def test_a_step_draws_the_path_behind_an_entry():
    star = KleeneStar(solve([[4, 1, 0], [4, 0, 4], [1, 2, 0]]).principal)
    step = star.path_step(2, 0)
    assert (step.title, step.traced) == ("Δ(3,1) = 1/2", (5, 2))
    assert "3→2→1, with product 1/2 · 1 = 1/2" in step.caption
    assert star.critical_columns == {0: 0}
    assert not star.path_step(1, 1).arcs
    assert "No path" in KleeneStar(solve([[1, 1], [0, 1]]).principal).path_step(1, 0).caption


@settings(max_examples=120)
@given(problems())
def test_thresholds_match_brute_force_for_every_eigenvalue(problem):
    oracle = Oracle(*problem)
    spaces = solve(*problem, "paths").spectrum
    for space, (mean, _) in zip(spaces, oracle.spectrum(), strict=True):
        better = [
            c for c in oracle.circuits if not mean or oracle.compare(oracle.mean(c), mean) > 0
        ]
        usable = [
            c for c in oracle.circuits if not any((b[0], c[0]) in oracle.reaches for b in better)
        ]
        analysis = WhatIf(space)
        thresholds = {space.graph.ends(a): found for a, found in analysis.thresholds().items()}
        assert thresholds.keys() == oracle.arcs.keys()
        for arc, threshold in thresholds.items():
            through = [(*c, c[0]) for c in usable if arc in circuit_arcs(c)]
            if not through:
                assert threshold is None
                continue
            best = max((oracle.normalised(path, mean) for path in through), key=oracle.key)
            weight = oracle.arcs[arc], 1
            needed, circuit = oracle.divide(weight, best), analysis.circuit(space.arc_between(*arc))
            assert oracle.same(oracle.read(threshold.weight.exact), needed)
            assert oracle.same(oracle.read(threshold.margin.exact), oracle.divide(needed, weight))
            assert threshold.critical == oracle.same(needed, weight) == (threshold.slack == 0)
            assert oracle.same(oracle.normalised((*circuit, circuit[0]), mean), best)


def test_at_its_threshold_an_arc_is_critical_and_mu_stays():
    matrix = [[1, 3, 4, 1], [1, 2, 0, 1], [4, 1, 1, 3], [5, 2, 1, 2]]
    for (source, target), threshold in what_if(matrix).items():
        i, j, changed = int(source) - 1, int(target) - 1, [list(row) for row in matrix]
        changed[i][j] = threshold.weight.fraction
        solution = solve(changed)
        assert solution.eigenvalue == 4
        assert solution.principal.critical_graph.find_arc(i, j) is not None


def test_tooltips_in_min_plus_speak_of_falling():
    matrix = [[1, 3, 0], [4, None, None], [None, None, None]]
    analysis = WhatIf(solve(matrix, "min-plus").principal)
    assert analysis.text(1).startswith("Its weight can fall by 5, to −2. There 1→2→1")
    assert analysis.text(0).startswith("Critical, on 1→1: any fall")
    assert analysis.text(2).startswith("On no circuit")


def test_one_arc_is_available_where_all_arcs_are_not():
    nodes = np.arange(2000)
    ends = np.append(nodes, 0), np.append(np.roll(nodes, -1), 0)
    graph = Graph.from_arrays(list(map(str, nodes)), Algebra.MAX_PLUS, *ends, [0] * 2000 + [1])
    analysis = WhatIf(solve(graph, method="paths").principal)
    assert analysis.threshold(graph.find_arc(5, 6)).weight == 2000
    with pytest.raises(InputError, match="all arcs at once is limited"):
        analysis.thresholds()

from hypothesis import given

from graphs import event_graph
from oracle import TokenOracle, event_graphs
from sunflower_core import check_vector, kleene_star, solve
from sunflower_core.analysis.margins import Margins
from sunflower_core.methods.catalogue import method_trace
from sunflower_core.trace.sunflowers import sunflower_trace


@given(event_graphs())
def test_the_star(problem):
    oracle = TokenOracle(*problem)
    mean = oracle.best_mean(oracle.circuits) or oracle.read("0" if oracle.additive else "1")
    for i, row in enumerate(kleene_star(event_graph(*problem))):
        for j, entry in enumerate(row):
            assert oracle.same(oracle.read(entry.exact), oracle.heaviest(i, j, mean))


@given(event_graphs())
def test_each_of_parallel_arcs_has_its_own_threshold(problem):
    oracle, graph = TokenOracle(*problem), event_graph(*problem)
    mean, margins = oracle.best_mean(oracle.circuits), Margins(solve(graph).principal)
    for arc, (i, j, weight, tokens) in enumerate(problem[1]):
        threshold = margins.thresholds[arc]
        assert (threshold is None) == ((j, i) not in oracle.reaches)
        if threshold:
            charge = oracle.raised(mean[0], tokens), mean[1]
            needed = oracle.divide(charge, oracle.heaviest(j, i, mean))
            assert oracle.same(oracle.read(threshold.weight.exact), needed)
            assert threshold.critical == (threshold.weight == weight)
            assert margins.arc_step(arc).traced[0] == arc


@given(event_graphs())
def test_a_typed_vector_is_checked_under_every_eigenvalue(problem):
    graph = event_graph(*problem)
    for space in solve(graph).spectrum:
        for item in space.basis:
            check = check_vector(graph, item.vector)
            assert check.eigenvalue == space.eigenvalue and check.combination.vector == item.vector


def test_a_vector_that_ignores_the_tokens_fails():
    graph = event_graph("ab", [(0, 1, 1, 0), (0, 1, 4, 1), (1, 0, 2, 2)])
    assert check_vector(graph, [0, -2]).eigenvalue == 2
    check = check_vector(graph, [0, -1])
    assert [(row.node, row.left, row.right) for row in check.failing_rows] == [
        ("a", 3, 2),
        ("b", 0, 1),
    ]
    assert list(check.step().arcs) == [1, 2]


@given(event_graphs())
def test_the_steps_mark_the_arcs_that_count(problem):
    graph = event_graph(*problem)
    space = solve(graph).principal
    if space.value is None:
        return
    trace = sunflower_trace(space)
    for step in trace.steps:
        if step.kind == "verify":
            for arc in step.arcs:
                (i, j), vector = graph.ends(arc), space.basis[step.component].vector
                assert trace.weight(arc, True) == space.scalars.number(
                    vector.scalar(i) / vector.scalar(j)
                )
    for method in ("howard", "kleene"):
        result = method_trace(method, graph).steps[-1]
        best = [
            arc for arc, mark in result.arcs.items() if mark.role == "critical" and not mark.group
        ]
        assert best and all(map(space.is_critical_arc, best))


def test_captions_count_the_tokens():
    graph = event_graph("ab", [(0, 1, 1, 0), (0, 1, 4, 1), (1, 0, 2, 2)])
    captions = " ".join(step.caption for step in sunflower_trace(solve(graph).principal).steps)
    assert "with 3 tokens, attains it: μ = (4 + 2)/3 = 2." in captions
    assert "Row a: max(1 + (−2), 4 − μ + (−2)) = 0 = x(a)." in captions

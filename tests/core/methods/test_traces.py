import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixtures import ends
from oracle import problems
from sunflower_core import solve
from sunflower_core.methods.catalogue import METHOD_TITLES, method_trace
from sunflower_core.model.coerce import as_graph
from sunflower_core.trace.steps import Role

DENSE = as_graph([[1, 3, 0, 1], [1, 2, 0, 1], [4, 1, 1, 3], [5, 0, 1, 2]])


def step_of(trace, kind):
    return trace.steps[trace.find(kind)]


@settings(max_examples=160)
@given(problems(), st.sampled_from(list(METHOD_TITLES)), st.sampled_from(["exact", "float"]))
def test_every_step_can_be_drawn(problem, name, arithmetic):
    graph = as_graph(*problem)
    trace = method_trace(name, graph, arithmetic)
    assert trace.title == METHOD_TITLES[name]
    assert (trace.steps[0].kind, trace.steps[-1].kind) == ("graph", "result")
    for step in trace.steps:
        assert len(step.title) <= 45
        assert 20 < len(step.caption) <= 290
        assert "None" not in step.caption
        assert all(0 <= arc < graph.arc_count for arc in step.arcs)
        assert set(step.traced) <= set(step.arcs)
        assert {*step.nodes, *step.values} <= set(range(graph.node_count))
        if table := step.table:
            assert len(table.rows) == len(table.row_names)
            assert {len(row) for row in table.rows} == {len(table.column_names)}
            assert all(table.rows[i][j] is not None for i, j in table.marked)


@pytest.mark.parametrize("name", METHOD_TITLES)
def test_a_larger_graph_stays_watchable(name):
    matrix = np.roll(np.diag(np.arange(1, 41)), 1, axis=1)
    trace = method_trace(name, as_graph(matrix))
    assert len(trace.steps) <= 25
    assert trace.scalars.number(trace.eigenvalue) == solve(matrix).eigenvalue


def test_karp_fills_its_table_row_by_row_and_works_the_min_max():
    trace = method_trace("karp", as_graph([[3, 7], [2, 4]], "max-plus"))
    assert [list(row) for row in step_of(trace, "iterate").table.rows] == [
        [0, 0],
        [7, 4],
        [None, None],
    ]
    assert "max(3 + 0, 7 + 0) = 7" in step_of(trace, "iterate").caption
    bounds = step_of(trace, "bounds")
    assert list(bounds.table.rows[-1]) == [4, 4.5]
    assert "(9 − 0)/2 = 4.5" in bounds.caption
    assert step_of(trace, "circuit").circuit == (0, 1)


def test_the_power_method_marks_the_two_iterates_that_match():
    step = step_of(method_trace("power", as_graph([[0, 2], [3, 0]]), start="(1 5)"), "eigenvalue")
    assert step.title == "x(2) = 6 · x(0)"
    assert {step.table.row_names[row] for row, _ in step.table.marked} == {"x(0)", "x(2)"}


@pytest.mark.parametrize(
    ("matrix", "start", "words"),
    [
        ([[1, 0], [0, 2]], None, "cycle times differ (1 and 2)"),
        ([[1, 0], [0, 2]], "1 0", "misses μ = 2"),
        ([[0, 1], [0, 2]], "1 0", "dies out"),
        ([[1, 1e-9], [1e-9, 0.999]], None, "has not repeated within the limit of 500"),
    ],
)
def test_the_power_method_says_why_it_did_not_find_mu(matrix, start, words):
    assert words in method_trace("power", as_graph(matrix), start=start).steps[-1].caption


@given(problems())
def test_the_kleene_trace_marks_the_critical_columns_and_arcs(problem):
    space, last = solve(*problem).principal, method_trace("kleene", as_graph(*problem)).steps[-1]
    assert set(ends(space.graph, last.arcs)) == set(space.critical_graph.weights())
    assert {column for _, column in last.table.marked} == {
        i for i, _ in ends(space.graph, last.arcs)
    }


def test_each_improvement_turns_one_policy_into_the_next():
    steps = method_trace("howard", DENSE).steps
    policies = [set(step.arcs) for step in steps if step.kind == "policy"]
    improvements = [step for step in steps if step.kind == "improve"]
    assert improvements
    assert all(sorted(DENSE.sources[list(policy)]) == [0, 1, 2, 3] for policy in policies)
    for before, step, after in zip(policies[:-1], improvements, policies[1:], strict=True):
        removed = {arc for arc, mark in step.arcs.items() if mark.role is Role.REMOVED}
        assert (removed, set(step.traced)) == (before - after, after - before)

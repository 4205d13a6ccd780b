import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from fixtures import ends
from oracle import problems
from sunflower_core import solve
from sunflower_core.trace.steps import Role
from sunflower_core.trace.sunflowers import sunflower_trace


def trace_of(matrix, **options):
    return sunflower_trace(solve(matrix, **options).principal)


def test_a_repair_shows_both_arcs_and_both_values():
    trace = trace_of([[4, 1, 0], [4, 0, 4], [1, 2, 0]])
    assert [step.kind for step in trace.steps] == [
        *["graph", "eigenvalue", "normalise", "critical", "circuit", "fill", "fill", "repair"],
        *["sunflower", "value", "value", "value", "verify", "result"],
    ]
    repair = trace.steps[trace.find("repair")]
    assert "3→1, worth 1/4 · 1 = 1/4" in repair.caption
    assert "3→2, worth 1/2 · 1 = 1/2" in repair.caption
    old, new = (repair.arcs[trace.graph.find_arc(2, head)] for head in (0, 1))
    assert (old.role, new.role) == (Role.REMOVED, Role.KEPT)


def test_captions_speak_the_algebra():
    steps = trace_of([[None, -1], [4, None]], algebra="min-plus").steps
    assert "smallest mean" in steps[1].caption
    assert "μ = (−1 + 4)/2 = 1.5" in steps[1].caption
    assert "Subtract" in steps[2].caption


def test_a_deep_sunflower_is_grouped_by_depth():
    matrix = np.eye(200, k=-1)
    matrix[0, 0] = 2
    trace = trace_of(matrix, method="paths")
    grown = [len(step.arcs) for step in trace.steps if step.kind == "grow"]
    assert len(trace.steps) < 60
    assert grown == sorted(set(grown))
    assert grown[-1] == 200


@settings(max_examples=150)
@given(problems(), st.sampled_from(["circuits", "paths"]))
def test_the_steps_end_in_the_solution(problem, method):
    solution = solve(*problem, method=method)
    for space in solution.spectrum:
        trace = sunflower_trace(space)
        for step in trace.steps:
            assert set(step.traced) <= set(step.arcs) <= set(range(solution.graph.arc_count))
        for index, item in enumerate(space.basis):
            arcs = {(i, j) for i, j in enumerate(item.construction.successors.tolist()) if j >= 0}
            check = trace.steps[trace.find("verify", index)]
            assert set(ends(trace.graph, check.arcs)) == arcs
            assert list(check.values.values()) == list(item.vector)
            if arcs:
                assert set(trace.steps[trace.find("sunflower", index)].arcs) == set(check.arcs)


def test_captions_claim_only_what_holds_for_listed_circuits_and_lesser_eigenvalues():
    matrix = [[1, "1/2", "1/4"], ["1/2", 0, "1/8"], ["1/4", "1/8", 0]]
    captions = " ".join(step.caption for step in trace_of(matrix, known_circuits=["1,2,3"]).steps)
    assert "heaviest listed circuit" in captions and "published" not in captions
    lesser = sunflower_trace(solve([[1, 1], [0, 5]]).spectrum[1])
    assert "no better circuit reaches" in lesser.steps[lesser.find("normalise")].caption

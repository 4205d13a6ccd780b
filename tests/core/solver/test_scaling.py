import math
from fractions import Fraction
from importlib.resources import files

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sunflower_core import InputError, load, solve
from sunflower_core.analysis.eigencone import combine
from sunflower_core.methods.catalogue import RUNS, method_trace
from sunflower_core.trace.steps import Kind
from sunflower_core.trace.sunflowers import sunflower_trace

PAPER = load(files("sunflower_resources") / "examples/paper-4x4.sunflower")
entries = st.sampled_from([None, None, 1, 2, 3, 6, Fraction(1, 2)])
matrices = st.integers(2, 4).flatmap(
    lambda n: st.lists(st.lists(entries, min_size=n, max_size=n), min_size=n, max_size=n)
)


def test_a_chosen_entry_gives_the_vector_of_the_paper():
    assert solve(PAPER, scale="1=4").basis[0].vector == [4, Fraction(5, 4), 4, 5]
    assert solve(PAPER, scale="whole").as_dict()["basis"][0]["vector"] == [16, 5, 16, 20]


@given(
    matrices,
    st.sampled_from(["max-times", "max-plus", "min-plus"]),
    st.sampled_from(["largest", "smallest", "whole", "2=7/2"]),
    st.sampled_from(["exact", "float"]),
)
@settings(max_examples=150, derandomize=True)
def test_each_scale_gives_a_multiple_with_its_property(matrix, algebra, scale, arithmetic):
    plain = solve(matrix, algebra, spectrum=True, arithmetic=arithmetic)
    scaled = solve(matrix, algebra, spectrum=True, arithmetic=arithmetic, scale=scale)
    one, kept = (1 if algebra == "max-times" else 0), 0
    for before, after in zip(plain.spectrum, scaled.spectrum, strict=True):
        for old, new in zip(before.basis, after.basis, strict=True):
            present = [not entry.is_zero for entry in old.vector]
            assert present == [not entry.is_zero for entry in new.vector]
            x, y = (np.asarray(each.vector)[present] for each in (old, new))
            change = y / x if one else y - x
            assert change == pytest.approx(change[0])
            if new.scaling != after.choices.scaling:
                kept += 1
                assert new.vector == old.vector and (scale == "whole" or not present[1])
            elif scale == "whole":
                assert not (y % 1).any() and (math.gcd(*map(int, y)) if one else y.min()) == one
            elif scale == "2=7/2":
                assert new.vector[1].value == pytest.approx(3.5)
            else:
                assert (y.max() if scale == "largest" else y.min()) == pytest.approx(one)
    assert bool(kept) == any("usual scale" in note for note in scaled.as_dict()["notes"])


@pytest.mark.parametrize(
    ("scale", "cause"),
    [
        ("biggest", "choose largest, smallest, whole or NODE=VALUE"),
        ("9=1", "there is no node “9”"),
        ("1=0", "the zero of max-times"),
        ("1=", "the zero of max-times"),
        ("1=-2", "Cannot scale to 1=-2"),
        ("1=four", "“four” is not a number"),
        (4, "Unknown scale"),
    ],
)
def test_a_scale_that_means_nothing_is_refused(scale, cause):
    with pytest.raises(InputError, match=cause):
        solve(PAPER, scale=scale)


def test_every_method_tells_the_scaled_vector():
    space = solve(PAPER, scale="1=4").principal
    traces = [method_trace(name, PAPER, scaling=space.choices.scaling) for name in RUNS]
    for trace in (sunflower_trace(space), *traces):
        last = next(step for step in reversed(trace.steps) if step.values)
        assert "(4, 5/4, 4, 5)" in last.caption and last.values[1] == Fraction(5, 4)
        assert "largest entry" not in "".join(step.caption for step in trace.steps)


def test_a_combination_is_of_the_vectors_as_they_are_shown():
    space = solve([[1, "1/3"], ["1/4", 1]], scale="whole").principal
    assert [list(item.vector) for item in space.basis] == [[4, 1], [1, 3]]
    step = combine(space, [space.scalars.one, space.scalars.of(Fraction(1, 2))]).step()
    assert step.caption.startswith("x = 1 · x₁ ⊕ 1/2 · x₂ = (4, 3/2).")


def test_a_critical_circuit_has_the_group_of_its_component_in_every_method():
    matrix = [[0, 1, 1, 0], [0, 0, 0, 4], [1, 0, 2, 0], [1, 1, 0, 0]]
    space = solve(matrix).principal
    for name in RUNS:
        for start in ("1, 1, 1, 1", "1, 1, 9, 1"):
            result = method_trace(name, space.graph, start=start).steps[-1]
            assert result.kind is Kind.RESULT
            assert all(space.component_numbers[n] == group for n, group in result.nodes.items())

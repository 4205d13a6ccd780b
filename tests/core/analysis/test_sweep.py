"""μ as a function of a weight, against brute force."""

import pickle
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphs import event_graph
from oracle import TokenOracle, event_graphs
from sunflower_core import Deadlock, InputError, sweep

NODE = st.integers(0, 4)


def oracle_at(problem, pairs, t):
    size, arcs, algebra = problem
    absent = [(*pair, t, 1) for pair in pairs - {arc[:2] for arc in arcs}]
    changed = [(i, j, t if (i, j) in pairs else w, tokens) for i, j, w, tokens in arcs]
    return TokenOracle(size, changed + absent, algebra)


@settings(max_examples=250)
@given(
    event_graphs(),
    st.sets(st.tuples(NODE, NODE), min_size=1, max_size=3),
    st.sampled_from([(None, None), (1, 4), (2, 2), (Fraction(1, 8), 40), (None, 3), (2, None)]),
    st.booleans(),
    st.sampled_from(["exact", "exact", "float"]),
)
def test_the_curve_agrees_with_brute_force(problem, pairs, bounds, plain, arithmetic):
    size, arcs, algebra = problem
    if plain:
        problem = size, [(*arc[:3], 1) for arc in arcs], algebra
    pairs = {(i % size, j % size) for i, j in pairs}
    named = [(i + 1, j + 1) for i, j in pairs]
    curve = sweep(event_graph(*problem), named, *bounds, arithmetic=arithmetic)
    pieces = curve.pieces
    for bound, end in zip(bounds, (pieces[0].start, pieces[-1].end), strict=True):
        assert bound is None or end.value == pytest.approx(float(bound))
    for before, after in pairwise(pieces):
        assert before.start < before.end == after.start < after.end
        assert before.at_end.ties_with(after.at_start)
        assert before.count * after.tokens != after.count * before.tokens

    def check(t, piece):
        oracle, found = oracle_at(problem, pairs, t), curve.at(t)
        best = oracle.best_mean(oracle.circuits)
        assert found.is_zero == (best is None)
        if best is not None and found.is_exact:
            assert oracle.same(oracle.read(found.exact), best)
        elif best is not None:
            assert found.value == pytest.approx(oracle.as_float(best))
        if best is not None and piece:
            assert oracle.same(oracle.mean(tuple(int(x) - 1 for x in piece.circuit)), best)

    for piece in pieces:
        start, end = (each.fraction or Fraction(each.value) for each in (piece.start, piece.end))
        if start < end:  # so near both ends that no piece can hide there
            for share in (Fraction(1, 10**6), 1 - Fraction(1, 10**6)):
                check(start + share * (end - start), piece)
    far = Fraction(1, 10**9) if algebra == "max-times" else Fraction(-(10**9))
    check(far, pieces[0] if bounds[0] is None else None)
    check(Fraction(10**9), pieces[-1] if bounds[1] is None else None)


def test_a_corner_can_be_a_root():
    curve = sweep([[2, 1, 0], [0, 0, 1], [3, 0, 0]], [("1", "2"), ("2", "3")], 0, 10)
    assert [each.formula for each in curve.pieces] == ["2", "(3·t^2)^(1/3)"]
    assert curve.corners[0].exact == "2/3*6^(1/2)"
    assert curve.at(curve.corners[0]) == curve.at(0) == 2


def test_min_plus_gives_the_lower_envelope():
    curve = sweep([[4, 6], [2, None]], [("1", "2")], 0, 10, "min-plus")
    assert [(x.start, x.end, x.circuit) for x in curve.pieces] == [
        (0, 6, ["1", "2"]),
        (6, 10, ["1"]),
    ]


def test_a_large_graph_is_swept_in_floats():
    ring = [(k, (k + 1) % 5000, 1, 1) for k in range(5000)]
    curve = sweep(event_graph(5000, [*ring, (7, 7, 2, 1)]), [("2", "1")])
    assert [each.value for each in curve.corners] == pytest.approx([3])


def test_long_numbers_turn_to_floats():
    graph = event_graph(2, [(0, 0, "1.2345e100", 9973), (0, 1, 2, 1), (1, 0, 3, 9966)], "max-times")
    assert len(sweep(graph, [("1", "2")]).pieces) == 2


def test_it_prints_and_can_be_pickled():
    curve = pickle.loads(pickle.dumps(sweep([[4, 6], [2, None]], [("1", "2")], algebra="max-plus")))
    assert "(2 + t)/2" in str(curve) and "1→2→1" in curve._repr_html_()
    assert curve.at(100) == 51


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([("1", "9")], 1, 2), "no node “9”"),
        ((("1", "2"), 1, 2), "pair of names"),
        (([], 1, 2), "at least one arc"),
        (([("1", "2")], 3, 2), "backwards"),
        (([("1", "2")], -1, 2), "negative"),
        (([("1", "2")], 1, "much"), "high"),
        (([("1", "2")], 1, float("inf")), "high"),
    ],
)
def test_bad_arguments_are_named(arguments, words):
    with pytest.raises(InputError, match=words):
        sweep([[1, 2], [3, 4]], *arguments)


def test_a_deadlock_is_refused():
    with pytest.raises(Deadlock):
        sweep(event_graph(2, [(0, 1, 1, 0), (1, 0, 1, 0)]), [("1", "2")])

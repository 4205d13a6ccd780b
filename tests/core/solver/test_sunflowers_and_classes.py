"""Every sunflower of a vector, and the classes of a matrix, against brute force."""

import pickle
from itertools import islice, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphs import event_graph
from oracle import Oracle, TokenOracle, event_graphs, problems
from sunflower_core import solve

ARITHMETICS = st.sampled_from(["exact", "float"])


def all_sunflowers(oracle, mean, component):
    values = [oracle.heaviest(node, component[0], mean) for node in range(oracle.size)]

    def is_tight(i, j):
        rest = oracle.divide(values[i], values[j])
        return oracle.same(oracle.normalised((i, j), mean), rest)

    rows = [
        [j for j in range(oracle.size) if (i, j) in oracle.arcs and values[j] and is_tight(i, j)]
        if values[i]
        else [None]
        for i in range(oracle.size)
    ]
    for successors in product(*rows):
        kept = [c for c in oracle.circuits if [successors[i] for i in c] == [*c[1:], c[0]]]
        if len(kept) == 1 and kept[0][0] in component:
            yield tuple(None if j is None else str(j + 1) for j in successors)


def check_sunflowers(result, oracle):
    for space, (mean, basis) in zip(result.spectrum, oracle.spectrum(), strict=True):
        for item, (component, _) in zip(space.basis, basis, strict=True):
            listed = list(item.sunflowers())
            assert listed[0] == item.sunflower
            wanted = [(None,) * oracle.size]
            if mean is not None:
                wanted = list(all_sunflowers(oracle, mean, component))
            assert len(listed) == len(wanted)
            assert set(map(tuple, listed)) == set(wanted)
            for each in item.constructions():
                assert each.successors[list(each.circuit)].tolist() == [
                    *each.circuit[1:],
                    *each.circuit[:1],
                ]


def check_classes(result, oracle):
    classes = [[int(name) - 1 for name in each.nodes] for each in result.classes]
    assert sorted(node for nodes in classes for node in nodes) == list(range(oracle.size))
    for place, (each, nodes) in enumerate(zip(result.classes, classes, strict=True)):
        reaching = {i for i in range(oracle.size) if (i, nodes[0]) in oracle.reaches}
        assert nodes == sorted(i for i in reaching if (nodes[0], i) in oracle.reaches)
        assert reaching <= {i for earlier in classes[: place + 1] for i in earlier}
        own = oracle.best_mean(c for c in oracle.circuits if c[0] in nodes)
        upstream = oracle.best_mean(c for c in oracle.circuits if c[0] in reaching)
        assert each.spectral == oracle.same(own, upstream)
        assert each.mean.is_zero == (own is None)
        if own and each.mean.is_exact:
            assert oracle.same(oracle.read(each.mean.exact), own)
        elif own:
            assert each.mean.value == pytest.approx(oracle.as_float(own))
        if not each.spectral:
            assert classes[each.outdone_by][0] in reaching
            assert result.classes[each.outdone_by].mean.value == pytest.approx(
                oracle.as_float(upstream)
            )


@settings(max_examples=150)
@given(problems(largest=5), ARITHMETICS)
def test_matrices_agree_with_brute_force(problem, arithmetic):
    result, oracle = solve(*problem, arithmetic=arithmetic), Oracle(*problem)
    check_sunflowers(result, oracle)
    check_classes(result, oracle)


@settings(max_examples=100)
@given(event_graphs(), ARITHMETICS)
def test_graphs_with_tokens_agree_with_brute_force(problem, arithmetic):
    result, oracle = solve(event_graph(*problem), arithmetic=arithmetic), TokenOracle(*problem)
    check_sunflowers(result, oracle)
    check_classes(result, oracle)


def test_the_papers_matrix_has_four_and_three():
    basis = solve([[1, 2, 1], [2, 2, 1], [1, 1, 2]]).basis
    assert [len(list(item.sunflowers())) for item in basis] == [4, 3]


def test_ones_have_as_many_as_there_are_connected_mappings():
    assert len(set(map(tuple, solve([[1] * 5] * 5).basis[0].sunflowers()))) == 1569
    page = islice(solve([[1] * 30] * 30, method="paths").basis[0].sunflowers(), 500)
    assert len(set(map(tuple, page))) == 500


def test_dead_choices_are_not_tried():
    # Each of 2^60 ways to turn some arcs of the chain backwards closes a second circuit.
    arcs = [(0, 0, 0, 1), (1, 0, 0, 1)]
    arcs += [(*ends, 0, 1) for k in range(1, 60) for ends in [(k, k + 1), (k + 1, k)]]
    assert len(list(solve(event_graph(61, arcs)).basis[0].sunflowers())) == 1


def test_a_long_ring_has_one_and_needs_no_recursion():
    ring = event_graph(3000, [(k, (k + 1) % 3000, k % 7, 1) for k in range(3000)])
    assert len(list(solve(ring, method="paths").basis[0].sunflowers())) == 1


def test_classes_can_be_pickled():
    result = solve([[3, 1], [0, 2]])
    copies = pickle.loads(pickle.dumps(result.classes))
    assert [(each.nodes, each.spectral) for each in copies] == [(["1"], True), (["2"], False)]

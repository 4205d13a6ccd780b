"""Cyclicity, powers and node orders against brute force."""

import math
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings

from oracle import Oracle, problems
from sunflower_core import InputError, cyclicity, solve
from sunflower_core.analysis.cyclicity import cyclicity_of
from sunflower_core.analysis.orders import by_class, critical_first
from sunflower_core.analysis.powers import Periodicity, Powers


def plain_powers(oracle, count):
    """A^0, A^1, … as dictionaries of their arcs."""
    powers = [{(i, i): Fraction(0 if oracle.additive else 1) for i in range(oracle.size)}]
    while len(powers) < count:
        power = {}
        for ((i, k), left), ((m, j), right) in product(powers[-1].items(), oracle.arcs.items()):
            if k == m:
                weight = left + right if oracle.additive else left * right
                power[i, j] = max(weight, power.get((i, j), weight))
        powers.append(power)
    return powers


@given(problems())
def test_cyclicity_is_the_gcd_of_critical_circuit_lengths(problem):
    oracle = Oracle(*problem)
    for space, (mean, basis) in zip(solve(*problem).spectrum, oracle.spectrum(), strict=True):
        critical = [c for c in oracle.circuits if oracle.same(oracle.mean(c), mean)]
        expected = [math.gcd(*(len(c) for c in critical if c[0] in nodes)) for nodes, _ in basis]
        assert list(cyclicity_of(space).components) == (expected if mean else [])


def test_components_combine_by_their_least_common_multiple():
    matrix = np.eye(5)[[1, 0, 3, 4, 2]]
    assert cyclicity(matrix) == 6
    assert Powers(solve(matrix)).periodicity == Periodicity(0, 6)


@settings(max_examples=80)
@given(problems(4))
def test_powers_and_their_periodicity_match_brute_force(problem):
    oracle, solution = Oracle(*problem), solve(*problem)
    powers, mean = Powers(solution), oracle.best_mean(oracle.circuits)
    found = powers.periodicity
    plain = plain_powers(oracle, 30 if found is None else powers.slider_end + 4)

    def normalised(k):
        if mean is None:
            return {arc: (weight, 1) for arc, weight in plain[k].items()}
        divisor = oracle.raised(mean[0], k), mean[1]
        return {arc: oracle.divide((weight, 1), divisor) for arc, weight in plain[k].items()}

    def same(first, second):
        return all(oracle.same(first.get(arc), second.get(arc)) for arc in {*first, *second})

    def read(rows):
        cells = product(range(oracle.size), repeat=2)
        return {(i, j): oracle.read(rows[i][j].exact) for i, j in cells}

    for k in 0, 1, 2, len(plain) - 1:
        assert same(read(powers.rows(k)), {arc: (weight, 1) for arc, weight in plain[k].items()})
        assert same(read(powers.rows(k, normalised=True)), normalised(k))
    terms = [normalised(k) for k in range(len(plain))]
    pairs = ((q, p) for p in range(len(terms)) for q in range(p) if same(terms[p], terms[q]))
    assert next((Periodicity(q, p - q) for q, p in pairs), None) == found
    assert powers.never_periodic == (found is None)
    if found:
        assert found.period == cyclicity_of(solution.principal).overall
        assert Powers(solve(*problem, arithmetic="float")).periodicity == found


def test_powers_state_their_limits():
    slow = Powers(solve([[0, -1000], [0, -1]], "max-plus"))
    assert (slow.periodicity, slow.never_periodic) == (None, False)
    assert "not up to k = 300" in slow.text()
    assert "never" in Powers(solve([[1, 0], [0, 2]])).text()
    for exponent, message in (301, "up to k = 300"), (-1, "negative"):
        with pytest.raises(InputError, match=message):
            slow.rows(exponent)
    with pytest.raises(InputError, match="limited to 40 nodes"):
        Powers(solve(np.eye(41)))


@given(problems())
def test_orders_show_classes_and_critical_components(problem):
    oracle, solution = Oracle(*problem), solve(*problem)
    order = by_class(solution.graph)
    block = {node: number for number, nodes in enumerate(order.blocks) for node in nodes}
    for i, j in oracle.reaches:
        assert block[i] == block[j] if (j, i) in oracle.reaches else block[i] < block[j]
    assert all(pair in oracle.reaches for each in order.blocks for pair in product(each, each))
    leading = critical_first(solution.principal)
    components = [tuple(nodes) for nodes, _ in oracle.spectrum()[0][1]]
    assert leading.blocks[: len(components)] == components
    assert sorted(order.nodes) == sorted(leading.nodes) == list(range(oracle.size))

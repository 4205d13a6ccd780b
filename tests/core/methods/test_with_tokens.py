import math

import pytest
from hypothesis import given

from graphs import event_graph
from oracle import TokenOracle, event_graphs
from sunflower_core import Deadlock, InputError, compare, cyclicity, solve
from sunflower_core.analysis.powers import Powers


@given(event_graphs())
def test_the_methods_that_apply_agree_and_the_others_say_so(problem):
    graph = event_graph(*problem)
    comparison = compare(graph)
    assert comparison.agree and comparison.outcomes[0].eigenvalue == solve(graph).eigenvalue
    skipped = {each.method: each.reason for each in comparison.outcomes if each.status == "skipped"}
    assert list(skipped) == ["karp", "power"] * any(arc[3] != 1 for arc in problem[1])
    assert all("does not apply" in reason for reason in skipped.values())


@given(event_graphs())
def test_cyclicity_counts_tokens(problem):
    oracle, divisors = TokenOracle(*problem), []
    mean, basis = oracle.spectrum()[0]
    for component, _ in basis if mean else ():
        ways = [w for c in oracle.circuits if c[0] in component for w in oracle.ways((*c, c[0]))]
        divisors.append(math.gcd(*(way[1] for way in ways if oracle.same(way, mean))))
    assert cyclicity(event_graph(*problem)) == math.lcm(*divisors)


def test_powers_and_deadlocks_are_refused():
    with pytest.raises(InputError, match="one token on each"):
        Powers(solve(event_graph(1, [(0, 0, 1, 2)])))
    with pytest.raises(Deadlock):
        compare(event_graph(1, [(0, 0, 1, 0)]))

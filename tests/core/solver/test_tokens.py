"""Cycle ratios, against brute force over all circuits and all choices of parallel arcs."""

import pickle
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from graphs import event_graph
from oracle import ALGEBRAS, TokenOracle, event_graphs
from sunflower_core import Deadlock, InputError, Vector, solve
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph, NumberedNames, circuit_arcs
from sunflower_core.numbers.arithmetic import Arithmetic, Scalars
from sunflower_core.solver.compiled.engine import CompiledEngine
from sunflower_core.solver.headline import headline
from sunflower_core.solver.stepwise.engine import StepwiseEngine
from sunflower_core.solver.verification import Verifier


def pairs(*sequences):
    return zip(*sequences, strict=True)


@pytest.mark.parametrize("method", ["circuits", "paths"])
@settings(max_examples=200)
@given(event_graphs())
def test_exact_spectrum_sunflowers_and_cycle_times(method, problem):
    oracle, solution = TokenOracle(*problem), solve(event_graph(*problem), method=method)
    for space, (mean, basis) in pairs(solution.spectrum, oracle.spectrum()):
        assert oracle.same(oracle.read(space.eigenvalue.exact), mean)
        for item, (component, vector) in pairs(space.basis, basis):
            assert list(item.nodes) == component
            assert all(map(oracle.same, (oracle.read(x.exact) for x in item.vector), vector))
            if mean is None:
                continue
            assert oracle.same((oracle.read(item.total.exact)[0], item.tokens), mean)
            assert all(map(space.is_critical_arc, item.arcs))
            for node, ahead in enumerate(item.construction.successors.tolist()):
                assert (ahead < 0) == (vector[node] is None)
                if ahead >= 0:
                    weight = space.scalars.number(space.normalised(space.arc_between(node, ahead)))
                    ratio = oracle.divide(vector[node], vector[ahead])
                    assert oracle.same(oracle.read(weight.exact), ratio)
    for node, time in enumerate(solution.cycle_times):
        assert oracle.same(oracle.read(time.exact), oracle.cycle_time(node))


@pytest.mark.parametrize("method", ["circuits", "paths"])
@settings(max_examples=100)
@given(event_graphs())
def test_float_spectrum(method, problem):
    oracle = TokenOracle(*problem)
    solution = solve(event_graph(*problem), method=method, spectrum=True, arithmetic="float")
    for space, (mean, basis) in pairs(solution.as_dict()["spectrum"], oracle.spectrum()):
        assert space["eigenvalue"]["value"] == pytest.approx(oracle.as_float(mean))
        for item, (_, vector) in pairs(space["basis"], basis):
            assert item["vector"] == pytest.approx([oracle.as_float(x) for x in vector], abs=1e-9)


def assert_engines_agree(graph):
    exact = StepwiseEngine(graph, Scalars.for_graph(graph, Arithmetic.EXACT))
    for kind in (CompiledEngine, StepwiseEngine):
        engine = kind(graph, Scalars.for_graph(graph, Arithmetic.FLOAT))
        assert engine.critical_arcs.tolist() == exact.critical_arcs.tolist()
        np.testing.assert_allclose(
            engine.cycle_times().logs, exact.cycle_times().logs, 1e-12, 1e-12
        )
        for nodes in exact.components[:3]:
            circuit = exact.critical_circuit(nodes[0])
            vector = engine.by_paths(circuit).vector
            Verifier(graph).require(engine.eigenvalue, vector)
            np.testing.assert_allclose(vector.logs, exact.by_paths(circuit).vector.logs, 1e-9, 1e-9)


@settings(max_examples=200)
@given(event_graphs(largest=8))
def test_the_engines_agree(problem):
    assert_engines_agree(event_graph(*problem))


def random_graph(size, arcs, algebra, seed, most_tokens=300):
    chance = np.random.default_rng(seed)
    sources, targets = chance.integers(size, size=(2, arcs))
    tokens = chance.integers(most_tokens, size=arcs) * chance.integers(2, size=arcs)
    tokens = (tokens + (sources >= targets)).astype(np.int32)
    weights = chance.integers(1, 50, arcs) / (10 if seed % 2 else 1)
    names = NumberedNames(size)
    return Graph.from_arrays(names, Algebra(algebra), sources, targets, weights, None, tokens)


@pytest.mark.parametrize("algebra", ALGEBRAS)
@pytest.mark.parametrize(("size", "arcs"), [(300, 400), (300, 1500), (20, 900)])
def test_the_engines_agree_on_larger_graphs(algebra, size, arcs):
    for seed in range(2):
        assert_engines_agree(random_graph(size, arcs, algebra, seed))


@pytest.mark.parametrize("huge", [1e9, 1e18, 1e300])
def test_huge_stand_ins_hide_no_circuit(huge):
    for seed in range(10):
        graph = random_graph(8, 30, "max-plus", seed, 4)
        values = np.where(np.arange(30) % 3, graph.values, -huge)
        exact, floats = (
            solve(replace(graph, values=values), arithmetic=a) for a in ("exact", "float")
        )
        assert np.asarray(floats.basis[0].vector) == pytest.approx(
            np.asarray(exact.basis[0].vector)
        )


@pytest.mark.parametrize("algebra", ALGEBRAS)
@pytest.mark.parametrize("size", [30, 12_000], ids=["exact", "compiled"])
def test_the_verifier_counts_tokens(algebra, size):
    graph = random_graph(size, 4 * size, algebra, 0)
    solution = solve(graph, method="paths")
    space, item = solution.principal, solution.basis[0]
    assert solution.class_labels.shape == (size,)
    tokens = graph.tokens.copy()
    tokens[list(graph.arcs_from(item.nodes[0]))] += 1
    assert Verifier(replace(graph, tokens=tokens)).failing_rows(space.value, item.vector) == [
        item.nodes[0]
    ]
    logs = item.vector.logs.copy()
    logs[item.nodes[0]] += 1e-3
    assert Verifier(graph).failing_rows(
        space.value, Vector(replace(space.scalars, exact=False), logs)
    )


@given(event_graphs(live=False))
def test_exactly_the_circuits_with_no_token_are_refused(problem):
    oracle, graph = TokenOracle(*problem), event_graph(*problem)
    if all(tokens for c in oracle.circuits for _, tokens in oracle.ways((*c, c[0]))):
        assert solve(graph).verified
        return
    with pytest.raises(InputError, match="deadlock") as caught:
        solve(graph)
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, Deadlock) and graph.circuit_text(error.nodes) in str(error)
    assert tuple(map(graph.ends, error.arcs)) == circuit_arcs(error.nodes)
    assert not any(map(graph.tokens_on, error.arcs))


def test_which_parallel_arc_counts_depends_on_the_eigenvalue():
    for way_back, counting, figures in [
        (1, 1, "11 over 2 arcs with 3 tokens: μ = 11/3"),
        (30, 0, "32 over 2 arcs with 1 token: μ = 32"),
    ]:
        space = solve(
            event_graph("ab", [(0, 1, 2, 0), (0, 1, 10, 2), (1, 0, way_back, 1)])
        ).principal
        assert space.arc_between(0, 1) == counting
        assert headline(space).lines() == ("a → b → a", figures)


@pytest.mark.parametrize("algebra", ALGEBRAS)
def test_a_billion_tokens_are_not_expanded(algebra):
    solution = solve(event_graph(2, [(0, 1, 3, 10**9 + 7), (1, 0, 2, 0)], algebra))
    expected = 6 ** (1 / (10**9 + 7)) if algebra == "max-times" else Fraction(5, 10**9 + 7)
    assert solution.eigenvalue.value == pytest.approx(float(expected), rel=1e-14)
    assert solution.as_dict()["basis"][0]["tokens"] == 10**9 + 7


def test_billions_of_tokens_on_some_arcs_blur_no_other_in_floats():
    chance = np.random.default_rng(3)
    for _ in range(100):
        graph = random_graph(6, 18, "max-plus", 2 * int(chance.integers(10**6)) + 1, 3)
        tokens = np.where(chance.random(18) < 0.4, 2 * 10**9, graph.tokens).astype(np.int32)
        graph = replace(graph, tokens=tokens)
        exact, floats = solve(graph), solve(graph, arithmetic="float")
        assert floats.eigenvalue.value == pytest.approx(exact.eigenvalue.value, abs=1e-9)


def test_tokens_on_the_edges_of_a_networkx_graph():
    arcs = [("a", "b", 10, 2), ("a", "b", 2, 0), ("a", "b", 9, 2), ("b", "a", 1, 1.0)]
    graph = nx.MultiDiGraph([(u, v, {"weight": w, "tokens": t}) for u, v, w, t in arcs])
    graph.add_edge("a", "a", weight=None, tokens=0)
    for tokens in ("tokens", "auto"):
        solution = solve(graph, "max-plus", tokens=tokens)
        assert (solution.eigenvalue, solution.graph.arc_count) == (Fraction(11, 3), 3)
    assert solve(solution.graph, "min-plus").eigenvalue == 3
    assert solve(graph, "max-plus").eigenvalue == Fraction(11, 2)
    graph.add_edge("b", "c", weight=1)
    assert "no token: 1 of 5" in solve(graph, tokens="tokens").notes[0]
    with pytest.raises(InputError, match=r"No edge has the attribute “trains”.*weight, tokens"):
        solve(graph, tokens="trains")
    with pytest.raises(InputError, match="only a NetworkX graph"):
        solve([[1]], tokens="tokens")


@pytest.mark.parametrize("count", [-1, 1.5, "many", None, float("nan"), 2**31])
def test_tokens_are_whole_numbers(count):
    with pytest.raises(InputError, match="arc a→a: tokens are a whole number"):
        solve(nx.DiGraph([("a", "a", {"tokens": count})]), tokens="tokens")

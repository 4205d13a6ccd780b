import pytest
from hypothesis import given, settings

from oracle import Oracle, problems
from sunflower_core import solve


def pairs(*sequences):
    return zip(*sequences, strict=True)


@pytest.mark.parametrize("method", ["circuits", "paths"])
@settings(max_examples=300)
@given(problems())
def test_exact_spectrum_and_sunflowers(method, problem):
    oracle = Oracle(*problem)
    result = solve(*problem, method=method, spectrum=True).as_dict()
    assert result["basis"] == result["spectrum"][0]["basis"]
    for space, (mean, basis) in pairs(result["spectrum"], oracle.spectrum()):
        assert oracle.same(oracle.read(space["eigenvalue"]["exact"]), mean)
        for item, (component, vector) in pairs(space["basis"], basis):
            assert item["component"] == [str(node + 1) for node in component]
            assert all(map(oracle.same, map(oracle.read, item["vector_exact"]), vector))
            assert item["vector"] == pytest.approx([oracle.as_float(x) for x in vector])
            if mean is not None:
                assert item["method"] == method
                check_sunflower(oracle, item, mean, vector)


def check_sunflower(oracle, item, mean, vector):
    circuit = [int(name) - 1 for name in item["circuit"]]
    successors = [name and int(name) - 1 for name in item["sunflower"]]
    assert [successors[node] for node in circuit] == circuit[1:] + circuit[:1]
    for node, successor in enumerate(successors):
        assert (successor is None) == (vector[node] is None)
        if successor is not None:
            ratio = oracle.divide(vector[node], vector[successor])
            assert oracle.same(oracle.normalised((node, successor), mean), ratio)
            for _ in successors:
                successor = successors[successor]
            assert successor in circuit


@pytest.mark.parametrize("method", ["circuits", "paths"])
@settings(max_examples=150)
@given(problems())
def test_float_spectrum(method, problem):
    oracle = Oracle(*problem)
    result = solve(*problem, method=method, spectrum=True, arithmetic="float").as_dict()
    for space, (mean, basis) in pairs(result["spectrum"], oracle.spectrum()):
        assert space["eigenvalue"] == {"exact": None, "value": pytest.approx(oracle.as_float(mean))}
        for item, (_, vector) in pairs(space["basis"], basis):
            assert item["vector"] == pytest.approx([oracle.as_float(x) for x in vector], abs=1e-9)
            assert item["vector_exact"] is None


@settings(max_examples=150)
@given(problems())
def test_cycle_times_and_irreducibility(problem):
    oracle, solution = Oracle(*problem), solve(*problem)
    for node, time in enumerate(solution.cycle_times):
        assert oracle.same(oracle.read(time.exact), oracle.cycle_time(node))
    connected = len(oracle.reaches) == oracle.size**2 and bool(oracle.arcs)
    assert solution.irreducible == connected


@settings(max_examples=300)
@given(problems())
def test_search_fills_rows_as_the_full_ranking_would(problem):
    oracle, solution = Oracle(*problem), solve(*problem, method="circuits")
    mean = oracle.best_mean(oracle.circuits)
    for item in solution.basis if mean else ():
        chosen = item.construction.circuit
        ranking = []
        for circuit in oracle.circuits:
            shared = set(circuit) & set(chosen)
            if len(circuit) > 1 and shared and not oracle.same(oracle.mean(circuit), mean):
                start = circuit.index(min(shared))
                ranking.append(circuit[start:] + circuit[: start + 1])
        ranking.sort()
        ranking.sort(key=lambda path: oracle.key(oracle.normalised(path, mean)), reverse=True)
        arcs, expected = dict(pairs(chosen, chosen[1:] + chosen[:1])), []
        for path in ranking:
            if new := {i: j for i, j in pairs(path[:-1], path[1:]) if i not in arcs}:
                expected.append((path[:-1], tuple(new)))
                arcs |= new
        assert [(fill.circuit, fill.rows) for fill in item.construction.fills] == expected
        final = item.construction.successors
        changed = {row for row in range(oracle.size) if final[row] != arcs.get(row, -1)}
        assert changed == {repair.row for repair in item.construction.repairs}

"""The compiled engine against the exact one, which the oracle vouches for."""

import subprocess
import sys
from fractions import Fraction
from itertools import count

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from oracle import ALGEBRAS, problems
from sunflower_core import solve
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.graph import Graph, NumberedNames, circuit_arcs
from sunflower_core.numbers.arithmetic import Arithmetic, Scalars
from sunflower_core.solver.compiled.engine import CompiledEngine
from sunflower_core.solver.compiled.uniform import UniformEngine
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.stepwise.engine import StepwiseEngine
from sunflower_core.solver.verification import Verifier
from sunflower_core.work import Cancelled, supervised


def engines(matrix, algebra, kind=CompiledEngine):
    graph = as_graph(matrix, algebra)
    compiled = kind(graph, Scalars.for_graph(graph, Arithmetic.FLOAT))
    return compiled, StepwiseEngine(graph, Scalars.for_graph(graph, Arithmetic.EXACT))


def verified_sunflowers(engine, most=4):
    for nodes in engine.components[:most]:
        sunflower = engine.by_paths(engine.critical_circuit(nodes[0]))
        Verifier(engine.graph).require(engine.eigenvalue, sunflower.vector)
        assert sunflower.vector.logs.max() == 0
        assert ((sunflower.depths() >= 0) == np.isfinite(sunflower.vector.logs)).all()
        yield sunflower


def assert_same_answers(matrix, algebra, kind=CompiledEngine):
    compiled, exact = engines(matrix, algebra, kind)
    assert compiled.classes().tolist() == exact.classes().tolist()
    assert list(compiled.components) == list(exact.components)
    assert compiled.critical_arcs.tolist() == exact.critical_arcs.tolist()
    np.testing.assert_allclose(compiled.cycle_times().logs, exact.cycle_times().logs, 1e-12, 1e-12)
    if exact.eigenvalue is None:
        assert compiled.eigenvalue is None
        return
    assert compiled.eigenvalue.log == pytest.approx(exact.eigenvalue.log, rel=1e-12, abs=1e-12)
    for sunflower in verified_sunflowers(compiled):
        circuit = exact.critical_circuit(sunflower.circuit[0])
        assert sunflower.circuit == circuit
        assert all(sunflower.successors[i] == j for i, j in circuit_arcs(circuit))
        paths = exact.paths_to(circuit)
        np.testing.assert_allclose(
            sunflower.vector.logs, exact.along(paths).vector.logs, 1e-9, 1e-9
        )
        for row, successor in enumerate(sunflower.successors.tolist()):
            if successor >= 0 and abs(paths.values[row].log) < 1e12:
                assert exact.network.arc(row, successor) in paths.tight[row]


def from_ends(size, sources, targets, weights):
    keys = np.unique(np.asarray(sources) * size + targets)
    return sparse.csr_array((weights(len(keys)), np.divmod(keys, size)), shape=(size, size))


def shaped(shape, size, weights, chance):
    nodes, (tails, heads) = np.arange(size), chance.integers(size, size=(2, 3 * size))
    ahead, few = (nodes + 1) % size, size // 20
    sources, targets = {
        "random": (tails, heads),
        "thin": (tails[: size + few], heads[: size + few]),
        "ring": (np.r_[nodes, tails[:few]], np.r_[ahead, heads[:few]]),
        "chain": (np.r_[nodes[1:], nodes[:-1]], np.r_[nodes[:-1], nodes[1:]]),
        "torus": (np.tile(nodes, 3), np.r_[ahead, (nodes + 15) % size, (nodes - 15) % size]),
        "blocks": (
            np.r_[nodes, np.minimum(tails, heads)],
            np.r_[nodes - nodes % 5 + (nodes + 1) % 5, np.maximum(tails, heads)],
        ),
    }[shape]
    return from_ends(size, sources, targets, weights)


SHAPES = ["random", "thin", "ring", "chain", "torus", "blocks"]


@settings(max_examples=400)
@given(problems(largest=9))
def test_small_graphs_with_many_ties(problem):
    assert_same_answers(*problem)


@pytest.mark.parametrize("algebra", ALGEBRAS)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("distinct", [1, 3, 1000])
def test_structured_graphs(shape, algebra, distinct):
    chance = np.random.default_rng(distinct)
    matrix = shaped(shape, 300, lambda arcs: chance.integers(1, distinct + 1, arcs) / 10, chance)
    assert_same_answers(matrix, algebra)


@pytest.mark.parametrize("algebra", ALGEBRAS)
@pytest.mark.parametrize(
    "kind", ["random", "ties", "equal", "triangular", "rescaled", "light rows"]
)
def test_dense_graphs_whether_or_not_the_heavy_arcs_decide(kind, algebra):
    chance = np.random.default_rng(1)
    matrix = chance.integers(1, {"ties": 40, "equal": 2}.get(kind, 1000), (80, 80)) * 1.0
    if kind == "rescaled":  # keeps the additive means, but not which arcs are heavy
        heights = chance.integers(10_000, size=80)
        matrix += 10_000 + heights[:, None] - heights
    if kind == "light rows":  # nodes with no heavy arc, one leading to the next
        matrix[:6] = 500 + matrix[:6] % 7
    assert_same_answers(
        sparse.csr_array(np.triu(matrix) if kind == "triangular" else matrix), algebra
    )


@pytest.mark.parametrize("shape", SHAPES)
def test_factors_from_1e_minus_300_to_1e300(shape):
    chance = np.random.default_rng(1)
    matrix = shaped(shape, 100, lambda arcs: 10.0 ** chance.integers(-300, 301, arcs), chance)
    assert_same_answers(matrix, "max-times")


@pytest.mark.parametrize("algebra", ["max-plus", "min-plus"])
@pytest.mark.parametrize("shape", SHAPES)
def test_terms_from_1e_minus_300_to_1e300(shape, algebra):
    chance = np.random.default_rng(1)
    matrix = shaped(shape, 100, lambda arcs: 10.0 ** chance.uniform(-300, 300, arcs), chance)
    compiled, exact = engines(matrix, algebra)
    tolerance = Scalars.for_graph(exact.graph).tolerance
    assert compiled.eigenvalue.log == pytest.approx(exact.eigenvalue.log, 1e-12, tolerance)
    assert list(verified_sunflowers(compiled))


@pytest.mark.parametrize("huge", [1e9, 1e18, 1e300])
@settings(max_examples=60)
@given(problem=problems(largest=8))
def test_huge_weights_that_stand_for_missing_arcs(problem, huge):
    matrix, algebra = problem
    filler = {"max-times": 1 / huge, "max-plus": -huge, "min-plus": huge}[algebra]
    filled = [[filler if weight is None else weight for weight in row] for row in matrix]
    filled[0][0] = Fraction(7, 5)  # so that some circuit does without them
    compiled, exact = engines(filled, algebra)
    assert compiled.eigenvalue.log == pytest.approx(exact.eigenvalue.log, abs=1e-12)
    assert list(compiled.components) == list(exact.components)
    for sunflower in verified_sunflowers(compiled):
        expected = exact.by_paths(sunflower.circuit).vector
        np.testing.assert_allclose(sunflower.vector.logs, expected.logs, 1e-12, 1e-9)


def test_a_circuit_behind_arcs_of_huge_gain_and_loss():
    matrix = [
        [2, -3e18, None, None],
        [1e18, None, 3, 4],
        [None, 2, None, None],
        [None, -9, None, None],
    ]
    compiled, _ = engines(matrix, "max-plus")
    assert compiled.eigenvalue.log == 2.5
    assert list(compiled.components) == [[1, 2]]


@pytest.mark.parametrize("tokens", [False, True])
@pytest.mark.parametrize("kind", ["scattered", "heights"])
def test_gains_and_losses_of_1e17_beside_tenths(kind, tokens):
    for seed in range(400):
        chance = np.random.default_rng(seed)
        size = int(chance.integers(3, 14))
        ends = np.divmod(np.unique(chance.integers(size**2, size=3 * size)), size)
        weights = chance.integers(-30, 31, len(ends[0])) / 10
        if kind == "heights":  # the huge parts cancel round every circuit
            heights = chance.integers(3, size=size) * 1e17
            weights += heights[ends[0]] - heights[ends[1]]
        else:
            weights += chance.choice([0, 0, 0, 0, 0, 0, 1e17, -1e17, -2e17, -3e17], len(weights))
        counts = chance.integers(1, 4, len(weights), np.int32) if tokens else None
        graph = Graph.from_arrays(
            NumberedNames(size), Algebra.MAX_PLUS, *ends, weights, None, counts
        )
        compiled, exact = engines(graph, None)
        assert bool(list(verified_sunflowers(compiled))) == bool(exact.components)
        if exact.eigenvalue:
            assert compiled.eigenvalue.log == pytest.approx(exact.eigenvalue.log, 1e-12, 1e-9)


@pytest.mark.parametrize("spread", ["even", "clustered", "far apart"])
def test_thousands_of_waiting_nodes_leave_the_search_in_order(spread):
    chance = np.random.default_rng(1)
    weights = {
        "even": lambda arcs: chance.integers(10**6, size=arcs) * 1.0,
        "clustered": lambda arcs: (
            chance.choice([0, 1e3, 2e3], arcs) + chance.integers(99, size=arcs) / 1e3
        ),
        "far apart": lambda arcs: -(2.0 ** chance.integers(18, size=arcs)),
    }[spread]
    assert_same_answers(shaped("random", 3000, weights, chance), "max-plus")


def test_sums_that_would_overflow():
    ring = [[None, 1.5e308, None], [None, None, 1.5e308], [1.2e308, None, None]]
    assert_same_answers(ring, "max-plus")


@settings(max_examples=150)
@given(
    st.sampled_from(SHAPES),
    st.sampled_from(ALGEBRAS),
    st.sampled_from([10, 60, 2000]),
    st.floats(-16, -8),
    st.integers(0, 10**6),
)
def test_near_ties_end_in_a_verified_vector(shape, algebra, size, exponent, seed):
    chance = np.random.default_rng(seed)
    graph = as_graph(
        shaped(shape, size, lambda arcs: 1 + 10**exponent * chance.random(arcs), chance), algebra
    )
    engine = CompiledEngine(graph, Scalars.for_graph(graph, Arithmetic.FLOAT))
    assert len(list(verified_sunflowers(engine))) == min(4, len(engine.components))
    if size < 100 and engine.eigenvalue:
        best = StepwiseEngine(graph, Scalars.for_graph(graph)).eigenvalue
        assert engine.eigenvalue.log == pytest.approx(best.log, abs=1e-13, rel=0)


def test_a_long_circuit_that_is_critical_only_within_the_tolerance():
    # Each arc of the ring is short of the loop by half the tolerance: 3e-6 in all.
    size = 60_000
    nodes = np.arange(size)
    matrix = from_ends(size, nodes, (nodes + 1) % size, lambda arcs: np.full(arcs, 1 - 5e-11))
    matrix += sparse.csr_array(([1.0], ([size - 1], [size - 1])), shape=matrix.shape)
    solution = solve(matrix, "max-plus")
    assert solution.eigenvalue == 1
    assert len(solution.basis[0].circuit) == size
    assert np.abs(solution.basis[0].vector).max() < 1e-5


def test_long_circuits_tie_although_their_sums_round_differently():
    chance, length = np.random.default_rng(1), 50_000
    weights, nodes = chance.uniform(1, 1000, length), np.arange(2 * length).reshape(2, length)
    sources = np.r_[nodes.ravel(), 0, length]
    targets = np.r_[np.roll(nodes, -1, axis=1).ravel(), length, 0]
    values = np.r_[np.sort(weights), chance.permutation(weights), -1e8, -1e8]
    solution = solve(sparse.csr_array((values, (sources, targets))), "max-plus")
    assert [item.nodes for item in solution.basis] == nodes.tolist()
    assert solution.eigenvalue.value == pytest.approx(weights.mean(), rel=1e-14)


@pytest.mark.parametrize("checkpoints", range(5))
def test_it_can_be_cancelled_at_every_stage(checkpoints):
    chance, calls = np.random.default_rng(1), count()
    matrix = shaped("random", 5000, chance.random, chance)
    with supervised(lambda: next(calls) == checkpoints), pytest.raises(Cancelled):
        solve(matrix)


def printed_by(program):
    command = [sys.executable, "-c", program]
    return subprocess.check_output(command, text=True).strip()


def test_small_graphs_import_neither_numba_nor_scipy():
    program = """
import sys, numpy
from sunflower_core import solve
matrix = numpy.random.default_rng(1).integers(0, 9, (40, 40))
for arithmetic in ("exact", "float"):
    solve(matrix, method="paths", spectrum=True, arithmetic=arithmetic).as_dict()
print(sorted({"numba", "scipy"} & set(sys.modules)))
"""
    assert printed_by(program) == "[]"


def test_compiling_is_announced_and_loading_from_disk_is_not(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    program = """
import numba, numpy
from sunflower_core.solver.compiled.structure import _count_ahead
from sunflower_core.work import supervised
with supervised(lambda: False, on_remark=print):
    _count_ahead(numpy.zeros(1, "u4"), numpy.zeros(3, "u4"))
    numba.njit(lambda: 1)()  # the caller's own
"""
    assert printed_by(program).count("Compiling the solver") == 1
    assert printed_by(program) == ""


def test_kernels_run_where_no_cache_can_be_written():
    program = """
import tempfile
def refuse(*arguments, **options):
    raise PermissionError("read-only")
tempfile.TemporaryFile = refuse  # how Numba tries a folder
import numpy
from sunflower_core.solver.compiled.structure import _count_ahead
_count_ahead(numpy.zeros(2, "u4"), starts := numpy.zeros(3, "u4"))
print(starts, _count_ahead.stats.cache_path)
"""
    assert printed_by(program) == "[0 0 2] None"


@settings(max_examples=150)
@given(st.data(), st.integers(1, 12), st.sampled_from(ALGEBRAS), st.sampled_from([1, 0.3, 7e200]))
def test_arcs_of_one_weight(data, size, algebra, weight):
    ends = st.integers(0, size - 1)
    arcs = data.draw(st.sets(st.tuples(ends, ends), min_size=1, max_size=2 * size))
    matrix = [[weight if (i, j) in arcs else None for j in range(size)] for i in range(size)]
    assert_same_answers(matrix, algebra, UniformEngine)


@pytest.mark.parametrize("shape", ["random", "thin", "ring", "chain"])
def test_a_large_graph_needs_no_iteration_until_one_weight_differs(shape):
    matrix = shaped(shape, 5000, lambda count: np.full(count, -2.5), np.random.default_rng(3))
    graph = as_graph(matrix, "max-plus")
    uniform = engine_for(graph, scalars := Scalars.for_graph(graph))
    general = CompiledEngine(graph, scalars)
    assert isinstance(uniform, UniformEngine) and uniform.eigenvalue.log == -2.5
    assert uniform.critical_arcs.tolist() == general.critical_arcs.tolist()
    for ours, theirs in zip(*map(verified_sunflowers, (uniform, general)), strict=True):
        assert (ours.depths() <= theirs.depths()).all()
        assert ours.vector.logs.tolist() == theirs.vector.logs.tolist()
    matrix.data[len(matrix.data) // 2] = -2.4
    assert isinstance(engine_for(as_graph(matrix, "max-plus"), scalars), CompiledEngine)

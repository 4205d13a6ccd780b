import math
import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import coo_array, random_array

from matrix_oracle import TOP, plain
from sunflower_core import (
    InputError,
    Matrix,
    VerificationError,
    latest_inputs,
    orbit,
    solve,
    solve_system,
    solve_two_sided,
)
from sunflower_core.formats import ReadOptions, read_text
from sunflower_core.matrices import equations, products, stars
from sunflower_core.work import Cancelled, supervised

A = Matrix([[1, 6], [None, 3]], "max-plus")


def test_sources_of_every_kind():
    expected = [[1, 6], [None, 3]]
    graph = nx.DiGraph([(0, 0, {"weight": 1}), (0, 1, {"weight": 6}), (1, 1, {"weight": 3})])
    array = np.array([[1, 6], [-np.inf, 3]])
    sparse = coo_array(([1, 2, 6, 3], ([0, 0, 0, 1], [0, 1, 1, 1])))
    masked = np.ma.masked_invalid(array)
    for source in array, sparse, masked, graph, A, A.tolist(), A.to_graph(), [[1, "6"], ["ε", 3.0]]:
        assert plain(Matrix(source, "max-plus")) == expected
    assert Matrix(A.tolist()).algebra == Matrix(A[0]).algebra == "max-plus"
    assert plain(Matrix([1, 2])) == [[1], [2]]
    assert plain(Matrix(A, "min-plus")) == expected
    assert plain(Matrix([[0.1, np.inf, "top", 0]])) == [[Fraction(1, 10), TOP, TOP, None]]
    assert Matrix([["√2"]]) ** 2 == [[2]]
    assert Matrix([["√2"]], "max-plus").arithmetic == "float"
    np.testing.assert_array_equal(np.asarray(A), array)


def test_it_cannot_be_changed():
    array = np.ones((400, 400))
    large = Matrix(array, "max-plus")
    array[0, 0] = np.asarray(large)[0, 1] = 5
    assert large[0, 0] == large[0, 1] == 1
    with pytest.raises(TypeError):
        A[0, 0] = 2
    with pytest.raises(AttributeError):
        A.store = None
    assert len({A, A.T.T}) == 1


@pytest.mark.parametrize(
    ("work", "words"),
    [
        (lambda: Matrix([[1, 2], [3]]), "row 2 has 1 entry, but the first has 2"),
        (lambda: Matrix([[1, -2]]), "row 1, column 2: a weight cannot be negative"),
        (lambda: Matrix(np.array([[1.0, -2]])), "row 1, column 2: the entry is negative"),
        (lambda: Matrix(np.array([[1], [np.nan]]), "max-plus"), "row 2, column 1: NaN"),
        (lambda: Matrix(np.ones((2, 2, 2))), "2×2×2"),
        (lambda: A @ Matrix([[1, 2, 3]], "max-plus"), "2×2 matrix and a 1×3 one"),
        (lambda: A + Matrix([[1, 2, 3]], "max-plus"), "2×2 matrix and a 1×3 one"),
        (lambda: A @ Matrix([[1], [2]]), "max-plus, and the other in max-times"),
        (lambda: A[:1].star(), "square matrix, but this is 1×2"),
        (lambda: A**0.5, "only whole powers"),
        (lambda: A ** (10**400), "exponent may be at most"),
        (lambda: A / -math.inf, "divided by the algebra’s zero"),
        (lambda: solve(A.star()), "row 1, column 1: ⊤"),
        (lambda: solve_system(A, [1, 2, 3]), "A is 2×2 and b is 3×1"),
        (lambda: orbit(A, [0, 0], 10**9), "too many"),
        (lambda: Matrix([[1e308]], "max-plus", arithmetic="float") ** 2, "beyond the range"),
        (lambda: Matrix([[2]]) ** 10**12, "beyond the range"),
        (lambda: Matrix([[2, 3], [5, 7]], arithmetic="exact") ** 10**9, "digits"),
        (lambda: Matrix(read_text("TimedEventGraph 1 1\n0 0: 5 2", "").graph), "tokens"),
    ],
)
def test_bad_input_is_named(work, words):
    with pytest.raises(InputError, match=words):
        work()


def test_long_powers_stay_exact_where_they_stay_short_and_else_say_so():
    B = Matrix([[1, 2], [3, 1]])
    mu = solve(B).eigenvalue
    assert (B / mu) ** (10**12) == (B / mu) ** 2
    assert ((B / mu) ** (10**12)).is_exact
    assert (A ** (10**12))[1, 1] == 3 * 10**12
    rounded = B ** (10**8)
    assert rounded.arithmetic == "float" and "float arithmetic" in rounded.notes[0]
    assert "float arithmetic" in str(rounded)


def test_a_matrix_of_roots_is_not_solved_as_if_its_roundings_were_exact():
    B = Matrix([[0, 2], [3, 0]])
    solution = solve(B / solve(B).eigenvalue)
    assert solution.arithmetic == "float"
    assert solution.eigenvalue.value == pytest.approx(1)


def test_numbers_beyond_a_float_are_compared_exactly():
    B = Matrix([[1e308, 1e308], [-1e308, 1]], "max-plus")
    assert plain((B @ B @ B)[0]) == [3 * 10**308] * 2
    assert plain((Matrix([[1e300, 1e-300], [1e-300, 1]]) ** 4)[0]) == [10**1200, 10**600]


@pytest.mark.parametrize("size", [7, 101, 203])
def test_the_compiled_kernel_agrees_with_numpy(monkeypatch, size):
    random = np.random.default_rng(size)
    a = random.integers(-90, 0, (size, size)).astype(float)
    a[np.tril(random.random(a.shape) < 0.99, -1) | (random.random(a.shape) < 0.9)] = -np.inf
    a[size // 2, size // 2], b = 1, random.random((size, size + 300))
    B, C = (Matrix(each, "max-plus", arithmetic="float") for each in (a, b))

    def results():
        return [np.asarray(each) for each in (B @ C, C @ C.T, B.star(), (-2 * B).plus())]

    monkeypatch.setattr(products, "WORTH_COMPILING", math.inf)
    monkeypatch.setattr(stars, "WORTH_COMPILING", math.inf)
    expected = results()
    monkeypatch.setattr(products, "WORTH_COMPILING", 0)
    monkeypatch.setattr(stars, "WORTH_COMPILING", 0)
    for found, wanted in zip(results(), expected, strict=True):
        np.testing.assert_array_equal(found, wanted)


@pytest.mark.parametrize("size", [200, 400])
def test_rounding_does_not_grow_where_every_circuit_ties(size):
    scores = np.random.default_rng(1).random(size) + 0.1
    ratios = scores[:, None] / scores
    np.testing.assert_allclose(np.asarray(Matrix(ratios, arithmetic="float").star()), ratios)


def test_a_large_sparse_matrix_is_never_filled_in():
    size = 100_000
    array = random_array((size, size), density=2 / size, format="csr", rng=1)
    array += coo_array((np.ones(size), (np.arange(size), np.roll(np.arange(size), 1))))
    S, x = Matrix(array), np.random.default_rng(2).random(size)
    expected = (array * x).max(axis=1).toarray().ravel()
    np.testing.assert_allclose(np.asarray(S @ x), expected)
    np.testing.assert_allclose(np.asarray(x @ S.T), expected)
    states = orbit(S, x, 2)
    assert states.shape == (3, size) and states[2] == (S @ S) @ x
    assert solve_system(S, states[1]).solvable
    assert (S**2).explain(5, 4).text() and S + S == S
    assert "100000×100000, max-times, float arithmetic" in repr(S)
    with pytest.raises(InputError, match="full 100,000×100,000"):
        S.star()


def test_an_eigenvector_of_a_large_matrix_holds_within_the_tolerance():
    B = Matrix(np.random.default_rng(3).random((310, 310)), "max-plus")
    solution = solve(B)
    mu, x = solution.eigenvalue, solution.basis[0].vector
    assert B @ x == mu * x != (mu + 1e-6) * x
    assert np.isfinite(np.asarray((B / mu).star())).all()


def test_a_wrong_solution_is_withheld(monkeypatch):
    residual = products.residual
    monkeypatch.setattr(equations, "residual", lambda a, b: residual(a.T, b))
    with pytest.raises(VerificationError):
        solve_system(A, [0, 0])
    monkeypatch.setattr(equations, "_descend", lambda left, right: left[0])
    with pytest.raises(VerificationError):
        solve_two_sided(A, A.T)
    monkeypatch.setattr("sunflower_core.matrices.dynamics.lesser", lambda first, second: first)
    with pytest.raises(VerificationError):
        latest_inputs(A, [0, 0], [[0, 0]], [5])


def test_answers_in_words():
    B = Matrix([[0, 4, 0], [0, 0, 1], [3, 0, 2]])
    walk = "Entry (1, 1) is the heaviest walk of 3 arcs, 1 → 2 → 3 → 1: 4 · 1 · 3 = 12."
    assert (B**3).explain(0, 0).text() == walk
    assert (Matrix(B.to_graph()) ** 2).T.explain(2, 0).arcs == ((0, 1), (1, 2))
    assert "round 1 → 1 " in A.star().explain(0, 0).text()
    assert solve_system(A, [7, 4]).text().startswith("The greatest of many solutions: entry 1")
    assert A.permanent().text() == "The permanent is 4. The only best assignment: 1 → 1, 2 → 2."
    assert A.characteristic_polynomial().text().endswith("x² ⊕ 3⊗x ⊕ 4.")


def test_notations_read_back_and_names_stay_text():
    for notation in "latex", "matlab", "numpy", "tsv":
        assert Matrix(read_text(A.text(notation), "", ReadOptions("max-plus")).graph) == A
    assert A.star().text("latex").count(r"\top") == 3
    named = Matrix(nx.DiGraph([("<b>", "c")]))
    assert "&lt;b&gt;" in named._repr_html_() and "<b>" in str(named @ named)
    assert "&lt;b&gt;" in named.explain(0, 1)._repr_html_()


def test_everything_can_be_pickled_even_after_a_long_loop():
    power = A
    for _ in range(500):
        power = power @ A
    star = pickle.loads(pickle.dumps(A.star()))
    assert star[0, 0].is_top and star.explain(0, 0).circuit
    results = solve_system(A, [0, 0]), solve_two_sided(A, A.T), A.permanent()
    for result in power, A[0], A.characteristic_polynomial(), *results:
        assert pickle.loads(pickle.dumps(result)) == result


def test_long_work_can_be_cancelled():
    B = Matrix([[1, 2], [3, 4]])
    for work in B.star, B.permanent, B.column_basis, lambda: B @ B, lambda: orbit(B, [1, 1], 5):
        with supervised(lambda: True), pytest.raises(Cancelled):
            work()


@pytest.mark.parametrize("algebra", ["max-plus", "max-times"])
def test_a_two_sided_system_is_not_slowed_by_its_range(algebra):
    left, right = (
        Matrix([[1, 1, None], [None, x, None], [None, None, 10**9]], algebra)
        for x in (1, "1.000001")
    )
    assert plain(solve_two_sided(left, right).greatest)[1] is None


def test_an_exact_sparse_matrix_turns_to_floats_only_as_its_products_fill_up():
    S = Matrix(random_array((400, 400), density=0.02, rng=1).ceil() * 2)
    assert S.is_exact and (S @ S).is_exact and (S @ np.ones(400))[0].is_exact
    assert {each.arithmetic for each in (S**32, S.star(), S.under(S**4))} == {"float"}

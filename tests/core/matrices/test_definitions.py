"""Each operation against its definition, in every algebra, with zeros and tops."""

import random
from fractions import Fraction
from itertools import combinations, pairwise
from itertools import product as every

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from matrix_oracle import ALGEBRAS, TOP, Semiring, plain, transposed
from sunflower_core import (
    InputError,
    Matrix,
    latest_inputs,
    orbit,
    simulate,
    solve,
    solve_system,
    solve_two_sided,
)

pytestmark = pytest.mark.parametrize("ring", list(map(Semiring, ALGEBRAS)), ids=ALGEBRAS)
sizes = st.integers(1, 4)


def seeded(**strategies):
    checked = given(data=st.data(), **strategies)
    return lambda test: settings(max_examples=50)(checked(test))


@seeded(m=sizes, k=sizes, n=sizes)
def test_sum_product_multiple_and_residual(ring, data, m, k, n):
    a, twin, b, c = (ring.draw(data, *shape) for shape in ((m, k), (m, k), (k, n), (m, n)))
    A, Twin, B, C = (Matrix(each, ring.algebra) for each in (a, twin, b, c))
    assert plain(A.T) == transposed(a)
    assert plain(A + Twin) == ring.add(a, twin)
    assert (Twin == A) == (a == twin)
    assert plain(A @ B) == ring.product(a, b)
    assert plain(A @ transposed(b)[0]) == ring.apply(a, transposed(b)[0])
    assert plain(A.under(C)) == ring.residual(a, c)
    assert plain(B[0, 0] * A) == [[ring.times(b[0][0], each) for each in row] for row in a]
    assert plain(A[0] + Twin[0]) == ring.add(a, twin)[0]
    assert plain(A[0] * B[0, 0]) == [ring.times(b[0][0], each) for each in a[0]]


@seeded(n=st.integers(1, 5), k=st.integers(0, 7))
def test_powers_and_stars(ring, data, n, k):
    a = ring.draw(data, n, n)
    A = Matrix(a, ring.algebra)
    assert plain(A**k) == ring.power(a, k)
    assert plain(A.plus()) == ring.plus(a)
    assert plain(A.star()) == ring.add(ring.power(a, 0), ring.plus(a))


@pytest.mark.parametrize("seed", range(4))
def test_what_floats_take_for_ties_is_settled_exactly(ring, seed):
    draw, worse = random.Random(seed), 1 if ring.algebra == "min-plus" else -1
    gaps = [[Fraction(worse * draw.randint(1, 30), 10**30) for _ in range(5)] for _ in range(5)]
    for offset in 0, worse * Fraction(1, 3):
        a = [[ring.one + offset + gap for gap in row] for row in gaps]
        A = Matrix(a, ring.algebra)
        assert plain(A @ A) == ring.product(a, a)
        assert plain(A.plus()) == ring.plus(a)
        assert plain(A.permanent().value) == ring.best(ring.assignments(a).values())


@seeded(n=st.integers(1, 5))
def test_roots_stay_exact(ring, data, n):
    A = Matrix(ring.draw(data, n, n, tops=False), ring.algebra)
    solution = solve(A)
    mu, x = solution.eigenvalue, solution.basis[0].vector
    assert A @ x == mu * x
    if not mu.is_zero:
        star = (A / mu).star()
        assert star.is_exact
        assert star == sum(((A / mu) ** k for k in range(1, n)), A**0)
        assert A @ x / mu == x


@seeded(n=sizes)
def test_floats_agree_with_exact_arithmetic(ring, data, n):
    a, b = ring.draw(data, n, n, close=False), ring.draw(data, n, 1, close=False)
    results = []
    for arithmetic in "exact", "float":
        A, B = (Matrix(each, ring.algebra, arithmetic=arithmetic) for each in (a, b))
        solution, permanent = solve_system(A, B), A.permanent()
        matrices = A @ B, A**3, A.star(), A.plus(), A.under(B), A.column_basis()
        assert {each.arithmetic for each in matrices} == {arithmetic}
        results.append((matrices, (solution.unmet_rows, solution.unique, permanent.unique)))
    assert results[0][1] == results[1][1]
    for exact, rounded in zip(results[0][0], results[1][0], strict=True):
        np.testing.assert_allclose(np.asarray(rounded), np.asarray(exact), atol=1e-12)


@seeded(n=sizes, k=st.integers(0, 4))
def test_an_entry_names_a_walk_that_attains_it(ring, data, n, k):
    a = ring.draw(data, n, n)
    A = Matrix(a, ring.algebra)
    for result, length in (A @ A, 2), (A**k, k), (A.star(), None), (A @ A.plus() + A, None):
        for i, j in every(range(n), repeat=2):
            why, value = result.explain(i, j), plain(result[i, j])
            assert why.text().startswith(f"Entry ({i + 1}, {j + 1})")
            if value is None:
                assert not why.path
                continue
            weight = ring.total(a[u][v] for u, v in pairwise(why.path))
            assert (why.path[0], why.path[-1]) == (i, j)
            assert length in (None, len(why.path) - 1)
            if why.circuit:
                gain = ring.total(a[u][v] for u, v in pairwise([*why.circuit, why.circuit[0]]))
                assert value is TOP and weight is not None and set(why.circuit) <= set(why.path)
                assert ring.merit(gain) > ring.merit(ring.one)
            else:
                assert weight == value == ring.total(plain(why.weights))
    best = ring.product(a, a)[0][0]
    terms = [k for k in range(n) if best is not None and ring.times(a[0][k], a[k][0]) == best]
    assert list((A @ A).explain(0, 0).terms) == terms


@seeded(m=sizes, n=sizes, reachable=st.booleans())
def test_one_sided_systems(ring, data, m, n, reachable):
    a = ring.draw(data, m, n)
    b = ring.apply(a, ring.draw(data, 1, n)[0]) if reachable else ring.draw(data, 1, m)[0]
    found = solve_system(Matrix(a, ring.algebra), b)
    x = transposed(ring.residual(a, transposed([b])))[0]
    image = ring.apply(a, x)
    assert plain(found.greatest) == x
    assert found.solvable == (image == b) >= reachable
    assert found.unmet_rows == [i for i in range(m) if image[i] != b[i]]

    def lowered(j):
        step = ring.one / 2 if ring.multiplies else 1 if ring.algebra == "min-plus" else -1
        return [*x[:j], ring.one if x[j] is TOP else ring.times(x[j], step), *x[j + 1 :]]

    others = any(x[j] is not None and ring.apply(a, lowered(j)) == b for j in range(n))
    assert found.unique == (found.solvable and not others)
    assert found.text()
    infinite = any(image[i] is None or b[i] is TOP for i in found.unmet_rows)
    assert (found.nearest is None) == (found.distance is None) == infinite
    if not infinite:
        near = Matrix(a, ring.algebra) @ found.nearest
        pairs = [(y, z) for y, z in zip(near, b, strict=True) if z not in (None, TOP)]
        errors = [max(y / z, z / y) if ring.multiplies else abs(y - z) for y, z in pairs]
        assert max(errors, default=ring.one) == found.distance
        gaps = [ring.under(image[i], b[i]) for i in found.unmet_rows]
        twice = found.distance**2 if ring.multiplies else found.distance * 2
        assert twice == max(map(abs, gaps), default=ring.one)


@seeded(m=st.integers(1, 3), n=st.integers(1, 3))
def test_two_sided_systems(ring, data, m, n):
    def weight(level):
        if level is None:
            return None
        return (2 * ring.one) ** level if ring.multiplies else ring.merit(ring.one + level)[1]

    levels = st.sampled_from([None, 0, 1, 2, 3])
    a, b = ([[weight(data.draw(levels)) for _ in range(n)] for _ in range(m)] for _ in "ab")
    candidates = every(map(weight, [None, *range(-8, 1)]), repeat=n)
    solutions = [x for x in candidates if ring.apply(a, x) == ring.apply(b, x)]
    greatest = list(map(ring.best, transposed(solutions)))
    for arithmetic in "exact", "float":
        found = solve_two_sided(Matrix(a, ring.algebra, arithmetic=arithmetic), b)
        assert found.greatest == Matrix(greatest, ring.algebra)[:, 0]
        assert found.solvable == (greatest != [None] * n)


@seeded(n=st.integers(1, 5))
def test_the_permanent(ring, data, n):
    a = ring.draw(data, n, n)
    found, weights = Matrix(a, ring.algebra).permanent(), ring.assignments(a)
    best = ring.best(weights.values())
    assert plain(found.value) == best
    assert (found.permutation is None) == (best is None)
    assert best is None or weights[tuple(found.permutation)] == best
    assert found.unique == (best is not None and list(weights.values()).count(best) == 1)


@seeded(n=st.integers(1, 5))
def test_the_characteristic_polynomial(ring, data, n):
    a = ring.draw(data, n, n, tops=False)
    A = Matrix(a, ring.algebra)
    found = A.characteristic_polynomial()
    minors = [
        ring.best(
            ring.best(ring.assignments([[a[i][j] for j in nodes] for i in nodes]).values())
            for nodes in combinations(range(n), k)
        )
        for k in range(n + 1)
    ]
    assert plain(found.coefficients) == minors[::-1]
    assert found.roots[0] == solve(A).eigenvalue
    assert found.roots == sorted(found.roots, reverse=ring.algebra != "min-plus")
    # As a function, it is the product of its factors x ⊕ root.
    for x in *found.roots, *(A[0]), ring.one:
        X, factors = Matrix([x], ring.algebra), Matrix([ring.one], ring.algebra)
        for root in found.roots:
            factors = factors @ (X + [root])  # noqa: RUF005
        terms = [X**degree @ Matrix([c], ring.algebra) for degree, c in enumerate(minors[::-1])]
        assert factors == sum(terms[1:], terms[0])
    rounded = Matrix(A, arithmetic="float").characteristic_polynomial().roots
    assert list(map(float, rounded)) == pytest.approx(list(map(float, found.roots)))


@seeded(m=sizes, n=sizes)
def test_a_column_basis_generates_the_rest_and_has_none_to_spare(ring, data, m, n):
    a = ring.draw(data, m, n)
    a = [row + more for row, more in zip(a, ring.product(a, ring.draw(data, n, 2)), strict=True)]
    basis = plain(Matrix(a, ring.algebra).column_basis().T)

    def generated(column, by):
        if not by:
            return column == [None] * m
        multiples = ring.residual(transposed(by), transposed([column]))
        return ring.product(transposed(by), multiples) == transposed([column])

    assert all(column in transposed(a) for column in basis)
    assert all(generated(column, basis) for column in transposed(a))
    assert not any(generated(each, basis[:k] + basis[k + 1 :]) for k, each in enumerate(basis))


@seeded(n=sizes, thinned=st.booleans())
def test_the_inverse(ring, data, n, thinned):
    a, order = ring.draw(data, n, n), data.draw(st.permutations(range(n)))
    a = [[a[i][j] if j == order[i] or not thinned else None for j in range(n)] for i in range(n)]
    A = Matrix(a, ring.algebra)
    if ring.product(a, ring.residual(a, ring.power(a, 0))) == ring.power(a, 0):
        assert A.inverse() @ A == A @ A**-1 == A**0
    else:
        with pytest.raises(InputError, match="no inverse"):
            A.inverse()


@seeded(n=st.integers(1, 3), inputs=st.integers(1, 2), outputs=st.integers(1, 2), steps=sizes)
def test_orbits_outputs_and_latest_inputs(ring, data, n, inputs, outputs, steps):
    shapes = (n, n), (n, inputs), (outputs, n), (steps, inputs), (steps, outputs), (1, n)
    a, b, c, u, due, (start,) = (ring.draw(data, *shape) for shape in shapes)
    A = Matrix(a, ring.algebra)
    states = [ring.apply(ring.power(a, k), start) for k in range(steps + 1)]
    assert plain(orbit(A, start, steps)) == states
    blocks = [ring.product(c, ring.product(ring.power(a, k), b)) for k in range(steps)]
    transfer = [
        [blocks[k - j][y][x] if j <= k else None for j in range(steps) for x in range(inputs)]
        for k in range(steps)
        for y in range(outputs)
    ]

    def flat(rows):
        return [each for row in rows for each in row]

    forced = ring.apply(transfer, flat(u))
    free = flat(ring.apply(c, state) for state in states[1:])
    assert flat(plain(simulate(A, b, c, u))) == forced
    assert [flat(plain(simulate(A, b, c, u, start)))] == ring.add([forced], [free])
    latest = ring.residual(transfer, transposed([flat(due)]))
    assert flat(plain(latest_inputs(A, b, c, due))) == flat(latest)

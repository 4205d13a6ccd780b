"""Arithmetic on Numbers and Vectors."""

import math
import operator
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sunflower_core import InputError, Matrix, solve

ROOT = solve([[0, 2], [3, 0]]).eigenvalue
OPERATORS = operator.add, operator.sub, operator.mul, operator.truediv
fractions = st.fractions(-9, 9, max_denominator=7).filter(bool)


@given(fractions, fractions, st.sampled_from(["max-times", "max-plus", "min-plus"]))
def test_rationals_are_ordinary_in_every_algebra(a, b, algebra):
    a = abs(a) if algebra == "max-times" else a
    x = Matrix([a], algebra)[0, 0]
    for operation in OPERATORS:
        assert operation(x, b).fraction == operation(a, b)
        assert operation(b, x).fraction == operation(b, a)
        assert operation(x, x).fraction == operation(a, a)
    assert [each.fraction for each in (x**-3, -x, abs(x))] == [a**-3, -a, abs(a)]


def test_roots_stay_exact_where_they_can():
    results = ROOT * 2, ROOT + ROOT, ROOT**2, 6 / ROOT, ROOT - ROOT, (ROOT**2) ** 0.5, 0.5 * ROOT
    exact = ["2*6^(1/2)", "2*6^(1/2)", "6", "6^(1/2)", "0", "6^(1/2)", "1/2*6^(1/2)"]
    assert [each.exact for each in results] == exact
    assert pytest.approx(math.sqrt(6) + 1) == ROOT + 1 and type(ROOT + 1) is float
    assert pytest.approx(2 ** math.sqrt(6)) == 2**ROOT
    assert -ROOT.value == -ROOT
    np.testing.assert_allclose(ROOT * np.ones(2), [ROOT.value] * 2)
    with pytest.raises(ZeroDivisionError):
        ROOT / 0
    with pytest.raises(OverflowError):
        ROOT ** (10**12)
    with pytest.raises(TypeError):
        ROOT + "1"


def test_infinities_and_floats_give_floats():
    assert solve([[None]], "max-plus").eigenvalue + 1 == -math.inf
    assert solve([[2]], arithmetic="float").eigenvalue * 2 == pytest.approx(4)


def test_a_vector_computes_in_its_algebra():
    x = Matrix([0, None, -1], "max-plus")[:, 0]
    assert 2 * x == x * 2 == np.float64(2) * x == [2, -math.inf, 1]
    assert x / Fraction(1, 2) == [-0.5, -math.inf, -1.5]
    assert x + [-1, 5, 0] == [0, 5, 0]  # noqa: RUF005
    assert np.exp(x)[0] == 1 and (np.ones(3) + x)[2] == 0
    with pytest.raises(InputError, match="3 and 1 entries"):
        x + [1]  # noqa: RUF005

from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from oracle import Oracle
from sunflower_core import solve
from sunflower_core.analysis.typed_vector import read_scalars
from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers.arithmetic import Scalars

TIMES = Scalars(Algebra.MAX_TIMES, True, 1e-10)
roots = st.tuples(st.fractions(Fraction(1, 40), 40, max_denominator=40), st.integers(1, 6))


def scalar(base, degree):
    return TIMES.of(Fraction(base)).root(degree)


@pytest.mark.parametrize(
    ("base", "degree", "exact", "text", "latex"),
    [
        (4, 2, "2", "2", "2"),
        (6, 2, "6^(1/2)", "√6", r"\sqrt{6}"),
        (9, 6, "3^(1/3)", "∛3", r"\sqrt[3]{3}"),
        ("81/4", 3, "3/2*6^(1/3)", "(3/2)∛6", r"\frac{3\sqrt[3]{6}}{2}"),
        ("4/15", 3, "1/15*900^(1/3)", "2/∛30", r"\frac{\sqrt[3]{900}}{15}"),
        (64, 5, "2*2^(1/5)", "2·⁵√2", r"2\sqrt[5]{2}"),
        ("5/16", 1, "5/16", "5/16", r"\frac{5}{16}"),
        ("4.2", 1, "21/5", "4.2", "4.2"),
        ("1e-30", 1, f"1/{10**30}", "≈1e−30", r"1\cdot10^{-30}"),
    ],
)
def test_spellings(base, degree, exact, text, latex):
    number = TIMES.number(scalar(base, degree))
    assert (number.exact, str(number), number.latex()) == (exact, text, latex)


@given(roots, roots)
def test_roots_divide_and_compare_as_integer_powers_do(a, b):
    oracle = Oracle([], "max-times")
    assert scalar(*a).compare(scalar(*b)) == oracle.compare(a, b)
    quotient = scalar(*a) / scalar(*b)
    assert oracle.same(oracle.read(TIMES.number(quotient).exact), oracle.divide(a, b))
    assert quotient * scalar(*b) == scalar(*a)


def test_numbers_compare_with_ordinary_ones():
    value = solve([[None, 1], [-2, None]], "min-plus").eigenvalue
    assert value == Fraction(-1, 2) == -0.5
    assert -1 < value < 0
    assert (str(value), f"{value:.2f}") == ("−0.5", "-0.50")
    assert hash(value) == hash(-0.5)


def test_whole_numbers():
    assert solve([[4, 0], [1, 0]]).basis[0].vector.in_whole_numbers() == [4, 1]
    assert solve([[4, None], [1, None]], "max-plus").basis[0].vector.in_whole_numbers() == [3, 0]
    assert solve([[0, 2], [3, 0]]).basis[0].vector.in_whole_numbers() is None


@given(roots)
def test_what_is_shown_reads_back_as_the_same_number(root):
    shown = TIMES.number(scalar(*root)).text(60)
    assume(not shown.startswith("≈"))
    assert read_scalars([shown], 1, TIMES) == [scalar(*root)]

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from oracle import ALGEBRAS, Oracle
from sunflower_core import solve
from sunflower_core.analysis.typed_vector import read_scalars
from sunflower_core.model.algebra import Algebra
from sunflower_core.notation.latex_formulas import latex_formula
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.number import Style, spelled_as
from sunflower_core.numbers.phrases import column_texts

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
        ("81/4", 3, "3/2*6^(1/3)", "∛(81/4)", r"\sqrt[3]{\frac{81}{4}}"),
        ("4/15", 3, "1/15*900^(1/3)", "∛(4/15)", r"\sqrt[3]{\frac{4}{15}}"),
        ("64/3", 5, "2/3*162^(1/5)", "⁵√(64/3)", r"\sqrt[5]{\frac{64}{3}}"),
        (12, 2, "2*3^(1/2)", "2√3", r"2\sqrt{3}"),
        ("1/2", 2, "1/2*2^(1/2)", "1/√2", r"\frac{1}{\sqrt{2}}"),
        ("3/4", 2, "1/2*3^(1/2)", "√3/2", r"\frac{\sqrt{3}}{2}"),
        ("4/45", 2, "2/15*5^(1/2)", "2/(3√5)", r"\frac{2}{3\sqrt{5}}"),
        (64, 5, "2*2^(1/5)", "2·⁵√2", r"2\sqrt[5]{2}"),
        ("5/16", 1, "5/16", "5/16", r"\frac{5}{16}"),
        ("4.2", 1, "21/5", "4.2", "4.2"),
        ("1e-30", 1, f"1/{10**30}", "≈1e−30", r"1\cdot10^{-30}"),
    ],
)
def test_spellings(base, degree, exact, text, latex):
    number = TIMES.number(scalar(base, degree))
    assert (number.exact, str(number), number.latex()) == (exact, text, latex)
    assert str(number.formula()) == text


@given(roots, roots)
def test_a_root_has_one_form_however_it_was_reached(root, factor):
    direct = TIMES.number(scalar(*root))
    roundabout = TIMES.number(scalar(*root) * scalar(*factor) / scalar(*factor))
    assert roundabout.formula() == direct.formula()
    if not str(direct).startswith("≈"):
        assert latex_formula(direct.formula()) == direct.latex()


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


def number(entry, algebra="max-times", arithmetic="exact"):
    return solve([[entry]], algebra, arithmetic=arithmetic).eigenvalue


def assorted():
    entries = [None, 1, 2, "1/2", "1/3", "0.1", 10**30, "1e-300"]
    numbers = [
        number(entry, algebra, arithmetic)
        for algebra in ALGEBRAS
        for arithmetic in ("exact", "float")
        for entry in [*entries, 0]
    ]
    numbers += [TIMES.number(each) for each in (scalar(6, 2), scalar(10**801, 2))]
    ordinary = [each.value for each in numbers] + [Fraction(1, 3), Fraction(1, 10), 10**30, True]
    return numbers, [*ordinary, Decimal("0.1"), Decimal(2), Decimal("inf")]


def test_equal_numbers_hash_alike_and_equality_is_transitive():
    numbers, ordinary = assorted()
    for mine in numbers:
        equal = [each for each in numbers + ordinary if mine == each]
        assert {hash(each) for each in equal} == {hash(mine)}
        assert all(first == second for first in equal for second in equal)
        for other in numbers + ordinary:
            assert (mine < other) + (mine == other) + (mine > other) == 1
            assert (mine <= other, mine >= other) == (other >= mine, not mine < other)
    assert number("0.1") == Decimal("0.1") and number(2) == np.float32(2) == number(2, "min-plus")
    assert TIMES.number(scalar(6, 2)) == math.sqrt(6)
    assert 1e308 < TIMES.number(scalar(10**801, 2)) < math.inf


@pytest.mark.parametrize("nan", [math.nan, np.float32("nan"), Decimal("nan")])
def test_a_comparison_with_nan_is_false(nan):
    for mine in assorted()[0]:
        assert not any([mine == nan, mine < nan, mine <= nan, mine > nan, mine >= nan])
        assert mine != nan


def test_only_the_number_zero_is_false():
    assert not any([number(None), number(0, "max-plus"), number(0, "min-plus", "float")])
    assert all([number(1), number(None, "max-plus"), TIMES.number(scalar(Fraction(1, 10**801), 2))])


def test_text_is_not_a_number():
    assert number(1) != "1"
    with pytest.raises(TypeError):
        number(1) < "1"  # noqa: B015


@pytest.mark.parametrize(
    ("matrix", "auto", "exact", "decimal"),
    [
        ([[0, 2], [3, 0]], "√6", "√6", "≈2.44949"),
        ([["5/16"]], "5/16", "5/16", "0.3125"),
        ([[0, "0.3"], [10, 0]], "≈1.73205", "√3", "≈1.73205"),
        ([[0, "1.0000003"], [1, 0]], "≈1.00000015", "≈1.00000015", "≈1.00000015"),
        ([[1 + Fraction(1, 3 * 10**20)]], *["≈1.0000000000000000000033"] * 3),
        ([[Fraction(10**8, 7)]], *["≈14285714.3"] * 3),
    ],
)
def test_styles(matrix, auto, exact, decimal):
    value = solve(matrix).eigenvalue
    for style, text in ((Style.EXACT, exact), (Style.DECIMAL, decimal)):
        with spelled_as(style):
            assert str(value) == text
    assert str(value) == auto


def test_neighbours_get_the_digits_that_tell_them_apart():
    near = [Fraction(7, 3) + Fraction(k, 10**9) for k in (1, 2, 2)]
    texts = column_texts([number(each) for each in (*near, Fraction(1234567, 999983), "1/3")])
    assert texts == ["≈2.33333333", "≈2.33333334", "≈2.33333334", "≈1.23459", "≈0.333333"]


@pytest.mark.parametrize(
    ("entries", "texts"),
    [
        (["-97769/13", "-118608/13", 0], ["≈−7520.69", "≈−9123.69", "0"]),
        (["-1/2", "1/3", 4], ["−1/2", "1/3", "4"]),
        (["-1/2", None, 4], ["−0.5", "−∞", "4"]),
    ],
)
def test_a_column_has_one_form(entries, texts):
    assert column_texts([number(each, "max-plus") for each in entries]) == texts

import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sunflower_core.errors import InputError
from sunflower_core.model.weights import parse_weight, split_weights, weight_text, weight_texts


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("0.1", "1/10"),
        ("0,25", "1/4"),
        (" 1 / 3 ", "1/3"),
        ("1E-3", "1/1000"),
        ("−2", "-2"),
        ("12.5%", "1/8"),
        ("½", "1/2"),
        ("−1½", "-3/2"),
        ("-1 1/2", "-3/2"),
        ("１２．５", "25/2"),
        ("٣", "3"),
        ("1.00000000000000000001", "100000000000000000001/100000000000000000000"),
    ],
)
def test_numbers_are_exact(text, weight):
    assert parse_weight(text) == Fraction(weight)


def test_no_arc_and_infinities():
    assert [parse_weight(text) for text in ("", ".", "-", "ε", "EPS")] == [None] * 5
    assert [parse_weight(text) for text in ("-Inf", "−∞", "inf")] == [
        -math.inf,
        -math.inf,
        math.inf,
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1/0", "divides by zero"),
        ("1e999999999", "out of range"),
        ("1e400", "too large"),
        ("1e-400", "too small"),
        ("1" * 1001, "at most 1000"),
        ("NaN", "NaN"),
        ("1+2j", "complex"),
        ("03-Jan", "date"),
        ("1/3/2024", "date"),
        ("10²", "not a number"),
        ("1_000", "not a number"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_weight(text)


@given(
    st.lists(
        st.fractions(-1000, 1000, max_denominator=200)
        | st.floats(allow_nan=False, allow_infinity=False).map(lambda x: Fraction(repr(x)))
    )
)
def test_written_weights_read_back(weights):
    texts = list(weight_texts(*split_weights(weights)))
    assert texts == [weight_text(weight) for weight in weights]
    assert [parse_weight(text) for text in texts] == weights

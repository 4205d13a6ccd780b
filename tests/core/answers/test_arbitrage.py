import json
import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from oracle import Oracle
from sunflower_core import InputError, arbitrage, load
from sunflower_core.answers.catalogue import likely_question
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Document


@st.composite
def tables(draw):
    size = draw(st.integers(2, 5))
    prices = [draw(st.sampled_from([1, 2, 150, Fraction(1, 7)])) for _ in range(size)]
    spread = st.sampled_from([0, 97, 99, 99, 100, 100, 101, 102])
    return [[Fraction(a) / b * draw(spread) / 100 for b in prices] for a in prices]


@given(tables(), st.sampled_from([0, Fraction(1, 1000), Fraction(1, 101), Fraction(1, 20)]))
def test_the_route_against_brute_force(table, fee):
    oracle = Oracle(table, "max-times")
    best = oracle.best_mean(circuit for circuit in oracle.circuits if len(circuit) > 1)
    if best is None:
        with pytest.raises(InputError, match="leads back"):
            arbitrage(table)
        return
    found = arbitrage(table, fee=fee)
    product, trades = oracle.mean([int(name) - 1 for name in found.route])
    after = product * (1 - fee) ** trades
    assert trades > 1 and oracle.same((product, trades), best)
    assert (found.arbitrage, found.gain) == (after > 1, float(after - 1))
    assert found.break_even_fee == pytest.approx(1 - 1 / oracle.as_float(best), abs=1e-14)
    assert found.trades(50)[-1].received == 50 * after
    assert found.headline().startswith("Arbitrage" if after > 1 else "No arbitrage")
    assert arbitrage(table).with_fee(fee).as_dict() == found.as_dict()


def test_published_tables_gain_only_by_their_rounding(shared):
    cases = json.loads((shared / "cases" / "answers.json").read_text())
    cases = [case for case in cases if case["kind"] == "arbitrage"]
    assert cases
    for case in cases:
        found, graph = arbitrage(case["matrix"]), as_graph(case["matrix"])
        assert [case["names"][int(name) - 1] for name in found.route] == case["route"]
        assert found.gain == pytest.approx(case["gain"])
        assert found.within_rounding and "Rounding" in found.notes[0]
        assert likely_question(Document(graph)).name == "arbitrage"


def test_five_currencies(shared):
    found = arbitrage(shared / "everyday" / "fx.tsv")
    assert found.route_text() == "1,000 EUR → 854.60 GBP → 961.00 CHF → 1,002.90 EUR"
    assert found.headline() == "Arbitrage: EUR → GBP → CHF → EUR gains 0.29% in 3 trades."
    assert not found.within_rounding and not found.with_fee("0.1%").arbitrage
    assert found.with_fee("0.095%").within_rounding
    assert likely_question(Document(load(shared / "everyday" / "fx.tsv"))).name == "arbitrage"
    rail = load(shared / "everyday" / "rail.csv")
    assert likely_question(Document(rail)) is None


def test_a_fair_table_rounded_to_four_digits_never_passes_for_a_gain():
    chance, gains = np.random.default_rng(0), 0
    for _ in range(40):
        prices = np.exp(chance.uniform(-4, 4, 5))
        found = arbitrage([[f"{a / b:.4g}" for b in prices] for a in prices])
        assert found.within_rounding == found.arbitrage
        gains += found.arbitrage
    assert gains > 30


def test_the_way_back_along_a_pair_is_as_rough_as_its_quote():
    for quote, doubted in (("1.0836", True), ("1.0835", False)):
        assert arbitrage([[1, "1.0837"], [1 / Fraction(quote), 1]]).within_rounding == doubted


def test_exact_rates_are_not_doubted():
    assert not any(arbitrage([[1, 2], [rate, 1]]).within_rounding for rate in ("0.6", "2/3"))


@pytest.mark.parametrize(
    ("source", "fee", "cause"),
    [
        ([[1]], 0, "two currencies"),
        ([[1, 2], [-0.5, 1]], 0, "Row 2, column 1 is negative"),
        ([[1, 1e300], [1e300, 1]], 0, "beyond"),
        *(([[1, 2], [0.5, 1]], fee, "below 100%") for fee in ("100%", 1, -0.01)),
        *(([[1, 2], [0.5, 1]], fee, "The fee") for fee in ("cheap", math.nan, math.inf)),
    ],
)
def test_bad_input(source, fee, cause):
    with pytest.raises(InputError, match=cause):
        arbitrage(source, fee=fee)


def test_a_result_travels_and_has_a_table():
    found = pickle.loads(pickle.dumps(arbitrage([[1, "0.000016"], [63000, 1]])))
    assert found.table(10)[1:] == [
        ["1", "10.00", "1.6e-5", "2", "0.00016"],
        ["2", "0.00016", "63000", "1", "10.08"],
    ]
    assert "<td>63000</td>" in found._repr_html_()

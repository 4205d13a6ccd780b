import json

import numpy as np
import pytest
from hypothesis import given, settings

from oracle import problems
from sunflower_core import VerificationError, compare
from sunflower_core.methods import sunflowers
from sunflower_core.methods.catalogue import run_method
from sunflower_core.methods.counting import Operations
from sunflower_core.methods.karp import Karp
from sunflower_core.model.coerce import as_graph

DENSE = [[1, 3, 4, 1], [1, 2, 0, 1], [4, 1, 1, 3], [5, 2, 1, 2]]


def outcomes(*arguments, **options):
    return {each.method: each for each in compare(*arguments, **options).outcomes}


@settings(max_examples=25)
@given(problems(4))
def test_a_comparison_agrees_and_is_strict_json(problem):
    result = json.loads(json.dumps(compare(*problem).as_dict(), allow_nan=False))
    assert result["agree"] is True
    names = [each["method"] for each in result["methods"]]
    assert names == ["circuits", "paths", "karp", "power", "kleene", "howard"]


def test_a_count_small_enough_to_check_on_paper():
    # Products: 2 for A⊗x(0), 2 + 2 to scale both iterates, 1 for c, 1 for its root,
    # 1 + 2 for x(0)/μ^0 and 2 to scale that. Comparisons: 3 to find a best entry, 2 to match.
    assert run_method("power", as_graph([[0, 2], [2, 0]])).operations == Operations(13, 5)


def test_floats_hide_no_work_from_the_count():
    size = 8
    matrix = np.random.default_rng(1).integers(1, 1000, (size, size))
    counts = {name: each.operations for name, each in outcomes(matrix).items()}
    assert counts["karp"].products >= size**3
    assert counts["kleene"].products >= size * (size - 1) ** 2 + counts["howard"].products
    assert counts["howard"].products >= size**2
    assert counts["circuits"].total > counts["paths"].total > counts["howard"].total
    assert counts == {name: each.operations for name, each in outcomes(matrix).items()}


def test_methods_beyond_their_limits_are_skipped_with_the_reason():
    comparison = compare(np.roll(np.eye(151), 1, axis=1))
    skipped = [each.method for each in comparison.outcomes if each.status == "skipped"]
    assert skipped == ["karp", "kleene"]
    assert comparison.agree
    assert "limited to 150 nodes; this matrix has 151" in comparison.text()


def test_a_circuit_search_over_budget_is_skipped(monkeypatch):
    monkeypatch.setattr(sunflowers, "SEARCH_BUDGET", 10)
    found = outcomes(DENSE)
    assert (found["circuits"].status, found["paths"].status) == ("skipped", "answered")
    assert "budget of 10 steps" in found["circuits"].reason


def test_an_orbit_that_never_repeats_is_no_disagreement():
    comparison = compare([[1, 0], [0, 2]])
    assert comparison.agree
    assert comparison.outcomes[3].status == "unfinished"
    assert "has not repeated within its limit of 500" in comparison.text()


def test_another_eigenvalue_is_reported_as_a_disagreement():
    comparison = compare([[1, 0], [0, 2]], start="1, 0")
    assert comparison.agree is False
    assert "differs from: The power method" in comparison.text()
    assert "finds another eigenvalue" in comparison.text()


def test_a_wrong_vector_is_withheld(monkeypatch):
    monkeypatch.setattr(Karp, "_eigenvector", lambda run, value: run.iterates[0])
    with pytest.raises(VerificationError):
        compare(DENSE)


def test_the_text_table_lines_up():
    table = compare(DENSE).text().splitlines()[2:9]
    assert table[0].split() == ["Method", "Eigenvalue", "Vectors", "Agrees", "Operations", "Time"]
    assert len(set(map(len, table))) == 1

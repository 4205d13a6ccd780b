import json
from fractions import Fraction

import numpy as np
import pytest

from sunflower_core import solve


def cases(shared, name):
    return json.loads((shared / "cases" / name).read_text())


def floats(entries):
    return [-np.inf if entry is None else float(Fraction(entry)) for entry in entries]


@pytest.mark.parametrize("method", ["auto", "circuits", "paths"])
def test_the_papers_matrices(shared, method):
    for case in cases(shared, "paper.json"):
        result = solve(case["matrix"], method=method).as_dict()
        assert result["eigenvalue"]["exact"] == case["eigenvalue"]
        for item, expected in zip(result["basis"], case["basis"], strict=True):
            assert item["component"] == list(map(str, expected["component"]))
            assert item["vector_exact"] == expected["vector"]
            assert item["method"] == ("paths" if method == "paths" else "circuits")
        if "repaired_rows" in case and method != "paths":
            assert result["basis"][0]["repaired_rows"] == list(map(str, case["repaired_rows"]))


def test_the_printed_sunflower_of_the_4x4_matrix(shared):
    case = cases(shared, "paper.json")[1]
    item = solve(case["matrix"], circuit=case["circuit"]).basis[0]
    assert item.sunflower == list(map(str, case["printed_sunflower"]))
    assert item.construction.fills[0].product == Fraction(15, 16)


def test_the_railway_needs_one_repair_from_its_loop(shared):
    case = cases(shared, "paper.json")[2]
    item = solve(case["matrix"], circuit=[8]).basis[0]
    assert item.repaired_rows in (["4"], ["6"])
    assert [entry.exact for entry in item.vector] == case["basis"][0]["vector"]


def test_examples_published_elsewhere(shared):
    for case in cases(shared, "published.json"):
        solution = solve(case["matrix"], case["algebra"])
        pairs = [(case["eigenvalue"], vector) for vector in case.get("eigenvectors", [])]
        pairs += [(p["eigenvalue"], p["eigenvector"]) for p in case.get("other_eigenpairs", [])]
        if case["eigenvalue"] is not None:
            expected = float(Fraction(case["eigenvalue"]))
            assert solution.eigenvalue.value == pytest.approx(
                expected, abs=case.get("tolerance", 0)
            )
        for value, vector in pairs:
            (space,) = [each for each in solution.spectrum if each.eigenvalue == Fraction(value)]
            scaled = np.array(floats(vector)) - max(floats(vector))
            assert any(np.allclose(item.vector, scaled) for item in space.basis)
        if "cycle_time" in case:
            assert solution.cycle_times == [Fraction(time) for time in case["cycle_time"]]

"""The worked examples of other tools and books."""

import json
import math

import pytest

from sunflower_core import Matrix, orbit, simulate, solve_system, solve_two_sided


def listed(result):
    if not hasattr(result, "is_zero"):
        return [listed(each) for each in result]
    return None if result.is_zero else "top" if result.is_top else result.value


def one_sided(A, b):
    found = solve_system(A, b)
    x = found.greatest
    return {"x": listed(x), "Ax": listed(A @ x), "solvable": found.solvable, "unique": found.unique}


def permanent(A):
    found = A.permanent()
    return {"value": listed(found.value), "unique": found.unique}


KINDS = {
    "sum": lambda A, B: {"matrix": listed(A + B)},
    "product": lambda A, B: {"matrix": listed(A @ B)},
    "star": lambda A: {"matrix": listed(A.star())},
    "plus": lambda A: {"matrix": listed(A.plus())},
    "power": lambda A, k: {"matrix": listed(A**k)},
    "left-residual": lambda A, B: {"matrix": listed(A.under(B))},
    "one-sided": one_sided,
    "fixed-point": lambda A, b: {"x": listed(A.star() @ b)},
    "Ax=Bx": lambda A, B: {"solvable": solve_two_sided(A, B).solvable},
    "state-space": lambda A, B, C, u: {"y": listed(simulate(A, B, C, u))},
    "permanent": permanent,
    "characteristic-polynomial": lambda A: {
        "coefficients": listed(A.characteristic_polynomial().coefficients)
    },
    "orbit": lambda A, x0, first_k: {"states": listed(orbit(A, x0, 5))[first_k:]},
}


@pytest.mark.parametrize("arithmetic", ["auto", "float"])
def test_every_published_example(shared, arithmetic):
    cases = json.loads((shared / "cases" / "algebra.json").read_text(encoding="utf-8"))
    for case in cases:
        inputs, answer = case["inputs"], case["answer"]
        A = Matrix(inputs["A"], case["algebra"], arithmetic=arithmetic)
        found = KINDS[case["kind"]](**inputs | {"A": A})
        if order := answer.pop("one_permutation", None):
            assert math.fsum(A[i, j] for i, j in enumerate(order)) == found["value"]
        assert {key: found[key] for key in answer} == answer, case["name"]

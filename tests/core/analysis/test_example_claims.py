"""What the examples' descriptions say is true."""

from dataclasses import replace
from importlib.resources import files

import numpy as np
import pytest

from sunflower_core import schedule, solve
from sunflower_core.analysis.orders import by_class
from sunflower_core.formats import read_document


def example(name, *claims):
    path = files("sunflower_resources") / "examples" / f"{name}.sunflower"
    document = read_document(path.read_text(encoding="utf-8"), name)
    assert [claim for claim in claims if claim not in document.description] == []
    graph = document.graph
    return graph, solve(graph)


def test_timetable():
    delays = "Port 1 minute later, Hill 3, Mill 5 and Lake 8"
    graph, solution = example("timetable", "Mill→Lake→Hill→Mill", "μ = 30", delays)
    plan = schedule(graph)
    assert (solution.eigenvalue, plan.circuit) == (30, ["Mill", "Lake", "Hill"])
    assert plan.times == {"Fort": 0, "Port": 1, "Hill": 3, "Mill": 5, "Lake": 8}


def test_comparison():
    graph, solution = example("comparison", "Bike, Tram, Bus, Car", "μ = √2")
    (item,) = solution.basis
    scores, weights = np.asarray(item.vector), graph.weights()
    assert str(solution.eigenvalue) == "√2"
    assert [graph.names[node] for node in np.argsort(-scores)] == ["Bike", "Tram", "Bus", "Car"]
    assert all(weight * weights[j, i] == 1 for (i, j), weight in weights.items())
    errors = [float(weight) * scores[j] / scores[i] for (i, j), weight in weights.items()]
    assert max(errors) == pytest.approx(2**0.5)


def test_exchange_rates():
    graph, solution = example("exchange-rates", "1.0042", "USD→EUR→GBP→USD", "0.42%", "1.27%")
    (item,) = solution.basis
    assert item.circuit == ["USD", "EUR", "GBP"]
    assert round(solution.eigenvalue.value, 4) == 1.0042
    assert round(solution.eigenvalue.value**3, 4) == 1.0127
    prices = np.asarray(item.vector)
    gains = [float(rate) * prices[j] / prices[i] for (i, j), rate in graph.weights().items()]
    assert round(max(gains), 4) == 1.0042


def test_three_eigenvalues():
    supports = "all six for 4, A to D for 3, and A and B for 2"
    graph, solution = example("three-eigenvalues", "{A, B}, {C, D} and {E, F}", supports)
    assert by_class(graph).blocks == [(0, 1), (2, 3), (4, 5)]
    found = [
        (space.eigenvalue, "".join(graph.names[i] for i, x in enumerate(item.vector) if x > 0))
        for space in solution.spectrum
        for item in space.basis
    ]
    assert found == [(4, "ABCDEF"), (3, "ABCD"), (2, "AB")]


def test_two_lines():
    _, solution = example("two-lines", "needs 57", "line 52", "174 minutes with 3", "μ = 58")
    (item,) = solution.basis
    assert (solution.eigenvalue, item.total, item.tokens) == (58, 174, 3)
    means = [solution.principal.measure(line).mean for line in ((0, 1, 2, 3), (4, 5, 6))]
    assert means == [57, 52]


def test_production_line():
    graph, solution = example("production-line", "needs 30", "μ = 10", "fourth pallet gives 8")
    assert (solution.eigenvalue, solution.basis[0].total) == (10, 30)
    better = solve(replace(graph, tokens=graph.tokens + (graph.tokens == 3)))
    assert (better.eigenvalue, better.basis[0].circuit) == (8, ["Mill", "Drill"])

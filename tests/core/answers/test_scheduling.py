import json
import pickle
from datetime import timedelta
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphs import event_graph
from oracle import TokenOracle, event_graphs
from sunflower_core import Deadlock, InputError, Schedule, schedule, solve
from sunflower_core.answers import timetable

problems = event_graphs(algebras=["max-plus"])
reserves = st.sampled_from([0, 0, Fraction(1, 3), 1, 5])
ROUNDS = 60


def planned(problem, reserve):
    """The oracle, the period and the schedule."""
    oracle = TokenOracle(*problem)
    mean = oracle.best_mean(oracle.circuits)
    period = reserve + (mean[0] / mean[1] if mean else 1)
    return (
        oracle,
        period,
        schedule(event_graph(*problem), period=period if reserve or not mean else None),
    )


@settings(max_examples=200)
@given(problems, reserves)
def test_times_and_slacks_against_brute_force(problem, reserve):
    (size, arcs, _), (oracle, period, plan) = problem, planned(problem, reserve)
    assert plan.period == period

    def longest(i, j, pace):
        found = oracle.heaviest(i, j, (pace, 1))
        return found[0] / found[1] if found else 0

    if len(oracle.reaches) == size**2 and arcs:
        first = oracle.spectrum()[0][1][0][0][0]
        times = [longest(first, j, period - reserve) for j in range(size)]
    else:
        times = [max(longest(i, j, period) for i in range(size)) for j in range(size)]
    times = [time - min(times) for time in times]
    assert list(plan.times.values()) == times
    slacks = [times[j] - times[i] - w + t * period for i, j, w, t in arcs]
    assert [arc.slack for arc in plan.arcs] == slacks and min(slacks, default=0) >= 0
    rounded = Schedule.of(solve(plan.graph, arithmetic="float"), period)
    assert [float(time) for time in rounded.times.values()] == pytest.approx(times, abs=1e-9)
    assert [bool(arc.slack) for arc in rounded.arcs] == list(map(bool, slacks))


def simulated(arcs, times, period, initial):
    """Every event takes place as soon as its timetable and its arcs allow."""
    actual = {}

    def at(node, k):
        if k < 0:
            return times[node] + k * period
        if (node, k) not in actual:
            due = times[node] + k * period + (initial.get(node, 0) if k == 0 else 0)
            actual[node, k] = max([due, *(at(i, k - t) + w for i, j, w, t in arcs if j == node)])
        return actual[node, k]

    late = [[at(j, k) - time - k * period for j, time in enumerate(times)] for k in range(ROUNDS)]
    return [{str(j + 1): delay for j, delay in enumerate(row) if delay} for row in late]


@settings(max_examples=200)
@given(problems, reserves, st.dictionaries(st.integers(0, 4), st.integers(0, 6), min_size=1))
def test_delays_against_a_simulation(problem, reserve, initial):
    _, period, plan = planned(problem, reserve)
    initial = {node % problem[0]: delay for node, delay in initial.items()}
    plan = plan.with_delays({node + 1: delay for node, delay in initial.items()})
    expected = simulated(
        problem[1], [time.fraction for time in plan.times.values()], period, initial
    )
    found = plan.first_delays(ROUNDS)
    assert found + [{}] * (ROUNDS - len(found)) == expected
    assert plan.delays[:ROUNDS] == found[: len(plan.delays)]
    late_rounds = [k for k, late in enumerate(expected) if late]
    if len(found) < ROUNDS:
        assert plan.last_late_round == max(late_rounds, default=-1) == len(plan.delays) - 1
        names = set().union(*expected)
        assert plan.worst_delays == {
            name: max(late.get(name, 0) for late in expected) for name in names
        }
    else:
        assert plan.last_late_round is None or plan.last_late_round >= ROUNDS - 1
    assert plan.dies_out == (len(plan.first_delays(2000)) < 2000)
    assert plan.text() and json.dumps(plan.as_dict(), allow_nan=False)


def test_published_schedules(shared):
    cases = json.loads((shared / "cases" / "answers.json").read_text())
    cases = [case for case in cases if case["kind"] == "schedule"]
    assert cases
    for case in cases:
        graph = nx.MultiDiGraph([(u, v, {"weight": w, "tokens": t}) for u, v, w, t in case["arcs"]])
        found = schedule(graph).as_dict()
        assert found["cycle_time"]["exact"] == found["period"]["exact"] == case["cycle_time"]
        assert {name: time["exact"] for name, time in found["times"].items()} == case["times"]
        assert "delays" not in found


LINE = event_graph(["Port", "=Mill"], [(0, 1, 50, 0), (1, 0, 40, 2)])


def test_a_new_period_or_delay_solves_nothing(monkeypatch):
    plan = schedule(LINE, delays={"Port": 25})
    monkeypatch.setattr(timetable, "engine_for", None)
    assert plan.last_late_round is None and "never dies out" in plan.as_dict()["notes"][0]
    relaxed = pickle.loads(pickle.dumps(plan)).with_period(50)
    assert [late.get("Port") for late in relaxed.delays] == [25, None, 15, None, 5]
    assert (
        relaxed.csv_text(2)
        == "Event,Round 0,Round 1,Late in 0,Late in 1\nPort,0,50,25,\n'=Mill,50,100,25,\n"
    )
    assert (
        relaxed.with_delays(None).last_late_round == -1 and "<td>=Mill</td>" in plan._repr_html_()
    )


def test_a_delay_that_fades_too_slowly_to_list():
    plan = schedule(LINE, period="45.0000001", delays={"Port": 25})
    assert plan.dies_out and len(plan.first_delays(5)) == 5
    with pytest.raises(InputError, match="dies out, but is still there after 100,000 rounds"):
        plan.as_dict()


@pytest.mark.parametrize("connected", [True, False])
def test_a_large_graph_in_floats(connected):
    size, chance = 5000, np.random.default_rng(0)
    weights = chance.integers(1, 100, size) / 10
    ring = [(i, (i + 1) % size, str(w), int(i % 100 == 0)) for i, w in enumerate(weights)]
    plan = schedule(event_graph(size + (not connected), ring), delays={"1": 2})
    assert plan.cycle_time.value == pytest.approx(weights.sum() / 50)
    assert not any(arc.slack for arc in plan.arcs) and plan.last_late_round is None
    assert plan.with_period(plan.cycle_time.value + 1).dies_out


def test_clock_times_in_give_clock_times_out(tmp_path):
    path = tmp_path / "line.csv"
    path.write_text("From,To,Duration\nHarbour,Ridge,1:15\nRidge,Harbour,1:06\n")
    plan = schedule(path, period="1:15", delays={"Ridge": timedelta(minutes=10)})
    assert plan.headline()[1] == "2:21 over 2 arcs: cycle time 1:10:30, or 0.8511 an hour"
    assert plan.period == 75 == plan.with_period("1.25 h").period
    assert plan.table(2)[2] == ["Ridge", "0:04:30", "1:19:30", "0:10", ""]
    with pytest.raises(InputError, match="takes 2:21 with 2 tokens, so 0:21 must go"):
        plan.with_period(60)


@pytest.mark.parametrize(
    ("source", "asked", "cause"),
    [
        (LINE, {"period": 40}, "Port → =Mill → Port takes 90 with 2 tokens, so 10 must go"),
        (LINE, {"period": "soon"}, "The period: “soon” is not a number"),
        (LINE, {"period": "50 km"}, "the weights are plain numbers"),
        (LINE, {"delays": {"port": 1}}, "no event “port” to give a delay. Did you mean “Port”"),
        (LINE, {"delays": {"Port": -1}}, "negative"),
        (LINE, {"delays": ["Port"]}, "must map names"),
        ([[None, 1], [None, None]], {}, "no circuit.*period="),
        ([[None, 1], [None, None]], {"period": 0}, "positive"),
    ],
)
def test_bad_input(source, asked, cause):
    with pytest.raises(InputError, match=cause):
        schedule(source, **asked)


def test_a_deadlock_has_no_schedule():
    with pytest.raises(Deadlock):
        schedule(event_graph(2, [(0, 1, 1, 0), (1, 0, 1, 0)]), period=10)

import pickle
from fractions import Fraction
from itertools import combinations_with_replacement, permutations, product

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sunflower_core import InputError, schedule
from sunflower_core.answers.slow_circuits import slowest_circuits
from sunflower_figures import draw

quick = settings(derandomize=True, deadline=None, max_examples=60)
node = st.integers(0, 3)
event_graphs = st.lists(
    st.tuples(node, node, st.integers(0, 30), st.integers(0, 2)),
    min_size=2,
    max_size=8,
    unique_by=lambda arc: (arc[0], arc[1], arc[3]),
).map(lambda arcs: [(i, j, w, t + (i >= j)) for i, j, w, t in arcs])  # so there is no deadlock


def network(arcs):
    return nx.MultiDiGraph([(i, j, {"weight": w, "tokens": t}) for i, j, w, t in arcs])


def circuits(arcs):
    """Each as the places of its arcs in the list."""
    for size in range(1, 5):
        for nodes in (each for each in permutations(range(4), size) if each[0] == min(each)):
            steps = zip(nodes, (*nodes[1:], nodes[0]), strict=True)
            yield from product(*([k for k, a in enumerate(arcs) if a[:2] == s] for s in steps))


def cycle_times(arcs, added=()):
    return [
        Fraction(sum(arcs[k][2] for k in each), sum(arcs[k][3] + added.count(k) for k in each))
        for each in circuits(arcs)
    ]


@quick
@given(event_graphs, st.integers(1, 12))
def test_the_slowest_circuits_are_those_of_a_full_list(arcs, count):
    found = schedule(network(arcs), period=200).slowest(count)
    assert [each.cycle_time for each in found] == sorted(cycle_times(arcs), reverse=True)[:count]
    assert len({frozenset(each.arcs) for each in found}) == len(found) and not found.cut_short


def test_a_list_that_runs_out_of_budget_says_so():
    solution = schedule([[k * j % 7 for k in range(6)] for j in range(6)]).solution
    found, whole = slowest_circuits(solution, 30, budget=1000), slowest_circuits(solution, 30)
    assert found.cut_short and 0 < len(found) < 30 and found == whole[: len(found)]


@quick
@given(event_graphs, st.integers(55, 99), st.booleans())
def test_no_fewer_tokens_reach_the_target(arcs, share, anywhere):
    assume(max(cycle_times(arcs), default=0) > 0)
    target, plan = max(cycle_times(arcs)) * share / 100, schedule(network(arcs))
    allowed = [k for k, arc in enumerate(arcs) if anywhere or arc[3]]
    more = plan.tokens_for(target, [arc[:2] for arc in arcs] if anywhere else None)
    assume(more.count < 6)
    assert more.cycle_time <= target and more.fewest
    for fewer in combinations_with_replacement(allowed, more.count - 1):
        assert max(cycle_times(arcs, fewer)) > target
    graph = plan.graph
    grown = [
        (*graph.ends(k), graph.weight(k), graph.tokens_on(k) + more.by_arc.get(k, 0))
        for k in range(graph.arc_count)
    ]
    assert max(cycle_times(grown)) == more.cycle_time


def test_a_target_that_floats_cannot_tell_from_the_cycle_time():
    plan = schedule([[None, 50], [40, None]])
    assert plan.tokens_for(45).added == []
    assert plan.tokens_for(45 - Fraction(1, 10**15)).count == 1
    assert plan.tokens_for(30 - Fraction(1, 10**15), [("2", "1")]).added == [("2", "1", 2)]
    assert pickle.loads(pickle.dumps(plan.tokens_for(30))).cycle_time == 30


@pytest.mark.parametrize(
    ("target", "arcs", "cause"),
    [
        (0, None, "must be positive"),
        (5, [(1, 2)], "2 → 2 has a cycle time of 9, and none of its arcs"),
        (5, [(1, 1)], "no arc from “1” to “1”"),
        (5, ["12"], "a pair of names"),
        (1e-12, None, "more than"),
    ],
)
def test_a_target_out_of_reach_is_refused_with_its_cause(target, arcs, cause):
    with pytest.raises(InputError, match=cause):
        schedule([[None, 50], [40, 9]]).tokens_for(target, arcs)


def test_a_period_that_is_too_short_points_to_a_target():
    with pytest.raises(InputError, match='target="40"'):
        schedule([[None, 50], [40, None]], period=40)
    plan = schedule([[None, 50], [40, None]], period=40, target=40)
    assert plan.period == 45 and plan.as_dict()["target"]["cycle_time"]["value"] == 30
    assert "1 more token gives a cycle time of 30" in plan.text()


@pytest.fixture
def line(tmp_path):
    def line(unit="Minutes", back=40):
        path = tmp_path / "line.csv"
        path.write_text(f"From,To,{unit},Tokens\nQuay,Hill,50,0\nHill,Quay,{back},2\n")
        return path

    return line


def test_a_pin_gives_clock_times_and_leaves_lengths_of_time_alone(line):
    plan = schedule(line(), at={"Hill": "06:00"}, period=60, delays={"Hill": 5})
    assert plan.times == {"Quay": 310, "Hill": 360}
    assert plan.table(2)[1:] == [["Quay", "5:10", "6:10", ""], ["Hill", "6:00", "7:00", "5"]]
    assert "1.333 an hour" in plan.headline()[1]
    in_seconds = schedule(line("Seconds"), at={"Hill": "06:00"})
    assert in_seconds.times["Hill"] == 21600 and in_seconds.table(1)[1] == ["Quay", "5:59:10"]
    svg = draw(plan).svg()
    assert all(words in svg for words in ("5:10", "every 60 min", "Hill by 5 min"))


def test_times_that_are_held_show_the_slack_or_the_conflict_of_an_edit(line):
    held = {"at": schedule(line(), period=50).times, "period": 50}
    assert [arc.slack for arc in schedule(line(back=30), **held).arcs] == [0, 20]
    broken = schedule(line(back=57), **held, delays={"Quay": 3})
    assert [(arc.source, arc.slack) for arc in broken.conflicts] == [("Hill", -7)]
    assert "Hill → Quay is short of 7 min" in broken.text() and broken.times == held["at"]
    assert broken.as_dict()["conflicts"][0]["to"] == "Quay" and "too late" in draw(broken).svg()


@quick
@given(event_graphs, st.dictionaries(node, st.integers(0, 40), min_size=1), st.integers(0, 9))
def test_pins_conflict_only_where_no_timetable_holds_them(arcs, pins, reserve):
    graph = network(arcs)
    assume(set(pins) <= set(graph))
    period = max(cycle_times(arcs), default=0) + reserve + 1
    plan = schedule(graph, period=period, at=pins)
    assert all(plan.times[str(name)] == time for name, time in pins.items())
    earliest = dict(pins)
    for _, (i, j, w, t) in product(range(5), arcs):
        if i in earliest:
            earliest[j] = max(earliest.get(j, -9999), earliest[i] + w - t * period)
    assert bool(plan.conflicts) == any(earliest[name] > time for name, time in pins.items())
    for arc in plan.arcs:
        gap = plan.times[arc.target].fraction - plan.times[arc.source].fraction
        assert arc.slack == gap - arc.weight.fraction + arc.tokens * period

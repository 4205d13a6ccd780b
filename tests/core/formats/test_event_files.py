"""Files whose arcs always carry tokens."""

import json
from fractions import Fraction
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixtures import notes, read, refusal, timed
from sunflower_core import Deadlock, solve
from sunflower_core.formats.events.firings import Channel, expanded, repetitions
from sunflower_gui.cli import main


def test_the_published_models(shared, capsys):
    folder = shared / "events"
    for case in json.loads((folder / "expected.json").read_text()):
        code = main(["solve", str(folder / case["file"]), "--json", *case["options"]])
        out, error = capsys.readouterr()
        if "ratio" in case:
            mean = json.loads(out)["eigenvalue"]
            assert mean["value"] == pytest.approx(Fraction(case["ratio"]), rel=1e-13), case
            assert mean["exact"] == case["ratio"] or "s38417" in case["file"], case  # in floats
        else:
            assert code == 2 and all(word in error for word in case["refusal_mentions"]), case


@pytest.mark.parametrize(
    "text",
    [
        "TimedEventGraph 3 4\n\n 0 1:  2.5  0\n 1 0: 4 2\n1 0: 0 1\n1 1: 1 1",
        "TimedEventGraph\t3\r\n4 0 1 :2.5 0 1 0:4 2 1\n0\n:\n0 1 1 1: 1 1\n\n",
    ],
)
def test_a_teg_has_loops_parallel_arcs_and_any_spacing(text):
    graph = read(text).graph
    assert (list(graph.names), graph.algebra, graph.notes) == (["0", "1", "2"], "max-plus", ())
    assert timed(graph) == "0>1 5/2/0, 1>0 0/1, 1>0 4/2, 1>1 1/1"
    assert solve(graph).eigenvalue == Fraction(13, 4)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("0 1: 2 0", "line 1: the file is cut short: the header gives 2 arcs"),
        ("0 1: 2\n1 0: 3 1", "line 2: expected an arc"),
        ("0 1: 2 0\n1 2: 3 1", "line 3: “2” is not a transition; they count from 0 to 1"),
        ("0 1: 2 0\n1 0: 3 1.5", "line 3: tokens are a whole number"),
        ("0 1: 2 -\n1 0: 3 1", "line 2: expected an arc"),
        ("0 1: - 0\n1 0: 3 1", "line 2: a duration is a finite number"),
    ],
)
def test_a_bad_teg(body, message):
    assert message in refusal(f"TimedEventGraph 2 2\n{body}", "x.teg")


def net(*arcs, name="net", tokens=2):
    return {
        "name": name,
        "places": [{"id": 5, "caption": "queue", "tokens": tokens}],
        "transitions": [
            {"id": 1, "caption": "T0", "x": 0, "y": 0},
            {"id": 0, "caption": "cut", "x": 50, "y": 0},
            {"id": 7, "caption": "idle", "x": 0, "y": 50},
        ],
        "arcs": [dict(zip(("from", "to", "duration"), arc, strict=False)) for arc in arcs],
    }


def nets(*each):
    return json.dumps({"type": "Petri net", "nets": each})


RING = ("T0", "P5", 3), ("P5", "T1", 99), ("T1", "T0", 0.5)


def test_a_place_is_an_arc_and_ends_go_by_id():
    reading = read(nets(net(*RING)))
    assert (timed(reading.graph), reading.graph.algebra) == ("T0>cut 1/2/0, cut>T0 3/2", "max-plus")
    assert len(reading.document.drawing.positions) == 3


def test_the_first_net_is_read_unless_another_is_selected():
    text = nets(net(*RING, name="one"), net(*RING, name="two", tokens=4))
    assert "“one”" in notes(read(text)) and "3/2" in timed(read(text).graph)
    assert "3/4" in timed(read(text, select="two").graph)


@pytest.mark.parametrize(
    ("arcs", "message"),
    [
        ([*RING, ("P5", "T7")], "not an event graph: place P5 (“queue”) has 1 arc in and 2 out"),
        (RING[1:], "not an event graph: place P5 (“queue”) has 0 arcs in and 1 out"),
        ([("T0", "P5"), RING[1]], "place P5 (“queue”): the arc from T0 has no duration"),
        ([("T0", "P5", -1), RING[1]], "place P5 (“queue”): a duration cannot be negative"),
        ([("cut", "P5", 1)], "arc 1: “cut” is no place or transition"),
        ([("P5", "P5")], "arc 1: it joins two places"),
    ],
)
def test_a_bad_net(arcs, message):
    assert message in refusal(nets(net(*arcs)))


def sdf(channels, times, kind="sdf", extra=""):
    """A channel is its source, its rate, its target, its rate and its tokens."""
    ports = dict.fromkeys(times, "")
    for number, (source, produced, target, consumed, tokens) in enumerate(channels):
        ports[source] += f'<port name="o{number}" type="out" rate="{produced}"/>'
        ports[target] += f'<port name="i{number}" type="in" rate="{consumed}"/>'
        extra += (
            f'<channel name="c{number}" srcActor="{source}" srcPort="o{number}" '
            f'dstActor="{target}" dstPort="i{number}"'
            + (f' initialTokens="{tokens}"/>' if tokens else "/>")
        )
    actors = "".join(f'<actor name="{name}">{own}</actor>' for name, own in ports.items())
    properties = "".join(
        f'<actorProperties actor="{name}">'
        + "".join(f'<processor {p}><executionTime time="{t}"/></processor>' for p, t in own)
        + "</actorProperties>"
        for name, own in times.items()
    )
    return (
        f'<sdf3 type="{kind}"><applicationGraph><sdf>{actors}{extra}</sdf>'
        f"<sdfProperties>{properties}</sdfProperties></applicationGraph></sdf3>"
    )


DEFAULT = 'default="true"'
TIMES = {"a": [(DEFAULT, "2.0")], "b": [(DEFAULT, 3)]}


def test_a_multirate_graph_has_a_node_for_each_firing():
    reading = read(sdf([("a", 2, "b", 1, 0), ("b", 1, "a", 2, 2), ("b", 1, "b", 1, 1)], TIMES))
    assert timed(reading.graph) == (
        "a>b#1 2/0, a>b#2 2/0, b#1>a 3/1, b#1>b#2 3/0, b#2>a 3/1, b#2>b#1 3/1"
    )
    assert solve(reading.graph).eigenvalue == 8
    assert "3 firings" in notes(reading)


def test_the_last_default_processor_gives_the_time_and_none_gives_0():
    times = {"a": [(DEFAULT, 1), ('default="false"', 5), ("", 9)], "b": [("", 4)]}
    outside = '<input name="i"/><channel srcInput="i" dstActor="a" dstPort="x"/>'
    reading = read(sdf([("a", 1, "b", 1, 0), ("b", 1, "a", 1, 1)], times, extra=outside))
    assert timed(reading.graph) == "a>b 5/0, b>a 0/1"
    for words in "the last gives the time, as in SDF3: a.", "0, as in SDF3: b.", "1 channel left":
        assert words in notes(reading)


def test_too_few_tokens_for_a_rate_are_a_deadlock():
    with pytest.raises(Deadlock):
        solve(read(sdf([("a", 2, "b", 1, 0), ("b", 1, "a", 2, 1)], TIMES)).graph)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            sdf([("a", 2, "b", 1, 0), ("b", 1, "a", 1, 1)], TIMES),
            "“c1”: the rates are inconsistent",
        ),
        (sdf([("a", 2, "a", 1, 1)], TIMES), "inconsistent"),
        (sdf([("a", 1_000_003, "b", 1, 0)], TIMES), "the limit is 1,000,000"),
        (sdf([("a", 0, "b", 1, 0)], TIMES), "a rate is a whole number"),
        (sdf([("a", 1, "b", 1, -1)], TIMES), "“c0”: tokens are a whole number"),
        (sdf([("a", "1,2", "b", 1, 0)], TIMES, "csdf"), "cyclo-static"),
        (sdf([("a", 1, "b", 1, 0)], TIMES).replace('srcPort="o0"', 'srcPort="i0"'), "no out port"),
    ],
    ids=range(7),
)
def test_a_bad_dataflow_graph(text, message):
    assert message in refusal(text)


@given(st.integers(1, 9), st.integers(1, 9), st.integers(0, 40), st.integers(1, 3))
def test_the_expansion_follows_each_token(produced, consumed, tokens, multiple):
    channel = Channel("", 0, 1, produced, consumed, tokens)
    first = next(q for q in count(1) if q * produced % consumed == 0)
    assert repetitions(2, [channel]) == [first, first * produced // consumed]
    counts = [first * multiple, first * multiple * produced // consumed]
    followed = {
        (n // produced, counts[0] + firing % counts[1], firing // counts[1])
        for n in range(produced * counts[0])
        for firing in [(tokens + n) // consumed]
    }
    assert sorted(map(tuple, expanded(counts, [channel]).T.tolist())) == sorted(followed)

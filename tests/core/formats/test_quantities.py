import pytest

from fixtures import arcs, notes, read, refusal, rows
from sunflower_core.formats import document_text, read_document


def listed(first, second, title="Time"):
    return f'From,To,{title}\na,b,"{first}"\nb,a,"{second}"'


@pytest.mark.parametrize(
    ("first", "second", "weights", "unit"),
    [
        ("12 min", "7.5min", "12 15/2", "min"),
        ("1 minute", "3 Mins", "1 3", "min"),
        ("2 h", "1 hour", "2 1", "h"),
        ("90 s", "2 h", "3/2 120", "min"),
        ("45m", "1h", "45 60", "min"),
        ("1 h 30 min", "2h05", "90 125", "min"),
        ("PT1H30M", "PT20S", "90 1/3", "min"),
        ("1:30", "26:05", "90 1565", "min"),
        ("0:01:20", "1 h", "4/3 60", "min"),
        ("0 days 01:30:00", "1 day, 0:00:30", "90 2881/2", "min"),
        ("$1.20", "$ 1,200.50", "6/5 2401/2", "$"),
        ("$1,200", "$950", "1200 950", "$"),
        ("1,20 €", "€3", "6/5 3", "€"),
        ("-£2", "£-3", "-2 -3", "£"),
        ("CHF 2.50", "4 CHF", "5/2 4", "CHF"),
        ("3 km", "0", "3 0", "km"),
        ("3 m", "1/2 m", "3 1/2", "m"),
        ("3 pallets", "4 pallets", "3 4", "pallets"),
    ],
)
def test_a_shared_unit_is_dropped_and_times_become_minutes(first, second, weights, unit):
    reading = read(listed(first, second), algebra="max-plus")
    assert " ".join(arcs(reading.graph).values()) == weights
    assert reading.report.unit == reading.document.unit == unit
    assert unit in notes(reading)


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        ("3 km", "400 m", "line 3, column 3: the units are mixed"),
        ("$3", "€4", "mixed"),
        ("3 km", "4 min", "mixed"),
        ("1 h", "45", "no unit"),
        ("1:30", "45", "no unit"),
        ("3-5", "4-6", "not a number"),
        ("~3", "~4", "not a number"),
        ("about 3", "about 4", "not a number"),
        ("1:3", "3:1", "not a number"),
        ("long", "short", "not a number"),
        ("#DIV/0!", "#DIV/0!", "not a number"),
    ],
)
def test_weights_that_cannot_be_read_never_become_ones(first, second, cause):
    assert cause in refusal(listed(first, second))


@pytest.mark.parametrize(
    "text",
    [
        ",a,b\na,-,1 h\nb,30 min,0",
        "a\tb\n\t1:00\n0:30\t0:00",
        ". 1 h\n30 min 0",
        "a b 1 h\nb a 30 min\nb b 0 min",
        "a,b,1,h\nb,a,30,min\nb,b,0,s",
        "from,to,unit,time\na,b,h,1\nb,a,min,30\nb,b,s,0",
        "a -> b: 1 h\nb -> a: 30 min\nb -> b: 0 min",
        'digraph { a -> b [label="1 h"]; b -> a [label="30 min"]; b -> b [label=0] }',
    ],
)
def test_units_count_wherever_they_stand(text):
    reading = read(text, algebra="max-plus")
    assert (rows(reading.graph), reading.report.unit) == (". 60; 30 0", "min")


@pytest.mark.parametrize(
    ("title", "unit"), [("Minutes", "min"), ("Time (h)", "h"), ("cost_usd", "USD"), ("Lag", "")]
)
def test_a_title_may_state_the_unit(title, unit):
    assert read(listed(1, 2, title)).report.unit == unit


def test_a_title_may_say_that_minutes_come_first():
    reading = read(listed("1:30", "2:00", "Lap (mm:ss)"))
    assert (rows(reading.graph), reading.report.clock) == (". 3/2; 2 .", False)


def test_a_unit_far_down_a_long_list_is_still_seen():
    lines = [f"{node},{node + 1},5 min" for node in range(20_000)]
    graph = read("\n".join(["from,to,time", *lines, "20000,0,2 h"])).graph
    assert (graph.weight(0), graph.weight(20_000)) == (5, 120)


def test_a_document_keeps_the_unit_and_the_clock():
    again = read_document(document_text(read(listed("1:30", "0:20")).document), "saved")
    assert (again.unit, again.clock) == ("min", True)
    assert '"unit"' not in document_text(read("1 2\n3 4").document)


@pytest.mark.parametrize("names", [("1m", "3m"), ("06:00", "07:30"), ("$5", "$10"), ("1st", "2nd")])
def test_names_may_look_like_quantities(names):
    a, b = names
    for text in (
        f",{a},{b}\n{a},,2\n{b},3,",
        f"{a},{b},2\n{b},{a},3",
        f"u,v,w\n{a},{b},2\n{b},{a},3",
    ):
        assert arcs(read(text).graph) == {f"{a}>{b}": "2", f"{b}>{a}": "3"}


@pytest.mark.parametrize("text", ["1s,2s\n1,2\n3,4", "1s 1 2\n2s 3 4", "x 1s 2s\n1s 1 2\n2s 3 4"])
def test_quantities_along_one_edge_of_bare_numbers_are_names(text):
    graph = read(text).graph
    assert (list(graph.names), rows(graph)) == (["1s", "2s"], "1 2; 3 4")

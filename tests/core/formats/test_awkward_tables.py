"""Tables whose names look like something else, or that programs print in their own ways."""

import pytest

from fixtures import arcs, notes, read, refusal, rows
from sunflower_core.formats import ChoiceNeeded

TRIANGLE = {"a>b": "4", "b>c": "7", "c>a": "2"}
TITLES = "Roads\nSource: our own survey\nDraft\n\n"


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (f"{TITLES}a,b,12", {"a>b": "12"}),
        (f"{TITLES}a;b;1\nb;c;1\n\nChecked", {"a>b": "1", "b>c": "1"}),
        (f"{TITLES}a,b\na,c", {"a>b": "1", "a>c": "1"}),
        ("Roads\nDraft\nFinal\na b 3\nc d 4", {"a>b": "3", "c>d": "4"}),
        ("1h,3h,9\n1h,2h,5", {"1h>3h": "9", "1h>2h": "5"}),
        ("Who,Whom,n\n3m,1y,2\n1y,6m,3\n6m,3m,4", {"3m>1y": "2", "1y>6m": "3", "6m>3m": "4"}),
        ("2s 2p 1\n2s 3d 2", {"2s>2p": "1", "2s>3d": "2"}),
        ("from,to\n10:00,08:30\n09:15,08:30", {"10:00>08:30": "1", "09:15>08:30": "1"}),
        ("a\tb\nc\td\nd\t1h\n1h\ta", {"a>b": "1", "c>d": "1", "d>1h": "1", "1h>a": "1"}),
        ("Oslo;2021;1", {"Oslo>2021": "1"}),
        ("Sink,Source,3", {"Sink>Source": "3"}),
        ("EUR/USD,GBP/USD,0.5", {"EUR/USD>GBP/USD": "1/2"}),
        ("from,to,w\na,b,4\nb,c,7\nc,a,2\nTotal,Total,13\n", TRIANGLE),
        (
            "a,b,4\nb,a,1\nTotal,Total,5\nTotal,a,1",
            {"a>b": "4", "b>a": "1", "Total>Total": "5", "Total>a": "1"},
        ),
        ("Task,Predecessor,Lag\nb,a,4\nc,b,7\na,c,2", TRIANGLE),
        ("Activity ID,Pred ID,Lag\nb,a,4\nc,b,7\na,c,2", TRIANGLE),
        ("4,a,b\n7,b,c\n2,c,a", TRIANGLE),
        (",,0\na,b,4\nb,c,7\nc,a,2", TRIANGLE),
        (",level_0,level_1,0\n0,a,b,4\n1,b,c,7\n2,c,a,2", TRIANGLE),
        ("src | dst | w\n----+-----+--\na | b | 4\nb | c | 7\nc | a | 2\n(3 rows)", TRIANGLE),
        ("a -> b - 4\nb -> c - 7\nc -> a - 2", TRIANGLE),
        ("Edge a -> b takes 4 min\nEdge b -> c takes 7 min\nEdge c -> a takes 2 min", TRIANGLE),
        ("**a** -> b (distance 4)  # far\nb -> c (distance 7)\nc -> a (distance 2)", TRIANGLE),
        ("a -> a out: 1\nb -> b out: 2", {"a>a out": "1", "b>b out": "2"}),
        ("[('a', 'b', {'w': 4}), ('b', 'c', {'w': 7}), ('c', 'a', {'w': 2})]", TRIANGLE),
        ('{"a": {"b": {"time": 4}}, "b": {"c": {"time": 7}}, "c": {"a": {"time": 2}}}', TRIANGLE),
        ('{"edges": [[1, 2, 4], [2, 3, 7], [3, 1, 2]]}', {"1>2": "4", "2>3": "7", "3>1": "2"}),
        ('{"EUR/USD": {"bid": 1.2, "ask": 1.25}}', {"EUR>USD": "6/5", "USD>EUR": "4/5"}),
    ],
)
def test_lists(text, wanted):
    assert arcs(read(text).graph) == wanted


@pytest.mark.parametrize(
    "names",
    [
        "1y 3m 6m",
        "Rome Lyon 1s",
        "(a) (b) (c)",
        "Weight Sum Total",
        "Comfort Style Price",
        "Start Stop Mid",
        "Output Start Stop",
    ],
)
@pytest.mark.parametrize("separator", [",", " "])
@pytest.mark.parametrize("where", ["above", "beside", "both"])
def test_odd_names_of_a_matrix(names, separator, where):
    names, table = names.split(), [["1", "3", "12"], ["6", "5", "2"], ["1", "9", "7"]]
    if where != "above":
        table = [[name, *cells] for name, cells in zip(names, table, strict=True)]
    if where != "beside":
        table.insert(0, [""] * (where == "both") + names)
    graph = read("\n".join(map(separator.join, table))).graph
    assert (list(graph.names), rows(graph)) == (names, "1 3 12; 6 5 2; 1 9 7")
    assert {type(name) for name in graph.names} == {str}


@pytest.mark.parametrize(
    "text",
    [
        "a,b,c,Weights\n1,3,5,0.6\n1/3,1,4,0.3\n1/5,1/4,1,0.1",
        "a,b,c,,Poids\n1,3,5,,0.6\n1/3,1,4,,0.3\n1/5,1/4,1,,0.1",
        "a,b,c,Weights\n1,3,5,0.6\n1/3,1,4,0.3\n1/5,1/4,1,0.1\n1.53,4.25,10,1",
        "a,1,3,5,0.6\nb,1/3,1,4,0.3\nc,1/5,1/4,1,0.1",
        "a,1,3,5,0.6\nb,1/3,1,4,0.3\nc,1/5,1/4,1,0.1\nSum,1.53,4.25,10,1",
    ],
)
def test_results_after_a_comparison_matrix_that_is_named_once(text):
    reading = read(text)
    assert rows(reading.graph) == "1 3 5; 1/3 1 4; 1/5 1/4 1"
    assert list(reading.graph.names) == ["a", "b", "c"] and "left out" in notes(reading)


@pytest.mark.parametrize(
    "text",
    [
        "a,b,c,d\n1,3,5,2\n1/3,1,4,2\n1/5,1/4,1,2\n7,7,7,1",
        "a,b,c,Weight\n1,3,5,2\n1/3,1,4,2\n1/5,1/4,1,2\n1/2,1/2,1/2,1",
        "Start,End,Mid,Weight\n1,3,5,2\n1/3,1,4,2\n1/5,1/4,1,2\n1/2,1/2,1/2,1",
    ],
)
def test_a_last_node_is_no_result(text):
    assert read(text).graph.arc_count == 16


@pytest.mark.parametrize(
    "text",
    [
        "to    a    b    c\nfrom\na   NaN  4.0  NaN\nb   NaN  NaN  7.0\nc   2.0  NaN  NaN",
        "      a     b     c\na  <NA>     4  <NA>\nb  <NA>  <NA>     7\nc     2  <NA>  <NA>",
        "   a  b  \\\na  0  4\nb  0  0\nc  2  0\n\n   c\na  0\nb  7\nc  0\n\n[3 rows x 3 columns]",
        "In [3]: df\nOut[3]:\n   a  b  c\na  0  4  0\nb  0  0  7\nc  2  0  0",
        ">>> print(df)\n   a  b  c\na  0  4  0\nb  0  0  7\nc  2  0  0\n>>> ",
        "x | a | b | c\n--|--|--|--\n**a**|0|4|0\n**b**|0|0|7\n**c**|2|0|0",
    ],
)
def test_printed_matrices(text):
    assert arcs(read(text).graph) == TRIANGLE


@pytest.mark.parametrize(
    "text",
    [
        "destination   10   20\norigin\n10           NaN  4.0\n20           2.0  NaN",
        '{"columns": [10, 20], "index": [10, 20], "data": [[null, 4], [2, null]]}',
    ],
)
def test_a_pivot_between_numbered_nodes(text):
    assert arcs(read(text).graph) == {"10>20": "4", "20>10": "2"}


def test_zeros_need_no_unit_and_make_no_names():
    assert rows(read("5min,0\n0,3min").graph) == "5 .; . 3"


@pytest.mark.parametrize("counts", ["3 3", "0 1 2"])
def test_a_square_that_only_chance_makes_arcs_is_a_matrix(counts):
    assert rows(read(f"{counts}\n2 5 1\n3 1 7\n4 2 3").graph) == "2 5 1; 3 1 7; 4 2 3"


@pytest.mark.parametrize(
    "text",
    [
        "a,5km,3\nb,4km,7",
        "1h,45\n30,2h",
        "a,b:4\nb,c:7\nc,a:2",
        "   a  \\\na  0\nb  1\n\n   b\nb  4\na  0",
        "1 NaN\n2 3",
    ],
)
def test_what_cannot_be_accounted_for_is_refused(text):
    assert refusal(text)


def test_two_measures_on_a_link_need_a_choice():
    with pytest.raises(ChoiceNeeded):
        read('{"nodes": [1, 2], "links": [{"source": 1, "target": 2, "time": 3, "cost": 4}]}')

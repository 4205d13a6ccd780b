"""A reading accounts for everything in a table, or there is none."""

import pytest

from fixtures import arcs, doubts, notes, read, refusal, rows
from sunflower_core.errors import Remedy
from sunflower_core.formats import ChoiceNeeded

NAMED = {"a>b": "4", "b>c": "7", "c>a": "5/2"}
NUMBERED = {"1>2": "4", "2>3": "7", "3>1": "5/2"}


@pytest.mark.parametrize(
    "header",
    [
        "Origin,Destination,Cost",
        "pred,succ,lag",
        "Parent,Child,n",
        "sender,receiver,bytes",
        "start_station,end_station,trips",
        "InputID,TargetID,Distance",
        "IN_FID,NEAR_FID,NEAR_DIST",
        "FromNodeId,ToNodeId,x",
        "node_from,node_to,x",
        "From station,To,x",
        "city1,city2,x",
        "P,Q,Distance",
        "a1,b1,w",
        "# source,target,weight",
    ],
)
def test_usual_names_for_the_ends_make_three_rows_a_list(header):
    assert arcs(read(f"{header}\n1,2,4\n2,3,7\n3,1,2.5").graph) == NUMBERED


@pytest.mark.parametrize(
    "header", ["Input,Process,Output", "Node1,Node2,Node3", "Cost,Time,Distance", "Start,Mid,End"]
)
def test_such_words_may_also_be_the_nodes_of_a_matrix(header):
    assert list(read(f"{header}\n1,2,4\n2,3,7\n3,1,2").graph.names) == header.split(",")


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        ("id,from,to,kind,time\n7,a,b,bus,4\n8,b,c,bus,7\n9,c,a,tram,2.5", "id, kind"),
        ("from,to,time,tokens\na,b,4,1\nb,c,7,0\nc,a,2.5,1", "tokens"),
        ("from,to,marking,delay\na,b,1,4\nb,c,0,7\nc,a,1,2.5", "marking"),
        ("from,to,Weight,transit\na,b,4,1\nb,c,7,0\nc,a,2.5,1", "transit"),
        ("n,src,dst,km\n1,a,b,4\n2,b,c,7\n3,c,a,2.5", "n"),
        ("OBJECTID,IN_FID,NEAR_FID,NEAR_DIST,NEAR_RANK\n1,a,b,4,1\n2,b,c,7,1\n3,c,a,2.5,1", "RANK"),
        (
            "start_name,start_lat,end_name,end_lat,d\na,1.5,b,2,4\nb,2,c,3,7\nc,3,a,1.5,2.5",
            "end_lat",
        ),
        ("day,from,to,t\n2024-01-02,a,b,4\n2024-01-03,b,c,7\n2024-01-04,c,a,2.5", "day"),
        ("crew,job,then,days\nred,a,b,4\nblue,b,c,7\nred,c,a,2.5", "crew"),
        ("0,a,b,4\n1,b,c,7\n2,c,a,2.5", "column 1"),
        (",0,1,2\n0,a,b,4\n1,b,c,7\n2,c,a,2.5", "column 1"),
        ("a,b,red,4\nb,c,blue,7\nc,a,red,2.5", "column 3"),
        ("   x  y    w\n9  a  b  4.0\n2  b  c  7.0\n5  c  a  2.5", "column 1"),
        ("a b {'c': 'x', 'weight': 4}\nb c {'weight': 7}\nc a {'weight': np.float64(2.5)}", "c"),
    ],
)
def test_other_columns_are_left_out_with_a_note(text, left_out):
    reading = read(text)
    assert arcs(reading.graph) == NAMED
    assert left_out in notes(reading).partition("left out: ")[2]


def test_weights_are_one_only_if_no_column_could_be_weights():
    assert set(arcs(read("from,to,line,trip_id\na,b,12A,5\nb,a,7B,6").graph).values()) == {"1"}
    assert rows(read("from,to,tokens\na,b,2\nb,a,3").graph) == ". 2; 3 ."
    assert "not a number" in refusal("from,to,x\na,b,3 or 4\nb,a,5 or 6")
    late = "from,to,cost\n" + "a,b,\n" * 80 + "b,a,3"
    assert arcs(read(late).graph) == {"b>a": "3"}
    with pytest.raises(ChoiceNeeded):
        read("from,to,time,fare\na,b,3,$4")


@pytest.mark.parametrize("counts", ["3 3", "3\n3", "3 3 3", "Roads\n3 3", "3 3 # n m"])
def test_counts_above_three_arcs(counts):
    assert arcs(read(f"{counts}\n1 2 4\n2 3 7\n3 1 2.5").graph) == NUMBERED


@pytest.mark.parametrize(
    ("text", "names", "count"),
    [
        ("5 2\n1 2 4\n2 1 7", "1 2 3 4 5", 2),
        ("3 2\n0 1 4\n1 0 7", "0 1 2", 2),
        ("4\n1 2 4\n2 1 7\n1 1 1\n2 2 1", "1 2", 4),
        ("2\na b 4\nb a 7\na a 1", "a b", 3),
        ("3 4\n1 2\n2 3\n3 1\n1 3", "1 2 3", 4),
        ("3\n0 1 2\n1 2 3\n2 0 4\n0 2 1", "0 1 2", 4),
        ("3 2\n2 1\n1 3", "1 2 3", 3),
        ("3\n1 2 3\n4 5 6\n7 8 9", "1 2 3", 9),
        ("2\nx y\n1 2\n3 4", "x y", 4),
        ("2 2\nx 1 2\ny 3 4", "x y", 4),
        ("4,3,\n1,2,5\n2,3,1\n3,4,4", "1 2 3 4", 3),
    ],
)
def test_counts_are_told_from_data(text, names, count):
    graph = read(text).graph
    assert (list(graph.names), graph.arc_count) == (names.split(), count)


def test_a_count_that_is_not_met_is_refused():
    assert "line 1: “4 6” promises 6 arcs, but there are 2" in refusal("4 6\n1 2 4\n2 1 7")
    assert "square" in refusal("4\n1 2 3 4\n4 5 6 7\n7 8 9 1")


@pytest.mark.parametrize(
    "text",
    [
        "a -> b: 4\nb -> c: 7\nc -> a: 2.5",
        "Travel times\na→b 4\nb→c 7\nc→a 2,5",
        "a --> b (4)\nb --> c (7)\nc --> a (5/2)",
        'a -> b [weight=4];\nb -> c [weight=7];\nc -> a [label="2.5"];',
        "route,time\na->b,4\nb->c,7\nc->a,2.5",
        "- a => b = 4\n- b => c = 7\n- a <- c = 2.5",
        "a -4-> b\nb --(7)--> c\nc -- 2.5 --> a",
        "(a, b) 4\n(b, c) 7\n(c, a): 2.5",
        "From -> To: Time\na -> b: 4\nb -> c: 7\nc -> a: 2.5",
        "a\t->\tb\t4\nb\t->\tc\t7\nc\t->\ta\t2.5",
        "a\t4\tb\nb\t7\tc\nc\t2.5\ta",
        "edges = [('a', 'b', 4), ('b', 'c', 7), ('c', 'a', 2.5)]",
        "a,b,{'weight': 4}\nb,c,{'weight': 7}\nc,a,{'weight': 2.5}",
        "|From|To|Time|\n|-|-|-|\n|`a`|_b_|**4**|\n|b|[c](x.md)|7|\n|c|a|2.5|",
        "┌───┬───┬─────┐\n│ a │ b │ 4   │\n├───┼───┼─────┤\n│ b │ c │ 7   │\n│ c │ a │ 2.5 │",
    ],
)
def test_notations_leave_nothing_in_the_names(text):
    assert arcs(read(text).graph) == NAMED


def test_an_arc_between_nodes_called_u_and_v_is_no_header():
    assert read("t u\nv w\nu v\nw t").graph.arc_count == 4
    assert read("node1,node2,3\nnode2,node1,4").graph.arc_count == 2


def test_words_for_ends_may_name_the_nodes_of_a_matrix_with_a_sink():
    assert arcs(read(",Parent,Child\nParent,2,3").graph) == {
        "Parent>Parent": "2",
        "Parent>Child": "3",
    }


def test_a_clock_after_an_arrow_is_one_weight():
    assert arcs(read("a->b 1:30\nb->a 0:05").graph) == {"a>b": "90", "b>a": "5"}
    assert arcs(read("0->1:30\n1->0:15").graph) == {"0>1": "30", "1>0": "15"}


def test_a_sink_with_a_short_name_is_no_result():
    assert read(",MA,CT,RI\nMA,0,2,3\nCT,4,0,5").graph.node_count == 3


def test_names_with_spaces_and_numbers_beside_arrows():
    assert list(arcs(read("Gate 1 -> Gate 2\nGate 2 -> Gate 3").graph)) == [
        "Gate 1>Gate 2",
        "Gate 2>Gate 3",
    ]
    assert arcs(read("Gate 1 <-> Old Town 5").graph) == {
        "Gate 1>Old Town": "5",
        "Old Town>Gate 1": "5",
    }
    assert len(arcs(read("a -> b -> c -> a").graph)) == 3


@pytest.mark.parametrize(
    "text",
    [
        "a -> b, c\nb -> a, c",
        "a -> b: 4\nb -> a",
        "a -> b -> c: 4",
        "a[Start] --> b{Check}\nb --> a",
        "a: b c\nb: a c\nc: a b",
        "a: 1 2\nb: 3 4",
        "edge(a,b,3).\nedge(b,a,4).",
        "foo(1,2,3)\nfoo(2,1,4)",
        "a-b 4\nb-c 5\nc-a 6",
        "x = y\nz = w",
        "<td>a</td> <td>b</td> 3\n<td>c</td> <td>d</td> 4",
        "NAME: x\nSIZE: 3\nKIND: full\n1 2 3",
        "This file holds times.\nThey were taken in May.\nAsk before you use them.\n5",
        "  from to  w\n0    a  b  1\n..  .. .. ..\n9    b  a  2\n\n[10 rows x 3 columns]",
    ],
)
def test_structure_in_names_or_skipping_most_is_no_reading(text):
    assert refusal(text)


@pytest.mark.parametrize(
    "names", [("a->b", "b->a"), ("{p}", "{q}"), ("Halle (Saale)", "x(1)"), ("(p)", "(q)")]
)
def test_odd_names_that_arcs_enter_and_leave_are_names(names):
    a, b = names
    assert list(read(f"{a},{b},1\n{b},{a},2").graph.names) == [a, b]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("0,1,2\n5,2,7\n3,3,14\n16,8,4", "matrix"),
        ("1,2,3\n5,2,7\n3,1,14\n16,8,4", "matrix"),
        ("0,1,2\n1,10,3\n10,0,4\n10,20,1", "arcs"),
        ("0,1,2\n0,2,5\n1,3,1\n2,3,4", "arcs"),
    ],
)
def test_of_two_readings_the_one_with_a_circuit_wins(text, kind):
    reading = read(text)
    assert (reading.report.read_as, bool(doubts(reading))) == (kind, True)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c,Priority vector\na,1,3,5,63%\nb,1/3,1,4,28%\nc,1/5,1/4,1,9%",
        ",a,b,c,,Poids\na,1,3,5,,0.6\nb,1/3,1,4,,0.3\nc,1/5,1/4,1,,0.1\nSomme,1.5,4.25,10,,1",
        ",a,b,c\na,1,3,5\nb,1/3,1,4\nc,1/5,1/4,1\n\nλmax,3.09\nCI,0.04\nConsistent?,yes",
        ",a,b,c,Sum,Rank\na,1,3,5,9,1\nb,1/3,1,4,5.3,2\nc,1/5,1/4,1,1.45,3\nSum,1.53,4.25,10,15.8,",
        "a b c weights\na 1 3 5 0.6\nb 1/3 1 4 0.3\nc 1/5 1/4 1 0.1",
        "a,b,c,\n1,3,5,a\n1/3,1,4,b\n1/5,1/4,1,c",
        "1 3 5 a\n1/3 1 4 b\n1/5 1/4 1 c",
        "| | *a* | __b__ | c |\n|:-:|:-:|:-:|:-:|\n|**a**|1|3|5|\n|***b***|1/3|1|4|\n|c|1/5|1/4|1|",
        "to      a    b  c\nfrom\na       1    3  5\nb     1/3    1  4\nc     1/5  1/4  1",
    ],
)
def test_what_stands_around_a_matrix(text):
    graph = read(text).graph
    assert (rows(graph), list(graph.names)) == ("1 3 5; 1/3 1 4; 1/5 1/4 1", ["a", "b", "c"])


def test_a_first_row_that_counts_the_columns_of_a_square_is_its_header():
    reading = read("1,2,3,4\n5,2,7,1\n3,1,14,1\n16,8,4,1\n1,1,1,1")
    assert (reading.graph.arc_count, doubts(reading)) == (16, "")


def test_a_printed_frame_may_have_spaces_in_its_names():
    matrix = "          New York  Rome\nNew York         1     2\nRome             3     4"
    assert arcs(read(matrix).graph)["New York>Rome"] == "2"
    listed = "     origin destination  cost\n"
    listed += "0  New York    San Jose     2\n1  San Jose    New York     3"
    assert arcs(read(listed).graph) == {"New York>San Jose": "2", "San Jose>New York": "3"}


@pytest.mark.parametrize(
    ("text", "mirror", "matrix"),
    [
        (",a,b,c\na,0,2,3\nb,,0,4\nc,,,0", "equal", ". 2 3; 2 . 4; 3 4 ."),
        (",a,b,c\na,-,-,-\nb,2,-,-\nc,3,4,-", "equal", ". 2 3; 2 . 4; 3 4 ."),
        (",a,b,c\na,0\nb,2,0\nc,3,4,0", "equal", ". 2 3; 2 . 4; 3 4 ."),
        ("1,2,3\n,1,4\n,,1", "reciprocal", "1 2 3; 1/2 1 4; 1/3 1/4 1"),
    ],
)
def test_a_blank_triangle_stays_blank_until_it_is_mirrored(text, mirror, matrix):
    reading = read(text)
    assert doubts(reading)
    assert reading.report.remedies == (Remedy("mirror", mirror),)
    assert reading.graph.arc_count in (3, 6) and "diagonal" in notes(reading)
    mirrored = read(text, mirror=mirror)
    assert (rows(mirrored.graph), mirrored.report.remedies) == (matrix, ())
    assert not doubts(mirrored)


def test_a_triangle_of_explicit_gaps_is_meant_so():
    assert not read("1 2 3\n. 4 5\n. . 6").graph.notes


@pytest.mark.parametrize(
    "text",
    [
        "  a b c\nb 2    \nc 3 4  \nd 5 6 7",
        "1 2 3\n2 2\n3 3 4\n4 5 6 7",
        "  a b c d\na 0\nb 2 0\nc 3 4 0\nd 5 6 7 0",
        "  a b c d\na   2 3 5\nb 2   4 6\nc 3 4   7\nd 5 6 7  ",
        "          Old Town Bay Cove\nBay              2\n"
        "Cove             3   4\nFar Field        5   6    7",
    ],
)
def test_the_dist_that_r_prints_is_symmetric(text):
    assert rows(read(text).graph) == ". 2 3 5; 2 . 4 6; 3 4 . 7; 5 6 7 ."


@pytest.mark.parametrize(
    "text",
    [
        "EUR/USD,1.25\nUSD/JPY,150",
        "EURUSD 1.25\nUSDJPY 150",
        "Date;Symbol;Rate\n2024-01-02;EUR-USD;1,25\n2024-01-02;USD-JPY;150",
        "base,quote,rate\nEUR,USD,1.25\nUSD,JPY,150",
        '[{"pair": "EUR/USD", "rate": 1.25}, {"pair": "USD/JPY", "rate": 150}]',
        '{"EUR/USD": 1.25, "USD/JPY": 150}',
        "EUR/USD: 1.25\nUSD/JPY: 150",
        "EUR/USD = 1.25\nUSD/JPY = 150",
    ],
)
def test_a_currency_pair_is_two_arcs(text):
    reading = read(text)
    assert reading.report.ratios
    assert arcs(reading.graph) == {
        "EUR>USD": "5/4",
        "USD>EUR": "4/5",
        "USD>JPY": "150",
        "JPY>USD": "1/150",
    }


@pytest.mark.parametrize(
    "text",
    [
        "Pair,Ask,Bid,Volume\nEUR/USD,1.25,1.2,9",
        "EUR/USD\t1.2\t1.25",
        "from,to,bid price,ask price\nEUR,USD,1.2,1.25",
    ],
)
def test_the_way_back_costs_the_ask(text):
    assert arcs(read(text).graph) == {"EUR>USD": "6/5", "USD>EUR": "4/5"}


def test_a_quoted_way_back_is_kept_and_routes_are_no_currencies():
    assert rows(read("EUR/USD,1.25\nUSD/EUR,0.75").graph) == ". 5/4; 3/4 ."
    assert "two names" in refusal("LHR/JFK,420\nJFK/LHR,390")
    assert "bid and an ask" in refusal("EUR/USD 1.0834/36\nGBP/USD 1.2710/14")
    assert "line 2, column 2" in refusal("EUR/USD,1.25\nGBP/USD,-1")
    assert "line 3, column 1" in refusal("EUR/USD,1.25\nGBP/USD,1.5\nGold,3")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("DL N=3\nFORMAT=EDGELIST1\nDATA:\n1 2 3", "UCINET"),
        ("dl nr=2, nc=2\ndata:\n1 2\n3 4", "UCINET"),
        ("NAME : x\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 2 3\n2 3 1", "TSPLIB"),
        ("```mermaid\nflowchart TD\n  A --> B\n```", "Mermaid"),
        ("stateDiagram-v2\n  A --> B: 3", "Mermaid"),
        ("A -->|3| B\nB -->|4| A", "Mermaid"),
        ('<?xml version="1.0"?><mxfile><diagram>x</diagram></mxfile>', "draw.io"),
        ("a pp b c d\nb pd a", "SIF"),
        ("a\tbinds\tb\nb\tinhibits\tc\nc\tbinds\ta", "SIF"),
    ],
)
def test_other_formats_are_refused_by_name(text, name):
    message = refusal(text)
    assert name in message
    assert "CSV" in message or "Pajek" in message

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixtures import arcs, doubts, notes, read, refusal, rows
from sunflower_core.formats import ChoiceNeeded


@pytest.mark.parametrize(
    "text",
    [
        "1,0.5\n0,4",
        "1;0,5\n0;4\n",
        "1\t1/2\r\n\t4\r\n",
        "  1   0,5\r  .   4",
        "1, 50%\n-inf, 4,\n",
        '"1","½"\n"ε","4"',
        "sep=;\n1;.5\n-;4",
        "Travel times\n\n1 0.5\n\nEPS 4\n\nSource: the timetable",
        "# saved today\n1 0.5 # first\n% half way\n0 4",
        "```csv\n1,0.5\n0,4\n```",
        "A =\n\n  1.0000  0.5000\n  0  4.0000",
        "2×2 Matrix{Float64}:\n 1.0 0.5\n 0.0 4.0",
        "     [,1] [,2]\n[1,]    1  0.5\n[2,]    0  4.0",
        '"","V1","V2"\n"1",1,0.5\n"2",0,4',
        "node,1,2\n1,1,0.5\n2,0,4",
        "1\t\t0.5\n0\t\t4",
    ],
)
def test_a_matrix_as_people_save_it(text):
    reading = read(text)
    assert (rows(reading.graph), list(reading.graph.names)) == ("1 1/2; . 4", ["1", "2"])
    assert (reading.report.read_as, bool(doubts(reading))) == ("matrix", False)


@pytest.mark.parametrize(
    "text",
    [
        ",Old Town,b\nOld Town,1,2\nb,3,4",
        "from\\to;b;Old Town\nOld Town;2;1\nb;4;3",
        '"Old Town" "b"\n"Old Town" 1 2\n"b" 3 4',
        ",Old.Town,B\nOld Town,1,2\nb,3,4",
        "Old Town,b\n1,2\n3,4",
        "Old Town,1,2\nb,3,4",
        ",Old Town,b\n0,1,2\n1,3,4",
        "Times,,,\n,,,\n,,Old Town,b\n,Old Town,1,2\n,b,3,4\n,,,",
        "| | Old Town | b |\n|---|--:|--:|\n| Old Town | 1 | 2 |\n| b | 3 | 4 |",
        ",Old Town,b,Total\nOld Town,1,2,3\nb,3,4,7\nTotal,4,6,10",
        ",Old Town,b,remark\nOld Town,1,2,checked\nb,3,4,",
    ],
)
def test_a_matrix_with_names(text):
    graph = read(text).graph
    assert (rows(graph), list(graph.names)) == ("1 2; 3 4", ["Old Town", "b"])


def test_names_on_one_side_only_are_nodes_too():
    reading = read(",b,c\na,1,2\nb,3,4")
    assert arcs(reading.graph) == {"a>b": "1", "a>c": "2", "b>b": "3", "b>c": "4"}
    assert doubts(reading)
    assert "Only a row: a" in notes(reading)


def test_nodes_may_be_called_source_target_and_total():
    text = ",source,target,total\nsource,0,1,5\ntarget,2,0,0\ntotal,0,3,0"
    assert rows(read(text).graph) == ". 1 5; 2 . .; . 3 ."


@pytest.mark.parametrize("size", [4, 70])
@pytest.mark.parametrize("index", [True, False])
def test_the_numbers_that_pandas_adds_are_names(size, index):
    lines = [[""] * index + list(range(size))]
    lines += [[i] * index + [(i + j) % 5 + 1 for j in range(size)] for i in range(size)]
    graph = read("\n".join(",".join(map(str, line)) for line in lines)).graph
    assert (graph.node_count, graph.names[0], graph.weight(0)) == (size, "0", 1)


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        (",5,3\n5,,2\n3,2,", ". 5 3; 5 . 2; 3 2 ."),
        (",1,2\n,,3\n,,", ". 1 2; . . 3; . . ."),
        ("1,,2\n,,\n3,,4", "1 . 2; . . .; 3 . 4"),
        ("1 2 5\n2 3 1\n3 1 4", "1 2 5; 2 3 1; 3 1 4"),
        ("Example 3\n1 2\n3 4", "1 2; 3 4"),
    ],
)
def test_a_doubtful_matrix_raises_a_doubt(text, matrix):
    reading = read(text)
    assert rows(reading.graph) == matrix
    assert bool(doubts(reading)) is not text.startswith("Example")


def test_the_kind_of_table_can_be_overridden():
    assert not doubts(read("1,2,1\n2,2,1\n1,1,2"))
    reading = read("1 2 5\n2 3 1\n3 1 4", read_as="arcs")
    assert (reading.report.read_as, arcs(reading.graph)) == (
        "arcs",
        {"1>2": "5", "2>3": "1", "3>1": "4"},
    )
    assert "square" in refusal("1 2 5\n2 1 1", read_as="matrix")


@pytest.mark.parametrize(
    "text",
    [
        "a,b,0.5\nb,a,2",
        "a b {'weight': 0.5}\nb a {'weight': 2}",
        "x;y;cost\na;b;0,5\nb;a;2",
        "WEIGHT , Target , Source\n1/2, b, a\n2, a, b",
        ",source,target,weight\n0,a,b,0.5\n1,b,a,2",
        '"from" "to" "value"\n"1" "a" "b" 0.5\n"2" "b" "a" 2',
        "Source,Target,Type,Id,Label,Weight\na,b,Directed,0,,0.5\nb,a,Directed,1,,2",
        "Exported,today\n\nSource,Target,Weight\na,b,0.5\n,,\nb,a,2\nTotal,,2.5",
        "a,b,0.25\nb,a,2\na,b,0.5\nb,b,0",
    ],
)
def test_a_list_of_arcs(text):
    reading = read(text)
    assert (reading.report.read_as, arcs(reading.graph)) == ("arcs", {"a>b": "1/2", "b>a": "2"})


def test_undirected_edges_and_lone_nodes_in_a_list():
    reading = read("Source,Target,Type\na,b,Undirected\nb,c,Directed\nd,,")
    assert arcs(reading.graph) == {"a>b": "1", "b>a": "1", "b>c": "1"}
    assert list(reading.graph.names) == ["a", "b", "c", "d"]
    assert "two arcs" in notes(reading)


def test_numbered_nodes_go_in_order_however_they_are_spelt():
    graph = read("10 2 1\n2.0 1.000000e+01 3").graph
    assert (list(graph.names), rows(graph)) == (["2", "10"], ". 3; 1 .")


def test_accents_match_however_they_are_composed_but_case_does_not():
    assert read("Café,b,1\nb,Cafe\u0301,2").graph.node_count == 2
    reading = read("a,b,1\nB,a,2")
    assert (reading.graph.node_count, bool(doubts(reading))) == (3, True)


def test_a_name_may_start_like_a_comment():
    assert arcs(read("#a,b,1\nb,#a,2").graph) == {"#a>b": "1", "b>#a": "2"}
    assert doubts(read("a,b,1\n#c,a,7\nb,a,2"))


def test_choosing_among_columns_of_numbers():
    text = "From,To,Time,Cost\na,b,1,2"
    with pytest.raises(ChoiceNeeded) as caught:
        read(text)
    assert caught.value.choices == ("Time", "Cost")
    reading = read(text, select="cost")
    assert (arcs(reading.graph), reading.report.selected) == ({"a>b": "2"}, "Cost")


@pytest.mark.parametrize(
    ("text", "matrix", "doubted"),
    [
        ('"1,234.5",1\n"1,500",2', "2469/2 1; 1500 2", False),
        ("1.234,5;1\n1.500;2", "2469/2 1; 1500 2", False),
        ("1\xa0234,5;1\n1,500;2", "2469/2 1; 3/2 2", False),
        ("1,500;1\n1,500;2", "3/2 1; 3/2 2", True),
        ("1.500,1\n1.500,2", "3/2 1; 3/2 2", False),
    ],
)
def test_the_other_cells_explain_a_doubtful_mark(text, matrix, doubted):
    reading = read(text)
    assert (rows(reading.graph), bool(doubts(reading))) == (matrix, doubted)


def test_long_decimals_stay_exact_unless_they_are_printed_floats():
    assert rows(read("1.0000000000000001").graph) == "10000000000000001/10000000000000000"
    assert rows(read("9007199254740993").graph) == "9007199254740993"
    assert rows(read(f"{0.1:.18e}").graph) == "1/10"


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("1,2,3\n4,5\n6,7,8", "line 2", "ragged"),
        ("1,2,3\n4,5,6\n7,8", "line 3", "ragged"),
        ("Source,Target,Weight\na,b,1,5\nb,a,2,5", "line 2", "ragged"),
        ("Source,Target,Weight\na,b,1\nb,a", "line 3", "ragged"),
        ("1,2,3,4\n5,6,7,8", "2 rows and 4 columns", "square"),
        ("1.5,2,3\n4,5,6", "2 rows and 3 columns", "square"),
        ("1,x,3\n4,5,6\n7,8,9", "line 1, column 2", "not a number"),
        ("x,2,3\n4,5,6\n7,8,9", "line 1, column 1", "not a number"),
        ("a,b,oops\nb,c,1\nc,a,2", "line 1, column 3", "not a number"),
        ("1,2\n\n3,nan", "line 3, column 2", "NaN"),
        ("1,1+2j\n3,4", "line 1, column 2", "complex"),
        ("1,03-Jan\n3,4", "line 1, column 2", "date"),
        ("1,2\n1/0,4", "line 2, column 1", "zero"),
        ("1,2\n1e999999999,4", "line 2, column 1", "range"),
        ("1,2\n1e-999,4", "line 2, column 1", "too small"),
        ("1,2\n3,−4", "line 2, column 2", "absolute=True"),
        ("1,500\t1\n2\t3", "line 1, column 1", "thousands"),
        ('1,2\n3,"4', "line 2", "quotation mark"),
        (",a,a\na,1,2\nb,3,4", "line 1, column 3", "two columns"),
        (",x,y\na,1,2\nb,3,4", "(a, b)", "no row name"),
        ("a,b,1,5\nb,a,2,5", "line 1", 'read_as="arcs"'),
        ("A =\n 1.0e+03 *\n 1 2\n 3 4", "line 2", "common factor"),
    ],
)
def test_refusals_give_the_place_and_the_cause(text, place, cause):
    message = refusal(text)
    assert place in message
    assert cause in message


@st.composite
def matrices(draw):
    size = draw(st.integers(2, 5))
    cell = st.sampled_from(["0", "1", "2", "3", "12", "0.5", "1/3", "-1", "."])
    row = st.lists(cell, min_size=size, max_size=size)
    return draw(st.lists(row, min_size=size, max_size=size))


@given(matrices(), st.sampled_from([",", ";", "\t", " ", ", "]), st.booleans(), st.booleans())
def test_any_matrix_reads_back(matrix, separator, named, titled):
    expected = "; ".join(" ".join(row) for row in matrix).replace("0.5", "1/2")
    if named:
        names = list("abcde"[: len(matrix)])
        matrix = [["", *names], *([name, *row] for name, row in zip(names, matrix, strict=True))]
    text = "Weights of the network\n\n" * titled + "\n".join(separator.join(row) for row in matrix)
    assert rows(read(text, algebra="max-plus").graph) == expected

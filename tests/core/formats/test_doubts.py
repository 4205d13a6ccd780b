"""A reading that may not be the one that was meant says so, and a clean one does not."""

import pickle
import re
from pathlib import Path

import numpy as np
import pytest

from fixtures import arcs, doubts, read, refusal, rows
from sunflower_core import arbitrage, compare, load, rank, schedule, solve
from sunflower_core.errors import remedies_in
from sunflower_core.formats.tables.rules import RULES
from sunflower_core.model.algebra import Algebra

PLUS = Algebra.MAX_PLUS
TIMES = "A,B,50 min\nB,A,10 min\n"


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("From,To,Weight,Per\na,b,2,100\nb,a,3,1", "“Per”"),
        ("Day,From,To,Weight\nMon,a,b,2\nTue,a,b,3\nMon,b,a,1", "“Day”"),
        ("Rater ID,From,To,Weight\n1,a,b,2\n2,a,b,3\n1,b,a,1", "“Rater ID”"),
        ("From,To,Weight,Open\na,b,2,yes\nb,a,3,no", "“Open”"),
        ("From,To,Weight,Way\na,b,2,both\nb,c,3,both", "“Way”"),
        ("From,To,Weight,Leader\na,b,2,a\nb,c,3,c", "“Leader”"),
        ("From,To,Weight,Trains on line\na,b,2,1\nb,a,3,2", "“Trains on line”"),
        ("1,2,5\n2,3,1\n3,1,2", "could be arcs"),
        ("From,To\na,b:4\nc,d:5", "“b:4”"),
        ("Stop,Minutes to next\na,20\nb,40", "“20”"),
        ("pear,plum,3\nfig,lime,4", "no arc leads on"),
        ("Between,And,Weight\na,b,2\nb,c,3", "both ways"),
        ("From,To,Weight\nZürich,Bern,2\nBern,Zurich,3", "“Zurich”"),
        ("From,To,Weight\nLondon,Bern,2\nBern,Londn,3", "“Londn”"),
        ("From,To,Weight\na,b;c,2\nb,a,3\nc,a,1", "“b;c”"),
        ("From,To,Weight\nEUR,USD,1.1\n100 JPY,EUR,0.6", "“100 JPY”"),
        ("From,To,Duration\na,b,1.30\nb,a,1.10", "1:30"),
        ("3\n1 2 4\n2 1 6\n3 3 1", "could be a matrix or a list"),
        ("10 20 5\n20 30 1\n10 30 2", "could be arcs"),
        ("From,To,Side,Weight\na,b,R,5\nb,c,L,2", "“Side”"),
        ("From,To,Weight,Remark\na,b,2,\nb,a,3,not in use", "“Remark”"),
        ("Date,Pair,Close\n2025-03-03,EUR/USD,1.05\n2025-03-04,USD/JPY,150", "“Date”"),
        ("Arrives at,Leaves from,Weight\na,b,2\nb,a,3", "transpose=True"),
        ("To \\ From,a,b\na,1,2\nb,3,4", "transpose=True"),
        ("Iteration 0\n1 4\n6 2\n\nIteration 1\n10 6\n8 10", "weighs 1"),
        ("[(0, 1, 4), (1, 0, 6), (1, 2, 1)]", "tuples"),
        ("From,To,Weight,Valid until\na,b,2,2030-01-01\nb,a,3,2019-01-01", "“Valid until”"),
        ("From,To,Weight\nSt. Pölten,Wien,2\nWien,St Poelten,3", "“St Poelten”"),
        ("5,6,9\n6,5,7\n6,7,3", "could be arcs"),
        ("999 4 999\n6 999 2\n1 999 999", "999"),
        ("0 4 1 5\n6 0 2 8\n1 1 0 2\n7 5 3 15", "last row and column"),
        (",Paris,Lyon\nParis Nord,1,2\nLyon,3,4", "“Paris Nord”"),
        (",a,b\na,1,2\nb,3,4\n\nAgain,a,b\na,5,6\nb,7,8", "second table"),
        ("digraph { a -> b [weight=1, time=4]; b -> a [weight=1, time=5] }", "time"),
        ('*Vertices 2\n*Arcs :1 "km"\n1 2 3\n*Arcs :2 "fare"\n2 1 40', "fare"),
    ],
)
def test_a_doubt_names_its_cause(text, named):
    reading = read(text, algebra=PLUS)
    assert named in doubts(reading)
    assert not set(reading.graph.doubts) & set(reading.graph.notes)


@pytest.mark.parametrize(
    "text",
    [
        "1,2,1\n2,2,1\n1,1,2",
        "a,b,2\nb,a,3",
        "Table 1\nFrom,To,Weight\na,b,2\nb,a,3\n\nSource: survey",
        "id,From,To,Weight,from_lat,Line,Notes\n7,a,b,2,51.2,12,new\n9,b,a,3,50.1,14,2 lanes",
        "id,From,To,Weight\n1,a,b,2\n2,a,b,3\n3,b,a,1",
        "From,To,Weight,Mode\nStop A,Stop B,2,bus\nStop B,Stop C,3,tram",
        "From \\ To,a,b\na,1,2\nb,3,4",
        "2 1 1\n1 2 1\n1 1 2",
        "From,To,Weight\nNorth Gate,Hall,2\nHall,South Gate,3",
        "Here,There,Weight\na,b,2\nb,a,3",
        "From,To\n10.0.0.1,10.0.0.2\n10.0.0.2,10.0.0.3",
        "symbol,bid,ask,volume\nEUR/USD,1.1,1.2,500\nUSD/JPY,150,151,70",
        ",Mean,Max,Min\nMean,1,2,3\nMax,4,5,6\nMin,7,8,9",
        "1 1000 1000\n0.001 1 2\n0.001 0.5 1",
        "From;To;Weight\na;b;1.250,5\nb;a;2.000",
    ],
)
def test_a_clean_file_has_none(text):
    assert read(text).graph.doubts == ()


def test_a_diagonal_of_zeros_is_doubted_where_it_is_the_answer():
    distances = ",a,b\na,0,3\nb,4,0"
    assert "diagonal" in doubts(read(distances, algebra=Algebra.MIN_PLUS))
    assert not doubts(read(distances, algebra=PLUS))


def test_rates_that_gain_beyond_any_market_are_doubted():
    assert "JPY" in doubts(read("EUR/USD,1.1\nJPY/USD,0.66\nEUR/JPY,166"))
    assert not doubts(read("EUR/USD,1.1\nJPY/USD,0.0069\nEUR/JPY,166"))


def test_a_column_that_tells_pairs_apart_is_found_far_down():
    chain = "".join(f"x,n{i},n{i + 1},1\n" for i in range(300))
    (doubt,) = read(f"Plan,From,To,Weight\n{chain}y,n7,n8,2").graph.doubts
    assert remedies_in(doubt)[0].value == "Plan=x"


def test_choosing_the_weights_excuses_other_numbers_but_no_repeats():
    text = "Day,From,To,Time,Fare\nMon,a,b,2,5\nMon,b,a,1,5\n"
    assert not doubts(read(text, select="Time"))
    assert "“Day”" in doubts(read(text + "Tue,a,b,3,5", select="Time"))


@pytest.mark.parametrize(
    "text",
    [
        TIMES,
        "From,To,Delay\na,b,5\nb,a,1",
        "[-inf 3; 0 -inf]",
        "0 . 3\n1 0 0\n2 2 2",
        "% max-plus\n1 2\n3 4",
    ],
)
def test_an_algebra_against_the_evidence_is_doubted_until_one_is_chosen(text):
    graph = read(text).graph
    assert graph.algebra == "max-times" and 'algebra="max-plus"' in graph.doubts[0]
    assert solve(graph).doubts == graph.doubts
    assert not solve(graph, "max-times").doubts and not solve(graph, "max-plus").doubts


def test_the_window_follows_the_evidence_that_a_program_is_told_of():
    program, window = read(TIMES).graph, read(TIMES, standing=Algebra.MAX_TIMES).graph
    assert (solve(program).eigenvalue.exact, solve(window).eigenvalue) == ("10*5^(1/2)", 30)
    assert program.doubts[0].startswith("These are times, in min")
    assert window.notes[-1].startswith("These are times, in min") and not window.doubts


def test_minus_infinity_is_evidence_in_an_array_too():
    matrix = np.array([[-np.inf, 3], [0, 1]])
    assert "zeros" in solve(matrix).doubts[0] and not solve(matrix, "max-plus").doubts


@pytest.mark.parametrize("ask", [solve, compare, schedule, rank, arbitrage])
def test_every_result_carries_the_doubts(ask, tmp_path):
    (path := tmp_path / "t.csv").write_text("From,To,Weight,Toll\na,b,2,7\nb,a,1/2,1\n")
    result = pickle.loads(pickle.dumps(ask(load(path))))
    assert "Toll" in result.doubts[0] and result.as_dict()["doubts"] == list(result.doubts)
    assert re.match("<div[^>]*><p><mark>Doubt", result._repr_html_())


def test_a_ranking_doubts_two_judgements_of_a_pair_but_no_blank_half():
    assert "more than once" in rank(read("a,b,2\na,b,3\nb,c,2").graph).doubts[0]
    assert "normalised" in rank([[0.3, 0.29, 0.33], [0.6, 0.59, 0.56], [0.1, 0.12, 0.11]]).doubts[0]
    assert not rank(read("1,2,3\n,1,4\n,,1").graph).doubts


@pytest.mark.parametrize(
    "text",
    [
        "A = #([%0 3\n%0 %1]);",
        "A = MP([mp0 3; mp0 mp1])",
        "A = [MP(-Inf) MP(3); MP(-Inf) MP(0)]",
        "A = Tropical.([-Inf 3; -Inf 0])",
        "z = -np.inf\nA = np.array([[z, 3], [z, 0]])",
        "I = Inf;\nA = [-I 3; -I 0]",
        "[eps 3; eps e]",
        "ε 3\nε e",
        "\\newcommand{\\z}{-\\infty}\\begin{pmatrix}\\z&3\\\\ \\z&e\\end{pmatrix}",
        "(■(ε&3@ε&e))",
        "2×2 Matrix{Tropical{Float64}}:\n -Infₜ  3.0ₜ\n -Infₜ  0.0ₜ",
    ],
)
def test_the_notations_of_max_plus_need_no_flag(text):
    graph = read(text).graph
    assert (graph.algebra, rows(graph), graph.doubts) == ("max-plus", ". 3; . 0", ())


def test_e_is_the_unit_inside_a_named_matrix_but_a_name_at_its_edge():
    assert rows(read("  P Q R\nP ε 8 e\nQ 4 ε 2\nR 1 e ε").graph) == ". 8 0; 4 . 2; 1 0 ."
    assert list(read(",c,d,e\nc,ε,1,2\nd,3,ε,4\ne,5,6,ε").graph.names) == ["c", "d", "e"]
    assert list(read("d,e,ε\nd,f,3\nf,d,2").graph.names) == ["d", "e", "f"]


def test_a_name_that_changes_is_no_constant_and_a_comment_is_no_unit():
    assert "“z”" in refusal("z = 1;\nz = 2;\nA = [z 3; 1 z]")
    assert rows(read("A = [1 2 %1 first row\n3 4]").graph) == "1 2; 3 4"


@pytest.mark.parametrize(
    "text",
    [
        "Left,Right,Which is better,By\nb,a,right,3\nb,c,b,2",
        "From,To,Weight\n,,(kg)\na,b,3\nb,c,2",
        "Worse,Better,Factor\nb,a,3\nc,b,2",
        "Station,Next station,Time [min]\na,b,3\nb,c,120 s",
        "Leg,Weight\na to b,3\nb to c,2",
        "From,To,Weight\na,b,3\nFrom,To,Weight\nb,c,2",
        "d = {('a', 'b'): 3,  # first\n     ('b', 'c'): 4/2}",
    ],
)
def test_other_ways_to_list_arcs(text):
    graph = read(text, algebra=PLUS).graph
    assert (arcs(graph), graph.doubts) == ({"a>b": "3", "b>c": "2"}, ())


@pytest.mark.parametrize(
    "text", ["USD,1.08\nGBP,0.85\nJPY,160", "Date,USD,GBP,JPY\n2025-01-02,1.08,0.85,160"]
)
def test_rates_against_one_base_are_named(text):
    assert "one base" in refusal(text)


def test_pajek_decodes_names_and_selects_a_relation():
    text = '*Vertices 2\n1 "&#34;A&#34;"\n2 "R&D"\n*Arcs :1 "km"\n1 2 3\n*Arcs :2 "fare"\n2 1 40'
    reading = read(text, select="fare")
    assert (arcs(reading.graph), doubts(reading)) == ({'R&D>"A"': "40"}, "")


def test_the_manual_lists_the_rules_in_their_order():
    manual = (Path(__file__).parents[3] / "docs" / "formats.md").read_text("utf-8")
    assert re.findall(r"(?m)^\| \d+ \| ([^|]+) \|", manual) == [rule.name for rule in RULES]

"""Tokens in a column or an attribute, in documents and in exports."""

import io
import json

import networkx as nx
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixtures import FOLDER, doubts, notes, read, refusal, timed
from sunflower_core import load, schedule, solve
from sunflower_core.errors import Remedy
from sunflower_core.formats import document_text, graph_text, read_document
from sunflower_core.model.document import Document, Drawing
from sunflower_gui.cli import main

EDGES = [("1", "2", 4, 0), ("1", "2", 9, 2), ("2", "1", 3, 1)]
WITH, WITHOUT = "1>2 4/0, 1>2 9/2, 2>1 3/1", "1>2 9/1, 2>1 3/1"
NETWORK = nx.MultiDiGraph([(u, v, {"weight": w, "tokens": t}) for u, v, w, t in EDGES])


def lines(pattern):
    return "".join(pattern.format(*edge) + "\n" for edge in EDGES)


def workbook():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [("From", "To", "Time", "Initial marking"), *EDGES]:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


FILES = {
    "csv": "from,to,minutes,Tokens\n" + lines("{},{},{},{}"),
    "tokens first": "marking;from;to;delay\n" + lines("{3};{0};{1};{2}"),
    "transit": "u v weight transit_time\n" + lines("{} {} {} {}"),
    "xlsx": workbook(),
    "dimacs": "p x 2 3\n" + lines("a {} {} {} {}"),
    "dot": "digraph {" + lines("{} -> {} [weight={}, initialTokens={}];") + "}",
    "pajek": "*Vertices 2\n*Arcs\n" + lines("{} {} {} c Blue tokens {}"),
    "graphml": "\n".join(nx.generate_graphml(NETWORK)),
    "gexf": "\n".join(nx.generate_gexf(NETWORK)),
    "gml": "\n".join(nx.generate_gml(NETWORK)),
    "edge list": "\n".join(nx.generate_edgelist(NETWORK)),
    "node-link": json.dumps(nx.node_link_data(NETWORK, edges="links")),
    "dict of dicts": json.dumps(nx.to_dict_of_dicts(NETWORK)),
    "records": json.dumps([{"from": u, "to": v, "cost": w, "tokens": t} for u, v, w, t in EDGES]),
}


@pytest.mark.parametrize("kind", FILES)
def test_tokens_are_offered_and_read_only_when_asked(kind):
    plain = read(FILES[kind])
    assert timed(plain.graph) == WITHOUT and Remedy("tokens", "auto") in plain.report.remedies
    asked = read(FILES[kind], tokens="auto", algebra="max-plus")
    assert timed(asked.graph) == WITH and not asked.report.remedies
    assert asked.report.tokens_from in plain.report.token_choices
    assert timed(read(FILES[kind], tokens=asked.report.tokens_from).graph) == WITH
    assert timed(solve(asked.graph, "min-plus").graph) == WITH
    assert "“pallets”" in refusal(FILES[kind], tokens="pallets")
    assert not doubts(read(FILES[kind], tokens="none"))


def test_a_list_with_no_header_may_have_a_fourth_column():
    text = "a b 4 0\nb a 3 2\nb b 1 1"
    assert Remedy("tokens", "auto") in read(text, read_as="arcs").report.remedies
    for asked in "auto", "4":
        assert timed(read(text, tokens=asked).graph) == "a>b 4/0, b>a 3/2, b>b 1/1"
    assert (
        read("a b 4 1700000000\nb a 3 1700000009", read_as="arcs", tokens="auto").graph.tokens
        is None
    )


def test_numbered_nodes_with_tokens_are_no_matrix():
    body, expected = "1,2,5,0\n2,1,3,2\n1,1,1,1\n2,2,4,1\n", "1>1 1/1, 1>2 5/0, 2>1 3/2, 2>2 4/1"
    assert timed(read(f"event,then,time,tokens\n{body}", tokens="auto").graph) == expected
    assert timed(read(body * 2, tokens="auto").graph) == expected
    assert timed(read(body, tokens="4").graph) == expected
    assert read(body, tokens="auto").report.read_as == "matrix"
    assert read(",tokens,b\ntokens,1,2\nb,3,4", tokens="auto").report.read_as == "matrix"


def test_beside_tokens_a_duration_is_the_weight():
    reading = read("digraph {a -> b [duration=3, tokens=1]; b -> a [duration=4]}", tokens="auto")
    assert timed(reading.graph) == "a>b 3/1, b>a 4/0"
    assert reading.report.remedies == (Remedy("algebra", "max-plus"),)


def test_trains_are_offered_by_name_and_never_taken():
    text = "from,to,minutes,trains\na,b,5,0\nb,a,7,2"
    assert 'tokens="trains"' in refusal(text, tokens="auto")
    assert timed(read(text, tokens="trains").graph) == "a>b 5/0, b>a 7/2"
    assert "both the weights and the tokens" in refusal(text, tokens="trains", select="trains")


def test_a_lone_transit_column_is_the_weights():
    graph = read("from,to,transit\na,b,5\nb,a,7", tokens="auto").graph
    assert (timed(graph), graph.tokens) == ("a>b 5/1, b>a 7/1", None)


def test_a_blank_is_no_token_and_tokens_follow_their_arcs():
    text = "from,to,time,tokens\nx,y,,4\na,b,5,\nb,c,7,2.0"
    reading = read(text, tokens="auto", transpose=True)
    assert timed(reading.graph) == "b>a 5/0, c>b 7/2" and "has none: 1 arc" in notes(reading)
    assert timed(solve(reading.graph, "max-plus").graph) == "b>a 5/0, c>b 7/2"
    both = read(text, tokens="auto", mirror="equal").graph
    assert timed(both) == "a>b 5/0, b>a 5/0, b>c 7/2, c>b 7/2"


@pytest.mark.parametrize("cell", ["-1", "1.5", "3000000000", "9" * 400, "two", "inf", '"1,000"'])
def test_a_bad_count_is_refused_at_its_cell(cell):
    message = refusal(f"from,to,time,tokens\na,b,5,1\nb,a,7,{cell}", tokens="auto")
    assert "line 3, column 4: " in message and "tokens" in message


def test_a_schedule_reads_tokens_by_itself(tmp_path, capsys):
    (path := tmp_path / "line.csv").write_text(FILES["csv"])
    assert schedule(path).cycle_time == solve(load(path, tokens="auto"), "max-plus").eigenvalue == 7
    for words, time in ([], "7"), (["--tokens", "none"], "6"):
        assert main(["schedule", str(path), "--json", *words]) == 0
        assert json.loads(capsys.readouterr().out)["cycle_time"]["exact"] == time
    assert main(["solve", str(path)]) == 0 and "--tokens auto" in capsys.readouterr().err
    path.write_text("2,5\n3,1")
    assert (schedule(path).cycle_time, schedule(path).doubts) == (4, ())


VERSION_2 = (FOLDER / "version2.sunflower").read_text(encoding="utf-8")


def looks(document):
    graph, drawing = document.graph, document.drawing
    ids = map(graph.arc_id, range(graph.arc_count))
    return [(drawing.bends.get(arc), drawing.label_places.get(arc)) for arc in ids]


def test_version_2_opens_for_good():
    for document in read_document(VERSION_2, ""), read(VERSION_2).document:
        assert timed(document.graph) == (
            "Čas>Čas 1/3/7, Čas>depot 9/2, Čas>depot 4/0, Čas>depot 3/0, depot>Čas 0/1"
        )
        assert looks(document) == [(90, None), (0.4, 0.3), (None, None), (-0.2, 0.7), (None, None)]
        assert document_text(document) == VERSION_2
    assert "arc 1: tokens are a whole" in refusal(VERSION_2.replace(": 7,", ": -7,"))


def test_a_plain_graph_is_version_1_which_knows_no_tokens():
    text = document_text(read("1 2\n3 4").document)
    assert '"version": 1' in text
    assert read(text.replace('"weight"', '"tokens": 5, "weight"')).graph.tokens is None


_ARCS = st.dictionaries(
    st.tuples(st.integers(0, 2), st.integers(0, 2), st.sampled_from([0, 1, 5, 1000, 2**31 - 1])),
    st.fractions(-20_000, 20_000, max_denominator=7),
    min_size=1,
    max_size=25,
)


@pytest.mark.parametrize("extension", [".sunflower", ".csv", ".mtx", ".dot", ".graphml"])
@settings(max_examples=25)
@given(_ARCS)
def test_an_export_opens_again_with_its_tokens(extension, arcs):
    body = "".join(f"{i} {j}: {w} {t}\n" for (i, j, t), w in arcs.items())
    graph = read(f"TimedEventGraph 4 {len(arcs)}\n{body}").document.graph
    bends = {graph.arc_id(arc): arc / 8 for arc in range(graph.arc_count)}
    document = Document(graph, Drawing(bends=bends))
    again = read(graph_text(document, extension)[0], f"x{extension}").document
    assert (timed(again.graph), list(again.graph.names)) == (timed(graph), list(graph.names))
    assert again.graph.algebra == "max-plus"
    assert extension in (".csv", ".mtx") or looks(again) == looks(document)


def test_an_export_says_what_it_cannot_keep():
    told = " ".join(graph_text(read_document(VERSION_2, ""), ".mtx")[1])
    assert "1 will be dropped" in told and "will not see the tokens" in told

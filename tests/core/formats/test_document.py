import json
from dataclasses import replace
from fractions import Fraction

import pytest

from fixtures import FOLDER, drawn, read
from sunflower_core.errors import InputError
from sunflower_core.formats import document_text, read_document, read_file
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_core.model.weights import parse_weight

TEXT = (FOLDER / "version1.sunflower").read_text(encoding="utf-8")


def test_version_1_opens_for_good():
    document = read_file(FOLDER / "version1.sunflower").document
    graph = document.graph
    assert (list(graph.names), graph.algebra) == (["Čas", "a_1 & 50%", "depot"], Algebra.MAX_PLUS)
    assert graph.weights() == {
        (0, 0): 0,
        (0, 1): Fraction(1, 3),
        (1, 0): Fraction(-21, 5),
        (2, 0): Fraction(1, 10**300),
    }
    assert drawn(document) == ({0: (0, 0), 1: (110.5, -40)}, {(0, 0): 90, (0, 1): -0.25})
    assert document.description.splitlines()[0] == "Three stations."


def test_saving_changes_nothing():
    assert document_text(read_document(TEXT, "a")) == TEXT


def test_an_empty_document():
    text = document_text(Document(Graph.from_arcs((), Algebra.MIN_PLUS, {})))
    graph = read(text).graph
    assert (graph.node_count, graph.algebra) == (0, Algebra.MIN_PLUS)


def test_the_longest_typed_weight_survives():
    weight = parse_weight("0." + "7" * 990)
    graph = Graph.from_arcs((" a\n",), Algebra.MAX_TIMES, {(0, 0): weight})
    again = read_document(document_text(Document(graph)), "a").graph
    assert (again.weight(0), again.names) == (weight, (" a\n",))


def test_invisible_characters_in_a_name_survive_a_file():
    names = ("a", "a\u200b", "a\u2028", "a\x85", "a\ud800")
    saved = document_text(Document(Graph.from_arcs(names, Algebra.MAX_TIMES, {}))).encode()
    assert read(saved).graph.names == names


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 4', "version 4 document, saved by a newer"),
        ('"version": 1', '"version": true', "version"),
        ('"sunflower"', '"daisy"', "not a Sunflower document"),
        ("max-plus", "max-min", "algebras"),
        ("max-plus", "max-times", r"arc 3 \(a_1 & 50%→Čas\): the weight is negative"),
        ('{"name": "depot"}', '{"name": "Čas"}', "node 3: .* used twice"),
        ('{"name": "depot"}', "7", 'node 3 needs "name"'),
        ("[0, 0]", "[0, NaN]", "node 1: a coordinate"),
        ('"from": "depot"', '"from": "yard"', "arc 4: there is no node “yard”"),
        ('"from": "depot"', '"from": "Čas"', "arc 4: .* listed twice"),
        ('"1/3"', '"1/0"', "arc 2: .* zero"),
        ('"1/3"', "1e999999999", "arc 2: .* range"),
        ('"1/3"', "null", 'arc 2 needs a finite "weight"'),
        ("  ]\n}", "", "line 17, column 1: .* cut short"),
        pytest.param("[0, 0]", "[" * 100_000, "nested", id="nested"),
    ],
)
def test_a_malformed_document(old, new, cause):
    with pytest.raises(InputError, match=rf"^a\.sunflower: .*{cause}"):
        read_document(TEXT.replace(old, new), "a.sunflower")


def test_a_weight_may_be_a_json_number():
    document = json.loads(TEXT)
    document["arcs"][0]["weight"] = 0.1
    assert read_document(json.dumps(document), "a").graph.weight(0) == Fraction(1, 10)


@pytest.mark.parametrize(
    ("written", "question"), [("ranking", "ranking"), ("why?", "why?"), ({"a": 1}, None)]
)
def test_a_document_remembers_its_question_and_stays_version_1(written, question):
    document = read_document(json.dumps(json.loads(TEXT) | {"question": written}), "test")
    saved = json.loads(document_text(document))
    assert (document.question, saved.get("question"), saved["version"]) == (question, question, 1)


def saved_with(**fields):
    return json.dumps(json.loads(TEXT) | fields)


def test_parameters_and_a_worksheet_need_version_3_and_panes_do_not():
    name = json.loads(TEXT)["nodes"][0]["name"]
    kept = {"parameters": {"period": "60", "delays": {name: "1/3"}}, "worksheet": ["A \\ b", ""]}
    for key in kept:
        text = document_text(read_document(saved_with(version=3, **{key: kept[key]}), "a"))
        assert (json.loads(text)["version"], json.loads(text)[key]) == (3, kept[key])
    hinted = read_document(saved_with(version=3, panes=["graph", "matrix"]), "a")
    assert hinted.panes == ("graph", "matrix")
    assert json.loads(document_text(hinted)) == json.loads(saved_with(panes=["graph", "matrix"]))
    assert read_document(saved_with(panes="both"), "a").panes == ()


@pytest.mark.parametrize("version", [1, 2])
def test_an_older_document_may_use_the_new_fields_for_something_else(version):
    document = read_document(saved_with(version=version, parameters=7, worksheet="x"), "a")
    assert (document.parameters, document.worksheet) == ({}, ())


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("worksheet", [(), ("1 + 2",)])
def test_a_graph_with_no_arcs_remembers_whether_it_holds_tokens(version, worksheet):
    opened = read_document(saved_with(version=version, arcs=[]), "a")
    again = read_document(document_text(replace(opened, worksheet=worksheet)), "a")
    assert [each.graph.tokens is not None for each in (opened, again)] == [version == 2] * 2


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"parameters": []}, "must be an object"),
        ({"parameters": {"period": [60]}}, "“period” must be a number or text"),
        ({"parameters": {"delays": {"Nowhere": "1"}}}, "“delays”: there is no node “Nowhere”"),
        ({"worksheet": ["A", 2]}, "a list of lines"),
    ],
)
def test_damaged_parameters_are_named(fields, cause):
    with pytest.raises(InputError, match=cause):
        read_document(saved_with(version=3, **fields), "a")

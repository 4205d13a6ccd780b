import json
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
        ('"version": 1', '"version": 3', "version 3 document, saved by a newer"),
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
    ("written", "question"), [("ranking", "ranking"), ("why?", None), ({"a": 1}, None)]
)
def test_a_document_remembers_its_question_and_stays_version_1(written, question):
    document = read_document(json.dumps(json.loads(TEXT) | {"question": written}), "test")
    saved = json.loads(document_text(document))
    assert (document.question, saved.get("question"), saved["version"]) == (question, question, 1)

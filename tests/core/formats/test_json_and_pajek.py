import json

import networkx as nx
import pytest

from fixtures import arcs, notes, read, refusal, rows
from sunflower_core.formats import ChoiceNeeded

GRAPH = nx.DiGraph(
    [("a", "b", {"weight": 2.5}), ("b", "c", {"weight": 3}), ("c", "a", {"weight": 4})]
)
ARCS = {"a>b": "5/2", "b>c": "3", "c>a": "4"}
RECORDS = [{"from": u, "to": v, "cost": w} for u, v, w in GRAPH.edges(data="weight")]
MATRIX = [[0, 2.5, None], [0, 0, 3], [4, 0, 0]]


@pytest.mark.parametrize(
    "data",
    [
        nx.node_link_data(GRAPH, edges="edges"),
        nx.node_link_data(nx.MultiDiGraph(GRAPH), edges="links"),
        nx.adjacency_data(GRAPH),
        nx.cytoscape_data(GRAPH),
        nx.to_dict_of_dicts(GRAPH),
        {"a": {"b": {"0": {"weight": 2.5}}}, "b": {"c": {"0": {"weight": 3}}}, "c": {"a": 4}},
        {"title": "x", "graph": {"a": {"b": 2.5, "c": None}, "b": {"c": 3}, "c": {"a": 4}}},
        {"a": [["b", 2.5]], "b": [["c", 3]], "c": [["a", 4]]},
        {
            "nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}],
            "links": [
                {"source": i, "target": (i + 1) % 3, "value": w} for i, w in enumerate([2.5, 3, 4])
            ],
        },
        RECORDS,
        {"edges": RECORDS},
        {key: [record[key] for record in RECORDS] for key in RECORDS[0]},
        [list(record.values()) for record in RECORDS],
        {"labels": ["a", "b", "c"], "matrix": MATRIX, "version": 2},
        {"columns": ["a", "b", "c"], "index": ["a", "b", "c"], "data": MATRIX},
        dict(zip("abc", MATRIX, strict=True)),
    ],
    ids=range(16),
)
@pytest.mark.parametrize("spell", [json.dumps, repr, lambda data: json.dumps(data, indent=1)])
def test_json_and_printed_dictionaries(data, spell):
    assert arcs(read(spell(data)).graph) == ARCS


def test_undirected_links_isolated_nodes_and_long_decimals():
    graph = nx.Graph([(1, 2, {"weight": 7})])
    graph.add_node(3)
    text = json.dumps(nx.node_link_data(graph, edges="links")).replace(
        "7", "0.10000000000000000001"
    )
    weight = "10000000000000000001/100000000000000000000"
    assert rows(read(text).graph) == f". {weight} .; {weight} . .; . . ."


def test_two_matrices_of_a_router_need_a_choice():
    text = json.dumps({"durations": [[0, 1], [2, 0]], "distances": [[0, 5], [6, 0]]})
    with pytest.raises(ChoiceNeeded, match="durations, distances"):
        read(text)
    assert rows(read(text, select="distances").graph) == ". 5; 6 ."


def test_coordinates_are_no_matrix():
    text = json.dumps({"durations": [[0, 1], [2, 0]], "locations": [[4.1, 51.2], [4.3, 51.9]]})
    assert rows(read(text).graph) == ". 1; 2 ."


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"name": "x", "size": 3}', "no graph among name, size"),
        ('{"a": {"b": 1}, "a": {"a": 2}}', "“a” twice"),
        ('{"a": {"a": "x"}}', "“a”, “a”: “x” is not a number"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "z"}]}', "link 1"),
        ('{"nodes": [', "cut short"),
        ('{"durations": [[0, 1], [2, 0]], "sources": [1, 2], "destinations": [3, 4]}', "sources"),
    ],
)
def test_json_refusals(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(nx.generate_pajek(GRAPH)),
        '*Network x\n% c\n*vertices 3\n1 "a" 0.1 0.2 0.5\n2 b\n3 "c" ic Red\n'
        '*arcs :1 "likes"\n1 2 2.5 c Blue\n2 3 3\n*Edges\n*Arcs\n3 1 4\n'
        "*Partition p\n*Vertices 3\n1\n1\n2",
        '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Matrix\n0 2.5 0\n0 0 3\n4 0.000 0',
    ],
)
def test_pajek(text):
    assert arcs(read(text, algebra="max-plus").graph) == ARCS


def test_pajek_lists_and_two_modes():
    reading = read("*Vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n2 3")
    assert rows(reading.graph) == ". 1 1 .; . . 1 .; . 1 . .; . . . ."
    assert "weighs 1" in notes(reading)
    assert rows(read("*Vertices 3 1\n*Matrix\n5 6").graph) == ". 5 6; 5 . .; 6 . ."


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("*Vertices 2\n*Arcs\n1 3 1", "line 3: “3” is not a node"),
        ("*Vertices 2\n*Matrix\n1 2\n3", "4 entries"),
        ("*Vertices 2\n*Arcs\n1 2\n*Vertices 2", "second network"),
        ("*Vertices 99999999999", "too many"),
    ],
)
def test_pajek_refusals(text, cause):
    assert cause in refusal(text)


def test_json_lines_are_records():
    lines = '{"from": "a", "to": "b", "weight": 3}\n\n{"from": "b", "to": "a", "weight": 0.5}\n'
    assert arcs(read(lines).graph) == {"a>b": "3", "b>a": "1/2"}
    assert "line 4: the JSON is damaged" in refusal(lines + '{"from": "b", "to')

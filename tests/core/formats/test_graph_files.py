import math

import networkx
import pygraphviz
import pytest

from fixtures import arcs, doubts, notes, read, refusal

YED = """<graphml xmlns:y="urn:y">
<key id="n" for="node" yfiles.type="nodegraphics"/>
<key id="e" for="edge" yfiles.type="edgegraphics"/>
<graph edgedefault="directed"><node id="g" yfiles.foldertype="group"><graph>
<node id="n0"><data key="n"><y:ShapeNode><y:Geometry x="0" y="0" width="40" height="20"/>
<y:NodeLabel>Top
 one</y:NodeLabel></y:ShapeNode></data></node></graph></node>
<node id="n1"><data key="n"><y:ShapeNode><y:Geometry x="10" y="500" width="20" height="20"/>
<y:NodeLabel>Low</y:NodeLabel></y:ShapeNode></data></node>
<edge source="n0" target="n1"><data key="e"><y:PolyLineEdge>
<y:EdgeLabel>1/3<y:Model/> </y:EdgeLabel></y:PolyLineEdge></data></edge>
</graph></graphml>"""
GEXF = """<gexf xmlns:viz="urn:v"><graph defaultedgetype="directed"><nodes>
<node id="0" label="Top one"><viz:position x="0" y="0.2"/></node>
<node id="1" label="Low"><viz:position x="0" y="0.1"/></node></nodes>
<edges><edge source="0" target="1" label="1/3"/></edges></graph></gexf>"""
GML = """Creator "someone" graph [ node [ id 0 label "Top&#32;one" graphics [ x 5 y 1 ] ]
node [ id 1 label "Low" graphics [ x 5 y 9 ] ]
edge [ source 0 target 1 label "1/3" ] directed 1 ]"""
DOT = r'digraph { a [label="Top\none", pos="1,9!"]; Low [pos="1,2"]; a -> Low [label="1/3"] }'


@pytest.mark.parametrize("text", [YED, GEXF, GML, DOT], ids=["yEd", "GEXF", "GML", "DOT"])
def test_labels_and_positions_are_kept(text):
    reading = read(text)
    assert (arcs(reading.graph), bool(doubts(reading))) == ({"Top one>Low": "1/3"}, False)
    assert reading.document.drawing.positions == {0: (0, -55), 1: (0, 55)}


@pytest.mark.parametrize("kind", [networkx.MultiDiGraph, networkx.MultiGraph])
@pytest.mark.parametrize("form", ["graphml", "gexf", "gml"])
def test_what_networkx_writes(kind, form):
    graph = kind()
    graph.add_weighted_edges_from([("a", "Č&", 0.1), ("a", "Č&", 2.5), ("a", "a", 1e-20)])
    graph.add_node("alone")
    reading = read("\n".join(getattr(networkx, f"generate_{form}")(graph)))
    back = {} if graph.is_directed() else {"Č&>a": "5/2"}
    assert arcs(reading.graph) == {"a>a": f"1/{10**20}", "a>Č&": "5/2"} | back
    assert reading.graph.node_count == 3
    assert "parallel" in notes(reading)


@pytest.mark.parametrize(
    ("attributes", "select", "weight"),
    [
        ("weight=2, value=3, label=4", None, "2"),
        ("Value=3, label=4", None, "3"),
        ("label=4", None, "4"),
        ('label="fast"', None, "1"),
        ("weight=2, cost=5", "cost", "5"),
    ],
)
def test_the_order_of_weight_attributes(attributes, select, weight):
    assert arcs(read(f"digraph {{ a -> b [{attributes}] }}", select=select).graph) == {
        "a>b": weight
    }


def test_labels_weigh_only_if_every_arc_has_a_number():
    reading = read("digraph { a -> b [label=4]; b -> a }")
    assert set(arcs(reading.graph).values()) == {"1"}
    assert (bool(doubts(reading)), reading.report.choices) == (True, ("label",))


def test_equal_labels_stay_apart():
    text = 'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] node [ id 3 ] ]'
    assert list(read(text).graph.names) == ["x", "x (2)", "3"]


def test_a_key_gives_the_default_weight():
    text = """<graphml><key id="w" for="edge" attr.name="weight"><default>7</default></key>
    <graph edgedefault="undirected"><edge source="a" target="b" directed="true"/>
    <node id="a"/><node id="b"/></graph></graphml>"""
    assert arcs(read(text).graph) == {"a>b": "7"}


@pytest.mark.parametrize(
    "text",
    [
        "digraph { a -> b -> c [weight=2]; c -> {a b} [weight=3] }",
        'DiGraph "g" { edge [weight=5] a:p:n -> b; { edge [weight=6]; b -> c } c -> a }',
        "strict digraph { a -> b [weight=9]; a -> b [weight=2]; a -> b }",
        '/* c */ digraph { // c\n "x" + "y" -> "q\\"r" [weight=".5"][color=red]; a=b\n# c\n }',
        "digraph { subgraph s { a; b } subgraph s { c } -> d; e, f -> 1.5 }",
        "digraph { a -> b; edge [weight=4]; b -> a; Čas }",
    ],
)
def test_dot_agrees_with_graphviz(text):
    theirs, ours = pygraphviz.AGraph(string=text), read(text).graph
    assert list(ours.names) == theirs.nodes()
    weights = {(ours.names[i], ours.names[j]): w for (i, j), w in ours.weights().items()}
    assert weights == {tuple(edge): float(edge.attr["weight"] or 1) for edge in theirs.edges()}


def test_a_graphviz_layout_comes_to_our_scale():
    laid_out = pygraphviz.AGraph(string="digraph { a -> b -> c }")
    laid_out.layout("dot")
    points = read(laid_out.string()).document.drawing.positions
    assert points[0][1] < points[1][1] < points[2][1]
    assert math.dist(points[0], points[1]) == pytest.approx(110)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("digraph {\n a -> b [weight=heavy] }", "line 2: “heavy” is not a number"),
        ("digraph {\n a -> b [weight=-1] }", "line 2: the weight is negative"),
        ("digraph { a -> b\n c ->", "line 2: expected a node, but the file is cut short"),
        ("digraph { a -- b }", "“->”"),
        ("digraph { a } digraph { b }", "second graph"),
        ("digraph " + "{" * 10_000, "nested"),
        ("digraph { {X} -> {X} }".replace("X", " ".join(map(str, range(3000)))), "too many"),
        ("graph [ node [ id 1 ]\n edge [ source 1 target 2 ] ]", "line 2: the edge ends at “2”"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "two nodes"),
        ("graph [ node [ id 1 ]", "cut short"),
        ("graph [ " + "a [ " * 10_000, "nested"),
        ("<graphml><graph>\n<node id='a'>", "line 2, column 14: the XML is damaged or cut short"),
        ("<graphml>" + "<a>" * 10_000, "nested"),
        ("<graphml><key/></graphml>", "<key> has no id"),
        ("<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"),
        ('<!DOCTYPE g [<!ENTITY a "aaaa">]><graphml>&a;</graphml>', "entities"),
        ("<?xml version='1.0'?><svg/>", "neither GraphML nor GEXF"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals(text, cause):
    assert cause in refusal(text)


def test_a_file_that_the_xml_names_is_not_opened(tmp_path):
    other = tmp_path / "other.dtd"
    other.write_text('<!ENTITY name "from the other file">')
    body = '<graphml><graph><node id="a"><data key="label">&name;</data></node></graph></graphml>'
    for prologue in f'SYSTEM "{other.as_uri()}"', f'[<!ENTITY name SYSTEM "{other.as_uri()}">]':
        assert "entit" in refusal(f"<!DOCTYPE graphml {prologue}>{body}")


@pytest.mark.parametrize(
    "body",
    [
        "edge [weight=2]; subgraph s {a -> b} edge [weight=8]; subgraph s {b -> a}",
        "subgraph s {edge [weight=5]} edge [weight=8]; subgraph s {a -> b} b -> a",
        "subgraph s {edge [weight=5]} subgraph t {subgraph s {a -> b}}",
        "a -> b [key=k, weight=9]; a -> b [key=k, weight=2]; b -> a [key=k]",
        "a -> b [key=k, weight=9]; a -> b [key=l, weight=12]",
        "edge [key=k]; a -> b [weight=9]; a -> b [weight=2]",
    ],
)
@pytest.mark.parametrize("kind", ["digraph", "strict digraph"])
def test_dot_defaults_and_keys_agree_with_graphviz(kind, body):
    text, wanted = f"{kind} {{ {body} }}", {}
    graph = pygraphviz.AGraph(string=text)
    for edge in graph.edges():
        ends = ">".join(edge)
        wanted[ends] = max(wanted.get(ends, 0), int(edge.attr.get("weight") or 1))
    assert arcs(read(text).graph) == {ends: str(weight) for ends, weight in wanted.items()}


def test_a_dynamic_gexf_gets_a_note():
    text = '<gexf><graph><node id="a"/><edge source="a" target="a" {}/></graph></gexf>'
    assert "over time" in doubts(read(text.format('start="2001" end="2003"')))
    assert "over time" not in notes(read(text.format("")))

"""Whatever the input, a reader gives a valid graph or a clear error."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixtures import FOLDER, read
from sunflower_core.errors import InputError
from sunflower_core.formats import read_block

SEEDS = {
    "matrix": 'Title\n,a,"b c"\na,1,0.5\n"b c",1/3,\n',
    "bare": "1;2,5;3\n4;;6\n7;8;9\n",
    "arcs": "Source,Target,Type,Weight\na,b,Undirected,1\nb,c,Directed,2.5\n",
    "spaces": "1 2 3\n2 3 1\n3 1 2\n3 3 1\n",
    "latex": r"\[A=\frac12\left(\begin{array}{c|c}"
    r"1&\frac{1}{2}\\ \hline -\infty&3\end{array}\right)^T\]",
    "python": "A = np.array([[1, Fraction(1, 2)], [None, -np.inf]]).T\nB = [1 2; 3 4]'",
    "market": "%%MatrixMarket matrix coordinate real symmetric\n"
    "% sunflower exact 1 1 1/3\n2 2 2\n1 1 3\n2 1 4\n",
    "dimacs": "c x\np sp 2 2\na 1 2 3\na 2 1 4\n",
    "dot": 'digraph { node [pos="1,2"] a -> {b c} [weight=2]; b [label=<<b>x</b>>, pos="3,4"] }',
    "gml": 'graph [ node [ id 1 label "a" graphics [ x 1 y 2 ] ] '
    "edge [ source 1 target 1 value 2 ] ]",
    "graphml": '<graphml><key id="w" attr.name="weight"/><graph><node id="a"/>'
    '<edge source="a" target="a"><data key="w">2</data></edge></graph></graphml>',
    "gexf": '<gexf><graph><node id="a"/><edge source="a" target="a" weight="2"/></graph></gexf>',
    "quantities": "from,to,time,unit\na,b,1,h\nb,a,30,min\n",
    "clocks": ",a,b\na,0:00,1:30\nb,1 h 5 min,-\n",
    "counts": "3 3\n1 2 4\n2 3 7\n3 1 2\n",
    "results": ",a,b,Weights\na,1,3,0.75\nb,1/3,1,0.25\nSum,1.33,4,1\n",
    "names last": "a,b,Name\n1,2,b\n3,4,a\n",
    "dist": "  a b c\nb 2\nc 3 4\nd 5 6 7\n",
    "frame": "       from        to  w\n0  Old Town         b  2\n1         b  Old Town  3\n",
    "arrows": "a -> b: 4\nb <-> c (2)\nc -3-> a\n",
    "attributes": "a b {'weight': 3, 'c': 'x'}\nb a {}\n",
    "pairs": "pair,bid,ask\nEUR/USD,1.1,1.2\nUSD/JPY,150,151\n",
    "sparse": "with 2 stored elements and shape (2, 2)>\n  (0, 1)\t2.5\n  (1, 0)\t3\n",
    "constructors": "Matrix(2, 2, [1, 2, 3, 4])\n<<1, 2> | <3, 4>>\nsparse([1, 2], [2, 1], [3, 4])",
    "octave": "# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 1 2\n 3 4\n",
    "pajek": '*Vertices 2\n1 "a" 0.1 0.2\n*Arcs\n1 2 3\n*Matrix\n0 1\n1 0\n',
    "links": '{"nodes": [{"id": 1}, "b"], "links": [{"source": 1, "target": "b", "weight": 2}]}',
    "dicts": "{'a': {'b': 1, 'a': {'weight': 2}}, 'b': [['a', 3]]}",
    "router": '{"durations": [[0, 1], [null, 0]], "sources": [{"name": "a"}, {"name": "b"}]}',
    "document": (FOLDER / "version1.sunflower").read_text(encoding="utf-8"),
}
PIECES = st.sampled_from(
    [*",;\t\n \"'[](){}<>&\\/#%=|-+.:019eax²٣\ud800", "", "inf", "nan", "1e999", "9" * 30, "null"]
)


@st.composite
def damaged(draw, text):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(text)))
        text = text[:start] + draw(PIECES) + text[start + draw(st.sampled_from([0, 1, 3, 999])) :]
    return text


def check(content, **options):
    try:
        graph = read(content, **options).graph
    except InputError as error:
        assert str(error).startswith("input: ")
        assert len(str(error)) < 1000
    else:
        assert len(set(graph.names)) == graph.node_count
        assert np.isfinite(graph.values).all()
        assert all(max(pair) < graph.node_count for pair in graph.weights())
        assert len(graph.weights()) == graph.arc_count


@pytest.mark.parametrize("seed", SEEDS)
@settings(max_examples=40)
@given(data=st.data(), read_as=st.sampled_from([None, None, "matrix", "arcs"]))
def test_damaged_files(seed, data, read_as):
    check(data.draw(damaged(SEEDS[seed])), algebra="max-plus", read_as=read_as)


@given(st.binary() | st.text() | st.lists(PIECES).map("".join))
def test_arbitrary_content(content):
    check(content)


@given(st.lists(PIECES).map("".join))
def test_a_block_is_a_rectangle_or_an_error(text):
    try:
        block = read_block(text)
    except InputError as error:
        assert str(error)
    else:
        assert block is None or len({len(row) for row in block}) == 1

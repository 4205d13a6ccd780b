import csv
import io
from fractions import Fraction

import networkx
import pygraphviz
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st

from fixtures import doubts, drawn, read
from sunflower_core.errors import InputError
from sunflower_core.formats import DATA_TYPES, graph_text
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Drawing
from sunflower_core.model.graph import Graph

EXTENSIONS = [extension for _, extensions in DATA_TYPES for extension in extensions]
NAMES = (
    *("a_1 & 50%", "<b>x</b>", "a:b", "=1+1", "Čas", "-1", "+x", "@a", "'q", '"', "a\\", "\\N"),
    *("#1", "%3", "&amp;", "a,b;c", "1", "01", "1.0", "source", "target", "Total", "node", "ε"),
    *("A", "a", "[1,]", "x # y", "---", "{}", "max-plus", "```"),
)
WEIGHTS = [Fraction(each) for each in ("1", "1/3", "0.1", "1.125", "1e300", "1e-300", 10**20 + 1)]
AWKWARD = Graph.from_arcs(
    NAMES, Algebra.MAX_TIMES, {(i, i + 1): WEIGHTS[i % 4] for i in range(len(NAMES) - 1)}
)


def reopened(graph, extension):
    reading = read(graph_text(Document(graph), extension)[0].encode(), f"saved{extension}")
    assert not doubts(reading)
    return reading.graph


def assert_same(graph, other):
    assert (list(other.names), other.algebra) == (list(graph.names), graph.algebra)
    assert other.weights() == graph.weights()


@st.composite
def graphs(draw):
    names = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=4, unique=True))
    algebra, node = draw(st.sampled_from(Algebra)), st.integers(0, len(names) - 1)
    weight = st.sampled_from(WEIGHTS + [Fraction(0), Fraction(-2, 7)] * algebra.additive)
    return Graph.from_arcs(names, algebra, draw(st.dictionaries(st.tuples(node, node), weight)))


@pytest.mark.parametrize("extension", EXTENSIONS)
@settings(max_examples=60)
@given(graphs())
def test_every_format_opens_again_as_the_same_graph(extension, graph):
    assert_same(graph, reopened(graph, extension))


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize("first_names", [(), NAMES])
def test_a_large_sparse_graph_keeps_its_order_and_lone_nodes(extension, first_names):
    names = (*first_names, *map(str, range(300, 100, -1)))
    graph = Graph.from_arcs(names, Algebra.MIN_PLUS, {(9, 3): Fraction(0), (0, 150): WEIGHTS[1]})
    assert_same(graph, reopened(graph, extension))


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_the_drawing_is_kept_or_its_loss_is_noted(extension):
    document = Document(AWKWARD, Drawing({0: (1.5, -2), 3: (0, 7)}, {AWKWARD.arc_id(0): 0.25}))
    text, notes = graph_text(document, extension)
    kept = drawn(read(text.encode(), f"saved{extension}").document) == drawn(document)
    assert kept != any("positions" in note for note in notes)
    assert kept == (extension not in (".csv", ".mtx"))


def test_no_cell_of_a_csv_is_a_formula():
    text, notes = graph_text(Document(AWKWARD), ".csv")
    cells = [cell for row in csv.reader(io.StringIO(text)) for cell in row]
    assert "'=1+1" in cells
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)
    assert any("apostrophe" in note for note in notes)


def test_other_programs_read_what_we_write():
    market, notes = graph_text(Document(AWKWARD), ".mtx")
    assert scipy.io.mmread(io.BytesIO(market.encode()), spmatrix=False).toarray()[1, 2] == 1 / 3
    assert any("rounded" in note for note in notes)
    graphml = networkx.parse_graphml(graph_text(Document(AWKWARD), ".graphml")[0])
    assert (tuple(graphml), graphml["<b>x</b>"]["a:b"]["weight"]) == (NAMES, 1 / 3)
    dot = pygraphviz.AGraph(string=graph_text(Document(AWKWARD), ".dot")[0])
    assert (len(dot), dot.get_edge("<b>x</b>", "a:b").attr["label"]) == (len(NAMES), "1/3")


@pytest.mark.parametrize("extension", [".mtx", ".dot", ".graphml"])
def test_a_weight_edited_elsewhere_wins_over_the_saved_fraction(extension):
    text, _ = graph_text(
        Document(Graph.from_arcs("a", Algebra.MAX_TIMES, {(0, 0): WEIGHTS[1]})), extension
    )
    assert read(text.replace(repr(1 / 3), "5")).graph.weight(0) == 5


def test_names_that_a_format_would_merge_stay_apart():
    graph = Graph.from_arcs(("a", "a ", "\x01"), Algebra.MAX_TIMES, {})
    assert list(reopened(graph, ".graphml").names) == ["a", "a (2)", "3"]
    assert "2 names" in graph_text(Document(graph), ".graphml")[1][0]


def test_an_unknown_extension_lists_the_known():
    with pytest.raises(InputError, match=r"\.graphml"):
        graph_text(Document(AWKWARD), ".doc")

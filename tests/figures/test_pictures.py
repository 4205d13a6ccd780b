from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sunflower_core import solve
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Drawing
from sunflower_core.model.graph import Graph
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures.drawing.lettering import NODE_SIZE, lines_of, safe_width, wrapped_name
from sunflower_figures.drawing.looks import PictureStyle
from sunflower_figures.drawing.picture import Says
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.surroundings import Surroundings
from sunflower_figures.layout.arrange import Layout, arrange
from sunflower_figures.views.graph_view import GraphView
from sunflower_figures.views.scenery import Frame
from sunflower_figures.views.sunflower_view import SunflowerView, flowers_of
from sunflower_gui.window.examples import EXAMPLES, read_example

NAMES = [example.file for example in EXAMPLES if example]


def view_of(name):
    document = read_example(name)[0]
    return GraphView(document.graph, document.drawing, PictureStyle())


def view_at(graph, *points, **drawing):
    return GraphView(graph, Drawing(dict(enumerate(points)), **drawing), PictureStyle())


def overlap(first, second):
    size = Box.around(first.corners()).cut_to(Box.around(second.corners())).size
    return size.real > 0 and size.imag > 0


@pytest.mark.parametrize("name", NAMES)
def test_arcs_run_from_rim_to_rim_and_clear_of_other_nodes(name):
    geometry = view_of(name).geometry(1.0)
    for arc, curve in geometry.curves.items():
        ends = geometry.graph.ends(arc)
        assert geometry.nodes[ends[0]].distance(curve[0]) == pytest.approx(1, abs=0.2)
        assert geometry.nodes[ends[1]].distance(curve[-1]) == pytest.approx(1, abs=0.2)
        for node in geometry.nodes.keys() - set(ends):
            assert min(geometry.nodes[node].distance(curve.at(t / 30)) for t in range(31)) > 3


@pytest.mark.parametrize("name", NAMES)
def test_every_marked_arc_and_value_is_labelled_and_no_labels_collide(name):
    view = view_of(name)
    graph, trace = view.graph, sunflower_trace(solve(view.graph).principal)
    for step in trace.steps:
        picture = view.picture(Frame(), trace, step)
        labels = [label for label in picture.labels if label.says is not Says.TOKENS]
        arcs = step.arcs if view.dense else range(graph.arc_count)
        owners = {label.owner for label in labels}
        assert owners >= {*map(graph.arc_id, arcs), *map(graph.node_id, step.values)}
        assert not any(overlap(a, b) for a, b in combinations(labels, 2))
        assert all(picture.disc_at(label.centre, 5) is None for label in labels)


def test_an_arc_goes_round_a_node_in_its_way():
    graph = as_graph([[0, 0, 1], [0, 0, 0], [0, 0, 0]])
    geometry = view_at(graph, (0, 0), (150, 0), (300, 0)).geometry(1.0)
    assert geometry.nodes[1].distance(geometry.curves[0].at(0.5)) > 8


@pytest.mark.parametrize("gap", [80, 100, 130, 170])
def test_an_arc_across_a_grid_stays_near_its_chord_and_off_the_nodes(gap):
    points = [(gap * (node % 5), gap * (node // 5)) for node in range(15)]
    for tail, head in combinations(range(15), 2):
        graph = Graph.from_arcs([*map(str, range(15))], Algebra.MAX_PLUS, {(tail, head): 1})
        geometry = view_at(graph, *points).geometry(1.0)
        start, end = complex(*points[tail]), complex(*points[head])
        course = np.array([geometry.curves[0].at(t / 60) for t in range(61)])
        assert np.abs(((course - start) / (end - start)).imag).max() * abs(end - start) < 60
        assert min(x.distance(p) for x in geometry.nodes.values() for p in course) > 0.7


LONG_NAMES = {
    "Frankfurt am Main Hauptbahnhof": "Frankfurt am Main\nHauptbahnhof",
    "motion_compensation_stage_two": "motion_compensation_\nstage_two",
    "W" * 60: "\n".join(["W" * 20] * 3),
}


@pytest.mark.parametrize("scale", [1.0, 0.1])
def test_long_names_are_wrapped_whole(scale):
    graph = Graph.from_arcs([*LONG_NAMES], Algebra.MAX_PLUS, {(0, 1): 1})
    picture = view_at(graph, (0, 0), (600, 0), (0, 600)).picture(Frame(scale))
    beside = [label.text for label in picture.labels if label.says is Says.NAME]
    assert (beside or [disc.shape.text for disc in picture.discs]) == [*LONG_NAMES.values()]
    for shape in (disc.shape for disc in picture.discs if disc.shape.text):
        for line, at in lines_of(shape.text, shape.centre, NODE_SIZE):
            half = complex(safe_width(line, NODE_SIZE), NODE_SIZE) / 2
            assert max(shape.distance(at + half), shape.distance(at - half)) < 0


@given(st.text("ab -_/", max_size=200))
def test_wrapping_loses_no_letter_unless_it_says_so(name):
    lines, letters = wrapped_name(name).split("\n"), name.replace(" ", "")
    shown = "".join(lines).replace(" ", "")
    assert len(lines) <= 5 and max(map(len, lines)) <= 27
    assert shown == letters or (len(name) > 60 and letters.startswith(shown[:-1]))


def test_opposite_arcs_and_their_labels_keep_their_own_sides_and_loops_point_away():
    graph = as_graph(np.ones((2, 2)))
    picture = view_at(graph, (0, 0), (200, 0)).picture(Frame())
    labels = [picture.place_of(graph.arc_id(arc)) for arc in range(4)]
    middles = [picture.curves[graph.arc_id(arc)].at(0.5) for arc in range(4)]
    assert labels[1].imag < middles[1].imag < 0 < middles[2].imag < labels[2].imag
    assert middles[0].real < -40 and middles[3].real > 240


def test_parallel_arcs_run_apart_with_their_tokens_as_beads_or_a_number():
    tokens = np.array([0, 3, 12], np.int32)
    graph = Graph.from_arrays("ab", Algebra.MAX_PLUS, [0] * 3, [1] * 3, [1, 2, 3], None, tokens)
    picture = view_at(graph, (0, 0), (260, 0)).picture(Frame())
    heights = sorted(curve.at(0.5).imag for curve in picture.curves.values())
    assert min(np.diff(heights)) > 20
    beads = [(graph.number_of(x.owner), x.text) for x in picture.labels if x.says is Says.TOKENS]
    assert sorted(beads) == [(1, ""), (1, ""), (1, ""), (2, "12")]
    assert all(x.corner < 1 for x in picture.labels if x.says is Says.TOKENS)


def test_in_a_dense_graph_arcs_leave_a_node_at_distinct_angles():
    geometry = view_of("paper-15x15").geometry(1.0)
    for node, shape in geometry.nodes.items():
        feet = [
            curve[0] if ends[0] == node else curve[-1]
            for arc, curve in geometry.curves.items()
            if node in (ends := geometry.graph.ends(arc)) and ends[0] != ends[1]
        ]
        angles = np.sort(np.angle(np.array(feet) - shape.centre, deg=True))
        assert np.diff(angles).min() > 4


@pytest.mark.parametrize("share", [0.2, 0.8])
def test_a_weight_stands_where_the_user_has_put_it(share):
    graph = as_graph([[0, 2], [0, 0]])
    view = view_at(graph, (0, 0), (400, 0), label_places={graph.arc_id(0): share})
    place = view.picture(Frame()).place_of(graph.arc_id(0))
    assert place.real == pytest.approx(20 + 360 * share, abs=2)


def test_all_weights_of_a_full_matrix_take_few_checks_and_the_lack_is_told(monkeypatch):
    graph, checks, contenders = as_graph(np.ones((50, 50))), [], Surroundings.contenders
    monkeypatch.setattr(Surroundings, "contenders", lambda *x: checks.append(x) or contenders(*x))
    view = GraphView(graph, Drawing(arrange(graph, Layout.CIRCLE)), PictureStyle(all_weights=True))
    picture = view.picture(Frame())
    shown = sum(label.says is Says.WEIGHT for label in picture.labels)
    assert shown > 40 and len(checks) <= 400 and f"{shown} of 2,500" in picture.remark


def test_in_a_large_sunflower_no_count_of_tokens_hides_another():
    size, chance = 300, np.random.default_rng(5)
    ahead = [1, 0, *(int(chance.integers(max(0, node - 6), node)) for node in range(2, size))]
    tokens = chance.integers(5, 30, size).astype(np.int32)
    names = [f"n{node}" for node in range(size)]
    graph = Graph.from_arrays(names, Algebra.MAX_PLUS, range(size), ahead, [1] * size, None, tokens)
    space = solve(graph).principal
    view, trace = (
        SunflowerView(space, flowers_of(space, [0]), PictureStyle()),
        sunflower_trace(space),
    )
    for zoom in (6, 4, 3):
        scale = view.fitted(700 + 600j).scale * zoom
        frame = Frame(scale, Box.at(view.place_of(200) * scale, 350 + 300j))
        picture = view.picture(frame, trace, trace.steps[-1])
        badges = [label for label in picture.labels if label.says is Says.TOKENS]
        boxes = [Box.at(each.centre, 0.79 * each.half_size) for each in badges]
        assert not any(one.meets(other) for one, other in combinations(boxes, 2))
        assert len(badges) > 10

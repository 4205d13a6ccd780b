from itertools import combinations

import numpy as np
import pytest

from sunflower_core import solve
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Document
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures.drawing.compose import Style, compose
from sunflower_figures.drawing.geometry import Geometry
from sunflower_gui.painting.painter import box
from sunflower_gui.window.examples import EXAMPLES, read_example

NAMES = [example.file for example in EXAMPLES if example]


@pytest.mark.parametrize("name", NAMES)
def test_arcs_run_from_rim_to_rim_and_clear_of_other_nodes(name):
    geometry = Geometry(read_example(name)[0])
    for arc, curve in geometry.curves.items():
        assert geometry.nodes[arc[0]].distance(curve.start) == pytest.approx(1, abs=0.2)
        assert geometry.nodes[arc[1]].distance(curve.end) == pytest.approx(1, abs=0.2)
        for node in geometry.nodes.keys() - set(arc):
            assert min(geometry.nodes[node].distance(curve.at(t / 30)) for t in range(31)) > 3


@pytest.mark.parametrize("name", NAMES)
def test_every_marked_arc_and_value_is_labelled_and_no_labels_collide(name):
    document = read_example(name)[0]
    geometry, trace = Geometry(document), sunflower_trace(solve(document.graph).principal)
    for step in trace.steps:
        labels = compose(geometry, Style(), trace, step).labels
        owners = {label.owner for label in labels}
        assert owners >= {
            *map(trace.graph.ends, step.arcs),
            *step.values,
            *([] if geometry.dense else geometry.arcs),
        }
        boxes = [box(label.centre, label.half_size) for label in labels]
        assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
        assert all(geometry.node_at(label.centre, 5) is None for label in labels)


def test_an_arc_goes_round_a_node_in_its_way():
    graph = as_graph([[0, 0, 1], [0, 0, 0], [0, 0, 0]])
    geometry = Geometry(Document(graph), {0: (0, 0), 1: (150, 0), 2: (300, 0)})
    assert geometry.nodes[1].distance(geometry.curves[0, 2].at(0.5)) > 8


def test_opposite_arcs_and_their_labels_keep_their_own_sides_and_loops_point_away():
    geometry = Geometry(Document(as_graph(np.ones((2, 2)))), {0: (0, 0), 1: (200, 0)})
    labels = {label.owner: label.centre for label in compose(geometry, Style()).labels}
    middles = {arc: curve.at(0.5) for arc, curve in geometry.curves.items()}
    assert labels[0, 1].imag < middles[0, 1].imag < 0 < middles[1, 0].imag < labels[1, 0].imag
    assert middles[0, 0].real < -40 and middles[1, 1].real > 240

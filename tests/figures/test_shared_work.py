"""The steps of a trace share work, and each still looks as it would if it were drawn alone."""

from itertools import pairwise

import numpy as np
import pytest

from sunflower_core import solve
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Drawing
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures.drawing import labels
from sunflower_figures.drawing.looks import PictureStyle
from sunflower_figures.drawing.theme import DARK, LIGHT
from sunflower_figures.views import detail
from sunflower_figures.views.graph_view import GraphView
from sunflower_figures.views.scenery import Frame
from sunflower_figures.views.sunflower_view import SunflowerView, flowers_of


def solved(size, method):
    chance, nodes = np.random.default_rng(size), np.arange(size)
    ahead = np.r_[1, 2, 0, (chance.random(size - 3) * nodes[3:]).astype(int)]
    weights = chance.integers(1, 9, size)
    graph = Graph.from_arrays(NumberedNames(size), Algebra.MAX_PLUS, nodes, ahead, weights)
    space = solve(graph, method=method).principal
    return space, sunflower_trace(space)


def ink_of(picture):
    bundles = [(each.points.tobytes(), *each[1:]) for each in picture.bundles]
    return (
        picture.strokes,
        picture.discs,
        [x._replace(number=None) for x in picture.labels],
        bundles,
    )


@pytest.mark.parametrize("method", ["paths", "circuits"])
@pytest.mark.parametrize(("size", "most_arcs"), [(12, 5000), (150, 5000), (150, 40)])
def test_a_sunflowers_step_does_not_depend_on_those_before_it(monkeypatch, size, most_arcs, method):
    space, trace = solved(size, method)
    flowers = flowers_of(space, [0])
    shared = SunflowerView(space, flowers, PictureStyle())
    frame = shared.fitted(700 + 600j)._replace(most_arcs=most_arcs)
    asked = [(LIGHT, frame, step) for step in trace.steps]
    asked += [(DARK, frame, trace.steps[-1]), (DARK, frame._replace(scale=2.0), trace.steps[-1])]
    together = []
    for theme, each, step in asked:
        shared.style = PictureStyle(theme)
        together.append(ink_of(shared.picture(each, trace, step)))
    monkeypatch.setattr(detail, "_MOST_KEPT", 0)
    for (theme, each, step), ink in zip(asked, together, strict=True):
        labels._answer_to.cache_clear()
        alone = SunflowerView(space, flowers, PictureStyle(theme))
        assert ink_of(alone.picture(each, trace, step)) == ink


def test_labels_are_placed_once_for_one_question_and_again_for_another(monkeypatch):
    calls, seats = [], labels.Placer._seats
    monkeypatch.setattr(labels.Placer, "_seats", lambda *x: calls.append(x) or seats(*x))
    labels._answer_to.cache_clear()

    def weight(value, x):
        graph = as_graph([[0, value], [0, 0]])
        view = GraphView(graph, Drawing({0: (0, 0), 1: (x, 0)}), PictureStyle())
        (label,) = view.picture(Frame()).labels
        return label.text, label.centre.real > 250, len(calls)

    assert [weight(2, 400), weight(3, 400), weight(3, 600)] == [
        ("2", False, 1),
        ("3", False, 1),
        ("3", True, 2),
    ]


def test_a_change_is_found_among_parts_that_two_pictures_share():
    space, trace = solved(150, "paths")
    view = SunflowerView(space, flowers_of(space, [0]), PictureStyle())
    frame = view.fitted(700 + 600j)
    pictures = [view.picture(frame, trace, step) for step in trace.steps]
    for one, other in pairwise(pictures):
        box = one.changes_from(other)
        differing = [(x.curve, x.line, x.glow) for x in one.strokes]
        differing = set(differing) ^ {(x.curve, x.line, x.glow) for x in other.strokes}
        assert all(box.holds(point) for curve, *_ in differing for point in curve)
        assert one.changes_from(one) is None

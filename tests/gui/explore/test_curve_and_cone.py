"""The Curve and Cone views, through the mouse."""

import math
from fractions import Fraction

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from driver import LEFT, PLAIN
from graphs import event_graph
from sunflower_core.answers.catalogue import RANKING
from sunflower_figures.sheets.blocks import Text
from sunflower_gui.cli import main

N = None
THREE_PIECES = [[N, 6, N, N], [2, N, 5, N], [N, N, 4, 4], [3, N, N, N]]
TWO_VECTORS = [[0, -4, -5], [-3, 0, -2], [-1, -2, -1]]


def plot_of(view):
    return view.figure.spots[0].value


def at(view, place):
    origin, zoom = view.placing
    point = origin + zoom * plot_of(view).axes.on_page(place)
    return QPoint(round(point.real), round(point.imag))


def words(view):
    return " | ".join(part.text for part in view.figure.block.parts if isinstance(part, Text))


def drag(user, view, *places, release=True):
    points = [at(view, place) for place in places]
    user.focus()
    view.setFocus()
    QTest.mousePress(view, LEFT, PLAIN, points[0])
    for point in points[1:]:
        user.move(point, LEFT, view)
        user.settle()
    if release:
        QTest.mouseRelease(view, LEFT, PLAIN, points[-1])
    user.settle()
    return points[-1]


@pytest.fixture
def curve(user):
    user.load(THREE_PIECES, "max-plus")
    return user.view("curve")


def test_a_drag_moves_the_answer_and_is_one_edit(user, curve):
    history, swept = user.session.document.history, plot_of(curve).sweep
    end = drag(user, curve, 6 + 4.5j, 7 + 4.5j, 9 + 4.5j, release=False)
    assert user.outcome.solution.basis[0].circuit == ["1", "2"] and history.count() == 0
    assert "t = 9, μ = 5.5" in words(curve)
    QTest.mouseRelease(curve, LEFT, PLAIN, end)
    user.settle()
    assert (user.graph.entry(0, 1), history.count()) == (9, 1)
    assert plot_of(curve).sweep is swept
    user.command("undo")
    assert "t = 6, μ = 4.5" in words(curve)


def test_a_drag_snaps_to_a_corner_and_one_that_returns_is_no_edit(user, curve):
    drag(user, curve, 6 + 4.5j, 8 + 4.5j, 6 + 4.5j)
    assert user.session.document.history.count() == 0
    drag(user, curve, 6 + 4.5j, 4.08 + 4.5j)
    assert user.graph.entry(0, 1) == 4 and len(user.outcome.solution.basis[0].component) == 4


def test_the_arrows_move_the_weight_and_stop_at_each_corner(user, curve):
    corners = plot_of(curve).sweep.corners
    curve.setFocus()
    met = [6]
    while met[-1] > corners[0].fraction:
        user.press("Left")  # with no wait, as when the key is held
        assert met[-1] - 1 <= user.graph.entry(0, 1) < met[-1]
        met.append(user.graph.entry(0, 1))
    assert {each.fraction for each in corners if each < 6} <= set(met)
    user.settle()
    user.press("Shift+Left")
    assert user.graph.entry(0, 1) == corners[0].fraction
    user.press("Shift+Right")
    assert user.graph.entry(0, 1) == corners[1].fraction
    assert user.session.document.history.count() == len(met)
    assert "← and →" in user.window.status.hint.text()


def test_the_arrows_reach_a_corner_in_max_times_and_fill_an_empty_cell(user):
    user.load([[3, 0], [2, 0]])
    curve = user.view("curve")
    user.session.selection.select([], [(user.id(0), user.id(1))])
    user.settle()
    curve.setFocus()
    met = set()
    for key in ["Left"] * 3 + ["Right"] * 8:
        user.press(key)
        user.settle()
        met.add(user.graph.entry(0, 1))
    assert Fraction(9, 2) in met and len(met) >= 8 and all(x.denominator <= 10 for x in met)


def test_an_export_has_the_range_on_show_and_a_tie_has_both_components_colours(user):
    user.load([[4, 1, N], [2, 1, 3], [1, 2, 1]], "max-plus")
    curve = user.view("curve")
    user.session.selection.select([user.id((1, 2))])
    user.settle()
    curve.setFocus()
    user.press("Shift+Right")
    assert user.graph.entry(1, 2) == 6 and len(user.outcome.space.basis) == 2
    user.settle()
    pieces = [x for x in curve.figure.block.parts if "piece" in getattr(x, "tag", ())]
    assert [each.colour for each in pieces] == list(user.session.preferences.theme.palette[:2])
    user.command("export")
    assert "0..15/2" in [each.text() for each in user.dialog().findChildren(QLineEdit)]


def test_escape_gives_a_drag_up(user, curve):
    end = drag(user, curve, 6 + 4.5j, 9 + 4.5j, release=False)
    user.press("Escape")
    QTest.mouseRelease(curve, LEFT, PLAIN, end)
    user.settle()
    assert user.graph.entry(0, 1) == 6 and user.session.document.history.count() == 0


def test_the_curve_follows_the_selection_an_edit_and_a_new_name(user, curve):
    user.session.selection.select([user.id((1, 0)), user.id((3, 0))])
    user.settle()
    assert plot_of(curve).sweep.arcs == [("2", "1"), ("4", "1")]
    assert "t =" not in words(curve)  # they share no weight yet
    user.session.editor.rename(user.id(0), "Oslo")
    user.session.editor.set_weight(user.id((2, 2)), Fraction(9, 2))
    user.settle()
    assert curve.options()["vary"] == ("2→Oslo", "4→Oslo") and "μ = 4.5" in words(curve)
    drag(user, curve, 2.5 + 4.5j, 3 + 4.5j)
    assert user.graph.entry(1, 0) == user.graph.entry(3, 0) == 3


def test_an_empty_cell_gets_its_arc_from_a_drag(user, curve):
    user.session.selection.select([], [(user.id(0), user.id(0))])
    user.settle()
    assert plot_of(curve).sweep.corners == [Fraction(9, 2)] and user.graph.entry(0, 0) is None
    drag(user, curve, 4 + 4.5j, 4.7 + 4.5j, 5 + 4.5j)
    assert user.outcome.solution.eigenvalue == 5 and "t = 5, μ = 5" in words(curve)
    user.command("undo")
    assert user.graph.entry(0, 0) is None and "t =" not in words(curve)


def test_one_of_parallel_arcs_moves_alone(user):
    user.load(event_graph(2, [(0, 1, 4, 0), (0, 1, 40, 2), (1, 0, 6, 1)]))
    curve = user.view("curve")
    user.session.selection.select([user.graph.arc_id(1)])
    user.settle()
    assert plot_of(curve).sweep.corners == [24]
    drag(user, curve, 40 + 12j, 30 + 12j)
    assert [user.graph.weight(arc) for arc in (0, 1)] == [4, 30]


def test_what_if_on_a_large_graph_shows_the_curve(user, open_tab):
    ring = [(k, (k + 1) % 40, 5, 1) for k in range(40)]
    user.load(event_graph(40, [*ring, (3, 3, 1, 1), (9, 9, 4, 1)]))
    page = open_tab("What if")
    curve = user.window.panes.view("curve")
    assert curve.isVisible() and user.session.player.aside is None
    assert plot_of(curve).sweep.arcs == [("10", "10")]
    user.click_cell(page.grid, 41)
    user.settle()
    assert plot_of(curve).sweep.arcs == [("4", "4")]


@pytest.fixture
def cone(user):
    user.load(TWO_VECTORS, "max-plus")
    return user.view("cone")


def test_a_drag_on_the_cone_sets_the_sliders_and_they_set_the_point(user, cone, open_tab):
    page = open_tab("Combine")
    drag(user, cone, -3 - 1j, 2.05 - 0.05j)
    assert cone.options()["point"] == "−2, 0, −2" and page.field.text() == "−2, 0, −2"
    assert "x = (−2)⊗x₁ ⊕ x₂" in words(cone)
    assert user.session.player.step.kind == "combination"
    page.sliders.sliders[1].setFocus()
    user.press("Home")
    user.settle()
    assert plot_of(cone).mix.winners == (0, 0, 0)


def test_a_point_outside_shows_its_orbit_and_follows_an_edit(user, cone):
    drag(user, cone, 0 + 5j, 1 + 5j)
    assert "lands on an eigenvector after 4 steps" in words(cone)
    user.session.editor.set_entries({(0, 1): Fraction(9), (1, 0): Fraction(9)})
    user.settle()
    assert "circles with period 2" in words(cone)
    user.press("Escape")
    user.settle()
    assert "orbit of" not in words(cone) and user.session.document.history.count() == 1


def test_three_selected_nodes_are_the_axes(user):
    user.load(THREE_PIECES, "max-plus")
    cone = user.view("cone")
    user.session.selection.select(map(user.id, (1, 2, 3)))
    user.settle()
    assert "x(4) − x(2)" in words(cone)
    user.session.editor.delete([user.id(3)])
    user.settle()
    assert "x(3) − x(1)" in words(cone)


def test_a_range_and_a_point_may_start_with_a_minus(qapp, tmp_path):
    (file := tmp_path / "a.txt").write_text("[0 -4 -5; -3 0 -2; -1 -2 -1]")
    common = "export", str(file), "--algebra", "max-plus", "-o", str(tmp_path / "a.svg")
    assert main([*common, "--view", "curve", "--vary", "1,2", "--range", "-5:5"]) == 0
    assert "(t − 3)/2" in (tmp_path / "a.svg").read_text("utf-8")
    assert main([*common, "--view", "cone", "--point", "-1,0,4"]) == 0
    assert 'class="orbit"' in (tmp_path / "a.svg").read_text("utf-8")


def test_while_ranking_a_drag_moves_the_mirror_and_the_dot_stays_true(user):
    user.load([[1, 2, 4], ["1/2", 1, 3], ["1/4", "1/3", 1]])
    user.session.ask(RANKING)
    curve = user.view("curve")
    user.session.selection.select([user.id((0, 1))])
    user.settle()
    drag(user, curve, math.log(2) + 0.1j, math.log(1.6) + 0.1j, math.log(1.5) + 0.1j)
    weight = user.graph.entry(0, 1)
    assert weight * user.graph.entry(1, 0) == 1 and abs(weight - 1.5) < 0.03
    assert plot_of(curve).sweep.at(weight) == user.outcome.solution.eigenvalue


def test_a_click_on_an_empty_cell_of_the_matrix_chooses_it(user, curve):
    user.session.panes.reveal("matrix")
    user.settle()
    user.click_cell(user.window.panes.view("matrix").sheet, 0, 2)
    user.settle()
    assert plot_of(curve).sweep.arcs == [("1", "3")]

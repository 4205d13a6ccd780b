import numpy as np
import pytest
from PySide6.QtGui import QColor

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_figures.drawing.theme import DARK, LIGHT
from sunflower_gui.explore.heat.entries import of_arcs
from sunflower_gui.explore.heat.heat_map import HeatMap
from sunflower_gui.explore.heat.scale import shades


def choose(user, box, title):
    box.setFocus()
    user.press("Home", *["Down"] * box.findText(title))
    user.settle()
    assert box.currentText() == title


def shown(page):
    heat_map = page.view.map
    places = range(heat_map.size)
    return [" ".join(heat_map.texts.get((i, j), "·") for j in places) for i in places]


def test_each_matrix_of_the_three_by_three_example(user, open_tab):
    user.example("paper-3x3")
    page = open_tab("Map")
    for title, rows in {
        "Matrix A": ["1 2 1", "2 2 1", "1 1 2"],
        "Normalised A/μ": ["1/2 1 1/2", "1 1 1/2", "1/2 1/2 1"],
        "Critical matrix": ["· 2 ·", "2 2 ·", "· · 2"],
        "Kleene star Δ": ["1 1 1/2", "1 1 1/2", "1/2 1/2 1"],
    }.items():
        choose(user, page.subject, title)
        assert shown(page) == rows
    choose(user, page.subject, "Sunflower of x₂")
    assert sorted(page.view.map.texts) == list(
        enumerate(user.outcome.vectors[1].construction.successors)
    )


def test_the_slider_raises_the_power_and_knows_the_period(user, open_tab):
    user.load([[None, 2], [3, None]])
    page = open_tab("Map")
    choose(user, page.subject, "Powers of A")
    page.slider.setFocus()
    user.press("Right", "Right")
    user.settle()
    assert (page.exponent.text(), shown(page)) == ("k = 3", ["· 12", "18 ·"])
    assert page.slider.periodicity.period == 2


def test_ordering_by_class_and_reading_tiles(user, open_tab):
    user.load([[1, None], [5, 2]])
    page = open_tab("Map")
    choose(user, page.order, "Nodes by class")
    assert shown(page) == ["2 5", "· 1"]
    assert page.view.map.boundaries.tolist() == [0, 1, 2]
    user.move(page.view.tile_area(0, 1).center().toPoint(), widget=page.view)
    assert page.readout.text() == "(2, 1): 5"
    page.view.setFocus()
    user.press("Down", "Left")
    assert page.readout.text() == "(1, 2): 0, no entry"


def test_the_best_entry_is_strongest_in_either_theme(user, open_tab):
    user.load([[1, 9], [5, None]], "min-plus")
    page = open_tab("Map")
    assert page.legend.ends == ["9", "1"]

    def lightness(row, column):
        inside = page.view.tile_area(row, column).adjusted(6, 6, 0, 0).topLeft().toPoint()
        return page.view.grab().toImage().pixelColor(inside).lightness()

    assert lightness(0, 0) < lightness(1, 0) < lightness(0, 1) < lightness(1, 1)
    user.command("colours:dark")
    assert lightness(0, 0) > lightness(1, 0) > lightness(1, 1)


@pytest.mark.parametrize(("theme", "direction"), [(LIGHT, -1), (DARK, 1)])
def test_the_scale_survives_a_grey_print(theme, direction):
    colours = map(QColor, shades(np.linspace(0, 1, 20), theme).tolist())
    lumas = [0.299 * each.red() + 0.587 * each.green() + 0.114 * each.blue() for each in colours]
    assert (direction * np.diff(lumas) > 0).all()


def test_a_tile_of_a_large_matrix_shows_its_best_entry():
    arcs = [0, 7, 99_999], [3, 5, 0], [1.0, 8.0, 2.0]
    graph = Graph.from_arrays(NumberedNames(100_000), Algebra.MAX_PLUS, *arcs)
    heat_map = HeatMap(graph, of_arcs(graph), None)
    tiles = heat_map.tiles(50)
    assert np.argwhere(tiles.ranks >= 0).tolist() == [[0, 0], [49, 0]]
    assert heat_map.describe(tiles, 0, 0) == "(8, 6): 8, the best of a 2,000×2,000 block"


def test_beyond_the_limit_of_powers_another_matrix_can_be_chosen(user, open_tab):
    user.load(np.eye(41))
    page = open_tab("Map")
    choose(user, page.subject, "Powers of A")
    assert not page.view.isVisible()
    assert "limited to 40 nodes" in page.notice.label.text()
    choose(user, page.subject, "Matrix A")
    assert page.view.isVisible()

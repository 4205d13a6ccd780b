from fractions import Fraction

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from scipy import sparse

from driver import LEFT
from sunflower_core.formats import document_text, read_document
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Document
from sunflower_figures.drawing.lettering import LABEL_SIZE
from sunflower_figures.drawing.picture import Says
from sunflower_figures.views.scenery import View
from sunflower_gui.state.document import Origin

SHIFT = Qt.KeyboardModifier.ShiftModifier
# A ring of three with a tail 4→3→0, the spare arc 4→1, and node 5, which reaches nothing.
ARCS = {(0, 1): 4, (1, 2): 4, (2, 0): 4, (3, 0): 4, (4, 3): 2, (4, 1): 1, (0, 5): 1}
TAILED = [[ARCS.get((i, j), 0) for j in range(6)] for i in range(6)]


def says(user, what):
    return [label for label in user.canvas.scene.picture.labels if label.says is what]


@pytest.fixture
def flower(user):
    user.load(TAILED)
    user.canvas.grab()
    user.choose("graph", "Sunflower")
    user.qtbot.waitUntil(lambda: user.canvas.navigation.gliding)
    user.canvas.navigation.finish_glide()
    return user


@pytest.fixture
def large(user):
    count = 3000
    targets = [1, 2, 3, 4, 0, *(node // 2 for node in range(5, count))]
    weights = np.r_[[3.0] * 5, np.linspace(1, 2, count - 5)]
    graph = as_graph(sparse.coo_array((weights, (range(count), targets)), (count, count)))
    user.session.document.reset(Document(graph.bare()), Origin("Large"))
    user.settle()
    return user


def test_the_view_is_no_part_of_the_document(flower):
    user, picture = flower, flower.canvas.scene.picture
    before = dict(user.drawing.positions)
    radii = [abs(user.place_of(node) - sum(map(user.place_of, range(3))) / 3) for node in range(5)]
    assert max(radii[:3]) < radii[3] < radii[4]
    assert user.nodes_shown == {0, 1, 2, 3, 4} and "1 node does not reach" in picture.remark
    assert user.id((4, 1)) not in picture.curves
    user.drag(user.at(3), user.at(3) + QPoint(60, 40))
    user.press("Shift+Right", "G")
    assert user.session.stage.view is View.GRAPH
    assert (user.drawing.positions, user.session.document.history.count()) == (before, 0)


def test_pointing_at_a_node_lights_its_path_and_shows_its_other_arcs(flower):
    flower.move(flower.at(4))
    spotlight = flower.canvas.scene.spotlight
    assert list(spotlight.curves) == [flower.id((4, 1))]
    (path,) = spotlight.bundles
    ends = path.points[:, [0, -1]].ravel() / spotlight.scale
    assert sorted(ends, key=abs) == pytest.approx(
        sorted(map(flower.place_of, (4, 3, 3, 0)), key=abs)
    )


def test_editing_a_hidden_arc_glides_to_the_new_sunflower(flower):
    flower.click(flower.at(4))
    flower.double_click(flower.at((4, 1)))
    flower.canvas.grab()
    flower.type("9")
    flower.qtbot.waitUntil(lambda: flower.canvas.navigation.gliding)
    assert flower.graph.entry(4, 1) == 9
    assert flower.id((4, 1)) in flower.canvas.scene.picture.curves


def test_a_glide_passes_between_its_two_ends(flower):
    def node(progress):
        moving = next(x.picture for x in glide.layers(progress) if not x.still)
        return moving.shapes[flower.id(4)].centre

    flower.canvas.grab()
    start = flower.at(4)
    flower.press("G")
    glide, end = flower.canvas.scene.motion.glide, flower.at(4)
    for progress, point in ((0, start), (1, end)):
        assert abs(node(progress) - complex(point.x(), point.y())) < 1
    assert node(0.5) == pytest.approx((node(0) + node(1)) / 2, abs=0.1 * abs(node(1) - node(0)))


def test_in_a_glide_a_node_parts_into_one_for_each_sunflower(user):
    user.example("paper-15x15")
    user.canvas.grab()
    user.choose("graph", "Sunflower")
    user.qtbot.waitUntil(lambda: user.canvas.navigation.gliding)
    glide = user.canvas.scene.motion.glide
    for progress, places in ((0, 15), (0.5, 45), (1, 45)):
        moving = next(x.picture for x in glide.layers(progress) if not x.still)
        centres = np.unique([disc.shape.centre for disc in moving.discs])
        ends = np.concatenate([bundle.points[:, [0, -1]].ravel() for bundle in moving.bundles])
        assert len(centres) == places
        assert np.abs(ends[:, None] - centres).min(axis=1).max() < 30  # no arc is adrift


def test_playback_ends_in_the_sunflower_and_begins_again_in_the_graph(user, qtbot):
    user.load(TAILED)
    user.session.player.set_speed(4.0)
    user.press("Left", "Space")
    qtbot.waitUntil(lambda: user.session.stage.view is View.SUNFLOWER)
    user.press("Space")
    assert (user.session.stage.view, user.session.player.index) == (View.GRAPH, 0)


def test_each_critical_component_has_its_own_sunflower(user):
    user.example("paper-3x3")
    user.command("view:sunflower")
    assert len(user.canvas.scene.picture.discs) == 6
    assert [label.text for label in says(user, Says.HEADING)] == ["x₁", "x₂"]
    user.session.show_vector(1)
    assert [
        user.graph.number_of(d.node) for d in user.canvas.scene.picture.discs if d.critical
    ] == [2]


def test_with_no_circuit_the_graph_stands_in_and_says_so(user):
    user.load([[0, 1], [0, 0]])
    user.command("view:sunflower")
    assert user.nodes_shown == {0, 1}
    assert "no circuit" in user.window.panes.main.text.text()


def test_an_imported_graph_of_many_nodes_opens_as_a_sunflower(user, tmp_path):
    path = tmp_path / "ring.csv"
    path.write_text("from,to,w\n" + "".join(f"n{k},n{(k + 1) % 31},2\n" for k in range(31)))
    user.window.opening.open(path)
    user.qtbot.waitUntil(lambda: user.graph.node_count == 31)
    assert user.session.stage.view is View.SUNFLOWER
    user.example("paper-3x3")
    assert user.session.stage.view is View.GRAPH


def test_a_large_sunflower_is_whole_and_zooming_in_brings_names_at_one_size(large):
    picture, text_zoom = large.canvas.scene.picture, large.canvas.scene.placing.zoom
    assert len(picture.strokes) + sum(len(each.points) for each in picture.bundles) == 3000
    assert len(says(large, Says.NAME)) == 5 and text_zoom * LABEL_SIZE >= 11
    large.canvas.go_to(large.id(2345))
    assert large.canvas.rect().contains(large.at(2345))
    assert "2346" in [label.text for label in says(large, Says.NAME)]
    assert large.canvas.scene.placing.zoom == pytest.approx(text_zoom)


def test_playback_grows_the_trees_outwards(large):
    player, counts = large.session.player, []
    for index, step in enumerate(player.trace.steps):
        if step.kind == "value":
            player.go_to(index)
            faint = large.session.preferences.theme.grey(0.2)
            bundles = large.canvas.scene.picture.bundles
            counts.append(sum(len(each.points) for each in bundles if each.colour != faint))
    assert counts == sorted(set(counts)) and (counts[0], counts[-1]) == (0, 2995)


def test_text_stays_legible_in_the_graph_view_however_far_away(user):
    user.example("paper-15x15")
    user.press(*["Ctrl+-"] * 5)
    user.qtbot.waitUntil(lambda: not user.canvas.scene.camera_moving)
    user.settle()
    assert user.canvas.scene.placing.zoom * LABEL_SIZE >= 11 - 1e-9
    assert len(says(user, Says.NAME)) >= 12


def test_a_weight_can_be_moved_along_its_arc_and_the_document_remembers(user):
    user.load([[0, 2], [0, 0]])
    start, end = user.at((0, 1)), user.along((0, 1), 0.8)
    QTest.mousePress(user.canvas, LEFT, SHIFT, start)
    user.move(end, LEFT)
    user.release(end)
    assert abs(user.at((0, 1)).x() - end.x()) < 6 and user.graph.entry(0, 1) == Fraction(2)
    saved = read_document(document_text(user.session.document.stored), "saved")
    assert list(saved.drawing.label_places.values()) == [pytest.approx(0.8, abs=0.02)]
    user.press("Ctrl+Z")
    assert user.at((0, 1)) == start


def test_a_selection_stays_with_its_node_through_an_undo(user):
    user.load(TAILED)
    user.click(user.at(0))
    user.press("Del")
    user.settle()
    user.click(user.at(2))
    user.press("Ctrl+Z", "Del")
    assert list(user.graph.names) == ["1", "2", "3", "5", "6"]


def test_the_hint_offers_only_what_the_view_can_do(flower):
    hint = flower.window.status.hint
    assert "Scroll to zoom" in hint.text()
    flower.choose("sunflower", "Graph")
    assert "add a node" in hint.text()

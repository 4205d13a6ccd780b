import math
from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from driver import LEFT
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Drawing
from sunflower_core.model.graph import Graph
from sunflower_figures.layout.aligning import Alignment, aligned
from sunflower_gui.state.document import Origin


def draw(user, points, arcs=()):
    names = [str(node + 1) for node in range(len(points))]
    graph = Graph.from_arcs(names, Algebra.MAX_TIMES, dict.fromkeys(arcs, 1))
    user.session.document.reset(Document(graph, Drawing(dict(enumerate(points)))), Origin())
    user.settle()
    user.canvas.setFocus()


def on_screen(user, point):
    return user.canvas.camera.to_widget(complex(*point)).toPoint()


def view_of(user):
    """Where two points of the scene are on the screen."""
    user.settle()
    return [user.canvas.mapToGlobal(on_screen(user, point)) for point in ((0, 0), (500, 500))]


def test_no_edit_moves_the_view(user):
    draw(user, [(110 * (node % 5), 110 * (node // 5)) for node in range(15)], [(0, 1)])
    view, editor = view_of(user), user.session.editor
    for tail, head in ((0, 4), (4, 14), (14, 0), (10, 10)):
        user.drag(user.rim(tail), user.at(head) + QPoint(0, 2))
        user.type("3")
        assert user.graph.entry(tail, head) == 3 and view_of(user) == view
    edits = [
        lambda: user.press("Ins", "Esc"),
        lambda: editor.delete([user.id(4), user.id(9), user.id(14)]),
        lambda: user.press("Ctrl+Z"),
        lambda: editor.paste_block((15, 15), [[Fraction(2)] * 2] * 2),
        lambda: editor.rename(user.id(0), "A long name for the first node of all"),
        lambda: user.press("Ctrl+A", "Ctrl+C", "Ctrl+V"),
    ]
    for edit in edits:
        before = user.session.document.stored
        edit()
        assert user.session.document.stored is not before and view_of(user) == view
    assert "nodes out of view" in user.canvas.offer.text() and user.canvas.offer.isVisible()
    user.press("Ctrl+Z")
    assert not user.canvas.offer.isVisible()


def test_new_nodes_go_where_they_are_seen(user):
    draw(user, [(0, 0), (150, 0)], [(0, 1)])
    user.canvas.look(user.canvas.camera._replace(centre=3000j, zoom=1.0))
    user.press("Ins", "Ins", "Esc")
    user.session.selection.select([user.id(0), user.id(1)])
    user.press("Ctrl+C", "Ctrl+V")
    places = [user.at(node) for node in range(2, 6)]
    assert all(map(user.canvas.rect().contains, places))
    assert min((a - b).manhattanLength() for a, b in combinations(places, 2)) > 55


def test_a_paste_under_the_pointer_covers_no_node(user):
    draw(user, [(0, 0), (0, 300), (300, 300), (300, 0)], [(0, 1)])
    user.press("Ctrl+A", "Ctrl+C")
    user.move(on_screen(user, (150, 160)))
    user.press("Ctrl+V")
    points = user.drawing.positions.values()
    assert len(points) == 8 and min(math.dist(a, b) for a, b in combinations(points, 2)) > 55


def test_undoing_a_layout_brings_the_old_drawing_into_view(user):
    draw(user, [(4000, 0), (4200, 0), (4100, 150)], [(0, 1), (1, 2), (2, 0)])
    for command in ("layout:circle", "undo"):
        user.command(command)
        assert all(user.canvas.rect().contains(user.at(node)) for node in range(3))


@pytest.mark.parametrize(
    ("aim", "end"),
    [
        ((253, 2), (253, 0)),  # in a row
        ((102, 148), (100, 150)),  # in a row and a column
        ((198, -2), (200, 0)),  # one more even step
        ((51, 1), (50, 0)),  # midway
        ((253, 60), (253, 60)),
    ],
)
def test_a_dragged_node_snaps_to_guides(user, aim, end):
    draw(user, [(0, 0), (100, 0), (0, 150), (300, 90)], [(0, 1)])
    user.canvas.look(user.canvas.camera._replace(centre=150 + 70j, zoom=1.0))
    user.drag(user.at(3), on_screen(user, aim))
    assert user.drawing.positions[3] == pytest.approx(end, abs=0.01)


def test_ctrl_frees_a_drag_and_a_new_node_snaps_too(user):
    draw(user, [(0, 0), (100, 0), (300, 90)], [(0, 1)])
    user.canvas.look(user.canvas.camera._replace(centre=150 + 70j, zoom=1.0))
    user.drag(user.at(2), on_screen(user, (260, 40)), release=False)
    user.move(on_screen(user, (253, 3)), LEFT, modifier=Qt.KeyboardModifier.ControlModifier)
    QTest.mouseRelease(user.canvas, LEFT, pos=on_screen(user, (253, 3)))
    user.double_click(on_screen(user, (103, 120)))
    assert (user.drawing.positions[2], user.drawing.positions[3][0]) == ((253, 3), 100)


def test_align_and_distribute_are_one_step_each(user):
    draw(user, points := [(0, 0), (90, 40), (400, -20), (50, 200)], [(0, 1)])
    assert not user.window.commands["align:middle"].isEnabled()
    user.session.selection.select(map(user.id, range(3)))
    user.press("-")
    user.command("align:across")
    assert list(user.drawing.positions.values()) == [(0, 10), (200, 10), (400, 10), (50, 200)]
    assert user.window.commands["undo"].text() == "&Undo Distribute"
    user.press("Ctrl+Z", "Ctrl+Z")
    assert list(user.drawing.positions.values()) == points


PLACES = st.integers(-5, 5).map(lambda k: 50.0 * k)


@given(st.lists(st.tuples(PLACES, PLACES), min_size=3, max_size=7), st.sampled_from(Alignment))
def test_aligned_nodes_are_in_line_or_even_and_never_on_top_of_each_other(points, alignment):
    moved = list(aligned(dict(enumerate(points)), alignment).values())
    axis = int(alignment in ("top", "middle", "bottom", "down"))
    along = sorted(point[axis] for point in moved)
    gaps = [b - a for a, b in pairwise(along)]
    if alignment is Alignment.CIRCLE:
        centre = [sum(each) / len(moved) for each in zip(*moved, strict=True)]
        gaps = [math.dist(point, centre) for point in moved]
    assert max(gaps) - min(gaps) < 0.3 and (alignment.distributes or max(gaps) == 0)
    assert min(math.dist(a, b) for a, b in combinations(moved, 2)) > 30

from fractions import Fraction

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QWheelEvent
from PySide6.QtWidgets import QApplication

from driver import PLAIN, RIGHT
from sunflower_core.formats import document_text

TRIANGLE = [[0, 2, 0], [0, 0, 2], [2, 0, 1]]


def test_drawing_a_graph_gives_its_basis(user):
    user.double_click(QPoint(150, 200))
    user.drag(user.rim(0), QPoint(400, 200))
    user.type("2")
    user.drag(user.rim(1), user.at(0))
    user.type("4,5")
    user.drag(user.rim(1), user.at(1))
    user.type("1/3")
    assert user.graph.weights() == {(0, 1): 2, (1, 0): Fraction(9, 2), (1, 1): Fraction(1, 3)}
    assert user.outcome.solution.eigenvalue == 3
    assert user.window.side.summary.lead.title.text().endswith("= 3")
    assert (user.at(0) - QPoint(150, 200)).manhattanLength() <= 2
    assert user.session.document.history.count() == 4


def test_the_draw_tool_needs_single_clicks(user):
    user.press("D")
    user.click(QPoint(150, 200))
    user.click(QPoint(400, 200))
    user.drag(user.at(0), user.at(1))
    user.press("Return")
    assert user.graph.weights() == {(0, 1): 1}


@pytest.mark.parametrize(
    ("typed", "reason"),
    [("abc", "not a number"), ("1/0", "zero"), ("-1", "negative"), ("0", "no arc"), ("inf", "∞")],
)
def test_an_invalid_weight_is_refused_in_place(user, typed, reason):
    user.load(TRIANGLE)
    user.double_click(user.at((0, 1)))
    user.type(typed)
    assert reason in user.canvas.field.complaint.text()
    assert user.canvas.field.complaint.isVisible()
    user.click(QPoint(5, 5))
    assert not user.canvas.field.isVisible()
    assert user.graph.entry(0, 1) == 2
    assert not user.session.document.modified


def test_escape_while_typing_takes_back_the_new_arc_and_its_node(user):
    user.load(TRIANGLE)
    before = user.graph
    user.drag(user.rim(0), QPoint(40, 40))
    assert user.graph.node_count == 4
    user.press("Esc")
    assert user.graph is before


def test_renaming_refuses_a_taken_name(user):
    user.load(TRIANGLE)
    user.double_click(user.at(0))
    user.type("2")
    assert "Another node" in user.canvas.field.complaint.text()
    user.type("<b>x</b>")
    assert user.graph.names[0] == "<b>x</b>"
    assert "<b>x</b>→2" in user.outcome.trace.steps[1].caption


STARTS = {
    "move": lambda user: user.at(0),
    "arc": lambda user: user.rim(0),
    "bend": lambda user: user.along((0, 1), 0.25),
    "turn a loop": lambda user: user.along((2, 2), 0.25),
    "scrub": lambda user: user.at((0, 1)),
    "band": lambda user: QPoint(3, 3),
}


@pytest.mark.parametrize("gesture", STARTS)
def test_escape_cancels_any_gesture(user, gesture):
    user.load(TRIANGLE)
    before, start = user.graph, STARTS[gesture](user)
    user.drag(start, start + QPoint(330, 120), release=False)
    user.press("Del", "Ctrl+T", "Esc")
    user.release(start + QPoint(330, 120))
    assert user.graph is before
    assert user.session.document.history.count() == 0
    assert not user.canvas.field.isVisible()


@pytest.mark.parametrize("gesture", ["move", "bend", "turn a loop", "scrub"])
def test_one_drag_is_one_undo_step(user, gesture):
    user.load(TRIANGLE)
    before, start = document_text(user.session.document.shown), STARTS[gesture](user)
    user.drag(start, start + QPoint(90, -30))
    assert document_text(user.session.document.shown) != before
    assert user.session.document.history.count() == 1
    user.press("Ctrl+Z")
    assert document_text(user.session.document.shown) == before


def test_scrubbing_makes_the_critical_circuit_jump_while_the_button_is_down(user):
    user.load(TRIANGLE)
    start = user.at((2, 2))
    user.drag(start, start + QPoint(90, 0), release=False)
    assert user.graph.entry(2, 2) == Fraction(5, 2)
    assert user.outcome.solution.basis[0].circuit == ["3"]
    assert set(user.marked) == {(2, 2)}


def test_a_band_selects_nodes_that_then_move_together_on_the_grid(user):
    user.load(TRIANGLE)
    user.command("switch:snap")
    before = dict(user.drawing.positions)
    user.drag(user.at(2) + QPoint(-110, -45), user.at(1) + QPoint(60, 60))
    assert user.session.selection.nodes == [1, 2]
    user.drag(user.at(1), user.at(1) + QPoint(47, -33))
    after = user.drawing.positions
    shifts = [complex(*after[node]) - complex(*before[node]) for node in range(3)]
    assert shifts[0] == 0 != shifts[1] == shifts[2]
    assert after[1][0] % 20 == after[1][1] % 20 == 0


def test_reverse_and_delete(user):
    user.load(TRIANGLE)
    user.click(user.along((0, 1), 0.25))
    user.press("R")
    assert (user.graph.entry(0, 1), user.graph.entry(1, 0)) == (None, 2)
    user.press("Del")
    assert user.graph.arc_count == 3
    kept = user.drawing.positions[2]
    user.click(user.at(0))
    user.press("Del")
    assert list(user.graph.names) == ["2", "3"]
    assert user.graph.weights() == {(0, 1): 2, (1, 1): 1}
    assert user.drawing.positions[1] == kept


def test_copying_and_pasting_a_subgraph(user):
    user.load(TRIANGLE)
    user.click(user.at(1))
    user.click(user.at(2), modifier=Qt.KeyboardModifier.ShiftModifier)
    user.press("Ctrl+C", "Ctrl+V")
    assert list(user.graph.names) == ["1", "2", "3", "4", "5"]
    assert (user.graph.entry(3, 4), user.graph.entry(4, 4), user.graph.arc_count) == (2, 1, 6)
    assert user.session.selection.nodes == [3, 4]


def test_the_right_button_pans_or_opens_a_menu(user):
    user.load(TRIANGLE)
    before = user.at(0)
    user.drag(QPoint(5, 5), QPoint(55, 25), RIGHT)
    assert user.at(0) == before + QPoint(50, 20)
    assert QApplication.activePopupWidget() is None
    user.click(user.at(0), RIGHT)
    menu = QApplication.activePopupWidget()
    next(action for action in menu.actions() if "Delete" in action.text()).trigger()
    menu.close()
    assert user.graph.node_count == 2


def test_the_menu_key_opens_the_menu(user):
    event = QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, QPoint(), QPoint())
    QApplication.sendEvent(user.canvas, event)
    menu = QApplication.activePopupWidget()
    menu.actions()[0].trigger()
    menu.close()
    assert user.graph.node_count == 1


def test_the_wheel_zooms_about_the_pointer_and_fit_undoes_it(user):
    user.load(TRIANGLE)
    camera, place = user.canvas.camera, QPointF(user.at(0))
    buttons, phase = Qt.MouseButton.NoButton, Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(place, place, QPoint(), QPoint(0, 240), buttons, PLAIN, phase, False)
    QApplication.sendEvent(user.canvas, wheel)
    assert user.canvas.camera.zoom > 1.3 * camera.zoom
    assert (user.at(0) - place.toPoint()).manhattanLength() <= 1
    user.press("Ctrl+0")
    assert user.canvas.camera == camera


def test_a_graph_can_be_drawn_by_keyboard_alone(user):
    user.press("N", "Ins", "Esc", "A")
    user.type("1", then="Tab")
    user.type("3")
    user.focus()
    user.press("Down", "Return")
    user.type("Ann")
    first = user.drawing.positions[0]
    user.press("Down", "Shift+Right")
    assert user.graph.weights() == {(1, 0): 3}
    assert list(user.graph.names) == ["Ann", "2"]
    assert user.drawing.positions[0] == first
    assert user.session.document.history.undoText() == "Move"


def test_the_hint_says_what_the_pointer_can_do(user):
    user.load(TRIANGLE)
    for point, words in ((user.rim(0), "draw an arc"), (user.at((0, 1)), "change the weight")):
        user.move(point)
        assert words in user.window.status.hint.text()


def test_in_a_drag_each_weight_goes_along_with_its_arc(user):
    user.load([[0, 2, 5], [3, 0, 7], [11, 0, 13]])

    def gaps(picture):
        weights = [label for label in picture.labels if label.says == "weight"]
        rows = {stroke.arc: row for row, stroke in enumerate(picture.strokes)}
        return {x.text: abs(picture.samples[rows[x.owner]] - x.centre).min() for x in weights}

    before, start = user.canvas.scene.picture, user.at(2)
    user.drag(start, start + QPoint(90, -70), release=False)
    moving = user.canvas.scene.picture
    assert moving.discs[0].shape.centre != before.shapes[user.graph.node_id(2)].centre
    assert gaps(moving).keys() == {"5", "7", "11", "13"}
    for text, gap in gaps(moving).items():
        assert gap == pytest.approx(gaps(before)[text], abs=2)

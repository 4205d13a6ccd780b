from fractions import Fraction

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtTest import QTest

from driver import LEFT, texts

SHIFT = Qt.KeyboardModifier.ShiftModifier


def test_typing_like_a_spreadsheet(user):
    user.press("Ctrl+M")
    user.type("2")
    user.settle()
    user.type("1", then="Tab")
    user.type("1/3", then="Down")
    user.type("0,5", then="Left")
    user.type("12")
    assert user.graph.weights() == {(0, 0): 1, (0, 1): Fraction(1, 3), (1, 0): 12, (1, 1): 0.5}
    assert user.outcome.solution.eigenvalue == 2
    user.press("Del")
    assert texts(user.window.matrix.sheet) == [["1", "1/3"], ["·", "1/2"]]
    user.press("Ctrl+Z")
    assert user.graph.entry(1, 0) == 12


def test_a_bad_entry_keeps_the_old_one(user):
    user.load([[1, 2], [3, 4]])
    sheet = user.window.matrix.sheet
    user.click_cell(sheet, 0, 1)
    user.type("-2")
    assert sheet.complaint.isVisible() and "negative" in sheet.complaint.text()
    user.press("Esc")
    assert user.graph.entry(0, 1) == 2
    assert not user.session.document.modified


def test_a_block_goes_to_and_from_a_spreadsheet(user):
    user.load([[1, 2], [3, 0.25]])
    sheet, placed = user.window.matrix.sheet, user.drawing.positions
    user.click_cell(sheet, 0, 0)
    user.click_cell(sheet, 1, 1, SHIFT)
    user.press("Ctrl+C")
    assert QGuiApplication.clipboard().text().split() == ["1", "2", "3", "0.25"]
    QGuiApplication.clipboard().setText("5\t\r\n7,5\t8\r\n")
    user.click_cell(sheet, 1, 1)
    user.press("Ctrl+V")
    assert texts(sheet) == [["1", "2", "·"], ["3", "5", "·"], ["·", "7.5", "8"]]
    assert placed.items() < user.drawing.positions.items()


def test_changing_the_algebra_keeps_the_arcs_or_names_those_in_the_way(user):
    user.load([[0, 4], [-1, None]], "max-plus")
    user.command("algebra:min-plus")
    assert user.outcome.solution.eigenvalue == 0
    user.command("algebra:max-times")
    assert "1→1 (0), 2→1 (-1)" in user.dialog().text()
    assert user.graph.algebra == user.window.toolbar.algebra.currentText() == "min-plus"


def test_transposing(user):
    user.load([[0, 4], [0, 1]])
    user.press("Ctrl+T")
    assert user.graph.weights() == {(1, 0): 4, (1, 1): 1}


def test_a_command_keeps_what_is_half_typed_in_its_own_cell(user):
    user.load([[1, 2], [3, 4]])
    user.click_cell(user.window.matrix.sheet, 0, 1)
    user.type("9", then="Ctrl+T")
    assert user.graph.weights() == {(0, 0): 1, (0, 1): 3, (1, 0): 9, (1, 1): 4}
    user.type("7", then=None)
    user.load([[5, 5], [5, 5]])
    user.press("Return", "Return")
    assert set(user.graph.weights().values()) == {5}


def test_cutting_from_a_step_takes_the_entries_of_a(user):
    user.load([[1, 2], [3, 4]])
    before = user.graph.weights()
    user.session.show_vector(0)
    user.click_cell(user.window.matrix.sheet, 0, 0)
    user.press("Ctrl+A", "Ctrl+X")
    assert user.graph.arc_count == 0
    user.press("Ctrl+V")
    assert user.graph.weights() == before


def test_a_selected_column_removes_only_its_node(user):
    user.load([[1, 2], [3, 4]])
    sheet = user.window.matrix.sheet
    above = sheet.visualRect(sheet.model().index(0, 0)).topLeft() + QPoint(10, -10)
    user.qtbot.mouseClick(sheet.viewport(), LEFT, pos=above)
    assert sheet.selected_block() == (range(2), range(1))
    user.window.matrix.sheet.remove_node()
    assert list(user.graph.names) == ["2"]


def test_no_key_that_plays_changes_the_data(user):
    user.load([[1, 2], [3, 4]])
    keys = "Space", "]", "[", "Right", "PgDown", "End", "Home", "PgUp", "Left", "Space"
    user.click_cell(user.window.matrix.sheet, 0, 1)
    user.press("Space")
    assert user.session.player.playing
    user.press(*keys, "Return", "Space", "Return")
    user.window.toolbar.algebra.setFocus()
    user.press(*keys)
    user.click(QPoint(4, 4))
    assert user.session.document.history.count() == 0


def test_emptying_a_cell_says_that_the_arc_is_gone(user):
    user.load([[1, 2], [3, 4]])
    user.click_cell(user.window.matrix.sheet, 0, 1)
    user.press("Return", "Backspace", "Return")
    assert "Removed the arc 1→2" in user.window.status.currentMessage()


def test_enter_returns_to_the_column_where_the_tabs_began(user):
    user.press("Ctrl+M")
    user.type("3")
    user.settle()
    for text, key in zip("123456", ["Tab", "Tab", "Return"] * 2, strict=True):
        user.type(text, then=key)
    user.press("Right")
    user.type("8", then="Tab")
    user.type("9")
    assert texts(user.window.matrix.sheet) == [list("123"), list("456"), list("·89")]


def test_an_edit_of_another_form_or_order_goes_to_the_right_arc_of_a(user):
    user.load([[1, None], [6, 2]])
    view = user.window.matrix
    view.set_options({"of": "normalised", "order": "classes"})
    assert texts(view.sheet) == [["1", "3"], ["·", "1/2"]]
    user.click_cell(view.sheet, 0, 1)
    user.press("F2")
    assert user.focus().text() == "6"
    user.type("8")
    assert user.graph.entry(1, 0) == 8 and texts(view.sheet)[0] == ["1", "4"]
    QGuiApplication.clipboard().setText("3\t5\t7")
    user.click_cell(view.sheet, 0, 0)
    user.press("Ctrl+V")
    assert user.graph.weights() == {(0, 0): 1, (1, 1): 3, (1, 0): 5, (1, 2): 7}


def test_the_current_cell_follows_its_arc_when_an_edit_changes_the_order(user):
    user.load([[1, None], [6, 2]])
    view = user.window.matrix
    view.set_options({"order": "classes"})
    user.click_cell(view.sheet, 1, 0)
    user.type("9", then=None)
    view.sheet.typing.leave()
    user.settle()
    assert texts(view.sheet) == [["1", "9"], ["6", "2"]] and view.sheet.current == (0, 1)
    assert user.session.document.history.count() == 1


def test_what_is_worked_out_from_a_takes_no_edit(user):
    user.load([[1, 2], [3, 4]])
    user.window.matrix.choose("delta")
    user.settle()
    QGuiApplication.clipboard().setText("7")
    user.click_cell(user.window.matrix.sheet, 0, 1)
    user.press("7", "Return", "Del", "Ctrl+V", "Ctrl+X")
    assert user.session.document.history.count() == 0
    assert "Choose A to edit it" in user.window.status.currentMessage()


def test_typing_into_a_tile_zooms_in_on_it(user):
    user.load(np.eye(90))
    sheet = user.window.matrix.sheet
    user.click_cell(sheet, 70, 3)
    user.type("12", then=None)
    assert sheet.viewport().rect().contains(user.focus().geometry())
    assert user.focus().height() > 15
    user.press("Return")
    assert user.graph.entry(70, 3) == 12


def test_keys_do_nothing_to_a_hidden_matrix_of_an_earlier_graph(user):
    user.load([[1] * 6] * 6)
    sheet = user.view("matrix").sheet
    user.session.panes.arrange(("graph", "arcs"))
    user.load([[2]])
    sheet.go_to((5, 5))
    for key in ("3", "F2", "Return"):
        QTest.keySequence(sheet, QKeySequence(key))
    assert not sheet.editing and user.session.document.history.count() == 0
    sheet.remove_node()
    assert user.graph.node_count == 0


def test_a_fault_while_qt_makes_an_editor_is_an_exception_and_no_crash(user, monkeypatch):
    user.load([[1, 2], [3, 4]])
    sheet = user.view("matrix").sheet
    sheet.go_to((0, 0))
    monkeypatch.setattr(sheet, "field_at", lambda cell: [][cell[0]])
    with pytest.raises(IndexError):
        sheet.edit(sheet.currentIndex())
    assert not sheet.editing

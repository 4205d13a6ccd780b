import threading

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QAccessible, QColor, QGuiApplication, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from driver import LEFT, PLAIN, RIGHT, texts
from sunflower_core.analysis import star
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.notation import Notation
from sunflower_core.work import checkpoint
from sunflower_figures.drawing.theme import LIGHT
from sunflower_figures.matrices.board import Board
from sunflower_figures.matrices.subjects import plain_subject


@pytest.fixture
def view(user):
    return user.window.matrix


def pick(user, button, title):
    """Choose from one of the menus in the header."""
    button.menu().aboutToShow.emit()
    next(each for each in button.menu().actions() if each.text().startswith(title)).trigger()
    user.settle()


def middle(sheet, row, column):
    return sheet.visualRect(sheet.model().index(row, column)).center()


def point_at(user, sheet, row, column):
    user.move(middle(sheet, row, column), widget=sheet.viewport())
    user.settle()


def fill_of(sheet, row, column):
    inside = sheet.visualRect(sheet.model().index(row, column)).topLeft() + QPoint(12, 12)
    return sheet.viewport().grab().toImage().pixelColor(inside).name()


def scroll(user, sheet, point, notches):
    place, none = QPointF(point), Qt.MouseButton.NoButton
    turn = QPoint(), QPoint(0, 120 * notches), none, PLAIN, Qt.ScrollPhase.NoScrollPhase, False
    QApplication.sendEvent(sheet.viewport(), QWheelEvent(place, place, *turn))
    user.qtbot.waitUntil(lambda: not sheet.navigation.zooming)


def test_the_chooser_offers_each_matrix_and_the_worksheets_lines(user, view):
    user.example("paper-3x3")
    user.session.editor.set_worksheet(["b = [1; 2; 3]", "# a remark", "A * b"])
    for title, first_row in {
        "A/μ": ["1/2", "1", "1/2"],
        "The critical": ["·", "2", "·"],
        "Δ": ["1", "1", "1/2"],
        "S of x₂": ["·", "2", "·"],
        "Powers of A": ["4", "4", "2"],
        "A * b": ["4"],
    }.items():
        pick(user, view.header.subject, title)
        assert texts(view.sheet)[0] == first_row
    user.session.editor.set_worksheet(["b = [9; 2; 3]", "A * b"])
    user.settle()
    assert texts(view.sheet) == [["9"], ["18"], ["9"]] and view.options() == {"of": "A * b"}


def test_the_slider_raises_the_power_and_knows_the_period(user, view):
    user.load([[None, 2], [3, None]])
    pick(user, view.header.subject, "Powers of A")
    view.footer.slider.setFocus()
    user.press("Right")
    user.settle()
    assert (view.footer.exponent.text(), view.header.subject.text()) == ("k = 3", "A³")
    assert texts(view.sheet) == [["·", "12"], ["18", "·"]]
    assert view.footer.slider.periodicity.period == 2


def test_the_canvas_and_the_matrix_light_each_other(user, view):
    user.load([[1, 2], [3, 4]])
    sheet = view.sheet
    user.move(user.at((1, 0)))
    assert sheet.pointing.lit_cells() == [(1, 0)]
    point_at(user, sheet, 0, 1)
    assert user.session.selection.hovered == user.id((0, 1))
    assert view.footer.words.text() == "(1, 2): 2"
    user.click_cell(sheet, 1, 1)
    assert user.session.selection.items == {user.id((1, 1))}
    user.click(user.at((1, 0)))
    assert sheet.selected_block() == (range(1, 2), range(1))


def test_pointing_at_an_entry_of_the_star_lights_its_path_and_the_reverse(user, view):
    user.example("paper-4x4")
    pick(user, view.header.subject, "Δ")
    before = user.canvas.grab().toImage()
    point_at(user, view.sheet, 1, 0)
    assert user.session.selection.path == (user.id((1, 3)), user.id((3, 0)))
    assert "by 2→4→1" in view.footer.words.text() and user.canvas.grab().toImage() != before
    user.move(QPoint(1, 1), widget=view.sheet.viewport())
    user.move(user.at((1, 3)))
    user.settle()
    assert sorted(view.sheet.pointing.lit_cells()) == [(1, 0), (1, 2), (1, 3)]


def test_a_chosen_entry_draws_its_path_through_edits_until_the_matrix_goes(user, view):
    user.example("paper-4x4")
    pick(user, view.header.subject, "Δ")
    assert texts(view.sheet)[1] == ["5/16", "1", "5/16", "1/4"]
    user.click_cell(view.sheet, 1, 0)
    user.settle()
    assert user.marked == [(1, 3), (3, 0)]
    user.press("Right", "Right")
    user.settle()
    assert "2→4→1→3" in user.session.player.step.caption
    user.session.editor.type_entry((1, 2), "3")
    user.settle()
    assert user.marked == [(1, 2)]
    pick(user, view.header.subject, "A, ")
    assert user.session.player.aside is None


@pytest.mark.parametrize("algebra", ["max-times", "min-plus"])
def test_every_matrix_in_every_order_for_every_eigenvalue(user, view, algebra):
    user.load([[None, 1, None], [None, 2, 1], [None, None, 7]], algebra)
    for place, space in enumerate(user.outcome.solution.spectrum):
        user.session.results.ask(eigenvalue=place)
        for key in ("A", "normalised", "critical", "sunflower", "delta", "A^2", "A'"):
            for order in ("classes", "critical"):
                view.set_options({"of": key, "order": order})
                user.settle()
                undefined = key in ("sunflower", "delta") and space.value is None
                assert view.notice.isVisible() == undefined, view.notice.label.text()
                assert not view.grab().isNull()


def test_a_matrix_beyond_its_limit_says_so_and_gives_no_old_number(user, view, monkeypatch):
    monkeypatch.setattr(star, "COLUMN_SIZE", 5)
    user.example("paper-4x4")
    pick(user, view.header.subject, "Δ")
    assert view.notice.isVisible() and "limited to 5 nodes plus arcs" in view.notice.label.text()
    assert not view.sheet.copy_as(Notation.LATEX)
    pick(user, view.header.subject, "Follow")
    assert not view.notice.isVisible() and view.sheet.copy_as(Notation.LATEX)


def test_slow_work_covers_the_old_result_and_can_be_cancelled(user, view, monkeypatch):
    user.load([[1, 1], [None, 2]])
    pick(user, view.header.subject, "Δ")
    gate, column = threading.Event(), star.KleeneStar.column

    def held_up(*arguments):
        while not gate.wait(0.005):
            checkpoint()
        return column(*arguments)

    monkeypatch.setattr(star.KleeneStar, "column", held_up)
    user.session.editor.type_entry((0, 1), "6")
    assert texts(view.sheet)[0] == ["…", "…"]
    user.qtbot.waitUntil(view.notice.cancel.isVisible)
    QTest.mouseClick(view.notice.cancel, LEFT)
    gate.set()
    QTest.mouseClick(view.notice.again, LEFT)
    user.settle()
    assert texts(view.sheet)[0] == ["1", "3"] and not view.notice.isVisible()


def test_a_row_fills_while_its_step_plays(user, view):
    user.example("wrong-vector")
    user.command("colours:light")
    user.canvas.setFocus()
    user.press("Home", *["Right"] * 4)
    user.session.player.interrupt()
    empty = fill_of(view.sheet, 1, 0)
    user.press("Right")
    user.session.player.progress = 0.0
    assert view.header.subject.text() == "A/μ" and fill_of(view.sheet, 1, 0) == empty
    user.session.player.interrupt()
    assert fill_of(view.sheet, 1, 0) == LIGHT.tint(1, 0.22) != empty


def test_a_methods_table_comes_and_goes(user, view):
    user.example("paper-4x4")
    user.command("method:karp")
    user.canvas.setFocus()
    user.press("Home", "Right", "Right")
    user.settle()
    assert view.sheet.model().headerData(0, Qt.Orientation.Vertical) == "x(0)"
    user.example("paper-3x3")
    assert texts(view.sheet)[0] == ["1", "2", "1"]


@pytest.mark.parametrize("reduced", [False, True])
def test_rows_and_columns_glide_into_a_new_order(user, view, reduced):
    user.session.preferences.set("reduced_motion", reduced)
    user.load([[1, None], [5, 2]])
    sheet = view.sheet
    critical, plain = fill_of(sheet, 1, 1), fill_of(sheet, 0, 0)
    view.set_options({"order": "critical"})
    assert texts(sheet) == [["2", "5"], ["·", "1"]]
    assert fill_of(sheet, 0, 0) == (critical if reduced else plain) and critical != plain
    user.qtbot.waitUntil(lambda: not sheet.scene.gliding)
    assert fill_of(sheet, 0, 0) == critical
    sheet.copy_as(Notation.TAB_SEPARATED)
    assert QGuiApplication.clipboard().text().split() == ["2", "5", "0", "1"]


def test_the_wheel_zooms_from_tiles_to_numbers_and_keeps_its_cell(user, view):
    user.load(np.random.default_rng(0).integers(1, 99, (60, 60)))
    sheet, sizes = view.sheet, view.sheet.navigation.camera.sizes
    point = middle(sheet, 40, 20)
    assert sizes.font(sheet.placement.cell.imag) is None and view.footer.key.isVisible()
    for _ in range(4):
        scroll(user, sheet, point, 3)
    assert sheet.indexAt(point).row() == 40 and sheet.indexAt(point).column() == 20
    assert sizes.font(sheet.placement.cell.imag) and not view.footer.key.isVisible()
    heading = sheet.spot_at(complex(sheet.placement.window.low.real - 9, point.y()))
    assert heading == (40, None) and all(bar.isVisible() for bar in sheet.navigation.bars)
    QTest.mousePress(sheet.viewport(), RIGHT, PLAIN, point)
    user.move(point + QPoint(90, 0), RIGHT, sheet.viewport())
    QTest.mouseRelease(sheet.viewport(), RIGHT, PLAIN, point + QPoint(90, 0))
    assert sheet.indexAt(point + QPoint(90, 0)).column() == 20
    assert not any(menu.isVisible() for menu in sheet.findChildren(QMenu))
    looked = sheet.placement
    user.session.editor.type_entry((40, 20), "7")
    user.settle()
    assert sheet.placement == looked
    user.load(np.eye(60))
    assert not any(bar.isVisible() for bar in sheet.navigation.bars)


def test_a_lone_entry_among_a_hundred_thousand_nodes_can_be_seen_and_reached(user, view):
    arcs = [0, 61_234, 99_999], [3, 47_111, 0], [1.0, 8.0, 2.0]
    graph = Graph.from_arrays(NumberedNames(100_000), Algebra.MAX_PLUS, *arcs)
    sheet = view.sheet
    user.session.preferences.set("reduced_motion", True)
    sheet.show_board(Board(plain_subject(graph)))
    view.notice.hide()
    point, image = middle(sheet, 61_234, 47_111), sheet.viewport().grab().toImage()
    near = (image.pixelColor(point + QPoint(x, y)) for x in (-1, 0, 1) for y in (-1, 0, 1))
    assert min(map(QColor.lightness, near)) < 160
    for _ in range(12):
        scroll(user, sheet, point, 3)
    assert sheet.placement.cell.imag > 20 and 61_234 in sheet.placement.rows
    assert 47_111 in sheet.placement.columns


def test_the_keys_select_blocks_and_jump(user, view):
    user.load(np.ones((5, 5)))
    user.click_cell(view.sheet, 1, 1)
    user.press("Shift+Down", "Shift+Right", "Shift+Right")
    assert view.sheet.selected_block() == (range(1, 3), range(1, 4))
    assert len(user.session.selection.items) == 6
    user.press("Ctrl+End")
    assert view.sheet.current == (4, 4) and view.footer.words.text() == "(5, 5): 1"


def test_other_views_hear_of_a_selected_empty_cell(user, view):
    user.load([[1, None], [5, 2]])
    view.set_options({"order": "classes"})
    user.click_cell(view.sheet, 1, 0)
    assert user.session.selection.cells == {(user.id(0), user.id(1))}


def test_a_screen_reader_gets_the_cells_with_their_headings(user, view):
    user.load([[1, None], [5, 2]])
    view.set_options({"order": "classes"})
    table = QAccessible.queryAccessibleInterface(view.sheet)
    names = [table.child(k).text(QAccessible.Text.Name) for k in range(table.childCount())]
    assert table.role() is QAccessible.Role.Table
    assert names[1:] == ["2", "1", "2", "2", "5", "1", "·", "1"]

import json
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from driver import LEFT
from sunflower_figures.views.sunflower_view import SunflowerView
from sunflower_gui.state.document import Origin
from sunflower_gui.window.pane_area import ACROSS, STACKED


def titles(user):
    panes = user.window.panes
    listed = map(panes.widget, range(panes.count()))
    return [pane.chooser.text() for pane in listed if pane.isVisible()]


@pytest.fixture
def user(user):
    user.example("paper-3x3")
    return user


def test_choosing_swapping_closing_and_splitting_are_no_edits(user):
    assert titles(user) == ["Graph", "Matrix"]
    user.choose("matrix", "Arcs")
    assert titles(user) == ["Graph", "Arcs"]
    user.choose("graph", "Arcs")
    assert titles(user) == ["Arcs", "Graph"]
    QTest.mouseClick(user.window.panes.pane("arcs").other, LEFT)
    assert titles(user) == ["Graph"] and user.focus() is user.canvas
    QTest.mouseClick(user.window.panes.pane("graph").other, LEFT)
    assert titles(user) == ["Graph", "Matrix"]
    assert not user.session.document.history.count() and not user.window.isWindowModified()


def test_the_matrix_can_stand_beside_another_of_its_forms(user):
    first = user.window.matrix
    user.choose("graph", "Matrix")
    second = user.window.panes.current
    second.set_options({"of": "delta"})
    assert titles(user) == ["Matrix", "Matrix"] and second is not first
    user.command("export")
    assert user.dialog().form.source().option("of") == "delta" != first.options().get("of")
    user.answer("Cancel")
    document = user.session.document
    saved = document.to_save
    user.command("two_panes")
    assert second.isVisible() and not first.isVisible() and user.window.matrix is second
    document.reset(saved, Origin())
    assert titles(user) == ["Matrix", "Matrix"]


def test_one_key_gives_the_focused_pane_the_whole_stage_and_another_folds_the_panel(user):
    matrix, width = user.view("matrix"), user.window.panes.width()
    user.press("F4")
    assert titles(user) == ["Matrix"] and matrix.width() == width
    user.press("F9")
    assert not user.window.side.isVisible() and matrix.width() == user.window.width()
    user.press("F4", "F9")
    assert titles(user) == ["Graph", "Matrix"] and user.window.panes.width() == width
    assert matrix.isAncestorOf(user.focus())


def test_a_press_on_a_header_gives_its_pane_the_focus(user):
    header = user.window.panes.pane("matrix").header
    QTest.mouseClick(header, LEFT, pos=QPoint(2, 2))
    assert user.session.panes.current == "matrix" and user.focus() is user.window.matrix.sheet
    user.click(QPoint(5, 5))
    assert user.session.panes.current == "graph"


def test_the_graph_and_its_sunflower_share_the_selection_and_the_step(user):
    user.choose("matrix", "Sunflower")
    user.settle()
    second = user.window.panes.view("sunflower").canvas
    assert titles(user) == ["Graph", "Sunflower"] and user.focus() is second
    assert isinstance(second.scene.scenery, SunflowerView) and user.session.stage.bed is None
    second.navigation.finish_glide()
    place = second.camera.to_widget(second.scene.place_of(user.id(1))).toPoint()
    second.scene.catch_up()
    QTest.mouseClick(second, LEFT, pos=place)
    assert user.session.selection.items == {user.id(1)}
    user.press("Home", "Right")
    assert user.session.player.index == 1
    user.session.player.go_to(user.session.player.last)
    user.session.player.finished.emit()
    user.press("N")
    user.settle()
    assert titles(user) == ["Graph", "Sunflower"] and user.session.stage.bed is None
    assert second.stage.bed.space.graph.node_count == 4
    user.choose("graph", "Matrix")
    user.settle()
    assert titles(user) == ["Matrix", "Sunflower"] and user.session.stage.bed is not None


def test_a_lone_canvas_is_named_for_what_it_shows(user):
    user.press("S")
    assert titles(user) == ["Sunflower", "Matrix"]
    user.press("N")
    assert titles(user) == ["Graph", "Matrix"]


@pytest.mark.parametrize("command", ["tool:draw", "layout:circle", "edit_item"])
def test_a_command_that_needs_the_canvas_brings_it_back(user, command):
    user.choose("graph", "Arcs")
    user.session.selection.select([user.id(0)])
    user.command(command)
    assert user.canvas.isVisible()


def test_each_question_has_its_own_panes_and_keeps_the_users_choice(user):
    user.choose("matrix", "Arcs")
    user.command("question:ranking")
    assert titles(user) == ["Matrix", "Scores"]
    user.command("question:schedule")
    assert titles(user) == ["Graph", "Timetable"]
    user.command("undo")
    user.command("undo")
    assert titles(user) == ["Graph", "Arcs"]


def test_a_chart_follows_edits_while_the_side_panel_is_folded(user):
    user.command("side_panel")
    user.command("question:schedule")
    user.session.editor.type_entry((0, 0), "50")
    user.settle()
    chart = user.window.answers.page.chart
    assert chart.isVisible() and chart.gantt.rows.period == 50


def test_a_document_remembers_its_panes(user, tmp_path):
    path = tmp_path / "a.sunflower"
    user.choose("graph", "Arcs")
    user.choose("matrix", "Sunflower")
    user.window.saving._write(path, None)
    user.settle()
    assert json.loads(path.read_text())["panes"] == ["arcs", "sunflower"]
    user.command("new")
    assert titles(user) == ["Graph", "Matrix"]
    user.window.opening.open(path)
    user.settle()
    assert titles(user) == ["Arcs", "Sunflower"] and user.session.stage.bed is not None


@pytest.mark.parametrize(
    ("hint", "shown"),
    [
        (("hologram", "arcs", "arcs"), ["Arcs"]),
        (("schedule",), ["Graph", "Matrix"]),
        (("sunflower", "graph", "matrix"), ["Sunflower", "Graph"]),
    ],
)
def test_a_hint_is_taken_as_far_as_it_makes_sense(user, hint, shown):
    document = user.session.document
    document.reset(replace(document.shown, panes=hint), Origin())
    user.settle()
    assert titles(user) == shown


def test_panes_are_stacked_where_that_suits_and_hold_still_for_an_edit(user):
    panes = user.window.panes
    assert panes.orientation() is ACROSS
    sizes = panes.sizes()
    user.session.editor.move({0: (3000, 0)})
    user.settle()
    assert (panes.orientation(), panes.sizes()) == (ACROSS, sizes)
    user.window.resize(700, 900)
    user.settle()
    assert panes.orientation() is STACKED
    user.command("arrange:across")
    assert panes.orientation() is ACROSS


@pytest.mark.parametrize("size", [(1280, 680), (1366, 715), (1920, 1030)])
def test_a_short_timetable_is_whole_even_with_a_delay(user, size):
    user.window.resize(*size)
    user.example("timetable")
    user.session.editor.set_parameter("delays", {"Hill": 10})
    user.settle()
    assert user.window.answers.page.chart.scroll_bar.maximum() == 0


@pytest.mark.parametrize("question", ["eigenvectors", "schedule", "ranking", "arbitrage"])
def test_no_name_keeps_a_window_from_half_of_a_small_screen(user, question):
    for node in range(3):
        user.session.editor.rename(user.id(node), "W" * 60 + str(node))
    user.session.selection.select([user.id(0)])
    user.command(f"question:{question}")
    user.window.resize(675, 700)
    for name in ("matrix", "arcs"):
        user.view(name)
        assert user.window.width() == 675 >= user.window.minimumSizeHint().width()
    for name in ("export", "present"):
        assert user.window.toolbar.widgetForAction(user.window.commands[name]).isVisible()


def test_an_audience_sees_the_panes_as_they_are_and_the_methods_table(user):
    user.command("method:karp")
    user.command("present")
    assert titles(user) == ["Graph", "Matrix"] and user.window.table is None
    assert not user.window.panes.pane("matrix").header.isVisible()
    user.view("arcs")
    assert user.window.table.isVisible()
    user.command("present")
    assert not user.window.table.isVisible() and user.window.panes.pane("arcs").header.isVisible()


def test_the_matrix_keeps_clear_of_its_footer_as_its_pane_changes_shape(user):
    user.window.resize(1920, 1030)
    user.load([[(i + 2 * j) % 7 * ((i - j) % 9 == 1) for j in range(40)] for i in range(40)])
    matrix = user.view("matrix")
    for width in (1000, 500, 1000, 600):  # the key of shades comes and goes
        user.window.panes.setSizes([1500 - width, width])
        user.settle()
        assert matrix.sheet.geometry().bottom() < matrix.footer.y()

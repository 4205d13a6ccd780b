"""Clock times in give clock times out, wherever the window shows a number."""

import pytest
from PySide6.QtGui import QGuiApplication

from driver import texts
from sunflower_core.notation import Notation
from sunflower_core.notation.entries import shown_latex
from sunflower_gui.explore.cone import ConePage
from sunflower_gui.widgets.text import with_decimal

LINES = "From,To,Time,Tokens\nA,B,1:25,1\nB,A,0:35,2\nB,B,0:20,1"


@pytest.fixture
def planner(user):
    QGuiApplication.clipboard().setText(LINES)
    user.command("paste")
    user.answer("Use the Tokens")
    assert texts(user.dialog().outcome.grid)[0] == ["A", "B", "1:25", "1"]
    user.answer("Open")
    return user


def on_canvas(user):
    return {label.text for label in user.canvas.scene.picture.labels}


def test_the_canvas_the_tables_and_the_answer_agree(planner):
    window = planner.window
    assert on_canvas(planner) >= {"1:25", "0:35", "0:20"}
    assert texts(planner.view("arcs").table)[-1] == ["B", "B", "0:20", "1", "0:20"]
    assert texts(planner.view("matrix").sheet)[0] == ["·", "1:25•"]
    lead = window.side.summary.lead
    assert lead.title.text().endswith("= 0:40") and "2:00 over 2 arcs" in lead.figures.text()


def test_they_outlast_edits_that_build_the_graph_anew(planner):
    editor = planner.session.editor
    editor.type_entry((0, 0), "61")
    editor.add_node()
    planner.command("left")
    assert "1:01" in on_canvas(planner) and str(planner.outcome.space.eigenvalue) == "1:01"


def test_a_rounded_time_says_so_and_other_programs_get_minutes(planner):
    planner.session.editor.type_tokens([planner.id((0, 1))], "5")
    planner.session.editor.type_entry((1, 1), "0:01")
    planner.settle()
    mean = planner.outcome.space.eigenvalue
    assert (str(mean), shown_latex(mean)) == ("≈0:17:09", r"{\approx}0{:}17{:}09")
    assert with_decimal(mean, 4) == "≈0:17:09 (120/7 ≈ 17.14 min)"
    planner.window.matrix.sheet.copy_as(Notation.MATLAB)
    copied = QGuiApplication.clipboard().text()
    assert "85" in copied and ":" not in copied


def test_a_delay_is_boxed_as_a_clock_time(planner):
    planner.command("question:schedule")
    planner.window.answers.page.chart.setFocus()
    planner.press("Down")
    planner.type("1:10")
    planner.settle()
    assert "1:10" in map(str, planner.session.player.step.values.values())


def test_another_window_keeps_its_plain_numbers(planner):
    other = planner.window.open_another()
    other.session.editor.set_algebra(planner.graph.algebra)
    other.session.editor.add_node()
    other.session.editor.type_entry((0, 0), "85")
    planner.qtbot.waitUntil(lambda: other.session.results.outcome is not None)
    assert texts(other.matrix.sheet) == [["85"]]


def test_the_vector_that_combine_shows_passes_its_own_test(planner):
    planner.session.editor.type_entry((0, 1), "1:26")
    tabs = planner.window.side.tabs
    tabs.setCurrentIndex([tabs.tabText(k) for k in range(tabs.count())].index("Combine"))
    planner.settle()
    page = planner.window.findChild(ConePage)
    assert page.field.text() == "0:00, −0:45:40"
    page.field.setFocus()
    planner.press("Return")
    planner.settle()
    assert page.verdict.text() == "✓ An eigenvector for μ = 0:40:20."


def test_clock_times_are_pasted_into_the_matrix(planner):
    sheet = planner.window.matrix.sheet
    sheet.setCurrentIndex(sheet.content.index(0, 0))
    QGuiApplication.clipboard().setText("0:10\t1:30")
    sheet.paste()
    assert (planner.graph.entry(0, 0), planner.graph.entry(0, 1)) == (10, 90)

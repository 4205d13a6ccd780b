"""Editing tokens and parallel arcs, and mending a deadlock."""

import json
from fractions import Fraction

import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

from driver import RIGHT, texts
from fixtures import read, timed
from sunflower_core.formats import document_text, load, read_document
from sunflower_figures.drawing.picture import Says
from sunflower_gui.state import recovery

RING = "TimedEventGraph 3 4  0 1: 4 0  0 1: 30 2  1 2: 3 1  2 0: 5 0"
ARCS = "0>1 4/0, 0>1 30/2, 1>2 3/1, 2>0 5/0"


def open_text(user, text=RING):
    QGuiApplication.clipboard().setText(text)
    user.session.pasted_whole.emit()
    user.settle()


def beads(user, arc):
    place = user.canvas.scene.place_of_tokens(user.id(arc))
    assert any(label.says is Says.TOKENS for label in user.canvas.scene.picture.labels)
    return user.canvas.camera.to_widget(place).toPoint()


def set_tokens(user, arc, count):
    user.session.selection.select([user.id(arc)])
    user.canvas.setFocus()
    user.press("T")
    user.type(str(count))
    user.settle()


@pytest.mark.parametrize("view", ["graph", "sunflower"])
def test_a_double_click_on_the_beads_edits_them(user, view):
    user.example("production-line")
    user.command("question:eigenvectors")
    user.command(f"view:{view}")
    user.double_click(beads(user, (4, 0)))
    assert (user.canvas.field.accessibleName(), user.canvas.field.text()) == ("Tokens", "3")
    user.type("1.5")
    assert "whole number" in user.canvas.field.complaint.text()
    user.type("4")
    assert user.outcome.solution.eigenvalue == 8
    user.press("Ctrl+Z")
    assert user.outcome.solution.eigenvalue == 10


def test_a_plain_graph_gains_tokens_and_loses_them_again(user):
    user.load([[None, 4], [8, None]], "max-plus")
    set_tokens(user, (0, 1), 2)
    assert (timed(user.graph), user.outcome.solution.eigenvalue) == ("1>2 4/2, 2>1 8/1", 4)
    assert user.window.commands["tokens"].isChecked()
    user.command("tokens")
    assert (user.graph.tokens, user.outcome.solution.eigenvalue) == (None, 6)


def test_parallel_arcs_come_from_the_menu_and_the_dialog(user):
    user.load([[None, 4], [8, None]], "max-plus")
    user.click(user.at((0, 1)), RIGHT)
    menu = next(each for each in user.canvas.findChildren(QMenu) if each.isVisible())
    offered = {action.text().replace("&", ""): action for action in menu.actions()}
    menu.close()
    assert "Edit Tokens" in offered
    offered["Add Parallel Arc"].trigger()
    user.type("13")
    assert user.outcome.solution.eigenvalue == 7
    user.press("Esc", "A")
    for text in "2", "1", "2":
        user.type(text, "Tab")
    user.type("0")
    assert timed(user.graph) == "1>2 4/1, 1>2 13/2, 2>1 8/1, 2>1 2/0"
    user.command("tokens")
    assert user.graph.arc_count == 4 and user.graph.tokens is not None


def test_the_matrix_shows_parallel_arcs_and_never_types_over_them(user):
    open_text(user)
    panel = user.view("matrix")
    panel.start_typing()
    assert texts(panel.sheet)[:2] == [["·", "4 | 30••", "·"], ["·", "·", "3•"]]
    assert "parallel arcs" in panel.footer.words.toolTip()
    user.click_cell(panel.sheet, 0, 1)
    user.type("9")
    assert "2 parallel arcs 0→1" in panel.sheet.complaint.text()
    user.press("Esc")
    QGuiApplication.clipboard().setText(".\t1")
    panel.sheet.paste()
    assert "parallel arcs" in user.dialog().text()
    user.dialog().close()
    assert timed(user.graph) == ARCS
    user.click_cell(panel.sheet, 2, 0)
    user.type("6")
    assert timed(user.graph).endswith("2>0 6/0")


def test_the_table_of_arcs_has_a_column_of_tokens(user):
    open_text(user)
    table = user.view("arcs").table
    assert texts(table)[0] == ["0", "1", "30", "2", "critical"]
    user.click_cell(table, 0, 3)
    user.type("1")
    assert user.outcome.solution.eigenvalue == 19
    table.sort_by(3)
    user.settle()
    assert [row[3] for row in texts(table)] == ["0", "0", "1", "1"]
    table.select_all()
    table.copy()
    assert timed(read(QGuiApplication.clipboard().text(), tokens="auto").graph) == timed(user.graph)


def test_other_edits_keep_tokens(user):
    open_text(user)
    user.command("algebra:min-plus")
    user.command("transpose")
    assert timed(user.graph) == "0>2 5/0, 1>0 4/0, 1>0 30/2, 2>1 3/1"
    user.command("transpose")
    user.canvas.setFocus()
    user.press("Ctrl+A", "Ctrl+C", "Ctrl+V")
    assert timed(user.graph) == f"{ARCS}, 3>4 4/0, 3>4 30/2, 4>5 3/1, 5>3 5/0"
    user.session.selection.select([user.id((0, 1))])
    user.press("R")
    assert timed(user.graph).startswith("0>1 30/2, 1>0 4/0, ")
    saved = document_text(user.session.document.stored)
    assert timed(read_document(saved, "").graph) == timed(user.graph)


def drawn_as_critical(user):
    strokes = user.canvas.scene.picture.strokes
    return sorted(user.graph.number_of(s.arc) for s in strokes if s.line.name == "critical")


@pytest.mark.parametrize("view", ["graph", "sunflower"])
def test_a_deadlock_is_drawn_and_can_be_mended(user, view):
    open_text(user)
    user.command("question:eigenvectors")
    user.command(f"view:{view}")
    set_tokens(user, (1, 2), 0)
    assert (user.outcome, drawn_as_critical(user)) == (None, [0, 2, 3])
    user.session.editor.rename(user.id(0), "Depot")
    user.settle()
    assert "deadlock: the circuit Depot→1→2→Depot" in user.session.player.step.caption
    set_tokens(user, (2, 0), 1)
    assert user.outcome.solution.eigenvalue == Fraction(38, 3)
    assert (user.session.stage.bed is None) == (view == "graph")


def test_a_deadlock_in_a_large_graph_is_brought_into_view(user):
    ring = "".join(f"{i} {(i + 1) % 1500}: 1 {int(i not in (900, 901))}\n" for i in range(1500))
    open_text(user, f"TimedEventGraph 1500 1501\n{ring}902 900: 1 0")
    assert user.nodes_shown == {900, 901, 902} and len(drawn_as_critical(user)) == 3
    set_tokens(user, (902, 900), 1)
    assert user.outcome.solution.eigenvalue == 3


def test_the_tabs_tell_parallel_arcs_apart(user):
    open_text(user)
    remarks = []
    for arc in 0, 1:
        user.canvas.arc_remark(arc)
        user.settle()
        remarks.append(user.canvas.arc_remark(arc))
    assert "14/3" in remarks[0] and "14/3" not in remarks[1]


def test_the_recovery_copy_keeps_tokens(user, qtbot):
    def saved():
        copies = [
            json.loads(file.read_text()) for file in recovery.recovery_folder().glob("*.json")
        ]
        return [timed(read_document(each["document"], "").graph) for each in copies]

    open_text(user)
    qtbot.waitUntil(lambda: saved() == [ARCS], timeout=20_000)


def test_a_deadlocked_graph_exports_its_data(user, tmp_path):
    open_text(user)
    set_tokens(user, (1, 2), 0)
    user.command("export")
    user.dialog().fileSelected.emit(str(tmp_path / "stuck.csv"))
    user.settle()
    assert load(tmp_path / "stuck.csv", tokens="auto").tokens.tolist() == user.graph.tokens.tolist()


def test_enter_takes_a_column_of_tokens_before_it_opens(user):
    QGuiApplication.clipboard().setText("From,To,Time,Tokens\na,b,0:05,0\nb,a,1:25,3")
    user.command("paste")
    for _ in range(2):
        user.press("Return")
        user.settle()
    assert user.dialog() is None and user.graph.tokens.tolist() == [0, 3]

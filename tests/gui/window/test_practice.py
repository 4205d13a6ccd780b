"""Practising in the window, and making an exercise for it."""

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from driver import LEFT
from replies import right_replies
from sunflower_core import Matrix, exercises
from sunflower_gui.cli import main

ROWS = [[0, 2, 1, 0], [0, 0, 4, 1], [1, 0, 0, 0], [3, 1, 0, 1]]


@pytest.fixture
def panel(user):
    user.load(ROWS)
    user.command("switch:reduced_motion")
    user.press("F7")
    user.settle()
    return user.window.answers.practice


def test_the_answer_is_put_away_and_nothing_passes_the_question(user, panel):
    player = user.session.player
    assert panel.isVisible() and not user.window.side.isVisible() and not user.marked
    user.command("last")
    assert (player.index, panel.topic.text()) == (1, "A critical circuit")
    player.go_to(0)
    player.toggle()
    assert (player.index, player.playing) == (1, False)
    QTest.mouseClick(panel.stop, LEFT)
    assert user.window.side.isVisible() and not user.window.commands["practice"].isChecked()
    assert player.trace is user.outcome.trace and player.index == player.last


def test_clicks_answer_and_edit_nothing(user, panel):
    user.press("Return")
    for node in (0, 2, 0):
        user.click(user.at(node))
    assert "√(1 · 1) = 1, and a heavier one exists" in panel.feedback.text()
    assert user.session.selection.nodes == [0, 2]
    user.drag(user.at((0, 1)), user.at(3))
    for arc in (1, 2), (2, 0), (0, 1):
        user.click(user.at(arc))
    assert panel.feedback.text().startswith("Right.") and "2" not in panel.feedback.text()
    assert panel.topic.text() == "The eigenvalue" and not user.session.document.history.count()


def test_by_keyboard_to_the_summary(user, panel):
    state = user.session.practising
    while not panel.again.isVisible():
        if (prompt := state.prompt) is None:
            user.press("Return")
            continue
        if panel.topic.text() == "The eigenvalue":
            user.type("8")
            assert panel.feedback.text().startswith("8 is the product")
        user.type(right_replies(state.practice.lesson, prompt)[0].replace("→", ""))
    assert panel.question.text().endswith("Look again at: The eigenvalue.")
    user.press("Return")
    user.settle()
    assert user.session.player.index == 0 and not state.practice.grades


def test_another_method_begins_anew_and_another_file_ends_it(user, panel):
    user.command("method:karp")
    user.command("last")
    assert panel.topic.text() == "An iterate"
    user.load([[0, 1], [0, 0]])
    assert not panel.isVisible()
    user.command("practice")
    assert "without a circuit" in panel.question.text()


def test_a_new_exercise_opens_for_practice(user):
    user.command("new_exercise")
    dialog = user.dialog()
    dialog.nodes.setValue(2)
    dialog.repair.setCurrentText("Needed")
    user.answer("OK")
    assert "at least 3 nodes" in dialog.problem.text()
    dialog.nodes.setValue(5)
    dialog.seed.setValue(9)
    algebra = dialog.algebra.currentText()
    user.answer("OK")
    assert [Matrix(user.graph)] == exercises(1, nodes=5, algebra=algebra, repair=True, seed=9)
    assert user.focus() is user.window.answers.practice.onward


def test_the_window_saves_the_sheet_that_the_command_would(user, tmp_path):
    user.command("new_exercise")
    user.dialog().seed.setValue(9)
    user.dialog().count.setValue(3)
    user.answer("Save a Sheet")
    user.dialog().findChild(QLineEdit, "fileNameEdit").setText(str(tmp_path / "window"))
    user.dialog().accept()
    user.qtbot.waitUntil((tmp_path / "window.tex").exists, timeout=60_000)
    assert main(["exercises", "--count", "3", "--seed", "9", "-o", str(tmp_path / "a.tex")]) == 0
    assert (tmp_path / "window.tex").read_bytes() == (tmp_path / "a.tex").read_bytes()

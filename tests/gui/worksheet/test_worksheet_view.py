import threading
import time

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from driver import texts
from matrix_oracle import plain
from sunflower_core import Matrix
from sunflower_core.formats import document_text, read_text
from sunflower_core.work import checkpoint
from sunflower_gui.state.document import Origin
from sunflower_gui.window.main_window import open_windows
from sunflower_gui.worksheet.sheet import Entry

RING = [[0, 4, 0], [0, 0, 2], [1, 3, 0]]


class Writer:
    """Someone at the worksheet."""

    def __init__(self, user):
        self.user, self.view = user, user.view("worksheet")
        self.sheet, self.editor = self.view.sheet, self.view.editor

    @property
    def stored(self):
        return list(self.user.session.document.stored.worksheet)

    @property
    def words(self):
        """What stands under each line."""
        self.user.settle()
        self.user.settle()
        return [each.words for each in self.sheet.shown[:-1]]

    def rows(self, line):
        assert self.words
        return plain(self.sheet.shown[line].result.matrix)

    def type(self, *lines):
        for line in lines:
            self.user.type(line)
        self.user.settle()

    def click(self, point, act=QTest.mouseClick):
        act(self.sheet.viewport(), Qt.MouseButton.LeftButton, pos=point)
        self.user.settle()

    def entry(self, line, *cell):
        assert self.words
        return self.sheet.box_of(Entry(line, cell)).center().toPoint()

    def choose(self, line, title):
        menu = self.view.commands.menu(line)
        action = next(each for each in menu.actions() if title in each.text().replace("&", ""))
        assert action.isEnabled()
        action.trigger()
        self.user.settle()


@pytest.fixture
def writer(user):
    user.load(RING)
    return Writer(user)


def test_each_line_has_its_result_and_a_mistake_keeps_to_its_own(writer):
    writer.type("B = A^2", "A * [1 2]", r"A \ [4; 2; 3]", "B(1, 3)")
    square, mistake, equation, entry = writer.words
    assert square == "B = A² =  (·, ·, 8; 2, 6, ·; ·, 4, 6)"
    assert mistake.startswith("A 3×3 matrix and a 1×2 one cannot be multiplied")
    assert "many solutions" in equation
    assert entry.endswith("8")
    assert writer.user.graph.node_count == 3  # no letter was taken for a command


def test_a_line_shows_its_result_before_it_is_entered(writer, qtbot):
    writer.user.type("A^3", then=None)
    qtbot.waitUntil(lambda: not writer.sheet.is_outdated(0))
    assert writer.rows(0)[0][0] == 8 and writer.stored == []
    writer.user.press("Esc")
    assert writer.editor.text() == "" and writer.words == []


def test_lines_follow_a_dragged_weight_and_the_path_follows_too(writer, user):
    writer.type("A^2")
    writer.click(writer.entry(0, 0, 2))
    assert user.marked == [(0, 1), (1, 2)]
    assert user.session.player.step.caption.endswith("1 → 2 → 3: 4 · 2 = 8.")
    start = user.at((0, 1))
    user.drag(start, start + QPoint(0, -60), release=False)
    weight = user.graph.entry(0, 1)
    assert weight != 4 and writer.rows(0)[0][2] == 2 * weight
    assert user.marked == [(0, 1), (1, 2)] and "= 8." not in user.session.player.step.caption
    user.release(start + QPoint(0, -60))
    user.command("previous")
    assert writer.sheet.chosen is None and user.session.player.aside is None


def test_entries_are_reached_from_the_keyboard(writer, user):
    writer.type("A^2", "A^3")
    user.press("Tab", "Right", "Right", "Up")
    user.settle()
    assert writer.sheet.chosen.line == 0 and writer.sheet.chosen.cell[0] == 2
    user.press("Return")
    assert writer.editor.hasFocus() and writer.editor.text() == "A^2"
    user.press("Tab", "Tab")
    assert not writer.view.isAncestorOf(user.focus())


def test_lines_are_edited_moved_and_undone_with_the_document(writer, user):
    writer.type("1", "2", "3")
    user.press("Up", "Up")
    user.type("0", then="Shift+Return")
    user.type("5", then="Alt+Up")
    assert writer.stored == ["1", "5", "20", "3"]
    user.press("Backspace", "Down")
    assert (writer.stored, writer.editor.text()) == (["1", "20", "3"], "20")
    writer.click(writer.sheet.strip_of(2).center())
    assert writer.editor.text() == "3"
    writer.choose(0, "Delete")
    assert writer.stored == ["20", "3"]
    user.press("Ctrl+Z", "Ctrl+Z")
    assert writer.stored == ["1", "5", "20", "3"] and writer.words == writer.stored
    user.press("Ctrl+Shift+Z")
    assert writer.stored == ["1", "20", "3"]


def test_a_half_typed_line_is_saved_and_opens_again(writer, user):
    writer.type("B = A'")
    user.type("mu(B", then=None)
    user.session.command_coming.emit()
    text = document_text(user.session.document.to_save)
    user.load([[1]])
    assert writer.words == []
    user.session.document.reset(read_text(text, "a.sunflower").document, Origin())
    assert writer.stored == ["B = A'", "mu(B"]
    assert "never closed" in writer.words[1]


def test_completion_and_help(writer, user):
    user.type("sp", then=None)
    assert writer.editor.list.isVisible() and "Every eigenvalue" in writer.view.help.text()
    user.press("Tab")
    assert (writer.editor.text(), writer.editor.cursorPosition()) == ("spectrum()", 9)
    user.type("p", then="Down")
    user.press("Return")
    assert writer.editor.text() == "spectrum(perm())" and "permanent" in writer.view.help.text()
    writer.type("A))")
    assert writer.stored == ["spectrum(perm(A))"] and writer.rows(0) == [[8]]


@pytest.mark.parametrize(
    ("typed", "pasted", "stored"),
    [
        ("B = ", "1\t0,5\n\t3\n", ["B = [1 0.5; . 3]"]),
        ("", "B = [1 2  % first\n 3 4];\nB^2\n", ["B = [1 2; 3 4];", "B^2"]),
    ],
)
def test_pasting(writer, user, typed, pasted, stored):
    QGuiApplication.clipboard().setText(pasted)
    user.type(typed, then="Ctrl+V")
    user.press("Return")
    assert writer.stored == stored and user.graph.node_count == 3


def test_copying_as_latex(writer):
    writer.type("# 50% & more", "x = [1/2; 2^(1/2)]")
    writer.view.copy_all.click()
    writer.user.settle()
    comment, equation = QGuiApplication.clipboard().text().splitlines()
    assert comment == r"50\% \& more"
    assert equation.startswith(r"\[ x=") and r"\frac{1}{2}" in equation and r"\sqrt{2}" in equation


def test_a_square_result_opens_as_a_graph_in_a_new_window(writer, user):
    writer.type("A^2", "star(A)")
    writer.choose(0, "Open as a Graph")
    document = open_windows[-1].session.document
    assert document is not user.session.document
    assert Matrix(document.graph) == Matrix(RING) ** 2
    assert document.shown.drawing.positions == user.drawing.positions
    writer.choose(1, "Open as a Graph")
    assert "⊤" in user.dialog().text()


def test_a_double_click_shows_a_result_in_the_matrix_view(writer, user):
    writer.type("B = A * A'")
    writer.click(writer.entry(0, 0, 0))
    writer.click(writer.entry(0, 0, 0), QTest.mouseDClick)
    assert user.session.panes.views == ("matrix", "worksheet")
    assert user.window.matrix.options()["of"] == "B"


def test_a_slow_line_holds_up_nothing_and_can_be_stopped(writer, user, qtbot, monkeypatch):
    def endless(_matrix):
        assert threading.current_thread() is not threading.main_thread()
        while True:
            checkpoint()
            time.sleep(0.005)

    with monkeypatch.context() as patch:
        patch.setattr(Matrix, "star", endless)
        user.session.editor.set_worksheet(["2 * 3", "star(A)", "7"])
        qtbot.waitUntil(writer.view.stop.isVisible)
        assert writer.sheet.shown[0].words.endswith("6")
        user.press("Esc")
        assert "Stopped" in writer.words[1] and writer.words[2] == "7"
    user.press("Up", "Up", "Return")
    assert "⊤" in writer.words[1]


def test_a_large_result_is_shown_by_its_corners(user):
    user.load([[(i * j) % 7 + 1 for j in range(30)] for i in range(30)])
    writer = Writer(user)
    writer.type("A^2")
    assert "30×30, shown in part" in writer.words[0]
    assert writer.entry(0, 29, 29).x() < writer.sheet.viewport().width()


def test_another_algebra_gives_other_results(writer, user):
    assert writer.words == []
    writer.click(writer.sheet.starters()["mu(A)"].center())
    writer.type("2 * 3")
    user.command("algebra:max-plus")
    assert writer.rows(0) == [[2.5]] and writer.rows(1) == [[5]]


def test_with_no_graph_a_result_still_has_the_matrix_view_and_an_export(user):
    writer = Writer(user)
    writer.type("B = [1 2; . 3]", "B^2")
    user.command("copy_image")
    assert not QGuiApplication.clipboard().image().isNull()
    user.command("export")
    assert user.dialog().form.view_box.currentText() == "Worksheet"
    user.answer("Cancel")
    assert writer.rows(1) == [[1, 6], [None, 9]]
    writer.choose(1, "Matrix View")
    assert texts(user.window.matrix.sheet) == [["1", "6"], ["·", "9"]]
    assert user.window.matrix.notice.isHidden()

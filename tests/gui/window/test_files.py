import errno
import os
import threading

import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QMessageBox

from driver import LEFT, PLAIN, texts
from sunflower_core import load
from sunflower_core.formats import document_text, read_file
from sunflower_gui.window.main_window import MainWindow, open_windows


def through_dialog(user, keys, path):
    user.press(keys)
    user.press("Ctrl+A")
    user.type(str(path))
    user.settle()


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "rates.csv"
    path.write_text(",a,b\na,1,2\nb,8,0\n")
    return path


def test_an_imported_file_is_saved_under_its_own_extension(user, table):
    original = table.read_bytes()
    through_dialog(user, "Ctrl+O", table)
    assert user.outcome.solution.eigenvalue == 4
    user.press("N")
    assert user.window.isWindowModified()
    through_dialog(user, "Ctrl+S", table.with_suffix(""))
    assert table.read_bytes() == original
    saved = read_file(table.with_suffix(".sunflower")).document
    assert (list(saved.graph.names), saved.drawing) == (["a", "b", "1"], user.drawing)
    assert not user.window.isWindowModified()
    assert user.window.saving.recent.paths() == [table.with_suffix(".sunflower"), table]


def test_typing_the_imported_files_name_does_not_overwrite_it(user, table):
    original = table.read_bytes()
    user.load([[1]])
    user.press("Ctrl+S", "Ctrl+A")
    for character in str(table):
        user.type(character, then=None)
    user.press("Return")
    assert table.read_bytes() == original
    assert load(table.with_name("rates.csv.sunflower")).node_count == 1


def test_a_failed_save_keeps_the_old_file_and_the_work(user, tmp_path, monkeypatch):
    path = tmp_path / "work.sunflower"
    user.load([[1]])
    through_dialog(user, "Ctrl+S", path)
    saved = path.read_bytes()
    user.press("N")

    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    user.press("Ctrl+S")
    assert "work.sunflower" in user.dialog().text() and "still open" in user.dialog().text()
    assert path.read_bytes() == saved
    assert user.session.document.modified


@pytest.mark.parametrize("keys", ["Ctrl+N", "Ctrl+W"])
def test_nothing_is_discarded_without_asking(user, keys):
    user.press("N", keys)
    user.answer("Cancel")
    assert user.graph.node_count == 1
    user.press(keys)
    user.answer("Save")
    user.press("Esc")
    assert user.graph.node_count == 1 and user.window.isVisible()
    user.press(keys)
    user.qtbot.mouseClick(user.dialog().button(user.dialog().StandardButton.Discard), LEFT)
    assert user.window not in open_windows if keys == "Ctrl+W" else user.graph.node_count == 0


def test_a_bad_file_leaves_the_document_untouched(user, tmp_path):
    user.load([[1]])
    before = user.graph
    (tmp_path / "<b>.csv").write_text("1,2\n3,1/0\n")
    user.window.opening.open(tmp_path / "<b>.csv")
    user.settle()
    assert "<b>.csv" in user.dialog().problem.text() and "zero" in user.dialog().problem.text()
    assert user.dialog().problem.textFormat() is Qt.TextFormat.PlainText
    assert user.graph is before


def test_negative_weights_offer_another_reading(user, tmp_path):
    (tmp_path / "signs.csv").write_text("1,-9\n1,0\n")
    user.window.opening.open(tmp_path / "signs.csv")
    user.answer("Another Way")
    user.answer("Absolute")
    user.answer("Transpose")
    assert texts(user.dialog().outcome.grid) == [["1", "1"], ["9", "·"]]
    user.answer("Open")
    assert user.outcome.solution.eigenvalue == 3


def test_the_window_asks_which_of_several_matrices(user, tmp_path):
    np.savez(tmp_path / "two.npz", first=[[1]], second=[[5]])
    user.window.opening.open(tmp_path / "two.npz")
    user.settle()
    user.dialog().select.setFocus()
    user.press("Down")
    user.settle()
    user.answer("Open")
    assert user.outcome.solution.eigenvalue == 5


def test_pasting_latex_on_the_canvas_can_be_undone(user):
    user.load([[1]])
    QGuiApplication.clipboard().setText(
        r"A=\begin{pmatrix} 0 & \frac{1}{2} \\ 18 & 1 \end{pmatrix}"
    )
    user.press("Ctrl+V")
    assert user.outcome.solution.eigenvalue == 3
    user.press("Ctrl+Z")
    assert user.graph.node_count == 1


def test_dropping_a_file(user, table):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(table)])
    details = Qt.DropAction.CopyAction, data, LEFT, PLAIN
    QApplication.sendEvent(user.window, QDragEnterEvent(QPointF(300, 300), *details))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(300, 300), *details))
    assert list(user.outcome.solution.graph.names) == ["a", "b"]


def test_settings_and_the_windows_size_are_remembered(user):
    user.command("colours:dark")
    user.window.resize(790, 560)
    user.window.close()
    again = MainWindow()
    assert (again.width(), again.height()) == (790, 560)
    assert again.palette().base().color().lightness() < 60


def test_reopening_a_file_and_saving_at_the_prompt_keeps_the_change(user, tmp_path):
    user.load([[1]])
    through_dialog(user, "Ctrl+S", tmp_path / "a.sunflower")
    user.press("N")
    user.window.opening.open(tmp_path / "a.sunflower")
    user.answer("Save")
    assert user.graph.node_count == load(tmp_path / "a.sunflower").node_count == 2


def test_saving_asks_before_replacing_someone_elses_change(user, tmp_path):
    path = tmp_path / "a.sunflower"
    user.load([[1]])
    through_dialog(user, "Ctrl+S", path)
    path.write_text("theirs")
    user.press("N", "Ctrl+S")
    user.answer("No")
    assert path.read_text() == "theirs"
    user.press("Ctrl+S")
    user.answer("Yes")
    assert load(path).node_count == 2


def test_quit_asks_about_each_window(user):
    other = user.window.open_another()
    for window in (user.window, other):
        window.session.editor.add_node()
    user.window.quit()
    for window in (user.window, other):
        box = window.findChild(QMessageBox)
        user.qtbot.mouseClick(box.button(QMessageBox.StandardButton.Discard), LEFT)
    assert open_windows == []


def test_zeros_lost_in_max_times_are_not_lost_in_silence(user, table):
    user.window.opening.open(table)
    user.settle()
    user.command("algebra:max-plus")
    assert "lost 1 zero" in user.window.side.summary.notes.text()


def test_pasted_words_are_previewed(user):
    QGuiApplication.clipboard().setText("hello world")
    user.press("Ctrl+V")
    user.answer("Cancel")
    assert user.graph.node_count == 0


def test_a_slow_save_outlasts_a_close_and_an_edit_during_it_is_not_called_saved(
    user, tmp_path, monkeypatch
):
    def slowly(document):
        assert may_go_on.wait(30)
        return document_text(document)

    may_go_on, path = threading.Event(), tmp_path / "a.sunflower"
    monkeypatch.setattr("sunflower_gui.window.saving.document_pieces", slowly)
    user.load([[1]])
    user.window.saving._write(path, None)
    user.session.editor.type_entry((0, 0), "2")
    user.window.close()
    assert user.window.isVisible() and user.dialog() is None
    may_go_on.set()
    user.settle()
    assert read_file(path).graph.weight(0) == 1 and user.session.document.modified
    user.answer("Cancel")

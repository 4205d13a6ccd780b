import threading

from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from driver import LEFT, texts
from sunflower_core.work import checkpoint
from sunflower_gui.explore import compare


def test_the_methods_side_by_side(user):
    user.example("paper-3x3")
    user.command("compare")
    dialog = user.dialog()
    rows = texts(dialog.methods)
    assert [(row[1], row[3]) for row in rows] == [("2", "yes")] * 6
    assert texts(dialog.vectors) == [["1", "1", "1/2"], ["1/2", "1/2", "1"]]
    user.press("Down", "Down", "Down")
    assert texts(dialog.vectors) == [["1", "1", "1"]]
    user.answer("Copy")
    copied = QGuiApplication.clipboard().text()
    assert all(row[0] in copied and row[4] in copied for row in rows)


def test_a_method_without_an_answer_says_why(user):
    user.load([[1, None], [None, 2]])
    user.command("compare")
    dialog = user.dialog()
    user.click_cell(dialog.methods, 3)
    assert "has not repeated" in dialog.detail.text()
    assert texts(dialog.vectors) == []


def test_cancel_and_escape_end_the_work(user, monkeypatch):
    begun, ended = threading.Semaphore(0), threading.Semaphore(0)

    def endless(*matrix, **options):
        begun.release()
        try:
            while not threading.Event().wait(0.005):
                checkpoint()
        finally:
            ended.release()

    monkeypatch.setattr(compare, "compare", endless)
    user.example("paper-3x3")
    user.window.commands["compare"].trigger()
    dialog = user.dialog()
    assert begun.acquire(timeout=30)  # work that is cancelled sooner never begins
    user.answer("Cancel")
    assert ended.acquire(timeout=30)
    assert not dialog.copy.isEnabled()
    QTest.mouseClick(dialog.notice.again, LEFT)
    assert begun.acquire(timeout=30)
    user.press("Esc")
    assert ended.acquire(timeout=30)

import ast
import subprocess
import sys
import threading
import time
import weakref
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication, QWidget

import sunflower_gui
from sunflower_core.errors import InputError
from sunflower_core.work import checkpoint
from sunflower_gui.state import jobs
from sunflower_gui.state.jobs import Job, right_of_way

UNBUILT = """
from PySide6 import QtCore, QtGui
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.qt_types import build_qt_types_when_idle
def unbuilt():
    return sum(name not in vars(each) for each in (QtCore, QtGui) for name in dir(each))
application = QtCore.QCoreApplication([])
print(unbuilt())
"""
IN_A_JOB = "job = Job('Work'); job.start(unbuilt, print, print, patience=30); job.wait()"
WHEN_IDLE = """
build_qt_types_when_idle()
deadline = QtCore.QDeadlineTimer(20_000)
while unbuilt() and not deadline.hasExpired():
    application.processEvents()
print(unbuilt())
"""


@pytest.mark.parametrize("then", [IN_A_JOB, WHEN_IDLE], ids=["job", "idle"])
def test_no_class_of_qt_is_left_for_a_worker_to_build(then):
    before, after = subprocess.check_output([sys.executable, "-c", UNBUILT + then]).split()
    assert int(before) > 100 and int(after) == 0


def test_a_worker_waits_while_the_interface_has_right_of_way(qtbot, monkeypatch):
    monkeypatch.setattr(jobs, "_LONGEST_PAUSE", 30)
    job, started, may_go_on, passed = Job("Work"), threading.Event(), threading.Event(), []

    def work():
        started.set()
        may_go_on.wait(30)
        checkpoint()
        passed.append(True)

    job.start(work, lambda _: None, lambda _: None)
    assert started.wait(30)
    with right_of_way():
        may_go_on.set()
        time.sleep(0.05)
        assert not passed
    qtbot.waitUntil(lambda: passed == [True] and not job.busy)


def test_work_that_the_interface_waits_for_is_not_held_up(monkeypatch):
    monkeypatch.setattr(jobs, "_LONGEST_PAUSE", 30)
    results = []
    with right_of_way():
        job = Job("Work")
        job.start(lambda: checkpoint() or 7, results.append, results.append, patience=10)
        job.wait()
    assert results == [7]


def refuse():
    raise InputError("no")


@pytest.mark.parametrize("patience", [0, 10])
@pytest.mark.parametrize(("work", "expected"), [(lambda: 7, "7"), (refuse, "no")])
def test_start_never_calls_back(qtbot, patience, work, expected):
    job, calls = Job("Work"), []
    job.start(work, calls.append, calls.append, patience)
    time.sleep(0.02)
    assert job.busy and not calls
    qtbot.waitUntil(lambda: not job.busy)
    QApplication.processEvents()
    assert list(map(str, calls)) == [expected]


def test_a_chain_of_quick_work_arrives_before_the_next_frame(qtbot):
    events, first, second = [], Job("First"), Job("Second")

    class Painted(QWidget):
        def paintEvent(self, event):
            events.append("painted")

    def go_on(_):
        second.start(lambda: "second", events.append, events.append, patience=10)

    qtbot.addWidget(widget := Painted())
    widget.show()
    qtbot.waitUntil(lambda: bool(events))
    events.clear()
    first.busy_changed.connect(lambda busy: busy and events.append("busy"))
    widget.update()
    first.start(lambda: time.sleep(0.02), go_on, events.append, patience=10)
    qtbot.waitUntil(lambda: "painted" in events)
    assert events == ["second", "painted"]


def test_work_that_outlasts_its_patience_says_so_and_arrives_later(qtbot):
    job, may_end, events = Job("Work"), threading.Event(), []
    job.busy_changed.connect(events.append)
    job.start(lambda: may_end.wait(30) and "done", events.append, events.append, patience=0.01)
    qtbot.waitUntil(lambda: events == [True])
    may_end.set()
    qtbot.waitUntil(lambda: events == [True, False, "done"])


def test_a_result_that_is_ready_is_still_dropped_by_newer_work(qtbot):
    job, calls = Job("Work"), []
    job.start(lambda: "old", calls.append, calls.append)
    time.sleep(0.02)
    job.start(lambda: time.sleep(0.02) or "new", calls.append, calls.append)
    qtbot.waitUntil(lambda: not job.busy)
    assert calls == ["new"]


def test_no_callback_discards_an_error():
    calls = [
        (file.name, node)
        for file in Path(sunflower_gui.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "start"
    ]
    handlers = [(name, call.args[2]) for name, call in calls if len(call.args) > 2]
    assert len(handlers) > 10
    for name, handler in handlers:
        if isinstance(handler, ast.Lambda):
            used = {each.id for each in ast.walk(handler.body) if isinstance(each, ast.Name)}
            assert handler.args.args[0].arg in used, f"{name}, line {handler.lineno}"


def test_workers_are_kept_and_hold_on_to_nothing(qtbot):
    class Load:
        def thread(self):
            return threading.current_thread()

    job, threads, loads = Job("Work"), set(), weakref.WeakSet()
    for _ in range(60):
        loads.add(load := Load())
        job.start(load.thread, threads.add, threads.add, patience=10)
        job.wait()
    del load
    assert len(threads) < 20
    qtbot.waitUntil(lambda: not loads)

import subprocess
import sys
import threading
import time

import pytest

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
IN_A_JOB = "Job('Work').start(unbuilt, print, print, patience=30)"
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
        Job("Work").start(lambda: checkpoint() or 7, results.append, results.append, patience=10)
    assert results == [7]

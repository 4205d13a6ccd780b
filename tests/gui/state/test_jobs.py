import threading
import time

from sunflower_core.work import checkpoint
from sunflower_gui.state import jobs
from sunflower_gui.state.jobs import Job, right_of_way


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

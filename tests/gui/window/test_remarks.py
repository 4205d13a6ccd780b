"""Work that says why it takes long."""

import io
import threading

import pytest

from sunflower_core.work import remark
from sunflower_gui.cli import solve_command
from sunflower_gui.cli.entry import main
from sunflower_gui.state.jobs import Job
from sunflower_gui.window.status import Status


def test_the_status_bar_shows_a_remark_until_its_work_ends(qtbot):
    job, finish = Job("Solving"), threading.Event()
    status = Status([job])
    qtbot.addWidget(status)
    status.show()
    job.start(lambda: (remark("Compiling."), finish.wait(10)), print, print)
    qtbot.waitUntil(lambda: status.activity.text() == "Compiling.")
    assert status.activity.isVisible()
    job.start(lambda: finish.wait(10), lambda _: None, print)
    qtbot.waitUntil(lambda: status.activity.text() == "Solving…")
    finish.set()
    qtbot.waitUntil(lambda: not status.activity.isVisible())


@pytest.mark.parametrize(("terminal", "told"), [(True, "sunflower: Compiling.\n"), (False, "")])
def test_the_command_line_tells_a_terminal_once(monkeypatch, terminal, told):
    errors = io.StringIO()
    errors.isatty = lambda: terminal
    monkeypatch.setattr("sys.stderr", errors)
    monkeypatch.setattr(
        solve_command, "run", lambda _: remark("Compiling.") or remark("Compiling.")
    )
    assert main(["solve", "any.csv"]) == 0
    assert errors.getvalue() == told

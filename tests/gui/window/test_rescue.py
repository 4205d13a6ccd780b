import json
import os
import subprocess
import sys

import pytest
from PySide6.QtGui import QGuiApplication

from sunflower_core import load
from sunflower_core.errors import Advice, Doubt, Remedy, remedies_in
from sunflower_core.formats import document_text
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.report import ImportReport
from sunflower_gui.state import recovery
from sunflower_gui.state.document import Origin
from sunflower_gui.state.edits import empty_document
from sunflower_gui.window.main_window import open_windows
from sunflower_gui.window.rescue import offer_unsaved_work, report_fault

TWO_WINDOWS = """
import sys
from pathlib import Path
from PySide6.QtWidgets import QApplication
from sunflower_core.errors import remedies_in
from sunflower_gui.state import recovery
from sunflower_core.errors import remedies_in
from sunflower_gui.window.main_window import MainWindow

recovery.recovery_folder = lambda: Path(sys.argv[1])
application = QApplication([])
for nodes in (2, 3):
    window = MainWindow()
    for _ in range(nodes):
        window.commands["add_node"].trigger()
application.exec()
"""


def test_the_work_of_a_killed_process_is_offered(user, qtbot):
    folder = recovery.recovery_folder()
    with subprocess.Popen([sys.executable, "-c", TWO_WINDOWS, folder]) as process:
        try:
            qtbot.waitUntil(lambda: len(list(folder.glob("*.json"))) == 2, timeout=60_000)
            offer_unsaved_work(user.window)
            assert user.dialog() is None, "a living window's work is not up for recovery"
        finally:
            process.kill()
    offer_unsaved_work(user.window)
    user.answer("Later")
    user.answer("Later")
    offer_unsaved_work(user.window)
    user.answer("Restore")
    user.answer("Restore")
    documents = [window.session.document for window in open_windows]
    assert sorted(document.graph.node_count for document in documents) == [2, 3]
    assert all(document.modified for document in documents)
    assert len(list(folder.glob("*.json"))) == 2
    assert recovery.newest_orphan() is None
    user.command("example:paper-3x3")
    user.answer("Discard")
    assert not user.session.document.modified and not user.window.isWindowModified()


def test_the_copy_goes_when_nothing_is_unsaved(user, qtbot):
    user.press("N")
    qtbot.waitUntil(lambda: any(recovery.recovery_folder().glob("*.json")))
    user.press("Ctrl+Z")
    assert not any(recovery.recovery_folder().iterdir())


def test_a_fault_shows_its_details_and_the_document_survives(user, monkeypatch):
    user.press("N")
    monkeypatch.setattr(sys, "excepthook", report_fault)
    monkeypatch.setattr("sunflower_gui.state.results.solved", lambda *_: {}["<b>oops"])
    monkeypatch.setattr("sunflower_gui.state.results._PATIENCE", 0.0)
    user.press("Ins")
    user.answer("Copy Details")
    assert "KeyError: '<b>oops'" in QGuiApplication.clipboard().text()
    assert user.graph.node_count == 2
    assert any(recovery.recovery_folder().glob("*.json"))
    assert user.window.side.summary.lead.title.text() == "No result"


def test_a_restored_note_still_names_the_windows_control(user):
    user.session.document.origin = Origin("Test", ImportReport((Advice("Try ", Remedy("tokens")),)))
    user.command("add_node")
    notes = user.window.side.summary.notes.text()
    assert user.window.recovery.write_now() and "“Tokens from”" in notes
    (copy,) = recovery.recovery_folder().glob("*.json")
    copy.with_name("orphan.json").write_bytes(copy.read_bytes())
    offer_unsaved_work(user.window)
    user.answer("Restore")
    assert open_windows[-1] is not user.window
    user.qtbot.waitUntil(lambda: open_windows[-1].side.summary.notes.text() == notes)


def test_restored_work_keeps_every_doubt_with_its_remedies(user):
    QGuiApplication.clipboard().setText("from,to,time,tokens\na,b,5,0\nb,a,7,3")
    user.command("paste")
    user.answer("Open")
    doubts = user.session.document.doubts
    abandon_work(user.window)
    offer_unsaved_work(user.window)
    user.answer("Restore")
    restored = open_windows[-1].session.document.doubts
    assert len(doubts) == 2 and restored == doubts
    assert [*map(remedies_in, restored)] == [*map(remedies_in, doubts)]


def abandon_work(window, **changes):
    """Leave the recovery copy as a killed process would, and go on with an empty window."""
    assert window.recovery.write_now()
    (copy,) = recovery.recovery_folder().glob("*.json")
    copy.with_name("orphan.json").write_text(json.dumps(json.loads(copy.read_text()) | changes))
    window.session.document.reset(empty_document(Algebra.MAX_TIMES), Origin())


@pytest.fixture
def edited_file(user, tmp_path):
    user.example("paper-3x3")
    (path := tmp_path / "a.sunflower").write_text(document_text(user.session.document.stored))
    user.window.opening.open(path)
    user.settle()
    user.press("Ins")
    return path


def test_restored_work_asks_before_it_replaces_a_newer_file(user, edited_file):
    abandon_work(user.window)
    edited_file.write_text(newer := edited_file.read_text() + "\n")
    offer_unsaved_work(user.window)
    assert "saved since" in user.dialog().informativeText()
    user.answer("Restore")
    abandon_work(user.window)  # and the second copy still knows its file's older state
    offer_unsaved_work(user.window)
    user.answer("Restore")
    user.command("save")
    user.answer("No")
    assert edited_file.read_text() == newer and user.graph.node_count == 4


def test_restored_work_is_saved_at_once_over_its_own_file(user, edited_file):
    abandon_work(user.window)
    (leftover := edited_file.with_name(".sunflower-0123456789ab.tmp")).touch()
    os.utime(leftover, (0, 0))
    offer_unsaved_work(user.window)
    assert not leftover.exists()
    user.answer("Restore")
    user.command("save")
    assert user.dialog() is None and load(edited_file).node_count == 4


def test_a_copy_with_no_stamp_asks_too(user, edited_file):
    abandon_work(user.window, stamp=None)
    offer_unsaved_work(user.window)
    user.answer("Restore")
    user.command("save")
    assert "Replace it?" in user.dialog().text()


def test_doubts_and_parameters_are_restored(user):
    user.load([[1, 2], [3, 4]], "max-plus")
    document, doubt = user.session.document, Doubt("Try ", Remedy("tokens", "auto"))
    document.origin = Origin("Test", ImportReport((doubt, "A note.")))
    user.command("question:schedule")
    user.session.editor.set_parameter("period", 60)
    abandon_work(user.window)
    offer_unsaved_work(user.window)
    user.answer("Restore")
    assert (document.origin.report.doubts, document.origin.report.notes) == ((doubt,), ("A note.",))
    assert document.stored.parameters == {"period": "60"}

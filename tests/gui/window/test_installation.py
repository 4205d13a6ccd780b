import sys

import pytest
from PySide6.QtWidgets import QListWidget, QTextBrowser

from sunflower_gui.state import compiler
from sunflower_gui.state.compiler import IdleCompiler


def test_about_shows_the_licences_of_the_libraries_and_the_font(user):
    user.command("help:about")
    user.answer("Licences")
    titles, text = (user.dialog().findChild(kind) for kind in (QListWidget, QTextBrowser))
    shown = {}
    for row in range(titles.count()):
        titles.setCurrentRow(row)
        shown[titles.item(row).text().split()[0].lower()] = text.toPlainText()
    assert "Lesser General Public License" in shown["pyside6_essentials"]
    assert "Open Font License" in shown["stix"] and "NumPy Developers" in shown["numpy"]
    assert "et_xmlfile" in shown and "pytest" not in shown


@pytest.mark.parametrize("code", [0, 1])
def test_the_kernels_are_compiled_in_a_child_until_that_has_succeeded(
    qapp, qtbot, monkeypatch, code
):
    monkeypatch.setattr(compiler, "_QUIET_FOR", 1)
    monkeypatch.setattr(compiler, "_COMMAND", [sys.executable, "-c", f"exit({code})"])
    for again in (False, True):
        each = IdleCompiler(qapp)
        qtbot.waitUntil(lambda each=each: not each._timer.isActive())
        assert (each.child is not None) == (code == 1 or not again)
        assert (
            each.child is None
            or each.child.waitForFinished(30_000)
            or each.child.exitCode() == code
        )
        each.deleteLater()

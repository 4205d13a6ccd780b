"""What macOS needs, as far as it can be shown elsewhere."""

import subprocess
import sys

import pytest
from PySide6.QtGui import QKeySequence

from sunflower_gui.window import keys
from sunflower_gui.window.application import open_from_desktop
from sunflower_gui.window.main_window import open_windows


@pytest.fixture
def mac_user(monkeypatch, request):
    monkeypatch.setattr(keys, "_on_macos", lambda: True)
    return request.getfixturevalue("user")


def test_the_menus_hold_no_plain_key_and_none_of_the_system_s(mac_user):
    actions = [x for menu in mac_user.window.commands.menus.values() for x in menu.actions()]
    held = [key.toString() for action in actions for key in action.shortcuts()]
    assert held and all(key.startswith("Ctrl+") for key in held)
    assert len(held) == len(set(held)) and not {"Ctrl+M", "Ctrl+H"} & set(held)
    assert mac_user.window.commands["present"].shortcut() == QKeySequence("Ctrl+Shift+F")


def test_plain_keys_still_work_on_the_canvas_and_type_in_a_field(mac_user):
    user = mac_user
    user.example("paper-3x3")
    user.focus()
    user.press("Home", "Right", "S")
    assert user.window.session.player.index == 1
    assert user.window.commands["view:sunflower"].isChecked()
    user.press("Ctrl+F", "G", "N", "Backspace")
    assert user.window.focusWidget().text().lower() == "g"
    assert user.window.commands["view:sunflower"].isChecked() and user.graph.node_count == 3


def test_files_from_the_desktop_never_displace_work(user, qtbot, tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.csv").write_text("1,2\n3,4\n")
    user.example("paper-3x3")
    for name in "ab":
        open_from_desktop(tmp_path / f"{name}.csv")
    qtbot.waitUntil(lambda: [x.session.document.name for x in open_windows] == ["a.csv", "b.csv"])


def test_the_finder_s_event_opens_its_file():
    script = """
from PySide6.QtGui import QFileOpenEvent
from sunflower_gui.window import application
application.open_from_desktop = lambda path: print(path.name)
running = application.Application([])
running.sendEvent(running, QFileOpenEvent("plan.sunflower"))
"""
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b"plan.sunflower"

from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QListWidget, QTextBrowser, QWidget


def test_no_two_commands_share_a_shortcut(user):
    keys = Counter(
        key.toString() for each in user.window.commands.values() for key in each.shortcuts()
    )
    assert [key for key, count in keys.items() if count > 1 or not key] == []


def test_no_two_entries_of_a_menu_share_a_mnemonic(user):
    for menu in (user.window.menuBar(), *user.window.commands.menus.values()):
        letters = [a.text().split("&")[1][0].lower() for a in menu.actions() if "&" in a.text()]
        assert len(letters) == len(set(letters)), [action.text() for action in menu.actions()]


def test_all_that_takes_the_focus_has_a_name(user):
    user.example("three-eigenvalues")
    widgets = [w for w in user.window.findChildren(QWidget) if w.isVisible() and not w.focusProxy()]
    focusable = [w for w in widgets if w.focusPolicy() & Qt.FocusPolicy.TabFocus]
    assert len(focusable) > 10
    for widget in focusable:
        assert QAccessible.queryAccessibleInterface(widget).text(QAccessible.Text.Name), widget


def test_f6_goes_round_the_panels(user):
    user.example("paper-3x3")
    for widget in (user.window.matrix.sheet, user.window.side.basis.grid, user.canvas):
        user.press("F6")
        assert user.focus() is widget


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("help:shortcuts", "Ctrl+Shift+S"),
        ("help:tutorial", "Double-click"),
        ("help:method", "repair"),
        ("help:window", "Shift"),
        ("help:exploring", "Karp"),
        ("help:formats", "Matrix Market"),
    ],
)
def test_help_works_offline(user, command, words):
    user.command(command)
    assert words in user.dialog().findChild(QTextBrowser).toPlainText()


def test_searching_the_manual_opens_the_section_at_the_word(user):
    user.command("help:search")
    browser = user.dialog().findChild(QTextBrowser)
    user.type("CYCLICITY", then=None)
    assert browser.source().fileName() == "exploring.md"
    assert browser.textCursor().selectedText().lower() == "cyclicity"
    user.type(" xyzzy")
    assert "Nothing holds" in user.dialog().findChild(QListWidget).item(0).text()


def test_copy_image(user):
    user.example("paper-3x3")
    user.press("Ctrl+Shift+C")
    user.settle()
    assert QGuiApplication.clipboard().image().width() > 300


def test_an_open_menu_keeps_its_letters_from_the_canvas(user):
    user.example("paper-3x3")
    QTest.keyClick(user.window.menuBar(), "v", Qt.KeyboardModifier.AltModifier)
    for letter in "cd":
        QTest.keyClick(QApplication.activePopupWidget(), letter)
    assert user.session.preferences.colours == "dark"
    assert not user.canvas.drawing_mode

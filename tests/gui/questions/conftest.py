import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from driver import LEFT
from sunflower_figures.sheets.blocks import Text


@pytest.fixture
def ask(user):
    def ask(question, matrix, algebra=None):
        user.load(matrix, algebra)
        user.command(f"question:{question}")
        return user.window.answers.page

    return ask


@pytest.fixture
def retype(user):
    def retype(field, text):
        user.focus()
        field.setFocus()
        field.selectAll()
        user.type(text)
        user.settle()

    return retype


@pytest.fixture
def push(user):
    def push(button):
        assert button.isVisible()
        QTest.mouseClick(button, LEFT)
        user.settle()

    return push


@pytest.fixture
def copied(user):
    def copied(widget):
        widget.setFocus()
        user.press("Ctrl+C")
        user.settle()
        return [line.split("\t") for line in QGuiApplication.clipboard().text().splitlines()]

    return copied


@pytest.fixture
def words():
    return lambda block: [part.text for part in block.parts if isinstance(part, Text)]

from fractions import Fraction

import pytest
from PySide6.QtWidgets import QApplication

from sunflower_core.answers.catalogue import QUESTIONS
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_figures.layout.arrange import Layout, arrange
from sunflower_gui.state.document import Origin

HALF_A_SCREEN = 683
ARCS = {(i, j): Fraction(1 + 2 * i, 1 + 3 * j) for i in range(3) for j in range(3) if i != j}


def show(user, question, names):
    graph = Graph.from_arcs(names, question.algebra if question else Algebra.MAX_TIMES, ARCS)
    document = Document(graph, question=question and question.name)
    positions = arrange(graph, Layout.CIRCLE)
    user.session.document.reset(document.redrawn(positions), Origin(names[0]))
    user.session.selection.select([user.id(0)])
    user.settle()


@pytest.mark.parametrize("question", [None, *QUESTIONS], ids=lambda x: x and x.name)
def test_no_name_widens_the_window_in_any_view(user, question):
    window = user.window
    window.resize(HALF_A_SCREEN, 700)
    show(user, question, ["W" * 200, "Wide " * 39 + "W", "Щ" * 60])
    assert window.width() == HALF_A_SCREEN
    tabs = window.side.tabs
    for page in range(0 if question else tabs.count()):
        tabs.setCurrentIndex(page)
        user.settle()
        assert window.width() == HALF_A_SCREEN, tabs.tabText(page)
    for name, action in window.commands.family("view").items():
        if action.isVisible() and (question is None or name == question.name):
            user.view(name)
            assert window.width() == HALF_A_SCREEN, name


def test_no_name_widens_a_message_or_a_hint(user):
    user.window.resize(HALF_A_SCREEN, 700)
    show(user, None, ["W" * 200, "b", "c"])
    user.canvas.go_to(user.id(0))
    user.session.told.emit("W" * 200)
    user.session.refused.emit(f"There is no node “{'W' * 200}”.")
    QApplication.processEvents()
    assert max(user.window.width(), user.dialog().width()) <= HALF_A_SCREEN
    user.answer("OK")
    user.command("add_arc")
    user.type("W" * 90)
    assert user.dialog().width() <= HALF_A_SCREEN and user.dialog().problem.isVisible()

import threading
from fractions import Fraction

import numpy as np
import pytest
from PySide6.QtGui import QGuiApplication

from driver import LEFT, texts
from sunflower_core.solver.scaling import Rule
from sunflower_gui.state import results
from sunflower_gui.state.outcome import solved


def pick(user, box, steps=1):
    user.settle()
    box.setFocus()
    user.press(*["Down"] * steps)
    user.settle()


def test_the_vectors_in_each_form(user, qtbot):
    user.example("paper-4x4")
    basis = user.window.side.basis
    assert texts(basis.grid) == [["4/5"], ["1/4"], ["4/5"], ["1"]]
    qtbot.mouseClick(user.window.side.summary.lead.numbers.buttons[1], LEFT)
    assert texts(basis.grid) == [["0.8"], ["0.25"], ["0.8"], ["1"]]
    basis.scale.choices[Rule.WHOLE].trigger()
    user.settle()
    assert texts(basis.grid) == [["16"], ["5"], ["16"], ["20"]]
    user.click_cell(basis.grid, 0)
    user.press("Ctrl+A", "Ctrl+C")
    assert QGuiApplication.clipboard().text().split() == ["16", "5", "16", "20"]


def test_clicking_a_vector_shows_its_sunflower(user):
    user.example("paper-3x3")
    user.click_cell(user.window.side.basis.grid, 0, 1)
    assert set(user.marked) == {(0, 1), (1, 2), (2, 2)}


def test_choosing_other_circuits_changes_the_sunflower_and_not_the_vector(user):
    user.example("paper-3x3")
    ranking = user.window.side.ranking.page
    user.window.side.tabs.setCurrentWidget(user.window.side.ranking)
    assert texts(ranking.rows) == [
        ["1 → 2 → 1\nProduct 4 · mean 2\nIn A/μ: 1 · critical, for x₁"],
        ["1 → 2 → 3 → 1\nProduct 2 · mean ∛2\nIn A/μ: 1/4 · fills row 3"],
    ]
    found = {"".join(user.outcome.vectors[0].sunflower)}
    for row, place in ((1, 2), (0, 1), (1, 1), (1, 2)):
        user.click_cell(ranking.rows, row)
        user.settle()
        ranking.others.showPopup()
        user.click_cell(ranking.others.view(), min(place, ranking.others.count() - 1))
        found.add("".join(user.outcome.vectors[0].sunflower))
        assert user.outcome.vectors[0].vector == [1, 1, Fraction(1, 2)]
    assert found == {"211", "212", "221", "222"}
    step = user.session.player.index
    user.press("Right")
    assert user.focus() is ranking.rows and user.session.player.index == step + 1


def test_with_no_circuit_nodes_are_plain_and_the_panel_says_what_to_draw(user):
    notes, editor = user.window.side.summary.notes, user.session.editor
    first = editor.add_node()
    assert "drag from the node's rim" in notes.text()
    second, third = editor.add_node(), editor.add_node()
    assert "from the rim of 1 to 2" in notes.text()
    editor.arc_between(first, second)
    editor.arc_between(second, third)
    user.settle()
    assert "from 3 back to 1" in notes.text()
    assert {disc.hue for disc in user.canvas.scene.picture.discs} == {None}
    editor.arc_between(third, first)
    user.settle()
    assert "Next" not in notes.text()
    assert {disc.hue for disc in user.canvas.scene.picture.discs} == {0}


def test_a_typed_circuit_must_be_critical(user):
    user.example("paper-railway")
    user.command("critical_circuit")
    user.type("1")
    assert "not critical" in user.dialog().problem.text()
    user.press("Ctrl+A")
    user.type("8")
    assert user.outcome.vectors[0].circuit == ["8"]
    assert "repair" not in user.window.side.summary.notes.text()
    user.qtbot.mouseClick(user.window.side.summary.lead.link, LEFT)
    assert "Repair: the row takes" in user.window.transport.caption.text()


def test_known_circuits_replace_the_search(user):
    user.example("paper-4x4")
    user.command("known_circuits")
    user.type("1,2")
    assert [fill.circuit for fill in user.outcome.vectors[0].construction.fills] == [(0, 1)]
    assert texts(user.window.side.basis.grid) == [["4/5"], ["1/4"], ["4/5"], ["1"]]


def test_a_reducible_graph_shows_its_classes_and_its_other_eigenvalues(user, qtbot):
    user.load([[1, 1], [0, 2]])
    summary = user.window.side.summary
    assert "2 classes, {1}, {2}" in summary.notes.text()
    qtbot.mouseClick(summary.classes, LEFT)
    assert user.session.panes.views == ("classes", "matrix")
    assert dict(user.session.player.step.nodes) == {0: 1, 1: 0}  # the critical class is the first
    qtbot.mouseClick(summary.classes, LEFT)
    assert user.session.panes.views == ("graph", "matrix") and user.session.player.aside is None
    pick(user, summary.chooser)
    assert summary.lead.title.text() == "λ = 1"
    assert texts(user.window.side.basis.grid) == [["1"], ["0"]]


def test_left_eigenvectors_leave_the_document_as_it_is(user):
    user.load([[2, 1], [0, 1]])
    user.command("left")
    assert texts(user.window.side.basis.grid) == [["1"], ["1/2"]]
    assert not user.session.document.modified
    user.double_click(user.at((1, 0)))
    user.type("4")
    assert user.session.document.stored.graph.weights() == {(0, 0): 2, (0, 1): 4, (1, 1): 1}


def test_another_method_plays_with_its_table(user):
    user.example("paper-railway")
    user.command("method:karp")
    user.command("start_vector")
    user.type("1 0 0 0 0 0 0 0 0")
    user.settle()
    user.press("Home", "Right", "Right", "Right")
    user.settle()
    rows = texts(user.window.matrix.sheet)
    assert list("12·····2·") in [*rows, *map(list, zip(*rows, strict=True))]


@pytest.mark.parametrize("patience", [1.0, 0.0])
def test_a_large_basis_is_shown_a_page_at_a_time(user, monkeypatch, patience):
    monkeypatch.setattr("sunflower_gui.state.results._PATIENCE", patience)
    user.load(np.eye(30))
    basis = user.window.side.basis
    assert basis.grid.content.columnCount() == 12
    basis.first.setFocus()
    for _ in range(2):
        user.press("Up")
        user.settle()
    assert list(user.outcome.vectors) == list(range(24, 30))


def test_a_result_is_never_stale(user, monkeypatch):
    user.load([[1]])
    free = threading.Event()
    monkeypatch.setattr(results, "solved", lambda *asked: free.wait(30) and solved(*asked))
    for weight in (2, 3):
        user.session.editor.set_weight(user.id((0, 0)), Fraction(weight))
        assert user.window.side.summary.lead.title.text() == "Solving…"
        assert texts(user.window.side.basis.grid) == []
        assert texts(user.window.matrix.sheet) == [[str(weight)]]
    free.set()
    assert user.outcome.solution.eigenvalue == 3

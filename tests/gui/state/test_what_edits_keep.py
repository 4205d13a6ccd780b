"""What an edit leaves alone: the solution, the player, chosen circuits and the reading's notes."""

from fractions import Fraction

import pytest
from PySide6.QtGui import QGuiApplication

from sunflower_core.model.algebra import Algebra
from sunflower_gui.state import edits, outcome


@pytest.fixture
def solves(monkeypatch):
    """The graphs that the window has solved."""
    seen, solve = [], outcome.solve_graph
    monkeypatch.setattr(outcome, "solve_graph", lambda g, c: seen.append(g) or solve(g, c))
    return seen


def apply(user, edit, *arguments):
    document = user.session.document
    document.apply("Edit", edit(document.shown, *arguments))
    user.settle()


def known_names(user):
    known = user.outcome.space.choices.known
    return known and [[user.graph.names[node] for node in circuit] for circuit in known]


@pytest.mark.parametrize("left", [False, True])
def test_a_rename_or_a_move_solves_nothing_and_leaves_the_player(user, solves, left):
    user.example("wrong-vector")
    if left:
        user.command("left")
    player, caption = user.session.player, user.window.transport.caption
    player.go_to(4)
    before = caption.text()
    solves.clear()
    apply(user, edits.renamed, 0, "Zürich")
    assert "Zürich→Zürich" in caption.text() and "Zürich" in user.outcome.vectors[0].component
    apply(user, edits.moved, {1: (400.0, 300.0)})
    for command in ("undo", "undo", "redo", "undo"):
        user.command(command)
    assert (solves, player.index, caption.text()) == ([], 4, before)


@pytest.mark.parametrize("method", ["karp", "power", "kleene", "howard"])
def test_a_rename_does_not_run_another_method_again(user, monkeypatch, method):
    user.load([[1, 4], [1, 1]])
    user.command(f"method:{method}")
    monkeypatch.setattr("sunflower_core.methods.catalogue.run_method", None)
    apply(user, edits.renamed, 0, "a")
    apply(user, edits.renamed, 1, "b")
    steps = user.outcome.trace.steps
    assert user.outcome.algorithm == method and list(user.outcome.trace.graph.names) == ["a", "b"]
    assert not any("1→2" in step.caption or "2→1" in step.caption for step in steps)
    assert not steps[-1].caption.startswith(steps[-1].title)


def test_a_rename_does_not_stop_the_playing(user):
    user.example("paper-3x3")
    user.press("Home", "Space")
    apply(user, edits.renamed, 0, "a")
    assert user.session.player.playing


def test_a_name_given_while_solving_reaches_the_answer(user, monkeypatch):
    user.load([[1]])
    monkeypatch.setattr("sunflower_gui.state.results._PATIENCE", 0.0)
    document = user.session.document
    document.apply("Edit", edits.with_entries(document.shown, {(0, 0): Fraction(2)}))
    apply(user, edits.renamed, 0, "a")
    assert user.outcome.vectors[0].circuit == ["a"]


def test_chosen_circuits_stay_with_their_nodes(user):
    user.load([[1, 1, 1, 1], [1, 1, 2, 1], [1, 2, 1, 2], [1, 1, 2, 1]])
    user.command("known_circuits")
    user.type("2,3,4; 1,3")
    user.command("critical_circuit")
    user.type("3,4")
    apply(user, edits.only_nodes, [1, 2, 3])
    assert (known_names(user), user.outcome.vectors[0].circuit) == ([["2", "3", "4"]], ["3", "4"])
    user.command("undo")
    QGuiApplication.clipboard().setText("[[1, 2, 3], [3, 1, 2], [2, 3, 1]]")
    user.session.pasted_whole.emit()
    assert known_names(user) is None and user.outcome.space.choices.critical == ()
    user.command("undo")
    assert known_names(user) == [["2", "3", "4"], ["1", "3"]]
    assert user.outcome.vectors[0].circuit == ["3", "4"]
    user.command("left")
    assert known_names(user) == [["2", "4", "3"], ["1", "3"]]


def test_no_edit_erases_the_notes_of_the_reading(user, tmp_path):
    (path := tmp_path / "a.csv").write_text("from,to,weight\na,b,2\nb,a,3\nb,c,0\nc,a,1\n")
    user.window.opening.open(path)
    user.settle()
    notes, shown = user.session.document.origin.report.notes, user.window.side.summary.notes
    assert notes
    for edit, *arguments in (
        (edits.renamed, 0, "x"),
        (edits.with_entries, {(0, 0): Fraction(5)}),
        (edits.in_algebra, Algebra.MAX_PLUS),
        (edits.only_nodes, [0, 1]),
        (edits.only_nodes, []),
    ):
        apply(user, edit, *arguments)
        assert all(note[:12] in shown.text() for note in notes)
    assert "lost 1 zero" in shown.text()

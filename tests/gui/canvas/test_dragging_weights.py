"""A weight dragged in a graph that is too large for everything to follow in one frame."""

from fractions import Fraction

import pytest
from PySide6.QtCore import QPoint

from driver import LEFT, texts
from sunflower_gui.state import pacing, results

SIZE = 12


@pytest.fixture
def held(user, monkeypatch):
    """A ring of weights 2, whose loop of weight 3 is held by the mouse. Gives where."""
    monkeypatch.setattr(pacing, "_LONGEST_LAG", 60_000)
    ring = [[2 * (j == (i + 1) % SIZE) for j in range(SIZE)] for i in range(SIZE)]
    ring[0][0] = 3
    user.load(ring)
    user.view("matrix")
    start = user.at((0, 0))
    user.drag(start, start + QPoint(60, 0), release=False)
    user.settle()
    return start


def shown(user):
    """The loop's weight in the document, the answer, the Matrix view and the side panel."""
    vector = [Fraction(text.replace("≈", "")) for (text,) in texts(user.window.side.basis.grid)]
    return {
        user.graph.entry(0, 0),
        user.outcome.space.eigenvalue.fraction,
        user.window.matrix.sheet.board.entries.graph.entry(0, 0),
        (2 / vector[-1]).limit_denominator(10),
        Fraction(user.window.side.summary.lead.title.text().rpartition(" ")[2]),
    }


def test_every_view_follows_while_the_button_is_down(user, held):
    assert shown(user) == {4}
    assert user.session.document.history.count() == 0


def test_a_draft_is_shown_with_its_answer_and_the_widgets_come_after(user, held):
    seen, sheet, answers = [], user.window.matrix.sheet, user.session.results
    user.session.document.changed.connect(
        lambda: seen.append(
            (answers.outcome.space.eigenvalue, sheet.board.entries.graph.entry(0, 0))
        )
    )
    user.move(held + QPoint(120, 0), LEFT)
    user.settle()
    assert [(mu.fraction, entry) for mu, entry in seen] == [(5, 4)]
    assert shown(user) == {5}


def test_each_weight_is_solved_once(user, held, monkeypatch):
    weights, solved = [], results.solved

    def noting(graph, *rest):
        weights.append(graph.entry(0, 0))
        return solved(graph, *rest)

    monkeypatch.setattr(results, "solved", noting)
    for x in (61, 62, 120, 121):
        user.move(held + QPoint(x, 0), LEFT)
        user.settle()
    user.release(held + QPoint(121, 0))
    user.settle()
    assert weights == [5]
    assert user.session.document.history.count() == 1


def test_letting_go_takes_the_last_weight_even_if_it_is_not_solved_yet(user, held):
    user.session.editor.drag_weight(arc := user.graph.arc_id(0), Fraction(9))
    user.session.editor.set_weight(arc, Fraction(8))
    user.settle()
    assert shown(user) == {8}
    user.session.document.history.undo()
    user.settle()
    assert shown(user) == {3}


def test_escape_drops_the_weights_that_are_on_their_way(user, held):
    user.session.editor.drag_weight(user.graph.arc_id(0), Fraction(9))
    user.press("Esc")
    user.settle()
    assert shown(user) == {3}
    assert user.session.document.history.count() == 0


def test_a_slow_answer_does_not_hold_the_weight_back(user, held, monkeypatch):
    monkeypatch.setattr(user.session.pacing.job, "start", lambda *_: None)
    user.session.pacing._giving_up.setInterval(1)
    user.move(held + QPoint(120, 0), LEFT)
    user.settle()
    assert shown(user) == {5}

from fractions import Fraction

import pytest

from sunflower_core import InputError
from sunflower_gui.questions.new_comparison import comparison_of

HOMES = [[1, 3, 2], [None, 1, 2], [None, None, 1]]


def test_the_worst_judgements_are_told_drawn_and_mended_in_one_step(user, ask, push, words):
    page = ask("ranking", HOMES)
    assert page.lead.title.text() == "1 > 2 > 3" and "0.5472" in words(page.chart.block)
    assert "1 is 3× 2 and 2 is 2× 3, yet 1 is only 2× 3" in page.contradiction.text()
    assert sorted(user.marked) == [(0, 1), (0, 2), (1, 2)]
    before, button = user.graph.weights(), page.offers[2][1]
    assert button.text() == "Make it 6×"
    push(button)
    assert (user.graph.entry(0, 2), user.graph.entry(2, 0)) == (6, Fraction(1, 6))
    assert page.lead.figures.text().startswith("Consistent") and not button.isVisible()
    user.command("undo")
    assert user.graph.weights() == before


def test_no_change_is_offered_where_each_would_make_it_worse(ask, push):
    rows = [[2, 3, 4, 6], [2, "1/3", 3], [1, 2], [2], []]
    page = ask("ranking", [[None] * k + [1, *row] for k, row in enumerate(rows)])
    push(next(button for label, button, _ in page.offers if label.styleSheet()))
    assert min(page.found.after) > page.found.ranking.inconsistency.value
    assert "would raise" in page.heading.text()
    assert not any(button.isVisible() for _, button, _ in page.offers)
    assert "which makes 2 16/3× 5, yet 2 is only 3× 5" in page.contradiction.text()


@pytest.mark.parametrize("offer", range(3))
def test_every_offer_settles_the_contradiction(ask, push, offer):
    page = ask("ranking", [[1, "1/7", "0.33"], [7, 1, "1/5"], [3, 5, 1]])
    push(page.offers[offer][1])
    assert page.answer().inconsistency == 1


def test_typing_sets_the_mirror_only_while_ranking(user, ask):
    ask("ranking", HOMES)
    user.click_cell(user.window.matrix.sheet, 0, 1)
    user.type("5")
    assert user.graph.entry(1, 0) == Fraction(1, 5)
    user.click_cell(user.window.matrix.sheet, 1, 0)
    user.press("Del")
    assert (user.graph.entry(0, 1), user.graph.entry(1, 0)) == (None, None)
    user.press("Ctrl+Z", "Ctrl+Z")
    assert (user.graph.entry(0, 1), user.graph.entry(1, 0)) == (3, None)
    user.command("question:eigenvectors")
    user.click_cell(user.window.matrix.sheet, 0, 1)
    user.type("5")
    assert user.graph.entry(1, 0) is None


def test_a_new_comparison_goes_from_names_to_a_ranking(user):
    user.command("new_comparison")
    user.type("Tea")
    user.answer("OK")
    assert "from 2" in user.dialog().problem.text()
    user.dialog().names.setPlainText("Tea\nMilk, warm\n\nCola")
    user.answer("OK")
    page = user.window.answers.page
    assert "type how many times" in page.notice.label.text()
    user.type("1/3", then="Tab")
    user.settle()
    assert (
        "No judgement connects" in page.notice.label.text() and "Cola" in page.notice.label.text()
    )
    user.type("2")
    user.settle()
    assert page.lead.title.text() == "Milk, warm > Tea > Cola"


def test_names_on_one_line_and_names_given_twice():
    assert comparison_of(" a, b;c ").graph.names == ("a", "b", "c")
    with pytest.raises(InputError, match="“a” is there twice"):
        comparison_of("a\nb\n a")


def test_the_judgement_at_fault_stands_out(ask):
    matrix = [[Fraction(2) ** (j - i) for j in range(5)] for i in range(5)]
    matrix[1][3], matrix[3][1] = Fraction(1, 4), 4
    offers = [offer for offer in ask("ranking", matrix).offers if offer[0].isVisible()]
    bold = [(label.text(), after.text()) for label, _, after in offers if label.font().bold()]
    assert bold == [("4 is 4× 2", "1")] and len(offers) == 3


def test_one_triangle_opens_without_a_question_back(user, tmp_path):
    (tmp_path / "half.csv").write_text(",A,B,C,D\nA,,2,3,4\nB,,,2,3\nC,,,,2\nD,,,,\n")
    user.example("comparison")
    user.session.document.history.resetClean()
    user.window.opening.paste((tmp_path / "half.csv").read_text())
    user.settle()
    page = user.window.answers.page
    assert page.lead.title.text() == "A > B > C > D" and "Mirror" not in page.notes.text()


def test_a_triangle_is_typed_without_touching_the_diagonal(user):
    user.command("new_comparison")
    user.dialog().names.setPlainText("A\nB\nC")
    user.press("Ctrl+Return")
    user.qtbot.waitUntil(lambda: user.dialog() is None)
    user.settle()
    user.focus()
    user.window.matrix.start_typing()
    for text, then in ("2", "Tab"), ("6", "Return"), ("3", "Return"):
        user.type(text, then)
    upper = {pair: weight for pair, weight in user.graph.weights().items() if weight >= 1}
    assert upper == {(0, 1): 2, (0, 2): 6, (1, 2): 3}


ONE = Fraction(1)
FULL = [[1, 3, 2], ["1/3", 1, 2], ["1/2", "1/2", 1]]


@pytest.mark.parametrize(
    ("edit", "entries"),
    [
        (lambda user, editor: editor.delete([user.id((0, 1))]), (None, None)),
        (lambda user, editor: editor.paste_block((0, 1), [[Fraction(7)]]), (7, Fraction(1, 7))),
        (lambda user, editor: editor.paste_block((0, 1), [[None]]), (None, None)),
        (lambda user, editor: editor.paste_block((0, 0), [[ONE, 7 * ONE], [None, ONE]]), (7, None)),
        (
            lambda user, editor: editor.paste_block((0, 0), [[ONE, 7 * ONE], [ONE / 3, ONE]]),
            (7, Fraction(1, 3)),
        ),
        (lambda user, editor: editor.add_arc(user.id(1), user.id(0), "4"), (Fraction(1, 4), 4)),
        (lambda user, editor: editor.transpose(), (Fraction(1, 3), 3)),
        (lambda user, editor: editor.delete([user.id(2), user.id((1, 0))]), (None, None)),
    ],
)
def test_every_edit_of_a_judgement_takes_its_mirror_along(user, ask, edit, entries):
    ask("ranking", FULL)
    before = user.graph.weights()
    edit(user, user.session.editor)
    assert (user.graph.entry(0, 1), user.graph.entry(1, 0)) == entries
    user.command("undo")
    assert user.graph.weights() == before


def test_an_answer_that_doubts_its_data_is_not_marked_verified(ask):
    page = ask("ranking", [[1, 30, 42], [35, 1, 18], [40, 20, 1]])
    assert page.answer().doubts and not page.lead.verdict.verified.isVisible()
    assert "reciprocal" in page.notes.text()

"""Opening and pasting what people really have."""

import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLabel, QMessageBox

from driver import texts
from fixtures import arcs
from fixtures.expectations import CASES, INPUTS, check_case, options_of
from sunflower_core.formats import ReadOptions

TEXT_CASES = [case for case in CASES if not case["file"].endswith((".xlsx", ".ods"))]


def paste(user, text):
    QGuiApplication.clipboard().setText(text)
    user.press("Ctrl+V")
    user.settle()


def status(user):
    bar = user.window.statusBar()
    return " ".join([bar.currentMessage(), *(label.text() for label in bar.findChildren(QLabel))])


@pytest.mark.parametrize("case", TEXT_CASES, ids=lambda case: case["file"])
def test_each_ordinary_text_can_be_pasted(user, case):
    if algebra := options_of(case).algebra:
        user.command(f"algebra:{algebra}")
    paste(user, (INPUTS / case["file"]).read_text(encoding="utf-8"))
    if isinstance(user.dialog(), QMessageBox):
        check_case(case, user.dialog().text())
        return
    if user.dialog():
        user.answer("Open")
    check_case(case, user.graph, user.session.document.origin.report.notes)
    assert f"Pasted in {algebra or 'max-times'}" in status(user)


def test_a_blank_half_is_filled_with_one_click(user):
    paste(user, (INPUTS / "half-filled.csv").read_text(encoding="utf-8"))
    assert "“Mirror one-way arcs: With equal weights”" in user.dialog().doubts.texts[0]
    user.answer("Fill the Blank Half")
    assert texts(user.dialog().outcome.grid)[1][0] == "14"
    assert not user.dialog().doubts.isVisible()
    user.answer("Open")
    assert user.graph.arc_count == 12


def test_the_option_to_mirror_needs_no_preview(user):
    user.window.opening.open(INPUTS / "half-filled.csv", ReadOptions(mirror="equal"))
    user.settle()
    assert (user.dialog(), user.graph.arc_count) == (None, 12)


def test_a_table_with_names_replaces_the_matrix_that_it_is_pasted_into(user):
    paste(user, "1 2 3\n4 5 6\n7 8 9")
    panel = user.view("matrix")
    user.click_cell(panel.sheet, 1, 1)
    assert panel.sheet.hasFocus()
    paste(user, "\ta\tb\na\t\t2\nb\t3\t\n")
    assert arcs(user.graph) == {"a>b": "2", "b>a": "3"}
    user.press("Ctrl+Z")
    assert user.graph.arc_count == 9


def test_the_preview_asks_what_the_weights_are(user):
    paste(user, "a,b,2\nb,a,8\na,a,6")
    user.answer("Costs to minimise")
    user.answer("Open")
    assert (user.graph.algebra, user.outcome.solution.eigenvalue) == ("min-plus", 5)
    assert "costs to minimise" in status(user)


def test_times_add_up_and_rates_multiply_whatever_the_window_held(user):
    user.window.opening.open(INPUTS / "units.csv")
    user.settle()
    assert (user.dialog(), user.graph.algebra) == (None, "max-plus")
    assert user.session.document.shown.unit == "min"
    user.window.opening.open(INPUTS / "pairs.csv")
    user.settle()
    assert (user.dialog(), user.graph.algebra) == (None, "max-times")
    user.window.opening.open(INPUTS / "money.csv")
    user.settle()
    assert user.dialog().meanings.checkedButton().text() == "Costs to minimise"


@pytest.mark.parametrize(
    ("rows", "algebra"),
    [
        ("USD,1,0.92,150\nEUR,1.08,1,162\nJPY,0.00667,0.00617,1", "max-times"),
        ("USD,1,3,5\nEUR,1/3,1,2\nJPY,1/5,1/2,1", "max-times"),
        ("USD,1,3,5\nEUR,3,1,2\nJPY,5,2,1", "max-plus"),
    ],
)
def test_a_matrix_of_ratios_multiplies_in_a_window_of_times(user, rows, algebra):
    user.load([[1, 2], [3, 4]], "max-plus")
    paste(user, f",USD,EUR,JPY\n{rows}")
    assert (user.graph.node_count, user.graph.algebra) == (3, algebra)


def test_a_graph_files_numbers_are_offered_as_weights(user):
    paste(user, "digraph { a -> b [km=3, toll=5]; b -> a [km=4, toll=6] }")
    assert "“Weights from”" in user.dialog().doubts.texts[0]
    user.dialog().select.setFocus()
    user.press("Down", "Down")
    user.settle()
    user.answer("Open")
    assert arcs(user.graph) == {"a>b": "5", "b>a": "6"}


def test_a_remedy_is_named_as_a_control_and_only_a_remedy_offers_another_way(user):
    paste(user, "1 -2\n3 4")
    assert "“Absolute values”" in user.dialog().text() and len(user.dialog().buttons()) == 2
    user.answer("Close")
    paste(user, "[1 2; 3 x]")
    assert len(user.dialog().buttons()) == 1


def test_a_sparse_graph_is_previewed_as_its_arcs(user):
    paste(user, "From,To,Minutes,Km\n" + "".join(f"s{i},s{i + 1},{i + 5},9\n" for i in range(12)))
    assert texts(user.dialog().outcome.grid)[0] == ["s0", "s1", "5"]
    assert user.dialog().meanings.checkedButton().text() == "Times to maximise"


def test_the_preview_offers_a_column_of_tokens(user):
    paste(user, "from,to,time,tokens\na,b,5,0\nb,a,7,3")
    assert "“Tokens from”" in user.dialog().doubts.texts[0]
    user.answer("Use the Tokens")
    assert texts(user.dialog().outcome.grid) == [["a", "b", "5", "0"], ["b", "a", "7", "3"]]
    assert user.dialog().tokens.currentText() == "tokens"
    user.answer("Open")
    assert (user.graph.algebra, user.outcome.solution.eigenvalue) == ("max-plus", 4)


def test_an_event_graph_opens_in_its_own_algebra(user):
    user.command("algebra:min-plus")
    paste(user, "TimedEventGraph 2 2\n0 1: 0 0\n1 0: 6 2")
    assert (user.dialog(), user.graph.algebra) == (None, "max-plus")
    assert user.graph.tokens.tolist() == [0, 2]

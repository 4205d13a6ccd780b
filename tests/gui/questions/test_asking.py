import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from sunflower_core.answers.catalogue import PROJECT, QUESTIONS
from sunflower_core.formats import document_text, read_document
from sunflower_figures import draw
from sunflower_gui.state.document import Origin

SHUTTLE = [[None, 50], [40, None]]
HOMES = [[1, 3, 2], [None, 1, 2], [None, None, 1]]
RATES = [[1, "0.8546", "0.9573"], ["1.1690", 1, "1.1245"], ["1.0436", "0.8885", 1]]
EVERY = pytest.mark.parametrize(
    ("question", "matrix"), [("schedule", SHUTTLE), ("ranking", HOMES), ("arbitrage", RATES)]
)


def test_the_chooser_swaps_the_answer_and_one_undo_takes_the_algebra_back(user):
    user.load(SHUTTLE, "max-times")
    QTest.keyClick(user.window.toolbar.question, Qt.Key.Key_Down)
    user.settle()
    page = user.window.answers.page
    assert page.isVisible() and not user.window.side.isVisible()
    assert "cycle time 45" in page.lead.figures.text()
    assert user.graph.algebra == "max-plus" and "max-plus" in user.window.status.currentMessage()
    assert not user.window.commands["next"].isEnabled()
    user.command("undo")
    assert user.window.side.isVisible() and not page.isVisible()
    assert user.window.toolbar.question.currentText() == "Eigenvectors"
    assert user.graph.algebra == "max-times" and user.session.player.aside is None


def test_another_algebra_is_explained_and_can_be_put_right(user, ask, push):
    page = ask("schedule", SHUTTLE, "max-plus")
    user.command("algebra:min-plus")
    assert page.answer() is None and "in min-plus" in page.notice.label.text()
    push(page.remedy)
    assert page.answer().cycle_time == 45


def test_negative_weights_cannot_be_ranked(user, ask):
    assert ask("ranking", [[0, -2], [2, 0]], "max-plus") is None
    assert "A ranking needs ratios" in user.window.findChild(QMessageBox).text()
    assert user.window.toolbar.question.currentText() == "Eigenvectors"


@EVERY
def test_a_saved_document_opens_on_its_question(user, ask, question, matrix):
    ask(question, matrix)
    text = document_text(user.session.document.stored)
    user.load([[1]])
    assert user.window.answers.page is None
    user.session.document.reset(read_document(text, "saved"), Origin())
    user.settle()
    assert user.window.toolbar.question.currentText().lower() == question
    assert user.window.answers.answer() is not None and user.marked


@pytest.mark.parametrize(("question", "matrix"), [("ranking", HOMES), ("arbitrage", RATES)])
def test_a_question_is_suggested_and_never_taken(user, push, question, matrix):
    user.load(matrix)
    suggestion = user.window.answers.suggestion
    assert suggestion.isVisible() and user.session.document.question is None
    push(suggestion.ask)
    assert user.session.document.question.name == question and not suggestion.isVisible()
    user.command("undo")
    push(suggestion.decline)
    assert not suggestion.isVisible()
    user.example("paper-4x4")
    assert not suggestion.isVisible()


def test_a_pasted_matrix_keeps_the_question_and_drops_the_old_period(user, ask, retype):
    page = ask("schedule", SHUTTLE)
    retype(page.period, "50")
    QGuiApplication.clipboard().setText("[1 8; 6 2]")
    user.canvas.setFocus()
    user.command("paste")
    assert page.isVisible() and page.answer().period == 7


@EVERY
def test_an_answer_is_copied_and_exported(user, ask, copied, tmp_path, question, matrix):
    page = ask(question, matrix)
    table = copied(page.chart)
    assert len(table) == len(matrix) + 1
    page.export_button.click()
    chooser = user.window.findChild(QFileDialog)
    chooser.fileSelected.emit(str(tmp_path / "table.csv"))
    chooser.close()
    user.settle()
    assert [line.split(",") for line in (tmp_path / "table.csv").read_text().splitlines()] == table
    user.command("copy_image")
    assert QGuiApplication.clipboard().image().width() > 800
    user.command("export")
    assert user.dialog().form.view_box.currentData() == user.session.document.shown.question
    user.dialog()._take_file(str(tmp_path / "chart.svg"))
    user.settle()
    assert 'class="name" data-node="1"' in (tmp_path / "chart.svg").read_text()


@EVERY
def test_an_emptied_graph_leaves_no_old_answer(user, ask, question, matrix):
    page = ask(question, matrix)
    user.canvas.setFocus()
    user.press("Ctrl+A", "Del")
    user.settle()
    assert page.answer() is None and not page.chart.isVisible()
    user.command("undo")
    assert page.chart.isVisible() and user.session.player.aside is not None


@pytest.mark.parametrize(
    ("example", "question"),
    [
        *((name, "schedule") for name in ("timetable", "two-lines", "production-line")),
        ("comparison", "ranking"),
        ("exchange-rates", "arbitrage"),
    ],
)
def test_an_example_opens_on_its_question(user, example, question):
    user.example(example)
    assert user.window.answers.page.question.name == question
    assert user.window.answers.answer() is not None and not user.session.document.modified


def test_a_file_keeps_the_question_and_a_schedule_reads_its_tokens(user, tmp_path):
    (tmp_path / "ring.csv").write_text("From,To,Time,Tokens\nA,B,1:25,1\nB,A,0:35,0\n")
    (tmp_path / "plain.csv").write_text("1,2\n3,4\n")
    user.example("timetable")
    user.window.opening.open(tmp_path / "ring.csv")
    user.settle()
    assert "cycle time 2:00" in user.window.answers.page.lead.figures.text()
    user.example("comparison")
    user.window.opening.open(tmp_path / "plain.csv")
    user.settle()
    assert user.graph.node_count == 2 and user.window.answers.page is None


def test_merely_asking_leaves_nothing_to_save(user, ask):
    ask("schedule", [[1, 2], [3, 4]])
    assert not user.window.isWindowModified()
    user.session.editor.type_entry((0, 1), "5")
    assert user.window.isWindowModified()
    user.command("new")
    user.answer("Cancel")
    user.command("undo")
    user.command("new")
    assert user.dialog() is None and user.graph.node_count == 0


@EVERY
def test_a_presented_answer_is_larger_until_the_show_ends(user, ask, question, matrix):
    page, columns = ask(question, matrix), user.window.splitter
    before = page.chart.zoom, columns.sizes()
    user.command("present")
    assert page.chart.zoom > before[0] and columns.sizes()[1] > before[1][1]
    assert not page.sharing.isVisible()
    user.command("present")
    assert (page.chart.zoom, columns.sizes()) == before


@pytest.mark.parametrize("question", QUESTIONS, ids=lambda each: each.name)
def test_every_question_has_its_page_its_chart_and_its_panes(user, ask, question):
    page = ask(
        question.name, [[None, 2], [None, None]] if question is PROJECT else [[1, 2], [3, 1]]
    )
    assert page.question is question and page.answer().question == question.name
    assert user.session.panes.views == question.panes and question.name in question.panes
    assert "<svg" in draw(page.answer(), view=question.name).svg()

"""Mapping a table by hand in the preview, and what becomes of a doubt in the window."""

import json
import shlex

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QMenu

from fixtures import arcs, timed
from sunflower_gui.cli import main
from sunflower_gui.questions.panel import Suggestion
from sunflower_gui.widgets.verdict import Verdict

LEFT = Qt.MouseButton.LeftButton
LINES = (
    "Day,Here,There,Run (min),Dwell (min),Units\n"
    "Mon,A,B,10,1,1\nMon,B,A,20,2,2\nSun,A,B,15,1,1\nSun,B,A,40,2,1\n"
)
COSTS = "From,To,Weight,Toll\na,b,2,7\nb,a,8,1\n"


@pytest.fixture
def opened(user, tmp_path):
    def open_it(text):
        (path := tmp_path / "my table.csv").write_text(text, "utf-8")
        user.window.opening.open(path)
        user.settle()
        return user.dialog()

    return open_it


def pick(user, column, *path):
    """Click a column's letter, and then these entries of its menu."""
    header = user.dialog().cells.horizontalHeader()
    middle = header.sectionViewportPosition(column) + header.sectionSize(column) // 2
    QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(middle, header.height() // 2))
    for text in path:
        menu = QApplication.activePopupWidget()
        assert isinstance(menu, QMenu)
        action = next(each for each in menu.actions() if each.text() == text)
        QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
        if submenu := action.menu():
            user.qtbot.waitUntil(submenu.isVisible)
    user.settle()


def run_its_command(dialog, capsys):
    assert main([*shlex.split(dialog.command.text())[1:], "--json", "--strict"]) == 0
    return json.loads(capsys.readouterr().out)


def doubt_button(user):
    return next((v.doubt for v in user.window.findChildren(Verdict) if v.doubt.isVisible()), None)


def test_clicks_map_the_columns_and_the_command_does_the_same(user, opened, capsys):
    dialog = opened(LINES)
    assert "could be meant" in dialog.doubts.texts[0]
    pick(user, 4, "Add to the Weight")
    pick(user, 5, "Tokens")
    pick(user, 0, "Only Rows With", "Mon")
    pick(user, 2, "From")
    assert dialog.cells.content.roles == {2: "from", 1: "to", 3: "weight", 4: "weight", 5: "tokens"}
    assert (dialog.cells.content.survey.used, dialog.doubts.texts) == ({1, 2}, [])
    assert dialog.outcome.answer.text() == "μ = 11" and dialog.outcome.picture.sheet is not None
    assert run_its_command(dialog, capsys)["eigenvalue"]["exact"] == "11"
    user.answer("Open")
    assert timed(user.graph) == "B>A 11/1, A>B 22/2"


def test_a_drag_reads_only_that_block(user, opened, capsys):
    dialog = opened(",a,b\na,1,2\nb,3,4\n\nAgain,a,b\na,5,6\nb,7,9\n")
    assert "second table" in dialog.doubts.texts[0]
    grid = dialog.cells
    start, end = (grid.visualRect(grid.content.index(*at)).center() for at in ((4, 0), (6, 2)))
    QTest.mousePress(grid.viewport(), LEFT, pos=start)
    user.move(end, LEFT, grid.viewport())
    QTest.mouseRelease(grid.viewport(), LEFT, pos=end)
    user.settle()
    assert (dialog.block.text(), dialog.doubts.texts) == ("A5:C7", [])
    assert run_its_command(dialog, capsys)["eigenvalue"]["exact"] == "9"


def test_a_refused_table_can_be_mapped(user, opened):
    opened("7,x,p,q,4\n7,y,r,s,5\n")
    assert user.dialog().problem.isVisible()
    for column, role in (1, "From"), (3, "To"), (4, "Weight"):
        pick(user, column, role)
    user.answer("Open")
    assert arcs(user.graph) == {"x>q": "4", "y>s": "5"}


def test_a_doubt_takes_the_place_of_verified_until_it_is_settled(user, opened):
    opened(COSTS)
    user.answer("Open")
    assert "Toll" in doubt_button(user).toolTip()
    assert not doubt_button(user).parent().verified.isVisible()
    QTest.mouseClick(doubt_button(user), LEFT)
    user.answer("Another Way")
    pick(user, 3, "Unused")
    assert user.dialog().command.text().endswith("--columns weight=Weight")
    user.answer("Open")
    assert doubt_button(user) is None and arcs(user.graph) == {"a>b": "2", "b>a": "8"}


def test_a_doubt_can_be_accepted_before_or_after_opening(user, opened):
    opened(COSTS)
    user.answer("I have checked")
    user.answer("Open")
    assert doubt_button(user) is None
    opened(COSTS)
    user.answer("Open")
    button = doubt_button(user)
    QTest.mouseClick(button, LEFT)
    user.answer("Accept")
    assert doubt_button(user) is None and button.parent().verified.isVisible()
    assert "Toll" in " ".join(user.session.document.origin.report.notes)


def test_the_toolbar_settles_a_doubt_about_the_algebra(user, opened):
    assert "“Time”" in opened("From,To,Time\na,b,50\nb,a,10\n").doubts.texts[0]
    user.answer("Open")
    assert doubt_button(user) is not None
    user.command("algebra:max-plus")
    assert doubt_button(user) is None


def test_a_clean_file_opens_at_once(user, opened):
    assert opened("A,B,50 min\nB,A,10 min\n") is None
    assert user.outcome.solution.eigenvalue == 30 and doubt_button(user) is None
    assert "These are times, in min" in " ".join(user.session.document.origin.report.notes)


def test_currency_pairs_pasted_while_ranking_are_offered_an_arbitrage(user):
    user.command("question:ranking")
    QGuiApplication.clipboard().setText("EUR/USD,1.0834\nUSD/JPY,149.2\nEUR/JPY,162.9")
    user.command("paste")
    user.answer("Open")
    assert user.session.document.question is None
    user.qtbot.waitUntil(
        lambda: bool(offers := user.window.findChildren(Suggestion)) and offers[0].isVisible()
    )
    assert user.window.findChildren(Suggestion)[0].question.name == "arbitrage"


def test_two_spellings_of_a_node_can_be_joined_once_the_file_is_open(user, tmp_path):
    rows = "Load,Inspect,4\ninspect,Pack,6\nPack,Load,2\nInspect,Inspect,3\nLoad,Pack,1\n"
    (path := tmp_path / "line.csv").write_text("From,To,Minutes\n" + rows)
    user.window.opening.open(path)
    user.settle()
    assert any("Join Nodes" in each.text() for each in user.dialog().findChildren(QLabel))
    user.answer("Open")

    def join(*names):
        user.session.selection.select(user.id(user.graph.names.index(x)) for x in names)
        user.command("join")

    join("inspect", "Inspect")
    assert user.outcome.solution.basis[0].circuit == ["Load", "Inspect", "Pack"]
    assert (user.graph.node_count, user.graph.arc_count) == (3, 5)
    join("Inspect", "Pack")  # both have an arc from Load
    assert "already" in user.dialog().text() and user.session.document.history.count() == 1

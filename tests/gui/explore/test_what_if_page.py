from PySide6.QtCore import QEvent
from PySide6.QtGui import QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from driver import LEFT, texts


def tooltip_of(user, arc):
    place = user.along(arc)
    for _ in range(2):  # a slow remark is there the second time
        event = QHelpEvent(QEvent.Type.ToolTip, place, user.canvas.mapToGlobal(place))
        QApplication.sendEvent(user.canvas, event)
        user.settle()
    return QToolTip.text()


def test_the_list_runs_from_critical_to_free(user, open_tab):
    user.load([[5, 1, 9], [2, 4, None], [None] * 3], "max-plus")
    page = open_tab("What if")
    assert list(page.grid.content.row_names) == ["1→1", "2→2", "1→2", "2→1", "1→3"]
    assert texts(page.grid) == [
        ["5", "critical", "5"],
        ["4", "1", "5"],
        ["1", "7", "8"],
        ["2", "7", "9"],
        ["9", "freely", "·"],
    ]
    assert len(set(user.session.player.step.arcs.values())) == 3


def test_a_row_draws_its_circuit_and_all_goes_back(user, open_tab):
    user.load([[1, 4], [3, None]], "min-plus")
    page, player = open_tab("What if"), user.session.player
    user.click_cell(page.grid, 0)
    user.press("Down")
    user.settle()
    assert set(user.marked) == {(0, 1), (1, 0)}
    assert "fall by 5, to −1" in player.step.caption
    QTest.mouseClick(page.all, LEFT)
    assert player.step.kind == "margins"


def test_an_arcs_tooltip_follows_an_edit(user):
    user.load([[2, 1], [1, None]])
    assert "factor of 4, to 4" in tooltip_of(user, (0, 1))
    user.click_cell(user.window.matrix.sheet, 0, 0)
    user.type("3")
    user.settle()
    assert "factor of 9, to 9" in tooltip_of(user, (0, 1))

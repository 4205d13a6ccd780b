"""What all exploring tabs have in common."""

import subprocess
import sys
import threading

import pytest
from PySide6.QtTest import QTest

from driver import LEFT, texts
from sunflower_core.work import checkpoint
from sunflower_gui.explore import times
from sunflower_gui.explore.page import Page

TITLES = "Combine", "What if", "Cycle times"


def type_entry(user, row, column, text):
    user.click_cell(user.window.matrix.sheet, row, column)
    user.type(text)


def test_no_page_is_made_or_imported_before_it_is_opened(user):
    assert user.window.findChildren(Page) == []
    code = "import sys, sunflower_gui.window.main_window; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"sunflower_gui.explore.page", "sunflower_core.analysis"}.isdisjoint(loaded)


def test_an_empty_window_says_so_in_every_tab(user, open_tab):
    for title in TITLES:
        page = open_tab(title)
        assert not page.body.isVisible()
        assert "no matrix yet" in page.notice.label.text()


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@pytest.mark.parametrize("algebra", ["max-times", "max-plus", "min-plus"])
def test_every_tab_for_every_eigenvalue(user, open_tab, algebra, arithmetic):
    user.command(f"arithmetic:{arithmetic}")
    reducible = [
        [None, 1, None, None],
        [None, 2, 1, None],
        [None, None, None, 3],
        [None, None, 7, 1],
    ]
    for matrix in (reducible, [[None, 2], [None, None]]):
        user.load(matrix, algebra)
        for place in range(len(user.outcome.solution.spectrum)):
            user.session.results.ask(eigenvalue=place)
            for title in TITLES:
                page = open_tab(title)
                assert page.body.isVisible(), page.notice.label.text()
                assert not page.grab().isNull()


def test_leaving_a_tab_puts_the_step_back(user, open_tab):
    user.example("paper-3x3")
    ordinary = user.session.player.step
    for title, kind in (
        ("Combine", "combination"),
        ("What if", "margins"),
        ("Cycle times", "times"),
    ):
        open_tab(title)
        assert user.session.player.step.kind == kind
    open_tab("Steps")
    assert user.session.player.step is ordinary


def test_an_open_tab_follows_an_edit_and_a_hidden_one_waits(user, open_tab):
    user.load([[1, 1], [None, 2]])
    hidden, page = open_tab("What if"), open_tab("Cycle times")
    type_entry(user, 0, 0, "5")
    user.settle()
    assert texts(page.grid) == [["5"], ["2"]]
    assert user.session.player.step.values[0] == 5
    assert hidden.found is None


def test_a_tab_leaves_the_canvas_to_the_steps_once_they_move(user, open_tab):
    user.load([[1, 1], [None, 2]])
    open_tab("Cycle times")
    user.command("first")
    type_entry(user, 0, 0, "5")
    user.settle()
    assert user.session.player.aside is None


def test_choosing_a_method_shows_its_steps(user, open_tab):
    user.example("paper-3x3")
    open_tab("Combine")
    user.command("method:karp")
    assert user.session.player.aside is None


def test_slow_work_hides_the_old_result_and_can_be_cancelled(user, open_tab, monkeypatch):
    user.load([[1, 1], [None, 2]])
    page, gate, find = open_tab("Cycle times"), threading.Event(), times.find_times

    def held_up(outcome):
        while not gate.wait(0.005):
            checkpoint()
        return find(outcome)

    monkeypatch.setattr(times, "find_times", held_up)
    type_entry(user, 0, 0, "5")
    assert not page.grid.isVisible()
    assert user.session.player.aside is None
    user.qtbot.waitUntil(page.notice.cancel.isVisible)
    QTest.mouseClick(page.notice.cancel, LEFT)
    assert not page.job.busy
    gate.set()
    QTest.mouseClick(page.notice.again, LEFT)
    user.settle()
    assert page.grid.isVisible()
    assert texts(page.grid) == [["5"], ["2"]]


def test_cycle_times_and_cyclicity(user, open_tab):
    user.example("three-eigenvalues")
    page = open_tab("Cycle times")
    assert (page.cyclicity.text(), texts(page.grid)) == ("Cyclicity 2", [["4"]] * 6)
    user.command("transpose")
    assert texts(page.grid) == [["2"], ["2"], ["3"], ["3"], ["4"], ["4"]]
    assert dict(user.session.player.step.nodes) == {0: 2, 1: 2, 2: 1, 3: 1, 4: 0, 5: 0}

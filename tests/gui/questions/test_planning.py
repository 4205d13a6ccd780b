import pytest
from PySide6.QtTest import QTest

from driver import LEFT, PLAIN, texts

# Circuits of 45, 30 and 9.
LINE = [[None, 50, None], [40, None, 25], [None, 35, 9]]


@pytest.fixture
def page(ask):
    return ask("schedule", LINE, "max-plus")


def click_line(user, table, row):
    place = table.visualItemRect(table.topLevelItem(row)).center()
    QTest.mouseClick(table.viewport(), LEFT, PLAIN, place)
    user.settle()


def test_the_slowest_circuits_are_listed_and_shown(user, page, push):
    push(page.parts.buttons[1])
    advice = page.advice
    assert [row[1] for row in texts(advice.slowest)] == ["45", "30", "9"]
    assert texts(advice.one_more) == [["1 → 2", "30"], ["2 → 1", "30"]]
    click_line(user, advice.slowest, 1)
    assert sorted(user.marked) == [(1, 2), (2, 1)]
    push(page.parts.buttons[0])
    assert sorted(user.marked) == [(0, 1), (1, 0)]


def test_a_short_period_leads_to_tokens_that_one_click_adds(user, page, push, retype):
    retype(page.period, "25")
    push(page.offer)
    advice = page.advice
    assert advice.target.text() == "25" and advice.more.count == 3
    first = advice.more.added[0][:2]
    click_line(user, advice.additions, 0)
    push(advice.allow)
    assert advice.more.count == 3 and first not in [each[:2] for each in advice.more.added]
    push(advice.add)
    assert page.answer().cycle_time == 22.5 and page.answer().period == 25
    assert "No more tokens" in advice.verdict.text() and not advice.add.isVisible()
    user.command("undo")
    assert page.answer().cycle_time == 45 and user.graph.tokens is None


def test_kept_times_stay_put_and_show_a_conflict(user, page, push, retype, words):
    user.session.selection.select([user.id(0)])
    retype(page.at, "06:00")
    assert page.answer().times["1"] == 360 and "6:00" in words(page.chart.gantt.whole())
    times = page.answer().times
    push(page.keep)
    user.session.editor.type_weight(user.id((0, 1)), "41")
    user.settle()
    assert page.answer().times == times and page.answer().arcs[0].slack == 9
    user.session.editor.type_weight(user.id((0, 1)), "53")
    user.settle()
    assert (
        "1 → 2 is short of 3" in page.complaint.text()
        and not page.lead.verdict.verified.isVisible()
    )
    assert page.answer().times == times and not page.run_bar.isEnabled()
    push(page.release)
    assert (
        min(page.answer().times.values()) == 0 and "below the cycle time" in page.complaint.text()
    )


def test_play_moves_the_tokens_and_the_cursor_until_an_edit(user, page, push, qtbot):
    clock = user.session.clock
    still = [widget.grab().toImage() for widget in (user.canvas, page.chart)]
    push(page.run_bar.play)
    qtbot.waitUntil(lambda: clock.time > clock.run.first + 2)
    page.chart.setFocus()
    user.press("Space")
    user.settle()
    assert not clock.playing and page.run_bar.play.text() == "Play"
    paused = [widget.grab().toImage() for widget in (user.canvas, page.chart)]
    page.run_bar.slider.setValue(400)
    later = [widget.grab().toImage() for widget in (user.canvas, page.chart)]
    assert all(a != b != c for a, b, c in zip(still, paused, later, strict=True))
    user.session.editor.type_weight(user.id((0, 1)), "41")
    assert clock.time is None

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from driver import LEFT, PLAIN, texts

LINE = [[None, 50, None], [40, None, 5], [None, 5, None]]


@pytest.fixture
def page(ask):
    return ask("schedule", LINE, "max-plus")


def knob(user, page, node):
    point = page.chart.knob_of(user.id(node))
    return QPoint(round(point.real), round(point.imag))


def test_the_bottleneck_is_named_and_drawn(user, page):
    assert page.lead.title.text() == "1 → 2 → 1"
    assert sorted(user.marked) == [(0, 1), (1, 0)]


def test_dragging_an_event_delays_it_while_the_button_is_down(user, page, retype):
    retype(page.period, "50")
    start, chart = knob(user, page, 0), page.chart
    end = start + QPoint(round(12 * chart.gantt.pixels_per_time * chart.zoom), 3)
    QTest.mousePress(chart, LEFT, PLAIN, start)
    user.move(end, LEFT, chart)
    user.settle()
    plan = page.answer().answer
    assert plan.delays[0] == {"1": 12} and plan.worst_delays == {"1": 12, "2": 7, "3": 2}
    assert "last late round is 2" in page.remarks.text()
    assert dict(user.session.player.step.values) == {0: 12, 1: 7, 2: 2}
    assert knob(user, page, 0) == start
    user.press("Escape")
    user.settle()
    assert page.answer().answer.delays == []


def test_a_click_only_selects_and_the_canvas_selects_a_row(user, page):
    QTest.mouseClick(page.chart, LEFT, PLAIN, knob(user, page, 2))
    assert user.session.selection.nodes == [2] and not page.wishes.delays
    user.type("12.5")
    assert page.wishes.delays == {user.id(2): 12.5}
    user.click(user.at(1))
    assert page.delay_label.text() == "Delay 2 by" and page.delay.isVisible()


def test_the_keyboard_delays_and_clears(user, page):
    page.chart.setFocus()
    user.press("Down", "Right", "Right")
    user.settle()
    assert "never dies out" in page.remarks.text()
    user.press("Del")
    user.settle()
    assert user.graph.node_count == 3 and not page.wishes.delays


def test_the_slider_starts_at_the_cycle_time(user, page):
    page.slider.setFocus()
    user.press("End")
    user.settle()
    assert page.answer().answer.period == 90 and page.period.text() == "90"
    user.press("Home")
    user.settle()
    assert page.answer().answer.period == 45


def test_a_period_that_is_too_short_or_no_number_is_explained(user, page, retype):
    retype(page.period, "40")
    assert page.complaint.isVisible() and "10 must go" in page.complaint.text()
    assert page.answer().answer.period == 45
    retype(page.period, "soon")
    assert "soon" in page.complaint.text()
    retype(page.period, "46")
    assert not page.complaint.isVisible()
    user.session.editor.type_entry((0, 1), "60")
    user.settle()
    assert page.answer().answer.period == 50 and "8 must go" in page.complaint.text()


def test_a_delay_stays_with_its_event_through_an_edit(user, page, retype, push):
    user.click(user.at(2))
    retype(page.delay, "7")
    user.session.editor.delete([user.id(0)])
    user.settle()
    assert page.answer().answer.first_delays(1) == [{"3": 7}]
    push(page.on_time)
    assert page.answer().answer.delays == []


def test_clock_times_in_give_clock_times_out(user, page, retype, push, copied):
    document = user.session.document
    document.reset(replace(document.shown, unit="min", clock=True), document.origin)
    user.settle()
    retype(page.period, "1:30")
    push(page.views.buttons[1])
    assert texts(page.times)[0][1:3] == ["0:00", "1:30"]
    push(page.views.buttons[2])
    assert ["1", "2", "0:50", "1", "0:45"] in texts(page.slacks)
    assert copied(page.slacks)[1:] == texts(page.slacks)
    user.click_cell(page.slacks, 3)
    assert user.marked and len(user.session.selection.arcs) == 1


def test_a_graph_with_no_circuit_gets_a_period(ask):
    page = ask("schedule", [[None, 30], [None, None]], "max-plus")
    assert page.lead.title.text() == "No bottleneck" and page.answer().answer.period == 50


def test_a_long_delay_is_followed_to_its_end(user, page, retype):
    retype(page.period, "46")
    user.click(user.at(0))
    retype(page.delay, "100")
    assert "last late round is 99" in page.remarks.text()


def test_a_large_graph_draws_only_the_rows_in_sight(user, ask):
    size = 400
    ring = [[1 + i % 7 if j == (i + 1) % size else None for j in range(size)] for i in range(size)]
    page = ask("schedule", ring, "max-plus")
    user.session.selection.select([user.id(300)])
    assert 0 < page.chart.knob_of(user.id(300)).imag < page.chart.height()
    assert len(page.chart.gantt.body(range(10, 20)).parts) < 200


def test_a_time_is_typed_as_on_a_clock_and_a_deadlock_is_named(user):
    user.example("two-lines")
    page, arc = user.window.answers.page, user.id((0, 1))
    user.session.editor.type_weight(arc, "1:25")
    assert user.graph.entry(0, 1) == 85
    user.session.editor.type_tokens([arc, user.id((2, 3))], "0")
    user.settle()
    assert page.answer() is None and "deadlock" in page.notice.label.text()
    assert sorted(user.marked) == [(0, 1), (1, 2), (2, 3), (3, 0)]

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from driver import LEFT, PLAIN, texts
from sunflower_core.formats.document import document_text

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
    plan = page.answer()
    assert plan.delays[0] == {"1": 12} and plan.worst_delays == {"1": 12, "2": 7, "3": 2}
    assert "last late round is 2" in page.remarks.text()
    assert dict(user.session.player.step.values) == {0: 12, 1: 7, 2: 2}
    assert knob(user, page, 0) == start
    user.press("Escape")
    user.settle()
    assert page.answer().delays == []


def test_a_click_only_selects_and_the_canvas_selects_a_row(user, page):
    QTest.mouseClick(page.chart, LEFT, PLAIN, knob(user, page, 2))
    assert user.session.selection.nodes == [2] and not page.wishes.delays
    user.type("12.5")
    assert page.wishes.delays == {user.id(2): 12.5}
    user.click(user.at(1))
    assert page.event_label.text() == "2" and page.delay.isVisible()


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
    assert page.answer().period == 90 and page.period.text() == "90"
    user.press("Home")
    user.settle()
    assert page.answer().period == 45


def test_a_period_that_is_too_short_or_no_number_is_explained(user, page, retype):
    retype(page.period, "40")
    assert page.complaint.isVisible() and "10 must go" in page.complaint.text()
    assert page.answer().period == 45
    retype(page.period, "soon")
    assert "soon" in page.complaint.text()
    retype(page.period, "46")
    assert not page.complaint.isVisible()
    user.session.editor.type_entry((0, 1), "60")
    user.settle()
    assert page.answer().period == 50 and "8 must go" in page.complaint.text()


def test_a_delay_stays_with_its_event_through_an_edit(user, page, retype, push):
    user.click(user.at(2))
    retype(page.delay, "7")
    user.session.editor.delete([user.id(0)])
    user.settle()
    assert page.answer().first_delays(1) == [{"3": 7}]
    push(page.on_time)
    assert page.answer().delays == []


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
    assert page.lead.title.text() == "No bottleneck" and page.answer().period == 50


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


def test_the_period_and_delays_are_undone_saved_and_found_again(user, page, retype, tmp_path):
    retype(page.period, "60")
    for node, delay in ((0, "12"), (2, "1/3")):
        user.session.selection.select([user.id(node)])
        retype(page.delay, delay)
    user.press("Ctrl+Z")
    user.settle()
    assert page.answer().first_delays(1) == [{"1": 12}] and page.delay.text() == "0"
    user.session.editor.rename(user.id(0), "Quay")
    path = tmp_path / "plan.sunflower"
    path.write_text(document_text(user.session.document.stored))
    user.load(LINE, "max-plus")
    assert not user.session.document.shown.parameters
    user.window.opening.open(path)
    user.settle()
    assert page.period.text() == "60" and page.answer().first_delays(1) == [{"Quay": 12}]
    user.session.editor.delete([user.id(0)])
    assert user.session.document.stored.parameters == {"period": "60"}


def test_a_drag_of_the_slider_or_of_a_row_is_one_step_to_undo(user, page):
    history, document = user.session.document.history, user.session.document
    steps, slider = history.count(), page.slider
    for widget, start in ((slider, QPoint(5, slider.height() // 2)), (page.chart, None)):
        start = start or knob(user, page, 0)
        QTest.mousePress(widget, LEFT, PLAIN, start)
        for shift in (20, 40, 60):
            user.move(start + QPoint(shift, 0), LEFT, widget)
            user.settle()
        QTest.mouseRelease(widget, LEFT, PLAIN, start + QPoint(60, 0))
        user.settle()
    assert history.count() == steps + 2 and set(document.stored.parameters) == {"period", "delays"}
    assert document.worth_saving and page.answer().period > 45
    user.command("undo")
    user.command("undo")
    assert page.answer().period == 45 and not page.answer().delays and slider.value() == 0


def test_a_parameter_that_cannot_be_read_is_named_and_the_answer_stays(user, page):
    user.session.editor.set_parameter("period", "soon")
    user.settle()
    assert "The period" in page.complaint.text() and page.answer().period == 45

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from driver import LEFT, PLAIN

RATES = [[1, "0.8546", "0.9573"], ["1.1690", 1, "1.1245"], ["1.0436", "0.8885", 1]]


@pytest.fixture
def page(ask):
    return ask("arbitrage", RATES)


def test_the_route_is_told_trade_by_trade_and_drawn(user, page, retype, words):
    assert page.lead.title.text() == "Gains 0.29% in 3 trades"
    assert sorted(user.marked) == [(0, 1), (1, 2), (2, 0)]
    assert {"854.60", "961.00", "1,002.90"} < set(words(page.chart.block))
    retype(page.amount, "100")
    assert "85.46" in words(page.chart.block)


def test_the_fee_counts_at_each_key(user, page, retype):
    page.fee.setFocus()
    page.fee.selectAll()
    user.type("0.1", then=None)
    assert page.lead.title.text() == "No arbitrage" and "loses 0.0108%" in page.lead.topic.text()
    assert "nearest" in user.session.player.step.caption
    retype(page.fee, "100")
    assert page.complaint.isVisible() and "below 100%" in page.complaint.text()


def test_the_scale_of_fees_is_a_slider(user, page):
    chart = page.chart
    for share, gains in ((0.4, True), (0.6, False)):
        at = QPoint(round(share * chart.width()), chart.height() - 30)
        QTest.mouseClick(chart, LEFT, PLAIN, at)
        found = page.answer()
        assert found.fee > 0 and found.arbitrage == gains
        assert float(page.fee.text()) == pytest.approx(100 * found.fee)


def test_rounding_and_a_missing_way_back_are_told(ask):
    page = ask("arbitrage", [[1, "1.0834"], ["0.9231", 1]])
    assert "Rounding alone" in page.remarks.text()
    assert "way back" in ask("arbitrage", [[1, 2], [None, 1]]).notice.label.text()


def test_a_typed_fee_is_one_step_to_undo_even_without_enter(user, page):
    document = user.session.document
    page.fee.setFocus()
    page.fee.selectAll()
    user.type("0.15", then=None)
    user.command("question:arbitrage")
    assert document.stored.parameters == {"fee": "0.0015"}
    user.command("undo")
    assert page.fee.text() == "0" and page.answer().fee == 0 and document.question is not None

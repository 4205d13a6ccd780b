"""Ask: Arbitrage."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QGridLayout, QLabel

from sunflower_core.answers.arbitrage import USUAL_AMOUNT, Arbitrage, arbitrage, percent, read_fee
from sunflower_core.answers.catalogue import ARBITRAGE
from sunflower_core.answers.pictures import arbitrage_step
from sunflower_core.answers.sources import read_amount
from sunflower_core.errors import InputError
from sunflower_core.model.graph import Graph
from sunflower_core.model.weights import weight_text
from sunflower_core.plurals import counted
from sunflower_core.trace.steps import Step
from sunflower_figures.charts import trades
from sunflower_gui.questions.amount_field import AmountField
from sunflower_gui.questions.chart_pane import ChartPane
from sunflower_gui.questions.chart_view import WholeChart
from sunflower_gui.questions.page import QuestionPage
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.text import paragraphs, plain_label

_CHECK = "Checked: no route gains more per trade."
_NUDGES: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class Rates(NamedTuple):
    typed: Graph
    found: Arbitrage  # without a fee


class TradeChart(WholeChart):
    """Its scale of fees is a slider."""

    slid = Signal(float)  # to this share of the scale
    released = Signal()
    nudged = Signal(int)

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Trades", trades.TOP - trades.PITCH / 2, trades.PITCH, 400)
        self.has_scale = self._sliding = False

    def takes(self, event: QKeyEvent) -> bool:
        return event.key() in _NUDGES or super().takes(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _NUDGES and self.has_scale:
            self.nudged.emit(_NUDGES[event.key()])
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._sliding = self._on_scale(event)
        (self.mouseMoveEvent if self._sliding else super().mousePressEvent)(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._sliding and event.buttons():
            self.slid.emit(trades.share_of_scale(self.point_of(event).real, self.block.width))
            return
        super().mouseMoveEvent(event)
        shape = Qt.CursorShape
        self.setCursor(shape.SizeHorCursor if self._on_scale(event) else shape.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._sliding:
            self._sliding = False
            self.released.emit()

    def _on_scale(self, event: QMouseEvent) -> bool:
        return (
            self.has_scale and self.point_of(event).imag > self.block.height - trades.SCALE_HEIGHT
        )


class ArbitragePage(QuestionPage[Rates]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, ARBITRAGE)
        self._fee, self._amount = Fraction(0), Fraction(USUAL_AMOUNT)
        self.complaint, self.remarks = plain_label(name="complaint"), plain_label()
        self.remarks.setTextFormat(Qt.TextFormat.RichText)
        self.remarks.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.amount = AmountField(session, "Amount", self._type_amount, self.complaint, live=True)
        self.fee = AmountField(session, "Fee in percent", self._type_fee, self.complaint, live=True)
        self.chart = TradeChart(session)
        self.view = ChartPane(session, self.chart, self.chart.in_scroll_area())
        controls = QGridLayout()
        for row, (title, field) in enumerate(
            {"Start with": self.amount, "Fee per trade": self.fee}.items()
        ):
            controls.addWidget(QLabel(title), row, 0)
            controls.addWidget(field, row, 1)
        controls.addWidget(QLabel("%"), 1, 2)
        controls.setColumnStretch(2, 1)
        self.add_body(controls, self.complaint, self.remarks)
        self.setFocusProxy(self.fee)
        self.chart.copy_wanted.connect(self.copy_table)
        self.chart.slid.connect(self._slide)
        self.chart.nudged.connect(self._nudge)
        self.chart.released.connect(lambda: self._set_fee(self._fee))
        self.follow_parameters()

    def answering(self, outcome: SolveOutcome) -> Callable[[], Rates]:
        graph = outcome.solution.graph
        return lambda: Rates(graph, arbitrage(graph))

    def shown(self, found: Rates) -> Arbitrage:
        return self._after_fees(found)

    def step(self, found: Rates) -> Step:
        return arbitrage_step(self._after_fees(found), found.typed)

    def display(self, found: Rates) -> None:
        best, graph = self._after_fees(found), found.typed
        circuit = best.solution.basis[0].construction.circuit
        if best.arbitrage:
            topic, title = "Arbitrage", f"Gains {percent(best.gain)}"
            title += f" in {counted(len(circuit), 'trade')}"
        else:
            outcome = f"loses {percent(-best.gain)}" if best.gain else "breaks even"
            topic, title = f"The nearest route {outcome}", "No arbitrage"
        self.lead.say(topic, title, graph.circuit_text(circuit).replace("→", " → "), _CHECK)
        stops = [*circuit, circuit[0]][: trades.MOST_TRADES]
        self.chart.has_scale = best.break_even_fee > 0
        make = partial(trades.trade_chart, best, self._amount)
        self.chart.show_chart(make, [*map(graph.node_id, stops)])
        self.chart.setAccessibleDescription(best.headline())
        told = [best.route_text(self._amount)] if len(circuit) <= 8 else []
        told += [] if self.chart.has_scale else best.remarks()
        self.remarks.setText(paragraphs([*told, best.rounding_remark or ""]))
        self.show_notes(found.found.solution.notes)

    def follow_parameters(self) -> None:
        parameters = self.session.document.shown.parameters
        self._fee, self._amount = Fraction(0), Fraction(USUAL_AMOUNT)
        self.complaint.hide()
        try:
            self._fee = read_fee(parameters.get("fee", 0))
            self._amount = _checked_amount(parameters.get("amount", USUAL_AMOUNT))
        except InputError as error:
            self.complaint.setText(str(error))
            self.complaint.show()
        self.fee.show_amount(f"{float(100 * self._fee):.10g}")
        self.amount.show_amount(weight_text(self._amount))
        if self.found is not None:
            self.display(self.found)
            self.illustrate(self.found)

    def _after_fees(self, found: Rates) -> Arbitrage:
        return replace(found.found, fee=self._fee, amount=self._amount)

    def _type_amount(self, text: str, draft: bool) -> None:
        amount = _checked_amount(text or USUAL_AMOUNT)
        self.session.editor.set_parameter(
            "amount", None if amount == USUAL_AMOUNT else amount, draft
        )

    def _type_fee(self, text: str, draft: bool) -> None:
        fee = read_amount(0 if text in ("", ".") else text.removesuffix("%"), "The fee")
        if not 0 <= fee < 100:
            raise InputError("The fee must be at least 0 and below 100%.")
        self._set_fee(fee / 100, draft)

    def _set_fee(self, fee: Fraction, draft: bool = False) -> None:
        self.session.editor.set_parameter("fee", fee or None, draft)

    def _slide(self, share: float) -> None:
        if self.found is not None:
            self._set_notch(share * trades.fee_scale(self.found.found)[0] / self._notch, draft=True)

    def _nudge(self, notches: int) -> None:
        self._set_notch(float(self._fee / self._notch) + notches)

    @property
    def _notch(self) -> Fraction:
        assert self.found is not None
        return trades.fee_scale(self.found.found)[1]

    def _set_notch(self, notch: float, draft: bool = False) -> None:
        self._set_fee(min(max(0, round(notch)) * self._notch, 1 - self._notch), draft)


def _checked_amount(typed: object) -> Fraction:
    if not 1e-100 < (amount := read_amount(typed, "The amount")) < 1e100:
        raise InputError("The amount must be positive, and of a size that money has.")
    return amount

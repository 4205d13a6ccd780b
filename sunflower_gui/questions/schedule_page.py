"""Ask: Schedule."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QSlider,
    QSpinBox,
    QStackedWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.answers.catalogue import SCHEDULE
from sunflower_core.answers.durations import TimeScale
from sunflower_core.answers.pictures import running_step
from sunflower_core.answers.schedule_text import slack_rows
from sunflower_core.answers.scheduling import Schedule
from sunflower_core.answers.tasks import require_no_project
from sunflower_core.errors import InputError, SunflowerError
from sunflower_core.model.identity import ArcId, NodeId
from sunflower_core.notation.tables import delimited_text
from sunflower_core.trace.steps import Step
from sunflower_figures.charts.gantt_rows import MOST_ROUNDS
from sunflower_figures.charts.running import SECONDS_A_ROUND, token_marks
from sunflower_figures.drawing.lettering import shown_name
from sunflower_gui.explore.page import PATIENCE, WORTH_SAYING
from sunflower_gui.questions.amount_field import AmountField
from sunflower_gui.questions.chart_pane import ChartPane
from sunflower_gui.questions.gantt_view import GanttView
from sunflower_gui.questions.page import QuestionPage
from sunflower_gui.questions.run_bar import RunBar
from sunflower_gui.questions.schedule_tables import ScheduleTable
from sunflower_gui.questions.variation import Variation, Wishes, first_variation, varied
from sunflower_gui.questions.what_to_add import WhatToAdd
from sunflower_gui.state.clock import Run
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.segments import Segments
from sunflower_gui.widgets.text import plain_label, route_within

_CHECK = "Every arc was checked: none has less time than it needs."
_LONGEST_COMPLAINT = 400  # characters


class SchedulePage(QuestionPage[Variation]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, SCHEDULE)
        self.wishes = Wishes.of(session.document.shown)
        self.complaint, self.remarks = plain_label(name="complaint"), plain_label()
        self._waiting = QTimer(self, singleShot=True, interval=WORTH_SAYING)
        self._waiting.timeout.connect(lambda: self.remarks.setText("Working…"))
        self._counting = Job("Following the delay", self)
        self.slider = configured(QSlider(Qt.Orientation.Horizontal), accessibleName="Period")
        self.period = AmountField(session, "Period", self._type_period, self.complaint)
        self.delay = AmountField(session, "Delay", self._type_delay, self.complaint)
        self.at = AmountField(session, "Time", self._type_time, self.complaint)
        self.at.setPlaceholderText("h:mm")
        self.unit, self.event_label = plain_label(name="hint"), plain_label(name="hint")
        self.keep, self.release, self.offer = (
            configured(QToolButton(), text=text, toolTip=tip, objectName="outlined")
            for text, tip in (
                ("Keep These Times", "Hold the timetable through edits, and show their conflicts"),
                ("Release the Times", "Work the timetable out anew after each edit"),
                ("Find the Fewest Tokens", "Take this period as the target"),
            )
        )
        self.parts = Segments("Part of the answer", ["Timetable", "What to add"])
        self.advice, self.run_bar = WhatToAdd(session), RunBar(session)
        self._timing, self._event, self._charted = QWidget(), QWidget(), QWidget()
        self._running = False
        self.on_time = configured(QToolButton(), text="Clear delays", objectName="link")
        self.rounds = QSpinBox(minimum=1, maximum=MOST_ROUNDS, suffix=" rounds")
        self.rounds.setAccessibleName("Rounds on show")
        self.views = Segments("View of the schedule", ["Chart", "Times", "Slack"])
        self.chart = GanttView(session)
        self.times = ScheduleTable(session, "Times", NodeId)
        self.slacks = ScheduleTable(session, "Slack", ArcId)
        self._views = QStackedWidget()
        self._arrange()
        self.view = ChartPane(session, self.chart, self._views, [self.views, self.rounds])
        self.setFocusProxy(self.slider)
        self.slider.valueChanged.connect(self._slide)
        self.slider.sliderReleased.connect(
            lambda: session.editor.set_parameter("period", self.wishes.period)
        )
        self.rounds.setKeyboardTracking(False)
        self.rounds.valueChanged.connect(partial(session.editor.set_parameter, "rounds"))
        self.on_time.clicked.connect(lambda: session.editor.set_parameter("delays", None))
        self.keep.clicked.connect(self._keep_times)
        self.release.clicked.connect(lambda: session.editor.set_parameter("at", None))
        self.offer.clicked.connect(self._find_tokens)
        self.parts.chosen.connect(self._show_part)
        self.advice.circuit_chosen.connect(
            lambda step: self.draw(step or self.step(self.found)) if self.found else None
        )
        session.clock.state_changed.connect(self._follow_clock)
        self.views.chosen.connect(self._show_view)
        self.chart.adjusted.connect(self._set_delay)
        self.chart.typed.connect(self._begin_delay)
        self.chart.copy_wanted.connect(self.copy_table)
        self.times.copy_wanted.connect(self.copy_table)
        self.slacks.copy_wanted.connect(self._copy_slacks)
        session.selection.changed.connect(self._show_event)
        session.replacing.connect(lambda: self.chart.scroll_bar.setValue(0))

    def answering(self, outcome: SolveOutcome) -> Callable[[], Variation]:
        def answer() -> Variation:
            require_no_project(parameters)
            return first_variation(outcome.solution, scale, wishes)

        self._counting.cancel()
        self.wishes = wishes = Wishes.of(self.session.document.shown)
        parameters, scale = self.session.document.shown.parameters, self._scale
        return answer

    def follow_parameters(self) -> None:
        self.wishes = Wishes.of(self.session.document.shown)
        self._show_event()
        self._catch_up()

    def shown(self, found: Variation) -> Schedule:
        return replace(found.plan, rounds=found.rows.rounds)

    def step(self, found: Variation) -> Step:
        return running_step(found.plan) if self._running else found.step

    def display(self, found: Variation) -> None:
        self._waiting.stop()
        plan, (title, figures) = found.plan, found.plan.headline()
        route = route_within(title.removeprefix("Bottleneck: "))
        check = "" if plan.timetable.conflicts else _CHECK
        self.lead.say("Bottleneck" if plan.circuit else "Schedule", route, figures, check)
        self._show_notes(plan)
        with QSignalBlocker(self.slider), QSignalBlocker(self.rounds):
            self.slider.setMaximum(found.periods.notches)
            if found.wishes is self.wishes:
                at_least = plan.period == plan.cycle_time
                self.slider.setValue(0 if at_least else found.periods.notch_of(found.rows.period))
                self.rounds.setValue(found.rows.rounds)
        self.period.show_amount(plan.scale.cell(plan.period))
        self.unit.setText(plan.scale.shown_unit)
        told = " ".join(found.remarks)
        self._complain(found.complaint or told * bool(plan.timetable.conflicts))
        self.remarks.setText("" if plan.timetable.conflicts else told)
        self.offer.setVisible(found.too_short)
        self.advice.show_plan(plan)
        self._set_run(found)
        if plan.dies_out and not found.rows.followed_to_the_end:
            self._counting.start(plan.remarks, self._tell_more, self._refuse_wish)
        self._show_event()
        self._show_view()

    @property
    def _scale(self) -> TimeScale:
        document = self.session.document.shown
        return TimeScale(document.unit, document.clock)

    def _arrange(self) -> None:
        timing, period, links = QVBoxLayout(self._timing), QHBoxLayout(), QHBoxLayout()
        for widget in (QLabel("Period"), self.slider, self.period, self.unit):
            period.addWidget(widget, widget is self.slider)
        self.unit.setWordWrap(False)
        event = QHBoxLayout(self._event)
        for widget in (QLabel("Delay"), self.delay, QLabel("At", indent=8), self.at):
            event.addWidget(widget)
        event.addStretch()
        links.addWidget(self.keep)
        links.addWidget(self.release)
        links.addStretch()
        links.addWidget(self.on_time)
        timing.addLayout(period)
        for part in (self.complaint, self.offer, self.remarks, self.event_label, self._event):
            timing.addWidget(part)
        timing.addLayout(links)
        timing.setSpacing(8)
        charted = QVBoxLayout(self._charted)
        charted.addWidget(self.chart, 1)
        charted.addWidget(self.run_bar)
        self._charted.setFocusProxy(self.chart)
        for layout in (timing, event, charted):
            layout.setContentsMargins(0, 0, 0, 0)
        for view in (self._charted, self.times, self.slacks):
            self._views.addWidget(view)
        self.rows.addWidget(self.parts)
        self.add_body(self._timing, self.advice)
        self._show_part(0)

    def _show_part(self, place: int) -> None:
        self.parts.set_current(place)
        self._timing.setVisible(place == 0)
        self.advice.setVisible(place == 1)
        if self.found is not None:
            self._show_notes(self.found.plan)

    def _show_notes(self, plan: Schedule) -> None:
        self.show_notes(plan.notes)
        if self.parts.current == 1:  # the lists need the room
            self.notes.hide()

    def _find_tokens(self) -> None:
        self.session.editor.set_parameter("target", self.wishes.period)
        self._show_part(1)

    def _show_view(self) -> None:
        self._views.setCurrentIndex(self.views.current)
        self._views.setFocusProxy(self._views.currentWidget() or self.chart)
        if (found := self.found) is None:
            return
        if self._views.currentWidget() is self.times:
            self.times.show_times(found)
        elif self._views.currentWidget() is self.slacks:
            self.slacks.show_slacks(found)
        else:
            self.chart.show_rows(found.rows)

    def _show_event(self) -> None:
        node, graph = self.session.selection.single, self.session.document.graph
        number = graph.number_of(node) if isinstance(node, NodeId) else None
        wishes, held = self.wishes, len(self.wishes.pins) > 1
        self.chart.amounts = wishes.delays
        self.on_time.setVisible(bool(wishes.delays))
        self.keep.setVisible(not held)
        self.release.setVisible(held)
        self._event.setVisible(number is not None)
        if number is None or not isinstance(node, NodeId):
            self.event_label.setText("Select an event to delay it, or to pin it to a time.")
            return
        dial = self._scale._replace(clock=True) if wishes.on_the_clock else self._scale
        self.event_label.setText(shown_name(graph.names[number]))
        self.delay.show_amount(self._scale.rounded(float(wishes.delays.get(node, 0))))
        self.at.show_amount(dial.rounded(float(wishes.pins[node])) if node in wishes.pins else "")

    def _type_time(self, text: str, draft: bool) -> None:
        if text and not abs(time := self._scale.read(text, "The time")) < 1e290:
            raise InputError("That time is too far off")
        if isinstance(node := self.session.selection.single, NodeId):
            written = (text if ":" in text else time) if text else None
            self.session.editor.set_amount("at", node, written)

    def _keep_times(self) -> None:
        self.session.command_coming.emit()
        if (found := self.found) is not None and found.wishes is self.wishes:
            self.session.editor.set_parameters("Keep these times", found.plan.holding_parameters())

    def _set_run(self, found: Variation) -> None:
        rows, theme = found.rows, self.session.preferences.theme
        run = Run(
            *rows.extent(),
            rows.period / SECONDS_A_ROUND,
            lambda picture, time: token_marks(rows, picture, time, theme),
        )
        self.session.clock.set_run(
            run if rows.period > 0 and not found.plan.timetable.conflicts else None
        )

    def _follow_clock(self) -> None:
        running = self.session.clock.time is not None
        if running != self._running:
            self._running = running
            if self.found is not None:
                self.illustrate(self.found)

    def _forget(self) -> None:
        super()._forget()
        self.advice.show_plan(None)
        self.session.clock.set_run(None)

    def _slide(self, notch: int) -> None:
        if self.found is not None:
            period = self.found.periods.period_at(notch)
            self.session.editor.set_parameter("period", period, self.slider.isSliderDown())

    def _type_period(self, text: str, draft: bool) -> None:
        period = self._scale.read(text, "The period") if text else None
        self.session.editor.set_parameter("period", period)

    def _begin_delay(self, text: str) -> None:
        if not self.isVisible():
            self.command_wanted.emit("side_panel")
        self._show_part(0)
        self.delay.setFocus()
        self.delay.selectAll()
        self.delay.insert(text)

    def _type_delay(self, text: str, draft: bool) -> None:
        delay = self._scale.read(text or "0", "The delay")
        if not 0 <= delay < 1e290:
            raise InputError("No event runs early" if delay < 0 else "That delay is too long")
        if isinstance(node := self.session.selection.single, NodeId):
            self._set_delay(node, delay)

    def _set_delay(self, node: NodeId, delay: Fraction, draft: bool = False) -> None:
        self.session.editor.set_amount("delays", node, delay or None, draft)

    def _catch_up(self) -> None:
        """Work out one variation at a time, so that a slow graph still moves under a drag."""
        found = self.found
        if found is not None and found.wishes is not self.wishes and not self.detail_job.busy:
            self._counting.cancel()
            work = partial(varied, found, self.wishes)
            self.detail_job.start(work, self._accept, self._refuse_wish, PATIENCE)
            if self.detail_job.busy:
                self._waiting.start()

    def _accept(self, found: Variation) -> None:
        super()._accept(found)
        self._catch_up()

    def _refuse_wish(self, error: SunflowerError) -> None:
        if self.found is not None:
            self.display(self.found)
        self._complain(str(error))

    def _complain(self, text: str) -> None:
        half = _LONGEST_COMPLAINT // 2
        self.complaint.setText(text if len(text) <= 2 * half else f"{text[:half]} … {text[-half:]}")
        self.complaint.setVisible(bool(text))

    def _tell_more(self, remarks: list[str]) -> None:
        self.remarks.setText(" ".join(remarks))

    def _copy_slacks(self) -> None:
        if self.found is not None:
            plan = self.found.plan
            self.copy_text(lambda: delimited_text(slack_rows(plan, plan.scale.plain), "\t"))

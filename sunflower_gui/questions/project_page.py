"""Ask: Project."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QComboBox, QHBoxLayout

from sunflower_core.answers.catalogue import PROJECT
from sunflower_core.answers.durations import TimeScale
from sunflower_core.answers.pictures import project_step
from sunflower_core.answers.projects import Project, project_of
from sunflower_core.answers.schedule_text import arc_text
from sunflower_core.errors import InputError
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import ArcId, NodeId
from sunflower_core.model.links import LinkKind
from sunflower_core.model.report import ImportReport
from sunflower_core.plurals import counted
from sunflower_core.trace.steps import Step
from sunflower_figures.charts.tasks import TaskChart
from sunflower_figures.drawing.lettering import shown_name
from sunflower_gui.questions.amount_field import AmountField
from sunflower_gui.questions.chart_pane import ChartPane
from sunflower_gui.questions.page import QuestionPage
from sunflower_gui.questions.rows_view import RowsView
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label

_CHECK = "Checked exactly: each start is the tightest that its links allow."
_HOW = "Drag a task's bar to change its duration, or select a task or a link."


class Planned(NamedTuple):
    project: Project
    step: Step
    path: str
    remarks: list[str]
    durations: dict[NodeId, Fraction]


def _planned(document: Document) -> Planned:
    report = ImportReport(
        unit=document.unit, clock=document.clock, link_kinds=document.kinds_by_key
    )
    plan = project_of(document.graph, document.parameters, report)
    step, lengths = plan.starts.step, enumerate(plan.starts.lengths)
    durations = {plan.graph.node_id(task): length * step for task, length in lengths}
    return Planned(plan, project_step(plan), plan.path_text(), plan.remarks(), durations)


class TaskView(RowsView[TaskChart]):
    """Dragging anywhere in a row changes its task's duration."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Gantt chart")
        self.setAccessibleDescription(
            "Up and Down pick a task. Left and Right change its duration."
        )

    def show_project(self, plan: Project) -> None:
        held = self.gantt if self.dragging else None  # the row must stay under the pointer
        tasks = held.tasks if held and held.count == len(plan.order) else plan.order
        self.show_chart(lambda width, room: TaskChart(plan, tasks, width, self.pen, room))

    def graph_of(self, gantt: TaskChart) -> Graph:
        return gantt.project.graph

    def node_in(self, gantt: TaskChart, row: int) -> int:
        return gantt.tasks[row]

    def row_with(self, gantt: TaskChart, node: int) -> int:
        return gantt.row_of[node]

    def step_of(self, gantt: TaskChart) -> Fraction:
        fine = gantt.project.scale.step_above(1 / gantt.pixels_per_time)
        return max(fine, min(gantt.project.starts.step, 20 * fine))

    def remark_on(self, gantt: TaskChart, node: int, x: float) -> list[str]:
        return [gantt.project.graph.names[node], _task_text(gantt.project, node)]


def _task_text(plan: Project, task: int) -> str:
    times, cell = plan.task(task), plan.scale.cell
    if plan.is_critical(task):
        return f"It is critical, and starts at {cell(times.earliest_start)}."
    spare = plan.time_text(times.total_float)
    starts = f"{cell(times.earliest_start)} and {cell(times.latest_start)}"
    return f"It can start between {starts}: {spare} of float."


class ProjectPage(QuestionPage[Planned]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, PROJECT)
        self.complaint, self.remarks = plain_label(name="complaint"), plain_label()
        self.chosen, self.details = plain_label(), plain_label(name="hint")
        self.duration = AmountField(session, "Duration", self._type_duration, self.complaint)
        self.unit = plain_label(name="hint")
        self.unit.setWordWrap(False)
        self.kind = configured(QComboBox(), accessibleName="Kind of link")
        self.kind.addItems([each.words for each in LinkKind])
        self.chart = TaskView(session)
        self.view = ChartPane(session, self.chart, self.chart)
        row = QHBoxLayout()
        for widget in (self.chosen, self.duration, self.unit):
            row.addWidget(widget, widget is self.chosen)
        self.add_body(self.remarks, row, self.kind, self.details, self.complaint)
        self.setFocusProxy(self.copy_button)
        self.kind.activated.connect(self._choose_kind)
        self.chart.adjusted.connect(partial(session.editor.set_amount, "durations"))
        self.chart.typed.connect(self._begin_duration)
        self.chart.copy_wanted.connect(self.copy_table)
        session.selection.changed.connect(self._show_selection)
        session.replacing.connect(lambda: self.chart.scroll_bar.setValue(0))

    def answering(self, outcome: SolveOutcome) -> Callable[[], Planned]:
        return partial(_planned, self.session.document.shown)

    def follow_parameters(self) -> None:
        self.refresh()

    def shown(self, found: Planned) -> Project:
        return found.project

    def step(self, found: Planned) -> Step:
        return found.step

    def display(self, found: Planned) -> None:
        plan = found.project
        critical = f"{len(plan.critical):,} of {counted(plan.graph.node_count, 'task')} critical"
        self.lead.say("The project takes", plan.time_text(plan.duration), critical, _CHECK)
        self.remarks.setText("\n\n".join([f"Critical path: {found.path}", *found.remarks]))
        self.chart.amounts = found.durations
        self.chart.show_project(plan)
        self.show_notes(())
        self._show_selection()

    def _show_selection(self) -> None:
        if self.found is None:
            return
        plan, item = self.found.project, self.session.selection.single
        number = None if item is None else plan.graph.number_of(item)
        is_task = number is not None and isinstance(item, NodeId)
        for widget in (self.duration, self.unit):
            widget.setVisible(is_task)
        self.kind.setVisible(number is not None and not is_task)
        self.chosen.setVisible(number is not None)
        if number is None:
            self.details.setText(_HOW)
        elif is_task:
            self.chosen.setText(f"{shown_name(plan.graph.names[number])} takes")
            self.duration.show_amount(plan.scale.cell(plan.task(number).duration))
            self.unit.setText(plan.scale.shown_unit)
            self.details.setText(_task_text(plan, number))
        else:
            ends = (shown_name(plan.graph.names[task]) for task in plan.graph.ends(number))
            self.chosen.setText(arc_text(*ends))
            self.kind.setCurrentIndex([*LinkKind].index(plan.kinds[number]))
            self.details.setText("The arc's weight is the lag.")

    def _begin_duration(self, text: str) -> None:
        if not self.isVisible():
            self.command_wanted.emit("side_panel")
        self.duration.setFocus()
        self.duration.selectAll()
        self.duration.insert(text)

    def _type_duration(self, text: str, draft: bool) -> None:
        document = self.session.document.shown
        duration = TimeScale(document.unit, document.clock).read(text or "0", "The duration")
        if not 0 <= duration < 1e290:
            raise InputError(
                "A duration cannot be negative" if duration < 0 else "That is too long"
            )
        if isinstance(task := self.session.selection.single, NodeId):
            self.session.editor.set_amount("durations", task, duration)

    def _choose_kind(self, place: int) -> None:
        if isinstance(arc := self.session.selection.single, ArcId):
            self.session.editor.set_link_kind(arc, [*LinkKind][place])

"""The part of a schedule's page that says where more tokens would help."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QLabel,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.answers.more_tokens import MoreTokens, holding_tokens, with_more
from sunflower_core.answers.pictures import circuit_step
from sunflower_core.answers.schedule_text import arc_text, tokens_text
from sunflower_core.answers.scheduling import Schedule
from sunflower_core.answers.slow_circuits import BUDGET, SlowCircuits
from sunflower_core.errors import InputError, SunflowerError
from sunflower_core.model.identity import ArcId
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import route_text
from sunflower_core.plurals import counted
from sunflower_gui.explore.page import PATIENCE
from sunflower_gui.questions.amount_field import AmountField
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.figure_list import FigureList
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label

_MOST_ARCS = 30  # of a bottleneck that are tried, and of those that a target lists


class Outlook(NamedTuple):
    slowest: SlowCircuits
    with_one_more: dict[int, Number]  # the cycle time, by the arc of the bottleneck that gets it


def _outlook(plan: Schedule) -> Outlook:
    arcs = plan.solution.basis[0].arcs[: min(_MOST_ARCS, max(1, BUDGET // plan.graph.arc_count))]
    return Outlook(plan.slowest(), {k: with_more(plan.solution, {k: 1}).cycle_time for k in arcs})


class WhatToAdd(QWidget):
    """It works only while it is in sight."""

    circuit_chosen = Signal(object)  # a Step that marks it, or None for the usual picture

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._plan: Schedule | None = None
        self._outlook: Outlook | None = None
        self.more: MoreTokens | None = None
        self._asked: tuple[object, ...] = ()  # what `more` is, or will be, the answer to
        self._allowed: dict[ArcId, bool] = {}  # where the user has overruled the default
        self._looking, self._aiming = Job("Listing circuits", self), Job("Finding tokens", self)
        self.complaint, self.verdict = plain_label(name="complaint"), plain_label()
        self.target = AmountField(session, "Target", self._type_target, self.complaint)
        self.unit, self.progress = plain_label(name="hint"), plain_label(name="hint")
        self.additions, self.slowest = FigureList("Tokens to add"), FigureList("Slowest circuits")
        self.one_more = FigureList("Cycle time with one more token")
        self.add = configured(QToolButton(), objectName="play")
        self.allow = QCheckBox("The selected arc may get more tokens")
        self.reset = configured(QToolButton(), objectName="link")
        self._one_more_title = plain_label("Cycle time with one more token on", "hint")
        self._arrange()
        self.add.clicked.connect(self._add_tokens)
        self.allow.clicked.connect(self._rule)
        self.reset.clicked.connect(self._forget_rules)
        self.slowest.itemSelectionChanged.connect(self._choose_circuit)
        for table in (self.additions, self.one_more):
            table.itemSelectionChanged.connect(partial(self._choose_arc, table))
        session.selection.changed.connect(self._show_rules)
        session.document.changed.connect(self._aim)
        session.replacing.connect(self._forget_rules)

    def show_plan(self, plan: Schedule | None) -> None:
        """Follow another plan. Its period and its delays make no difference here."""
        same = plan and self._plan and plan.solution is self._plan.solution
        self._plan = plan
        if not same:
            self._outlook = None
            self._looking.cancel()
        self._look()

    def showEvent(self, event: object) -> None:
        self._look()

    def hideEvent(self, event: object) -> None:
        self.slowest.clearSelection()

    def _arrange(self) -> None:
        column, target = QVBoxLayout(self), QHBoxLayout()
        column.setContentsMargins(0, 0, 0, 0)
        self.unit.setWordWrap(False)
        for widget in (QLabel("Target cycle time"), self.target, self.unit):
            target.addWidget(widget)
        target.addStretch()
        column.addLayout(target)
        for part in (
            self.complaint,
            self.verdict,
            self.additions,
            self.add,
            self.allow,
            self.reset,
        ):
            column.addWidget(part)
        column.addSpacing(4)
        for part in (self.progress, self.slowest, self._one_more_title, self.one_more):
            column.addWidget(part)

    def _look(self) -> None:
        plan = self._plan
        if plan and plan.circuit and self.isVisible() and not (self._outlook or self._looking.busy):
            self._looking.start(
                partial(_outlook, plan), self._accept_outlook, self._refuse, PATIENCE
            )
        self._show_outlook()
        self._aim()

    def _accept_outlook(self, outlook: Outlook) -> None:
        self._outlook = outlook
        self._show_outlook()

    def _show_outlook(self) -> None:
        plan, outlook = self._plan, self._outlook
        self._one_more_title.setVisible(outlook is not None)
        if plan is None or outlook is None:
            self.progress.setText("Listing the circuits…" if self._looking.busy else "No circuit")
            self.slowest.show_lines(())
            self.one_more.show_lines(())
            return
        short = ", as far as the search went" if outlook.slowest.cut_short else ""
        self.progress.setText(f"Slowest circuits{short}")
        circuits = ((route_text(each.circuit), each.cycle_time) for each in outlook.slowest)
        arcs = ((self._arc_text(plan, arc), time) for arc, time in outlook.with_one_more.items())
        for table, lines in ((self.slowest, circuits), (self.one_more, arcs)):
            table.show_lines((words, plan.scale.rounded(time.value)) for words, time in lines)

    def _aim(self) -> None:
        """Find the tokens for the document's target, unless that has been done."""
        plan, target = self._plan, self._session.document.shown.parameters.get("target")
        asked = plan and plan.solution, target, {**self._allowed}
        if not self.isVisible() or asked == self._asked:
            return
        self._asked = asked
        self._aiming.cancel()
        self.complaint.hide()
        self._accept_tokens(None)
        if plan is not None:
            self.unit.setText(plan.scale.shown_unit)
            self.target.show_amount(self._target_text(plan, target))
            if target is not None:
                work = partial(plan.tokens_on_arcs, target, self._allowed_arcs(plan))
                self._aiming.start(work, self._accept_tokens, self._refuse, PATIENCE)
                self.verdict.setText("Working…")

    def _accept_tokens(self, more: MoreTokens | None) -> None:
        self.more, plan = more, self._plan
        self.add.setVisible(bool(more and more.count))
        if plan is None or more is None:
            self.verdict.setText("Type a target to find the fewest tokens that reach it.")
            self.additions.show_lines(())
        else:
            self.verdict.setText(tokens_text(plan, more))
            listed = [*more.by_arc.items()][:_MOST_ARCS]
            self.additions.show_lines((self._arc_text(plan, k), f"+{n:,}") for k, n in listed)
            self.add.setText(f"Add {counted(more.count, 'Token')}")
        self._show_rules()

    def _refuse(self, error: SunflowerError) -> None:
        self.verdict.setText("")
        self.complaint.setText(str(error))
        self.complaint.show()

    def _type_target(self, text: str, draft: bool) -> None:
        if self._plan is not None:
            target = self._plan.scale.read(text, "The target") if text else None
            if target is not None and target <= 0:
                raise InputError("The target must be positive")
            self._session.editor.set_parameter("target", target)

    def _add_tokens(self) -> None:
        more = self.more
        self._session.command_coming.emit()
        if self._plan is not None and more is not None and more is self.more:
            arc_id, reached = self._plan.graph.arc_id, self._plan.scale.text(more.cycle_time)
            self._session.editor.add_tokens({arc_id(k): n for k, n in more.by_arc.items()})
            self._session.told.emit(f"The cycle time is now {reached}. Undo takes that back.")

    def _allowed_arcs(self, plan: Schedule) -> set[int]:
        rules = {plan.graph.number_of(arc): allowed for arc, allowed in self._allowed.items()}
        arcs = {*holding_tokens(plan.graph), *rules}
        return {arc for arc in arcs if arc is not None and rules.get(arc, True)}

    def _rule(self, allowed: bool) -> None:
        if isinstance(arc := self._session.selection.single, ArcId):
            self._allowed[arc] = allowed
            self._aim()

    def _forget_rules(self) -> None:
        self._allowed = {}
        self._aim()

    def _show_rules(self) -> None:
        item, graph = self._session.selection.single, self._session.document.graph
        arc = graph.number_of(item) if isinstance(item, ArcId) else None
        self.allow.setVisible(arc is not None)
        if arc is not None:
            self.allow.setChecked(self._allowed.get(graph.arc_id(arc), graph.tokens_on(arc) > 0))
        self.reset.setVisible(bool(self._allowed))
        self.reset.setText(f"Forget my choices for {counted(len(self._allowed), 'arc')}")

    def _choose_circuit(self) -> None:
        plan, outlook, row = self._plan, self._outlook, self.slowest.row
        if plan is None or outlook is None or row is None:
            self.circuit_chosen.emit(None)
            return
        slow = outlook.slowest[row]
        caption = (
            f"{route_text(slow.circuit)} has a cycle time of {plan.scale.text(slow.cycle_time)}."
        )
        self.circuit_chosen.emit(circuit_step(plan.graph, slow.arcs, "Schedule", "slow", caption))

    def _choose_arc(self, table: FigureList) -> None:
        if table is self.additions:
            arcs = [*self.more.by_arc] if self.more else []
        else:
            arcs = [*self._outlook.with_one_more] if self._outlook else []
        if self._plan is not None and arcs and (row := table.row) is not None:
            self._session.selection.select([self._plan.graph.arc_id(arcs[row])])

    @staticmethod
    def _arc_text(plan: Schedule, arc: int) -> str:
        return arc_text(*(plan.graph.names[node] for node in plan.graph.ends(arc)))

    @staticmethod
    def _target_text(plan: Schedule, target: object) -> str:
        try:
            return "" if target is None else plan.scale.rounded(float(plan.scale.read(target, "")))
        except InputError:
            return str(target)  # the search says what is wrong with it

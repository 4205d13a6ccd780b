"""Explains the chosen entry on the canvas, and keeps doing so through edits."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from sunflower_core.formulas import Caption
from sunflower_core.model.graph import Graph, Pair
from sunflower_core.trace.steps import Step
from sunflower_core.worksheet import Result
from sunflower_core.worksheet.typesetting import subject_of
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.worksheet.outcomes import Outcomes
from sunflower_gui.worksheet.sheet import Entry, Sheet

_PATIENCE = 0.03  # seconds
_LONGEST_TITLE = 40


class Walks(QObject):
    """The choice ends when the user moves in the steps, or another view takes the canvas."""

    explained = Signal()

    def __init__(self, session: Session, sheet: Sheet, outcomes: Outcomes) -> None:
        super().__init__(sheet)
        self._session, self._sheet, self._outcomes = session, sheet, outcomes
        self.job = Job("Explaining", self)
        self.step: Step | None = None
        self._text = ""  # of the chosen entry's line
        self._of: Result | None = None  # that the step explains
        self._graph: Graph | None = None  # whose arcs it marks
        self._retraced = False  # the trace is new, so the next step is no move of the user's
        sheet.picked.connect(self.choose)
        outcomes.changed.connect(self._explain)
        session.player.trace_changed.connect(self._follow_trace)
        session.player.step_changed.connect(self._follow_step)

    def choose(self, entry: Entry | None) -> None:
        outcome = entry and self._sheet.shown[entry.line]
        self._sheet.chosen, self._of = entry if outcome else None, None
        self._sheet.viewport().update()
        if outcome:
            self._text = outcome.result.text
            self._explain(animate=True)
            return
        self.job.cancel()
        step, self.step = self.step, None
        if step is not None and self._session.player.aside is step:
            self._session.player.show_aside(None)
        self.explained.emit()

    def _explain(self, animate: bool = False) -> None:
        entry, graph = self._sheet.chosen, self._outcomes.graph
        if entry is None or graph is None or self._outcomes.is_outdated(entry.line):
            return
        outcome = self._sheet.shown[entry.line] if entry.line < len(self._sheet.shown) else None
        result = outcome.result if outcome and outcome.result.text == self._text else None
        if result is None or self._sheet.box_of(entry) is None:
            self.choose(None)
        elif result is self._of and graph is self._graph and self.step is not None:
            self._show(graph, result, False, self.step)
        else:
            work, patience = partial(_step, result, entry.cell, graph), _PATIENCE * animate
            show = partial(self._show, graph, result, animate)
            self.job.start(work, show, lambda e: self._session.told.emit(e.message), patience)

    def _show(self, graph: Graph, result: Result, animate: bool, step: Step) -> None:
        player = self._session.player
        if self._sheet.chosen is not None and graph.shares_arcs(self._session.document.graph):
            self.step, self._of, self._graph = step, result, graph
            if player.aside is not step:
                player.show_aside(step, animate)
            self.explained.emit()

    def _follow_trace(self) -> None:
        self._retraced = True

    def _follow_step(self) -> None:
        retraced, self._retraced = self._retraced, False
        if self.step is None or self._session.player.aside is self.step:
            return
        if not retraced:
            self.choose(None)
        elif self._graph is not None and self._graph.shares_arcs(self._session.document.graph):
            self._session.player.show_aside(self.step)  # until the new walk is known: no flicker


def _step(result: Result, cell: Pair, graph: Graph) -> Step:
    assert result.matrix is not None
    subject = subject_of(result, most=0)
    fits = subject is not None and len(str(subject)) <= _LONGEST_TITLE
    title = Caption(subject) if subject is not None and fits else "Worksheet"
    return result.matrix.explain(*cell).step(graph, title)

"""Keeps the answer in step with the document."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Circuit, Graph
from sunflower_core.solver.choices import Choices
from sunflower_core.solver.sizes import worth_ranking
from sunflower_core.solver.sunflower import Method
from sunflower_core.trace.steps import Kind
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.outcome import SUNFLOWERS, Outcome, Question, answer

_PATIENCE = 0.045  # seconds that an edit waits for its answer before showing "Solving…"
_WORTH_WAITING_FOR = 400  # nodes plus arcs
_ALWAYS_QUICK = 36  # arcs


class Results(QObject):
    """`outcome` is None from the moment of an edit until its answer is there: never stale."""

    changed = Signal()

    def __init__(self, document: OpenDocument) -> None:
        super().__init__(document)
        self._document = document
        self._graph: Graph | None = None
        self.job = Job("Solving", self)
        self.question = Question()
        self.outcome: Outcome | None = None
        self.problem = ""  # why there is no outcome, or why it is not the one asked for
        self.wanted_step: tuple[Kind, int | None, Circuit] | None = None  # kind, component, circuit
        document.replaced.connect(self.forget_choices)
        document.changed.connect(self._follow_document)
        self.job.stopped.connect(
            lambda: self._fail("Solving was stopped. Press F5 to start again.")
        )

    def ask(self, **changes: Any) -> None:
        """Change fields of the question."""
        self.question = replace(self.question, **changes)
        self.solve()

    def choose(self, **changes: Any) -> None:
        """Change fields of the solver's choices."""
        self.ask(choices=replace(self.question.choices, **changes))

    def solve(self) -> None:
        graph, question = self._document.graph, self.question
        self._graph, self.outcome, self.problem = graph, None, ""
        patience = _PATIENCE if graph.node_count + graph.arc_count <= _WORTH_WAITING_FOR else 0.0
        if graph.node_count == 0:
            self.job.cancel()
        elif self._has_quick_preview(graph):
            # The vectors do not depend on the method, so they need not wait for a circuit search.
            quick = Question(
                replace(question.choices, method=Method.PATHS),
                eigenvalue=question.eigenvalue,
                first_vector=question.first_vector,
            )
            self.job.start(lambda: answer(graph, quick), self._preview, self._fail, patience)
        else:
            self._start(patience)
        if self.outcome is None:
            self.changed.emit()

    def _has_quick_preview(self, graph: Graph) -> bool:
        method = self.question.choices.method
        searches = method is Method.CIRCUITS or (method is Method.AUTO and worth_ranking(graph))
        slow = searches or self.question.algorithm != SUNFLOWERS
        return slow and graph.arc_count > _ALWAYS_QUICK and self.wanted_step is None

    def _start(self, patience: float) -> None:
        graph, question = self._document.graph, self.question
        self.job.start(lambda: answer(graph, question), self._accept, self._fail, patience)

    def _preview(self, outcome: Outcome) -> None:
        self._accept(outcome)
        self._start(0.0)

    def _accept(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.changed.emit()
        self.wanted_step = None

    def _fail(self, cause: SunflowerError | str) -> None:
        self.problem = str(cause)
        self.changed.emit()

    def forget_choices(self) -> None:
        old, self._graph = self.question.choices, None
        self.question = Question(Choices(old.method, old.arithmetic))

    def _follow_document(self) -> None:
        graph, solved = self._document.graph, self._graph
        if solved is not None and graph.same_matrix(solved) and graph.names is solved.names:
            return
        if solved is not None and graph.node_count < solved.node_count:
            # Chosen circuits name nodes by number, and the numbers have shifted.
            choices = replace(self.question.choices, critical=(), preferred=(), known=None)
            self.question = replace(self.question, choices=choices)
        self.solve()

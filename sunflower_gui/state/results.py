"""Keeps the answer in step with the document."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from enum import Enum, auto
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Graph
from sunflower_core.numbers.number import current_style
from sunflower_core.solver.choices import Choices
from sunflower_core.solver.deadlock import Deadlock
from sunflower_core.solver.scaling import Rule, Scaling
from sunflower_core.solver.sizes import worth_compiling, worth_ranking
from sunflower_core.solver.sunflower import Method
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.jobs import Job, patience_for
from sunflower_gui.state.outcome import Landing, SolveOutcome, retold, solved
from sunflower_gui.state.setup import SUNFLOWERS, SolveSetup

_PATIENCE = 0.045  # seconds that an edit waits for its answer before showing "Solving…"
_HEAD_START = 0.12  # seconds in which the window is drawn, before long work slows all else
_ALWAYS_QUICK = 36  # arcs


class Cause(Enum):
    """Why the results have changed."""

    NEW_PROBLEM = auto()  # another matrix, or another way to solve it
    OTHER_STEPS = auto()  # the user has asked for another algorithm, or for one step
    REFINED = auto()  # a preview has given way to the full trace; their opening steps agree
    RETOLD = auto()  # the same steps, with other names, another style of numbers or scaling


class Results(QObject):
    """`outcome` is None from a change of the matrix until its answer is there: never stale."""

    changed = Signal()

    def __init__(self, document: OpenDocument, scaling: Scaling) -> None:
        super().__init__(document)
        self._document = document
        self._graph: Graph | None = None  # that is solved, or being solved
        self.job = Job("Solving", self, may_use_qt=False)
        self._retelling = Job("Rewording", self)
        self.setup = SolveSetup(scaling=scaling)
        self.outcome: SolveOutcome | None = None
        self._known: SolveOutcome | None = None  # of a graph that the document is about to have
        self.cause = Cause.NEW_PROBLEM
        self.problem = ""  # why there is no outcome, or why it is not the one asked for
        self.deadlock: Deadlock | None = None  # if that is the problem
        document.replaced.connect(self.start_afresh)
        document.changed.connect(self._follow_document)
        self.job.stopped.connect(
            lambda: self._fail("Solving was stopped. Press F5 to start again.")
        )

    @property
    def choices(self) -> Choices:
        """The setup as the solver takes it, for the graph on show."""
        return self.setup.choices(self._document.graph, self._document.flipped)

    def ask(self, landing: Landing | None = None, **changes: Any) -> None:
        """Change fields of the setup. The player then goes to `landing`, or else to the end."""
        if changes.keys() & {"method", "critical", "preferred", "known"}:
            changes["sunflowers"] = ()  # or the new way to build one would not be seen
        before, self.setup = self.setup, replace(self.setup, **changes)
        other_steps = landing is not None or self.setup.algorithm != before.algorithm
        self._solve(Cause.OTHER_STEPS if other_steps else Cause.NEW_PROBLEM, landing)

    def solve(self) -> None:
        self._solve(Cause.NEW_PROBLEM)

    def first_answer(self, graph: Graph) -> Callable[[], SolveOutcome]:
        """Return the work that gives the first outcome of a graph, as the setup is now."""
        setup, choices = self.setup, self.setup.choices(graph, self._document.flipped)
        if self._is_slow(graph):
            # The vectors do not depend on the method, so they need not wait for a circuit search.
            setup = replace(setup, algorithm=SUNFLOWERS, preview=True)
            choices = replace(choices, method=Method.PATHS)
        return partial(solved, graph, setup, choices)

    @contextmanager
    def knowing(self, outcome: SolveOutcome | None) -> Iterator[None]:
        """Use what `first_answer` gave, if the document takes on its graph in this block."""
        self._known = outcome
        try:
            yield
        finally:
            self._known = None

    def rescale(self, scaling: Scaling) -> None:
        """Show other multiples of the eigenvectors, and stay at the same step."""
        node = self._document.graph.node_id(scaling.node) if scaling.rule is Rule.ENTRY else None
        self.setup = replace(self.setup, scaling=scaling, scaled_node=node)
        self.retell()

    def retell(self) -> None:
        """Bring the outcome's names, numbers and scaling up to date, if they are not."""
        outcome, graph = self.outcome, self._document.graph
        scaling = self.setup.scaling_for(graph)
        self._retelling.cancel()
        if outcome is not None and not (
            outcome.space.graph.names is graph.names
            and outcome.style is current_style()
            and outcome.space.choices.scaling == scaling
        ):
            work, accept = (
                partial(retold, outcome, graph, scaling),
                partial(self._accept, Cause.RETOLD),
            )
            self._retelling.start(work, accept, self._fail, _PATIENCE)
            self._retelling.wait()

    def start_afresh(self) -> None:
        """For a stranger. Chosen circuits stay: they hold no node of it, and an undo needs them."""
        self._graph = None
        self.setup = replace(
            self.setup, algorithm=SUNFLOWERS, start=None, eigenvalue=0, first_vector=0
        )

    def _solve(self, cause: Cause, landing: Landing | None = None) -> None:
        graph, setup, choices = self._document.graph, self.setup, self.choices
        self._graph, self.outcome, self.problem, self.cause = graph, None, "", cause
        self.deadlock, known, self._known = None, self._known, None
        self._retelling.cancel()
        patience = patience_for(graph, _PATIENCE)
        in_full = partial(solved, graph, setup, choices, landing)

        def preview(outcome: SolveOutcome) -> None:
            self.job.start(
                in_full, partial(self._accept, Cause.REFINED), self._fail, delay=_HEAD_START
            )
            self._accept(cause, outcome)

        if graph.node_count == 0:
            self.job.cancel()
        elif known is not None:
            self.job.cancel()
            (preview if known.setup.preview else partial(self._accept, cause))(known)
        elif landing is None and self._is_slow(graph):
            self.job.start(self.first_answer(graph), preview, self._fail, patience)
        else:
            delay = _HEAD_START if worth_compiling(graph) else 0.0
            self.job.start(in_full, partial(self._accept, cause), self._fail, patience, delay)
        self.job.wait()  # so a small graph goes from answer to answer, and no view is emptied
        if self.outcome is None and not self.problem:
            self.changed.emit()

    def _is_slow(self, graph: Graph) -> bool:
        method = self.setup.method
        searches = method is Method.CIRCUITS or (method is Method.AUTO and worth_ranking(graph))
        return (searches or self.setup.algorithm != SUNFLOWERS) and graph.arc_count > _ALWAYS_QUICK

    def _accept(self, cause: Cause, outcome: SolveOutcome) -> None:
        self.outcome, self.cause = outcome, cause
        self.changed.emit()
        self.retell()  # a name may have changed while it was being worked out

    def _fail(self, reason: SunflowerError | str) -> None:
        self.problem = str(reason)
        self.deadlock = reason if isinstance(reason, Deadlock) else None
        self.changed.emit()

    def _follow_document(self) -> None:
        graph, known = self._document.graph, self._graph
        # A deadlock's message holds names, and is quick to find again.
        outdated = known and self.deadlock and graph.names is not known.names
        if known is not None and not outdated and graph.same_matrix(known):
            self.retell()
        else:
            self.solve()

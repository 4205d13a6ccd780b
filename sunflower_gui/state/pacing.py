"""Spreading the work of a dragged weight over several frames, so that none is long."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, QTimer
from shiboken6 import isValid

from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.jobs import Job, patience_for, right_of_way
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.results import Results

_ALL_IN_ONE_FRAME = 20  # nodes plus arcs
_LONGEST_LAG = 200  # milliseconds by which a weight may trail the pointer, waiting for its answer
_SETTLING = 1000  # milliseconds after a drag, in which its full trace may come


class Pacing(QObject):
    """Solves a draft before it is shown, and then lets the canvas have the first frame and each
    costly widget one of the next. Drafts that come meanwhile are dropped, but for the last."""

    def __init__(self, document: OpenDocument, results: Results) -> None:
        super().__init__(document)
        self._document, self._results = document, results
        self.job = Job("Solving", self, may_use_qt=False)
        self._base: Document | None = None  # what was committed when the drag began
        self._offered: Document | None = None
        self._solving: Document | None = None
        self._setup = results.setup  # with which that is being solved
        self._turns: dict[QObject, dict[Callable[[], None], None]] = {}
        self._served: QObject | None = None
        self._next = QTimer(self, singleShot=True, interval=1, timerType=Qt.TimerType.PreciseTimer)
        self._next.timeout.connect(self._take_turn)
        self._giving_up = QTimer(self, singleShot=True, interval=_LONGEST_LAG)
        self._giving_up.timeout.connect(self._show_unsolved)
        self._last: Graph | None = None  # on which the drag ended
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING)

    @property
    def busy(self) -> bool:
        """Whether a draft is being solved, or a frame is still due."""
        return self._solving is not None or self._next.isActive()

    @property
    def _dragging(self) -> bool:
        return self._base is self._document.committed

    def offer(self, draft: Document) -> None:
        """Show, soon, a draft that differs from the document only in weights."""
        graph = draft.graph
        if graph.node_count + graph.arc_count <= _ALL_IN_ONE_FRAME or not patience_for(graph, 1):
            self._document.set_draft(draft)
            return
        self._base, self._offered = self._document.committed, draft
        if not self.busy:
            self._take_turn()

    def end(self, graph: Graph) -> None:
        """Drop the drafts that are not yet shown, as the document is about to have this graph."""
        if self._dragging and graph.node_serials is self._document.graph.node_serials:
            self._last = graph
            self._settling.start()
        self._base = self._offered = self._solving = None
        self._giving_up.stop()
        self.job.cancel()

    def puts_off(self, widget: QObject, follow: Callable[[], None]) -> bool:
        """Say whether `follow` must wait for the widget's own frame. If so, it is called then."""
        settling = self._settling.isActive() and self._document.graph is self._last
        if not (self._dragging or settling) or widget is self._served:
            return False
        self._turns.setdefault(widget, {})[follow] = None
        self._next.start()
        return True

    def _take_turn(self) -> None:
        if self._turns:
            self._serve(next(iter(self._turns)))
            self._next.start()
        elif self._offered is not None and self._solving is None and self._dragging:
            self._solving, self._offered = self._offered, None
            self._setup = self._results.setup
            work = self._results.first_answer(self._solving.graph)
            self.job.start(work, self._show, self._show_unsolved)  # `Results` then shows the error
            self._giving_up.start()

    def _serve(self, widget: QObject) -> None:
        follows, self._served = self._turns.pop(widget), widget
        try:
            with right_of_way():
                for follow in follows if isValid(widget) else ():
                    follow()
        finally:
            self._served = None

    def _show_unsolved(self, *_: object) -> None:
        self.job.cancel()
        self._show(None)

    def _show(self, outcome: SolveOutcome | None) -> None:
        draft, self._solving = self._solving, None
        self._giving_up.stop()
        if draft is not None and self._dragging:
            with self._results.knowing(outcome if self._results.setup is self._setup else None):
                self._document.set_draft(draft)
            self._next.start()

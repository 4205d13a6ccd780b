"""Keeps a listing of the arcs in step with the document and its answer."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QObject, Signal

from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Graph
from sunflower_gui.state.arc_listing import ArcListing, ArcQuery, listed
from sunflower_gui.state.jobs import Job, patience_for
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session

if TYPE_CHECKING:
    from sunflower_core.analysis.distances import Distances

_PATIENCE = 0.03  # seconds
_HEAD_START = 0.3  # seconds in which the answer is drawn, before the distances slow all else
_BREATH = 0.06  # the same, where they take only a moment
# Nodes × (nodes + arcs). Beyond the second, bounds stand in until the distances are known.
_INSTANT_WORK, _QUICK_WORK = 1_500, 60_000


class ArcLister(QObject):
    """A listing holds its own graph, so one that is a moment old still names the right arcs."""

    changed = Signal()

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._results = session.document, session.results
        self._told = session.told
        self._job = Job("Listing the arcs", self)
        self._asked: tuple[Graph, SolveOutcome | None, ArcQuery] | None = None
        self.query = ArcQuery()
        self.listing = ArcListing(self._document.graph, None, np.arange(0))

    def refresh(self) -> None:
        graph, outcome, old = self._document.graph, self._results.outcome, self.listing
        if outcome is not None and not outcome.space.graph.same_matrix(graph):
            outcome = None
        before, self._asked = self._asked, (graph, outcome, self.query)
        if before and before[0] is graph and before[1] is outcome and before[2] == self.query:
            return
        distances = old.distances if outcome and _still_hold(old.distances, outcome) else None
        if graph.shares_arcs(old.graph):
            self._accept(ArcListing(graph, distances, old.order))  # new weights show at once
            if outcome is None and before and before[2] == self.query and self._results.job.busy:
                self._job.cancel()
                return  # the rows hold still until the answer is there
        elif graph.node_count == 0 or old.graph.number_of(graph.node_id(0)) is None:
            self._accept(ArcListing(graph, None, np.arange(0)))  # the old rows are a stranger's
        work = partial(_first_listing, graph, outcome, distances, self.query)
        just_solved = outcome is not None and distances is None
        if just_solved and graph.shares_arcs(old.graph) and _work(graph) > _INSTANT_WORK:
            self._job.start(work, self._refine, self._tell, delay=_BREATH)
        else:
            self._job.start(work, self._refine, self._tell, patience_for(graph, _PATIENCE))

    def rest(self) -> None:
        """Until the next `refresh`."""
        self._job.cancel()
        self._asked = None

    def _refine(self, listing: ArcListing) -> None:
        self._accept(listing)
        if (bounds := listing.distances) is not None and bounds.thresholds is None:
            query = self.query
            self._job.start(
                lambda: listed(listing.graph, bounds.exact(bounds.space), query),
                self._accept,
                self._keep_bounds,
                delay=_HEAD_START,
            )

    def _keep_bounds(self, error: SunflowerError) -> None:
        """The table says itself that it shows bounds, so only another cause is worth telling."""
        from sunflower_core.analysis.limits import TooLarge

        if not isinstance(error, TooLarge):
            self._tell(error)

    def _tell(self, error: SunflowerError) -> None:
        self._told.emit(f"The arcs could not be listed: {error}")

    def _accept(self, listing: ArcListing) -> None:
        self.listing = listing
        self.changed.emit()


def _work(graph: Graph) -> int:
    return graph.node_count * (graph.node_count + graph.arc_count)


def _still_hold(distances: Distances | None, outcome: SolveOutcome) -> bool:
    new = outcome.space
    return (
        distances is not None
        and (old := distances.space).graph.same_matrix(new.graph)
        and old.scalars == new.scalars
        and old.eigenvalue == new.eigenvalue
    )


def _first_listing(
    graph: Graph, outcome: SolveOutcome | None, distances: Distances | None, query: ArcQuery
) -> ArcListing:
    from sunflower_core.analysis.distances import Distances

    if distances is None and outcome is not None:
        if _work(graph) <= _QUICK_WORK:
            distances = Distances.exact(outcome.space)
        else:
            distances = Distances.bounded(outcome.space, outcome.solution.class_labels)
    return listed(graph, distances, query)

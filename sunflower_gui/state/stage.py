"""Which nodes are on the canvas, and where."""

from collections.abc import Iterable, Mapping

from PySide6.QtCore import QObject, Signal

from sunflower_core.model.document import Point
from sunflower_core.solver.sunflower import Sunflower
from sunflower_figures.layout.arrange import Layout, arrange, place_new
from sunflower_figures.layout.excerpt import around_circuit, centre_of, too_large, with_neighbours
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.player import Player
from sunflower_gui.state.results import Results


class Stage(QObject):
    """Normally the document's own drawing. Of a very large graph it is an excerpt, which follows
    the sunflower on show and is no part of the document."""

    changed = Signal()
    rearranging = Signal()  # the next change is a new layout, which should be brought into view
    failed = Signal(str)

    def __init__(self, document: OpenDocument, results: Results, player: Player) -> None:
        super().__init__(document)
        self._document, self._results, self._player = document, results, player
        self._excerpt: dict[int, Point] = {}
        self._excerpt_of: tuple[int, ...] | None = None
        self._node_count = 0
        self.job = Job("Laying out", self)
        document.replaced.connect(self._forget_excerpt)
        document.changed.connect(self._follow_document)
        player.step_changed.connect(self._follow_sunflower)

    @property
    def partial(self) -> bool:
        return too_large(self._document.graph)

    @property
    def positions(self) -> Mapping[int, Point]:
        if not self.partial:
            return self._document.shown.drawing.positions
        count = self._document.graph.node_count
        return self._excerpt if count >= self._node_count else {}

    def move_in_excerpt(self, positions: Mapping[int, Point]) -> None:
        self._excerpt = {**self._excerpt, **positions}
        self.changed.emit()

    def keep_in_view(self, positions: Mapping[int, Point]) -> None:
        """Make the excerpt just these nodes, so that an edit does not hide what it has made."""
        self.job.cancel()
        self._excerpt = dict(positions)
        self.changed.emit()

    def reveal(self, nodes: Iterable[int]) -> None:
        """Add these nodes and some of their neighbours to the excerpt."""
        graph = self._document.graph
        wanted = with_neighbours(graph, self._excerpt, nodes)
        self.move_in_excerpt(place_new(graph, self._excerpt, wanted))

    def lay_out(self, layout: Layout, nodes: Iterable[int] | None = None) -> None:
        graph, sunflower = self._document.graph, self._sunflower()
        if layout is Layout.SUNFLOWER and (sunflower is None or not sunflower.circuit):
            lack = "the graph is not solved yet" if sunflower is None else "there is none"
            self.failed.emit(f"The sunflower layout needs a critical circuit, and {lack}.")
            return
        shown = list(nodes or self.positions)
        self.job.start(
            lambda: arrange(graph, layout, sunflower, shown),
            self._accept,
            lambda error: self.failed.emit(str(error)),
        )

    def _accept(self, positions: dict[int, Point]) -> None:
        self.rearranging.emit()
        if self.partial:
            self._excerpt = positions
            self.changed.emit()
        else:
            self._document.apply("Layout", self._document.shown.redrawn(positions))

    def _sunflower(self) -> Sunflower | None:
        outcome, component = self._results.outcome, self._player.step.component
        if outcome is None:
            return None
        if component is None or component not in outcome.vectors:
            component = min(outcome.vectors)
        return outcome.vectors[component].construction

    def _forget_excerpt(self) -> None:
        self._excerpt, self._excerpt_of = {}, None

    def _follow_document(self) -> None:
        count = self._document.graph.node_count
        if count < self._node_count:
            self._forget_excerpt()
        self._node_count = count
        self.job.cancel()  # its positions would be for another graph, or undo a newer move
        self.changed.emit()
        self._follow_sunflower()

    def _follow_sunflower(self) -> None:
        sunflower = self._sunflower() if self.partial else None
        if sunflower is None:
            return
        centre = centre_of(sunflower)
        if centre != self._excerpt_of or not (self._excerpt or self.job.busy):
            self._excerpt_of = centre
            nodes = around_circuit(self._document.graph, sunflower)
            self.lay_out(Layout.AUTO, nodes)

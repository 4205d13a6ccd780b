"""Which view is on the canvas, with which nodes, and where."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from sunflower_core.model.document import Document, Drawing, Point
from sunflower_core.model.graph import Circuit
from sunflower_core.model.identity import NodeId
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.sunflower import Sunflower
from sunflower_figures.layout.arrange import Layout, Sight, arrange, place_new
from sunflower_figures.layout.excerpt import (
    LONGEST_CIRCUIT,
    around_circuit,
    centre_of,
    too_large,
    with_neighbours,
)
from sunflower_figures.layout.flower import Flower
from sunflower_figures.views.scenery import View, natural_view
from sunflower_figures.views.sunflower_view import flowers_of
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.jobs import Job, patience_for
from sunflower_gui.state.player import Player
from sunflower_gui.state.results import Results
from sunflower_gui.state.setup import SUNFLOWERS

_PATIENCE = 0.05  # seconds to wait for the flowers, so that the canvas does not flicker
_NOTHING = Drawing()


class Bed(NamedTuple):
    """The flowers of the basis vectors on show, by their index."""

    space: Eigenspace
    flowers: Mapping[int, Flower]


class Arrangement(NamedTuple):
    """When `places` is another object, nodes may have moved."""

    view: View
    places: object
    flowers: tuple[int, ...]


class Stage(QObject):
    """The graph view shows the document's own drawing, or of a very large graph an excerpt around
    the sunflower on show. Neither an excerpt nor the sunflower view is part of the document."""

    changed = Signal()
    rearranging = Signal()  # the next change is a new layout, which should be brought into view
    failed = Signal(str)

    def __init__(self, document: OpenDocument, results: Results, player: Player) -> None:
        super().__init__(document)
        self._document, self._results, self._player = document, results, player
        self.view = View.GRAPH  # the one asked for; with no circuit, the graph stands in
        self.pinned = False  # to its view, because another canvas has the other one
        self.bed: Bed | None = None  # while the sunflower view is on show
        self._view_before_finale: View | None = None
        self._excerpt: dict[NodeId, Point] = {}
        self._numbered: tuple[Document | None, Drawing] = None, _NOTHING
        self._excerpt_of: tuple[NodeId, ...] | None = None
        self._planted: object = None  # the outcome whose flowers are there, or on their way
        self.sight: Callable[[], Sight | None] = lambda: None  # where a new node would be seen
        self.job, self._planting = (Job("Laying out", self, may_use_qt=False) for _ in "12")
        document.replaced.connect(self.start_afresh)
        document.changed.connect(self._follow_document)
        results.changed.connect(self._follow_results)
        player.step_changed.connect(self._follow_step)
        player.finished.connect(self._finale)

    @property
    def partial(self) -> bool:
        """Whether the graph view shows only an excerpt."""
        return too_large(self._document.graph)

    @property
    def awaiting_flowers(self) -> bool:
        outcome = self._results.outcome
        coming = not self._results.problem if outcome is None else outcome.space.value is not None
        return self.view is View.SUNFLOWER and self.bed is None and coming

    @property
    def drawing(self) -> Drawing:
        """Of the graph view."""
        if self.awaiting_flowers:
            return _NOTHING
        return self._excerpt_drawing if self.partial else self._document.shown.drawing

    @property
    def positions(self) -> Mapping[int, Point]:
        return (self._excerpt_drawing if self.partial else self._document.shown.drawing).positions

    @property
    def flowers_on_show(self) -> tuple[int, ...]:
        """The one that the step is about, or else all."""
        flowers, component = self.bed.flowers if self.bed else {}, self._player.step.component
        return (component,) if component in flowers and component is not None else tuple(flowers)

    @property
    def arrangement(self) -> Arrangement:
        if self.bed is None:
            return Arrangement(View.GRAPH, self.drawing.positions, ())
        return Arrangement(View.SUNFLOWER, self.bed, self.flowers_on_show)

    def show_view(self, view: View) -> None:
        self._view_before_finale = None
        if view is not self.view and not self.pinned:
            self.view = view
            self._follow_results()
            self._follow_sunflower()

    def pin(self, view: View | None) -> None:
        """Keep to one view, whatever is asked for later; or with None, be free again."""
        self.pinned = False
        if view is not None:
            self.show_view(view)
            self.pinned = True

    def move_in_excerpt(self, positions: Mapping[int, Point]) -> None:
        self._set_excerpt({**self.positions, **positions})

    def keep_in_view(self, positions: Mapping[int, Point]) -> None:
        """Make the excerpt just these nodes, so that an edit does not hide what it has made."""
        self.job.cancel()
        self._set_excerpt(positions)

    def reveal(self, nodes: Iterable[int]) -> None:
        """Add these nodes and some of their neighbours to the excerpt."""
        graph = self._document.graph
        wanted = with_neighbours(graph, self.positions, nodes)
        self.keep_in_view(place_new(graph, self.positions, wanted))

    def lay_out(self, layout: Layout, nodes: Iterable[int] | None = None) -> None:
        graph, sunflower = self._document.graph, self._sunflower()
        if layout is Layout.SUNFLOWER and (sunflower is None or not sunflower.circuit):
            lack = "the graph is not solved yet" if sunflower is None else "there is none"
            self.failed.emit(f"The sunflower layout needs a critical circuit, and {lack}.")
            return
        shown = list(nodes or self.positions)
        if not shown and self.partial and sunflower is not None:
            shown = around_circuit(graph, sunflower)
        self.job.start(partial(arrange, graph, layout, sunflower, shown), self._accept, self._fail)

    def _accept(self, positions: dict[int, Point]) -> None:
        self.rearranging.emit()
        if self.partial:
            self._set_excerpt(positions)
        else:
            self._document.apply("Layout", self._document.shown.redrawn(positions))

    def _fail(self, error: Exception) -> None:
        self.failed.emit(str(error))

    def _set_excerpt(self, positions: Mapping[int, Point]) -> None:
        graph = self._document.graph
        self._excerpt = {graph.node_id(node): point for node, point in positions.items()}
        self._numbered = None, self._numbered[1]
        self.changed.emit()

    @property
    def _excerpt_drawing(self) -> Drawing:
        """The excerpt by the nodes' present numbers, even for a reader in the middle of an edit."""
        shown, (numbered_for, drawing) = self._document.shown, self._numbered
        if shown is not numbered_for:
            pairs = ((shown.graph.number_of(node), point) for node, point in self._excerpt.items())
            positions = {number: point for number, point in pairs if number is not None}
            same = positions == drawing.positions
            drawing = replace(shown.drawing, positions=drawing.positions if same else positions)
            self._numbered = shown, drawing
        return drawing

    def _sunflower(self) -> Sunflower | None:
        outcome, component = self._results.outcome, self._player.step.component
        if outcome is None:
            return None
        if component is None or component not in outcome.vectors:
            component = min(outcome.vectors)
        return outcome.vectors[component].construction

    def start_afresh(self, document: Document | None = None) -> None:
        """For a stranger: this one, or the one that has just come."""
        self._planting.cancel()
        self._excerpt, self._numbered, self._excerpt_of = {}, (None, _NOTHING), None
        self.bed = self._planted = self._view_before_finale = None
        if not self.pinned:
            self.view = natural_view(document or self._document.shown)

    def _follow_document(self) -> None:
        self.job.cancel()  # its positions would be for another graph, or undo a newer move
        self.changed.emit()
        self._follow_sunflower()

    def _follow_results(self) -> None:
        outcome = self._results.outcome
        if outcome is None:
            lasting = not self._results.problem and self._document.graph.node_count > 0
        else:
            lasting = outcome.space.value is not None
        if self.view is View.GRAPH or not lasting:
            self._planting.cancel()
            self.bed = self._planted = None
            self.changed.emit()
        elif outcome is None:
            self._planting.cancel()
            self.changed.emit()
        elif outcome is not self._planted:
            self._planted, space, indices = outcome, outcome.space, list(outcome.vectors)
            self._planting.start(
                lambda: Bed(space, flowers_of(space, indices)),
                self._plant,
                self._fail,
                patience_for(space.graph, _PATIENCE),
            )

    def _plant(self, bed: Bed) -> None:
        self.bed = bed
        self.changed.emit()

    def _finale(self) -> None:
        """Playback ends with the graph's glide into its sunflower, until the steps move again."""
        outcome = self._results.outcome
        ends_in_one = (
            outcome and outcome.algorithm == SUNFLOWERS and outcome.space.value is not None
        )
        if ends_in_one and self.view is View.GRAPH and not self.pinned:
            self.show_view(View.SUNFLOWER)
            self._view_before_finale = View.GRAPH

    def _follow_step(self) -> None:
        player = self._player
        if self._view_before_finale and player.index != player.last:
            self.show_view(self._view_before_finale)
        elif self.bed is not None:
            self.changed.emit()  # the step may be about another flower
        self._follow_sunflower()

    def _show_deadlock(self, nodes: Circuit) -> None:
        """An excerpt that holds it already stays as it is, for the edit that will mend it."""
        centre = tuple(map(self._document.graph.node_id, nodes))
        hidden = any(node not in self.positions for node in nodes)
        if hidden and not (centre == self._excerpt_of and self.job.busy):
            self._excerpt_of = centre
            self.lay_out(Layout.CIRCLE, nodes)

    def _follow_sunflower(self) -> None:
        as_graph = self.partial and self.bed is None and not self.awaiting_flowers
        if as_graph and self._results.deadlock:
            self._show_deadlock(self._results.deadlock.nodes[:LONGEST_CIRCUIT])
        if (sunflower := self._sunflower() if as_graph else None) is None:
            return
        graph = self._document.graph
        centre = tuple(map(graph.node_id, centre_of(sunflower)))
        if centre != self._excerpt_of or not (self.positions or self.job.busy):
            self._excerpt_of = centre
            self.lay_out(Layout.AUTO, around_circuit(graph, sunflower))

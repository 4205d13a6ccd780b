"""Choosing the view of an export, and fitting it to a page."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from sunflower_core.model.document import Document, Drawing
from sunflower_core.trace.steps import Step, Trace
from sunflower_core.work import checkpoint
from sunflower_figures.choices import GIF, TIKZ, WEB_PLAYER, WORKED_SOLUTION, ExportChoices
from sunflower_figures.drawing.looks import PictureStyle
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.layout import excerpt
from sunflower_figures.layout.arrange import Layout, arrange, positions_for
from sunflower_figures.sheets.content import Panel
from sunflower_figures.source import ExportSource
from sunflower_figures.views.graph_view import GraphView
from sunflower_figures.views.scenery import Scenery
from sunflower_figures.views.sunflower_view import SunflowerView, flowers_of

# At 900 pixels wide, the text of a page this size has 11 pixels, and the page at most 1,200.
_PAGE = 1124 + 1400j
_FLOWER_PAGE = 1124 + 1200j
_TIKZ_FLOWER_PAGE = 880 + 940j  # it has to shrink to a line's width
_GIF_PAGE = 900 + 800j
_MOST_TIKZ_ARCS = 1_200  # pdflatex runs out of memory on a few thousand
_WEB_NODES, _WEB_ARCS = 400, 1_200  # a browser is slow to animate more
_WORKED_NODES, _WORKED_ARCS = 60, 600  # more would be too small to read


class Sceneries:
    """Makes each view once, and collects notes on what they leave out."""

    def __init__(
        self,
        source: ExportSource,
        choices: ExportChoices,
        style: PictureStyle,
        notes: list[str],
        page: complex | None = None,
    ) -> None:
        self._given_page = page
        self._source, self._choices, self._style, self._notes = source, choices, style, notes
        self._space, self._graph = source.space, source.space.graph
        self._flowers: dict[tuple[int, ...], SunflowerView] = {}
        self.side_by_side = 1  # panels that share what TeX can hold

    @cached_property
    def graph(self) -> GraphView:
        source, component = self._source, self._choices.component or 0
        drawing, count = source.drawing, self._graph.node_count
        is_excerpt = 0 < len(drawing.positions) < min(count, excerpt.MOST_NODES + 1)
        if source.layout or not (excerpt.too_large(self._graph) and is_excerpt):
            sunflower = self._space.basis[component].construction
            positions = positions_for(Document(self._graph, drawing), sunflower, source.layout)
            kept = Drawing() if source.layout else drawing
            drawing = Drawing(positions, kept.bends, kept.label_places)
        shown = np.array(sorted(drawing.positions), np.int32)
        most_nodes, most_arcs = self._limits
        if len(shown) > most_nodes or len(excerpt.arcs_among(self._graph, shown)) > most_arcs:
            drawing = self._excerpt(component)
        return self._graph_view(drawing)

    def graph_of(self, component: int) -> GraphView:
        """The graph, unless this sunflower has a layout of its own or lies outside the excerpt."""
        sunflower, shared = self._space.basis[component].construction, self.graph
        own_layout = self._source.layout is Layout.SUNFLOWER
        if not own_layout and shared.place_of(excerpt.centre_of(sunflower)[0]) is not None:
            return shared
        if shared.node_count < self._graph.node_count:
            return self._graph_view(self._excerpt(component))
        return self._graph_view(Drawing(arrange(self._graph, Layout.SUNFLOWER, sunflower)))

    def sunflowers(self, components: Sequence[int]) -> SunflowerView:
        if (key := tuple(components)) not in self._flowers:
            flowers = flowers_of(self._space, key)
            self._flowers[key] = SunflowerView(self._space, flowers, self._style)
        return self._flowers[key]

    def abreast(self, components: Sequence[int]) -> dict[int, SunflowerView]:
        """Make a view of each sunflower, all at one scale and in one style."""
        views = {
            index: SunflowerView(self._space, {index: flower}, self._style)
            for index, flower in flowers_of(self._space, components).items()
        }
        for view in views.values():
            view.peers = list(views.values())
        return views

    def panels(
        self, scenery: Scenery, trace: Trace, steps: Sequence[Step], room: complex | None = None
    ) -> list[Panel]:
        """All in one frame, so that the graph holds still from each to the next."""
        page = room = room or self._page(scenery)
        for _ in range(4):  # bends and loops can overhang the first guess
            frame = scenery.fitted(room)
            if self._choices.format in (TIKZ, WORKED_SOLUTION):
                frame = frame._replace(
                    most_arcs=_MOST_TIKZ_ARCS // 2 // self.side_by_side, bundles=False
                )
            elif self._choices.format == WEB_PLAYER:
                frame = frame._replace(most_arcs=_WEB_NODES)
            pictures = [scenery.picture(frame, trace, steps[0])]
            excess = pictures[0].bounds.size - page - 8 - 8j
            if max(excess.real, excess.imag) <= 0:
                break
            room -= complex(max(0, excess.real + 8), max(0, excess.imag + 8))
        if isinstance(scenery, GraphView) and not steps[1:] and self._given_page is None:
            pictures = [scenery.with_every_weight(pictures[0], page, trace, steps[0])]
        for step in steps[1:]:
            checkpoint()
            pictures.append(scenery.picture(frame, trace, step))
        box = Box.around([corner for picture in pictures for corner in picture.bounds])
        return [Panel(*each, box, scenery) for each in zip(pictures, steps, strict=True)]

    def _page(self, scenery: Scenery) -> complex:
        if self._given_page is not None:
            return self._given_page
        in_latex = self._choices.format in (TIKZ, WORKED_SOLUTION)
        if self._choices.format == GIF:
            return _GIF_PAGE
        if not isinstance(scenery, GraphView):
            share = 1.0 if self.side_by_side == 1 else 0.66  # so that its text shrinks less
            return share * _TIKZ_FLOWER_PAGE if in_latex else _FLOWER_PAGE
        if in_latex or self._style.all_weights:
            return scenery.natural_size() + 400 + 400j
        return _PAGE

    @property
    def _limits(self) -> tuple[float, float]:
        if self._choices.format == TIKZ:
            return _MOST_TIKZ_ARCS // self.side_by_side // 2, _MOST_TIKZ_ARCS // self.side_by_side
        if self._choices.format == WEB_PLAYER:
            return _WEB_NODES, _WEB_ARCS
        worked = self._choices.format == WORKED_SOLUTION
        return (_WORKED_NODES, _WORKED_ARCS) if worked else (math.inf, math.inf)

    def _excerpt(self, component: int) -> Drawing:
        sunflower = self._space.basis[component].construction
        nodes = excerpt.around_circuit(self._graph, sunflower)
        return Drawing(arrange(self._graph, self._source.layout or Layout.AUTO, sunflower, nodes))

    def _graph_view(self, drawing: Drawing) -> GraphView:
        note = (
            f"The graph is too large to draw whole ({self._graph.node_count:,} nodes), "
            "so only the part around a critical circuit is shown."
        )
        if len(drawing.positions) < self._graph.node_count and note not in self._notes:
            self._notes.append(note)
        return GraphView(self._graph, drawing, self._style)

"""The shapes of a graph's nodes and arcs, and what lies at a point."""

import cmath
import math
from collections.abc import Collection, Mapping
from functools import cached_property

import numpy as np
from PySide6.QtCore import QRectF

from sunflower_core.model.document import Document, Point
from sunflower_core.model.graph import Indices, Pair
from sunflower_figures.drawing import routing
from sunflower_figures.drawing.lettering import NODE_SIZE, shown_name, text_width
from sunflower_figures.drawing.picture import bounds_of
from sunflower_figures.drawing.shapes import (
    NODE_RADIUS,
    Curve,
    NodeShape,
    Points,
    points_at,
    rim_distances,
)
from sunflower_figures.layout.excerpt import arcs_among

_SAMPLES = np.linspace(0, 1, 25)[None, :]


class Geometry:
    """Holds the nodes that have a position, and the arcs between them.

    With `around`, only the arcs at those nodes are routed, which is what a drag needs.
    """

    def __init__(
        self,
        document: Document,
        positions: Mapping[int, Point] | None = None,
        around: Collection[int] | None = None,
    ) -> None:
        self.graph = graph = document.graph
        self._chosen = {
            graph.ends(n): b
            for a, b in document.drawing.bends.items()
            if (n := graph.number_of(a)) is not None
        }
        positions = document.drawing.positions if positions is None else positions
        self.nodes = {
            node: _shape(graph.names[node], positions[node]) for node in sorted(positions)
        }
        self._shown = np.array(list(self.nodes), np.int32)
        self.centres = np.array([shape.centre for shape in self.nodes.values()], complex)
        self._stretches = np.array([shape.stretch for shape in self.nodes.values()], float)
        sources, targets = arcs_among(graph, self._shown)
        self.arc_count = len(sources)
        if around is not None:
            near = np.isin(sources, list(around)) | np.isin(targets, list(around))
            sources, targets = sources[near], targets[near]
        self.arcs: list[Pair] = list(zip(sources.tolist(), targets.tolist(), strict=True))
        self.rows = {arc: row for row, arc in enumerate(self.arcs)}
        tails, heads = (
            self._shown.searchsorted(ends).astype(np.int32) for ends in (sources, targets)
        )
        self.bends = np.zeros(len(self.arcs))
        self.controls = self._route(tails, heads)
        self.curves = dict(zip(self.arcs, map(Curve._make, self.controls.tolist()), strict=True))

    def _route(self, tails: Indices, heads: Indices) -> Points:
        centres, stretches, chosen = self.centres, self._stretches, self._chosen
        links, loops = np.flatnonzero(tails != heads), np.flatnonzero(tails == heads)
        opposed = np.array([arc[::-1] in self.rows for arc in self.arcs], float)
        self.bends[links] = routing.automatic_bends(
            centres, stretches, tails[links], heads[links], opposed[links]
        )
        for arc, bend in chosen.items():
            if arc in self.rows and arc[0] != arc[1]:
                self.bends[self.rows[arc]] = bend
        controls = routing.bent_curves(centres[tails], centres[heads], self.bends)
        courses = points_at(controls[links], _SAMPLES)
        affordable = len(loops) * len(links) <= 10_000

        def near(node: int) -> Points:
            return (
                courses if affordable else courses[(tails[links] == node) | (heads[links] == node)]
            )

        directions = [
            cmath.rect(1, -math.radians(chosen[self.arcs[row]]))
            if self.arcs[row] in chosen
            else routing.loop_direction(centres[tails[row]], near(tails[row]), centres)
            for row in loops.tolist()
        ]
        looped = tails[loops]
        controls[loops] = routing.loop_curves(
            centres[looped], stretches[looped], np.array(directions, complex)
        )
        ends = np.stack([tails, heads], axis=1)
        return routing.trimmed(controls, centres[ends], stretches[ends])

    @cached_property
    def samples(self) -> Points:
        """Points along each arc."""
        return points_at(self.controls, _SAMPLES)

    @cached_property
    def bounds(self) -> QRectF:
        return bounds_of(
            [(shape.centre, shape.half_size) for shape in self.nodes.values()], self.controls
        )

    @property
    def dense(self) -> bool:
        """Whether all weights at once would be too many to read."""
        return self.arc_count > 120 or self.arc_count > max(32, 3.2 * len(self.nodes))

    def node_at(self, point: complex, slack: float = 0.0) -> int | None:
        if not self.nodes:
            return None
        distances = rim_distances(point - self.centres, self._stretches)
        return int(self._shown[distances.argmin()]) if distances.min() <= slack else None

    def arc_at(self, point: complex, slack: float) -> Pair | None:
        if not self.arcs:
            return None
        starts, spans = self.samples[:, :-1], np.diff(self.samples)
        along = ((point - starts) * spans.conj()).real / np.maximum(np.abs(spans) ** 2, 1e-9)
        distances = np.abs(starts + np.clip(along, 0, 1) * spans - point).min(axis=1)
        return self.arcs[distances.argmin()] if distances.min() <= slack else None


def _shape(name: str, position: Point) -> NodeShape:
    text = shown_name(name)
    overhang = text_width(text, NODE_SIZE) / 2 - NODE_RADIUS
    return NodeShape(complex(*position), overhang + 10 if overhang > -4 else 0.0, text)

"""The shapes of some of a graph's nodes and arcs, before a step has given them their looks."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from sunflower_core.model.graph import Graph
from sunflower_figures.drawing.room import DOT, FIXED, Obstacles, room_of
from sunflower_figures.drawing.shapes import Box, Curve, NodeShape, Points, samples_of
from sunflower_figures.drawing.surroundings import Surroundings


@dataclass(frozen=True, eq=False)
class Geometry:
    """Nodes and arcs go by their numbers in the graph, whose weights do not matter."""

    graph: Graph
    nodes: Mapping[int, NodeShape]
    curves: Mapping[int, Curve]
    bends: Mapping[int, float] = field(default_factory=dict)  # a weight prefers the outer side
    middle: complex = 0j  # labels prefer to stand away from it

    @cached_property
    def rows(self) -> dict[int, int]:
        """Each arc's row in `samples`."""
        return {arc: row for row, arc in enumerate(self.curves)}

    @cached_property
    def samples(self) -> Points:
        return samples_of(list(self.curves.values()))

    @cached_property
    def surroundings(self) -> Surroundings:
        dots = [shape.centre for shape in self.nodes.values() if not shape.text]
        return Surroundings(self.samples, dots)

    @cached_property
    def obstacles(self) -> Obstacles:
        """The nodes, as labels find them."""
        taken = Obstacles(None)
        for shape in self.nodes.values():
            taken.add([room_of(shape)], FIXED if shape.text else DOT)
        return taken

    @cached_property
    def bounds(self) -> Box:
        rims = [each.centre + s * each.half_size for each in self.nodes.values() for s in (1, -1)]
        return Box.around(np.concatenate([rims, self.samples.ravel()]))

"""Drawing only the surroundings of a critical circuit, where a format cannot hold the rest."""

from dataclasses import replace

import numpy as np

from sunflower_core.model.document import Point
from sunflower_figures.layout.arrange import Layout, arrange
from sunflower_figures.layout.excerpt import arcs_among, around_circuit
from sunflower_figures.source import ExportSource


def excerpt_positions(source: ExportSource, component: int) -> dict[int, Point]:
    graph, sunflower = source.space.graph, source.space.basis[component].construction
    nodes = around_circuit(graph, sunflower)
    return arrange(graph, source.layout or Layout.AUTO, sunflower, nodes)


def limited(source: ExportSource, most_nodes: int, most_arcs: int, component: int) -> ExportSource:
    """The source itself if its drawing keeps to the limits, else with an excerpt for a drawing."""
    shown = np.array(sorted(source.positions), np.int32)
    if len(shown) <= most_nodes and len(arcs_among(source.space.graph, shown)[0]) <= most_arcs:
        return source
    return replace(source, positions=excerpt_positions(source, component), bends={})

"""Choosing and running a layout, and tidying what it gives."""

from collections.abc import Iterable, Mapping, Sequence
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.classes import class_labels
from sunflower_core.model.document import Document, Point
from sunflower_core.model.graph import Floats, Graph, Indices, Pair
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.solver.sunflower import Sunflower
from sunflower_core.work import checkpoint
from sunflower_figures.layout.excerpt import arcs_among, around_circuit, too_large
from sunflower_figures.layout.petals import petal_points

_Points = NDArray[np.complex128]

Sight = tuple[complex, complex]  # the corners of the part of a drawing that is on show

ARC_LENGTH = 150.0
_NODE_GAP = 92.0  # between the centres of two nodes with short names
_TIGHT_GAP = 58.0  # the least that is better than a place out of sight
_SPIRAL = 34 * np.sqrt(np.arange(1500)) * np.exp(2.39996j * np.arange(1500))
_FEW_NODES = 16  # fit a pane with their names inside them
_PANE_SHAPE, _MOST_STRETCH = 1.25, 1.8
_LETTER = 9.0  # a generous width, so that layouts need no font


class Layout(StrEnum):
    AUTO = "auto"
    NEATO = "neato"
    DOT = "dot"
    CIRCO = "circo"
    SFDP = "sfdp"
    CIRCLE = "circle"
    SUNFLOWER = "sunflower"


def positions_for(
    document: Document, sunflower: Sunflower, layout: Layout | None = None
) -> dict[int, Point]:
    """Where to draw: the graph's own positions, unless it has none or a layout is named.

    Of a graph that is too large, only the circuit of `sunflower` and its neighbourhood get one.
    """
    graph = document.graph
    if too_large(graph):
        nodes = around_circuit(graph, sunflower)
        return arrange(graph, layout or Layout.AUTO, sunflower, nodes)
    return completed_positions(document) if layout is None else arrange(graph, layout, sunflower)


def completed_positions(document: Document) -> dict[int, Point]:
    """The graph's own positions with the missing ones added, or a layout if it has none."""
    if document.drawing.positions:
        return place_missing(document)
    return arrange(document.graph, Layout.AUTO)


def arrange(
    graph: Graph,
    layout: Layout,
    sunflower: Sunflower | None = None,
    nodes: Iterable[int] | None = None,
) -> dict[int, Point]:
    """Positions for `nodes`, by default all. Only the sunflower layout needs `sunflower`."""
    shown = np.array(sorted(range(graph.node_count) if nodes is None else nodes), np.int32)
    if len(shown) < 2:
        return dict.fromkeys(shown.tolist(), (0.0, 0.0))
    among = arcs_among(graph, shown)
    tails, heads = (shown.searchsorted(e[among]).tolist() for e in (graph.sources, graph.targets))
    arcs = [(tail, head) for tail, head in zip(tails, heads, strict=True) if tail != head]
    if layout is Layout.AUTO:
        layout = _suited_to(len(shown), arcs)
        if layout is Layout.NEATO and class_labels(graph).max() + 1 == graph.node_count:
            layout = Layout.DOT  # with no circuit, every arc can run from left to right
    if layout is Layout.SUNFLOWER:
        assert sunflower is not None
        points = _landscape(np.array(petal_points(shown.tolist(), sunflower)))
    elif layout is Layout.CIRCLE:
        points = _on_circle(graph, shown.tolist())
    else:
        from sunflower_figures.layout.graphviz import graphviz_points

        points = _scaled(np.array(graphviz_points(layout, len(shown), arcs)), arcs, layout)
        if layout in (Layout.NEATO, Layout.SFDP) and len(shown) > _FEW_NODES:
            points = _heightened(points)
    widths = np.array([_extra_width(graph.names[node]) for node in shown.tolist()])
    if layout is Layout.DOT:  # names stand side by side along its ranks, and not across them
        points = points + points.real * widths.mean() / 250
    roomier = max(1 + widths.mean() / 250, _room_for_weights(graph, among, len(shown)))
    points = _separated(points * roomier, widths)
    return {
        node: (round(z.real), round(z.imag))
        for node, z in zip(shown.tolist(), points.tolist(), strict=True)
    }


def place_missing(document: Document, sight: Sight | None = None) -> dict[int, Point]:
    """The graph's own positions, and one for every node that has none."""
    graph = document.graph
    return place_new(graph, document.drawing.positions, range(graph.node_count), sight)


def place_new(
    graph: Graph, known: Mapping[int, Point], nodes: Iterable[int], sight: Sight | None = None
) -> dict[int, Point]:
    """Add those of `nodes` that have no position, near their neighbours, and in `sight` if there
    is room. No known node moves."""
    positions = dict(known)
    for node in nodes:
        if node in positions:
            continue
        linked = [*graph.targets[graph.arcs_from(node)], *graph.sources[graph.targets == node]]
        near = [positions[other] for other in linked if other in positions]
        anchor = complex(*np.mean(near or list(positions.values()) or [(0.0, 0.0)], axis=0))
        if sight is not None and not _in_sight(np.array(anchor), sight):
            anchor = (sight[0] + sight[1]) / 2
        spots = anchor + _SPIRAL
        room = _room_at(spots, positions.values())
        wanted = 0.85 * ARC_LENGTH + _extra_width(graph.names[node])
        if sight is not None:
            room = np.where(_in_sight(spots, sight), room, np.minimum(room, _TIGHT_GAP))
        spot = spots[np.minimum(room, wanted).argmax()]
        positions[node] = round(spot.real), round(spot.imag)
    return positions


def free_centre(known: Iterable[Point], part: Iterable[Point], sight: Sight) -> Point | None:
    """Find a centre in `sight` for part of a drawing, where it is clear of the known nodes."""
    taken, points = (np.array([complex(*x) for x in each], complex) for each in (known, part))
    centre, half = _extent(points)
    across, down = np.meshgrid(*2 * [np.linspace(0, 1, 21)])
    slack = sight[1] - sight[0] - 2 * half
    if min(slack.real, slack.imag) < 0:
        return None
    spots = (sight[0] + half + slack.real * across + 1j * slack.imag * down).ravel()
    offsets = spots[:, None] - taken
    beside = np.maximum(np.abs(offsets.real) - half.real, np.abs(offsets.imag) - half.imag)
    room = beside.min(axis=1, initial=_NODE_GAP)
    spot = spots[(room - 1e-3 * np.abs(spots - centre - half.real)).argmax()]
    return (round(spot.real), round(spot.imag)) if room.max() >= _TIGHT_GAP else None


def is_clear(known: Iterable[Point], part: Iterable[Point], centre: Point) -> bool:
    """Tell whether part of a drawing, moved to this centre, would cover none of the known nodes."""
    points = np.array([complex(*each) for each in part], complex)
    moved = points - _extent(points)[0] + complex(*centre)
    return bool(_room_at(moved, known).min() >= _TIGHT_GAP)


def _extent(points: _Points) -> tuple[complex, complex]:
    """Give the centre and the half size of the rectangle round some points."""
    low, high = (complex(end(points.real), end(points.imag)) for end in (np.min, np.max))
    return (low + high) / 2, (high - low) / 2


def _in_sight(spots: _Points, sight: Sight) -> NDArray[np.bool_]:
    after, before = spots - sight[0], sight[1] - spots
    return np.asarray(np.min([after.real, after.imag, before.real, before.imag], axis=0) >= 0)


def _room_at(spots: _Points, known: Iterable[Point]) -> Floats:
    taken = np.array([complex(*point) for point in known] or [1e9])
    taken = taken[np.argsort(np.abs(taken - spots[0]))[:200]]
    return np.asarray(np.abs(spots[:, None] - taken).min(axis=1))


def _suited_to(count: int, arcs: Sequence[Pair]) -> Layout:
    if count > 300:
        return Layout.SFDP
    # Springs crush a dense graph into a knot; on a circle no arc runs into a node.
    links = len({frozenset(arc) for arc in arcs})
    per_node = 1.5 if count <= 7 else max(2.6, 0.16 * count)
    dense = count <= 40 and links >= min(per_node * count, count * (count - 1) / 2)
    return Layout.CIRCLE if dense else Layout.NEATO


def _room_for_weights(graph: Graph, arcs: Indices, count: int) -> float:
    """A small, full graph shows every weight, so long ones need its nodes further apart."""
    if not 2 * count < len(arcs) <= 36:
        return 1.0
    longest = max(len(str(weight_number(graph, arc))) for arc in arcs.tolist())
    return min(1.7, max(1.0, 0.6 + 0.12 * longest))


def _extra_width(name: str) -> float:
    return max(0.0, _LETTER * min(len(name), 20) - 24)


def _scaled(points: _Points, arcs: Sequence[Pair], layout: Layout) -> _Points:
    """Bring the arcs to a length that has room for labels, and turn the drawing to landscape."""
    points = points - points.mean()
    nearest = np.sort(np.abs(points[:, None] - points), axis=1)[:, 1]
    factor = (1.1 if layout is Layout.CIRCO else 1.2) * _NODE_GAP / max(np.median(nearest), 1e-6)
    if arcs:
        tails, heads = np.array(arcs).T
        wanted = ARC_LENGTH * (1.3 if len(points) <= 6 else 1)
        factor = max(factor, wanted / max(np.median(np.abs(points[tails] - points[heads])), 1e-6))
    return np.asarray(factor * (points if layout is Layout.DOT else _landscape(points)))


def _landscape(points: _Points) -> _Points:
    """Turn the long axis horizontal. A round drawing gets its first node on top."""
    points = points - points.mean()
    skew = (points**2).sum()
    elongated = abs(skew) > 0.05 * (np.abs(points) ** 2).sum()
    angle = np.angle(skew) / 2 if elongated else np.angle(points[0]) + np.pi / 2
    return np.asarray(points * np.exp(-1j * angle))


def _heightened(points: _Points) -> _Points:
    """Stretch a flat drawing towards the shape of a pane, which gives its names room."""
    half = _extent(points)[1]
    factor = np.clip(half.real / max(half.imag, 1) / _PANE_SHAPE, 1, _MOST_STRETCH)
    return np.asarray(points.real + 1j * factor * points.imag)


def _on_circle(graph: Graph, nodes: list[int]) -> _Points:
    """Each node is followed by its best free successor, which keeps critical circuits together."""
    places: dict[int, int] = {}
    free, node = set(nodes), nodes[0]
    while free:
        places[node] = len(places)
        free.remove(node)
        row = graph.arcs_from(node)
        best_first = graph.targets[row][
            np.argsort(-graph.algebra.sign * graph.values[row], kind="stable")
        ]
        node = next((other for other in best_first.tolist() if other in free), min(free, default=0))
    count = len(nodes)
    radius = max(105, 330 - 25 * count if count > 3 else 220) / 2 / np.sin(np.pi / count)
    first = -np.pi / 2 - (np.pi / count if count in (2, 4) else 0)
    turns = np.array([places[node] for node in nodes]) / count
    return np.asarray(radius * np.exp(1j * (first + 2 * np.pi * turns)))


def _separated(points: _Points, widths: Floats) -> _Points:
    """Push apart the nodes that stand too close."""
    points = points + 1e-3 * np.exp(1j * np.arange(len(points)))
    spare = (widths[:, None] + widths) / 2
    for turn in range(60):
        checkpoint()
        if turn % 10 == 0:
            close = np.abs(points[:, None] - points) < 2.5 * _NODE_GAP + spare
            first, second = np.nonzero(close & ~np.eye(len(points), dtype=bool))
        offsets = points[first] - points[second]
        across = np.maximum(np.abs(offsets.real) - spare[first, second], 0)
        lack = np.maximum(0.9 * _NODE_GAP - np.hypot(across, offsets.imag), 0)
        if lack.max(initial=0) < 2:
            break
        np.add.at(points, first, 0.4 * lack * offsets / np.abs(offsets))
    return np.asarray(points)

"""Finding room for labels: beside their arcs or nodes, off all nodes and off each other."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from sunflower_core.model.graph import Floats, Pair
from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.picture import Label
from sunflower_figures.drawing.shapes import Points, points_at, unit, velocities_at

# An arc's places, best first: along the outer side, then along the inner one.
_ALONG = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82] * 2)[None, :]
_SIDES = np.repeat([1, -1], 9)
_AROUND = np.exp(
    1j
    * np.radians(
        [-45, -135, 45, 135, -90, 90, 0, 180, -22, -68, -112, -158, 22, 68, 112, 158, -34, 146]
    )
)
_BUCKET = 80.0
_MOST_CELLS = 300  # along the longer side of the map of ink


def placed(geometry: Geometry, labels: Sequence[Label], ink: Floats) -> list[Label]:
    """Give each label its centre. Earlier ones choose first; one that finds no room is left out.

    `ink` says for each arc how much it matters that labels keep off it.
    """
    if not labels:
        return []
    halves = np.array([label.half_size for label in labels])[:, None]
    spots = np.empty((len(labels), len(_SIDES)), complex)
    costs = np.empty(spots.shape)
    arcs = {
        row: label.owner for row, label in enumerate(labels) if not isinstance(label.owner, int)
    }
    nodes = {row: label.owner for row, label in enumerate(labels) if isinstance(label.owner, int)}
    if rows := list(arcs):
        spots[rows], costs[rows] = _beside_arcs(geometry, list(arcs.values()), halves[rows])
    if rows := list(nodes):
        spots[rows], costs[rows] = _beside_nodes(geometry, list(nodes.values()), halves[rows], ink)
    # Ink that is merely near counts a little too: at a crossing, a weight could be anyone's.
    under, near = _ink_under(geometry, ink, spots, np.stack([halves, halves + 14 + 14j]))
    costs += under + 0.2 * near
    taken = _Boxes()
    for shape in geometry.nodes.values():
        taken.add(shape.centre, shape.half_size - 3 - 3j)
    result = []
    ordered = np.take_along_axis(spots, costs.argsort(axis=1, kind="stable"), axis=1)
    for label, options in zip(labels, ordered.tolist(), strict=True):
        spot = next((spot for spot in options if taken.free(spot, label.half_size)), None)
        if spot is not None:
            taken.add(spot, label.half_size)
            result.append(label._replace(centre=spot))
    return result


def _reach(halves: Points, directions: Points) -> Floats:
    """How far a box extends from its centre in a direction."""
    return np.asarray(halves.real * np.abs(directions.real) + halves.imag * np.abs(directions.imag))


def _beside_arcs(geometry: Geometry, arcs: list[Pair], halves: Points) -> tuple[Points, Floats]:
    rows = [geometry.rows[arc] for arc in arcs]
    controls, bends = geometry.controls[rows], geometry.bends[rows][:, None]
    normals = -1j * unit(velocities_at(controls, _ALONG)) * _SIDES * np.where(bends < 0, -1, 1)
    spots = points_at(controls, _ALONG) + normals * (_reach(halves, normals) * 0.92 + 3)
    # Inside a loop, or between two opposite arcs, a label would seem to be another's.
    hemmed = np.array([arc[::-1] in geometry.rows for arc in arcs])[:, None]
    return spots, 26 * np.abs(_ALONG - 0.5) + (_SIDES < 0) * np.where(hemmed, 200, 1.5)


def _beside_nodes(
    geometry: Geometry, nodes: list[int], halves: Points, ink: Floats
) -> tuple[Points, Floats]:
    shapes = [geometry.nodes[node] for node in nodes]
    centres = np.array([shape.centre for shape in shapes])[:, None]
    apart = halves + np.array([shape.half_size for shape in shapes])[:, None] + 3 + 3j
    across, down = np.abs(_AROUND.real) + 1e-9, np.abs(_AROUND.imag) + 1e-9
    distances = np.minimum(apart.real / across, apart.imag / down) - 7 * across * down
    outwards = unit(centres - geometry.centres.mean())
    costs = 0.1 * np.arange(len(_AROUND)) - 5 * (_AROUND * outwards.conj()).real
    for row, node in enumerate(nodes):
        if loop := geometry.curves.get((node, node)):  # its hollow has no ink, but is no place
            towards = unit(loop.at(0.5) - centres[row])
            costs[row] += (
                60 * ink[geometry.rows[node, node]] * ((_AROUND * towards.conj()).real > 0.6)
            )
    return centres + _AROUND * distances, costs


def _ink_under(geometry: Geometry, ink: Floats, spots: Points, halves: Points) -> Floats:
    """The length of arc that each box would cover, weighted, from a summed-area table."""
    if not geometry.arcs:
        return np.zeros((spots + halves).shape)
    points = points_at(geometry.controls, np.linspace(0, 1, 64)[None, :])
    amounts = np.abs(np.diff(points)) * ink[:, None]
    amounts[:, -4:] *= 3  # the arrowhead
    points = points[:, 1:].ravel()
    left, top = points.real.min(), points.imag.min()
    cell = max(3.0, np.ptp(points.real) / _MOST_CELLS, np.ptp(points.imag) / _MOST_CELLS)
    columns, rows = (
        ((points.real - left) / cell).astype(int),
        ((points.imag - top) / cell).astype(int),
    )
    table = np.zeros((rows.max() + 2, columns.max() + 2))
    np.add.at(table, (rows + 1, columns + 1), amounts.ravel())
    table = table.cumsum(axis=0).cumsum(axis=1)
    corners = (np.stack([spots - halves, spots + halves]) - complex(left, top)) / cell
    x0, x1 = np.clip(corners.real.round(), 0, table.shape[1] - 1).astype(int)
    y0, y1 = np.clip(corners.imag.round(), 0, table.shape[0] - 1).astype(int)
    return np.asarray(table[y1, x1] - table[y0, x1] - table[y1, x0] + table[y0, x0])


class _Boxes:
    """Rectangles by centre and half size, bucketed so that a query looks only at near ones."""

    def __init__(self) -> None:
        self._buckets: dict[Pair, list[tuple[complex, complex]]] = defaultdict(list)

    def add(self, centre: complex, half: complex) -> None:
        for key in _buckets_of(centre, half):
            self._buckets[key].append((centre, half))

    def free(self, centre: complex, half: complex) -> bool:
        for key in _buckets_of(centre, half):
            for other, other_half in self._buckets.get(key, ()):
                offset, apart = centre - other, half + other_half
                if abs(offset.real) < apart.real and abs(offset.imag) < apart.imag:
                    return False
        return True


def _buckets_of(centre: complex, half: complex) -> list[Pair]:
    low, high = centre - half, centre + half
    columns = range(int(low.real // _BUCKET), int(high.real // _BUCKET) + 1)
    rows = range(int(low.imag // _BUCKET), int(high.imag // _BUCKET) + 1)
    return [(column, row) for column in columns for row in rows]

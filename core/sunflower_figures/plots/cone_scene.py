"""What the Cone view shows: the three nodes, the basis at them, and the vector that is dragged."""

import math
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

import numpy as np

from sunflower_core.analysis.eigencone import CONE_WORK, Combination, combine
from sunflower_core.analysis.limits import TooLarge
from sunflower_core.analysis.plane import Orbit, Window, orbit_of, path_between, point_of
from sunflower_core.analysis.products import ScalarList
from sunflower_core.analysis.star import KleeneStar
from sunflower_core.analysis.typed_vector import read_scalars
from sunflower_core.answers.durations import in_minutes
from sunflower_core.errors import InputError
from sunflower_core.model.graph import Floats, Graph
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_figures.drawing.shapes import Box

MOST_VECTORS = 12
_MARGIN = 0.24  # of the picture's size, on each side: room to drag a vector outside the cone


class ConeScene:
    """An eigenspace seen at three nodes. Its entries are logs, of which the greater is better."""

    def __init__(self, space: Eigenspace, axes: str | None) -> None:
        graph = space.graph
        if graph.node_count < 3:
            raise InputError("The picture of the eigencone needs three nodes. Add another.")
        if space.value is None:
            raise InputError("The eigenvalue is the algebra's zero, which has no cone to draw.")
        affordable = max(1, CONE_WORK // (graph.node_count + graph.arc_count))
        self.space, self.mean, self.axes = space, space.value, axes
        self.vectors = [item.vector for item in space.basis[: min(MOST_VECTORS, affordable)]]
        self.nodes = self._telling_nodes() if axes is None else _named_nodes(graph, axes)
        entries = (vector.logs[self.nodes] for vector in self.vectors)
        # A vector that is zero at all three nodes has no point.
        self.generators = {k: each for k, each in enumerate(entries) if each.max() > -math.inf}
        if not self.generators:
            raise InputError("Every basis vector is zero at these three nodes. Choose others.")

    @cached_property
    def bounds(self) -> Floats | None:
        """The least x_i − x_j among the x with A⊗x ≤ μ⊗x, if those have points and it is known."""
        try:
            star = KleeneStar(self.space)
        except TooLarge:
            return None
        if not star.covered[self.nodes].all():
            return None
        return np.array([star.column(node).logs[self.nodes] for node in self.nodes]).T

    def window(self, shape: complex, also: Sequence[complex] = ()) -> Window:
        """Choose a window of this shape that shows everything finite, and `also` these points."""
        columns = [] if self.bounds is None else list(self.bounds.T)
        points = [*_landmarks(list(self.generators.values())), *_landmarks(columns)]
        window = _around(points, shape, 2.0 if self.space.graph.algebra.additive else math.log(4))
        if all(map(Box(window.low, window.high).holds, also)):
            return window
        return _around([*points, *also], shape, 0.0, _MARGIN / 2)

    def read_point(self, text: str) -> list[Scalar]:
        """Read a vector's entries at the three nodes."""
        try:
            entries = read_scalars(in_minutes(text, self.space.graph), 3, self.space.scalars)
        except InputError as error:
            raise error.at("The point") from None
        if not all(entries):
            raise InputError("A point needs three entries, and none may be the algebra's zero.")
        return [entry for entry in entries if entry]

    def mix_below(self, entries: Sequence[Scalar]) -> Combination:
        """Give the best mix of the basis that is nowhere better than these three entries.

        It is scaled so that its best coefficient is the algebra's one.
        """
        found: ScalarList = [None] * len(self.space.basis)
        for k in self.generators:
            own = (self.vectors[k].scalar(node) for node in self.nodes)
            found[k] = min(entry / x for entry, x in zip(entries, own, strict=True) if x)
        best = max(filter(None, found))
        return combine(self.space, [each and each / best for each in found])

    def orbit_from(self, entries: Floats) -> Orbit:
        """Start with these entries, and at other nodes with those of the eigenvector below them."""
        start = np.full(self.space.graph.node_count, -np.inf)
        for k, own in self.generators.items():
            start = np.maximum(start, self.vectors[k].logs + (entries - own).min())
        start[self.nodes] = entries
        return orbit_of(self.space.graph, self.mean, start, self.nodes)

    def _telling_nodes(self) -> list[int]:
        """Take a node of each component, where its vector stands out; then those in most vectors.

        Critical nodes come last, since the entries of one component all move together.
        """
        anchors = [int(self.space.components.members(k)[0]) for k in range(len(self.vectors))]
        present = np.sum([np.isfinite(vector.logs) for vector in self.vectors], axis=0)
        merits = 2 * present + (self.space.component_numbers < 0)
        others = np.argsort(-merits, kind="stable")[:6].tolist()
        return sorted(list(dict.fromkeys(anchors + others))[:3])


def axes_text(graph: Graph, nodes: Sequence[int]) -> str:
    """Write three nodes as the option `axes` takes them."""
    names = [graph.names[node] for node in nodes]
    return (";" if "," in "".join(names) else ",").join(names)


def _named_nodes(graph: Graph, text: str) -> list[int]:
    """Read three names. A number that is no name counts the nodes from 1."""
    index = {name: node for node, name in enumerate(graph.names)}
    splits = ([name.strip() for name in text.split(mark)] for mark in ",;")
    names, nodes = next((each for each in splits if len(each) == 3), None), []
    if names is None:
        raise InputError(f"The axes are three nodes, as in 1,2,3. “{text}” is not.")
    for name in names:
        if name in index:
            nodes.append(index[name])
        elif re.fullmatch("[0-9]{1,9}", name) and 1 <= int(name) <= graph.node_count:
            nodes.append(int(name) - 1)
        else:
            raise InputError(f"There is no node “{name}”, among the axes “{text}”.")
    if len(set(nodes)) < 3:
        raise InputError(f"The axes must be three different nodes, unlike “{text}”.")
    return nodes


def _landmarks(generators: Sequence[Floats]) -> list[complex]:
    """List the finite corners of a hull, and a point on the way to each that is not finite."""
    finite = np.concatenate([[0.0], *(x[np.isfinite(x)] - x.max() for x in generators)])
    reach = -4 * finite.min() + 1
    near = [np.maximum(each - each.max(), -1e3 * reach) for each in generators]
    corners = [corner for pair in combinations(near, 2) for corner in path_between(*pair)]
    points = [x for x in [*corners, *map(point_of, near)] if abs(x) < 10 * reach]
    return points or [point_of(np.maximum(x, x[np.isfinite(x)].min())) for x in generators]


def _around(
    points: Sequence[complex], shape: complex, least: float, margin: float = _MARGIN
) -> Window:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    low, high = complex(min(xs), min(ys)), complex(max(xs), max(ys))
    size = high - low
    grain = max(size.real / shape.real, size.imag / shape.imag)
    if abs(size) <= 1e-9 * (abs(low) + abs(high)) or abs(size) < 1e-12:
        grain = max(least, abs(low) / 2) * 2 / shape.imag
    half = shape * grain * (0.5 + margin)
    return Window((low + high) / 2 - half, (low + high) / 2 + half)

"""A picture as plain data. Painters and writers add nothing of their own."""

from __future__ import annotations

import cmath
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from functools import cached_property
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_core.numbers.number import Number
from sunflower_core.trace.steps import Mark, Role
from sunflower_figures.drawing.shapes import (
    Box,
    Curve,
    NodeShape,
    Points,
    distances_to,
    rim_distances,
    samples_of,
)
from sunflower_figures.drawing.theme import Dashes

GLOW_WIDTH = 12.0
LABEL_GROUND = 0.8  # the opacity of what lies behind text that has no box of its own

_LABEL_CORNER, _TOKEN_CORNER = 5.0, 0.5
_SPILL = 12 + 12j  # of a glow, a cross or an arrowhead, beyond its curve
_FRINGE = 6 + 6j  # of an outline or an accent, beyond its shape


class Line(NamedTuple):
    """How an arc is stroked. `name` is "plain", "faded", "tree" or the role of its mark."""

    name: str
    colour: str
    width: float
    dashes: Dashes = ()
    head: float = 0.0  # the length of the arrowhead


class Stroke(NamedTuple):
    curve: Curve
    line: Line
    arc: ArcId | None = None
    ends: tuple[NodeId, ...] = ()
    mark: Mark | None = None
    glow: str | None = None  # the colour of a broad band beneath: the arc is on the step's circuit

    @property
    def box(self) -> Box:
        return Box.around(self.curve).grown(_SPILL)  # a curve lies within its controls

    def arrow(self) -> tuple[Curve, tuple[complex, ...]]:
        """The line without its head, and the corners of the head, if it has one."""
        curve, head = self.curve, self.line.head
        if not head:
            return curve, ()
        back = curve.at(curve.before_end(head)) - curve[-1]
        corners = 0, back * (1 + 0.36j), back * 0.78, back * (1 - 0.36j)
        return curve.shortened(0.7 * head), tuple(curve[-1] + corner for corner in corners)

    def cross(self) -> list[Curve]:
        """The two lines that strike out an arc which is given up."""
        if self.line.name != Role.REMOVED:
            return []
        middle = self.curve.at(0.5)
        return [Curve.line(middle - arm, middle + arm) for arm in (5 + 5j, 5 - 5j)]


class Bundle(NamedTuple):
    """Arcs too many to tell apart. Each row of `points` is the corners of one."""

    points: Points
    colour: str
    width: float


class Disc(NamedTuple):
    node: NodeId
    shape: NodeShape
    fill: str
    outline: str
    width: float
    text_colour: str = ""
    hue: int | None = None
    critical: bool = False

    @property
    def box(self) -> Box:
        return Box.at(self.shape.centre, self.shape.half_size + _FRINGE)


class Says(StrEnum):
    NAME = auto()
    WEIGHT = auto()
    VALUE = auto()
    TOKENS = auto()
    HEADING = auto()


class Label(NamedTuple):
    says: Says
    owner: Item | None
    text: str
    half_size: complex
    colour: str
    fill: str
    outline: str | None = None  # with one, the label is a solid box
    bold: bool = False
    number: Number | None = None
    centre: complex = 0j
    angle: float = 0.0  # radians, clockwise
    align: int = 0  # -1 or 1: text that is narrower than its room keeps to the left or the right

    @property
    def box(self) -> Box:
        half = abs(self.half_size) * (1 + 1j) if self.angle else self.half_size
        return Box.at(self.centre, half + _FRINGE)

    @property
    def corner(self) -> float:
        """The radius of its corners. A node is always round, so a token never is."""
        return (
            _TOKEN_CORNER if self.says is Says.TOKENS else min(_LABEL_CORNER, self.half_size.imag)
        )

    def covers(self, point: complex) -> bool:
        return Box.at(0j, self.half_size).holds((point - self.centre) * cmath.rect(1, -self.angle))

    def corners(self) -> list[complex]:
        turn, half = cmath.rect(1, self.angle), self.half_size
        return [self.centre + turn * c for c in (half, -half, half.conjugate(), -half.conjugate())]


class Key(NamedTuple):
    """What the colours of a sunflower stand for, from the worst entry to the best."""

    title: str
    colours: Sequence[str]
    worst: str
    best: str


@dataclass(frozen=True, eq=False)
class Picture:
    """Drawn in this order: bundles, glows, strokes, discs, labels.

    Its units are those of its text. A position in the scene falls at `scale` times itself.
    """

    strokes: Sequence[Stroke] = ()
    discs: Sequence[Disc] = ()
    labels: Sequence[Label] = ()
    bundles: Sequence[Bundle] = ()
    graph: Graph | None = None  # whose nodes and arcs it shows
    scale: float = 1.0
    key: Key | None = None
    remark: str = ""  # on what it leaves out
    front: tuple[complex, float] | None = None  # the circle within which a sunflower has grown

    @cached_property
    def bounds(self) -> Box:
        """The smallest rectangle that holds all the ink."""
        boxes = [Box.around(label.corners()).grown(2 + 2j) for label in self.labels]
        if self.bundles:
            corners = np.concatenate([bundle.points.ravel() for bundle in self.bundles])
            boxes.append(Box.around(corners).grown(2 + 2j))
        if self.discs:
            centres, stretches, radii = self._rims
            halves = stretches + radii * (1 + 1j) + 2 + 2j
            boxes.append(Box.around(np.concatenate([centres - halves, centres + halves])))
        if self.strokes:
            boxes.append(Box.around(self.samples).grown(7 + 7j))
        return Box.around([corner for box in boxes for corner in box])

    @cached_property
    def samples(self) -> Points:
        """Points along each stroke."""
        return samples_of([stroke.curve for stroke in self.strokes])

    @cached_property
    def shapes(self) -> dict[NodeId, NodeShape]:
        """Of a node that stands in several sunflowers, the first."""
        return {disc.node: disc.shape for disc in reversed(self.discs)}

    @cached_property
    def curves(self) -> dict[ArcId, Curve]:
        return {stroke.arc: stroke.curve for stroke in reversed(self.strokes) if stroke.arc}

    def disc_at(self, point: complex, slack: float = 0.0) -> Disc | None:
        if not self.discs:
            return None
        centres, stretches, radii = self._rims
        distances = rim_distances(point - centres, stretches.real, radii.real)
        return self.discs[int(distances.argmin())] if distances.min() <= slack else None

    def stroke_at(self, point: complex, slack: float) -> Stroke | None:
        near = np.flatnonzero(self._meeting(Box.at(point, slack * (1 + 1j))))
        distances = distances_to(self.samples[near], point)
        return self.strokes[near[distances.argmin()]] if (distances <= slack).any() else None

    def label_at(self, point: complex) -> Label | None:
        return next((each for each in self.labels if each.owner and each.covers(point)), None)

    def place_of(self, item: Item) -> complex | None:
        """Where a node stands, or an arc's weight."""
        if isinstance(item, NodeId):
            return self.shapes[item].centre if item in self.shapes else None
        weights = (x.centre for x in self.labels if x.owner == item and x.says is Says.WEIGHT)
        return next(weights, self.curves[item].at(0.5) if item in self.curves else None)

    def within(self, window: Box) -> Picture:
        """Without what certainly lies outside the window."""
        return replace(
            self,
            strokes=list(compress(self.strokes, self._meeting(window.grown(_SPILL)).tolist())),
            discs=self._discs_meeting(window),
            labels=[label for label in self.labels if window.meets(label.box)],
        )

    def changes_from(self, other: Picture) -> Box | None:
        """A rectangle outside which the two look the same, or None where they do throughout."""
        own, others = ({id(part): part for part in each._parts} for each in (self, other))
        shared = own.keys() & others.keys()  # these need not be looked into
        looks, other_looks = (
            _by_looks(part for key, part in each.items() if key not in shared)
            for each in (own, others)
        )
        changed = [part for look, part in looks.items() if look not in other_looks]
        changed += [part for look, part in other_looks.items() if look not in looks]
        boxes = [part.box for part in changed if not isinstance(part, Stroke)]
        if curves := [part.curve for part in changed if isinstance(part, Stroke)]:
            boxes.append(Box.around(np.fromiter(chain(*curves), complex)).grown(_SPILL))
        if self.bundles is not other.bundles:
            boxes += [picture.bounds for picture in (self, other) if picture.bundles]
        return Box.over(boxes)

    def split(self, nodes: Collection[NodeId]) -> tuple[Picture, Picture]:
        """What belongs to these nodes and their arcs, and the rest."""
        arcs = [each.arc for each in self.strokes if any(end in nodes for end in each.ends)]
        owners = {*nodes, *arcs}

        def part(side: bool) -> Picture:
            return replace(
                self,
                strokes=[stroke for stroke in self.strokes if (stroke.arc in owners) == side],
                discs=[disc for disc in self.discs if (disc.node in owners) == side],
                labels=[label for label in self.labels if (label.owner in owners) == side],
            )

        return part(True), part(False)

    def joined(self, others: Iterable[Picture]) -> Picture:
        every = [self, *others]
        return replace(
            self,
            strokes=[stroke for each in every for stroke in each.strokes],
            discs=[disc for each in every for disc in each.discs],
            labels=[label for each in every for label in each.labels],
            bundles=[bundle for each in every for bundle in each.bundles],
        )

    @property
    def _parts(self) -> Iterable[Stroke | Disc | Label]:
        return chain(self.strokes, self.discs, self.labels)

    @cached_property
    def _rims(self) -> Points:
        shapes = (disc.shape for disc in self.discs)
        return np.array([(each.centre, each.stretch, each.radius) for each in shapes], complex).T

    @cached_property
    def _extents(self) -> list[np.ndarray]:
        xs, ys = self.samples.real, self.samples.imag
        return [xs.min(axis=1), ys.min(axis=1), xs.max(axis=1), ys.max(axis=1)]

    def _discs_meeting(self, box: Box) -> list[Disc]:
        if not self.discs:
            return []
        centres, stretches, radii = self._rims
        halves = stretches + radii * (1 + 1j) + _FRINGE
        ahead, behind = centres + halves - box.low, box.high - (centres - halves)
        gaps = np.minimum(np.minimum(ahead.real, ahead.imag), np.minimum(behind.real, behind.imag))
        return list(compress(self.discs, (gaps >= 0).tolist()))

    def _meeting(self, box: Box) -> np.ndarray:
        (left, top, right, bottom), (low, high) = self._extents, box
        across = (right >= low.real) & (left <= high.real)
        return np.asarray(across & (bottom >= low.imag) & (top <= high.imag))


def _by_looks(parts: Iterable[Stroke | Disc | Label]) -> dict[Hashable, Stroke | Disc | Label]:
    """Key each part by what decides its ink."""

    def look_of(part: Stroke | Disc | Label) -> Hashable:
        if isinstance(part, Stroke):
            return part.curve, part.line, part.glow
        return part[1:] if isinstance(part, Disc) else part._replace(owner=None, number=None)

    return {look_of(part): part for part in parts}

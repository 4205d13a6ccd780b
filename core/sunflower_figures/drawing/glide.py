"""The animation from one arrangement of a graph to another.

Both ends are routed once, and a frame lies between them, so no bend jumps. Nodes and arcs are
matched by identity. One that is at one end only fades, and an arc then keeps hold of its nodes.
One that is in several sunflowers parts into its copies.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import cycle, islice
from typing import TypeVar

import numpy as np

from sunflower_core.model.identity import NodeId
from sunflower_figures.drawing.motion import Layer, Placing, eased
from sunflower_figures.drawing.picture import Bundle, Disc, Picture, Stroke
from sunflower_figures.drawing.shapes import SAMPLES, NodeShape, Points
from sunflower_figures.drawing.theme import Theme, mix

GLIDE_SECONDS = 0.85

_GROUND, _AS_IT_IS = Picture(), Placing()
_HANDOVER = 0.14  # of the time, at each end, in which the full picture with its labels fades
_MOST_MOVING, _MOST_FADING = 1200, 400  # nodes, or arcs
_STRIDE = 2  # through a curve's samples
_ALONG = np.linspace(0, 1, SAMPLES)[::_STRIDE]

_Item = TypeVar("_Item")
_Course = tuple[Stroke, Points]
_Moves = dict[NodeId, list[tuple[complex, complex]]]  # from where to where each copy goes


class Glide:
    def __init__(
        self, before: Picture, was_at: Placing, after: Picture, is_at: Placing, theme: Theme
    ) -> None:
        self._before, self._after = Layer(before, placing=was_at), Layer(after, placing=is_at)
        self._ground = theme.background
        here, there = _discs(before, was_at), _discs(after, is_at)
        self._discs = [
            pair
            for node, copies in (here | there).items()
            for pair in _paired(
                here.get(node) or list(map(_unseen, copies)),
                there.get(node) or list(map(_unseen, copies)),
            )
        ][-_MOST_MOVING:]
        moves: _Moves = defaultdict(list)
        for first, last in self._discs:
            moves[first.node].append((first.shape.centre, last.shape.centre))
        old, new = _strokes(before, was_at), _strokes(after, is_at)
        going = [each for arc in old if arc not in new for each in old[arc]][-_MOST_FADING:]
        coming = [each for arc in new if arc not in old for each in new[arc]][-_MOST_FADING:]
        pairs = [self._fading(each, moves, end=0) for each in going]
        pairs += [self._fading(each, moves, end=1)[::-1] for each in coming]
        pairs += [pair for a in new if a in old for pair in _paired(old[a], new[a])][-_MOST_MOVING:]
        alike: dict[tuple[tuple[str, float], ...], list[list[Points]]] = defaultdict(list)
        for pair in pairs:
            alike[tuple((stroke.line.colour, stroke.line.width) for stroke, _ in pair)].append(
                [points for _, points in pair]
            )
        self._courses = {pens: np.array(courses) for pens, courses in alike.items()}

    def layers(self, progress: float) -> Iterator[Layer]:
        """The frame at `progress`, from 0 to 1."""
        share = eased((progress - _HANDOVER / 2) / (1 - _HANDOVER * 1.5))
        yield Layer(_GROUND, placing=_AS_IT_IS)
        yield Layer(self._between(share), still=False, placing=_AS_IT_IS)
        # Bundles are too many to move, so they take longer to come and go.
        going, coming = (
            0.45 if x.picture.bundles else _HANDOVER for x in (self._before, self._after)
        )
        if progress < going:
            yield self._before._replace(opacity=1 - eased(progress / going))
        if progress > 1 - coming:
            yield self._after._replace(opacity=1 - eased((1 - progress) / coming))

    def _between(self, share: float) -> Picture:
        tone = round(share, 1)  # few distinct pens

        def part(first: float, last: float) -> float:
            return first + (last - first) * share

        bundles = [
            Bundle(courses[:, 0] * (1 - share) + courses[:, 1] * share, colour, part(a[1], b[1]))
            for (a, b), courses in self._courses.items()
            if (colour := mix(b[0], a[0], tone)) != self._ground
        ]
        discs = []
        for first, last in self._discs:
            a, b = first.shape, last.shape
            centre = a.centre + (b.centre - a.centre) * share
            shape = NodeShape(centre, part(a.stretch, b.stretch), "", part(a.radius, b.radius))
            colours = mix(last.fill, first.fill, tone), mix(last.outline, first.outline, tone)
            discs.append(Disc(first.node, shape, *colours, part(first.width, last.width)))
        return Picture(discs=discs, bundles=bundles)

    def _fading(self, seen: _Course, moves: _Moves, end: int) -> tuple[_Course, _Course]:
        """An arc that is seen at one `end` of the glide, 0 or 1, and the same at the other."""
        stroke, points = seen
        tail, head = (
            _shift(moves.get(node, ()), at, end)
            for node, at in zip(stroke.ends, (points[0], points[-1]), strict=True)
        )
        gone = stroke._replace(line=stroke.line._replace(colour=self._ground))
        return seen, (gone, points + tail + (head - tail) * _ALONG)


def _shift(moves: Iterable[tuple[complex, complex]], near: complex, end: int) -> complex:
    """Of the nearest of a node's copies."""
    nearest = min(moves, key=lambda move: abs(move[end] - near), default=(0j, 0j))
    return nearest[1 - end] - nearest[end]


def _paired(old: list[_Item], new: list[_Item]) -> Iterator[tuple[_Item, _Item]]:
    return islice(zip(cycle(old), cycle(new)), max(len(old), len(new)))


def _unseen(disc: Disc) -> Disc:
    return disc._replace(shape=NodeShape(disc.shape.centre, radius=0.0), width=0.0)


def _discs(picture: Picture, at: Placing) -> dict[NodeId, list[Disc]]:
    copies: dict[NodeId, list[Disc]] = {}
    for disc in picture.discs:
        centre, stretch, _, radius = disc.shape
        shape = NodeShape(at.origin + at.zoom * centre, at.zoom * stretch, "", at.zoom * radius)
        placed = disc._replace(shape=shape, width=at.zoom * disc.width)
        copies.setdefault(disc.node, []).append(placed)
    return copies


def _strokes(picture: Picture, at: Placing) -> dict[object, list[_Course]]:
    copies: dict[object, list[_Course]] = {}
    courses = picture.samples[:, ::_STRIDE] * at.zoom + at.origin
    for stroke, row in zip(picture.strokes, courses, strict=True):
        if stroke.arc:
            line = stroke.line._replace(width=stroke.line.width * at.zoom)
            copies.setdefault(stroke.arc, []).append((stroke._replace(line=line), row))
    return copies

"""The animation from one arrangement of a graph to another.

Both ends are routed once, and a frame lies between them, so no bend jumps. Nodes and arcs are
matched by identity. One that is at one end only fades, and an arc then keeps hold of its nodes.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping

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


class Glide:
    def __init__(
        self, before: Picture, was_at: Placing, after: Picture, is_at: Placing, theme: Theme
    ) -> None:
        self._before, self._after = Layer(before, placing=was_at), Layer(after, placing=is_at)
        self._ground = theme.background
        discs = _discs(before, was_at), _discs(after, is_at)
        self._discs = [
            (discs[0].get(node) or self._unseen(disc), discs[1].get(node) or self._unseen(disc))
            for node, disc in list((discs[0] | discs[1]).items())[-_MOST_MOVING:]
        ]
        shifts = {a.node: b.shape.centre - a.shape.centre for a, b in self._discs}
        old, new = _strokes(before, was_at), _strokes(after, is_at)
        pairs = [self._fading(old[arc], shifts, 1) for arc in old if arc not in new][-_MOST_FADING:]
        coming = [self._fading(new[arc], shifts, -1)[::-1] for arc in new if arc not in old]
        pairs += (
            coming[-_MOST_FADING:] + [(old[a], new[a]) for a in new if a in old][-_MOST_MOVING:]
        )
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

    def _unseen(self, disc: Disc) -> Disc:
        return disc._replace(shape=NodeShape(disc.shape.centre, radius=0.0), width=0.0)

    def _fading(
        self, seen: tuple[Stroke, Points], shifts: Mapping[NodeId, complex], sign: int
    ) -> tuple[tuple[Stroke, Points], tuple[Stroke, Points]]:
        stroke, points = seen
        tail, head = (shifts.get(end, 0j) * sign for end in stroke.ends)
        gone = stroke._replace(line=stroke.line._replace(colour=self._ground))
        return seen, (gone, points + tail + (head - tail) * _ALONG)


def _discs(picture: Picture, at: Placing) -> dict[NodeId, Disc]:
    def placed(disc: Disc) -> Disc:
        centre, stretch, _, radius = disc.shape
        shape = NodeShape(at.origin + at.zoom * centre, at.zoom * stretch, "", at.zoom * radius)
        return disc._replace(shape=shape, width=at.zoom * disc.width)

    return {disc.node: placed(disc) for disc in picture.discs}


def _strokes(picture: Picture, at: Placing) -> dict[object, tuple[Stroke, Points]]:
    courses = picture.samples[:, ::_STRIDE] * at.zoom + at.origin
    return {
        stroke.arc: (
            stroke._replace(line=stroke.line._replace(width=stroke.line.width * at.zoom)),
            row,
        )
        for stroke, row in zip(picture.strokes, courses, strict=True)
        if stroke.arc
    }

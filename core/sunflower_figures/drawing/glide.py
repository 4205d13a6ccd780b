"""The animation from one arrangement of a graph to another.

Both ends are routed once, and a frame lies between them, so no bend jumps. Nodes and arcs are
matched by identity. One that is at one end only fades, and an arc then keeps hold of its nodes.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from sunflower_core.model.identity import NodeId
from sunflower_figures.drawing.motion import Layer, Placing, eased
from sunflower_figures.drawing.picture import Disc, Line, Picture, Stroke
from sunflower_figures.drawing.shapes import SAMPLES, Curve, NodeShape, Points, through
from sunflower_figures.drawing.theme import Theme, mix

GLIDE_SECONDS = 0.85

_GROUND, _AS_IT_IS = Picture(), Placing()
_HANDOVER = 0.14  # of the time, at each end, in which the full picture with its labels fades
_MOST_MOVING, _MOST_FADING = 1200, 250  # arcs
_KNOTS = [0, SAMPLES // 2, SAMPLES - 1]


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
        self._lines = [(first[0].line, last[0].line) for first, last in pairs]
        self._controls = np.array([(first[1], last[1]) for first, last in pairs]).reshape(-1, 2, 7)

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

        controls = self._controls[:, 0] * (1 - share) + self._controls[:, 1] * share
        strokes = [
            Stroke(Curve(points), Line("plain", colour, round(part(a.width, b.width), 1)))
            for points, (a, b) in zip(controls.tolist(), self._lines, strict=True)
            if (colour := mix(b.colour, a.colour, tone)) != self._ground
        ]
        discs = []
        for first, last in self._discs:
            a, b = first.shape, last.shape
            centre = a.centre + (b.centre - a.centre) * share
            shape = NodeShape(centre, part(a.stretch, b.stretch), "", part(a.radius, b.radius))
            colours = mix(last.fill, first.fill, tone), mix(last.outline, first.outline, tone)
            discs.append(Disc(first.node, shape, *colours, part(first.width, last.width)))
        return Picture(strokes, discs)

    def _unseen(self, disc: Disc) -> Disc:
        return disc._replace(shape=NodeShape(disc.shape.centre, radius=0.0), width=0.0)

    def _fading(
        self, seen: tuple[Stroke, Points], shifts: Mapping[NodeId, complex], sign: int
    ) -> tuple[tuple[Stroke, Points], tuple[Stroke, Points]]:
        stroke, controls = seen
        tail, head = (shifts.get(end, 0j) * sign for end in stroke.ends)
        gone = stroke._replace(line=stroke.line._replace(colour=self._ground))
        return seen, (gone, controls + np.linspace(tail, head, len(controls)))


def _discs(picture: Picture, at: Placing) -> dict[NodeId, Disc]:
    def placed(disc: Disc) -> Disc:
        centre, stretch, _, radius = disc.shape
        shape = NodeShape(at.origin + at.zoom * centre, at.zoom * stretch, "", at.zoom * radius)
        return disc._replace(shape=shape, width=at.zoom * disc.width)

    return {disc.node: placed(disc) for disc in picture.discs}


def _strokes(picture: Picture, at: Placing) -> dict[object, tuple[Stroke, Points]]:
    """Each as two pieces, so that any two can be blended."""
    samples = picture.samples * at.zoom + at.origin
    velocities = np.gradient(samples, axis=1, edge_order=2) * (SAMPLES - 1)
    controls = through(samples[:, _KNOTS], velocities[:, _KNOTS])
    return {
        stroke.arc: (
            stroke._replace(line=stroke.line._replace(width=stroke.line.width * at.zoom)),
            row,
        )
        for stroke, row in zip(picture.strokes, controls, strict=True)
        if stroke.arc
    }

"""Which labels a sunflower gets: the ring's first, and the others as zooming in makes room."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.labels import Placer
from sunflower_figures.drawing.looks import Stylist
from sunflower_figures.drawing.picture import Label, Says, Stroke
from sunflower_figures.drawing.room import Obstacles, covers_of
from sunflower_figures.drawing.seating import Wish
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.layout.flower import Flower

# The most nodes in view that get each of these.
SOME_NAMES, ALL_NAMES, HEADS, WEIGHTS, VALUES = 420, 130, 110, 40, 30

_SHORT_RING = 24  # nodes; each has its name and its weight
_NAME_PITCH = 21.0  # the least distance round the ring from one name to the next
_LAST_RESORT, _THE_RULE = 400.0, 0.0  # costs of turning a label along the radius
_CLEAR, _TOLERABLE = 22.0, _LAST_RESORT + 90  # the most ink that a name may hide
_ROOMY_ARC = 60.0
_SHORT_NAME = 20.0  # half its width; turning it would gain nothing
_ALL_BEADS = 100  # nodes
_OPAQUE = 0.8  # of a token's box, whose outline may touch another


@dataclass(frozen=True)
class BloomLabels:
    flower: Flower
    stylist: Stylist
    geometry: Geometry
    strokes: Mapping[int, Stroke]
    ink: Mapping[int, float]  # how much it matters that labels keep off each
    arcs: Mapping[int, int]  # by place, for those that are drawn singly
    crowd: float  # the nodes in view, as if the window had the size of a page
    ring_gap: float
    window: Box | None
    whole_names: bool = True

    def placed(self) -> list[Label]:
        """Place the labels. Long names are shortened only where a crowd would lose many of them."""
        labels = self._placed()
        names = [label for label in labels if label.says is Says.NAME]
        if len(names) < 0.9 * len(self._seen) and any("\n" in each.text for each in names):
            shortened = replace(self, whole_names=False)._placed()
            if sum(label.says is Says.NAME for label in shortened) > len(names):
                return shortened
        return labels

    def _placed(self) -> list[Label]:
        stylist, strokes, labels = self.stylist, self.strokes, list[Label]()
        if stylist.graph.tokens is not None:
            labels += self._beads()
        placer = Placer(self.geometry, strokes, self.ink, strokes, self.window)
        labels += _best(placer, self._on_ring, labels, spare=0)
        spare = 0.04 * len(self._seen) if self.crowd <= ALL_NAMES else math.inf
        labels += _best(placer, self._names, labels, spare)
        return labels + placer.placed(list(self._numbers()), labels)

    def _beads(self) -> Iterator[Label]:
        """In a large flower, those off the ring give way to nodes and to other beads."""
        ring = {arc for place, arc in self.arcs.items() if place < self.flower.ring}
        taken = Obstacles(None)
        taken.add((shape.centre, shape.half_size) for shape in self.geometry.nodes.values())
        for arc in sorted(self.strokes, key=lambda arc: arc not in ring):
            if self.strokes[arc].line.head:
                beads = list(self.stylist.tokens(arc, self.strokes[arc]))
                covers = [
                    cover
                    for x in beads
                    for cover in covers_of(x.centre, x.half_size * _OPAQUE, x.angle)
                ]
                if arc in ring or len(self.flower.nodes) <= _ALL_BEADS or taken.free(covers):
                    taken.add(covers)
                    yield from beads

    @cached_property
    def _seen(self) -> dict[int, int]:
        """The nodes in view by their places, those with the largest subtrees first."""
        places = sorted(self.arcs, key=lambda place: -self.flower.sizes[place])
        nodes = zip(places, self.flower.nodes[places].tolist(), strict=True)
        window, shapes = self.window, self.geometry.nodes
        return {p: node for p, node in nodes if not window or window.holds(shapes[node].centre)}

    def _name(
        self, place: int, ray: float, outwards: float = 5, most_ink: float = math.inf
    ) -> Iterator[Wish]:
        node = self._seen[place]
        if not self.geometry.nodes[node].text:
            label = self.stylist.name(node, place < self.flower.ring, self.whole_names)
            ray = ray if label.half_size.real > _SHORT_NAME or ray < 0 else math.inf
            yield Wish(label, node, None, ray, outwards, most_ink)

    def _weight(self, arc: int) -> Wish:
        return Wish(self.stylist.weight(arc, self.strokes[arc]), arc)

    def _on_ring(self, ray: float) -> Iterator[Wish]:
        count, gap = self.flower.ring, self.ring_gap
        ring = sorted(place for place in self._seen if place < count)
        for place in ring if count <= _SHORT_RING or gap > 48 else ():
            wish = self._weight(self.arcs[place])
            turn = ray if wish.label.half_size.real > 0.4 * gap else _LAST_RESORT
            yield wish._replace(ray=turn, outwards=-1) if count > 1 else wish
        if count <= _SHORT_RING or gap >= 2 * _NAME_PITCH:
            for place in ring:
                yield from self._name(place, ray, outwards=45)
            return
        # Like the figures of a dial: all turned, and inside if trees stand outside.
        side = -1 if len(self.flower.nodes) > count else 1
        stride = math.ceil(_NAME_PITCH / (gap * (1 if count <= 100 else 0.55)))
        for place in ring:
            if place % stride == 0:
                yield from self._name(place, -2 * _LAST_RESORT, side, -_LAST_RESORT)

    def _names(self, ray: float) -> Iterator[Wish]:
        for place in self._seen if self.crowd <= SOME_NAMES else ():
            if place < self.flower.ring:
                continue
            if self.crowd > ALL_NAMES:
                yield from self._name(place, math.inf, most_ink=_CLEAR)
            else:
                turn = ray if self.flower.sizes[place] == 1 else _LAST_RESORT
                yield from self._name(place, turn, most_ink=_TOLERABLE)

    def _numbers(self) -> Iterator[Wish]:
        step, crowd = self.stylist.step, self.crowd
        on_ring = {arc for place, arc in self.arcs.items() if place < self.flower.ring}
        strokes = self.strokes.items() if crowd <= SOME_NAMES else ()
        others = [arc for arc, stroke in strokes if stroke.mark and arc not in on_ring]
        if not self.stylist.all_weights:
            others = [arc for arc in others if arc in step.traced or self._unmistakable(arc)]
        if crowd <= VALUES or (isinstance(step.values, dict) and len(step.values) <= 8):
            values = ((node, step.values.get(node)) for node in self._seen.values())
            yield from (Wish(self.stylist.value(n, x), n) for n, x in values if x is not None)
        if crowd <= WEIGHTS or (self.stylist.all_weights and crowd <= SOME_NAMES):
            yield from map(self._weight, others)
        elif crowd <= SOME_NAMES:
            yield from (self._weight(arc) for arc in others if arc in step.traced)

    def _unmistakable(self, arc: int) -> bool:
        """On a short arc, a weight would be taken for the numeral that names its node."""
        tail, curve = self.stylist.graph.ends(arc)[0], self.strokes[arc].curve
        beside = self.stylist.graph.names[tail].isdigit() and not self.geometry.nodes[tail].text
        return not beside or abs(curve[-1] - curve[0]) > _ROOMY_ARC


def _best(
    placer: Placer, wishes_at: Callable[[float], Iterator[Wish]], present: list[Label], spare: float
) -> list[Label]:
    """Level text, unless more than `spare` labels are then lost and turning them saves some."""
    wishes = list(wishes_at(_LAST_RESORT))
    labels = placer.placed(wishes, present)
    if len(wishes) - len(labels) > spare:
        turned = list(wishes_at(_THE_RULE))
        # The names are longer, and may need the first choice.
        orders = [turned, sorted(turned, key=lambda wish: wish.label.says is not Says.NAME)]
        for order in orders[: 1 + (orders[0] != orders[1])] if turned != wishes else ():
            labels = max(labels, placer.placed(order, present), key=len)
    return labels

"""Finding room for labels: by their own arc or node, off all other nodes and off each other.

The method is greedy. Each label has a few dozen possible spots, ranked by the ink that they would
hide, and takes the best that is free. With none, it may have the spot of one label that can move
elsewhere. Failing that it is left out, so the most important go first.
"""

import cmath
import math
from bisect import bisect_right
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import repeat
from operator import itemgetter

import numpy as np

from sunflower_core.model.graph import Floats, Indices
from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.picture import Label, Says, Stroke
from sunflower_figures.drawing.room import FIXED, InkMap, Traffic, covers_of, room_of
from sunflower_figures.drawing.seating import Option, Seating, Wish
from sunflower_figures.drawing.shapes import SAMPLES, Box, Points, unit

# A weight's spots: along the outer side of its arc, along the inner one, on the arc itself, and
# further off on each side, for a short arc between wide nodes.
_SHARES = 0.5 + 0.055 * np.array([0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6, -7])
_ALONG = np.concatenate([np.tile(_SHARES, 3), np.tile(_SHARES[[0, 3, 4]], 4)])
_SIDES = np.concatenate([np.repeat([1, -1, 0], len(_SHARES)), np.repeat([1, -1, 1, -1], 3)])
_FURTHER = np.concatenate([np.zeros(3 * len(_SHARES)), np.repeat([10, 20], 6)])
_ON_THE_ARC = 9.0  # its cost
_AROUND = np.exp(
    1j * np.radians([-45, -135, 45, 135, -90, 90, 0, 180, -22, -68, -112, -158, 22, 68, 112, 158])
)
_AROUND = np.concatenate([_AROUND, np.exp(1j * np.radians([-10, 10, 170, -170]))])
_MOST_MOVED_FOR = 140  # labels; in a greater crowd none makes way for another
_MANY_ARCS = 300  # among more, most spots are ruled out at once
_MOST_CHECKED = 400_000  # spots times arcs; when they are spent, further weights are left out

_Spots = tuple[list[complex], list[float]]  # for one label, with their costs
_Covered = tuple[complex, complex, float]  # a label's centre, half size and angle
_Seats = list[tuple[int, Option]]  # each with the number of its wish


@lru_cache(maxsize=24)
def _answer_to(question: Hashable) -> list[tuple[_Seats, int]]:
    """Return the list that keeps a question's seats, and the checks that were then left.

    Most steps of a trace change only colours, and so ask what the step before has asked.
    """
    return []


class Placer:
    def __init__(
        self,
        geometry: Geometry,
        strokes: Mapping[int, Stroke],
        ink: Mapping[int, float],
        rivals: Collection[int],
        window: Box | None = None,
    ) -> None:
        """`ink` says how much it matters that labels keep off an arc. The weight of one of the
        `rivals` must be nearer to its arc than to the others; any other weight, than to all."""
        self._geometry, self._strokes, self._ink = geometry, strokes, ink
        self._rivals = np.array([arc in rivals for arc in geometry.curves], bool)
        self._window = window
        self._checks_left = max(200, _MOST_CHECKED // (len(strokes) or 1))

    def placed(self, wishes: Sequence[Wish], present: Iterable[Label] = ()) -> list[Label]:
        """Those that find room beside the labels that are `present`."""
        if not wishes:
            return []
        covered = tuple((label.centre, label.half_size, label.angle) for label in present)
        sized = tuple((wish.label.says, wish.label.half_size, *wish[1:]) for wish in wishes)
        known = _answer_to((self._setting, self._checks_left, sized, covered))
        if not known:
            known.append((self._seats(wishes, covered), self._checks_left))
        seats, self._checks_left = known[0]
        return [self._label(wishes[k], *option[1:]) for k, option in seats]

    @cached_property
    def _setting(self) -> Hashable:
        """All that decides where labels go, besides the labels themselves."""
        geometry, graph = self._geometry, self._geometry.graph
        arcs = np.fromiter(geometry.curves, np.intp)
        return (
            tuple(geometry.nodes.items()),
            tuple(geometry.curves.items()),
            (graph.sources[arcs].tobytes(), graph.targets[arcs].tobytes()),
            tuple((arc, stroke.line.head) for arc, stroke in self._strokes.items()),
            tuple(self._ink.items()),
            tuple(geometry.bends.items()),
            (geometry.middle, self._rivals.tobytes(), self._window),
        )

    def _seats(self, wishes: Sequence[Wish], covered: Sequence[_Covered]) -> _Seats:
        taken = self._geometry.obstacles.copied(self._window)
        for wish in wishes:
            if wish.insists and (shape := self._geometry.nodes.get(wish.number)):
                taken.add([room_of(shape)], FIXED)
        for each in covered:
            taken.add(covers_of(*each))
        weights = [wish for wish in wishes if wish.label.says is Says.WEIGHT]
        others = [wish for wish in wishes if wish.label.says is not Says.WEIGHT]
        by_arcs, by_nodes = self._by_arcs(weights), self._by_nodes(others)
        seats = Seating(taken, self._is_clear)
        for wish in wishes:
            spots, costs = next(by_arcs if wish.label.says is Says.WEIGHT else by_nodes)
            options: list[Option] = [*zip(costs, spots, repeat(0.0)), *self._rays(wish)]
            options.sort(key=itemgetter(0))
            allowed = options[: bisect_right(options, wish.most_ink, key=itemgetter(0))]
            seats.seat(wish, allowed, wish.needed and len(wishes) <= _MOST_MOVED_FOR)
        return seats.seated()

    def _label(self, wish: Wish, spot: complex, angle: float) -> Label:
        label, align = wish.label, 0
        if label.says is Says.NAME:
            aside = ((self._geometry.nodes[wish.number].centre - spot) * cmath.rect(1, -angle)).real
            align = 0 if abs(aside) < label.half_size.real / 2 else 1 if aside > 0 else -1
        return label._replace(centre=spot, angle=angle, align=align)

    def _is_clear(self, wish: Wish, spot: complex) -> bool:
        """Whether a weight or a value here is nearer to its own arc or node than to any other."""
        if wish.label.says is Says.VALUE:
            return self._is_by_its_node(wish, spot)
        if wish.label.says is not Says.WEIGHT:
            return True
        geometry, head = self._geometry, self._strokes[wish.number].line.head
        row, middle = geometry.rows[wish.number], geometry.middle
        if len(geometry.curves) > _MANY_ARCS and not self._rivals[row]:
            self._checks_left -= 1
            if self._checks_left < 0:
                return False
        radius = abs(geometry.curves[wish.number][0] - middle)
        inside = wish.outwards < 0 and abs(spot - middle) < radius - 8
        others = geometry.surroundings.contenders(row, head, spot, inside)
        return not len(others) or bool(self._rivals[row] and not self._rivals[others].any())

    def _is_by_its_node(self, wish: Wish, spot: complex) -> bool:
        """Tell whether no other node is as near, from rim to rim."""
        numbers, centres, halves = self._node_boxes
        offsets, apart = centres - spot, halves + wish.label.half_size
        across = np.maximum(np.abs(offsets.real) - apart.real, 0)
        gaps = np.hypot(across, np.maximum(np.abs(offsets.imag) - apart.imag, 0))
        own = numbers == wish.number
        return bool(own[gaps.argmin()] and own[np.abs(offsets).argmin()])

    @cached_property
    def _node_boxes(self) -> tuple[Indices, Points, Points]:
        shapes = self._geometry.nodes
        centres, halves = zip(
            *((each.centre, each.half_size) for each in shapes.values()), strict=True
        )
        return np.array(list(shapes), np.int32), np.array(centres), np.array(halves)

    def _rays(self, wish: Wish) -> list[Option]:
        """Along the radius: inwards, and unless it wants to be inside, outwards."""
        geometry, half = self._geometry, wish.label.half_size
        if wish.ray == math.inf:
            return []
        if wish.label.says is Says.WEIGHT:
            foot, gap = geometry.curves[wish.number].at(0.5), 5.0
        else:
            shape = geometry.nodes[wish.number]
            foot, gap = shape.centre, max(8.0, shape.radius * 1.3 + 3.5)
        out = cmath.rect(1, cmath.phase(foot - geometry.middle))
        upright, reach = cmath.phase(out if out.real >= 0 else -out), out * (gap + half.real)
        options = []
        for side in (-1,) if wish.outwards < 0 else (1, -1):
            along = foot + side * reach + out * np.linspace(-1, 1, 5) * (half.real - half.imag)
            hidden = self._ink_map.under(along, np.array(half.imag * (1 + 1j))).sum()
            options.append((wish.ray + hidden + 4 * (side < 0), foot + side * reach, upright))
        return options

    def _by_arcs(self, wishes: Sequence[Wish]) -> Iterator[_Spots]:
        geometry, graph = self._geometry, self._geometry.graph
        samples = geometry.samples[[geometry.rows[wish.number] for wish in wishes]]
        halves = np.array([wish.label.half_size for wish in wishes])[:, None]
        wanted = np.array([np.nan if w.place is None else w.place for w in wishes])[:, None]
        along = (_ALONG + np.nan_to_num(wanted - 0.5)).clip(0.04, 0.96)
        before = (along * (SAMPLES - 1)).astype(int)
        starts, ends = (np.take_along_axis(samples, before + k, axis=1) for k in (0, 1))
        outer = np.array([-1 if geometry.bends.get(w.number, 0) < 0 else 1 for w in wishes])
        normals = -1j * unit(ends - starts) * _SIDES * outer[:, None]
        reach = halves.real * np.abs(normals.real) + halves.imag * np.abs(normals.imag)
        spots = starts + (ends - starts) * (along * (SAMPLES - 1) - before)
        spots += normals * (reach * 0.92 + 3 + _FURTHER)
        # Inside a loop, or between two opposite arcs, a label would seem to be another's.
        back = [graph.arcs_between(*graph.ends(wish.number)[::-1]) for wish in wishes]
        hemmed = np.array([any(arc in geometry.rows for arc in arcs) for arcs in back])[:, None]
        costs = np.where(np.isnan(wanted), 26, 9000) * np.abs(_ALONG - 0.5)
        inward = np.array([wish.outwards < 0 for wish in wishes])[:, None]
        costs += (_SIDES <= 0) * inward * 60
        costs += (
            (_SIDES < 0) * np.where(hemmed, 30, 1.5) + (_SIDES == 0) * _ON_THE_ARC + 9 * _FURTHER
        )
        rows = np.array([geometry.rows[wish.number] for wish in wishes])[:, None]
        if len(geometry.curves) > _MANY_ARCS and not self._rivals[rows].all():
            area = self._window or geometry.bounds.grown(50 + 50j)
            doubtful = Traffic(geometry.samples, area).others_near(rows, spots, _SIDES != 0)
            costs[(doubtful & ~self._rivals[rows]) | ~area.holds_each(spots)] = np.inf
        yield from self._priced(spots, costs, halves)

    def _by_nodes(self, wishes: Sequence[Wish]) -> Iterator[_Spots]:
        geometry = self._geometry
        shapes = [geometry.nodes[wish.number] for wish in wishes]
        centres = np.array([shape.centre for shape in shapes])[:, None]
        halves = np.array([wish.label.half_size for wish in wishes])[:, None]
        apart = halves + np.array([shape.half_size for shape in shapes])[:, None]
        apart += np.array([1 + 1j if shape.text else 3.1 + 2.1j for shape in shapes])[:, None]
        across, down = np.abs(_AROUND.real) + 1e-9, np.abs(_AROUND.imag) + 1e-9
        spots = centres + _AROUND * np.minimum(apart.real / across, apart.imag / down)
        outwards = unit(centres - geometry.middle)
        wills = np.array([wish.outwards for wish in wishes])[:, None]
        costs = 0.1 * np.arange(len(_AROUND)) + wills * (1 - (_AROUND * outwards.conj()).real)
        for row, wish in enumerate(wishes):
            for loop in geometry.graph.arcs_between(wish.number, wish.number):
                if loop in geometry.curves:  # its hollow has no ink, but is no place
                    towards = unit(geometry.curves[loop].at(0.5) - centres[row])
                    costs[row] += 60 * self._ink[loop] * ((_AROUND * towards.conj()).real > 0.6)
        yield from self._priced(spots, costs, halves)

    def _priced(self, spots: Points, costs: Floats, halves: Points) -> Iterator[_Spots]:
        """Ink that is merely near counts a little too: there, a label could be anyone's."""
        ink = self._ink_map
        hidden = ink.under(spots, halves) + 0.2 * ink.under(spots, halves + 14 + 14j)
        totals = costs + hidden
        if (possible := np.isfinite(totals)).all():
            return zip(spots.tolist(), totals.tolist(), strict=True)
        rows = zip(spots, totals, possible, strict=True)
        return ((places[kept].tolist(), prices[kept].tolist()) for places, prices, kept in rows)

    @cached_property
    def _ink_map(self) -> InkMap:
        geometry = self._geometry
        strengths = [self._ink[arc] for arc in geometry.curves]
        return geometry.surroundings.ink_map(strengths, self._window or geometry.bounds)

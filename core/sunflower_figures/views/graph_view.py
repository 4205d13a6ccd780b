"""The graph as it is drawn: every node at its position, with all the arcs between them."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from sunflower_core.model.document import Drawing
from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import ArcId
from sunflower_core.trace.steps import Kind, Role, Step, Trace
from sunflower_figures.drawing.carrying import carried
from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.labels import Placer
from sunflower_figures.drawing.lettering import NODE_SIZE, Measure, lines_of, wrapped_name
from sunflower_figures.drawing.looks import (
    CHOSEN,
    LAYERS,
    PLAIN,
    PictureStyle,
    Stylist,
    unmarked_line,
)
from sunflower_figures.drawing.picture import Disc, Label, Picture, Says, Stroke
from sunflower_figures.drawing.routing import routed
from sunflower_figures.drawing.seating import Wish
from sunflower_figures.drawing.shapes import NODE_RADIUS, Box, NodeShape
from sunflower_figures.drawing.theme import mix
from sunflower_figures.layout.excerpt import arcs_among
from sunflower_figures.views.scenery import Frame, Scenery, frame_around

_MOST_LABELS = 160  # of one kind; a picture with more is seen from too far away to read them
_SOLID_ARCS = 600  # so many among few nodes merge into a solid mass, which should be pale
_FEW_ARCS = 32  # in view; all their weights can be read at once
_MOST_INSISTING = 12  # names of the nodes that a step is about, which may cover other dots
_MOST_ROUTED_TO_FIT = 200  # nodes plus arcs; of more, the loops and bends are guessed
_MOST_DISCS = 400  # in a drawing that is made smaller
_LEAST_GAP = 14.0  # between two discs, for an arrowhead
_LABEL_ROOM = 36.0
_DOTS_MARGIN = 72 + 64j
_SHORTEST_ARROW = 16.0


class GraphView(Scenery):
    """Where discs with names in them would touch, the nodes are dots with their names beside."""

    largest_scale = 1.0

    def __init__(self, graph: Graph, drawing: Drawing, style: PictureStyle) -> None:
        self.graph, self.style, self._drawing = graph, style, drawing
        self._numbers = np.array(sorted(drawing.positions), np.int32)
        points = [complex(*drawing.positions[node]) for node in self._numbers.tolist()]
        self._centres = np.array(points, complex)
        self._arcs = arcs_among(graph, self._numbers)
        self.node_count, self.size = len(self._numbers), len(self._numbers) + len(self._arcs)
        # Whether all weights at once would be too many to read.
        self.dense = len(self._arcs) > min(120, max(_FEW_ARCS, 3.2 * len(self._numbers)))
        self._geometries: dict[float, Geometry] = {}

    def inherit(self, earlier: "GraphView") -> None:
        """Take over its routes, if only weights differ."""
        ours, theirs = self.graph, earlier.graph
        same_look = self._drawing is earlier._drawing and self.style == earlier.style
        if ours.shares_arcs(theirs) and same_look and ours.names is theirs.names:
            self._geometries = earlier._geometries

    def place_of(self, node: int) -> complex | None:
        point = self._drawing.positions.get(node)
        return None if point is None else complex(*point)

    def fitted(self, room: complex, widest_value: float = 0.0) -> Frame:
        core, scale = Box.around(self._centres), 1.0
        if self.node_count <= _MOST_LABELS:
            bounds = self._bounds(1.0, widest_value)
            for _ in range(3):  # loops and bends change with the scale
                overhang = (bounds.size - core.size * scale) / 2
                fitting = frame_around(core, overhang, room, scale).scale
                if fitting > 0.995 * scale or not self._discs_fit(scale := fitting):
                    break
                bounds = self._bounds(scale, widest_value)
            if self._discs_fit(scale):
                return Frame(scale, Box.at(bounds.centre, room / 2))
        frame = frame_around(core, _DOTS_MARGIN, room, 1.0)
        if self._discs_fit(frame.scale):  # they would come back, and have been found too large
            frame = frame_around(core, _DOTS_MARGIN, room, scale)
        if self.size > _MOST_ROUTED_TO_FIT:
            return frame
        # A loop or a bend, with its weight, can reach beyond the usual margin.
        bounds = self.geometry(frame.scale).bounds.grown(_LABEL_ROOM / 1.5 * (1 + 1j))
        ends = bounds.high - core.high * frame.scale, core.low * frame.scale - bounds.low
        margin = Box.around([_DOTS_MARGIN, *ends]).high
        return frame_around(core, margin, room, frame.scale)

    def natural_size(self, widest_value: float = 0.0) -> complex:
        """The room in which nothing has to move closer."""
        if self.node_count > _MOST_LABELS:
            return Box.around(self._centres).size + 2 * (110 + 60j)
        return self._bounds(1.0, widest_value).size

    def _bounds(self, scale: float, widest_value: float) -> Box:
        across = max(_LABEL_ROOM, 20 + widest_value)
        if self.size <= _MOST_ROUTED_TO_FIT:
            return self.geometry(scale).bounds.grown(complex(across, _LABEL_ROOM))
        halves = np.array([radius * (1 + 1j) + stretch for stretch, _, radius in self._discs])
        rims = np.concatenate([self._centres * scale + side * halves for side in (1, -1)])
        return Box.around(rims).grown(complex(across, _LABEL_ROOM) + 20 + 20j)

    def geometry(self, scale: float) -> Geometry:
        if scale not in self._geometries:
            whole = {1.0: self._geometries[1.0]} if 1.0 in self._geometries else {}
            shapes = self._shapes(scale, self._discs_fit(scale))
            self._geometries = whole | {scale: self._routed(shapes, self._arcs)}
        return self._geometries[scale]

    def picture(self, frame: Frame, trace: Trace | None = None, step: Step = PLAIN) -> Picture:
        geometry, stylist = self.geometry(frame.scale), Stylist(self.graph, self.style, trace, step)
        strokes = self._strokes(geometry, stylist)
        seen, arcs = list(geometry.nodes), list(reversed(strokes))
        if (window := frame.window) is not None:
            seen = [node for node in seen if window.holds(geometry.nodes[node].centre)]
            inside = window.holds_each(geometry.samples[:, 4:-4]).sum(axis=1).tolist()
            arcs = [arc for arc in arcs if inside[geometry.rows[arc]]]
        beads = self._beads(stylist, strokes, arcs)
        # Labels of a sparse graph ignore the marks, so that they hold still from step to step.
        ink = {arc: 1.0 if s.mark or not self.dense else 0.03 for arc, s in strokes.items()}
        rivals = [arc for arc, stroke in strokes.items() if stroke.line.name in CHOSEN]
        placer = Placer(geometry, strokes, ink, set(rivals), window)
        labels = placer.placed(list(self._wishes(geometry, stylist, strokes, seen, arcs)), beads)
        bare = self._unlabelled(stylist, strokes, geometry.nodes, frame)
        shown, remark = sum(label.says is Says.WEIGHT for label in labels), ""
        if self.style.all_weights and shown < len(arcs) and self.dense:
            remark = (
                f"There is room for {shown:,} of {len(arcs):,} weights. The matrix has them all."
            )
        return replace(bare, labels=[*beads, *labels], remark=remark)

    def with_every_weight(
        self, picture: Picture, room: complex, trace: Trace, step: Step
    ) -> Picture:
        """The picture, or if it lacks some of a few weights, one at a scale that has them all."""

        def lack(each: Picture) -> int:
            return len(self._arcs) - sum(label.says is Says.WEIGHT for label in each.labels)

        for factor in (1.15, 1.3, 1.6, 0.92, 0.85, 0.7) if len(self._arcs) <= _FEW_ARCS else ():
            if lack(picture) == 0:
                break
            other = self.picture(Frame(picture.scale * factor), trace, step)
            spare = room - other.bounds.size
            if (
                min(spare.real, spare.imag) >= 0
                and lack(other) < lack(picture)
                and len(other.labels) > len(picture.labels)
            ):
                picture = other
        return picture

    def moved(self, lifted: Picture, frame: Frame, trace: Trace | None, step: Step) -> Picture:
        """What a drag has lifted out of another picture, where its nodes now stand."""
        graph, arcs = self.graph, self._arcs
        held = [number for node in lifted.shapes if (number := graph.number_of(node)) is not None]
        near = np.isin(graph.sources[arcs], held) | np.isin(graph.targets[arcs], held)
        shapes = self._shapes(frame.scale, any(disc.shape.text for disc in lifted.discs))
        stylist = Stylist(graph, self.style, trace, step)
        strokes = self._strokes(self._routed(shapes, arcs[near]), stylist)
        bare = self._unlabelled(stylist, strokes, {node: shapes[node] for node in held}, frame)
        beads = self._beads(stylist, strokes, list(strokes))
        return replace(bare, labels=[*beads, *carried(lifted, bare)])

    def _routed(self, shapes: Mapping[int, NodeShape], arcs: np.ndarray) -> Geometry:
        return routed(self.graph, shapes, arcs, self._by_number(self._drawing.bends))

    def _by_number(self, by_identity: Mapping[ArcId, float]) -> dict[int, float]:
        numbers = ((self.graph.number_of(arc), value) for arc, value in by_identity.items())
        return {number: value for number, value in numbers if number is not None}

    @cached_property
    def _discs(self) -> list[tuple[float, str, float]]:
        names = (self.graph.names[node] for node in self._numbers.tolist())
        return [_disc_around(wrapped_name(name) or " ", self.style.measure) for name in names]

    def _discs_fit(self, scale: float) -> bool:
        if scale >= 1 or len(self._numbers) > _MOST_DISCS:
            return scale >= 1
        stretches, radii = (np.array([disc[k] for disc in self._discs]) for k in (0, 2))
        offsets = (self._centres[:, None] - self._centres) * scale
        across = np.maximum(np.abs(offsets.real) - stretches[:, None] - stretches, 0)
        close = np.hypot(across, offsets.imag) < radii[:, None] + radii + _LEAST_GAP
        return bool(close.sum() <= len(stretches))

    def _shapes(self, scale: float, discs: bool) -> dict[int, NodeShape]:
        numbers, centres = self._numbers.tolist(), (self._centres * scale).tolist()
        if discs:
            looks = zip(numbers, centres, self._discs, strict=True)
            return {node: NodeShape(centre, *disc) for node, centre, disc in looks}
        radius = min(7.0, max(2.0, round(26 * scale)))
        return {n: NodeShape(c, radius=radius) for n, c in zip(numbers, centres, strict=True)}

    def _unlabelled(
        self,
        stylist: Stylist,
        strokes: Mapping[int, Stroke],
        shapes: Mapping[int, NodeShape],
        frame: Frame,
    ) -> Picture:
        critical = {end for s in strokes.values() if s.line.name == Role.CRITICAL for end in s.ends}
        discs = [_disc(stylist, node, shape, critical) for node, shape in shapes.items()]
        return Picture(list(strokes.values()), discs, (), (), self.graph, frame.scale)

    def _beads(
        self, stylist: Stylist, strokes: Mapping[int, Stroke], arcs: list[int]
    ) -> list[Label]:
        if self.graph.tokens is None or len(arcs) > 3 * _MOST_LABELS:
            return []
        if stylist.step.kind is Kind.RUNNING:
            return []
        return [bead for arc in arcs for bead in stylist.tokens(arc, strokes[arc])]

    def _strokes(self, geometry: Geometry, stylist: Stylist) -> dict[int, Stroke]:
        """From the bottom up."""
        strokes = []
        unmarked = unmarked_line(stylist.theme, stylist.step.focused, self.dense)
        if len(self._arcs) > max(_SOLID_ARCS, 12 * self.node_count):
            unmarked = unmarked._replace(
                colour=mix(unmarked.colour, stylist.theme.background, 0.45)
            )
        radius = next((shape.radius for shape in geometry.nodes.values()), NODE_RADIUS)
        for arc, curve in geometry.curves.items():
            mark = stylist.step.arcs.get(arc)
            line = unmarked if mark is None else stylist.marked_line(mark)
            if radius < NODE_RADIUS:
                short = abs(curve[1] - curve[0]) * 3 < _SHORTEST_ARROW or (radius < 4 and not mark)
                line = line._replace(head=0.0 if short else 0.75 * line.head)
            strokes.append((arc, stylist.stroke(arc, curve, line, mark)))
        return dict(sorted(strokes, key=_layer))

    def _wishes(
        self,
        geometry: Geometry,
        stylist: Stylist,
        strokes: Mapping[int, Stroke],
        nodes: list[int],
        arcs: list[int],
    ) -> Iterator[Wish]:
        """In order of importance."""
        places, everything = self._by_number(self._drawing.label_places), self.style.all_weights

        def weights(arcs: list[int]) -> Iterator[Wish]:
            if (texts := stylist.step.arc_texts) is not None:
                arcs = [arc for arc in arcs if arc in texts]
            if everything or len(arcs) <= _MOST_LABELS:
                for arc in sorted(arcs, key=lambda arc: arc not in places):
                    yield Wish(
                        stylist.weight(arc, strokes[arc]),
                        arc,
                        places.get(arc),
                        needed=len(arcs) <= _FEW_ARCS,
                    )

        def names(nodes: list[int], insists: bool = False) -> Iterator[Wish]:
            for node in nodes if len(nodes) <= 2 * _MOST_LABELS else ():
                yield Wish(stylist.name(node, node in stylist.step.nodes), node, insists=insists)

        dots = [node for node in nodes if not geometry.nodes[node].text]
        marked = [arc for arc in arcs if strokes[arc].mark]
        named = [node for node in dots if node in stylist.step.nodes]
        yield from names(named, insists=len(named) <= _MOST_INSISTING)
        yield from weights([arc for arc in marked if strokes[arc].line.name == Role.CRITICAL])
        yield from names([node for node in dots if node not in stylist.step.nodes])
        if len(dots) <= _MOST_LABELS // 4 and len(nodes) <= _MOST_LABELS:
            values = ((node, stylist.step.values.get(node)) for node in nodes)
            yield from (
                Wish(stylist.value(n, value), n) for n, value in values if value is not None
            )
        if everything or len(dots) <= _MOST_LABELS // 4 or len(marked) <= _MOST_LABELS // 4:
            yield from weights([arc for arc in marked if strokes[arc].line.name != Role.CRITICAL])
        few = len(arcs) <= _FEW_ARCS or stylist.step.arc_texts is not None
        if everything or few or not (self.dense or stylist.step.focused or dots):
            yield from weights([arc for arc in arcs if not strokes[arc].mark])


def _disc_around(text: str, measure: Measure) -> tuple[float, str, float]:
    """Give the stretch, the text and the radius of a disc that holds these lines."""
    if "\n" not in text:
        overhang = measure(text, NODE_SIZE) / 2 - NODE_RADIUS
        return overhang + 10 if overhang > -4 else 0.0, text, NODE_RADIUS
    lines = list(lines_of(text, 0j, NODE_SIZE))
    radius = NODE_RADIUS + lines[-1][1].imag
    overhangs = (
        measure(line, NODE_SIZE) / 2 - math.sqrt(radius**2 - (abs(at.imag) + NODE_SIZE / 2) ** 2)
        for line, at in lines
    )
    return max(1.0, max(overhangs) + 6), text, radius


def _layer(item: tuple[int, Stroke]) -> int:
    return LAYERS.index(item[1].line.name)


def _disc(stylist: Stylist, node: int, shape: NodeShape, critical: Collection[object]) -> Disc:
    theme, hue, identity = stylist.theme, stylist.hue_at(node), stylist.graph.node_id(node)
    if not shape.text:
        looks = theme.grey(0.6) if hue is None else theme.colour(hue), theme.background, 1.0
    elif hue is None:
        looks = theme.background, theme.grey(0.8), 1.4
    else:
        looks = theme.tint(hue), theme.colour(hue), 2.4
    return Disc(identity, shape, *looks, theme.ink, hue, identity in critical)

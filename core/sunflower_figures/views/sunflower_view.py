"""The sunflower view: each critical circuit as a ring, with its trees around it."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from sunflower_core.model.graph import Graph
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.sunflower import Sunflower
from sunflower_core.trace.steps import Step, Trace
from sunflower_core.trace.wording import vector_name
from sunflower_figures.drawing.labels import Placer
from sunflower_figures.drawing.lettering import LABEL_SIZE, safe_width, size_of, wrapped_name
from sunflower_figures.drawing.looks import PLAIN, PictureStyle, Stylist, arrowed
from sunflower_figures.drawing.picture import Bundle, Disc, Key, Picture
from sunflower_figures.drawing.routing import routed
from sunflower_figures.drawing.seating import Wish
from sunflower_figures.drawing.shapes import Box, NodeShape
from sunflower_figures.drawing.theme import SHADES
from sunflower_figures.layout.flower import Flower, flower_of
from sunflower_figures.views.bloom import SHADED, Bloom, Plant, common_look
from sunflower_figures.views.detail import curves_of
from sunflower_figures.views.scenery import Frame, Scenery, frame_around

_GAP = 190.0  # between two flowers
_MOST_NAMED = 130  # nodes of a flower that gets a margin for its names
_MOST_SPOTLIT = 24  # arcs at one node
_NEIGHBOURS_IN_VIEW = 14


def flowers_of(space: Eigenspace, components: Sequence[int]) -> dict[int, Flower]:
    """Slow on a large graph, and independent of the look."""
    return {k: flower_for(space.graph, space.basis[k].construction) for k in components}


def flower_for(graph: Graph, sunflower: Sunflower) -> Flower:
    """Lay a sunflower out with room for its graph's names and tokens."""
    width = _name_width(graph, sunflower.circuit)
    return flower_of(sunflower, width, beaded=graph.tokens is not None)


class SunflowerView(Scenery):
    largest_scale = math.inf

    def __init__(
        self, space: Eigenspace, flowers: Mapping[int, Flower], style: PictureStyle
    ) -> None:
        """Several flowers stand in rows."""
        self.graph, self.style, self._space = space.graph, style, space
        # The views of one figure, which share their scale, their style of node and their shades.
        self.peers: Sequence[SunflowerView] = ()
        boxes = [_box_of(flower) for flower in flowers.values()]
        self.size = 2 * sum(len(flower.nodes) for flower in flowers.values())
        self._cells = _in_rows([box.size + _GAP * (1 + 0.6j) for box in boxes])
        self._plants = [
            Plant(space, index, flower, cell.centre - box.centre)
            for (index, flower), cell, box in zip(flowers.items(), self._cells, boxes, strict=True)
        ]
        pairs = zip(boxes, self._plants, strict=True)
        self._core = Box.around([c for box, plant in pairs for c in box.moved(plant.centre)])

    def fitted(self, room: complex, largest: float = 1.25) -> Frame:
        scales = (peer._fitted_alone(room, largest).scale for peer in self.peers)
        return self._fitted_alone(room, min(scales, default=largest))

    def _fitted_alone(self, room: complex, largest: float) -> Frame:
        flower = self._plants[0].flower
        names = (wrapped_name(self.graph.names[n]) for n in flower.nodes[-_MOST_NAMED:].tolist())
        widths = [size_of(name, LABEL_SIZE, False, self.style.measure).real for name in names]
        width = float(np.quantile(widths, 0.8))
        margin = complex(20 + 0.6 * width, 34)
        if len(flower.nodes) > _MOST_NAMED and len(flower.radii) > 1:
            margin = 16 + 16j if len(flower.nodes) > 3 * _MOST_NAMED else 40 + 24j
        elif (flower.depths == flower.depths[-1]).sum() * width > 1800:
            margin = (1.15 * width + 18) * (1 + 1j)  # they will stand along the radii
        return frame_around(self._core, margin + 16j * (len(self._plants) > 1), room, largest)

    def picture(self, frame: Frame, trace: Trace | None = None, step: Step = PLAIN) -> Picture:
        stylist, pictures = Stylist(self.graph, self.style, trace, step), []
        several, framed = len(self._plants) > 1, []
        for plant, cell, shades in zip(self._plants, self._cells, self._shades, strict=True):
            own = frame._replace(most_arcs=frame.most_arcs // len(self._plants))
            if several and frame.window:
                own = own._replace(window=self._window_of(cell, frame).cut_to(frame.window))
            if not own.window or min(own.window.size.real, own.window.size.imag) > 0:
                framed.append((plant, own, cell, shades))
        beside = [(plant, own) for plant, own, _, _ in framed]
        # A peer's flower lies round the origin, as this one does.
        beside += [(p, frame) for peer in self.peers if peer is not self for p in peer._plants]
        look = common_look(beside) if beside[1:] else None
        for plant, own, cell, shades in framed:
            picture = Bloom(plant, stylist, own, shades, look).picture()
            if several:
                heading = stylist.heading(vector_name(plant.component))
                below = complex(cell.centre.real * frame.scale, picture.bounds.high.imag + 10)
                picture = replace(picture, labels=[*picture.labels, heading._replace(centre=below)])
            pictures.append(picture)
        first, *others = pictures or [Picture(graph=self.graph, scale=frame.scale)]
        key = self._key if step.kind in SHADED else None
        return replace(first.joined(others), key=key, remark=self._remark(first, frame))

    def place_of(self, node: int) -> complex | None:
        found = self._find(node)
        return found and complex(found[0].centre + found[0].flower.points[found[1]])

    def node_at(self, point: complex, slack: float) -> int | None:
        """The nearest, whether or not a picture draws it singly."""
        plant = self._plant_at(point)
        distances = np.abs(plant.flower.points - (point - plant.centre))
        return int(plant.flower.nodes[distances.argmin()]) if distances.min() <= slack else None

    def legible_scale(self, node: int) -> float:
        """The least scale at which a node stands well apart from those around it."""
        if (found := self._find(node)) is None:
            return 0.0
        points = found[0].flower.points
        distances = np.abs(points - points[found[1]])
        nearest = np.sort(np.partition(distances, min(_NEIGHBOURS_IN_VIEW, len(points) - 1))[:15])
        return 110 / max(nearest[-1], 1e-3)

    def spotlight(
        self,
        shown: Picture,
        frame: Frame,
        nodes: Collection[int],
        arcs: Collection[int],
        trace: Trace | None,
        step: Step,
        near: complex | None = None,
    ) -> Picture:
        """What to lay over a picture for nodes and arcs that are pointed at or selected: the nodes'
        paths to the ring, and the arcs that the view otherwise hides. `near` picks the flower."""
        graph, theme, scale = self.graph, self.style.theme, frame.scale
        wanted = [*nodes, *(graph.ends(arc)[0] for arc in arcs)]
        plants = [] if near is None else [self._plant_at(near)]
        found = (
            plant
            for plant in [*plants, *self._plants]
            if any(plant.flower.place_of(node) is not None for node in wanted)
        )
        plant = next(found, None)
        if plant is None:
            return Picture()
        flower, stylist = plant.flower, Stylist(graph, self.style, trace, replace(step, traced=()))
        at_nodes = (self._arcs_at(node)[:_MOST_SPOTLIT] for node in nodes)
        hidden = sorted({*arcs, *(arc for each in at_nodes for arc in each)})
        ends = {*nodes, *(end for arc in hidden for end in graph.ends(arc))}
        places = {node: p for node in ends if (p := flower.place_of(node)) is not None}
        points = {
            node: complex(flower.points[p] + plant.centre) * scale for node, p in places.items()
        }
        like = next(iter(shown.shapes.values()), NodeShape(0j))
        shapes = {node: like._replace(centre=point) for node, point in points.items()}
        shapes = shapes if like.text else {n: s._replace(radius=6.0) for n, s in shapes.items()}
        own = set(plant.arcs_at(list(places.values())))
        chords = [a for a in hidden if a not in own and all(end in shapes for end in graph.ends(a))]
        geometry = routed(graph, shapes, np.array(chords, np.int32), {})
        line = arrowed("plain", theme.grey(0.7), 1.2)
        strokes = {
            arc: stylist.stroke(arc, curve, line, None) for arc, curve in geometry.curves.items()
        }
        curves = dict(geometry.curves)
        for place, arc in zip(places.values(), plant.arcs_at(list(places.values())), strict=True):
            if arc in hidden:  # so that its weight can be read and edited at any zoom
                (curves[arc],) = curves_of(flower, np.array([place]), scale, plant.centre * scale)
                strokes[arc] = stylist.stroke(arc, curves[arc], line._replace(head=0.0), None)
        labelled = {
            label.owner for label in shown.labels if self._plant_at(label.centre / scale) is plant
        }
        wishes = [
            Wish(stylist.name(node), node)
            for node in sorted(shapes, key=lambda n: n not in nodes)
            if not like.text
        ]
        wishes += [Wish(stylist.weight(arc, stroke), arc) for arc, stroke in strokes.items()]
        placer = Placer(
            replace(geometry, curves=curves),
            strokes,
            dict.fromkeys(strokes, 1.0),
            strokes,
            frame.window,
        )
        labels = placer.placed(
            [wish for wish in wishes if wish.label.owner not in labelled], shown.labels
        )
        discs = [
            Disc(graph.node_id(node), shape._replace(radius=4.0), theme.ink, theme.background, 1.0)
            for node, shape in shapes.items()
            if graph.node_id(node) not in shown.shapes
        ]
        paths = [flower.path_to_ring(places[node]) for node in nodes if node in places]
        lit = np.array(sorted({place for path in paths for place in path}), np.intp)
        courses = (flower.courses(lit, 33 if len(lit) < 100 else 3)[0] + plant.centre) * scale
        bundles = [Bundle(courses, theme.accent, 9.0)] if len(lit) else []
        return Picture([strokes[arc] for arc in chords], discs, labels, bundles, graph, scale)

    def _arcs_at(self, node: int) -> list[int]:
        leaving = self.graph.arcs_from(node)[: _MOST_SPOTLIT // 2]
        return [*leaving, *np.flatnonzero(self.graph.targets == node)[:_MOST_SPOTLIT].tolist()]

    def _find(self, node: int) -> tuple[Plant, int] | None:
        places = ((plant, plant.flower.place_of(node)) for plant in self._plants)
        return next(((plant, place) for plant, place in places if place is not None), None)

    def _plant_at(self, point: complex) -> Plant:
        def distance(cell: Box) -> float:
            before, beyond = cell.low - point, point - cell.high
            return math.hypot(max(before.real, beyond.real, 0), max(before.imag, beyond.imag, 0))

        return self._plants[self._cells.index(min(self._cells, key=distance))]

    def _window_of(self, cell: Box, frame: Frame) -> Box:
        """A flower's own room, which is open on the sides where it has no neighbour."""
        (low, high), cells, far = cell.scaled(frame.scale), self._cells, 1e9
        row = [each for each in cells if each.low.imag == cell.low.imag]
        heading = min(22, 0.29 * _GAP * frame.scale)  # its room never takes in the lowest node
        return Box(
            complex(-far if cell == row[0] else low.real, -far if cells[0] in row else low.imag),
            complex(
                far if cell == row[-1] else high.real,
                far if cells[-1] in row else high.imag - heading,
            ),
        )

    @cached_property
    def _extremes(self) -> tuple[Plant, Plant, float]:
        """The sunflowers with the worst entry and with the best, and the span of their logs."""
        plants = [plant for view in self.peers or [self] for plant in view._plants]
        low = min(plants, key=lambda plant: plant.logs.min())
        high = max(plants, key=lambda plant: plant.logs.max())
        span = float(high.logs.max()) - float(low.logs.min())
        return low, high, span if span > 1e-9 else 0.0

    @cached_property
    def _shades(self) -> list[np.ndarray]:
        """Evenly in the logarithm in max-times, from the worst entry to the best."""
        _, high, span = self._extremes
        below = ((high.logs.max() - plant.logs) / (span or 1) for plant in self._plants)
        return [((1 - share).clip(0, 1) * (SHADES - 1)).round().astype(np.intp) for share in below]

    @cached_property
    def _key(self) -> Key:
        low, high, span = self._extremes
        ends = (
            plant.narrator.sunflower.vector[int(plant.flower.nodes[place])]
            for plant, place in ((low, low.logs.argmin()), (high, high.logs.argmax()))
        )
        colours = [self.style.theme.shade(k) for k in range(0 if span else SHADES - 1, SHADES)]
        name = vector_name(low.component) if len(self.peers or self._plants) == 1 else "the vector"
        return Key("entry of " + name, colours, *map(str, ends))

    def _remark(self, picture: Picture, frame: Frame) -> str:
        remarks, count = [], self.graph.node_count
        for plant in self._plants:
            if outside := count - len(plant.flower.nodes):
                whose = f" of {vector_name(plant.component)}" if self._plants[1:] else ""
                verb = "does" if outside == 1 else "do"
                remarks.append(f"{counted(outside, 'node')} {verb} not reach the circuit{whose}")
        shown = len(self._plants[0].flower.nodes)
        if not frame.bundles and len(picture.discs) < shown:
            remarks.append(
                f"the {shown - len(picture.discs):,} nodes of the smallest branches are left out"
            )
        text = "; ".join(remarks[:3]) + ("; …" if remarks[3:] else "." if remarks else "")
        return text[:1].upper() + text[1:]


def _in_rows(sizes: Sequence[complex]) -> list[Box]:
    """Give each size its own width in a row, and centre the rows. The first is round the origin."""
    across, cells, top = math.ceil(math.sqrt(len(sizes))), list[Box](), 0.0
    for row in (sizes[k : k + across] for k in range(0, len(sizes), across)):
        left, height = -sum(row).real / 2, max(size.imag for size in row)
        for size in row:
            cells.append(Box(complex(left, top), complex(left + size.real, top + height)))
            left += size.real
        top += height
    return [cell.moved(-cells[0].centre) for cell in cells]


def _name_width(graph: Graph, circuit: Sequence[int]) -> float:
    """The room that the longer names take."""
    nodes = {*circuit[:40], *range(0, graph.node_count, 1 + graph.node_count // 100)}
    names = (wrapped_name(graph.names[node]) for node in nodes)
    widths = sorted(size_of(name, LABEL_SIZE, False, safe_width).real for name in names)
    return widths[len(widths) * 9 // 10]


def _box_of(flower: Flower) -> Box:
    """Around its nodes, and its longer arcs."""
    long = np.flatnonzero(np.abs(flower.turns) > 0.2)[:2000]
    loop = [0j, 66 * np.exp(1j * flower.angles[0])] if flower.ring == 1 else []
    return Box.around(np.concatenate([flower.points, flower.courses(long, 17)[0].ravel(), loop]))

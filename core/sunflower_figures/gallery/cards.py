"""The pictures and the matrices of sunflowers that stand side by side, all in one style."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from sunflower_core.model.document import Drawing
from sunflower_core.notation.latex_text import one_line
from sunflower_core.solver.sunflower import Sunflower
from sunflower_core.trace.steps import UNGROUPED, Kind, Mark, Role, Step
from sunflower_core.work import checkpoint
from sunflower_figures.drawing.lettering import BASELINE, NODE_SIZE, shown_name
from sunflower_figures.drawing.looks import PictureStyle
from sunflower_figures.drawing.picture import Disc, Picture, Says
from sunflower_figures.drawing.shapes import NODE_RADIUS, Box
from sunflower_figures.drawing.theme import COLOURS
from sunflower_figures.matrices.entries import Entries, of_some_arcs, sunflower_arcs
from sunflower_figures.matrices.faces import face_of, face_parts
from sunflower_figures.matrices.parts import shortened
from sunflower_figures.request import FigureRequest, Spot
from sunflower_figures.sheets.blocks import Block, Inset, Part, Patch, Tag, Text
from sunflower_figures.views.graph_view import GraphView
from sunflower_figures.views.scenery import Frame
from sunflower_figures.views.sunflower_view import SunflowerView, flower_for

_AMBER, _GREEN = 4, 2
_MOST_IN_PLACE = 7  # nodes that keep their places from card to card; more are drawn as flowers
_MOST_SPELLED = 16  # rows of a matrix with numbers
_ALWAYS_WHOLE = 10  # rows; a larger matrix leaves out the nodes that have no value
_ARC_ROOM = 50.0
_TILED_SIDE, _HEADING_SIZE, _LONGEST_HEADING = 190.0, 10, 70.0
_MOST_SINGLE_ARCS = 120  # of a flower; more are bundled
_MOST_TILES = 600


class Exhibit(NamedTuple):
    """A sunflower with its arcs, and those of them that the one before it lacks."""

    sunflower: Sunflower
    arcs: list[int]
    changed: frozenset[int]


def change_hue(group: int) -> int:
    """Return the colour that marks a difference. It stands well apart from the component's."""
    return _GREEN if group % COLOURS in (1, _AMBER) else _AMBER


class Cards:
    """Draws the sunflowers of one basis vector."""

    def __init__(self, request: FigureRequest, component: int, compact: bool = False) -> None:
        """A `compact` flower is smaller, which may turn its nodes into dots."""
        self._compact = compact
        self._request, self._component, self._space = request, component, request.space
        self._group = request.space.group(component)
        self._graph, self._theme = request.space.graph, request.theme
        self._style = PictureStyle(request.theme, measure=request.measure)
        successors = request.space.basis[component].construction.successors
        self._valued = np.flatnonzero(successors >= 0)
        whole = self._graph.node_count <= _ALWAYS_WHOLE
        self._headed = np.arange(self._graph.node_count) if whole else self._valued

    def exhibit(self, sunflower: Sunflower, before: Sunflower | None) -> Exhibit:
        arcs = sunflower_arcs(self._space, sunflower.successors)
        others = (before or sunflower).successors
        changed = arcs[(sunflower.successors != others)[self._valued]]
        return Exhibit(sunflower, arcs.tolist(), frozenset(changed.tolist()))

    def pictures(self, exhibits: Sequence[Exhibit]) -> list[Block]:
        """Draw each in a block of the same size, at one scale and with one style of node."""
        in_place = len(self._valued) <= _MOST_IN_PLACE
        pictures = list(self._in_place(exhibits) if in_place else self._as_flowers(exhibits))
        boxes = [picture.bounds for picture in pictures]
        if in_place:
            boxes = [Box.around([corner for box in boxes for corner in box])] * len(boxes)
        size = Box.around([0j, *(box.size for box in boxes)]).high
        return [
            Block(size.real, size.imag, [Inset(size / 2 - box.centre, picture)])
            for picture, box in zip(pictures, boxes, strict=True)
        ]

    def matrices(self, exhibits: Sequence[Exhibit]) -> list[tuple[Block, list[Spot]]]:
        """Draw each one's matrix in brackets, with a spot on each entry."""
        listed = [of_some_arcs(self._space, np.array(each.arcs)) for each in exhibits]
        count, size = len(self._headed), 15 if len(self._headed) <= _ALWAYS_WHOLE else 12
        cell = (1 + 1j) * _TILED_SIDE / count
        if count <= _MOST_SPELLED:
            needs = [face_of(each, k).size for each in listed for k in range(len(each))]
            air = 0.55 + 0.35j if count <= _ALWAYS_WHOLE else 0.1 + 0.1j
            need = size * (Box.around([1.2 + 1.2j, *needs]).high + air)
            cell = complex(math.ceil(max(need.real, 0.85 * need.imag)), math.ceil(need.imag))
        return [self._matrix(*each, cell, size) for each in zip(exhibits, listed, strict=True)]

    def _hue(self, exhibit: Exhibit, arc: int) -> int:
        on_circuit = self._graph.ends(arc)[0] in exhibit.sunflower.circuit
        return self._group if on_circuit else UNGROUPED

    def _step(self, exhibit: Exhibit, numbers: Sequence[int]) -> Step:
        """`numbers` are those of its arcs in the graph that is drawn."""
        circuit, new = {*exhibit.sunflower.circuit}, change_hue(self._group)
        ring = Mark(Role.CRITICAL, "the critical circuit", self._group)
        tree, changed = Mark(Role.KEPT, "a tree arc", UNGROUPED), Mark(Role.KEPT, "differs", new)
        marks, traced = {}, []
        for arc, number, row in zip(exhibit.arcs, numbers, self._valued.tolist(), strict=True):
            marks[number] = ring if row in circuit else tree
            traced += [number] * (arc in exhibit.changed)
        nodes = dict.fromkeys(circuit, self._group)
        step = Step(Kind.SUNFLOWER, "", "", marks, tuple(traced), nodes, newcomer=changed)
        return replace(step, component=self._component, group=self._group)

    def _dressed(self, picture: Picture) -> Picture:
        """Tone the tree arcs down, and the marks of difference up."""
        theme, glow = self._theme, self._theme.tint(change_hue(self._group), 0.45)
        strokes = []
        for stroke in picture.strokes:
            line = stroke.line
            if line.name == Role.KEPT:
                head = min(line.head, 11.0)
                line = line._replace(colour=theme.grey(0.72), width=1.6, dashes=(), head=head)
            elif line.name == Role.CRITICAL:
                line = line._replace(width=min(line.width, 3.0), head=min(line.head, 13.5))
            strokes.append(stroke._replace(line=line, glow=stroke.glow and glow))
        spelled = len(self._headed) <= _MOST_SPELLED  # so the matrix gives the weights
        labels = [each for each in picture.labels if each.says is not Says.WEIGHT or not spelled]
        discs = [self._outlined(disc) if disc.shape.text else disc for disc in picture.discs]
        return Picture(strokes, discs, labels, picture.bundles, self._graph, picture.scale)

    def _outlined(self, disc: Disc) -> Disc:
        theme, hue = self._theme, self._group
        if disc.hue is None:
            return disc._replace(
                fill=theme.background, outline=theme.grey(0.72), width=1.3, text_colour=theme.ink
            )
        return disc._replace(
            fill=theme.tint(hue), outline=theme.colour(hue), width=2.0, text_colour=theme.ink
        )

    def _in_place(self, exhibits: Sequence[Exhibit]) -> Iterator[Picture]:
        drawing = Drawing(self._places())
        for exhibit in exhibits:
            checkpoint()
            keep = np.zeros(self._graph.arc_count, bool)
            keep[exhibit.arcs] = True
            view = GraphView(self._graph.keeping_arcs(keep), drawing, self._style)
            step = self._step(exhibit, range(len(exhibit.arcs)))
            yield self._dressed(view.picture(Frame(), None, step))

    def _places(self) -> dict[int, tuple[float, float]]:
        """Where the nodes are drawn in the graph, or on a circle if that takes far less room."""
        nodes, known = self._valued.tolist(), self._request.document.drawing.positions
        turns = (np.arange(len(nodes)) - 0.5) / len(nodes) - 0.25
        ring = self._closer(
            np.exp(1j * math.tau * turns) if nodes[2:] else np.arange(len(nodes)) + 0j
        )
        points = ring
        if all(node in known for node in nodes) and len({known[n] for n in nodes}) == len(nodes):
            own = self._closer(np.array([complex(*known[node]) for node in nodes]))
            points = own if abs(Box.around(own).size) <= 1.35 * abs(Box.around(ring).size) else ring
        return {node: (z.real, z.imag) for node, z in zip(nodes, points.tolist(), strict=True)}

    def _closer(self, points: np.ndarray) -> np.ndarray:
        """Scale the points until the nearest two nodes have just the room for an arc."""
        names = (shown_name(self._graph.names[node]) for node in self._valued.tolist())
        overhangs = [max(0.0, self._style.measure(name, NODE_SIZE) / 2 - 9) for name in names]
        scale = 0.0
        for a, b in combinations(range(len(points)), 2):
            way = complex(points[b] - points[a])
            stretch = (overhangs[a] + overhangs[b]) * abs(way.real) / abs(way)
            scale = max(scale, (2 * NODE_RADIUS + _ARC_ROOM - 8 + stretch) / abs(way))
        return np.asarray(points * scale)

    def _as_flowers(self, exhibits: Sequence[Exhibit]) -> Iterator[Picture]:
        views = [
            SunflowerView(
                self._space, {self._component: flower_for(self._graph, each.sunflower)}, self._style
            )
            for each in exhibits
        ]
        for view in views:
            view.peers = views
        side = min(560.0, 130 + 70 * math.sqrt(len(self._valued))) * (0.7 if self._compact else 1)
        names = (self._graph.names[node] for node in self._valued[:50].tolist())
        side *= 1.35 if max(map(len, names)) > 8 else 1
        for view, exhibit in zip(views, exhibits, strict=True):
            checkpoint()
            frame = view.fitted(complex(1.15 * side, side), 1.0)
            frame = frame._replace(most_arcs=_MOST_SINGLE_ARCS)
            yield self._dressed(view.picture(frame, None, self._step(exhibit, exhibit.arcs)))

    def _matrix(
        self, exhibit: Exhibit, entries: Entries, cell: complex, size: int
    ) -> tuple[Block, list[Spot]]:
        theme, names, count = self._theme, self._graph.names, len(self._headed)
        spelled, (parts, margins) = count <= _MOST_SPELLED, self._headings(cell)
        origin, whole = margins + 6 + 3j, count * cell
        places = self._headed.searchsorted([entries.rows, entries.columns]).T.tolist()

        def area(row: int, column: int) -> Box:
            low = origin + complex(column * cell.real, row * cell.imag)
            return Box(low, low + cell)

        parts += _brackets(Box(origin - 6 - 3j, origin + whole + 6 + 3j), theme.ink)
        for row, column in np.ndindex(count, count) if spelled else ():
            if [row, column] not in places:
                parts.append(Patch(area(row, column).centre - 1 - 1j, 2 + 2j, theme.grey(0.45), 1))
        spots, stride = [], 1 + len(places) // _MOST_TILES
        for entry, (arc, place) in enumerate(zip(exhibit.arcs, places, strict=True)):
            changed = arc in exhibit.changed
            if entry % stride and not changed:
                continue
            box, hue, ends = area(*place), self._hue(exhibit, arc), entries.cell(entry)
            tag = Tag("cell changed" if changed else "cell", None, names[ends[0]], names[ends[1]])
            mark = theme.tint(change_hue(self._group), 0.45)
            if spelled:
                fill = mark if changed else theme.tint(hue, 0.06 if hue == UNGROUPED else 0.16)
                colour = theme.ink if hue == UNGROUPED else theme.text_colour(hue)
                parts.append(Patch(box.low + 1 + 1j, cell - 2 - 2j, fill, 3, tag))
                written = face_parts(face_of(entries, entry), size, colour)
                parts += Block(parts=written).moved(box.centre)
            else:
                half = max(cell.real, 2.4) / 2 * (1 + 1j)
                if changed:
                    parts.append(Patch(box.centre - half - 4 - 4j, 2 * half + 8 + 8j, mark, 4))
                colour = theme.grey(0.72) if hue == UNGROUPED else theme.colour(hue)
                parts.append(Patch(box.centre - half, 2 * half, colour, 0, tag))
            tip = f"{self._graph.path_text(ends)}: {entries.number(entry)}"
            spots.append(Spot(box, self._graph.arc_id(arc), tip))
        corner = origin + whole + 7 + 3j
        return Block(corner.real, corner.imag, parts), spots

    def _headings(self, cell: complex) -> tuple[list[Part], complex]:
        """Name the rows and the columns, unless they are just 1, 2, 3. Also give their room."""
        names, measure = (
            [self._graph.names[n] for n in self._headed[: _MOST_SPELLED + 1]],
            self._style.measure,
        )
        if len(names) > _MOST_SPELLED or names == [str(k + 1) for k in range(min(len(names), 6))]:
            return [], 0j
        size, colour = _HEADING_SIZE, self._theme.grey(0.6)
        names = [
            shortened(one_line(name), _LONGEST_HEADING, size, False, measure) for name in names
        ]
        widest = max(measure(name, size) for name in names)
        turned = widest > cell.real - 1
        margins, parts = complex(widest + 5, widest + 2 if turned else 1.2 * size), list[Part]()
        for place, name in enumerate(names):
            middle = margins + 6 + 3j + (place + 0.5) * cell
            at = complex(widest, middle.imag + BASELINE * size)
            parts.append(Text(at, name, size, colour, right=True))
            at = complex(middle.real + BASELINE * size * turned, margins.imag - 2)
            parts.append(Text(at, name, size, colour, centred=not turned, turned=turned))
        return parts, margins


def _brackets(box: Box, colour: str) -> list[Patch]:
    (low, high), height, stem, foot = box, box.size.imag, 1.1, 6.0
    stems = [
        Patch(complex(x, low.imag), complex(stem, height), colour)
        for x in (low.real, high.real - stem)
    ]
    corners = [
        complex(x, y) for x in (low.real, high.real - foot) for y in (low.imag, high.imag - stem)
    ]
    return [*stems, *(Patch(corner, complex(foot, stem), colour) for corner in corners)]

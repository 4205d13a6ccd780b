"""The reduced graph: a box for each class, with its mean and whether that gives eigenvectors."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product, starmap
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from sunflower_core.analysis.classes import node_groups
from sunflower_core.formulas import Caption, Fenced, Name, say, separated
from sunflower_core.model.graph import Pair
from sunflower_core.model.identity import ArcId
from sunflower_core.notation.latex_text import one_line
from sunflower_core.plurals import counted
from sunflower_core.solver.node_classes import NodeClass
from sunflower_core.trace.steps import UNGROUPED
from sunflower_core.trace.wording import equals, mean_word, node_set, words_for
from sunflower_figures.classes.reduced import Reduced, reduced_graph
from sunflower_figures.drawing.captions import extent_of
from sunflower_figures.drawing.picture import Line, Picture, Stroke
from sunflower_figures.drawing.shapes import Box, Curve
from sunflower_figures.layout.layers import apart, in_layers
from sunflower_figures.matrices.parts import shortened
from sunflower_figures.request import FigureRequest, Spot, ViewFigure
from sunflower_figures.sheets.blocks import Block, Inset, Part, Patch, Tag, line_of, stacked

_PAGE = 900 + 700j
_PADDING, _CORNER, _GAP = 13 + 7j, 11.0, 20 + 52j
_NAMES_ROOM, _BRIEF_ROOM, _MOST_NAMED = 270.0, 160.0, 12
_MOST_LIT = 200  # arcs of a class that is pointed at
_MOST_IN_A_ROW = 4  # of the classes that no arc touches


class _Plan(NamedTuple):
    boxes: list[Box]
    curves: list[Curve]

    @property
    def bounds(self) -> Box:
        corners = [point for part in (*self.boxes, *self.curves) for point in part]
        return Box.around(corners).grown(6 + 6j)


def classes_figure(request: FigureRequest) -> ViewFigure:
    """Draw the classes, with arcs downwards or to the right, whichever suits the room."""
    solution, theme = request.solution, request.theme
    classes, reduced = solution.classes, reduced_graph(solution.classes)
    labels = _Labels(request)
    groups = node_groups(solution)[[each.members[0] for each in classes]].tolist()
    room = request.room or _PAGE

    def laid_out(brief: bool, sideways: bool) -> tuple[float, _Plan, list[Block]]:
        texts = [labels.block(index, groups[index], brief) for index in reduced.shown]
        sizes = [complex(text.width, text.height) + 2 * _PADDING for text in texts]
        plan = _plan(sizes, reduced.arcs, sideways)
        zoom = min(room.real / plan.bounds.size.real, room.imag / plan.bounds.size.imag, 1.0)
        return zoom * (0.9 if brief else 1) * (0.93 if sideways else 1), plan, texts

    _, plan, texts = max(starmap(laid_out, product((False, True), repeat=2)), key=itemgetter(0))
    shift, lines = -plan.bounds.low, []
    for arc, curve in zip(reduced.arcs, plan.curves, strict=True):
        dashes = (3.0, 3.0) if arc in reduced.indirect else ()
        lines.append(Stroke(curve, Line("plain", theme.grey(0.62), 1.5, dashes, 11.0)))
    parts: list[Part] = [Inset(shift, Picture(lines))] if lines else []
    spots = []
    for index, box, text in zip(reduced.shown, plan.boxes, texts, strict=True):
        (low, _), hue = (box := box.moved(shift)), groups[index]
        fill, rim = theme.tint(hue, 0.14), (theme.colour(hue), 2.0)
        if hue == UNGROUPED:
            fill, rim = theme.grey(0.04), (theme.grey(0.36), 1.2)
        tag = Tag("class" if hue == UNGROUPED else "class spectral")
        parts += [
            Patch(low, box.size, fill, _CORNER, tag),
            Patch(low, box.size, rim[0], _CORNER, rim=rim[1]),
        ]
        parts += text.within(box.size.real, box.size.imag).moved(low)
        if request.room is not None and labels.is_on_show(index) and len(classes) > 1:
            ring = box.grown(4 + 4j)
            parts.append(Patch(ring.low, ring.size, theme.accent, _CORNER + 4, rim=1.5))
        spots.append(Spot(box, None, labels.tip(index), index, labels.arcs_within(index)))
    block, size = Block(parts=parts), plan.bounds.size
    title = f"The {len(classes):,} classes of {request.name}"
    if len(classes) == 1:
        title = f"{request.name} is irreducible: it has one class"
    remark = (
        f"A class's own best {mean_word(request.graph)} gives eigenvectors unless a class with a "
        "better one reaches it. Those that give none are grey."
    )
    return ViewFigure(
        Block(size.real, size.imag, block.parts), title, [remark], _notes(classes, reduced), spots
    )


def _notes(classes: Sequence[NodeClass], reduced: Reduced) -> list[str]:
    notes = []
    if len(reduced.shown) < len(classes):
        notes.append(f"Of {len(classes):,} classes, this shows {len(reduced.shown)}.")
    if reduced.indirect:
        notes.append("A dashed arc leads through others.")
    if reduced.thinned:
        notes.append("Arcs that follow from others are left out.")
    return [" ".join(notes)] if notes else []


class _Labels:
    """What is said of each class, in its box and in its tooltip."""

    def __init__(self, request: FigureRequest) -> None:
        self._request, self._classes = request, request.solution.classes
        self._graph, self._theme = request.space.graph, request.theme
        self._entered = np.bincount(self._graph.targets, minlength=self._graph.node_count) > 0

    def block(self, index: int, hue: int, brief: bool) -> Block:
        """Set the words of a box. A `brief` one names fewer nodes."""
        each, theme, measure = self._classes[index], self._theme, self._request.measure
        colour = theme.grey(0.72) if hue == UNGROUPED else theme.text_colour(hue)
        heading = self._heading(index, _BRIEF_ROOM if brief else _NAMES_ROOM)
        lines = [line_of(heading, 14, theme.ink, measure=measure)]
        if not each.mean.is_zero:
            mean = say("$λ_{} {}$", index + 1, equals(each.mean))
            lines.append(line_of(mean, 17, colour, measure=measure))
        lines += [line_of(text, 12, colour, measure=measure) for text in self._verdict(index)]
        return stacked(lines, 1, centred=True)

    def tip(self, index: int) -> str:
        each = self._classes[index]
        verdict = " ".join(self._verdict(index))
        members = (
            f"{node_set(self._graph, each.members, 24)}, {counted(len(each.members), 'node')}."
        )
        action = " Click for its eigenvectors." * self._gives_vectors(index)
        return f"{members}\n{verdict[:1].upper()}{verdict[1:]}.{action}"

    def arcs_within(self, index: int) -> tuple[ArcId, ...]:
        graph, nodes = self._graph, set(self._classes[index].members[:_MOST_LIT])
        arcs = (a for node in nodes for a in graph.arcs_from(node) if graph.targets[a] in nodes)
        return tuple(map(graph.arc_id, islice(arcs, _MOST_LIT)))

    def is_on_show(self, index: int) -> bool:
        """Whether it holds a critical component of the eigenvalue that is chosen."""
        numbers = self._request.space.component_numbers[self._classes[index].members]
        return bool((numbers >= 0).any())

    def _gives_vectors(self, index: int) -> bool:
        each = self._classes[index]
        return not self._entered[each.members[0]] if each.mean.is_zero else each.spectral

    def _verdict(self, index: int) -> list[str]:
        each, principal = self._classes[index], self._request.solution.eigenvalue
        if each.mean.is_zero:
            gives = self._gives_vectors(index)
            return (
                ["no circuit, and no arc in:", say("the eigenvalue {}", each.mean)]
                if gives
                else ["no circuit"]
            )
        if each.outdone_by is None:
            return [
                say("the eigenvalue $μ$") if each.mean.ties_with(principal) else "an eigenvalue"
            ]
        others = (k for k, other in enumerate(self._classes) if other.spectral)
        twin = next((k for k in others if self._classes[k].mean.ties_with(each.mean)), None)
        larger = "larger" if words_for(self._graph.algebra).largest == "largest" else "smaller"
        reason = say("$N_{0}$ reaches it, and $λ_{0}$ is {1}", each.outdone_by + 1, larger)
        if twin is None:
            return ["not an eigenvalue:", reason]
        return [say("an eigenvalue only by $N_{}$:", twin + 1), reason]

    def _heading(self, index: int, room: float) -> Caption:
        """Name a class, and as many of its nodes as have room."""
        measure, members = self._request.measure, self._classes[index].members
        names = [one_line(self._graph.names[node]) for node in members[:_MOST_NAMED]]
        names[0] = shortened(names[0], room - 70, 14, False, measure)
        for count in range(len(names), 0, -1):
            listed: list[Name | str] = [*map(Name, names[:count]), *["…"] * (count < len(members))]
            heading = say("$N_{} = {}$", index + 1, Fenced(separated(listed), "{}"))
            if extent_of(heading, 14, False, measure).width <= room:
                break
        return heading


def _plan(sizes: Sequence[complex], arcs: Sequence[Pair], sideways: bool) -> _Plan:
    """Lay the boxes out in layers. Those that no arc touches stand in rows after the rest."""

    def turned(point: complex) -> complex:
        return complex(point.imag, point.real) if sideways else point

    sizes, boxes, curves = list(map(turned, sizes)), dict[int, Box](), list[Curve]()
    joined = sorted({end for arc in arcs for end in arc})
    if joined:
        links = [(joined.index(tail), joined.index(head)) for tail, head in arcs]
        layered = in_layers([sizes[k] for k in joined], links, _GAP)
        boxes = {k: Box.at(at, sizes[k] / 2) for k, at in zip(joined, layered.centres, strict=True)}
        depths = dict(zip(joined, layered.depths, strict=True))
        curves = list(_curves(boxes, depths, arcs, layered.routes))
    whole = Box.around([corner for box in boxes.values() for corner in box])
    loose = [k for k in range(len(sizes)) if k not in boxes]
    top, most = whole.high.imag + _GAP.real, max(_MOST_IN_A_ROW, round(len(loose) ** 0.5))
    rows = -(-len(loose) // most)
    for row in (loose[k * len(loose) // rows : (k + 1) * len(loose) // rows] for k in range(rows)):
        left = whole.centre.real - sum(sizes[k].real + _GAP.real for k in row) / 2 + _GAP.real / 2
        depth = max(sizes[k].imag for k in row)
        for k in row:
            boxes[k] = Box.at(complex(left + sizes[k].real / 2, top + depth / 2), sizes[k] / 2)
            left += sizes[k].real + _GAP.real
        top += depth + _GAP.real
    return _Plan(
        [Box(*map(turned, boxes[k])) for k in range(len(sizes))],
        [Curve(map(turned, curve)) for curve in curves],
    )


def _curves(
    boxes: dict[int, Box],
    depths: dict[int, float],
    arcs: Sequence[Pair],
    routes: list[list[complex]],
) -> Iterator[Curve]:
    """Yield each arc. Those at one side of a box are spread in the order of where they go."""
    courses = [
        [boxes[tail].centre, *route, boxes[head].centre]
        for (tail, head), route in zip(arcs, routes, strict=True)
    ]

    def foot(arc: int, end: int) -> list[complex]:
        box, side = boxes[arcs[arc][end]], 1 - 2 * end
        fellows = [k for k in range(len(arcs)) if arcs[k][end] == arcs[arc][end]]
        fellows.sort(key=lambda k: courses[k][-2 if end else 1].real)
        room = box.size.real - 2 * _CORNER - 8
        pitch = min(24.0, room / len(fellows))
        reach = (room - pitch * (len(fellows) - 1)) / 2
        ways = ((courses[k][-2 if end else 1] - box.centre).real for k in fellows)
        # Towards a box it goes half the way, as that one's foot comes to meet it.
        shares = (1.0 if routes[k] else 0.5 for k in fellows)
        wishes = [
            min(max(way * share, -reach), reach) for way, share in zip(ways, shares, strict=True)
        ]
        x = (
            box.centre.real
            + apart(wishes, [pitch * k for k in range(len(fellows))])[fellows.index(arc)]
        )
        # It runs straight until it is clear of its layer, and for the length of an arrowhead.
        reaches = box.size.imag / 2 + 1 + end, depths[arcs[arc][end]] + 2 + 11 * end
        return [complex(x, box.centre.imag + side * depth) for depth in reaches][::side]

    for arc, route in enumerate(routes):
        points = [*foot(arc, 0), *route, *foot(arc, 1)]
        controls = [points[0]]
        for start, end in pairwise(points):
            handle = 0.42j * (end - start).imag
            controls += start + handle, end - handle, end
        yield Curve(controls)

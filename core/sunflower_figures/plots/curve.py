"""The Curve view: μ against the weight t of some arcs, each piece with its circuit and formula."""

import math
from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

from sunflower_core.analysis.sweep import Piece, Sweep
from sunflower_core.errors import InputError
from sunflower_core.formulas import Caption, Name, joined, say
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import equals
from sunflower_figures.charts.pen import Pen, dot
from sunflower_figures.drawing.captions import extent_of
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import COLOURS
from sunflower_figures.plots.axes import (
    BELOW,
    BESIDE,
    BEYOND,
    TITLE_SIZE,
    Axes,
    place_of,
    round_ticks,
    stroke,
    tick_at,
    widest,
)
from sunflower_figures.plots.curve_key import Key, piece_tip
from sunflower_figures.plots.curve_options import present_weight, requested_sweep
from sunflower_figures.plots.labels import Labeller
from sunflower_figures.request import FigureRequest, Spot, ViewFigure
from sunflower_figures.sheets.blocks import Block, Part, Patch, Tag

_PAGE, _SMALLEST, _WIDEST = 640 + 450j, 340 + 300j, 1100.0
_LEAST_PLOT = 150.0
_DOTTED, _DASHED = (1.2, 3.0), (4.0, 4.0)


class CurvePlot(NamedTuple):
    """What a pane needs to follow a drag. It is the value of the figure's first spot."""

    sweep: Sweep
    axes: Axes


def curve_figure(request: FigureRequest) -> ViewFigure:
    """Draw μ(t), with a dot at the weight that the arcs have now."""
    sweep, pen = requested_sweep(request), Pen(request.theme, request.measure)
    if not sweep.pieces[0].nodes:
        raise InputError(
            f"There is no circuit, whatever the weight of {sweep.subject()}, so μ has no curve."
        )
    weight = present_weight(sweep, request.graph)
    shown = weight is not None and sweep.pieces[0].start <= weight <= sweep.pieces[-1].end
    now = (weight, sweep.at(weight)) if weight is not None and shown else None
    hues, size = _hues(request, sweep, now[0] if now else None), _size(request.room)
    stops = _stops(sweep)
    low, high = _extent(sweep, stops)
    ends = [sweep.pieces[0].at_start, sweep.pieces[-1].at_end]
    means = [*(piece.at_end for piece in sweep.pieces[:-1]), *ends[:1]]
    up = [*map(tick_at, means), *round_ticks(low.imag, high.imag, size.imag / 85, sweep.scalars)]
    left, right = BESIDE + widest(pen, up), size.real - BEYOND
    key = Key(pen, sweep, hues, left, right)
    listed = key.below.height if request.room else 0  # a page grows to hold the list
    bottom = max(size.imag - BELOW - listed, key.height + _LEAST_PLOT)
    axes = Axes(Box(complex(left, key.height), complex(right, bottom)), low, high)
    across = [*map(tick_at, sweep.corners)]
    across += round_ticks(low.real, high.real, (right - left) / 70, sweep.scalars)
    edges = [axes.on_page(stop).real for stop in stops]
    labeller = Labeller(pen, axes.box)
    parts = [*key.parts(edges), *_bands(pen, axes, edges, hues)]
    parts += axes.parts(pen, across, up, _titles(request, sweep, pen, axes.box.size))
    parts += _pieces(pen, axes, labeller, sweep, stops, hues)
    if now:
        parts += _marker(pen, axes, labeller, *now)
    parts += key.below.moved((bottom + BELOW) * 1j)
    spots = [Spot(Box(), value=CurvePlot(sweep, axes))]
    for piece, start, end in zip(sweep.pieces, edges, edges[1:], strict=False):
        band = Box(complex(start, key.height), complex(end, bottom))
        arcs = map(sweep.graph.arc_id, piece.line.arcs if piece.line else ())
        path = tuple(arc for arc in arcs if request.graph.number_of(arc) is not None)
        spots.append(Spot(band, tip=piece_tip(sweep, piece), path=path))
    return ViewFigure(
        Block(size.real, bottom + BELOW + key.below.height, parts),
        say("The eigenvalue against the weight $t$ of {}", Name(sweep.subject())),
        list(_remarks(sweep, now is not None)),
        key.notes,
        spots,
    )


def _size(room: complex | None) -> complex:
    if room is None:
        return _PAGE
    width = min(max(room.real, _SMALLEST.real), _WIDEST, max(2.2 * room.imag, _PAGE.real))
    return complex(width, min(max(room.imag, _SMALLEST.imag), 1.05 * width))


def _hues(request: FigureRequest, sweep: Sweep, weight: Number | None) -> list[int]:
    """Give each circuit that is critical now its component's colour, and the others the rest."""
    known = request.solved and request.solution.graph.node_count == sweep.graph.node_count
    groups = request.solution.principal.node_groups if known else None
    own = {
        place: 0 if groups is None else max(0, int(groups[piece.nodes[0]]))
        for place, piece in enumerate(sweep.pieces)
        if weight is not None and piece.start <= weight <= piece.end
    }
    taken = {hue % COLOURS for hue in own.values()}
    if groups is not None and (count := int(groups.max()) + 1) <= COLOURS - 2:
        taken |= set(range(count))  # nor should they pass for another component
    others = cycle(hue for hue in range(COLOURS) if hue not in taken)
    return [own[place] if place in own else next(others) for place in range(len(sweep.pieces))]


def _stops(sweep: Sweep) -> list[float]:
    """List the places of the range's ends, with the corners between them."""
    stops = [place_of(sweep.pieces[0].start), *(place_of(each.end) for each in sweep.pieces)]
    if stops[0] == -math.inf:  # 0 has no place on a logarithmic axis
        stops[0] = stops[1] - max(1.0, (stops[-1] - stops[1]) / 3)
    if stops[-1] - stops[0] <= 1e-9 * abs(stops[0]):
        raise InputError("The range is too narrow to draw. Give a low end and a higher one.")
    return stops


def _on_line(piece: Piece, place: float) -> complex:
    return complex(place, (place_of(piece.constant) + piece.count * place) / piece.tokens)


def _extent(sweep: Sweep, stops: Sequence[float]) -> tuple[complex, complex]:
    first, last = _on_line(sweep.pieces[0], stops[0]), _on_line(sweep.pieces[-1], stops[-1])
    rise = last.imag - first.imag
    if rise <= 1e-9 * abs(last.imag):
        rise = 2 * (abs(last.imag) or 1.0) if sweep.graph.algebra.additive else 4.0
    # The lines that are outdone lie under a maximum, and over a minimum.
    under, over = (0.3, 0.1)[:: sweep.graph.algebra.sign]
    return first - under * rise * 1j, last + over * rise * 1j


def _bands(pen: Pen, axes: Axes, edges: Sequence[float], hues: Sequence[int]) -> Iterator[Part]:
    for start, end, hue in zip(edges, edges[1:], hues, strict=False):
        corner, size = complex(start, axes.box.low.imag), complex(end - start, axes.box.size.imag)
        yield Patch(corner, size, pen.theme.tint(hue, 0.07))


def _pieces(
    pen: Pen,
    axes: Axes,
    labeller: Labeller,
    sweep: Sweep,
    stops: Sequence[float],
    hues: Sequence[int],
) -> list[Part]:
    """Draw each circuit's whole line faintly, then the envelope, then its corners."""
    theme, foot = pen.theme, axes.box.high.imag
    faint, bold = list[Part](), list[Part]()
    points = [axes.on_page(_on_line(x, stop)) for x, stop in zip(sweep.pieces, stops, strict=False)]
    points.append(axes.on_page(_on_line(sweep.pieces[-1], stops[-1])))
    for piece, hue, start, end in zip(sweep.pieces, hues, points, points[1:], strict=False):
        whole = axes.visible(_on_line(piece, stops[0]), _on_line(piece, stops[-1]))
        if whole and len(sweep.pieces) <= 8:
            faint.append(stroke(whole, theme.tint(hue, 0.75), 1.2, _DOTTED, "line"))
            labeller.avoid(*whole, 0.12)
        bold.append(stroke([start, end], theme.colour(hue), 3.4, theme.dashes(hue), "piece"))
        labeller.avoid(start, end)
    for corner in points[1:-1]:
        drop = corner, complex(corner.real, foot)
        faint.append(stroke(drop, theme.grey(0.45), 0.9, _DASHED))
        labeller.avoid(*drop, 0.2)
        disc = dot(corner, 4.5, theme.background)
        bold += disc._replace(tag=Tag("corner")), disc._replace(colour=theme.ink, rim=1.4)
    labeller.avoid_dots(points[1:-1], 5)
    return faint + bold


def _marker(pen: Pen, axes: Axes, labeller: Labeller, weight: Number, mean: Number) -> list[Part]:
    centre = axes.on_page(complex(place_of(weight), place_of(mean)))
    text = say("$t {}$, $μ {}$", equals(weight).formula(), equals(mean).formula())
    outside = (-1 - 1.5j) * weight.algebra.sign  # where no other line runs
    return [
        dot(centre, 8.0, pen.theme.background),
        dot(centre, 6.2, pen.theme.ink)._replace(tag=Tag("point")),
        *labeller.place(centre, text, TITLE_SIZE, pen.theme.ink, outside),
    ]


def _titles(request: FigureRequest, sweep: Sweep, pen: Pen, room: complex) -> tuple[str, str]:
    """Name both axes as fully as there is room for."""
    graph, unit = sweep.graph, request.document.unit
    timed = graph.tokens is not None and graph.algebra.additive and graph.algebra.sign > 0
    aside = "" if not graph.algebra.additive or not unit or graph.clock else f" ({unit})"
    aside = Caption(Name(aside)) if graph.algebra.additive else Caption(" (logarithmic)")
    noun, count = "time" if timed else "weight", len(sweep.arcs)
    subjects = [sweep.subject(), f"{count:,} arcs" if count > 1 else "the arc"]
    level = [say(f"$t$, the {noun} of {{}}", Name(each)) + aside for each in subjects]
    level += say("$t$") + aside, say("$t$")
    upright = say("$μ$, the cycle time" if timed else "$μ$, the eigenvalue")

    def fitting(texts: Sequence[str], length: float) -> str:
        widths = (extent_of(text, TITLE_SIZE, False, pen.measure).width for text in texts)
        return next(
            (t for t, width in zip(texts, widths, strict=True) if width < length), texts[-1]
        )

    return fitting(level, room.real + 30), fitting(
        [upright + aside, upright, say("$μ$")], room.imag + 30
    )


def _remarks(sweep: Sweep, marked: bool) -> Iterator[str]:
    corners, side = sweep.corners, "upper" if sweep.graph.algebra.sign > 0 else "lower"
    if not corners:
        steady = not sweep.pieces[0].count
        yield say(
            "In this range $μ$ does not depend on $t$." if steady else "One circuit sets $μ$."
        )
    else:
        yield say(f"Each circuit's mean is a line in $t$, and $μ$ is their {side} envelope.")
    if 0 < len(corners) <= 6:
        places = joined(", ", (say("$t {}$", equals(corner).formula()) for corner in corners))
        yield Caption("The critical circuit changes at ") + places + "."
    if marked:
        yield "The black dot is the weight in the matrix."

"""Shows a schedule at one moment: where its tokens are, and which events are held up.

The token that round k of an event sends along an arc travels for the arc's time, and then waits
until the event at the other end takes it, as many rounds later as the arc holds tokens. Rounds
before 0 ran on time, so the first picture already has every token in its place.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sunflower_core.answers.pictures import running_step
from sunflower_core.answers.scheduling import Schedule
from sunflower_core.errors import InputError
from sunflower_core.model.identity import ArcId
from sunflower_core.work import checkpoint
from sunflower_figures.charts.banded import AXIS_HEIGHT
from sunflower_figures.charts.gantt import Gantt
from sunflower_figures.charts.gantt_rows import GanttRows
from sunflower_figures.charts.pen import ALARM, GAIN, Pen, rule, sample
from sunflower_figures.drawing.looks import PictureStyle
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.layout.arrange import completed_positions
from sunflower_figures.request import FigureRequest
from sunflower_figures.sheets.blocks import Block, Inset, Part, Patch, abreast, paragraph, stacked
from sunflower_figures.views.graph_view import GraphView

SECONDS_A_ROUND = 3.0
MOST_EVENTS = 100
_MOST_ON_AN_ARC = 12  # tokens that are drawn
_SIDE = 12.0  # of a token
_FRAMES_A_ROUND = 36
_MOST_FRAMES = 400
_GRAPH_ROOM, _CHART_WIDTH = 620 + 520j, 560


class Token(NamedTuple):
    way: float  # the share of its arc that it has come
    late: bool  # it left behind its time, or waits for an event that is behind its own
    waiting: bool


def tokens_on(rows: GanttRows, arc: int, time: float) -> list[Token]:
    """List the tokens on an arc at this time, the furthest first."""
    graph, period = rows.plan.graph, rows.period
    (source, target), held = graph.ends(arc), graph.tokens_on(arc)
    length, tokens = float(graph.values[arc]), list[Token]()
    latest = math.floor((time - rows.planned(source, 0)) / period)
    behind = math.ceil((rows.worst or {}).get(target, 0) / period)
    first = math.floor((time - rows.planned(target, held)) / period) - min(behind, len(rows.late))
    for k in range(first, latest + 1):
        left, due = rows.planned(source, k) + rows.delay(source, k), rows.planned(target, k + held)
        if left <= time < due + rows.delay(target, k + held):
            way = min(1.0, (time - left) / length) if length > 0 else 1.0
            tokens.append(Token(way, rows.delay(source, k) > 0 or time >= due, way == 1))
            if len(tokens) == _MOST_ON_AN_ARC:
                break
    return tokens


def token_marks(rows: GanttRows, picture: Picture, time: float, theme: Theme) -> Block:
    """Draw the tokens on the arcs of a picture. Those that wait are hollow, in a queue."""
    graph, parts = rows.plan.graph, list[Part]()
    for identity, curve in picture.curves.items():
        arc = graph.number_of(identity) if isinstance(identity, ArcId) else None
        for place, token in enumerate(() if arc is None else tokens_on(rows, arc, time)):
            furthest = max(curve.before_end(_SIDE * (1.3 + 1.15 * place)), 0.0)
            parts += _mark(curve.at(min(token.way, 1.0) * furthest), token, theme)
    return Block(parts=parts)


def token_key(pen: Pen, width: float, delayed: bool) -> Block:
    """Say what the three kinds of token mean."""
    kinds = {"under way": Token(0, False, False), "waiting": Token(1, False, True)}
    kinds |= {"late": Token(0, True, False)} if delayed else {}
    entries = ((sample(*_mark(7, x, pen.theme), width=14), text) for text, x in kinds.items())
    return pen.legend(entries, width)


def cursor(gantt: Gantt, time: float, height: float) -> Block:
    """Draw the present moment across a chart's rows, with its time on the axis."""
    pen, x, text = gantt.pen, gantt.x_of(time), gantt.dial.rounded(_on_a_step(gantt, time))
    half, ink = pen.widest([text], 12, True) / 2 + 5, pen.theme.ink
    return Block(
        parts=[
            rule(complex(x, AXIS_HEIGHT - 4), complex(x, AXIS_HEIGHT + height), ink, 1.5),
            Patch(complex(x - half, 2), complex(2 * half, 18), ink, 4),
            pen.text(x + gantt.heading_level, text, 0, pen.theme.background, 12, True),
        ]
    )


def require_running(rows: GanttRows) -> None:
    if rows.plan.timetable.conflicts:
        raise InputError("These times cannot be kept, so the timetable cannot be run.")
    if not rows.period > 0:
        raise InputError("Only a timetable with a positive period can be run.")


def running_frames(request: FigureRequest) -> tuple[Iterator[Block], float]:
    """Draw the network beside its chart, frame by frame. Gives the seconds of a frame too."""
    plan, pen = request.result_of(Schedule), Pen(request.theme, request.measure)
    if plan.graph.node_count > MOST_EVENTS:
        raise InputError(f"A schedule can be filmed with up to {MOST_EVENTS} events.")
    require_running(rows := GanttRows.of(plan, plan.rounds))
    document = replace(request.document, graph=plan.graph)
    drawing = replace(document.drawing, positions=completed_positions(document))
    view = GraphView(plan.graph, drawing, PictureStyle(pen.theme))
    gantt = Gantt(rows, _CHART_WIDTH, pen)
    chart, height = gantt.whole(), gantt.count * gantt.row_height
    room = complex(_GRAPH_ROOM.real, max(_GRAPH_ROOM.imag, chart.height)) * (
        1 + (gantt.count > 12) * 0.2
    )
    picture = view.picture(view.fitted(room), None, running_step(plan))
    box = picture.bounds.grown(8 + 8j)
    key = token_key(pen, box.size.real, bool(rows.worst))
    words = paragraph(" ".join(plan.summary()[2:]), box.size.real + _CHART_WIDTH, 13, pen.theme.ink)
    count = min(_MOST_FRAMES, math.ceil((gantt.last - gantt.first) / rows.period * _FRAMES_A_ROUND))

    def frames() -> Iterator[Block]:
        for number in range(count + 1):
            checkpoint(number / count)
            time = gantt.first + (gantt.last - gantt.first) * number / count
            marks = token_marks(rows, picture, time, pen.theme).moved(-box.low)
            network = Block(box.size.real, box.size.imag, [Inset(-box.low, picture), *marks])
            timed = chart._replace(parts=[*chart.parts, *cursor(gantt, time, height).parts])
            sheet = stacked([abreast([stacked([network, key], 4, True), timed], 20), words], 10)
            yield sheet.within(math.ceil(sheet.width) + 24, math.ceil(sheet.height) + 24)

    return frames(), SECONDS_A_ROUND / _FRAMES_A_ROUND


def _on_a_step(gantt: Gantt, time: float) -> float:
    step = float(gantt.dial.step_above(1 / gantt.pixels_per_time))
    return round(time / step) * step


def _mark(centre: complex, token: Token, theme: Theme) -> list[Patch]:
    def square(side: float, colour: str) -> Patch:
        return Patch(centre - side / 2 * (1 + 1j), side * (1 + 1j), colour, side / 5)

    solid = [
        square(_SIDE + 3, theme.background),
        square(_SIDE, theme.colour(ALARM if token.late else GAIN)),
    ]
    return [*solid, square(_SIDE - 5, theme.background)] if token.waiting else solid

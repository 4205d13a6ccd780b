"""A schedule as a Gantt chart: a row for each event, and a bar for each of its rounds."""

import math
from collections.abc import Iterator
from itertools import pairwise

from sunflower_core.answers.schedule_text import delays_text
from sunflower_figures.charts.banded import PAD, BandedChart
from sunflower_figures.charts.gantt_rows import GanttRows, Occurrence
from sunflower_figures.charts.pen import (
    ALARM,
    CIRCUIT,
    LINE_HEIGHT,
    SMALL,
    Pen,
    bar,
    dot,
    rule,
    sample,
)
from sunflower_figures.sheets.blocks import Block, Part, Patch, Tag, paragraph, stacked

_KNOB = 4.0
_MOST_LANES = 3  # for bars that outlast the period
_MOST_MEASURED = 400  # rows


class Gantt(BandedChart):
    """A schedule's rows, laid out for one width."""

    def __init__(self, rows: GanttRows, width: float, pen: Pen, room: float = 300.0) -> None:
        super().__init__(len(rows.order), width, pen, room)
        self.rows = rows
        self._told, names = rows.plan.scale.rounded, rows.plan.graph.names
        self._moment = rows.plan.dial.rounded
        measured = rows.order[:_MOST_MEASURED].tolist()
        first, last = rows.extent()
        widest = max(
            pen.widest(["Event", *(names[node] for node in measured)]),
            pen.widest((names[node] for node in measured[: rows.in_bottleneck]), bold=True),
        )
        self._name_room = min(widest, 0.3 * width)
        times = (self._moment(rows.starts[node]) for node in (*measured, rows.order[-1]))
        self._times_end = 2 * PAD + self._name_room + pen.widest(["Time", *times], SMALL)
        left = self._times_end + 10 + pen.widest([self._moment(first)], SMALL) / 2
        late_room = pen.widest([f"+{self._told(rows.period)}", "+000.0"], SMALL, True)
        self.lay_axis(left, width - late_room - 1.5 * PAD, first, last, rows.plan.dial)
        self._chain = set(rows.chain)
        self._in_conflict = set(rows.plan.graph.sources[rows.plan.timetable.conflicts].tolist())

    def round_at(self, node: int, x: float) -> int:
        """Find the round whose bar has last begun there, or else the first."""
        begun = (k for k in range(self.rows.rounds) if self._x(Occurrence(node, k)) <= x + _KNOB)
        return max(begun, default=0)

    def whole(self) -> Block:
        """Draw every row, and say underneath which period and delays they show."""
        plan, pen = self.rows.plan, self.pen
        told = f"Period {plan.scale.text(plan.period)}. {delays_text(plan)}"
        words = paragraph(told, self.width - 2 * PAD, SMALL, pen.muted, measure=pen.measure)
        return stacked([super().whole(), Block(self.width, words.height, words.moved(PAD))])

    def headings(self) -> list[Part]:
        note, middle = self.pen.note, self.heading_level
        late = [note(self.width - PAD + middle, "Late", 1)] if self.rows.worst else []
        return [note(PAD + middle, "Event"), note(self._times_end + middle, "Time", 1), *late]

    def ground(self, shown: range) -> Block:
        lines, top = super().ground(shown), shown.start * self.row_height
        if (band := min(shown.stop, self.rows.in_bottleneck) * self.row_height - top) <= 0:
            return lines
        wash = Patch(top * 1j, complex(self.width, band), self.pen.theme.tint(CIRCUIT, 0.06))
        return Block(parts=[wash, *lines.parts])

    def body(self, shown: range) -> Block:
        nodes = self.rows.order[shown.start : shown.stop].tolist()
        parts = [part for node in nodes for part in self._bars(node)]
        parts += self._links(shown.start * self.row_height, shown.stop * self.row_height)
        for node in nodes:
            parts += self._marks(node)
        return Block(parts=parts)

    def key(self) -> Block:
        pen, theme, unit = self.pen, self.pen.theme, self.rows.plan.scale.shown_unit
        entries = [(sample(dot(_KNOB, _KNOB, theme.ink), width=2 * _KNOB), "round 0")]
        for wanted, colour, meaning in (
            (True, theme.grey(0.22), "time to the next event" + f" ({unit})" * bool(unit)),
            (self.rows.chain, theme.colour(CIRCUIT), "bottleneck's chain"),
            (self.rows.worst, theme.colour(ALARM), "delay"),
            (self._in_conflict, theme.tint(ALARM, 0.3), "ends too late for the next event"),
        ):
            if wanted:
                entries.append((sample(bar(0, 18, 0, 10, colour)), meaning))
        return self.under_a_rule([self._fading(), pen.legend(entries, self.width - 2 * PAD)])

    def _x(self, each: Occurrence, after: float = 0.0) -> float:
        return self.x_of(self.rows.planned(*each) + self.rows.delay(*each) + after)

    def _lane(self, each: Occurrence) -> tuple[float, float]:
        """The middle and the height of a bar."""
        rows, period = self.rows, self.rows.period
        overlap = rows.lengths[each.node] / period - 1e-9 if period > 0 else 1
        lanes = max(1, math.ceil(min(overlap, _MOST_LANES, rows.rounds)))
        pitch, middle = (
            (self.row_height // 2 + 3 + lanes) / lanes,
            (int(rows.row_of[each.node]) + 0.5) * self.row_height,
        )
        return middle + (each.round % lanes - (lanes - 1) / 2) * pitch, pitch - 1

    def _bars(self, node: int) -> Iterator[Part]:
        rows, theme, name = self.rows, self.pen.theme, self.rows.plan.graph.names[node]
        every = (Occurrence(node, k) for k in range(rows.rounds))
        for each in sorted(every, key=lambda x: (x in self._chain, rows.delay(*x))):
            start, end = self._x(each), self._x(each, float(rows.lengths[node]))
            if each in self._chain and node not in self._in_conflict:
                colour, classes = theme.colour(CIRCUIT), "bar critical"
            elif rows.delay(*each) or node in self._in_conflict:
                colour, classes = theme.tint(ALARM, 0.3), "bar late"
            elif rows.row_of[node] < rows.in_bottleneck:
                colour, classes = theme.tint(CIRCUIT, 0.3), "bar"
            else:
                colour, classes = theme.grey(0.22), "bar"
            # It ends a little early, so that the next round's bar stands apart.
            end = max(start + 2, end if each in self._chain else end - 1.5)
            yield bar(start, end, *self._lane(each), colour, Tag(classes, name))

    def _links(self, top: float, bottom: float) -> Iterator[Part]:
        rows, colour = self.rows, self.pen.theme.colour(CIRCUIT)
        for before, after in pairwise(rows.chain):
            if min(rows.row_of[before.node], rows.row_of[after.node]) < 0:
                continue
            leaving, arriving, x = self._lane(before)[0], self._lane(after)[0], self._x(after)
            if max(leaving, arriving) >= top and min(leaving, arriving) <= bottom:
                end = self._x(before, float(rows.lengths[before.node]))
                inside = max(self._x(before), end - 2)  # of the bar's rounded end
                yield rule(complex(inside, leaving), complex(x, leaving), colour, 1.5)
                yield rule(complex(x, leaving), complex(x, arriving), colour, 1.5)

    def _marks(self, node: int) -> Iterator[Part]:
        rows, pen, theme = self.rows, self.pen, self.pen.theme
        row, name = int(rows.row_of[node]), rows.plan.graph.names[node]
        middle = (row + 0.5) * self.row_height * 1j
        for each in (Occurrence(node, k) for k in range(rows.rounds) if rows.delay(node, k)):
            end = self._x(each)
            start = min(self.x_of(rows.planned(*each)), end - 2.5)
            level, height = self._lane(each)
            # Thinner than a bar, as a long delay lies over the bars of earlier rounds.
            yield bar(start, end, level, min(height, 6), theme.colour(ALARM), Tag("delay", name))
        first = Occurrence(node, 0)
        knob = complex(self._x(first), self._lane(first)[0])
        yield dot(knob, _KNOB + 1.2, theme.background)
        yield dot(knob, _KNOB, theme.colour(ALARM) if rows.delay(*first) else theme.ink)
        hue = CIRCUIT if row < rows.in_bottleneck else None
        yield pen.name(PAD + middle, name, self._name_room, hue)
        yield pen.note(self._times_end + middle, self._moment(rows.starts[node]), 1)
        if rows.worst and node in rows.worst:
            text, colour = f"+{self._told(rows.worst[node])}", theme.text_colour(ALARM)
            at = self.width - PAD + middle
            yield pen.text(at, text, 1, colour, SMALL, True, Tag("value", name))

    def _fading(self) -> Block:
        """How many events are late in each round, and by how much."""
        rows, pen = self.rows, self.pen
        if not rows.worst:
            return Block()
        longest = [max(late.values(), default=0.0) for late in rows.late]
        titles, count = ("Round", "Events late", "Longest delay"), len(longest)
        columns = [
            (str(k), f"{len(late):,}", f"+{self._told(most)}" if most else "–")
            for k, (late, most) in enumerate(zip(rows.late, longest, strict=True))
        ]
        left = pen.widest(titles, SMALL) + PAD
        pitch = max(34, pen.widest((text for each in columns for text in each), SMALL) + 9)
        fitting = max(1, int((self.width - 2 * PAD - left) / pitch))
        if not rows.followed_to_the_end or count >= fitting:
            columns = [*columns[: fitting - 1], ("…", "…", "…")]
            longest = [*longest[: len(columns) - 1], 0.0]
        else:
            columns, longest = [*columns, (str(count), "0", "–")], [*longest, 0.0]
        height = LINE_HEIGHT - 2
        levels = [(line + 0.5) * height for line in range(3)]
        parts: list[Part] = [pen.note(y * 1j, text) for y, text in zip(levels, titles, strict=True)]
        for place, (texts, most) in enumerate(zip(columns, longest, strict=True)):
            x = left + place * pitch
            if most:
                fill = pen.theme.tint(ALARM, round(0.08 + 0.4 * most / max(longest), 2))
                parts.append(bar(x + 1, x + pitch - 1, 2 * height, 2 * height, fill))
            parts.append(pen.note(complex(x + pitch / 2, levels[0]), texts[0], 0))
            for y, text in zip(levels[1:], texts[1:], strict=True):
                parts.append(pen.text(complex(x + pitch / 2, y), text, 0, size=SMALL))
        return Block(left + len(columns) * pitch, 3 * height, parts)

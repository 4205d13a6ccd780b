"""A pair of axes: where a value falls on the page, the ticks, and lines cut to the frame.

A *place* is a value's position along an axis: the value itself, or in max-times its logarithm.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from sunflower_core.errors import InputError
from sunflower_core.formulas import Caption
from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers.arithmetic import Scalars, log_of
from sunflower_core.numbers.number import Number
from sunflower_figures.charts.pen import Pen, rule
from sunflower_figures.drawing.captions import extent_of
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.sheets.blocks import Part, Shape, Tag, Text

SIZE, TITLE_SIZE = 14, 15
BELOW = 60.0  # the room for the ticks and the title of the level axis
BESIDE = 42.0  # likewise for the upright one, without its numbers

BEYOND = 18.0  # to the right of the axes, for half of the last tick

_TICK = 5.0
_CLOCK_STEPS = 1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440
_FARTHEST = 1e305
_FARTHEST_LOG = 1e5  # a tick there is a number of 40,000 digits


class Tick(NamedTuple):
    place: float
    text: str
    strong: bool = False  # it marks something in the picture, and is no mere round number


@dataclass(frozen=True)
class Axes:
    """Maps the places from `low` to `high`, with y upwards, onto a box on the page."""

    box: Box
    low: complex
    high: complex

    def on_page(self, place: complex) -> complex:
        span, size, offset = self.high - self.low, self.box.size, place - self.low
        across, up = offset.real / span.real * size.real, offset.imag / span.imag * size.imag
        return complex(self.box.low.real + across, self.box.high.imag - up)

    def place_at(self, point: complex) -> complex:
        """Give the place under a point of the page, or the nearest within the frame."""
        span, size, (low, high) = self.high - self.low, self.box.size, self.box
        across = min(max((point.real - low.real) / size.real, 0), 1)
        up = min(max((high.imag - point.imag) / size.imag, 0), 1)
        return self.low + complex(across * span.real, up * span.imag)

    @property
    def grain(self) -> float:
        """How far a place moves along the level axis in one unit of the page."""
        return (self.high - self.low).real / self.box.size.real

    def visible(self, start: complex, end: complex) -> tuple[complex, complex] | None:
        """Cut the line between two places to the frame, and give its ends on the page."""
        first, last, way = 0.0, 1.0, end - start
        ahead = self.low - start, self.high - start, way
        for low, high, step in ([z.real for z in ahead], [z.imag for z in ahead]):
            if step:
                entry, leaving = sorted((low / step, high / step))
                first, last = max(first, entry), min(last, leaving)
            elif not low <= 0 <= high:
                return None
        if first >= last:
            return None
        return self.on_page(start + first * way), self.on_page(start + last * way)

    def parts(
        self, pen: Pen, across: Iterable[Tick], up: Iterable[Tick], titles: tuple[str, str]
    ) -> list[Part]:
        """Draw both axes. Of ticks that would touch, the earlier is kept."""
        (low, high), ink = self.box, pen.theme.grey(0.75)
        origin = complex(low.real, high.imag)
        parts: list[Part] = [rule(origin, high, ink), rule(low, origin, ink)]
        for tick, x in self._spaced(pen, across, False):
            foot = complex(x, high.imag)
            parts.append(rule(foot, foot + _TICK * 1j, ink))
            parts.append(_tick_text(pen, tick, foot + 19j, 0))
        for tick, y in self._spaced(pen, up, True):
            foot = complex(low.real, y)
            parts.append(rule(foot - _TICK, foot, ink))
            parts.append(_tick_text(pen, tick, foot - _TICK - 4, 1))
        middle, tag = self.box.centre, Tag("axis")
        level = complex(middle.real, high.imag + BELOW - 13)
        parts.append(pen.text(level, titles[0], 0, size=TITLE_SIZE, tag=tag))
        upright = Text(complex(16, middle.imag), titles[1], TITLE_SIZE, pen.theme.ink)
        return [*parts, upright._replace(centred=True, turned=True, tag=tag)]

    def _spaced(
        self, pen: Pen, ticks: Iterable[Tick], upright: bool
    ) -> Iterator[tuple[Tick, float]]:
        taken: list[tuple[float, float]] = []
        for tick in ticks:
            point = self.on_page(tick.place * (1j if upright else 1))
            at, (low, high) = (point.imag if upright else point.real), self.box
            first, last = (low.imag, high.imag) if upright else (low.real, high.real)
            width, height, depth = extent_of(tick.text, SIZE, False, pen.measure)
            half = ((height + depth) / 2 - 2 if upright else width / 2 + 3) + 5 * (not tick.strong)
            fits = first - 0.5 <= at <= last + 0.5 and (upright or at + width / 2 <= last + BEYOND)
            if fits and all(abs(at - x) >= half + h for x, h in taken):
                taken.append((at, half))
                yield tick, at


def _tick_text(pen: Pen, tick: Tick, at: complex, align: int) -> Text:
    colour = pen.theme.ink if tick.strong else pen.muted
    return pen.text(at, tick.text, align, colour, SIZE, tag=Tag("tick"))


def place_of(number: Number) -> float:
    """Give a number's place, which is infinite for the algebra's zero."""
    if number.scalar is not None:
        _require_drawable(number.scalar.log, number.algebra)
    return number.algebra.sign * (-math.inf if number.scalar is None else number.scalar.log)


def _require_drawable(place: float, algebra: Algebra) -> None:
    if not abs(place) < (_FARTHEST if algebra.additive else _FARTHEST_LOG):
        raise InputError("The numbers are too large to draw.")


def tick_at(number: Number, strong: bool = True) -> Tick:
    return Tick(place_of(number), Caption(number), strong)


def widest(pen: Pen, ticks: Iterable[Tick]) -> float:
    return max((extent_of(x.text, SIZE, False, pen.measure).width for x in ticks), default=0.0)


def round_ticks(
    low: float, high: float, most: float, scalars: Scalars, span: float = 0.0
) -> list[Tick]:
    """Choose at most about so many round values between two places.

    They are of the kind that suits a `span`, if that is longer than theirs.
    """
    _require_drawable(max(-low, high), scalars.algebra)
    span = max(span, high - low)
    least = (high - low) / max(most, 2)
    values: Iterable[Fraction]
    if scalars.algebra.additive:
        values = _multiples(low, high, round_step(least, scalars.clock))
    elif span > 2.05:
        base = 2 if span < 7 and max(-low, high) < 8 else 10
        stride = math.ceil(least / math.log(base))
        powers = _multiples(low / math.log(base), high / math.log(base), Fraction(stride))
        values = [Fraction(base) ** int(power) for power in powers]
        if base == 10 and span < 7:
            values += [value * factor for value in values for factor in (Fraction(3, 10), 3)]
    else:  # too narrow for powers, and so nearly even
        unit = Fraction(10) ** math.floor(low / math.log(10))
        first, last = (math.exp(each - log_of(unit)) for each in (low, high))
        step = round_step((last - first) / max(most, 2))
        values = (unit * value for value in _multiples(first, last, step))
        scalars = replace(scalars, from_decimals=True)
    return [tick_at(scalars.number(scalars.of(value)), strong=False) for value in values]


def round_step(least: float, clock: bool = False) -> Fraction:
    """Give the smallest of 1, 2 or 5 times a power of ten that is no less than `least`."""
    if clock and least <= _CLOCK_STEPS[-1]:
        return Fraction(next(step for step in _CLOCK_STEPS if step >= least))
    power = math.floor(math.log10(max(least, 1e-300)))
    steps = (digit * Fraction(10) ** each for each in count(power) for digit in (1, 2, 5))
    return next(step for step in steps if step >= least)


def round_value(place: float, grain: float, scalars: Scalars) -> Fraction:
    """Give the roundest value whose place is within about `grain` of this one."""
    if scalars.algebra.additive:
        step = round_step(grain, scalars.clock)
        step = step if step < 1 or scalars.clock else Fraction(10) ** (len(str(step)) - 1)
        return step * round(Fraction(place) / step)
    halvings = round(place / math.log(2))
    if abs(halvings) < 6 and abs(place - halvings * math.log(2)) < grain:
        return Fraction(2) ** halvings
    unit = Fraction(10) ** math.floor(place / math.log(10))
    digits = math.exp(place - log_of(unit))
    step = min(round_step(digits * grain), Fraction(1))
    return unit * step * round(digits / step)


def stroke(
    points: Sequence[complex],
    colour: str,
    width: float,
    dashes: tuple[float, ...] = (),
    classes: str | None = None,
) -> Shape:
    """Make a line through points of the page. With no width, it is a filled polygon."""
    return Shape(0j, tuple(points), colour, width, dashes, Tag(classes))


def arrowhead(tip: complex, direction: complex, length: float, colour: str) -> Shape:
    back = -direction / abs(direction) * length
    corners = 0, back * (1 + 0.38j), back * 0.78, back * (1 - 0.38j)
    return stroke([tip + corner for corner in corners], colour, 0, classes="head")


def _multiples(low: float, high: float, step: Fraction) -> list[Fraction]:
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [step * each for each in range(first, last + 1)]

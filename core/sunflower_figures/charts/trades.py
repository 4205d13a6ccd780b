"""An arbitrage as a line of stops, trade by trade, and its fee against the break-even fee."""

import math
from collections.abc import Iterator
from fractions import Fraction

from sunflower_core.answers.arbitrage import Arbitrage, money_text, percent
from sunflower_figures.charts.pen import ALARM, CIRCUIT, GAIN, SMALL, Pen, bar, dot, rule
from sunflower_figures.sheets.blocks import Block, Part, Tag, stacked

MOST_TRADES = 60
TOP, PITCH = 20.0, 46.0  # of the stops
SCALE_HEIGHT = 66.0
_SCALE_INSET = 13.0
_PAD, _LINE, _AMOUNT_SIZE = 8.0, 20.0, 15


def trade_chart(found: Arbitrage, amount: object, width: float, pen: Pen) -> Block:
    return stacked([_route(found, amount, width, pen), _fees(found, width, pen)], 2)


def fee_scale(found: Arbitrage) -> tuple[float, Fraction]:
    """The highest fee on the scale, and a round step along it. There must be a break-even fee."""
    highest = min(1.0, max(2 * found.break_even_fee, float(found.fee)))
    return highest, Fraction(10) ** math.floor(math.log10(highest / 30))


def share_of_scale(x: float, width: float) -> float:
    return min(max((x - _SCALE_INSET) / (width - 2 * _SCALE_INSET), 0.0), 1.0)


def _route(found: Arbitrage, amount: object, width: float, pen: Pen) -> Block:
    theme, trades = pen.theme, found.trades(amount)
    stops = [(trades[0].sell, trades[0].paid), *((each.buy, each.received) for each in trades)]
    fee = f", less {percent(float(found.fee))}" if found.fee else ""
    legs = [f"× {each.rate.decimal(8)}{fee}" for each in trades]
    if (left_out := len(trades) - MOST_TRADES + 1) > 1:
        stops[MOST_TRADES:-1], legs[MOST_TRADES - 1 :] = [], [f"{left_out:,} more trades"]
    amounts = [money_text(held) for _, held in stops]
    names_start, bottom = _LINE + 18, TOP + len(legs) * PITCH
    name_room = min(pen.widest((name for name, _ in stops), bold=True), 0.3 * width)
    amounts_end = names_start + name_room + 16 + pen.widest(amounts, _AMOUNT_SIZE, True)
    colour = theme.colour(CIRCUIT)
    parts: list[Part] = [rule(complex(_LINE, TOP), complex(_LINE, bottom), colour, 3)]
    for place, ((name, _), held) in enumerate(zip(stops, amounts, strict=True)):
        y, end = (TOP + place * PITCH) * 1j, place in (0, len(legs))
        parts += [
            dot(_LINE + y, 7, colour),
            *([] if end else [dot(_LINE + y, 4, theme.background)]),
            pen.name(names_start + y, name, name_room, CIRCUIT),
            pen.text(amounts_end + y, held, 1, "", _AMOUNT_SIZE, end, Tag("value", name)),
        ]
    for place, leg in enumerate(legs):
        parts.append(pen.note(complex(names_start, TOP + (place + 0.5) * PITCH), leg))
    outcome = pen.shortened(found.outcome_text(amount), width - names_start - _PAD - 16, True)
    hue = GAIN if found.arbitrage else ALARM
    length, at = pen.widest([outcome], bold=True) + 16, complex(amounts_end + 12, bottom)
    if at.real + length > width - _PAD:
        at = complex(names_start, bottom + 28)
    parts += [
        bar(at.real, at.real + length, at.imag, 24, theme.tint(hue, 0.16)),
        pen.text(at + length / 2, outcome, 0, theme.text_colour(hue), bold=True),
    ]
    return Block(width, at.imag + 20, parts)


def _fees(found: Arbitrage, width: float, pen: Pen) -> Block:
    """Nothing, where no fee leaves a gain."""
    theme, even, fee = pen.theme, found.break_even_fee, float(found.fee)
    if even <= 0:
        return Block()
    left, right, y = _SCALE_INSET, width - _SCALE_INSET, 32.0
    scale = (right - left) / fee_scale(found)[0]
    turn, here = left + even * scale, left + fee * scale

    def label(x: float, level: float, text: str, bold: bool) -> Iterator[Part]:
        half = pen.widest([text], SMALL, bold) / 2
        at = complex(max(left + half, min(x, right - half)), level)
        yield pen.text(at, text, 0, theme.ink if bold else pen.muted, SMALL, bold)

    parts: list[Part] = [
        bar(left, right, y, 8, theme.tint(ALARM, 0.3)),
        bar(left, turn, y, 8, theme.tint(GAIN, 0.7)),
        rule(complex(turn, y - 4), complex(turn, y + 8), pen.muted),
        dot(complex(here, y), 6.5, theme.background),
        dot(complex(here, y), 5, theme.ink),
        *label(here, y - 17, f"fee {percent(fee)}", True),
        *label(turn, y + 19, f"breaks even at {percent(even)} per trade", False),
    ]
    return Block(width, SCALE_HEIGHT, parts)

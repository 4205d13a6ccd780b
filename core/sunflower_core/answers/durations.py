"""Times as a planner gives and reads them: in the file's unit, or as h:mm."""

import difflib
import math
import re
import unicodedata
from collections.abc import Mapping
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from sunflower_core.answers.sources import read_amount
from sunflower_core.errors import InputError
from sunflower_core.formats.units import CLOCK, COMPOUND, MINUTES_IN, split_quantity
from sunflower_core.model.graph import Graph
from sunflower_core.numbers import spelling
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import amount_text

_MINUTES = MINUTES_IN | dict.fromkeys((CLOCK, COMPOUND), Fraction(1))
_MOST_SEARCHED_NAMES = 5000
_CLOCK_TIME = re.compile(r"(?<![\d:./])\d+(?::\d\d){1,2}(?![\d:./])")
_CLOCK_STEPS = (
    *(Fraction(seconds, 60) for seconds in (1, 2, 5, 10, 15, 30)),
    *map(Fraction, (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440)),
)


class TimeScale(NamedTuple):
    """The unit of the weights, if known. With `clock`, times are shown as h:mm."""

    unit: str = ""
    clock: bool = False

    def read(self, amount: object, subject: str) -> Fraction:
        """A number in the weights' unit, or a time such as `1:30` or `90 s`."""
        quantity = split_quantity(str(amount).strip())
        if quantity is None or not quantity.known:
            return read_amount(amount, subject)
        number, own = read_amount(quantity.number, subject), self.unit or "min"
        if quantity.unit == self.unit:
            return number
        if quantity.unit not in _MINUTES or own not in _MINUTES:
            weights = f"in {self.unit}" if self.unit else "plain numbers"
            raise InputError(f"{subject} is “{amount}”, but the weights are {weights}.")
        return number * _MINUTES[quantity.unit] / _MINUTES[own]

    def assumes_minutes(self, amount: object) -> bool:
        """Whether reading this amount takes weights of no known unit for minutes."""
        return not self.unit and split_quantity(str(amount).strip()) is not None

    def text(self, time: Number) -> str:
        """For a sentence: `1,248 min` or `20:48`."""
        return self._clock_text(time) if self.clock else amount_text(time.measured(), self.unit)

    def cell(self, time: Number) -> str:
        """For a table: `≈34.3333` or `0:34:20`."""
        return self._clock_text(time) if self.clock else str(time.measured())

    def plain(self, time: Number) -> str:
        """For a spreadsheet, which would take a fraction for a date."""
        text = self._clock_text(time) if self.clock else time.decimal(15)
        return text.removeprefix("≈").replace("−", "-")

    def rounded(self, time: float) -> str:
        """For a chart, where room is short: `34.333` or `0:34:20`."""
        if not (time == 0 or 1e-4 <= abs(time) < 1e12):
            return f"{time:.4g}".replace("-", "−")
        if self.clock:
            return spelling.clock(round(60 * time * self._minutes))
        places = max(int(abs(time) < 1e5), 4 - math.floor(math.log10(abs(time) or 1)))
        text = f"{time + 0.0:,.{places}f}".replace("-", "−")
        return text.rstrip("0").removesuffix(".") if places else text

    @property
    def shown_unit(self) -> str:
        return "h:mm" if self.clock else self.unit

    def step_above(self, least: float) -> Fraction:
        """The smallest round amount, such as 20 or 0:15, that is at least this positive one."""
        steps = [step / self._minutes for step in _CLOCK_STEPS]
        if self.clock and least <= steps[-1]:
            return next(step for step in steps if step >= least)
        hour = 60 / self._minutes if self.clock else Fraction(1)
        power = hour * Fraction(10) ** math.floor(math.log10(least / hour))
        return next(step for step in (power, 2 * power, 5 * power, 10 * power) if step >= least)

    def rate(self, cycle_time: Number) -> str:
        """Word the throughput of a positive cycle time: `51.43 an hour`, or `0.25 per km`."""
        if self.unit in _MINUTES or self.clock:
            return f"{_four_digits(60 / (cycle_time.value * self._minutes))} an hour"
        return f"{_four_digits(1 / cycle_time.value)} per {self.unit or 'unit of time'}"

    @property
    def _minutes(self) -> Fraction:
        """In one unit."""
        return _MINUTES.get(self.unit, Fraction(1))

    def _clock_text(self, time: Number) -> str:
        if self._minutes == 1 or not abs(time.value) < 1e12:
            return time.clock_text()
        seconds = 60 * self._minutes * (time.fraction or Fraction(time.value))
        return "≈" * (time.is_exact and seconds.denominator > 1) + spelling.clock(round(seconds))


def _four_digits(amount: float) -> str:
    return f"{amount:,.0f}" if 1000 <= amount < 1e12 else f"{amount:.4g}"


def in_minutes(text: str, graph: Graph) -> str:
    """Typed numbers with each clock time replaced by its minutes, if the graph shows such times."""
    if not graph.clock:
        return text
    return _CLOCK_TIME.sub(lambda found: str(TimeScale().read(found[0], "A time")), text)


def amounts_by_node(
    amounts: object, graph: Graph, scale: TimeScale, noun: str, holder: str = "event"
) -> dict[int, Fraction]:
    """Read a mapping from names to times, or None. `noun` says what one is, such as "delay"."""
    if amounts is None:
        return {}
    if not isinstance(amounts, Mapping):
        raise InputError(f'The {noun}s must map names to amounts, as in {{"Paris": 10}}.')
    numbers = {name: node for node, name in enumerate(graph.names)} if amounts else {}
    return {
        _node_named(numbers, str(name), noun, holder): scale.read(amount, f"The {noun} of {name}")
        for name, amount in amounts.items()
    }


def _node_named(numbers: Mapping[str, int], name: str, noun: str, holder: str) -> int:
    for written in (name, name.strip(), unicodedata.normalize("NFC", name.strip())):
        if written in numbers:
            return numbers[written]
    known = {each.casefold(): each for each in islice(numbers, _MOST_SEARCHED_NAMES)}
    close = difflib.get_close_matches(name.casefold(), known, 1)
    hint = f" Did you mean “{known[close[0]]}”?" if close else ""
    raise InputError(f"There is no {holder} “{name}” to give a {noun}.{hint}")

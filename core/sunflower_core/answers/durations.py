"""Times as a planner gives and reads them: in the file's unit, or as h:mm."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from sunflower_core.answers.sources import read_amount
from sunflower_core.errors import InputError
from sunflower_core.formats.units import CLOCK, COMPOUND, MINUTES_IN, split_quantity
from sunflower_core.model.graph import Graph
from sunflower_core.numbers import spelling
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import amount_text

_MINUTES = MINUTES_IN | dict.fromkeys((CLOCK, COMPOUND), Fraction(1))
_CLOCK_TIME = re.compile(r"(?<![\d:./])\d+(?::\d\d){1,2}(?![\d:./])")
_CLOCK_STEPS = (
    *(Fraction(seconds, 60) for seconds in (1, 2, 5, 10, 15, 30)),
    *map(Fraction, (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440)),
)


class TimeScale(NamedTuple):
    """The unit of the weights, if known. With `clock` they are minutes, and are shown as h:mm."""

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
        return time.clock_text() if self.clock else amount_text(time, self.unit)

    def cell(self, time: Number) -> str:
        """For a table: `103/3` or `0:34:20`."""
        return time.clock_text() if self.clock else str(time)

    def plain(self, time: Number) -> str:
        """For a spreadsheet, which would take a fraction for a date."""
        text = time.clock_text() if self.clock else time.decimal(15)
        return text.removeprefix("≈").replace("−", "-")

    def rounded(self, time: float) -> str:
        """For a chart, where room is short: `34.333` or `0:34:20`."""
        if not (time == 0 or 1e-4 <= abs(time) < 1e12):
            return f"{time:.4g}".replace("-", "−")
        if self.clock:
            return spelling.clock(round(60 * time))
        places = max(int(abs(time) < 1e5), 4 - math.floor(math.log10(abs(time) or 1)))
        text = f"{time + 0.0:,.{places}f}".replace("-", "−")
        return text.rstrip("0").removesuffix(".") if places else text

    @property
    def shown_unit(self) -> str:
        return "h:mm" if self.clock else self.unit

    def step_above(self, least: float) -> Fraction:
        """The smallest round amount, such as 20 or 0:15, that is at least this positive one."""
        if self.clock and least <= _CLOCK_STEPS[-1]:
            return next(step for step in _CLOCK_STEPS if step >= least)
        hour = 60 if self.clock else 1
        power = hour * Fraction(10) ** math.floor(math.log10(least / hour))
        return next(step for step in (power, 2 * power, 5 * power, 10 * power) if step >= least)


def in_minutes(text: str, graph: Graph) -> str:
    """Typed numbers with each clock time replaced by its minutes, if the graph shows such times."""
    if not graph.clock:
        return text
    return _CLOCK_TIME.sub(lambda found: str(TimeScale().read(found[0], "A time")), text)

"""The unit that the cells of one column or matrix share."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import InputError
from sunflower_core.formats.units import (
    CLOCK,
    COMPOUND,
    MINUTES_IN,
    StoredTime,
    split_quantity,
    unit_in_title,
)
from sunflower_core.model.graph import Floats

_BEYOND_NUMBERS = re.compile(r"[^0-9.,/eE+-]")
_MINUTES_FIRST = re.compile(r"(?<![:a-z])m(?:m|in)?:s(?:s|ec)", re.IGNORECASE)
_FACTORS = MINUTES_IN | dict.fromkeys((CLOCK, COMPOUND, "m"), Fraction(1))


class Quantities:
    """Takes the units off cells, and then judges them together. `title` heads the column."""

    def __init__(self, title: str = "") -> None:
        self._title = title
        self._examples: dict[str, str] = {}
        self._codes: dict[str, int] = {}
        self._batches: list[tuple[int, NDArray[np.int32]]] = []
        self._with_seconds = False

    def stripped(self, cells: list[str], start: int) -> list[str]:
        """The numbers of the cells from `start` on."""
        if not _BEYOND_NUMBERS.search("".join(cells)):
            return cells
        found = {cell: each for cell in dict.fromkeys(cells) if (each := split_quantity(cell))}
        if not found:
            return cells
        numbers, codes = {}, {}
        for cell, quantity in found.items():
            self._examples.setdefault(quantity.unit, cell)
            self._with_seconds |= cell.count(":") > 1 or isinstance(cell, StoredTime)
            numbers[cell] = quantity.number
            codes[cell] = self._codes.setdefault(quantity.unit, len(self._codes) + 1)
        self._batches.append((start, np.array([codes.get(cell, 0) for cell in cells], np.int32)))
        return [numbers.get(cell, cell) for cell in cells]

    @property
    def clock(self) -> bool:
        return CLOCK in self._codes and not self._minutes_first

    @property
    def _minutes_first(self) -> bool:
        return not self._with_seconds and bool(_MINUTES_FIRST.search(self._title))

    @property
    def _in_minutes(self) -> bool:
        return len(self._codes) > 1 or bool(self._codes.keys() & {CLOCK, COMPOUND})

    @property
    def unit(self) -> str:
        return "min" if self._in_minutes else next(iter(self._codes), "")

    def notes(self) -> list[str]:
        if CLOCK in self._codes:
            cell = self._examples[CLOCK]
            form = "h:mm:ss" if cell.count(":") > 1 else "m:ss" if self._minutes_first else "h:mm"
            return [f"Times such as “{cell}” were read as {form}, and the weights are minutes."]
        if self._in_minutes:
            return ["The times are in several units, and were converted to minutes."]
        return [f"The weights are in {self.unit}."] if self._codes else []

    def conversions(
        self, values: Floats, place: Callable[[int], str]
    ) -> Iterator[tuple[int, Fraction]]:
        """Each cell that must be scaled, and its factor. Refuses units that do not go together."""
        if not self._codes:
            return
        codes = np.zeros(len(values), np.int32)
        for start, batch in self._batches:
            codes[start : start + len(batch)] = batch
        # Nothing, and no arc, are the same in every unit.
        bare = (codes == 0) & np.isfinite(values) & (values != 0)
        if bare.any() and (titled := unit_in_title(self._title)):
            self._examples.setdefault(titled, self._title)
            codes[bare] = self._codes.setdefault(titled, len(self._codes) + 1)
            bare[:] = False
        first, *others = self._codes
        if bare.any():
            where, example = place(int((codes > 0).argmax())), self._examples[first]
            if np.count_nonzero(bare) >= np.count_nonzero(codes):
                cause = f"“{example}” is not a number like the others, which have no unit"
                raise InputError(f"{where}: {cause}")
            cause = f"this number has no unit, unlike “{example}”; give one to all or to none"
            raise InputError(f"{place(int(bare.argmax()))}: {cause}")
        for unit in others:
            if unit not in _FACTORS or first not in _FACTORS:
                raise InputError(
                    f"{place(int((codes == self._codes[unit]).argmax()))}: the units are mixed, "
                    f"as in “{self._examples[first]}” and “{self._examples[unit]}”; use one unit"
                )
        for unit, code in self._codes.items() if self._in_minutes else ():
            factor = Fraction(1, 60) if unit == CLOCK and self._minutes_first else _FACTORS[unit]
            if factor != 1:
                cells = np.flatnonzero((codes == code) & np.isfinite(values))
                yield from ((index, factor) for index in cells.tolist())

"""Many weights at once: at the speed of floats where floats are exact, and exactly elsewhere."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import InputError
from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.limits import MAX_ENTRIES, require_count
from sunflower_core.formats.quantities import Quantities
from sunflower_core.formats.units import MINUTES_IN, unit_in_title
from sunflower_core.model.entries import Entries
from sunflower_core.model.graph import Floats, Indices
from sunflower_core.model.weights import parse_weight, shortest_decimal, split_weights, to_float
from sunflower_core.work import checkpoint

_BATCH = 8192
_MOST_KNOWN = 100_000
# A decimal of up to 15 digits is the shortest decimal of its nearest float.
_SAFE_LENGTH = 15
_LONGEST_FLOAT = 40
_NOT_PLAIN = re.compile(r"[^0-9.eE+-]")
_SHORT = re.compile(r"-?[0-9]{1,8}(?:[.,][0-9]{0,7})?")
_FRACTION = re.compile(r"(-?[0-9]{1,15})/([1-9][0-9]{0,14})")
_PRINTED_FLOAT = re.compile(r"[+-]?[1-9]\.([0-9]{16,20})[eE][+-][0-9]{2,3}")
_PRINTED_NOTE = "Floats that were printed in full were read as their shortest decimals."


@dataclass(frozen=True)
class Weights:
    """`values` and `exact` as in a graph, except that a cell with no arc has the value NaN."""

    values: Floats
    exact: NDArray[np.object_] | None
    place: Callable[[int], str]
    notes: tuple[str, ...] = ()
    unit: str = ""
    clock: bool = False
    tokens: Indices | None = None  # that go with the cells

    @property
    def present(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.values)

    def weight(self, index: int) -> Fraction | float | None:
        value = float(self.values[index])
        if not math.isfinite(value):
            return None if math.isnan(value) else value
        stored: Fraction | None = None if self.exact is None else self.exact[index]
        return shortest_decimal(value) if stored is None else stored

    def entries(
        self,
        names: Sequence[str],
        sources: Indices,
        targets: Indices,
        cells: NDArray[np.intp],
        notes: Iterable[str] = (),
    ) -> Entries:
        """The arcs from `sources` to `targets` that `cells` weigh, less those with no weight."""
        keep = self.present[cells]
        if not keep.all():
            sources, targets, cells = sources[keep], targets[keep], cells[keep]
        exact = None if self.exact is None else self.exact[cells]
        return Entries(
            *(names, sources, targets, self.values[cells], exact),
            notes=(*notes, *self.notes),
            place=lambda index: self.place(int(cells[index])),
            tokens=None if self.tokens is None else self.tokens[cells],
        )

    def square(self, names: Sequence[str], notes: Iterable[str] = ()) -> Entries:
        """Make the entries of a full matrix, whose cells these are row by row."""
        size, nodes = len(names), np.arange(len(names), dtype=np.int32)
        ends = np.repeat(nodes, size), np.tile(nodes, size)
        return self.entries(names, *ends, np.arange(size * size), notes)


def added_up(columns: Sequence[Weights], titles: Sequence[str]) -> Weights:
    """Add columns exactly, row by row. An empty cell beside a weight adds nothing."""
    if len(columns) == 1:
        return columns[0]
    units = [each.unit or unit_in_title(t) for each, t in zip(columns, titles, strict=True)]
    stated = sorted({*units} - {""})
    if len(stated) > 1 and not all(unit in MINUTES_IN for unit in units):
        raise InputError(f"columns in {' and in '.join(stated)} cannot be added")
    factors = [MINUTES_IN[unit] if len(stated) > 1 else 1 for unit in units]
    sums: list[Fraction | float] = []
    for row in range(len(columns[0].values)):
        checkpoint()
        terms = [(each.weight(row), f) for each, f in zip(columns, factors, strict=True)]
        given = [weight * factor for weight, factor in terms if weight is not None]
        sums.append(sum(given, Fraction()) if given else math.nan)
    unit = "min" if len(stated) > 1 else "".join(stated)
    total = f"The weights are {' + '.join(titles)}{f', in {unit}' if unit else ''}."
    notes = (*(note for each in columns for note in each.notes), total)
    return Weights(*split_weights(sums), columns[0].place, notes, unit, columns[0].clock)


def both_ways(
    sources: Indices, targets: Indices, undirected: NDArray[np.bool_]
) -> tuple[Indices, Indices, NDArray[np.intp]]:
    """The arcs, then the reverse of each undirected one, and which edge each came from."""
    twice = np.flatnonzero(undirected & (sources != targets))
    return (
        np.concatenate([sources, targets[twice]]),
        np.concatenate([targets, sources[twice]]),
        np.concatenate([np.arange(len(sources)), twice]),
    )


class WeightColumn:
    """Takes cells as text, and keeps only their numbers. `place` words where a cell stood.

    Cells may have units only if there are `quantities` to judge them.
    """

    def __init__(
        self,
        place: Callable[[int], str],
        marks: DecimalMarks | None = None,
        quantities: Quantities | None = None,
    ) -> None:
        self._quantities = quantities
        self._place = place
        self._marks = marks
        self._waiting: list[str] = []
        self._batches: list[Floats] = []
        self._count = 0
        self._exact: dict[int, Fraction] = {}
        self._shortened = False
        # Real tables repeat a few cells many times over.
        self._known: dict[str, tuple[float, Fraction | None]] = {}

    def extend(self, cells: Iterable[str]) -> None:
        self._waiting += cells
        if len(self._waiting) >= _BATCH:
            self._convert_waiting()

    def finish(self) -> Weights:
        self._convert_waiting()
        values = np.concatenate([np.empty(0), *self._batches])
        self._batches.clear()
        notes = [_PRINTED_NOTE] if self._shortened else []
        if self._marks is not None:
            if (doubtful := self._marks.unsettled()) is not None:
                raise InputError(f"{self._place(doubtful)}: {self._marks.refusal()}")
            notes += self._marks.settle(values)
            if "," in self._marks.certain:
                notes.append("The numbers have decimal commas.")
        unit, clock = "", False
        if self._quantities is not None:
            for index, factor in self._quantities.conversions(values, self._place):
                weight = self._exact.pop(index, None) or shortest_decimal(float(values[index]))
                values[index] = self._stored(weight * factor, index - self._count)
            notes += self._quantities.notes()
            unit, clock = self._quantities.unit, self._quantities.clock
        exact = np.full(len(values), None, object) if self._exact else None
        while exact is not None and self._exact:
            index, weight = self._exact.popitem()
            exact[index] = weight
        return Weights(values, exact, self._place, tuple(notes), unit, clock)

    def _convert_waiting(self) -> None:
        require_count(self._count + len(self._waiting), MAX_ENTRIES, "entries")
        for start in range(0, len(self._waiting), _BATCH):
            checkpoint()
            cells = self._waiting[start : start + _BATCH]
            values = self._plain_floats(cells)
            if values is None and self._quantities is not None:
                cells = self._quantities.stripped(cells, self._count)
                values = self._plain_floats(cells)
            self._batches.append(self._any_cells(cells) if values is None else values)
            self._count += len(cells)
        self._waiting = []

    def _plain_floats(self, cells: list[str]) -> Floats | None:
        joined = "".join(cells)
        if _NOT_PLAIN.search(joined):
            return None
        try:
            values = np.fromiter(map(float, cells), np.float64, len(cells))
        except ValueError:
            return None
        if self._marks is not None and "." in joined:
            for index, cell in enumerate(cells, self._count):
                if not self._marks.watches_points:
                    break
                self._marks.ungrouped(cell, index)
        unsafe = np.fromiter(map(len, cells), np.int64, len(cells)) > _SAFE_LENGTH
        if "e" in joined or "E" in joined:
            unsafe |= np.isinf(values) | (np.abs(values) < 1e-300)
        offsets, floats = np.flatnonzero(unsafe).tolist(), values[unsafe].tolist()
        for offset, value in zip(offsets, floats, strict=True):
            # Most long numbers are floats, written as their shortest decimals.
            if repr(value) != cells[offset] or not 1e-300 < abs(value) < math.inf:
                values[offset] = self._checked(cells[offset], value, offset)
        return values

    def _checked(self, cell: str, value: float, offset: int) -> float:
        """`value`, with the exact weight put by if the plain decimal in `cell` is another."""
        if value == 0 and not cell.lower().partition("e")[0].strip("+-.0") and len(cell) < 30:
            return 0.0
        if len(cell) > _LONGEST_FLOAT or not 1e-300 < abs(value) < math.inf:
            return self._exactly(cell, offset)
        shortest = repr(value)
        if shortest == cell or (written := Decimal(cell)) == Decimal(shortest):
            return value
        # NumPy and MATLAB save 0.1 as 1.000000000000000056e-01.
        printed = _PRINTED_FLOAT.fullmatch(cell)
        if printed and Decimal(f"{value:.{len(printed[1])}e}") == written:
            self._shortened = True
        else:
            self._exact[self._count + offset] = Fraction(written)
        return value

    def _any_cells(self, cells: list[str]) -> Floats:
        values = []
        known, marks = self._known, self._marks
        if len(known) > _MOST_KNOWN:
            known.clear()
        for offset, cell in enumerate(cells):
            index = self._count + offset
            if cell in known:
                value, exact = known[cell]
                if exact is not None:
                    self._exact[index] = exact
            else:
                value = self._one(cell if marks is None else marks.ungrouped(cell, index), offset)
                if marks is None or not marks.is_doubtful(index):
                    known[cell] = value, self._exact.get(index)
            values.append(value)
        return np.array(values)

    def _one(self, cell: str, offset: int) -> float:
        if _SHORT.fullmatch(cell):
            return float(cell.replace(",", "."))
        if fraction := _FRACTION.fullmatch(cell):
            return self._stored(Fraction(int(fraction[1]), int(fraction[2])), offset)
        if not _NOT_PLAIN.search(plain := cell.replace(",", ".")):
            try:
                value = float(plain)
            except ValueError:
                return self._exactly(cell, offset)
            return self._checked(plain, value, offset)
        return self._exactly(cell, offset)

    def _exactly(self, cell: str, offset: int) -> float:
        try:
            weight = parse_weight(cell)
        except InputError as error:
            raise error.at(self._place(self._count + offset)) from None
        if isinstance(weight, Fraction):
            return self._stored(weight, offset)
        return math.nan if weight is None else weight

    def _stored(self, weight: Fraction, offset: int) -> float:
        value = to_float(weight)
        terminates = pow(10, weight.denominator.bit_length(), weight.denominator) == 0
        if not terminates or shortest_decimal(value) != weight:
            self._exact[self._count + offset] = weight
        return value

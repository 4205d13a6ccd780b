"""Arrays of scalars, with the algebra's zero and its top, in exact or float arithmetic.

Every array has float `keys` that order its cells: -inf is the zero, +inf the top, and greater is
better. In float arithmetic a key is the scalar's log. In exact arithmetic it is the scalar's place
in an ascending `palette` of distinct values. So NumPy does all comparing and moving about in both,
and an exact product of two values is computed once however many cells need it.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import gmpy2
import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats
from sunflower_core.numbers.arithmetic import TOLERANCE, Scalars
from sunflower_core.numbers.limits import raised, require_room
from sunflower_core.numbers.scalars import TOP, Approximate, Radical, Scalar, Sum
from sunflower_core.work import checkpoint

Mask = NDArray[np.bool_]
Places = NDArray[np.intp]

ROUNDING = 1e-14  # how far a few float operations stray, as a share of their operands
_LARGEST_LOG = 1e300
_WHOLE_FLOATS = 2**53
_SAFE_LOG = 700
_SAMPLE = 4096
_SHORT_BITS = 256
_STALE_ERROR = 1e-11
_BETWEEN_CHECKPOINTS = 2048


class Palette(tuple[Scalar, ...]):
    """Distinct exact values, in ascending order."""

    @cached_property
    def logs(self) -> Floats:
        return np.array([each.log for each in self], np.float64)

    @cached_property
    def doubt(self) -> float:
        """How far any of the logs, or its share of a sum of logs, may be off."""
        largest = float(np.abs(self.logs).max(initial=0))
        if largest >= _LARGEST_LOG:
            return 4 * _LARGEST_LOG
        return 2 * max((each.error for each in self), default=0.0) + ROUNDING * largest

    @cached_property
    def bits(self) -> int:
        """The size of the longest value."""
        return max((each.spelled_bits for each in self), default=0)


_NO_VALUES = Palette()


@dataclass(frozen=True, eq=False)
class Cells:
    """An immutable array of any shape. A palette may hold values that no cell has."""

    scalars: Scalars
    keys: Floats
    palette: Palette = _NO_VALUES

    @classmethod
    def of(cls, scalars: Scalars, entries: Sequence[Scalar | None]) -> Cells:
        """A flat array, from scalars, `TOP`, and None for the zero."""
        keys = np.array([-math.inf if each is None else each.log for each in entries], np.float64)
        if not scalars.exact:
            return cls(scalars, keys)
        real = [place for place, each in enumerate(entries) if each is not None and each is not TOP]
        palette, keys[real] = _ranked([entries[place] for place in real])
        return cls(scalars, keys, palette)

    @classmethod
    def of_any(cls, scalars: Scalars, entries: Sequence[Scalar | None]) -> Cells:
        """Like `of`, but in floats if any entry is."""
        if scalars.exact and not any(type(each) is Approximate for each in entries):
            return cls.of(scalars, entries)
        return cls.of_logs(scalars, cls.of(replace(scalars, exact=False), entries).keys)

    @classmethod
    def of_logs(cls, scalars: Scalars, logs: Floats) -> Cells:
        """Cells in float arithmetic, with a tolerance that suits their size."""
        unit = _typical_size(logs) if scalars.algebra.additive else 1.0
        return cls(replace(scalars, exact=False, tolerance=TOLERANCE * unit), logs)

    @classmethod
    def ones_at(cls, scalars: Scalars, mask: Mask) -> Cells:
        """The algebra's one where `mask` is set, and its zero elsewhere."""
        palette = Palette([scalars.one] if scalars.exact else [])
        return cls(scalars, np.where(mask, 0.0, -np.inf), palette)

    @property
    def exact(self) -> bool:
        return self.scalars.exact

    @property
    def shape(self) -> tuple[int, ...]:
        return self.keys.shape

    @property
    def present(self) -> Mask:
        """Where a cell is not the zero."""
        return self.keys > -np.inf

    @property
    def tops(self) -> Mask:
        return np.equal(self.keys, np.inf)

    @property
    def T(self) -> Cells:
        return self.keyed(self.keys.T)

    def __getitem__(self, index: Any) -> Cells:
        return self.keyed(np.asarray(self.keys[index]))

    def keyed(self, keys: Floats) -> Cells:
        """Other cells with the same palette."""
        return Cells(self.scalars, keys, self.palette)

    def reshaped(self, shape: tuple[int, ...]) -> Cells:
        return self.keyed(self.keys.reshape(shape))

    def scalar_of(self, key: float) -> Scalar | None:
        if math.isinf(key):
            return TOP if key > 0 else None
        return self.palette[int(key)] if self.exact else self.scalars.from_log(key)

    def scalar(self, *index: int) -> Scalar | None:
        return self.scalar_of(float(self.keys[index]))

    def entries(self) -> list[Scalar | None]:
        """Every cell, row by row."""
        return [self.scalar_of(key) for key in self.keys.ravel().tolist()]

    def looked_up(self, table: Floats, zero: float = -np.inf, top: float = np.inf) -> Floats:
        """Each exact cell's item in `table`, which has one for each value of the palette."""
        places = np.clip(self.keys, -1, len(table)).astype(np.intp) + 1
        return np.asarray(np.concatenate(([zero], table, [top]))[places])

    @cached_property
    def logs(self) -> Floats:
        """Floats that add under ⊗. An exact number beyond their range is held at its edge."""
        if not self.exact:
            return self.keys
        return self.looked_up(np.clip(self.palette.logs, -_LARGEST_LOG, _LARGEST_LOG))

    def floats(self) -> Floats:
        """The nearest float to each cell, as its `Number` has it."""
        algebra = self.scalars.algebra
        if not self.exact:
            with np.errstate(over="ignore"):
                logs = self.keys + 0.0 if algebra.sign > 0 else 0.0 - self.keys
                return logs if algebra.additive else np.exp(logs)
        if algebra.additive:
            return algebra.sign * self.looked_up(self.palette.logs) + 0.0
        values = [
            float(each.coefficient)
            if isinstance(each, Radical) and not each.power and abs(each.log) < _SAFE_LOG
            else self.scalars.number(each).value
            for each in self.palette
        ]
        return self.looked_up(np.array(values, np.float64), zero=0.0)

    def in_floats(self) -> Cells:
        if not self.exact:
            return self
        if np.abs(self.palette.logs).max(initial=0) == np.inf:
            raise FloatingPointError("overflow")
        return Cells.of_logs(self.scalars, self.looked_up(self.palette.logs))

    def compact(self) -> Cells:
        """The same cells, with only the values that they use."""
        if not self.exact:
            return self
        used = np.zeros(len(self.palette), bool)
        used[self.keys[np.isfinite(self.keys)].astype(np.intp)] = True
        if used.all():
            return self
        palette = Palette(self.palette[place] for place in np.flatnonzero(used).tolist())
        return Cells(self.scalars, self.looked_up(np.cumsum(used) - 1.0), palette)

    def inverse(self) -> Cells:
        """Each cell's inverse under ⊗, where the zero and the top change places."""
        if not self.exact:
            return Cells(self.scalars, 0.0 - self.keys)
        kept = self.compact()
        palette = Palette(each**-1 for each in reversed(kept.palette))
        return Cells(self.scalars, len(palette) - 1 - kept.keys, palette)

    def mapped(self, function: Callable[[Scalar], Scalar]) -> Cells:
        """An increasing function of each exact cell that is neither the zero nor the top."""
        kept = self.compact()
        return Cells(self.scalars, kept.keys, Palette(map(function, kept.palette)))


def alike(*arrays: Cells) -> list[Cells]:
    """The arrays in one arithmetic, which is exact only if each of them is."""
    if not all(each.exact for each in arrays):
        arrays = tuple(each.in_floats() for each in arrays)
    first = arrays[0].scalars
    if all(each.scalars is first for each in arrays):
        return list(arrays)
    scalars = replace(
        first,
        tolerance=max(each.scalars.tolerance for each in arrays),
        from_decimals=any(each.scalars.from_decimals for each in arrays),
        clock=any(each.scalars.clock for each in arrays),
    )
    return [Cells(scalars, each.keys, each.palette) for each in arrays]


def aligned(*arrays: Cells) -> list[Cells]:
    """The arrays with keys that compare with each other's."""
    parts = alike(*arrays)
    if not parts[0].exact or all(each.palette is parts[0].palette for each in parts):
        return parts
    parts = [each.compact() for each in parts]
    palette, ranks = _ranked([value for each in parts for value in each.palette])
    ends = np.cumsum([len(each.palette) for each in parts])
    return [
        Cells(each.scalars, each.looked_up(own), palette)
        for each, own in zip(parts, np.split(ranks, ends[:-1]), strict=True)
    ]


def greater(first: Cells, second: Cells) -> Cells:
    """⊕, cell by cell."""
    first, second = aligned(first, second)
    return first.keyed(np.maximum(first.keys, second.keys))


def lesser(first: Cells, second: Cells) -> Cells:
    first, second = aligned(first, second)
    return first.keyed(np.minimum(first.keys, second.keys))


def joined(arrays: Sequence[Cells], axis: int = 0) -> Cells:
    parts = aligned(*arrays)
    return parts[0].keyed(np.concatenate([each.keys for each in parts], axis))


def equal(first: Cells, second: Cells, *operands: Cells) -> Mask:
    """Which cells tie. In floats that allows for the tolerance, and for what was lost to rounding
    when either was computed from the `operands`."""
    first, second = aligned(first, second)
    same: Mask = first.keys == second.keys
    if first.exact:
        return same
    with np.errstate(invalid="ignore", over="ignore"):
        size = sum(ROUNDING * np.abs(each.logs) for each in (first, *operands))
        gap = np.abs(first.keys - second.keys)
        return same | ((gap <= first.scalars.tolerance + size) & (gap < np.inf))


def at_most(first: Cells, second: Cells, *operands: Cells) -> Mask:
    """Which cells of the first are no better than the second's, with ties as in `equal`."""
    first, second = aligned(first, second)
    return (first.keys < second.keys) | equal(first, second, *operands)


def times(first: Cells, second: Cells) -> Cells:
    """⊗, cell by cell, with NumPy's broadcasting. The zero times the top is the zero."""
    first, second = alike(first, second)
    with np.errstate(invalid="ignore", over="raise"):
        keys = np.asarray(first.keys + second.keys)
    keys[np.isnan(keys)] = -np.inf
    if not first.exact:
        return Cells(first.scalars, keys)
    real, width = np.isfinite(keys), len(second.palette)
    left = np.broadcast_to(first.keys, keys.shape)[real].astype(np.int64)
    right = np.broadcast_to(second.keys, keys.shape)[real].astype(np.int64)
    pairs, where = np.unique(left * width + right, return_inverse=True)
    if first.palette.bits + second.palette.bits > _SHORT_BITS:
        require_room(first.palette.bits + second.palette.bits, len(pairs))
    products: list[Scalar] = []
    for start in range(0, len(pairs), _BETWEEN_CHECKPOINTS):
        checkpoint()
        lefts, rights = np.divmod(pairs[start : start + _BETWEEN_CHECKPOINTS], width)
        factors = zip(lefts.tolist(), rights.tolist(), strict=True)
        products += [_tidied(first.palette[a] * second.palette[b]) for a, b in factors]
    palette, ranks = _ranked(products)
    keys[real] = ranks[where]
    return Cells(first.scalars, keys, palette)


@dataclass(frozen=True)
class WholeNumbers:
    """Exact additive cells as whole multiples of one unit, which floats add with no rounding."""

    scalars: Scalars
    denominator: int
    arrays: list[Cells]  # in float arithmetic, with no tolerance

    @classmethod
    def of(cls, arrays: Iterable[Cells], terms: int) -> WholeNumbers | None:
        """None unless floats can hold any sum of that many `terms` exactly."""
        parts = alike(*arrays)
        scalars = parts[0].scalars
        if not (scalars.exact and scalars.algebra.additive):
            return None
        amounts = [[v.amount for v in each.palette if isinstance(v, Sum)] for each in parts]
        denominator = 1
        for below in {amount.denominator for listed in amounts for amount in listed}:
            if (denominator := math.lcm(denominator, int(below))) > _WHOLE_FLOATS:
                return None
        extremes = [abs(amount) for listed in amounts for amount in listed[:1] + listed[-1:]]
        # Small enough that `equal`, which allows for rounding, never ties two whole numbers.
        if max(extremes, default=0) * denominator * terms > 0.1 / ROUNDING:
            return None
        floats = replace(scalars, exact=False, tolerance=0.0)
        tables = [np.array([float(a * denominator) for a in listed]) for listed in amounts]
        whole = [Cells(floats, each.looked_up(t)) for each, t in zip(parts, tables, strict=True)]
        return cls(scalars, denominator, whole)

    def restored(self, cells: Cells) -> Cells:
        """A result that was computed from `arrays`, as exact cells again."""
        keys, real = cells.keys.copy(), np.isfinite(cells.keys)
        values, keys[real] = np.unique(keys[real], return_inverse=True)
        palette = Palette(Sum(gmpy2.mpq(int(each), self.denominator)) for each in values.tolist())
        return Cells(self.scalars, keys, palette)


def _tidied(value: Scalar) -> Scalar:
    """The same value, with whole powers of its root multiplied out and its log taken afresh, so
    that the powers of A/μ stay as short and as quick to compare as their values allow."""
    if not isinstance(value, Radical):
        return value
    turns, rest = divmod(value.power, value.surd.degree)
    if abs(turns) <= 1 and value.error < _STALE_ERROR:
        return value
    whole = Radical.of(value.coefficient * raised(value.surd.base, turns))
    return whole * Radical.of(value.surd.base).root(value.surd.degree) ** rest if rest else whole


def _ranked(values: Sequence[Any]) -> tuple[Palette, Floats]:
    """The distinct values in ascending order, and the place there of each given one."""
    if len(values) < 2:
        return Palette(values), np.zeros(len(values))
    logs = np.array([each.log for each in values], np.float64)
    order = np.argsort(logs, kind="stable")
    doubt = 2 * max(each.error for each in values)
    with np.errstate(invalid="ignore", over="ignore"):
        starts = np.append(True, np.diff(logs[order]) > doubt)
    # Floats have sorted all but the runs of close values, which are compared exactly.
    bounds = np.append(np.flatnonzero(starts), len(values))
    for count, run in enumerate(np.flatnonzero(np.diff(bounds) > 1).tolist()):
        if count % _BETWEEN_CHECKPOINTS == 0:
            checkpoint()
        low, high = int(bounds[run]), int(bounds[run + 1])
        members = order[low:high].tolist()
        first = values[members[0]]
        if any(values[each] is not first and first.compare(values[each]) for each in members[1:]):
            members.sort(key=values.__getitem__)
            order[low:high] = members
            for place in range(1, len(members)):
                starts[low + place] = values[members[place]] != values[members[place - 1]]
    ranks = np.empty(len(values))
    ranks[order] = np.cumsum(starts) - 1
    return Palette(values[place] for place in order[starts].tolist()), ranks


def _typical_size(logs: Floats) -> float:
    """The unit of an additive tolerance. It is a small size, as most entries may be 1e9 or so and
    stand in for the zero."""
    flat = logs.ravel("K")
    sample = np.abs(flat[:: (len(flat) // _SAMPLE) | 1])
    sample = np.sort(sample[(sample > 0) & (sample < np.inf)])
    if not len(sample):
        return 0.0
    return min(float(sample[len(sample) // 4]), max(1.0, 1000 * float(sample[0])))

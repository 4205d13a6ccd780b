"""A vector as the user sees it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, overload

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formulas import Fenced, Formula, separated
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Floats
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.cells import Cells, equal, greater, times
from sunflower_core.numbers.number import Number, Style, spelled_as
from sunflower_core.numbers.phrases import column_texts
from sunflower_core.numbers.scalars import TOP, Scalar
from sunflower_core.numbers.typed import is_scalar, scalar_of

_MOST_REMEMBERED = 256


class Vector(Sequence[Number]):
    """One Number per node. `numpy.asarray(vector)` gives its floats.

    `x + y` is ⊕ and `c * x` is ⊗, in the vector's algebra, and `x / c` undoes the latter.
    """

    def __init__(
        self, scalars: Scalars, logs: Floats, entries: Sequence[Scalar | None] | None = None
    ) -> None:
        """In float arithmetic `logs` is enough, with -inf for the algebra's zero."""
        self.scalars = scalars
        self.logs = logs
        self._entries = entries
        self._numbers: dict[int, Number] = {}  # each remembers its spelling

    @classmethod
    def of(cls, scalars: Scalars, entries: Sequence[Scalar | None]) -> Vector:
        logs = np.array([-math.inf if entry is None else entry.log for entry in entries])
        return cls(scalars, logs, entries)

    @classmethod
    def unit(cls, scalars: Scalars, size: int, node: int) -> Vector:
        """The algebra's one at `node`, and its zero elsewhere."""
        logs = np.full(size, -math.inf)
        logs[node] = 0.0
        if not scalars.exact:
            return cls(scalars, logs)
        return cls(scalars, logs, [*[None] * node, scalars.one, *[None] * (size - node - 1)])

    @classmethod
    def of_cells(cls, cells: Cells) -> Vector:
        vector = (
            cls.of(cells.scalars, cells.entries())
            if cells.exact
            else cls(cells.scalars, cells.keys)
        )
        vector.cells = cells
        return vector

    @cached_property
    def cells(self) -> Cells:
        """The entries, to compute with."""
        if not self.scalars.exact:
            return Cells(self.scalars, self.logs)
        return Cells.of(self.scalars, [self.scalar(node) for node in range(len(self))])

    def scalar(self, node: int) -> Scalar | None:
        if self._entries is not None:
            return self._entries[node]
        log = float(self.logs[node])
        if math.isinf(log):
            return TOP if log > 0 else None
        return self.scalars.from_log(log)

    def __len__(self) -> int:
        return len(self.logs)

    @overload
    def __getitem__(self, index: int) -> Number: ...
    @overload
    def __getitem__(self, index: slice) -> list[Number]: ...
    def __getitem__(self, index: int | slice) -> Number | list[Number]:
        if isinstance(index, slice):
            return [self[node] for node in range(len(self))[index]]
        if (number := self._numbers.get(index)) is None:
            scalar = self.scalar(index)
            number = self._zero if scalar is None else self.scalars.number(scalar)
            if len(self._numbers) < _MOST_REMEMBERED:
                self._numbers[index] = number
        return number

    @cached_property
    def _zero(self) -> Number:
        return self.scalars.number(None)

    def __eq__(self, other: object) -> bool:
        """Two vectors in float arithmetic are equal within their tolerance."""
        if isinstance(other, Vector) and other.scalars.algebra is self.scalars.algebra:
            return len(self) == len(other) and bool(equal(self.cells, other.cells).all())
        return list(self) == list(other) if isinstance(other, Sequence) else NotImplemented

    def __add__(self, other: object) -> Vector:
        algebra = self.scalars.algebra
        if isinstance(other, Vector):
            if other.scalars.algebra is not algebra:
                raise InputError(
                    f"One vector is in {algebra}, the other in {other.scalars.algebra}."
                )
            cells = other.cells
        elif isinstance(other, list | tuple):
            cells = Cells.of_any(self.scalars, [scalar_of(each, algebra) for each in other])
        else:
            return NotImplemented
        if len(self) != len(other):
            raise InputError(f"Vectors of {len(self)} and {len(other)} entries cannot be added.")
        return Vector.of_cells(greater(self.cells, cells))

    __radd__ = __add__

    def __mul__(self, factor: object) -> Vector:
        if not is_scalar(factor):
            return NotImplemented
        return Vector.of_cells(times(self.cells, factor_cell(factor, self.scalars.algebra)))

    __rmul__ = __mul__

    def __truediv__(self, divisor: object) -> Vector:
        if not is_scalar(divisor):
            return NotImplemented
        return Vector.of_cells(times(self.cells, divisor_cell(divisor, self.scalars.algebra)))

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **named: Any) -> Any:
        """NumPy takes a vector for its floats, except that `numpy.float64(2) * x` is `2 * x`."""
        if ufunc is np.multiply and method == "__call__" and isinstance(inputs[0], np.number):
            return self * inputs[0]
        floats = [np.asarray(each) if isinstance(each, Vector) else each for each in inputs]
        return getattr(ufunc, method)(*floats, **named)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        algebra = self.scalars.algebra
        if self.scalars.exact:
            return np.array([entry.value for entry in self], dtype or np.float64)
        values = algebra.sign * self.logs + 0.0 if algebra.additive else np.exp(self.logs)
        return np.asarray(values, dtype)

    def __repr__(self) -> str:
        with spelled_as(Style.EXACT):
            return f"Vector{self.text()}"

    def text(self, longest: int = 16) -> str:
        """Such as `(1, 1, 1/2)`."""
        return str(self.formula(longest))

    def formula(self, longest: int = 16) -> Formula:
        """Give the entries in a row, as a formula to typeset."""
        return Fenced(separated([*column_texts(self[:longest]), *["…"] * (len(self) > longest)]))

    def in_whole_numbers(self) -> Vector | None:
        """The multiple with the smallest nonnegative whole entries, if there is one."""
        if not self.scalars.exact:
            return None
        entries = [entry.fraction for entry in self if not entry.is_zero]
        fractions = [fraction for fraction in entries if fraction is not None]
        if len(fractions) < len(entries):
            return None
        common = math.lcm(*(fraction.denominator for fraction in fractions))
        if self.scalars.algebra.additive:
            if common != 1:
                return None
            factor = self.scalars.of(-min(fractions))
        else:
            factor = self.scalars.of(Fraction(common))
        scaled = (self.scalar(node) for node in range(len(self)))
        return Vector.of(self.scalars, [entry and entry * factor for entry in scaled])


def factor_cell(factor: object, algebra: Algebra) -> Cells:
    """One number of any kind, to multiply by."""
    scalars = Scalars(algebra, not isinstance(factor, Number) or factor.is_exact, 0.0)
    return Cells.of_any(scalars, [scalar_of(factor, algebra)])[0]


def divisor_cell(divisor: object, algebra: Algebra) -> Cells:
    """What to multiply by, in order to divide by one number."""
    cell = factor_cell(divisor, algebra)
    if not cell.present or cell.tops:
        raise InputError(f"Nothing can be divided by {'⊤' if cell.tops else 'the algebra’s zero'}.")
    return cell.inverse()

"""A matrix to compute with."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, wraps
from numbers import Integral
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar, overload

import numpy as np

from sunflower_core.analysis.limits import TooLarge
from sunflower_core.errors import InputError
from sunflower_core.matrices import display, products, stars
from sunflower_core.matrices.explanations import Explanation, Operation, Origin, explained
from sunflower_core.matrices.limits import EXACT_CELLS, LARGEST_LOG, MOST_EXPONENT
from sunflower_core.matrices.sources import Names, Source, as_graph, read_source
from sunflower_core.matrices.spans import inverse_of, needed_columns
from sunflower_core.matrices.sparse import Sparse, Store, full, in_floats, values_of
from sunflower_core.model.algebra import Algebra, choose
from sunflower_core.model.graph import Floats, Graph
from sunflower_core.numbers.arithmetic import Arithmetic
from sunflower_core.numbers.cells import Cells
from sunflower_core.numbers.limits import TooLong
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.typed import is_scalar
from sunflower_core.numbers.vector import Vector, divisor_cell, factor_cell

if TYPE_CHECKING:
    from sunflower_core.matrices.assignments import Permanent
    from sunflower_core.matrices.polynomials import CharacteristicPolynomial

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_OUT_OF_RANGE = "The result is beyond the range of float arithmetic."
_MOST_REMEMBERED = 10_000


def guarded(
    compute: Callable[Concatenate[Matrix, _Arguments], _Result],
) -> Callable[Concatenate[Matrix, _Arguments], _Result]:
    """Have a computation start again in floats where exact numbers grow too long, unless they
    were asked for by name, and word an overflow."""

    @wraps(compute)
    def run(matrix: Matrix, /, *others: _Arguments.args, **named: _Arguments.kwargs) -> _Result:
        try:
            try:
                return compute(matrix, *others, **named)
            except TooLong:
                if matrix.insists_on_exactness:
                    raise
                return compute(Matrix(matrix, arithmetic="float"), *others, **named)
        except FloatingPointError:
            raise TooLarge(_OUT_OF_RANGE) from None

    return run


class Matrix:
    """An immutable matrix of any shape, in max-times, max-plus or min-plus.

    `source` is whatever `solve` takes, a path, rows of `Number`s, or a flat list for a column.
    `A + B` is ⊕ and `A @ B` is ⊗. `arithmetic` is "exact", "float" or "auto", which is exact
    except for large matrices.

    >>> A = Matrix([[1, 6], [None, 3]], "max-plus")
    >>> print(A**3)
    3  12
    ε   9
    >>> A @ [0, 1]
    Vector(7, 4)
    """

    store: Store
    row_names: Names
    column_names: Names
    doubts: tuple[str, ...]
    origin: Origin | None
    is_graph: bool  # its entries are the arcs of the graph that it was made from
    insists_on_exactness: bool
    _reading_notes: tuple[str, ...]

    __array_ufunc__ = None  # so that NumPy leaves `numpy.float64(2) * A` to us

    def __init__(
        self, source: object, algebra: str | None = None, *, arithmetic: str = "auto"
    ) -> None:
        chosen = None if algebra is None else choose(Algebra, algebra)
        wanted = choose(Arithmetic, arithmetic)
        insists = wanted is Arithmetic.EXACT
        if isinstance(source, Matrix):
            insists |= source.insists_on_exactness and wanted is Arithmetic.AUTO
            source = source._converted(chosen, wanted)
        read = source if isinstance(source, Source) else read_source(source, chosen, wanted)
        store = in_floats(read.store) if wanted is Arithmetic.FLOAT else read.store
        vars(self).update(
            store=store,
            row_names=read.row_names,
            column_names=read.column_names,
            doubts=read.doubts,
            origin=None,
            is_graph=read.is_graph,
            insists_on_exactness=insists,
            _reading_notes=read.notes,
        )

    def _converted(self, algebra: Algebra | None, arithmetic: Arithmetic) -> Source:
        store, names = self.store, (self.row_names, self.column_names)
        if algebra not in (None, self.algebra):  # The zero and the top stay what they are.
            rows = [[None if x.is_zero else "⊤" if x.is_top else x for x in row] for row in self]
            store = read_source(rows, algebra, arithmetic).store
        elif arithmetic is Arithmetic.EXACT and not self.is_exact:
            store = read_source(np.asarray(self), self.algebra, arithmetic).store
        return Source(store, *names, self._reading_notes, self.doubts, self.is_graph)

    def derived(
        self, store: Store, names: tuple[Names, Names] = (None, None), origin: Origin | None = None
    ) -> Matrix:
        """A result that was computed from this matrix."""
        if origin and not (self.algebra.additive or values_of(store).exact):
            products.require_range(values_of(store).keys, limit=LARGEST_LOG)
        operands = origin.operands if origin else (self,)
        doubts = tuple(dict.fromkeys(doubt for each in operands for doubt in each.doubts))
        result = Matrix(Source(store, *names, doubts=doubts))
        insists = any(each.insists_on_exactness for each in operands)
        vars(result).update(origin=origin and origin.bounded(), insists_on_exactness=insists)
        return result

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Matrix cannot be changed")

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_numbers"}

    @property
    def shape(self) -> tuple[int, int]:
        return self.store.shape[0], self.store.shape[1]

    @property
    def algebra(self) -> Algebra:
        return values_of(self.store).scalars.algebra

    @property
    def is_exact(self) -> bool:
        return values_of(self.store).exact

    @property
    def arithmetic(self) -> str:
        """Either "exact" or "float"."""
        return "exact" if self.is_exact else "float"

    @property
    def notes(self) -> tuple[str, ...]:
        """How it was read, and that it is in floats if it is."""
        return self._reading_notes + display.arithmetic_notes(values_of(self.store))

    @property
    def names(self) -> tuple[Names, Names]:
        return self.row_names, self.column_names

    @property
    def logs(self) -> Floats:
        """The entries as floats that add under ⊗: −∞ for the zero, and the better the larger."""
        logs = full(self.store).logs.view()
        logs.flags.writeable = False
        return logs

    @property
    def cells(self) -> Cells:
        """Every entry, for work on the full matrix, which by default is in floats if large."""
        large = self.shape[0] * self.shape[1] > EXACT_CELLS and not self.insists_on_exactness
        return full(in_floats(self.store) if large else self.store)

    def to_graph(self) -> Graph:
        """The graph with an arc i→j for each entry (i, j) other than the zero."""
        self.require_square("A graph")
        return as_graph(self.store, self.row_names or self.column_names)

    def require_square(self, subject: str) -> None:
        if self.shape[0] != self.shape[1]:
            raise InputError(f"{subject} needs a square matrix, but this is {self.shape_text}.")

    @property
    def shape_text(self) -> str:
        return f"{self.shape[0]}×{self.shape[1]}"

    # Entries

    @overload
    def __getitem__(self, index: tuple[int, int]) -> Number: ...
    @overload
    def __getitem__(self, index: int | tuple[int, slice] | tuple[slice, int]) -> Vector: ...
    @overload
    def __getitem__(self, index: slice | tuple[Any, Any]) -> Matrix: ...
    def __getitem__(self, index: Any) -> Number | Vector | Matrix:
        """An entry; a row or a column; or with slices or lists, a part."""
        down, across = index if isinstance(index, tuple) else (index, slice(None))
        store, single = self.store, (isinstance(down, Integral), isinstance(across, Integral))
        if all(single):
            row, column = self._within(down, 0), self._within(across, 1)
            is_sparse = isinstance(store, Sparse)
            return self._number(store.key(row, column) if is_sparse else store.keys[row, column])  # type: ignore[union-attr]
        rows, columns = (
            np.atleast_1d(np.arange(size)[each])
            for each, size in zip((down, across), self.shape, strict=True)
        )
        part = store.part(rows, columns) if isinstance(store, Sparse) else store[rows][:, columns]
        if any(single):
            return Vector.of_cells(part.reshaped((-1,)))
        down, across = (
            names and tuple(names[place] for place in places.tolist())
            for names, places in zip(self.names, (rows, columns), strict=True)
        )
        return self.derived(part, (down, across))

    def _within(self, index: Any, axis: int) -> int:
        if not -self.shape[axis] <= index < self.shape[axis]:
            kind = "column" if axis else "row"
            raise IndexError(f"there is no {kind} {index} in a {self.shape_text} matrix")
        return int(index) % self.shape[axis]

    @cached_property
    def _numbers(self) -> dict[float, Number]:
        return {}  # each remembers its spelling

    def _number(self, key: float) -> Number:
        if (number := self._numbers.get(key)) is None:
            values = values_of(self.store)
            number = values.scalars.number(values.scalar_of(float(key)))
            if len(self._numbers) < _MOST_REMEMBERED:
                self._numbers[key] = number
        return number

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[Vector]:
        return (self[row] for row in range(len(self)))

    def tolist(self) -> list[list[Number]]:
        return [list(map(self._number, row)) for row in full(self.store).keys.tolist()]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return np.asarray(full(self.store).floats(), dtype)

    def explain(self, row: int, column: int) -> Explanation:
        """The terms or the walk that attain an entry of a product, a power or a star."""
        return explained(self, self._within(row, 0), self._within(column, 1))

    # Arithmetic

    def operand(self, other: object) -> Matrix:
        """Another matrix, or a vector as a column, in this matrix's algebra."""
        own = other.scalars.algebra if isinstance(other, Vector) else None
        if isinstance(other, Matrix):
            own = other.algebra
        if own not in (None, self.algebra):
            raise InputError(f"One operand is in {self.algebra}, and the other in {own}.")
        if isinstance(other, Matrix):
            return other
        wanted = "exact" if self.insists_on_exactness else "auto" if self.is_exact else "float"
        return Matrix(other, self.algebra, arithmetic=wanted)

    def __eq__(self, other: object) -> bool:
        if not (isinstance(other, Matrix) or _is_array(other)):
            return NotImplemented
        try:
            twin = self.operand(other)
        except InputError:
            return False
        return self.shape == twin.shape and products.same(self.store, twin.store)

    def __hash__(self) -> int:
        return hash((self.algebra, self.shape))  # Floats are equal within a tolerance.

    @guarded
    def __add__(self, other: object) -> Matrix:
        if not (isinstance(other, Matrix) or _is_array(other)):
            return NotImplemented
        twin = self.operand(other)
        if self.shape != twin.shape:
            raise InputError(
                f"A {self.shape_text} matrix and a {twin.shape_text} one cannot be added: "
                "⊕ needs the same shape."
            )
        names = self.row_names or twin.row_names, self.column_names or twin.column_names
        origin = Origin(Operation.SUM, (self, twin))
        return self.derived(products.total(self.store, twin.store), names, origin)

    __radd__ = __add__

    @overload
    def __matmul__(self, other: Matrix) -> Matrix: ...
    @overload
    def __matmul__(self, other: Vector) -> Vector: ...
    @overload
    def __matmul__(self, other: object) -> Any: ...
    def __matmul__(self, other: object) -> Any:
        if is_scalar(other):
            return NotImplemented
        result = self._times(self.operand(other))
        return result[:, 0] if is_vector(other) else result

    def __rmatmul__(self, other: object) -> Any:
        if is_scalar(other):
            return NotImplemented
        left = self.operand(other)
        return left.T._times(self)[0] if is_vector(other) else left._times(self)

    @guarded
    def _times(self, right: Matrix) -> Matrix:
        if self.shape[1] != right.shape[0]:
            raise InputError(
                f"A {self.shape_text} matrix and a {right.shape_text} one cannot be multiplied: "
                "⊗ needs as many columns in the first as rows in the second."
            )
        left = self._stored_for(right)
        names, origin = (
            (self.row_names, right.column_names),
            Origin(Operation.PRODUCT, (self, right)),
        )
        return self.derived(products.product(left, right.store), names, origin)

    def _stored_for(self, right: Matrix) -> Store:
        """This matrix as a left factor, which by default is in floats if the product is heavy."""
        insists = self.insists_on_exactness or right.insists_on_exactness
        heavy = not insists and products.is_heavy(self.store, right.store)
        return in_floats(self.store) if heavy else self.store

    def __mul__(self, factor: object) -> Matrix:
        if isinstance(factor, Matrix | Vector):
            raise TypeError("* multiplies by a number; the product of two matrices is A @ B")
        if not is_scalar(factor):
            return NotImplemented
        return self.scaled(factor_cell(factor, self.algebra))

    __rmul__ = __mul__

    def __truediv__(self, divisor: object) -> Matrix:
        if not is_scalar(divisor):
            return NotImplemented
        return self.scaled(divisor_cell(divisor, self.algebra))

    @guarded
    def scaled(self, factor: Cells) -> Matrix:
        origin = Origin(Operation.MULTIPLE, (self,), factor=factor)
        return self.derived(products.scaled(self.store, factor), self.names, origin)

    @guarded
    def __pow__(self, exponent: Any) -> Matrix:
        self.require_square("A power")
        if isinstance(exponent, Number) and exponent.fraction is not None:
            exponent = exponent.fraction
        if not is_scalar(exponent):
            return NotImplemented
        if not abs(exponent) <= MOST_EXPONENT:
            raise TooLarge(f"An exponent may be at most {MOST_EXPONENT:,}.")
        if (whole := int(float(exponent))) != exponent:
            raise InputError(f"A matrix has only whole powers, and {exponent} is not whole.")
        if whole < 0:
            return operator.pow(self.inverse(), -whole)  # type: ignore[no-any-return]
        store = products.power(self.store, whole, not self.insists_on_exactness)
        return self.derived(store, self.names, Origin(Operation.POWER, (self,), exponent=whole))

    @property
    def T(self) -> Matrix:
        """The transpose."""
        return self.derived(self.store.T, self.names[::-1], Origin(Operation.TRANSPOSE, (self,)))

    @guarded
    def star(self) -> Matrix:
        """The Kleene star I ⊕ A ⊕ A² ⊕ …, with ⊤ wherever it diverges.

        >>> print(Matrix([[-1, 2], [None, 1]], "max-plus").star())
        0  ⊤
        ε  ⊤
        """
        self.require_square("The star")
        return self.derived(stars.star(self.cells), self.names, Origin(Operation.STAR, (self,)))

    @guarded
    def plus(self) -> Matrix:
        """A⁺ = A ⊕ A² ⊕ …: the best walks of at least one arc, with ⊤ where there is no best."""
        self.require_square("A⁺")
        return self.derived(stars.plus(self.cells), self.names, Origin(Operation.PLUS, (self,)))

    @guarded
    def under(self, bound: object) -> Any:
        """The residual A\\B: the greatest X with A⊗X ≤ B. For a vector it is a `Vector`."""
        right = self.operand(bound)
        if len(self) != len(right):
            raise InputError(
                f"A {self.shape_text} matrix and a {right.shape_text} one have no residual: "
                "they need the same number of rows."
            )
        store = products.residual(self.T._stored_for(right).T, full(right.store))
        origin = Origin(Operation.RESIDUAL, (self, right))
        result = self.derived(store, (self.column_names, right.column_names), origin)
        return result[:, 0] if is_vector(bound) else result

    def inverse(self) -> Matrix:
        """The X with A⊗X = I. Only a matrix with one entry in each row and column has one."""
        self.require_square("An inverse")
        return self.derived(inverse_of(self.store), self.names[::-1])

    @guarded
    def column_basis(self) -> Matrix:
        """The columns that the others do not generate. Of multiples, the first stays."""
        return self[:, needed_columns(full(self.T._stored_for(self).T))]

    @guarded
    def permanent(self) -> Permanent:
        """The weight of the best assignment of a column to each row, and that assignment."""
        from sunflower_core.matrices.assignments import permanent_of

        self.require_square("The permanent")
        return permanent_of(self.cells)

    @guarded
    def characteristic_polynomial(self) -> CharacteristicPolynomial:
        """per(A ⊕ x⊗I), with its roots."""
        from sunflower_core.matrices.polynomials import polynomial_of

        self.require_square("The characteristic polynomial")
        return polynomial_of(self.cells)

    # Text

    def text(self, notation: str | None = None) -> str:
        """Every entry, in aligned columns or as "latex", "matlab", "numpy" or "tsv"."""
        return display.in_full(self) if notation is None else display.in_notation(self, notation)

    def __str__(self) -> str:
        return display.abridged(self)

    def __repr__(self) -> str:
        return display.described(self)

    def _repr_html_(self) -> str:
        return display.as_html(self)


def _is_array(value: object) -> bool:
    return isinstance(value, list | tuple | np.ndarray | Vector)


def is_vector(value: object) -> bool:
    """Whether `value` is a `Vector`, or a list or an array of one dimension."""
    if isinstance(value, Matrix | str):
        return False
    if isinstance(value, Sequence):
        return isinstance(value, Vector) or not any(map(_is_array, value[:1]))
    return getattr(value, "ndim", 2) == 1

"""From lists, arrays, graphs and files to a stored matrix, and from one back to a graph."""

import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from operator import eq
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sunflower_core.analysis.limits import NotApplicable
from sunflower_core.errors import Advice, InputError, Remedy
from sunflower_core.formats import read_object
from sunflower_core.matrices.limits import require_cells, worth_exactness, worth_sparseness
from sunflower_core.matrices.sparse import Sparse, Store
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.coerce import numeric_weights
from sunflower_core.model.entries import shape_text
from sunflower_core.model.graph import Floats, Graph, NumberedNames, RoundedGraph
from sunflower_core.model.weights import split_weights, to_float
from sunflower_core.numbers.arithmetic import Arithmetic, Scalars
from sunflower_core.numbers.cells import Cells, Places
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import TOP, Scalar
from sunflower_core.numbers.typed import scalar_of
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.work import checkpoint

Names = Sequence[str] | None


@dataclass(frozen=True)
class Source:
    """A matrix as it was given. `is_graph` says that its entries are the arcs of a `Graph`."""

    store: Store
    row_names: Names = None
    column_names: Names = None
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    is_graph: bool = False


def read_source(source: Any, algebra: Algebra | None, arithmetic: Arithmetic) -> Source:
    """Anything that `Matrix` takes. A flat list is a column."""
    if isinstance(source, str | os.PathLike):
        return _of_file(source, algebra, arithmetic)
    sparse, networkx = sys.modules.get("scipy.sparse"), sys.modules.get("networkx")
    if isinstance(source, Graph) or (networkx and isinstance(source, networkx.Graph)):
        return of_graph(read_object(source, algebra), arithmetic)
    if isinstance(source, Vector) and algebra in (None, source.scalars.algebra):
        return Source(source.cells[:, None])
    if sparse and sparse.issparse(source):
        return Source(_of_sparse(source, algebra or Algebra.MAX_TIMES, arithmetic))
    if hasattr(source, "columns") and hasattr(source, "__array__"):
        return _of_frame(source, algebra, arithmetic)
    if hasattr(source, "__array__") and not isinstance(source, Vector):
        if isinstance(source, np.ma.MaskedArray) or np.asarray(source).dtype.kind in "OU":
            source = np.asanyarray(source).tolist()
        else:
            return Source(_of_array(np.asarray(source), algebra or Algebra.MAX_TIMES, arithmetic))
    return Source(of_rows(_rows(source), algebra, arithmetic))


def of_graph(graph: Graph, arithmetic: Arithmetic) -> Source:
    if graph.has_parallel_arcs or (graph.tokens is not None and (graph.tokens != 1).any()):
        raise NotApplicable(
            "A graph with tokens or parallel arcs is not one matrix: a matrix has one arc from a "
            "node to another, with one token."
        )
    shape = graph.node_count, graph.node_count
    exact = _is_exact(arithmetic, shape, graph.arc_count) and not graph.is_rounded
    scalars = Scalars(graph.algebra, exact, 0.0, graph.prefers_decimals, graph.clock)
    values = _of_floats(scalars, graph.values, graph.exact)
    ends = graph.sources.astype(np.intp), graph.targets.astype(np.intp)
    store = _stored(Sparse.of(shape, *ends, values))
    numbers = NumberedNames(graph.node_count)
    only_count = isinstance(graph.names, NumberedNames) or all(map(eq, graph.names, numbers))
    names = None if only_count else graph.names
    return Source(store, names, names, graph.notes, graph.doubts, is_graph=True)


def of_rows(
    rows: Sequence[Sequence[object]], algebra: Algebra | None, arithmetic: Arithmetic
) -> Cells:
    """Rows of numbers of any kind, or of their texts. Numbers bring their own algebra."""
    shape = len(rows), len(rows[0]) if rows else 0
    for number, row in enumerate(rows, 1):
        if len(row) != shape[1]:
            entries = counted(len(row), "entry", "entries")
            raise InputError(f"row {number} has {entries}, but the first has {shape[1]}")
    require_cells(shape)
    cells = [cell for row in rows for cell in row]
    numbers = [cell for cell in cells if isinstance(cell, Number)]
    algebra = algebra or (numbers[0].algebra if numbers else Algebra.MAX_TIMES)
    known: dict[object, Scalar | None] = {}
    entries_read: list[Scalar | None] = []
    for place, cell in enumerate(cells):
        if place % 4096 == 0:
            checkpoint(place / len(cells))
        key = (type(cell), cell) if isinstance(cell, str | int | float) else id(cell)
        if key not in known:
            try:
                known[key] = scalar_of(cell, algebra)
            except InputError as error:
                raise error.at(_place(*divmod(place, shape[1]))) from None
        entries_read.append(known[key])
    stored = sum(entry is not None for entry in entries_read)
    exact = _is_exact(arithmetic, shape, stored) and all(each.is_exact for each in numbers)
    clock = any(each.is_clock for each in numbers)
    scalars = Scalars(algebra, exact, 0.0, _written_in_decimals(cells), clock)
    return Cells.of_any(scalars, entries_read).reshaped(shape)


def as_graph(matrix: Store, names: Names) -> Graph:
    """A square matrix as a graph, whose weights are rational. So it is a `RoundedGraph` if the
    matrix holds roots or floats."""
    listed = Sparse.listing(matrix)
    values = listed.values.compact()
    if values.tops.any():
        first = int(values.tops.argmax())
        place = _place(int(listed.rows[first]), int(listed.columns[first]))
        raise InputError(f"{place}: ⊤ cannot be the weight of an arc")
    fractions = [values.scalars.number(each).fraction for each in values.palette]
    rational = [each for each in fractions if each is not None]
    exact, rounded = None, not values.exact or len(rational) < len(fractions)
    if rounded:
        floats = values.floats()
        if not np.isfinite(floats).all() or not (values.scalars.algebra.additive or floats.all()):
            to_float(Fraction(10**400) if np.isinf(floats).any() else Fraction(1, 10**400))
    else:
        distinct, exceptions = split_weights(rational)
        places = values.keys.astype(np.intp)
        floats, exact = distinct[places], None if exceptions is None else exceptions[places]
    arcs = listed.offsets.astype(np.int32), listed.columns.astype(np.int32), floats, exact
    kind = RoundedGraph if rounded else Graph
    named = NumberedNames(matrix.shape[0]) if names is None else names
    return kind(named, values.scalars.algebra, *arcs, clock=values.scalars.clock)


def _is_exact(arithmetic: Arithmetic, shape: tuple[int, ...], stored: int) -> bool:
    if arithmetic is Arithmetic.AUTO:
        return worth_exactness(shape, stored)
    return arithmetic is Arithmetic.EXACT


def _stored(matrix: Sparse) -> Store:
    return matrix if worth_sparseness(matrix.shape, len(matrix.rows)) else matrix.full()


def _place(row: int, column: int) -> str:
    return f"row {row + 1}, column {column + 1}"


def _rows(source: object) -> list[list[object]]:
    def is_list(item: object) -> bool:
        return isinstance(item, Iterable) and not isinstance(item, str | bytes | dict | set)

    if not is_list(source):
        raise InputError(f"a matrix must be a list of rows, not {type(source).__name__}")
    items: list[Any] = list(source)  # type: ignore[call-overload]
    if not any(map(is_list, items)):
        return [[item] for item in items]
    for number, item in enumerate(items, 1):
        if not is_list(item):
            raise InputError(f"row {number} must be a list, not {type(item).__name__}")
    return [list(item) for item in items]


def _written_in_decimals(cells: Sequence[object]) -> bool:
    """Whether numbers such as 0.3 or 12.5 are at home here, and none such as 1/3."""
    found = False
    for cell in cells[:1000]:
        if isinstance(cell, str):
            if "/" in cell:
                return False
            found |= "." in cell.strip("0").strip(".") or cell.startswith("0.")
        elif isinstance(cell, Fraction) and cell.denominator > 1:
            return False
        elif isinstance(cell, Number):
            found |= cell.from_decimals
        elif isinstance(cell, float):
            found |= _has_decimals(np.array([cell]))
    return found


def _has_decimals(values: Floats) -> bool:
    sample = values.ravel("K")[:1000]
    sample = sample[np.abs(sample) < 1e15]
    sample = sample[sample % 1 != 0]
    return bool(((sample * 64 % 1 != 0) | (np.abs(sample) > 2)).any())


def _of_floats(scalars: Scalars, values: Floats, exact: NDArray[np.object_] | None) -> Cells:
    """Valid entries, which stand for their shortest decimals unless `exact` has Fractions."""
    algebra = scalars.algebra
    if not scalars.exact:
        with np.errstate(divide="ignore"):
            logs = algebra.sign * values if algebra.additive else np.log(values)
        return Cells.of_logs(scalars, logs)
    distinct, where = np.unique(values.ravel(), return_inverse=True)
    special = {algebra.zero: None, algebra.sign * np.inf: TOP}
    entries = [special[x] if x in special else scalars.of_float(x) for x in distinct.tolist()]
    for place, weight in enumerate(() if exact is None else exact):
        if weight is not None:
            where[place] = len(entries)
            entries.append(scalars.of(weight))
    return Cells.of(scalars, entries)[where].reshaped(values.shape)


def _valid(values: Floats, algebra: Algebra, places: tuple[Places, Places] | None = None) -> Floats:
    """The entries, if the algebra has them all. In max-times, −∞ becomes the zero too."""
    least = values.min(initial=0)
    if least >= 0 or (algebra.additive and not np.isnan(least)):
        return values
    if not algebra.additive:
        values = np.where(values == -np.inf, 0.0, values)
    faulty = np.isnan(values) if np.isnan(least) else values < 0
    if not faulty.any():
        return values
    first = int(faulty.argmax())
    row, column = (each[first] for each in places) if places else divmod(first, values.shape[1])
    negative = Advice(
        "the entry is negative, which max-times does not allow; use ", Remedy("algebra", "max-plus")
    )
    cause = "NaN is not a weight" if np.isnan(least) else negative
    raise InputError(cause).at(_place(int(row), int(column)))


def _of_array(array: NDArray[Any], algebra: Algebra, arithmetic: Arithmetic) -> Store:
    if array.ndim == 1:
        array = array[:, None]
    if array.ndim != 2:
        raise InputError(f"a matrix has rows and columns, but this is {shape_text(array.shape)}")
    require_cells(array.shape)
    if array.dtype.kind == "b":  # False is the zero, also where 0 is a weight.
        array = np.where(array, 1.0, algebra.zero)
    flat, exact = numeric_weights(array.ravel())
    values = _valid(flat.reshape(array.shape), algebra)
    stored = int(np.count_nonzero(values != algebra.zero))
    is_exact = _is_exact(arithmetic, array.shape, stored)
    return _of_floats(Scalars(algebra, is_exact, 0.0, _has_decimals(values)), values, exact)


def _of_sparse(array: Any, algebra: Algebra, arithmetic: Arithmetic) -> Store:
    if array.ndim == 1:
        array = array.reshape(-1, 1)
    listed = array.tocoo()
    # These two pad their blocks and diagonals with zeros, which nobody stored as entries.
    padded = array.format == "dia" or (array.format == "bsr" and array.blocksize != (1, 1))
    real = listed.data != 0 if padded or array.dtype.kind == "b" else slice(None)
    rows, columns = listed.row[real].astype(np.intp), listed.col[real].astype(np.intp)
    values, exact = numeric_weights(listed.data[real])
    values = _valid(values, algebra, (rows, columns))
    is_exact = _is_exact(arithmetic, array.shape, len(values))
    cells = _of_floats(Scalars(algebra, is_exact, 0.0, _has_decimals(values)), values, exact)
    return _stored(Sparse.of(array.shape, rows, columns, cells))


def _of_frame(frame: Any, algebra: Algebra | None, arithmetic: Arithmetic) -> Source:
    """A data frame's cells, of which a missing one is the zero. Its labels align a square."""
    above = tuple(map(str, frame.columns))
    beside = tuple(map(str, getattr(frame, "index", range(len(frame)))))
    if sorted(above) == sorted(beside):
        return of_graph(read_object(frame, algebra), arithmetic)
    rows = [[None if cell != cell else cell for cell in row] for row in np.asarray(frame).tolist()]
    down, across = (None if all(map(str.isdigit, each)) else each for each in (beside, above))
    return Source(of_rows(rows, algebra, arithmetic), down, across)


def _of_file(
    path: str | os.PathLike[str], algebra: Algebra | None, arithmetic: Arithmetic
) -> Source:
    from sunflower_core.formats.rectangles import read_rectangle

    found = read_rectangle(path, algebra)
    try:
        if isinstance(found, Graph):
            return of_graph(found, arithmetic)
        source = read_source(found.entries, algebra or found.algebra, arithmetic)
    except InputError as error:
        raise error.at(os.fspath(path)) from None
    return replace(source, row_names=found.row_names, column_names=found.column_names)

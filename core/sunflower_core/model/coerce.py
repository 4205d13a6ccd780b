"""From the Python objects that `solve` takes to a graph."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import InputError, offers
from sunflower_core.model.algebra import Algebra, choose
from sunflower_core.model.algebra_rule import choose_algebra, evidence_in
from sunflower_core.model.entries import Entries, build_graph, square_size
from sunflower_core.model.graph import Floats, Graph, Indices, NumberedNames
from sunflower_core.model.report import LoadedGraph, report_of
from sunflower_core.model.weights import (
    parse_tokens,
    parse_weight,
    split_weights,
    to_float,
    token_title_rank,
)
from sunflower_core.plurals import counted

_Edge = tuple[int, int, dict[Any, Any]]


def as_graph(matrix: object, algebra: str | None = None, tokens: str | None = None) -> Graph:
    """Read `matrix` in `algebra`. By default a Graph keeps its own, and the rest is max-times.

    `tokens` is the edge attribute of a NetworkX graph that holds them, or "auto".
    """
    chosen = None if algebra is None else choose(Algebra, algebra)
    if tokens is not None and not isinstance(tokens, str):
        raise InputError('`tokens` must be the name of an edge attribute, or "auto".')
    if hasattr(matrix, "to_graph"):  # a Matrix, which is built on this module
        matrix = matrix.to_graph()
    if _is_networkx(matrix):
        return _built(_networkx_entries(matrix, tokens), chosen)
    if tokens not in (None, "auto") and not (
        isinstance(matrix, Graph) and matrix.tokens is not None
    ):
        raise InputError(
            f"There is no attribute “{tokens}”: here only a NetworkX graph can have one. "
            "For a file, give `tokens` to load()."
        )
    if not isinstance(matrix, Graph):
        ready = _ready_graph(matrix, chosen or Algebra.MAX_TIMES)
        return ready or _built(entries_of(matrix), chosen)
    assumed = any(each.option == "algebra" for each in report_of(matrix).remedies)
    if chosen is None or (chosen is matrix.algebra and not assumed):
        return matrix
    if isinstance(matrix, LoadedGraph) and matrix.reread is not None:
        return matrix.reread(chosen)
    arcs = matrix.sources, matrix.targets, matrix.values, matrix.exact
    remarks = tuple(each for each in report_of(matrix).remarks if not offers(each, "algebra"))
    return build_graph(Entries(matrix.names, *arcs, remarks, tokens=matrix.tokens), chosen)


def _built(entries: Entries, chosen: Algebra | None) -> Graph:
    algebra, remarks = choose_algebra(entries, chosen, evidence_in(entries), None)
    return build_graph(replace(entries, notes=(*remarks, *entries.notes)), algebra)


def _is_networkx(matrix: object) -> bool:
    # A caller who holds one of its objects has imported it; nobody else should pay for that.
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(matrix, networkx.Graph)


def _ready_graph(matrix: Any, algebra: Algebra) -> Graph | None:
    """The graph of an array whose entries are already in order, and need no sorting or merging.

    None for anything else, and for any entry that `build_graph` would refuse. The arrays are
    copied, since the caller may change theirs while vectors are still to be computed.
    """
    sparse = sys.modules.get("scipy.sparse")
    is_sparse = sparse is not None and sparse.issparse(matrix)
    if not (matrix.format in ("csr", "csc") if is_sparse else type(matrix) is np.ndarray):
        return None
    if matrix.dtype.kind not in "iuf":
        return None
    size = square_size(matrix.shape)
    if is_sparse:
        matrix = matrix.tocsr()
        offsets, targets = matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32)
        # The caller's array may remember an order that their changes have undone.
        if (len(offsets), len(matrix.data)) != (size + 1, len(targets)):
            return None
        if not _in_order(offsets, targets):
            return None
        values, exact = numeric_weights(matrix.data.copy())
        if len(targets) and targets.view(np.uint32).max() >= size:
            raise InputError("the sparse array has a column index outside its shape")
    else:
        offsets = np.arange(size + 1, dtype=np.int32) * size
        targets = np.tile(np.arange(size, dtype=np.int32), size)
        values, exact = numeric_weights(matrix.flatten())
    graph = Graph(NumberedNames(size), algebra, offsets, targets, values, exact)
    least, most = values.min(initial=np.inf), values.max(initial=-np.inf)
    floor = -np.inf if algebra.additive else 0.0
    if least > floor and most < np.inf:
        return graph
    if (least > floor or least == algebra.zero) and (most < np.inf or most == algebra.zero):
        return graph.keeping_arcs(values != algebra.zero)
    return None


def _in_order(offsets: Indices, targets: Indices) -> bool:
    """Whether the rows follow each other, and the columns rise within each."""
    if offsets[0] != 0 or offsets[-1] != len(targets) or (offsets[1:] < offsets[:-1]).any():
        return False
    rising = np.ones(len(targets) + 1, bool)
    np.greater(targets[1:], targets[:-1], out=rising[1:-1])
    rising[offsets.astype(np.intp)] = True
    return bool(rising.all())


def entries_of(matrix: Any) -> Entries:
    """The entries of nested lists, a NumPy array, a SciPy sparse array or a NetworkX graph."""
    sparse = sys.modules.get("scipy.sparse")
    if sparse is not None and sparse.issparse(matrix):
        return _sparse_entries(matrix)
    if _is_networkx(matrix):
        return _networkx_entries(matrix, None)
    if isinstance(matrix, str | bytes | PathLike):
        raise InputError("Expected a matrix, not text or a path; read a file with load(path).")
    if isinstance(matrix, np.ma.MaskedArray):
        return _masked_entries(matrix)
    if hasattr(matrix, "__array__"):
        return _dense_entries(np.asarray(matrix))
    return _nested_entries(matrix)


def numeric_weights(data: NDArray[Any]) -> tuple[Floats, NDArray[np.object_] | None]:
    """A flat array of any real type as a graph's `values` and `exact`."""
    if data.dtype.kind == "c":
        raise InputError("the matrix is complex, and weights must be real")
    if data.dtype.kind not in "biuf":
        raise InputError(f"the matrix holds {data.dtype}, and weights must be numbers")
    if data.dtype.kind == "f" and data.dtype.itemsize < 8:
        # Widening directly would turn float32's 0.1 into 0.10000000149.
        distinct, where = np.unique(data, return_inverse=True)
        return distinct.astype(str).astype(np.float64)[where], None
    values = data.astype(np.float64, copy=False)
    if data.dtype.kind in "iu" and np.abs(values).max(initial=0) >= 2**53:
        return split_weights(map(Fraction, data.tolist()))
    return values, None


def _dense_entries(array: NDArray[Any]) -> Entries:
    size = square_size(array.shape)
    if array.dtype.kind in "OU":
        return _nested_entries(array.tolist())
    nodes = np.arange(size, dtype=np.int32)
    ends = np.repeat(nodes, size), np.tile(nodes, size)
    return _array_entries(size, *ends, array.ravel())


def _masked_entries(array: Any) -> Entries:
    size = square_size(array.shape)
    if array.dtype.kind in "OU":
        return _nested_entries(array.tolist())
    sources, targets = np.nonzero(~np.ma.getmaskarray(array))
    return _array_entries(size, sources, targets, np.asarray(array.data)[sources, targets])


def _array_entries(
    size: int, sources: NDArray[Any], targets: NDArray[Any], data: NDArray[Any]
) -> Entries:
    if data.dtype.kind == "b":  # False is no arc, also where 0 is a weight.
        sources, targets, data = sources[data], targets[data], data[data]
    ends = sources.astype(np.int32, copy=False), targets.astype(np.int32, copy=False)
    return Entries(NumberedNames(size), *ends, *numeric_weights(data))


def _sparse_entries(matrix: Any) -> Entries:
    size = square_size(matrix.shape)
    stored = matrix.tocoo()
    # These two pad their blocks and diagonals with zeros, which nobody stored as weights.
    padded = matrix.format == "dia" or (matrix.format == "bsr" and matrix.blocksize != (1, 1))
    real = stored.data != 0 if padded else slice(None)
    return _array_entries(size, stored.row[real], stored.col[real], stored.data[real])


def _nested_entries(matrix: object) -> Entries:
    rows = [_listed(row, f"row {i}") for i, row in enumerate(_listed(matrix, "a matrix"), 1)]
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise InputError(
                f"the matrix must be square, but it has {len(rows)} rows "
                f"and row {number} has {len(row)} entries"
            )
    cells = ((i, j, cell) for i, row in enumerate(rows) for j, cell in enumerate(row))
    return _cell_entries(NumberedNames(len(rows)), cells)


def _listed(items: object, what: str) -> list[object]:
    if isinstance(items, str | bytes | dict | set) or not isinstance(items, Iterable):
        raise InputError(f"{what} must be a list, not {type(items).__name__}")
    return list(items)


def _networkx_entries(graph: Any, tokens: str | None) -> Entries:
    index = {node: position for position, node in enumerate(graph)}
    names, notes = tuple(map(str, index)), []
    if len(set(names)) < len(names):
        raise InputError("two nodes have the same name when written as text")
    edges = [(index[u], index[v], data) for u, v, data in graph.edges(data=True)]
    if bare := sum("weight" not in data for _, _, data in edges):
        notes.append(f"An edge with no “weight” weighs 1: {counted(bare, 'edge')}.")
    if not graph.is_directed():
        edges += [(j, i, data) for i, j, data in edges if i != j]
        notes.append("Each undirected edge is two arcs.")
    attribute, counts = tokens and _token_attribute(edges, tokens), None
    if attribute:
        edges = [(i, j, data) for i, j, data in edges if not _is_no_arc(data.get("weight", 1))]
        counts = np.array([_token_count(names, edge, attribute) for edge in edges], np.int32)
        if bare := sum(attribute not in data for _, _, data in edges):
            notes.append(f"An edge without “{attribute}” has no token: {bare:,} of {len(edges):,}.")
    entries = _cell_entries(names, ((i, j, data.get("weight", 1)) for i, j, data in edges))
    return replace(entries, notes=tuple(notes), tokens=counts)


def _token_attribute(edges: Sequence[_Edge], wanted: str) -> str | None:
    present = dict.fromkeys(key for _, _, data in edges for key in data)
    if wanted == "auto":
        ranks = {key: rank for key in present if (rank := token_title_rank(str(key)))}
        return min(ranks, key=ranks.__getitem__, default=None)
    if edges and wanted not in present:
        others = f" They have: {', '.join(map(str, present))}." if present else ""
        raise InputError(f"No edge has the attribute “{wanted}” for its tokens.{others}")
    return wanted


def _token_count(names: Sequence[str], edge: _Edge, attribute: str) -> int:
    source, target, data = edge
    try:
        return parse_tokens(str(data.get(attribute, 0)))
    except InputError as error:
        raise error.at(f"arc {names[source]}→{names[target]}") from None


def _is_no_arc(cell: object) -> bool:
    try:
        return _weight(cell) is None
    except InputError:  # told later, with its place
        return False


def _cell_entries(names: Sequence[str], cells: Iterable[tuple[int, int, object]]) -> Entries:
    sources, targets, weights = [], [], []
    for i, j, cell in cells:
        try:
            weight = _weight(cell)
        except InputError as error:
            raise error.at(f"row {names[i]}, column {names[j]}") from None
        if weight is not None:
            sources.append(i)
            targets.append(j)
            weights.append(weight)
    ends = np.array(sources, np.int32), np.array(targets, np.int32)
    return Entries(names, *ends, *split_weights(weights))


def _weight(cell: object) -> Fraction | float | None:
    if cell is None or isinstance(cell, float):
        return cell
    if isinstance(cell, str | Decimal | np.floating):
        return parse_weight(str(cell))
    if isinstance(cell, bool | np.bool_):
        return 1.0 if cell else None
    if isinstance(cell, Rational):
        weight = Fraction(int(cell.numerator), int(cell.denominator))
        to_float(weight)
        return weight
    raise InputError(f"a weight must be a real number, not {type(cell).__name__}")

"""MATLAB's `.mat` files up to version 7, read by SciPy once their structure has been checked."""

import io
import math
import struct
import warnings
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.io import loadmat
from scipy.sparse import issparse

from sunflower_core.errors import InputError
from sunflower_core.formats.archives import damage_reported, inflated_size
from sunflower_core.formats.limits import MAX_NODES, require_count, require_depth
from sunflower_core.formats.numeric.variables import choose_variable, parsed_array
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.work import checkpoint

_HEADER = 128
_MATRIX, _COMPRESSED = 14, 15
_DATA_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_CELL, _STRUCT, _CHARACTERS, _SPARSE = 1, 2, 4, 5
_NUMERIC = range(6, 16)
_COMPLEX_FLAG = 0x800
_Element = tuple[int, memoryview]

warnings.filterwarnings("ignore", module=r"scipy\.io\.matlab")


def read(data: bytes, options: ReadOptions) -> Parsed:
    matrices = arrays(data)
    with damage_reported("MATLAB file"):
        shapes = {name: matrix.shape for name, matrix in matrices.items()}
        name, choices = choose_variable(shapes, options.select)
        return parsed_array(matrices[name], name, choices)


def arrays(data: bytes) -> dict[str, Any]:
    """Every numeric variable, by name."""
    if data.startswith(b"MATLAB 7.3") or data[124:_HEADER] in (b"\0\2IM", b"\2\0MI"):
        raise InputError("it is a MATLAB 7.3 file, which is HDF5; save it with save(…, '-v7')")
    with damage_reported("MATLAB file"):
        if b"\0" in data[:4]:
            _check_version_4(data)
        else:
            data = _checked_version_5(data)
        variables = loadmat(io.BytesIO(data), spmatrix=False)  # type: ignore[arg-type]
        return dict(pair for each in variables.items() for pair in _matrices(*each))


def _matrices(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """A variable if it is numeric, or else the numeric fields of a structure, as `Problem.A`."""
    if name.startswith("__"):
        return
    if issparse(value) or (isinstance(value, np.ndarray) and value.dtype.kind in "biufc"):
        yield name, value
    elif isinstance(value, np.ndarray) and value.dtype.names and value.size == 1:
        for field in value.dtype.names:
            yield from _matrices(f"{name}.{field}", value.flat[0][field])


def _check_version_4(data: bytes) -> None:
    order = "<" if int.from_bytes(data[:4], "little") < 5000 else ">"
    position = 0
    while position < len(data):
        kind, rows, columns, imaginary, name = struct.unpack_from(f"{order}5I", data, position)
        size = (8, 4, 4, 2, 2, 1)[kind // 10 % 10]
        position += 20 + name + rows * columns * size * (2 if imaginary else 1)
    if position > len(data):
        raise ValueError("a variable is longer than the file")


def _checked_version_5(data: bytes) -> bytes:
    """The file with only the variables that may hold a matrix, unpacked and found well formed.

    SciPy's compiled reader trusts types and sizes, and a wrong one crashes the process.
    """
    order = "<" if data[126:128] == b"IM" else ">"
    variables = list(_elements(memoryview(data)[_HEADER:], order))
    unpacked = 0
    for kind, body in variables:
        unpacked += inflated_size(body, unpacked) if kind == _COMPRESSED else 0
    kept: list[bytes | memoryview] = [data[:_HEADER]]
    for kind, body in variables:
        if kind == _COMPRESSED:
            kind, body = next(_elements(memoryview(zlib.decompress(body)), order))
        if kind != _MATRIX:
            raise ValueError("expected a variable")
        if _is_plain(body, order, 0) and len(body):
            kept += struct.pack(f"{order}II", _MATRIX, len(body)), body
    return b"".join(kept)


def _elements(data: memoryview, order: str) -> Iterator[_Element]:
    position = 0
    while position < len(data):
        checkpoint()
        kind, size = struct.unpack_from(f"{order}II", data, position)
        if kind >> 16:  # Up to four bytes share the tag.
            kind, size, start, end = kind & 0xFFFF, kind >> 16, position + 4, position + 8
        else:
            start = position + 8
            end = start + size + (0 if kind == _COMPRESSED else -size % 8)
        if not kind or start + size > min(end, len(data)):
            raise ValueError("an element has no type, or is longer than its container")
        yield kind, data[start : start + size]
        position = end


def _is_plain(body: memoryview, order: str, depth: int) -> bool:
    """False for objects and functions, which are left unread. Raises if `body` is malformed."""
    require_depth(depth)
    if not len(body):
        return True
    (_, flag_bytes), (_, sizes), *rest = _elements(body, order)
    flags, _ = struct.unpack(f"{order}II", flag_bytes)
    kind = flags & 0xFF
    if kind not in (_CELL, _STRUCT, _CHARACTERS, _SPARSE, *_NUMERIC):
        return False
    shape = struct.unpack(f"{order}{len(sizes) // 4}I", sizes)
    if kind == _SPARSE:
        require_count(max(shape), MAX_NODES, "nodes")
    elif math.prod(shape) > len(body) or len(shape) < 2:
        raise ValueError("an array is larger than its data")
    # After the name come the data, a sparse array's indices, or a structure's field names.
    leaves = 1 + {_CELL: 0, _STRUCT: 2, _SPARSE: 3}.get(kind, 1)
    leaves += bool(flags & _COMPLEX_FLAG) and kind >= _SPARSE
    children = math.prod(shape) if kind in (_CELL, _STRUCT) else 0
    if kind == _STRUCT:
        children *= len(rest[2][1]) // struct.unpack(f"{order}I", rest[1][1])[0]
    kinds = [each for each, _ in rest]
    if len(rest) != leaves + children or not _DATA_TYPES.issuperset(kinds[:leaves]):
        raise ValueError("an array has the wrong parts")
    if any(each != _MATRIX for each in kinds[leaves:]):
        raise ValueError("a field is not an array")
    return all(_is_plain(child, order, depth + 1) for _, child in rest[leaves:])

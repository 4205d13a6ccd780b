"""NumPy's `.npy` and `.npz` files, and SciPy's sparse `.npz`. Pickles are never loaded."""

import io
import math
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from sunflower_core.errors import InputError
from sunflower_core.formats.archives import damage_reported, open_zip
from sunflower_core.formats.limits import MAX_ENTRIES, MAX_NODES, node_count_of, require_count
from sunflower_core.formats.numeric.variables import Shape, choose_variable, parsed_array
from sunflower_core.formats.options import Parsed, ReadOptions

_SPARSE_KEYS = {"format", "shape", "data"}
_PICKLED = "the array holds pickled Python objects, which are never read; save it as floats"


def read(data: bytes, options: ReadOptions) -> Parsed:
    with damage_reported("NumPy file"):
        if data.startswith(b"PK"):
            return _read_archive(data, options.select)
        shape = _shape(io.BytesIO(data), len(data))
        if shape is None:
            raise InputError(_PICKLED)
        node_count_of(shape)
        return parsed_array(npy.read_array(io.BytesIO(data), allow_pickle=False))


def arrays(data: bytes) -> dict[str, Any]:
    """Every array, of any shape, by name. One that is alone in its file has none."""
    with damage_reported("NumPy file"):
        if not data.startswith(b"PK"):
            if _shape(io.BytesIO(data), len(data)) is None:
                raise InputError(_PICKLED)
            return {"": npy.read_array(io.BytesIO(data), allow_pickle=False)}
        shapes, found = _shapes(data, None), np.load(io.BytesIO(data), allow_pickle=False)
        if not shapes.keys() >= _SPARSE_KEYS:
            return {name: found[name] for name in shapes}
        from scipy.sparse import load_npz

        require_count(int(found["shape"].max()), MAX_NODES, "rows")
        return {"": load_npz(io.BytesIO(data))}


def _shape(file: IO[bytes], size: int) -> Shape | None:
    """From the header alone, checked against the file's size. None for pickled objects."""
    version = npy.read_magic(file)
    read_header = npy.read_array_header_1_0 if version == (1, 0) else npy.read_array_header_2_0
    shape, _, dtype = read_header(file)
    if dtype.hasobject:
        return None
    require_count(math.prod(shape), MAX_ENTRIES, "entries")
    if math.prod(shape) * dtype.itemsize > size - file.tell():
        raise InputError("the file is cut short: it is smaller than the array in its header")
    return tuple(shape)


def _shapes(data: bytes, select: str | None) -> dict[str, Shape]:
    archive = open_zip(data)
    found: dict[str, Shape | None] = {}
    for member in archive.infolist():
        if member.filename.endswith(".npy"):
            with archive.open(member) as file:
                found[member.filename.removesuffix(".npy")] = _shape(file, member.file_size)
    shapes = {name: shape for name, shape in found.items() if shape is not None}
    if (found and not shapes) or (select in found and select not in shapes):
        raise InputError(_PICKLED)
    return shapes


def _read_archive(data: bytes, select: str | None) -> Parsed:
    shapes, arrays = _shapes(data, select), np.load(io.BytesIO(data), allow_pickle=False)
    if shapes.keys() >= _SPARSE_KEYS:
        from scipy.sparse import load_npz

        node_count_of(tuple(map(int, arrays["shape"][:3])))
        return parsed_array(load_npz(io.BytesIO(data)))
    name, choices = choose_variable(shapes, select)
    return parsed_array(arrays[name], name, choices)

"""Choosing the matrix among the arrays of a NumPy or MATLAB file."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formats.limits import MAX_ENTRIES, node_count_of, require_count
from sunflower_core.formats.options import Parsed, listing, pick
from sunflower_core.model.coerce import entries_of
from sunflower_core.model.entries import shape_text

Shape = tuple[int, ...]


def choose_variable(shapes: Mapping[str, Shape], select: str | None) -> tuple[str, tuple[str, ...]]:
    """The name of the array to read, and the names of all that could be read."""
    square = [name for name, shape in shapes.items() if len(shape) == 2 and shape[0] == shape[1]]
    # MATLAB saves every plain number as a 1×1 matrix.
    if any(max(shape, default=0) > 1 for shape in shapes.values()):
        square = [name for name in square if shapes[name][0] > 1 or name == select]
    if select is not None and select in shapes and select not in square:
        raise InputError(f"“{select}” must be square, but it is {shape_text(shapes[select])}")
    if not square:
        found = listing([f"{name} is {shape_text(shape)}" for name, shape in shapes.items()], 8)
        raise InputError(f"there is no square matrix of numbers in it{found and ': '}{found}")
    return pick(square, select, "square matrices"), tuple(square)


def parsed_array(matrix: Any, name: str | None = None, choices: tuple[str, ...] = ()) -> Parsed:
    """A NumPy array or a SciPy sparse array, whose stored entries are its arcs."""
    size, dense = node_count_of(matrix.shape), isinstance(matrix, np.ndarray)
    require_count(size * size if dense else matrix.nnz, MAX_ENTRIES, "entries")
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)  # Converting trusts the indices blindly.
    entries = entries_of(matrix)
    if len(choices) > 1:
        entries = replace(entries, notes=(f"Read the variable “{name}”.",))
    return Parsed(entries, dense=dense, choices=choices, selected=name)

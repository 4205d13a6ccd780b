"""A⊗x for the verifier. The solver does not use it."""

import math

import numpy as np

from sunflower_core.model.graph import Floats, Indices
from sunflower_core.solver.compiled.jit import kernel


@kernel
def max_plus_into(
    result: Floats, offsets: Indices, columns: Indices, entries: Floats, sign: float, x: Floats
) -> None:
    """The max-plus product of `sign` times the matrix with `x`."""
    for row in range(len(result)):
        largest = -math.inf
        for index in range(np.uint32(offsets[row]), np.uint32(offsets[row + 1])):
            largest = max(largest, sign * entries[index] + x[np.uint32(columns[index])])
        result[row] = largest


@kernel
def max_times_into(
    result: Floats, offsets: Indices, columns: Indices, entries: Floats, x: Floats
) -> None:
    for row in range(len(result)):
        largest = 0.0
        for index in range(np.uint32(offsets[row]), np.uint32(offsets[row + 1])):
            largest = max(largest, entries[index] * x[np.uint32(columns[index])])
        result[row] = largest

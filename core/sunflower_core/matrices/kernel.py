"""The compiled max-plus product of large float matrices.

The result is raised tile by tile. A term k is skipped for a whole tile where even the best of its
rows with the best of its columns cannot beat the tile's worst entry, which soon holds for most.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from sunflower_core.model.graph import Floats
from sunflower_core.numbers.cells import Places
from sunflower_core.solver.compiled.jit import kernel, unsigned
from sunflower_core.work import checkpoint

# A tile of the result stays in twelve of AVX2's sixteen registers while its terms go by.
_ROWS = 6
_COLUMNS = 8
_DEPTH = 128  # terms at a time, so that both factors' strips stay in the cache
_STRIP = 16  # tiles down the result, for one thread at a time

_Packed = tuple[Floats, Floats]


def _raise_tile(
    _context: Any, tile: Any, left: Any, right: Any, terms: Any, _count: Any, _margin: Any
) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = ir.VectorType(ir.DoubleType(), _COLUMNS)
        out, a, b, chosen = (
            context.make_array(signature.args[place])(context, builder, arguments[place])
            for place in range(4)
        )

        def spread(value: Any) -> Any:
            first = builder.insert_element(vector(None), value, cgutils.int32_t(0))
            lanes = ir.VectorType(cgutils.int32_t, _COLUMNS)(None)
            return builder.shuffle_vector(first, first, lanes)

        def at(array: Any, index: Any, width: int, offset: int = 0) -> Any:
            start = builder.mul(index, index.type(width))
            return builder.gep(array.data, [builder.add(start, index.type(offset))])

        zeros = vector([-np.inf] * _COLUMNS)
        bests = [cgutils.alloca_once_value(builder, zeros) for _ in range(_ROWS)]
        with cgutils.for_range(builder, arguments[4]) as loop:
            k = builder.load(at(chosen, loop.index, 1))
            across = builder.load(builder.bitcast(at(b, k, _COLUMNS), vector.as_pointer()), align=8)
            for row, best in enumerate(bests):
                term = builder.fadd(spread(builder.load(at(a, k, _ROWS, row))), across)
                known = builder.load(best)
                larger = builder.select(builder.fcmp_ordered(">", known, term), known, term)
                builder.store(larger, best)
        stride = builder.extract_value(out.strides, 0)
        for row, best in enumerate(bests):
            offset = builder.mul(stride, stride.type(row))
            pointer = cgutils.pointer_add(builder, out.data, offset, vector.as_pointer())
            old, new = builder.load(pointer, align=8), builder.load(best)
            gains = builder.fcmp_ordered(">", new, builder.fadd(old, spread(arguments[5])))
            builder.store(builder.select(gains, new, old), pointer, align=8)
        return context.get_dummy_value()

    return types.void(tile, left, right, terms, types.intp, types.float64), generate


# `raise_tile(tile, left, right, terms, count, margin)` takes the first `count` of the `terms` of
# two packed strips. It is written out because the compiler does not keep a tile in registers.
raise_tile = cast(
    Callable[[Floats, Floats, Floats, Places, int, float], None], intrinsic(_raise_tile)
)


@kernel
def _pack(matrix: Floats, strips: Floats, bests: Floats) -> None:
    """Cut the rows into strips, each stored column by column, with the best of each column."""
    height = strips.shape[2]
    for strip in range(len(strips)):
        rows = min(height, len(matrix) - strip * height)
        for k in range(matrix.shape[1]):
            best = -np.inf
            for row in range(height):
                entry = matrix[unsigned(strip * height + row), k] if row < rows else -np.inf
                strips[strip, k, row] = entry
                best = entry if entry > best else best
            bests[strip, k] = best


@kernel
def _raise_strip(
    result: Floats,
    left: Floats,
    left_bests: Floats,
    right: Floats,
    right_bests: Floats,
    terms: Places,
    margin: float,
) -> None:
    for across in range(len(right)):
        for down in range(len(left)):
            tile = result[down * _ROWS :, across * _COLUMNS :]
            worst = np.inf
            for column in range(_COLUMNS):
                least = tile[0, column]
                for row in range(1, _ROWS):
                    least = tile[row, column] if tile[row, column] < least else least
                worst = least if least < worst else worst
            count = 0
            for k in range(len(terms)):
                terms[unsigned(count)] = k
                count += left_bests[down, k] + right_bests[across, k] > worst
            raise_tile(tile, left[down], right[across], terms, count, margin)


def padded_shape(rows: int, columns: int) -> tuple[int, int]:
    """The least shape that is made of whole tiles."""
    return -(-rows // _ROWS) * _ROWS, -(-columns // _COLUMNS) * _COLUMNS


def raise_to_product(result: Floats, left: Floats, right: Floats, margin: float = 0.0) -> None:
    """Raise each entry of `result` to that of left⊗right, where this gains more than `margin`.

    `result` is contiguous, with the padded shape of the product. No entry is +inf.
    """
    assert result.flags.c_contiguous
    assert result.shape == padded_shape(len(left), right.shape[1])
    with ThreadPoolExecutor(min(8, os.cpu_count() or 1)) as threads:
        for start in range(0, len(right), _DEPTH):
            checkpoint(start / len(right))
            down = _packed(left[:, start : start + _DEPTH], _ROWS)
            across = _packed(right[start : start + _DEPTH].T, _COLUMNS)

            work = partial(_raise_from, result, down, across, margin)
            list(threads.map(work, range(0, len(down[0]), _STRIP)))


def _raise_from(result: Floats, down: _Packed, across: _Packed, margin: float, first: int) -> None:
    strips, bests = (each[first : first + _STRIP] for each in down)
    terms = np.empty(bests.shape[1], np.intp)
    _raise_strip(result[first * _ROWS :], strips, bests, *across, terms, margin)


def _packed(matrix: Floats, height: int) -> _Packed:
    count, depth = -(-len(matrix) // height), matrix.shape[1]
    strips, bests = np.empty((count, depth, height)), np.empty((count, depth))
    _pack(matrix, strips, bests)
    return strips, bests

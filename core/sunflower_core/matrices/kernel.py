"""The compiled max-plus product of large float matrices."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from sunflower_core.model.graph import Floats
from sunflower_core.solver.compiled.jit import kernel
from sunflower_core.work import checkpoint

# A tile of the result stays in twelve of AVX2's sixteen registers while its terms go by.
_ROWS = 6
_COLUMNS = 8
_DEPTH = 256  # terms at a time, so that both factors' strips stay in the cache
_STRIP = 16  # tiles down the result, for one thread at a time


def _raise_tile(
    _context: Any, result: Any, row: Any, column: Any, left: Any, right: Any, margin: Any
) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = ir.VectorType(ir.DoubleType(), _COLUMNS)
        out, a, b = (
            context.make_array(signature.args[place])(context, builder, arguments[place])
            for place in (0, 3, 4)
        )

        def spread(value: Any) -> Any:
            first = builder.insert_element(vector(None), value, cgutils.int32_t(0))
            lanes = ir.VectorType(cgutils.int32_t, _COLUMNS)(None)
            return builder.shuffle_vector(first, first, lanes)

        def at(array: Any, index: Any, width: int, offset: int = 0) -> Any:
            start = builder.mul(index, index.type(width))
            return builder.gep(array.data, [builder.add(start, index.type(offset))])

        def whole(pointer: Any) -> Any:
            return builder.bitcast(pointer, vector.as_pointer())

        zeros = vector([-np.inf] * _COLUMNS)
        bests = [cgutils.alloca_once_value(builder, zeros) for _ in range(_ROWS)]
        with cgutils.for_range(builder, builder.extract_value(a.shape, 0)) as loop:
            across = builder.load(whole(at(b, loop.index, _COLUMNS)), align=8)
            for offset, best in enumerate(bests):
                term = builder.fadd(spread(builder.load(at(a, loop.index, _ROWS, offset))), across)
                known = builder.load(best)
                larger = builder.select(builder.fcmp_ordered(">", known, term), known, term)
                builder.store(larger, best)
        width = builder.extract_value(out.shape, 1)
        for offset, best in enumerate(bests):
            line = builder.mul(builder.add(arguments[1], width.type(offset)), width)
            pointer = whole(builder.gep(out.data, [builder.add(line, arguments[2])]))
            old, new = builder.load(pointer, align=8), builder.load(best)
            gains = builder.fcmp_ordered(">", new, builder.fadd(old, spread(arguments[5])))
            builder.store(builder.select(gains, new, old), pointer, align=8)
        return context.get_dummy_value()

    return types.void(result, types.intp, types.intp, left, right, types.float64), generate


# Raises the tile of `result` at (row, column) to the product of two packed strips. It is written
# out because the compiler does not keep a tile in registers by itself.
raise_tile = cast(Callable[[Floats, int, int, Floats, Floats, float], None], intrinsic(_raise_tile))


@kernel
def _raise_strip(result: Floats, left: Floats, right: Floats, margin: float) -> None:
    for across in range(len(right)):
        for down in range(len(left)):
            raise_tile(result, down * _ROWS, across * _COLUMNS, left[down], right[across], margin)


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
            if not start:  # on this thread, where a remark about compiling is heard
                _raise_strip(result, down[:0], across, margin)
            strips = [
                (result[first * _ROWS :], down[first : first + _STRIP], across, margin)
                for first in range(0, len(down), _STRIP)
            ]
            list(threads.map(lambda strip: _raise_strip(*strip), strips))


def _packed(matrix: Floats, height: int) -> Floats:
    """Strips of `height` rows, each stored column by column."""
    rows, depth = matrix.shape
    full, rest = divmod(rows, height)
    strips = np.empty((full + bool(rest), depth, height))
    strips[:full] = matrix[: full * height].reshape(full, height, depth).transpose(0, 2, 1)
    if rest:
        strips[full] = -np.inf
        strips[full, :, :rest] = matrix[full * height :].T
    return strips

"""Asking for memory before it is needed. A search in a large graph otherwise mostly waits."""

from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray


def _prefetch(_context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        rows = context.make_array(array)(context, builder, arguments[0])
        row = context.cast(builder, arguments[1], signature.args[1], types.intp)
        offset = builder.mul(row, builder.extract_value(rows.strides, 0))
        address = cgutils.pointer_add(builder, rows.data, offset, cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        hint = builder.module.declare_intrinsic("llvm.prefetch", [cgutils.voidptr_t], kind)
        reading, into_every_cache, data = map(cgutils.int32_t, (0, 3, 1))
        builder.call(hint, [address, reading, into_every_cache, data])
        return context.get_dummy_value()

    return types.void(array, index), generate


# `prefetch(array, row)`, in a kernel. It is only a hint, and harmless past the end of the array.
prefetch = cast(Callable[[NDArray[Any], Any], None], intrinsic(_prefetch))

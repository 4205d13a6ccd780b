"""How the kernels are compiled."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.core.caching import FunctionCache
from numba.extending import is_jitted

from sunflower_core.work import remark

_Function = TypeVar("_Function", bound=Callable[..., object])

# In a kernel `int` leaves an unsigned number unsigned, and mixing the two kinds gives a float.
signed = cast(Callable[[Any], int], np.int64)
unsigned = cast(Callable[[Any], int], np.uint64)

# No kernel allocates, so none needs Numba's runtime to count references to its arrays.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


class _Announcer(event.Listener):  # type: ignore[misc]
    """Numba tells it of each function that it compiles, and not of those that it finds on disk."""

    def on_start(self, compiling: Any) -> None:
        if str(compiling.data["dispatcher"].py_func.__module__).startswith(__package__):
            remark("Compiling the solver for large graphs. This is needed only the first time.")

    def on_end(self, _compiled: Any) -> None:
        pass


event.register("numba:compile", _Announcer())


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """Numba's cache on disk, where a damaged file or a full disk costs time and nothing else."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # a damaged pickle can raise anything
            with suppress(OSError):
                self.flush()  # so that the new code can take its place
            return None

    def save_overload(self, signature: Any, code: Any) -> None:
        try:
            super().save_overload(signature, code)
        except Exception:  # saving reads the index too
            remark("The compiled solver could not be saved, so it will be compiled next time too.")
            with suppress(OSError):
                self.flush()  # The index is written first, and may now name another's code.


def kernel(function: _Function) -> _Function:
    """Compile on the first call, keep the code on disk, and run without the GIL."""
    function.__qualname__ += f"_{_edition(function)}"  # Numba names the cached files after it
    compiled = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError, OSError):  # there is no folder that can be written
        compiled._cache = _ForgivingCache(function)  # where `cache=True` would put Numba's own
    return cast(_Function, compiled)


def subroutine(function: _Function) -> _Function:
    """Part of the kernels that call it, which compiles sooner. Python must not call it."""
    function.__qualname__ += f"_{_edition(function)}"
    return cast(_Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def _edition(function: Callable[..., object]) -> str:
    """A digest of all that is compiled into a kernel. Numba itself watches only the kernel's own
    file, and so would keep the old code of a callee, or the old value of an imported constant."""
    imported = [
        (name, value if isinstance(value, int | float) else value.py_func.__qualname__)
        for name, value in function.__globals__.items()
        if isinstance(value, int | float) or is_jitted(value)
    ]
    sources = _sources(Path(function.__code__.co_filename).parent)
    return hashlib.sha256(sources + repr(imported).encode()).hexdigest()[:10]


@cache
def _sources(folder: Path) -> bytes:
    return hashlib.sha256(b"".join(x.read_bytes() for x in sorted(folder.glob("*.py")))).digest()

"""How the kernels are compiled."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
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


def kernel(function: _Function) -> _Function:
    """Compile on the first call, keep the code on disk, and run without the GIL."""
    function.__qualname__ += f"_{_edition(function)}"  # Numba names the cached files after it
    try:
        return cast(_Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # neither the package's folder nor the user's cache can be written
        return cast(_Function, numba.njit(**_OPTIONS)(function))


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

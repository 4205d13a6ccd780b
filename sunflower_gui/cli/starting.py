"""Importing the program without two costs that every start would else pay."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType

_METADATA = "importlib.metadata"


@contextmanager
def quick_imports() -> Iterator[None]:
    """Collect no garbage in this block, as imports make none, and have gmpy2 ready for it."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        _import_gmpy2()
        yield
    finally:
        gc.freeze()  # or the first collection would look at all of it after all
        if collecting:
            gc.enable()


def _import_gmpy2() -> None:
    """Tell gmpy2 its version, for which it would import `importlib.metadata` and much of `email`.

    That takes five times as long as gmpy2 itself. If this fails, the ordinary import follows later.
    """
    if _METADATA in sys.modules or (version := _gmpy2_version()) is None:
        return
    sys.modules[_METADATA] = stand_in = ModuleType(_METADATA)
    vars(stand_in)["version"] = {"gmpy2": version}.__getitem__
    try:
        with suppress(Exception):
            import gmpy2  # noqa: F401
    finally:
        del sys.modules[_METADATA]


def _gmpy2_version() -> str | None:
    """Read the version from the name of the record that an installer leaves beside the package."""
    spec = PathFinder.find_spec("gmpy2")
    if spec is None or spec.origin is None:
        return None
    try:
        beside = [each.name for each in Path(spec.origin).parents[1].iterdir()]
    except OSError:
        return None
    records = [name for name in beside if name.startswith("gmpy2-") and name.endswith(".dist-info")]
    return (
        records[0].removeprefix("gmpy2-").removesuffix(".dist-info") if len(records) == 1 else None
    )

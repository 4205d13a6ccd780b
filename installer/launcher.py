"""The bundle's one executable. With no Python beside it, it is each child process too."""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

_COMPILED, _MARK = Path("/var/cache/mutation-sunflower"), "installed"  # as in deb.py


def take_compiled_kernels(cache: Path) -> None:
    """Copy what the package compiled as it was installed, since Numba needs a cache to write to."""
    with suppress(OSError):
        if (
            not (cache / _MARK).exists()
            or (cache / _MARK).read_text() != (_COMPILED / _MARK).read_text()
        ):
            shutil.copytree(_COMPILED, cache, dirs_exist_ok=True)


def launch() -> int:
    # Programs that Sunflower starts, such as a browser, must not load the bundle's libraries.
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"
    if (original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None)) is None:
        os.environ.pop("LD_LIBRARY_PATH", None)
    else:
        os.environ["LD_LIBRARY_PATH"] = original
    # Otherwise Numba would write into the bundle where it may, and removal would leave that behind.
    cache = Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache", "sunflower")
    os.environ.setdefault("NUMBA_CACHE_DIR", os.path.expanduser(cache))  # noqa: PTH111 - no raising
    if sys.argv[1:] == ["--graphviz-child"]:
        from sunflower_figures.layout import graphviz_child

        graphviz_child.main()
        return 0
    if sys.argv[1:2] == ["--compile-child"]:
        from sunflower_core import compiling

        compiling.main()
        return 0
    take_compiled_kernels(Path(os.environ["NUMBA_CACHE_DIR"]))
    from sunflower_gui.cli import main

    return main()


sys.exit(launch())

"""The bundle's one executable. With no Python beside it, it is the Graphviz child process too."""

import os
import sys
from pathlib import Path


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
    from sunflower_gui.cli import main

    return main()


sys.exit(launch())

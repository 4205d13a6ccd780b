"""From a step to a picture, and from a picture to SVG, TikZ or a web page. No Qt here.

Only the names in `__all__` are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING

# Imported on first use: the window needs the drawing at once, and the writers only to export.
_LAZY = dict.fromkeys(["Illustration", "Playback", "draw", "play"], "illustration")

if TYPE_CHECKING:
    from sunflower_figures.illustration import Illustration, Playback, draw, play
else:

    def __getattr__(name):
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)


__all__ = ["Illustration", "Playback", "draw", "play"]

"""The `sunflower` command."""

from sunflower_gui.cli.starting import quick_imports

with quick_imports():
    from sunflower_gui.cli.entry import main

__all__ = ["main"]

"""The `sunflower` command."""

from sunflower_gui.cli.entry import main

__all__ = ["main"]

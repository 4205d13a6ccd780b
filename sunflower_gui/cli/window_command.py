"""`sunflower [FILE]`."""

import argparse
from pathlib import Path

from sunflower_core.formats import ReadOptions
from sunflower_core.numbers.arithmetic import Arithmetic
from sunflower_core.solver.sunflower import Method
from sunflower_gui.cli import options
from sunflower_gui.cli.display import import_qt, require_display


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", nargs="?", type=Path, help="a matrix or a graph to open"
    )
    options.add_reading_options(parser)
    options.add_solving_options(parser)


def run(arguments: argparse.Namespace) -> int:
    require_display()
    import_qt()
    from sunflower_gui.window.application import Request, run_window

    reading = options.read_options(arguments)
    return run_window(
        Request(
            arguments.file,
            None if reading == ReadOptions() else reading,
            Method(arguments.method),
            Arithmetic(arguments.arithmetic),
            arguments.circuit,
            arguments.scale,
        )
    )

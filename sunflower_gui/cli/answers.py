"""What the commands that answer a question share."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from sunflower_core.answers.sources import Reader
from sunflower_core.formats import read_bytes, read_file
from sunflower_core.model.algebra import Algebra
from sunflower_gui.cli import options


def add_arguments(parser: argparse.ArgumentParser, algebra: Algebra, table: str) -> None:
    options.add_file(parser)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print JSON for programs")
    output.add_argument("--csv", action="store_true", help=f"print {table} as CSV")
    options.add_reading_options(parser, algebra)


def reader(arguments: argparse.Namespace) -> Reader:
    """Reads the input in any algebra, as often as asked."""
    asked = options.read_options(arguments)
    if arguments.file != "-":
        return lambda algebra: (
            read_file(Path(arguments.file), replace(asked, algebra=algebra)).graph
        )
    content, name = sys.stdin.buffer.read(), "standard input"
    return lambda algebra: read_bytes(content, name, replace(asked, algebra=algebra)).graph

"""The options that the commands share."""

import argparse
import json
import re
import shlex
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from sunflower_core import Graph, Solution, solve
from sunflower_core.answers.catalogue import QUESTIONS
from sunflower_core.answers.tasks import read_as_meant
from sunflower_core.bidi import without_isolates
from sunflower_core.errors import InputError, Remedy, worded
from sunflower_core.formats import Imported, ReadOptions, read_bytes, read_file
from sunflower_core.formats.options import ROLES
from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers.arithmetic import Arithmetic
from sunflower_core.solver.sunflower import Method

# For the arguments of Python's functions whose flags have other names.
_FLAGS = {"read_as": "--as"} | {p.name: p.flag for each in QUESTIONS for p in each.parameters}


def add_file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a matrix or a graph; - for standard input")
    add_strict(parser)


def add_reading_options(parser: argparse.ArgumentParser, only: Algebra | None = None) -> None:
    """`only` is the algebra of a command that knows no other."""
    group = parser.add_argument_group("reading the file")
    group.add_argument(
        "--algebra",
        choices=[each.value for each in Algebra if only in (None, each)],
        help=argparse.SUPPRESS if only else "default: a document's own, else max-times",
    )
    group.add_argument("--transpose", action="store_true", help="read entry (i,j) as the arc j→i")
    group.add_argument("--absolute", action="store_true", help="drop the signs of the weights")
    group.add_argument("--select", metavar="NAME", help="a sheet, a variable or a weight attribute")
    group.add_argument(
        "--as", dest="read_as", choices=["matrix", "arcs"], help="for a table that could be either"
    )
    group.add_argument(
        "--mirror",
        choices=["equal", "reciprocal"],
        help="give each one-way arc a way back, as for a table with a blank half",
    )
    group.add_argument(
        "--columns",
        type=_columns,
        metavar="from=2,to=3,weight=Run+Dwell,tokens=Trains",
        help="a table's columns, by title or by number from 1; + adds columns",
    )
    group.add_argument("--cells", metavar="B2:E5", help="read only this block of a table")
    group.add_argument(
        "--where",
        type=_condition,
        action="append",
        metavar="COLUMN=VALUE",
        help="read only the rows with this value; may be repeated",
    )
    if only in (None, Algebra.MAX_PLUS):
        group.add_argument(
            "--tokens",
            metavar="auto|NAME",
            default=only and "auto",
            help="the column or attribute with the arcs' tokens, or none"
            + ("; default: auto" if only else ""),
        )


def _columns(text: str) -> dict[str, str]:
    # A title may hold commas, so only one before a role parts two choices.
    choices = [part.partition("=") for part in re.split(r", ?(?=\w+ ?=)", text)]
    columns = {role.strip().lower(): column for role, _, column in choices}
    if len(columns) < len(choices) or not all(columns.values()) or not {*columns} <= {*ROLES}:
        raise argparse.ArgumentTypeError(
            f"give each of {', '.join(ROLES)} at most once, as in from=1,to=2,weight=Minutes"
        )
    return columns


def _condition(text: str) -> tuple[str, str]:
    column, equals, value = text.partition("=")
    if not (column and equals):
        raise argparse.ArgumentTypeError("give a column and a value, as in Criterion=Price")
    return column, value


def add_strict(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--strict", action="store_true", help="give no answer, and exit 2, if there is a doubt"
    )


def add_solving_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("solving")
    group.add_argument(
        "--method",
        choices=[each.value for each in Method],
        default="auto",
        help="how sunflowers are built; auto ranks circuits where that is quick",
    )
    add_arithmetic(group)
    group.add_argument("--circuit", metavar="4,5,8,6", help="the critical circuit to start from")
    group.add_argument(
        "--scale",
        metavar="largest|smallest|whole|NODE=VALUE",
        help="make that entry of each eigenvector 1 (0 where weights add), all its entries whole "
        "numbers, or one node's entry a value",
    )


def add_arithmetic(group: argparse._ActionsContainer) -> None:
    group.add_argument(
        "--arithmetic",
        choices=[each.value for each in Arithmetic],
        default="auto",
        help="auto is exact except on large graphs",
    )


def read_options(arguments: argparse.Namespace) -> ReadOptions:
    where: dict[str | int, list[str]] = {}
    for column, value in arguments.where or ():
        where.setdefault(column, []).append(value)
    return ReadOptions(
        algebra=Algebra(arguments.algebra) if arguments.algebra else None,
        transpose=arguments.transpose,
        absolute=arguments.absolute,
        select=arguments.select,
        read_as=arguments.read_as,
        mirror=arguments.mirror,
        tokens=getattr(arguments, "tokens", None),
        columns=arguments.columns or {},
        cells=arguments.cells,
        where=where,
    )


def read_input(arguments: argparse.Namespace, as_meant: bool = False) -> Imported:
    """Read the command's file, and print its doubts. `as_meant` reads tasks as a project."""

    def read() -> Imported:
        if arguments.file == "-":
            return read_bytes(sys.stdin.buffer.read(), "standard input", read_options(arguments))
        return read_file(Path(arguments.file), read_options(arguments))

    imported = read_as_meant(read) if as_meant else read()
    print_doubts(imported.graph.doubts, arguments)
    return imported


def read_graph(arguments: argparse.Namespace) -> Graph:
    return read_input(arguments).graph


def solve_as_asked(graph: Graph, arguments: argparse.Namespace, spectrum: bool = False) -> Solution:
    return solve(
        graph,
        method=arguments.method,
        spectrum=spectrum,
        arithmetic=arguments.arithmetic,
        circuit=arguments.circuit,
        scale=arguments.scale,
    )


def as_flag(remedy: Remedy) -> str:
    flag = _FLAGS.get(remedy.option, f"--{remedy.option}")
    return f"{flag} {shlex.quote(remedy.value)}" if isinstance(remedy.value, str) else flag


def with_flags(notes: Iterable[str]) -> list[str]:
    return [worded(note, as_flag) for note in notes]


def print_notes(notes: Iterable[str]) -> None:
    for note in with_flags(notes):
        print(f"note: {note}", file=sys.stderr)


def print_doubts(doubts: Sequence[str], arguments: argparse.Namespace) -> None:
    """Print the doubts, before anything else. With `--strict`, one stops the command."""
    for doubt in with_flags(doubts):
        print(f"DOUBT: {doubt}", file=sys.stderr)
    if doubts and arguments.strict:
        raise InputError("the reading is in doubt, so --strict gives no answer")


def print_json(result: dict[str, Any]) -> None:
    """Print a result's `as_dict()`, with the options in its notes and doubts named as flags."""
    print_notes(result["notes"])
    flagged = {
        key: list(map(without_isolates, with_flags(result[key]))) for key in ("doubts", "notes")
    }
    print(json.dumps(result | flagged, allow_nan=False))

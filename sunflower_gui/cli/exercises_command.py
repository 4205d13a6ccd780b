"""`sunflower exercises`."""

import argparse
from pathlib import Path

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.teaching.exercises import Order
from sunflower_figures.files import require_folder, save
from sunflower_gui.cli import options
from sunflower_gui.export.exercises import FORMATS, render_exercises

_BY_SUFFIX = {each.suffix: each for each in FORMATS}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        required=True,
        help="a sheet with its key (.tex), a page to practise on (.html), or the data (.json)",
    )
    parser.add_argument("--count", type=int, default=10, metavar="N", help="default: 10")
    parser.add_argument("--nodes", type=int, default=4, metavar="N", help="default: 4")
    parser.add_argument(
        "--vectors", type=int, default=1, metavar="R", help="in each basis; default: 1"
    )
    parser.add_argument(
        "--algebra",
        choices=[each.value for each in Algebra],
        default=Algebra.MAX_TIMES.value,
        help="default: max-times",
    )
    parser.add_argument(
        "--repair",
        action=argparse.BooleanOptionalAction,
        help="whether the published steps need a repair; default: as it comes",
    )
    parser.add_argument("--seed", type=int, metavar="S", help="repeats the same exercises")
    parser.add_argument(
        "--solutions", action="store_true", help="add short solutions after a sheet's key"
    )


def run(arguments: argparse.Namespace) -> None:
    output, suffix = arguments.output, arguments.output.suffix.lower()
    if suffix not in _BY_SUFFIX:
        raise InputError(
            f"Exercises cannot go into “{output.name}”: choose {', '.join(_BY_SUFFIX)}."
        )
    if arguments.solutions and suffix != ".tex":
        raise InputError(f"--solutions does not apply to a {suffix} file.")
    order = Order(arguments.nodes, arguments.vectors, Algebra(arguments.algebra), arguments.repair)
    require_folder(output)
    rendered = render_exercises(
        _BY_SUFFIX[suffix], arguments.count, order, arguments.seed, arguments.solutions
    )
    save(rendered, output)
    options.print_notes(rendered.notes)

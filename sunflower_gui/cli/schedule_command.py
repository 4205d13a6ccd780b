"""`sunflower schedule`."""

import argparse

from sunflower_core.answers.scheduling import schedule
from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_gui.cli import answers, options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--period", metavar="T", help="such as 60 or 1:30; default: the cycle time")
    parser.add_argument(
        "--delay",
        action="append",
        default=[],
        metavar="NODE=D",
        help="an event that is late in round 0; may be repeated",
    )
    parser.add_argument(
        "--rounds", type=int, default=3, metavar="N", help="of the timetable; default: %(default)s"
    )
    answers.add_arguments(parser, Algebra.MAX_PLUS, "the timetable")


def run(arguments: argparse.Namespace) -> None:
    delays, graph = _delays(arguments.delay), answers.reader(arguments)(Algebra.MAX_PLUS)
    plan = schedule(graph, period=arguments.period, delays=delays)
    if arguments.json:
        answers.print_json(plan.as_dict())
        return
    options.print_notes(plan.notes)
    rounds = arguments.rounds
    print(plan.csv_text(rounds) if arguments.csv else plan.text(rounds) + "\n", end="")


def _delays(texts: list[str]) -> dict[str, str]:
    delays: dict[str, str] = {}
    for text in texts:
        name, _, amount = text.rpartition("=")
        if not name:
            raise InputError(f"Give a delay as NODE=D, such as Paris=10, not “{text}”.")
        if name in delays:
            raise InputError(f"{name} is given two delays; keep one.")
        delays[name] = amount
    return delays

"""`sunflower schedule`."""

import argparse

from sunflower_core.answers.scheduling import USUAL_ROUNDS, Schedule, schedule
from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_gui.cli import answers, options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_choices(parser)
    answers.add_arguments(parser, Algebra.MAX_PLUS, "the timetable")


def add_choices(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--period", metavar="T", help="such as 60 or 1:30; default: the cycle time")
    parser.add_argument(
        "--delay",
        action="append",
        metavar="NODE=D",
        help="an event that is late in round 0; may be repeated",
    )
    parser.add_argument(
        "--rounds", type=int, metavar="N", help=f"to show; in a table, by default {USUAL_ROUNDS}"
    )


def answer(arguments: argparse.Namespace) -> Schedule:
    delays, graph = _delays(arguments.delay or []), answers.reader(arguments)(Algebra.MAX_PLUS)
    return schedule(graph, period=arguments.period, delays=delays)


def run(arguments: argparse.Namespace) -> None:
    plan = answer(arguments)
    options.print_doubts(plan.doubts, arguments)
    if arguments.json:
        options.print_json(plan.as_dict())
        return
    options.print_notes(plan.notes)
    rounds = USUAL_ROUNDS if arguments.rounds is None else arguments.rounds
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

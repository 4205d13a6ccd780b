"""`sunflower arbitrage`."""

import argparse

from sunflower_core.answers.arbitrage import USUAL_AMOUNT, Arbitrage, arbitrage
from sunflower_core.answers.sources import read_ratios
from sunflower_core.model.algebra import Algebra
from sunflower_core.notation.tables import delimited_text
from sunflower_gui.cli import answers, options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_choices(parser)
    answers.add_arguments(parser, Algebra.MAX_TIMES, "the trades")


def add_choices(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--fee", default=0, metavar="F", help="per trade, as 0.001 or 0.1%%")
    parser.add_argument(
        "--amount", default=USUAL_AMOUNT, metavar="N", help="to start with; default: %(default)s"
    )


def answer(arguments: argparse.Namespace) -> Arbitrage:
    return arbitrage(read_ratios(answers.reader(arguments), "rate"), fee=arguments.fee)


def run(arguments: argparse.Namespace) -> None:
    found = answer(arguments)
    options.print_doubts(found.doubts, arguments)
    if arguments.json:
        options.print_json(found.as_dict())
    elif arguments.csv:
        options.print_notes(found.notes)
        print(delimited_text(found.table(arguments.amount)), end="")
    else:
        options.print_notes(note for note in found.notes if note != found.rounding_remark)
        print(found.text(arguments.amount))

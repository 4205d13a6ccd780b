"""`sunflower rank`."""

import argparse

from sunflower_core.answers.ranking import rank
from sunflower_core.answers.sources import read_ratios
from sunflower_core.model.algebra import Algebra
from sunflower_core.notation.tables import delimited_text
from sunflower_gui.cli import answers, options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    answers.add_arguments(parser, Algebra.MAX_TIMES, "the scores")


def run(arguments: argparse.Namespace) -> None:
    ranking = rank(read_ratios(answers.reader(arguments), "judgement"))
    if arguments.json:
        answers.print_json(ranking.as_dict())
        return
    options.print_notes(ranking.notes)
    print(delimited_text(ranking.table()) if arguments.csv else ranking.text() + "\n", end="")

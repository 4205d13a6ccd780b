"""`sunflower rank`."""

import argparse

from sunflower_core.answers.ranking import Ranking, rank
from sunflower_core.answers.sources import read_ratios
from sunflower_core.model.algebra import Algebra
from sunflower_core.notation.tables import delimited_text
from sunflower_gui.cli import answers, options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    answers.add_arguments(parser, Algebra.MAX_TIMES, "the scores")


def answer(arguments: argparse.Namespace) -> Ranking:
    return rank(read_ratios(answers.reader(arguments), "judgement"))


def run(arguments: argparse.Namespace) -> None:
    ranking = answer(arguments)
    options.print_doubts(ranking.doubts, arguments)
    if arguments.json:
        options.print_json(ranking.as_dict())
        return
    options.print_notes(ranking.notes)
    print(delimited_text(ranking.table()) if arguments.csv else ranking.text() + "\n", end="")

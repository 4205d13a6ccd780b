"""The part of `sunflower export` that draws the answer to a question."""

import argparse
from collections.abc import Callable
from pathlib import Path

from sunflower_core import Arbitrage, Ranking, Schedule
from sunflower_core.answers.arbitrage import USUAL_AMOUNT
from sunflower_core.errors import InputError
from sunflower_core.model.question import Question
from sunflower_figures.charts.tables import table_file
from sunflower_figures.choices import CHART_FORMATS, Format
from sunflower_figures.files import Rendered
from sunflower_figures.source import ExportSource, ShownAnswer
from sunflower_gui.cli import arbitrage_command, options, rank_command, schedule_command

_ANSWERS: dict[Question, Callable[[argparse.Namespace], Schedule | Ranking | Arbitrage]] = {
    Question.SCHEDULE: schedule_command.answer,
    Question.RANKING: rank_command.answer,
    Question.ARBITRAGE: arbitrage_command.answer,
}
# The options that each question has to itself, and their values when they are not given.
_OWN_OPTIONS: dict[Question, dict[str, object]] = {
    Question.SCHEDULE: {"period": None, "delay": None, "rounds": None},
    Question.ARBITRAGE: {"fee": 0, "amount": USUAL_AMOUNT},
}
_FOR_GRAPHS = "step", "show", "component", "trace", "layout", "circuit"
_TABLE = ".csv"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    schedule_command.add_choices(parser.add_argument_group("with --view schedule"))
    arbitrage_command.add_choices(parser.add_argument_group("with --view arbitrage"))


def question_of(arguments: argparse.Namespace, output: Format) -> Question | None:
    """The one that `--view` names, if any. Options that do not go with it are refused."""
    asked = next((each for each in Question if each == arguments.view), None)
    for question, usual in _OWN_OPTIONS.items():
        for name, value in usual.items():
            if question is not asked and getattr(arguments, name) != value:
                raise InputError(f"--{name} goes with --view {question}.")
    if asked is None:
        return None
    for name in _FOR_GRAPHS:
        if getattr(arguments, name) is not None:
            raise InputError(f"--{name} does not go with --view {asked}.")
    if arguments.algebra not in (None, asked.algebra):
        raise InputError(f"--view {asked} reads in {asked.algebra}, not in {arguments.algebra}.")
    if output not in CHART_FORMATS and output.suffix != _TABLE:
        suffixes = ", ".join(each.suffix for each in CHART_FORMATS)
        raise InputError(f"--view {asked} writes {suffixes}, or its table as {_TABLE}.")
    return asked


def exported(
    question: Question,
    arguments: argparse.Namespace,
    output: Format,
    draw: Callable[[ExportSource], Rendered],
) -> Rendered:
    if question is Question.SCHEDULE:
        arguments.tokens = arguments.tokens or "auto"  # as in `sunflower schedule`
    shown = ShownAnswer(_ANSWERS[question](arguments), arguments.rounds, arguments.amount)
    options.print_doubts(shown.answer.doubts, arguments)
    if output.suffix == _TABLE:
        return Rendered([table_file(shown)], shown.answer.notes)
    name = question.capitalize() if arguments.file == "-" else Path(arguments.file).stem
    rendered = draw(ExportSource.of_answer(name, shown))
    return rendered._replace(notes=[*shown.answer.notes, *rendered.notes])

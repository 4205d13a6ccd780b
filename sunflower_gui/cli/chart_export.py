"""The part of `sunflower export` that draws the answer to a question."""

import argparse
from collections.abc import Callable
from pathlib import Path

from sunflower_core.answers.catalogue import QUESTIONS, question_named
from sunflower_core.answers.question import Question
from sunflower_core.errors import InputError
from sunflower_figures.charts.tables import table_file
from sunflower_figures.choices import CHART_FORMATS, Format
from sunflower_figures.files import Rendered
from sunflower_figures.source import ExportSource
from sunflower_gui.cli import question_command

_FOR_GRAPHS = "step", "show", "component", "trace", "layout", "circuit"
_TABLE = ".csv"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for question in QUESTIONS:
        group = parser.add_argument_group(f"with --view {question.name}")
        question_command.add_parameters(group, question)


def question_of(arguments: argparse.Namespace, output: Format) -> Question | None:
    """The one that `--view` names, if any. Options that do not go with it are refused."""
    asked = question_named(arguments.view)
    for question in QUESTIONS:
        for each in question.parameters:
            if question is not asked and getattr(arguments, each.name) is not None:
                raise InputError(f"{each.flag} goes with --view {question.name}.")
    if asked is None:
        return None
    for name in _FOR_GRAPHS:
        if getattr(arguments, name) is not None:
            raise InputError(f"--{name} does not go with --view {asked.name}.")
    if arguments.algebra not in (None, asked.algebra):
        raise InputError(
            f"--view {asked.name} reads in {asked.algebra}, not in {arguments.algebra}."
        )
    if output not in CHART_FORMATS and output.suffix != _TABLE:
        suffixes = ", ".join(each.suffix for each in CHART_FORMATS)
        raise InputError(f"--view {asked.name} writes {suffixes}, or its table as {_TABLE}.")
    return asked


def exported(
    question: Question,
    arguments: argparse.Namespace,
    output: Format,
    draw: Callable[[ExportSource], Rendered],
) -> Rendered:
    answer = question_command.answer(question, arguments)
    if output.suffix == _TABLE:
        return Rendered([table_file(answer)], answer.notes)
    name = question.title if arguments.file == "-" else Path(arguments.file).stem
    rendered = draw(ExportSource.of_answer(name, answer))
    return rendered._replace(notes=[*answer.notes, *rendered.notes])

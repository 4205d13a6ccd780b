"""The subcommand of each question in the catalogue, such as `sunflower schedule`."""

import argparse
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from sunflower_core.answers.answer import Answer
from sunflower_core.answers.question import NONE, Parameter, Question
from sunflower_core.answers.sources import Reader
from sunflower_core.errors import InputError
from sunflower_core.formats import read_bytes, read_file
from sunflower_core.notation.tables import delimited_text
from sunflower_gui.cli import options


@dataclass(frozen=True)
class QuestionCommand:
    """It has the two functions that the module of any other subcommand has."""

    question: Question

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        options.add_file(parser)
        add_parameters(parser, self.question)
        output, table = parser.add_mutually_exclusive_group(), self.question.table.lower()
        output.add_argument("--json", action="store_true", help="print JSON for programs")
        output.add_argument("--csv", action="store_true", help=f"print the {table} as CSV")
        options.add_reading_options(parser, self.question.algebra)

    def run(self, arguments: argparse.Namespace) -> None:
        found = answer(self.question, arguments)
        if arguments.json:
            options.print_json(found.as_dict())
        elif arguments.csv:
            options.print_notes(found.notes)
            print(delimited_text(found.spreadsheet_rows()), end="")
        else:
            text = found.text()
            options.print_notes(note for note in found.notes if note not in text)
            print(text)


def add_parameters(parser: argparse._ActionsContainer, question: Question) -> None:
    """Add a flag for each of a question's parameters."""
    for each in question.parameters:
        parser.add_argument(
            each.flag,
            dest=each.name,
            action="append" if each.per_node else "store",
            metavar=each.metavar,
            help=each.help.replace("%", "%%") + "; may be repeated" * each.per_node,
        )


def answer(question: Question, arguments: argparse.Namespace) -> Answer:
    """Read the command's file, answer the question as its flags ask, and print any doubts."""
    given = {each.name: _value(each, getattr(arguments, each.name)) for each in question.parameters}
    found = question.ask(_reader(question, arguments), given)
    options.print_doubts(found.doubts, arguments)
    return found


def _value(parameter: Parameter, typed: str | list[str] | None) -> object:
    if not isinstance(typed, list):
        return typed
    if typed == [NONE]:
        return NONE
    amounts: dict[str, str] = {}
    for text in typed:
        name, _, amount = text.rpartition("=")
        if not name:
            example = f"{parameter.metavar}, such as Paris=10"
            raise InputError(f"Give {parameter.flag} as {example}, not “{text}”.")
        if name in amounts:
            raise InputError(f"{name} is given {parameter.flag} twice; keep one.")
        amounts[name] = amount
    return amounts


def _reader(question: Question, arguments: argparse.Namespace) -> Reader:
    """Make a function that reads the input in any algebra, as often as it is called."""
    asked = options.read_options(arguments)
    if question.tokens:
        asked = replace(asked, tokens=asked.tokens or "auto")
    if arguments.file != "-":
        return lambda algebra: (
            read_file(Path(arguments.file), replace(asked, algebra=algebra)).graph
        )
    content, name = sys.stdin.buffer.read(), "standard input"
    return lambda algebra: read_bytes(content, name, replace(asked, algebra=algebra)).graph

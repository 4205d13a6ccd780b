"""The flags of `sunflower export` that follow from the catalogues of views and of questions."""

import argparse

from sunflower_core.answers.catalogue import QUESTIONS, question_named
from sunflower_core.errors import InputError
from sunflower_figures.catalogue import VIEWS, Needs, ViewRecord
from sunflower_figures.choices import Format
from sunflower_figures.request import Options
from sunflower_gui.cli import question_command

_TABLE = ".csv"
_FLAGS = {option.name: option for view in VIEWS for option in view.options}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add each view's options. Views that have an option of the same name share its flag."""
    for view in VIEWS:
        own = [option for option in view.options if _FLAGS[option.name] is option]
        group = parser.add_argument_group(f"with --view {view.name}")
        if question := question_named(view.name):
            question_command.add_parameters(group, question)
        for option in own:
            group.add_argument(
                f"--{option.name}",
                action="append" if option.repeated else "store",
                metavar=option.metavar or "|".join(option.choices) or None,
                help=option.help.replace("%", "%%") + "; may be repeated" * option.repeated,
            )


def given(arguments: argparse.Namespace, view: ViewRecord) -> Options:
    """Collect the view's options, and refuse those of another."""
    for question in QUESTIONS:
        for parameter in question.parameters:
            if question.name != view.name and getattr(arguments, parameter.name) is not None:
                raise InputError(f"{parameter.flag} goes with --view {question.name}.")
    options: dict[str, str | tuple[str, ...]] = {}
    for name in _FLAGS:
        if (value := getattr(arguments, name)) is not None:
            owners = [each.name for each in VIEWS if any(x.name == name for x in each.options)]
            if view.name not in owners:
                raise InputError(f"--{name} goes with --view {' or '.join(owners)}.")
            options[name] = value if isinstance(value, str) else tuple(value)
    return view.checked(options)


def refuse_misfits(arguments: argparse.Namespace, view: ViewRecord, output: Format) -> None:
    """Refuse the flags and the formats that a view other than the canvas's does not have."""
    misfits = ["show", "layout"]
    misfits += [] if view.follows_steps else ["step", "trace"]
    misfits += [] if view.per_component else ["component"]
    misfits += ["circuit"] if view.needs is Needs.ANSWER else []
    for name in misfits:
        if getattr(arguments, name) is not None:
            raise InputError(f"--{name} does not go with --view {view.name}.")
    if (asked := question_named(view.name)) and arguments.algebra not in (None, asked.algebra):
        raise InputError(
            f"--view {view.name} reads in {asked.algebra}, not in {arguments.algebra}."
        )
    if output not in view.formats and not (view.table and output.suffix == _TABLE):
        suffixes = ", ".join(each.suffix for each in view.formats)
        table = f", or its table as {_TABLE}" if view.table else ""
        raise InputError(f"--view {view.name} writes {suffixes}{table}.")

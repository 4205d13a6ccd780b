"""Choosing the subcommand, and turning errors into exit codes."""

import argparse
import gc
import re
import sys
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import cache
from importlib import import_module
from typing import Any

from sunflower_core.answers.catalogue import QUESTIONS
from sunflower_core.errors import InputError, SunflowerError, worded
from sunflower_core.work import supervised
from sunflower_gui.cli.streams import drop_output, is_closed_pipe, prepare_streams

# Each module has `add_arguments(parser)` and `run(arguments)`, and is imported only when used.
_COMMANDS = {
    "solve": "print the eigenvalue and a verified basis",
    "export": "write a figure, an animation, a worked solution or the data",
    "compare": "run every method on one matrix, side by side",
    "calc": "compute with matrices: products, stars and equations",
    "exercises": "make matrices to solve by hand, with their answers",
    **{each.command: each.summary for each in QUESTIONS},
}


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"sunflower {version('mutation-sunflower')}")
        parser.exit()


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    prepare_streams()
    name = words.pop(0) if words and words[0] in _COMMANDS else "window"
    if name == "window":
        gc.disable()  # the window collects for itself, and starts sooner so
    command = _command(name)
    parser = _parser(name)
    command.add_arguments(parser)
    try:
        with nullcontext() if name == "window" else supervised(lambda: False, on_remark=_notes()):
            code: int = command.run(parser.parse_args(words)) or 0
        sys.stdout.flush()
    except SunflowerError as error:
        from sunflower_gui.cli.options import as_flag

        print(f"sunflower: {worded(error.message, as_flag)}", file=sys.stderr)
        return 2 if isinstance(error, InputError) or name == "export" else 1
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        drop_output()
        return 0
    except KeyboardInterrupt:
        return 130
    return code


def _command(name: str) -> Any:
    """Find what runs a subcommand: a question's record, or else the module of that name."""
    for question in QUESTIONS:
        if question.command == name:
            from sunflower_gui.cli.question_command import QuestionCommand

            return QuestionCommand(question)
    return import_module(f"sunflower_gui.cli.{name}_command")


def _notes() -> Callable[[str], None]:
    """Tells each remark once to a person who waits, and never to a pipe or a log."""

    @cache
    def note(text: str) -> None:
        if sys.stderr.isatty():
            print(f"sunflower: {text}", file=sys.stderr, flush=True)

    return note


def _parser(name: str) -> argparse.ArgumentParser:
    if name in _COMMANDS:
        parser = argparse.ArgumentParser(
            f"sunflower {name}", description=f"{_COMMANDS[name].capitalize()}."
        )
        # Or a line such as -2*A, or a range such as -5:5, would be taken for an option.
        parser._negative_number_matcher = re.compile(r"-(?:[\d.√∛∜∞]|(?i:inf))")
        return parser
    commands = "\n".join(f"  sunflower {each:<9} {text}" for each, text in _COMMANDS.items())
    parser = argparse.ArgumentParser(
        "sunflower",
        usage="sunflower [FILE] [options]\n       sunflower COMMAND FILE [options]",
        description="Eigenvectors in max algebra. With no command, opens the window.",
        epilog=f"commands, which need no display (each has its own --help):\n{commands}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version and exit")
    return parser

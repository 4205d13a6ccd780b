"""`sunflower calc`, which works out lines of the worksheet's language."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from sunflower_core import InputError, Matrix, load
from sunflower_core.analysis.limits import TooLarge
from sunflower_core.formats.decoding import decode
from sunflower_core.matrices.display import entry_text
from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers.as_json import number_dict
from sunflower_core.worksheet import Result, evaluate
from sunflower_core.worksheet.evaluation import statements
from sunflower_core.worksheet.functions import FUNCTIONS, Value
from sunflower_core.worksheet.parsing import NAME
from sunflower_gui.cli import options

_MOST_PRINTED = 4_000_000  # entries of one result
_MOST_SHOWN = 10_000  # in the readable form
_MOST_INPUT = 64 << 20

_LANGUAGE = r"""one statement to a line; all operators are the algebra's:
  B = [1 2; . 1/3]     a matrix; . or ε is the zero
  A*B + A^3            ⊗ and ⊕; A' transposes, and A(:, 1) is a column
  A \ [4; 7]           the residual; says whether it solves A⊗x = b

functions:
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = _LANGUAGE + "\n".join(f"  {each.usage:<26} {each.help}" for each in FUNCTIONS)
    parser.add_argument("lines", metavar="LINE", nargs="+", help="- reads standard input")
    parser.add_argument(
        "--load",
        metavar="NAME=FILE",
        action="append",
        default=[],
        help="a matrix of any shape from a file; may be repeated",
    )
    parser.add_argument(
        "--algebra",
        choices=[each.value for each in Algebra],
        help="default: the first file's own, else max-times",
    )
    parser.add_argument(
        "--as",
        dest="read_as",
        choices=["matrix", "arcs"],
        default="matrix",
        help="arcs loads each table as a graph, and takes its matrix",
    )
    options.add_arithmetic(parser)
    options.add_strict(parser)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print JSON for programs")
    output.add_argument(
        "--notation", choices=["latex", "matlab", "numpy", "tsv"], help="print each result so"
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT.tex",
        type=Path,
        help=r"write the worked solution of the last line: A \ b, star(A) or star(A) * b",
    )


def run(arguments: argparse.Namespace) -> None:
    names, algebra = _loaded(arguments)
    doubts = [doubt for matrix in names.values() for doubt in matrix.doubts]
    notes = [note for matrix in names.values() for note in matrix.notes]
    options.print_doubts(doubts, arguments)
    numbered, listed, gap = list(_statements(arguments.lines)), [], ""
    if not arguments.json:
        options.print_notes(notes)
    last: Value | None = None
    results = evaluate((text for _, text in numbered), algebra, names, arguments.arithmetic)
    for (line, text), result in zip(numbered, results, strict=True):
        if result.mistake is not None:
            raise result.mistake.on_line(line, text)
        if result.value is None:
            continue
        last = result.value
        rows, columns = result.value.matrix.shape
        if rows * columns > _MOST_PRINTED and (arguments.json or arguments.notation):
            cause = f"a {rows:,}×{columns:,} result is too large to print: the limit is "
            raise TooLarge(f"line {line}: {cause}{_MOST_PRINTED:,} entries")
        if arguments.json:
            listed.append(_as_dict(result, result.value))
        else:
            print(gap + _text(result, result.value, arguments.notation))
            gap = "\n"
    if arguments.output:
        _write_worked(last, arguments.output)
    if arguments.json:
        options.print_json(
            {"algebra": algebra, "results": listed, "doubts": doubts, "notes": notes}
        )


def _write_worked(value: Value | None, path: Path) -> None:
    from sunflower_figures.files import Rendered, save
    from sunflower_figures.latex.worked_equations import worked_equation

    if path.suffix.lower() != ".tex":
        raise InputError(f"A worked solution is LaTeX, so “{path.name}” must end in .tex.")
    if value is None or (text := worked_equation(value.matrix)) is None:
        raise InputError(r"-o needs a last line of the form A \ b, star(A) or star(A) * b.")
    save(Rendered([text.encode()], []), path)


def _loaded(arguments: argparse.Namespace) -> tuple[dict[str, Matrix], Algebra]:
    names, algebra = {}, arguments.algebra
    for each in arguments.load:
        name, _, path = each.partition("=")
        if not (NAME.fullmatch(name) and path):
            raise InputError(f"--load needs a name and a file, as in A=times.csv, not “{each}”")
        source = (
            load(path, algebra=algebra, read_as="arcs") if arguments.read_as == "arcs" else path
        )
        names[name] = Matrix(source, algebra, arithmetic=arguments.arithmetic)
        algebra = names[name].algebra
    return names, Algebra(algebra or Algebra.MAX_TIMES)


def _statements(lines: list[str]) -> Iterator[tuple[int, str]]:
    """Each statement, with its line among all that were given."""
    before = 0
    for text in lines:
        if text == "-":
            if len(data := sys.stdin.buffer.read(_MOST_INPUT + 1)) > _MOST_INPUT:
                raise TooLarge(f"standard input is too large: the limit is {_MOST_INPUT >> 20} MB")
            text = decode(data)[0]
        yield from ((before + line, statement) for line, statement in statements(text))
        before += max(1, len(text.splitlines()))


def _as_dict(result: Result, value: Value) -> dict[str, Any]:
    entries = value.matrix.tolist()
    distinct = {id(number): number for row in entries for number in row}
    written = {key: number_dict(number) for key, number in distinct.items()}
    rows = [[written[id(number)] for number in row] for row in entries]
    return {"name": result.name, "rows": rows} | ({"remark": value.remark} if value.remark else {})


def _text(result: Result, value: Value, notation: str | None) -> str:
    matrix, subject = value.matrix, result.name or " ".join(result.text.split("#")[0].split())
    subject = subject.rstrip(";") if len(subject) <= 60 else f"{subject[:59]}…"
    if value.is_truth:
        return f"{subject}: {value.remark}"
    if notation:
        return matrix.text(notation)
    remarks = [value.remark] * bool(value.remark)
    if matrix.shape == (1, 1):
        rounded = "" if matrix.is_exact else " (float arithmetic)"
        return "\n".join([f"{subject} = {entry_text(matrix[0, 0])}{rounded}", *remarks])
    is_short = matrix.is_exact and 0 < matrix.shape[0] * matrix.shape[1] <= _MOST_SHOWN
    body = matrix.text() if is_short else str(matrix)
    return "\n".join([f"{subject} =", *(f"  {line}" for line in body.splitlines()), *remarks])

"""What an editor of lines needs: completions, the function in hand, and pasted text as lines."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from sunflower_core.errors import InputError
from sunflower_core.formats.decoding import tidy
from sunflower_core.formats.rectangles import text_rectangle
from sunflower_core.model.weights import weight_text
from sunflower_core.plurals import counted
from sunflower_core.worksheet.evaluation import statements
from sunflower_core.worksheet.functions import BY_NAME, FUNCTIONS, Function
from sunflower_core.worksheet.parsing import COMMENT, NAME

_LONGEST_LOOKED_AT = 2000  # characters before the cursor
_ENDING_NAME = re.compile(rf"(?<![\w.%\\])(?:{NAME.pattern})$")
_CALL_OR_BRACKET = re.compile(rf"(?:({NAME.pattern})\s*)?\(|\)")


class Completion(NamedTuple):
    """`text` replaces the `typed` characters before the cursor."""

    typed: int
    text: str
    usage: str
    help: str


def completions(before: str, names: Iterable[str]) -> list[Completion]:
    """The names and functions that begin with the word which ends `before`."""
    before, names = before[-_LONGEST_LOOKED_AT:], list(names)
    word = None if COMMENT.search(before) else _ENDING_NAME.search(before)
    if word is None or word[0] in names or word[0] in ("e", "top", "eps", "inf"):
        return []
    prefix = word[0]
    found = [Completion(len(prefix), x, x, "") for x in names if x.startswith(prefix)]
    for each in FUNCTIONS:
        if each.name.startswith(prefix):
            found.append(Completion(len(prefix), f"{each.name}(", each.usage, each.help))
    return found


def first_lines(names: Sequence[str]) -> tuple[str, dict[str, str]]:
    """A heading, and lines to try with what each gives, where the graph has given these names."""
    own = {
        "B = [1 2; . 1/3]": "a matrix of your own",
        r"[2 3; 4 5] \ [6; 8]": "an equation",
    }
    if "A" in names:
        return "A is the graph. Try:", {
            "A^3": "the best walks of three arcs",
            "mu(A)": "the eigenvalue",
            "star(A / mu(A))": "the Kleene star of A/μ",
            "A * basis(A)": "A times each eigenvector",
            **own,
        }
    parts = {name: f"the arcs with {counted(int(name[1:]), 'token')}" for name in names[:3]}
    if list(names) == ["A0", "A1"]:
        parts["mu(star(A0) * A1)"] = "the eigenvalue"
    return "The graph's arcs go by their tokens. Try:" if names else "Try:", parts | own


def function_at(before: str) -> Function | None:
    """The innermost function whose brackets are open at the end of `before`."""
    unclosed: list[Function | None] = []
    for found in _CALL_OR_BRACKET.finditer(before[-_LONGEST_LOOKED_AT:]):
        if found[0] == ")":
            del unclosed[-1:]
        else:
            unclosed.append(BY_NAME.get(found[1] or ""))
    return next(filter(None, reversed(unclosed)), None)


def pasted_lines(text: str) -> list[str]:
    """A table of numbers becomes one typed matrix. Other text becomes a line for each statement."""
    text = tidy(text).strip("\n")
    if ("\n" in text or "\t" in text) and not re.search(
        r"[=\[{(*+^#']|\\begin", _without_signs(text)
    ):
        try:
            rows = text_rectangle(text).entries
        except InputError:
            pass
        else:
            return [f"[{'; '.join(' '.join(map(_cell, row)) for row in rows)}]"]
    return [_on_one_line(each) for _, each in statements(text) if each.strip()]


def _without_signs(text: str) -> str:
    return re.sub(r"(?<=\d[eE])\+", "", text)


def _cell(entry: object) -> str:
    if entry is None:
        return "."
    return (
        weight_text(entry) if isinstance(entry, Fraction) else str(entry).removesuffix(".0") or "."
    )


def _on_one_line(statement: str) -> str:
    if "\n" not in statement:
        return statement.replace("\t", " ")
    code = re.sub(r"\.\.\.\s*\n", " ", COMMENT.sub("", statement))
    if not re.search(r"\[\s*\[|\{", code):  # Then the end of a line ends a row.
        code = re.sub(r"[;,\s]*\n\s*", "; ", re.sub(r"\[\s+", "[", re.sub(r"[;\s]+\]", "]", code)))
    return " ".join(code.split())

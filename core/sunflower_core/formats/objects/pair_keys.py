"""Python's dictionaries from pairs to weights, as AHPy and many solvers take them."""

import re
from functools import partial

from sunflower_core.errors import InputError
from sunflower_core.formats.decoding import line_of
from sunflower_core.formats.limits import MAX_TYPED_BYTES, require_size
from sunflower_core.formats.names import made_distinct
from sunflower_core.formats.options import Parsed, ReadOptions, choose_part
from sunflower_core.formats.tables.interpret import interpret
from sunflower_core.formats.tables.table import line_place, listed_table
from sunflower_core.formats.typed.tokens import plain_value

_OPENING = re.compile(r"(?:(?<!\w)(\w+) *= *)?\{(?=\s*\()")
_END = r"""\s*('[^'\n]*'|"[^"\n]*"|\w+)\s*"""
_ITEM = re.compile(rf"\s*\({_END},{_END}\)\s*:((?:\([^()]*\)|[^,(){{}}])++),?")
_COMMENT = re.compile(r"""('[^'\n]*'|"[^"\n]*")|#.*""")


def read(text: str, options: ReadOptions) -> Parsed:
    require_size(len(text), MAX_TYPED_BYTES, "the text")
    text = _COMMENT.sub(r"\1", text)
    found = list(_OPENING.finditer(text))
    names = made_distinct(each[1] or "" for each in found)
    parts = {n: partial(_dictionary, text, at.end()) for n, at in zip(names, found, strict=True)}
    return choose_part(parts, names, options, "variable")


def _dictionary(text: str, position: int, options: ReadOptions) -> Parsed:
    rows, line = [(0, ["Source", "Target", "Weight"])], line_of(text, position)
    while item := _ITEM.match(text, position):
        ends = [item[1].strip("'\""), item[2].strip("'\"")]
        rows.append(
            (
                line + text.count("\n", position, item.start(1)),
                [*ends, plain_value(item[3].strip())],
            )
        )
        line, position = line + item[0].count("\n"), item.end()
    if not text[position:].lstrip().startswith("}"):
        raise InputError(f"line {line}: expected a pair and its weight, such as (“a”, “b”): 3")
    return interpret(listed_table(rows, line_place, None), options, shown=False)

"""NetworkX's list of edges, in which a dictionary follows the ends: `a b {'weight': 3}`."""

import re
from collections.abc import Iterator

from sunflower_core.errors import InputError
from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.decoding import line_batches
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.interpret import interpret
from sunflower_core.formats.tables.table import CellTable, Row, line_place
from sunflower_core.formats.typed.tokens import plain_value
from sunflower_core.plurals import counted

_KEY = re.compile(r"""[{,] ?['"]([^'"\n]{1,80})['"]: ?""")
_ITEM = re.compile(
    r"""\s*['"]([^'"]+)['"]: ?('[^']*'|"[^"]*"|[\w.]*\([^{}]*?\)"""
    r"|\[[^{}]*?\]|\{[^{}]*\}|[^,]*)(?:,|$)"
)
_END = re.compile(r"\([^()]*\)|\S+")
_MOST_KEYS = 100


def read(text: str, options: ReadOptions) -> Parsed:
    keys = list(dict.fromkeys(_KEY.findall(text)))[:_MOST_KEYS]
    table = CellTable(lambda table: _rows(text, keys, table), line_place, DecimalMarks(" "))
    return interpret(table, options, shown=False)


def _rows(text: str, keys: list[str], table: CellTable) -> Iterator[Row]:
    yield 0, ["Source", "Target", *keys]
    unweighed, only_weights = 0, keys == ["weight"]
    for first, lines in line_batches(text):
        for number, line in enumerate(lines, first):
            before, brace, inside = line.strip().partition("{")
            if not before or (before[0] == "#" and not brace):
                continue
            ends = before.split()
            if len(ends) != 2 or "\t" in before or ends[1][-1] in ",;|":
                ends = _ends(before)
            if len(ends) != 2 or inside[-1:] != "}":
                example = "a b {'weight': 3}"
                raise InputError(f"line {number}: expected two names and attributes: “{example}”")
            if only_weights and inside[10:-1].replace(".", "", 1).isdigit():
                yield number, [*ends, inside[10:-1]]
                continue
            found = {key: _plain(value) for key, value in _ITEM.findall(inside[:-1])}
            if "weight" in keys and "weight" not in found:
                found["weight"], unweighed = "1", unweighed + 1
            yield number, [*ends, *(found.get(key, "") for key in keys)]
    if unweighed:
        table.notes.append(f"An edge with no “weight” weighs 1: {counted(unweighed, 'edge')}.")


def _ends(text: str) -> list[str]:
    if text[-1] in ",;|\t" and text.count(text[-1]) == 2:
        return [end.strip() for end in text.split(text[-1])[:2]]
    return _END.findall(text)


def _plain(value: str) -> str:
    return value[1:-1] if value[:1] in ("'", '"') else plain_value(value.strip())

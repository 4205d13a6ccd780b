"""JSON, or a Python dictionary as it is printed, with every number kept as it was written."""

import json
import re
from typing import Any

from sunflower_core.errors import InputError
from sunflower_core.formats.decimal_marks import stored_number
from sunflower_core.formats.limits import MAX_MARKUP_BYTES, require_size
from sunflower_core.work import checkpoint

_ASSIGNMENT = re.compile(r"\A\s*(?:(?:const|let|var) )?\w+ ?= ?")
_ONE_LINE = re.compile(r"\s*\{.*\n\s*")
_PYTHON = re.compile(
    r""""(?:[^"\\\n]|\\.)*"|(?:np\.\w+|float)\(['"]?(?P<wrapped>[-+\w.]+)['"]?\)"""
    r"""|'(?P<quoted>(?:[^'\\\n]|\\.)*)'|(?P<key>[\w.-]+)(?=\s*:)"""
    r"""|(?P<word>\b(?:True|False|None|(?:\w+\.)?inf|nan)\b|[()])|(?P<spare>,(?=\s*[\]})])|\#.*)"""
)
_WORDS = {"True": "true", "False": "false", "None": "null", "nan": "NaN", "(": "[", ")": "]"}
_DAMAGED = "line {}: the JSON is damaged or cut short ({})"


class Numeral(str):
    """A number of the text, as opposed to a string."""


def decoded(text: str) -> Any:
    require_size(len(text), MAX_MARKUP_BYTES, "the file")
    try:
        return _loads(text)
    except json.JSONDecodeError as error:
        fault = error
    if fault.msg == "Extra data" and _ONE_LINE.fullmatch(text, 0, fault.pos):
        lines = enumerate(text.split("\n"), 1)  # JSON Lines: a record to each
        return [_record(line, number) for number, line in lines if line.strip()]
    try:
        return _loads(_PYTHON.sub(_as_json, _ASSIGNMENT.sub("", text).rstrip("; \n")))
    except json.JSONDecodeError as error:
        fault = max(fault, error, key=lambda each: each.pos)
    raise InputError(_DAMAGED.format(fault.lineno, fault.msg))


def _record(line: str, number: int) -> Any:
    try:
        return _loads(line)
    except json.JSONDecodeError as error:
        raise InputError(_DAMAGED.format(number, error.msg)) from None


def _loads(text: str) -> Any:
    try:
        return json.loads(
            text,
            parse_float=Numeral,
            parse_int=Numeral,
            parse_constant=Numeral,
            object_pairs_hook=_distinct_keys,
        )
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None


def _as_json(token: re.Match[str]) -> str:
    if token["wrapped"]:
        return token["wrapped"].replace("inf", "Infinity").replace("nan", "NaN")
    if token["word"]:
        return _WORDS.get(token["word"], "Infinity")
    if token["quoted"] is not None or token["key"]:
        return json.dumps(token["key"] or token["quoted"].replace("\\'", "'"))
    return "" if token["spare"] else token[0]


def _distinct_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    checkpoint()
    fields = dict(pairs)
    if len(fields) < len(pairs):
        seen: set[str] = set()
        twice = next(key for key, _ in pairs if key in seen or seen.add(key))  # type: ignore[func-returns-value]
        raise InputError(f"an object has the key “{twice[:40]}” twice")
    return fields


def is_scalar(value: Any) -> bool:
    return not isinstance(value, list | dict)


def cell_text(value: Any) -> str:
    """A value as a table's cell. Null is an empty one."""
    if isinstance(value, Numeral):
        return stored_number(str(value))
    if value is None or isinstance(value, bool):
        return "" if value is None else str(int(value))
    return value.strip() if isinstance(value, str) else name_text(value)


def name_text(value: Any) -> str:
    """NetworkX saves a node such as (0, 1) as a list."""
    if isinstance(value, list):
        return f"({', '.join(str(each) if is_scalar(each) else '…' for each in value)})"
    return "{…}" if isinstance(value, dict) else "" if value is None else str(value)

"""JSON of other programs: finding the graph, the matrix or the table in it."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from typing import Any

from sunflower_core.errors import InputError
from sunflower_core.formats.limits import MAX_SHEET_CELLS, require_count
from sunflower_core.formats.names import clean_name
from sunflower_core.formats.objects import json_graphs
from sunflower_core.formats.objects.json_text import (
    cell_text,
    decoded,
    is_scalar,
    name_text,
)
from sunflower_core.formats.options import Parsed, ReadOptions, choose_part, listing
from sunflower_core.formats.tables.cell_kinds import is_name
from sunflower_core.formats.tables.headings import end_columns
from sunflower_core.formats.tables.interpret import interpret
from sunflower_core.formats.tables.table import CORNER, listed_table
from sunflower_core.formats.units import split_pair
from sunflower_core.formats.weight_column import WeightColumn
from sunflower_core.model.graph import NumberedNames
from sunflower_core.model.weights import is_numeric

_NAMES = ("names", "labels", "nodes", "ids", "sources", "locations", "cities", "currencies")
_PLACES = re.compile(r"(?:locations|coord\w*|positions?|points|sources|destinations)$")
_ARCS = re.compile(r"(?:edges|arcs|links|edge_?list)$", re.IGNORECASE)
_BASES, _RATES = ("base", "base_code", "source"), ("rates", "conversion_rates", "quotes")
_DEEPEST = 4
_Reader = Callable[[ReadOptions], Parsed]


def read(text: str, options: ReadOptions) -> Parsed:
    root = decoded(text)
    parts = dict(_parts(root, "", {}, 0))
    if not parts:
        keys = f" among {listing(list(root), 8)}" if isinstance(root, dict) and root else ""
        raise InputError(
            f"it is JSON, but there is no graph{keys}: expected nodes and links, a dictionary of "
            "dictionaries, a list of arcs, or a square matrix"
        )
    return choose_part(parts, tuple(parts), options, "key")


def _parts(
    value: Any, path: str, around: dict[str, Any], depth: int
) -> Iterator[tuple[str, _Reader]]:
    """Whatever may be the graph, by its keys. `around` is the object that holds `value`."""
    if json_graphs.has_links(value):
        outer = {"directed": around["directed"]} if "directed" in around else {}
        yield path, partial(json_graphs.read_links, outer | value)
    elif isinstance(value, list):
        if _ARCS.search(path) and _is_grid(value) and {*map(len, value)} in ({2}, {3}):
            header = ["Source", "Target", "Weight"][: len(value[0])]
            yield path, partial(_table, [header, *([*map(cell_text, r)] for r in value)], path)
        elif _is_matrix(value) and not _PLACES.search(path):
            yield path, partial(_matrix, value, path, around)
        elif rows := _arc_rows(value):
            yield path, partial(_table, rows, path)
    elif not isinstance(value, dict):
        return
    elif rows := _quote_rows(value) or _frame_rows(value):
        yield path, partial(_table, rows, path)
    elif json_graphs.is_adjacency(value):
        yield path, partial(json_graphs.read_adjacency, value)
    elif rows := _named_rows(value):
        yield path, partial(_table, rows, path)
    elif depth < _DEEPEST:
        for key, inner in value.items():
            yield from _parts(inner, f"{path}.{key}" if path else key, value, depth + 1)


def _is_grid(rows: Any) -> bool:
    return (
        isinstance(rows, list)
        and bool(rows)
        and all(isinstance(row, list) and all(map(is_scalar, row)) for row in rows)
    )


def _is_matrix(rows: list[Any]) -> bool:
    square = _is_grid(rows) and all(len(row) == len(rows) for row in rows)
    return square and not any(is_name(cell_text(cell)) for cell in rows[-1][:2])


def _arc_rows(items: list[Any]) -> list[list[str]] | None:
    """A list of arcs as a table: records, or lists of two ends and a weight."""
    if _is_grid(items):
        named = any(is_name(cell_text(cell)) for row in items[:2] for cell in row[:2])
        return [list(map(cell_text, row)) for row in items] if named else None
    if items and all(_is_edge_with_data(item) for item in items):
        items = [{"source": source, "target": target, **data} for source, target, data in items]
        if any("weight" in item for item in items) and not all("weight" in item for item in items):
            raise InputError("only some edges have a “weight”; give one to all or to none")
    if not items or not all(isinstance(item, dict) for item in items):
        return None
    keys = list(dict.fromkeys(key for item in items for key in item))
    require_count(len(keys) * len(items), MAX_SHEET_CELLS, "cells")
    quotes = any(isinstance(v, str) and split_pair(v) for item in items[:20] for v in item.values())
    if not quotes and not _have_ends({key: [item.get(key) for item in items] for key in keys}):
        return None
    return [keys, *([cell_text(item.get(key)) for key in keys] for item in items)]


def _is_edge_with_data(item: Any) -> bool:
    """As NetworkX lists them: `("a", "b", {"weight": 3})`."""
    return isinstance(item, list) and len(item) == 3 and isinstance(item[2], dict)


def _have_ends(columns: dict[str, list[Any]]) -> bool:
    """Whether two columns are called ends, or share names as the ends of arcs do."""
    titles = list(columns)[:200]
    names = [{cell for cell in columns[key][:200] if type(cell) is str} for key in titles]
    return end_columns(titles) is not None or any(a & b - {""} for a, b in combinations(names, 2))


def _quote_rows(value: dict[str, Any]) -> list[list[str]] | None:
    """Currency pairs as keys, each with its rate or with a record such as its bid and ask."""
    base = next((value[key] for key in _BASES if isinstance(value.get(key), str)), None)
    rates = next((value[key] for key in _RATES if isinstance(value.get(key), dict)), None)
    if base and rates and all(map(is_scalar, rates.values())):
        quotes = (
            [base, k[len(base) :] if split_pair(k) else k, cell_text(r)] for k, r in rates.items()
        )
        return [["base", "quote", "rate"], *quotes]
    if not value or not all(map(split_pair, value)):
        return None
    if all(isinstance(rate, str) and is_numeric(rate) for rate in value.values()):
        return [[key, cell_text(rate)] for key, rate in value.items()]
    if not all(
        isinstance(each, dict) and not each.keys() & value.keys() for each in value.values()
    ):
        return None
    keys = list(next(iter(value.values())))
    rows = ([pair, *(cell_text(each.get(key)) for key in keys)] for pair, each in value.items())
    return [["Pair", *keys], *rows]


def _frame_rows(value: dict[str, Any]) -> list[list[str]] | None:
    """A frame as pandas saves it: split into labels and data, or column by column."""
    if isinstance(value.get("columns"), list) and _is_grid(value.get("data")):
        rows = [
            list(map(name_text, value["columns"])),
            *([*map(cell_text, r)] for r in value["data"]),
        ]
        index = value.get("index")
        if not isinstance(index, list) or len(index) != len(rows) - 1:
            return rows
        beside = list(map(name_text, index))
        corner = CORNER if set(beside) <= set(rows[0]) else ""
        return [[name, *row] for name, row in zip([corner, *beside], rows, strict=True)]
    if not value or any(map(is_scalar, value.values())) or len(value) > 200:
        return None
    columns = [dict(enumerate(each)) if isinstance(each, list) else each for each in value.values()]
    if any(each.keys() != columns[0].keys() or each.keys() & value.keys() for each in columns):
        return None
    if not all(is_scalar(cell) for each in columns for cell in each.values()):
        return None
    if not _have_ends({key: [*each.values()] for key, each in zip(value, columns, strict=True)}):
        return None
    return [list(value), *([cell_text(each[key]) for each in columns] for key in columns[0])]


def _named_rows(value: dict[str, Any]) -> list[list[str]] | None:
    rows = list(value.values())
    if len(rows) < 2 or not _is_matrix(rows):
        return None
    return [["", *value], *([key, *map(cell_text, row)] for key, row in value.items())]


def _place(path: str, row: int, column: int | None) -> str:
    spot = f"row {row}" if column is None else f"row {row}, column {column + 1}"
    return f"“{path[:40]}”, {spot}" if path else spot


def _table(rows: list[list[str]], path: str, options: ReadOptions) -> Parsed:
    return interpret(listed_table(enumerate(rows), partial(_place, path), None), options)


def _matrix(rows: list[list[Any]], path: str, around: dict[str, Any], _: ReadOptions) -> Parsed:
    size = len(rows)
    ends = [_spots(around.get(key)) for key in ("sources", "destinations")]
    if all(ends) and ends[0] != ends[1]:
        raise InputError("its sources are not its destinations, so the matrix is of no one graph")
    column = WeightColumn(lambda index: _place(path, index // size + 1, index % size))
    for row in rows:
        column.extend(map(cell_text, row))
    found = (_names(around.get(key), size) for key in _NAMES)
    names = next(filter(None, found), None) or NumberedNames(size)
    notes = [f"The matrix is “{path[:60]}”."] if path else []
    return Parsed(column.finish().square(names, notes), dense=True, caption=path)


def _spots(items: Any) -> list[Any]:
    """Where a router's waypoints are."""
    if not isinstance(items, list):
        return []
    return [each.get("location", each) if isinstance(each, dict) else each for each in items]


def _names(items: Any, size: int) -> tuple[str, ...] | None:
    if not isinstance(items, list) or len(items) != size:
        return None
    given = [each.get("name", each.get("id")) if isinstance(each, dict) else each for each in items]
    names = tuple(clean_name(name_text(each)) for each in given if is_scalar(each))
    return names if all(names) and len(set(names)) == size else None

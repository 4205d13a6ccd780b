"""Sunflower's own documents: versioned JSON with one node or arc to a line."""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formats.limits import MAX_MARKUP_BYTES, require_size
from sunflower_core.formats.options import ArcKey, Parsed, ReadOptions, Sketch
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Point
from sunflower_core.model.entries import Entries, build_graph
from sunflower_core.model.graph import Indices, Pair
from sunflower_core.model.question import Question
from sunflower_core.model.weights import (
    LONGEST_SAVED,
    parse_tokens,
    parse_weight,
    split_weights,
    weight_texts,
)
from sunflower_core.work import checkpoint

VERSION = 2  # the first with tokens and parallel arcs; a graph with neither is still version 1

_FARTHEST = 1e12
_LINES_AT_ONCE = 5_000
_KINDS: dict[type, str] = {str: "text", list: "a list"}


def document_text(document: Document) -> str:
    """The text of a `.sunflower` file."""
    return "".join(document_pieces(document))


def document_pieces(document: Document) -> Iterator[str]:
    """The same text. Joining or encoding a very long one would hold up every other thread."""
    graph, drawing = document.graph, document.drawing
    names, positions = [_json(name) for name in graph.names], drawing.positions
    looks: dict[int | None, str] = defaultdict(str)
    if graph.tokens is not None:
        looks.update((arc, f', "tokens": {n}') for arc, n in enumerate(graph.tokens.tolist()))
    for key, values in ("bend", drawing.bends), ("label_at", drawing.label_places):
        for arc, value in values.items():
            if abs(value) <= _FARTHEST:
                looks[graph.number_of(arc)] += f', "{key}": {_real_text(value)}'
    nodes = (
        f'{{"name": {name}{_position_field(positions.get(node))}}}'
        for node, name in enumerate(names)
    )
    weights = weight_texts(graph.values, graph.exact)
    arcs = (
        f'{{"from": {names[i]}, "to": {names[j]}, "weight": "{weight}"{looks.get(arc, "")}}}'
        for arc, (i, j, weight) in enumerate(
            zip(graph.sources.data, graph.targets.data, weights, strict=True)
        )
    )
    fields = {
        "format": '"sunflower"',
        "version": "2" if graph.tokens is not None or graph.has_parallel_arcs else "1",
        "algebra": _json(graph.algebra.value),
        "description": _json(document.description),
        **({"unit": _json(document.unit)} if document.unit else {}),
        **({"clock": "true"} if document.clock else {}),
        **({"question": _json(document.question)} if document.question else {}),
    }
    yield "{\n" + "".join(f'  "{key}": {value},\n' for key, value in fields.items())
    yield from _listed("nodes", nodes)
    yield ",\n"
    yield from _listed("arcs", arcs)
    yield "\n}\n"


def _json(text: str) -> str:
    # What cannot be seen is escaped, so that neither an editor nor tidying changes it.
    quoted = json.dumps(text, ensure_ascii=False)
    if quoted.isprintable():
        return quoted
    return "".join(each if each.isprintable() else json.dumps(each)[1:-1] for each in quoted)


def _listed(key: str, items: Iterator[str]) -> Iterator[str]:
    yield f'  "{key}": ['
    comma = ""
    while lines := list(islice(items, _LINES_AT_ONCE)):
        yield f"{comma}\n    " + ",\n    ".join(lines)
        comma = ","
    yield "\n  ]" if comma else "]"


def _real_text(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _position_field(point: Point | None) -> str:
    if point is None or not all(abs(each) <= _FARTHEST for each in point):
        return ""
    return f', "position": [{_real_text(point[0])}, {_real_text(point[1])}]'


def read_document(text: str, name: str) -> Document:
    """From the text of a `.sunflower` file. `name` is for messages."""
    try:
        parsed = read(text, ReadOptions())
        graph = build_graph(parsed.entries, parsed.algebra or Algebra.MAX_TIMES)
    except InputError as error:
        raise error.at(name) from None
    drawing = parsed.sketch.drawing_of(graph)
    return Document(
        graph.bare(), drawing, parsed.description, parsed.unit, parsed.clock, parsed.question
    )


def read(text: str, options: ReadOptions) -> Parsed:
    document = _decoded(text)
    _require_known_version(document)
    algebra = _field(document, "algebra", str, "the document")
    if algebra not in list(Algebra):
        raise InputError(f"“{algebra[:40]}” is not one of the algebras {', '.join(Algebra)}")
    description = document.get("description", "")
    if not isinstance(description, str):
        raise InputError("the description must be text")
    index, positions = _nodes(_field(document, "nodes", list, "the document"))
    arcs, plain = _field(document, "arcs", list, "the document"), document["version"] == 1
    pairs, weights, sketch = _arcs(arcs, index, plain)
    names = tuple(index)
    entries = Entries(
        names,
        np.fromiter((i for i, _ in pairs), np.int32, len(pairs)),
        np.fromiter((j for _, j in pairs), np.int32, len(pairs)),
        *split_weights(weights),
        place=lambda arc: f"arc {arc + 1} ({names[pairs[arc][0]]}→{names[pairs[arc][1]]})",
        tokens=None if plain else _tokens(arcs),
        separate=True,
    )
    unit = document.get("unit")
    return Parsed(
        entries,
        algebra=Algebra(algebra),
        description=description,
        unit=unit if isinstance(unit, str) else "",
        clock=document.get("clock") is True,
        question=next((each for each in Question if each == document.get("question")), None),
        sketch=replace(sketch, positions=positions),
    )


def _decoded(text: str) -> Any:
    require_size(len(text), MAX_MARKUP_BYTES, "the document")
    try:
        return json.loads(
            text.removeprefix("\ufeff"), parse_float=Decimal, object_pairs_hook=_distinct_fields
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: the document is damaged or cut short ({error.msg})") from None
    except RecursionError:
        raise InputError("the document is nested too deeply") from None
    except InputError:
        raise
    except (ValueError, ArithmeticError):
        raise InputError("a number in the document is out of range") from None


def _distinct_fields(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    checkpoint()
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise InputError("an object in the document has the same field twice")
    return fields


def _require_known_version(document: Any) -> None:
    if not isinstance(document, dict) or document.get("format") != "sunflower":
        raise InputError('it is not a Sunflower document, which starts with "format": "sunflower"')
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError('the document needs a whole "version" number, such as 1')
    if version > VERSION:
        raise InputError(
            f"this is a version {version} document, saved by a newer Sunflower; "
            f"this one reads up to version {VERSION}, so update it to open the file"
        )


def _field(item: Any, key: str, kind: type, where: str) -> Any:
    if not isinstance(item, dict) or not isinstance(item.get(key), kind):
        raise InputError(f'{where} needs "{key}" as {_KINDS[kind]}')
    return item[key]


def _real(value: Any, what: str) -> float:
    number = float(Decimal(value)) if type(value) in (int, Decimal) else math.nan
    if not abs(number) <= _FARTHEST:
        raise InputError(f"{what} must be a number of size at most {_FARTHEST:g}")
    return number


def _nodes(nodes: list[Any]) -> tuple[dict[str, int], dict[int, Point]]:
    index: dict[str, int] = {}
    positions: dict[int, Point] = {}
    for number, node in enumerate(nodes):
        where = f"node {number + 1}"
        name = _field(node, "name", str, where)
        if index.setdefault(name, number) != number:
            raise InputError(f"{where}: the name “{name[:40]}” is used twice")
        if (point := node.get("position")) is not None:
            if not isinstance(point, list) or len(point) != 2:
                raise InputError(f"{where}: a position must be two numbers, [x, y]")
            x, y = (_real(each, f"{where}: a coordinate") for each in point)
            positions[number] = x, y
    return index, positions


def _arcs(
    arcs: list[Any], index: dict[str, int], plain: bool
) -> tuple[list[Pair], list[Fraction], Sketch]:
    pairs, weights, seen = [], [], Counter[Pair]()
    bends: dict[ArcKey, float] = {}
    places: dict[ArcKey, float] = {}
    for number, arc in enumerate(arcs):
        checkpoint(number / len(arcs))
        where = f"arc {number + 1}"
        source, target = (_field(arc, end, str, where) for end in ("from", "to"))
        for name in source, target:
            if name not in index:
                raise InputError(f"{where}: there is no node “{name[:40]}”")
        pair = index[source], index[target]
        if plain and pair in seen:
            raise InputError(f"{where}: {source[:40]}→{target[:40]} is listed twice")
        pairs.append(pair)
        weights.append(_weight(arc.get("weight"), where))
        if arc.get("bend") is not None:
            bends[*pair, seen[pair]] = _real(arc["bend"], f"{where}: a bend")
        # Version 1 ignores unknown fields, so one of this name may be somebody else's.
        if type(place := arc.get("label_at")) in (int, Decimal) and 0 <= place <= 1:
            places[*pair, seen[pair]] = float(place)
        seen[pair] += 1
    return pairs, weights, Sketch({}, bends, places)


def _tokens(arcs: list[dict[str, Any]]) -> Indices | None:
    """An arc that does not say has one, as in a plain matrix."""
    if arcs and not any("tokens" in arc for arc in arcs):
        return None
    counts = np.empty(len(arcs), np.int32)
    for number, arc in enumerate(arcs):
        try:
            counts[number] = parse_tokens(str(arc.get("tokens", 1)))
        except InputError as error:
            raise error.at(f"arc {number + 1}") from None
    return counts


def _weight(value: Any, where: str) -> Fraction:
    written = str(value) if type(value) in (str, int, Decimal) else ""
    try:
        weight = parse_weight(written, longest=LONGEST_SAVED)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    if not isinstance(weight, Fraction):
        raise InputError(f'{where} needs a finite "weight", such as "3" or "1/3"')
    return weight

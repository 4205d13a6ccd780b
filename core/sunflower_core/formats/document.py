"""Sunflower's own documents: versioned JSON with one node or arc to a line."""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, TypeGuard

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formats.limits import MAX_MARKUP_BYTES, require_size
from sunflower_core.formats.migrations import migrated
from sunflower_core.formats.options import Parsed, ReadOptions, Sketch
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Parameters, Point
from sunflower_core.model.entries import Entries, build_graph
from sunflower_core.model.graph import Indices, Pair
from sunflower_core.model.links import ArcKey, LinkKind
from sunflower_core.model.weights import (
    LONGEST_SAVED,
    parse_tokens,
    parse_weight,
    split_weights,
    weight_texts,
)
from sunflower_core.work import checkpoint

_FARTHEST = 1e12
_LINES_AT_ONCE = 5_000
_KINDS: dict[type, str] = {str: "text", list: "a list"}


def document_text(document: Document) -> str:
    """Write the text of a `.sunflower` file."""
    return "".join(document_pieces(document))


def document_pieces(document: Document) -> Iterator[str]:
    """Write that text in pieces, as joining a very long one would hold up every other thread."""
    graph, drawing = document.graph, document.drawing
    names, positions = [_json(name) for name in graph.names], drawing.positions
    looks: dict[int | None, str] = defaultdict(str)
    if graph.tokens is not None:
        looks.update((arc, f', "tokens": {n}') for arc, n in enumerate(graph.tokens.tolist()))
    for key, values in ("bend", drawing.bends), ("label_at", drawing.label_places):
        for arc, value in values.items():
            if abs(value) <= _FARTHEST:
                looks[graph.number_of(arc)] += f', "{key}": {_real_text(value)}'
    for arc, kind in document.link_kinds.items():
        looks[graph.number_of(arc)] += f', "link": "{kind}"'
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
        "version": str(_version_needed(document)),
        "algebra": _json(graph.algebra.value),
        "description": _json(document.description),
        **({"unit": _json(document.unit)} if document.unit else {}),
        **({"clock": "true"} if document.clock else {}),
        **({"tokens": "true"} if graph.tokens is not None and not graph.arc_count else {}),
        **({"question": _json(document.question)} if document.question else {}),
        **({"parameters": _json(document.parameters)} if document.parameters else {}),
        **({"panes": _json(document.panes)} if document.panes else {}),
    }
    yield "{\n" + "".join(f'  "{key}": {value},\n' for key, value in fields.items())
    if document.worksheet:
        yield from _listed("worksheet", map(_json, document.worksheet))
        yield ",\n"
    yield from _listed("nodes", nodes)
    yield ",\n"
    yield from _listed("arcs", arcs)
    yield "\n}\n"


def _version_needed(document: Document) -> int:
    """Find the oldest version that holds the document whole, so that most releases can open it."""
    if document.parameters or document.worksheet or document.kinds_by_key:
        return 3
    return 2 if document.graph.tokens is not None or document.graph.has_parallel_arcs else 1


def _json(value: object) -> str:
    # What cannot be seen is escaped, so that neither an editor nor tidying changes it.
    quoted = json.dumps(value, ensure_ascii=False)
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
    """Read the text of a `.sunflower` file. `name` is for messages."""
    try:
        parsed = read(text, ReadOptions())
        graph = build_graph(parsed.entries, parsed.algebra or Algebra.MAX_TIMES)
    except InputError as error:
        raise error.at(name) from None
    return parsed.document_of(graph.bare())


def read(text: str, options: ReadOptions) -> Parsed:
    document = migrated(_decoded(text))
    algebra = _field(document, "algebra", str, "the document")
    if algebra not in list(Algebra):
        raise InputError(f"“{algebra[:40]}” is not one of the algebras {', '.join(Algebra)}")
    description = document.get("description", "")
    if not isinstance(description, str):
        raise InputError("the description must be text")
    index, positions = _nodes(_field(document, "nodes", list, "the document"))
    arcs = _field(document, "arcs", list, "the document")
    pairs, weights, sketch, kinds = _arcs(arcs, index)
    names = tuple(index)
    entries = Entries(
        names,
        np.fromiter((i for i, _ in pairs), np.int32, len(pairs)),
        np.fromiter((j for _, j in pairs), np.int32, len(pairs)),
        *split_weights(weights),
        place=lambda arc: f"arc {arc + 1} ({names[pairs[arc][0]]}→{names[pairs[arc][1]]})",
        tokens=_tokens(arcs) if arcs or document.get("tokens") is True else None,
        separate=True,
    )
    unit, question, panes = map(document.get, ("unit", "question", "panes"))
    return Parsed(
        entries,
        algebra=Algebra(algebra),
        description=description,
        unit=unit if isinstance(unit, str) else "",
        clock=document.get("clock") is True,
        question=question if isinstance(question, str) else None,
        parameters=_parameters(document.get("parameters", {}), index),
        worksheet=_worksheet(document.get("worksheet", [])),
        panes=tuple(panes) if _is_list_of_text(panes) else (),
        link_kinds=kinds,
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


def _is_list_of_text(value: Any) -> TypeGuard[list[str]]:
    return isinstance(value, list) and all(isinstance(each, str) for each in value)


def _worksheet(lines: Any) -> tuple[str, ...]:
    if not _is_list_of_text(lines):
        raise InputError('the "worksheet" must be a list of lines, each as text')
    return tuple(lines)


def _parameters(fields: Any, nodes: Container[str]) -> Parameters:
    """Read the parameters as text. What they mean is for their question to check."""

    def text(value: Any, where: str) -> str:
        if type(value) not in (str, int, Decimal):
            raise InputError(f'{where} must be a number or text, such as "60" or "1/3"')
        return str(value)

    if not isinstance(fields, dict):
        raise InputError('the "parameters" must be an object, such as {"period": "60"}')
    parameters: dict[str, str | dict[str, str]] = {}
    for name, value in fields.items():
        where = f"the parameter “{name[:40]}”"
        if isinstance(value, dict):
            if (unknown := next((node for node in value if node not in nodes), None)) is not None:
                raise InputError(f"{where}: there is no node “{unknown[:40]}”")
            parameters[name] = {node: text(value[node], f"{where} of {node}") for node in value}
        elif value is not None:
            parameters[name] = text(value, where)
    return parameters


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
    arcs: list[Any], index: dict[str, int]
) -> tuple[list[Pair], list[Fraction], Sketch, dict[ArcKey, LinkKind]]:
    pairs, weights, seen = [], [], Counter[Pair]()
    bends: dict[ArcKey, float] = {}
    places: dict[ArcKey, float] = {}
    kinds: dict[ArcKey, LinkKind] = {}
    for number, arc in enumerate(arcs):
        checkpoint(number / len(arcs))
        where = f"arc {number + 1}"
        source, target = (_field(arc, end, str, where) for end in ("from", "to"))
        for name in source, target:
            if name not in index:
                raise InputError(f"{where}: there is no node “{name[:40]}”")
        pair = index[source], index[target]
        pairs.append(pair)
        weights.append(_weight(arc.get("weight"), where))
        if arc.get("bend") is not None:
            bends[*pair, seen[pair]] = _real(arc["bend"], f"{where}: a bend")
        # Version 1 ignores unknown fields, so one of this name may be somebody else's.
        if type(place := arc.get("label_at")) in (int, Decimal) and 0 <= place <= 1:
            places[*pair, seen[pair]] = float(place)
        if (kind := arc.get("link")) is not None:
            if kind not in list(LinkKind):
                raise InputError(f'{where}: a "link" is one of {", ".join(LinkKind)}')
            kinds[*pair, seen[pair]] = LinkKind(kind)
        seen[pair] += 1
    return pairs, weights, Sketch({}, bends, places), kinds


def _tokens(arcs: list[dict[str, Any]]) -> Indices | None:
    """Read the arcs' tokens. One that does not say has one, as in a plain matrix."""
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

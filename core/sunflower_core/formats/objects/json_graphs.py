"""Graphs in JSON: nodes and links, as NetworkX, D3 and Cytoscape save them, or a dict of dicts."""

from collections.abc import Iterator
from typing import Any

from sunflower_core.errors import Doubt, InputError
from sunflower_core.formats.graphs.graph_file import GraphFile
from sunflower_core.formats.objects.json_text import Numeral, cell_text, is_scalar, name_text
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.headings import end_columns

_LINKS = ("edges", "links", "arcs", "adjacency")


def has_links(value: Any) -> bool:
    """Whether this object lists its links beside its nodes."""
    return (
        isinstance(value, dict)
        and isinstance(value.get("nodes"), list | dict)
        and any(isinstance(value.get(key), list) for key in _LINKS)
    )


def read_links(graph: dict[str, Any], options: ReadOptions) -> Parsed:
    file = GraphFile(y_up=False, place=lambda number: f"link {number}", by_measure=True)
    nodes = graph["nodes"]
    if isinstance(nodes, dict):
        nodes = [{**_fields(node), "id": key} for key, node in nodes.items()]
    keys = [_declare(file, number, node) for number, node in enumerate(nodes, 1)]
    settings = _fields(graph.get("options"))
    directed = graph.get("directed", settings.get("type") != "undirected") is not False
    if not any(key in graph for key in ("directed", "options")):
        file.notes.append("The file does not say that it is undirected, so each link is one arc.")
    links = list(_links(graph, keys))
    ends = {end for source, target, _ in links for end in (name_text(source), name_text(target))}
    # D3's older files give a link's ends by their places in the list of nodes.
    by_place = not ends <= set(keys) and ends <= set(map(str, range(len(keys))))
    for number, (source, target, fields) in enumerate(links, 1):
        pair = [keys[int(end)] if by_place else name_text(end) for end in (source, target)]
        # An undirected adjacency lists each edge from both ends.
        one_way = fields.pop("directed", directed) is not False or "adjacency" in graph
        one_way = one_way and fields.pop("undirected", None) is not True
        file.add_edge(pair[0], pair[1], number, one_way, _attributes(fields))
    return file.parsed(options)


def _fields(item: Any) -> dict[str, Any]:
    """An object's fields, with those that some programs wrap in another object."""
    if not isinstance(item, dict):
        return {}
    wrapped = (item.get(key) for key in ("data", "attributes", "metadata", "position"))
    return {k: v for each in wrapped if isinstance(each, dict) for k, v in each.items()} | item


def _attributes(fields: dict[str, Any]) -> dict[str, str]:
    return {
        key: cell_text(value)
        for key, value in fields.items()
        if (is_scalar(value) and not isinstance(value, bool)) or key.lower() == "weight"
    }


def _declare(file: GraphFile, number: int, node: Any) -> str:
    fields = _fields(node) if isinstance(node, dict) else {"id": node}
    key = next((fields[each] for each in ("id", "key", "name") if each in fields), str(number - 1))
    label = next((fields[k] for k in ("label", "name") if isinstance(fields.get(k), str)), None)
    if name_text(key) in file.nodes:
        raise InputError(f"node {number}: two nodes have the id “{name_text(key)[:40]}”")
    file.describe(name_text(key), label and str(label), fields.get("x"), fields.get("y"))
    return name_text(key)


def _links(graph: dict[str, Any], keys: list[str]) -> Iterator[tuple[Any, Any, dict[str, Any]]]:
    kind, *others = (key for key in _LINKS if isinstance(graph.get(key), list))
    if others:
        raise InputError(f"it has both “{kind}” and “{others[0]}”; keep one list of arcs")
    if kind == "adjacency":
        if len(graph[kind]) != len(keys) or not all(isinstance(row, list) for row in graph[kind]):
            raise InputError("“adjacency” must hold a list for each node")
        for key, row in zip(keys, graph[kind], strict=True):
            yield from ((key, _fields(each).get("id"), _fields(each)) for each in row)
        return
    for number, link in enumerate(graph[kind], 1):
        if isinstance(link, list) and len(link) in (2, 3):
            yield link[0], link[1], _weighed(link[2]) if link[2:] else {}
            continue
        fields = _fields(link)
        titles = list(fields)
        if (columns := end_columns(titles)) is None:
            raise InputError(f"link {number}: it has no source and target")
        source, target = (fields.pop(titles[column]) for column in columns)
        yield _fields(source).get("id", source), _fields(target).get("id", target), fields


def _weighed(value: Any) -> dict[str, Any]:
    return dict(value) if isinstance(value, dict) else {"weight": value}


def is_adjacency(value: Any) -> bool:
    """Whether each key has its neighbours: `{a: {b: 3}}`, `{a: [b]}` or `{a: [[b, 3]]}`."""
    if not isinstance(value, dict) or not value or any(map(is_scalar, value.values())):
        return False
    targets = [target for row in value.values() for target, _ in _neighbours(row)]
    known = sum(target in value for target in targets)
    if all(isinstance(row, dict) for row in value.values()):
        weights = [each for row in value.values() for each in row.values()]
        return known > 0 or (len(value) > 1 and all(isinstance(w, Numeral) for w in weights))
    numbers = any(isinstance(each, Numeral) for row in value.values() for each in row)
    return known == len(targets) > 0 if numbers else known > 0


def _neighbours(row: Any) -> list[tuple[str, Any]]:
    if isinstance(row, dict):
        return list(row.items())
    pairs = (each if isinstance(each, list) and len(each) == 2 else (each, {}) for each in row)
    return [(name_text(target), weight) for target, weight in pairs]


def read_adjacency(graph: dict[str, Any], options: ReadOptions) -> Parsed:
    arcs = [(source, *each) for source, row in graph.items() for each in _neighbours(row)]
    file = GraphFile(
        y_up=False,
        place=lambda arc: f"“{arcs[arc][0][:40]}”, “{arcs[arc][1][:40]}”",
        by_measure=True,
    )
    note = "Each outer key is a source, and what it holds are its targets."
    if not any(target in graph for _, target, _ in arcs):
        note = Doubt(note, " But no target is a key, so these may be records. List the arcs.")
    file.notes.append(note)
    for source in graph:
        file.node(source)
    for number, (source, target, value) in enumerate(arcs):
        if target == "{…}":
            raise InputError(f"“{source[:40]}” lists objects; give each target with its weight")
        file.node(target)
        # In a multigraph, each parallel edge has its attributes under its key.
        several = (
            isinstance(value, dict) and value and all(isinstance(v, dict) for v in value.values())
        )
        for each in value.values() if several else [] if value is None else [value]:
            file.add_edge(source, target, number, True, _attributes(_weighed(each)))
    return file.parsed(options)

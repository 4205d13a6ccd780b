"""GraphML, with the attribute names that Gephi and NetworkX know."""

from html import escape

from sunflower_core.formats.graphs.graph_file import OWN_ALGEBRA, OWN_BEND, OWN_EXACT, OWN_TOKENS
from sunflower_core.formats.writers.portable import (
    note_rounding,
    number_text,
    portable_arcs,
    portable_names,
)
from sunflower_core.model.document import Document

_KEYS = (
    (OWN_ALGEBRA, "graph", "string"),
    ("label", "node", "string"),
    ("x", "node", "double"),
    ("y", "node", "double"),
    ("weight", "edge", "double"),
    (OWN_EXACT, "edge", "string"),
    (OWN_BEND, "edge", "double"),
)
_TOKEN_KEYS = ((OWN_TOKENS, "graph", "string"), ("tokens", "edge", "int"))


def write(document: Document, notes: list[str]) -> str:
    graph = document.graph
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(
            f'  <key id="{name}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>'
            for name, domain, kind in _KEYS + _TOKEN_KEYS * (graph.tokens is not None)
        ),
        '  <graph edgedefault="directed">',
        f"    {_data(OWN_ALGEBRA, graph.algebra)}",
    ]
    if graph.tokens is not None:
        lines.append(f"    {_data(OWN_TOKENS, 'tokens')}")
    names = [escape(name) for name in portable_names(graph, notes)]
    for node, name in enumerate(names):
        data = _data("label", name)
        if point := document.drawing.positions.get(node):
            data += _data("x", number_text(point[0])) + _data("y", number_text(0 - point[1]))
        lines.append(f'    <node id="{name}">{data}</node>')
    for arc, (source, target, decimal, exact) in enumerate(portable_arcs(graph)):
        data = _data("weight", decimal)
        if graph.tokens is not None:
            data += _data("tokens", str(graph.tokens_on(arc)))
        if exact is not None:
            data += _data(OWN_EXACT, str(exact))
        if (bend := document.drawing.bends.get(graph.arc_id(arc))) is not None:
            data += _data(OWN_BEND, number_text(bend))
        lines.append(f'    <edge source="{names[source]}" target="{names[target]}">{data}</edge>')
    note_rounding(graph, notes)
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])


def _data(key: str, escaped: str) -> str:
    return f'<data key="{key}">{escaped}</data>'

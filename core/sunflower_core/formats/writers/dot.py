"""Graphviz's DOT, with the weights as labels too."""

import re

from sunflower_core.formats.graphs.graph_file import OWN_ALGEBRA, OWN_BEND, OWN_EXACT, OWN_TOKENS
from sunflower_core.formats.names import made_distinct
from sunflower_core.formats.writers.portable import (
    note_rounding,
    number_text,
    portable_arcs,
    portable_names,
)
from sunflower_core.model.document import Document
from sunflower_core.model.weights import weight_texts

# Graphviz lays a graph out by its `weight`, and fails on huge ones.
_HEAVIEST = 10_000
_MOST_BEADS = 4


def write(document: Document, notes: list[str]) -> str:
    graph = document.graph
    names = portable_names(graph, notes)
    # An id cannot end with a backslash, and Graphviz keeps a leading % for itself.
    keys = made_distinct(re.sub(r"\\|^%", "_", name) for name in names)
    ids = [_quoted(key) for key in keys]
    lines = ["digraph {", f'  {OWN_ALGEBRA}="{graph.algebra}";', "  node [shape=circle];"]
    if graph.tokens is not None:
        lines.insert(2, f'  {OWN_TOKENS}="tokens";')
    for node, name in enumerate(names):
        attributes = {}
        label = re.sub(r"&(?=#?\w+;)", "&amp;", name.replace("\\", "\\\\"))
        if label != keys[node]:
            attributes["label"] = label
        if point := document.drawing.positions.get(node):
            attributes["pos"] = f"{number_text(point[0])},{number_text(0 - point[1])}"
        lines.append(f"  {ids[node]}{_attribute_list(attributes)};")
    weight = "weight" if abs(graph.values).max(initial=0) <= _HEAVIEST else "value"
    labels = weight_texts(graph.values, graph.exact)
    arcs = zip(portable_arcs(graph), labels, strict=True)
    for arc, ((source, target, decimal, exact), label) in enumerate(arcs):
        attributes = {weight: decimal, "label": label}
        if graph.tokens is not None:
            count = graph.tokens_on(arc)
            beads = "•" * count if count <= _MOST_BEADS else f"•×{count}"
            attributes |= {"label": f"{label} {beads}".strip(), "tokens": str(count)}
        if exact is not None:
            attributes[OWN_EXACT] = str(exact)
        if (bend := document.drawing.bends.get(graph.arc_id(arc))) is not None:
            attributes[OWN_BEND] = number_text(bend)
        lines.append(f"  {ids[source]} -> {ids[target]}{_attribute_list(attributes)};")
    note_rounding(graph, notes)
    return "\n".join([*lines, "}", ""])


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def _attribute_list(attributes: dict[str, str]) -> str:
    pairs = ", ".join(f"{name}={_quoted(value)}" for name, value in attributes.items())
    return f" [{pairs}]" if pairs else ""

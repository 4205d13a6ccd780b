"""Adding what is on the clipboard to a graph: copied nodes, or rows of arcs."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QGuiApplication

from sunflower_core.errors import InputError
from sunflower_core.formats import Imported, ReadOptions, read_document, read_text
from sunflower_core.formats.units import MINUTES_IN
from sunflower_core.model.document import Document, Drawing
from sunflower_core.model.graph import Graph, Pair
from sunflower_core.model.identity import ArcId
from sunflower_core.plurals import counted
from sunflower_gui.state import edits

COPIED_NODES = "application/x-sunflower"  # the clipboard's format for them

_CLIPBOARD = "The clipboard"
_MOST_COLUMNS = 4  # of a row of arcs with no header
_NUMBERED = re.compile(r"(.*\S) (\d{1,9})")


class AddedRows(NamedTuple):
    """A document with pasted arcs in it, and what they changed."""

    document: Document
    cells: Collection[Pair]
    summary: str


def copied_nodes() -> Document | None:
    """Read the part of a graph that a window has put on the clipboard, if that is what it holds."""
    data = QGuiApplication.clipboard().mimeData()
    if data is None or not data.hasFormat(COPIED_NODES):
        return None
    return read_document(bytes(data.data(COPIED_NODES).data()).decode(errors="replace"), _CLIPBOARD)


def joined(document: Document, other: Document) -> Document:
    """Put a copy of `other` beside the graph, under new names where its own are taken."""
    graph, part = document.graph, _in_terms_of(document, other)
    start = graph.node_count
    grown = edits.with_nodes(document, list(_free_names(graph, part.names)))
    both = edits.with_arcs_of(grown, part, start)

    def copied(looks: dict[ArcId, float]) -> dict[ArcId, float]:
        numbers = {arc: part.number_of(arc) for arc in looks}
        return {
            both.graph.arc_id(graph.arc_count + number): looks[arc]
            for arc, number in numbers.items()
            if number is not None
        }

    own, added = document.drawing, other.drawing
    drawing = Drawing(
        {**own.positions, **{node + start: point for node, point in added.positions.items()}},
        {**own.bends, **copied(dict(added.bends))},
        {**own.label_places, **copied(dict(added.label_places))},
    )
    return replace(both, drawing=drawing)


def read_rows(text: str, graph: Graph) -> Imported | None:
    """Read text as arcs for this graph, with or without a header. None means that it is a matrix,
    or a file of another kind."""
    has_tokens = graph.tokens is not None or "token" in text.lstrip().partition("\n")[0].lower()
    options = ReadOptions(graph.algebra, tokens="auto" if has_tokens else None)
    try:
        rows = read_text(text, _CLIPBOARD, replace(options, read_as="arcs"))
    except InputError:
        if _size_as_matrix(text, options):
            return None
        raise
    # Three rows of three numbers are a matrix too, but here they are taken for arcs.
    is_whole = rows.report.read_as != "arcs" or _size_as_matrix(text, options) > _MOST_COLUMNS
    return None if is_whole else rows


def with_rows(document: Document, rows: Document) -> AddedRows:
    """Add arcs between nodes by name. One that is there, with its tokens, gets the weight."""
    graph, part = document.graph, _in_terms_of(document, rows)
    numbers = {name: node for node, name in enumerate(graph.names)}
    new_names = [name for name in part.names if name not in numbers]
    numbers |= {name: node for node, name in enumerate(new_names, graph.node_count)}
    grown = edits.with_nodes(document, new_names) if new_names else document
    node = np.array([numbers[name] for name in part.names], np.int32)
    cells = list(zip(node[part.sources].tolist(), node[part.targets].tolist(), strict=True))
    weights: dict[int, Fraction] = {}
    is_new = np.ones(part.arc_count, bool)
    for row, ends in enumerate(cells):
        there = [arc for arc in grown.graph.arcs_between(*ends) if arc not in weights]
        if part.tokens is not None or len(there) > 1:
            there = [arc for arc in there if graph.tokens_on(arc) == part.tokens_on(row)]
        if there:
            weights[there[0]], is_new[row] = part.weight(row), False
    new = part.keeping_arcs(is_new)
    added = Graph.from_arrays(
        grown.graph.names,
        graph.algebra,
        node[new.sources],
        node[new.targets],
        new.values,
        new.exact,
        new.tokens,
    )
    changed = sum(graph.weight(arc) != weight for arc, weight in weights.items())
    return AddedRows(
        edits.with_arcs_of(edits.with_weights(grown, weights), added),
        set(cells),
        _summary(added.arc_count, new_names, changed),
    )


def _size_as_matrix(text: str, options: ReadOptions) -> int:
    """Count the rows of the matrix that the text holds. With none, give 0."""
    try:
        found = read_text(text, _CLIPBOARD, options)
    except InputError:
        return 0
    return 0 if found.report.read_as == "arcs" else found.graph.node_count


def _in_terms_of(document: Document, other: Document) -> Graph:
    """Give the other's graph in this document's algebra and unit."""
    ours, theirs = document.unit, other.unit
    if ours and theirs and ours != theirs and document.graph.node_count:
        if ours not in MINUTES_IN or theirs not in MINUTES_IN:
            raise InputError(f"The pasted weights are in {theirs}, and the graph's are in {ours}.")
        factor, graph = MINUTES_IN[theirs] / MINUTES_IN[ours], other.graph
        other = edits.with_weights(
            other, {arc: graph.weight(arc) * factor for arc in range(graph.arc_count)}
        )
    return edits.in_algebra(other, document.graph.algebra).graph


def _free_names(graph: Graph, wanted: Sequence[str]) -> Iterator[str]:
    """Keep each name that is free. Else Grinding becomes Grinding 2, and 7 the next free number."""
    present = set(graph.names)
    taken = present | set(wanted)
    numbers = edits.unused_names(graph)
    for name in wanted:
        if name in present:
            match = _NUMBERED.fullmatch(name)
            stem, last = (match[1], int(match[2])) if match else (name, 1)
            stem = stem[: edits.LONGEST_NAME - 11]
            offers = numbers if name.isdecimal() else (f"{stem} {k}" for k in count(last + 1))
            taken.add(name := next(each for each in offers if each not in taken))
        yield name


def _summary(arcs: int, names: Sequence[str], weights: int) -> str:
    nodes = f"the node “{names[0]}”" if len(names) == 1 else counted(len(names), "node")
    added = " and ".join([counted(arcs, "arc")] * bool(arcs) + [nodes] * bool(names))
    if added:
        return f"Added {added}" + (
            f", and changed {counted(weights, 'weight')}." if weights else "."
        )
    return f"Changed {counted(weights, 'weight')}." if weights else "Those arcs are there already."

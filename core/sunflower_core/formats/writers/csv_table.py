"""CSV: a matrix with names, or a list of arcs where a matrix would be sparse or lose something."""

import re
from collections.abc import Iterator

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formats.writers.portable import note_lost_drawing, portable_arcs, portable_names
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_core.model.weights import MAX_CHARACTERS
from sunflower_core.plurals import counted

_LARGEST_SPARSE_MATRIX = 100
_GUARDED_STARTS = ("=", "+", "-", "@", "'", "＝", "＋", "－", "＠")
_PLAIN = re.compile(r"\w[\w .]*")


def write(document: Document, notes: list[str]) -> str:
    graph = document.graph
    if not graph.node_count:
        raise InputError("A graph with no nodes cannot be saved as CSV.")
    names = portable_names(graph, notes)
    if guarded := sum(name.startswith(_GUARDED_STARTS) for name in names):
        notes.append(
            f"An apostrophe keeps a spreadsheet from taking {counted(guarded, 'name')} "
            "for a formula. Sunflower removes it again."
        )
    note_lost_drawing(document.drawing, notes)
    size, cells = graph.node_count, [name_cell(name) for name in names]
    sparse = size > _LARGEST_SPARSE_MATRIX and graph.arc_count * 4 < size * size
    listed = sparse or graph.tokens is not None or graph.has_parallel_arcs
    lines = _arc_lines(graph, cells, notes) if listed else _matrix_lines(graph, cells, notes)
    # Without a byte-order mark, Excel takes UTF-8 for the local code page.
    mark = "" if all(name.isascii() for name in names) else "\ufeff"
    return mark + "".join([f"{line}\n" for line in lines])


def name_cell(name: str) -> str:
    if name.startswith(_GUARDED_STARTS):
        name = f"'{name}"
    return name if _PLAIN.fullmatch(name) else '"' + name.replace('"', '""') + '"'


def _arcs(graph: Graph, notes: list[str]) -> Iterator[tuple[int, int, str]]:
    fractions = rounded = 0
    for source, target, decimal, exact in portable_arcs(graph):
        if exact is None:
            yield source, target, decimal
        elif len(str(exact)) > MAX_CHARACTERS:
            rounded += 1
            yield source, target, decimal
        else:
            fractions += exact.denominator > 1
            yield source, target, str(exact)
    if fractions:
        notes.append(
            "Fractions such as 1/3 are written exactly. Import them into a spreadsheet as text, "
            "or it will turn them into dates."
        )
    if rounded:
        notes.append(f"{counted(rounded, 'very long weight')} had to be rounded to 17 digits.")


def _matrix_lines(graph: Graph, names: list[str], notes: list[str]) -> Iterator[str]:
    yield ",".join([graph.algebra.value, *names])
    # A spreadsheet would take -inf for a formula.
    absent = "" if graph.algebra.additive else "0"
    rows = [[absent] * len(names) for _ in names]
    for source, target, weight in _arcs(graph, notes):
        rows[source][target] = weight
    for name, row in zip(names, rows, strict=True):
        yield ",".join([name, *row])


def _arc_lines(graph: Graph, names: list[str], notes: list[str]) -> Iterator[str]:
    counted_too = graph.tokens is not None
    yield f"source,target,weight ({graph.algebra})" + ",tokens" * counted_too
    numbered = all(name == str(number) for number, name in enumerate(names, 1))
    # Unless the arcs alone give every node in its order, the nodes are listed first.
    if not numbered or len(np.union1d(graph.sources, graph.targets)) < len(names):
        yield from (f"{name},," + "," * counted_too for name in names)
    for arc, (source, target, weight) in enumerate(_arcs(graph, notes)):
        tokens = f",{graph.tokens_on(arc)}" if counted_too else ""
        yield f"{names[source]},{names[target]},{weight}{tokens}"

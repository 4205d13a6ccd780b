"""Names and weights in a form that other programs' formats can hold."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from sunflower_core.formats.names import clean_name, made_distinct
from sunflower_core.model.document import Drawing
from sunflower_core.model.graph import Graph
from sunflower_core.plurals import counted
from sunflower_core.work import checkpoint

# The source, the target, the nearest float as text, and the weight if that is not it.
Arc = tuple[int, int, str, Fraction | None]

_BATCH = 8192


def portable_names(graph: Graph, notes: list[str]) -> list[str]:
    """The names as every reader will tidy them, so that they stay distinct."""
    original = list(graph.names)
    names = made_distinct(clean_name(name) or str(node + 1) for node, name in enumerate(original))
    if changed := sum(old != new for old, new in zip(original, names, strict=True)):
        notes.append(f"Spaces or invisible characters were tidied in {counted(changed, 'name')}.")
    return names


def number_text(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def portable_arcs(graph: Graph) -> Iterator[Arc]:
    for start in range(0, graph.arc_count, _BATCH):
        checkpoint(start / graph.arc_count)
        batch = slice(start, start + _BATCH)
        values = graph.values[batch].tolist()
        exact = [None] * len(values) if graph.exact is None else graph.exact[batch].tolist()
        ends = graph.sources[batch].tolist(), graph.targets[batch].tolist()
        yield from zip(*ends, map(number_text, values), exact, strict=True)


def note_rounding(graph: Graph, notes: list[str]) -> None:
    rounded = 0 if graph.exact is None else sum(each is not None for each in graph.exact)
    if rounded:
        notes.append(
            f"Other programs will see {counted(rounded, 'weight')} rounded to 17 digits. "
            "The file also holds the exact fractions, which Sunflower reads."
        )


def note_merging(graph: Graph, notes: list[str]) -> None:
    if not graph.has_parallel_arcs:
        return
    columns = [graph.sources, graph.targets, *([] if graph.tokens is None else [graph.tokens])]
    if alike := graph.arc_count - np.unique(columns, axis=1).shape[1]:
        notes.append(
            f"Of parallel arcs with equal tokens only the best will open again: {alike:,} will be "
            "dropped, which leaves the answer as it is. A Sunflower document keeps them all."
        )


def note_lost_drawing(drawing: Drawing, notes: list[str]) -> None:
    if drawing.positions or drawing.bends:
        notes.append("This format does not keep the positions of nodes or the bends of arcs.")

"""Matrix Market, with what the format lacks in its comments."""

from sunflower_core.formats.writers.portable import (
    note_lost_drawing,
    note_rounding,
    portable_arcs,
    portable_names,
)
from sunflower_core.model.document import Document

_TOKENS_TO_A_LINE = 20


def write(document: Document, notes: list[str]) -> str:
    graph = document.graph
    lines = [
        "%%MatrixMarket matrix coordinate real general",
        f"% sunflower algebra {graph.algebra}",
    ]
    names = portable_names(graph, notes)
    if any(name != str(number) for number, name in enumerate(names, 1)):
        lines += (f"% sunflower name {number} {name}" for number, name in enumerate(names, 1))
        notes.append("Other programs will number the nodes: their names are only in comments.")
    if graph.tokens is not None:
        counts = [str(count) for count in graph.tokens.tolist()]
        for start in range(0, max(len(counts), 1), _TOKENS_TO_A_LINE):
            lines.append(
                " ".join(["% sunflower tokens", *counts[start : start + _TOKENS_TO_A_LINE]])
            )
        notes.append("Other programs will not see the tokens: they are only in comments.")
    if graph.has_parallel_arcs:
        notes.append("Parallel arcs are repeated entries, which other programs may add up.")
    entries = []
    for source, target, decimal, exact in portable_arcs(graph):
        entries.append(f"{source + 1} {target + 1} {decimal}")
        if exact is not None:
            lines.append(f"% sunflower exact {source + 1} {target + 1} {exact}")
    note_rounding(graph, notes)
    note_lost_drawing(document.drawing, notes)
    sizes = f"{graph.node_count} {graph.node_count} {graph.arc_count}"
    return "\n".join([*lines, sizes, *entries, ""])

"""How a matrix, which has one cell for each pair of nodes, shows tokens and parallel arcs."""

from collections.abc import Callable, Sequence

from sunflower_core.model.graph import Graph
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.plurals import counted

_MOST_DOTS = 3
_MOST_SPELLED = 2  # parallel arcs in a cell
_MOST_DESCRIBED = 8


def entry_with_tokens(graph: Graph, arcs: Sequence[int], weight: Callable[[int], str]) -> str:
    """Such as `26••`, or for parallel arcs `4 | 9•×7`."""
    texts = [weight(arc) + _dots(graph, arc) for arc in arcs[:_MOST_SPELLED]]
    return " | ".join(texts + ["…"] * (len(arcs) > _MOST_SPELLED))


def _dots(graph: Graph, arc: int) -> str:
    count = 0 if graph.tokens is None else graph.tokens_on(arc)
    return "•" * count if count <= _MOST_DOTS else f"•×{count}"


def cell_remark(graph: Graph, arcs: range) -> str:
    if graph.tokens is None and len(arcs) == 1:
        return ""
    each = [
        f"{weight_number(graph, arc)} with {counted(graph.tokens_on(arc), 'token')}"
        for arc in arcs[:_MOST_DESCRIBED]
    ]
    listed = "; ".join(each + ["…"] * (len(arcs) > _MOST_DESCRIBED))
    return f"Weight {listed}" if len(arcs) == 1 else f"{len(arcs):,} parallel arcs: {listed}"


def matrix_meaning(graph: Graph) -> str:
    """Nothing for a plain matrix."""
    if graph.has_parallel_arcs:
        return "• is a token, and | parts parallel arcs. Edit both under Arcs."
    return (
        "" if graph.tokens is None else "Row i, column j is the arc i→j, with a • for each token."
    )

"""What the solver does differently for a large graph."""

from sunflower_core.model.graph import Graph


def worth_compiling(graph: Graph) -> bool:
    """Whether plain Python would take longer than importing Numba does."""
    return graph.node_count > 4_000 or graph.arc_count > 25_000


def mostly_isolated(graph: Graph) -> bool:
    """Whether so many nodes must be without an arc that it pays to set them aside."""
    return graph.node_count > 4_000 + 8 * graph.arc_count


def worth_ranking(graph: Graph) -> bool:
    """Whether a search for circuits has any hope within the budget of the method `auto`."""
    return graph.node_count <= 4_000 and graph.arc_count <= 25_000

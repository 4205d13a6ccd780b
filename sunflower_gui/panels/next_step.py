"""What to draw next, while a graph has no circuit."""

from sunflower_core.bidi import isolated
from sunflower_core.model.graph import Graph
from sunflower_figures.drawing.lettering import shown_name

_LONGEST_PATH = 50  # arcs that are followed to find the end of a path


def what_to_draw(graph: Graph) -> str:
    """Name an arc that would give a graph with nodes its first circuit, or a first arc."""

    def name(node: int) -> str:
        return isolated(shown_name(graph.names[node]))

    if graph.arc_count:
        start, end = graph.ends(0)
        for _ in range(_LONGEST_PATH):
            if not len(onward := graph.targets[graph.arcs_from(end)]):
                break
            end = int(onward[0])
        return f"Next, close a circuit: draw an arc from {name(end)} back to {name(start)}."
    if graph.node_count == 1:
        return "Next, drag from the node's rim: to empty space for an arc, or back for a loop."
    return f"Next, draw an arc: drag from the rim of {name(0)} to {name(1)}, and type its weight."

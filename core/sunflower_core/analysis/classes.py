"""What the views show of the classes: one colour for each, and the eigenvectors that it gives."""

from sunflower_core.model.graph import Indices
from sunflower_core.solver.node_classes import class_groups
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.steps import UNGROUPED, Computed, Kind, Mark, Role, Step


def node_groups(solution: Solution) -> Indices:
    """Return the group of each node's class, which is the same whichever eigenvalue is on show."""
    return class_groups(solution.principal, solution.classes)


def eigenvectors_of(solution: Solution, index: int) -> tuple[int, int] | None:
    """Return the place of a class's mean in the spectrum, and that of its first vector in the
    basis. Return None for a class that gives no eigenvector."""
    chosen = solution.classes[index]
    for place, space in enumerate(solution.spectrum if chosen.spectral else ()):
        if space.eigenvalue.ties_with(chosen.mean):
            numbers = space.component_numbers[chosen.members]
            if (numbers >= 0).any():
                return place, int(numbers[numbers >= 0].min())
    return None


def classes_step(solution: Solution) -> Step:
    """Return a picture of the graph with each class in its colour."""
    graph, labels, groups = solution.graph, solution.class_labels, node_groups(solution)

    def mark(arc: int) -> Mark | None:
        tail, head = graph.ends(arc)
        if labels[tail] != labels[head] or groups[tail] == UNGROUPED:
            return None
        return Mark(Role.KEPT, "within a class whose mean is an eigenvalue", int(groups[tail]))

    caption = (
        "A class is a set of nodes that all reach each other. Its best circuit mean is an "
        "eigenvalue, and it is in colour, unless a class with a better mean reaches it."
    )
    arcs = Computed(lambda: range(graph.arc_count), mark)
    nodes = Computed(
        lambda: range(graph.node_count),
        lambda node: None if groups[node] == UNGROUPED else int(groups[node]),
    )
    return Step(Kind.CLASSES, "Classes", caption, arcs, nodes=nodes, focused=False)

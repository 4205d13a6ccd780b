"""What the views show of the classes: one colour for each, and the eigenvectors that it gives."""

from itertools import count

import numpy as np

from sunflower_core.model.graph import Indices
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.steps import UNGROUPED, Computed, Kind, Mark, Role, Step


def class_groups(solution: Solution, space: Eigenspace) -> list[int]:
    """Return the group of each of `solution.classes` while `space` is on show.

    A class that holds a critical component has that one's group. The others whose means are
    eigenvalues have further groups, and keep them as far as they can when another eigenvalue is
    chosen. The rest are ungrouped.
    """
    classes, principal = solution.classes, solution.principal
    places = np.empty(solution.graph.node_count, np.intp)
    for place, each in enumerate(classes):
        places[each.members] = place

    def holders(chosen: Eigenspace) -> dict[int, int]:
        nodes = np.flatnonzero(chosen.component_numbers >= 0)
        pairs = zip(chosen.component_numbers[nodes].tolist(), places[nodes].tolist(), strict=True)
        return {place: component for component, place in sorted(set(pairs), reverse=True)}

    usual, further = holders(principal), count(len(principal.components))
    for place, each in enumerate(classes):
        if place not in usual and each.spectral and not each.mean.is_zero:
            usual[place] = next(further)
    groups = holders(space)
    taken = len(space.components)
    groups |= {
        place: group for place, group in usual.items() if place not in groups and group >= taken
    }
    used = set(groups.values())
    free = (group for group in count(taken) if group not in used)
    groups |= {place: next(free) for place in usual if place not in groups}
    return [groups.get(place, UNGROUPED) for place in range(len(classes))]


def node_groups(solution: Solution, space: Eigenspace) -> Indices:
    """Return the group of each node's class."""
    groups = np.empty(solution.graph.node_count, np.int32)
    for each, group in zip(solution.classes, class_groups(solution, space), strict=True):
        groups[each.members] = group
    return groups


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


def classes_step(solution: Solution, space: Eigenspace) -> Step:
    """Return a picture of the graph with each class in its colour."""
    graph, labels, groups = solution.graph, solution.class_labels, node_groups(solution, space)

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

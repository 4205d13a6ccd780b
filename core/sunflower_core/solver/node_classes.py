"""The classes of a solved graph, each with its own mean and whether that is an eigenvalue."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count

import numpy as np

from sunflower_core.model.classes import class_labels, in_normal_form
from sunflower_core.model.graph import Graph, Indices
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.number import Number
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.spectrum import levels_of


@dataclass(frozen=True, eq=False)
class NodeClass:
    """Nodes that all reach each other, with the best mean of a circuit among them.

    `mean` is the algebra's zero where there is no circuit. It is an eigenvalue, and the class is
    `spectral`, unless a class with a better mean reaches this one. `outdone_by` is then the best
    of those. Classes are counted by their places in `Solution.classes`.
    """

    graph: Graph = field(repr=False)
    members: Sequence[int] = field(repr=False)  # the nodes, by number
    mean: Number
    outdone_by: int | None
    successors: tuple[int, ...]  # the classes that an arc from this one leads to

    @property
    def nodes(self) -> list[str]:
        return [self.graph.names[node] for node in self.members]

    @property
    def spectral(self) -> bool:
        return self.outdone_by is None

    def __repr__(self) -> str:
        names = [self.graph.names[node] for node in self.members[:8]]
        listed = ", ".join(names + ["…"] * (len(self.members) > len(names)))
        return f"<Class {{{listed}}}: mean {self.mean}, {'' if self.spectral else 'not '}spectral>"


def classes_of(graph: Graph, scalars: Scalars, labels: Indices) -> list[NodeClass]:
    """List the classes so that no arc leads to an earlier one. This takes one solve."""
    blocks, successors = in_normal_form(graph, labels)
    inside = graph.keeping_arcs(labels[graph.sources] == labels[graph.targets])
    means, node_ranks = levels_of(engine_for(inside, scalars).cycle_times())
    ranks = np.minimum(node_ranks[[block[0] for block in blocks]], len(means)).tolist()
    best = list(range(len(blocks)))  # of the classes that reach each, which itself does
    for place, later in enumerate(successors):
        for other in later:
            if ranks[best[place]] < ranks[best[other]]:
                best[other] = best[place]
    numbers = [scalars.number(mean) for mean in (*means, None)]
    return [
        NodeClass(graph, block, numbers[rank], None if better == place else better, later)
        for place, (block, rank, better, later) in enumerate(
            zip(blocks, ranks, best, successors, strict=True)
        )
    ]


def class_groups(principal: Eigenspace, classes: Sequence[NodeClass] | None = None) -> Indices:
    """Give the group of each node's class, or -1 if no circuit of it gives an eigenvalue.

    A class that holds critical components has the number of its first. The others follow those.
    """
    graph, numbers = principal.graph, principal.component_numbers
    groups, further = np.full(graph.node_count, -1, np.int32), count(len(principal.components))
    for each in classes or classes_of(graph, principal.scalars, class_labels(graph)):
        if each.spectral and (principal.value is None or not each.mean.is_zero):
            held = (own := numbers[each.members])[own >= 0]
            if len(held) or not each.mean.is_zero:
                groups[each.members] = held.min() if len(held) else next(further)
    return groups


class LazyClassGroups:
    """Works `class_groups` out when first called. Unlike a cached function, it can be pickled."""

    def __init__(self, principal: Eigenspace) -> None:
        self._principal = principal
        self._groups: Indices | None = None

    def __call__(self) -> Indices:
        if self._groups is None:
            self._groups = class_groups(self._principal)
        return self._groups

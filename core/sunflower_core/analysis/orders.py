"""Orders of the nodes that show a matrix's structure."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise

import numpy as np

from sunflower_core.model.classes import class_labels, in_normal_form
from sunflower_core.model.graph import Graph
from sunflower_core.solver.eigenspace import Eigenspace


@dataclass(frozen=True)
class NodeOrder:
    """Block b is `nodes[boundaries[b]:boundaries[b + 1]]`."""

    nodes: tuple[int, ...]
    boundaries: tuple[int, ...]

    @classmethod
    def of(cls, blocks: Sequence[Sequence[int]]) -> "NodeOrder":
        nodes = tuple(map(int, chain.from_iterable(blocks)))
        return cls(nodes, tuple(accumulate(map(len, blocks), initial=0)))

    @property
    def blocks(self) -> list[tuple[int, ...]]:
        return [self.nodes[first:end] for first, end in pairwise(self.boundaries)]


def by_class(graph: Graph) -> NodeOrder:
    """The Frobenius normal form: a block for each class, and no arc to an earlier block."""
    return NodeOrder.of(in_normal_form(graph, class_labels(graph))[0])


def critical_first(space: Eigenspace) -> NodeOrder:
    """A block for each critical component, then one for the other nodes, if there are any."""
    others = np.flatnonzero(space.component_numbers < 0).tolist()
    return NodeOrder.of([*space.components, *([others] if others else [])])

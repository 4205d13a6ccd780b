"""Orders of the nodes that show a matrix's structure."""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise

import numpy as np

from sunflower_core.model.classes import class_labels
from sunflower_core.model.graph import Graph
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.work import checkpoint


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
    """The Frobenius normal form: a block for each class, and no arc to an earlier block.

    A topological sort, in O(m + n log n): a class is ready once all that lead to it are placed.
    """
    labels = class_labels(graph)
    members: list[list[int]] = [[] for _ in range(labels.max(initial=-1) + 1)]
    for node, label in enumerate(labels.tolist()):
        members[label].append(node)
    tails, heads = labels[graph.sources], labels[graph.targets]
    between = tails != heads
    later: list[list[int]] = [[] for _ in members]
    for tail, head in zip(tails[between].tolist(), heads[between].tolist(), strict=True):
        later[tail].append(head)
    waiting = np.bincount(heads[between], minlength=len(members)).tolist()
    # Taking the first ready class leaves a matrix that is already in normal form as it is.
    ready = [label for label, count in enumerate(waiting) if not count]
    blocks = []
    while ready:
        checkpoint()
        label = heapq.heappop(ready)
        blocks.append(members[label])
        for head in later[label]:
            waiting[head] -= 1
            if not waiting[head]:
                heapq.heappush(ready, head)
    return NodeOrder.of(blocks)


def critical_first(space: Eigenspace) -> NodeOrder:
    """A block for each critical component, then one for the other nodes, if there are any."""
    others = np.flatnonzero(space.component_numbers < 0).tolist()
    return NodeOrder.of([*space.components, *([others] if others else [])])

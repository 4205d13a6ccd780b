"""What the steps about one basis vector have in common."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from sunflower_core.model.graph import Indices, Pair
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.steps import Computed, Mark, Role, Step
from sunflower_core.trace.wording import equals, words_for

_MOST_GROUPS = 24


class Narrator:
    def __init__(self, space: Eigenspace, index: int) -> None:
        self.space = space
        self.index = index
        self.graph = space.graph
        self.words = words_for(space.graph.algebra)
        self.item = space.basis[index]
        self.sunflower = self.item.construction
        self.c = "Γ" if "C" in self.graph.names[:1000] else "C"  # the chosen circuit's name

    @cached_property
    def depths(self) -> Indices:
        return self.sunflower.depths()

    @cached_property
    def _circuit_nodes(self) -> Mapping[int, int]:
        return dict.fromkeys(self.sunflower.circuit or self.item.nodes, self.index)

    def step(self, kind: str, title: str, caption: str, arcs: Mapping[Pair, Mark]) -> Step:
        nodes = self._circuit_nodes
        return Step(kind, title, caption, arcs, (), nodes, normalised=True, component=self.index)

    def depth_groups(self) -> Iterator[tuple[int, int]]:
        """The depths below the circuit as runs (first, last), few enough to watch."""
        deepest = int(self.depths.max())
        stride = max(1, -(-deepest // _MOST_GROUPS))
        for first in range(1, deepest + 1, stride):
            yield first, min(deepest, first + stride - 1)

    def tree_marks(self, deepest: int | None = None) -> Mapping[Pair, Mark]:
        """The sunflower in its component's colour, down to a depth."""
        successors, depths = self.sunflower.successors, self.depths

        def arcs() -> Iterator[Pair]:
            return ((row, int(successors[row])) for row in np.flatnonzero(depths >= 0).tolist())

        def mark(arc: Pair) -> Mark | None:
            if successors[arc[0]] != arc[1] or (deepest is not None and depths[arc[0]] > deepest):
                return None
            return Mark(self.index, Role.KEPT if depths[arc[0]] else Role.CRITICAL)

        return Computed(arcs, mark)

    def weight(self, arc: Pair) -> Number:
        """An entry of A/μ."""
        return self.space.scalars.number(self._normalised(arc))

    def worth(self, arc: Pair) -> Number:
        """The value that this arc would give its row."""
        head = self.sunflower.vector.scalar(arc[1])
        return self.space.scalars.number(head and self._normalised(arc) * head)

    def working(self, arc: Pair) -> str:
        """Such as `1/2 · 1 = 1/2`."""
        factors = self.weight(arc), self.sunflower.vector[arc[1]]
        return f"{self.words.joined(factors)} {equals(self.worth(arc))}"

    def _normalised(self, arc: Pair) -> Scalar:
        weight = self.graph.entry(*arc)
        assert weight is not None
        return self.space.scalars.of(weight) / self.space.value

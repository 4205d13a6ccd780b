"""What the steps about one basis vector have in common."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from sunflower_core.formulas import Caption, say
from sunflower_core.formulas.templates import Term
from sunflower_core.model.graph import Indices, Pair
from sunflower_core.numbers.number import Number
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.steps import Computed, Kind, Mark, Role, Step
from sunflower_core.trace.wording import (
    entry_name,
    equals,
    vector_name,
    words_for,
)

_MOST_GROUPS = 24


class Narrator:
    def __init__(self, space: Eigenspace, index: int) -> None:
        self.space = space
        self.index, self.group = index, space.group(index)
        self.graph = space.graph
        self.words = words_for(space.graph.algebra)
        self.item = space.basis[index]
        self.sunflower = self.item.construction
        self._weights: dict[Pair, Number] = {}  # each remembers its spelling
        self._circuit_name = say("$Γ$" if "C" in self.graph.names[:1000] else "$C$")

    def say(self, template: str, /, *values: Term, **named: Term) -> Caption:
        """Make a caption with the algebra's words as fields, and `C`, `x` and `μ` for the chosen
        circuit, this vector and its eigenvalue."""
        names = {"C": self._circuit_name, "x": vector_name(self.index), "μ": self.space.symbol}
        return self.words.say(template, *values, **names, **named)

    def entry(self, node: int) -> Caption:
        """Name an entry of the vector, such as `x(3)`."""
        return entry_name(self.graph.names[node])

    @cached_property
    def depths(self) -> Indices:
        return self.sunflower.depths()

    @cached_property
    def _circuit_nodes(self) -> Mapping[int, int]:
        return dict.fromkeys(self.sunflower.circuit or self.item.nodes, self.group)

    def step(self, kind: Kind, title: str, caption: str, arcs: Mapping[int, Mark]) -> Step:
        nodes = self._circuit_nodes
        return Step(
            kind,
            title,
            caption,
            arcs,
            (),
            nodes,
            normalised=True,
            component=self.index,
            group=self.group,
        )

    def depth_groups(self) -> Iterator[tuple[int, int]]:
        """The depths below the circuit as runs (first, last), few enough to watch."""
        deepest = int(self.depths.max())
        stride = max(1, -(-deepest // _MOST_GROUPS))
        for first in range(1, deepest + 1, stride):
            yield first, min(deepest, first + stride - 1)

    @cached_property
    def circuit_mark(self) -> Mark:
        text = self.graph.circuit_text(self.sunflower.circuit or tuple(self.item.nodes), 8)
        return Mark(Role.CRITICAL, f"critical circuit {text}", self.group)

    @cached_property
    def tree_mark(self) -> Mark:
        return Mark(Role.KEPT, "tree arc of " + vector_name(self.index), self.group)

    def arc(self, ends: Pair) -> int:
        return self.space.arc_between(*ends)

    def tree_marks(self, deepest: int | None = None) -> Mapping[int, Mark]:
        """The sunflower, down to a depth."""
        successors, depths = self.sunflower.successors, self.depths

        def arcs() -> Iterator[int]:
            rows = np.flatnonzero(depths >= 0).tolist()
            return (self.arc((row, int(successors[row]))) for row in rows)

        def mark(arc: int) -> Mark | None:
            row, head = self.graph.ends(arc)
            if successors[row] != head or (deepest is not None and depths[row] > deepest):
                return None
            if self.arc((row, head)) != arc:
                return None
            return self.tree_mark if depths[row] else self.circuit_mark

        return Computed(arcs, mark)

    def weight(self, arc: Pair) -> Number:
        """An entry of A/μ."""
        if arc not in self._weights:
            self._weights[arc] = self.space.scalars.number(self.space.normalised(self.arc(arc)))
        return self._weights[arc]

    def worth(self, arc: Pair) -> Number:
        """The value that this arc would give its row."""
        head, weight = self.sunflower.vector.scalar(arc[1]), self.weight(arc).scalar
        return self.space.scalars.number(head and weight and weight * head)

    def working(self, arc: Pair) -> Caption:
        """Such as `1/2 · 1 = 1/2`."""
        factors = self.weight(arc), self.sunflower.vector[arc[1]]
        return say("${} {}$", self.words.joined(factors), equals(self.worth(arc)))

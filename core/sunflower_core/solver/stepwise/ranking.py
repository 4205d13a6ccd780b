"""The paper's ranking of circuits, found best first and never listed in full.

Source: step 3 of the construction in `circuits.py`.
Invariant: a queued path's bound is at least the product of every wanted circuit that begins with
it, so a circuit that leaves the queue is the heaviest.
Complexity: exponential at worst, hence the budget.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable

from sunflower_core.model.graph import Circuit
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.solver.stepwise.engine import Paths, StepwiseEngine
from sunflower_core.work import checkpoint

_BITS_PER_UNIT = 500  # exact numbers of this size take about twice as long as small ones


class OverBudget(Exception):
    """The search has used up its work."""


class Budget:
    """Work counted in arcs looked at, so that a result never depends on the machine's speed."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.spent = 0

    def spend(self, work: int) -> None:
        self.spent += work
        if self.spent > self.limit:
            raise OverBudget
        checkpoint()


class _Partial:
    """A path from the critical circuit, and a bound on any wanted circuit that begins with it."""

    __slots__ = ("bound", "nodes", "product", "rated_for", "visited")

    def __init__(self, nodes: tuple[int, ...], product: Scalar, visited: int) -> None:
        self.nodes = nodes
        self.product = self.bound = product
        self.visited = visited  # a set of nodes, as bits
        self.rated_for = 0  # the empty rows under which `bound` was found

    @property
    def closed(self) -> bool:
        return len(self.nodes) > 1 and self.nodes[0] == self.nodes[-1]

    def __lt__(self, other: _Partial) -> bool:
        order = self.bound.compare(other.bound)
        return order > 0 if order else self.nodes < other.nodes


class CircuitSearch:
    """Finds the noncritical circuits that meet a critical circuit C, loops aside, heaviest first.

    Each is written from its smallest node on C, and ties go to the first in dictionary order.
    Weights are rescaled by the heaviest paths into C. That keeps every circuit's product, puts no
    arc above one, and gives each node a way back to C of weight one.
    """

    def __init__(self, engine: StepwiseEngine, paths: Paths, budget: Budget) -> None:
        self._network = network = engine.network
        self._budget = budget
        self._one = one = network.scalars.one
        self._unit = 1 + max(value.bits for value in paths.values if value) // _BITS_PER_UNIT
        self._spend(3 * network.graph.arc_count)
        self._weights: list[Scalar | None] = []
        detours: dict[int, Scalar] = {}
        outdone = engine.outdone_arcs
        for arc, weight in enumerate(engine.normalised):
            source, target = network.sources[arc], network.targets[arc]
            here, there = paths.values[source], paths.values[target]
            if here is None or there is None or source == target or arc in outdone:
                self._weights.append(None)
            elif arc in paths.tight[source]:
                self._weights.append(one)
            else:
                self._weights.append(rescaled := weight * there / here)
                detours[source] = max(rescaled, detours.get(source, rescaled))
        self._via_detour = network.heaviest_paths(self._weights, detours)[0]
        self._via_empty: list[Scalar | None] = []
        self._first_arcs: list[int] = []  # of those paths
        self._empty_rows: set[int] = set()
        self._empty = 0  # the same, as bits
        self._queue: list[_Partial] = []
        self._barred: dict[int, int] = {}
        earlier = 0
        for start in sorted(paths.circuit):
            self._barred[start] = earlier
            self._queue.append(_Partial((start,), one, 1 << start))
            earlier |= 1 << start

    def heaviest(self, empty_rows: Iterable[int]) -> Circuit | None:
        """The next circuit through one of `empty_rows`. From call to call, they may only shrink."""
        self._aim_at(set(empty_rows))
        while self._queue:
            partial = heapq.heappop(self._queue)
            if partial.rated_for != self._empty:
                self._spend(1)
                self._offer(partial)
            elif partial.closed:
                return partial.nodes[:-1]
            else:
                self._extend(partial)
        return None

    def _spend(self, work: int) -> None:
        self._budget.spend(work * self._unit)

    def _aim_at(self, rows: set[int]) -> None:
        if rows == self._empty_rows:
            return
        network, weights = self._network, self._weights
        self._spend(network.size + network.graph.arc_count // 4)
        if self._empty_rows:
            network.drop_ends(weights, self._via_empty, self._first_arcs, self._empty_rows - rows)
        else:
            ends = dict.fromkeys(rows, self._one)
            self._via_empty, self._first_arcs = network.heaviest_paths(weights, ends)
        self._empty_rows, self._empty = rows, sum(1 << row for row in rows)

    def _extend(self, partial: _Partial) -> None:
        start, arcs = partial.nodes[0], self._network.arcs_out[partial.nodes[-1]]
        self._spend(1 + len(arcs))
        blocked = partial.visited | self._barred[start]
        for arc in arcs:
            target, weight = self._network.targets[arc], self._weights[arc]
            if weight is None or (blocked >> target & 1 and target != start):
                continue
            product = partial.product if weight is self._one else partial.product * weight
            self._offer(_Partial((*partial.nodes, target), product, partial.visited | 1 << target))

    def _offer(self, partial: _Partial) -> None:
        """Queue the path under its bound, unless it cannot become a wanted circuit."""
        lacks_empty_row = not partial.visited & self._empty
        still_critical = partial.product is self._one
        bound = partial.product
        if lacks_empty_row or still_critical:
            node = partial.nodes[-1]
            to_empty = self._via_empty[node] if lacks_empty_row else self._one
            to_detour = self._via_detour[node] if still_critical else self._one
            if partial.closed or to_empty is None or to_detour is None:
                return
            bound *= min(to_empty, to_detour) if still_critical else to_empty
        partial.bound, partial.rated_for = bound, self._empty
        heapq.heappush(self._queue, partial)

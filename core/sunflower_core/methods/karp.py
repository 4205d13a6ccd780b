"""Karp's algorithm.

Source: Karp, "A characterization of the minimum cycle mean in a digraph", Discrete Mathematics 23
(1978). Invariant: x_i(k) weighs the heaviest walk of k arcs from i. Takes O(n·m).
"""

from typing import NamedTuple

from sunflower_core.analysis.limits import require_at_most, require_one_token_each
from sunflower_core.analysis.products import ScalarList, apply, best_of, divided, scaled
from sunflower_core.errors import InputError
from sunflower_core.methods.run import MethodRun
from sunflower_core.model.classes import class_labels
from sunflower_core.model.graph import Circuit, from_smallest
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.work import checkpoint

MOST_NODES = 150
MOST_WORK = 1_000_000  # nodes times arcs


class Bound(NamedTuple):
    """A node's worst (x(n)/x(k))^(1/(n−k)), and the first k that gives it."""

    mean: Scalar
    k: int


class Karp(MethodRun):
    """μ = max over i of min over k of (x_i(n)/x_i(k))^(1/(n−k)), where x(k+1) = A⊗x(k).

    Books start from a unit vector, which sees only the circuits that lead to its node. The default
    start here has every entry one, and so serves reducible matrices too.
    """

    title = "Karp's algorithm"
    iterates: list[ScalarList]
    choices: list[list[int]]  # choices[k][i] is the node after i on the best walk of k + 1 arcs
    bounds: dict[int, Bound]
    walk: tuple[int, ...] = ()
    circuit: Circuit = ()

    def _require_within_limit(self) -> None:
        graph = self.graph
        require_one_token_each(graph, self.title)
        require_at_most(graph.node_count, MOST_NODES, "nodes", self.title)
        work = graph.node_count * graph.arc_count
        require_at_most(work, MOST_WORK, "for nodes × arcs", self.title)

    def _compute(self) -> None:
        self.iterates, self.choices = [self._start_entries()], []
        for _ in range(self.graph.node_count):
            image, columns = apply(self.network, self.iterates[-1])
            self.iterates.append(image)
            self.choices.append(columns)
        if self.start is not None:
            self._require_every_circuit_seen()
        last = self.iterates[-1]
        self.bounds = {node: self._bound(node, end) for node, end in enumerate(last) if end}
        if not self.bounds:
            self._answer_without_circuit()
            return
        node = max(self.bounds, key=lambda each: self.bounds[each].mean)
        self._follow_walk(node)
        value = self.bounds[node].mean
        self._answer(value, [self._eigenvector(value)])

    def _require_every_circuit_seen(self) -> None:
        classes, network = class_labels(self.graph), self.network
        for source, target in zip(network.sources, network.targets, strict=True):
            if classes[source] == classes[target] and not any(x[source] for x in self.iterates):
                raise InputError(
                    f"From this start, Karp's algorithm would miss the circuits through "
                    f"{self.graph.names[source]}. Give that node an entry other than the "
                    "algebra's zero."
                )

    def _bound(self, node: int, end: Scalar) -> Bound:
        checkpoint()
        size = self.graph.node_count
        earlier = [(k, entry) for k in range(size) if (entry := self.iterates[k][node])]
        # Exact roots of long numbers are slow, so floats first rule out the clear losers.
        logs = [(end.log - entry.log) / (size - k) for k, entry in earlier]
        ceiling = min(logs) + 4 * (end.error + max(entry.error for _, entry in earlier))
        close = (each for each, log in zip(earlier, logs, strict=True) if not log > ceiling)
        bounds = (Bound((end / entry).root(size - k), k) for k, entry in close)
        return min(bounds, key=lambda bound: bound.mean)

    def _follow_walk(self, node: int) -> None:
        # The k of the min-max does not give a circuit's length. But in A/μ no shorter walk from
        # this node is heavier, so every circuit on its best walk of n arcs is critical.
        walk = [node]
        for columns in reversed(self.choices):
            walk.append(columns[walk[-1]])
        again = next(place for place, visited in enumerate(walk) if visited in walk[:place])
        self.walk = tuple(walk)
        self.circuit = from_smallest(walk[walk.index(walk[again]) : again])

    def _eigenvector(self, value: Scalar) -> ScalarList:
        """The heaviest paths into the circuit. The table gives the potential for Dijkstra."""
        normalised = [divided(x, value**k) for k, x in enumerate(self.iterates[:-1])]
        potential = [best_of(column) for column in zip(*normalised, strict=True)]
        weights, ends = self.network.normalised(value), {self.circuit[0]: self.scalars.one}
        return scaled(self.network.heaviest_paths(weights, ends, potential)[0])

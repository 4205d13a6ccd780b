"""The eigenvalue, the critical graph and heaviest paths, over scalars.

Invariant: rescaled by the values of Howard's last policy, no arc of A/μ exceeds one. So the
critical arcs are those that reach one and lie on a circuit of such arcs, which takes O(n + m), and
each vector is one search by Dijkstra's algorithm.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sunflower_core.model.classes import NodeGroups, arcs_on_circuits, class_labels, shortest_path
from sunflower_core.model.graph import Circuit, Graph, Indices, circuit_arcs
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.scalars import ROUNDING, Scalar, normalised
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.stepwise.howard import Policy
from sunflower_core.solver.stepwise.network import ScalarNetwork
from sunflower_core.solver.stepwise.optimum import best_policy
from sunflower_core.solver.sunflower import Method, Sunflower


class Paths(NamedTuple):
    """The heaviest path from each node to a critical circuit, and each row's tight arcs."""

    circuit: Circuit
    values: list[Scalar | None]
    tight: list[list[int]]


class StepwiseEngine:
    def __init__(self, graph: Graph, scalars: Scalars) -> None:
        self.graph = graph
        self.network = ScalarNetwork(graph, scalars)
        # A float sum that holds a huge weight forgets the small ones, and the circuits they make.
        # Such a graph is searched exactly by a guide, whose findings are rounded.
        self._guide: StepwiseEngine | None = None
        if not scalars.exact and _spans_too_much(graph, scalars):
            self._guide = StepwiseEngine(graph, replace(scalars, exact=True))
        policy = best_policy(self.network) if self._guide is None else self._guide.policy
        self.policy: Policy = policy
        self._means = policy.means
        if self._guide is not None:
            self._means = [scalars.for_means.from_log(mean.log) for mean in policy.means]
        self.eigenvalue = self._means[0] if self._means else None
        # An eigenvector: the values of the nodes that reach a critical circuit.
        self._potential = [
            value if rank == 0 else None
            for value, rank in zip(policy.values, policy.ranks, strict=True)
        ]
        self.critical_arcs, labels = arcs_on_circuits(graph, self._tight_arcs())
        self.components = NodeGroups.by_label(
            np.flatnonzero(np.bincount(graph.sources[self.critical_arcs])).astype(np.int32), labels
        )

    def _tight_arcs(self) -> Indices:
        if self._guide is None:
            return _flatten(self._compared.best_arcs(self._potential))
        exact, ranks, values = self._guide.network, self.policy.ranks, self.policy.values
        tight = []
        for arc, (i, j) in enumerate(zip(exact.sources, exact.targets, strict=True)):
            if ranks[i] == ranks[j] >= 0:
                # As if the arc had one token, so that its gain is the mean where it is tight.
                mean, others = self.policy.means[ranks[i]], exact.tokens[arc] - 1
                gain = normalised(exact.weights[arc], mean, others) * values[j] / values[i]
                if self.network.scalars.for_means.from_log(gain.log) == self.eigenvalue:
                    tight.append(arc)
        return np.array(tight, np.int32)

    @cached_property
    def normalised(self) -> list[Scalar]:
        """The weights of A/μ."""
        assert self.eigenvalue is not None
        return self.network.normalised(self.eigenvalue)

    def arc(self, source: int, target: int) -> int:
        """Of parallel arcs, the one that counts under μ."""
        return self.network.arc(source, target, self.eigenvalue)

    @cached_property
    def outdone_arcs(self) -> set[int]:
        """The arcs beside which another counts."""
        graph = self.graph
        repeats = np.flatnonzero((np.diff(graph.sources) == 0) & (np.diff(graph.targets) == 0))
        pairs = set(map(graph.ends, repeats.tolist()))
        parallel = {arc for ends in pairs for arc in graph.arcs_between(*ends)}
        return parallel - {self.arc(*ends) for ends in pairs}

    @cached_property
    def _compared(self) -> ScalarNetwork:
        return self.network.under([self.eigenvalue] * self.network.size)

    @cached_property
    def _critical(self) -> set[int]:
        return set(self.critical_arcs.tolist())

    def cycle_times(self) -> Vector:
        times = [self._means[rank] if rank >= 0 else None for rank in self.policy.ranks]
        return Vector.of(self.network.scalars.for_means, times)

    def classes(self) -> Indices:
        return class_labels(self.graph)

    def critical_circuit(self, node: int) -> Circuit:
        return shortest_path(self.graph, node, node, self._critical)

    def paths_to(self, circuit: Circuit) -> Paths:
        if self._guide is not None:
            paths, rounded = self._guide.paths_to(circuit), self.network.scalars.from_log
            return paths._replace(values=[value and rounded(value.log) for value in paths.values])
        ends = {circuit[0]: self.network.scalars.one}
        values, first_arcs = self.network.heaviest_paths(self.normalised, ends, self._potential)
        tight = self._compared.best_arcs(values)
        for row, arc in zip(tight, first_arcs, strict=True):
            if arc >= 0 and arc not in row:  # only at the very edge of the float tolerance
                row.append(arc)
        return Paths(circuit, values, tight)

    def by_paths(self, circuit: Circuit) -> Sunflower:
        return self.along(self.paths_to(circuit))

    def along(self, paths: Paths) -> Sunflower:
        """The shallowest sunflower of tight arcs."""
        network = self.network
        arcs = {i: self.arc(i, j) for i, j in circuit_arcs(paths.circuit)}
        reached = list(paths.circuit)
        for node in reached:
            for arc in network.arcs_in[node]:
                source = network.sources[arc]
                if source not in arcs and arc in paths.tight[source]:
                    arcs[source] = arc
                    reached.append(source)
        return self.read_off(paths, arcs)

    def read_off(self, paths: Paths, arcs: dict[int, int]) -> Sunflower:
        """Substitute outwards from the circuit, given one arc for each row."""
        if self._guide is not None:
            exact = self._guide.read_off(self._guide.paths_to(paths.circuit), arcs)
            return replace(exact, vector=Vector(self.network.scalars, exact.vector.logs))
        network, anchor = self.network, paths.circuit[0]
        successors = np.full(network.size, -1, np.int32)
        followers: dict[int, list[int]] = {}
        for row, arc in arcs.items():
            successors[row] = network.targets[arc]
            if row != anchor:
                followers.setdefault(network.targets[arc], []).append(row)
        entries: list[Scalar | None] = [None] * network.size
        entries[anchor] = network.scalars.one / max(value for value in paths.values if value)
        order = [anchor]
        for node in order:
            for row in followers.get(node, ()):
                entries[row] = self.normalised[arcs[row]] * entries[node]
                order.append(row)
        vector = Vector.of(network.scalars, entries)
        if not network.scalars.exact:
            with np.errstate(over="ignore", invalid="ignore"):  # left for the verifier to refuse
                vector = Vector(network.scalars, vector.logs - vector.logs.max())
        return Sunflower(paths.circuit, successors, vector, Method.PATHS)

    def near_miss(self) -> Circuit | None:
        """A circuit that is not critical, though float arithmetic would take it to be."""
        network, policy, tolerance = self.network, self.policy, self.network.scalars.tolerance
        if self.eigenvalue is None:
            return None
        floor = self.eigenvalue.log - network.scalars.for_means.tolerance
        close = [rank >= 0 and policy.means[rank].log >= floor for rank in policy.ranks]
        values = [value if near else None for value, near in zip(policy.values, close, strict=True)]
        ranks = np.array(policy.ranks)
        same_rank = ranks[network.graph.sources] == ranks[network.graph.targets]
        rows = network.under(policy.node_means).best_arcs(values, same_rank, slack=tolerance)
        almost = set(arcs_on_circuits(network.graph, _flatten(rows))[0].tolist())
        # An arc beside a critical one is passed over: its circuit would bear the same name.
        missing = sorted(almost - self._critical)
        arc = next(
            (a for a in missing if self.arc(*self.graph.ends(a)) not in self._critical), None
        )
        if arc is None:
            return None
        source, target = network.sources[arc], network.targets[arc]
        way_back = () if source == target else shortest_path(self.graph, target, source, almost)
        return (source, *way_back)


def _spans_too_much(graph: Graph, scalars: Scalars) -> bool:
    """Whether rounding at the size of the largest weight can exceed the tolerance."""
    largest = np.abs(graph.values).max(initial=0) if graph.algebra.additive else 0
    if graph.tokens is not None:  # a mean of that size is taken off once for each
        largest = float(largest) * int(graph.tokens.max(initial=1))
    return bool(8 * ROUNDING * largest > scalars.tolerance)


def _flatten(rows: Iterable[list[int]]) -> Indices:
    return np.array([arc for row in rows for arc in row], np.int32)

"""Howard's policy iteration, for any graph, strongly connected or not.

Source: Cochet-Terrasson, Cohen, Gaubert, McGettrick and Quadrat, "Numerical computation of
spectral elements in max-plus algebra" (1998).
Invariant: no node's mean ever falls, and while the means stay, no value does.
Complexity: O(n + m) products for each policy. The policies are few in practice, but their number
has no useful bound.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sunflower_core.model.classes import circuits_among
from sunflower_core.model.graph import Circuit, from_smallest
from sunflower_core.numbers.scalars import Scalar, normalised
from sunflower_core.solver.stepwise.network import ScalarNetwork
from sunflower_core.work import checkpoint


class Policy(NamedTuple):
    """One arc out of each node that can reach a circuit (else -1), and what that is worth.

    `means` are the distinct means of the policy's circuits, best first. A node's rank is the index
    of the mean that it leads to, and its value is the normalised weight of its way there.
    """

    arcs: list[int]
    circuits: list[Circuit]
    means: list[Scalar]
    ranks: list[int]
    values: list[Scalar | None]

    @property
    def node_means(self) -> list[Scalar | None]:
        return [self.means[rank] if rank >= 0 else None for rank in self.ranks]


def policies(network: ScalarNetwork, start: list[int] | None = None) -> Iterator[Policy]:
    """Ever better policies. The last one's means are the cycle times."""
    arcs = _heaviest_arcs(network) if start is None else start
    seen: set[tuple[int, ...]] = set()
    # Exact policies never come back. Ties within a tolerance could, so any repeat ends the run.
    while tuple(arcs) not in seen:
        checkpoint()
        seen.add(tuple(arcs))
        policy = _evaluate(network, arcs)
        yield policy
        arcs = _lead_to_better_circuits(network, policy)
        if arcs == policy.arcs:
            arcs = _improve_values(network, policy)


def _heaviest_arcs(network: ScalarNetwork) -> list[int]:
    exits = [len(arcs) for arcs in network.arcs_out]
    dead_ends = [node for node, count in enumerate(exits) if not count]
    for node in dead_ends:
        for arc in network.arcs_in[node]:
            exits[network.sources[arc]] -= 1
            if not exits[network.sources[arc]]:
                dead_ends.append(network.sources[arc])
    one = network.scalars.one
    rows = network.best_arcs([one if count else None for count in exits])
    return [row[0] if row else -1 for row in rows]


def _evaluate(network: ScalarNetwork, arcs: list[int]) -> Policy:
    successors = [network.targets[arc] if arc >= 0 else -1 for arc in arcs]
    followers: list[list[int]] = [[] for _ in arcs]
    for node, successor in enumerate(successors):
        if successor >= 0:
            followers[successor].append(node)
    rated = [
        (network.mean([arcs[node] for node in circuit]), circuit)
        for circuit in map(from_smallest, circuits_among(successors))
    ]
    rated.sort(key=lambda pair: pair[0], reverse=True)
    means: list[Scalar] = []
    ranks = [-1] * network.size
    values: list[Scalar | None] = [None] * network.size
    one = network.scalars.one
    for mean, circuit in rated:
        if not means or mean < means[-1]:
            means.append(mean)
        # Floats keep their own mean, or the circuit would not close.
        divisor = means[-1] if network.scalars.exact else mean
        values[circuit[0]], order = one, [circuit[0]]
        for node in order:
            ranks[node] = len(means) - 1
            for follower in followers[node]:
                if values[follower] is None:
                    arc = arcs[follower]
                    weight = normalised(network.weights[arc], divisor, network.tokens[arc])
                    values[follower] = weight * values[node]
                    order.append(follower)
    return Policy(arcs, [circuit for _, circuit in rated], means, ranks, values)


def _lead_to_better_circuits(network: ScalarNetwork, policy: Policy) -> list[int]:
    arcs, ranks = list(policy.arcs), list(policy.ranks)
    members: list[list[int]] = [[] for _ in policy.means]
    for node, rank in enumerate(ranks):
        if rank >= 0:
            members[rank].append(node)
    for rank, nodes in enumerate(members[:-1]):
        reached = [node for node in nodes if ranks[node] == rank]
        for node in reached:
            for arc in network.arcs_in[node]:
                source = network.sources[arc]
                if ranks[source] > rank:
                    ranks[source], arcs[source] = rank, arc
                    reached.append(source)
    return arcs


def _improve_values(network: ScalarNetwork, policy: Policy) -> list[int]:
    ranks, graph = np.array(policy.ranks, np.int32), network.graph
    same_rank = ranks[graph.sources] == ranks[graph.targets]
    rows = network.under(policy.node_means).best_arcs(policy.values, same_rank)
    return [
        arc if not best or arc in best else best[0]
        for arc, best in zip(policy.arcs, rows, strict=True)
    ]

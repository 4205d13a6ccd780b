"""A graph with scalar weights, and the two searches that the algorithms share."""

import heapq
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats, Graph
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.scalars import ROUNDING, Scalar, better_product, multiply, normalised
from sunflower_core.solver.on_demand import OnDemand

Values = Sequence[Scalar | None]

_MANY_TOKENS = 100


class ScalarNetwork:
    """The arcs of a graph in Python lists, which are quicker to walk than arrays."""

    def __init__(self, graph: Graph, scalars: Scalars) -> None:
        self.graph = graph
        self.scalars = scalars
        self.size = graph.node_count
        self.sources: list[int] = graph.sources.tolist()
        self.targets: list[int] = graph.targets.tolist()
        self.weights: Sequence[Scalar] = scalars.of_arcs(graph)
        self.tokens: list[int] = (
            [1] * graph.arc_count if graph.tokens is None else graph.tokens.tolist()
        )
        self.arcs_out: list[list[int]] = [[] for _ in range(self.size)]
        self.arcs_in: list[list[int]] = [[] for _ in range(self.size)]
        for arc, (source, target) in enumerate(zip(self.sources, self.targets, strict=True)):
            self.arcs_out[source].append(arc)
            self.arcs_in[target].append(arc)

    def arc(self, source: int, target: int, mean: Scalar | None = None) -> int:
        """Of parallel arcs, the one that counts in A/mean."""
        arc = self.scalars.best_arc(self.graph, source, target, mean)
        assert arc is not None
        return arc

    def mean(self, arcs: Sequence[int]) -> Scalar:
        """A circuit's weight for each of its tokens."""
        scalars, tokens = self.scalars, sum(self.tokens[arc] for arc in arcs)
        if scalars.exact or scalars.most_tokens == 1:
            return multiply([self.weights[arc] for arc in arcs]).root(tokens)
        if scalars.most_tokens < _MANY_TOKENS:
            total = math.fsum(self.weights[arc].log / tokens for arc in arcs)
            return scalars.for_means.from_log(total)
        # Means tie only within so little that the rounding of the weights would part equal ones.
        exact = replace(scalars, exact=True)
        product = multiply([exact.of(self.graph.weight(arc)) for arc in arcs])
        return scalars.for_means.from_log(product.nearest_log() / tokens)

    def normalised(self, mean: Scalar | None) -> list[Scalar]:
        """The weights of A/mean. The algebra's zero divides nothing, and leaves them alone."""
        if mean is None:
            return list(self.weights)
        arcs = zip(self.weights, self.tokens, strict=True)
        return [normalised(weight, mean, tokens) for weight, tokens in arcs]

    def under(self, means: Values) -> "ScalarNetwork":
        """The network in which the arcs of each row compare as they do under that row's mean.

        With one token on each arc they all lose the same, so this network itself will do.
        """
        if (tokens := self.graph.tokens) is None:
            return self
        weight = partial(self._weight_under, means)
        (logs, errors), graph = self._weight_bounds, self.graph
        per_token = _logs_and_errors([mean or self.scalars.one for mean in means])
        with np.errstate(over="ignore", invalid="ignore"):
            costs, doubts = (each[graph.sources] * tokens for each in per_token)
            bounds = logs - costs, errors + doubts + 8 * ROUNDING * (np.abs(logs) + np.abs(costs))
        return self._with_weights(weight, bounds)

    def _weight_under(self, means: Values, arc: int) -> Scalar:
        weight, mean = self.weights[arc], means[self.sources[arc]]
        return normalised(weight, mean, self.tokens[arc]) if mean else weight

    def raised(self, degree: int, replaced: Mapping[int, Scalar]) -> "ScalarNetwork":
        """Return the network with every weight to this power, but for some that are given."""

        def weight(arc: int) -> Scalar:
            return replaced.get(arc) or self.weights[arc] ** degree

        logs, errors = (each * degree for each in self._weight_bounds)
        arcs, errors = list(replaced), errors + ROUNDING * np.abs(logs)
        logs[arcs], errors[arcs] = _logs_and_errors(list(replaced.values()))
        return self._with_weights(weight, (logs, errors))

    def _with_weights(
        self, weight: Callable[[int], Scalar], bounds: tuple[Floats, Floats]
    ) -> "ScalarNetwork":
        """Make other weights only as they are needed, since their `bounds` rule out most arcs."""
        twin, count = copy(self), self.graph.arc_count
        twin.weights, twin._weight_bounds = OnDemand("weights", count, weight, {}, count), bounds
        return twin

    @cached_property
    def _weight_bounds(self) -> tuple[Floats, Floats]:
        return _logs_and_errors(self.weights)

    def best_arcs(
        self, values: Values, allowed: NDArray[np.bool_] | None = None, slack: float = 0.0
    ) -> list[list[int]]:
        """For each row, the arcs at which `max_j a_ij·values_j` is reached.

        With a `slack`, all arcs whose logs come that close are taken, and none is compared exactly.
        """
        sources, targets = self.graph.sources, self.graph.targets
        usable = np.array([value is not None for value in values], bool)[targets]
        arcs = np.flatnonzero(usable if allowed is None else usable & allowed)
        (weights, weight_errors), (logs, errors) = self._weight_bounds, _logs_and_errors(values)
        with np.errstate(over="ignore", invalid="ignore"):  # a NaN falls through to exact numbers
            gains = weights[arcs] + logs[targets[arcs]]
            doubt = weight_errors[arcs] + errors[targets[arcs]] + ROUNDING * np.abs(gains)
            floors = np.full(self.size, -np.inf)
            np.maximum.at(floors, sources[arcs], gains - doubt)
            contenders = arcs[~(gains + doubt + slack < floors[sources[arcs]])]
        rows: list[list[int]] = [[] for _ in range(self.size)]
        for arc in contenders.tolist():
            rows[self.sources[arc]].append(arc)
        if slack:
            return rows
        return [self._best_of(row, values) if len(row) > 1 else row for row in rows]

    def _best_of(self, arcs: list[int], values: Values) -> list[int]:
        gains = [self.weights[arc] * values[self.targets[arc]] for arc in arcs]
        if not self.scalars.exact:
            # Within a tolerance ties do not chain, so floats must be measured against the very top.
            top = max(gains, key=lambda gain: gain.log)
            return [arc for arc, gain in zip(arcs, gains, strict=True) if gain.compare(top) == 0]
        top, best = gains[0], arcs[:1]
        for arc, gain in zip(arcs[1:], gains[1:], strict=True):
            order = gain.compare(top)
            if order > 0:
                top, best = gain, [arc]
            elif order == 0:
                best.append(arc)
        return best

    def heaviest_paths(
        self,
        weights: Values,
        ends: Mapping[int, Scalar],
        potential: Values | None = None,
    ) -> tuple[list[Scalar | None], list[int]]:
        """Dijkstra's search backwards from `ends`: each node's best value, and its first arc.

        Rescaled by `potential`, no weight may exceed one. Floats order the queue, so in exact
        arithmetic a node that they let out too early is queued again.

        Source: Dijkstra, Numerische Mathematik 1 (1959). Invariant: a node leaves the queue with
        its best value, as no rescaled arc can raise one. Takes O(m log m).
        """
        values: list[Scalar | None] = [None] * self.size
        first_arcs = [-1] * self.size
        for node, value in ends.items():
            values[node] = value
        self._spread(weights, values, first_arcs, ends, potential)
        return values, first_arcs

    def drop_ends(
        self,
        weights: Values,
        values: list[Scalar | None],
        first_arcs: list[int],
        ends: Iterable[int],
    ) -> None:
        """Bring a result of `heaviest_paths` up to date, where all ends have the same value.

        Only the nodes whose paths led to these ends are searched again.
        """
        lost = list(ends)
        for node in lost:
            values[node], first_arcs[node] = None, -1
            lost += (
                self.sources[a] for a in self.arcs_in[node] if first_arcs[self.sources[a]] == a
            )
        border = {self.targets[arc] for node in lost for arc in self.arcs_out[node]}
        self._spread(weights, values, first_arcs, border)

    def _spread(
        self,
        weights: Values,
        values: list[Scalar | None],
        first_arcs: list[int],
        starts: Iterable[int],
        potential: Values | None = None,
    ) -> None:
        heights = [x.log if x else 0.0 for x in potential] if potential else [0.0] * self.size
        sources, may_reopen, settled = self.sources, self.scalars.exact, [False] * self.size
        queue = [(heights[node] - x.log, node) for node in starts if (x := values[node])]
        heapq.heapify(queue)
        while queue:
            node = heapq.heappop(queue)[1]
            reached = values[node]
            if settled[node] or reached is None:
                continue
            settled[node] = True
            for arc in self.arcs_in[node]:
                source, weight = sources[arc], weights[arc]
                if weight is None or (settled[source] and not may_reopen):
                    continue
                if offer := better_product(weight, reached, values[source]):
                    values[source], first_arcs[source], settled[source] = offer, arc, False
                    heapq.heappush(queue, (heights[source] - offer.log, source))


def _logs_and_errors(values: Values) -> tuple[Floats, Floats]:
    logs = np.array([-math.inf if value is None else value.log for value in values])
    return logs, np.array([0.0 if value is None else value.error for value in values])

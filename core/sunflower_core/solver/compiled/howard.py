"""The largest circuit mean of every class, by a policy iteration in which a path may stop.

A node's value is the heaviest path from it in A − t·λ that stays in its class and ends anywhere,
where λ is the best mean found so far. No path has to take a bad arc, so a huge weight that stands
for a missing one never enters a sum. Any circuit that an improvement closes is better than λ.
When nothing improves, the values are a potential: under it no arc of the class exceeds λ.

This varies the iteration of `stepwise/howard.py`, which gives the source. Invariant: λ is the mean
of a real circuit, and only rises. A round takes O(n + m).
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats, Indices
from sunflower_core.numbers.scalars import ROUNDING
from sunflower_core.solver.compiled.jit import kernel, signed
from sunflower_core.solver.compiled.structure import Classes, Rows, Unsigned, reversed_rows
from sunflower_core.solver.compiled.tokens import charge, copy_tokens, tokens_at
from sunflower_core.solver.compiled.wide import extended, split_sum
from sunflower_core.work import checkpoint

_STOP = -1
_SPARE_ROUNDS = 16
_DENSE_DEGREE = 32


class Optimum(NamedTuple):
    """`potential` (by node) and `means` (by class) have a high and a low part in each row.

    A class with no circuit has the mean -inf. Another has a best circuit, which starts at its
    anchor and goes on by `onward`.
    """

    potential: Floats
    means: Floats
    anchors: Indices
    onward: Indices


class _Policy(NamedTuple):
    """Each node's successor and the weight and tokens of the arc to it, with room to work in."""

    successors: Indices
    weights: Floats
    tokens: Indices | None
    order: Unsigned
    marks: NDArray[np.uint8]


def best_means(out: Rows, into: Rows, classes: Classes, least_gain: float) -> Optimum:
    """Improvements up to `least_gain` are passed over, so a mean may be short by that much."""
    size, count = len(classes.labels), len(classes.starts) - 1
    tokens = None if out.tokens is None else np.empty(size, np.int32)
    policy = _Policy(
        np.empty(size, np.int32), np.empty(size), tokens, np.empty(size, "u4"), np.empty(size, "u1")
    )
    optimum = Optimum(
        np.zeros((size, 2)), np.zeros((count, 2)), np.empty(count, "i4"), np.empty(size, "i4")
    )
    optimum.means[:, 0] = -np.inf
    _take_heaviest_arcs(out, classes.labels, policy)
    circular = np.flatnonzero(policy.successors[classes.members[classes.starts[:-1]]] != _STOP)
    stages = [(out, into)]
    if len(out.ends) > _DENSE_DEGREE * size:
        # The heavy arcs usually decide, and then one sweep of the rest confirms it.
        heavy = _heavy_arcs(out, _DENSE_DEGREE // 4 * size)
        stages.insert(0, (heavy, reversed_rows(heavy)))
    for rows in stages:
        unsettled = circular.copy()
        least_gains, idle_rounds = np.full(count, least_gain), np.zeros(count, np.int64)
        while len(unsettled):
            checkpoint()
            _evaluate(unsettled, classes, policy, optimum, least_gains, idle_rounds)
            remaining = _improve(unsettled, *rows, classes, policy, optimum, least_gains)
            unsettled = unsettled[:remaining]
    return optimum


def _heavy_arcs(out: Rows, count: int) -> Rows:
    """About `count` of the heaviest arcs, or fewer where weights tie."""
    sample = np.sort(out.weights[:: 1 + len(out.weights) // 1009])
    arcs = np.flatnonzero(out.weights > sample[-1 - len(sample) * count // len(out.weights)])
    offsets = arcs.searchsorted(out.offsets).astype(np.uint32)
    tokens = None if out.tokens is None else out.tokens[arcs]
    return Rows(offsets, out.ends[arcs], out.weights[arcs], tokens)


@kernel
def _take_heaviest_arcs(out: Rows, labels: Unsigned, policy: _Policy) -> None:
    offsets, targets, weights, tokens = out
    for node in range(len(labels)):
        best, successor = -math.inf, _STOP
        for arc in range(offsets[node], offsets[node + 1]):
            if weights[arc] > best and labels[targets[arc]] == labels[node]:
                best, successor = weights[arc], targets[arc]
                copy_tokens(tokens, arc, policy.tokens, node)
        policy.successors[node], policy.weights[node] = successor, best


@kernel
def _evaluate(
    unsettled: NDArray[np.intp],
    classes: Classes,
    policy: _Policy,
    optimum: Optimum,
    least_gains: Floats,
    idle_rounds: NDArray[np.int64],
) -> None:
    """Raise each class's mean to its policy's best circuit, cut the circuits, value the trees."""
    _, starts, members = classes
    successors, weights, tokens, order, marks = policy
    values, means, anchors, onward = optimum
    unseen, on_walk, listed = 0, 1, 2
    for label in unsettled:
        first, last = signed(starts[label]), signed(starts[label + 1])
        mean, mean_low = means[label, 0], means[label, 1]
        for place in range(first, last):
            marks[members[place]] = unseen
        closed = raised = False
        filled = first
        for place in range(first, last):
            # The walk is stacked from the far end of `order`, and listed from the near one.
            node, top = signed(members[place]), last
            while node != _STOP and marks[node] == unseen:
                marks[node] = on_walk
                top -= 1
                order[top] = node
                node = successors[node]
            if node != _STOP and marks[node] == on_walk:
                closed = True
                high, low = _circuit_mean(successors, weights, tokens, node)
                if high > mean or (high == mean and low > mean_low):
                    mean, mean_low, raised, anchors[label] = high, low, True, node
                    onward[node] = member = successors[node]
                    while member != node:
                        onward[member] = successors[member]
                        member = successors[member]
                successors[order[top]] = _STOP
            for stacked in range(top, last):
                marks[order[stacked]] = listed
                order[filled] = order[stacked]
                filled += 1
        for place in range(first, last):
            node, high, low = signed(order[place]), 0.0, 0.0
            ahead = successors[node]
            if ahead != _STOP:
                cost, cost_low = charge(tokens, node, mean, mean_low)
                high, low = extended(
                    values[ahead, 0], values[ahead, 1], weights[node], cost, cost_low
                )
                if high <= 0:
                    successors[node], high, low = _STOP, 0.0, 0.0
            values[node, 0], values[node, 1] = high, low
        means[label, 0], means[label, 1] = mean, mean_low
        # Only rounding can close a circuit that is no better, or outlast a round for each node.
        # Asking for ever larger gains then ends the iteration, whatever the weights.
        idle_rounds[label] = 0 if raised else idle_rounds[label] + 1
        if (closed and not raised) or idle_rounds[label] > last - first + _SPARE_ROUNDS:
            least_gains[label] *= 4


@kernel
def _circuit_mean(
    successors: Indices, weights: Floats, tokens: Indices | None, start: int
) -> tuple[float, float]:
    mean = rest = 0.0
    for _ in range(2):  # the second lap finds what the first one's division lost
        mean, high, low = rest, 0.0, 0.0
        node, count = start, 0.0
        while True:
            cost, cost_low = charge(tokens, node, mean, 0.0)
            high, low = extended(high, low, weights[node], cost, cost_low)
            count += tokens_at(tokens, node)
            node = successors[node]
            if node == start:
                break
        rest = high / count
    return split_sum(mean, rest)


@kernel
def _improve(
    unsettled: NDArray[np.intp],
    out: Rows,
    into: Rows,
    classes: Classes,
    policy: _Policy,
    optimum: Optimum,
    least_gains: Floats,
) -> int:
    """Sweep the rows in place, then pass the gains backwards for about as long again.

    The second part lets one gain run down a long chain, where sweeps would move it an arc at a
    time. Classes with gains left to pass on move to the front of `unsettled`; returns how many.
    """
    offsets, targets, weights, tokens = out
    in_offsets, sources, in_weights, in_tokens = into
    labels, starts, members = classes
    successors, taken, taken_tokens, queue, queued = policy
    values, means = optimum.potential, optimum.means
    remaining = 0
    for label in unsettled:
        first, last = signed(starts[label]), signed(starts[label + 1])
        mean, mean_low, least = means[label, 0], means[label, 1], least_gains[label]
        waiting = effort = 0
        for place in range(first, last):
            node = members[place]
            high, low = values[node, 0], values[node, 1]
            best, chosen = least, -1
            for arc in range(offsets[node], offsets[node + 1]):
                ahead, weight, cost = targets[arc], weights[arc], tokens_at(tokens, arc) * mean
                floor = high + cost - ROUNDING * (high + abs(cost))
                if weight + values[ahead, 0] >= floor and labels[ahead] == label:
                    gain = (values[ahead, 0] - high) + (weight - cost) + (values[ahead, 1] - low)
                    doubt = abs(weight) + abs(cost) + abs(low) + abs(values[ahead, 1])
                    if gain > best and gain > ROUNDING * doubt:
                        best, chosen = gain, signed(arc)
            effort += signed(offsets[node + 1]) - signed(offsets[node])
            queued[node] = chosen >= 0
            if chosen >= 0:
                ahead, weight = targets[chosen], weights[chosen]
                successors[node], taken[node] = ahead, weight
                copy_tokens(tokens, chosen, taken_tokens, node)
                cost, cost_low = charge(tokens, chosen, mean, mean_low)
                high, low = extended(values[ahead, 0], values[ahead, 1], weight, cost, cost_low)
                values[node, 0], values[node, 1] = high, low
                queue[first + waiting] = node
                waiting += 1
        head, effort = first, effort // 2
        while waiting and effort > 0:
            ahead = queue[head]
            head = head + 1 if head + 1 < last else first
            waiting -= 1
            queued[ahead] = False
            high, low = values[ahead, 0], values[ahead, 1]
            effort -= signed(in_offsets[ahead + 1]) - signed(in_offsets[ahead])
            for arc in range(in_offsets[ahead], in_offsets[ahead + 1]):
                node, weight, cost = sources[arc], in_weights[arc], tokens_at(in_tokens, arc) * mean
                gain = (high - values[node, 0]) + (weight - cost) + (low - values[node, 1])
                if gain > least and labels[node] == label:
                    doubt = abs(weight) + abs(cost) + abs(low) + abs(values[node, 1])
                    if gain > ROUNDING * doubt:
                        successors[node], taken[node] = ahead, weight
                        copy_tokens(in_tokens, arc, taken_tokens, node)
                        cost, cost_low = charge(in_tokens, arc, mean, mean_low)
                        values[node, 0], values[node, 1] = extended(
                            high, low, weight, cost, cost_low
                        )
                        if not queued[node]:
                            queued[node] = True
                            tail = head + waiting
                            queue[tail if tail < last else tail - (last - first)] = node
                            waiting += 1
        if waiting:
            unsettled[remaining] = label
            remaining += 1
    return remaining

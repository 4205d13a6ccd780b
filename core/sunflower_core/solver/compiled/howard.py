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
from sunflower_core.solver.compiled.jit import kernel, signed, subroutine
from sunflower_core.solver.compiled.shortlist import Arcs
from sunflower_core.solver.compiled.structure import LEAD, Classes, Rows, Unsigned, fetch_rows
from sunflower_core.solver.compiled.tokens import charge, copy_tokens, tokens_at
from sunflower_core.solver.compiled.wide import extended, lowered, split_sum
from sunflower_core.work import checkpoint

_STOP = -1
_SPARE_ROUNDS = 16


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
    queued: NDArray[np.bool_]


def best_means(arcs: Arcs, classes: Classes, least_gain: float) -> Optimum:
    """Improvements up to `least_gain` are passed over, so a mean may be short by that much."""
    size, count = len(classes.labels), len(classes.starts) - 1
    tokens = None if arcs.out.tokens is None else np.empty(size, np.int32)
    room = np.empty(size + 1, np.uint32), np.empty(size, np.bool_)
    policy = _Policy(np.empty(size, np.int32), np.empty(size), tokens, *room)
    optimum = Optimum(
        np.zeros((size, 2)), np.zeros((count, 2)), np.empty(count, "i4"), np.empty(size, "i4")
    )
    optimum.means[:, 0] = -np.inf
    _take_heaviest_arcs(arcs.out, classes.labels, count == 1, policy)
    firsts = classes.members.take(classes.starts[:-1])
    circular = np.flatnonzero(policy.successors.take(firsts) != _STOP)
    followers = np.zeros(size + 1, np.int32)
    for part in arcs.shortlists(optimum.potential, classes.labels, optimum.means):
        unsettled = circular.copy()
        least_gains, idle_rounds = np.full(count, least_gain), np.zeros(count, np.int64)
        while len(unsettled):
            checkpoint()
            _evaluate(unsettled, classes, policy, followers, optimum, least_gains, idle_rounds)
            left = _improve(unsettled, part.out, part.into, classes, policy, optimum, least_gains)
            unsettled = unsettled[:left]
    return optimum


@kernel
def _take_heaviest_arcs(out: Rows, labels: Unsigned, one_class: bool, policy: _Policy) -> None:
    offsets, targets, weights, tokens = out
    for node in range(len(labels)):
        best, chosen = -math.inf, offsets[node]
        for arc in range(offsets[node], offsets[node + 1]):
            inside = one_class or labels[targets[arc]] == labels[node]
            weight = weights[arc] if inside else -math.inf
            chosen = arc if weight > best else chosen
            best = max(best, weight)
        policy.successors[node], policy.weights[node] = _STOP, best
        if best > -math.inf:
            policy.successors[node] = targets[chosen]
            copy_tokens(tokens, chosen, policy.tokens, node)


@kernel
def _evaluate(
    unsettled: NDArray[np.intp],
    classes: Classes,
    policy: _Policy,
    followers: Indices,
    optimum: Optimum,
    least_gains: Floats,
    idle_rounds: NDArray[np.int64],
) -> None:
    """Raise each class's mean to its policy's best circuit, cut the circuits, value the trees.

    Nodes that nobody follows are peeled off until only circuits remain, which unlike walking along
    the paths has no branch to mispredict. `followers` is all 0 before and after, but for a last
    entry that stands for `_STOP`.
    """
    _, starts, members = classes
    successors, weights, tokens, order, _ = policy
    values, means, anchors, onward = optimum
    for label in unsettled:
        nodes = members[starts[label] : starts[label + 1]]
        mean, mean_low = means[label, 0], means[label, 1]
        followers[_STOP] = 1
        for node in nodes:
            followers[successors[node]] += 1
        peeled = filled = 0
        for node in nodes:
            order[filled] = node
            filled += followers[node] == 0
        while peeled < filled:
            order[filled] = ahead = successors[order[peeled]]
            followers[ahead] -= 1
            filled += followers[ahead] == 0
            peeled += 1
        closed, raised = filled < len(nodes), False
        for node in nodes:
            if filled == len(nodes):
                break
            if followers[node]:
                high, low = _circuit_mean(successors, weights, tokens, signed(node))
                best = high > mean or (high == mean and low > mean_low)
                if best:
                    mean, mean_low, raised, anchors[label] = high, low, True, node
                member = signed(node)
                while followers[member]:
                    order[filled], followers[member] = member, 0
                    filled += 1
                    if best:
                        onward[member] = successors[member]
                    member = successors[member]
                successors[order[filled - 1]] = _STOP
        for place in range(filled - 1, -1, -1):
            node = order[place]
            ahead = successors[node]
            cost, cost_low = charge(tokens, node, mean, mean_low)
            high, low = extended(values[ahead, 0], values[ahead, 1], weights[node], cost, cost_low)
            goes_on = (ahead != _STOP) & (high > 0)
            successors[node] = ahead if goes_on else _STOP
            values[node, 0], values[node, 1] = (high, low) if goes_on else (0.0, 0.0)
        means[label, 0], means[label, 1] = mean, mean_low
        # Only rounding can close a circuit that is no better, or outlast a round for each node.
        # Asking for ever larger gains then ends the iteration, whatever the weights.
        idle_rounds[label] = 0 if raised else idle_rounds[label] + 1
        if (closed and not raised) or idle_rounds[label] > len(nodes) + _SPARE_ROUNDS:
            least_gains[label] *= 4


@subroutine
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
            bar, chosen = lowered(high) + least, -1
            for arc in range(offsets[node], offsets[node + 1]):
                ahead, weight = targets[arc], weights[arc]
                reach = (weight + values[ahead, 0]) + values[ahead, 1]
                if reach >= bar + lowered(tokens_at(tokens, arc) * mean) and labels[ahead] == label:
                    cost = charge(tokens, arc, mean, mean_low)
                    better, high, low = _raised(high, low, values, ahead, weight, cost, least)
                    if better:
                        bar, chosen = lowered(high) + least, signed(arc)
            effort += signed(offsets[node + 1]) - signed(offsets[node])
            queued[node] = chosen >= 0
            if chosen >= 0:
                successors[node], taken[node] = targets[chosen], weights[chosen]
                copy_tokens(tokens, chosen, taken_tokens, node)
                values[node, 0], values[node, 1] = high, low
                queue[first + waiting] = node
                waiting += 1
        head = first
        while waiting and effort > 0:
            if waiting > 2 * LEAD and head + 2 * LEAD < last:
                fetch_rows(queue[head + 2 * LEAD], queue[head + LEAD], into, values)
            ahead = queue[head]
            head = head + 1 if head + 1 < last else first
            waiting -= 1
            queued[ahead] = False
            effort -= signed(in_offsets[ahead + 1]) - signed(in_offsets[ahead])
            for arc in range(in_offsets[ahead], in_offsets[ahead + 1]):
                node, weight = sources[arc], in_weights[arc]
                high, low = values[node, 0], values[node, 1]
                bar = lowered(high) + least + lowered(tokens_at(in_tokens, arc) * mean)
                if (weight + values[ahead, 0]) + values[ahead, 1] < bar or labels[node] != label:
                    continue
                cost = charge(in_tokens, arc, mean, mean_low)
                better, high, low = _raised(high, low, values, ahead, weight, cost, least)
                if better:
                    successors[node], taken[node] = ahead, weight
                    copy_tokens(in_tokens, arc, taken_tokens, node)
                    values[node, 0], values[node, 1] = high, low
                    tail = head + waiting
                    if not queued[node]:
                        queued[node] = True
                        queue[tail if tail < last else tail - (last - first)] = node
                        waiting += 1
        if waiting:
            unsettled[remaining] = label
            remaining += 1
    return remaining


@subroutine
def _raised(
    high: float,
    low: float,
    values: Floats,
    ahead: np.uint32,
    weight: float,
    cost: tuple[float, float],
    least: float,
) -> tuple[bool, float, float]:
    """Whether an arc surely raises a value by more than `least`, and the value that then holds."""
    new, new_low = extended(values[ahead, 0], values[ahead, 1], weight, cost[0], cost[1])
    doubt = abs(low) + abs(values[ahead, 1]) + ROUNDING * (abs(weight) + abs(cost[0]))
    if (new - high) + (new_low - low) > max(least, ROUNDING * doubt):
        return True, new, new_low
    return False, high, low

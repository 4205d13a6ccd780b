"""The critical graph: the circuits of arcs that a potential leaves no slack.

Round any circuit the slacks add up to its shortfall from the mean, and none is negative. So a
circuit is critical exactly when all its arcs are tight. Takes O(n + m).
"""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Circuit, Indices
from sunflower_core.numbers.scalars import ROUNDING
from sunflower_core.solver.compiled.howard import Optimum
from sunflower_core.solver.compiled.jit import kernel, signed, subroutine, unsigned
from sunflower_core.solver.compiled.prefetch import prefetch
from sunflower_core.solver.compiled.structure import (
    LEAD,
    Classes,
    Rows,
    Unsigned,
    circular_classes,
    shortest_circuit,
    strong_classes,
)
from sunflower_core.solver.compiled.tokens import tokens_at

_BLUR = 8 * ROUNDING  # a huge weight is itself known no better than this share


class CriticalGraph:
    def __init__(
        self, out: Rows, classes: Classes, optimum: Optimum, tolerance: float, most_tokens: int
    ) -> None:
        means = optimum.means[:, 0]
        best = means.max()
        leading = np.isfinite(means) & (
            means >= best - max(tolerance / most_tokens, _BLUR * abs(best))
        )
        self._tight = np.zeros(len(out.ends), np.bool_)
        offsets, looped = np.zeros_like(out.offsets), np.zeros(len(classes.labels), np.bool_)
        _mark_tight_arcs(
            out, classes.labels, optimum, leading, tolerance, self._tight, offsets, looped
        )
        if offsets[-1] == len(out.ends):
            self._offsets, self._ends, tight = out.offsets, out.ends, classes
        else:
            self._offsets, self._ends = offsets, out.ends.compress(self._tight)
            tight = strong_classes(self._offsets, self._ends)
        self._labels = tight.labels
        self.components = circular_classes(tight, looped)

    @cached_property
    def arcs(self) -> Indices:
        inside = np.repeat(self._labels, np.diff(self._offsets)) == self._labels[self._ends]
        return np.flatnonzero(self._tight).compress(inside).astype(np.int32)

    def circuit_through(self, node: int) -> Circuit:
        return shortest_circuit(self._offsets, self._ends, int(node))


@kernel
def _mark_tight_arcs(
    out: Rows,
    labels: Unsigned,
    optimum: Optimum,
    leading: NDArray[np.bool_],
    tolerance: float,
    tight: NDArray[np.bool_],
    tight_offsets: Unsigned,
    looped: NDArray[np.bool_],
) -> None:
    """The tight arcs inside the leading classes, and where each node's start among them."""
    offsets, targets, weights, tokens = out
    values, means, anchors, onward = optimum
    # Near-ties can heap their slack on one arc, so a best circuit is taken as it is.
    # Until a node's row is read, `looped` says whether it lies on one.
    for label in range(len(leading)):
        member = anchors[label]
        while leading[label] and not looped[member]:
            looped[member] = True
            member = onward[member]
    count, one_class, last_arc = 0, len(leading) == 1, unsigned(len(targets) - 1)
    for node in range(len(labels)):
        label = labels[node]
        if leading[label]:
            high, low, mean = values[node, 0], values[node, 1], means[label, 0]
            certain = _best_arc(out, signed(node), onward[node], mean) if looped[node] else -1
            looped[node] = False
            arc = unsigned(offsets[node])  # a range would be unrolled, which slows short rows
            while arc < offsets[node + 1]:
                prefetch(values, targets[min(arc + unsigned(4 * LEAD), last_arc)])
                ahead, weight, cost = targets[arc], weights[arc], tokens_at(tokens, arc) * mean
                slack = (high - values[ahead, 0]) - (weight - cost) + (low - values[ahead, 1])
                close = slack <= tolerance + _BLUR * (abs(weight) + abs(cost))
                if (close or signed(arc) == certain) and (one_class or labels[ahead] == label):
                    tight[arc] = True
                    count += 1
                    if ahead == node:
                        looped[node] = True
                arc += unsigned(1)
        tight_offsets[node + 1] = count


@subroutine
def _best_arc(out: Rows, source: int, target: int, mean: float) -> int:
    """Of parallel arcs, the one that counts under this mean."""
    offsets, targets, weights, tokens = out
    best, chosen = -math.inf, -1
    for arc in range(offsets[source], offsets[source + 1]):
        if targets[arc] == target and weights[arc] - tokens_at(tokens, arc) * mean > best:
            best, chosen = weights[arc] - tokens_at(tokens, arc) * mean, signed(arc)
    return chosen

"""The critical graph: the circuits of arcs that a potential leaves no slack.

Round any circuit the slacks add up to its shortfall from the mean, and none is negative. So a
circuit is critical exactly when all its arcs are tight. Takes O(n + m).
"""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.classes import NodeGroups
from sunflower_core.model.graph import Circuit, Indices
from sunflower_core.numbers.scalars import ROUNDING
from sunflower_core.solver.compiled.howard import Optimum
from sunflower_core.solver.compiled.jit import kernel, signed
from sunflower_core.solver.compiled.structure import (
    Classes,
    Rows,
    Unsigned,
    shortest_circuit,
    strong_classes,
)
from sunflower_core.solver.compiled.tokens import tokens_at

_BLUR = 8 * ROUNDING  # a huge weight is itself known no better than this share


class CriticalGraph:
    def __init__(self, out: Rows, classes: Classes, optimum: Optimum, tolerance: float) -> None:
        means = optimum.means[:, 0]
        best = means.max()
        leading = np.isfinite(means) & (means >= best - max(tolerance, _BLUR * abs(best)))
        self._offsets = np.zeros_like(out.offsets)
        arcs, ends = np.empty_like(out.ends), np.empty_like(out.ends)
        looped = np.zeros(len(classes.labels), np.bool_)
        count = _list_tight_arcs(
            out, classes.labels, optimum, leading, tolerance, self._offsets, arcs, ends, looped
        )
        self._arcs, self._ends = arcs[:count], ends[:count]
        tight = classes if count == len(arcs) else strong_classes(self._offsets, self._ends)
        self._labels = tight.labels
        starts, members = tight.starts.view(np.int32), tight.members.view(np.int32)
        circular = np.diff(starts) > 1
        circular[tight.labels[looped]] = True
        kept = np.flatnonzero(circular)
        kept = kept[np.argsort(members[starts[kept]])]
        self.components = NodeGroups(members, starts[kept], starts[kept + 1])

    @cached_property
    def arcs(self) -> Indices:
        inside = np.repeat(self._labels, np.diff(self._offsets)) == self._labels[self._ends]
        return self._arcs.view(np.int32).compress(inside)

    def circuit_through(self, node: int) -> Circuit:
        return shortest_circuit(self._offsets, self._ends, int(node))


@kernel
def _list_tight_arcs(
    out: Rows,
    labels: Unsigned,
    optimum: Optimum,
    leading: NDArray[np.bool_],
    tolerance: float,
    tight_offsets: Unsigned,
    tight_arcs: Unsigned,
    tight_ends: Unsigned,
    looped: NDArray[np.bool_],
) -> int:
    """The tight arcs inside the leading classes, as rows. Returns their number."""
    offsets, targets, weights, tokens = out
    values, means, anchors, onward = optimum
    # Near-ties can heap their slack on one arc, so a best circuit is taken as it is.
    # Until a node's row is read, `looped` says whether it lies on one.
    for label in range(len(leading)):
        member = anchors[label]
        while leading[label] and not looped[member]:
            looped[member] = True
            member = onward[member]
    count = 0
    for node in range(len(labels)):
        label = labels[node]
        if leading[label]:
            high, low, mean = values[node, 0], values[node, 1], means[label, 0]
            certain = _best_arc(out, signed(node), onward[node], mean) if looped[node] else -1
            looped[node] = False
            for arc in range(offsets[node], offsets[node + 1]):
                ahead, weight, cost = targets[arc], weights[arc], tokens_at(tokens, arc) * mean
                slack = (high - values[ahead, 0]) - (weight - cost) + (low - values[ahead, 1])
                tight = slack <= tolerance + _BLUR * (abs(weight) + abs(cost))
                if (tight or signed(arc) == certain) and labels[ahead] == label:
                    tight_arcs[count], tight_ends[count] = arc, ahead
                    count += 1
                    if ahead == node:
                        looped[node] = True
        tight_offsets[node + 1] = count
    return count


@kernel
def _best_arc(out: Rows, source: int, target: int, mean: float) -> int:
    """Of parallel arcs, the one that counts under this mean."""
    offsets, targets, weights, tokens = out
    best, chosen = -math.inf, -1
    for arc in range(offsets[source], offsets[source + 1]):
        if targets[arc] == target and weights[arc] - tokens_at(tokens, arc) * mean > best:
            best, chosen = weights[arc] - tokens_at(tokens, arc) * mean, signed(arc)
    return chosen

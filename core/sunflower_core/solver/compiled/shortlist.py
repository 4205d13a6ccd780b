"""In a dense graph the heavy arcs usually decide, and one sweep of the rest confirms it."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.graph import Floats
from sunflower_core.solver.compiled.jit import kernel
from sunflower_core.solver.compiled.structure import (
    Classes,
    Rows,
    Unsigned,
    reversed_rows,
    single_class,
    strong_classes,
)
from sunflower_core.solver.compiled.tokens import tokens_at
from sunflower_core.solver.compiled.wide import lowered
from sunflower_core.work import checkpoint

_DENSE_DEGREE = 32
_HEAVY_DEGREE = 12
_MOST_SHORTLISTS = 3


class Arcs:
    """A graph's arcs by source, and by target once that is needed."""

    def __init__(self, out: Rows) -> None:
        self.out = out
        self._size = len(out.offsets) - 1
        self._dense = len(out.ends) > _DENSE_DEGREE * self._size

    @cached_property
    def into(self) -> Rows:
        return reversed_rows(self.out)

    def classes(self) -> Classes:
        part = self._heavy_part if self._dense else self
        return single_class(part.out, part.into) or strong_classes(self.out.offsets, self.out.ends)

    def shortlists(self, values: Floats, labels: Unsigned, means: Floats) -> Iterator["Arcs"]:
        """Ever more of the arcs, for the caller to bring `values` and `means` up to date with.

        Ends when no arc that was left out could raise a value from a node with the same label.
        """
        if self._dense:
            listed, found = self._heavy, np.empty(_HEAVY_DEGREE * self._size, np.intp)
            for attempt in range(_MOST_SHORTLISTS):
                yield self._only(listed) if attempt else self._heavy_part
                checkpoint()
                count = _list_rivals(self.out, listed, values, labels, means, found)
                if count == 0:
                    return
                if count == len(found):
                    break
                listed = np.sort(np.concatenate((listed, found[:count])), kind="stable")
        yield self

    @cached_property
    def _heavy_part(self) -> "Arcs":
        return self._only(self._heavy)

    @cached_property
    def _heavy(self) -> NDArray[np.intp]:
        """About `_HEAVY_DEGREE` arcs for each node, or fewer where weights tie."""
        weights = self.out.weights
        sample = np.sort(weights[:: 1 + len(weights) // 1009])
        rank = len(sample) * _HEAVY_DEGREE * self._size // len(weights)
        return np.flatnonzero(weights > sample[-1 - rank])

    def _only(self, arcs: NDArray[np.intp]) -> "Arcs":
        offsets, ends, weights, tokens = self.out
        starts = arcs.searchsorted(offsets).astype(np.uint32)
        counts = None if tokens is None else tokens[arcs]
        return Arcs(Rows(starts, ends[arcs], weights[arcs], counts))


@kernel
def _list_rivals(
    out: Rows,
    listed: NDArray[np.intp],
    values: Floats,
    labels: Unsigned,
    means: Floats,
    found: NDArray[np.intp],
) -> int:
    """The unlisted arcs that reach their source's value, or nearly. Stops when `found` is full."""
    offsets, targets, weights, tokens = out
    count = passed = 0
    for node in range(len(labels)):
        label, bar = labels[node], lowered(values[node, 0])
        mean = means[label, 0]
        for arc in range(offsets[node], offsets[node + 1]):
            ahead = targets[arc]
            reach = (weights[arc] + values[ahead, 0]) + values[ahead, 1]
            if reach > bar + lowered(tokens_at(tokens, arc) * mean) and labels[ahead] == label:
                while passed < len(listed) and listed[passed] < arc:
                    passed += 1
                if passed == len(listed) or listed[passed] != arc:
                    found[count] = arc
                    count += 1
                    if count == len(found):
                        return count
    return count

"""How far every arc is from critical, for a graph of any size.

An arc's distance is its what-if margin, which takes a search from every node. Where that is too
much, its slack against one eigenvector bounds it from below, in time linear in the arcs: no arc
has a negative slack, and the slacks round a circuit add up to what that circuit lacks.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

import numpy as np

from sunflower_core.analysis.thresholds import Threshold, WhatIf
from sunflower_core.model.graph import Floats, Indices
from sunflower_core.numbers.arithmetic import arc_logs
from sunflower_core.numbers.number import Number, Style, spelled_as
from sunflower_core.numbers.phrases import is_rounded
from sunflower_core.solver.eigenspace import Eigenspace

CRITICAL = -1.0  # sorts before an arc that is tight but not critical
_SAMPLED = 300  # arcs


@dataclass(frozen=True)
class Distances:
    """`sizes` has a float for each arc, as in `Threshold.slack`: CRITICAL for a critical arc, and
    infinity for one on no circuit. Without `thresholds`, the others are lower bounds."""

    space: Eigenspace
    sizes: Floats
    thresholds: Mapping[int, Threshold | None] | None = None

    @classmethod
    def exact(cls, space: Eigenspace) -> "Distances":
        """Raises TooLarge beyond the limit of the Kleene star."""
        thresholds = WhatIf(space).thresholds()
        sizes = [
            np.inf if found is None else CRITICAL if found.critical else found.slack
            for found in thresholds.values()
        ]
        return cls(space, np.array(sizes, float), thresholds)

    @classmethod
    def bounded(cls, space: Eigenspace, classes: Indices) -> "Distances":
        """`classes` numbers each node's strongly connected class."""
        graph, logs = space.graph, space.basis[0].vector.logs
        if space.value is None:
            return cls(space, np.full(graph.arc_count, np.inf))
        tokens = 1 if graph.tokens is None else graph.tokens
        with np.errstate(invalid="ignore", over="ignore"):
            worth = arc_logs(graph) - tokens * space.value.log + logs[graph.targets]
            sizes = logs[graph.sources] - worth
        sizes[~np.isfinite(sizes) | (sizes <= space.scalars.tolerance)] = 0.0
        sizes[classes[graph.sources] != classes[graph.targets]] = np.inf
        if space.engine.graph.same_matrix(graph):
            sizes[space.engine.critical_arcs] = CRITICAL
        else:
            critical = space.critical_graph
            for arc in map(critical.arc_id, range(critical.arc_count)):
                sizes[graph.number_of(arc)] = CRITICAL
        return cls(space, sizes)

    @cached_property
    def has_long_margins(self) -> bool:
        """Whether some of the first margins are too long to show exactly."""
        found = filter(None, islice((self.thresholds or {}).values(), _SAMPLED))
        with spelled_as(Style.EXACT):
            return any(is_rounded(each.margin) for each in found)

    def is_critical(self, arc: int) -> bool:
        return bool(self.sizes[arc] == CRITICAL)

    def margin(self, arc: int) -> Number | None:
        """As in `Threshold`, or a bound on it. None for an arc on no circuit."""
        if self.thresholds is not None:
            found = self.thresholds[arc]
            return found.margin if found else None
        floats, size = replace(self.space.scalars, exact=False), float(self.sizes[arc])
        return None if size == np.inf else floats.number(floats.from_log(max(0.0, size)))

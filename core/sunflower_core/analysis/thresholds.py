"""What if: how far each arc's weight can move before the arc becomes critical.

The best circuit through i→j returns by a heaviest path, so its product in A/μ is a'(i,j)·Δ(j,i).
The threshold makes that one. All arcs together take one Dijkstra search for each node.
"""

from collections.abc import Collection
from dataclasses import dataclass

from sunflower_core.analysis.star import KleeneStar
from sunflower_core.formulas import Caption, say
from sunflower_core.formulas.templates import numeral
from sunflower_core.model.graph import Circuit
from sunflower_core.numbers.number import Number
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.wording import mean_word
from sunflower_core.work import checkpoint


@dataclass(frozen=True)
class Threshold:
    """At `weight` the arc is critical, and beyond it the eigenvalue changes.

    `margin` is that weight over the present one: a factor in max-times and a difference in the
    additive algebras, negative in min-plus. `slack` is the margin as a float for colouring: its
    logarithm in max-times, else its size. `critical` arcs are at their threshold already.
    """

    weight: Number
    margin: Number
    slack: float
    critical: bool


class WhatIf:
    """Keep one for each eigenspace: arcs out of the same node share a search."""

    def __init__(self, space: Eigenspace) -> None:
        self._space = space
        self._star = KleeneStar(space)

    def threshold(self, arc: int) -> Threshold | None:
        """None for an arc on no circuit."""
        space, graph = self._space, self._space.graph
        if space.value is None:
            return None
        source, target = graph.ends(arc)
        way_back = self._star.scalar(target, source)
        if way_back is None or (not space.principal and self._is_outside(source, target)):
            return None
        scalars, critical = space.scalars, space.is_critical_arc(arc)
        present = scalars.of(graph.weight(arc))
        needed = present if critical else space.value ** graph.tokens_on(arc) / way_back
        margin = scalars.one if critical else needed / present
        return Threshold(
            scalars.number(needed), scalars.number(margin), max(0.0, margin.log), critical
        )

    def thresholds(self, among: Collection[int] | None = None) -> dict[int, Threshold | None]:
        """The threshold of every arc, or of those between the nodes `among`."""
        graph = self._space.graph
        if among is None or len(among) > self._star.affordable_columns:
            self._star.require_affordable("What-if for all arcs at once")
        found = {}
        for source in range(graph.node_count) if among is None else sorted(among):
            checkpoint()
            for arc in graph.arcs_from(source):
                if among is None or int(graph.targets[arc]) in among:
                    found[arc] = self.threshold(arc)
        return found

    def circuit(self, arc: int) -> Circuit | None:
        """The circuit that becomes critical at the arc's threshold, starting with the arc."""
        source, target = self._space.graph.ends(arc)
        way_back = self.threshold(arc) and self._star.path(target, source)
        return (source, *way_back[:-1]) if way_back else None

    def text(self, arc: int) -> str:
        """A sentence or two for the arc's tooltip."""
        space, graph = self._space, self._space.graph
        threshold, circuit = self.threshold(arc), self.circuit(arc)
        if threshold is None or circuit is None:
            if space.principal:
                return "On no circuit: no weight would make it critical."
            return say("On no circuit that could set ${}$.", space.symbol)
        route = graph.circuit_text(circuit)
        move = "fall" if graph.algebra.sign < 0 else "rise"
        if threshold.critical:
            return say(
                "Critical, on {}: any {} in its weight changes ${}$.", route, move, space.symbol
            )
        by = say("a factor of {}", threshold.margin)
        if graph.algebra.additive:
            by = Caption(numeral(str(threshold.margin).replace("−", "", graph.algebra.sign < 0)))
        return say(
            "Its weight can {} by {}, to {}. There {} reaches the {} ${}$ and is critical.",
            *(move, by, threshold.weight, route, mean_word(graph), space.symbol),
        )

    def _is_outside(self, source: int, target: int) -> bool:
        return self._space.engine.graph.find_arc(source, target) is None

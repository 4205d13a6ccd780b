"""What the Map tab can show of one answer. The costly parts are kept for the next look."""

from enum import StrEnum
from typing import NamedTuple

from sunflower_core.analysis.orders import NodeOrder, by_class, critical_first
from sunflower_core.analysis.powers import Powers
from sunflower_core.analysis.star import KleeneStar
from sunflower_core.trace.wording import vector_name, words_for
from sunflower_gui.explore.heat import entries
from sunflower_gui.explore.heat.heat_map import HeatMap
from sunflower_gui.state.outcome import SolveOutcome


class Order(StrEnum):
    GIVEN = "Nodes as given"
    CLASSES = "Nodes by class"
    CRITICAL = "Critical nodes first"


class Mapped(NamedTuple):
    map: HeatMap
    powers: Powers | None


class Subjects:
    def __init__(self, outcome: SolveOutcome) -> None:
        self.outcome = outcome
        self._orders: dict[Order, NodeOrder] = {}
        self._star: entries.MapEntries | None = None
        self._powers: Powers | None = None

    def titles(self) -> dict[str, str]:
        """By key. What needs a circuit is left out where there is none."""
        space = self.outcome.space
        over = words_for(space.graph.algebra).over
        parallel = ", best of parallel arcs" * space.graph.has_parallel_arcs
        titles = {"matrix": f"Matrix A{parallel}"}
        if space.value is not None:
            titles["normalised"] = f"Normalised A{over}{space.symbol}"
            titles["critical"] = "Critical matrix"
            for index in self.outcome.vectors:
                titles[f"sunflower:{index}"] = f"Sunflower of {vector_name(index)}"
        if space.value is not None or space.principal:
            titles["star"] = "Kleene star Δ"
        if space.graph.tokens is not None and (space.graph.tokens != 1).any():
            return titles  # a power of A takes one token on each arc
        titles["power"] = "Powers of A"
        if self.outcome.solution.principal.value is not None:
            titles["power:normalised"] = f"Powers of A{over}μ"
        return titles

    def mapped(self, key: str, order: Order, exponent: int) -> Mapped:
        space, powers = self.outcome.space, None
        match key.split(":"):
            case ["normalised"]:
                found = entries.normalised(space.graph, space)
            case ["critical"]:
                found = entries.of_arcs(space.critical_graph)
            case ["sunflower", index]:
                found = entries.of_sunflower(space, int(index))
            case ["star"]:
                found = self._star = self._star or entries.of_rows(KleeneStar(space).rows())
            case ["power", *normalised]:
                powers = self._powers = self._powers or Powers(self.outcome.solution)
                exponent = min(exponent, powers.slider_end)
                found = entries.of_rows(powers.rows(exponent, bool(normalised)))
            case _:
                found = entries.of_arcs(space.graph)
        return Mapped(HeatMap(space.graph, found, self._order(order)), powers)

    def _order(self, order: Order) -> NodeOrder | None:
        if order is not Order.GIVEN and order not in self._orders:
            space = self.outcome.space
            found = by_class(space.graph) if order is Order.CLASSES else critical_first(space)
            self._orders[order] = found
        return self._orders.get(order)

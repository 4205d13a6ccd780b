"""The arcs in order of how near they are to critical, in bands that a picture can show."""

import math
from collections.abc import Collection
from typing import NamedTuple

from sunflower_core.analysis.thresholds import Threshold, WhatIf
from sunflower_core.formulas import say
from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers.number import Number
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.overview import MOST_TRACED
from sunflower_core.trace.steps import UNGROUPED, Kind, Mark, Role, Step

_CRITICAL = Mark(Role.CRITICAL, "critical")
_MOST_IN_A_BAND = 10  # arcs, ties aside; more would bury the picture in labels
_LONGEST_BOUND = 7  # characters


class Band(NamedTuple):
    label: str
    mark: Mark


def margin_text(margin: Number, algebra: Algebra) -> str:
    """The size of a margin, such as `×2` or `5`."""
    text = str(margin)
    if not algebra.additive:
        return f"≈×{text[1:]}" if text.startswith("≈") else f"×{text}"
    return text.replace("−", "", 1) if margin < 0 else text


class Margins:
    """`arcs` runs from the critical arcs to those on no circuit. The far ones are in no band."""

    def __init__(self, space: Eigenspace, among: Collection[int] | None = None) -> None:
        self._space = space
        self._what_if = WhatIf(space)
        self.thresholds = self._what_if.thresholds(among)
        self.arcs = sorted(self.thresholds, key=self._distance)
        self.move = "fall" if space.graph.algebra.sign < 0 else "rise"
        self.bands = [Band("critical", _CRITICAL)]
        reachable = [(arc, found) for arc in self.arcs if (found := self.thresholds[arc])]
        self.marks = {arc: _CRITICAL for arc, found in reachable if found.critical}
        rest = reachable[len(self.marks) :]
        size = min(math.ceil(len(rest) / 3), _MOST_IN_A_BAND)
        for role in Role.NEAREST, Role.NEAR:
            if rest:
                edge = rest[min(size, len(rest)) - 1][1]
                inside = [arc for arc, found in rest if _within(found, edge)]
                mark = Mark(role, f"may {self.move} {self._bound(edge)}")
                self.marks |= dict.fromkeys(inside, mark)
                self.bands.append(Band(self._bound(edge), mark))
                rest = [each for each in rest if each[0] not in self.marks]

    def amount(self, threshold: Threshold) -> str:
        return margin_text(threshold.margin, self._space.graph.algebra)

    def step(self) -> Step:
        """Every band."""
        caption = "No arc lies on a circuit that could be critical, so no weight matters."
        if self.marks:
            caption = say(
                "Here colour shows how far one weight can {} before ${}$ changes: thick arcs are "
                "critical already, solid ones are nearest, and dashed ones come next. "
                "Grey arcs are further off, or on no circuit.",
                self.move,
                self._space.symbol,
            )
        return Step(Kind.MARGINS, "What if", caption, self.marks)

    def arc_step(self, arc: int) -> Step:
        """One arc, with the circuit that it would make critical."""
        graph, circuit = self._space.graph, self._what_if.circuit(arc) or ()
        critical = (found := self.thresholds.get(arc)) is not None and found.critical
        group = int(self._space.node_groups[graph.sources[arc]]) if critical else UNGROUPED
        arcs = (arc, *self._space.arcs_of(circuit)[1:]) if circuit else ()
        marks = dict.fromkeys(arcs, Mark(Role.KEPT, "its best circuit", group))
        chosen = Mark(Role.CRITICAL if circuit else Role.KEPT, "the arc in question", group)
        marks[arc] = chosen
        title = f"Arc {graph.path_text(graph.ends(arc))}"
        return Step(
            Kind.MARGIN,
            title,
            say("{}. {}", title, self._what_if.text(arc)),
            marks,
            arcs if len(arcs) <= MOST_TRACED else (),
            dict.fromkeys(graph.ends(arc), group),
            circuit=circuit,
        )

    def _bound(self, edge: Threshold) -> str:
        """For a legend, which has no room for a long fraction."""
        amount, rounded = self.amount(edge), edge.margin.decimal(5).removeprefix("−")
        if edge.margin.is_clock:
            return f"≲ {amount[1:]}" if "≈" in amount else f"≤ {amount}"
        if len(amount) <= _LONGEST_BOUND and "≈" not in amount:
            return f"≤ {amount}"
        return f"≲ {'' if self._space.graph.algebra.additive else '×'}{rounded}"

    def _distance(self, arc: int) -> tuple[bool, float]:
        found = self.thresholds[arc]
        return (not found.critical, found.slack) if found else (True, math.inf)


def _within(threshold: Threshold, edge: Threshold) -> bool:
    """Equal margins can differ in the last bits of their floats, and must share a band."""
    return threshold.slack <= edge.slack * (1 + 1e-9)

"""The steps that build one sunflower."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from sunflower_core.formulas import Caption, say
from sunflower_core.model.graph import Pair, circuit_arcs
from sunflower_core.numbers.number import Number
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.sunflower import Fill, Method, Repair
from sunflower_core.trace.narrator import Narrator
from sunflower_core.trace.overview import MOST_NAMED, MOST_TRACED
from sunflower_core.trace.steps import UNGROUPED, Kind, Mark, Role, Step
from sunflower_core.trace.wording import (
    equals,
    name_of,
    node_set,
    rows_text,
)

_MOST_SINGLE_REPAIRS = 30
_MOST_FACTORS = 7


def in_need_of_repair(space: Eigenspace) -> str:
    """Name what a repair mends, as the subject of a sentence."""
    if space.choices.known is not None:
        return "The listed circuits"
    if space.is_reducible:
        return "The paper assumes an irreducible matrix. On this reducible one, the ranked circuits"
    return "The published steps"


class Construction(Narrator):
    def steps(self) -> Iterator[Step]:
        """From the chosen circuit to the finished sunflower."""
        marks = dict.fromkeys(self.space.arcs_of(self.sunflower.circuit), self.circuit_mark)
        yield self._choice(marks)
        if self.sunflower.method is Method.PATHS:
            yield from self._growth()
            yield self._finished(self.tree_marks())
            return
        for rank, fill in enumerate(self.sunflower.fills):
            yield self._fill(rank, fill, marks)
        repairs = [self._repair(repair, marks) for repair in self.sunflower.repairs]
        yield from repairs if len(repairs) <= _MOST_SINGLE_REPAIRS else [self._many_repairs(marks)]
        yield self._finished(marks)

    @property
    def _ranked(self) -> str:
        return "circuit" if self.space.choices.known is None else "listed circuit"

    @property
    def _culprit(self) -> str:
        return in_need_of_repair(self.space)

    def _choice(self, marks: Mapping[int, Mark]) -> Step:
        graph, circuit = self.graph, self.sunflower.circuit
        if len(circuit) == graph.node_count:
            outlook = Caption("It visits every node, so nothing is left to fill.")
        elif self.sunflower.method is Method.PATHS:
            reason = (
                "Ranking circuits would take too long here, so each"
                if self.item.gave_up
                else "Each"
            )
            outlook = self.say(
                "{} other row takes the first arc of a {heaviest} path into {C}.", reason
            )
        else:
            outlook = self.say(
                "For the other rows, rank the noncritical {}s that meet {C}, loops aside, "
                "by their {product}, {heaviest} first.",
                self._ranked,
            )
        caption = self.say(
            "In the component {}, choose the critical circuit {C} = {}. "
            "It fills {} of the sunflower matrix. {}",
            node_set(graph, self.item.nodes),
            graph.circuit_text(circuit, MOST_NAMED),
            rows_text(graph, circuit),
            outlook,
        )
        traced = tuple(marks) if len(circuit) <= MOST_TRACED else ()
        title = self.say("Choose {C} = {}", graph.circuit_text(circuit, 8))
        step = self.step(Kind.CIRCUIT, title, caption, dict(marks))
        return replace(step, traced=traced, circuit=circuit, depth=0)

    def _fill(self, rank: int, fill: Fill, marks: dict[int, Mark]) -> Step:
        graph, arcs = self.graph, circuit_arcs(fill.circuit)
        numbers, text = self.space.arcs_of(fill.circuit), graph.circuit_text(fill.circuit, 8)
        kept = Mark(Role.KEPT, f"from {text}", self.group, rank)
        dropped = kept._replace(role=Role.PASSING, meaning="its row is filled already")
        marks |= {arc: kept for arc in numbers if graph.sources[arc] in fill.rows}
        passing = {arc: dropped for arc in numbers if arc not in marks}
        product = Caption(fill.product)
        if len(arcs) <= _MOST_FACTORS:
            factors = self.words.joined(map(self.weight, arcs))
            product = say("${} {}$", factors, equals(fill.product))
        caption = self.say(
            "The {heaviest} {} that meets {C} and an empty row is {}, with {product} {}. "
            "It fills {}.",
            self._ranked,
            graph.circuit_text(fill.circuit, MOST_NAMED),
            product,
            rows_text(graph, fill.rows),
        )
        if passing:
            taken = rows_text(graph, graph.sources[list(passing)].tolist())
            caption += f" Its dashed {'arc is' if len(passing) == 1 else 'arcs are'} dropped: "
            caption += f"{taken} {'is' if len(passing) == 1 else 'are'} filled already."
        if rank == 0:
            caption += " Each ranked circuit has a colour of its own."
        step = self.step(Kind.FILL, f"Fill {rows_text(graph, fill.rows)}", caption, marks | passing)
        return replace(step, traced=numbers, circuit=fill.circuit, newcomer=kept)

    def _repair(self, repair: Repair, marks: dict[int, Mark]) -> Step:
        graph, row = self.graph, repair.row
        name, new = name_of(graph, row), (row, repair.new)
        shown = [row, repair.new]
        removed = {}
        if repair.old is None:
            caption = self.say(
                "{} leave row {} empty, as no ranked circuit passes through it. "
                "Repair: the row takes {}, which begins its {heaviest} path into {C}.",
                self._culprit,
                name,
                self._with_worth(new),
            )
        else:
            old = (row, repair.old)
            del marks[self.arc(old)]
            removed[self.arc(old)] = Mark(Role.REMOVED, "given up", UNGROUPED)
            shown.append(repair.old)
            if self.worth(old) == self.sunflower.vector[row]:
                flaw = self.say("It ties, but does not lead on into {C} by a {heaviest} path.")
            else:
                flaw = self.say("That is not the {heaviest} way into {C}.")
            caption = say(
                "{} give row {} the arc {}. {} Repair: the row takes {}.",
                self._culprit,
                name,
                self._with_worth(old),
                flaw,
                self._with_worth(new),
            )
        operation = "plus" if graph.algebra.additive else "times"
        caption += f" (An arc's worth is its weight {operation} the value at its head.)"
        marks[self.arc(new)] = Mark(Role.KEPT, "repair", UNGROUPED)
        values: dict[int, Number] = {node: self.sunflower.vector[node] for node in shown}
        step = self.step(Kind.REPAIR, say("Repair row {}", name), caption, marks | removed)
        return replace(step, traced=(self.arc(new),), values=values)

    def _with_worth(self, arc: Pair) -> Caption:
        return say("{}, worth {}", self.graph.path_text(arc), self.working(arc))

    def _many_repairs(self, marks: Mapping[int, Mark]) -> Step:
        rows = [repair.row for repair in self.sunflower.repairs]
        caption = self.say(
            "{} leave {} empty or with no {heaviest} path into {C}. "
            "Repair: each takes the first arc of one.",
            self._culprit,
            rows_text(self.graph, rows),
        )
        return self.step(Kind.REPAIR, f"Repair {len(rows):,} rows", caption, dict(marks))

    def _growth(self) -> Iterator[Step]:
        for first, last in self.depth_groups():
            rows = np.flatnonzero((self.depths >= first) & (self.depths <= last)).tolist()
            away = counted(last, "arc") if first == last else f"{first} to {last} arcs"
            caption = self.say(
                "A {heaviest} path of {} leads into {C} from {}. "
                "Keep the first arc of each, which fills {}.",
                away,
                counted(len(rows), "node"),
                rows_text(self.graph, rows),
            )
            title = f"Attach {counted(len(rows), 'node')}, {away} away"
            yield replace(self.step(Kind.GROW, title, caption, self.tree_marks(last)), depth=last)

    def _finished(self, marks: Mapping[int, Mark]) -> Step:
        caption = self.say(
            "The sunflower is complete: {C}, and trees that lead into it, one arc to a row."
        )
        if self.sunflower.fills:
            caption += " A tree arc has the colour of its ranked circuit."
        if repairs := len(self.sunflower.repairs):
            caption += f" {self._culprit} needed {counted(repairs, 'repair')}."
        elif self.sunflower.method is not Method.PATHS:
            caption += f" Each row begins a {self.words.heaviest} path, so no repair is needed."
        if outside := np.flatnonzero(self.depths < 0).tolist():
            rows = rows_text(self.graph, outside)
            caption += self.say(" No path leads to {C} from {}, left empty.", rows)
        return self.step(Kind.SUNFLOWER, self.say("Sunflower of {x}"), caption, marks)

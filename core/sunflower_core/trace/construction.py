"""The steps that build one sunflower."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from sunflower_core.model.graph import circuit_arcs
from sunflower_core.numbers.number import Number
from sunflower_core.plurals import counted
from sunflower_core.solver.sunflower import Fill, Method, Repair
from sunflower_core.trace.narrator import Narrator
from sunflower_core.trace.overview import MOST_NAMED, MOST_TRACED
from sunflower_core.trace.steps import UNGROUPED, Kind, Mark, Role, Step
from sunflower_core.trace.wording import equals, node_set, rows_text, vector_name

_MOST_SINGLE_REPAIRS = 30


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
        return "The published steps" if self.space.choices.known is None else "The listed circuits"

    def _choice(self, marks: Mapping[int, Mark]) -> Step:
        graph, circuit, words = self.graph, self.sunflower.circuit, self.words
        text = graph.circuit_text(circuit, MOST_NAMED)
        if len(circuit) == graph.node_count:
            outlook = "It visits every node, so nothing is left to fill."
        elif self.sunflower.method is Method.PATHS:
            reason = (
                "Ranking circuits would take too long here, so each"
                if self.item.gave_up
                else "Each"
            )
            outlook = (
                f"{reason} other row takes the first arc of a {words.heaviest} path into {self.c}."
            )
        else:
            outlook = (
                f"For the other rows, rank the noncritical {self._ranked}s that meet {self.c}, "
                f"loops aside, by their {words.product}, {words.heaviest} first."
            )
        caption = (
            f"In the component {node_set(graph, self.item.nodes)}, choose the critical circuit "
            f"{self.c} = {text}. It fills {rows_text(graph, circuit)} of the sunflower matrix. "
            + outlook
        )
        traced = tuple(marks) if len(circuit) <= MOST_TRACED else ()
        step = self.step(
            Kind.CIRCUIT,
            f"Choose {self.c} = {graph.circuit_text(circuit, 8)}",
            caption,
            dict(marks),
        )
        return replace(step, traced=traced, circuit=circuit, depth=0)

    def _fill(self, rank: int, fill: Fill, marks: dict[int, Mark]) -> Step:
        graph, words, arcs = self.graph, self.words, circuit_arcs(fill.circuit)
        numbers, text = self.space.arcs_of(fill.circuit), graph.circuit_text(fill.circuit, 8)
        kept = Mark(Role.KEPT, f"from {text}", self.index, rank)
        dropped = kept._replace(role=Role.PASSING, meaning="its row is filled already")
        marks |= {arc: kept for arc in numbers if graph.sources[arc] in fill.rows}
        passing = {arc: dropped for arc in numbers if arc not in marks}
        working = f"{words.joined(map(self.weight, arcs))} " if len(arcs) <= 7 else ""
        product = f"{working}{equals(fill.product)}" if working else str(fill.product)
        caption = (
            f"The {words.heaviest} {self._ranked} that meets {self.c} and an empty row is "
            f"{graph.circuit_text(fill.circuit, MOST_NAMED)}, with {words.product} {product}. "
            f"It fills {rows_text(graph, fill.rows)}."
        )
        if passing:
            taken = rows_text(graph, graph.sources[list(passing)].tolist())
            caption += f" Its dashed {'arc is' if len(passing) == 1 else 'arcs are'} dropped: "
            caption += f"{taken} {'is' if len(passing) == 1 else 'are'} filled already."
        step = self.step(Kind.FILL, f"Fill {rows_text(graph, fill.rows)}", caption, marks | passing)
        return replace(step, traced=numbers, circuit=fill.circuit, newcomer=kept)

    def _repair(self, repair: Repair, marks: dict[int, Mark]) -> Step:
        graph, words, row = self.graph, self.words, repair.row
        name, new = graph.names[row], (row, repair.new)
        gain = f"{graph.path_text(new)}, worth {self.working(new)}"
        shown = [row, repair.new]
        removed = {}
        if repair.old is None:
            caption = (
                f"{self._culprit} leave row {name} empty, as no ranked circuit passes through "
                f"it. Repair: the row takes {gain}, which begins its {words.heaviest} path "
                f"into {self.c}."
            )
        else:
            old = (row, repair.old)
            del marks[self.arc(old)]
            removed[self.arc(old)] = Mark(Role.REMOVED, "given up", UNGROUPED)
            shown.append(repair.old)
            if self.worth(old) == self.sunflower.vector[row]:
                flaw = f"It ties, but does not lead on into {self.c} by a {words.heaviest} path."
            else:
                flaw = f"That is not the {words.heaviest} way into {self.c}."
            caption = (
                f"{self._culprit} give row {name} the arc {graph.path_text(old)}, worth "
                f"{self.working(old)}. {flaw} Repair: the row takes {gain}."
            )
        caption += (
            f" (An arc's worth is its weight {'plus' if graph.algebra.additive else 'times'} "
        )
        caption += "the value at its head.)"
        marks[self.arc(new)] = Mark(Role.KEPT, "repair", UNGROUPED)
        values: dict[int, Number] = {node: self.sunflower.vector[node] for node in shown}
        step = self.step(Kind.REPAIR, f"Repair row {name}", caption, marks | removed)
        return replace(step, traced=(self.arc(new),), values=values)

    def _many_repairs(self, marks: Mapping[int, Mark]) -> Step:
        rows = [repair.row for repair in self.sunflower.repairs]
        caption = (
            f"{self._culprit} leave {rows_text(self.graph, rows)} empty or with no "
            f"{self.words.heaviest} path into {self.c}. Repair: each takes the first arc of one."
        )
        return self.step(Kind.REPAIR, f"Repair {len(rows):,} rows", caption, dict(marks))

    def _growth(self) -> Iterator[Step]:
        for first, last in self.depth_groups():
            rows = np.flatnonzero((self.depths >= first) & (self.depths <= last)).tolist()
            away = counted(last, "arc") if first == last else f"{first} to {last} arcs"
            caption = (
                f"A {self.words.heaviest} path of {away} leads into {self.c} from "
                f"{counted(len(rows), 'node')}. Keep the first arc of each, "
                f"which fills {rows_text(self.graph, rows)}."
            )
            title = f"Attach {counted(len(rows), 'node')}, {away} away"
            yield replace(self.step(Kind.GROW, title, caption, self.tree_marks(last)), depth=last)

    def _finished(self, marks: Mapping[int, Mark]) -> Step:
        repairs = len(self.sunflower.repairs)
        if self.sunflower.method is Method.PATHS:
            check = ""
        elif repairs:
            check = f" {self._culprit} needed {counted(repairs, 'repair')}."
        else:
            check = f" Each row begins a {self.words.heaviest} path, so no repair is needed."
        outside = np.flatnonzero(self.depths < 0).tolist()
        if outside:
            check += (
                f" No path leads to {self.c} from {rows_text(self.graph, outside)}, left empty."
            )
        caption = (
            f"The sunflower is complete: {self.c}, and trees that lead into it, "
            f"one arc to a row.{check}"
        )
        return self.step(Kind.SUNFLOWER, f"Sunflower of {vector_name(self.index)}", caption, marks)

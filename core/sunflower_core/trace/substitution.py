"""The steps that read a vector off its sunflower and check it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from sunflower_core.formulas import Caption, say, separated
from sunflower_core.numbers.arithmetic import entry_number, weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.plurals import counted
from sunflower_core.solver.scaling import Rule
from sunflower_core.trace.narrator import Narrator
from sunflower_core.trace.steps import Computed, Kind, Mark, Step
from sunflower_core.trace.wording import (
    equals,
    less_tokens,
    listed,
    name_of,
    scaling_aim,
    vector_equals,
)

_MOST_NODE_BY_NODE = 30
_MOST_TERMS = 6


class Substitution(Narrator):
    def steps(self, built: Mapping[int, Mark], brief: bool) -> Iterator[Step]:
        """`built` is the finished sunflower. Its arcs become the vector's as they are read."""
        if self.graph.node_count <= _MOST_NODE_BY_NODE and not brief:
            yield from self._node_by_node(built)
        else:
            yield from self._by_depth()
        yield self.verification()

    def verification(self) -> Step:
        graph, vector = self.graph, self.sunflower.vector
        how = "exactly" if vector.scalars.exact else "within the tolerance"
        if self.space.value is None:
            lone = name_of(graph, self.item.nodes[0])
            reason = say("No arc enters {}, so its unit vector will do. ", lone)
        else:
            reason = say("Check against the whole of $A$. {}", self._worked_row())
        rows = "The row holds" if graph.node_count == 1 else f"All {graph.node_count:,} rows hold"
        equation = self.say("$A⊗{x} = {μ} {times} {x}$")
        if graph.tokens is not None and self.space.value is not None:
            equation = self.say("$(A{over}{μ})⊗{x} = {x}$")
        caption = reason + self.say(
            "{} {}: {}, with ${x} {}$.", rows, how, equation, vector_equals(vector)
        )
        step = self.step(Kind.VERIFY, self.say("Verify {x}"), caption, self.tree_marks())
        return replace(step, values=self._values(None), normalised=False)

    def _worked_row(self) -> str:
        graph, words, vector = self.graph, self.words, self.sunflower.vector
        deepest_first = np.argsort(-self.depths, kind="stable")[:_MOST_NODE_BY_NODE].tolist()
        for row in deepest_first:
            columns = graph.targets[graph.offsets[row] : graph.offsets[row + 1]].tolist()
            entry = vector.scalar(row)
            if entry is not None and len(columns) <= _MOST_TERMS:
                if graph.tokens is not None:
                    return self._row(row, map(self._with_tokens, graph.arcs_from(row)), vector[row])
                terms = (words.joined([entry_number(graph, row, j), vector[j]]) for j in columns)
                return self._row(row, terms, vector.scalars.number(entry * self.space.value))
        return ""

    def _with_tokens(self, arc: int) -> Caption:
        graph = self.graph
        less = less_tokens(
            graph, weight_number(graph, arc), self.space.symbol, graph.tokens_on(arc)
        )
        return self.words.joined([less, self.sunflower.vector[int(graph.targets[arc])]])

    def _row(self, row: int, terms: Iterable[Caption], total: Number) -> Caption:
        right = self.entry(row)
        if self.graph.tokens is None:
            right = self.words.joined([self.space.eigenvalue, self.sunflower.vector[row]])
        name = name_of(self.graph, row)
        return self.say(
            "Row {}: ${best}({}) {} = {}$. ", name, separated(terms), equals(total), right
        )

    def _start(self) -> Caption:
        anchor, vector, scaling = (
            self.sunflower.circuit[0],
            self.sunflower.vector,
            self.item.scaling,
        )
        opening = self.say(
            "Now read the vector off the sunflower. Start on {C} with ${} {}$; any start would do",
            self.entry(anchor),
            equals(vector[anchor]),
        )
        if scaling.rule is Rule.ENTRY and scaling.node == anchor:
            return opening + "."
        return say("{}, and this one makes {}.", opening, scaling_aim(self.graph, vector, scaling))

    def _node_by_node(self, built: Mapping[int, Mark]) -> Iterator[Step]:
        graph, vector, (anchor, *others) = self.graph, self.sunflower.vector, self.sunflower.circuit
        outwards = np.argsort(self.depths, kind="stable")
        marks, final = dict(built), self.tree_marks()
        values: dict[int, Number] = {}
        for node in [anchor, *reversed(others), *outwards[self.depths[outwards] > 0].tolist()]:
            arc = node, int(self.sunflower.successors[node])
            values[node], marks[self.arc(arc)] = vector[node], final[self.arc(arc)]
            title = say("${} {}$", self.entry(node), equals(vector[node]))
            if node == anchor:
                step = self.step(Kind.VALUE, title, self._start(), dict(marks))
                yield replace(step, values=dict(values))
                continue
            caption = say(
                "Row {} has the one arc {}, so ${} = {} = {}$.",
                name_of(graph, node),
                graph.path_text(arc),
                self.entry(node),
                self.words.joined([self.weight(arc), self.entry(arc[1])]),
                self.working(arc),
            )
            step = self.step(Kind.VALUE, title, caption, dict(marks))
            yield replace(step, traced=(self.arc(arc),), values=dict(values))

    def _by_depth(self) -> Iterator[Step]:
        rule = self.say("$x(i) = (weight of i→j) {times} x(j)$")
        caption = self.say("{} Going backwards round {C}, each arc gives {}.", self._start(), rule)
        step = self.step(Kind.VALUE, self.say("Values on {C}"), caption, self.tree_marks())
        yield replace(step, values=self._values(0), depth=0)
        for first, last in self.depth_groups():
            nodes = np.flatnonzero((self.depths >= first) & (self.depths <= last)).tolist()
            away = counted(last, "arc") if first == last else f"{first} to {last} arcs"
            arc = nodes[0], int(self.sunflower.successors[nodes[0]])
            caption = self.say(
                "Next, {} from {C}: {}. Each has {}; for one, ${} = {}$.",
                away,
                listed(self.graph, nodes, 5),
                rule,
                self.entry(nodes[0]),
                self.working(arc),
            )
            yield replace(
                step,
                title=f"Values {away} away",
                caption=caption,
                values=self._values(last),
                depth=last,
            )

    def _values(self, deepest: int | None) -> Mapping[int, Number]:
        vector, depths = self.sunflower.vector, self.depths
        return Computed(
            lambda: range(len(vector)),
            lambda node: vector[node] if deepest is None or 0 <= depths[node] <= deepest else None,
        )

"""The steps that read a vector off its sunflower and check it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from sunflower_core.numbers.arithmetic import entry_number, weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.plurals import counted
from sunflower_core.trace.narrator import Narrator
from sunflower_core.trace.steps import Computed, Kind, Mark, Step
from sunflower_core.trace.wording import equals, less_tokens, listed, vector_name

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
        graph, words, vector = self.graph, self.words, self.sunflower.vector
        name, symbol = vector_name(self.index), self.space.symbol
        how = "exactly" if vector.scalars.exact else "within the tolerance"
        if self.space.value is None:
            reason = (
                f"No arc enters {graph.names[self.item.nodes[0]]}, so its unit vector will do. "
            )
        else:
            reason = f"Check against the whole of A. {self._worked_row()}"
        rows = "The row holds" if graph.node_count == 1 else f"All {graph.node_count:,} rows hold"
        equation = f"A⊗{name} = {symbol} {words.times} {name}"
        if graph.tokens is not None and self.space.value is not None:
            equation = f"(A{words.over}{symbol})⊗{name} = {name}"
        caption = f"{reason}{rows} {how}: {equation}, with {name} = {vector.text()}."
        step = self.step(Kind.VERIFY, f"Verify {name}", caption, self.tree_marks())
        return replace(step, values=self._values(None), normalised=False)

    def _worked_row(self) -> str:
        graph, words, vector = self.graph, self.words, self.sunflower.vector
        deepest_first = np.argsort(-self.depths, kind="stable")[:_MOST_NODE_BY_NODE].tolist()
        for row in deepest_first:
            columns = graph.targets[graph.offsets[row] : graph.offsets[row + 1]].tolist()
            entry = vector.scalar(row)
            if entry is not None and len(columns) <= _MOST_TERMS:
                if graph.tokens is not None:
                    return self._row_with_tokens(row)
                terms = (words.joined([entry_number(graph, row, j), vector[j]]) for j in columns)
                total = vector.scalars.number(entry * self.space.value)
                right = words.joined([self.space.eigenvalue, vector[row]])
                left = f"{words.best}({', '.join(terms)})"
                return f"Row {graph.names[row]}: {left} {equals(total)} = {right}. "
        return ""

    def _row_with_tokens(self, row: int) -> str:
        graph, words, vector = self.graph, self.words, self.sunflower.vector

        def term(arc: int) -> str:
            weight, tokens = weight_number(graph, arc), graph.tokens_on(arc)
            less = less_tokens(graph, weight, self.space.symbol, tokens)
            return words.joined([less, vector[int(graph.targets[arc])]])

        terms, name = ", ".join(map(term, graph.arcs_from(row))), graph.names[row]
        return f"Row {name}: {words.best}({terms}) {equals(vector[row])} = x({name}). "

    def _start(self) -> str:
        anchor, words = self.sunflower.circuit[0], self.words
        return (
            f"Now read the vector off the sunflower. Start on {self.c} with "
            f"x({self.graph.names[anchor]}) "
            f"{equals(self.sunflower.vector[anchor])}; any start would do, and this one makes the "
            f"{words.largest} entry {words.one}."
        )

    def _node_by_node(self, built: Mapping[int, Mark]) -> Iterator[Step]:
        graph, vector, (anchor, *others) = self.graph, self.sunflower.vector, self.sunflower.circuit
        outwards = np.argsort(self.depths, kind="stable")
        marks, final = dict(built), self.tree_marks()
        values: dict[int, Number] = {}
        for node in [anchor, *reversed(others), *outwards[self.depths[outwards] > 0].tolist()]:
            arc = node, int(self.sunflower.successors[node])
            values[node], marks[self.arc(arc)] = vector[node], final[self.arc(arc)]
            entry = f"x({graph.names[node]})"
            caption = (
                f"Row {graph.names[node]} has the one arc {graph.path_text(arc)}, so {entry} = "
                f"{self.words.joined([self.weight(arc), f'x({graph.names[arc[1]]})'])} = "
                f"{self.working(arc)}."
            )
            step = self.step(Kind.VALUE, f"{entry} {equals(vector[node])}", caption, dict(marks))
            if node == anchor:
                yield replace(step, caption=self._start(), values=dict(values))
            else:
                yield replace(step, traced=(self.arc(arc),), values=dict(values))

    def _by_depth(self) -> Iterator[Step]:
        rule = f"x(i) = (weight of i→j) {self.words.times} x(j)"
        caption = f"{self._start()} Going backwards round {self.c}, each arc gives {rule}."
        step = self.step(Kind.VALUE, f"Values on {self.c}", caption, self.tree_marks())
        yield replace(step, values=self._values(0), depth=0)
        for first, last in self.depth_groups():
            nodes = np.flatnonzero((self.depths >= first) & (self.depths <= last)).tolist()
            away = counted(last, "arc") if first == last else f"{first} to {last} arcs"
            arc = nodes[0], int(self.sunflower.successors[nodes[0]])
            caption = (
                f"Next, {away} from {self.c}: {listed(self.graph, nodes, 5)}. Each has {rule}; "
                f"for one, x({self.graph.names[nodes[0]]}) = {self.working(arc)}."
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

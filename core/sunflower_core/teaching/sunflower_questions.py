"""The questions of the sunflower method."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sunflower_core.formulas import joined, say
from sunflower_core.model.graph import Pair, circuit_arcs
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.scalars import multiply
from sunflower_core.teaching.asking import Asker, Question
from sunflower_core.teaching.circuits import RatedCircuit
from sunflower_core.teaching.prompts import Verdict
from sunflower_core.trace.narrator import Narrator
from sunflower_core.trace.overview import critical_step
from sunflower_core.trace.steps import Kind, Step
from sunflower_core.trace.wording import equals, less_tokens, name_of, node_set, rows_text

_MOST_FACTORS = 8
_MOST_HEADS = 6


class SunflowerAsker(Asker):
    def before(self, step: Step, earlier: Step) -> Iterator[Question]:
        if step.kind is Kind.EIGENVALUE:
            yield from self.eigenvalue(step, earlier)
        elif step.kind is Kind.NORMALISE:
            yield from self._normalised_entry(earlier)
        elif step.kind is Kind.CRITICAL:
            yield from self.vector_count(earlier)
        elif step.component is not None:
            vector = Narrator(self.space, step.component)
            if step.kind is Kind.CIRCUIT and step.component:
                yield from self._choice(vector)
            elif step.kind is Kind.FILL and self.space.choices.known is None:
                yield from self._fill(vector, step, earlier)
            elif step.kind is Kind.REPAIR and step.traced:
                yield from self._repair(vector, self.graph.ends(step.traced[0])[0], earlier)
            elif step.kind is Kind.GROW:
                yield from self._growth(vector, earlier)
            elif step.kind is Kind.VALUE and earlier.kind is Kind.VALUE:
                yield from self._entry(vector, step, earlier)

    def _normalised_entry(self, scene: Step) -> Iterator[Question]:
        graph, space, words, symbol = self.graph, self.space, self.words, self.space.symbol
        assert space.value is not None
        plain = (a for a in range(graph.arc_count) if a not in scene.arcs and graph.tokens_on(a))
        arc = next(plain, next(iter(scene.arcs)))
        weight, entry = weight_number(graph, arc), self.scalars.number(space.normalised(arc))
        name, tokens = graph.path_text(graph.ends(arc)), graph.tokens_on(arc)
        facts = say("In $A$ it weighs {}, and ${} {}$.", weight, symbol, equals(space.eigenvalue))
        working = less_tokens(graph, weight, space.eigenvalue, tokens)
        assert weight.scalar is not None
        backwards = self.scalars.number(self.scalars.of(graph.weight(arc)) * space.value)
        yield from self.number(
            scene,
            say("Normalising to {}", words.normalised(symbol)),
            say(
                "What does the arc {}{} weigh in {}?",
                name,
                say(" of weight {}", weight) if graph.has_parallel_arcs else "",
                words.normalised(symbol),
            ),
            entry,
            facts=facts,
            hint=say("Work out {}.", working),
            answer=say("It weighs {} there.", entry),
            traps=[
                (weight, say("{} is its weight in $A$ itself.", weight)),
                (
                    backwards,
                    say("That puts ${}$ in, where it must be taken out. {}", symbol, facts),
                ),
            ],
        )

    def _choice(self, vector: Narrator) -> Iterator[Question]:
        members = node_set(self.graph, vector.item.nodes)

        def judge(each: RatedCircuit) -> Verdict:
            product = self._product(each)
            if not self.space.is_critical(each.nodes):
                return Verdict(
                    False, say("{}, and a critical one has ${}$.", product, self.words.one)
                )
            if each.nodes[0] not in vector.item.nodes:
                return Verdict(False, f"That circuit is critical, but not in {members}.")
            return Verdict(True, product + ".")

        yield from self.circuit(
            critical_step(self.space),
            "A critical circuit",
            vector.say("For {x}, choose a critical circuit in the component {}.", members),
            vector.sunflower.circuit,
            judge,
            f"Follow the coloured arcs from node {self.graph.path_text(vector.item.nodes[:1])}.",
        )

    def _product(self, each: RatedCircuit) -> str:
        """Say a circuit's product in A/μ, with its factors."""
        factors = [self.space.normalised(arc) for arc in self.space.arcs_of(each.nodes)]
        total, words = self.scalars.number(multiply(factors)), self.words
        if not 1 < len(factors) <= _MOST_FACTORS:
            return words.say("That circuit's {product} is {}", total)
        working = words.joined(map(self.scalars.number, factors))
        return words.say("That circuit's {product} is ${} {}$", working, equals(total))

    def _fill(self, vector: Narrator, step: Step, scene: Step) -> Iterator[Question]:
        graph, sunflower = self.graph, vector.sunflower
        rank = [fill.circuit for fill in sunflower.fills].index(step.circuit)
        filled = {*sunflower.circuit, *(r for fill in sunflower.fills[:rank] for r in fill.rows)}
        empty = [row for row in np.flatnonzero(vector.depths >= 0).tolist() if row not in filled]
        best = sunflower.fills[rank].product.scalar

        def judge(each: RatedCircuit) -> Verdict:
            nodes, product = each.nodes, self._product(each)
            if len(nodes) == 1:
                return Verdict(False, "Loops are not ranked: a loop leads nowhere.")
            if not set(nodes) & set(sunflower.circuit):
                return Verdict(False, vector.say("That circuit has no node on {C}."))
            if self.space.is_critical(nodes):
                return Verdict(False, product + ", so it is critical. Only the others are ranked.")
            if filled.issuperset(nodes):
                return Verdict(False, f"That circuit misses the empty {rows_text(graph, empty)}.")
            if multiply([self.space.normalised(a) for a in self.space.arcs_of(nodes)]) == best:
                return Verdict(True, product + f", and no other candidate is {self.heavier}.")
            more = vector.say(", and a {} one meets {C} and an empty row.", self.heavier)
            return Verdict(False, product + more)

        text = vector.say(
            "{C} is {}, and {} {} empty. Find the {heaviest} noncritical circuit that meets {C} "
            "and an empty row.",
            *(graph.circuit_text(sunflower.circuit), rows_text(graph, empty)),
            "is" if len(empty) == 1 else "are",
        )
        hint = vector.say(
            "It has the {product} {}, and takes the arc {}.",
            sunflower.fills[rank].product,
            graph.path_text(next(a for a in circuit_arcs(step.circuit) if a[0] not in filled)),
        )
        yield from self.circuit(scene, "The next circuit", text, step.circuit, judge, hint)

    def _repair(self, vector: Narrator, row: int, scene: Step) -> Iterator[Question]:
        old = next(repair.old for repair in vector.sunflower.repairs if repair.row == row)
        name = name_of(self.graph, row)
        state = say("Row {} is still empty.", name)
        if old is not None:
            state = say(
                "Row {} has {}, which needs a repair.", name, self.graph.path_text((row, old))
            )
        text = state + vector.say(" Which of its arcs begins a {heaviest} path into {C}?")
        yield from self._best_arc(vector, replace(scene, values={}), "A repair", text, row, old)

    def _growth(self, vector: Narrator, scene: Step) -> Iterator[Question]:
        rows = np.flatnonzero(vector.depths == (scene.depth or 0) + 1).tolist()
        row = max(rows, key=lambda each: len(self.graph.arcs_from(each)))
        text = vector.say(
            "Which arc of row {} begins a {heaviest} path into {C}?", name_of(self.graph, row)
        )
        yield from self._best_arc(vector, scene, "A row's arc", text, row, None)

    def _best_arc(
        self, vector: Narrator, scene: Step, topic: str, text: str, row: int, old: int | None
    ) -> Iterator[Question]:
        graph, values = self.graph, vector.sunflower.vector
        attached = self._reaching(vector, without=row)

        def judge(head: int) -> Verdict:
            arc = row, head
            if values[head].is_zero:
                lost = vector.say("No path leads from {} into {C}.", name_of(graph, head))
                return Verdict(False, lost)
            fact = vector.say(
                "With the value {} at its head, that arc is worth {}",
                *(values[head], vector.working(arc)),
            )
            if not self._is_tight(vector, arc):
                return Verdict(False, fact + f", and a {self.heavier} one exists.")
            if head == old or head not in attached:
                return Verdict(
                    False, fact + vector.say(". That ties, but it closes a circuit other than {C}.")
                )
            return Verdict(True, fact + f", and none is {self.heavier}.")

        heads = dict.fromkeys(graph.targets[graph.arcs_from(row)].tolist())
        known = [say("${} {}$", vector.entry(j), equals(values[j])) for j in heads if j != row]
        hint = vector.say(
            "An arc is worth its weight {} the value at its head, and {}{}.",
            "plus" if graph.algebra.additive else "times",
            joined(", ", known[:_MOST_HEADS]),
            ", …" * (len(known) > _MOST_HEADS),
        )
        chosen = row, int(vector.sunflower.successors[row])
        yield from self.arc(scene, topic, text, chosen, judge, hint)

    def _is_tight(self, vector: Narrator, arc: Pair) -> bool:
        return vector.worth(arc).ties_with(vector.sunflower.vector[arc[0]])

    def _reaching(self, vector: Narrator, without: int) -> set[int]:
        """Find the nodes from which tight arcs lead into the circuit and keep clear of one node."""
        reached, graph = list(vector.sunflower.circuit), self.graph
        for head in reached:
            for tail in set(graph.sources[graph.targets == head].tolist()) - {without, *reached}:
                if self._is_tight(vector, (tail, head)):
                    reached.append(tail)
        return set(reached)

    def _entry(self, vector: Narrator, step: Step, scene: Step) -> Iterator[Question]:
        graph, values, words = self.graph, vector.sunflower.vector, self.words
        news = (node for node in step.values if node not in scene.values)
        node = next((n for n in news if int(vector.sunflower.successors[n]) in scene.values), None)
        if node is None:
            return
        head = int(vector.sunflower.successors[node])
        arc, entry, there = (node, head), vector.entry(node), values.scalar(head)
        own, weight = weight_number(graph, vector.arc(arc)), vector.weight(arc)
        assert there is not None and weight.scalar is not None
        facts = say(
            "Row {} keeps the arc {}, which weighs {} in {}, and ${} {}$.",
            *(name_of(graph, node), graph.path_text(arc), weight),
            *(words.normalised(self.space.symbol), vector.entry(head), equals(values[head])),
        )
        unnormalised = self.scalars.of(graph.weight(vector.arc(arc))) * there
        traps = [
            (unnormalised, say("That takes the weight {} from $A$ itself. {}", own, facts)),
            (there / weight.scalar, say("That follows the arc the wrong way. {}", facts)),
            (weight.scalar, say("That is only the arc's weight. {}", facts)),
        ]
        yield from self.number(
            scene,
            "Reading the vector",
            say("Read {} off the sunflower.", entry),
            values[node],
            facts=facts,
            hint=say("${} = {}$.", entry, words.joined([weight, values[head]])),
            answer=say("${} {}$.", entry, equals(values[node])),
            traps=[(self.scalars.number(value), reason) for value, reason in traps],
        )

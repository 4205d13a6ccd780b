"""What the questions about every method have in common."""

import math
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from sunflower_core.formulas import Caption, say
from sunflower_core.model.graph import Circuit, from_smallest
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.teaching.circuits import RatedCircuit, every_circuit
from sunflower_core.teaching.prompts import Asks, Prompt, Target, Verdict
from sunflower_core.trace.steps import Kind, Role, Step
from sunflower_core.trace.wording import equals, is_rounded, mean_word, words_for

MOST_CIRCUITS = 500  # each needs its verdict at each question
_MOST_FACTORS = 8
_MOST_TRAPS = 24
_EXACTLY, _TO_SIX_DIGITS, _ROUGHLY = 1e-12, 1e-5, 0.02  # shares of the number

Traps = Iterable[tuple[Number | float, str]]


class Question(NamedTuple):
    """A prompt, with the step that shows it."""

    step: Step
    prompt: Prompt


class Asker(ABC):
    """Makes the questions about one eigenvalue of a graph."""

    def __init__(self, space: Eigenspace) -> None:
        self.space, self.graph, self.scalars = space, space.graph, space.scalars
        self.words = words_for(space.graph.algebra)
        self.heavier = "lighter" if space.graph.algebra.sign < 0 else "heavier"

    @cached_property
    def circuits(self) -> Mapping[Circuit, RatedCircuit] | None:
        """Each circuit along its best parallel arcs; None if they are too many to judge."""
        if (listed := every_circuit(self.graph, self.scalars, MOST_CIRCUITS)) is None:
            return None
        worst_first = sorted(
            listed, key=lambda each: each.mean, reverse=self.graph.algebra.sign < 0
        )
        return {each.nodes: each for each in worst_first}

    @abstractmethod
    def before(self, step: Step, earlier: Step) -> Iterator[Question]:
        """Yield the questions whose answers `step` tells. `earlier` is on show until then."""

    def asked(self, scene: Step, topic: str, text: str, prompt: Prompt) -> Question:
        """Put a question on a step's picture, with every arc legible and nothing given up."""
        arcs = scene.arcs
        if scene.kind in (Kind.FILL, Kind.REPAIR):
            arcs = {a: m for a, m in arcs.items() if m.role not in (Role.PASSING, Role.REMOVED)}
        kind = Kind.START if scene.kind in (Kind.SUNFLOWER, Kind.VERIFY) else scene.kind
        step = replace(scene, kind=kind, title=topic, caption=text, arcs=arcs, traced=())
        return Question(replace(step, focused=False, newcomer=None), prompt)

    def number(
        self,
        scene: Step,
        topic: str,
        text: str,
        wanted: Number | int,
        *,
        facts: str,
        hint: str,
        answer: str,
        traps: Traps = (),
    ) -> Iterator[Question]:
        """Ask for a number, unless it is beyond the range of a float."""
        value = float(wanted)
        if not math.isfinite(value) or (wanted != 0 and abs(value) < sys.float_info.min):
            return
        tolerance, rounding = _EXACTLY * (abs(value) or 1), 0.0
        if isinstance(wanted, Number):
            if is_rounded(wanted) or not wanted.is_exact:
                tolerance = max(_TO_SIX_DIGITS * abs(value), 1 / 120 * wanted.is_clock)
                tolerance += self.scalars.tolerance * (not wanted.is_exact and not value)
            if wanted.fraction is None or 10**6 % wanted.fraction.denominator:
                rounding = _ROUGHLY * abs(value)
        kept = [(float(trap), reason) for trap, reason in traps if math.isfinite(float(trap))]
        kept = [each for each in kept if abs(each[0] - value) > tolerance][:_MOST_TRAPS]
        target = Target(value, tolerance, rounding, facts, kept)
        yield self.asked(scene, topic, text, Prompt(Asks.NUMBER, hint, answer, target=target))

    def circuit(
        self,
        scene: Step,
        topic: str,
        text: str,
        chosen: Circuit,
        judge: Callable[[RatedCircuit], Verdict],
        hint: str,
    ) -> Iterator[Question]:
        """Ask for a circuit. One that ties with the `chosen` one is right too, and is told so."""
        if self.circuits is None:
            return
        name, chosen = self.graph.circuit_text(chosen), from_smallest(chosen)
        verdicts = {nodes: judge(each) for nodes, each in self.circuits.items()}
        answer = say("The steps take {}. {}", name, verdicts[chosen].reason)
        prompt = Prompt(Asks.CIRCUIT, hint, answer, _with_ties(verdicts, chosen, name))
        yield self.asked(scene, topic, text, prompt)

    def arc(
        self,
        scene: Step,
        topic: str,
        text: str,
        chosen: tuple[int, int],
        judge: Callable[[int], Verdict],
        hint: str,
    ) -> Iterator[Question]:
        """Ask for the arc of a row that has several. `judge` is given each head."""
        row, name = chosen[0], self.graph.path_text(chosen)
        heads = dict.fromkeys(self.graph.targets[self.graph.arcs_from(row)].tolist())
        if len(heads) < 2:
            return
        verdicts: dict[tuple[int, ...], Verdict] = {(row, head): judge(head) for head in heads}
        answer = say("The steps take {}. {}", name, verdicts[chosen].reason)
        prompt = Prompt(Asks.ARC, hint, answer, _with_ties(verdicts, chosen, name), row)
        yield self.asked(replace(scene, nodes={**scene.nodes, row: -1}), topic, text, prompt)

    def critical_circuit(self, scene: Step, chosen: Circuit) -> Iterator[Question]:
        """Ask for any critical circuit."""
        space, mean = self.space, mean_word(self.graph)
        larger = "smaller" if self.graph.algebra.sign < 0 else "larger"

        def judge(each: RatedCircuit) -> Verdict:
            if space.is_critical(each.nodes):  # Its mean is the next question.
                return Verdict(True, f"No circuit has a {larger} {mean}.")
            fact = say("That circuit's {} is {}", mean, self.mean_working(each))
            if space.value is not None and each.mean.scalar and each.mean.scalar < space.value:
                return Verdict(False, fact + f", and a {self.heavier} one exists.")
            return Verdict(False, fact + ", but it does not count for this eigenvalue.")

        scope = "" if space.principal else ", among the nodes that no better circuit reaches"
        text = f"Find a critical circuit: one with the {self.words.largest} {mean}{scope}."
        hint = say(
            "A critical circuit of {} passes through node {}.",
            counted(len(chosen), "arc"),
            self.graph.path_text(chosen[:1]),
        )
        yield from self.circuit(scene, "A critical circuit", text, chosen, judge, hint)

    def mean(
        self, scene: Step, topic: str, text: str, arcs: tuple[int, ...], symbol: str
    ) -> Iterator[Question]:
        """Ask for the mean of the circuit along these arcs."""
        graph, words = self.graph, self.words
        each = RatedCircuit.along(graph, self.scalars, arcs)
        weights, length = [weight_number(graph, arc) for arc in arcs], len(arcs)
        unit = "arc" if graph.tokens is None else "token"
        facts = say(
            "The circuit has {}, and its weights have the {} {}.",
            *(counted(each.tokens, unit), words.product, each.total),
        )
        traps: list[tuple[Number | float, str]] = [
            (
                each.total,
                say(
                    "{} is the {}, over {}. A mean is for one.",
                    each.total,
                    words.product,
                    counted(each.tokens, unit),
                ),
            )
        ]
        if graph.algebra.additive:
            per_arc = f"That divides by the {length} arcs, but the circuit has "
            traps.append((each.total.value / length, per_arc + f"{counted(each.tokens, unit)}."))
        else:
            ordinary = say("That is the ordinary mean, but here weights multiply. {}", facts)
            dividing = say("That divides the product by {}, where a root is needed.", each.tokens)
            traps.append((sum(map(float, weights)) / length, ordinary))
            traps.append((each.total.value / each.tokens, dividing))
        formula = words.mean_of(self._total(each), each.tokens)
        hint = say("${} = {}$.", symbol, formula) if each.tokens > 1 else facts
        answer = say("${} {}$.", symbol, equals(each.mean))
        yield from self.number(
            scene, topic, text, each.mean, facts=facts, hint=hint, answer=answer, traps=traps
        )

    def eigenvalue(self, step: Step, earlier: Step) -> Iterator[Question]:
        """Ask for a critical circuit, and then for its mean. `step` marks that circuit."""
        symbol, name = self.space.symbol, self.graph.circuit_text(step.circuit)
        yield from self.critical_circuit(earlier, step.circuit)
        text = say("The circuit {} is critical. Give the eigenvalue ${}$.", name, symbol)
        yield from self.mean(step, "The eigenvalue", text, self.space.arcs_of(step.circuit), symbol)

    def vector_count(self, scene: Step) -> Iterator[Question]:
        """Ask how many basis vectors there are."""
        count, circuits = len(self.space.components), self.circuits or ()
        critical = [nodes for nodes in circuits if self.space.is_critical(nodes)]
        nodes = sum(map(len, self.space.components))
        on_circuits = "1 node is" if nodes == 1 else f"{nodes} nodes are"
        some = ", ".join(map(self.graph.circuit_text, critical[:6])) + ", …" * (len(critical) > 6)
        rule = "Critical circuits that share a node belong to one component."
        yield from self.number(
            scene,
            "The size of the basis",
            "How many vectors has a basis of the eigenvectors?",
            count,
            facts=f"There is one for each critical component, and {on_circuits} critical.",
            hint=f"The critical circuits are {some}. {rule}"
            if critical[1:]
            else f"Look for circuits whose {self.words.product} is {self.words.one} here. {rule}",
            answer=f"There {'is' if count == 1 else 'are'} {counted(count, 'critical component')}.",
            traps=[(len(critical), f"That counts the critical circuits. {rule}")] * bool(critical),
        )

    def mean_working(self, each: RatedCircuit) -> Caption:
        """Write a mean with its weights, such as `√(2 · 8) = 4`."""
        if len(each.arcs) == each.tokens == 1:
            return Caption(each.mean)
        return say("${} {}$", self.words.mean_of(self._total(each), each.tokens), equals(each.mean))

    def _total(self, each: RatedCircuit) -> Caption:
        if len(each.arcs) > _MOST_FACTORS:
            return Caption(each.total)
        return self.words.joined(weight_number(self.graph, arc) for arc in each.arcs)


def _with_ties(
    verdicts: Mapping[tuple[int, ...], Verdict], chosen: tuple[int, ...], name: str
) -> dict[tuple[int, ...], Verdict]:
    tie = f" It ties with {name}, with which the steps go on."
    return {
        key: Verdict(True, each.reason + tie) if each.right and key != chosen else each
        for key, each in verdicts.items()
    }

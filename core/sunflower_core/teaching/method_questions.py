"""The questions of Karp's algorithm, the power method, the Kleene star and Howard's algorithm."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from sunflower_core.formulas import joined, maths, say, separated
from sunflower_core.methods.howard import Howard
from sunflower_core.methods.karp import Karp
from sunflower_core.methods.kleene import KleeneMethod
from sunflower_core.methods.power import PowerMethod
from sunflower_core.methods.run import MethodRun
from sunflower_core.methods.traces.pictures import watched
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.stepwise.howard import Policy
from sunflower_core.teaching.asking import Asker, Question
from sunflower_core.teaching.prompts import Verdict
from sunflower_core.trace.steps import Kind, Step
from sunflower_core.trace.wording import equals, less_tokens, mean_word, name_of

_MOST_ROUNDS = 5  # that bring a question each; more would teach nothing new
_MOST_TERMS = 6


class MethodAsker(Asker):
    """It must be shown the steps in order, since it counts the rounds."""

    def __init__(self, space: Eigenspace, run: MethodRun) -> None:
        super().__init__(space)
        self._run, self._number = run, run.scalars.number
        self._round = -1

    def before(self, step: Step, earlier: Step) -> Iterator[Question]:
        run = self._run
        self._round += step.kind in (Kind.ITERATE, Kind.PIVOT, Kind.POLICY)
        if step.kind is Kind.ITERATE and isinstance(run, Karp | PowerMethod):
            if self._round < _MOST_ROUNDS and step.traced:
                yield from self._iterate(run, self.graph.ends(step.traced[0])[0], earlier)
        elif isinstance(run, Karp):
            yield from self._of_karp(run, step, earlier)
        elif isinstance(run, PowerMethod):
            yield from self._growth_per_round(run, step, earlier)
        elif isinstance(run, KleeneMethod):
            yield from self._of_kleene(run, step, earlier)
        else:
            assert isinstance(run, Howard), "a method needs its questions"
            yield from self._of_howard(run, step, earlier)

    def _iterate(self, run: Karp | PowerMethod, row: int, scene: Step) -> Iterator[Question]:
        graph, words, number, k = self.graph, self.words, self._number, self._round + 1
        terms = [
            (arc, head, run.network.weights[arc] * head)
            for arc in graph.arcs_from(row)
            if (head := run.iterates[k - 1][graph.ends(arc)[1]])
        ]
        shown = sorted(sorted(terms, key=lambda term: term[2])[-_MOST_TERMS:], key=lambda t: t[0])
        spelled = [words.joined([weight_number(graph, arc), number(x)]) for arc, x, _ in shown]
        entry, wanted = say("$x_{}({})$", name_of(graph, row), k), number(run.iterates[k][row])
        facts = say(
            "Row {} of $A$ has {}, where $x({})$ has {}.",
            name_of(graph, row),
            joined(", ", (weight_number(graph, arc) for arc, _, _ in shown)),
            k - 1,
            joined(", ", (number(head) for _, head, _ in shown)),
        )
        losers = (
            (
                number(term),
                say(
                    "The arc {} gives {}, and another is {}.",
                    graph.path_text(graph.ends(arc)),
                    number(term),
                    self.heavier,
                ),
            )
            for arc, _, term in terms
        )
        adding = words.say("That adds the terms, but $⊕$ takes the {largest}. {}", facts)
        yield from self.number(
            replace(scene, arcs={}, nodes={row: 0}),
            "An iterate",
            say("What is {}, the entry of $A⊗x({})$ in row {}?", entry, k - 1, name_of(graph, row)),
            wanted,
            facts=facts,
            hint=say("${} = {}$.", entry, maths("{}({})", words.best, separated(spelled))),
            answer=say("${} {}$.", entry, equals(wanted)),
            traps=[*losers, (sum(number(term).value for _, _, term in terms), adding)],
        )

    def _of_karp(self, run: Karp, step: Step, scene: Step) -> Iterator[Question]:
        graph, words, number, size = self.graph, self.words, self._number, self.graph.node_count
        worst = "largest" if graph.algebra.sign < 0 else "smallest"
        if step.kind is Kind.BOUNDS:
            node = run.walk[0]
            last, (mean, k) = run.iterates[size][node], run.bounds[node]
            assert last is not None
            growths = {
                each: number((last / entry).root(size - each))
                for each in range(size)
                if (entry := run.iterates[each][node])
            }
            rule = say(
                "$(x({0}) − x(k))/({0} − k)$"
                if graph.algebra.additive
                else "$(x({0})/x(k))^(1/({0} − k))$",
                size,
            )
            ratio = words.quotient(number(last), number(run.iterates[k][node]))
            yield from self.number(
                replace(scene, arcs={}, nodes={node: 0}),
                "The growth at a node",
                say(
                    "At node {}, what is the {} growth per arc, {}, over $k < {}$?",
                    name_of(graph, node),
                    worst,
                    rule,
                    size,
                ),
                number(mean),
                facts=say("From $k = {0}$, the growth is {1}.", *max(growths.items()))
                if k != max(growths)
                else say("Compare {} with each entry above it.", number(last)),
                hint=say("It comes at $k = {}$: work out {}.", k, words.mean_of(ratio, size - k)),
                answer=say("It is {}, at $k = {}$.", number(mean), k),
                traps=[
                    (g, say("{} comes at $k = {}$, and is not the {}.", g, each, worst))
                    for each, g in growths.items()
                ],
            )
        elif step.kind is Kind.EIGENVALUE:
            value = number(run.value)
            yield from self.number(
                scene,
                "The eigenvalue",
                say("Give the eigenvalue $μ$."),
                value,
                facts=say(
                    "The nodes' growths are {}.", joined(", ", list(scene.values.values())[:12])
                ),
                hint=words.say("Take the {largest} entry of the table's last row."),
                answer=say("$μ {}$.", equals(value)),
                traps=[
                    (
                        each,
                        say(
                            "{} is the growth at {}, and another node's is better.",
                            each,
                            name_of(graph, node),
                        ),
                    )
                    for node, each in scene.values.items()
                ],
            )
        elif step.kind is Kind.CIRCUIT:
            yield from self.critical_circuit(replace(scene, values={}, nodes={}), run.circuit)

    def _growth_per_round(self, run: PowerMethod, step: Step, scene: Step) -> Iterator[Question]:
        if step.kind is not Kind.EIGENVALUE or run.repetition is None:
            return
        (p, q, factor), words, value = run.repetition, self.words, self._number(run.value)
        c, multiple = self._number(factor), words.joined([self._number(factor), maths("x({})", q)])
        facts = say("The orbit repeats as $x({}) = {}$.", p, multiple)
        yield from self.number(
            replace(scene, table=step.table and replace(step.table, marked={})),
            "The eigenvalue",
            say("$x({})$ is an earlier iterate rescaled. Give the eigenvalue.", p),
            value,
            facts=facts,
            hint=say("It is the growth in one round, and $x({})$ lies {} back.", q, p - q),
            answer=say("It is {}.", value),
            traps=[(c, say("{} is the growth over {} rounds, not over one.", c, p - q))],
        )

    def _of_kleene(self, run: KleeneMethod, step: Step, scene: Step) -> Iterator[Question]:
        graph, words, number, k = self.graph, self.words, self._number, self._round
        if step.kind is Kind.EIGENVALUE:
            yield from self.eigenvalue(step, scene)
        elif step.kind is Kind.STAR:
            yield from self.vector_count(replace(scene, arcs={}, nodes={}))
        if step.kind is not Kind.PIVOT or k >= _MOST_ROUNDS:
            return
        before, after = run.stages[k], run.stages[k + 1]
        cells = product(range(graph.node_count), repeat=2)
        changed = [(i, j) for i, j in cells if after[i][j] != before[i][j]]
        if not changed:
            return
        i, j = next((cell for cell in changed if cell[0] != cell[1]), changed[0])
        names = [name_of(graph, node) for node in (i, j, k)]
        old, there, onward = number(before[i][j]), number(before[i][k]), number(before[k][j])
        facts = say("Entry $({0},{2})$ is {3}, and $({2},{1})$ is {4}.", *names, there, onward)
        yield from self.number(
            replace(scene, arcs={}, nodes={k: 0, i: 1, j: 1}),
            "A path through a node",
            say("Allow a stop at node {2}. What does entry $({0},{1})$ become?", *names),
            number(after[i][j]),
            facts=facts,
            hint=say("Compare {} with {}.", words.joined([there, onward]), old),
            answer=say("It becomes {}.", number(after[i][j])),
            traps=[(old, say("{} is what it was, but the stop improves it. {}", old, facts))],
        )

    def _of_howard(self, run: Howard, step: Step, scene: Step) -> Iterator[Question]:
        if run.value is None or self._round >= _MOST_ROUNDS:
            return
        index = watched(len(run.policies))[self._round]
        policy = run.policies[index]
        if step.kind is Kind.POLICY:
            text = say(
                "Policy {} keeps the marked arcs. What is the {} $η$ of its circuit {}?",
                *(index + 1, mean_word(self.graph), self.graph.circuit_text(step.circuit)),
            )
            arcs = tuple(policy.arcs[node] for node in step.circuit)
            yield from self.mean(replace(step, table=None), "A policy's mean", text, arcs, "η")
        elif step.kind is Kind.VALUE:
            yield from self._value(policy, scene)
        elif step.kind is Kind.IMPROVE:
            yield from self._improvement(policy, run.policies[index + 1], scene)

    def _value(self, policy: Policy, scene: Step) -> Iterator[Question]:
        graph, words, number = self.graph, self.words, self._number
        anchors = {circuit[0] for circuit in policy.circuits}
        arcs = [arc for row, arc in enumerate(policy.arcs) if arc >= 0 and row not in anchors]
        if not arcs:
            return
        arc = arcs[self._round % len(arcs)]
        (row, head), weight = graph.ends(arc), weight_number(graph, arc)
        mean, there = number(policy.node_means[row]), number(policy.values[head])
        entry, wanted = say("$v({})$", name_of(graph, row)), number(policy.values[row])
        rule = words.joined([less_tokens(graph, weight, mean, graph.tokens_on(arc)), there])
        facts = say(
            "The arc {} weighs {}, and $η {}$.", graph.path_text((row, head)), weight, equals(mean)
        )
        assert there.scalar is not None
        plain = number(self._run.network.weights[arc] * there.scalar)
        yield from self.number(
            replace(scene, values={head: there}),
            "A node's value",
            say("Node {} has the value {}. What is {}?", name_of(graph, head), there, entry),
            wanted,
            facts=facts,
            hint=say("${} = {}$.", entry, rule),
            answer=say("${} {}$.", entry, equals(wanted)),
            traps=[(plain, say("That leaves $η$ out. {}", facts))],
        )

    def _improvement(self, old: Policy, new: Policy, scene: Step) -> Iterator[Question]:
        graph, number, means = self.graph, self._number, old.node_means
        changed = [graph.ends(a) for a, was in zip(new.arcs, old.arcs, strict=True) if a != was]
        row, head = min(changed, key=lambda arc: old.ranks[arc[1]] - old.ranks[arc[0]])
        by_mean = old.ranks[head] < old.ranks[row]

        def worth(j: int) -> Scalar:
            value, arcs = old.values[j], graph.arcs_between(row, j)
            assert value is not None
            return max(self.scalars.normalised(graph, arc, means[row]) for arc in arcs) * value

        def judge(j: int) -> Verdict:
            if old.ranks[j] < 0:
                return Verdict(False, "That arc leads to no circuit.")
            if by_mean or old.ranks[j] != old.ranks[row]:
                better = old.ranks[j] < old.ranks[row]
                fact = say(
                    "That arc leads to $η {}$, against {} now",
                    equals(number(means[j])),
                    number(means[row]),
                )
                return Verdict(better, fact + ("." if better else ", which is no gain."))
            fact = say(
                "That arc gives the value {}, against {} now",
                number(worth(j)),
                number(old.values[row]),
            )
            best = worth(j) == worth(head)
            return Verdict(best, fact + ("." if best else f", and another is {self.heavier}."))

        hint = say("Look for a head with a better $η$ than {}.", number(means[row]))
        if not by_mean:
            hint = say("No head has a better $η$, and the best arc gives {}.", number(worth(head)))
        text = say("Row {} can improve. Which arc does it take?", name_of(graph, row))
        yield from self.arc(scene, "An improvement", text, (row, head), judge, hint)

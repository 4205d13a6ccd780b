"""The powers A^k, and where they turn periodic."""

from dataclasses import dataclass

import numpy as np

from sunflower_core.analysis.limits import TooLarge, require_at_most, require_one_token_each
from sunflower_core.analysis.products import ScalarList, apply, divided, work_of
from sunflower_core.analysis.repetition import RepetitionFinder
from sunflower_core.errors import InputError
from sunflower_core.formulas import Caption, say
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.stepwise.network import ScalarNetwork
from sunflower_core.trace.overview import MOST_TRACED
from sunflower_core.trace.steps import UNGROUPED, Kind, Mark, Role, Step
from sunflower_core.trace.wording import equals, name_of, words_for

MOST_NODES = 40
HIGHEST_POWER = 300
_WORK = 3_000_000
HIGHEST_PERIODIC_POWER = 10_000
_MOST_SPELLED = 7


@dataclass(frozen=True)
class Periodicity:
    """A^(k + period) = μ^period · A^k for every k from `transient` on. Both are the least such."""

    transient: int
    period: int


class Powers:
    """Multiplies out A^0, A^1, … until they repeat or a fixed amount of work is spent.

    Each power takes O(n·m). After one repeat up to a factor, all later powers follow.
    """

    def __init__(self, solution: Solution) -> None:
        graph, self._space = solution.graph, solution.principal
        size, scalars = graph.node_count, self._space.scalars
        require_one_token_each(graph, "Raising to powers")
        require_at_most(size, MOST_NODES, "nodes", "Raising to powers")
        self.periodicity: Periodicity | None = None
        self.never_periodic = _has_a_slower_class(solution)
        network, finder = ScalarNetwork(graph, scalars), RepetitionFinder(scalars)
        self._network = network
        columns = [[scalars.one if i == j else None for i in range(size)] for j in range(size)]
        self._columns: list[list[ScalarList]] = [columns]
        spent = 0
        while True:
            entries = [entry for column in columns for entry in column]
            if not self.never_periodic and (found := finder.add(entries)):
                self.periodicity = Periodicity(found.q, found.p - found.q)
            if self.periodicity or self.highest == HIGHEST_POWER or spent > _WORK:
                break
            columns = [apply(network, column)[0] for column in columns]
            self._columns.append(columns)
            spent += sum(work_of(network, column) for column in columns)

    @property
    def highest(self) -> int:
        """The last power multiplied out. Where the powers are periodic, later ones follow."""
        return len(self._columns) - 1

    @property
    def slider_end(self) -> int:
        """A last power that is worth showing: two periods past the transient, or the limit."""
        found = self.periodicity
        return max(4, found.transient + 2 * found.period) if found else self.highest

    def rows(self, exponent: int, normalised: bool = False) -> list[Vector]:
        """A^exponent, or (A/μ)^exponent. With no circuit the two are the same."""
        if exponent < 0:
            raise InputError("The power must not be negative.")
        reach = HIGHEST_PERIODIC_POWER if self.periodicity else self.highest
        if exponent > reach:
            raise TooLarge(f"The powers of this matrix are available up to k = {reach:,}.")
        stored, value = self._stored(exponent), self._space.value
        excess = stored if normalised else stored - exponent
        divisor = value**excess if value and excess else None
        rows = zip(*self._columns[stored], strict=True)
        return [Vector.of(self._space.scalars, divided(row, divisor)) for row in rows]

    def name(self, exponent: int, normalised: bool) -> Caption:
        """Return a power's name, such as `A³` or `(A/μ)³`."""
        over = words_for(self._space.graph.algebra).over
        return say("$(A{}μ)^{}$", over, exponent) if normalised else say("$A^{}$", exponent)

    def walk(self, exponent: int, source: int, target: int) -> tuple[int, ...]:
        """Return the arcs of a heaviest walk of `exponent` arcs, or none if there is none."""
        network, arcs = self._network, list[int]()
        for left in reversed(range(exponent)):
            onward = self._columns[self._stored(left)][target]  # right up to a common factor
            ways = [
                (network.weights[arc] * rest, -arc)
                for arc in network.graph.arcs_from(source)
                if (rest := onward[network.targets[arc]]) is not None
            ]
            if not ways:
                return ()
            arcs.append(-max(ways)[1])
            source = network.targets[arcs[-1]]
        return tuple(arcs)

    def walk_step(self, exponent: int, normalised: bool, source: int, target: int) -> Step:
        """Return a picture of the walk behind one entry of a power."""
        space, graph, words = self._space, self._space.graph, words_for(self._space.graph.algebra)
        start, end, length = (
            name_of(graph, source),
            name_of(graph, target),
            counted(exponent, "arc"),
        )
        entry = self.rows(exponent, normalised)[source][target]
        arcs = self.walk(exponent, source, target)
        title = self.name(exponent, normalised) + say("$({},{}) {}$", start, end, equals(entry))
        if entry.is_zero:
            caption = say(
                "No walk of {} leads from {} to {}, so {}, the algebra's zero.",
                length,
                start,
                end,
                title,
            )
        elif not arcs:
            caption = say("A walk of no arcs stays at {}: {}.", start, title)
        else:
            working = Caption(entry)
            if 1 < len(arcs) <= _MOST_SPELLED:
                weight = space.normalised if normalised else self._network.weights.__getitem__
                factors = words.joined(space.scalars.number(weight(arc)) for arc in arcs)
                working = say("${} {}$", factors, equals(entry))
            route = graph.path_text([source, *graph.targets[list(arcs)].tolist()])
            caption = words.say(
                "The {heaviest} walk of {} from {} to {} is {}, with {product} {}.",
                *(length, start, end, route, working),
            )
        marks = dict.fromkeys(arcs, Mark(Role.KEPT, f"the {words.heaviest} walk", UNGROUPED))
        traced = arcs if len(arcs) <= MOST_TRACED else ()
        ends = dict.fromkeys((source, target), UNGROUPED)
        return Step(Kind.PATH, title, caption, marks, traced, ends, normalised=normalised)

    def _stored(self, exponent: int) -> int:
        """Return the power that was multiplied out, and that this one is a multiple of."""
        if (found := self.periodicity) and exponent > found.transient:
            return found.transient + (exponent - found.transient) % found.period
        return exponent

    def text(self) -> str:
        """Whether and where the powers turn periodic, in a sentence."""
        found, words = self.periodicity, words_for(self._space.graph.algebra)
        if self.never_periodic:
            return say(
                "The powers never turn periodic: the circuits of some class all fall short of $μ$."
            )
        if found is None:
            return say(
                "The powers turn periodic, but not up to $k = {}$, the limit here.", self.highest
            )
        if self._space.value is None:
            return say(
                "There is no circuit, so from $k = {}$ on, $A^k$ has no arcs.", found.transient
            )
        return say(
            "From $k = {}$ on, the powers of {} repeat with period {}.",
            found.transient,
            words.normalised(),
            found.period,
        )


def _has_a_slower_class(solution: Solution) -> bool:
    """Such a class's entries in (A/μ)^k shrink for ever. Without one, the powers must repeat."""
    classes, graph = solution.class_labels, solution.graph
    tails = classes[graph.sources]
    with_circuits = tails[tails == classes[graph.targets]]
    critical = classes[solution.principal.component_numbers >= 0]
    return not np.isin(with_circuits, critical).all()

"""Matrices to solve by hand, built to order.

Each node gets a potential p. An arc i→j of a chosen circuit weighs exactly μ·p(i)/p(j), and every
other arc less. So those circuits are the critical ones, whatever else is added. A skeleton then
settles whether a repair is needed, and further arcs stay only where they leave that as it is.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, product
from numbers import Integral
from random import Random
from typing import TYPE_CHECKING

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra, choose
from sunflower_core.model.graph import Graph, NumberedNames, Pair, circuit_arcs
from sunflower_core.plurals import counted
from sunflower_core.solver.solve import solve_graph
from sunflower_core.solver.sunflower import Method
from sunflower_core.work import checkpoint

if TYPE_CHECKING:
    from sunflower_core.matrices.matrix import Matrix

MOST_NODES = 20
MOST_EXERCISES = 1000
LARGEST_ENTRY = 9
_LONGEST_CIRCUIT = 4
_MOST_MISSES = 1500  # drafts in a row that bring nothing new

Weights = dict[Pair, int]


@dataclass(frozen=True)
class Order:
    """The kind of exercise that is wanted. Making one refuses a kind that does not exist."""

    nodes: int = 4
    vectors: int = 1
    algebra: Algebra = Algebra.MAX_TIMES
    repair: bool | None = None  # None leaves it to chance

    def __post_init__(self) -> None:
        _require_whole(self.nodes, "nodes", MOST_NODES)
        _require_whole(self.vectors, "basis vectors", MOST_NODES)
        if self.vectors > self.nodes:
            raise InputError(
                f"A matrix of {counted(self.nodes, 'node')} cannot have {self.vectors} basis "
                "vectors: each needs a critical circuit of its own."
            )
        if self.repair not in (None, True, False):
            raise InputError(f"repair is True, False or None, not {self.repair!r}.")
        if self.repair and self.nodes < 3:
            raise InputError(
                "A repair needs at least 3 nodes. With fewer, one circuit fills every row."
            )


def exercises(
    count: int,
    *,
    nodes: int = 4,
    vectors: int = 1,
    algebra: str = "max-times",
    repair: bool | None = None,
    seed: int | None = None,
) -> list[Matrix]:
    """Make irreducible matrices with entries from 1 to 9, a whole μ and `vectors` basis vectors.

    With `repair` true, the published steps need a repair for some vector, however ties are broken;
    with it false, for none. No two matrices are the same up to renumbering. A `seed` repeats them,
    and a larger `count` then adds to the same list. Raises InputError for what cannot be made.

    >>> from sunflower_core import solve
    >>> [len(solve(A).basis) for A in exercises(3, nodes=5, vectors=2, seed=1)]
    [2, 2, 2]
    """
    from sunflower_core.matrices.matrix import Matrix

    order = Order(nodes, vectors, choose(Algebra, algebra), repair)
    return [Matrix(graph) for graph in exercise_graphs(count, order, seed)]


def exercise_graphs(count: int, order: Order, seed: int | None = None) -> list[Graph]:
    """Make the graphs of `exercises`."""
    _require_whole(count, "exercises", MOST_EXERCISES)
    graphs: list[Graph] = []
    for graph in islice(_distinct(order, Random(None if seed is None else str(seed))), count):
        checkpoint(len(graphs) / count)
        graphs.append(graph)
    if len(graphs) < count:
        raise InputError(
            f"Only {counted(len(graphs), 'different exercise')} of this kind could be built with "
            f"entries up to {LARGEST_ENTRY}, not {count:,}. Ask for fewer, or for more nodes."
        )
    return graphs


def _require_whole(value: object, what: str, most: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 1 <= int(value) <= most:
        raise InputError(f"The number of {what} is a whole number from 1 to {most:,}, not {value}.")


def _distinct(order: Order, random: Random) -> Iterator[Graph]:
    seen: set[Hashable] = set()
    misses = 0
    while misses < _MOST_MISSES:
        checkpoint()
        misses += 1
        draft = _Draft(order, random)
        if (weights := draft.finished()) and (key := _fingerprint(weights, order)) not in seen:
            seen.add(key)
            misses = 0
            yield draft.graph(weights)


def _fingerprint(weights: Weights, order: Order) -> Hashable:
    """Sum up each node's loop and arcs. No renumbering changes the result."""
    nodes = range(order.nodes)

    def around(i: int) -> list[Pair]:
        return sorted((weights.get((i, j), 0), weights.get((j, i), 0)) for j in nodes if j != i)

    return tuple(sorted((weights.get((i, i), 0), *around(i)) for i in nodes))


class _Draft:
    """One attempt. It is worked in max-times or max-plus, and mirrored for min-plus."""

    def __init__(self, order: Order, random: Random) -> None:
        self._order, self._random = order, random
        nodes = random.sample(range(order.nodes), order.nodes)
        self._circuits = [[nodes.pop() for _ in range(length)] for length in self._lengths()]
        self._others = [[node] for node in nodes]
        self._critical = {arc for each in self._circuits for arc in circuit_arcs(tuple(each))}
        only_loops = all(len(circuit) == 1 for circuit in self._circuits)
        if order.algebra.additive or only_loops:
            self._mean = random.randint(min(order.nodes, 4), LARGEST_ENTRY - (order.nodes > 2))
        else:
            self._mean = random.choice((2, 3, 4, 4, 6, 6))  # which whole factors reach in many ways
        self._potentials: dict[int, int] = {}
        for block in (*self._circuits, *self._others):
            self._choose_potentials(block)

    def finished(self) -> Weights | None:
        """Give the weights of an exercise as ordered, or None if this attempt came to nothing."""
        if self._order.repair:  # One that chance brings is often the more instructive.
            for _ in range(3):
                ring = self._weighted(self._ring([*self._circuits, *self._others]))
                if ring and self._fits(whole := ring | self._additions(ring)):
                    return whole
        weights = self._weighted(self._skeleton())
        if not weights:
            return None
        additions = self._additions(weights)
        if self._fits(weights | additions):
            return weights | additions
        if not self._fits(weights):
            return None
        fewest = len(weights) + min(1, len(additions))
        for arc, weight in additions.items():
            if self._fits(weights | {arc: weight}):
                weights[arc] = weight
        return weights if len(weights) >= fewest else None

    def graph(self, weights: Weights) -> Graph:
        algebra = self._order.algebra
        entries = {
            arc: Fraction(weight if algebra.sign > 0 else LARGEST_ENTRY + 1 - weight)
            for arc, weight in weights.items()
        }
        return Graph.from_arcs(NumberedNames(self._order.nodes), algebra, entries)

    def _lengths(self) -> list[int]:
        """Choose the critical circuits' lengths, so that rows are left to fill."""
        nodes, vectors, repair = self._order.nodes, self._order.vectors, self._order.repair
        longest = min(_LONGEST_CIRCUIT, nodes - (2 if repair else 1 if nodes > 2 else 0))
        lengths, spare = [], nodes - vectors
        for _ in range(vectors):
            lengths.append(min(self._random.choice((1, 2, 2, 2, 3, 3, 4)), longest, 1 + spare))
            spare -= lengths[-1] - 1
        return lengths

    def _choose_potentials(self, block: list[int]) -> None:
        """Choose until a critical circuit's weights are whole and small, as equal ones are."""
        levels = range(5) if self._order.algebra.additive else (2, 3, 4, 6)
        while True:
            self._potentials |= {node: self._random.choice(levels) for node in block}
            weights = [self._ceiling(arc) for arc in circuit_arcs(tuple(block))]
            whole = all(weight in range(1, LARGEST_ENTRY + 1) for weight in weights)
            # Equal weights give μ away, so they seldom stay.
            if whole and (len(block) == 1 or len(set(weights)) > 1 or self._random.random() < 0.1):
                return

    def _ceiling(self, arc: Pair) -> Fraction:
        """Give the weight at which an arc would be tight."""
        tail, head = (self._potentials[node] for node in arc)
        if self._order.algebra.additive:
            return Fraction(self._mean + tail - head)
        return Fraction(self._mean * tail, head)

    def _weight(self, arc: Pair) -> int | None:
        ceiling = self._ceiling(arc)
        if arc in self._critical:
            return int(ceiling)
        allowed = [weight for weight in range(1, LARGEST_ENTRY + 1) if weight < ceiling]
        return max(self._random.choices(allowed, k=2)) if allowed else None

    def _weighted(self, arcs: list[Pair]) -> Weights | None:
        weights = {arc: self._weight(arc) for arc in sorted({*self._critical, *arcs})}
        return {arc: w for arc, w in weights.items() if w} if all(weights.values()) else None

    def _skeleton(self) -> list[Pair]:
        """List the fewest arcs that connect all nodes, with or without a need for repair.

        One ring through every node fills all rows rightly. A critical circuit that hangs on a
        single node of the ring leaves the ring's other rows empty.
        """
        first, *rest = *self._circuits, *self._others
        if not self._order.repair:
            return self._ring([first, *rest])
        hook = self._random.choice([node for block in rest for node in block])
        return [*self._ring(rest), (hook, first[0]), (first[-1], hook)]

    def _ring(self, blocks: list[list[int]]) -> list[Pair]:
        order = self._random.sample(blocks, len(blocks))
        return list(circuit_arcs(tuple(node for block in order for node in block)))

    def _additions(self, weights: Weights) -> Weights:
        """Draw further arcs, up to about two for each node."""
        size = self._order.nodes
        free = [arc for arc in product(range(size), range(size)) if arc not in weights]
        self._random.shuffle(free)
        wanted = max(2 * size + self._random.randint(-(size < 4), 1) - len(weights), 2 * (size > 2))
        drawn = ((arc, self._weight(arc)) for arc in free)
        return dict(islice(((arc, weight) for arc, weight in drawn if weight), max(0, wanted)))

    def _fits(self, weights: Weights) -> bool:
        """Tell whether a repair is needed just as ordered, however ties are broken."""
        if self._order.repair is None:
            return True
        space = solve_graph(self.graph(weights)).principal
        sunflowers = [item.construction for item in space.basis]
        return (
            all(each.method is Method.CIRCUITS for each in sunflowers)
            and any(each.repairs for each in sunflowers) == self._order.repair
            and not any(
                space.tied_circuits(index, rank, most=1)
                for index, each in enumerate(sunflowers)
                for rank in range(len(each.fills))
            )
        )

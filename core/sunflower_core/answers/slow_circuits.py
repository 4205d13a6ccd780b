"""Lists a schedule's circuits by their cycle times, the slowest first.

Any other circuit lacks an arc of the slowest. So the graph is solved again without each of its arcs
in turn, and the search goes on from the slowest circuit that has been found and not yet listed.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

import numpy as np

from sunflower_core.model.graph import Graph
from sunflower_core.numbers.number import Number
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve
from sunflower_core.work import checkpoint

BUDGET = 400_000  # arcs, over all solutions
_COST_OF_A_SOLUTION = 100  # in arcs, however small the graph


@dataclass(frozen=True)
class SlowCircuit:
    circuit: list[str]
    cycle_time: Number
    arcs: tuple[int, ...] = field(repr=False)  # by their numbers in the graph


class SlowCircuits(list[SlowCircuit]):
    """The slowest circuits in order. `cut_short` says that the search ran out of its budget."""

    cut_short = False


def slowest_circuits(solution: Solution, wanted: int, budget: int = BUDGET) -> SlowCircuits:
    """List up to `wanted` circuits. None that is left out is slower than one that is listed."""
    graph, listed = solution.graph, SlowCircuits()
    first = _slowest_of(solution, np.arange(graph.arc_count))
    turn, known, tried = count(), set[frozenset[int]](), set[frozenset[int]]()
    queue = [] if first is None else [(_Slower(first), next(turn), frozenset[int]())]
    while queue and len(listed) < wanted:
        entry, _, left_out = heapq.heappop(queue)
        if (arcs := frozenset(entry.found.arcs)) not in known:
            known.add(arcs)
            listed.append(entry.found)
        for more in _one_more(left_out, entry.found, tried) if len(listed) < wanted else ():
            checkpoint()
            if (budget := budget - graph.arc_count - _COST_OF_A_SOLUTION) < 0:
                listed.cut_short = True
                return listed
            if (found := _slowest_without(graph, more, solution.arithmetic)) is not None:
                heapq.heappush(queue, (_Slower(found), next(turn), more))
    return listed


@dataclass(eq=False)
class _Slower:
    """Puts the slower of two circuits first in a heap."""

    found: SlowCircuit

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Slower) and self.found.cycle_time == other.found.cycle_time

    def __lt__(self, other: "_Slower") -> bool:
        return self.found.cycle_time > other.found.cycle_time


def _one_more(
    left_out: frozenset[int], found: SlowCircuit, tried: set[frozenset[int]]
) -> Iterator[frozenset[int]]:
    for arc in found.arcs:
        if (more := left_out | {arc}) not in tried:
            tried.add(more)
            yield more


def _slowest_without(graph: Graph, left_out: frozenset[int], arithmetic: str) -> SlowCircuit | None:
    keep = np.ones(graph.arc_count, bool)
    keep[list(left_out)] = False
    solution = solve(graph.keeping_arcs(keep), method="paths", arithmetic=arithmetic)
    return _slowest_of(solution, np.flatnonzero(keep))


def _slowest_of(solution: Solution, numbers: np.ndarray) -> SlowCircuit | None:
    item = solution.basis[0]
    if not item.circuit:
        return None
    return SlowCircuit(item.circuit, solution.eigenvalue, tuple(numbers[list(item.arcs)].tolist()))

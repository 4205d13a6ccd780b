"""The nodes that wait in Dijkstra's search, each under a key with a high and a low part.

A heap of them all would take most of the search's time. So they wait unsorted in a pile, from which
the lowest few are drawn and sorted together. Only a key that undercuts the last draw needs the
heap. A node whose key falls is entered again. Source: akin to the ladder queue of Tang, Goh and
Thng, ACM Transactions on Modeling and Computer Simulation 15 (2005).

Invariant: every key in the pile exceeds the limit of the last draw, and no other does. A draw is
expected to take a fixed share of the pile, so an entry costs O(1), or O(log m) in the heap.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.solver.compiled.jit import signed, subroutine
from sunflower_core.solver.compiled.structure import Unsigned

Entries = NDArray[Any]

_ENTRY = np.dtype([("high", np.float64), ("low", np.float64), ("node", np.uint32)], align=True)
FEW = 16  # so many entries are better off in the heap alone
_SAMPLES = 6  # a draw goes up to the least of this many keys
_MOST_SHIFTS = 8  # for each entry, before sorting is left to the heap


class Frontier(NamedTuple):
    pile: Entries
    drawn: Entries
    heap: Entries
    tallies: Unsigned


def frontier_for(entries: int) -> Frontier:
    """Room for the worst case. What is never written to takes no memory."""
    pile, drawn, heap = (np.empty(entries + 1, _ENTRY) for _ in range(3))
    return Frontier(pile, drawn, heap, np.empty(entries + 2, np.uint32))


@subroutine
def precedes(entry: Any, other: Any) -> bool:
    return bool((entry["high"] - other["high"]) + (entry["low"] - other["low"]) < 0)


@subroutine
def push(heap: Entries, count: int, entry: Any) -> None:
    place = count
    while place and precedes(entry, heap[(place - 1) >> 1]):
        heap[place] = heap[(place - 1) >> 1]
        place = (place - 1) >> 1
    heap[place] = entry


@subroutine
def remove_top(heap: Entries, count: int) -> None:
    last, place, child = count - 1, 0, 1
    while child < last:
        child += precedes(heap[child + 1], heap[child])
        if not precedes(heap[child], heap[last]):
            break
        heap[place] = heap[child]
        place, child = child, 2 * child + 1
    heap[place] = heap[last]


@subroutine
def draw(frontier: Frontier, piled: int, states: NDArray[np.uint8]) -> tuple[float, int, int, int]:
    """Refill `drawn`, or else the heap, when both are empty. Nodes whose state is 0 are dropped.

    Returns the limit, and the numbers of entries in the pile, in `drawn` and in the heap.
    """
    pile, drawn, heap, tallies = frontier
    limit = least = math.inf
    if 2 * piled <= FEW:
        for place in range(piled):
            push(heap, place, pile[place])
        return limit, 0, 0, piled
    for sample in range(_SAMPLES):
        limit = min(limit, pile[(2 * sample + 1) * piled // (2 * _SAMPLES)]["high"])
    chosen = count = 0
    for place in range(np.uint32(piled)):
        tallies[np.uint32(chosen)] = place
        chosen += pile[place]["high"] <= limit
    for index in range(chosen - 1, -1, -1):
        piled -= 1
        heap[count] = pile[tallies[index]]
        pile[tallies[index]] = pile[piled]
        least = min(least, heap[count]["high"])
        count += states[heap[count]["node"]] != 0
    # Dealt into as many even ranges as there are entries, they are nearly in order.
    scale = (count - 1) / max(limit - least, 1e-290)
    for index in range(count + 1):
        tallies[index] = 0
    for index in range(count):
        tallies[signed((heap[index]["high"] - least) * scale) + 1] += 1
    for index in range(count):
        tallies[index + 1] += tallies[index]
    for index in range(count):
        rank = signed((heap[index]["high"] - least) * scale)
        drawn[tallies[rank]] = heap[index]
        tallies[rank] += 1
    shifts = 0
    for index in range(1, count):
        if precedes(drawn[index], drawn[index - 1]):
            heap[0], place = drawn[index], index
            while place and precedes(heap[0], drawn[place - 1]):
                drawn[place] = drawn[place - 1]
                place -= 1
            drawn[place] = heap[0]
            shifts += index - place
            if shifts > _MOST_SHIFTS * count:
                for place in range(count):
                    push(heap, place, drawn[place])
                return limit, piled, 0, count
    return limit, piled, count, 0

"""Finds the earliest and the latest starts of a project's tasks, exactly.

A link says s_j ≥ s_i + gap. The earliest starts are the least s ≥ 0 that keep every link: a star
times a vector. The latest are the greatest that end by the latest finish: a residual, which is the
same search on the reversed links. With no circuit both take linear time.
"""

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from sunflower_core.errors import VerificationError
from sunflower_core.model.classes import circuits_among
from sunflower_core.work import checkpoint


class CircuitTooLong(Exception):
    """The gaps round these arcs add up to more than 0, so a task would have to follow itself."""

    def __init__(self, arcs: list[int]) -> None:
        self.arcs = arcs


@dataclass(frozen=True)
class Starts:
    """A project's times, as whole multiples of `step`. The lists go by task, and `gaps` by arc."""

    step: Fraction
    duration: int
    lengths: list[int]
    earliest: list[int]
    latest: list[int]
    gaps: list[int]
    held_by: list[int]  # the arc that sets a task's earliest start, or -1


def starts_of(
    durations: Sequence[Fraction], tails: list[int], heads: list[int], gaps: Sequence[Fraction]
) -> Starts:
    """Time the tasks of a project, and check the times. Raises CircuitTooLong."""
    steps = math.lcm(*{each.denominator for each in (*durations, *gaps)})
    lengths, spans = (
        [x.numerator * (steps // x.denominator) for x in xs] for xs in (durations, gaps)
    )
    earliest, held_by = _heaviest_paths([0] * len(lengths), tails, heads, spans)
    duration = max(start + length for start, length in zip(earliest, lengths, strict=True))
    latest = [duration - rest for rest in _heaviest_paths(lengths, heads, tails, spans)[0]]
    found = Starts(Fraction(1, steps), duration, lengths, earliest, latest, spans, held_by)
    _verify(found, tails, heads)
    return found


def _heaviest_paths(
    least: list[int], tails: list[int], heads: list[int], gaps: list[int]
) -> tuple[list[int], list[int]]:
    """Raise each node's value from its `least` until every arc is kept; and say which arc did."""
    values, held_by = least.copy(), [-1] * len(least)
    arcs_out: list[list[int]] = [[] for _ in least]
    for arc, tail in enumerate(tails):
        arcs_out[tail].append(arc)
    queue, waiting, visits = deque(_forwards(arcs_out, heads)), [True] * len(least), 0
    while queue:
        waiting[node := queue.popleft()] = False
        for arc in arcs_out[node]:
            if (value := values[node] + gaps[arc]) > values[head := heads[arc]]:
                values[head], held_by[head] = value, arc
                if not waiting[head]:
                    waiting[head] = True
                    queue.append(head)
        if (visits := visits + 1) % len(least) == 0 and queue:
            checkpoint()
            _require_no_circuit(held_by, tails)
    return values, held_by


def _forwards(arcs_out: list[list[int]], heads: list[int]) -> list[int]:
    """Order the nodes so that only an arc on a circuit leads back."""
    finished, seen = [], [False] * len(arcs_out)
    for start in range(len(arcs_out)):
        path = [] if seen[start] else [(start, iter(arcs_out[start]))]
        seen[start] = True
        while path:
            if (arc := next(path[-1][1], None)) is None:
                finished.append(path.pop()[0])
            elif not seen[head := heads[arc]]:
                seen[head] = True
                path.append((head, iter(arcs_out[head])))
    return finished[::-1]


def _require_no_circuit(held_by: list[int], tails: list[int]) -> None:
    """Arcs that hold each other up in a circle add up to more than 0."""
    holders = [tails[arc] if arc >= 0 else -1 for arc in held_by]
    if circuit := next(circuits_among(holders), None):
        raise CircuitTooLong([held_by[task] for task in reversed(circuit)])


def _verify(found: Starts, tails: list[int], heads: list[int]) -> None:
    """Check that each start is exactly the tightest of its bounds."""
    soonest, last = [0] * len(found.lengths), [found.duration - each for each in found.lengths]
    for tail, head, gap in zip(tails, heads, found.gaps, strict=True):
        soonest[head] = max(soonest[head], found.earliest[tail] + gap)
        last[tail] = min(last[tail], found.latest[head] - gap)
    if (soonest, last) != (found.earliest, found.latest):
        raise VerificationError("The starts do not follow from the links, so they are withheld.")

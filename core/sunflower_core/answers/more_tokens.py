"""Finds what more tokens would do for a schedule, and the fewest that reach a cycle time T.

The fewest are the least sum of whole y ≥ 0 with s_j − s_i − w + (t + y)·T ≥ 0 on every arc. SciPy
solves that in floats, a little relaxed, so its count is never too high. The exact solver then
checks it. A circuit that is still too slow becomes one more constraint, in whole numbers.
"""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np

from sunflower_core.answers.durations import TimeScale
from sunflower_core.errors import InputError
from sunflower_core.model.classes import class_labels
from sunflower_core.model.graph import Graph, Indices
from sunflower_core.model.weights import MOST_TOKENS
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import route_text
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve
from sunflower_core.work import checkpoint

MOST_SECONDS = 20  # for one integer program
_MOST_PROGRAMS = 200
_RELAXED = 1e-7  # of a period, on each arc


@dataclass(frozen=True)
class MoreTokens:
    """`added` lists (source, target, count), after which the graph has this `cycle_time`.

    `fewest` is false if the search ran out of time before it could rule out a smaller count.
    """

    added: list[tuple[str, str, int]]
    cycle_time: Number
    by_arc: Mapping[int, int] = field(repr=False)  # the same counts, by the arcs' numbers
    fewest: bool = field(default=True, repr=False)

    @property
    def count(self) -> int:
        return sum(self.by_arc.values())


def holding_tokens(graph: Graph) -> list[int]:
    """List the arcs that hold a token. Unless a user says otherwise, only they may get more."""
    arcs: list[int] = np.flatnonzero(_tokens(graph)).tolist()
    return arcs


def with_more(solution: Solution, by_arc: Mapping[int, int]) -> MoreTokens:
    """Solve the graph again with these many more tokens on these arcs."""
    return _described(_solved(solution, by_arc), by_arc)


def fewest_tokens(
    solution: Solution, target: Fraction, allowed: Collection[int], scale: TimeScale
) -> MoreTokens:
    """Find the fewest tokens to add to the `allowed` arcs for a cycle time of at most `target`."""
    graph = solution.graph
    if not _too_slow(solution, target):
        return _described(solution, {})
    free = np.zeros(graph.arc_count, bool)
    free[list(allowed)] = True
    rest = solve(graph.keeping_arcs(~free), method="paths", arithmetic=solution.arithmetic)
    if _too_slow(rest, target):
        raise InputError(
            f"The circuit {route_text(rest.basis[0].circuit)} has a cycle time of "
            f"{scale.text(rest.eigenvalue)}, and none of its arcs may get more tokens."
        )
    labels = class_labels(graph)
    arcs = np.flatnonzero(labels[graph.sources] == labels[graph.targets]).astype(np.int32)
    cuts: list[tuple[tuple[int, ...], int]] = []
    slow = solution
    for _ in range(_MOST_PROGRAMS):
        checkpoint()
        cuts.append(_shortfall(graph, slow.basis[0].arcs, target))
        by_arc, fewest = _least_counts(graph, arcs, free, target, cuts)
        if not _too_slow(slow := _solved(solution, by_arc), target):
            return replace(_described(slow, by_arc), fewest=fewest)
    raise InputError("Too many circuits come within rounding of that target. Try a rounder one.")


def _too_slow(solution: Solution, target: Fraction) -> bool:
    arcs = solution.basis[0].arcs
    return bool(arcs) and _shortfall(solution.graph, arcs, target)[1] > 0


def _shortfall(
    graph: Graph, arcs: tuple[int, ...], target: Fraction
) -> tuple[tuple[int, ...], int]:
    """Count the tokens that a circuit lacks."""
    needed = math.ceil(sum(map(graph.weight, arcs)) / target)
    if needed > MOST_TOKENS:
        raise InputError(f"That target would take more than {MOST_TOKENS:,} tokens on a circuit.")
    return arcs, needed - sum(map(graph.tokens_on, arcs))


def _tokens(graph: Graph) -> Indices:
    return np.ones(graph.arc_count, np.int32) if graph.tokens is None else graph.tokens


def _solved(solution: Solution, by_arc: Mapping[int, int]) -> Solution:
    tokens = _tokens(solution.graph).copy()
    tokens[list(by_arc)] += np.array(list(by_arc.values()), np.int32)
    graph = replace(solution.graph, tokens=tokens)
    return solve(graph, method="paths", arithmetic=solution.arithmetic)


def _described(solution: Solution, by_arc: Mapping[int, int]) -> MoreTokens:
    graph = solution.graph
    ends = ((graph.ends(arc), count) for arc, count in by_arc.items())
    added = [(graph.names[i], graph.names[j], count) for (i, j), count in ends]
    return MoreTokens(added, solution.eigenvalue, by_arc)


def _least_counts(
    graph: Graph,
    arcs: Indices,
    free: np.ndarray,
    target: Fraction,
    cuts: list[tuple[tuple[int, ...], int]],
) -> tuple[dict[int, int], bool]:
    """Solve the integer program. Its variables are the times, in periods, and then the counts."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array

    size, chosen = graph.node_count, arcs[free[arcs]]
    column_of = dict(zip(chosen.tolist(), range(size, size + len(chosen)), strict=True))
    each = np.arange(len(arcs))
    on_cuts = [
        (len(arcs) + row, column_of[arc])
        for row, (circuit, _) in enumerate(cuts)
        for arc in circuit
        if arc in column_of
    ]
    rows = np.r_[each, each, each[free[arcs]], [row for row, _ in on_cuts]]
    columns = np.r_[
        graph.sources[arcs], graph.targets[arcs], [*column_of.values()], [k for _, k in on_cuts]
    ]
    signs = np.r_[-np.ones(len(arcs)), np.ones(len(rows) - len(arcs))]
    shape = len(arcs) + len(cuts), size + len(chosen)
    least = graph.values[arcs] / float(target) - _tokens(graph)[arcs] - _RELAXED
    counted = np.r_[np.zeros(size), np.ones(len(chosen))]
    found = milp(
        counted,
        constraints=LinearConstraint(
            coo_array((signs, (rows.astype(int), columns.astype(int))), shape).tocsr(),
            np.r_[least, [lacking for _, lacking in cuts]],
        ),
        integrality=counted.astype(int),
        bounds=Bounds(np.where(counted, 0, -np.inf), np.inf),
        options={"time_limit": MOST_SECONDS, "mip_rel_gap": 0},
    )
    if found.x is None:
        raise InputError(f"No tokens that reach the target were found in {MOST_SECONDS} seconds.")
    counts = zip(chosen.tolist(), np.rint(found.x[size:]).astype(int).tolist(), strict=True)
    return {arc: count for arc, count in counts if count}, found.status == 0

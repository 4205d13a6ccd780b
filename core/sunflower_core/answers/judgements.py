"""Pairwise judgements: completing what people type, and putting a contradiction into words."""

import math
from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise, repeat
from typing import NamedTuple

import numpy as np

from sunflower_core.answers.sources import ratio_number
from sunflower_core.bidi import isolated
from sunflower_core.errors import Doubt, InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.changes import changed_cells
from sunflower_core.model.classes import class_labels
from sunflower_core.model.graph import Circuit, Graph, Pair, circuit_arcs
from sunflower_core.model.weights import shortest_decimal, split_weights
from sunflower_core.numbers.number import Number
from sunflower_core.plurals import counted
from sunflower_core.trace.wording import listed

NEARLY_RECIPROCAL = Fraction(1, 20)
_NO_JUDGEMENTS = Doubt(
    "Most pairs are not reciprocal, so these may be no judgements but a normalised table, scores, "
    "or fractions that a spreadsheet turned into dates. Give how many times each item is preferred."
)
_MOST_NAMED = 6
_SIMPLE = 9  # a fraction with a larger denominator reads better as a decimal


class Judgement(NamedTuple):
    """`item` is judged `value` times `other`. At `fitting` it would agree with the rest of its
    circuit. `cell` is its row and column, counted from 0."""

    item: str
    other: str
    value: Number
    fitting: Number
    cell: Pair

    def __str__(self) -> str:
        return f"{isolated(self.item)} is {self.value}× {isolated(self.other)}"


class Completed(NamedTuple):
    graph: Graph
    notes: list[str]  # on what was changed
    rounded: bool  # a pair that was nearly reciprocal has been made exactly so


def completed(typed: Graph) -> Completed:
    """Give every judgement its mirror, and put ones on the diagonal."""
    if typed.node_count < 2:
        raise InputError("A ranking needs at least two items to compare.")
    if typed.has_parallel_arcs:
        raise InputError("A ranking takes one judgement for each pair, not parallel arcs.")
    names, rounded, opposed = typed.names, list[str](), list[str]()
    # Most judgements are among a few values, so each is numbered and worked on only once.
    numbers: dict[Fraction, int] = {Fraction(1): 0}
    values = [*numbers]

    def number_of(value: Fraction) -> int:
        if numbers.setdefault(value, len(values)) == len(values):
            values.append(value)
        return numbers[value]

    inverse = cache(lambda number: number_of(1 / values[number]))
    of_float = cache(lambda value: number_of(shortest_decimal(value)))
    exact = repeat(None) if typed.exact is None else typed.exact.tolist()
    arcs = zip(
        typed.sources.tolist(), typed.targets.tolist(), typed.values.tolist(), exact, strict=False
    )
    entries = {(i, j): of_float(x) if q is None else number_of(q) for i, j, x, q in arcs}
    filled = 0
    for (i, j), number in list(entries.items()):
        mirror = entries.get((j, i))
        if mirror is None:
            entries[j, i], filled = inverse(number), filled + 1
        elif i < j and mirror != inverse(number):
            pair = f"{isolated(names[i])} and {isolated(names[j])}"
            if abs(values[number] * values[mirror] - 1) > NEARLY_RECIPROCAL:
                opposed.append(pair)
                continue
            ruling = number if values[number] >= values[mirror] else inverse(mirror)
            entries[i, j], entries[j, i] = ruling, inverse(ruling)
            rounded.append(pair)
    notes = []
    if filled:
        notes.append(f"{counted(filled, 'empty cell')} took the reciprocal of the mirror cell.")
    if rounded:
        notes.append(
            f"Nearly reciprocal, as 3 and 0.33 are, so the larger entry rules: {_some(rounded)}."
        )
    if opposed:
        notes.append(f"Not reciprocal, and kept as typed: {_some(opposed)}.")
    if len(opposed) > max(1, len(names) * (len(names) - 1) // 4):
        notes.append(_NO_JUDGEMENTS)
    if any(entries.get((node, node)) for node in range(typed.node_count)):
        notes.append("The diagonal is taken as 1: an item is as good as itself.")
    entries |= {(node, node): 0 for node in range(typed.node_count)}
    (floats, fractions), chosen = split_weights(values), list(entries.values())
    weights = floats[chosen], None if fractions is None else fractions[chosen]
    sources, targets = np.array(list(entries)).T
    graph = Graph.from_arrays(names, Algebra.MAX_TIMES, sources, targets, *weights)
    _require_connected(graph)
    return Completed(graph, notes, bool(rounded))


def upper_bounds(judged: Graph) -> Graph:
    """Give the matrix whose eigenvector fits completed judgements best, from both sides.

    An eigenvector only keeps a_ij·x_j/x_i from being too large; the mirror keeps it from being too
    small. Where a pair multiplies to less than 1 the mirror falls short of that, and each entry is
    raised to the reciprocal of the other. With no such pair, this returns its argument.
    """
    back = np.lexsort((judged.sources, judged.targets))  # each arc's mirror
    if (np.log(judged.values) + np.log(judged.values[back])).min() > -float(NEARLY_RECIPROCAL) / 2:
        return judged
    entries = judged.weights()
    raised = {(i, j): 1 / entries[j, i] for (i, j), a in entries.items() if a * entries[j, i] < 1}
    return Graph.from_arcs(judged.names, judged.algebra, entries | raised) if raised else judged


def mirrors_of_changes(
    before: Graph, after: Graph, filled: Collection[Pair]
) -> dict[Pair, Fraction | None]:
    """Find the mirrors that must follow an edit, since a judgement and its mirror are one.

    A mirror that the same edit changed, or that the user `filled` in, is left as it is.
    """
    changed = changed_cells(before, after)
    mirrors = {(j, i): after.entry(i, j) for i, j in changed}
    return {
        cell: value and 1 / value
        for cell, value in mirrors.items()
        if cell not in changed and cell not in filled
    }


def _some(pairs: Sequence[str]) -> str:
    more = len(pairs) - _MOST_NAMED
    return "; ".join(pairs[:_MOST_NAMED]) + (f"; {counted(more, 'more pair')}" if more > 0 else "")


def _require_connected(graph: Graph) -> None:
    groups = class_labels(graph)
    inside = groups == np.bincount(groups).argmax()
    if not inside.all():
        apart, rest = (listed(graph, np.flatnonzero(side).tolist()) for side in (~inside, inside))
        raise InputError(
            f"No judgement connects {apart} with {rest}, so they cannot be ranked together. "
            "Compare one item from each side."
        )


def judgements_round(judged: Graph, graph: Graph, circuit: Circuit) -> tuple[Judgement, ...]:
    """List the judgements round a circuit of their bounds, and last the one it contradicts."""
    arcs = [(ends, graph.weight(graph.arcs_between(*ends)[0])) for ends in circuit_arcs(circuit)]
    mirrored = all(graph.entry(j, i) == 1 / value for (i, j), value in arcs)
    if mirrored and sum((value < 1) - (value > 1) for _, value in arcs) > 0:
        # The other way round, most of the chain runs from better to worse.
        arcs = [((j, i), 1 / value) for (i, j), value in reversed(arcs)]
    excess = math.prod(value for _, value in arcs)
    last = min(range(len(arcs)), key=lambda place: arcs[place][1])
    judgements = []
    for (i, j), value in arcs[last + 1 :] + arcs[: last + 1]:
        fitting = value / excess
        # Tell it as it was typed, and where that was either way, as a person would have said it.
        if judged.entry(i, j) != value or (value < 1 and judged.entry(j, i) == 1 / value):
            i, j, value, fitting = j, i, 1 / value, 1 / fitting
        given, better = (
            ratio_number(each, each.denominator > _SIMPLE) for each in (value, fitting)
        )
        judgements.append(Judgement(graph.names[i], graph.names[j], given, better, (i, j)))
    return tuple(judgements)


def contradiction(judgements: Sequence[Judgement]) -> str:
    """Such as `A is 3× B and B is 2× C, yet A is only 2× C`."""
    *chain, last = judgements
    told = [str(each) for each in chain]
    because = " and ".join(filter(None, [", ".join(told[:-1]), told[-1]]))
    item, other = isolated(last.item), isolated(last.other)
    only = "only " if last.value < last.fitting else ""
    if len(chain) > 2 or any(a.other != b.item for a, b in pairwise(chain)):  # hard to multiply out
        because += f", which makes {item} {last.fitting}× {other}"
    return f"{because}, yet {item} is {only}{last.value}× {other}"

"""Scores from pairwise comparisons.

Source: Elsner and van den Driessche's use of the max-times eigenvector. Scores x miss judgement
(i, j) by the factor a_ij·x_j/x_i. None keep every such factor below μ, and the best are the x with
A⊗x ≤ μ·x. Over those, x_i/x_j runs from Δ_ij to 1/Δ_ji, where Δ is the Kleene star of A/μ. So a
ranking costs one solution and one star.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, pairwise, zip_longest
from typing import Any

import numpy as np

from sunflower_core.analysis.limits import require_at_most
from sunflower_core.analysis.products import best_of
from sunflower_core.answers.answer import Answer
from sunflower_core.answers.catalogue import RANKING
from sunflower_core.answers.judgements import (
    Judgement,
    completed,
    contradiction,
    judgements_round,
    upper_bounds,
)
from sunflower_core.answers.perron import RANDOM_INDEX, consistency_ratio, perron_pair
from sunflower_core.answers.score_bounds import eigenvalue_with, star_logs, undecided_pairs
from sunflower_core.answers.sources import reader_of
from sunflower_core.bidi import isolated, without_isolates
from sunflower_core.errors import offers
from sunflower_core.formats.mirroring import BLANK_HALF
from sunflower_core.model.graph import Graph
from sunflower_core.model.report import ImportReport, report_of
from sunflower_core.notation.tables import aligned_lines
from sunflower_core.numbers.as_json import number_dict
from sunflower_core.numbers.number import Number
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve

MOST_WORK = 8_100_000  # items times (items plus entries): 200 items with every judgement
MOST_TRIED = 12  # judgements of a circuit
_MOST_PAIRS_TOLD = 8
_SAME_WEIGHT = 1e-9

Names = tuple[str, str]


@dataclass(frozen=True, eq=False)
class Ranking(Answer):
    """`scores` sum to 1. `score_ranges` holds each item's least and greatest share among all
    equally good scores. `solution` is that of the bounds that the judgements set."""

    question = RANKING.name

    order: list[str]
    scores: Mapping[str, float]
    score_ranges: Mapping[str, tuple[float, float]] = field(repr=False)
    places: Mapping[str, int] = field(repr=False)  # from 1; equal scores share one
    perron: Mapping[str, float] | None = field(repr=False)
    consistency_ratio: float | None
    inconsistency: Number
    worst_circuit: list[str]
    worst_judgements: tuple[Judgement, ...] = field(repr=False)
    unique: bool
    undecided: list[Names]
    notes: tuple[str, ...] = field(repr=False)
    solution: Solution = field(repr=False)
    doubts: tuple[str, ...] = field(default=(), repr=False)
    rounded: bool = field(default=False, repr=False)  # some mirrors were only nearly reciprocal

    @property
    def perron_reversals(self) -> list[Names]:
        """The pairs (a, b) in which the scores put a first, and the Perron weights put b first."""
        weights = self.perron
        return [
            (a, b)
            for a, b in combinations(self.order, 2)
            if weights
            and self.places[a] < self.places[b]
            and weights[b] > weights[a] * (1 + _SAME_WEIGHT)
        ]

    @cached_property
    def inconsistencies_after(self) -> list[float]:
        """For each of the first `worst_judgements`, μ once it has its fitting value. That settles
        one circuit and may upset another, so the smallest points to the judgement at fault."""
        tried = self.worst_judgements[:MOST_TRIED]
        values = (min(max(each.fitting.value, 1e-300), 1e300) for each in tried)
        changes = zip(tried, values, strict=True)
        return [eigenvalue_with(self.solution.graph, each.cell, value) for each, value in changes]

    def headline(self) -> str:
        """Such as `A > B = C`."""
        signs = [
            " = " if self.places[a] == self.places[b] else " > " for a, b in pairwise(self.order)
        ]
        return "".join(
            isolated(name) + sign for name, sign in zip(self.order, [*signs, ""], strict=True)
        )

    def factor_text(self) -> str:
        """The inconsistency, as a short decimal."""
        return self.inconsistency.decimal(self.inconsistency.telling_digits - 2)

    def remarks(self, naming: bool = True) -> list[str]:
        """Say how far the order can be trusted, with or without `naming` the worst judgements."""
        the = "With nearly reciprocal pairs made exact, the" if self.rounded else "The"
        if not self.worst_judgements:
            lines = [f"{the} judgements are consistent: no circuit of them contradicts itself."]
        else:
            lines = [
                f"{the} scores fit every judgement within a factor of "
                f"{self.factor_text()}, and no scores fit better."
            ]
            lines += [f"Least consistent: {contradiction(self.worst_judgements)}."] * naming
        if self.undecided:
            pairs = _some([f"{isolated(a)} and {isolated(b)}" for a, b in self.undecided])
            lines.append(f"Undecided, as equally good scores order them either way: {pairs}.")
        elif not self.unique:
            lines.append("Other scores fit equally well, but none reverses a pair.")
        if reversals := self.perron_reversals:
            pairs = _some([f"{isolated(b)} above {isolated(a)}" for a, b in reversals])
            lines.append(f"Saaty's Perron weights give another order: {pairs}.")
        if self.consistency_ratio is not None:
            lines.append(
                f"Saaty's consistency ratio is {self.consistency_ratio:.3f}, with a random index "
                f"of {RANDOM_INDEX[len(self.order)]:.2f}; up to 0.1 is usually accepted."
            )
        return lines

    def table(self) -> list[list[str]]:
        """List the items under a heading row, the best first."""
        rows = [["Place", "Item", "Score", "Lowest", "Highest"] + ["Perron"] * bool(self.perron)]
        for name in self.order:
            shares = [self.scores[name], *self.score_ranges[name]]
            shares += [self.perron[name]] if self.perron else []
            rows.append([str(self.places[name]), name, *map(share_text, shares)])
        return rows

    def text(self) -> str:
        lines = [self.headline(), "", *aligned_lines(self.table(), "><>>>>"), "", *self.remarks()]
        if self.worst_judgements:
            lines += ["", "Any one of these changes would settle that contradiction:"]
            for each, after in zip_longest(self.worst_judgements, self.inconsistencies_after):
                leaving = f", and leave a factor of {after:.4g}" if after else ""
                lines.append(f"  {each}: {each.fitting}× would fit{leaving}")
        return "\n".join(lines)

    def as_dict(self) -> dict[str, Any]:
        return {
            "scores": dict(self.scores),
            "perron": None if self.perron is None else dict(self.perron),
            "order": list(self.order),
            "inconsistency": number_dict(self.inconsistency),
            "worst_circuit": list(self.worst_circuit),
            "unique": self.unique,
            "undecided": [list(pair) for pair in self.undecided],
            "consistency_ratio": self.consistency_ratio,
            "score_ranges": {name: list(ends) for name, ends in self.score_ranges.items()},
            "doubts": list(self.doubts),
            "notes": list(map(without_isolates, self.notes)),
        }

    def summary(self) -> list[str]:
        return [self.headline(), *self.remarks()]


def rank(source: object) -> Ranking:
    """Score items from a matrix whose entry (i, j) says how many times i is preferred to j.

    `source` is whatever `solve` takes, or a path. One triangle is enough, and pairs may be missing.

    >>> ranking = rank([[1, 3, 2], [None, 1, 2], [None, None, 1]])
    >>> ranking.order, ranking.inconsistency
    (['1', '2', '3'], Number(∛3))
    """
    return ranking_of(RANKING.read(reader_of(source)))


def ranking_of(typed: Graph) -> Ranking:
    """Score the items of a graph of judgements, as they were typed."""
    work = typed.node_count * (typed.node_count + typed.arc_count)
    require_at_most(work, MOST_WORK, "for items × (items + entries)", "A ranking")
    judged, notes, rounded = completed(typed)
    graph = upper_bounds(judged)
    solution = solve(graph, method="paths", arithmetic="exact")
    space, names, nodes = solution.principal, graph.names, range(graph.node_count)
    vectors = [item.vector for item in solution.basis]
    scores = [best for node in nodes if (best := best_of(each.scalar(node) for each in vectors))]
    order = sorted(nodes, key=scores.__getitem__, reverse=True)
    places = {order[0]: 1}
    for place, (above, node) in enumerate(pairwise(order), 2):
        places[node] = places[above] if scores[node] == scores[above] else place
    logs = np.array([scores[order[places[node] - 1]].log for node in nodes])
    shares = np.exp(logs - np.logaddexp.reduce(logs))
    star = star_logs(space)
    # Item i has its least share in the scores 1/Δ(i, ·), and its greatest in Δ(·, i).
    least = np.minimum(shares, np.exp(-np.logaddexp.reduce(-star, axis=1)))
    greatest = np.maximum(shares, np.exp(-np.logaddexp.reduce(star, axis=0)))
    perron = ratio = None
    if graph.arc_count == graph.node_count**2:
        eigenvalue, weights = perron_pair(judged, logs)
        perron = dict(zip(names, weights.tolist(), strict=True))
        if graph is judged:
            ratio = consistency_ratio(eigenvalue, graph.node_count)
        else:
            notes.append("Saaty's consistency ratio is for reciprocal pairs, so there is none.")
    else:
        notes.append("Some pairs have no judgement, so there are no Perron weights.")
    circuit = solution.basis[0].construction.circuit if solution.eigenvalue > 1 else ()
    told = ImportReport(tuple(notes))
    return Ranking(
        order=[names[node] for node in order],
        scores=dict(zip(names, shares.tolist(), strict=True)),
        score_ranges={names[i]: (float(least[i]), float(greatest[i])) for i in nodes},
        places={names[node]: places[node] for node in nodes},
        perron=perron,
        consistency_ratio=ratio,
        inconsistency=solution.eigenvalue,
        worst_circuit=[names[node] for node in circuit],
        worst_judgements=judgements_round(judged, graph, circuit) if circuit else (),
        unique=len(space.components[0]) == graph.node_count,
        undecided=[(names[i], names[j]) for i, j in undecided_pairs(space, star)],
        notes=(*filter(still_applies, typed.notes), *told.notes),
        solution=solution,
        doubts=(*report_of(typed).doubts_of_pairs, *told.doubts),
        rounded=rounded,
    )


def share_text(share: float) -> str:
    return f"{share:.4f}" if share >= 0.001 else f"{share:.2e}"


def still_applies(note: str) -> bool:
    """Advice to fill a blank half does not: a ranking fills it."""
    return not offers(note, "mirror") and note not in BLANK_HALF


def _some(texts: list[str]) -> str:
    more = len(texts) - _MOST_PAIRS_TOLD
    return "; ".join(texts[:_MOST_PAIRS_TOLD]) + (f"; and {more:,} more" if more > 0 else "")

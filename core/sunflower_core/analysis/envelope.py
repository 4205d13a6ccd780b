"""Finds the circuits that set μ as some arcs take the weight t, by tangents.

A circuit's mean is a line in t, and μ is the upper envelope of those lines. Where two of them
cross, one solve shows either a corner or a line between them.
Invariant: every line that is kept touches the envelope. Complexity: two solves for each piece.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Floats, Graph
from sunflower_core.numbers.arithmetic import Arithmetic, Scalars, arc_logs
from sunflower_core.numbers.limits import require_room
from sunflower_core.numbers.scalars import Radical, Scalar, multiply
from sunflower_core.solver.circuit_figures import arcs_round
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.stepwise.howard import Policy
from sunflower_core.solver.stepwise.network import ScalarNetwork
from sunflower_core.solver.stepwise.optimum import best_policy
from sunflower_core.work import checkpoint


@dataclass(frozen=True, eq=False)
class Line:
    """The mean of a circuit: `constant` and `count` times t, shared among its `tokens`."""

    arcs: tuple[int, ...]
    constant: Scalar
    count: int
    tokens: int

    @property
    def slope(self) -> Fraction:
        return Fraction(self.count, self.tokens)

    def at(self, t: Scalar | None) -> Scalar | None:
        """Return the mean. None is the algebra's zero, for which the arcs are absent."""
        if not self.count:
            return self.constant.root(self.tokens)
        return t and (self.constant * t**self.count).root(self.tokens)

    def crossing(self, steeper: Line) -> Scalar:
        """Return the t at which a steeper line overtakes this one."""
        common = math.gcd(self.tokens, steeper.tokens)
        mine, theirs = self.tokens // common, steeper.tokens // common
        lead = self.constant**theirs / steeper.constant**mine
        return lead.root(steeper.count * mine - self.count * theirs)


class Envelope:
    """Solves one graph for many weights t of its `varied` arcs. Greater scalars are better."""

    def __init__(self, graph: Graph, varied: Sequence[int], scalars: Scalars) -> None:
        self._graph, self._scalars = graph, scalars
        self._varied = np.zeros(graph.arc_count, bool)
        self._varied[list(varied)] = True
        self._network = ScalarNetwork(graph, scalars) if scalars.exact else None
        self._policy: Policy | None = None  # the last, from which the next solve starts
        self._degree = 1  # to which its weights were raised

    def between(self, low: Scalar | None, high: Scalar | None) -> tuple[list[Line], list[Scalar]]:
        """Return the lines in rising order of t, and the corners between them.

        None stands for no bound. There is no line if there is no circuit.
        """
        first = self.extreme(-1) if low is None else self.best_at(low)
        if first is None:
            return [], []
        last = self.extreme(1) if high is None else self.best_at(high)
        assert last is not None
        lines, corners = [first], list[Scalar]()
        waiting = [last] if last.slope > first.slope else []
        while waiting:
            checkpoint()
            left, right = lines[-1], waiting[-1]
            t = left.crossing(right)
            best = self.best_at(t)
            if best and left.slope < best.slope < right.slope and _beats(best, left, t):
                waiting.append(best)
                continue
            start = corners[-1] if corners else low
            if start is not None and not start < t:  # `left` touches at one point only
                lines[-1] = waiting.pop()
            else:
                lines.append(waiting.pop())
                corners.append(t)
        while corners and high is not None and not corners[-1] < high:
            del lines[-1], corners[-1]
        return lines, corners

    def best_at(self, t: Scalar) -> Line | None:
        """Return the line of a critical circuit at this weight."""
        if self._network is None:
            logs = np.where(self._varied, t.log, arc_logs(self._graph))
            return self._best_in(_max_plus(self._graph, logs))
        # Raising every weight to the degree of t's root keeps their order, and makes t rational.
        degree = 1 if not isinstance(t, Radical) or t.is_rational else t.surd.degree
        if self._policy is not None and degree > 1:
            growth = degree / self._degree
            require_room([growth * value.spelled_bits for value in self._policy.values if value])
        self._degree = degree
        weight = (t**degree).root(1)
        network = self._network.raised(degree, dict.fromkeys(np.flatnonzero(self._varied), weight))
        self._policy = policy = best_policy(network, self._policy and self._policy.arcs)
        if not policy.circuits:
            return None
        return self._line([policy.arcs[node] for node in policy.circuits[0]])

    def extreme(self, direction: int) -> Line | None:
        """Return the line that is best for all t far enough up (1) or down (-1).

        It is the best of the steepest, or of the flattest. Those are the critical circuits where
        the varied arcs alone have a weight.
        """
        graph = self._graph
        if direction < 0 and (level := self._best_among(~self._varied)):
            return level
        counts = _max_plus(graph, direction * self._varied.astype(np.float64))
        # Floats tell such small fractions apart, unless there are very many tokens.
        few = graph.node_count * self._scalars.most_tokens < 10_000
        scalars = Scalars.for_graph(counts, Arithmetic.FLOAT if few else Arithmetic.AUTO)
        keep = np.zeros(graph.arc_count, bool)
        keep[engine_for(counts, scalars).critical_arcs] = True
        return self._best_among(keep)

    def _best_among(self, keep: NDArray[np.bool_]) -> Line | None:
        """Return the best line along these arcs, when the varied ones weigh the algebra's one."""
        graph, one = self._graph, 0.0 if self._graph.algebra.additive else 1.0
        exact = None if graph.exact is None else np.where(self._varied, None, graph.exact)  # type: ignore[call-overload]
        levelled = replace(graph, values=np.where(self._varied, one, graph.values), exact=exact)
        return self._best_in(levelled.keeping_arcs(keep), np.flatnonzero(keep))

    def _best_in(self, part: Graph, numbers: NDArray[np.intp] | None = None) -> Line | None:
        """Solve a graph whose arcs have these `numbers` in the whole."""
        scalars = replace(self._scalars, algebra=part.algebra)
        engine = engine_for(part, scalars)
        if engine.eigenvalue is None:
            return None
        circuit = engine.critical_circuit(engine.components[0][0])
        arcs = arcs_round(part, scalars, engine.eigenvalue, circuit)
        return self._line(arcs if numbers is None else numbers[list(arcs)].tolist())

    def _line(self, arcs: Sequence[int]) -> Line:
        graph, scalars = self._graph, self._scalars
        fixed = [scalars.of(graph.weight(arc)) for arc in arcs if not self._varied[arc]]
        tokens = sum(map(graph.tokens_on, arcs))
        return Line(tuple(arcs), multiply([scalars.one, *fixed]), len(arcs) - len(fixed), tokens)


def _beats(line: Line, other: Line, t: Scalar) -> bool:
    mine, theirs = line.at(t), other.at(t)
    assert mine is not None and theirs is not None
    return mine > theirs


def _max_plus(graph: Graph, values: Floats) -> Graph:
    return Graph(
        graph.names, Algebra.MAX_PLUS, graph.offsets, graph.targets, values, None, graph.tokens
    )

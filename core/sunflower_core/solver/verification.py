"""Checks A⊗x = λ·x against the whole matrix.

This module shares no logic with the solver. It takes numbers apart into rationals and does its
own arithmetic on them, so that a fault in the solver's comparisons cannot hide itself.
"""

from functools import cached_property
from typing import Any

import gmpy2
import numpy as np

from sunflower_core.errors import VerificationError
from sunflower_core.model.graph import Floats, Graph
from sunflower_core.numbers.arithmetic import small
from sunflower_core.numbers.scalars import Radical, Scalar, Sum
from sunflower_core.numbers.vector import Vector
from sunflower_core.work import checkpoint

_MOST_TOLERANCES = 10_000
_LARGEST_POWER = 200_000  # bits


class Verifier:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def require(self, eigenvalue: Scalar | None, vector: Vector) -> None:
        """Raise VerificationError unless `vector` is an eigenvector for `eigenvalue`."""
        if vector.scalar(int(vector.logs.argmax())) is None:
            raise VerificationError("The computed vector is zero, so it is withheld.")
        if failing := self.failing_rows(eigenvalue, vector):
            advice = "" if vector.scalars.exact else " Try exact arithmetic."
            raise VerificationError(
                f"The computed vector fails A⊗x = μ·x in row {self._graph.names[failing[0]]}, "
                f"so it is withheld.{advice}"
            )

    def failing_rows(self, eigenvalue: Scalar | None, vector: Vector) -> list[int]:
        checkpoint()
        if not vector.scalars.exact:
            return self._failing_in_floats(eigenvalue, vector)
        entries = [vector.scalar(node) for node in range(len(vector))]
        rows = _AdditiveRows if self._graph.algebra.additive else _MultiplicativeRows
        arithmetic = rows(eigenvalue, entries)
        failing = []
        for row, arcs in enumerate(self._rows):
            terms = [arc for arc in arcs if entries[arc[0]] is not None]
            if eigenvalue is None or entries[row] is None:
                holds = not terms
            else:
                holds = max((arithmetic.side(row, *arc) for arc in terms), default=-1) == 0
            if not holds:
                failing.append(row)
        return failing

    @cached_property
    def _rows(self) -> list[list[tuple[int, Any, float]]]:
        """For each row its columns, with the exact weight and that weight's logarithm."""
        graph = self._graph
        rows: list[list[tuple[int, Any, float]]] = [[] for _ in range(graph.node_count)]
        for (row, column), fraction in graph.weights().items():
            weight = gmpy2.mpq(graph.algebra.sign * fraction.numerator, fraction.denominator)
            log = 0.0 if graph.algebra.additive else float(gmpy2.log(weight))
            rows[row].append((column, weight, log))
        return rows

    def _failing_in_floats(self, eigenvalue: Scalar | None, vector: Vector) -> list[int]:
        graph, logs = self._graph, vector.logs
        with np.errstate(over="ignore", invalid="ignore"):
            left = _float_product(graph, logs)
            right = logs + (-np.inf if eigenvalue is None else eigenvalue.log)
            # Each arc of a path may be tied only within the tolerance, and those gaps add up.
            allowed = vector.scalars.tolerance * min(4 * graph.node_count, _MOST_TOLERANCES)
            finite = np.abs(right[np.isfinite(right)])
            allowed += 1e-12 * finite.max(initial=0)
            holds = (np.abs(left - right) <= allowed) | ((left == -np.inf) & (right == -np.inf))
        failing: list[int] = np.flatnonzero(~holds).tolist()
        return failing


def _float_product(graph: Graph, logs: Floats) -> Floats:
    sign = float(graph.algebra.sign)
    entries = graph.values if graph.algebra.additive else np.log(graph.values)
    product = np.full(graph.node_count, -np.inf)
    if small(graph):
        np.maximum.at(product, graph.sources, sign * entries + logs[graph.targets])
    else:
        from sunflower_core.solver.compiled.product import multiply_into

        multiply_into(product, graph.offsets, graph.targets, entries, sign, logs)
    return product


class _AdditiveRows:
    def __init__(self, eigenvalue: Scalar | None, entries: list[Scalar | None]) -> None:
        self._eigenvalue, *self._entries = (
            each.amount if isinstance(each, Sum) else 0 for each in (eigenvalue, *entries)
        )

    def side(self, row: int, column: int, weight: Any, _log: float) -> int:
        """The sign of (a_ij + x_j) − (λ + x_i)."""
        return int(gmpy2.cmp(weight + self._entries[column], self._eigenvalue + self._entries[row]))


class _MultiplicativeRows:
    """Every number is a rational times a power of one root, base^(1/degree)."""

    def __init__(self, eigenvalue: Scalar | None, entries: list[Scalar | None]) -> None:
        numbers = [each if isinstance(each, Radical) else None for each in (*entries, eigenvalue)]
        roots = [number.surd for number in numbers if number and number.power]
        self._base, self._degree = roots[0] if roots else (gmpy2.mpq(1), 1)
        if any(root != roots[0] for root in roots):
            raise VerificationError("The vector mixes different roots, so it cannot be checked.")
        self._rationals = [number.coefficient if number else 1 for number in numbers]
        self._powers = [number.power if number else 0 for number in numbers]
        root_log = float(gmpy2.log(self._base)) / self._degree
        parts = [
            (float(gmpy2.log(rational)), power * root_log)
            for rational, power in zip(self._rationals, self._powers, strict=True)
        ]
        self._logs = [sum(pair) for pair in parts]
        self._clear = 1e-9 * (1 + max(abs(part) for pair in parts for part in pair))

    def side(self, row: int, column: int, weight: Any, log: float) -> int:
        """The sign of a_ij·x_j − λ·x_i."""
        gap = log + self._logs[column] - self._logs[-1] - self._logs[row]
        if abs(gap) > self._clear:
            return 1 if gap > 0 else -1
        left, right = weight * self._rationals[column], self._rationals[-1] * self._rationals[row]
        power = self._powers[-1] + self._powers[row] - self._powers[column]
        if power % self._degree == 0:
            return int(gmpy2.cmp(left, right * self._base ** (power // self._degree)))
        return self._side_of_root(left / right, power)

    def _side_of_root(self, ratio: Any, power: int) -> int:
        """The sign of ratio − base^(power/degree), by logarithms until integers are cheaper."""
        size = self._degree * _bits(ratio) + abs(power) * _bits(self._base)
        precision = 256
        while size > max(_LARGEST_POWER, 100 * precision):
            with gmpy2.context(precision=precision):
                gap = self._degree * gmpy2.log(ratio) - power * gmpy2.log(self._base)
                if abs(gap) > size * gmpy2.exp2(16 - precision):
                    return int(gmpy2.sign(gap))
            precision *= 4
        return int(gmpy2.cmp(ratio**self._degree, self._base**power))


def _bits(rational: Any) -> int:
    return int(max(rational.numerator, rational.denominator).bit_length())

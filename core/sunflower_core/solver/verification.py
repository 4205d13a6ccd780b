"""Checks A⊗x = λ·x against the whole matrix.

With tokens, row i must have x_i = ⊕ a·x_j/λ^t over its arcs i→j, of weight a and t tokens.

This module shares no logic with the solver. It takes numbers apart into rationals and does its
own arithmetic on them, so that a fault in the solver's comparisons cannot hide itself.
A check looks at each arc once, and gives each row a tolerance from that row's numbers alone.
"""

from itertools import pairwise
from typing import Any

import gmpy2
import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import VerificationError
from sunflower_core.model.graph import Floats, Graph, Indices, spans
from sunflower_core.numbers.scalars import Radical, Scalar, Sum
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.sizes import mostly_isolated, worth_compiling
from sunflower_core.work import checkpoint

_MOST_TOLERANCES = 10_000
_ROUNDING = 1e-13  # as a share of the numbers in a row's own equation
_WIDEST_TIE = 1e-7  # likewise, whatever tolerance the other rows gave the solver
_BLOCK = 50_000  # arcs, few enough for their logarithms to stay in the cache
_SAFE_LOG = 300.0  # two numbers with smaller logarithms multiply to an ordinary float
_FLOATS = gmpy2.context()  # The current context is the caller's, and may have any precision.
_LARGEST_POWER = 200_000  # bits


class Verifier:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._weights: dict[int, Any] = {}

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
        graph, entries = self._graph, [vector.scalar(node) for node in range(len(vector))]
        rows = _AdditiveRows if graph.algebra.additive else _MultiplicativeRows
        arithmetic = rows(eigenvalue, entries)
        present = np.array([entry is not None for entry in entries])
        has_right_side = present & (eigenvalue is not None)
        terms = present[graph.targets]
        # For each row, the sign of its largest term less its right side.
        signs = np.where(has_right_side, -1, 0)
        signs[graph.sources[terms & ~has_right_side[graph.sources]]] = 1
        arcs = np.flatnonzero(terms & has_right_side[graph.sources])
        arcs = arcs[~self._clearly_short(arcs, arithmetic.logs, arithmetic.sizes)]
        for arc, row, column in np.c_[arcs, graph.sources[arcs], graph.targets[arcs]].tolist():
            side = arithmetic.side(row, column, self._weight(arc), graph.tokens_on(arc))
            signs[row] = max(signs[row], side)
        failing: list[int] = np.flatnonzero(signs).tolist()
        return failing

    def _clearly_short(
        self, arcs: NDArray[np.intp], logs: Floats, sizes: Floats
    ) -> NDArray[np.bool_]:
        """Which terms fall so far short of their right sides that floats can tell.

        `logs` holds the entries and then the eigenvalue. Their rounding scales with `sizes`.
        """
        graph = self._graph
        rows, columns, values = graph.sources[arcs], graph.targets[arcs], graph.values[arcs]
        # A subnormal float can be a good deal less than the weight that it stands for.
        weights = graph.algebra.sign * values if graph.algebra.additive else np.log(values + 1e-320)
        with np.errstate(over="ignore", invalid="ignore"):
            tokens = 1 if graph.tokens is None else graph.tokens[arcs]
            size = np.abs(weights) + sizes[columns] + sizes[rows] + tokens * sizes[-1]
            gaps = weights + logs[columns] - logs[rows] - tokens * logs[-1]
            short: NDArray[np.bool_] = gaps < -(1e-12 * size + 1e-320)
        return short

    def _weight(self, arc: int) -> Any:
        if arc not in self._weights:
            fraction, sign = self._graph.weight(arc), self._graph.algebra.sign
            self._weights[arc] = gmpy2.mpq(sign * fraction.numerator, fraction.denominator)
        return self._weights[arc]

    def _failing_in_floats(self, eigenvalue: Scalar | None, vector: Vector) -> list[int]:
        graph, logs = self._graph, vector.logs
        if mostly_isolated(graph):
            # A row with no arc and a zero entry reads 0 = λ·0.
            named = graph.sources, graph.targets, np.flatnonzero(logs != -np.inf)
            nodes = np.unique(np.concatenate(named)).astype(np.int32)
            if len(nodes) < graph.node_count:
                part = Verifier(graph.keeping_nodes(nodes))
                kept = Vector(vector.scalars, logs[nodes])
                return [int(nodes[row]) for row in part.failing_rows(eigenvalue, kept)]
        mean = -np.inf if eigenvalue is None else eigenvalue.log
        with np.errstate(over="ignore", invalid="ignore"):
            # With one token on each arc, λ can stand on the right and spare a pass over the arcs.
            inside = 0.0 if graph.tokens is None or eigenvalue is None else mean
            left, right = _float_product(graph, logs, inside), logs + (mean - inside)
            # No row is allowed less than one of size 0, and that is enough for nearly all.
            rows = np.flatnonzero(~(np.abs(left - right) <= self._allowed(np.zeros(1), vector)))
            left, right, sizes = left[rows], right[rows], np.abs(logs[rows]) + abs(mean - inside)
            finite = np.isfinite(right)
            holds = np.abs(left - right) <= self._allowed(sizes, vector)
            holds = (holds & finite) | ((left == -np.inf) & (right == -np.inf))
            doubtful = ~holds & finite & np.isfinite(left)
            if doubtful.any():
                holds[doubtful] = self._hold_term_by_term(rows[doubtful].astype("i4"), mean, vector)
        failing: list[int] = rows[~holds].tolist()
        return failing

    def _hold_term_by_term(self, rows: Indices, mean: float, vector: Vector) -> NDArray[np.bool_]:
        """A term in which huge numbers cancel is known only as well as they are."""
        graph, logs = self._graph, vector.logs
        lengths = graph.offsets[rows + 1] - graph.offsets[rows]
        arcs, firsts = spans(graph.offsets[rows], lengths), np.cumsum(lengths) - lengths
        values = graph.values[arcs]
        weights = graph.algebra.sign * values if graph.algebra.additive else np.log(values)
        charges = mean if graph.tokens is None else mean * graph.tokens[arcs]
        parts = weights, logs[graph.targets[arcs]], -np.repeat(logs[rows], lengths), -charges
        gaps, sizes = sum(parts), sum(map(np.abs, parts), np.zeros(len(arcs)))
        allowed = self._allowed(sizes, vector)
        allowed[~np.isfinite(allowed)] = 0
        reached = np.logical_or.reduceat(gaps >= -allowed, firsts)
        holds: NDArray[np.bool_] = reached & np.logical_and.reduceat(gaps <= allowed, firsts)
        return holds

    def _allowed(self, sizes: Floats, vector: Vector) -> Floats:
        """By how much equations between numbers of these sizes may miss."""
        tie = np.minimum(vector.scalars.tolerance, _WIDEST_TIE * sizes + 1e-10)
        # Each arc of a path may be tied only within the tolerance, and those gaps add up.
        allowed: Floats = tie * min(4 * self._graph.node_count, _MOST_TOLERANCES)
        return allowed + _ROUNDING * sizes


def _float_product(graph: Graph, logs: Floats, per_token: float) -> Floats:
    """A⊗x, with `per_token` taken off each arc for each of its tokens."""
    sign, offsets = float(graph.algebra.sign), graph.offsets

    def entries(arcs: slice) -> Floats:
        values = graph.values[arcs] if graph.algebra.additive else np.log(graph.values[arcs])
        return values if graph.tokens is None else values - sign * per_token * graph.tokens[arcs]

    product = np.full(graph.node_count, -np.inf)
    if not worth_compiling(graph):
        np.maximum.at(product, graph.sources, sign * entries(slice(None)) + logs[graph.targets])
        return product
    from sunflower_core.solver.compiled.product import max_plus_into, max_times_into

    if _multiplies_safely(graph, logs):  # and so needs no logarithm of each arc
        max_times_into(product, offsets, graph.targets, graph.values, np.exp(logs))
        with np.errstate(divide="ignore"):
            np.log(product, out=product)
        return product
    cuts = offsets.searchsorted(np.arange(0, graph.arc_count, _BLOCK, dtype=np.int32)).tolist()
    for first, last in pairwise([*cuts, graph.node_count]):
        checkpoint()
        arcs = slice(offsets[first], offsets[last])
        starts = offsets[first : last + 1] - offsets[first]
        max_plus_into(product[first:last], starts, graph.targets[arcs], entries(arcs), sign, logs)
    return product


def _multiplies_safely(graph: Graph, logs: Floats) -> bool:
    """Whether each term is a weight times an entry, and lies well within the range of floats."""
    if graph.algebra.additive or graph.tokens is not None:
        return False
    extremes = np.log([graph.values.min(initial=1), graph.values.max(initial=1)])
    return all((np.abs(each) < _SAFE_LOG).all() for each in (extremes, logs[logs != -np.inf]))


class _AdditiveRows:
    def __init__(self, eigenvalue: Scalar | None, entries: list[Scalar | None]) -> None:
        numbers = (*entries, eigenvalue)
        self._amounts = [each.amount if isinstance(each, Sum) else 0 for each in numbers]
        self.logs = np.array([float(gmpy2.mpfr(amount, 53, _FLOATS)) for amount in self._amounts])
        self.sizes = np.abs(self.logs)

    def side(self, row: int, column: int, weight: Any, tokens: int) -> int:
        """The sign of (a + x_j) − (t·λ + x_i)."""
        amounts = self._amounts
        return int(gmpy2.cmp(weight + amounts[column], tokens * amounts[-1] + amounts[row]))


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
        root_logs = np.array(self._powers, float) * (_log(self._base) / self._degree)
        rational_logs = np.array([_log(rational) for rational in self._rationals])
        self.logs = rational_logs + root_logs
        self.sizes = 1 + np.abs(rational_logs) + np.abs(root_logs) + np.abs(self._powers)

    def side(self, row: int, column: int, weight: Any, tokens: int) -> int:
        """The sign of a·x_j − λ^t·x_i."""
        left = weight * self._rationals[column]
        right = self._rationals[-1] ** tokens * self._rationals[row]
        power = tokens * self._powers[-1] + self._powers[row] - self._powers[column]
        if power % self._degree == 0:
            right *= self._base ** (power // self._degree)
            # Comparing the parts is far quicker than multiplying long fractions across.
            same = left.numerator == right.numerator and left.denominator == right.denominator
            return 0 if same else int(gmpy2.cmp(left, right))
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


def _log(rational: Any) -> float:
    return 0.0 if rational == 1 else float(_FLOATS.log(rational))


def _bits(rational: Any) -> int:
    return int(max(rational.numerator, rational.denominator).bit_length())

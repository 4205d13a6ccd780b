"""The characteristic polynomial per(A ⊕ x⊗I), whose roots take O(n) assignments."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.matrices.assignments import best_assignment, guessed_assignment, weight_of
from sunflower_core.matrices.display import Readable, entry_text
from sunflower_core.matrices.limits import MOST_COEFFICIENTS
from sunflower_core.numbers.cells import Cells, WholeNumbers, aligned
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar, multiply
from sunflower_core.work import checkpoint

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MOST_WRITTEN = 30


class _Term(NamedTuple):
    """coefficient ⊗ x^degree: a line, of which the polynomial is the upper envelope."""

    degree: int
    coefficient: Scalar

    def at(self, x: Scalar) -> Scalar:
        return self.coefficient * x**self.degree


@dataclass(frozen=True, repr=False)
class CharacteristicPolynomial(Readable):
    """`roots` has one for each row, the best first."""

    roots: list[Number]
    _matrix: Cells = field(compare=False)

    @cached_property
    def coefficients(self) -> list[Number] | None:
        """From degree 0 up. None for a large matrix: they take every principal submatrix."""
        matrix, size = self._matrix, len(self.roots)
        if size > MOST_COEFFICIENTS:
            return None
        minors = (_best_minor(matrix, size - degree) for degree in range(size + 1))
        return [matrix.scalars.number(each) for each in minors]

    @property
    def formula(self) -> str | None:
        """Such as `x³ ⊕ 1⊗x² ⊕ 2`, where the coefficients are known."""
        if self.coefficients is None:
            return None
        terms, one = [], self._matrix.scalars.one
        for degree, number in reversed(list(enumerate(self.coefficients))):
            power = "x" * (degree > 0) + str(degree).translate(_SUPERSCRIPTS) * (degree > 1)
            factor = "" if power and number.scalar == one else entry_text(number)
            if not number.is_zero:
                terms.append("⊗".join(filter(None, (factor, power))))
        return " ⊕ ".join(terms)

    def text(self) -> str:
        roots = ", ".join(map(entry_text, self.roots[:_MOST_WRITTEN]))
        listed = f"The roots are {roots}{', …' * (len(self.roots) > _MOST_WRITTEN)}."
        return listed if self.formula is None else f"{listed}\nThe polynomial is {self.formula}."


def polynomial_of(matrix: Cells) -> CharacteristicPolynomial:
    if matrix.tops.any():
        raise InputError("A matrix that holds ⊤ has no characteristic polynomial.")
    size, roots = matrix.shape[0], []
    if matrix.present.any():
        # The envelope by tangents: where two of its lines cross is a corner, or shows a third.
        pending = [(_best_term(matrix, _below_every_root(matrix)), _Term(size, matrix.scalars.one))]
        while pending:
            low, high = pending.pop()
            if low.degree == high.degree:
                continue
            x = (low.coefficient / high.coefficient).root(high.degree - low.degree)
            between = _best_term(matrix, x)
            if low.degree < between.degree < high.degree and between.at(x) > low.at(x):
                pending += [(low, between), (between, high)]
            else:
                roots += [x] * (high.degree - low.degree)
                checkpoint(len(roots) / size)
    numbers = [matrix.scalars.number(each) for each in [*roots, *[None] * (size - len(roots))]]
    return CharacteristicPolynomial(numbers, matrix)


def _below_every_root(matrix: Cells) -> Scalar:
    keys = matrix.keys[matrix.present]
    least, most = matrix.scalar_of(float(keys.min())), matrix.scalar_of(float(keys.max()))
    assert least is not None and most is not None
    scalars = matrix.scalars
    step = scalars.of(Fraction(2 * scalars.algebra.sign))
    if not scalars.exact:
        step = scalars.from_log(abs(least.log) + abs(most.log) or 1.0)
    return least * (least / most) ** matrix.shape[0] / step


def _best_term(matrix: Cells, x: Scalar) -> _Term:
    """A term that gives the polynomial its value at x."""
    own, value = aligned(matrix, Cells.of(matrix.scalars, [x]))
    raised = own.keys.diagonal() < value.keys
    keys = own.keys.copy()
    keys[raised, raised] = value.keys
    columns = best_assignment(own.keyed(keys))
    assert columns is not None
    rows = np.flatnonzero(~raised | (columns != np.arange(len(columns))))
    factors = [each for each in own[rows, columns[rows]].entries() if each is not None]
    return _Term(len(columns) - len(rows), multiply([matrix.scalars.one, *factors]))


def _best_minor(matrix: Cells, size: int) -> Scalar | None:
    """The best permanent of a principal submatrix. Floats pick those that may have it."""
    whole = WholeNumbers.of([matrix], 4 * matrix.shape[0])
    logs, guesses = whole.arrays[0].keys if whole else matrix.logs, []
    for nodes in map(list, combinations(range(matrix.shape[0]), size)):
        part = logs[nodes][:, nodes]
        if (columns := guessed_assignment(part)) is not None:
            guesses.append((float(part[np.arange(size), columns].sum()), nodes))
    guesses.sort(reverse=True)
    if whole or not matrix.exact:
        del guesses[1:]
    weights, seen = [], set()
    for log, nodes in guesses:
        minor = matrix[nodes][:, nodes]
        if log < guesses[0][0] - 8 * size * matrix.palette.doubt:
            break
        if (key := minor.keys.tobytes()) not in seen:
            seen.add(key)
            columns = best_assignment(minor)
            assert columns is not None
            weights.append(weight_of(minor, columns))
    return max(weights, default=None)

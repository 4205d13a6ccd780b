"""The equations A⊗x = b and A⊗x = B⊗x. Each solution is substituted before it is returned."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sunflower_core.analysis.limits import TooLarge
from sunflower_core.errors import InputError, VerificationError
from sunflower_core.matrices import substitution
from sunflower_core.matrices.display import Readable, arithmetic_notes, entry_text
from sunflower_core.matrices.matrix import Matrix, guarded
from sunflower_core.matrices.products import applied, attaining, residual
from sunflower_core.matrices.sparse import Sparse, full
from sunflower_core.numbers.cells import (
    Cells,
    WholeNumbers,
    aligned,
    at_most,
    greater,
    joined,
    times,
)
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.vector import Vector
from sunflower_core.work import checkpoint

MOST_ROUNDS = 2_000  # of the two-sided iteration, which usually takes fewer than ten
_MOST_ROWS_NAMED = 4


@dataclass(frozen=True, repr=False)
class SystemSolution(Readable):
    """What there is to know of A⊗x = b.

    `greatest` is the greatest x with A⊗x ≤ b, which solves it if anything does, and `image` is
    its A⊗x. That falls short of b in `unmet_rows`. `nearest` makes the largest error least, and
    that error is `distance`; both are None where it is infinite.
    """

    greatest: Vector
    solvable: bool
    unique: bool
    unmet_rows: list[int]
    nearest: Vector | None
    distance: Number | None
    image: Vector
    remark: str  # the verdict, without the vectors

    def text(self) -> str:
        best, order = (
            ("least", "≥") if self.greatest.scalars.algebra.sign < 0 else ("greatest", "≤")
        )
        lines = [self.remark]
        if self.solvable:
            lines.append(f"x = {_listed(self.greatest)}")
        else:
            lines.append(f"The {best} x with A⊗x {order} b is {_listed(self.greatest)}.")
        if self.nearest is None or self.distance is None:
            lines.append("No x is nearest: every one is infinitely far off in some row.")
        elif not self.solvable:
            factor = "" if self.distance.algebra.additive else "a factor of "
            lines.append(
                f"The nearest is {_listed(self.nearest)}, off by at most {factor}{self.distance}."
            )
        return "\n".join([*lines, *arithmetic_notes(self.greatest.cells)])


@dataclass(frozen=True, repr=False)
class TwoSidedSolution(Readable):
    """`greatest` is the greatest solution of A⊗x = B⊗x with no entry above the algebra's one. It
    is all zero where there is no other solution."""

    solvable: bool
    greatest: Vector

    @property
    def remark(self) -> str:
        if not self.solvable:
            return "No solution but the zero vector."
        algebra = self.greatest.scalars.algebra
        best, beyond = ("least", "below") if algebra.sign < 0 else ("greatest", "above")
        return f"The {best} solution with no entry {beyond} {int(not algebra.additive)}."

    def text(self) -> str:
        lines = [self.remark, *[f"x = {_listed(self.greatest)}"] * self.solvable]
        return "\n".join([*lines, *arithmetic_notes(self.greatest.cells)])


def solve_system(A: object, b: object, algebra: str | None = None) -> SystemSolution:
    """Find whether A⊗x = b has no solution, one or many, and what comes nearest.

    >>> print(solve_system(Matrix([[0, 2], [None, 0]], "max-plus"), [1, 0]))
    No solution: row 2 reaches −1, not 0.
    The greatest x with A⊗x ≤ b is (1, −1).
    The nearest is (1.5, −0.5), off by at most 0.5.
    """
    matrix, right = in_one_algebra([A, b], algebra)
    if right.shape != (len(matrix), 1):
        raise InputError(
            f"A is {matrix.shape_text} and b is {right.shape_text}: b must be a vector with an "
            "entry for each row."
        )
    return _one_sided(matrix, full(right.store)[:, 0])


def solve_two_sided(A: object, B: object, algebra: str | None = None) -> TwoSidedSolution:
    """Find the greatest solution of A⊗x = B⊗x, up to a multiple.

    >>> solve_two_sided(Matrix([[1, 0]], "max-plus"), [[0, 3]]).greatest
    Vector(0, −2)
    """
    left, right = in_one_algebra([A, B], algebra)
    if left.shape != right.shape:
        raise InputError(
            f"A is {left.shape_text} and B is {right.shape_text}: they need the same shape."
        )
    return _two_sided(left, right)


def in_one_algebra(sources: Sequence[object], algebra: str | None) -> list[Matrix]:
    """Each source as a matrix: in `algebra`, or else in that of the first which has its own."""
    if algebra is not None:
        return [Matrix(each, algebra) for each in sources]
    owners = (each for each in sources if isinstance(each, Vector) or hasattr(each, "algebra"))
    owner = next(owners, sources[0])
    model = owner if isinstance(owner, Matrix) else Matrix(owner)
    return [model if each is owner else model.operand(each) for each in sources]


@guarded
def _one_sided(matrix: Matrix, wanted: Cells) -> SystemSolution:
    greatest = residual(matrix.store, wanted)
    image, listed = applied(matrix.store, greatest), Sparse.listing(matrix.store)
    rows, columns = attaining(listed, greatest, wanted)
    meeting = np.bincount(rows, minlength=len(matrix))
    unmet = np.flatnonzero(wanted.present & (meeting == 0))
    substitution.require_greatest(listed, greatest, wanted, unmet)
    # A column is pinned by a row that it alone meets, unless a ⊤ meets that with any value.
    pins = meeting[rows] == 1
    for place in np.flatnonzero(pins & wanted.tops[rows]).tolist():
        pins[place] = listed.key(rows[place], columns[place]) < np.inf
    free = np.setdiff1d(np.flatnonzero(greatest.present), columns[pins])
    nearest, distance = _nearest(greatest, image[unmet], wanted[unmet])
    vectors = Vector.of_cells(image), Vector.of_cells(wanted)
    return SystemSolution(
        Vector.of_cells(greatest),
        not len(unmet),
        not len(unmet) and not len(free),
        unmet.tolist(),
        nearest,
        distance,
        vectors[0],
        _verdict(matrix, unmet.tolist(), free.tolist(), *vectors),
    )


def _nearest(
    greatest: Cells, reached: Cells, wanted: Cells
) -> tuple[Vector, Number] | tuple[None, None]:
    """Half of the largest shortfall is made up, which overshoots the other rows by as much."""
    scalars = greatest.scalars
    if not wanted.keys.size:
        return Vector.of_cells(greatest), scalars.number(scalars.one)
    if wanted.tops.any() or not reached.present.all():
        return None, None
    gaps = times(wanted, reached.inverse())
    largest = gaps.scalar_of(float(gaps.keys.max()))
    assert largest is not None
    half = largest.root(2)
    nearest = times(greatest, Cells.of(scalars, [half]))
    return Vector.of_cells(nearest), scalars.number(half**scalars.algebra.sign)


def _verdict(
    matrix: Matrix, unmet: list[int], free: list[int], image: Vector, wanted: Vector
) -> str:
    def name(axis: int, place: int) -> str:
        names = matrix.names[axis]
        return names[place] if names else str(place + 1)

    if unmet:
        rows = [
            f"row {name(0, row)} reaches {entry_text(image[row])}, not {entry_text(wanted[row])}"
            for row in unmet[:_MOST_ROWS_NAMED]
        ]
        more = f"; and {len(unmet) - len(rows):,} more fail" if len(unmet) > len(rows) else ""
        return f"No solution: {'; '.join(rows)}{more}."
    if not free:
        return "The only solution."
    best, worse = ("least", "raised") if matrix.algebra.sign < 0 else ("greatest", "lowered")
    return f"The {best} of many solutions: entry {name(1, free[0])} can be {worse}."


@guarded
def _two_sided(first: Matrix, second: Matrix) -> TwoSidedSolution:
    left, right = aligned(full(first.store), full(second.store))
    if left.tops.any() or right.tops.any():
        raise InputError("A⊗x = B⊗x is solved only for matrices that hold no ⊤.")
    if whole := WholeNumbers.of((left, right), 4 * left.shape[1] + 4):
        greatest = whole.restored(_descend(*whole.arrays))
    else:
        greatest = _descend(left, right)
    if not substitution.sides_agree(Sparse.listing(left), Sparse.listing(right), greatest):
        raise VerificationError("The computed vector fails A⊗x = B⊗x, so it is withheld.")
    return TwoSidedSolution(bool(greatest.present.any()), Vector.of_cells(greatest))


def _descend(left: Cells, right: Cells) -> Cells:
    """Lower x from the algebra's one until neither side exceeds the other.

    Each row bounds x_j by the other side, less x_j's own entry there. Applying those bounds over
    and over can take as many rounds as the entries have units between them. So each x_j keeps the
    row that bounds it most, and x drops at once to where those rows alone would take it. A row is
    changed only for a strictly lower one, so every circuit among the bounds loses weight.
    """
    size = left.shape[1]
    own, other = joined([left, right]), joined([right, left])
    free = x = Cells.ones_at(left.scalars, np.ones(size, bool))
    rows = np.full(size, -1)
    for _ in range(MOST_ROUNDS):
        checkpoint()
        sides = applied(other, x)
        lower = residual(own, sides)
        falling = ~at_most(x, lower)
        if not falling.any():
            return x
        columns, bounding = attaining(own.T, sides.inverse(), lower.inverse())
        rows[columns[falling[columns]]] = bounding[falling[columns]]
        bounds = times(other[rows], own[rows, np.arange(size)].inverse()[:, None])
        bound = (rows >= 0) & x.present
        bounds = bounds.keyed(np.where(bound[:, None], bounds.keys, -np.inf))
        x = _least_solution(bounds, free.keyed(np.where(rows < 0, free.keys, -np.inf)))
    raise TooLarge(f"A⊗x = B⊗x was not settled in {MOST_ROUNDS:,} rounds.")


def _least_solution(matrix: Cells, start: Cells) -> Cells:
    """The least x = matrix ⊗ x ⊕ start, where no circuit gains weight."""
    x = start
    for _ in range(matrix.shape[0]):
        image = applied(matrix, x)
        if at_most(image, x).all():
            break
        x = greater(x, image)
    return x


def _listed(vector: Vector, longest: int = 16) -> str:
    shown = ", ".join(map(entry_text, vector[:longest]))
    return f"({shown}{', …' * (len(vector) > longest)})"

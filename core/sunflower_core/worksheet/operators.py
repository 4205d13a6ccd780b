"""What the language's operators do. A 1×1 matrix serves as a number."""

from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.matrices.display import entry_text
from sunflower_core.matrices.equations import solve_system
from sunflower_core.matrices.limits import require_cells
from sunflower_core.matrices.matrix import Matrix
from sunflower_core.matrices.sparse import full
from sunflower_core.numbers.cells import Cells, equal, joined
from sunflower_core.numbers.typed import HIGHEST_DEGREE
from sunflower_core.worksheet.functions import Value
from sunflower_core.worksheet.syntax import Sign

NUMBER = (1, 1)


def _product(left: Matrix, right: Matrix) -> Value:
    if left.shape == NUMBER or right.shape == NUMBER:
        factor, matrix = (left, right) if left.shape == NUMBER else (right, left)
        return Value(matrix.scaled(full(factor.store)[0, 0]))
    return Value(left @ right)


def _quotient(left: Matrix, right: Matrix) -> Value:
    """B/A is the greatest X with X⊗A ≤ B."""
    if right.shape == NUMBER:
        return Value(left / right[0, 0])
    if left.shape[1] != right.shape[1]:
        raise InputError(
            f"A {left.shape_text} matrix cannot be divided by a {right.shape_text} one: they need "
            "the same number of columns."
        )
    result = right.T.under(left.T).T
    return Value(result, _verdict(result @ right == left))


def _residual(left: Matrix, right: Matrix) -> Value:
    if left.shape == NUMBER and len(right) > 1:
        return Value(right / left[0, 0])
    result = left.under(right)
    if right.shape[1] == 1:
        return Value(result, solve_system(left, right).remark)
    return Value(result, _verdict(left @ result == right))


def _verdict(solves: bool) -> str:
    return "It solves the equation." if solves else "No solution: this comes closest from below."


def _comparison(left: Matrix, right: Matrix) -> Value:
    """The algebra's one for true, and its zero for false."""
    if left.shape != right.shape:
        raise InputError(
            f"A {left.shape_text} matrix and a {right.shape_text} one cannot be compared."
        )
    holds, remark = left == right, "True."
    if not holds:
        row, column = np.argwhere(~equal(full(left.store), full(right.store)))[0].tolist()
        entry = "" if left.shape == NUMBER else f" in entry ({row + 1}, {column + 1})"
        sides = " and ".join(entry_text(each[row, column]) for each in (left, right))
        remark = f"False{entry}: the sides are {sides}."
    elif not (left.is_exact and right.is_exact):
        remark = "True, within the tolerance of float arithmetic."
    truth = Matrix([int(not left.algebra.additive) if holds else None], left.algebra)
    return Value(truth, remark, is_truth=True)


OPERATORS: dict[Sign, Callable[[Matrix, Matrix], Value]] = {
    "+": lambda left, right: Value(left + right),
    "*": _product,
    "/": _quotient,
    "\\": _residual,
    "==": _comparison,
}


def raised(base: Matrix, exponent: Fraction) -> Matrix:
    """A number has roots too, which in max-plus and min-plus are its fractions."""
    if exponent.denominator == 1 or base.shape != NUMBER:
        return base**exponent
    if exponent.denominator > HIGHEST_DEGREE:
        raise InputError(f"a root's degree may be at most {HIGHEST_DEGREE}")
    cell = full(base.store)
    if np.isfinite(cell.keys).all() and (value := cell.scalar(0, 0)) is not None:
        cell = Cells.of(cell.scalars, [value.root(exponent.denominator)]).reshaped(NUMBER)
    return base.derived(cell) ** exponent.numerator


def side_by_side(blocks: Sequence[Matrix]) -> Matrix:
    return _joined(blocks, 1, "side by side: they need the same number of rows")


def stacked(blocks: Sequence[Matrix]) -> Matrix:
    return _joined(blocks, 0, "one above the other: they need the same number of columns")


def _joined(blocks: Sequence[Matrix], axis: int, how: str) -> Matrix:
    first = blocks[0]
    for block in blocks:
        if block.shape[1 - axis] != first.shape[1 - axis]:
            raise InputError(
                f"A {first.shape_text} matrix and a {block.shape_text} one cannot stand {how}."
            )
    require_cells((sum(each.shape[axis] for each in blocks), first.shape[1 - axis]))
    return first.derived(joined([full(each.store) for each in blocks], axis))

"""Systems that run in steps: orbits, outputs from inputs, and the latest inputs for due dates."""

from collections.abc import Sequence
from numbers import Integral

import numpy as np

from sunflower_core.analysis.limits import TooLarge
from sunflower_core.errors import InputError, VerificationError
from sunflower_core.matrices.equations import in_one_algebra
from sunflower_core.matrices.limits import MOST_STEPS, require_cells
from sunflower_core.matrices.matrix import Matrix, guarded
from sunflower_core.matrices.products import applied, residual
from sunflower_core.matrices.sparse import full, values_of
from sunflower_core.numbers.cells import Cells, at_most, greater, joined, lesser
from sunflower_core.numbers.limits import require_room
from sunflower_core.work import checkpoint


def orbit(A: object, start: object, steps: int, algebra: str | None = None) -> Matrix:
    """The rows x(0) … x(steps) of x(k) = A⊗x(k−1).

    >>> print(orbit(Matrix([[3, 7], [2, 4]], "max-plus"), [1, 0], 2))
     1  0
     7  4
    11  9
    """
    matrix, first = in_one_algebra([A, start], algebra)
    matrix.require_square("An orbit")
    if isinstance(steps, bool) or not isinstance(steps, Integral) or steps < 0:
        raise InputError(f"The number of steps must be a whole number from 0, not {steps!r}.")
    _require_steps(steps, len(matrix))
    return _orbit(matrix, _state(matrix, first), int(steps))


def simulate(
    A: object,
    B: object,
    C: object,
    inputs: object,
    start: object = None,
    algebra: str | None = None,
) -> Matrix:
    """The outputs y(k) = C⊗x(k) of x(k) = A⊗x(k−1) ⊕ B⊗u(k), from k = 1.

    `inputs` and the result have a row for each k. `start` is x(0), and by default all zero.
    """
    given = [A, B, C, inputs, *([] if start is None else [start])]
    a, b, c, u, *first = in_one_algebra(given, algebra)
    _require_system(a, b, c)
    _require_series(u, "the inputs are", b, "B", 1)
    return _simulated(a, b, c, full(u.store), _state(a, first[0]) if first else None)


def latest_inputs(
    A: object, B: object, C: object, due: object, algebra: str | None = None
) -> Matrix:
    """The latest inputs, a row for each k, under which no output of `simulate` is after `due`.

    An input that no due date depends on is ⊤.
    """
    a, b, c, dates = in_one_algebra([A, B, C, due], algebra)
    _require_system(a, b, c)
    _require_series(dates, "the due dates are", c, "C", 0)
    return _latest(a, b, c, full(dates.store))


@guarded
def _orbit(matrix: Matrix, start: Cells, steps: int) -> Matrix:
    states = [start]
    for step in range(steps):
        checkpoint(step / steps)
        states.append(applied(matrix.store, states[-1]))
        _require_room(states[-1], steps)
    return matrix.derived(_stacked(states), (None, matrix.row_names))


@guarded
def _simulated(a: Matrix, b: Matrix, c: Matrix, inputs: Cells, start: Cells | None) -> Matrix:
    state = start or Cells.ones_at(values_of(a.store).scalars, np.zeros(len(a), bool))
    steps, outputs = inputs.shape[0], []
    for step in range(steps):
        checkpoint(step / steps)
        state = greater(applied(a.store, state), applied(b.store, inputs[step]))
        outputs.append(applied(c.store, state))
        _require_room(state, steps)
    return a.derived(_stacked(outputs), (None, c.row_names))


@guarded
def _latest(a: Matrix, b: Matrix, c: Matrix, due: Cells) -> Matrix:
    steps, inputs = due.shape[0], list[Cells]()
    state = Cells.ones_at(values_of(a.store).scalars, np.zeros(len(a), bool)).inverse()
    for step in reversed(range(steps)):
        checkpoint(1 - step / steps)
        state = residual(a.store, state) if inputs else state
        state = lesser(state, residual(c.store, due[step]))
        inputs.append(residual(b.store, state))
        _require_room(state, steps)
    latest = _stacked(inputs[::-1])
    outputs = full(_simulated(a, b, c, latest, None).store)
    largest = np.abs(latest.logs[np.isfinite(latest.keys)]).max(initial=0) * steps
    if not at_most(outputs, due, Cells.of_logs(due.scalars, np.array([largest]))).all():
        raise VerificationError("The computed inputs miss a due date, so they are withheld.")
    return a.derived(latest, (None, b.column_names))


def _stacked(rows: Sequence[Cells]) -> Cells:
    return joined([row[None, :] for row in rows])


def _require_room(state: Cells, steps: int) -> None:
    if state.exact:
        require_room(state.palette.bits, len(state.palette) * steps)


def _require_steps(steps: int, width: int) -> None:
    if steps > MOST_STEPS:
        raise TooLarge(f"{steps:,} steps are too many: the limit is {MOST_STEPS:,}.")
    require_cells((steps + 1, width))


def _state(matrix: Matrix, start: Matrix) -> Cells:
    if start.shape not in ((len(matrix), 1), (1, len(matrix))):
        raise InputError(
            f"A is {matrix.shape_text} and the start is {start.shape_text}: the start must be a "
            "vector with an entry for each row."
        )
    return full(start.store).reshaped((-1,))


def _require_system(a: Matrix, b: Matrix, c: Matrix) -> None:
    a.require_square("A system")
    if len(b) != len(a):
        raise InputError(f"A is {a.shape_text} and B is {b.shape_text}: they need the same rows.")
    if c.shape[1] != len(a):
        raise InputError(
            f"A is {a.shape_text} and C is {c.shape_text}: they need the same columns."
        )


def _require_series(series: Matrix, what: str, matrix: Matrix, name: str, axis: int) -> None:
    if series.shape[1] != matrix.shape[axis] or not len(series):
        raise InputError(
            f"{name} is {matrix.shape_text} and {what} {series.shape_text}: they need a row for "
            f"each step, with an entry for each {'column' if axis else 'row'} of {name}."
        )
    _require_steps(len(series), series.shape[1])

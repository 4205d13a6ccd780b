"""The catalogue of the language's functions. Each record feeds evaluation, completion and help."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sunflower_core.analysis.cyclicity import cyclicity_of
from sunflower_core.analysis.limits import TooLarge
from sunflower_core.errors import InputError
from sunflower_core.matrices.dynamics import latest_inputs, orbit, simulate
from sunflower_core.matrices.equations import solve_system, solve_two_sided
from sunflower_core.matrices.limits import MOST_COEFFICIENTS, require_cells
from sunflower_core.matrices.matrix import Matrix
from sunflower_core.matrices.products import identity
from sunflower_core.matrices.sparse import full, values_of
from sunflower_core.numbers.cells import Cells, lesser
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Radical, Scalar
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve

MOST_MADE = 1_000_000  # entries of a matrix that is asked for by its size
_HIGHEST_DEGREE = 64


class Value(NamedTuple):
    """A matrix, and what there is to say of it. A truth is told by its remark alone."""

    matrix: Matrix
    remark: str = ""
    is_truth: bool = False


@dataclass(frozen=True)
class Function:
    """`parameters` in lower case from k to n are whole numbers, and those with ? may be left out.

    `compute` gets the arguments in their order, after the algebra's one if it `makes` a matrix
    from sizes alone.
    """

    name: str
    parameters: str
    help: str
    compute: Callable[..., Matrix | Value]
    aliases: tuple[str, ...] = ()
    makes: bool = False

    @property
    def usage(self) -> str:
        """Such as `simulate(A, B, C, U[, x])`."""
        needed = ", ".join(each for each in self.parameters.split() if "?" not in each)
        optional = "".join(f"[, {each[:-1]}]" for each in self.parameters.split() if "?" in each)
        return f"{self.name}({needed}{optional})"

    def counts(self, place: int) -> bool:
        """Whether the argument at this place is a whole number."""
        return self.parameters.split()[place][0] in "kmn"

    def require_arguments(self, given: int) -> None:
        most = len(self.parameters.split())
        if not most - self.parameters.count("?") <= given <= most:
            raise InputError(f"write {self.usage}, not with {counted(given, 'argument')}")


class _Spectral(NamedTuple):
    """The solution of a matrix whose entries were each raised to `degree`.

    A graph holds only rationals. Raising every entry to one power clears the roots, and raises the
    eigenvalues and the eigenvectors' entries to that power too.
    """

    solution: Solution
    degree: int

    @classmethod
    def of(cls, matrix: Matrix) -> "_Spectral":
        matrix.require_square("An eigenproblem")
        cells = values_of(matrix.store)
        roots = [each for each in cells.palette if isinstance(each, Radical)]
        degree = math.lcm(*(1 if each.is_rational else each.surd.degree for each in roots))
        largest = float(np.abs(cells.palette.logs).max(initial=0))
        if degree == 1 or degree * largest > 700 or degree > _HIGHEST_DEGREE:
            degree = 1
        else:
            matrix = matrix.derived(full(matrix.store).mapped(lambda each: each**degree))
        arithmetic = "exact" if matrix.insists_on_exactness else "auto"
        return cls(solve(matrix, method="paths", arithmetic=arithmetic), degree)

    def restored(self, number: Number) -> Number:
        scalar: Scalar | None = number.scalar
        if self.degree == 1 or scalar is None:
            return number
        return self.solution.principal.scalars.number(scalar.root(self.degree))

    def columns(self, like: Matrix, vectors: Sequence[Vector]) -> Matrix:
        require_cells((len(like), len(vectors)))
        rows = Matrix([list(map(self.restored, each)) for each in vectors], like.algebra)
        return like.derived(rows.store.T, (like.row_names, None))


def _column(like: Matrix, numbers: Sequence[Number]) -> Matrix:
    return like.derived(Matrix(list(numbers), like.algebra).store)


def _mu(A: Matrix) -> Value:
    found = _Spectral.of(A)
    circuit = found.solution.basis[0].construction.circuit
    value = _column(A, [found.restored(found.solution.eigenvalue)])
    if not circuit:
        return Value(value, "There is no circuit.")
    names = A.row_names or found.solution.graph.names
    route = [names[node] for node in (*circuit[:11], circuit[0])]
    route[9:-1] = ["…"] if len(circuit) > 11 else route[9:-1]
    return Value(value, f"A critical circuit is {' → '.join(route)}.")


def _basis(A: Matrix, eigenvalue: Matrix | None = None) -> Matrix:
    found = _Spectral.of(A)
    space = found.solution.principal
    if eigenvalue is not None:
        if eigenvalue.shape != (1, 1):
            raise InputError("an eigenvalue is one number, as in basis(A, 3)")
        wanted, spaces = eigenvalue[0, 0], found.solution.spectrum
        alike = (each for each in spaces if found.restored(each.eigenvalue).ties_with(wanted))
        if (chosen := next(alike, None)) is None:
            raise InputError(f"{wanted} is no eigenvalue of this matrix; spectrum lists them")
        space = chosen
    require_cells((len(A), len(space.basis)))
    return found.columns(A, [each.vector for each in space.basis])


def _spectrum(A: Matrix) -> Matrix:
    found = _Spectral.of(A)
    return _column(A, [found.restored(each.eigenvalue) for each in found.solution.spectrum])


def _cycle_times(A: Matrix) -> Matrix:
    found = _Spectral.of(A)
    return found.columns(A, [found.solution.cycle_times])


def _cyclicity(A: Matrix) -> Matrix:
    return A.operand([cyclicity_of(_Spectral.of(A).solution.principal).overall])


def _delta(A: Matrix) -> Matrix:
    mu = _mu(A).matrix[0, 0]
    return (A if mu.is_zero else A / mu).star()


def _closure(closed: Matrix) -> Value:
    diverges = values_of(closed.store).tops.any()
    return Value(closed, "⊤ marks where it diverges." if diverges else "")


def _permanent(A: Matrix) -> Value:
    found = A.permanent()
    return Value(_column(A, [found.value]), found.remark)


def _coefficients(A: Matrix) -> Value:
    A.require_square("The characteristic polynomial")
    if len(A) > MOST_COEFFICIENTS:
        raise TooLarge(
            f"The coefficients take every principal submatrix, so they are limited to "
            f"{MOST_COEFFICIENTS} rows. roots(A) has no such limit."
        )
    found = A.characteristic_polynomial()
    return Value(_column(A, found.coefficients or []), f"From degree 0 up: {found.formula}.")


def _nearest(A: Matrix, b: Matrix) -> Value:
    found = solve_system(A, b)
    if found.nearest is None:
        raise InputError("No x is nearest: every one is infinitely far off in some row.")
    error = f"Off by at most {'' if A.algebra.additive else 'a factor of '}{found.distance}."
    nearest = A.derived(found.nearest.cells[:, None], (A.column_names, None))
    return Value(nearest, "It solves the equation." if found.solvable else error)


def _two_sided(A: Matrix, B: Matrix) -> Value:
    found = solve_two_sided(A, B)
    return Value(A.derived(found.greatest.cells[:, None], (A.column_names, None)), found.remark)


def _meet(A: Matrix, B: Matrix) -> Matrix:
    if A.shape != B.shape:
        raise InputError(f"A is {A.shape_text} and B is {B.shape_text}: they need the same shape.")
    return A.derived(lesser(full(A.store), full(B.store)), A.names)


def _diagonal(A: Matrix) -> Matrix:
    cells = full(A.store)
    if 1 not in A.shape:
        return A.derived(cells.keyed(cells.keys.diagonal()[:, None]), (A.row_names, None))
    keys = np.full(_sized(max(A.shape), max(A.shape)), -np.inf)
    np.fill_diagonal(keys, cells.keys.ravel())
    return A.derived(cells.keyed(keys))


def _trace(A: Matrix) -> Matrix:
    A.require_square("The trace")
    loops = full(_diagonal(A).store)
    return A.derived(loops.keyed(loops.keys.max(keepdims=True, initial=-np.inf)))


def _sized(rows: int, columns: int) -> tuple[int, int]:
    if not rows or not columns:
        raise InputError("a matrix needs at least one row and one column")
    if rows * columns > MOST_MADE:
        raise TooLarge(f"{rows:,}×{columns:,} is too large: the limit is {MOST_MADE:,} entries")
    return rows, columns


def _eye(one: Matrix, n: int, columns: int | None = None) -> Matrix:
    if columns is None:
        return one.derived(identity(full(one.store), _sized(n, n)[0]))
    diagonal = np.eye(*_sized(n, columns), dtype=bool)
    return one.derived(Cells.ones_at(full(one.store).scalars, diagonal))


def _filled(with_ones: bool) -> Callable[..., Matrix]:
    def make(one: Matrix, rows: int, columns: int | None = None) -> Matrix:
        mask = np.full(_sized(rows, rows if columns is None else columns), with_ones)
        return one.derived(Cells.ones_at(full(one.store).scalars, mask))

    return make


FUNCTIONS = (
    Function(
        "star",
        "A",
        "I ⊕ A ⊕ A² ⊕ …, the best walks; ⊤ where it diverges. Also A^*",
        lambda A: _closure(A.star()),
    ),
    Function(
        "plus",
        "A",
        "A ⊕ A² ⊕ …, the best walks of at least one arc. Also A^+",
        lambda A: _closure(A.plus()),
    ),
    Function("mu", "A", "The principal eigenvalue: the best mean of a circuit", _mu, ("μ", "µ")),
    Function(
        "basis",
        "A λ?",
        "A basis of the eigenvectors for μ or for λ, one to a column",
        _basis,
        ("eigenvectors",),
    ),
    Function(
        "spectrum", "A", "Every eigenvalue, the principal first", _spectrum, ("eigenvalues", "eig")
    ),
    Function("cycle_times", "A", "For each node, the best mean that it reaches", _cycle_times),
    Function("cyclicity", "A", "The period of the critical graph", _cyclicity),
    Function("delta", "A", "Δ, the star of A/μ", _delta, ("Δ",)),
    Function("perm", "A", "The permanent, and its best assignment", _permanent, ("permanent",)),
    Function(
        "roots",
        "A",
        "The roots of the characteristic polynomial, the best first",
        lambda A: _column(A, A.characteristic_polynomial().roots),
    ),
    Function("poly", "A", "The characteristic polynomial's coefficients", _coefficients),
    Function("inv", "A", "The inverse, if there is one", Matrix.inverse, ("inverse",)),
    Function(
        "column_basis", "A", "The columns that the others do not generate", Matrix.column_basis
    ),
    Function("nearest", "A b", "The x for which A⊗x comes nearest to b", _nearest),
    Function(
        "two_sided", "A B", "The greatest solution of A⊗x = B⊗x", _two_sided, ("solve_two_sided",)
    ),
    Function("orbit", "A x k", "The rows x(0) … x(k) of x(k) = A⊗x(k−1)", orbit),
    Function(
        "simulate",
        "A B C U x?",
        "The outputs C⊗x(k) of x(k) = A⊗x(k−1) ⊕ B⊗u(k), for inputs with a row for each k",
        simulate,
    ),
    Function(
        "latest_inputs",
        "A B C R",
        "The latest inputs that meet due dates with a row for each k",
        latest_inputs,
    ),
    Function(
        "eye", "n m?", "The identity matrix. For n, a matrix gives its own size", _eye, makes=True
    ),
    Function("zeros", "n m?", "A matrix of the algebra's zero", _filled(False), makes=True),
    Function("ones", "n m?", "A matrix of the algebra's one", _filled(True), makes=True),
    Function("diag", "A", "A matrix's diagonal, or the diagonal matrix of a vector", _diagonal),
    Function("trace", "A", "The ⊕ of the diagonal", _trace),
    Function("meet", "A B", "The worse of each two entries: the opposite of ⊕", _meet),
    Function("float", "A", "The same in float arithmetic", lambda A: Matrix(A, arithmetic="float")),
)
BY_NAME = {name: each for each in FUNCTIONS for name in (each.name, *each.aliases)}

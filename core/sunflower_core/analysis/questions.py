"""The public analyses. Each takes `matrix`, `algebra` and `arithmetic` as `solve` does."""

from sunflower_core.analysis.cyclicity import cyclicity_of
from sunflower_core.analysis.eigencone import VectorCheck, check_typed_vector
from sunflower_core.analysis.star import KleeneStar
from sunflower_core.analysis.thresholds import Threshold, WhatIf
from sunflower_core.analysis.typed_vector import TypedVector
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve


def cyclicity(matrix: object, algebra: str | None = None, *, arithmetic: str = "auto") -> int:
    """The lcm, over the critical components, of the gcd of their circuits' lengths, or tokens.

    >>> cyclicity([[0, 2], [3, 0]])
    2
    """
    return cyclicity_of(_solved(matrix, algebra, arithmetic).principal).overall


def kleene_star(
    matrix: object, algebra: str | None = None, *, arithmetic: str = "auto"
) -> list[Vector]:
    """The rows of I ⊕ B ⊕ B² ⊕ …, where B is A/μ, or A itself if there is no circuit.

    This is Δ, from which eigenvectors are read. The star of A itself is `Matrix(A).star()`.
    It takes one Dijkstra search for each column, and raises InputError beyond a size limit.

    >>> kleene_star([[2, 1], [1, 0]])
    [Vector(1, 1/2), Vector(1/2, 1)]
    """
    return KleeneStar(_solved(matrix, algebra, arithmetic).principal).rows()


def check_vector(
    matrix: object, vector: TypedVector, algebra: str | None = None, *, arithmetic: str = "auto"
) -> VectorCheck:
    """Whether `vector`, a list or text such as "1, 1/2", is an eigenvector for any eigenvalue.

    >>> check_vector([[2, 1], [1, 0]], "4, 2").coefficients
    Vector(4)
    """
    return check_typed_vector(_solved(matrix, algebra, arithmetic), vector)


def what_if(
    matrix: object, algebra: str | None = None, *, arithmetic: str = "auto"
) -> dict[tuple[str, str], Threshold | None]:
    """For each arc, by the names of its ends, the weight at which it becomes critical.

    An arc on no circuit has None. Of parallel arcs, this gives the one nearest to critical.
    The cost and the limit are those of `kleene_star`.

    >>> what_if([[2, 1], [1, 0]])["1", "2"].weight
    Number(4)
    """
    solution = _solved(matrix, algebra, arithmetic)
    graph, space = solution.graph, solution.principal
    thresholds, pairs = WhatIf(space).thresholds(), map(graph.ends, range(graph.arc_count))
    return {(graph.names[i], graph.names[j]): thresholds[space.arc_between(i, j)] for i, j in pairs}


def _solved(matrix: object, algebra: str | None, arithmetic: str) -> Solution:
    return solve(matrix, algebra, "paths", arithmetic=arithmetic)

"""The entry point of the solver."""

from collections.abc import Iterable

from sunflower_core.errors import InputError
from sunflower_core.formats import read_object
from sunflower_core.model.algebra import choose
from sunflower_core.model.graph import Circuit, Graph
from sunflower_core.numbers.arithmetic import Arithmetic, Scalars
from sunflower_core.numbers.limits import TooLong
from sunflower_core.solver.choices import Choices, named_circuit
from sunflower_core.solver.deadlock import require_no_deadlock
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.exact_sizes import scalars_for
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.sunflower import Method


def solve(
    matrix: object,
    algebra: str | None = None,
    method: str = "auto",
    spectrum: bool = False,
    *,
    arithmetic: str = "auto",
    tokens: str | None = None,
    circuit: str | Iterable[object] | None = None,
    known_circuits: Iterable[str | Iterable[object]] | None = None,
    scale: str | None = None,
) -> Solution:
    """Find the best circuit mean μ of a square matrix, and a basis of the x with A⊗x = μ·x.

    `matrix` is nested lists, a NumPy array, a SciPy sparse array, a NetworkX graph, a data frame
    or the result of `load`.

    `algebra` is "max-times" (unless a loaded graph has its own), "max-plus" or
    "min-plus". `method` is "circuits", "paths" or "auto", and changes the sunflowers but never the
    vectors. `spectrum` adds every eigenvalue to `as_dict()`. `arithmetic` is "exact", "float" or
    "auto". `circuit` names the critical circuit to use for its component, and `known_circuits`
    replaces the search for circuits. `tokens` names the edge attribute of a NetworkX graph that
    holds them, or is "auto"; μ is then the best ratio of a circuit's weight to its tokens.
    `scale` is "largest", "smallest", "whole" or "NODE=VALUE", and picks each vector's multiple.

    Raises InputError for a matrix or an option that cannot be used. With "paths", each policy
    iteration takes time linear in the arcs, and each vector one Dijkstra search.

    >>> result = solve([[0, 2], [3, 0]])
    >>> result.eigenvalue.exact
    '6^(1/2)'
    >>> result.basis[0].vector
    Vector(√(2/3), 1)
    """
    graph = read_object(matrix, algebra, tokens)
    known = None
    if known_circuits is not None:
        known = tuple(named_circuit(graph, each) for each in known_circuits)
    critical = () if circuit is None else (named_circuit(graph, circuit),)
    choices = Choices(
        choose(Method, method),
        choose(Arithmetic, arithmetic),
        spectrum,
        critical,
        known=known,
        scaling=Scaling.read(scale, graph),
    )
    solution = solve_graph(graph, choices)
    for each in critical:
        require_critical(solution, each)
    return solution


def solve_graph(graph: Graph, choices: Choices | None = None) -> Solution:
    """Solve up to the first verified vector. Chosen circuits that do not fit are passed over."""
    require_solvable(graph)
    choices = choices or Choices()
    try:
        return _solve_with(graph, scalars_for(graph, choices.arithmetic), choices)
    except TooLong:  # also where floats could not tell which of two circuits sets the size
        if choices.arithmetic is not Arithmetic.AUTO:
            raise
    return _solve_with(graph, scalars_for(graph, Arithmetic.FLOAT), choices)


def _solve_with(graph: Graph, scalars: Scalars, choices: Choices) -> Solution:
    engine = engine_for(graph, scalars)
    principal = Eigenspace(graph, scalars, choices, engine.eigenvalue, engine)
    principal.basis[0]
    return Solution(principal, engine)


def require_solvable(graph: Graph) -> None:
    if graph.node_count == 0:
        raise InputError("The graph is empty. Give it at least one node, as in the matrix [[1]].")
    require_no_deadlock(graph)


def require_critical(solution: Solution, circuit: Circuit) -> None:
    principal, graph = solution.principal, solution.graph
    spaces = solution.spectrum if principal.choices.spectrum else [principal]
    if any(space.is_critical(circuit) for space in spaces):
        return
    mean = principal.measure(circuit).mean
    example = graph.circuit_text(solution.basis[0].construction.circuit)
    raise InputError(
        f"The circuit {graph.circuit_text(circuit)} is not critical: its mean is {mean}, "
        f"and μ is {solution.eigenvalue}. A critical one is {example}."
    )

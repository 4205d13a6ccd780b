"""Everything that the window shows of a solved graph, computed in one piece off its thread."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from sunflower_core import BasisVector, Eigenspace, Graph, Solution, SunflowerError
from sunflower_core.plurals import counted
from sunflower_core.solver.choices import Choices
from sunflower_core.solver.solution import vector_notes
from sunflower_core.solver.solve import solve_graph
from sunflower_core.trace.steps import Trace
from sunflower_core.trace.sunflowers import sunflower_trace, traced_components
from sunflower_core.trace.wording import equals, node_set

SUNFLOWERS = "sunflowers"
_MOST_OFFERED = 1000  # eigenvalues


@dataclass(frozen=True)
class Question:
    """What the user has asked to see of the graph."""

    choices: Choices = field(default_factory=Choices)
    algorithm: str = SUNFLOWERS  # whose steps are played
    start: str | None = None  # the power method's start vector, as typed
    eigenvalue: int = 0  # its place in the spectrum
    first_vector: int = 0  # a large basis is shown a page at a time


@dataclass(frozen=True)
class Outcome:
    solution: Solution
    space: Eigenspace
    trace: Trace
    algorithm: str
    vectors: Mapping[int, BasisVector]
    page_size: int
    eigenvalues: tuple[str, ...]  # those on offer, as text
    eigenvalue_place: int
    structure: str  # what it means that the graph is not strongly connected, if it is not
    notes: tuple[str, ...]


def answer(graph: Graph, question: Question) -> Outcome:
    solution = solve_graph(graph, question.choices)
    spectrum = (solution.principal,) if solution.irreducible else solution.spectrum
    offered = tuple(f"{each.symbol} {equals(each.eigenvalue)}" for each in spectrum[:_MOST_OFFERED])
    place = question.eigenvalue if question.eigenvalue < len(offered) else 0
    space = spectrum[place]
    page_size = len(traced_components(space))
    first = question.first_vector if question.first_vector < len(space.basis) else 0
    vectors = {
        index: space.basis[index] for index in range(len(space.basis))[first : first + page_size]
    }
    notes = [*solution.notes, *vector_notes(list(vectors.values()))]
    trace, algorithm = None, question.algorithm
    if algorithm != SUNFLOWERS:
        from sunflower_core.methods.catalogue import method_trace

        try:
            trace = method_trace(algorithm, graph, question.choices.arithmetic, question.start)
        except SunflowerError as error:
            notes.insert(0, f"{error} The sunflower method is shown instead.")
            algorithm = SUNFLOWERS
    trace = trace or sunflower_trace(space, vectors)
    structure = _structure(solution, len(spectrum))
    return Outcome(
        solution,
        space,
        trace,
        algorithm,
        vectors,
        page_size,
        offered,
        place,
        structure,
        tuple(notes),
    )


def _structure(solution: Solution, eigenvalues: int) -> str:
    graph, classes = solution.graph, solution.classes
    count = int(classes.max()) + 1
    if count == 1:
        return ""
    shown = [
        node_set(graph, np.flatnonzero(classes == k)[:6].tolist(), 5)
        for k in range(count if count <= 6 else 4)
    ]
    zero = solution.principal.scalars.number(None)
    others = f" There are {eigenvalues:,} eigenvalues in all." if eigenvalues > 1 else ""
    return (
        f"Not strongly connected: {counted(count, 'class', 'classes')}, {', '.join(shown)}"
        f"{' and more' if count > 6 else ''}. A node with no path to a vector's component has "
        f"entry {zero} in it.{others}"
    )

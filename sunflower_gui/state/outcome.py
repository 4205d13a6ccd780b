"""Everything that the window shows of a solved graph, computed in one piece off its thread."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from sunflower_core import BasisVector, Eigenspace, Graph, Solution, SunflowerError
from sunflower_core.model.graph import Circuit, from_smallest
from sunflower_core.numbers.number import Style, current_style
from sunflower_core.plurals import counted
from sunflower_core.solver.choices import Choices
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.solution import vector_notes
from sunflower_core.solver.solve import solve_graph
from sunflower_core.trace.steps import Kind, Trace
from sunflower_core.trace.sunflowers import sunflower_trace, traced_components
from sunflower_core.trace.wording import equals, node_set
from sunflower_gui.state.setup import SUNFLOWERS, SolveSetup

if TYPE_CHECKING:  # the other methods are imported when one is chosen
    from sunflower_core.methods.run import MethodRun

_MOST_OFFERED = 1000  # eigenvalues
_LONGEST_LIST = 60  # characters


class Landing(NamedTuple):
    """A step that the user wants to see, of a trace that is yet to be made."""

    kind: Kind
    component: int | None = None
    circuit: Circuit = ()

    def index_in(self, trace: Trace) -> int | None:
        for index, step in enumerate(trace.steps):
            same_circuit = not self.circuit or (
                step.circuit and from_smallest(step.circuit) == from_smallest(self.circuit)
            )
            if step.kind == self.kind and self.component in (None, step.component) and same_circuit:
                return index
        return None


@dataclass(frozen=True)
class SolveOutcome:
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
    setup: SolveSetup
    run: "MethodRun | None"  # of the algorithm, if that is not the sunflower method
    style: Style  # of the numbers in its text
    landing: int | None = None  # the step that was asked for


def solved(
    graph: Graph, setup: SolveSetup, choices: Choices, landing: Landing | None = None
) -> SolveOutcome:
    outcome = _told(solve_graph(graph, choices), setup)
    return replace(outcome, landing=landing.index_in(outcome.trace)) if landing else outcome


def retold(outcome: SolveOutcome, graph: Graph, scaling: Scaling) -> SolveOutcome:
    """Tell the same solution with the names of `graph`, this scaling and the current style."""
    solution = outcome.solution.renamed(graph).rescaled(scaling)
    return _told(solution, outcome.setup, outcome.run and outcome.run.renamed(graph))


def _told(solution: Solution, setup: SolveSetup, run: "MethodRun | None" = None) -> SolveOutcome:
    spectrum = (solution.principal,) if solution.irreducible else solution.spectrum
    offered = tuple(f"{each.symbol} {equals(each.eigenvalue)}" for each in spectrum[:_MOST_OFFERED])
    place = setup.eigenvalue if setup.eigenvalue < len(offered) else 0
    space = spectrum[place]
    page_size = len(traced_components(space))
    first = setup.first_vector if setup.first_vector < len(space.basis) else 0
    vectors = {
        index: space.basis[index] for index in range(len(space.basis))[first : first + page_size]
    }
    for item in vectors.values():
        item.total  # noqa: B018 - worked out here, so that the interface need not
    notes = [*solution.notes, *vector_notes(list(vectors.values()))]
    trace, algorithm = None, setup.algorithm
    if algorithm != SUNFLOWERS:
        from sunflower_core.methods.catalogue import run_method, trace_of

        try:
            run = run or run_method(algorithm, solution.graph, setup.arithmetic, setup.start)
            trace = trace_of(run, space.choices.scaling)
        except SunflowerError as error:
            notes.insert(0, f"{error} The sunflower method is shown instead.")
            algorithm = SUNFLOWERS
    trace = trace or sunflower_trace(space, vectors, brief=setup.preview)
    structure = _structure(solution, len(spectrum))
    return SolveOutcome(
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
        setup,
        run,
        current_style(),
    )


def _structure(solution: Solution, eigenvalues: int) -> str:
    graph, classes = solution.graph, solution.class_labels
    count = int(classes.max()) + 1
    if count == 1:
        return ""
    sets = (np.flatnonzero(classes == k)[:6].tolist() for k in range(count if count <= 6 else 0))
    shown = "".join(f", {node_set(graph, nodes, 5)}" for nodes in sets)
    zero = solution.principal.scalars.number(None)
    others = f" There are {eigenvalues:,} eigenvalues in all." if eigenvalues > 1 else ""
    return (
        f"Not strongly connected: {counted(count, 'class', 'classes')}"
        f"{shown if len(shown) <= _LONGEST_LIST else ''}. "
        "A node with no path to a vector's component has "
        f"entry {zero} in it.{others}"
    )

"""The methods by name: one way to run any of them, and one to get its trace."""

from copy import copy
from dataclasses import dataclass

from sunflower_core.analysis.typed_vector import TypedVector, read_rationals
from sunflower_core.errors import InputError
from sunflower_core.methods.howard import Howard
from sunflower_core.methods.karp import Karp
from sunflower_core.methods.kleene import KleeneMethod
from sunflower_core.methods.power import PowerMethod
from sunflower_core.methods.run import MethodRun, Start
from sunflower_core.methods.traces.howard import howard_steps
from sunflower_core.methods.traces.karp import karp_steps
from sunflower_core.methods.traces.kleene import kleene_steps
from sunflower_core.methods.traces.power import power_steps
from sunflower_core.model.algebra import choose
from sunflower_core.model.graph import Graph
from sunflower_core.numbers.arithmetic import Arithmetic, Scalars
from sunflower_core.solver import exact_sizes
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.solve import require_solvable
from sunflower_core.trace.overview import graph_step
from sunflower_core.trace.steps import Trace

RUNS: dict[str, type[MethodRun]] = {
    "karp": Karp,
    "power": PowerMethod,
    "kleene": KleeneMethod,
    "howard": Howard,
}
METHOD_TITLES = {name: method.title for name, method in RUNS.items()}


@dataclass(frozen=True)
class MethodTrace(Trace):
    """The steps of a method, with the run that they tell."""

    run: MethodRun


def run_method(
    name: str,
    graph: Graph,
    arithmetic: Arithmetic | str = Arithmetic.AUTO,
    start: TypedVector | None = None,
) -> MethodRun:
    """`start` is x(0) for "karp" and "power", all ones by default. The others ignore it."""
    if name not in RUNS:
        raise InputError(f"Unknown method {name!r}: choose {', '.join(RUNS)}.")
    scalars, method = scalars_for(graph, arithmetic), RUNS[name]
    first = read_start(graph, start) if method in (Karp, PowerMethod) else None
    return method(graph, scalars, first)


def method_trace(
    name: str,
    graph: Graph,
    arithmetic: Arithmetic | str = Arithmetic.AUTO,
    start: TypedVector | None = None,
    scaling: Scaling | None = None,
) -> Trace:
    """The steps of a method, from the plain graph to a step of kind "result"."""
    return trace_of(run_method(name, graph, arithmetic, start), scaling)


def trace_of(run: MethodRun, scaling: Scaling | None = None) -> Trace:
    """Tell a run's steps, with its eigenvectors in this scaling."""
    run = copy(run)
    run.scaling = scaling or Scaling()
    if isinstance(run, Karp):
        steps = karp_steps(run)
    elif isinstance(run, PowerMethod):
        steps = power_steps(run)
    elif isinstance(run, KleeneMethod):
        steps = kleene_steps(run)
    else:
        assert isinstance(run, Howard)
        steps = howard_steps(run)
    every_step = [graph_step(run.graph), *steps]
    return MethodTrace(run.title, run.graph, run.scalars, run.value, every_step, run)


def scalars_for(graph: Graph, arithmetic: Arithmetic | str) -> Scalars:
    require_solvable(graph)
    return exact_sizes.scalars_for(graph, choose(Arithmetic, arithmetic))


def read_start(graph: Graph, start: TypedVector | None) -> Start | None:
    if start is None:
        return None
    entries = read_rationals(start, graph.node_count, graph.algebra)
    if all(entry is None for entry in entries):
        raise InputError("The start vector needs an entry other than the algebra's zero.")
    return entries

"""The trace of the sunflower method."""

from collections.abc import Iterable

from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace import overview
from sunflower_core.trace.construction import Construction
from sunflower_core.trace.steps import Trace
from sunflower_core.trace.substitution import Substitution
from sunflower_core.work import checkpoint

_MOST_COMPONENTS = 12
_WORK = 100_000  # components times (nodes plus arcs)


def traced_components(space: Eigenspace) -> range:
    """The components that a trace covers unless it is told otherwise."""
    affordable = max(1, _WORK // (space.graph.node_count + space.graph.arc_count))
    return range(min(len(space.components), _MOST_COMPONENTS, affordable))


def sunflower_trace(
    space: Eigenspace, components: Iterable[int] | None = None, brief: bool = False
) -> Trace:
    """From the plain graph to the verified basis. A `brief` one reads the values off by depth."""
    steps = [overview.graph_step(space.graph), overview.eigenvalue_step(space)]
    if space.value is not None:
        steps += [overview.normalising_step(space, steps[-1]), overview.critical_step(space)]
    for index in traced_components(space) if components is None else components:
        checkpoint()
        if space.value is None:
            steps.append(Substitution(space, index).verification())
        else:
            steps += Construction(space, index).steps()
            steps += Substitution(space, index).steps(steps[-1].arcs, brief)
    steps.append(overview.result_step(space))
    return Trace("Mutation sunflowers", space.graph, space.scalars, space.value, steps)

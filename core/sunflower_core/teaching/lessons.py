"""Turns the steps of any method into a lesson."""

from itertools import pairwise

from sunflower_core.errors import InputError
from sunflower_core.methods.catalogue import MethodTrace
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.solve import solve_graph
from sunflower_core.teaching.asking import MOST_CIRCUITS, Asker
from sunflower_core.teaching.method_questions import MethodAsker
from sunflower_core.teaching.prompts import Lesson, Prompt
from sunflower_core.teaching.sunflower_questions import SunflowerAsker
from sunflower_core.trace.steps import Trace
from sunflower_core.work import checkpoint

MOST_NODES, MOST_ARCS = 100, 1000


def lesson_of(space: Eigenspace, trace: Trace) -> Lesson:
    """Put a question before each decision of a trace. `space` is the eigenvalue on show."""
    graph = trace.graph
    if graph.node_count > MOST_NODES or graph.arc_count > MOST_ARCS:
        raise InputError(
            f"Practice takes at most {MOST_NODES} nodes and {MOST_ARCS:,} arcs, and this graph has "
            f"{graph.node_count:,} and {graph.arc_count:,}."
        )
    if isinstance(trace, MethodTrace) and not space.principal:  # The other methods seek only μ.
        space = solve_graph(graph, space.choices).principal
    if space.value is None:
        raise InputError("There is nothing to practise without a circuit. Add arcs that close one.")
    asker: Asker = SunflowerAsker(space)
    if isinstance(trace, MethodTrace):
        asker = MethodAsker(space, trace.run)
    steps, prompts = [trace.steps[0]], dict[int, Prompt]()
    for earlier, step in pairwise(trace.steps):
        checkpoint()
        for question in asker.before(step, earlier):
            prompts[len(steps)] = question.prompt
            steps.append(question.step)
        steps.append(step)
    if not prompts:
        raise InputError("These steps hold no decision to practise.")
    notes = [f"The graph has over {MOST_CIRCUITS} circuits, so no question asks for one."]
    told = Trace(trace.title, graph, trace.scalars, trace.eigenvalue, steps)
    return Lesson(told, prompts, notes if asker.circuits is None else [])

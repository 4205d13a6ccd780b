"""The one step that a graph with a deadlock has."""

from sunflower_core.solver.deadlock import Deadlock
from sunflower_core.trace.steps import FAILING, Kind, Mark, Role, Step


def deadlock_step(deadlock: Deadlock) -> Step:
    arcs = dict.fromkeys(deadlock.arcs, Mark(Role.CRITICAL, "no token", FAILING))
    nodes = dict.fromkeys(deadlock.nodes, FAILING)
    return Step(Kind.DEADLOCK, "Deadlock", str(deadlock), arcs, deadlock.arcs, nodes)

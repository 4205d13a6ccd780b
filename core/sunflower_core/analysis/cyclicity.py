"""The cyclicity of the critical graph."""

import math
from dataclasses import dataclass

from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.work import checkpoint


@dataclass(frozen=True)
class Cyclicity:
    """For each critical component, the gcd of its circuits' tokens, or plainly their lengths."""

    components: tuple[int, ...]

    @property
    def overall(self) -> int:
        """Their least common multiple, which is 1 where there is no circuit."""
        return math.lcm(*self.components)


def cyclicity_of(space: Eigenspace) -> Cyclicity:
    """One breadth-first search of the critical graph, in O(n + m).

    Invariant: the divisor is the gcd of the gaps in depth across the arcs seen so far.
    """
    if space.value is None:
        return Cyclicity(())
    graph = space.critical_graph
    offsets, targets = graph.offsets.tolist(), graph.targets.tolist()
    tokens = [1] * graph.arc_count if graph.tokens is None else graph.tokens.tolist()
    depths = [-1] * graph.node_count
    divisors = []
    for nodes in space.components:
        divisor, reached = 0, [int(nodes[0])]
        depths[reached[0]] = 0
        for node in reached:
            checkpoint()
            for arc in range(offsets[node], offsets[node + 1]):
                target, depth = targets[arc], depths[node] + tokens[arc]
                if depths[target] < 0:
                    depths[target] = depth
                    reached.append(target)
                # Round any circuit these gaps add up to its tokens.
                divisor = math.gcd(divisor, depth - depths[target])
        divisors.append(divisor)
    return Cyclicity(tuple(divisors))

"""Howard's algorithm as a method of its own, with every policy kept.

`solver/stepwise/howard.py` has the iteration, with its source, invariant and complexity.
"""

from sunflower_core.analysis.limits import require_at_most
from sunflower_core.analysis.products import scaled
from sunflower_core.methods.run import MethodRun
from sunflower_core.solver.stepwise.howard import Policy, policies

MOST_SIZE = 30_000  # nodes plus arcs


class Howard(MethodRun):
    """The last policy's values, on the nodes that reach a critical circuit, are an eigenvector."""

    title = "Howard's algorithm"
    policies: list[Policy]

    def _require_within_limit(self) -> None:
        size = self.graph.node_count + self.graph.arc_count
        require_at_most(size, MOST_SIZE, "nodes plus arcs", "Howard's algorithm, policy by policy,")

    def _compute(self) -> None:
        self.policies = list(policies(self.network))
        last = self.policies[-1]
        if not last.means:
            self._answer_without_circuit()
            return
        ranked = zip(last.values, last.ranks, strict=True)
        entries = [value if rank == 0 else None for value, rank in ranked]
        self._answer(last.means[0], [scaled(entries)])

"""The Kleene star method.

Source: Floyd, "Algorithm 97: Shortest path", Communications of the ACM 5 (1962). Invariant: stage k
holds the heaviest paths that stop only at the first k nodes. Takes O(n³).
"""

from collections import deque

from sunflower_core.analysis.limits import require_at_most
from sunflower_core.analysis.products import ScalarList, best_of, scaled
from sunflower_core.methods.run import MethodRun
from sunflower_core.model.graph import Circuit
from sunflower_core.numbers.scalars import better_product
from sunflower_core.solver.stepwise.howard import policies
from sunflower_core.work import checkpoint

MOST_NODES = 100


class KleeneMethod(MethodRun):
    """Floyd and Warshall's closure of A/μ, whose critical columns are a basis.

    The method needs μ beforehand, and takes it from Howard's algorithm.
    """

    title = "The Kleene star"
    finds_basis = True
    circuit: Circuit = ()
    stages: list[list[ScalarList]]  # stages[k]: the best nonempty paths that stop only at nodes < k
    star: list[ScalarList]
    components: list[list[int]]

    def _require_within_limit(self) -> None:
        require_at_most(self.graph.node_count, MOST_NODES, "nodes", "The Kleene star method")

    def _compute(self) -> None:
        network, one = self.network, self.scalars.one
        policy = deque(policies(network), maxlen=1)[0]
        value = policy.means[0] if policy.means else None
        rows: list[ScalarList] = [[None] * network.size for _ in range(network.size)]
        for arc, weight in enumerate(network.normalised(value)):
            row, column = rows[network.sources[arc]], network.targets[arc]
            row[column] = best_of([row[column], weight])  # arcs may be parallel
        self.stages = [rows]
        for pivot in range(network.size):
            checkpoint(pivot / network.size)
            self.stages.append(rows := _through(rows, pivot))
        self.star = [[*row[:node], one, *row[node + 1 :]] for node, row in enumerate(rows)]
        self.components = self._critical_components(rows)
        if value is None:
            self._answer_without_circuit()
            return
        self.circuit = policy.circuits[0]
        columns = [[row[nodes[0]] for row in self.star] for nodes in self.components]
        self._answer(value, [scaled(column) for column in columns])

    def _critical_components(self, paths: list[ScalarList]) -> list[list[int]]:
        """Two nodes share a component when the best round trip through both weighs one."""
        one, components = self.scalars.one, list[list[int]]()
        for node in (node for node, row in enumerate(paths) if row[node] == one):
            for members in components:
                there, back = paths[node][members[0]], paths[members[0]][node]
                if there and back and there * back == one:
                    members.append(node)
                    break
            else:
                components.append([node])
        return components


def _through(rows: list[ScalarList], pivot: int) -> list[ScalarList]:
    """The table once paths may stop at `pivot`. An entry that stays is the same object."""
    onward = [(j, entry) for j, entry in enumerate(rows[pivot]) if entry and j != pivot]
    result = [list(row) for row in rows]
    for source, row in enumerate(result):
        if source != pivot and (to_pivot := row[pivot]):
            for target, from_pivot in onward:
                if gain := better_product(to_pivot, from_pivot, row[target]):
                    row[target] = gain
    return result

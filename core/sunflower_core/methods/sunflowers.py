"""The two sunflower constructions as runs, to be counted and timed like the other methods."""

from abc import abstractmethod

from sunflower_core.analysis.limits import TooLarge, require_at_most
from sunflower_core.methods.run import MethodRun
from sunflower_core.model.graph import Circuit
from sunflower_core.solver.stepwise.circuits import by_circuits
from sunflower_core.solver.stepwise.engine import StepwiseEngine
from sunflower_core.solver.stepwise.ranking import Budget, OverBudget
from sunflower_core.solver.sunflower import Sunflower
from sunflower_core.work import checkpoint

MOST_SIZE = 30_000  # nodes plus arcs
MOST_WORK = 300_000  # basis vectors times (nodes plus arcs)
SEARCH_BUDGET = 400_000  # arcs looked at, for all components together


class _SunflowerRun(MethodRun):
    finds_basis = True

    @abstractmethod
    def _grow(self, engine: StepwiseEngine, circuit: Circuit, budget: Budget) -> Sunflower: ...

    @property
    def _size(self) -> int:
        return self.graph.node_count + self.graph.arc_count

    def _require_within_limit(self) -> None:
        require_at_most(self._size, MOST_SIZE, "nodes plus arcs", "Counting the operations")

    def _compute(self) -> None:
        engine, budget = StepwiseEngine(self.graph, self.scalars), Budget(SEARCH_BUDGET)
        count = len(engine.components) or self.graph.node_count - len(set(engine.network.targets))
        unit = "for vectors × (nodes + arcs)"
        require_at_most(count * self._size, MOST_WORK, unit, "Counting the operations")
        if engine.eigenvalue is None:
            self._answer_without_circuit()
            return
        vectors = []
        for nodes in engine.components:
            checkpoint()
            vectors.append(self._grow(engine, engine.critical_circuit(nodes[0]), budget).vector)
        self.value, self._found = engine.eigenvalue, vectors


class ByCircuits(_SunflowerRun):
    title = "Sunflowers by circuits"

    def _grow(self, engine: StepwiseEngine, circuit: Circuit, budget: Budget) -> Sunflower:
        try:
            return by_circuits(engine, engine.paths_to(circuit), budget)
        except OverBudget:
            raise TooLarge(
                f"The search for circuits used up its budget of {SEARCH_BUDGET:,} steps."
            ) from None


class ByPaths(_SunflowerRun):
    title = "Sunflowers by paths"

    def _grow(self, engine: StepwiseEngine, circuit: Circuit, budget: Budget) -> Sunflower:
        return engine.by_paths(circuit)

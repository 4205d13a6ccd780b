"""The power method.

Source: Appendix A of the paper that `solver/stepwise/circuits.py` names, with the root that it
misprints put right. Invariant: x(k) = A^k⊗x(0). An iteration takes O(n + m); their number depends
on the weights, and has no bound in n.
"""

from sunflower_core.analysis.limits import require_at_most, require_one_token_each
from sunflower_core.analysis.products import ScalarList, apply, best_of, divided, scaled, work_of
from sunflower_core.analysis.repetition import Repetition, RepetitionFinder
from sunflower_core.methods.run import MethodRun

MOST_SIZE = 20_000  # nodes plus arcs
MOST_ITERATIONS = 500
_WORK = 2_000_000


class PowerMethod(MethodRun):
    """Iterates x(k+1) = A⊗x(k) until x(p) = c·x(q). The eigenvalue is then c^(1/(p−q)).

    On a reducible matrix the orbit may never repeat. From a start with zeros it may also repeat
    at an eigenvalue other than μ, or die out, which shows the eigenvalue zero.
    """

    title = "The power method"
    iterates: list[ScalarList]
    choices: list[list[int]]  # choices[k][i] is the column that gave x_i(k + 1)
    repetition: Repetition | None = None

    @property
    def iterations(self) -> int:
        """Without an answer this is the limit, lower for a large graph or long exact numbers."""
        return len(self.choices)

    def _require_within_limit(self) -> None:
        require_one_token_each(self.graph, self.title)
        size = self.graph.node_count + self.graph.arc_count
        require_at_most(size, MOST_SIZE, "nodes plus arcs", self.title)

    def _compute(self) -> None:
        self.iterates, self.choices = [self._start_entries()], []
        finder = RepetitionFinder(self.scalars)
        finder.add(self.iterates[0])
        spent = 0
        while self.iterations < MOST_ITERATIONS and spent < _WORK:
            image, columns = apply(self.network, self.iterates[-1])
            self.iterates.append(image)
            self.choices.append(columns)
            spent += work_of(self.network, image)
            if not any(image):
                self._answer(None, [scaled(self.iterates[-2])])
                return
            if found := finder.add(image):
                self._answer_from(found)
                return

    def _answer_from(self, repetition: Repetition) -> None:
        self.repetition = repetition
        p, q, factor = repetition
        assert factor is not None
        value = factor.root(p - q)
        terms = [divided(x, value**k) for k, x in enumerate(self.iterates[q:p])]
        self._answer(value, [scaled([best_of(each) for each in zip(*terms, strict=True)])])

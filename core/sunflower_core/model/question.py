"""What can be asked of a graph, besides its eigenvectors."""

from enum import StrEnum

from sunflower_core.model.algebra import Algebra


class Question(StrEnum):
    SCHEDULE = "schedule"
    RANKING = "ranking"
    ARBITRAGE = "arbitrage"

    @property
    def algebra(self) -> Algebra:
        """The one in which it makes sense."""
        return Algebra.MAX_PLUS if self is Question.SCHEDULE else Algebra.MAX_TIMES

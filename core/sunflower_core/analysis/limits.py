"""Refusing a matrix that a dense computation would take too long over, or does not fit."""

from sunflower_core.errors import InputError
from sunflower_core.model.graph import Graph


class TooLarge(InputError):
    """The matrix is sound, but beyond this computation's stated limit."""


class NotApplicable(InputError):
    """The graph is sound, but this computation is not defined for it."""


def require_one_token_each(graph: Graph, subject: str) -> None:
    if graph.tokens is not None and (graph.tokens != 1).any():
        raise NotApplicable(
            f"{subject} does not apply here: it counts arcs, so it needs one token on each."
        )


def require_at_most(amount: int, limit: int, unit: str, subject: str) -> None:
    if amount > limit:
        raise TooLarge(f"{subject} is limited to {limit:,} {unit}; this matrix has {amount:,}.")

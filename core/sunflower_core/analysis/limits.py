"""Refusing a matrix that a dense computation would take too long over."""

from sunflower_core.errors import InputError


class TooLarge(InputError):
    """The matrix is sound, but beyond this computation's stated limit."""


def require_at_most(amount: int, limit: int, unit: str, subject: str) -> None:
    if amount > limit:
        raise TooLarge(f"{subject} is limited to {limit:,} {unit}; this matrix has {amount:,}.")

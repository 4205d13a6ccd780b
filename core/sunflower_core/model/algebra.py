"""The three algebras."""

import math
from enum import StrEnum
from typing import TypeVar

from sunflower_core.errors import InputError

_Choice = TypeVar("_Choice", bound=StrEnum)


class Algebra(StrEnum):
    """How weights combine along a path, and which of two paths is the better."""

    MAX_TIMES = "max-times"
    MAX_PLUS = "max-plus"
    MIN_PLUS = "min-plus"

    @property
    def additive(self) -> bool:
        return self is not Algebra.MAX_TIMES

    @property
    def sign(self) -> int:
        """The factor that makes the better of two weights the larger."""
        return -1 if self is Algebra.MIN_PLUS else 1

    @property
    def zero(self) -> float:
        """The entry that stands for no arc."""
        return -self.sign * math.inf if self.additive else 0.0


def choose(options: type[_Choice], name: str) -> _Choice:
    """The member of `options` with this name, or an error that lists the names."""
    try:
        return options(name)
    except ValueError:
        kind = options.__name__.lower()
        raise InputError(f"Unknown {kind} {name!r}: choose {', '.join(options)}.") from None

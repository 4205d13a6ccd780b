"""Which multiple of an eigenvector is shown."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum, auto
from fractions import Fraction

import numpy as np

from sunflower_core.bidi import isolated
from sunflower_core.errors import InputError
from sunflower_core.formats.units import split_quantity
from sunflower_core.model.graph import Graph
from sunflower_core.model.weights import checked_entry, parse_weight
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.vector import Vector


class Rule(StrEnum):
    BEST = auto()  # the largest entry is the algebra's one; in min-plus, the smallest
    LARGEST = auto()
    SMALLEST = auto()
    WHOLE = auto()
    ENTRY = auto()


NAMED_RULES: tuple[Rule, ...] = Rule.LARGEST, Rule.SMALLEST, Rule.WHOLE


@dataclass(frozen=True)
class Scaling:
    """A rule, and for `Rule.ENTRY` the number of a node and the value that it is to have."""

    rule: Rule = Rule.BEST
    node: int = 0
    value: Fraction = Fraction(1)

    @classmethod
    def read(cls, text: str | None, graph: Graph) -> Scaling:
        """Read `largest`, `smallest`, `whole` or `NODE=VALUE`, or raise InputError."""
        if text is None:
            return cls()
        if not isinstance(text, str) or (text not in NAMED_RULES and "=" not in text):
            raise InputError(
                f"Unknown scale {text!r}: choose largest, smallest, whole or NODE=VALUE."
            )
        if text in NAMED_RULES:
            return cls(Rule(text))
        name, _, value = (part.strip() for part in text.rpartition("="))
        if name not in graph.names:
            raise InputError(f"Cannot scale to {text}: there is no node “{name}”.")
        clock = split_quantity(value) if ":" in value else None
        try:
            weight = checked_entry(parse_weight(clock.number if clock else value), graph.algebra)
        except InputError as error:
            raise InputError(f"Cannot scale to {text}: {error}.") from None
        if weight is None:
            raise InputError(f"Cannot scale to {text}: that is the zero of {graph.algebra}.")
        return cls(Rule.ENTRY, graph.names.index(name), weight)

    def of(self, vector: Vector) -> tuple[Vector, Scaling]:
        """Scale a vector whose best entry is one. Return it with the scaling that it now has,
        which is the default where this one cannot apply."""
        scalars = vector.scalars
        best = Rule.LARGEST if scalars.algebra.sign > 0 else Rule.SMALLEST
        if self.rule in (Rule.BEST, best):
            return vector, self
        if self.rule is Rule.WHOLE:
            whole = vector.in_whole_numbers()
            return (vector, Scaling()) if whole is None else (whole, self)
        if self.rule is not Rule.ENTRY:
            return _times(vector, scalars.one / _worst(vector)), self
        entry = vector.scalar(self.node)
        if entry is None or (self.value <= 0 and not scalars.algebra.additive):
            return vector, Scaling()
        return _times(vector, scalars.of(self.value) / entry), self

    def obstacle(self, graph: Graph, count: int) -> str:
        """Finish a sentence about vectors to which this scaling cannot apply."""
        has, keeps = ("has", "keeps") if count == 1 else ("have", "keep")
        lack = "no exact multiple in whole numbers"
        if self.rule is Rule.ENTRY:
            lack = f"no multiple with that entry at {isolated(graph.names[self.node])}"
        return f"{has} {lack}, and {keeps} the usual scale."


def _worst(vector: Vector) -> Scalar:
    """Find the worst entry other than the algebra's zero."""
    nodes: Iterable[int] = range(len(vector))
    if not vector.scalars.exact:
        nodes = [int(np.where(np.isfinite(vector.logs), vector.logs, np.inf).argmin())]
    return min(entry for node in nodes if (entry := vector.scalar(node)))


def _times(vector: Vector, factor: Scalar) -> Vector:
    if not vector.scalars.exact:
        return Vector(vector.scalars, vector.logs + factor.log)
    entries = map(vector.scalar, range(len(vector)))
    return Vector.of(vector.scalars, [entry and entry * factor for entry in entries])

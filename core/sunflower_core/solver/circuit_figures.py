"""What a circuit weighs in A itself."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sunflower_core.model.graph import Circuit, Graph, circuit_arcs
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar, multiply


class CircuitFigures(NamedTuple):
    """Its sum or product, its tokens, and what that makes for each token."""

    total: Number
    tokens: int
    mean: Number

    @classmethod
    def of(cls, graph: Graph, scalars: Scalars, arcs: Sequence[int]) -> CircuitFigures:
        total = multiply([scalars.of(graph.weight(arc)) for arc in arcs])
        tokens = sum(map(graph.tokens_on, arcs))
        return cls(scalars.number(total), tokens, scalars.number(total.root(tokens)))


def arcs_round(
    graph: Graph, scalars: Scalars, mean: Scalar | None, circuit: Circuit
) -> tuple[int, ...]:
    """The arcs that count under `mean`, by number."""
    arcs = (scalars.best_arc(graph, *ends, mean) for ends in circuit_arcs(circuit))
    return tuple(arc for arc in arcs if arc is not None)

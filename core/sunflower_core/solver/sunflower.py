"""A sunflower, with the record of how it was built."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from sunflower_core.model.graph import Circuit, Indices
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.vector import Vector


class Method(StrEnum):
    AUTO = "auto"
    CIRCUITS = "circuits"
    PATHS = "paths"


class Fill(NamedTuple):
    """A ranked circuit, its product in A/μ, and the empty rows that it filled."""

    circuit: Circuit
    product: Number
    rows: tuple[int, ...]


class Repair(NamedTuple):
    """A row whose arc now leads to `new`. `old` is None where the row was empty."""

    row: int
    old: int | None
    new: int


@dataclass(frozen=True, eq=False)
class Sunflower:
    """A critical circuit and trees that lead into it. A node outside has successor -1."""

    circuit: Circuit
    successors: Indices
    vector: Vector
    method: Method
    fills: tuple[Fill, ...] = ()
    repairs: tuple[Repair, ...] = ()

    def depths(self) -> Indices:
        """Each node's number of arcs from the circuit, or -1 outside the sunflower."""
        ends = self.successors < 0
        ends[list(self.circuit)] = True
        ahead = np.where(ends, np.arange(len(ends)), self.successors)
        depths = (~ends).astype(np.int32)
        while not ends[ahead].all():  # each round doubles the stride
            depths += depths[ahead]
            ahead = ahead[ahead]
        depths[self.successors < 0] = -1
        return depths

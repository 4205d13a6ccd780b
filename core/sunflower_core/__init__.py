"""Eigenvalues and eigenvectors in max-times, max-plus and min-plus algebra.

Only the names in `__all__` are public, with the attributes that the manual lists for them.
"""

from sunflower_core.errors import InputError, SunflowerError, VerificationError
from sunflower_core.formats import load
from sunflower_core.model.graph import Graph
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.eigenspace import BasisVector, Eigenspace
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve

__all__ = [
    "BasisVector",
    "Eigenspace",
    "Graph",
    "InputError",
    "Number",
    "Solution",
    "SunflowerError",
    "Vector",
    "VerificationError",
    "load",
    "solve",
]

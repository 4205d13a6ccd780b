"""Eigenvalues and eigenvectors in max-times, max-plus and min-plus algebra.

Only the names in `__all__` are public, with the attributes that the manual lists for them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from sunflower_core import console
from sunflower_core.errors import InputError, SunflowerError, VerificationError
from sunflower_core.formats import load
from sunflower_core.model.graph import Graph
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.deadlock import Deadlock
from sunflower_core.solver.eigenspace import BasisVector, Eigenspace
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve

console.spell_out_what_cannot_be_printed()

# Imported on first use, so that a program that only solves does not wait for them.
_LAZY = {
    "Arbitrage": "answers.arbitrage",
    "Comparison": "methods.comparison",
    "Matrix": "matrices.matrix",
    "Project": "answers.projects",
    "Ranking": "answers.ranking",
    "Schedule": "answers.scheduling",
    "Sweep": "analysis.sweep",
    "Threshold": "analysis.thresholds",
    "VectorCheck": "analysis.eigencone",
    "arbitrage": "answers.arbitrage",
    "check_vector": "analysis.questions",
    "compare": "methods.comparison",
    "cyclicity": "analysis.questions",
    "exercises": "teaching.exercises",
    "kleene_star": "analysis.questions",
    "latest_inputs": "matrices.dynamics",
    "orbit": "matrices.dynamics",
    "project": "answers.projects",
    "rank": "answers.ranking",
    "schedule": "answers.scheduling",
    "simulate": "matrices.dynamics",
    "solve_system": "matrices.equations",
    "solve_two_sided": "matrices.equations",
    "sweep": "analysis.sweep",
    "what_if": "analysis.questions",
}

if TYPE_CHECKING:
    from sunflower_core.analysis.eigencone import VectorCheck
    from sunflower_core.analysis.questions import check_vector, cyclicity, kleene_star, what_if
    from sunflower_core.analysis.sweep import Sweep, sweep
    from sunflower_core.analysis.thresholds import Threshold
    from sunflower_core.answers.arbitrage import Arbitrage, arbitrage
    from sunflower_core.answers.projects import Project, project
    from sunflower_core.answers.ranking import Ranking, rank
    from sunflower_core.answers.scheduling import Schedule, schedule
    from sunflower_core.matrices.dynamics import latest_inputs, orbit, simulate
    from sunflower_core.matrices.equations import solve_system, solve_two_sided
    from sunflower_core.matrices.matrix import Matrix
    from sunflower_core.methods.comparison import Comparison, compare
    from sunflower_core.teaching.exercises import exercises
else:

    def __getattr__(name):
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)

    def __dir__():
        return sorted({*globals(), *_LAZY})


__all__ = [
    "Arbitrage",
    "BasisVector",
    "Comparison",
    "Deadlock",
    "Eigenspace",
    "Graph",
    "InputError",
    "Matrix",
    "Number",
    "Project",
    "Ranking",
    "Schedule",
    "Solution",
    "SunflowerError",
    "Sweep",
    "Threshold",
    "Vector",
    "VectorCheck",
    "VerificationError",
    "arbitrage",
    "check_vector",
    "compare",
    "cyclicity",
    "exercises",
    "kleene_star",
    "latest_inputs",
    "load",
    "orbit",
    "project",
    "rank",
    "schedule",
    "simulate",
    "solve",
    "solve_system",
    "solve_two_sided",
    "sweep",
    "what_if",
]

"""What the Cone tab computes, off the interface thread."""

from dataclasses import dataclass

from sunflower_core import Eigenspace, Solution
from sunflower_core.analysis.coefficients import coefficient_ladder
from sunflower_core.analysis.eigencone import (
    CONE_WORK,
    Combination,
    check_typed_vector,
    combine,
)
from sunflower_core.analysis.products import ScalarList
from sunflower_core.answers.durations import in_minutes
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.trace.overview import eigenvalue_equation
from sunflower_core.trace.steps import Step
from sunflower_core.trace.wording import rows_text
from sunflower_gui.state.outcome import SolveOutcome

_MOST_SLIDERS = 12
_MOST_WRITTEN = 200  # entries put into the field


@dataclass(frozen=True)
class Cone:
    solution: Solution
    space: Eigenspace
    indices: range  # the basis vectors that have a slider
    ladder: ScalarList  # the coefficient at each position of a slider

    @property
    def shape(self) -> tuple[range, str, bool]:
        return self.indices, self.space.scalars.algebra, self.space.scalars.exact


def find_cone(outcome: SolveOutcome) -> Cone:
    space, first = outcome.space, min(outcome.vectors)
    affordable = CONE_WORK // (space.graph.node_count + space.graph.arc_count)
    indices = range(len(space.basis))[first : first + max(1, min(_MOST_SLIDERS, affordable))]
    ladder = coefficient_ladder(space.scalars, (space.basis[k].vector for k in indices))
    return Cone(outcome.solution, space, indices, ladder)


@dataclass(frozen=True)
class Answer:
    step: Step
    verdict: str = ""
    entries: str = ""
    combination: Combination | None = None  # of the basis on show


def combined(cone: Cone, coefficients: dict[int, Scalar | None]) -> Answer:
    every = [coefficients.get(index) for index in range(len(cone.space.basis))]
    combination = combine(cone.space, every)
    vector = combination.vector
    entries = ", ".join(map(typable, vector)) if len(vector) <= _MOST_WRITTEN else ""
    return Answer(combination.step(), entries=entries, combination=combination)


def typable(number: Number) -> str:
    """Never rounded, so that the field's own text passes the test."""
    shown = str(number)
    if number.is_zero or (number.exact and not shown.startswith("≈")):
        return shown
    return number.exact or number.decimal(15)


def tested(cone: Cone, text: str) -> Answer:
    check = check_typed_vector(cone.solution, in_minutes(text, cone.solution.graph))
    combination = check.combination
    if combination is None:
        rows = rows_text(check.graph, [failure.row for failure in check.failing_rows])
        return Answer(check.step(), f"✗ Not an eigenvector: it fails in {rows}.")
    space = combination.space
    verdict = "✓ An eigenvector for " + eigenvalue_equation(space)
    if space is not cone.space:
        return Answer(check.step(), verdict + ", not for the eigenvalue on show.")
    return Answer(check.step(), verdict + ".", combination=combination)

"""Every method on one matrix: answers, agreement, operations and time."""

import math
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from sunflower_core.analysis.limits import NotApplicable, TooLarge
from sunflower_core.analysis.typed_vector import TypedVector
from sunflower_core.formats import read_object
from sunflower_core.methods.catalogue import RUNS, read_start, scalars_for
from sunflower_core.methods.counting import Operations
from sunflower_core.methods.power import PowerMethod
from sunflower_core.methods.run import MethodRun, Start
from sunflower_core.methods.sunflowers import ByCircuits, ByPaths
from sunflower_core.model.graph import Graph
from sunflower_core.notation.tables import aligned_lines, html_summary
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.as_json import number_dict, vector_dict
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.work import checkpoint

_COMPARED: dict[str, type[MethodRun]] = {"circuits": ByCircuits, "paths": ByPaths, **RUNS}
_WORTH_RETIMING = 0.05  # seconds; a run this short is mostly noise and first-use costs
_RETIMINGS = 2


@dataclass(frozen=True)
class MethodOutcome:
    """One method's part in a comparison.

    `status` is "answered", "unfinished" (it ran, but reached no answer) or "skipped" (the matrix
    is beyond its limit, or has tokens that it cannot count). `reason` explains the last two.
    """

    method: str
    title: str
    status: str
    reason: str = ""
    eigenvalue: Number | None = None
    vectors: Sequence[Vector] = ()
    finds_basis: bool = False
    agrees: bool | None = None  # with the first method that answered
    operations: Operations | None = None
    seconds: float | None = None


@dataclass(frozen=True, eq=False)
class Comparison:
    graph: Graph
    arithmetic: str
    outcomes: tuple[MethodOutcome, ...]

    @property
    def agree(self) -> bool | None:
        """Whether all answers have one eigenvalue and all bases are the same. None without any."""
        verdicts = [each.agrees for each in self.outcomes if each.agrees is not None]
        return all(verdicts) if verdicts else None

    @property
    def doubts(self) -> tuple[str, ...]:
        """Why the graph may not be the one that was meant."""
        return self.graph.doubts

    def as_dict(self) -> dict[str, Any]:
        """Plain data, fit for JSON."""
        return {
            "algebra": self.graph.algebra.value,
            "arithmetic": self.arithmetic,
            "nodes": list(self.graph.names),
            "arcs": self.graph.arc_count,
            "agree": self.agree,
            "methods": [_outcome_dict(outcome) for outcome in self.outcomes],
            "doubts": list(self.doubts),
            "notes": list(self.graph.notes),
        }

    def table(self) -> list[list[str]]:
        """A heading row, then a row of cells for each method."""
        heading = ["Method", "Eigenvalue", "Vectors", "Agrees", "Operations", "Time"]
        return [heading, *map(_cells, self.outcomes)]

    def verdict(self) -> str:
        answered = [each for each in self.outcomes if each.agrees is not None]
        if not answered:
            return "No method reached an answer within its limit."
        if differing := [each.title for each in answered if not each.agrees]:
            return f"The answer of {answered[0].title} differs from: {', '.join(differing)}."
        if len(answered) == 1:
            return "Only one method answered. Its vectors are verified."
        return f"The {len(answered)} methods that answered agree, and every vector is verified."

    def text(self) -> str:
        """What `sunflower compare` prints."""
        graph, rows = self.graph, self.table()
        lines = [
            f"{counted(graph.node_count, 'node')}, {counted(graph.arc_count, 'arc')}, "
            f"{graph.algebra}, {self.arithmetic} arithmetic",
            "",
        ]
        lines += [*aligned_lines(rows, "<<<<>>"), "", self.verdict()]
        lines += [f"{each.method}: {each.reason}" for each in self.outcomes if each.reason]
        lines.append("Operations are products and comparisons, from finding μ to the last vector.")
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        reasons = [each.reason for each in self.outcomes if each.reason]
        return html_summary(
            [self.verdict()], self.table(), len(self.outcomes), reasons, self.doubts
        )


def compare(
    matrix: object,
    algebra: str | None = None,
    *,
    arithmetic: str = "auto",
    start: TypedVector | None = None,
) -> Comparison:
    """Run both sunflower methods, Karp, the power method, the Kleene star and Howard.

    `matrix`, `algebra` and `arithmetic` are as for `solve`. `start` is the power method's first
    vector, all ones by default. A method whose limit the matrix exceeds is listed as skipped.

    >>> compare([[0, 2], [3, 0]]).agree
    True
    """
    graph = read_object(matrix, algebra)
    scalars, first = scalars_for(graph, arithmetic), read_start(graph, start)
    outcomes: list[MethodOutcome] = []
    reference: MethodRun | None = None
    for name, method in _COMPARED.items():
        checkpoint(len(outcomes) / len(_COMPARED))
        try:
            run, seconds = _timed(method, graph, scalars, first if method is PowerMethod else None)
            operations = run.operations
        except (TooLarge, NotApplicable) as error:
            outcomes.append(MethodOutcome(name, method.title, "skipped", str(error)))
            continue
        status, reason, agrees = "answered", "", None
        if isinstance(run, PowerMethod) and not run.vectors:
            status = "unfinished"
            reason = f"The orbit has not repeated within its limit of {run.iterations} iterations."
        else:
            reference = reference or run
            agrees = _agree(reference, run)
            if run.start is not None and not agrees:
                reason = "From this start the orbit finds another eigenvalue of the matrix."
        answer = run.eigenvalue, run.vectors, run.finds_basis, agrees
        outcomes.append(
            MethodOutcome(name, method.title, status, reason, *answer, operations, seconds)
        )
    return Comparison(graph, "exact" if scalars.exact else "float", tuple(outcomes))


def _timed(
    method: type[MethodRun], graph: Graph, scalars: Scalars, start: Start | None
) -> tuple[MethodRun, float]:
    best = math.inf
    for _ in range(1 + _RETIMINGS):
        began = time.perf_counter()
        run = method(graph, scalars, start)
        best = min(best, time.perf_counter() - began)
        if best > _WORTH_RETIMING:
            break
    return run, best


def _agree(reference: MethodRun, run: MethodRun) -> bool:
    """A single vector need not be a basis vector; being verified, it lies in their cone."""
    if reference.value != run.value:
        return False
    if not (reference.finds_basis and run.finds_basis):
        return True
    return len(reference.vectors) == len(run.vectors) and all(
        mine.scalar(node) == theirs.scalar(node)
        for mine, theirs in zip(reference.vectors, run.vectors, strict=True)
        for node in range(len(mine))
    )


def _cells(outcome: MethodOutcome) -> list[str]:
    answer = [outcome.status, "–", "–"]
    if outcome.eigenvalue is not None:
        vectors = f"basis of {len(outcome.vectors):,}" if outcome.finds_basis else "one"
        answer = [str(outcome.eigenvalue), vectors, "yes" if outcome.agrees else "no"]
    operations = "–" if outcome.operations is None else f"{outcome.operations.total:,}"
    duration = "–" if outcome.seconds is None else f"{outcome.seconds * 1000:,.1f} ms"
    return [outcome.title, *answer, operations, duration]


def _outcome_dict(outcome: MethodOutcome) -> dict[str, Any]:
    value, operations = outcome.eigenvalue, outcome.operations
    return {
        "method": outcome.method,
        "status": outcome.status,
        "reason": outcome.reason or None,
        "eigenvalue": None if value is None else number_dict(value),
        "vectors": [vector_dict(vector) for vector in outcome.vectors],
        "finds_basis": outcome.finds_basis,
        "agrees": outcome.agrees,
        "operations": operations and {**asdict(operations), "total": operations.total},
        "seconds": outcome.seconds,
    }

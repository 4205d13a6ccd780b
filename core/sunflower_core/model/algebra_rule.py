"""The one rule that chooses the algebra of an input, for the window, the commands and Python."""

from typing import NamedTuple

import numpy as np

from sunflower_core.errors import Doubt, Remedy
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.entries import Entries

_MOST_COMPARED = 200  # nodes
_NEARLY_ONE = 0.05
_MOSTLY = 0.8


class Evidence(NamedTuple):
    """A `reason` to read the weights in an algebra. The window follows one that is `firm`."""

    algebra: Algebra
    reason: str
    firm: bool = False


def evidence_in(entries: Entries, *, dense: bool = False) -> Evidence | None:
    """Find what the entries alone say. A `dense` matrix was written with all its cells."""
    values = entries.values
    if entries.tokens is not None:
        return Evidence(Algebra.MAX_PLUS, "Arcs with tokens nearly always weigh times", True)
    if values.min(initial=0) == -np.inf:
        zeros = ", beside zeros that max-times drops" if (values == 0).any() else ""
        return Evidence(Algebra.MAX_PLUS, f"No arc is written as −∞, as in max-plus{zeros}")
    gaps = dense and len(values) < len(entries.names) ** 2
    if gaps and ((values == 0) & (entries.sources != entries.targets)).any():
        reason = "The matrix has a mark for no arc, so its zeros seem to be weights"
        return Evidence(Algebra.MAX_PLUS, reason)
    return None


def choose_algebra(
    entries: Entries, stated: Algebra | None, evidence: Evidence | None, standing: Algebra | None
) -> tuple[Algebra, tuple[str, ...]]:
    """Choose the algebra, and say what speaks against it.

    One that the caller or the file has `stated` is never questioned. Otherwise a program gets
    max-times, so that its answers do not hang on a guess. The window gives its own algebra as
    `standing`, and keeps that unless there is firm evidence.
    """
    if stated is not None:
        return stated, ()
    if standing is None:
        return Algebra.MAX_TIMES, _against(evidence)
    remarks: tuple[str, ...] = ()
    algebra = standing
    if evidence is not None and evidence.firm and evidence.algebra.additive != standing.additive:
        algebra, remarks = evidence.algebra, _followed(evidence)
    elif not standing.additive:
        remarks = _against(evidence)
    elif evidence is None and _are_ratios(entries):
        algebra = Algebra.MAX_TIMES
    meant = entries.tokens is not None or evidence_in(entries, dense=False) is not None
    if algebra.additive and not meant and (entries.values == 0).any():
        start = (
            f"Each 0 is a real arc, as in {algebra}. If 0 means no arc, blank those cells, or use "
        )
        remarks += (Doubt(start, Remedy("algebra", "max-times"), "."),)
    return algebra, remarks


def _against(evidence: Evidence | None) -> tuple[str, ...]:
    if evidence is None or not evidence.algebra.additive:
        return ()
    start = (
        f"{evidence.reason}, but the weights were multiplied, as in max-times. To add them up, use "
    )
    return (Doubt(start, *_either_sum(evidence), "."),)


def _followed(evidence: Evidence) -> tuple[str, ...]:
    if not evidence.algebra.additive:
        return ()
    if evidence.algebra is Algebra.MIN_PLUS:  # a fare may be wanted large or small
        return (Doubt(f"{evidence.reason}, so they add up. Choose ", *_either_sum(evidence), "."),)
    added = "so the weights add up, in max-plus. Outside the window, solve must be told so."
    return (f"{evidence.reason}, {added}",)


def _either_sum(evidence: Evidence) -> tuple[str | Remedy, ...]:
    likely = Remedy("algebra", evidence.algebra.value)
    if evidence.algebra is Algebra.MAX_PLUS:
        return (likely,)
    return likely, " for the least, or ", Remedy("algebra", "max-plus"), " for the most"


def _are_ratios(entries: Entries) -> bool:
    """Whether they look like rates or comparisons: reciprocal, or one triangle beside ones."""
    size = len(entries.names)
    if not 3 <= size <= _MOST_COMPARED or entries.values.min(initial=1) <= 0:
        return False
    logs = np.full((size, size), np.nan)
    logs[entries.sources, entries.targets] = np.log(entries.values)
    diagonal = logs.diagonal().copy()
    np.fill_diagonal(logs, np.nan)
    given, round_trips = (each[np.isfinite(each)] for each in (logs, logs + logs.T))
    if len(given) < size or not given.any() or np.nan_to_num(diagonal).any():
        return False
    if len(round_trips):
        return bool(np.mean(np.abs(round_trips) <= _NEARLY_ONE) >= _MOSTLY)
    return not np.isnan(diagonal).any() and bool(np.abs(given).max() < np.log(10.5))

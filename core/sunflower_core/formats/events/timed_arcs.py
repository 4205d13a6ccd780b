"""What every file of an event graph comes down to: arcs with a duration and tokens."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formats.token_column import token_counts
from sunflower_core.formats.weight_column import WeightColumn, Weights
from sunflower_core.model.entries import Entries

# The source, the target, and the duration and the tokens as they are written.
TimedArc = tuple[int, int, str, str]


def durations(cells: Sequence[str], place: Callable[[int], str]) -> Weights:
    column = WeightColumn(place)
    column.extend(cells)
    weights = column.finish()
    if not (finite := np.isfinite(weights.values)).all():
        index = int(finite.argmin())
        cause = f"a duration is a finite number, not “{cells[index][:40]}”"
        raise InputError(cause).at(place(index))
    return weights


def timed_entries(
    names: Sequence[str], arcs: Sequence[TimedArc], place: Callable[[int], str], notes: list[str]
) -> Entries:
    weights = durations([arc[2] for arc in arcs], place)
    weights = replace(weights, tokens=token_counts((arc[3] for arc in arcs), place, notes))
    sources, targets = (np.array([arc[end] for arc in arcs], np.int32) for end in (0, 1))
    return weights.entries(names, sources, targets, np.arange(len(arcs)), notes)

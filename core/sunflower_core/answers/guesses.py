"""Tells whether a document looks made for a question, quickly enough to ask after every edit."""

import re
from typing import NamedTuple

import numpy as np

from sunflower_core.answers.judgements import NEARLY_RECIPROCAL
from sunflower_core.formats.units import MINUTES_IN
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph

_MOST_NODES = 200
_MOSTLY = 0.8
_CURRENCY = re.compile("[A-Z]{3,4}")


class _Signs(NamedTuple):
    mirrored: bool  # most pairs that are given both ways multiply to about 1
    one_way: bool  # no pair is given both ways
    on_scale: bool  # most ratios are whole numbers up to 10, or their reciprocals
    unit_diagonal: bool
    nearly_consistent: bool  # going by way of the first node changes little


def looks_like_times(document: Document) -> bool:
    graph = document.graph
    if "durations" in document.parameters:
        return False
    if graph.arc_count and (graph.tokens is not None or document.clock):
        return True
    return graph.algebra is Algebra.MAX_PLUS and document.unit in MINUTES_IN


def looks_like_rates(document: Document) -> bool:
    if (signs := _signs(document.graph)) is None:
        return False
    currencies = all(map(_CURRENCY.fullmatch, document.graph.names))
    return signs.mirrored and not signs.on_scale and (currencies or signs.nearly_consistent)


def looks_like_comparisons(document: Document) -> bool:
    if (signs := _signs(document.graph)) is None:
        return False
    one_triangle = signs.one_way and signs.on_scale and signs.unit_diagonal
    return one_triangle or (signs.mirrored and not looks_like_rates(document))


def _signs(graph: Graph) -> _Signs | None:
    size, near = graph.node_count, float(NEARLY_RECIPROCAL)
    if graph.algebra is not Algebra.MAX_TIMES or graph.tokens is not None:
        return None
    if not 3 <= size <= _MOST_NODES:
        return None
    logs = np.full((size, size), np.nan)
    logs[graph.sources, graph.targets] = np.log(graph.values)
    diagonal = logs.diagonal().copy()
    np.fill_diagonal(logs, np.nan)
    given, round_trips, detours = (
        each[~np.isnan(each)] for each in (logs, logs + logs.T, logs[0, :, None] + logs - logs[0])
    )
    if len(given) < size or not given.any() or np.nan_to_num(diagonal).any():
        return None
    ratios = np.exp(np.minimum(np.abs(given), 3))
    whole = (np.abs(ratios / ratios.round() - 1) < 0.03) & (ratios < 10.5)
    return _Signs(
        mirrored=len(round_trips) > 0 and bool(np.mean(np.abs(round_trips) <= near) >= _MOSTLY),
        one_way=len(round_trips) == 0,
        on_scale=bool(whole.mean() >= _MOSTLY),
        unit_diagonal=not np.isnan(diagonal).any(),
        nearly_consistent=len(detours) > 0 and bool(np.median(np.abs(detours)) <= near),
    )

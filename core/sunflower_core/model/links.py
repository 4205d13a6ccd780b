"""The links between a project's tasks. An arc is a link, and its weight is the lag."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from fractions import Fraction
from typing import TypeVar

from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import ArcId

_Value = TypeVar("_Value")


class LinkKind(StrEnum):
    """Which end of the earlier task, and which of the later, a link joins: Start or Finish."""

    FS = "FS"
    SS = "SS"
    FF = "FF"
    SF = "SF"

    @property
    def leaves_finish(self) -> bool:
        return self[0] == "F"

    @property
    def enters_finish(self) -> bool:
        return self[1] == "F"

    @property
    def words(self) -> str:
        ends = ("finish" if letter == "F" else "start" for letter in self)
        return " to ".join(ends).capitalize()

    def gap(self, lag: Fraction | int, earlier: Fraction, later: Fraction) -> Fraction:
        """Work out the least time from one task's start to the other's, given their durations."""
        gap = earlier if self.leaves_finish else Fraction(0)
        gap = gap - later if self.enters_finish else gap
        return gap + lag if lag else gap


ArcKey = tuple[int, int, int]  # the source, the target, and the arc's place among its parallels


def kinds_of(graph: Graph, unusual: Mapping[ArcKey, LinkKind]) -> list[LinkKind]:
    """List each arc's kind, from those that are not finish to start."""
    kinds = [LinkKind.FS] * graph.arc_count
    for (source, target, place), kind in unusual.items():
        kinds[graph.arcs_between(source, target)[place]] = kind
    return kinds


def arc_key(graph: Graph, arc: int) -> ArcKey:
    source, target = graph.ends(arc)
    return source, target, arc - graph.arcs_between(source, target).start


def gaps_of(
    graph: Graph, kinds: Sequence[LinkKind], durations: Sequence[Fraction]
) -> list[Fraction]:
    """Work out, for each link, the least time from its first task's start to its second's."""
    links = zip(graph.sources.tolist(), graph.targets.tolist(), kinds, strict=True)
    lagged = set(graph.values.nonzero()[0].tolist())
    return [
        kind.gap(graph.weight(arc) if arc in lagged else 0, durations[i], durations[j])
        for arc, (i, j, kind) in enumerate(links)
    ]


def by_identity(graph: Graph, by_key: Mapping[ArcKey, _Value]) -> dict[ArcId, _Value]:
    """Key what was read about arcs by the identities that they have been given."""
    return {
        graph.arc_id(arc): value
        for (source, target, place), value in by_key.items()
        for arc in graph.arcs_between(source, target)[place : place + 1]
    }

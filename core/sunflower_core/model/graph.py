"""The immutable weighted digraph that everything else reads."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.weights import shortest_decimal, split_weights

Indices = NDArray[np.int32]
Floats = NDArray[np.float64]
Point = tuple[float, float]
Pair = tuple[int, int]
Circuit = tuple[int, ...]  # its nodes in order, each once


class NumberedNames(Sequence[str]):
    """The names "1" to "n", without storing a million strings."""

    def __init__(self, count: int) -> None:
        self._numbers = range(1, count + 1)

    def __len__(self) -> int:
        return len(self._numbers)

    def __iter__(self) -> Iterator[str]:
        return map(str, self._numbers)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        if isinstance(index, slice):
            return tuple(map(str, self._numbers[index]))
        return str(self._numbers[index])


@dataclass(frozen=True)
class Drawing:
    """Where the nodes stand and how the arcs bend. The mathematics ignores it.

    Positions are in points, y downwards; a node without one awaits a layout. A bend is the
    distance of an arc's middle from its chord as a share of the chord, positive to the left of
    travel. For a loop it is the direction in degrees, anticlockwise from the right.
    """

    positions: Mapping[int, Point] = field(default_factory=dict)
    bends: Mapping[Pair, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A square matrix over an algebra, seen as a digraph: entry (i, j) weighs the arc i→j.

    Arcs are numbered by row, then by column. Row i holds arcs `offsets[i]` to `offsets[i + 1]`.
    An arc weighs the shortest decimal of its entry in `values`, unless `exact` holds a Fraction
    for it. Names are distinct.
    """

    names: Sequence[str]
    algebra: Algebra
    offsets: Indices
    targets: Indices
    values: Floats
    exact: NDArray[np.object_] | None = None
    drawing: Drawing = field(default_factory=Drawing)
    description: str = ""
    notes: tuple[str, ...] = ()
    zeros_dropped: int = 0  # entries of 0 that max-times read as no arc
    # Which entries of a file are arcs depends on the algebra, so `load` leaves a way back.
    reread: Callable[[Algebra], Graph] | None = None

    @classmethod
    def from_arrays(
        cls,
        names: Sequence[str],
        algebra: Algebra,
        sources: ArrayLike,
        targets: ArrayLike,
        values: ArrayLike,
        exact: NDArray[np.object_] | None = None,
    ) -> Graph:
        """Build from distinct, valid arcs in any order."""
        tails, heads = np.asarray(sources, np.int32), np.asarray(targets, np.int32)
        order = np.argsort(tails.astype(np.int64) * len(names) + heads, kind="stable")
        offsets = np.zeros(len(names) + 1, np.int32)
        np.cumsum(np.bincount(tails, minlength=len(names)), out=offsets[1:])
        weights = np.asarray(values, np.float64)[order]
        return cls(
            names, algebra, offsets, heads[order], weights, None if exact is None else exact[order]
        )

    @classmethod
    def from_arcs(
        cls, names: Sequence[str], algebra: Algebra, arcs: Mapping[Pair, Fraction]
    ) -> Graph:
        """Build from valid weights by (source, target)."""
        sources, targets = [i for i, _ in arcs], [j for _, j in arcs]
        return cls.from_arrays(names, algebra, sources, targets, *split_weights(arcs.values()))

    def __repr__(self) -> str:
        return f"<Graph of {self.node_count} nodes and {self.arc_count} arcs in {self.algebra}>"

    @property
    def node_count(self) -> int:
        return len(self.names)

    @property
    def arc_count(self) -> int:
        return len(self.targets)

    @cached_property
    def sources(self) -> Indices:
        return np.repeat(np.arange(self.node_count, dtype=np.int32), np.diff(self.offsets))

    @cached_property
    def written_in_decimals(self) -> bool:
        """Whether weights such as 0.3 or 12.5 are at home here, and none such as 1/3."""
        sample = self.values[:1000]
        sample = sample[sample % 1 != 0]
        return self.exact is None and bool(((sample * 64 % 1 != 0) | (np.abs(sample) > 2)).any())

    def arcs_from(self, node: int) -> range:
        return range(self.offsets[node], self.offsets[node + 1])

    def ends(self, arc: int) -> Pair:
        return int(self.sources[arc]), int(self.targets[arc])

    def find_arc(self, source: int, target: int) -> int | None:
        row = self.arcs_from(source)
        arc = row.start + int(self.targets[row.start : row.stop].searchsorted(target))
        return arc if arc < row.stop and self.targets[arc] == target else None

    def weight(self, arc: int) -> Fraction:
        stored: Fraction | None = None if self.exact is None else self.exact[arc]
        return shortest_decimal(float(self.values[arc])) if stored is None else stored

    def entry(self, source: int, target: int) -> Fraction | None:
        """The matrix entry, or None for no arc."""
        arc = self.find_arc(source, target)
        return None if arc is None else self.weight(arc)

    def weights(self) -> dict[Pair, Fraction]:
        """Every exact weight by (source, target)."""
        return {self.ends(arc): self.weight(arc) for arc in range(self.arc_count)}

    def same_matrix(self, other: Graph) -> bool:
        """Whether the two share their names and arcs, as after a change to the drawing alone."""
        return (
            self.values is other.values
            and self.names is other.names
            and self.algebra is other.algebra
        )

    def keeping_arcs(self, keep: NDArray[np.bool_]) -> Graph:
        """The same nodes with only the marked arcs."""
        exact = None if self.exact is None else self.exact[keep]
        kept_before = np.zeros(self.arc_count + 1, np.int32)
        np.cumsum(keep, out=kept_before[1:])
        arcs = kept_before[self.offsets], self.targets[keep], self.values[keep]
        return Graph(self.names, self.algebra, *arcs, exact)

    def transposed(self) -> Graph:
        """Every arc reversed, along the same curve."""
        flipped = Graph.from_arrays(
            self.names, self.algebra, self.targets, self.sources, self.values, self.exact
        )
        bends = {(j, i): bend if i == j else -bend for (i, j), bend in self.drawing.bends.items()}
        drawing = Drawing(self.drawing.positions, bends)
        return replace(
            flipped,
            drawing=drawing,
            description=self.description,
            notes=self.notes,
            zeros_dropped=self.zeros_dropped,
        )

    def path_text(self, nodes: Iterable[int], longest: int = 12) -> str:
        """Such as `1→2→3`, with the middle of a long path left out."""
        path = list(nodes)
        if len(path) <= longest:
            return "→".join(self.names[node] for node in path)
        return f"{self.path_text(path[: longest - 4], longest)}→…→{self.path_text(path[-2:])}"

    def circuit_text(self, circuit: Circuit, longest: int = 12) -> str:
        """Such as `1→2→1`."""
        return self.path_text([*circuit, circuit[0]], longest)


def spans(starts: Indices, sizes: Indices) -> NDArray[np.intp]:
    """The indices of several slices, one slice after another."""
    shifts: NDArray[np.intp] = np.repeat(starts - (np.cumsum(sizes) - sizes), sizes)
    return shifts + np.arange(len(shifts))


def circuit_arcs(circuit: Circuit) -> tuple[Pair, ...]:
    return tuple(zip(circuit, (*circuit[1:], *circuit[:1]), strict=True))


def from_smallest(circuit: Sequence[int]) -> Circuit:
    """The same circuit, started at its smallest node."""
    start = circuit.index(min(circuit))
    return (*circuit[start:], *circuit[:start])

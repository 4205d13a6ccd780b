"""The immutable weighted digraph that everything else reads."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sunflower_core.bidi import isolated
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.identity import ArcId, Item, NodeId, Serials
from sunflower_core.model.weights import shortest_decimal, split_weights

Indices = NDArray[np.int32]
Floats = NDArray[np.float64]
Pair = tuple[int, int]
Circuit = tuple[int, ...]  # its nodes in order, each once


class Numerals(Sequence[str]):
    """Names that are numbers, without storing a million strings."""

    def __init__(self, numbers: range | NDArray[np.intp]) -> None:
        self._numbers = numbers

    def taken(self, places: NDArray[np.intp]) -> Numerals:
        numbers = self._numbers
        return Numerals(places + numbers.start if isinstance(numbers, range) else numbers[places])

    def __len__(self) -> int:
        return len(self._numbers)

    def __iter__(self) -> Iterator[str]:
        numbers = self._numbers
        return map(str, numbers if isinstance(numbers, range) else numbers.tolist())

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        if isinstance(index, slice):
            return tuple(map(str, self._numbers[index]))
        return str(self._numbers[index])


class NumberedNames(Numerals):
    """The names "1" to "n"."""

    def __init__(self, count: int) -> None:
        super().__init__(range(1, count + 1))


_LETTERS_PER_STOP = 6
_QUOTE_UNITS = 10**15
_NEARLY_ALL = 0.99
_FEW_ARCS = 32  # nodes for each arc, beyond which a search beats a pass over the nodes
_UNSET = Serials(range(0))


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A square matrix over an algebra, seen as a digraph: entry (i, j) weighs the arc i→j.

    Arcs are numbered by row, then by column, so parallel arcs are neighbours. Row i holds arcs
    `offsets[i]` to `offsets[i + 1]`. An arc weighs the shortest decimal of its entry in `values`,
    unless `exact` holds a Fraction for it. Without `tokens`, each arc has one. Names are distinct.
    Nodes and arcs get new identities unless their serials are given.
    """

    names: Sequence[str]
    algebra: Algebra
    offsets: Indices
    targets: Indices
    values: Floats
    exact: NDArray[np.object_] | None = None
    tokens: Indices | None = None
    node_serials: Serials = _UNSET
    arc_serials: Serials = _UNSET
    clock: bool = False  # its numbers are minutes, to be shown as h:mm; a Document sets it
    measured: bool = False  # its numbers have a unit, so they are shown as decimals; likewise

    def __post_init__(self) -> None:
        for name, count in ("node_serials", self.node_count), ("arc_serials", self.arc_count):
            if getattr(self, name) is _UNSET:
                object.__setattr__(self, name, Serials.fresh(count))

    @staticmethod
    def from_arrays(
        names: Sequence[str],
        algebra: Algebra,
        sources: ArrayLike,
        targets: ArrayLike,
        values: ArrayLike,
        exact: NDArray[np.object_] | None = None,
        tokens: Indices | None = None,
        node_serials: Serials = _UNSET,
        arc_serials: Serials = _UNSET,
    ) -> Graph:
        """Build from valid arcs in any order. Parallel ones keep theirs."""
        tails, heads = np.asarray(sources, np.int32), np.asarray(targets, np.int32)
        order = np.argsort(tails.astype(np.int64) * len(names) + heads, kind="stable")
        offsets = np.zeros(len(names) + 1, np.int32)
        np.add.at(offsets[1:], tails, np.int32(1))
        np.cumsum(offsets, dtype=np.int32, out=offsets)
        return Graph(
            names,
            algebra,
            offsets,
            heads[order],
            np.asarray(values, np.float64)[order],
            None if exact is None else exact[order],
            None if tokens is None else tokens[order],
            node_serials,
            _UNSET if arc_serials is _UNSET else arc_serials.taken(order),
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

    @property
    def notes(self) -> tuple[str, ...]:
        """How it was read, if it was."""
        return ()

    @property
    def doubts(self) -> tuple[str, ...]:
        """Why it may not be the graph that was meant, and what would settle that."""
        return ()

    @property
    def is_rounded(self) -> bool:
        """Whether its weights only approximate those that were meant."""
        return False

    @cached_property
    def sources(self) -> Indices:
        if self.node_count > _FEW_ARCS * self.arc_count:
            arcs = np.arange(self.arc_count, dtype=np.int32)
            return self.offsets[1:].searchsorted(arcs, "right").astype(np.int32)
        return np.repeat(np.arange(self.node_count, dtype=np.int32), np.diff(self.offsets))

    @cached_property
    def written_in_decimals(self) -> bool:
        """Whether weights such as 0.3 or 12.5 are at home here, and none such as 1/3."""
        sample = self.values[:1000]
        sample = sample[np.floor(sample) != sample]
        if self.exact is not None and not _are_inverted_quotes(self.exact[:1000]):
            return False
        return bool(((np.floor(sample * 64) != sample * 64) | (np.abs(sample) > 2)).any())

    @property
    def prefers_decimals(self) -> bool:
        """Whether its numbers are shown as decimals, unless the user asks for exact ones."""
        return self.measured or self.written_in_decimals

    @cached_property
    def has_parallel_arcs(self) -> bool:
        return bool(((np.diff(self.targets) == 0) & (np.diff(self.sources) == 0)).any())

    def arcs_from(self, node: int) -> range:
        return range(self.offsets[node], self.offsets[node + 1])

    def ends(self, arc: int) -> Pair:
        return int(self.sources[arc]), int(self.targets[arc])

    def arcs_between(self, source: int, target: int) -> range:
        first, last = int(self.offsets[source]), int(self.offsets[source + 1])
        start, stop = self.targets[first:last].searchsorted((target, target + 1)).tolist()
        return range(first + start, first + stop)

    def find_arc(self, source: int, target: int) -> int | None:
        """Of parallel arcs, the first."""
        row = self.arcs_from(source)
        arc = row.start + int(self.targets[row.start : row.stop].searchsorted(target))
        return arc if arc < row.stop and self.targets[arc] == target else None

    def node_id(self, node: int) -> NodeId:
        return NodeId(self.node_serials[node])

    def arc_id(self, arc: int) -> ArcId:
        return ArcId(self.arc_serials[arc])

    def number_of(self, item: Item) -> int | None:
        """None for a node or an arc that is not in this graph."""
        serials = self.node_serials if isinstance(item, NodeId) else self.arc_serials
        return serials.number_of(item.serial)

    def tokens_on(self, arc: int) -> int:
        return 1 if self.tokens is None else int(self.tokens[arc])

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

    def shares_arcs(self, other: Graph) -> bool:
        """Whether it has the very same arcs, in their order, as after a change of weights."""
        return self.targets is other.targets and self.arc_serials is other.arc_serials

    def same_matrix(self, other: Graph) -> bool:
        """Whether the two share their arcs, and so their answer. Their names may differ."""
        return (
            self.values is other.values
            and self.offsets is other.offsets
            and self.tokens is other.tokens
            and self.algebra is other.algebra
        )

    def keeping_arcs(self, keep: NDArray[np.bool_]) -> Graph:
        """The same nodes with only the marked arcs."""
        kept: NDArray[np.bool_] | NDArray[np.intp]
        if np.count_nonzero(keep) > _NEARLY_ALL * len(keep):  # a mask then copies long runs
            kept, serials = keep, self.arc_serials.keeping(keep)
            offsets = self.offsets - np.flatnonzero(~keep).searchsorted(self.offsets)
        else:
            kept = np.flatnonzero(keep)
            offsets, serials = kept.searchsorted(self.offsets), self.arc_serials.taken(kept)
        return Graph(
            self.names,
            self.algebra,
            offsets.astype(np.int32),
            self.targets[kept],
            self.values[kept],
            None if self.exact is None else self.exact[kept],
            None if self.tokens is None else self.tokens[kept],
            self.node_serials,
            serials,
            self.clock,
            self.measured,
        )

    def keeping_nodes(self, nodes: Indices) -> Graph:
        """The same arcs, with only the ascending `nodes` that hold their ends, numbered anew."""
        offsets = np.append(self.offsets[nodes], self.offsets[-1])
        targets = nodes.searchsorted(self.targets).astype(np.int32)
        arcs = offsets, targets, self.values, self.exact, self.tokens
        return Graph(NumberedNames(len(nodes)), self.algebra, *arcs)

    def with_ends(self, sources: Indices, targets: Indices) -> Graph:
        """The same arcs, between other nodes."""
        arcs = self.values, self.exact, self.tokens, self.node_serials, self.arc_serials
        moved = Graph.from_arrays(self.names, self.algebra, sources, targets, *arcs)
        return replace(moved, clock=self.clock, measured=self.measured)

    def transposed(self) -> Graph:
        return self.with_ends(self.targets, self.sources)

    def path_text(self, nodes: Iterable[int], longest: int = 12) -> str:
        """Such as `1→2→3`, with the middle left out of a path that is long in nodes and in text."""
        path = list(nodes)
        text = "→".join(isolated(self.names[node]) for node in path[: _LETTERS_PER_STOP * longest])
        if len(path) <= longest or len(text) <= _LETTERS_PER_STOP * longest:
            return text
        return f"{self.path_text(path[: longest - 4], longest)}→…→{self.path_text(path[-2:])}"

    def circuit_text(self, circuit: Circuit, longest: int = 12) -> str:
        """Such as `1→2→1`."""
        return self.path_text([*circuit, circuit[0]], longest)


class RoundedGraph(Graph):
    """The graph of a matrix of roots or floats, which is solved in floats."""

    @property
    def is_rounded(self) -> bool:
        return True


def _are_inverted_quotes(exact: Iterable[Fraction | None]) -> bool:
    """Tell whether these are the ways back along rates such as 161.226, and not typed fractions."""
    fractions = [each for each in exact if each is not None]
    quoted = all(each and _QUOTE_UNITS % each.numerator == 0 for each in fractions)
    return quoted and any(each.denominator > 100 and each.numerator > 1 for each in fractions)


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

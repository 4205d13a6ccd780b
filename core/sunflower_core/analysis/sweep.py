"""The eigenvalue as a function of the weight t of some arcs."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise, zip_longest
from typing import Any

import numpy as np

from sunflower_core.analysis.envelope import Envelope, Line
from sunflower_core.analysis.typed_vector import read_scalar
from sunflower_core.errors import InputError
from sunflower_core.formats import load, read_object
from sunflower_core.model.algebra import choose
from sunflower_core.model.graph import Circuit, Graph, Pair, from_smallest
from sunflower_core.notation.tables import aligned_lines, html_summary
from sunflower_core.numbers.arithmetic import Arithmetic, Scalars, log_of
from sunflower_core.numbers.as_json import number_dict
from sunflower_core.numbers.limits import TooLong
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.plurals import counted
from sunflower_core.solver.exact_sizes import scalars_for
from sunflower_core.solver.solve import require_solvable

_LONGEST_ROUNDED = 1e4  # the logarithm of an end of the range
_MARGIN = 0.5  # of the span of the corners, on each side of them


@dataclass(frozen=True, eq=False)
class Piece:
    """A range of t in which one circuit sets μ.

    There μ is (`constant` + `count`·t)/`tokens`, or in max-times (`constant`·t^`count`) to the
    power 1/`tokens`. With no circuit, `circuit` is empty and μ is the algebra's zero.
    """

    start: Number
    end: Number
    circuit: list[str]
    constant: Number
    count: int
    tokens: int
    at_start: Number  # μ there
    at_end: Number
    nodes: Circuit = field(repr=False)  # the circuit, by number
    line: Line | None = field(repr=False)

    @property
    def formula(self) -> str:
        """Write μ in plain text, such as `(12 + t)/4` or `(6·t^2)^(1/3)`."""
        if not self.count:
            return str(self.at_start)
        if self.constant.algebra.additive:
            term = "t" if self.count == 1 else f"{self.count}t"
            total = f"{self.constant} + {term}" if self.constant else term
            total = f"({total})" if self.constant and self.tokens > 1 else total
            return total if self.tokens == 1 else f"{total}/{self.tokens}"
        term = "t" if self.count == 1 else f"t^{self.count}"
        total = term if self.constant == 1 else f"{self.constant}·{term}"
        total = total if total == "t" or self.tokens == 1 else f"({total})"
        return total if self.tokens == 1 else f"{total}^(1/{self.tokens})"


class Sweep:
    """μ against the weight t that some arcs share: `pieces` in rising order of t, and `at(t)`."""

    def __init__(
        self,
        graph: Graph,
        varied: Sequence[int],
        scalars: Scalars,
        low: object,
        high: object,
        added: bool = False,
    ) -> None:
        """Solve for the arcs numbered `varied`. A bound of None is chosen to show every corner."""
        self.graph, self.varied, self.scalars = graph, tuple(varied), scalars
        self.added = added  # whether some of those arcs are there only for the sweep
        sign = graph.algebra.sign
        bounds = [_weight(low, "low", scalars), _weight(high, "high", scalars)]
        for name, typed, bound in zip(("low", "high"), (low, high), bounds, strict=True):
            # In max-times a range may start at 0, where the arcs are absent.
            if typed is not None and bound is None and (graph.algebra.additive or name == "high"):
                raise InputError(f"The {name} end of the range must be a weight, not {typed}.")
        if bounds[0] and bounds[1] and bounds[0].compare(bounds[1]) == sign:
            raise InputError(f"The range from {low} to {high} runs backwards.")
        lines, corners = Envelope(graph, varied, scalars).between(*bounds[::sign])
        lines, corners = lines[::sign], corners[::sign]
        if low is None or high is None:
            marks = [*corners, *filter(None, bounds), *self._present_weights()]
            start, end = _range_round(marks, scalars, len(corners) > 1)
            bounds = [start if low is None else bounds[0], end if high is None else bounds[1]]
        stops = pairwise(map(scalars.number, (bounds[0], *corners, bounds[1])))
        self.pieces = [
            self._piece(ends[0], ends[1], line) for ends, line in zip_longest(stops, lines)
        ]

    def _present_weights(self) -> list[Scalar]:
        return [self.scalars.of(self.graph.weight(arc)) for arc in self.varied]

    def _piece(self, start: Number, end: Number, line: Line | None) -> Piece:
        number = self.scalars.number
        first, last = (number(line.at(each.scalar) if line else None) for each in (start, end))
        if line is None:
            return Piece(start, end, [], first, 0, 1, first, last, (), None)
        nodes = from_smallest(self.graph.sources[list(line.arcs)].tolist())
        names, constant = [self.graph.names[node] for node in nodes], line.constant
        figures = number(constant), line.count, line.tokens, first, last
        return Piece(start, end, names, *figures, nodes, line)

    @property
    def arcs(self) -> list[tuple[str, str]]:
        names, pairs = self.graph.names, dict.fromkeys(map(self.graph.ends, self.varied))
        return [(names[i], names[j]) for i, j in pairs]

    @property
    def corners(self) -> list[Number]:
        """The weights at which one piece gives way to the next."""
        return [piece.end for piece in self.pieces[:-1]]

    def at(self, t: object) -> Number:
        """Return μ for this weight. One outside the range takes a solve of its own."""
        weight, number = _weight(t, "t", self.scalars), self.scalars.number

        def up_to(first: Scalar | None, second: Scalar | None) -> bool:
            if first is None or second is None:
                return first is None and not self.graph.algebra.additive
            return first.compare(second) != self.graph.algebra.sign

        if up_to(self.pieces[0].start.scalar, weight) and up_to(weight, self.pieces[-1].end.scalar):
            line = next(each.line for each in self.pieces if up_to(weight, each.end.scalar))
        else:
            envelope = Envelope(self.graph, self.varied, self.scalars)
            line = envelope.extreme(-1) if weight is None else envelope.best_at(weight)
        return number(line.at(weight) if line else None)

    def table(self) -> list[list[str]]:
        """List the pieces as text, under a heading."""
        rows = [["From t", "To t", "μ", "Circuit"]]
        for each in self.pieces:
            route = self.graph.circuit_text(each.nodes) if each.nodes else "none"
            rows.append([str(each.start), str(each.end), each.formula, route])
        return rows

    def subject(self, longest: int = 3) -> str:
        """Name the arcs, such as `1→2 and 2→3`."""
        pairs = list(dict.fromkeys(map(self.graph.ends, self.varied)))
        *others, last = map(self.graph.path_text, pairs[:longest])
        if len(pairs) > longest:
            return f"{', '.join([*others, last])} and {len(pairs) - longest:,} more"
        return f"{', '.join(others)} and {last}" if others else last

    def as_dict(self) -> dict[str, Any]:
        pieces = [
            {"start": number_dict(x.start), "end": number_dict(x.end), "circuit": x.circuit}
            for x in self.pieces
        ]
        return {"arcs": [list(pair) for pair in self.arcs], "pieces": pieces}

    def _headline(self) -> str:
        return f"μ against the weight t of {self.subject()}: {counted(len(self.pieces), 'piece')}."

    def __str__(self) -> str:
        return "\n".join([self._headline(), *aligned_lines(self.table(), ">><<")])

    def __repr__(self) -> str:
        return f"<Sweep of {self.subject()}: {counted(len(self.pieces), 'piece')}>"

    def _repr_html_(self) -> str:
        return html_summary([self._headline()], self.table(), len(self.pieces), self.graph.notes)


def sweep(
    source: object,
    arcs: Iterable[Sequence[object]],
    low: object = None,
    high: object = None,
    algebra: str | None = None,
    *,
    arithmetic: str = "auto",
) -> Sweep:
    """Find μ as a function of the weight t that `arcs` share, from `low` to `high`.

    `source` is whatever `solve` takes, or a path. `arcs` are pairs of names. One that does not
    exist is added, with one token; parallel arcs all take the weight. A bound that is left out is
    chosen so that every corner shows. It takes about two solves for each piece.

    >>> curve = sweep([[4, 6], [2, None]], [("1", "2")], 0, 10, "max-plus")
    >>> [(piece.start, piece.formula) for piece in curve.pieces]
    [(Number(0), '4'), (Number(6), '(2 + t)/2')]
    >>> curve.at(7)
    Number(4.5)
    """
    if isinstance(source, str | os.PathLike):
        source = load(source, algebra=algebra)
    graph = read_object(source, algebra)
    pairs = named_pairs(graph, arcs)
    present = [arc for pair in pairs for arc in graph.arcs_between(*pair)]
    return sweep_arcs(graph, present, pairs, low, high, choose(Arithmetic, arithmetic))


def sweep_arcs(
    graph: Graph,
    arcs: Sequence[int],
    pairs: Sequence[Pair] = (),
    low: object = None,
    high: object = None,
    arithmetic: Arithmetic = Arithmetic.AUTO,
) -> Sweep:
    """Sweep the arcs with these numbers, and new ones for those `pairs` that have none."""
    absent = [pair for pair in dict.fromkeys(pairs) if graph.find_arc(*pair) is None]
    if not (arcs or absent):
        raise InputError("Name at least one arc whose weight should vary.")
    whole = _with_arcs(graph, absent)
    varied = [whole.number_of(graph.arc_id(arc)) for arc in arcs]
    varied += [whole.find_arc(*pair) for pair in absent]
    numbers = list(dict.fromkeys(arc for arc in varied if arc is not None))
    require_solvable(whole)
    scalars = scalars_for(whole, arithmetic)
    try:
        return Sweep(whole, numbers, scalars, low, high, bool(absent))
    except TooLong:
        if arithmetic is not Arithmetic.AUTO:
            raise
    return Sweep(whole, numbers, replace(scalars, exact=False), low, high, bool(absent))


def named_pairs(graph: Graph, arcs: Iterable[Sequence[object]]) -> list[Pair]:
    """Turn pairs of names into pairs of numbers, or say which is no pair of nodes."""
    if isinstance(arcs, str) or not isinstance(arcs, Iterable):
        raise InputError('Give the arcs as a list of pairs of names, such as [("1", "2")].')
    index, pairs = {name: node for node, name in enumerate(graph.names)}, []
    for arc in arcs:
        if isinstance(arc, str) or not isinstance(arc, Iterable) or len(ends := list(arc)) != 2:
            raise InputError(f'An arc is a pair of names, such as ("1", "2"), not {arc!r}.')
        for name in ends:
            if str(name) not in index:
                raise InputError(f"There is no node “{name}”, in the arc {ends[0]}→{ends[1]}.")
        pairs.append((index[str(ends[0])], index[str(ends[1])]))
    return pairs


def _with_arcs(graph: Graph, pairs: Sequence[Pair]) -> Graph:
    """Add arcs of a middling weight and one token. The others keep their identities."""
    if not pairs:
        return graph
    count, (sources, targets) = len(pairs), zip(*pairs, strict=True)
    middle = graph.arc_count // 2
    weight = np.partition(graph.values, middle)[middle] if graph.arc_count else 1.0
    whole = Graph.from_arrays(
        graph.names,
        graph.algebra,
        np.append(graph.sources, sources),
        np.append(graph.targets, targets),
        np.append(graph.values, np.full(count, weight)),
        None if graph.exact is None else np.append(graph.exact, np.full(count, None)),
        None if graph.tokens is None else np.append(graph.tokens, np.ones(count, np.int32)),
        graph.node_serials,
        graph.arc_serials.extended(count),
    )
    return replace(whole, clock=graph.clock, measured=graph.measured)


def _weight(typed: object, name: str, scalars: Scalars) -> Scalar | None:
    try:
        return read_scalar(typed, scalars)
    except InputError as error:
        raise InputError(f"The value of {name}: {error}.") from None


def _range_round(marks: Sequence[Scalar], scalars: Scalars, close: bool) -> tuple[Scalar, Scalar]:
    """Choose round weights with all the marks well between them.

    They are `close` to the marks where a short piece between two corners has to show.
    """
    places = [min(max(scalars.algebra.sign * mark.log, -1e306), 1e306) for mark in marks]
    low, high = min(places), max(places)
    if not scalars.algebra.additive:
        margin = max(_MARGIN * (high - low), 0.0 if close else math.log(1.9)) or 1.0
        if max(-low, high) > _LONGEST_ROUNDED:
            # A round number of this size would have more digits than any that was needed so far.
            least, most = min(marks), max(marks)
            stretch = most / least * scalars.of(Fraction(2))
            return least / stretch, most * stretch
        ends = (_round_ratio(low - margin, -1, margin), _round_ratio(high + margin, 1, margin))
        return scalars.of(ends[0]), scalars.of(ends[1])
    margin = _MARGIN * max(high - low, 0 if close else max(-low, high) / 2) or 2.0
    step = _round_factor(math.log(margin / 2), -1)
    step = Fraction(15) if scalars.clock and 10 <= step <= 50 else step
    start = step * math.floor(Fraction(low - margin) / step)
    if low > 0 and start < step + Fraction(margin):  # weights that are times stop at 0
        start = Fraction(0)
    return scalars.of(start), scalars.of(step * math.ceil(Fraction(high + margin) / step))


def _round_factor(log: float, direction: int) -> Fraction:
    """Round e^log down (-1) or up (1) to 1, 2 or 5 times a power of ten."""
    power = math.floor(log / math.log(10))
    rest = math.exp(log - power * math.log(10))
    fitting = [x for x in (1, 2, 5, 10) if direction * (x - rest) > -1e-9]
    return (min if direction > 0 else max)(fitting) * Fraction(10) ** power


def _round_ratio(log: float, direction: int, margin: float) -> Fraction:
    """Round e^log down or up, by less than the margin between the logs if that is small."""
    if margin > 0.5:
        return _round_factor(log, direction)
    step = _round_factor(log + math.log(max(margin, 1e-12) / 2), -1)
    steps = math.exp(log - log_of(step))
    return step * (math.ceil(steps) if direction > 0 else math.floor(steps))

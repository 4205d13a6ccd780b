"""What every graph file comes down to: labelled nodes, and edges with attributes."""

import math
import re
from array import array
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import numpy as np

from sunflower_core.errors import Doubt, InputError, Remedy
from sunflower_core.formats.graphs.positions import coordinates, fitted
from sunflower_core.formats.limits import MAX_DRAWN_ARCS, require_count
from sunflower_core.formats.names import clean_name, made_distinct
from sunflower_core.formats.options import Parsed, ReadOptions, Sketch, listing, pick
from sunflower_core.formats.quantities import Quantities
from sunflower_core.formats.tables.headings import names_weights
from sunflower_core.formats.token_column import AUTO, choose_tokens, token_counts
from sunflower_core.formats.units import split_quantity, unit_in_title
from sunflower_core.formats.weight_column import WeightColumn, Weights, both_ways
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Point
from sunflower_core.model.graph import Indices, Pair
from sunflower_core.model.links import ArcKey
from sunflower_core.model.weights import LONGEST_SAVED, is_numeric, parse_weight, token_title_rank
from sunflower_core.plurals import counted
from sunflower_core.work import checkpoint

# What an exported file adds, so that it opens again as it was.
OWN_ALGEBRA, OWN_EXACT, OWN_BEND = "sunflower_algebra", "sunflower_exact", "sunflower_bend"
OWN_TOKENS = "sunflower_tokens"  # of the graph: the attribute that holds them
ALL_TIMES = Doubt(
    "The graph changes over time, and the arcs of all its times were read together. "
    "If they never meet, save the graph of one moment."
)

_NEVER_WEIGHTS = frozenset(
    (
        *(OWN_EXACT, OWN_BEND, "id", "key", "pos", "lp", "fontsize", "arrowsize", "color"),
        *("labelfontsize", "labeldistance", "labelangle", "minlen", "r", "g", "b", "networkx_key"),
    )
)


class GraphFile:
    """Collects a file's nodes and edges. `y_up` says that its y axis points upwards.

    `place` words where an edge stood, from the number that it was added with. `by_measure` is
    for a format with no rule for its weights: an attribute such as `time` then gives them.
    """

    def __init__(
        self,
        *,
        y_up: bool,
        place: Callable[[int], str] = "line {}".format,
        by_measure: bool = False,
    ) -> None:
        self._place, self._by_measure = place, by_measure
        self.y_up = y_up
        self.algebra: str | None = None
        self.own_tokens: str | None = None
        self.notes: list[str] = []
        self.nodes: dict[str, int] = {}
        self.labels: dict[int, str] = {}
        self.points: dict[int, Point] = {}
        self.oddly_drawn = 0
        self._declared: set[str] = set()
        self._ends: list[str] = []
        self._lines = array("q")
        self._undirected = bytearray()
        self._attributes: dict[str, dict[int, str]] = {}

    def node(self, key: str) -> int:
        return self.nodes.setdefault(key, len(self.nodes))

    def declare(self, key: str, line: int, label: str | None, x: object, y: object) -> None:
        if key in self._declared:
            raise InputError(f"line {line}: two nodes have the id “{key[:40]}”")
        self._declared.add(key)
        self.describe(key, label, x, y)

    def describe(self, key: str, label: str | None, x: object, y: object) -> None:
        node = self.node(key)
        if label is not None:
            self.labels[node] = label
        if point := coordinates(x, y):
            self.points[node] = point

    def add_edge(
        self, source: str, target: str, line: int, directed: bool, attributes: Mapping[str, str]
    ) -> None:
        edge = len(self._lines)
        require_count(edge + 1, MAX_DRAWN_ARCS, "edges")
        self._ends += source, target
        self._lines.append(line)
        self._undirected.append(not directed)
        for name, value in attributes.items():
            if value := value.strip():
                self._attributes.setdefault(name, {})[edge] = value

    def nodes_among_groups(self, groups: set[str]) -> set[str]:
        """A yEd group is a frame around nodes, unless an edge ends at it."""
        touched = groups.intersection(self._ends)
        if frames := len(groups) - len(touched):
            self.notes.append(f"Groups are not nodes: {counted(frames, 'group')} left out.")
        return touched

    def parsed(self, options: ReadOptions) -> Parsed:
        ends = self._end_nodes()
        names = self._names()
        own = self.algebra in list(Algebra)
        choices = tuple(name for name in self._attributes if self._may_weigh(name))
        tokens = self._token_attribute(choices, options)
        choices = tuple(name for name in choices if name != tokens)
        select, measures = options.select, [*filter(names_weights, choices)]
        if tokens is not None and select is None and len(measures) == 1:
            select = None if measures[0].lower() == "weight" else measures[0]
        selected = self._weight_attribute(choices, select)
        rivals = [each for each in measures if each != selected and not token_title_rank(each)]
        if rivals and selected and options.select is None:
            start = f"The weights are “{selected}”, but arcs also have {listing(rivals, 6)}. "
            self.notes.append(Doubt(start, "Say which is meant with ", Remedy("select"), "."))
        weights = self._weights(selected)
        if tokens is not None:
            cells = (self._attributes.get(tokens, {}).get(e, "") for e in range(len(self._lines)))
            weights = replace(weights, tokens=token_counts(cells, weights.place, self.notes))
        undirected = np.frombuffer(self._undirected, bool)
        if undirected.any():
            self.notes.append("Each undirected edge is two arcs.")
        if self.oddly_drawn:
            drawn = counted(self.oddly_drawn, "arc is", "arcs are")
            rule = "Arrowheads do not change an arc, which runs from its source to its target"
            self.notes.append(Doubt(f"{rule}, but {drawn} drawn otherwise. Write each way out."))
        entries = weights.entries(names, *both_ways(ends[0::2], ends[1::2], undirected), self.notes)
        points = {node: (x, 0 - y if self.y_up else y) for node, (x, y) in self.points.items()}
        bends = self._bends(ends.reshape(-1, 2), weights.tokens)
        return Parsed(
            entries,
            sketch=Sketch(points if own else fitted(points), bends),
            unit=weights.unit or unit_in_title(selected or ""),
            clock=weights.clock,
            choices=choices,
            selected=selected,
            algebra=Algebra(self.algebra) if self.algebra and own else None,
            token_choices=tuple(
                name
                for name in self._attributes
                if name == tokens or name in choices
                if name != selected
            ),
            tokens_from=tokens,
        )

    def _token_attribute(self, numeric: tuple[str, ...], options: ReadOptions) -> str | None:
        own = self.own_tokens
        if options.tokens in (None, AUTO) and (own in self._attributes or not self._lines):
            return own
        titles = [
            name
            for name in self._attributes
            if name in numeric or name == options.tokens or token_title_rank(name)
        ]
        choice = choose_tokens(titles, options.tokens, "attribute", options.select)
        self.notes += choice.notes
        return choice.title

    def _bends(self, ends: Indices, tokens: Indices | None) -> dict[ArcKey, float]:
        """Parallel arcs will stand in the order of their tokens."""
        if OWN_BEND not in self._attributes:
            return {}
        counts = [1] * len(ends) if tokens is None else tokens.tolist()
        parallel: dict[Pair, set[int]] = {}
        for (source, target), count in zip(ends.tolist(), counts, strict=True):
            parallel.setdefault((source, target), set()).add(count)
        bends = {}
        for edge, text in self._attributes[OWN_BEND].items():
            source, target = ends[edge].tolist()
            if bend := coordinates(text, 0):
                place = sorted(parallel[source, target]).index(counts[edge])
                bends[source, target, place] = bend[0]
        return bends

    def _end_nodes(self) -> np.ndarray[tuple[int], np.dtype[np.int32]]:
        nodes = array("i")
        for index, key in enumerate(self._ends):
            if key not in self.nodes:
                place = self._place(self._lines[index // 2])
                raise InputError(f"{place}: the edge ends at “{key[:40]}”, which is no node")
            nodes.append(self.nodes[key])
        if not self.nodes and self.algebra is None:
            raise InputError("the graph has no nodes")
        return np.array(nodes, np.int32)

    def _names(self) -> tuple[str, ...]:
        wanted = [
            clean_name(self.labels.get(node, "")) or clean_name(key) or str(node + 1)
            for key, node in self.nodes.items()
        ]
        names = made_distinct(wanted)
        if names != wanted:
            self.notes.append("Some nodes have the same label, and a number tells them apart.")
        return tuple(names)

    def _may_weigh(self, name: str) -> bool:
        if name.lower() in ("weight", "value"):
            return True
        values = self._attributes[name].values()
        return name not in _NEVER_WEIGHTS and all(map(_is_number, values))

    def _weight_attribute(self, choices: tuple[str, ...], select: str | None) -> str | None:
        if select is not None:
            name = select if select in self._attributes else pick(choices, select, "arc attributes")
            self.notes.append(f"The weights are the attribute “{name}”.")
            return name
        known = {name.lower(): name for name in sorted(choices)}
        for word in "weight", "value":
            if word in known:
                if word == "value":
                    self.notes.append(f"The weights are the attribute “{known[word]}”.")
                return known[word]
        if self._by_measure and (measures := [*filter(names_weights, choices)]):
            name = pick(measures, None, "attributes that could be the weights")
            return self._weight_attribute(choices, name)
        labels = next(
            (each for name, each in self._attributes.items() if name.lower() == "label"), {}
        )
        if "label" in known and len(labels) == len(self._lines):
            self.notes.append("Every arc's label is a number, so the labels are the weights.")
            return known["label"]
        if not self._lines:
            return None
        note = "The arcs have no weight attribute, so each weighs 1."
        if any(re.search(r"\d", label) for label in labels.values()):
            note = Doubt(note, " Not every arc's label is a number; make them so, to use them.")
        if choices:
            offer = " To weigh them by another attribute, use "
            note = Doubt(note, offer, Remedy("select"), f": {listing(choices, 6)}.")
        self.notes.append(note)
        return None

    def _weights(self, name: str | None) -> Weights:
        lines, given = self._lines, self._attributes.get(name or "", {})
        column = WeightColumn(lambda edge: self._place(lines[edge]), None, Quantities(name or ""))
        for edge in range(len(lines)):
            column.extend((given.get(edge, "1"),))
        if name is not None and (missing := len(lines) - len(given)):
            self.notes.append(f"An edge with no “{name}” weighs 1: {counted(missing, 'edge')}.")
        weights = column.finish()
        if OWN_EXACT not in self._attributes:
            return weights
        exact = np.full(len(lines), None, object) if weights.exact is None else weights.exact
        for edge, text in self._attributes[OWN_EXACT].items():
            checkpoint()
            weight = parse_weight(text, longest=LONGEST_SAVED)
            # A weight that was edited since the export wins over its fraction.
            if isinstance(weight, Fraction) and float(weight) == weights.values[edge]:
                exact[edge] = weight
        return replace(weights, exact=exact)


def _is_number(text: str) -> bool:
    if text.replace(".", "", 1).isdecimal():
        return True
    if (quantity := split_quantity(text)) and quantity.known:
        return True
    with suppress(InputError):
        weight = parse_weight(text) if is_numeric(text) else None
        return weight is not None and (isinstance(weight, Fraction) or math.isinf(weight))
    return False

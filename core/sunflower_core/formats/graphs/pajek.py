"""Pajek's networks: `*Vertices`, then sections of arcs, edges, lists or a matrix."""

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from sunflower_core.errors import Doubt, InputError, Remedy
from sunflower_core.formats.decoding import line_batches
from sunflower_core.formats.graphs.graph_file import ALL_TIMES
from sunflower_core.formats.graphs.positions import coordinates, fitted
from sunflower_core.formats.limits import (
    MAX_MARKUP_BYTES,
    MAX_NODES,
    require_count,
    require_size,
)
from sunflower_core.formats.names import clean_name, made_distinct, numbered_names
from sunflower_core.formats.numeric.numbered_arcs import NumberedArcs, count_in
from sunflower_core.formats.options import Parsed, ReadOptions, Sketch, listing
from sunflower_core.formats.token_column import choose_tokens, token_counts
from sunflower_core.formats.weight_column import both_ways
from sunflower_core.model.document import Point
from sunflower_core.plurals import counted

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_ABOUT_NODES = ("partition", "vector", "permutation", "cluster", "hierarchy")
_ENTITY = re.compile(r"&#?\w{1,8};")
_BATCH = 8192


def read(text: str, options: ReadOptions) -> Parsed:
    require_size(len(text), MAX_MARKUP_BYTES, "the file")
    network: _PajekNetwork | None = None
    skipped: list[str] = []
    section = ""
    for number, line in _lines(text):
        if line[0] != "*":
            if network is None:
                raise InputError(f"line {number}: expected the size, such as “*Vertices 4”")
            if not skipped:
                network.take(section, number, line)
            continue
        keyword, *rest = line[1:].split() or [""]
        section = keyword.lower()
        if section in _ABOUT_NODES and network is not None:
            skipped.append(keyword)
        elif section == "vertices" and network is None:
            network = _PajekNetwork(number, rest, options.select)
        elif section == "network" and network is None:
            continue
        elif section == "network" or (section == "vertices" and not skipped):
            raise InputError(f"line {number}: a second network starts; keep one to a file")
        elif section in _LINKS and network is not None and not skipped:
            network.start(section, number, line)
        elif section != "vertices":
            raise InputError(f"line {number}: the section “*{keyword[:40]}” cannot be read here")
    if network is None:
        raise InputError("there is no line with the size, such as “*Vertices 4”")
    return network.parsed([f"Left out: {listing(skipped, 6)}."] if skipped else [], options.tokens)


def _unescaped(entity: re.Match[str]) -> str:
    return html.unescape(entity[0])


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for first, lines in line_batches(text):
        for number, line in enumerate(map(str.strip, lines), first):
            if line and line[0] != "%":
                yield number, line


class _PajekNetwork:
    def __init__(self, line: int, sizes: list[str], select: str | None) -> None:
        self._select, self._relation = select, ""
        self._relations: dict[str, str] = {}  # their names, by number
        self._size = count_in(sizes[0] if sizes else "", line, "nodes")
        require_count(self._size, MAX_NODES, "nodes")
        # In a two-mode network, a matrix has a row for each node of the first mode.
        self._first_mode = int(sizes[1][:9]) if sizes[1:] and sizes[1].isdecimal() else 0
        self._labels: dict[int, str] = {}
        self._points: dict[int, Point] = {}
        self._arcs = NumberedArcs(self._size)
        self._waiting: list[tuple[int, str, str, str]] = []
        self._undirected = bytearray()
        self._matrix: tuple[int, int] | None = None  # its line, and how many entries were read
        self._dense = self._timed = False
        self._unweighed = 0
        self._attributes: dict[str, dict[int, str]] = {}

    def start(self, section: str, line: int, text: str) -> None:
        self._end_matrix()
        found = re.search(r':(\d+)\s*(?:"([^"]+)")?', text)
        self._relation = self._relations.setdefault(found[1], found[2] or found[1]) if found else ""
        self._matrix = (line, 0) if section == "matrix" else None

    def take(self, section: str, line: int, text: str) -> None:
        if section == "vertices":
            self._vertex(line, [quoted or bare for quoted, bare in _WORD.findall(text)])
            return
        own = re.match(r"(\d+): *", text)  # the number of this link's relation
        relation = self._relations.setdefault(own[1], own[1]) if own else self._relation
        if self._select not in (None, relation):
            self._matrix = None
            return
        words = text[own.end() if own else 0 :].split()
        self._timed |= text[-1] == "]"
        if section == "matrix":
            self._matrix_entries(line, words)
        elif section.endswith("list"):
            for target in words[1:]:
                self._add(line, words[0].lstrip("-"), target.lstrip("-"), None, section)
        elif len(words) < 2:
            raise InputError(f"line {line}: expected an arc, such as “1 2 5”")
        else:
            # How an arc is drawn follows its weight, as in `c Blue`.
            weighed = len(words) > 2 and not re.fullmatch(r"[a-z]{1,3}\d?|\[.*", words[2])
            weighed = weighed or words[2:3] in (["inf"], ["nan"])
            if len(words) > 3:
                self._describe(
                    [quoted or bare for quoted, bare in _WORD.findall(text)][2 + weighed :]
                )
            self._add(line, words[0], words[1], words[2] if weighed else None, section)

    def _describe(self, words: list[str]) -> None:
        """Names and values in turn, for the link that comes next."""
        for name, value in zip(words[::2], words[1::2], strict=False):
            if len(name) > 3:  # Shorter ones say how it is drawn.
                self._attributes.setdefault(name, {})[len(self._undirected)] = value

    def _vertex(self, line: int, words: list[str]) -> None:
        node = count_in(words[0], line, "a node") - 1
        if not 0 <= node < self._size or node in self._labels:
            cause = f"node {node + 1} is listed twice, or is not from 1 to {self._size}"
            raise InputError(f"line {line}: {cause}")
        self._labels[node] = clean_name(_ENTITY.sub(_unescaped, "".join(words[1:2])))
        if len(words) > 3 and (point := coordinates(words[2], words[3])):
            self._points[node] = point

    def _matrix_entries(self, line: int, words: list[str]) -> None:
        start, count = self._matrix or (line, 0)
        width = max(self._size - self._first_mode, 1)
        for index, word in enumerate(words, count):
            row, column = divmod(index, width)
            if word.strip("0.") or not word.strip("."):  # To Pajek, a 0 is no arc.
                ends = str(row + 1), str(self._first_mode + column + 1)
                self._add(line, *ends, word, "edges" if self._first_mode else "arcs")
        self._matrix = start, count + len(words)

    def _end_matrix(self) -> None:
        wanted = (self._first_mode or self._size) * (self._size - self._first_mode)
        if self._matrix is not None and self._matrix[1] != wanted:
            cause = f"the matrix should have {wanted:,} entries, but has {self._matrix[1]:,}"
            raise InputError(f"line {self._matrix[0]}: {cause}")

    def _add(self, line: int, source: str, target: str, weight: str | None, section: str) -> None:
        self._unweighed += weight is None
        self._undirected.append(section.startswith("edges"))
        self._waiting.append((line, source, target, weight or "1"))
        if len(self._waiting) == _BATCH:
            self._flush()

    def _flush(self) -> None:
        if self._waiting:
            lines, sources, targets, weights = zip(*self._waiting, strict=True)
            self._arcs.add(list(lines), list(sources), list(targets), weights)
            self._waiting = []

    def _names(self, notes: list[str]) -> Sequence[str]:
        labels = {node: label for node, label in self._labels.items() if label}
        # A label may also be the number of a node that has none.
        numbers = (int(each) for each in labels.values() if each.isdecimal() and len(each) < 9)
        labels = {n - 1: str(n) for n in numbers if 1 <= n <= self._size} | labels
        wanted = [labels[node] for node in sorted(labels)]
        if (names := made_distinct(wanted)) != wanted:
            notes.append("Some nodes have the same label, and a number tells them apart.")
        return numbered_names(
            range(1, self._size + 1), dict(zip(sorted(labels), names, strict=True))
        )

    def parsed(self, notes: list[str], asked: str | None) -> Parsed:
        self._end_matrix()
        self._flush()
        sources, targets, weights = self._arcs.finish()
        undirected, names = np.frombuffer(self._undirected, bool), self._names(notes)
        if undirected.any():
            notes.append("Each undirected edge is two arcs.")
        if self._unweighed:
            notes.append(f"A link with no weight weighs 1: {counted(self._unweighed, 'link')}.")
        if self._timed:
            notes.append(ALL_TIMES)
        if len(self._relations) > 1 and self._select is None:
            names_of = listing(list(self._relations.values()), 6)
            start = (
                f"Each relation is a network, but all were read as one: {names_of}. Choose with "
            )
            notes.append(Doubt(start, Remedy("select"), "."))
        tokens = choose_tokens(["weight", *self._attributes], asked, "attribute", "weight")
        notes += tokens.notes
        if tokens.title is not None:
            cells = (self._attributes[tokens.title].get(arc, "") for arc in range(len(sources)))
            weights = replace(weights, tokens=token_counts(cells, weights.place, notes))
        entries = weights.entries(names, *both_ways(sources, targets, undirected), notes)
        return Parsed(
            entries,
            choices=tuple(self._relations.values()),
            selected=self._select if self._select in self._relations.values() else None,
            sketch=Sketch(fitted(self._points)),
            token_choices=tuple(self._attributes),
            tokens_from=tokens.title,
        )

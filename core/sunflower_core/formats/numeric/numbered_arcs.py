"""Arcs between numbered nodes, as Matrix Market and DIMACS list them."""

from array import array
from collections.abc import Sequence

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formats.weight_column import WeightColumn, Weights
from sunflower_core.model.graph import Indices


def count_in(word: str, line: int, what: str) -> int:
    if not (word.isascii() and word.isdigit()) or len(word) > 30:
        raise InputError(f"line {line}: “{word[:40]}” is not a number of {what}")
    return int(word)


class NumberedArcs:
    """Takes arcs a batch at a time, between nodes numbered from 1 to `size`."""

    def __init__(self, size: int) -> None:
        self.lines = array("q")
        self._size = size
        self._ends: tuple[list[Indices], list[Indices]] = [], []
        self._weights = WeightColumn(lambda index: f"line {self.lines[index]}")

    def add(
        self, lines: list[int], sources: list[str], targets: list[str], weights: Sequence[str]
    ) -> None:
        self.lines.extend(lines)
        for batches, words in zip(self._ends, (sources, targets), strict=True):
            batches.append(self._nodes(words, lines))
        self._weights.extend(weights)

    def finish(self) -> tuple[Indices, Indices, Weights]:
        sources, targets = (np.concatenate([np.empty(0, np.int32), *each]) for each in self._ends)
        return sources, targets, self._weights.finish()

    def _nodes(self, words: list[str], lines: list[int]) -> Indices:
        digits = "".join(words)
        if digits.isascii() and digits.isdecimal() and max(map(len, words)) < 10:
            nodes = np.fromstring(" ".join(words), np.int32, sep=" ") - np.int32(1)
            if len(nodes) == len(words) and nodes.min() >= 0 and nodes.max() < self._size:
                return nodes
        for word, line in zip(words, lines, strict=True):
            if not (word.isdecimal() and len(word) < 30 and 1 <= int(word) <= self._size):
                raise InputError(
                    f"line {line}: “{word[:40]}” is not a node; they count from 1 to {self._size}"
                )
        return np.array([int(word) - 1 for word in words], np.int32)

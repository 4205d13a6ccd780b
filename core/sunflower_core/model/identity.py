"""What a node or an arc is called across edits.

A node's or an arc's *number* is its place in one graph's arrays, and shifts when another is
deleted. Its *identity* is given once, is kept by every graph derived from that one, and is never
given again.
"""

from __future__ import annotations

import threading
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, slots=True, order=True)
class NodeId:
    serial: int


@dataclass(frozen=True, slots=True, order=True)
class ArcId:
    serial: int


Item = NodeId | ArcId


class Serials:
    """The serials of a graph's nodes, or of its arcs, by number. New ones take no memory."""

    _issued = 0
    _issuing = threading.Lock()

    def __init__(self, serials: range | NDArray[np.int64]) -> None:
        self._serials = serials

    @classmethod
    def fresh(cls, count: int) -> Serials:
        with cls._issuing:
            cls._issued += count
            return cls(range(cls._issued - count, cls._issued))

    def __len__(self) -> int:
        return len(self._serials)

    def __getitem__(self, number: int) -> int:
        return int(self._serials[number])

    def number_of(self, serial: int) -> int | None:
        serials = self._serials
        if isinstance(serials, range):
            return serial - serials.start if serial in serials else None
        place = int(serials.searchsorted(serial, sorter=self._ascending))
        found = place < len(serials) and serials[self._ascending[place]] == serial
        return int(self._ascending[place]) if found else None

    def taken(self, numbers: NDArray[np.integer]) -> Serials:
        if isinstance(self._serials, range):
            return Serials(numbers + np.int64(self._serials.start))
        return Serials(self._serials[numbers])

    def extended(self, count: int) -> Serials:
        """These, then `count` fresh ones."""
        return self.inserting(np.full(count, len(self)))

    def inserting(self, places: NDArray[np.intp]) -> Serials:
        """These, with a fresh one before each of the places."""
        return Serials(np.insert(self._array(), places, self.fresh(len(places))._array()))

    def keeping(self, keep: NDArray[np.bool_]) -> Serials:
        return Serials(self._array()[keep])

    def _array(self) -> NDArray[np.int64]:
        serials = self._serials
        if isinstance(serials, range):
            return np.arange(serials.start, serials.stop, dtype=np.int64)
        return serials

    @cached_property
    def _ascending(self) -> NDArray[np.intp]:
        return np.argsort(self._serials, kind="stable")

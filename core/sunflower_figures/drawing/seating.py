"""Giving each label one of its possible spots, so that no two touch."""

import math
from collections.abc import Callable
from typing import NamedTuple

from sunflower_figures.drawing.picture import Label
from sunflower_figures.drawing.room import Obstacles, Upright, covers_of

_GAP = 2 + 1j  # between two labels
_DEAREST_MOVE = 450.0  # less than a step from where the user has put a weight

Option = tuple[float, complex, float]  # a cost, a centre and an angle


class Wish(NamedTuple):
    """A label that awaits its place."""

    label: Label
    number: int  # of its node or arc
    place: float | None = None  # the share of its arc at which the user has put it
    ray: float = math.inf  # the cost of turning it to lie along the radius
    outwards: float = 5.0  # how much it prefers to stand away from the middle, or towards it
    most_ink: float = math.inf  # that it may hide
    needed: bool = True  # enough for another label to make way
    insists: bool = False  # it would rather cover a dot than be left out


class Seating:
    """Which of its options each label has."""

    def __init__(self, taken: Obstacles, is_clear: Callable[[Wish, complex], bool]) -> None:
        self._taken, self._is_clear = taken, is_clear
        self._wishes: list[tuple[Wish, list[Option]]] = []
        self._seats: dict[int, Option] = {}

    def seated(self) -> list[tuple[int, Option]]:
        """List the seats, each with the number of its wish in the order in which they came."""
        return sorted(self._seats.items())

    def seat(self, wish: Wish, options: list[Option], may_move_another: bool) -> None:
        number = len(self._wishes)
        self._wishes.append((wish, options))
        if self._take_best(number) or (may_move_another and self._displace(number)):
            return
        if wish.insists:
            self._take_best(number, over_dots=True)

    def _displace(self, number: int) -> bool:
        """Take the spot of one label that can move elsewhere."""
        wish, options = self._wishes[number]
        for option in options:
            in_the_way = set(self._taken.in_the_way(self._covers(number, option, _GAP)))
            if len(in_the_way) == 1 and min(in_the_way) >= 0 and self._is_clear(wish, option[1]):
                (other,) = in_the_way
                old = self._leave(other)
                self._take(number, option)
                if self._take_best(other, old[0] + _DEAREST_MOVE):
                    return True
                self._leave(number)
                self._take(other, old)
        return False

    def _take_best(self, number: int, dearest: float = math.inf, over_dots: bool = False) -> bool:
        wish, options = self._wishes[number]
        for option in options:
            if option[0] > dearest:
                continue
            free = self._taken.free(self._covers(number, option, _GAP), over_dots)
            if free and self._is_clear(wish, option[1]):
                self._take(number, option)
                return True
        return False

    def _take(self, number: int, option: Option) -> None:
        self._seats[number] = option
        self._taken.add(self._covers(number, option), number)

    def _leave(self, number: int) -> Option:
        option = self._seats.pop(number)
        self._taken.remove(self._covers(number, option), number)
        return option

    def _covers(self, number: int, option: Option, gap: complex = 0j) -> list[Upright]:
        half, (_, centre, angle) = self._wishes[number][0].label.half_size, option
        return covers_of(centre, half if angle else half + gap, angle)

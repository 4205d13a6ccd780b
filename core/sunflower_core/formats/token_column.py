"""Which column or attribute holds the arcs' tokens, and the counts that stand in it."""

import re
from array import array
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from sunflower_core.errors import Doubt, InputError, Remedy
from sunflower_core.formats.options import pick
from sunflower_core.formats.units import unit_in_title
from sunflower_core.model.graph import Indices
from sunflower_core.model.weights import parse_tokens, token_title_rank
from sunflower_core.patterns import pattern
from sunflower_core.plurals import counted

AUTO, NONE = "auto", "none"

# What tokens stand for. These may count something else, such as trains an hour: only offered.
_THINGS = pattern(
    r"(?<![a-z])(?:num|n)?"
    r"(?:train|bus|buse|tram|vehicle|pallet|carrier|kanban|card|register|buffer|slot|wip|fleet)s?"
    r"(?![a-z]|[ _](?:id|no|nr|number|name|type|time|line)\b)",
    re.IGNORECASE,
)
_GROUPED_OR_DECIMAL = pattern(r"[1-9]\d{0,2}[.,]\d{3}")
_BLANKS = ("", "-", "–", "—")


class TokenChoice(NamedTuple):
    """The title that holds the tokens, if any, and what to tell of it."""

    title: str | None = None
    notes: tuple[str, ...] = ()
    offered: str | None = None  # a title that seems to hold tokens, and was not taken


def choose_tokens(
    titles: Sequence[str], asked: str | None, noun: str, weights: str | None = None
) -> TokenChoice:
    """Among the `titles` of columns or attributes. `weights` is the one chosen for the weights.

    Unless tokens are `asked` for, a likely title only raises a doubt.
    """
    if asked == NONE and NONE not in titles:
        return TokenChoice(offered=choose_tokens(titles, None, noun, weights).offered)
    if asked not in (None, AUTO):
        title = pick(titles, asked, f"{noun}s that could hold tokens")
        if weights is not None and title.casefold() == weights.strip().casefold():
            raise InputError(f"the {noun} “{title}” cannot be both the weights and the tokens")
        return TokenChoice(title, (f"The tokens are the {noun} “{title}”.",))
    free = [each for each in titles if each.casefold() != (weights or "").strip().casefold()]
    likely = _likeliest(free, titles)
    if likely is not None and asked == AUTO:
        return TokenChoice(likely, (f"The tokens are the {noun} “{likely}”.",))
    things = (each for each in free if _THINGS.search(each) and not unit_in_title(each))
    offered = likely or (next(things, None) if len(titles) > 1 else None)
    if offered is None:
        return TokenChoice()
    return TokenChoice(
        None, (offer(f"the {noun} “{offered}”", AUTO if likely else offered),), offered
    )


def offer(what: str, value: str = AUTO) -> Doubt:
    start = f"Each arc was given one token, though {what} may count them. If it does, use "
    return Doubt(start, Remedy("tokens", value), "; if not, ", Remedy("tokens", NONE), ".")


def _likeliest(free: Sequence[str], titles: Sequence[str]) -> str | None:
    """“Transit” is as often a duration, so it means tokens only beside other weights."""
    ranks = {each: rank for each in free if (rank := token_title_rank(each)) is not None}
    best = min(ranks, key=ranks.__getitem__, default=None)
    if best is not None and "transit" in best.lower():
        return best if len(titles) > 1 else None
    if best is None and any(each.lower() == "weight" for each in titles):
        return next((each for each in free if re.fullmatch(r"(?i)transit[ _]?times?", each)), None)
    return best


class TokenColumn:
    """Takes cells as text. A blank one is no token. `place` words where a cell stood."""

    def __init__(self, place: Callable[[int], str]) -> None:
        self._place = place
        self._counts = array("i")
        self._blanks = 0

    def extend(self, cells: Sequence[str]) -> None:
        joined = "".join(cells)
        if joined.isascii() and joined.isdigit() and all(0 < len(cell) < 10 for cell in cells):
            self._counts.extend(map(int, cells))
            return
        for cell in cells:
            self._blanks += cell in _BLANKS
            try:
                self._counts.append(0 if cell in _BLANKS else _count(cell))
            except InputError as error:
                raise error.at(self._place(len(self._counts))) from None

    def finish(self, notes: list[str]) -> Indices:
        if self._blanks:
            notes.append(
                f"An arc with no count of tokens has none: {counted(self._blanks, 'arc')}."
            )
        return np.array(self._counts, np.int32)


def token_counts(cells: Iterable[str], place: Callable[[int], str], notes: list[str]) -> Indices:
    column = TokenColumn(place)
    column.extend(list(cells))
    return column.finish(notes)


def _count(cell: str) -> int:
    if _GROUPED_OR_DECIMAL.fullmatch(cell):
        raise InputError(f"write tokens with no thousands mark and no decimals, not as “{cell}”")
    return parse_tokens(cell)

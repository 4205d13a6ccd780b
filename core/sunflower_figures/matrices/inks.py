"""The colours of a matrix's cells. A hue is a component's, a circuit's or a class's, as on the
canvas, so the size of an entry is shown by strength alone: that reads in grey print too."""

from enum import Enum, auto
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from sunflower_figures.drawing.theme import COLOURS, INK, Theme, mix

SHADES = 16
GROUND = 0.035  # the strength of an empty cell


class Tone(Enum):
    """How much a cell matters at this step, from the least."""

    EMPTY = auto()
    FAINT = auto()  # the step is about others
    PLAIN = auto()
    WASHED = auto()  # it lies in a column or a block that has a colour
    REMOVED = auto()
    PASSING = auto()
    CHOSEN = auto()


class Ink(NamedTuple):
    tone: Tone
    hue: int = INK
    shade: int = 0  # from the worst entry to the best


_HUES = INK, *range(COLOURS)
# A cell's code is an index into this. Of the cells under one tile, the highest code is seen.
INKS = [
    Ink(Tone.EMPTY),
    *(Ink(tone, INK, shade) for tone in (Tone.FAINT, Tone.PLAIN) for shade in range(SHADES)),
    *(Ink(Tone.WASHED, hue, shade) for hue, shade in product(_HUES, range(SHADES))),
    Ink(Tone.REMOVED),
    *(Ink(tone, hue) for tone in (Tone.PASSING, Tone.CHOSEN) for hue in _HUES),
]
_CODES = {ink: code for code, ink in enumerate(INKS)}


def code_of(tone: Tone, hue: int = INK) -> int:
    """Return the code of a tone's lightest shade. Its other shades follow that one."""
    return _CODES[Ink(tone, hue if hue == INK else hue % COLOURS)]


@lru_cache(maxsize=64)
def fills(theme: Theme, depth: float) -> tuple[str, ...]:
    """Return the fill of each code. `depth` is 1 for bare tiles and 0 for a light ground that
    leaves the stage to the numbers."""
    return tuple(_fill(theme, ink, depth) for ink in INKS)


def _fill(theme: Theme, ink: Ink, depth: float) -> str:
    grade = ink.shade / (SHADES - 1)
    under_number, bare = {
        Tone.EMPTY: (GROUND, GROUND),
        Tone.FAINT: (GROUND, 0.09 + 0.1 * grade),
        Tone.PLAIN: (GROUND + 0.045, 0.15 + 0.41 * grade),
        Tone.WASHED: (0.13, 0.26 + 0.64 * grade),
        Tone.REMOVED: (GROUND, 0.4),
        Tone.PASSING: (0.07, 0.45),
        Tone.CHOSEN: (0.22, 1.0),
    }[ink.tone]
    return theme.tint(ink.hue, under_number + depth * (bare - under_number))


@lru_cache(maxsize=8)
def text_colours(theme: Theme) -> tuple[str, ...]:
    """Return the colour of the number for each code."""

    def colour(ink: Ink) -> str:
        if ink.tone in (Tone.CHOSEN, Tone.PASSING):
            return mix(theme.colour(ink.hue), theme.ink, 0.62)
        return theme.grey(0.5) if ink.tone in (Tone.FAINT, Tone.REMOVED) else theme.ink

    return tuple(map(colour, INKS))

"""Colours. The circuits use the Okabe-Ito palette, which colour-blind readers can tell apart."""

from functools import lru_cache
from typing import NamedTuple

from sunflower_core.trace.steps import FAILING, UNGROUPED, Mark, Role

COLOURS = 6  # colour numbers wrap round after this many
SHADES = 24  # of the scale that shows a vector's entries
INK = UNGROUPED  # the colour of text, for marks that belong to no circuit
_VERMILION, _AMBER = 1, 4

Dashes = tuple[float, ...]  # lengths of ink and gap, in line widths


class Theme(NamedTuple):
    background: str
    ink: str
    accent: str  # selection, never a circuit
    palette: tuple[str, ...]
    scale: tuple[str, ...]  # from a vector's worst entry to its best
    patterns: tuple[Dashes, ...] = ((),) * COLOURS
    ink_pattern: Dashes = ()

    def colour(self, number: int) -> str:
        return self.ink if number == INK else self.palette[number % COLOURS]

    def dashes(self, number: int) -> Dashes:
        return self.ink_pattern if number == INK else self.patterns[number % COLOURS]

    def text_colour(self, number: int) -> str:
        """The paler colours are too weak for thin letters."""
        return mix(self.colour(number), self.ink, 0.7)

    def tint(self, number: int, strength: float = 0.18) -> str:
        return mix(self.colour(number), self.background, strength)

    def shade(self, number: int) -> str:
        place = int(number) / (SHADES - 1) * (len(self.scale) - 1)
        below = min(int(place), len(self.scale) - 2)
        return mix(self.scale[below + 1], self.scale[below], place - below)

    def grey(self, strength: float) -> str:
        return mix(self.ink, self.background, strength)


def hue_of(mark: Mark) -> int:
    """The number of a mark's colour."""
    if mark.role in (Role.NEAREST, Role.NEAR):
        return _VERMILION if mark.role is Role.NEAREST else _AMBER
    return group_hue(mark.group) if mark.rank is None else rank_hue(mark.group, mark.rank)


def group_hue(group: int) -> int:
    return _VERMILION if group == FAILING else group


def rank_hue(component: int, rank: int) -> int:
    """Ranked circuits take in turn every colour but their component's."""
    return (component + 1 + rank % (COLOURS - 1)) % COLOURS


def ink_on(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return LIGHT.ink if 0.3 * red + 0.59 * green + 0.11 * blue > 135 else LIGHT.background


@lru_cache(maxsize=1024)
def mix(colour: str, other: str, share: float) -> str:
    """`share` of the first colour and the rest of the second, all as #rrggbb."""
    channels = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(a * share + b * (1 - share)) for a, b in channels).hex()


LIGHT = Theme(
    "#ffffff",
    "#1d2430",
    "#7a5af8",
    ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"),
    ("#35196b", "#84267f", "#c93b5b", "#ee7b22", "#f2b705"),
)
DARK = Theme(
    "#191c22",
    "#e8ebf0",
    "#a48dff",
    ("#56b4e9", "#ef7a28", "#1fbd8f", "#db8fba", "#f0e442", "#4a86e0"),
    ("#6f62d9", "#b052b8", "#ec5f6a", "#fb9a3c", "#ffdc55"),
)
BLACK_AND_WHITE = Theme(
    "#ffffff",
    "#000000",
    "#000000",
    ("#000000", "#000000", "#000000", "#777777", "#777777", "#777777"),
    ("#bbbbbb", "#000000"),
    ((), (5.0, 1.2), (4.0, 1.0, 1.0, 1.0)) * 2,  # long, unlike the dashes of a passing arc
    ink_pattern=(1.0, 0.8),
)

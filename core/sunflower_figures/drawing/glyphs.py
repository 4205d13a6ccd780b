"""The glyphs that formulas are drawn with: outlines of STIX Two Math, the same on any machine."""

import json
import re
from functools import cache
from importlib.resources import files
from typing import NamedTuple

RULE = "rule"  # a square of one em on the baseline, to be stretched into a bar
UNITS = 1000  # of an outline, to the em


class Glyph(NamedTuple):
    """Lengths are in ems from the left end of the baseline, with y downwards."""

    advance: float
    top: float
    bottom: float
    slant: float  # how far an italic letter leans out of its advance
    path: str


@cache
def glyphs() -> dict[str, Glyph]:
    """Return the table, by character, with keys like `x italic`, `( 2` and `( top` for variants."""
    table = json.loads(files("sunflower_resources").joinpath("font/glyphs.json").read_bytes())
    table[RULE] = [UNITS, -UNITS, 0, 0, f"M0 0L0 -{UNITS}L{UNITS} -{UNITS}L{UNITS} 0"]
    return {
        key: Glyph(advance / UNITS, top / UNITS, bottom / UNITS, slant / UNITS, path)
        for key, (advance, top, bottom, slant, path) in table.items()
    }


@cache
def outline(key: str) -> list[tuple[str, list[complex]]]:
    """Return a glyph's commands (M, L or Q) with their points, in ems. Contours are closed."""
    commands = []
    for command, text in re.findall(r"([MLQ])([^MLQ]+)", glyphs()[key].path):
        numbers = [int(number) / UNITS for number in text.split()]
        commands.append((command, list(map(complex, numbers[::2], numbers[1::2]))))
    return commands

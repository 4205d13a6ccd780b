"""A formula's ink as SVG path data."""

from functools import lru_cache

from sunflower_figures.drawing.formulas import Setting
from sunflower_figures.drawing.glyphs import outline

PATH_UNITS = 500  # to the em


def path_data(setting: Setting) -> str:
    """Write the glyphs in whole `PATH_UNITS`, with the origin at the left end of the baseline."""
    pieces = []
    for key, x, y, wide, tall in setting.glyphs:
        if outline(key):
            start, rest = _relative(key, wide, tall)
            at = _rounded(complex(x, y), 1, 1) + start
            pieces.append(f"M{at.real:.0f} {at.imag:.0f}{rest}")
    return "".join(pieces)


@lru_cache(maxsize=1024)
def _relative(key: str, wide: float, tall: float) -> tuple[complex, str]:
    """Return where a glyph starts, and the rest of it in relative commands."""
    (_, (first,)), *commands = outline(key)
    start = here = _rounded(first, wide, tall)
    text = ""
    for command, points in commands:
        steps = [_rounded(point, wide, tall) - here for point in points]
        text += command.lower() + " ".join(f"{int(s.real)} {int(s.imag)}" for s in steps)
        here += steps[-1]
    return start, text.replace(" -", "-")


def _rounded(point: complex, wide: float, tall: float) -> complex:
    return complex(round(point.real * wide * PATH_UNITS), round(point.imag * tall * PATH_UNITS))

"""Setting a formula: where each of its glyphs goes, after TeX's rules."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import accumulate, count
from typing import NamedTuple

from sunflower_core.formulas.parts import (
    OPERATORS,
    RELATIONS,
    Digits,
    Fenced,
    Formula,
    Grid,
    Name,
    Over,
    Root,
    Row,
    Script,
    Sign,
    Variable,
    Word,
    flattened,
)
from sunflower_figures.drawing.glyphs import RULE, glyphs
from sunflower_figures.drawing.lettering import safe_width
from sunflower_figures.drawing.shapes import Box

FORMULA_SCALE = 1.2  # a formula's em, in font sizes of the sans-serif text beside it
AXIS = 0.258  # the height of a fraction's bar, in ems

_BAR = 0.056
_RADICAL_BAR = 0.068  # as thick as the top of the font's radicals
_SCRIPT, _FRACTION, _SMALLEST = 0.7, 0.78, 0.55
_COLUMN_GAP, _ROW_GAP = 0.9, 0.3
_STRUT = 0.7, 0.22  # the least height and depth of a matrix's row
_STAND_INS = {"*": "∗", "'": "′", "-": "−", "µ": "μ"}


class Placed(NamedTuple):
    """A glyph, stretched by `wide` and `tall`, with its origin at (x, y)."""

    key: str
    x: float
    y: float
    wide: float
    tall: float


class Foreign(NamedTuple):
    """Text that the glyphs do not cover, for the painter's own font."""

    text: str
    at: complex  # the middle of its baseline
    size: float


class Setting(NamedTuple):
    """A formula as set. Lengths are in ems from the left end of the baseline, with y downwards."""

    width: float = 0.0
    height: float = 0.0  # above the baseline
    depth: float = 0.0
    glyphs: Sequence[Placed] = ()
    foreign: Sequence[Foreign] = ()
    cells: Sequence[tuple[int, int, Box]] = ()  # the row, column and room of each entry of a Grid

    def cell_at(self, point: complex) -> tuple[int, int] | None:
        """Return the row and column of the entry under a point."""
        return next(((i, j) for i, j, box in self.cells if box.holds(point)), None)


class _Kind(Enum):
    ORDINARY = auto()
    OPERATOR = auto()
    RELATION = auto()
    STOP = auto()


_SPACES = {_Kind.ORDINARY: 0.0, _Kind.OPERATOR: 0.19, _Kind.RELATION: 0.26, _Kind.STOP: 0.22}


@lru_cache(maxsize=8192)
def set_formula(formula: Formula, scale: float = 1.0) -> Setting:
    """Lay a formula out. Scripts and the parts of fractions are set at a smaller `scale`."""
    match formula:
        case Variable(text):
            return _variable(text, scale)
        case Sign(text):
            return _upright(_STAND_INS.get(text.strip(), text.strip()) or " ", scale)
        case Digits(text) | Word(text) | Name(text):
            return _upright(text, scale)
        case Row():
            return _row(flattened(formula), scale)
        case Over():
            return _fraction(formula, scale)
        case Root():
            return _root(formula, scale)
        case Script():
            return _scripts(formula, scale)
        case Fenced():
            return _fenced(formula, scale)
        case Grid(rows):
            return _grid([[set_formula(cell, scale) for cell in row] for row in rows], scale)


def _assembled(width: float, parts: Iterable[tuple[Setting, float, float]]) -> Setting:
    """Put settings together, each with its origin at (x, y)."""
    height = depth = 0.0
    placed: list[Placed] = []
    foreign: list[Foreign] = []
    cells: list[tuple[int, int, Box]] = []
    for part, x, y in parts:
        height, depth = max(height, part.height - y), max(depth, part.depth + y)
        placed += [Placed(key, a + x, b + y, wide, tall) for key, a, b, wide, tall in part.glyphs]
        if part.foreign or part.cells:
            shift = complex(x, y)
            foreign += [each._replace(at=each.at + shift) for each in part.foreign]
            cells += [(i, j, Box(box.low + shift, box.high + shift)) for i, j, box in part.cells]
    return Setting(width, height, depth, placed, foreign, cells)


def _glyph(key: str, wide: float, tall: float) -> Setting:
    glyph = glyphs()[key]
    placed = [Placed(key, 0.0, 0.0, wide, tall)]
    return Setting(glyph.advance * wide, -glyph.top * tall, glyph.bottom * tall, placed)


def _variable(letter: str, scale: float) -> Setting:
    key = f"{letter} italic"
    if key not in glyphs():
        return _upright(letter, scale)
    setting = _glyph(key, scale, scale)
    return setting._replace(width=setting.width + glyphs()[key].slant * scale)


def _upright(text: str, scale: float) -> Setting:
    table = glyphs()
    if not all(letter in table for letter in text):
        size = scale / FORMULA_SCALE
        width = safe_width(text, 1) * size
        foreign = [Foreign(str(Name(text)), complex(width / 2), size)]
        return Setting(width, 0.78 * size, 0.22 * size, (), foreign)
    placed, x, top, bottom = [], 0.0, 0.0, 0.0
    for letter in text:
        glyph = table[letter]
        placed.append(Placed(letter, x, 0.0, scale, scale))
        x += glyph.advance * scale
        top, bottom = min(top, glyph.top), max(bottom, glyph.bottom)
    return Setting(x, -top * scale, bottom * scale, placed)


def _kind(part: Formula, before: _Kind | None) -> _Kind:
    if not isinstance(part, Sign):
        return _Kind.ORDINARY
    sign = part.text.strip()
    if sign in ",;" and sign:
        return _Kind.STOP
    if before is not _Kind.ORDINARY and part.text in ("−", "+", "±", "≈"):
        return _Kind.ORDINARY  # it belongs to the number that follows
    return (
        _Kind.RELATION
        if sign in RELATIONS
        else _Kind.OPERATOR
        if sign in OPERATORS
        else _Kind.ORDINARY
    )


def _row(parts: Sequence[Formula], scale: float) -> Setting:
    placed, x, before = [], 0.0, None
    tightness = scale if scale > _SCRIPT else 0.25 * scale
    for part in parts:
        kind = _kind(part, before)
        if before is not None and kind is not _Kind.STOP:
            x += max(_SPACES[before], _SPACES[kind]) * tightness
        setting = set_formula(part, scale)
        placed.append((setting, x, 0.0))
        x, before = x + setting.width, kind
    return _assembled(x, placed)


def _fraction(over: Over, scale: float) -> Setting:
    inner = scale if over.large else max(_SMALLEST, scale * _FRACTION)
    top, bottom = set_formula(over.top, inner), set_formula(over.bottom, inner)
    margin, bar, axis = 0.07 * scale, _BAR * scale, -AXIS * scale
    length = max(top.width, bottom.width) + 0.14 * scale
    width, gap = length + 2 * margin, bar / 2 + (0.17 if over.large else 0.11) * scale
    return _assembled(
        width,
        [
            (top, (width - top.width) / 2, axis - gap - max(top.depth, 0.02 * inner)),
            (_glyph(RULE, length, bar), margin, axis + bar / 2),
            (bottom, (width - bottom.width) / 2, axis + gap + max(bottom.height, 0.65 * inner)),
        ],
    )


def _sizes(sign: str) -> list[str]:
    """List the keys of a sign that grows, from the smallest."""
    keys = []
    for size in count():
        if (key := f"{sign} {size}") not in glyphs():
            break
        keys.append(key)
    return keys


def _span(key: str) -> float:
    return glyphs()[key].bottom - glyphs()[key].top


def _root(root: Root, scale: float) -> Setting:
    inner = set_formula(root.radicand, scale)
    top, bottom = -(max(inner.height, 0.65 * scale) + 0.19 * scale), inner.depth + 0.09 * scale
    key = min(_sizes("√"), key=lambda each: abs(_span(each) * scale - (bottom - top)))
    tall = (bottom - top) / _span(key)
    wide = scale * (0.9 if key == "√ 0" else 0.8)
    sign, bar = _glyph(key, wide, tall), _RADICAL_BAR * tall
    parts, left = [], 0.0
    if root.degree != 2:
        degree = _upright(str(root.degree), max(0.45, _SMALLEST * scale))
        left = max(0.0, degree.width - 0.42 * sign.width) + 0.04 * scale
        parts.append(
            (degree, left + 0.42 * sign.width - degree.width, bottom + 0.64 * (top - bottom))
        )
    start, length = left + sign.width - 0.04 * scale, inner.width + 0.08 * scale
    parts += [
        (sign, left, top + sign.height),
        (_glyph(RULE, length, bar), start, top + bar),
        (inner, start + 0.01 * scale, 0.0),
    ]
    return _assembled(start + length + 0.04 * scale, parts)


def _scripts(script: Script, scale: float) -> Setting:
    base, small = set_formula(script.base, scale), max(_SMALLEST, scale * _SCRIPT)
    parts, both = [(base, 0.0, 0.0)], script.below is not None and script.above is not None
    if script.below is not None:
        below = set_formula(script.below, small)
        drop = max((0.27 if both else 0.19) * scale, below.height - 0.37 * scale)
        parts.append((below, base.width - 0.02 * scale, max(drop, base.depth - 0.1 * scale)))
    if script.above is not None:
        above = set_formula(script.above, small)
        rise = max(0.39 * scale, base.height - 0.32 * scale, above.depth + 0.15 * scale)
        parts.append((above, base.width + 0.02 * scale, -rise))
    return _assembled(max(x + part.width for part, x, _ in parts) + 0.04 * scale, parts)


def _fenced(fenced: Fenced, scale: float) -> Setting:
    inner, axis = set_formula(fenced.inner, scale), AXIS * scale
    is_matrix = isinstance(fenced.inner, Grid)
    span = 2 * max(inner.height - axis, inner.depth + axis) * (1.0 if is_matrix else 0.88)
    left, right = (set_bracket(sign, span, scale) for sign in fenced.brackets)
    gap = 0.14 * scale * is_matrix
    parts = [
        (left, 0.0, 0.0),
        (inner, left.width + gap, 0.0),
        (right, left.width + inner.width + 2 * gap, 0.0),
    ]
    return _assembled(parts[-1][1] + right.width, parts)


def set_bracket(sign: str, span: float, scale: float = 1.0) -> Setting:
    """Make a bracket at least `span` tall, centred on the axis."""
    sizes, axis = _sizes(sign) or [sign], -AXIS * scale
    key = next((each for each in sizes if _span(each) * scale >= span), None)
    if key is None and f"{sign} top" in glyphs():
        wide = 0.85 * scale
        top, bottom = (_glyph(f"{sign} {end}", wide, scale) for end in ("top", "bottom"))
        # The straight part runs under both ends, so that no seam shows.
        straight = span - top.height - bottom.height + 0.2 * scale
        middle = _glyph(f"{sign} middle", wide, straight / _span(f"{sign} middle"))
        parts = [
            (top, 0.0, axis - span / 2 + top.height),
            (middle, 0.0, axis + straight / 2),
            (bottom, 0.0, axis + span / 2),
        ]
        return _assembled(top.width, parts)
    key = key or sizes[-1]
    glyph = _glyph(key, scale, max(scale, span / _span(key)))
    return _assembled(glyph.width, [(glyph, 0.0, axis + (glyph.height - glyph.depth) / 2)])


def _grid(rows: Sequence[Sequence[Setting]], scale: float) -> Setting:
    if not rows or not rows[0]:
        return Setting()
    across, down = _COLUMN_GAP * scale, _ROW_GAP * scale
    widths = [max(cell.width for cell in column) for column in zip(*rows, strict=True)]
    heights = [max(_STRUT[0] * scale, *(cell.height for cell in row)) for row in rows]
    depths = [max(_STRUT[1] * scale, *(cell.depth for cell in row)) for row in rows]
    lefts = [0.0, *accumulate(width + across for width in widths)]
    tops = [0.0, *accumulate(h + d + down for h, d in zip(heights, depths, strict=True))]
    half, axis = (tops[-1] - down) / 2, AXIS * scale
    parts, cells = [], []
    corner = complex(-across / 2, -half - axis - down / 2)
    for i, row in enumerate(rows):
        baseline = tops[i] + heights[i] - half - axis
        for j, cell in enumerate(row):
            parts.append((cell, lefts[j] + (widths[j] - cell.width) / 2, baseline))
            low, high = complex(lefts[j], tops[i]), complex(lefts[j + 1], tops[i + 1])
            cells.append((i, j, Box(corner + low, corner + high)))
    setting = _assembled(lefts[-1] - across, parts)
    return setting._replace(height=half + axis, depth=half - axis, cells=cells)

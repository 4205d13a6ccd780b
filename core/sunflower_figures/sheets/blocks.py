"""Rectangles of placed text and pictures, which stack into a sheet."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sunflower_core.notation.latex_text import one_line
from sunflower_figures.drawing.captions import broken, extent_of, has_formula
from sunflower_figures.drawing.lettering import Measure, safe_width
from sunflower_figures.drawing.picture import Picture

UNITS_PER_INCH = 96
PAPER = "#ffffff"


class Tag(NamedTuple):
    """What a part stands for, as an SVG says it."""

    classes: str | None = None
    node: str | None = None
    row: str | None = None  # of a matrix
    column: str | None = None


class Text(NamedTuple):
    at: complex  # the left end of the baseline; or its middle if `centred`, its end if `right`
    text: str  # a `Caption` is typeset
    size: int
    colour: str
    bold: bool = False
    centred: bool = False
    right: bool = False
    tag: Tag = Tag()
    turned: bool = False  # a quarter turn about `at`, to read from the bottom up

    @property
    def align(self) -> int:
        """As for a label."""
        return 0 if self.centred else 1 if self.right else -1


class Patch(NamedTuple):
    at: complex  # the top left corner
    size: complex
    colour: str
    corner: float = 0.0  # the radius of each
    tag: Tag = Tag()
    rim: float = 0.0  # with one, only the outline is drawn, this wide


class Shape(NamedTuple):
    """A line through some points, or with no `width`, the polygon that they enclose."""

    at: complex  # where the points are measured from
    points: tuple[complex, ...]
    colour: str
    width: float = 0.0  # its ends and corners are round, unless it is dashed
    dashes: tuple[float, ...] = ()  # lengths of ink and gap, in widths
    tag: Tag = Tag()


class Inset(NamedTuple):
    at: complex  # where the picture's origin falls
    picture: Picture


Part = Text | Patch | Shape | Inset


class Block(NamedTuple):
    width: float = 0.0
    height: float = 0.0
    parts: Sequence[Part] = ()

    def moved(self, offset: complex) -> list[Part]:
        return [part._replace(at=part.at + offset) for part in self.parts]

    def within(self, width: float, height: float) -> Block:
        """In the middle of a larger block."""
        offset = complex(width - self.width, height - self.height) / 2
        return Block(width, height, self.moved(offset))


def line_of(
    text: str,
    size: int,
    colour: str,
    bold: bool = False,
    centred: bool = True,
    measure: Measure = safe_width,
) -> Block:
    """Make a block of one line. It is anchored where it has to stay if the font is narrower."""
    text = text if has_formula(text) else one_line(text)
    width, height, depth = extent_of(text, size, bold, measure)
    at = complex(width / 2 if centred else 0, height)
    return Block(
        width, height + depth, [Text(at, text, size, colour, bold, centred)] if text else []
    )


def paragraph(
    text: str,
    width: float,
    size: int,
    colour: str,
    bold: bool = False,
    measure: Measure = safe_width,
) -> Block:
    """Make a block of text or a caption, broken into lines of at most `width`."""
    lines = broken(text, width, size, bold, measure)
    return stacked(line_of(*line, colour, bold, False, measure) for line in lines)


def stacked(blocks: Iterable[Block], gap: float = 0.0, centred: bool = False) -> Block:
    present = [block for block in blocks if block.height]
    width, top = max((block.width for block in present), default=0.0), 0.0
    parts: list[Part] = []
    for block in present:
        parts += block.moved(complex((width - block.width) / 2 if centred else 0, top))
        top += block.height + gap
    return Block(width, max(0.0, top - gap), parts)


def abreast(blocks: Iterable[Block], gap: float = 0.0) -> Block:
    present = [block for block in blocks if block.width]
    height, left = max((block.height for block in present), default=0.0), 0.0
    parts: list[Part] = []
    for block in present:
        parts += block.moved(complex(left, (height - block.height) / 2))
        left += block.width + gap
    return Block(max(0.0, left - gap), height, parts)

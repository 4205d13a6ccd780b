"""Rectangles of placed text and pictures, which stack into a sheet."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sunflower_core.notation.latex_text import one_line
from sunflower_figures.drawing.lettering import text_width
from sunflower_figures.drawing.picture import Picture

LEADING = 1.4  # the height of a line, in font sizes


class Text(NamedTuple):
    at: complex  # the left end of the baseline
    text: str
    size: int
    colour: str
    bold: bool = False


class Patch(NamedTuple):
    at: complex  # the top left corner
    size: complex
    colour: str


class Inset(NamedTuple):
    at: complex  # where the scene's origin falls
    picture: Picture
    zoom: float = 1.0


Part = Text | Patch | Inset


@dataclass(frozen=True)
class Block:
    width: float = 0.0
    height: float = 0.0
    parts: Sequence[Part] = ()

    def moved(self, offset: complex) -> list[Part]:
        return [part._replace(at=part.at + offset) for part in self.parts]

    def within(self, width: float, height: float) -> Block:
        """In the middle of a larger block."""
        offset = complex(width - self.width, height - self.height) / 2
        return Block(width, height, self.moved(offset))


def line_of(text: str, size: int, colour: str, bold: bool = False) -> Block:
    text = one_line(text)
    baseline = (LEADING / 2 + 0.36) * size
    parts = [Text(baseline * 1j, text, size, colour, bold)]
    return Block(text_width(text, size, bold), LEADING * size, parts)


def paragraph(text: str, width: float, size: int, colour: str, bold: bool = False) -> Block:
    lines = _wrapped(one_line(text), width, size, bold)
    return stacked(line_of(line, size, colour, bold) for line in lines)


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


def _wrapped(text: str, width: float, size: int, bold: bool) -> Iterator[str]:
    line = ""
    for word in text.split():
        if line and text_width(f"{line} {word}", size, bold) > width:
            yield line
            line = ""
        line = f"{line} {word}".lstrip()
        while len(line) > 1 and text_width(line, size, bold) > width:
            cut = 1
            while text_width(line[: cut + 1], size, bold) <= width:
                cut += 1
            cut = line.rfind("→", 0, cut) + 1 or cut
            yield line[:cut]
            line = line[cut:]
    if line:
        yield line

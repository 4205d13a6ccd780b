"""What the charts write and draw with."""

from collections.abc import Iterable
from dataclasses import dataclass

from sunflower_core.notation.latex_text import one_line
from sunflower_figures.drawing.lettering import BASELINE, Measure, safe_width
from sunflower_figures.drawing.theme import LIGHT, Theme
from sunflower_figures.sheets.blocks import Block, Part, Patch, Tag, Text, abreast, stacked

SIZE, SMALL = 13, 12
CIRCUIT, ALARM, GAIN = 0, 1, 2  # numbers of the theme's colours
LINE_HEIGHT = 19.0

_UNTAGGED = Tag()


@dataclass(frozen=True)
class Pen:
    theme: Theme = LIGHT
    measure: Measure = safe_width

    @property
    def muted(self) -> str:
        return self.theme.grey(0.68)

    def text(
        self,
        at: complex,
        text: str,
        align: int = -1,
        colour: str = "",
        size: int = SIZE,
        bold: bool = False,
        tag: Tag = _UNTAGGED,
    ) -> Text:
        """`at` is level with the middle of a digit."""
        baseline, colour = at + BASELINE * size * 1j, colour or self.theme.ink
        return Text(baseline, text, size, colour, bold, align == 0, align == 1, tag)

    def note(self, at: complex, text: str, align: int = -1) -> Text:
        return self.text(at, text, align, self.muted, SMALL)

    def name(self, at: complex, name: str, room: float, hue: int | None = None) -> Text:
        """Cut to its room. With a `hue` it is bold too."""
        colour, bold = "" if hue is None else self.theme.text_colour(hue), hue is not None
        text = self.shortened(one_line(name), room, bold)
        return self.text(at, text, -1, colour, SIZE, bold, Tag("name", name))

    def shortened(self, text: str, room: float, bold: bool = False) -> str:
        """The end stays, as it often tells two names apart."""
        if self.measure(text, SIZE, bold) <= room:
            return text
        for kept in range(min(len(text) - 1, int(room / 3)), 0, -1):
            short = f"{text[: kept - kept // 4]}…{text[len(text) - kept // 4 :]}"
            if self.measure(short, SIZE, bold) <= room:
                return short
        return "…"

    def widest(self, texts: Iterable[str], size: int = SIZE, bold: bool = False) -> float:
        return max((self.measure(one_line(text), size, bold) for text in texts), default=0.0)

    def legend(self, entries: Iterable[tuple[Block, str]], width: float) -> Block:
        """Samples and their meanings, in as many lines as they need."""
        lines: list[Block] = []
        for sample, meaning in entries:
            words = [self.note(LINE_HEIGHT / 2 * 1j, meaning)]
            entry = abreast([sample, Block(self.widest([meaning], SMALL), LINE_HEIGHT, words)], 6)
            if lines and (longer := abreast([lines[-1], entry], 16)).width <= width:
                lines[-1] = longer
            else:
                lines.append(entry)
        return stacked(lines)


def bar(
    left: float, right: float, middle: float, height: float, colour: str, tag: Tag = _UNTAGGED
) -> Patch:
    corner = min(3.0, height / 2, (right - left) / 2)
    return Patch(
        complex(left, middle - height / 2), complex(right - left, height), colour, corner, tag
    )


def rule(start: complex, end: complex, colour: str, width: float = 1.0) -> Patch:
    """Level or upright."""
    low = complex(min(start.real, end.real), min(start.imag, end.imag))
    size = complex(abs((end - start).real), abs((end - start).imag))
    return Patch(low - width / 2 * (1 + 1j), size + width * (1 + 1j), colour)


def dot(centre: complex, radius: float, colour: str) -> Patch:
    return Patch(centre - radius * (1 + 1j), 2 * radius * (1 + 1j), colour, radius)


def sample(*parts: Part, width: float = 18.0) -> Block:
    """For a legend, from parts that are level with 0."""
    return Block(width, LINE_HEIGHT, Block(parts=parts).moved(LINE_HEIGHT / 2 * 1j))

"""Measuring captions, and breaking them into lines. A formula is never broken."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sunflower_core.formulas.captions import Caption, Part, parts_of
from sunflower_core.formulas.parts import Formula, Name
from sunflower_figures.drawing.formulas import FORMULA_SCALE, set_formula
from sunflower_figures.drawing.lettering import BASELINE, Measure, safe_width

LEADING = 1.4  # the height of a line of words, in font sizes
_SMALLEST = 8  # the font size to which a formula shrinks to fit its line
_CLEARANCE = 0.12  # above and below a tall formula, in font sizes
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
# An isolated name stays whole, as half of one would reorder the rest of its line.
_WORD = re.compile(r" +|(?:\u2068[^\u2069]*\u2069|[^ →])+→?|→")


class Run(NamedTuple):
    """Words or a formula, placed along a line."""

    part: Part
    left: float
    width: float


class Extent(NamedTuple):
    width: float
    height: float  # above the baseline
    depth: float


class SetLine(NamedTuple):
    text: str
    size: int  # smaller than was asked for, where one formula is wider than the line


def has_formula(text: str) -> bool:
    """Tell whether text must be typeset, and not just drawn."""
    return isinstance(text, Caption) and not all(isinstance(x, str | Name) for x in text.parts)


def runs_of(text: str, size: int, bold: bool = False, measure: Measure = safe_width) -> list[Run]:
    """Place a line's words and formulas from left to right."""
    runs, left = [], 0.0
    for part in _pieces(text):
        runs.append(Run(part, left, _width(part, size, bold, measure)))
        left += runs[-1].width
    return runs


def extent_of(text: str, size: int, bold: bool = False, measure: Measure = safe_width) -> Extent:
    """Measure one line, with its leading."""
    width, height, depth = 0.0, (LEADING / 2 + BASELINE) * size, (LEADING / 2 - BASELINE) * size
    for run in runs_of(text, size, bold, measure):
        width += run.width
        if not isinstance(run.part, str):
            setting = set_formula(run.part)
            height = max(height, (setting.height * FORMULA_SCALE + _CLEARANCE) * size)
            depth = max(depth, (setting.depth * FORMULA_SCALE + _CLEARANCE) * size)
    return Extent(width, height, depth)


def broken(
    text: str, width: float, size: int, bold: bool = False, measure: Measure = safe_width
) -> Iterator[SetLine]:
    """Break text at spaces and after arrows, or within a word that is longer than a line."""
    tidy = text and text.isprintable() and text == " ".join(text.split())
    if tidy and sum(_width(part, size, bold, measure) for part in _pieces(text)) <= width:
        yield SetLine(text, size)
        return
    line: list[Part] = []
    taken, space = 0.0, measure(" ", size, bold)

    def finished() -> SetLine:
        fitting = size if taken <= width else max(min(size, _SMALLEST), int(size * width / taken))
        return SetLine(Caption(*line), fitting)

    for spaced, word in _words(text):
        length = sum(_width(part, size, bold, measure) for part in word)
        if line and taken + spaced * space + length > width:
            yield finished()
            line, taken, spaced = [], 0.0, False
        if length > width and len(word) == 1 and isinstance(word[0], str):
            *whole, rest = _cut(word[0], width, size, bold, measure)
            yield from (SetLine(piece, size) for piece in whole)
            word, length = [rest], measure(rest, size, bold)
        spaced &= bool(line)
        line += [" "] * spaced + word
        taken += spaced * space + length
    if line:
        yield finished()


def _pieces(text: str) -> list[str | Formula]:
    """List a caption's words, with its names among them, and its formulas."""
    pieces: list[str | Formula] = []
    for part in parts_of(text):
        if not isinstance(part, str | Name):
            pieces.append(part)
        elif pieces and isinstance(pieces[-1], str):
            pieces[-1] += _CONTROLS.sub(" ", str(part))
        else:
            pieces.append(_CONTROLS.sub(" ", str(part)))
    return pieces


def _width(part: Part, size: int, bold: bool, measure: Measure) -> float:
    if isinstance(part, str):
        return measure(part, size, bold)
    return set_formula(part).width * FORMULA_SCALE * size


def _words(text: str) -> Iterator[tuple[bool, list[Part]]]:
    """Yield what must stay together, such as a formula and its comma, and if a space leads it."""
    word: list[Part] = []
    spaced = False
    for piece in _pieces(text):
        for part in _WORD.findall(piece) if isinstance(piece, str) else [piece]:
            is_space = isinstance(part, str) and not part.strip(" ")
            word += [] if is_space else [part]
            if is_space or (isinstance(part, str) and part.endswith("→")):
                if word:
                    yield spaced, word
                word, spaced = [], is_space
    if word:
        yield spaced, word


def _cut(word: str, width: float, size: int, bold: bool, measure: Measure) -> list[str]:
    pieces, taken = [""], 0.0
    for letter in word:
        length = measure(letter, size, bold)
        if taken + length > width and pieces[-1]:
            pieces, taken = [*pieces, ""], 0.0
        pieces[-1] += letter
        taken += length
    return pieces

"""Remake the outlines that formulas are drawn with, from the font STIX Two Math.

    pip install fonttools
    python scripts/make_glyphs.py STIXTwoMath-Regular.ttf

Each glyph is [advance, top, bottom, italic correction, outline], in thousandths of an em with y
downwards. An outline is SVG path data with the absolute commands M, L and Q alone.
"""

import json
import string
import sys
import unicodedata
from pathlib import Path

from fontTools.pens.basePen import BasePen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont

TARGET = Path(__file__).parents[1] / "resources/sunflower_resources/font/glyphs.json"
SIGNS = "−·×⊗⊕±∖≈≠≤≥→←↦∈⊂⊆≡∞⊤…⋯⋮⋱′∗√ΓΔΘΛΞΠΣΦΨΩ°€£’"
ACCENTED = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýßÀÁÂÄÅÆÇÈÉÍÑÓÖØÚÜ"
GREEK = "αβγδεζηθικλμνξπρστυφχψω"
GROWING = "()[]{}√"
MOST_SIZES = 7


class OutlinePen(BasePen):
    def __init__(self, glyphs):
        super().__init__(glyphs)
        self.commands = []

    def _add(self, command, *points):
        self.commands.append(command + " ".join(f"{round(x)} {round(-y)}" for x, y in points))

    def _moveTo(self, point):
        self._add("M", point)

    def _lineTo(self, point):
        self._add("L", point)

    def _qCurveToOne(self, control, point):
        self._add("Q", control, point)


def italic(letter):
    if letter == "h":
        return "ℎ"
    name = unicodedata.name(letter).replace("LATIN ", "").replace("GREEK ", "")
    return unicodedata.lookup(f"MATHEMATICAL ITALIC {name.replace('LETTER ', '')}")


def chosen_glyphs(font):
    """Map each key of the table to the font's name for its glyph."""
    known, variants = font.getBestCmap(), font["MATH"].table.MathVariants
    upright = string.ascii_letters + string.digits + string.punctuation + " " + SIGNS + ACCENTED
    names = {letter: known[ord(letter)] for letter in upright}
    names |= {f"{c} italic": known[ord(italic(c))] for c in string.ascii_letters + GREEK}
    for sign in GROWING:
        place = variants.VertGlyphCoverage.glyphs.index(names[sign])
        growth = variants.VertGlyphConstruction[place]
        for size, record in enumerate(growth.MathGlyphVariantRecord[:MOST_SIZES]):
            names[f"{sign} {size}"] = record.VariantGlyph
        if sign in "()[]":
            parts = [record.glyph for record in growth.GlyphAssembly.PartRecords]
            names |= zip((f"{sign} bottom", f"{sign} middle", f"{sign} top"), parts, strict=True)
    return names


def main(path):
    font = TTFont(path)
    glyphs, slants = font.getGlyphSet(), font["MATH"].table.MathGlyphInfo.MathItalicsCorrectionInfo
    corrections = dict(zip(slants.Coverage.glyphs, slants.ItalicsCorrection, strict=True))
    lines = []
    for key, name in chosen_glyphs(font).items():
        outline, bounds = OutlinePen(glyphs), BoundsPen(glyphs)
        glyphs[name].draw(outline)
        glyphs[name].draw(bounds)
        _, low, _, high = map(round, bounds.bounds or (0, 0, 0, 0))
        slant = corrections[name].Value if name in corrections and "italic" in key else 0
        glyph = [glyphs[name].width, -high, -low, slant, "".join(outline.commands)]
        lines.append(json.dumps({key: glyph}, ensure_ascii=False, separators=",:")[1:-1])
    TARGET.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    main(sys.argv[1])

"""Typesetting a matrix of fractions, against drawing the same numbers as plain text."""

import os
import random
from fractions import Fraction
from functools import partial
from pathlib import Path

from measuring import Group, Row, cpu_seconds, duration, in_fresh_process


def times(side: int) -> tuple[float, float, float]:
    """Return the seconds for plain text, for the first typeset frame, and for a later one."""
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from PySide6.QtGui import QGuiApplication, QImage, QPainter

    from sunflower_core.formulas import matrix
    from sunflower_core.formulas.templates import numeral
    from sunflower_gui.painting.formulas import paint_formula, paint_text

    _application, chance = QGuiApplication([]), random.Random(1)
    texts = [
        [str(Fraction(chance.randint(1, 99), chance.randint(1, 9))) for _ in range(side)]
        for _ in range(side)
    ]
    image = QImage(40 * side, 40 * side, QImage.Format.Format_ARGB32_Premultiplied)
    with QPainter(image) as painter:

        def plain() -> None:
            for i, row in enumerate(texts):
                for j, text in enumerate(row):
                    paint_text(painter, text, 40 * complex(j, i + 0.5), "#000000", 12)

        def typeset() -> None:
            formula = matrix(map(numeral, row) for row in texts)
            paint_formula(painter, formula, 20j * side, "#000000", 15)

        plain()
        return cpu_seconds(plain), cpu_seconds(typeset), cpu_seconds(typeset)


def measure(side: int, _scratch: Path) -> Row:
    plain, first, later = map(
        min, zip(*(in_fresh_process(times, side) for _ in range(3)), strict=True)
    )
    return duration(plain), *(f"{duration(each)} ({each / plain:.1f}×)" for each in (first, later))


GROUP = Group(
    "Typesetting a matrix of fractions",
    ("As plain text", "Typeset, the first time", "Typeset again"),
    {"32x32": partial(measure, 32)},
)

"""Painting formulas, and lines of text that may hold some."""

from functools import cache, lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QTransform

from sunflower_core.formulas import Formula
from sunflower_figures.drawing.captions import has_formula, runs_of
from sunflower_figures.drawing.formulas import FORMULA_SCALE, set_formula
from sunflower_figures.drawing.glyphs import outline
from sunflower_gui.painting.fonts import picture_font, text_width

_EM = 64  # paths are kept at this size, as Qt flattens tiny curves coarsely


def paint_text(
    painter: QPainter,
    text: str,
    at: complex,
    colour: str | QColor,
    size: int,
    bold: bool = False,
    align: int = -1,
) -> None:
    """Paint one line, typeset if it is a `Caption`.

    `at` is on the baseline: at its left end, middle or right end for an `align` of -1, 0 or 1.
    """
    painter.setFont(picture_font(size, bold))
    painter.setPen(QColor(colour))
    if not has_formula(text):
        left = at.real - (align + 1) * text_width(text, size, bold) / 2
        painter.drawText(QPointF(left, at.imag), text)
        return
    runs = runs_of(text, size, bold, text_width)
    at -= (align + 1) * (runs[-1].left + runs[-1].width) / 2
    for part, left, _ in runs:
        if isinstance(part, str):
            painter.drawText(QPointF(at.real + left, at.imag), part)
        else:
            paint_formula(painter, part, at + left, colour, FORMULA_SCALE * size)


def paint_formula(
    painter: QPainter, formula: Formula, at: complex, colour: str | QColor, em: float
) -> None:
    """Paint a formula with the left end of its baseline at `at`, and `em` units to the em."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(at.real, at.imag)
    painter.scale(em / _EM, em / _EM)
    for path in _paths(formula):
        painter.fillPath(path, QColor(colour))
    for text, middle, scale in set_formula(formula).foreign:
        paint_text(painter, text, middle * _EM, colour, round(scale * _EM), align=0)
    painter.restore()


@lru_cache(maxsize=4096)
def _paths(formula: Formula) -> list[QPainterPath]:
    """Qt is slow to fill one path of many glyphs, so a large matrix takes several."""
    paths: list[QPainterPath] = []
    for place, (key, x, y, wide, tall) in enumerate(set_formula(formula).glyphs):
        if place % 24 == 0:
            paths.append(QPainterPath())
            paths[-1].setFillRule(Qt.FillRule.WindingFill)
        paths[-1].addPath(QTransform(wide, 0, 0, tall, x * _EM, y * _EM).map(_glyph_path(key)))
    return paths


@cache
def _glyph_path(key: str) -> QPainterPath:
    path = QPainterPath()
    for command, points in outline(key):
        numbers = [_EM * part for point in points for part in (point.real, point.imag)]
        if command == "M":
            path.closeSubpath()
            path.moveTo(*numbers)
        elif command == "L":
            path.lineTo(*numbers)
        else:
            path.quadTo(*numbers)
    path.closeSubpath()
    return path

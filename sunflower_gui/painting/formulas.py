"""Painting formulas, and lines of text that may hold some."""

from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QColor, QPaintEngine, QPainter, QPainterPath, QTransform

from sunflower_core.formulas import Formula
from sunflower_figures.drawing.captions import has_formula, runs_of
from sunflower_figures.drawing.formulas import FORMULA_SCALE, Setting, set_formula
from sunflower_figures.drawing.glyphs import outline
from sunflower_figures.drawing.lettering import BASELINE
from sunflower_gui.painting.fonts import picture_font, text_width

_EM = 64  # paths are kept at this size, as Qt flattens tiny curves coarsely
_UNSEEN = QColor(128, 128, 128, 1)  # Qt leaves out text that is wholly transparent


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
    if not has_formula(text):
        painter.setFont(picture_font(size, bold))
        painter.setPen(QColor(colour))
        left = at.real - (align + 1) * text_width(text, size, bold) / 2
        painter.drawText(QPointF(left, at.imag), text)
        return
    runs = runs_of(text, size, bold, text_width)
    at -= (align + 1) * (runs[-1].left + runs[-1].width) / 2
    for part, left, _ in runs:
        if isinstance(part, str):
            paint_text(painter, part, at + left, colour, size, bold)
        else:
            paint_formula(painter, part, at + left, colour, FORMULA_SCALE * size)


def paint_centred(
    painter: QPainter, text: str, area: QRect, colour: str | QColor, size: int, align: int = 0
) -> None:
    """Paint one line level with the middle of an area, and to its left, middle or right."""
    x = area.left() + (align + 1) * area.width() / 2
    baseline = round(area.top() + area.height() / 2 + BASELINE * size)
    paint_text(painter, text, complex(x, baseline), colour, size, align=align)


def paint_formula(
    painter: QPainter, formula: Formula, at: complex, colour: str | QColor, em: float
) -> None:
    """Paint a formula with the left end of its baseline at `at`, and `em` units to the em."""
    _fill(painter, _formula_paths(formula), at, colour, em)
    for text, middle, scale in set_formula(formula).foreign:
        paint_text(painter, text, at + middle * em, colour, max(1, round(scale * em)), align=0)
    if painter.paintEngine().type() is QPaintEngine.Type.Pdf:
        _paint_unseen(painter, str(formula), at, set_formula(formula).width * em, em)


def _paint_unseen(painter: QPainter, text: str, at: complex, width: float, em: float) -> None:
    """Lay a formula's plain text over it, so that a reader of the PDF can find and copy it."""
    size = max(1, round(em / FORMULA_SCALE))
    painter.save()
    painter.translate(at.real, at.imag)
    painter.scale(width / (text_width(text, size) or 1), 1)
    paint_text(painter, text, 0j, _UNSEEN, size)
    painter.restore()


def paint_setting(
    painter: QPainter, setting: Setting, at: complex, colour: str | QColor, em: float
) -> None:
    """Like `paint_formula`, for glyphs that were placed by other means."""
    _fill(painter, _paths(setting), at, colour, em)


def _fill(
    painter: QPainter, paths: list[QPainterPath], at: complex, colour: str | QColor, em: float
) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(at.real, at.imag)
    painter.scale(em / _EM, em / _EM)
    for path in paths:
        painter.fillPath(path, QColor(colour))
    painter.restore()


@lru_cache(maxsize=4096)
def _formula_paths(formula: Formula) -> list[QPainterPath]:
    return _paths(set_formula(formula))


def _paths(setting: Setting) -> list[QPainterPath]:
    """Qt is slow to fill one path of many glyphs, so a large matrix takes several."""
    paths: list[QPainterPath] = []
    for place, (key, x, y, wide, tall) in enumerate(setting.glyphs):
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

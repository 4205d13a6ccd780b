"""Sheets as the pages of a PDF, with its fonts embedded."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPageSize, QPainter, QPdfWriter

from sunflower_core.work import checkpoint
from sunflower_figures.sheets.blocks import PAPER, UNITS_PER_INCH, Block
from sunflower_gui.painting.painter import paint_block

_POINTS_PER_INCH = 72
_LONGEST_SIDE = 14_400  # points; viewers refuse a larger page


def pdf_bytes(sheets: Sequence[Block], transparent: bool, title: str) -> bytes:
    """The sheets are of one size, which becomes that of the page."""
    width, height = sheets[0].width, sheets[0].height
    scale = min(_POINTS_PER_INCH / UNITS_PER_INCH, _LONGEST_SIDE / max(width, height))
    page = QSizeF(math.ceil(width * scale), math.ceil(height * scale))
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("Sunflower")
    writer.setResolution(_POINTS_PER_INCH)
    writer.setPageSize(
        QPageSize(page, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch)
    )
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        painter.scale(scale, scale)
        for number, sheet in enumerate(sheets):
            checkpoint(number / len(sheets))
            if number:
                writer.newPage()
            padded = sheet.within(page.width() / scale, page.height() / scale)
            if not transparent:
                painter.fillRect(QRectF(0, 0, padded.width, padded.height), QColor(PAPER))
            paint_block(painter, padded)
    return bytes(buffer.data().data())

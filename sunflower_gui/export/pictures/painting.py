"""Painting a sheet on any of Qt's paint devices."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from sunflower_figures.drawing.lettering import picture_font
from sunflower_figures.sheets.blocks import Block, Inset, Patch, Text
from sunflower_gui.painting.painter import as_point, paint

UNITS_PER_INCH = 96
PAPER = "#ffffff"


def paint_sheet(painter: QPainter, sheet: Block, transparent: bool) -> None:
    if not transparent:
        painter.fillRect(QRectF(0, 0, sheet.width, sheet.height), QColor(PAPER))
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    for part in sheet.parts:
        match part:
            case Inset(at, picture, zoom):
                painter.save()
                painter.translate(as_point(at))
                painter.scale(zoom, zoom)
                paint(painter, picture)
                painter.restore()
            case Patch(at, size, colour):
                painter.fillRect(QRectF(as_point(at), as_point(at + size)), QColor(colour))
            case Text(at, text, size, colour, bold):
                painter.setFont(picture_font(size, bold))
                painter.setPen(QColor(colour))
                painter.drawText(as_point(at), text)

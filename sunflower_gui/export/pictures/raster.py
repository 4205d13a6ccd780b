"""Sheets as pixels."""

import io
import math

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter

from sunflower_core.work import checkpoint
from sunflower_figures.choices import DPI, ExportChoices
from sunflower_figures.sheets.blocks import UNITS_PER_INCH, Block
from sunflower_gui.painting.painter import paint_block

MOST_PIXELS = 64_000_000
_USUAL_WIDTH = 2400  # pixels: the width of a page at 300 dpi
_LONGEST_SIDE = 32_000  # Qt paints no further
_BAND_PIXELS = 3_000_000  # Qt holds the interpreter's lock, so it gets a large image in bands


def wanted_scale(sheet: Block, choices: ExportChoices) -> float:
    if choices.width:
        return choices.width / sheet.width
    if choices.dpi:
        return choices.dpi / UNITS_PER_INCH
    return min(DPI / UNITS_PER_INCH, max(1.0, _USUAL_WIDTH / sheet.width))


def affordable_scale(sheet: Block, scale: float, most_pixels: int = MOST_PIXELS) -> float:
    by_area = math.sqrt(most_pixels / (sheet.width * sheet.height))
    return min(scale, by_area, _LONGEST_SIDE / max(sheet.width, sheet.height))


def pixel_size(sheet: Block, scale: float) -> tuple[int, int]:
    return max(1, round(sheet.width * scale)), max(1, round(sheet.height * scale))


def sheet_image(sheet: Block, scale: float, transparent: bool, rows: range | None = None) -> QImage:
    """The whole sheet, or only these rows of pixels."""
    width, height = pixel_size(sheet, scale)
    rows = rows or range(height)
    image = QImage(width, len(rows), QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent if transparent else Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.translate(0, -rows.start)
        painter.scale(scale, scale)
        paint_block(painter, sheet)
    return image


def as_pillow(image: QImage, transparent: bool = False) -> Image.Image:
    plain = image.convertToFormat(QImage.Format.Format_RGBA8888)
    mode, raw = ("RGBA", "RGBA") if transparent else ("RGB", "RGBX")
    return Image.frombytes(mode, (plain.width(), plain.height()), plain.constBits(), "raw", raw)


def png_bytes(sheet: Block, scale: float, transparent: bool, dpi: int) -> bytes:
    width, height = pixel_size(sheet, scale)
    image = Image.new("RGBA" if transparent else "RGB", (width, height), None)
    band = max(1, _BAND_PIXELS // width)
    for top in range(0, height, band):
        checkpoint()
        rows = range(top, min(height, top + band))
        image.paste(as_pillow(sheet_image(sheet, scale, transparent, rows), transparent), (0, top))
    file = io.BytesIO()
    image.save(file, "PNG", dpi=(dpi, dpi))
    return file.getvalue()

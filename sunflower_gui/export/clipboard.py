"""The picture that Copy Image puts on the clipboard."""

from PySide6.QtGui import QImage

from sunflower_figures.sheets.blocks import UNITS_PER_INCH
from sunflower_gui.export.pictures.raster import affordable_scale, sheet_image
from sunflower_gui.export.snapshot import Snapshot

_SCALE = 2.0
_MOST_PIXELS = 4_000_000
_INCHES_PER_METRE = 39.37


def view_image(snapshot: Snapshot) -> QImage:
    """Paint the view on show on white, which every program pastes properly."""
    sheet = snapshot.sheet()
    image = sheet_image(sheet, affordable_scale(sheet, _SCALE, _MOST_PIXELS), transparent=False)
    density = round(_SCALE * UNITS_PER_INCH * _INCHES_PER_METRE)
    image.setDotsPerMeterX(density)
    image.setDotsPerMeterY(density)
    return image

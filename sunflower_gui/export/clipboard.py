"""The picture that Copy Image puts on the clipboard."""

from PySide6.QtGui import QImage

from sunflower_figures.choices import ExportChoices, Subject
from sunflower_figures.sheets.blocks import UNITS_PER_INCH
from sunflower_figures.source import ExportSource
from sunflower_gui.export.pictures.raster import affordable_scale, sheet_image
from sunflower_gui.export.rendering import laid_out

_SCALE = 2.0
_MOST_PIXELS = 4_000_000
_INCHES_PER_METRE = 39.37


def step_image(source: ExportSource) -> QImage:
    """The current step or the answer's chart, on white, which every program pastes properly."""
    choices = ExportChoices(
        subject=Subject.STEP, step=source.step, view=source.view, all_weights=source.all_weights
    )
    if source.answer is not None:
        choices = ExportChoices(subject=Subject.CHART, caption=True)
    _, (sheet,), _ = laid_out(source, choices)
    image = sheet_image(sheet, affordable_scale(sheet, _SCALE, _MOST_PIXELS), transparent=False)
    density = round(_SCALE * UNITS_PER_INCH * _INCHES_PER_METRE)
    image.setDotsPerMeterX(density)
    image.setDotsPerMeterY(density)
    return image

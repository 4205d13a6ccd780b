"""The bytes of each format that needs a drawing."""

from dataclasses import replace
from itertools import chain

from sunflower_figures.catalogue import view_named
from sunflower_figures.choices import DPI, GIF, PDF, ExportChoices, Subject
from sunflower_figures.files import Rendered
from sunflower_figures.pages import view_pages
from sunflower_figures.request import FigureRequest
from sunflower_figures.sheets.blocks import Block
from sunflower_figures.sheets.content import Figure
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_figures.sheets.sheet import sheets_for
from sunflower_figures.writing import WRITTEN_FORMATS, Drawable, each_page, written
from sunflower_gui.export.pictures import raster
from sunflower_gui.export.pictures.gif import (
    GIF_MARGIN,
    GIF_PIXELS,
    cut_gif_bytes,
    gif_bytes,
    still_gif_bytes,
)
from sunflower_gui.export.pictures.pdf import pdf_bytes


def render(source: Drawable, choices: ExportChoices) -> Rendered:
    """Draw a view in any of its formats."""
    if choices.format in WRITTEN_FORMATS:
        return written(source, choices)
    if isinstance(source, FigureRequest) and choices.format == GIF:
        if (film := view_named(source.view).film) is not None:
            frames, seconds = film(replace(source, theme=choices.theme))
            first, notes = next(rest := iter(frames)), list[str]()
            timed = ((sheet, seconds / choices.speed) for sheet in chain([first], rest))
            scale = pixel_scale(first, choices, notes)
            return Rendered([cut_gif_bytes(timed, choices.theme, scale)], notes)
        pages = view_pages(source, choices)
        scale = pixel_scale(pages.sheets[0], choices, pages.notes)
        return Rendered([still_gif_bytes(pages, choices.theme, scale, choices.speed)], pages.notes)
    figures, sheets, notes = laid_out(source, choices)
    if choices.format == PDF:
        return Rendered([pdf_bytes(sheets, choices.transparent, source.name)], notes)
    scale = pixel_scale(sheets[0], choices, notes)
    if choices.format == GIF:
        return Rendered([gif_bytes(figures, sheets, scale, choices.speed)], notes)
    transparent, dpi = choices.transparent, choices.dpi or DPI
    files = each_page(sheets, lambda sheet: raster.png_bytes(sheet, scale, transparent, dpi))
    return Rendered(files, notes)


def laid_out(
    source: Drawable, choices: ExportChoices
) -> tuple[list[Figure], list[Block], list[str]]:
    """Give the figures, which only the canvas's views have; the sheets; and notes."""
    if isinstance(source, FigureRequest):
        sheets, _, notes = view_pages(source, choices)
        return [], sheets, notes
    if choices.slides:
        from sunflower_figures.slides import deck_of, slide_sheets

        deck, first = deck_of(source, choices), choices.step * (choices.subject is Subject.STEP)
        return [], slide_sheets(deck, choices.theme, first, len(source.trace.steps)), deck.notes
    figures = (maker := FigureMaker(source, choices)).figures()
    sheets = sheets_for(figures, GIF_MARGIN) if choices.format == GIF else sheets_for(figures)
    return figures, sheets, maker.notes


def pixel_scale(sheet: Block, choices: ExportChoices, notes: list[str]) -> float:
    """Pixels to a unit of the sheet."""
    if choices.format == GIF and choices.width is None:
        return raster.affordable_scale(sheet, 1.0, GIF_PIXELS)
    wanted = raster.wanted_scale(sheet, choices)
    most = 8 * GIF_PIXELS if choices.format == GIF else raster.MOST_PIXELS
    scale = raster.affordable_scale(sheet, wanted, most)
    if scale < wanted:
        width, height = raster.pixel_size(sheet, scale)
        notes.append(f"The image would be too large, so it has {width:,} × {height:,} pixels.")
    return scale

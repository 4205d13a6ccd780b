"""The bytes of each format that needs a drawing."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from sunflower_core.trace.sunflowers import traced_components
from sunflower_core.work import checkpoint
from sunflower_figures.choices import (
    GIF,
    PDF,
    SVG,
    TIKZ,
    WORKED_SOLUTION,
    ExportChoices,
    Subject,
)
from sunflower_figures.files import Rendered
from sunflower_figures.latex.names import missing_letter_notes
from sunflower_figures.latex.tikz import tikz_file
from sunflower_figures.latex.worked_solution import worked_solution
from sunflower_figures.sheets.blocks import Block
from sunflower_figures.sheets.content import Figure
from sunflower_figures.sheets.excerpt import limited
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_figures.sheets.sheet import sheets_for
from sunflower_figures.source import ExportSource
from sunflower_figures.svg import svg_bytes
from sunflower_gui.export.pictures import raster
from sunflower_gui.export.pictures.gif import GIF_GRAPH_SIDE, GIF_MARGIN, GIF_PIXELS, gif_bytes
from sunflower_gui.export.pictures.pdf import pdf_bytes

_Page = TypeVar("_Page")

_MOST_TIKZ_ARCS = 1_200  # pdflatex runs out of memory on a few thousand


def render(source: ExportSource, choices: ExportChoices) -> Rendered:
    if choices.format == WORKED_SOLUTION:
        text, notes = worked_solution(source, choices)
        return Rendered([text.encode()], notes)
    selection = selection_for(source, choices)
    figures, notes = selection.figures(), selection.notes
    if choices.format == TIKZ:
        files = _each(figures, lambda figure: tikz_file(figure).encode())
        return Rendered(files, [*notes, *missing_letter_notes(source)])
    sheets = laid_out(figures, choices)
    if choices.format == SVG:
        return Rendered(_each(sheets, lambda sheet: svg_bytes(sheet, choices.transparent)), notes)
    if choices.format == PDF:
        return Rendered([pdf_bytes(sheets, choices.transparent, source.name)], notes)
    scale = pixel_scale(sheets[0], choices, notes)
    if choices.format == GIF:
        return Rendered([gif_bytes(figures, sheets, scale, choices.speed)], notes)
    transparent, dpi = choices.transparent, choices.dpi
    files = _each(sheets, lambda sheet: raster.png_bytes(sheet, scale, transparent, dpi))
    return Rendered(files, notes)


def selection_for(source: ExportSource, choices: ExportChoices) -> FigureMaker:
    if choices.format == TIKZ:
        together = choices.subject in (Subject.RESULT, Subject.SUNFLOWERS)
        panels = (
            len(traced_components(source.space)) if together and choices.component is None else 1
        )
        most = _MOST_TIKZ_ARCS // panels
        source = limited(source, most // 2, most, choices.component or 0)
    return FigureMaker(source, choices)


def laid_out(figures: Sequence[Figure], choices: ExportChoices) -> list[Block]:
    if choices.format == GIF:
        return sheets_for(figures, GIF_MARGIN, GIF_GRAPH_SIDE)
    return sheets_for(figures)


def pixel_scale(sheet: Block, choices: ExportChoices, notes: list[str]) -> float:
    """Pixels to a unit of the scene."""
    if choices.format == GIF and choices.width is None:
        return raster.affordable_scale(sheet, 1.0, GIF_PIXELS)
    wanted = raster.wanted_scale(sheet, choices)
    most = 8 * GIF_PIXELS if choices.format == GIF else raster.MOST_PIXELS
    scale = raster.affordable_scale(sheet, wanted, most)
    if scale < wanted:
        width, height = raster.pixel_size(sheet, scale)
        notes.append(f"The image would be too large, so it has {width:,} × {height:,} pixels.")
    return scale


def _each(pages: Sequence[_Page], encode: Callable[[_Page], bytes]) -> list[bytes]:
    files: list[bytes] = []
    for page in pages:
        checkpoint(len(files) / len(pages))
        files.append(encode(page))
    return files

"""Laying figures out as sheets: the panels and the table, then the legend and the caption."""

import math
from collections.abc import Sequence

from sunflower_core.work import checkpoint
from sunflower_figures.drawing.picture import Picture, Stroke
from sunflower_figures.drawing.shapes import Curve
from sunflower_figures.sheets.blocks import Block, Inset, abreast, line_of, paragraph, stacked
from sunflower_figures.sheets.content import Figure, LegendEntry, Panel
from sunflower_figures.sheets.key import key_block
from sunflower_figures.sheets.table import table_block

_MARGIN = 6.0
_HEADING_SIZE, _TITLE_SIZE, _CAPTION_SIZE, _LEGEND_SIZE = 22, 17, 15, 14
_PANEL_GAP = 44.0
_ROW_WIDTH = 2200.0  # more panels go on to another row
_NARROWEST_TEXT, _WIDEST_TEXT = 560.0, 1100.0
_TALLEST = 1.32  # times the width; a narrower sheet would run off a page that it is fitted to
_SAMPLE = 52.0  # the length of a line in the legend


def sheets_for(figures: Sequence[Figure], margin: float = _MARGIN) -> list[Block]:
    """All of one size, so that the graph holds still from each to the next."""
    tables = []
    for figure in figures:
        checkpoint()
        tables.append(table_block(figure.table, figure.theme) if figure.table else Block())
    grids = [panel_grid(figure) for figure in figures]
    widest = max(grid.width for grid in grids)
    grids = _of_one_size([grid.within(widest, grid.height) for grid in grids])
    drawings = [abreast(row, _PANEL_GAP) for row in zip(grids, _of_one_size(tables), strict=True)]
    width = min(_WIDEST_TEXT, max(_NARROWEST_TEXT, drawings[0].width))
    words = _of_one_size([_words(figure, width) for figure in figures])
    centred = not any(figure.table for figure in figures)  # words belong under the graph
    sheets = [stacked(blocks, 16, centred) for blocks in zip(drawings, words, strict=True)]
    height = math.ceil(sheets[0].height + 2 * margin)
    width = max(sheets[0].width + 2 * margin, (drawings[0].height + 2 * margin) / _TALLEST)
    return [sheet.within(math.ceil(width), height) for sheet in sheets]


def panel_grid(figure: Figure, row_width: float = _ROW_WIDTH) -> Block:
    """The panels side by side. Its insets are in the order of the panels."""
    width = max(panel.frame.size.real for panel in figure.panels)
    height = max(panel.frame.size.imag for panel in figure.panels)
    cells = []
    for panel in figure.panels:
        size = panel.frame.size
        framed = Block(size.real, size.imag, [Inset(-panel.frame.low, panel.picture)])
        key = key_block(panel.picture, figure.theme, max(width, _NARROWEST_TEXT))
        cells.append(stacked([framed.within(width, height), _heading(panel, figure), key], 8, True))
    cells = _of_one_size([cell.within(max(c.width for c in cells), cell.height) for cell in cells])
    most = max(2, int(row_width // max(cells[0].width, 1)), math.isqrt(len(cells)))
    across = math.ceil(len(cells) / math.ceil(len(cells) / most))
    rows = (abreast(cells[k : k + across], _PANEL_GAP) for k in range(0, len(cells), across))
    return stacked(rows, _PANEL_GAP / 2, centred=True)


def _heading(panel: Panel, figure: Figure) -> Block:
    return line_of(panel.heading, _HEADING_SIZE, figure.theme.ink) if panel.heading else Block()


def _of_one_size(blocks: Sequence[Block]) -> list[Block]:
    width, height = max(block.width for block in blocks), max(block.height for block in blocks)
    return [Block(width, height, block.parts) for block in blocks]


def _words(figure: Figure, width: float) -> Block:
    checkpoint()
    title = paragraph(figure.title, width, _TITLE_SIZE, figure.theme.ink, bold=True)
    caption = paragraph(figure.caption, width, _CAPTION_SIZE, figure.theme.ink)
    return stacked([_legend(figure, width), stacked([title, caption], 3)], 14)


def _legend(figure: Figure, width: float) -> Block:
    rows: list[Block] = []
    for entry in figure.legend:
        block = _legend_entry(entry, width, figure.theme.grey(0.85))
        if rows and (longer := abreast([rows[-1], block], 24)).width <= width:
            rows[-1] = longer
        else:
            rows.append(block)
    return stacked(rows, 4)


def _legend_entry(entry: LegendEntry, width: float, colour: str) -> Block:
    text = paragraph(entry.text, width - _SAMPLE - 8, _LEGEND_SIZE, colour)
    if entry.line is None:
        return text
    sample = Picture([Stroke(Curve.line(0, _SAMPLE), entry.line)])
    return abreast([Block(_SAMPLE, 16, [Inset(8j, sample)]), text], 8)

"""Laying figures out as sheets: the panels and the table, then the legend and the caption."""

import math
from collections.abc import Sequence

from sunflower_core.work import checkpoint
from sunflower_figures.drawing.picture import Picture, Stroke
from sunflower_figures.drawing.shapes import Curve
from sunflower_figures.sheets.blocks import Block, Inset, abreast, line_of, paragraph, stacked
from sunflower_figures.sheets.content import Figure, LegendEntry, Panel
from sunflower_figures.sheets.table import table_block

_MARGIN = 6.0
_HEADING_SIZE, _TITLE_SIZE, _CAPTION_SIZE, _LEGEND_SIZE = 22, 17, 15, 13
_PANEL_GAP = 44.0
_ROW_WIDTH = 2200.0  # more panels go on to another row
_NARROWEST_TEXT, _WIDEST_TEXT = 560.0, 1100.0
_SAMPLE = 52.0  # the length of a line in the legend


def sheets_for(
    figures: Sequence[Figure], margin: float = _MARGIN, longest_side: float = math.inf
) -> list[Block]:
    """All of one size, so that the graph holds still from each to the next."""
    tables = []
    for figure in figures:
        checkpoint()
        tables.append(table_block(figure.table, figure.theme) if figure.table else Block())
    drawings = [
        abreast([panel_grid(figure, longest_side=longest_side), table], _PANEL_GAP)
        for figure, table in zip(figures, _of_one_size(tables), strict=True)
    ]
    width = min(_WIDEST_TEXT, max(_NARROWEST_TEXT, drawings[0].width))
    words = _of_one_size([_words(figure, width) for figure in figures])
    centred = not any(figure.table for figure in figures)  # words belong under the graph
    sheets = [stacked(blocks, 16, centred) for blocks in zip(drawings, words, strict=True)]
    return [
        sheet.within(math.ceil(sheet.width + 2 * margin), math.ceil(sheet.height + 2 * margin))
        for sheet in sheets
    ]


def panel_grid(
    figure: Figure, row_width: float = _ROW_WIDTH, longest_side: float = math.inf
) -> Block:
    """The panels side by side. Its insets are in the order of the panels."""
    framed = [_framed(panel, longest_side) for panel in figure.panels]
    width, height = max(block.width for block in framed), max(block.height for block in framed)
    cells = [
        stacked([block.within(width, height), _heading(panel, figure)], 4, centred=True)
        for block, panel in zip(framed, figure.panels, strict=True)
    ]
    most = max(2, int(row_width // max(width, 1)), math.isqrt(len(cells)))
    across = math.ceil(len(cells) / math.ceil(len(cells) / most))
    rows = (abreast(cells[k : k + across], _PANEL_GAP) for k in range(0, len(cells), across))
    return stacked(rows, _PANEL_GAP / 2, centred=True)


def _framed(panel: Panel, longest_side: float) -> Block:
    frame = panel.frame
    zoom = min(1.0, longest_side / max(frame.width(), frame.height(), 1))
    inset = Inset(-zoom * complex(frame.left(), frame.top()), panel.picture, zoom)
    return Block(zoom * frame.width(), zoom * frame.height(), [inset])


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
    sample = Picture([Stroke((0, 0), Curve.line(0, _SAMPLE), entry.line)])
    return abreast([Block(_SAMPLE, 16, [Inset(8j, sample)]), text], 8)

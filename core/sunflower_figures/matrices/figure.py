"""A whole matrix as a block, for a page."""

import math
from collections.abc import Iterator
from itertools import product

from sunflower_core.work import checkpoint
from sunflower_figures.drawing.lettering import Measure
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.matrices import parts
from sunflower_figures.matrices.board import Board
from sunflower_figures.matrices.faces import face_of, face_parts, fitted
from sunflower_figures.matrices.inks import INKS, Tone, fills, text_colours
from sunflower_figures.matrices.sizes import Placement, Sizes, room_in
from sunflower_figures.sheets.blocks import Block, Part, Patch, Tag, Text, stacked

_MOST_NUMBERED = 32  # rows or columns; more would be too small to read on a page
_MOST_GROUNDS = 4_096  # empty cells that get a tile each
_PAGE, _CELL = 960.0, 52.0


def matrix_block(
    board: Board, theme: Theme, measure: Measure, most: int, sizes: Sizes | None = None
) -> tuple[Block, list[str]]:
    """Draw a board with its headings and its key. Also return notes on what is left out.

    Of more than `most` entries, each tile stands for a block. `sizes` replace a page's.
    """
    sizes = sizes or _sizes(board, measure)
    zoom, (rows, columns) = sizes.fitted, board.shape
    cell, depth, font = sizes.cell(zoom), sizes.depth(zoom), sizes.font(zoom)
    corner = sizes.margins + complex(columns * cell.real, rows * cell.imag)
    place, notes = Placement(sizes.margins, cell, Box(sizes.margins, corner), board.shape), []
    drawn: list[Part] = []
    if rows * columns <= min(_MOST_GROUNDS, most):
        drawn += parts.empty_tiles(place, theme, parts.empty_cells(board, place))
    else:
        drawn.append(Patch(place.origin, place.window.size, fills(theme, depth)[0]))
    if len(board.entries) <= most:
        drawn += map(_visible, parts.entry_tiles(board, place, theme, depth))
    else:
        drawn += _binned(
            board, place, theme, span := math.ceil(max(rows, columns) / math.isqrt(most))
        )
        notes.append(
            f"The matrix has over {most:,} entries, so a tile shows the best of {span:,}×{span:,}."
        )
    if font is not None:
        middles, radius, colour = parts.zero_dots(board, place, theme)
        reach = radius * (1 + 1j)
        drawn += (Patch(at - reach, 2 * reach, colour, radius) for at in middles)
        drawn += _numbers(board, place, font, theme)
    drawn += [*parts.block_frames(board, place, theme), *parts.row_frames(board, place, theme)]
    drawn += parts.headings(board, place, sizes, theme)
    grid, key = Block(corner.real + 4, corner.imag + 2, drawn), parts.shade_key(board, theme, depth)
    key = Block(grid.width, key.height, key.moved(max(0.0, grid.width - 4 - key.width)))
    return stacked([grid, key], 6), notes


def _sizes(board: Board, measure: Measure) -> Sizes:
    """Give a matrix of a page's size all the room that its numbers need, and a larger one tiles."""
    (rows, columns), entries = board.shape, board.entries
    if max(rows, columns) > _MOST_NUMBERED:
        return Sizes(board, _PAGE * (1 + 1j), measure, 16.0, whole=True)
    needs = [face_of(entries, entry).size.real for entry in range(len(entries))]
    height = _CELL if max(rows, columns) <= 8 else 40.0 if max(rows, columns) <= 16 else 34.0
    width = max(2 * height, 18 * max(needs, default=0.0) + 12)
    return Sizes(board, complex(columns * width + 600, rows * height + 600), measure, height, True)


def _visible(tile: Patch) -> Patch:
    """Grow a tile that would be a speck."""
    lack = max(0.0, 2.0 - tile.size.real) * (1 + 1j)
    return tile._replace(at=tile.at - lack / 2, size=tile.size + lack)


def _binned(board: Board, place: Placement, theme: Theme, span: int) -> Iterator[Patch]:
    rows, columns = (range(-(-side // span)) for side in board.shape)
    codes, colours = board.tiles(rows, columns, span).tolist(), fills(theme, 1.0)
    for row, column in product(rows, columns):
        if code := codes[row][column]:
            at = place.corner(row * span, column * span)
            area = Box(at, at + span * place.cell).cut_to(place.window)
            yield Patch(at, area.size, colours[code], tag=Tag("tile"))


def _numbers(board: Board, place: Placement, font: int, theme: Theme) -> Iterator[Part]:
    colours, room = text_colours(theme), room_in(place.cell)
    for entry, code in enumerate(board.codes.tolist()):
        checkpoint()
        (row, column), struck = board.places_of(entry), INKS[code].tone is Tone.REMOVED
        face, size = fitted(face_of(board.entries, entry), font, room)
        written = Block(parts=face_parts(face, size, colours[code], struck))
        names = board.rows.name(row), board.columns.name(column)
        for part in written.moved(place.corner(row + 0.5, column + 0.5)):
            assert isinstance(part, Text | Patch)
            yield part._replace(tag=Tag(part.tag.classes, None, *names))

"""What is drawn of a matrix, in the window and in a figure alike: tiles, frames and headings."""

from collections.abc import Iterable, Iterator
from itertools import count, starmap

import numpy as np

from sunflower_core.model.graph import Pair
from sunflower_core.notation.latex_text import one_line
from sunflower_figures.drawing.lettering import BASELINE, Measure
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import INK, Theme
from sunflower_figures.matrices.board import Board, Side
from sunflower_figures.matrices.inks import INKS, SHADES, Tone, code_of, fills
from sunflower_figures.matrices.sizes import HEADING_GAP, Placement, Sizes
from sunflower_figures.sheets.blocks import Block, Part, Patch, Tag, Text, abreast, line_of

ROUNDED = 24.0  # the least height of a cell with round corners
RULED = 6.0  # and of one with a gap round it

_UNTAGGED = Tag()
_SMALLEST_BLOCK = 7.0
_KEY_SIZE, _KEY_STEP = 12, 5.0


def gap_of(cell: complex) -> float:
    """Return the width of the gap between two tiles."""
    return 0.0 if cell.imag < RULED else float(min(4, max(1, round(cell.imag / 22))))


def tile(area: Box, cell: complex, colour: str, tag: Tag = _UNTAGGED, rim: float = 0.0) -> Patch:
    """Return a tile over the area of some cells, or with a `rim`, a frame round them."""
    gap = gap_of(cell) * (1 + 1j)
    corner = min(7.0, cell.imag / 10) if cell.imag >= ROUNDED else 0.0
    return Patch(area.low + gap / 2, area.size - gap, colour, corner, tag, rim)


def empty_tiles(place: Placement, theme: Theme, cells: Iterable[Pair]) -> Iterator[Patch]:
    """Yield the tile of a cell with no entry, at each of these places."""
    ground = fills(theme, 0.0)[0]
    for corner in starmap(place.corner, cells):
        yield tile(Box(corner, corner + place.cell), place.cell, ground)


def empty_cells(board: Board, place: Placement) -> list[Pair]:
    """Return the places of the cells in sight that hold no entry."""
    rows, columns = place.rows, place.columns
    return [(rows[i], columns[j]) for i, j in np.argwhere(board.tiles(rows, columns) == 0).tolist()]


def entry_tiles(board: Board, place: Placement, theme: Theme, depth: float) -> Iterator[Patch]:
    """Yield a tile for each entry in sight, tagged with its row and its column."""
    colours, found = fills(theme, depth), board.within(place.rows, place.columns)
    codes = board.codes[found[0]].tolist()
    for code, row, column in zip(codes, found[1].tolist(), found[2].tolist(), strict=True):
        classes = "cell marked" if INKS[code].tone is Tone.CHOSEN else "cell"
        tag = Tag(classes, row=board.rows.name(row), column=board.columns.name(column))
        corner = place.corner(row, column)
        yield tile(Box(corner, corner + place.cell), place.cell, colours[code], tag)


def zero_dots(board: Board, place: Placement, theme: Theme) -> tuple[list[complex], float, str]:
    """Return the middle of each zero's cell in sight, and the radius and colour of its dot."""
    unknown, radius = board.entries.unknown, min(2.0, 0.75 + place.cell.imag / 90)
    cells = (
        at for at in empty_cells(board, place) if not unknown or board.cell(*at) not in unknown
    )
    return [place.corner(i + 0.5, j + 0.5) for i, j in cells], radius, theme.grey(0.34)


def block_frames(board: Board, place: Placement, theme: Theme) -> Iterator[Patch]:
    """Yield a frame round each block of the order that is large enough to see."""
    window = place.window.grown(8 + 8j)
    for rows, columns, hue in board.blocks():
        if len(rows) * place.cell.imag < _SMALLEST_BLOCK:
            return
        area = place.area(rows, columns)
        if columns and area.meets(window):
            colour = theme.grey(0.45) if hue == INK else theme.colour(hue)
            yield _frame(area.cut_to(window), place.cell, colour, "block")


def row_frames(board: Board, place: Placement, theme: Theme) -> Iterator[Patch]:
    """Yield a frame round each row that the step fills."""
    for row, hue, _ in board.filled:
        area = place.area(range(row, row + 1), range(place.shape[1]))
        if row in place.rows and place.cell.imag >= RULED:
            area = area.cut_to(place.window.grown(8 + 8j))
            yield tile(area, place.cell, theme.colour(hue), Tag("filled-row"), 1.5)


def _frame(area: Box, cell: complex, colour: str, classes: str) -> Patch:
    corner = min(8.0, cell.imag / 9) if cell.imag >= ROUNDED else 0.0
    return Patch(area.low, area.size, colour, corner, Tag(classes), 1.5)


def headings(board: Board, place: Placement, sizes: Sizes, theme: Theme) -> Iterator[Text]:
    """Yield the names beside and above the window; of lines too close for that, every few."""
    size, measure, low = sizes.heading_size(place.cell.imag), sizes.measure, place.window.low

    def text(side: Side, line: int, at: complex, room: float) -> Text:
        name, hue = side.name(line), board.heading_hue(side.node(line))
        colour = theme.grey(0.68) if hue is None else theme.text_colour(hue)
        shown = shortened(one_line(name), room, size, hue is not None, measure)
        return Text(at, shown, size, colour, hue is not None, tag=Tag("heading", name))

    for row in _every_few(place.rows, 1.1 * size, place.cell.imag):
        middle = place.corner(row + 0.5, 0).imag
        if low.imag <= middle <= place.window.high.imag:
            at = complex(low.real - HEADING_GAP, middle + BASELINE * size)
            yield text(board.rows, row, at, sizes.margins.real - HEADING_GAP)._replace(right=True)
    columns, upright = place.columns, not sizes.turned
    needed = 1.1 * size
    if sizes.numbered:
        digits = sizes.column_name_width(size) + 3
        upright = upright or digits <= place.cell.real
        needed = digits if upright else needed
    for column in _every_few(columns, needed, place.cell.real):
        middle = place.corner(0, column + 0.5).real
        if low.real <= middle <= place.window.high.real + min(0.0, 10 - needed / 2):
            at = complex(middle + (0 if upright else BASELINE * size), low.imag - HEADING_GAP)
            room = max(needed, place.cell.real - 2) if upright else sizes.margins.imag - HEADING_GAP
            yield text(board.columns, column, at, room)._replace(
                centred=upright, turned=not upright
            )


def _every_few(places: range, needed: float, pitch: float) -> range:
    """All the places if each has the room needed, or else round numbers of them, well apart."""
    if pitch + 1e-6 >= needed:
        return places
    strides = (factor * 10**power for power in count() for factor in (1, 2, 5))
    stride = next(each for each in strides if each * pitch >= max(1.4 * needed, needed + 16))
    return range(places.start + (-places.start - 1) % stride, places.stop, stride)


def shortened(text: str, room: float, size: int, bold: bool, measure: Measure) -> str:
    """Cut a name to its room. The end stays, as it often tells two names apart."""
    if measure(text[:80], size, bold) <= room + 0.5 and len(text) <= 80:
        return text
    for kept in range(min(len(text) - 1, int(3 * room / size)), 0, -1):
        short = f"{text[: kept - kept // 3]}…{text[len(text) - kept // 3 :]}"
        if measure(short, size, bold) <= room:
            return short
    return "…"


def shade_key(board: Board, theme: Theme, depth: float) -> Block:
    """Return what the strength of a tile stands for, or nothing if all are alike."""
    ends, colour = board.extremes, theme.grey(0.68)
    if len(ends) < 2 or not depth or board.codes.min() >= code_of(Tone.REMOVED):
        return Block()
    ramp = fills(theme, depth)[code_of(Tone.PLAIN) :][:SHADES]
    # Each runs to the end, under the next, so that no seam shows.
    bar: list[Part] = [
        Patch(complex(k * _KEY_STEP), complex((SHADES - k) * _KEY_STEP, 9), fill)
        for k, fill in enumerate(ramp)
    ]
    worst, best = (line_of(str(end), _KEY_SIZE, colour) for end in ends)
    scale = Block() if board.entries.algebra.additive else line_of("(log)", _KEY_SIZE, colour)
    return abreast([worst, Block(SHADES * _KEY_STEP, 9, bar), best, scale], 5)

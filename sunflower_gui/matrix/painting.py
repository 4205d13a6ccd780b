"""Painting the part of a matrix that is in sight, quickly at any zoom."""

import math
from functools import lru_cache
from itertools import product

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPixmap

from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.matrices import parts
from sunflower_figures.matrices.board import Board
from sunflower_figures.matrices.faces import Face, face_of, face_parts, fitted
from sunflower_figures.matrices.inks import INKS, Tone, fills, text_colours
from sunflower_figures.matrices.sizes import Placement, Sizes, room_in
from sunflower_figures.sheets.blocks import Block
from sunflower_gui.painting.painter import as_rect, paint_block

_MOST_ROUNDED = 900  # cells in sight; more are painted as one image


def blank_pixmap(size: QSize, ratio: float) -> QPixmap:
    pixmap = QPixmap(size * ratio)
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap


def paint_ground(painter: QPainter, place: Placement, theme: Theme) -> None:
    """Paint what lies under the entries: an empty tile for every cell."""
    ground = QColor(fills(theme, 0.0)[0])
    if _rounded(place):
        tiles = parts.empty_tiles(place, theme, product(place.rows, place.columns))
        paint_block(painter, Block(parts=list(tiles)))
    else:
        painter.fillRect(as_rect(place.window), ground)
        _rule(painter, place, QColor(theme.background))


def paint_cells(
    painter: QPainter, board: Board, place: Placement, sizes: Sizes, theme: Theme, shaded: bool
) -> None:
    """Paint the entries, with their numbers if those can be read. The rest is left clear."""
    zoom = place.cell.imag
    depth, font = sizes.depth(zoom, shaded), sizes.font(zoom)
    if _rounded(place):
        paint_block(painter, Block(parts=list(parts.entry_tiles(board, place, theme, depth))))
    else:
        _paint_image(painter, board, place, fills(theme, depth))
        _rule(painter, place, QColor(theme.background))
    if font is not None:
        _paint_dots(painter, board, place, theme)
        _paint_numbers(painter, board, place, font, theme)


def _rounded(place: Placement) -> bool:
    few = len(place.rows) * len(place.columns) <= _MOST_ROUNDED
    return few and place.cell.imag >= parts.ROUNDED


def _paint_image(
    painter: QPainter, board: Board, place: Placement, colours: tuple[str, ...]
) -> None:
    """One pixel for each tile, stretched."""
    span, rows, columns = place.span, place.rows, place.columns
    rows, columns = (range(each.start // span, -(-each.stop // span)) for each in (rows, columns))
    if not rows or not columns:
        return
    pixels = _pixels(colours)[board.tiles(rows, columns, span)].tobytes()
    image = QImage(pixels, len(columns), len(rows), QImage.Format.Format_ARGB32_Premultiplied)
    low, high = (place.corner(span * rows[k], span * columns[k]) for k in (0, -1))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.drawImage(as_rect(Box(low, high + span * place.cell)), image)


@lru_cache(maxsize=64)
def _pixels(colours: tuple[str, ...]) -> np.ndarray:
    return np.array([0, *(0xFF000000 | int(colour[1:], 16) for colour in colours[1:])], np.uint32)


def _rule(painter: QPainter, place: Placement, colour: QColor) -> None:
    """Part the tiles by thin gaps."""
    if not (gap := parts.gap_of(place.cell)):
        return
    (low, _), size = place.window, place.window.size
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    for row in range(place.rows.start, place.rows.stop + 1):
        top = round(place.corner(row, 0).imag - gap / 2 + 0.01)
        painter.fillRect(QRectF(low.real, top, size.real, gap), colour)
    for column in range(place.columns.start, place.columns.stop + 1):
        left = round(place.corner(0, column).real - gap / 2 + 0.01)
        painter.fillRect(QRectF(left, low.imag, gap, size.imag), colour)


def _paint_dots(painter: QPainter, board: Board, place: Placement, theme: Theme) -> None:
    middles, radius, colour = parts.zero_dots(board, place, theme)
    painter.setPen(QPen(QColor(colour), 2 * radius, c=Qt.PenCapStyle.RoundCap))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.drawPoints([QPointF(at.real, at.imag) for at in middles])


def _paint_numbers(
    painter: QPainter, board: Board, place: Placement, font: int, theme: Theme
) -> None:
    found, rows, columns = board.within(place.rows, place.columns)
    colours, ratio = text_colours(theme), painter.device().devicePixelRatioF()
    room = room_in(place.cell)
    listed = found.tolist(), rows.tolist(), columns.tolist(), board.codes[found].tolist()
    for entry, row, column, code in zip(*listed, strict=True):
        face, size = fitted(face_of(board.entries, entry), font, room)
        struck = INKS[code].tone is Tone.REMOVED
        sprite, half = _sprite(face, size, colours[code], struck, ratio)
        at = (place.corner(row + 0.5, column + 0.5) - half) * ratio
        painter.drawPixmap(QPointF(round(at.real) / ratio, round(at.imag) / ratio), sprite)


@lru_cache(maxsize=4096)
def _sprite(
    face: Face, size: int, colour: str, struck: bool, ratio: float
) -> tuple[QPixmap, complex]:
    """The pixels of a face, and the offset of its middle. Glyphs are slow to fill."""
    need = size * face.size / 2 + 4 + 3j
    half = complex(math.ceil(need.real), math.ceil(need.imag))
    sprite = blank_pixmap(QSize(int(2 * half.real), int(2 * half.imag)), ratio)
    with QPainter(sprite) as painter:
        drawn = Block(parts=face_parts(face, size, colour, struck))
        paint_block(painter, Block(parts=drawn.moved(half)))
    return sprite, half

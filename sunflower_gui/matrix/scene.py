"""The pixels of a matrix: kept while nothing changes, with the pointer's marks laid over them."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QEasingCurve, QObject, QRectF, Qt, QVariantAnimation
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap
from PySide6.QtWidgets import QWidget

from sunflower_core.numbers.number import Style, current_style
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.matrices import parts
from sunflower_figures.matrices.board import Board
from sunflower_figures.matrices.sizes import Placement, Sizes
from sunflower_figures.sheets.blocks import Block
from sunflower_gui.matrix.motion import Shuffle, paint_unfilled
from sunflower_gui.matrix.painting import blank_pixmap, paint_cells, paint_ground
from sunflower_gui.painting.painter import as_rect, paint_block

GLIDE_TIME = 650  # milliseconds
_LEAST_MARK = 7.0  # pixels; the frame round a speck


class Recipe(NamedTuple):
    """All that decides how a matrix looks."""

    board: Board
    place: Placement
    sizes: Sizes
    theme: Theme
    shaded: bool


class MatrixScene(QObject):
    def __init__(self, surface: QWidget) -> None:
        super().__init__(surface)
        self._surface = surface
        self._made: tuple[Recipe, Style, object] | None = None
        self._still = QPixmap()
        self._before: tuple[Board, QPixmap] | None = None  # a board, and the last step's picture
        self._shuffle: tuple[Shuffle, list[QPixmap]] | None = None
        self._gliding = QVariantAnimation(self, duration=GLIDE_TIME, startValue=0.0, endValue=1.0)
        self._gliding.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._gliding.valueChanged.connect(lambda: surface.update())
        self._gliding.finished.connect(surface.update)

    @property
    def gliding(self) -> bool:
        return self._gliding.state() is QVariantAnimation.State.Running

    def forget(self) -> None:
        """Let the next picture come with no motion."""
        self._gliding.stop()
        self._made = self._before = self._shuffle = None

    def paint(self, painter: QPainter, recipe: Recipe, progress: float, moving: bool) -> None:
        """Paint a matrix, with its step done up to `progress`. A new order glides if `moving`."""
        made = recipe, current_style(), (self._surface.size(), self._surface.devicePixelRatioF())
        if made != self._made:
            old, self._made = self._made and self._made[0], made
            self._remake(old, recipe, moving)
        if self._shuffle and self.gliding:
            shuffle, (ground, cells, names) = self._shuffle
            share = float(self._gliding.currentValue())
            painter.drawPixmap(0, 0, ground)
            shuffle.paint(painter, cells, names, share)
            painter.setOpacity(max(0.0, 12 * share - 11))  # the frames of the blocks
            painter.drawPixmap(0, 0, self._still)
            painter.setOpacity(1.0)
            return
        self._shuffle = None
        painter.drawPixmap(0, 0, self._still)
        if progress < 1 and self._before and self._before[0] is recipe.board:
            paint_unfilled(painter, self._before[1], recipe.board, recipe.place, progress)

    def _remake(self, old: Recipe | None, new: Recipe, moving: bool) -> None:
        board, place, sizes, theme, shaded = new
        self._gliding.stop()
        stepped = old and old.board.step is not board.step and old.place == place
        self._before = (board, self._still) if stepped else None
        shuffle = None
        if moving and old and old.board.shape == board.shape and place.span == 1:
            shuffle = Shuffle(old.board, board, place)
        gliding = shuffle is not None and shuffle.moves
        size, ratio = self._surface.size(), self._surface.devicePixelRatioF()
        layers = [blank_pixmap(size, ratio) for _ in range(3 if gliding else 1)]
        ground, cells, names = layers if gliding else 3 * layers
        ground.fill(QColor(theme.background))
        with QPainter(ground) as painter:
            painter.setClipRect(as_rect(place.window))
            paint_ground(painter, place, theme)
        with QPainter(cells) as painter:
            painter.setClipRect(as_rect(place.window))
            paint_cells(painter, board, place, sizes, theme, shaded)
        with QPainter(names) as painter:
            paint_block(painter, Block(parts=list(parts.headings(board, place, sizes, theme))))
        self._still = ground.copy() if gliding else ground
        with QPainter(self._still) as painter:
            for layer in layers[1:]:
                painter.drawPixmap(0, 0, layer)
            painter.setClipRect(as_rect(place.window.grown(1 + 1j)))
            frames = (
                *parts.block_frames(board, place, theme),
                *parts.row_frames(board, place, theme),
            )
            paint_block(painter, Block(parts=frames))
        if shuffle is not None and gliding:
            self._shuffle = shuffle, layers
            self._gliding.start()


def wash(painter: QPainter, place: Placement, area: Box, theme: Theme, opacity: float) -> None:
    """Lay the accent over some cells, or over a band that takes in their heading."""
    colour = QColor(theme.accent)
    colour.setAlphaF(opacity)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    _draw(painter, place, area)


def outline(
    painter: QPainter, place: Placement, areas: Iterable[Box], theme: Theme, width: float
) -> None:
    painter.setPen(QPen(QColor(theme.accent), width))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for area in areas:
        lack = (_LEAST_MARK * (1 + 1j) - area.size) / 2
        _draw(painter, place, area.grown(complex(max(0, lack.real), max(0, lack.imag))))


def _draw(painter: QPainter, place: Placement, area: Box) -> None:
    reach = place.window.grown(400 + 400j)
    if area.meets(reach):
        tile = parts.tile(area.cut_to(reach), place.cell, "")
        rectangle = QRectF(tile.at.real, tile.at.imag, tile.size.real, tile.size.imag)
        painter.drawRoundedRect(rectangle, tile.corner, tile.corner)

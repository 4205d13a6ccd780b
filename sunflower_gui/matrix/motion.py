"""The matrix in motion: rows and columns that glide to a new order, and rows that fill."""

from collections.abc import Iterator

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPixmap

from sunflower_figures.matrices.board import Board, Side
from sunflower_figures.matrices.sizes import Placement
from sunflower_gui.matrix.painting import blank_pixmap
from sunflower_gui.painting.painter import as_rect

_Strip = tuple[float, float, float]  # where it is in the picture, its breadth, and how far it comes


class Shuffle:
    """Moves the strips of a finished picture in from where they were. So a frame costs the same
    however many entries there are."""

    def __init__(self, old: Board, new: Board, place: Placement) -> None:
        self._window = as_rect(place.window)
        origin, cell = place.origin, place.cell
        self._rows = list(_strips(old.rows, new.rows, place.rows, origin.imag, cell.imag))
        self._columns = list(
            _strips(old.columns, new.columns, place.columns, origin.real, cell.real)
        )

    @property
    def moves(self) -> bool:
        return any(distance for _, _, distance in (*self._rows, *self._columns))

    def paint(self, painter: QPainter, cells: QPixmap, names: QPixmap, progress: float) -> None:
        """Paint the entries and the headings, which are on clear pixmaps of the whole surface."""
        window, ratio, left = self._window, cells.devicePixelRatio(), 1 - progress
        rows_moved = blank_pixmap(cells.deviceIndependentSize().toSize(), ratio)

        def move(onto: QPainter, source: QPixmap, strip: QRectF, by: QPointF) -> None:
            pixels = QRectF(strip.topLeft() * ratio, strip.size() * ratio)
            onto.drawPixmap(strip.translated(by), source, pixels)

        painter.setClipRect(QRectF(0, window.top(), window.right(), window.height()))
        with QPainter(rows_moved) as between:
            between.setClipRect(window)
            for top, height, distance in self._rows:
                by = QPointF(0, left * distance)
                move(between, cells, QRectF(window.left(), top, window.width(), height), by)
                move(painter, names, QRectF(0, top, window.left(), height), by)
        painter.setClipRect(QRectF(window.left(), 0, window.width(), window.bottom()))
        for start, width, distance in self._columns:
            by = QPointF(left * distance, 0)
            move(painter, rows_moved, QRectF(start, window.top(), width, window.height()), by)
            move(painter, names, QRectF(start, 0, width, window.top()), by)
        painter.setClipping(False)


def _strips(old: Side, new: Side, places: range, origin: float, pitch: float) -> Iterator[_Strip]:
    for place in places:
        yield origin + place * pitch, pitch, (old.place_of(new.at(place)) - place) * pitch


def paint_unfilled(
    painter: QPainter, before: QPixmap, board: Board, place: Placement, progress: float
) -> None:
    """Lay the last step's picture over this one's. It fades, but for the rows that this step
    fills: there it is wiped away, each row while the canvas draws its arc."""
    painter.setOpacity(max(0.0, 1 - 4 * progress))
    painter.drawPixmap(0, 0, before)
    painter.setOpacity(1.0)
    for row, _, turn in board.filled:
        share = min(1.0, max(0.0, progress * len(board.step.traced) - turn))
        area = as_rect(place.area(range(row, row + 1), place.columns).cut_to(place.window))
        if share < 1 and row in place.rows:
            painter.setClipRect(area.adjusted(share * area.width() - 1, -1, 1, 1))
            painter.drawPixmap(0, 0, before)
    painter.setClipping(False)

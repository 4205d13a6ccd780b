"""A table that zooms. Qt's gives it editors and a screen reader's cells; its geometry, its
selection by mouse and keys, and its painting are our own."""

import math
from collections.abc import Sequence
from typing import NamedTuple, overload

import numpy as np
from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPoint,
    QRect,
    Qt,
)
from PySide6.QtGui import QKeyEvent, QMouseEvent, QRegion, QResizeEvent
from PySide6.QtWidgets import QAbstractButton, QFrame, QTableView

from sunflower_core.model.graph import Pair
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.matrices.board import Board, Side
from sunflower_figures.matrices.sizes import Placement, Sizes
from sunflower_figures.matrices.subjects import plain_subject
from sunflower_gui.matrix.camera import BORDER, MatrixCamera
from sunflower_gui.matrix.navigation import Navigation, point_of
from sunflower_gui.painting.fonts import text_width
from sunflower_gui.painting.painter import as_rect
from sunflower_gui.panels.editable_grid import EditableGrid
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid_model import Index

_TALLEST_AT_FIRST = 76.0
_MAGNET = 12.0  # pixels within which an entry draws a zoom towards itself
_STYLE = """
QTableView { border: none; }
QScrollBar { background: transparent; border: none; margin: 2px; }
QScrollBar::handle { background: #70808080; border-radius: 3px; min-width: 24px; min-height: 24px; }
QScrollBar::handle:hover { background: #c0808080; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: none; }
"""
_Key, _Modifier, _Select = Qt.Key, Qt.KeyboardModifier, QItemSelectionModel.SelectionFlag
_ARROWS: dict[int, Pair] = {
    _Key.Key_Left: (0, -1),
    _Key.Key_Right: (0, 1),
    _Key.Key_Up: (-1, 0),
    _Key.Key_Down: (1, 0),
}


class Spot(NamedTuple):
    """A cell by its places, or with one of them None, a heading."""

    row: int | None
    column: int | None


class _Names(Sequence[str]):
    """The names of a side in its order, without listing a million."""

    def __init__(self, side: Side) -> None:
        self._side = side

    def __len__(self) -> int:
        return len(self._side)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        places = range(len(self))[index]
        return (
            self._side.name(places) if isinstance(places, int) else [*map(self._side.name, places)]
        )


class ZoomingTable(EditableGrid):
    """Shows a board. The rows and columns of its model are the board's places."""

    def __init__(self, session: Session, name: str) -> None:
        self._ready = False  # Qt asks for geometry while it builds the table
        super().__init__(session, name)
        self.board = Board(plain_subject(session.document.graph))
        self._anchor: Pair = 0, 0  # the corner of the selection that stays while it grows
        self._sweeping: Spot | None = None  # where the left button went down
        camera = MatrixCamera(self._sizes(), self.board.shape, self._surface)
        self.navigation = Navigation(
            self.viewport(), camera, lambda: self.motionless, self._entry_near
        )
        self.navigation.moved.connect(self._follow_camera)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setStyleSheet(_STYLE)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.horizontalHeader().hide()
        self.verticalHeader().hide()
        self.setTabKeyNavigation(True)
        for corner in self.findChildren(QAbstractButton):
            corner.hide()
        self._ready = True

    @property
    def motionless(self) -> bool:
        return self.session.preferences.on("reduced_motion")

    @property
    def placement(self) -> Placement:
        return self.navigation.camera.placement

    @property
    def current(self) -> Pair | None:
        index = self.currentIndex()
        return (index.row(), index.column()) if index.isValid() else None

    def show_board(self, board: Board) -> None:
        """Show another matrix, order or colouring. The zoom stays, and so does the current cell."""
        old, model, current = self.board, self.content, self.current
        self.board, reshaped = board, board.shape != (model.rowCount(), model.columnCount())
        if reshaped:
            model.beginResetModel()
        model.row_names, model.column_names = _Names(board.rows), _Names(board.columns)
        model.cells.clear()
        self.algebra = board.entries.algebra
        if reshaped:
            model.endResetModel()
        if reshaped or board.entries is not old.entries:
            self._measure()
        if current and not reshaped:
            row, column = old.cell(*current)
            if (moved := (board.rows.place_of(row), board.columns.place_of(column))) != current:
                self.go_to(moved)
        self.refresh()

    def go_to(self, cell: Pair, extending: bool = False) -> None:
        """Make a cell the current one, and select it, or all from the anchor to it."""
        rows, columns = self.board.shape
        if rows and columns:
            cell = min(max(cell[0], 0), rows - 1), min(max(cell[1], 0), columns - 1)
            self._select(self._anchor if extending and self.current else cell, cell, cell)

    def zoom(self, factor: float) -> None:
        """Zoom round the current cell if that is in sight, and else round the middle."""
        self.navigation.zoom(factor, self._focal_point())

    def make_legible(self) -> None:
        """Zoom in at once on the current cell, if its number cannot be read."""
        camera = self.navigation.camera
        if camera.sizes.font(camera.zoom) is None:
            self.navigation.zoom_to(camera.sizes.legible, self._focal_point(), at_once=True)
        if self.current:
            self.scrollTo(self.currentIndex())

    def spot_at(self, point: complex) -> Spot | None:
        """Return the cell or the heading at a point. Of a tile's cells, the one that it shows."""
        place, margins = self.placement, self.navigation.camera.sizes.margins
        (low, high), span = place.window, place.span
        start = low - margins
        if not (start.real <= point.real < high.real and start.imag <= point.imag < high.imag):
            return None
        row, column = map(math.floor, place.position(point))
        if point.real < low.real:
            return None if point.imag < low.imag else Spot(row, None)
        if point.imag < low.imag:
            return Spot(None, column)
        tile = (range(each - each % span, each - each % span + span) for each in (row, column))
        entry = self.board.best_within(*tile) if span > 1 else None
        return Spot(row, column) if entry is None else Spot(*self.board.places_of(entry))

    def rewind(self) -> None:
        super().rewind()
        self.navigation.rewind()

    def reveal(self, row: int, column: int) -> None:
        if not self.hasFocus():
            self.navigation.look(self.navigation.camera.showing(row, column, centred=True))

    def visualRect(self, index: Index) -> QRect:
        if not self._ready or not index.isValid():
            return QRect()
        row, column, place = index.row(), index.column(), self.placement
        area = place.area(range(row, row + 1), range(column, column + 1))
        seen = area.meets(place.window.grown(place.window.size))
        return as_rect(area).toAlignedRect() if seen else QRect()

    def indexAt(self, point: QPoint) -> QModelIndex:
        spot = self.spot_at(complex(point.x(), point.y())) if self._ready else None
        if spot is None or spot.row is None or spot.column is None:
            return QModelIndex()
        return self.content.index(spot.row, spot.column)

    def scrollTo(
        self, index: Index, hint: QTableView.ScrollHint = QTableView.ScrollHint.EnsureVisible
    ) -> None:
        if self._ready and index.isValid() and self._sweeping is None:
            camera = self.navigation.camera
            if (moved := camera.showing(index.row(), index.column())) is not camera:
                self.navigation.look(moved)

    def visualRegionForSelection(self, selection: QItemSelection) -> QRegion:
        return QRegion(self.viewport().rect())

    def setSelection(self, area: QRect, command: QItemSelectionModel.SelectionFlag) -> None:
        """Do nothing: a cell can be smaller than a pixel, so a rectangle does not name it."""

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        """Do nothing: the camera scrolls, and not Qt's bars."""

    def updateGeometries(self) -> None:
        self.updateEditorGeometries()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._ready:
            self._measure()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.viewport().update()

    def setCurrentIndex(self, index: Index) -> None:
        if index.isValid():
            self.go_to((index.row(), index.column()))

    def viewportEvent(self, event: QEvent) -> bool:
        if self._ready and event.type() is QEvent.Type.Wheel:
            self.typing.leave()
        if self._ready and self.navigation.handles(event):
            return True
        return super().viewportEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.typing.leave()
        spot = self._sweeping = self.spot_at(point_of(event.position()))
        if spot is None:
            self.clearSelection()
        else:
            self._sweep_to(spot, bool(event.modifiers() & _Modifier.ShiftModifier))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._sweeping is None or not event.buttons() & Qt.MouseButton.LeftButton:
            self._sweeping = None
            return
        (rows, columns), began = self.board.shape, self._sweeping
        row, column = map(math.floor, self.placement.position(point_of(event.position())))
        cell = min(max(row, 0), rows - 1), min(max(column, 0), columns - 1)
        spot = Spot(*(None if was is None else now for was, now in zip(began, cell, strict=True)))
        self._sweep_to(spot, True)
        if None not in began:
            self.navigation.look(self.navigation.camera.showing(*cell))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._sweeping = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        cell = self._destination(event)
        if cell is None or self.state() is QTableView.State.EditingState:
            super().keyPressEvent(event)
        else:
            self._tabbed_from = None
            self.go_to(cell, bool(event.modifiers() & _Modifier.ShiftModifier))

    def _destination(self, event: QKeyEvent) -> Pair | None:
        key, (row, column), far = event.key(), self.current or (0, 0), max(self.board.shape)
        jumping, page = event.modifiers() & _Modifier.ControlModifier, len(self.placement.rows) - 1
        if key in _ARROWS:
            stride = (far if jumping else self.placement.span) if self.current else 0
            return row + stride * _ARROWS[key][0], column + stride * _ARROWS[key][1]
        others: dict[int, Pair] = {
            _Key.Key_PageUp: (row - page, column),
            _Key.Key_PageDown: (row + page, column),
            _Key.Key_Home: (0 if jumping else row, 0),
            _Key.Key_End: (far if jumping else row, far),
        }
        return others.get(key)

    def _sweep_to(self, spot: Spot, extending: bool) -> None:
        """Select up to a cell, or whole rows or columns up to a heading."""
        (rows, columns), (row, column), place = self.board.shape, spot, self.placement
        if row is not None and column is not None:
            self.go_to((row, column), extending)
        elif row is not None:
            first = self._anchor[0] if extending else row
            self._select((first, 0), (row, columns - 1), (row, place.columns.start))
        elif column is not None:
            first = self._anchor[1] if extending else column
            self._select((0, first), (rows - 1, column), (place.rows.start, column))

    def _select(self, anchor: Pair, corner: Pair, current: Pair) -> None:
        index, (rows, columns) = self.content.index, map(sorted, zip(anchor, corner, strict=True))
        self._anchor = anchor
        block = QItemSelection(index(rows[0], columns[0]), index(rows[1], columns[1]))
        self.selectionModel().select(block, _Select.ClearAndSelect)
        self.selectionModel().setCurrentIndex(index(*current), _Select.NoUpdate)

    def _entry_near(self, point: complex) -> complex:
        """Return the middle of the nearest speck of an entry, or the point if none is near. A zoom
        into a sparse matrix would else end among empty cells."""
        place = self.placement
        if place.cell.imag > _MAGNET:
            return point
        around = place._replace(window=Box.at(point, _MAGNET * (1 + 1j)))
        _, rows, columns = self.board.within(around.rows, around.columns)
        middles = (
            place.origin + (columns + 0.5) * place.cell.real + 1j * (rows + 0.5) * place.cell.imag
        )
        return complex(middles[np.abs(middles - point).argmin()]) if len(middles) else point

    def _focal_point(self) -> complex:
        place, cell = self.placement, self.current
        point = None if cell is None else place.corner(cell[0] + 0.5, cell[1] + 0.5)
        return point if point is not None and place.window.holds(point) else place.window.centre

    @property
    def _surface(self) -> complex:
        return complex(self.viewport().width(), self.viewport().height())

    def _sizes(self) -> Sizes:
        room = self._surface - 2 * BORDER
        tallest = max(_TALLEST_AT_FIRST, min(room.real, room.imag) / 6)
        return Sizes(self.board, room, text_width, tallest)

    def _measure(self) -> None:
        old = self.navigation.camera
        new = MatrixCamera(self._sizes(), self.board.shape, self._surface, old.wanted, old.corner)
        self.navigation.look(new)

    def _follow_camera(self) -> None:
        self.updateEditorGeometries()
        self.viewport().update()
